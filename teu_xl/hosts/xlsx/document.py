"""Writing values and formulas into the XML of a workbook that has been read."""

import posixpath
from pathlib import Path

from lxml import etree

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.xlsx.addresses import Area, Place, parse_area
from teu_xl.hosts.xlsx.escapes import escape
from teu_xl.hosts.xlsx.package import Element, Package, child, sibling_tag
from teu_xl.hosts.xlsx.progress import Progress, silent
from teu_xl.hosts.xlsx.reading import ReadDocument, column_of
from teu_xl.hosts.xlsx.values import STANDARD_ERRORS, exact_text

_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class Document(ReadDocument):
    def __init__(self, source: Path | Package, progress: Progress = silent) -> None:
        super().__init__(source, progress)
        self._unsorted_rows: set[tuple[int, int]] = set()

    def store(self, place: Place, value: Cell) -> None:
        """Set the value that a cell holds, and leave its formula and style."""
        cell = self._cell(place)
        for old in list(cell.iterchildren("{*}v", "{*}is")):
            cell.remove(old)
        cell.attrib.pop("t", "")
        cell.attrib.pop("vm", "")
        if value is None:
            return
        kind, text = _encode(value)
        if kind:
            cell.set("t", kind)
        stored = cell.makeelement(sibling_tag(cell, "v"))
        stored.text = text
        if text != text.strip():
            stored.set(_XML_SPACE, "preserve")
        cell.insert(0 if cell.find("{*}f") is None else 1, stored)

    def write(self, place: Place, value: Cell, style: str = "", formula: str = "") -> None:
        """Fill a cell that has no formula. With a `formula`, `value` is its stored result."""
        self.book.extend(Area.of(place))
        self.store(place, value)
        cell = self.cells[place]
        if formula:
            child(cell, "f").text = formula
        else:
            self.make_constant(place)
        if style:
            cell.set("s", style)

    def add_part(self, name: str, kind: str, root: Element) -> str:
        """Add a part of a kind such as `worksheet` to the workbook, and return the id of its relation."""
        # The ordinary and the strict format name their relations differently.
        family = self.package.relations(self.main_part)[0].element.get("Type", "")
        known = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        relations = "http://purl.oclc.org/ooxml/officeDocument/relationships" if "purl" in family else known
        content = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
        return self.package.add(self.main_part, name, f"{relations}/{kind}", content, root)

    def edit_related(self, kind: str, file_name: str, empty: str) -> Element:
        """Return the part of that kind. A missing one is made from the XML `empty`, with {} for its namespace."""
        for relation in self.package.relations(self.main_part):
            if relation.kind == kind:
                return self.package.edit(relation.target)
        root = etree.fromstring(empty.format(etree.QName(self.package.xml(self.main_part)).namespace))
        self.add_part(posixpath.join(posixpath.dirname(self.main_part), file_name), kind, root)
        return root

    def make_constant(self, place: Place) -> None:
        """Take a cell's formula away, and leave its stored value as if it had been typed."""
        cell = self._cell(place)
        etree.strip_elements(cell, "{*}f")
        cell.attrib.pop("cm", "")
        stored = cell.find("{*}v")
        if cell.get("t") == "str" and stored is not None and not stored.text:
            # LibreOffice loads empty text as a blank cell, of which other formulas would make 0.
            child(cell, "f").text = '""'
        elif cell.get("t") == "str" and stored is not None:
            cell.set("t", "inlineStr")
            inline = cell.makeelement(sibling_tag(cell, "is"))
            cell.replace(stored, inline)
            stored.tag = sibling_tag(cell, "t")
            inline.append(stored)

    def unshare(self, place: Place) -> Element:
        """Give the cell of a shared formula a text of its own. Do so for all the cells that share it."""
        formula, element = self.book.formulas[place], self.formula_element(place)
        if element.get("t") == "shared":
            from openpyxl.formula.translate import Translator  # Slow to import, and seldom needed.

            moved = Translator("=" + formula.text, Area.of(place).a1)
            element.attrib.clear()
            element.text = moved.translate_formula(None, *formula.shift).removeprefix("=")
        return element

    def formula_element(self, place: Place) -> Element:
        return next(self._cell(place).iterchildren("{*}f"))

    def to_bytes(self) -> bytes:
        self._restore_order()
        return self.package.to_bytes()

    def _cell(self, place: Place) -> Element:
        sheet, row, _ = place
        root = self.package.edit(self.book.sheets[sheet].part)
        if place not in self.cells:
            if (sheet, row) not in self.rows:
                grid = next(root.iterchildren("{*}sheetData"))
                self.rows[sheet, row] = etree.SubElement(grid, sibling_tag(root, "row"), r=str(row))
            line = self.rows[sheet, row]
            self.cells[place] = etree.SubElement(line, sibling_tag(root, "c"), r=Area.of(place).a1)
            self._unsorted_rows.add((sheet, row))
        return self.cells[place]

    def _restore_order(self) -> None:
        """Sort the cells and rows that were added at the end, and widen the sheet's stated extent."""
        for key in self._unsorted_rows:
            line = self.rows[key]
            line.attrib.pop("spans", "")
            for cell in sorted(line.iterchildren("{*}c"), key=column_of, reverse=True):
                line.insert(0, cell)
        for index in {sheet for sheet, _ in self._unsorted_rows}:
            sheet = self.book.sheets[index]
            root = self.package.edit(sheet.part)
            grid = next(root.iterchildren("{*}sheetData"))
            lines = list(grid.iterchildren("{*}row"))
            if lines != (ordered := sorted(lines, key=lambda line: int(line.get("r", 0)))):
                grid.extend(ordered)
            for extent in root.iterchildren("{*}dimension"):
                old = parse_area(extent.get("ref", ""), index) or Area(index, 1, 1, 1, 1)
                new = old._replace(
                    bottom=max(old.bottom, sheet.last_row), right=max(old.right, sheet.last_column)
                )
                extent.set("ref", new.a1)
        self._unsorted_rows.clear()


def _encode(value: float | str | bool | CellError) -> tuple[str, str]:
    """Return a cell's type attribute and the text of its value."""
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, str):
        return "str", escape(value)
    if isinstance(value, CellError):
        # The format has no place for #SPILL! or #CALC!, which Excel too stores as #VALUE!.
        return "e", value.code if value.code in STANDARD_ERRORS else "#VALUE!"
    return "", exact_text(value)
