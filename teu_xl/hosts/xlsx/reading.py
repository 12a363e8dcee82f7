"""Reading a workbook file into a `Book`."""

import math
from datetime import datetime
from pathlib import Path

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Place, column_number, parse_area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind, Sheet, Table
from teu_xl.hosts.xlsx.dates import serial_of
from teu_xl.hosts.xlsx.escapes import unescape
from teu_xl.hosts.xlsx.package import MAX_CELLS, TRUE, Element, Package, relation_id, sibling_tag
from teu_xl.hosts.xlsx.progress import Progress, silent, tracked
from teu_xl.hosts.xlsx.values import STANDARD_ERRORS

# The engine sets a byte aside for every cell, blank or not, up to the last used row and column.
MAX_EXTENT = 1_000_000_000


class ReadDocument:
    """A file and its `book`. `cells` and `rows` give the XML element of each cell and row."""

    def __init__(self, source: Path | Package, progress: Progress = silent) -> None:
        self._progress = progress
        self.package = source if isinstance(source, Package) else Package(source)
        self.book = Book([])
        self.cells: dict[Place, Element] = {}
        self.rows: dict[tuple[int, int], Element] = {}
        roots = [found.target for found in self.package.relations("") if found.kind == "officeDocument"]
        if not roots or self.package.xml(roots[0]).find("{*}sheets/{*}sheet") is None:
            raise self.package.refusal("it holds no sheets, so check that it is the workbook you meant")
        self.main_part = roots[0]
        try:
            self._read()
        except (ValueError, LookupError, OverflowError) as error:
            raise self.package.damaged("a cell or a setting in it is damaged") from error

    def related(self, kind: str) -> list[Element]:
        """Return the workbook's parts of one kind, such as `styles`."""
        relations = self.package.relations(self.main_part)
        return [self.package.xml(found.target) for found in relations if found.kind == kind]

    def merged_areas(self, sheet: int) -> list[Area]:
        part = self.book.sheets[sheet].part
        entries = self.package.xml(part).iterfind("{*}mergeCells/*") if part else ()
        return [area for entry in entries if (area := parse_area(entry.get("ref", ""), sheet))]

    def _read(self) -> None:
        book, root = self.book, self.package.xml(self.main_part)
        book.dates_from_1904 = any(e.get("date1904") in TRUE for e in root.iterfind("{*}workbookPr"))
        book.precision_as_displayed = any(
            e.get("fullPrecision", "1") not in TRUE for e in root.iterfind("{*}calcPr")
        )
        self._strings = [_rich_text(item) for part in self.related("sharedStrings") for item in part]
        parts = {found.id: found.target for found in self.package.relations(self.main_part)}
        for index, entry in enumerate(root.iterfind("{*}sheets/{*}sheet")):
            part = parts.get(relation_id(entry) or "", "")
            book.sheets.append(Sheet(unescape(entry.get("name", "")), part))
            # Excel lists old macro modules as sheets with no part.
            if relation_id(entry) != "":
                self._read_sheet(index, self.package.xml(part))
                self._read_tables(index, part)
        for name in root.iterfind("{*}definedNames/{*}definedName"):
            book.names[name_key(name)] = (name.text or "").removeprefix("=")
        if sum(formula.area.size for formula in book.formulas.values()) > MAX_CELLS:
            raise self.package.too_many_cells()
        extents = [Area(i, 1, 1, sheet.last_row, sheet.last_column) for i, sheet in enumerate(book.sheets)]
        if sum(area.size for area in extents) > MAX_EXTENT:
            widest = book.address(max(extents, key=lambda area: area.size))
            raise self.package.refusal(
                f"its cells spread over {widest}, past the limit of {MAX_EXTENT:,} used rows times columns, "
                "so delete the stray cells at the far edge"
            )

    def _read_tables(self, sheet: int, part: str) -> None:
        for relation in self.package.relations(part):
            if relation.kind == "table":
                table = self.package.xml(relation.target)
                self.book.tables[table.get("displayName", "").lower()] = Table(
                    _area(table.get("ref", ""), sheet),
                    [unescape(column.get("name", "")).lower() for column in table.iter("{*}tableColumn")],
                    int(table.get("headerRowCount", 1)),
                    int(table.get("totalsRowCount", 0)),
                )

    def _read_sheet(self, sheet: int, root: Element) -> None:
        book = self.book
        formula_tag, value_tag = sibling_tag(root, "f"), sibling_tag(root, "v")
        masters: dict[str | None, Formula] = {}
        followers: list[tuple[Formula, str | None]] = []
        row = last_row = last_column = 0
        for line in tracked(root.findall("{*}sheetData/{*}row"), "Reading cells", self._progress):
            row = int(line.get("r") or row + 1)
            line.set("r", str(row))
            self.rows[sheet, row] = line
            if line.get("hidden") in TRUE:
                book.sheets[sheet].hidden_rows.add(row)
            column = 0
            for cell in line.iterchildren("{*}c"):
                column = column_of(cell) or _number_cell(cell, (sheet, row, column + 1))
                if not (1 <= row <= LAST_ROW and 1 <= column <= LAST_COLUMN):
                    raise ValueError(f"no such cell: {cell.get('r')}")
                place = (sheet, row, column)
                self.cells[place] = cell
                if len(cell) and (row > last_row or column > last_column):
                    last_row, last_column = max(last_row, row), max(last_column, column)
                for child in cell:
                    if child.tag == formula_tag:
                        formula = _formula(child, cell, place)
                        if child.get("t") == "shared" and formula.text:
                            masters[child.get("si")] = formula
                        elif child.get("t") == "shared":
                            followers.append((formula, child.get("si")))
                        elif not formula.text and formula.kind is not Kind.DATA_TABLE:
                            continue  # Excel marks the other cells of a volatile array with an empty <f>.
                        book.formulas[place] = formula
                        if formula.kind is not Kind.PLAIN:
                            book.extend(formula.area)
                    elif child.tag == value_tag:
                        if (value := self._decode(cell.get("t"), child.text)) is not None:
                            book.values[place] = value
                    elif cell.get("t") == "inlineStr" and child.tag == sibling_tag(root, "is"):
                        book.values[place] = _rich_text(child)
        book.extend(Area(sheet, 1, 1, last_row, last_column))
        for formula, group in followers:
            master = masters[group]
            formula.text = master.text
            formula.shift = (formula.area.top - master.area.top, formula.area.left - master.area.left)

    def _decode(self, kind: str | None, text: str | None) -> Cell:
        if kind in ("str", "inlineStr"):
            return unescape(text or "")
        if not text or text.isspace():
            return None
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text.strip() in TRUE
        if kind == "e":
            return CellError(text)
        if kind == "d":
            return serial_of(datetime.fromisoformat(text), self.book.dates_from_1904)
        try:
            number = float(text)
        except ValueError:
            # XlsxWriter stores an array formula's error or text without saying which it is.
            return CellError(text) if text in STANDARD_ERRORS else text
        return number if math.isfinite(number) else CellError("#NUM!")


