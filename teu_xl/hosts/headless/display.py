"""Cells as lines of text."""

import shutil
import textwrap
from collections import defaultdict
from typing import NamedTuple

from teu_xl.cells import Cell
from teu_xl.errors import UserError
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.number_format import format_value
from teu_xl.hosts.xlsx.references import resolve_area
from teu_xl.hosts.xlsx.values import Failure, Grid, Unsupported, to_text

# The formats that a file names by number alone (ECMA-376 part 1, 18.8.30). Dates are printed year first.
_STANDARD_FORMATS = {
    "1": "0",
    "2": "0.00",
    "3": "#,##0",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    "11": "0.00E+00",
    **dict.fromkeys(("14", "15", "16", "17"), "yyyy-mm-dd"),
    **dict.fromkeys(("18", "20"), "h:mm"),
    **dict.fromkeys(("19", "21"), "h:mm:ss"),
    "22": "yyyy-mm-dd h:mm",
    "48": "##0.0E+0",
}
_GAP = "  "
# Longer text at the end of a row runs on, as on a sheet, and does not widen its column.
_LONG_TEXT = 24


class _Entry(NamedTuple):
    text: str
    is_number: bool


def find_area(document: Document, name: str) -> Area:
    """What `--show` names: a defined name, a sheet, a table, or a range (on the first sheet if bare)."""
    book = document.book
    sheet = book.sheet_index(name)
    if sheet is not None and book.definition(name, None) is None:
        return Area(sheet, 1, 1, book.sheets[sheet].last_row, book.sheets[sheet].last_column)
    scope = next((scope for scope, known in book.names if known == name.lower()), None)
    try:
        return resolve_area(book, name, (scope or 0, 1, 1))
    except (Failure, Unsupported):
        sheets = ", ".join(sheet.name for sheet in book.sheets)
        raise UserError(
            f"--show {name}: {document.package.path} has no such sheet, named range or range, "
            f"so give one such as A1:D20 or a sheet's name ({sheets})."
        ) from None


def show_area(document: Document, area: Area) -> list[str]:
    codes = _format_codes(document)

    def entry(place: Place, value: Cell) -> _Entry:
        code = codes.get(document.cells[place].get("s", "0")) or "General"
        if code.lower() == "general" or not isinstance(value, float | str):
            return _general(value, digits=6)
        try:
            text = format_value(value, code, document.book.dates_from_1904)
        except (Failure, Unsupported):
            return _general(value, digits=6)
        return _Entry(" ".join(text.split()), isinstance(value, float))

    values = document.book.values.items()
    return _lay_out({place[1:]: entry(place, value) for place, value in values if area.holds(place)})


def show_grid(grid: Grid) -> list[str]:
    cells = ((row, column, cell) for row, line in enumerate(grid) for column, cell in enumerate(line))
    return _lay_out({(row, column): _general(cell, digits=15) for row, column, cell in cells})


def _general(value: Cell, digits: int) -> _Entry:
    if isinstance(value, float):
        whole = value.is_integer() and abs(value) < 1e15
        return _Entry(to_text(value) if whole else f"{value:.{digits}G}", True)
    if isinstance(value, bool):
        return _Entry(to_text(value), False)
    return _Entry(" ".join(str(value or "").split()), False)


def _format_codes(document: Document) -> dict[str, str]:
    """The number format of each cell style."""
    codes = {}
    for styles in document.related("styles"):
        own = {e.get("numFmtId", ""): e.get("formatCode", "") for e in styles.iterfind("{*}numFmts/*")}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            codes[str(index)] = (_STANDARD_FORMATS | own).get(style.get("numFmtId", "0"), "General")
    return codes


def _lay_out(entries: dict[tuple[int, int], _Entry]) -> list[str]:
    """Empty columns are left out, and a run of empty rows becomes one."""
    rows: dict[int, dict[int, _Entry]] = defaultdict(dict)
    for (row, column), entry in sorted(entries.items()):
        if entry.text:
            rows[row][column] = entry
    widths: dict[int, int] = {}
    numeric = set()
    for cells in rows.values():
        for column, entry in cells.items():
            runs_on = column == max(cells) and not entry.is_number and len(entry.text) > _LONG_TEXT
            widths[column] = max(widths.get(column, 0), 0 if runs_on else len(entry.text))
            if entry.is_number:
                numeric.add(column)
    lines: list[str] = []
    for row, cells in rows.items():
        if lines and row - 1 not in rows:
            lines.append("")
        *before, last = (
            cells.get(column, _Entry("", False)).text.rjust(width * (column in numeric)).ljust(width)
            for column, width in sorted(widths.items())
            if column <= max(cells)
        )
        start = "".join(text + _GAP for text in before)
        room = max(40, shutil.get_terminal_size((100, 24)).columns - 1 - len(start))
        first, *rest = textwrap.wrap(last, room, break_long_words=False) if len(last) > room else [last]
        lines += [(start + first).rstrip(), *(" " * len(start) + text for text in rest)]
    return lines
