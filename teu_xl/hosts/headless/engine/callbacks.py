"""The `PY.` functions that translated formulas call back into. Each takes its formula's number first."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.adapter import Engine, apply_to_each
from teu_xl.hosts.headless.engine.notation import engine_address
from teu_xl.hosts.headless.engine.overrides import apply_override
from teu_xl.hosts.headless.engine.overrides.ranges import Range
from teu_xl.hosts.headless.engine.teu_calls import Call, Calls
from teu_xl.hosts.headless.engine.translation import Translation
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind
from teu_xl.hosts.xlsx.references import resolve_area
from teu_xl.hosts.xlsx.values import (
    Failure,
    Grid,
    Unsupported,
    as_grid,
    cells_of,
    check_size,
    stretch,
    to_text,
    to_truth,
    to_whole,
)

_NO_ADDRESS = "nowhere at all"


class Callbacks:
    def __init__(self, book: Book, calls: Calls, formulas: list[Formula]) -> None:
        self._book, self._calls, self._formulas = book, calls, formulas
        self._shared: dict[str, Range] = {}
        self.interruption: BaseException | None = None
        self.forget()

    def forget(self) -> None:
        self._arrays: dict[int, Grid] = {}
        self.findings: dict[int, Translation] = defaultdict(Translation)
        """What was learnt about each formula only while calculating it, such as the cells that INDIRECT read."""
        self.sizes: dict[int, tuple[int, int]] = {}
        """The rows and columns of each array result, even if it had fewer cells to fill."""
        self.made: dict[tuple[int, int], Call] = {}
        """The TEU calls, by formula and by their place among its `teu_calls`."""
        self.errors: dict[int, dict[tuple[int, int], CellError]] = {}
        """The errors that TEU functions gave each formula, by their position in the result."""

    def register(self, engine: Engine) -> None:
        functions: dict[str, Callable[..., Value]] = {
            "TEU": self._teu,
            "OVERRIDE": self._override,
            "EACH": self._each,
            "SHARE": self._share,
            "FIRST": self._first,
            "ARRAY": self._array,
            "ELEMENT": self._element,
            "INDIRECT": self._indirect,
            "OFFSET": self._offset,
        }
        for name, function in functions.items():
            engine.register(f"PY.{name}", partial(self._guarded, function))

    def _guarded(self, function: Callable[..., Value], number: float, *arguments: Value) -> Value:
        """Catch every exception, Ctrl+C too, since the engine would make it a #VALUE! that IFERROR can hide."""
        if self.interruption is None:
            try:
                return function(int(number), *arguments)
            except Failure as failure:
                self.findings[int(number)].errors.append(failure.error)
                return failure.error
            except Unsupported as obstacle:
                self.findings[int(number)].obstacle = str(obstacle)
            except BaseException as interruption:
                self.interruption = interruption
        return CellError("#VALUE!")

    def _teu(self, number: int, site: float, name: str, *arguments: Value) -> Value:
        result = self._calls.result(name, arguments)
        self.made[number, int(site)] = Call(name, arguments, result)
        if isinstance(result, list | CellError):
            for row, cells in enumerate(as_grid(result)):
                for column, cell in enumerate(cells):
                    if isinstance(cell, CellError) and cell.reason and not _passed_through(cell, arguments):
                        self.errors.setdefault(number, {}).setdefault((row, column), cell)
        return result

    def _override(self, number: int, name: str, *arguments: Value) -> Value:
        result = apply_override(
            name, [self._shared.get(a, a) if isinstance(a, str) else a for a in arguments]
        )
        if isinstance(result, CellError) and result.reason:
            raise Failure(result)
        return result

    def _share(self, row: int, cells: Value) -> str:
        """Remember a range, and return a key to it that no text in a cell can equal."""
        key = f"\0{id(self)} {row}"
        self._shared[key] = Range(as_grid(cells))
        return key

    def _each(self, _: int, name: str, kinds: str, *arguments: Value) -> Value:
        return apply_to_each(name, kinds, arguments, self._book.dates_from_1904)

    def _first(self, number: int, value: Value) -> Cell:
        if not isinstance(value, list):
            return value
        if self._formulas[number].kind is Kind.PLAIN:
            self.sizes[number] = len(value), len(value[0])
        return value[0][0]

    def _array(self, number: int, value: Value) -> Cell:
        """Remember an array formula's result for its other cells, and return its first value."""
        area, grid = self._formulas[number].area, as_grid(value)
        self.sizes[number] = len(grid), len(grid[0])
        self._arrays[number] = stretch(grid, area.height, area.width)
        return grid[0][0]

    def _element(self, number: int, first: Cell, row: float, column: float) -> Cell:
        """Return one cell of an array. The argument `first` makes the engine calculate the array beforehand."""
        return self._arrays[number][int(row)][int(column)] if number in self._arrays else first

    def _indirect(self, number: int, text: Value, a1_style: Value = True, *_: Value) -> str:
        if not to_truth(_single(a1_style)):
            raise Unsupported("its INDIRECT uses R1C1 notation")
        address = to_text(_single(text)).strip()
        try:
            return self._reached(
                number, resolve_area(self._book, address, self._formulas[number].area.corner)
            )
        except Failure:
            return self._missed(number, f'INDIRECT finds no cells at "{address}".')

    def _offset(self, number: int, *arguments: Value) -> str:
        cells = [_single(argument) for argument in arguments] + [None] * 4
        sheet, top, left, bottom, right, down, across = (to_whole(cell) for cell in cells[:7])
        height = bottom - top + 1 if cells[7] is None else to_whole(cells[7])
        width = right - left + 1 if cells[8] is None else to_whole(cells[8])
        if height < 0 or width < 0:
            raise Unsupported("its OFFSET has a negative height or width")
        top, left = top + down, left + across
        area = Area(sheet, top, left, top + height - 1, left + width - 1)
        if not (1 <= area.top <= area.bottom <= LAST_ROW and 1 <= area.left <= area.right <= LAST_COLUMN):
            return self._missed(number, "OFFSET gives an empty range, or one off the sheet.")
        return self._reached(number, area)

    def _reached(self, number: int, area: Area) -> str:
        check_size(area.size)
        self.findings[number].reads.append(area)
        return engine_address(area)

    def _missed(self, number: int, reason: str) -> str:
        self.findings[number].errors.append(CellError("#REF!", reason))
        return _NO_ADDRESS


def _single(value: Value) -> Cell:
    if isinstance(value, list):
        raise Unsupported("it gives an array to INDIRECT or OFFSET")
    return value


def _passed_through(error: CellError, arguments: tuple[Value, ...]) -> bool:
    return CellError(error.code) in cells_of(*arguments)
