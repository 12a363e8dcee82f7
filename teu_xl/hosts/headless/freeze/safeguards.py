"""Keeping a frozen result from passing for a current one: a notice, locked inputs, and a watch on them."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import cache, partial

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.headless import notices
from teu_xl.hosts.headless.engine.calculation import Outcome
from teu_xl.hosts.headless.engine.dependencies import precedents
from teu_xl.hosts.xlsx import sheets_and_names, styles
from teu_xl.hosts.xlsx.addresses import LAST_ROW, Area, Place, Places, column_letters, quote_sheet
from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.package import TRUE, child
from teu_xl.hosts.xlsx.values import literal

_BEFORE_PROTECTION = "sheetData sheetCalcPr"
# A value, and the test that it still holds, with {} for the cell that remembers it.
_Watched = tuple[Cell, str]


def safeguard(document: Document, outcome: Outcome, now: datetime) -> None:
    book = document.book
    fills = book.formula_areas()
    feeding = precedents([fills[corner] for corner in outcome.teu_formulas], fills, outcome.reads)
    read = {area for corner in feeding for area in outcome.reads[corner]}
    calculated = {place for area in fills.values() for place in area.places()}
    cells = Places(document.cells)
    inputs = {place for area in read for place in cells.all_in(area)} - calculated
    results = notices.results(book, outcome)
    is_visible = 0 in sheets_and_names.visible_sheets(document)
    slot = notices.free_cell_in_view(document, outcome, 0) if is_visible else None

    _lock(
        document,
        {area.sheet for area in read if area.corner not in calculated or area.size > 1},
        inputs | calculated,
    )
    title = sheets_and_names.free_title(document, "Frozen")
    changed = title.replace(" ", "_") + "_inputs_changed"
    watch = sheets_and_names.add_sheet(document, f"{title} inputs")
    arguments = {
        place
        for corner in outcome.teu_formulas
        for area in outcome.reads[corner]
        for place in cells.all_in(area)
    }
    watched = [
        *_typed_inputs(book, inputs, read),
        *_calculated_inputs(book, arguments & calculated),
        *_named_constants(book, feeding),
    ]
    _watch(document, watch, watched)
    # With manual calculation, the watch would not notice a change.
    sheets_and_names.calculation_settings(document).attrib.pop("calcMode", "")
    sheets_and_names.add_name(document, changed, f"'{title} inputs'!$A$1", hidden=True)
    notices.strike_out(document, results, changed)

    when = f"Frozen on {now:%Y-%m-%d at %H:%M}."
    notice = f"{when} Its results are fixed values, and their inputs are locked."
    stale = f"OUT OF DATE: an input has changed. Undo that, or use the original. {when}"
    place = slot or (sheets_and_names.add_sheet(document, title, [110]), 1, 1)
    # Inspect Document deletes the hidden watch, and the notice must outlast it.
    formula = f"IF(IFERROR({changed},FALSE),{literal(stale)},{literal(notice)})"
    notices.write_notice(document, place, notice, formula)
    if slot is None:
        sheets_and_names.move_last_sheet_to_front(document)


def _lock(document: Document, sheets: set[int], locked: set[Place]) -> None:
    """Lock these cells with no password. Other cells stay free to change, unless the owner had locked them."""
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


def _typed_inputs(book: Book, inputs: set[Place], read: set[Area]) -> Iterator[_Watched]:
    """Yield a test for each typed value. Blank cells are watched by counting the filled cells of their range."""
    for place in sorted(inputs):
        if (value := book.values.get(place)) is not None and not isinstance(value, CellError):
            yield value, f"EXACT({book.address(Area.of(place))},{{}})"
    filled = Places(place for place, value in book.values.items() if value is not None)
    for area in sorted(read):
        if (count := len(list(filled.all_in(area)))) < area.size:
            yield float(count), f"COUNTA({book.address(area)})={{}}"


def _calculated_inputs(book: Book, places: set[Place]) -> Iterator[_Watched]:
    """Yield a test to nine digits for each number. Text is left out, since it varies with regional settings."""
    for place in sorted(places):
        if isinstance(value := book.values.get(place), float):
            yield value, f"ABS({book.address(Area.of(place))}-{{}})<={literal(1e-9 * (abs(value) or 1))}"


def _named_constants(book: Book, formulas: set[Place]) -> Iterator[_Watched]:
    """Yield a test for each name that stands for a number, since no lock stops the Name Manager."""
    words = {
        word for corner in formulas for word in re.findall(r"[\w.]+", book.formulas[corner].text.lower())
    }
    for (sheet, name), text in book.names.items():
        if name in words and re.fullmatch(r"-?\d+\.?\d*(E[-+]?\d+)?", text):
            prefix = "" if sheet is None else f"{quote_sheet(book.sheets[sheet].name)}!"
            yield float(text), f"{prefix}{name}={{}}"


def _watch(document: Document, sheet: int, watched: list[_Watched]) -> None:
    """Write each remembered value beside its test, and make A1 TRUE if any of them has changed."""
    totals = {}
    for number, (value, same) in enumerate(watched):
        pair, row = divmod(number, LAST_ROW)
        memory = (sheet, row + 1, 2 * pair + 2)
        document.write(memory, value)
        test = Area.of(memory).a1.join(same.rsplit("{}", 1))
        document.write((sheet, row + 1, 2 * pair + 3), 0.0, formula=f"IFERROR(IF({test},0,1),1)")
        totals[pair] = f"{column_letters(2 * pair + 3)}1:{column_letters(2 * pair + 3)}{row + 1}"
    document.write((sheet, 1, 1), False, formula=f"SUM({','.join(totals.values()) or 0})>0")
