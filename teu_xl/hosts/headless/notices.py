"""Marking a copy's results as not to be trusted. Frozen copies and portable copies do it the same way."""

from collections import defaultdict
from itertools import groupby

from teu_xl.hosts.headless.engine.calculation import Outcome
from teu_xl.hosts.headless.engine.dependencies import dependants
from teu_xl.hosts.xlsx import styles
from teu_xl.hosts.xlsx.addresses import LAST_ROW, Area, Place
from teu_xl.hosts.xlsx.book import Book, Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.package import TRUE
from teu_xl.hosts.xlsx.references import named_area

TEMPLATE_WARNING = "not_current"
"""The name of the cell from which a template's titles and statuses take a warning, if there is one."""

_ROWS_IN_VIEW, _COLUMNS_IN_VIEW = 12, 6


def template_warning(book: Book) -> Area | None:
    """Return the cell named `TEMPLATE_WARNING`, or None in a book that is not made from a template."""
    area = named_area(book, TEMPLATE_WARNING) if (None, TEMPLATE_WARNING) in book.names else None
    return area if area and area.size == 1 and area.corner in book.formulas else None


def warning_readers(book: Book, outcome: Outcome) -> set[Place]:
    """Return the formulas that show a template's warning. A TEU formula cannot, once it has failed."""
    warning = template_warning(book)
    return {corner for corner, areas in outcome.reads.items() if warning in areas} - outcome.teu_formulas


def results(book: Book, outcome: Outcome) -> list[Area]:
    """Return the cells of the TEU formulas, and of all that depend on them."""
    filled = book.formula_areas()
    corners = outcome.teu_formulas | dependants(outcome.teu_formulas, filled, outcome.reads).keys()
    return [filled[corner] for corner in corners - warning_readers(book, outcome)]


def strike_out(document: Document, areas: list[Area], condition: str) -> None:
    """Show these cells grey and struck out while `condition` holds, whatever other formats they have."""
    columns: dict[tuple[int, int], set[int]] = defaultdict(set)
    for sheet, row, column in (place for area in areas for place in area.places()):
        columns[sheet, column].add(row)
    runs: dict[int, list[str]] = defaultdict(list)
    for (sheet, column), rows in sorted(columns.items()):
        for _, run in groupby(enumerate(sorted(rows)), key=lambda item: item[1] - item[0]):
            adjacent = [row for _, row in run]
            runs[sheet].append(Area(sheet, adjacent[0], column, adjacent[-1], column).a1)
    grey_on_white = styles.conditional_style(document, "BFBFBF", "FFFFFF", struck_out=True)
    for sheet, addresses in runs.items():
        styles.highlight(document, sheet, addresses, condition, grey_on_white)


def write_notice(document: Document, place: Place, stored: str, formula: str) -> None:
    """Write a line of bold red text, in a row that is free to grow to its height."""
    document.write(place, stored, styles.text_style(document, "9C0006", bold=True, wraps=False), formula)
    for attribute in ("ht", "customHeight"):
        document.rows[place[:2]].attrib.pop(attribute, "")


def free_cell_in_view(document: Document, outcome: Outcome, sheet: int) -> Place | None:
    """Return a cell for a notice in an empty row near the top of a sheet, so that nothing has to move."""
    book, package = document.book, document.package
    part = book.sheets[sheet].part
    if not part or package.xml(part).find("{*}sheetData") is None:
        return None
    used = {row for index, row, _ in [*book.values, *book.formulas] if index == sheet}
    used |= book.sheets[sheet].hidden_rows
    for drawing in (package.xml(each.target) for each in package.relations(part) if each.kind == "drawing"):
        for anchor in drawing:
            top = int(anchor.findtext("{*}from/{*}row", "0"))
            bottom = int(anchor.findtext("{*}to/{*}row", str(LAST_ROW)))
            used |= set(range(top + 1, min(bottom, _ROWS_IN_VIEW) + 2))
    in_view = Area(sheet, 1, 1, _ROWS_IN_VIEW, _COLUMNS_IN_VIEW).places()
    return first_free(document, outcome, [place for place in in_view if place[1] not in used])


def first_free(document: Document, outcome: Outcome, places: list[Place]) -> Place | None:
    """Return the first of these empty cells of one sheet that shows, and that no formula reads or needs."""
    if not places:
        return None
    book, sheet = document.book, places[0][0]
    taken = {*document.merged_areas(sheet), *(table.area for table in book.tables.values())}
    taken |= {area for areas in outcome.reads.values() for area in areas}
    spilling = (each.area for each in book.formulas.values() if each.kind is Kind.DYNAMIC_ARRAY)
    taken |= {area._replace(bottom=LAST_ROW) for area in spilling}
    for column in document.package.xml(book.sheets[sheet].part).iterfind("{*}cols/*"):
        if column.get("hidden") in TRUE:
            taken.add(Area(sheet, 1, int(column.get("min", 1)), LAST_ROW, int(column.get("max", 1))))
    return next((place for place in places if not any(area.holds(place) for area in taken)), None)
