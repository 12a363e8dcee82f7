"""What keeps a frozen result from passing for a current one: a notice, locked inputs, and a watch on them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import cache, partial
from itertools import groupby

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.headless.engine.calculation import Outcome
from teu_xl.hosts.headless.engine.dependencies import dependants, precedents
from teu_xl.hosts.xlsx import sheets_and_names, styles
from teu_xl.hosts.xlsx.addresses import (
    LAST_ROW,
    Area,
    Place,
    Places,
    column_letters,
    quote_sheet,
)
from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.package import TRUE, child
from teu_xl.hosts.xlsx.values import literal

_ROWS_IN_VIEW, _COLUMNS_IN_VIEW = 12, 6
_BEFORE_PROTECTION = "sheetData sheetCalcPr"
# A value, and the test that it still holds, with {} for the cell that remembers it.
_Watched = tuple[Cell, str]


def safeguard(document: Document, outcome: Outcome, now: datetime) -> None:
    book = document.book
    fills = {corner: formula.area for corner, formula in book.formulas.items()}
    feeding = precedents([fills[corner] for corner in outcome.ours], fills, outcome.reads)
    read = {area for corner in feeding for area in outcome.reads[corner]}
    calculated = {place for area in fills.values() for place in area.places()}
    cells = Places(document.cells)
    inputs = {place for area in read for place in cells.all_in(area)} - calculated
    results = [
        fills[corner] for corner in outcome.ours | dependants(outcome.ours, fills, outcome.reads).keys()
    ]
    slot = _free_cell_in_view(document, outcome)

    _lock(
        document,
        {area.sheet for area in read if area.corner not in calculated or area.size > 1},
        inputs | calculated,
    )
    title = sheets_and_names.free_title(document, "Frozen")
    changed = title.replace(" ", "_") + "_inputs_changed"
    watch = sheets_and_names.add_sheet(document, f"{title} inputs")
    arguments = {
        place for corner in outcome.ours for area in outcome.reads[corner] for place in cells.all_in(area)
    }
    watched = [
        *_typed(book, inputs, read),
        *_worked_out(book, arguments & calculated),
        *_named(book, feeding),
    ]
    _watch(document, watch, watched)
    # In manual mode the watch would sleep.
    sheets_and_names.calculation_settings(document).attrib.pop("calcMode", "")
    sheets_and_names.add_name(document, changed, f"'{title} inputs'!$A$1", hidden=True)
    _strike_out(document, results, changed)

    when = f"Frozen on {now:%Y-%m-%d at %H:%M}."
    notice = f"{when} Its results are fixed values, and their inputs are locked."
    stale = f"OUT OF DATE: an input has changed. Undo that, or use the original. {when}"
    place = slot or (sheets_and_names.add_sheet(document, title, [110]), 1, 1)
    style = styles.text_style(document, "9C0006", bold=True, wraps=False)
    document.write(place, notice, style, f"IF({changed},{literal(stale)},{literal(notice)})")
    for attribute in ("ht", "customHeight"):
        document.rows[place[:2]].attrib.pop(attribute, "")
    if slot is None:
        sheets_and_names.open_at_last_sheet_moved_first(document)


def _free_cell_in_view(document: Document, outcome: Outcome) -> Place | None:
    """One that no formula reads, in an empty row near the top, so that no cell or sheet has to move."""
    book, package = document.book, document.package
    first = book.sheets[0]
    if not (first.part and sheets_and_names.first_sheet_is_visible(document)):
        return None
    root = package.xml(first.part)
    if root.find("{*}sheetData") is None:
        return None
    used = {row for sheet, row, _ in [*book.values, *book.formulas] if sheet == 0} | first.hidden_rows
    taken = {*document.merged_areas(0), *(table.area for table in book.tables.values())}
    taken |= {area for areas in outcome.reads.values() for area in areas}
    for column in root.iterfind("{*}cols/*"):
        if column.get("hidden") in TRUE:
            taken.add(Area(0, 1, int(column.get("min", 1)), LAST_ROW, int(column.get("max", 1))))
    for drawing in (
        package.xml(found.target) for found in package.relations(first.part) if found.kind == "drawing"
    ):
        for anchor in drawing:
            top, bottom = (
                anchor.findtext("{*}from/{*}row", "0"),
                anchor.findtext("{*}to/{*}row", str(LAST_ROW)),
            )
            used |= set(range(int(top) + 1, min(int(bottom), _ROWS_IN_VIEW) + 2))
    free = (
        place for place in Area(0, 1, 1, _ROWS_IN_VIEW, _COLUMNS_IN_VIEW).places() if place[1] not in used
    )
    return next((place for place in free if not any(area.holds(place) for area in taken)), None)


def _lock(document: Document, sheets: set[int], locked: set[Place]) -> None:
    """With no password. What feeds no frozen value stays free to change, unless its owner had locked it."""
    roots = {sheet: document.package.edit(document.book.sheets[sheet].part) for sheet in sorted(sheets)}
    protections = {sheet: child(root, "sheetProtection", _BEFORE_PROTECTION) for sheet, root in roots.items()}
    unprotected = {sheet for sheet, protection in protections.items() if protection.get("sheet") not in TRUE}
    restyled = cache(partial(styles.with_lock, document))
    for place, cell in document.cells.items():
        if place[0] in unprotected or (place[0] in sheets and place in locked):
            cell.set("s", restyled(cell.get("s", "0"), place in locked))
    for sheet in unprotected:
        protections[sheet].attrib.update(
            {"sheet": "1", "formatColumns": "0", "formatRows": "0", "autoFilter": "0"}
        )


def _typed(book: Book, inputs: set[Place], read: set[Area]) -> Iterator[_Watched]:
    """A count watches the blanks."""
    for place in sorted(inputs):
        if (value := book.values.get(place)) is not None and not isinstance(value, CellError):
            yield value, f"EXACT({book.address(Area.of(place))},{{}})"
    filled = Places(place for place, value in book.values.items() if value is not None)
    for area in sorted(read):
        if (count := len(list(filled.all_in(area)))) < area.size:
            yield float(count), f"COUNTA({book.address(area)})={{}}"


def _worked_out(book: Book, places: set[Place]) -> Iterator[_Watched]:
    """Another program may differ in a number's last digits, and in text by its regional settings."""
    for place in sorted(places):
        if isinstance(value := book.values.get(place), float):
            yield value, f"ABS({book.address(Area.of(place))}-{{}})<={literal(1e-9 * (abs(value) or 1))}"