def name_key(name: Element) -> tuple[int | None, str]:
    """Return the key of a `definedName` element in `Book.names`."""
    sheet = name.get("localSheetId")
    return (None if sheet is None else int(sheet)), name.get("name", "").lower()


def _rich_text(item: Element) -> str:
    runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
    return unescape("".join(run.text or "" for run in runs))


def column_of(cell: Element) -> int:
    return column_number(cell.get("r", "").rstrip("0123456789")[:4])


def _number_cell(cell: Element, place: Place) -> int:
    """The format lets a cell leave out its address when it follows the one before."""
    cell.set("r", Area.of(place).a1)
    return place[2]


def _area(text: str, sheet: int) -> Area:
    area = parse_area(text, sheet)
    if area is None:
        raise ValueError(f"no such range: {text}")
    return area


def _formula(element: Element, cell: Element, place: Place) -> Formula:
    text = (element.text or "").strip().removeprefix("=")
    match element.get("t"):
        case "array":
            kind = Kind.DYNAMIC_ARRAY if cell.get("cm") else Kind.FIXED_ARRAY
        case "dataTable":
            kind = Kind.DATA_TABLE
        case _:
            return Formula(text, Area.of(place))
    area = _area(element.get("ref") or Area.of(place).a1, place[0])
    if area.corner != place:
        raise ValueError(f"the array {area.a1} does not start at its formula")
    return Formula(text, area, kind)
