"""Calc's values to and from the worker's, in which an error is `{"error": "#NUM!"}`.

Calc keeps an error as a NaN with the error's number in its low bits. That is the only way for an
add-in to choose the error, or to put one in a single element of an array. No error comes the other
way: Calc fails a call that has one in its arguments without making it.
"""

from __future__ import annotations

import struct
from typing import Any

_NEARLY_ALL_ROWS = 1_040_000  # of 1,048,576, so that A5:A1048576 counts too
_QUIET_NAN = 0x7FF8 << 48
_ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}


def from_calc(arguments: tuple[Any, ...]) -> list[Any]:
    """Convert the arguments. Whole columns are all cut at the last row that any of them uses, as in Excel."""
    # Calc would repeat a result of one row all the way down.
    used = max([2, *(_used_rows(value) for value in arguments if _is_whole_column(value))])
    return [_with_blanks(value[:used] if _is_whole_column(value) else value) for value in arguments]


def _is_whole_column(value: Any) -> bool:
    return isinstance(value, tuple) and len(value) > _NEARLY_ALL_ROWS


def _used_rows(rows: tuple[tuple[Any, ...], ...]) -> int:
    blank = ("",) * len(rows[0])
    return next((count for count in range(len(rows), 0, -1) if rows[count - 1] != blank), 0)


def _with_blanks(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_with_blanks(element) for element in value]
    # A blank cell of a range arrives as empty text.
    return None if value == "" else value


def table_to_calc(result: Any) -> tuple[tuple[Any, ...], ...]:
    rows = result if isinstance(result, list) else [[result]]
    return tuple(tuple(cell_to_calc(cell) for cell in row) for row in rows)


def cell_to_calc(cell: Any) -> Any:
    if isinstance(cell, dict):
        number = _ERROR_NUMBERS.get(cell["error"], _ERROR_NUMBERS["#VALUE!"])
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | number))[0]
    if isinstance(cell, bool):
        # Calc's own TRUE and FALSE are 1 and 0. It reads any Boolean in an add-in's table as 1, even a false one.
        return float(cell)
    return "" if cell is None else cell
