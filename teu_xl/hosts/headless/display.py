"""Printing cells as a table, for `teu calc --show` and `teu eval`."""

import shutil
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from teu_xl.cells import Cell
from teu_xl.errors import UserError
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.number_format import format_value
from teu_xl.hosts.xlsx.references import named_area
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
_STALE = "[stale]"
_GAP = "  "
_LONG_TEXT = 24
_DEFAULT_SCREEN = 110


class _Entry(NamedTuple):
    text: str
    is_number: bool


_Row: TypeAlias = dict[int, _Entry]
"""The cells of a row that are not empty, by column."""


def find_area(document: Document, name: str) -> Area:
    """Return what `--show` names: a defined name, a sheet, a table, or a range (on the first sheet if bare)."""
    book = document.book
    sheet = book.sheet_index(name)
    if sheet is not None and book.definition(name, None) is None:
        return Area(sheet, 1, 1, book.sheets[sheet].last_row, book.sheets[sheet].last_column)
    if area := named_area(book, name):
        return area
    sheets = ", ".join(sheet.name for sheet in book.sheets)
    raise UserError(
        f"--show {name}: {document.package.path} has no such sheet, named range or range, "
        f"so give one such as A1:D20 or a sheet's name ({sheets})."
    )


def show_area(document: Document, area: Area, not_recalculated: Iterable[Place] = ()) -> list[str]:
    """Return the lines to print. The stored values of the formulas in `not_recalculated` are marked."""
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
    entries = {place: entry(place, value) for place, value in values if area.holds(place)}
    filled = (place for corner in not_recalculated for place in document.book.formulas[corner].area.places())
    stale = [place for place in filled if place in entries and entries[place].text]
    for place in stale:
        entries[place] = entries[place]._replace(text=f"{_STALE} {entries[place].text}")
    legend = ["", f"{_STALE} marks a stored value that could not be recalculated."] if stale else []
    return _lay_out({place[1:]: each for place, each in entries.items()}) + legend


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
    """Return the number format of each cell style."""
    codes = {}
    for styles in document.related("styles"):
        own = {e.get("numFmtId", ""): e.get("formatCode", "") for e in styles.iterfind("{*}numFmts/*")}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            codes[str(index)] = (_STANDARD_FORMATS | own).get(style.get("numFmtId", "0"), "General")
    return codes


def _lay_out(entries: dict[tuple[int, int], _Entry]) -> list[str]:
    """Lay out each block of adjacent rows as a table of its own, with one empty line between blocks."""
    blocks: list[dict[int, _Row]] = []
    for (row, column), entry in sorted(entries.items()):
        if entry.text:
            if not blocks or not {row, row - 1} & blocks[-1].keys():
                blocks.append({})
            blocks[-1].setdefault(row, {})[column] = entry
    screen = shutil.get_terminal_size((_DEFAULT_SCREEN, 24)).columns - 1
    return [line for block in blocks for line in ("", *_table(list(block.values()), screen))][1:]


def _table(rows: list[_Row], screen: int) -> Iterator[str]:
    widths = _column_widths(rows, screen)
    numeric = {column for cells in rows for column, entry in cells.items() if entry.is_number}
    for cells in rows:
        wrapped, start = [], 0
        for column in sorted(column for column in widths if column <= max(cells)):
            text, width = cells[column].text if column in cells else "", widths[column]
            if _runs_on(cells, column):
                wrapped.append(_wrap(text, max(_LONG_TEXT, screen - start)))
            else:
                pad = str.rjust if column in numeric else str.ljust
                wrapped.append([pad(line, width) for line in _wrap(text, width)])
            start += width + len(_GAP)
        for index in range(max(map(len, wrapped))):
            parts = (lines[index] if index < len(lines) else " " * len(lines[0]) for lines in wrapped)
            yield _GAP.join(parts).rstrip()


def _column_widths(rows: list[_Row], screen: int) -> dict[int, int]:
    """Narrow the widest text until the table fits the screen, but never split a word or a number."""
    widths: dict[int, int] = defaultdict(int)
    least: dict[int, int] = defaultdict(int)
    for cells in rows:
        for column, (text, is_number) in cells.items():
            counted = "" if _runs_on(cells, column) else text
            longest_word = len(counted) if is_number else max(map(len, counted.split()), default=0)
            widths[column] = max(widths[column], min(len(counted), screen), longest_word)
            least[column] = max(least[column], longest_word)
    room = screen - len(_GAP) * (len(widths) - 1) - (_LONG_TEXT if widths[max(widths)] == 0 else 0)
    while sum(widths.values()) > room and widths != least:
        widths[max(widths, key=lambda column: (widths[column] > least[column], widths[column]))] -= 1
    return widths


def _runs_on(cells: _Row, column: int) -> bool:
    """Whether this cell ends its row with a heading or a sentence, which then widens no column."""
    if column != max(cells) or cells[column].is_number:
        return False
    return len(cells[column].text) > _LONG_TEXT or (len(cells) == 1 and " " in cells[column].text)


def _wrap(text: str, width: int) -> list[str]:
    if len(text) <= width:
        return [text]
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
