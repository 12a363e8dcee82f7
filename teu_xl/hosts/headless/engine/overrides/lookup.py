"""Lookups. The engine takes numbers within 1E-12 of each other as equal, which failure rates often are."""

from bisect import bisect_left
from collections.abc import Callable

import numpy as np

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.overrides.ranges import Range, has_wildcards
from teu_xl.hosts.xlsx.values import (
    Failure,
    SortKey,
    Unsupported,
    sort_key,
    to_whole,
)

_UNSORTED = "its lookup needs a sorted range, and the range is not sorted"


def _equal(wanted: Cell, among: Range, patterns: bool) -> list[int]:
    if patterns and isinstance(wanted, str) and has_wildcards(wanted):
        return among.matching(wanted)
    return among.positions.get(sort_key(wanted), [])


def _position(wanted: Cell, among: Range, order: float) -> int:
    """Return the position from 0. Order 1 or -1 takes the range as sorted, and skips other kinds of value."""
    if isinstance(wanted, CellError):
        raise Failure(wanted)
    if min(among.shape) > 1 or wanted is None:
        raise Failure("#N/A")
    found = _bisect(sort_key(wanted), among, order > 0) if order else _equal(wanted, among, patterns=True)
    if not found:
        raise Failure(CellError("#N/A", f"The lookup does not find {wanted!r}."))
    return found[0]


def _bisect(key: SortKey, among: Range, ascending: bool) -> list[int]:
    """Follow Excel's own steps, since they decide the result where the range is not in fact sorted."""
    alike, keys = among.by_kind.get(key.kind, []), among.keys
    if among.cells[-1] is None and not (ascending and key.kind in among.ascending_kinds):
        # This may be a whole column that was cut short, in which Excel takes other steps.
        sides = [(keys[position] > key) - (keys[position] < key) for position in alike]
        if sides != sorted(sides, reverse=not ascending):
            raise Unsupported(_UNSORTED)
    low, high, found = 0, len(keys) - 1, []
    while low <= high:
        middle = (low + high) // 2
        at = bisect_left(alike, middle)
        within = at < len(alike) and alike[at] <= high
        if within and keys[alike[at]] == key:
            while at + 1 < len(alike) and keys[alike[at + 1]] == key:
                at += 1
            return [alike[at]]
        if within and (keys[alike[at]] < key) == ascending:
            low, found = alike[at] + 1, [alike[at]]
        else:
            high = middle - 1
    return found


def _match(wanted: Cell, among: Range, order: float = 1) -> float:
    return _position(wanted, _searchable(among), order) + 1.0


def _index(cells: Range, row: int, column: float | None = None, area: int = 1) -> Value:
    """Return INDEX of an array. INDEX of a reference is left to the engine, since it must stay a reference."""
    down, across = (1, row) if column is None and cells.height == 1 else (row, int(column or 0))
    if min(down, across) < 0:
        raise Failure("#VALUE!")
    if down > _searchable(cells).height or across > cells.width or area != 1:
        raise Failure("#REF!")
    lines = [cells.grid[down - 1]] if down else cells.grid
    found = [[line[across - 1]] for line in lines] if across else lines
    return found[0][0] if len(found) == len(found[0]) == 1 else found


def _vlookup(wanted: Cell, table: Range, column: int, in_order: bool = True) -> Cell:
    row = _position(wanted, _searchable(table).first_column, in_order)
    if not 1 <= column <= table.width:
        raise Failure("#VALUE!" if column < 1 else "#REF!")
    return table.grid[row][column - 1]


def _hlookup(wanted: Cell, table: Range, row: int, in_order: bool = True) -> Cell:
    return _vlookup(wanted, table.transposed, row, in_order)


def _lookup(wanted: Cell, table: Range, results: Range | None = None) -> Cell:
    upright = _searchable(table.transposed if table.width > table.height else table)
    position = _position(wanted, upright.first_column, 1)
    if results is None:
        return upright.grid[position][-1]
    if position >= len(results.cells):
        raise Unsupported("its LOOKUP has fewer results than values to search")
    return results.cells[position]


def _xposition(wanted: Cell, among: Range, mode: int, search_mode: Cell) -> int | None:
    if isinstance(wanted, CellError):
        raise Failure(wanted)
    search = 1 if search_mode is None else to_whole(search_mode)
    if mode == 3:
        raise Unsupported("it looks up a regular expression")
    modes = (-1, 0, 1, 2) if abs(search) == 1 else (-1, 0, 1) if abs(search) == 2 else ()
    if min(_searchable(among).shape) > 1 or mode not in modes:
        raise Failure("#VALUE!")
    if abs(search) == 2 and among.keys != among.sorted_keys[:: search // 2]:
        raise Unsupported(_UNSORTED)
    found, last = _equal(wanted, among, patterns=mode == 2), search < 0
    if not found and abs(mode) == 1:
        key = sort_key(wanted)
        beyond = [other for other in among.positions if (other > key) == (mode > 0)]
        found = among.positions[(min if mode > 0 else max)(beyond)] if beyond else []
        # Of several equal values, a bisection ends at the one next to where the wanted value would be.
        last ^= abs(search) == 2 and mode < 0
    return found[-1 if last else 0] if found else None


def _xmatch(wanted: Cell, among: Range, match_mode: int = 0, search_mode: Cell = None) -> float:
    position = _xposition(wanted, among, match_mode, search_mode)
    if position is None:
        raise Failure("#N/A")
    return position + 1.0


def _xlookup(
    wanted: Cell,
    among: Range,
    results: Range,
    otherwise: Range | None = None,
    match_mode: int = 0,
    search_mode: Cell = None,
) -> Value:
    across = among.width > 1
    if len(among.cells) != (results.width if across else results.height):
        raise Failure("#VALUE!")
    position = _xposition(wanted, among, match_mode, search_mode)
    if position is None:
        return CellError("#N/A") if otherwise is None or otherwise.cells == [None] else otherwise.grid
    return [[row[position]] for row in results.grid] if across else [results.grid[position]]


def _rank(x: float, among: Range, ascending: float = 0) -> float:
    numbers = among.numbers
    if x not in numbers:
        raise Failure("#N/A")
    return 1.0 + int(np.count_nonzero(numbers < x if ascending else numbers > x))


def _searchable(table: Range) -> Range:
    """An error in place of the whole range is passed on; errors within a range are stepped over."""
    return table.without_errors() if table.shape == (1, 1) else table


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "HLOOKUP": _hlookup,
    "INDEX": _index,
    "LOOKUP": _lookup,
    "MATCH": _match,
    "RANK": _rank,
    "RANK.EQ": _rank,
    "VLOOKUP": _vlookup,
    "XLOOKUP": _xlookup,
    "XMATCH": _xmatch,
}