def _named(book: Book, formulas: set[Place]) -> Iterator[_Watched]:
    """Names that stand for a number, which the name manager changes in spite of any lock."""
    words = {
        word for corner in formulas for word in re.findall(r"[\w.]+", book.formulas[corner].text.lower())
    }
    for (sheet, name), text in book.names.items():
        if name in words and re.fullmatch(r"-?\d+\.?\d*(E[-+]?\d+)?", text):
            prefix = "" if sheet is None else f"{quote_sheet(book.sheets[sheet].name)}!"
            yield float(text), f"{prefix}{name}={{}}"


def _watch(document: Document, sheet: int, watched: list[_Watched]) -> None:
    """Pairs of a remembered value and whether it has changed, which A1 adds up."""
    totals = {}
    for number, (value, same) in enumerate(watched):
        pair, row = divmod(number, LAST_ROW)
        memory = (sheet, row + 1, 2 * pair + 2)
        document.write(memory, value)
        test = Area.of(memory).a1.join(same.rsplit("{}", 1))
        document.write((sheet, row + 1, 2 * pair + 3), 0.0, formula=f"IFERROR(IF({test},0,1),1)")
        totals[pair] = f"{column_letters(2 * pair + 3)}1:{column_letters(2 * pair + 3)}{row + 1}"
    document.write((sheet, 1, 1), False, formula=f"SUM({','.join(totals.values()) or 0})>0")


def _strike_out(document: Document, results: list[Area], condition: str) -> None:
    columns: dict[tuple[int, int], set[int]] = defaultdict(set)
    for sheet, row, column in (place for area in results for place in area.places()):
        columns[sheet, column].add(row)
    runs: dict[int, list[str]] = defaultdict(list)
    for (sheet, column), rows in sorted(columns.items()):
        for _, run in groupby(enumerate(sorted(rows)), key=lambda item: item[1] - item[0]):
            adjacent = [row for _, row in run]
            runs[sheet].append(Area(sheet, adjacent[0], column, adjacent[-1], column).a1)
    grey_on_white = styles.conditional_style(document, "BFBFBF", "FFFFFF", struck_out=True)
    for sheet, areas in runs.items():
        styles.highlight(document, sheet, areas, condition, grey_on_white)
