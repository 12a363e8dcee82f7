"""Reading an argument, whether a single cell or a range, into the arrays that a function computes on."""

import numbers
from collections.abc import Hashable
from functools import reduce
from operator import iconcat
from typing import Any, NamedTuple

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments.kinds import Argument, out_of_range, unreadable
from teu_xl.model.arrays import Array, Index, floats

Rows = list[list[Cell]]
NUMBER = object()
_CELL_TYPES = frozenset((float, str, bool, CellError, type(None)))


class Column(NamedTuple):
    """A range that has been read. A cell's value is `choices[pick]`, or its entry in `numbers` if that is NUMBER."""

    numbers: Array
    picks: Index
    choices: list[Hashable]


class _Range(NamedTuple):
    """The result of one pass over a range. It is kept because a pass can cost as much as the calculation."""

    rows: Rows
    cells: list[Cell]
    only_numbers: bool


def as_cell(value: object) -> Cell:
    if value is None or isinstance(value, (str, bool, CellError)):
        return value
    if isinstance(value, np.bool_):
        return bool(value)
    if type(value) is int or isinstance(value, numbers.Real) or type(value).__name__ == "Decimal":
        try:
            return float(value)  # type: ignore[arg-type]
        except (OverflowError, ValueError):
            return out_of_range("An argument is too large. Give an ordinary number.")
    return unreadable(f"An argument is a {type(value).__name__}. Give a number, text or a range of them.")


def as_cells(value: object) -> Cell | Rows:
    """Return a single cell, or rows that hold two cells or more. A flat list is one row."""
    scanned = _scan(value)
    return list(scanned.rows) if isinstance(scanned, _Range) else scanned


def _scan(value: object) -> Cell | _Range:
    if type(value) is float:
        return value
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, (list, tuple)):
        return as_cell(value)
    rows: Any = value if value and set(map(type, value)) <= {list, tuple} else [value]
    widths = set(map(len, rows))
    if len(widths) > 1:
        return unreadable("A range has rows of different lengths. Make it rectangular.")
    if widths == {0}:
        return None
    cells: list[Cell] = reduce(iconcat, rows, [])  # twice as quick as `chain` on a long column
    types = set(map(type, cells))
    if not types <= _CELL_TYPES:
        rows = [[as_cell(cell) for cell in row] for row in rows]
        cells = reduce(iconcat, rows, [])
    return cells[0] if len(cells) == 1 else _Range(rows, cells, types == {float})


def read_single(argument: Argument, cell: Cell) -> Hashable:
    value = argument.read(cell)
    return np.float64(value) if type(value) is float else value


def read(argument: Argument, value: object) -> Hashable | Column:
    scanned = _scan(value)
    if not isinstance(scanned, _Range):
        return read_single(argument, scanned)
    rows, cells, only_numbers = scanned
    record = argument.read_record(list(rows))
    if record is not None:
        return record
    return read_column(argument, cells, (len(rows), len(rows[0])), only_numbers)


def read_column(
    argument: Argument, cells: list[Cell], shape: tuple[int, int], only_numbers: bool = False
) -> Column:
    if only_numbers:
        values = np.fromiter(cells, float, len(cells))
    else:
        values = np.array([cell if type(cell) is float else np.nan for cell in cells])
    kept = argument.keeps(values)
    index = np.zeros(len(cells), np.intp)
    choices: dict[Hashable, int] = {NUMBER: 0}
    seen: dict[tuple[type, Cell], tuple[float, int]] = {}
    for place in range(len(cells)) if kept is None else np.flatnonzero(~kept).tolist():
        # TRUE equals 1.0 in a dict, so the type is part of the key.
        key = (type(cells[place]), cells[place])
        if key not in seen:
            value = argument.read(cells[place])
            seen[key] = (
                (value, 0) if type(value) is float else (np.nan, choices.setdefault(value, len(choices)))
            )
        values[place], index[place] = seen[key]
    return Column(floats(values).reshape(shape), index.reshape(shape), list(choices))
