"""Functions of whole arrays."""

import math
from collections.abc import Callable
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.overrides.ranges import Range
from teu_xl.hosts.xlsx.values import (
    NOT_AVAILABLE,
    Failure,
    Grid,
    check_size,
    sort_key,
    to_number,
    to_truth,
    to_whole,
)


def _sumproduct(first: Range, *others: Range) -> float:
    factors = [cells.without_errors() for cells in (first, *others)]
    if any(cells.shape != first.shape for cells in others):
        raise Failure(CellError("#VALUE!", "The arrays of SUMPRODUCT must be of one size."))
    with np.errstate(all="ignore"):
        return float(np.prod([np.nan_to_num(cells.numbers) for cells in factors], axis=0).sum())


def _matrix(cells: Range, square: bool = False) -> NDArray[np.float64]:
    if np.isnan(cells.without_errors().numbers).any() or (square and cells.height != cells.width):
        raise Failure("#VALUE!")
    return cells.numbers.reshape(cells.shape)


def _grid(matrix: NDArray[np.floating]) -> Grid:
    return [[x if math.isfinite(x) else CellError("#NUM!") for x in row] for row in matrix.tolist()]


def _mmult(left: Range, right: Range) -> Grid:
    one, other = _matrix(left), _matrix(right)
    if left.width != right.height:
        raise Failure("#VALUE!")
    check_size(left.height * right.width)
    with np.errstate(all="ignore"):
        return _grid(one @ other)


def _mdeterm(cells: Range) -> float:
    return float(np.linalg.det(_matrix(cells, square=True)))


def _minverse(cells: Range) -> Grid:
    return _grid(np.linalg.inv(_matrix(cells, square=True)))


def _unique(cells: Range, by_column: bool = False, only_once: bool = False) -> Grid:
    groups: dict[object, Grid] = {}
    for row in (cells.transposed if by_column else cells).grid:
        groups.setdefault(tuple(map(sort_key, row)), []).append(row)
    rows = [group[0] for group in groups.values() if len(group) == 1 or not only_once]
    if not rows:
        raise Failure("#CALC!")
    return _turned(rows, by_column)


def _filter(cells: Range, include: Range, otherwise: Range | None = None) -> Grid:
    across = include.shape != (cells.height, 1)
    if across and include.shape != (1, cells.width):
        raise Failure("#VALUE!")
    lines = (cells.transposed if across else cells).grid
    kept = [line for line, wanted in zip(lines, include.cells, strict=True) if to_truth(wanted)]
    if kept:
        return _turned(kept, across)
    if otherwise is None:
        raise Failure("#CALC!")
    return otherwise.grid


def _sort(cells: Range, index: Cell = None, order: Cell = None, by_column: bool = False) -> Grid:
    upright = cells.transposed if by_column else cells
    column = 1 if index is None else to_whole(index)
    if not 1 <= column <= upright.width:
        raise Failure("#VALUE!")
    by = Range([row[column - 1 : column] for row in upright.grid])
    return _turned(_sort_by(upright, by, order), by_column)


def _sort_by(cells: Range, by: Range, *more: Any) -> Grid:
    """`more` is an order, the next range to sort by, its order, and so on."""
    across = by.shape != (cells.height, 1)
    lines = (cells.transposed if across else cells).grid
    positions = list(range(len(lines)))
    for keys, order in reversed(list(zip_longest((by, *more[1::2]), more[::2]))):
        direction = 1 if order is None else to_whole(order)
        if keys.shape != ((1, cells.width) if across else by.shape) or abs(direction) != 1:
            raise Failure("#VALUE!")
        positions.sort(key=keys.keys.__getitem__, reverse=direction < 0)
        # Blanks go last in either direction.
        positions.sort(key=[cell is None for cell in keys.cells].__getitem__)
    return _turned([lines[position] for position in positions], across)


def _sequence(rows: Range, *others: Range) -> Grid:
    given = [to_number(cells.cells[0]) for cells in (rows, *others)] + [1.0] * 3
    height, width, start, step = int(given[0]), int(given[1]), given[2], given[3]
    if min(height, width) < 1:
        raise Failure("#VALUE!" if min(height, width) < 0 else "#CALC!")
    check_size(height * width)
    with np.errstate(all="ignore"):
        return _grid(start + step * np.arange(height * width, dtype=float).reshape(height, width))


def _vstack(first: Range, *others: Range) -> Grid:
    width = max(cells.width for cells in (first, *others))
    check_size(width * sum(cells.height for cells in (first, *others)))
    return [row + [NOT_AVAILABLE] * (width - len(row)) for cells in (first, *others) for row in cells.grid]


def _hstack(first: Range, *others: Range) -> Grid:
    return _turned(_vstack(*(cells.transposed for cells in (first, *others))), True)


def _turned(grid: Grid, across: bool) -> Grid:
    return Range(grid).transposed.grid if across else grid


def _take(cells: Range, rows: Cell, columns: Cell = None) -> Grid:
    def part(count: Cell) -> slice:
        end = None if count is None else to_whole(count)
        return slice(end, None) if end and end < 0 else slice(end)

    return _cut(cells, part(rows), part(columns))


def _drop(cells: Range, rows: int, columns: int = 0) -> Grid:
    def part(count: int) -> slice:
        return slice(count) if count < 0 else slice(count, None)

    return _cut(cells, part(rows), part(columns))


def _cut(cells: Range, rows: slice, columns: slice) -> Grid:
    grid = [row[columns] for row in cells.grid[rows]]
    if not any(grid):
        raise Failure("#CALC!")
    return grid


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "DROP": _drop,
    "FILTER": _filter,
    "HSTACK": _hstack,
    "MDETERM": _mdeterm,
    "MINVERSE": _minverse,
    "MMULT": _mmult,
    "SEQUENCE": _sequence,
    "SORT": _sort,
    "SORTBY": _sort_by,
    "SUMPRODUCT": _sumproduct,
    "TAKE": _take,
    "UNIQUE": _unique,
    "VSTACK": _vstack,
}
