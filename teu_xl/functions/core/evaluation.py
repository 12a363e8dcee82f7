"""Running a function over its arguments: broadcasting, and one error for each bad element."""

import gc
import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from teu_xl.cells import CellError
from teu_xl.functions.arguments.kinds import out_of_range, unreadable
from teu_xl.functions.core import ranges
from teu_xl.functions.core.checks import AllRefused, Checks
from teu_xl.functions.core.declaration import Function
from teu_xl.functions.core.keys import ALL, Quantities
from teu_xl.functions.core.ranges import NUMBER, Column
from teu_xl.model.arrays import Index

MOST_CELLS = 2_000_000
# Small enough to stay in the processor's cache, and to bound the solvers' memory.
_BATCH = 8192
_OWN_CODES = {"#VALUE!": 1, "#NUM!": 2}
_OVERFLOW = out_of_range(
    "The result is too large or too small to compute. Check the sizes and units of the inputs."
)
_ALL_NEEDS_ONE = unreadable(
    '"all" describes one design. Give it single values, or name the quantities in a range.'
)


def evaluate(function: Function, given: Sequence[object], cautious: bool = False) -> Any:
    """Return the function's value. If `cautious`, a doubtful number is replaced by its Caution."""
    if function.unread:
        return function.compute(*given)
    extra = len(given) - len(function.arguments)
    if extra > 0:
        return unreadable(f"{function.name} was given too many arguments. Write {function.signature}.")
    cells = [*given, *[None] * -extra]
    values = [ranges.read(argument, value) for argument, value in zip(function.arguments, cells, strict=True)]
    if Column in map(type, values):
        return evaluate_ranges(function, values, cautious)
    return _evaluate_single(function, values, cautious)


def _foremost(values: Iterable[object]) -> CellError | None:
    """Return the error to report: first one that was passed in, such as #REF!, then #VALUE!, then #NUM!."""
    errors = (value for value in values if isinstance(value, CellError))
    return min(errors, key=lambda error: _OWN_CODES.get(error.code, 0), default=None)


def _evaluate_single(function: Function, values: list[Any], cautious: bool) -> Any:
    if CellError in map(type, values):
        return _foremost(values)
    key = values.pop(0) if function.what else None
    checks = Checks(1, explaining=True, cautious=cautious)
    try:
        result = function.run(checks, values)
    except AllRefused:
        return checks.errors[0]
    if function.what and key == ALL:
        keys = {row: function.what.describe(row) for row in result.rows}
        return [[f"{key.label} ({row})", _single(result, row, checks), key.unit] for row, key in keys.items()]
    return _single(result, key, checks) if function.broadcasts or key else checks.verdicts().get(0, result)


def _single(result: Any, key: str | None, checks: Checks) -> Any:
    value, verdicts = _quantity(result, key, checks)
    if verdicts and isinstance(verdicts[0], CellError):
        return verdicts[0]
    if isinstance(value, list):  # This key's value is a whole table.
        return verdicts.get(0, value)
    cell = value.item() if isinstance(value, np.ndarray | np.bool_ | np.str_) else value
    if isinstance(cell, str | bool):
        return verdicts.get(0, cell)
    # Adding zero turns −0 into 0.
    return verdicts.get(0, float(cell) + 0.0) if math.isfinite(cell) else _OVERFLOW


def _quantity(result: Any, key: str | None, checks: Checks) -> tuple[Any, dict[int, Any]]:
    """Return the values asked for, and each point's error or caution."""
    if not isinstance(result, Quantities) or key is None:
        return result, checks.verdicts()
    own = checks.for_one_key()
    try:
        values = result.get(key, own)
    except AllRefused:
        values = None
    return values, own.verdicts() | checks.errors


def evaluate_ranges(function: Function, values: list[Any], cautious: bool) -> Any:
    shapes = {
        argument.name: value.picks.shape
        for argument, value in zip(function.arguments, values, strict=True)
        if isinstance(value, Column)
    }
    if not function.broadcasts:
        return unreadable(
            f"{function.name} answers for one case, but {next(iter(shapes))} is a range. Give one value."
        )
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} is {rows}×{width}" for name, (rows, width) in shapes.items())
        return unreadable(
            f"The ranges do not match: {sizes}. Give ranges of one size, or a column against a row."
        )
    if math.prod(shape) > MOST_CELLS:
        return out_of_range(f"The result would have {math.prod(shape):,} cells. Keep it to {MOST_CELLS:,}.")

    what = values.pop(0) if function.what else None
    if what == ALL:
        return _ALL_NEEDS_ONE
    if not isinstance(what, Column):
        what = Column(np.zeros((1, 1)), np.zeros((1, 1), np.intp), [what])
    # Each design is solved once, however many of its quantities are asked for.
    designs = np.broadcast_shapes(
        (1, 1), *(value.picks.shape for value in values if isinstance(value, Column))
    )
    results = _Results(function, what, shape, designs, cautious)
    for points, batch in _batches(values, designs):
        results.compute(points, batch)
    return _as_rows(results.cells.reshape(shape))


def _as_rows(cells: NDArray[np.object_]) -> Any:
    # A million new lists would set off the garbage collector again and again, with nothing to collect.
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        return cells.tolist()
    finally:
        if was_enabled:
            gc.enable()


def _batches(values: list[Any], shape: tuple[int, ...]) -> Iterator[tuple[Index, list[Any]]]:
    """Yield groups of points whose arguments make the same choices, with those arguments."""
    spread = {
        place: (np.broadcast_to(value.numbers, shape).ravel(), np.broadcast_to(value.picks, shape).ravel())
        for place, value in enumerate(values)
        if isinstance(value, Column)
    }
    groups = [np.arange(math.prod(shape))]
    for place, (_, index) in spread.items():
        if len(values[place].choices) > 1:
            groups = [part for group in groups for part in _split(group, index[group])]
    for group in groups:
        for start in range(0, group.size, _BATCH):
            points, batch = group[start : start + _BATCH], list(values)
            for place, (numbers, index) in spread.items():
                choice = values[place].choices[index[points[0]]]
                batch[place] = numbers[points] if choice is NUMBER else choice
            yield points, batch


def _split(points: Index, labels: Index) -> list[Index]:
    order = labels.argsort(kind="stable")
    return np.split(points[order], np.flatnonzero(np.diff(labels[order])) + 1)


class _Results:
    """The cells of the result, filled in a batch of designs at a time."""

    def __init__(
        self,
        function: Function,
        what: Column,
        shape: tuple[int, ...],
        designs: tuple[int, ...],
        cautious: bool,
    ) -> None:
        self._function, self._cautious = function, cautious
        self._keys: list[Hashable] = [_ALL_NEEDS_ONE if key == ALL else key for key in what.choices]
        self._key_of_cell = np.broadcast_to(what.picks, shape).ravel()
        self.cells: NDArray[np.object_] = np.empty(math.prod(shape), object)
        # One row for each design: the cells that show it.
        repeated = [axis for axis in (0, 1) if designs[axis] < shape[axis]]
        places = np.arange(self.cells.size).reshape(shape)
        self._cells_of_design = (places.T if repeated == [0] else places).reshape(math.prod(designs), -1)

    def compute(self, points: Index, batch: list[Any], explaining: bool = False) -> None:
        # If all the points are alike, the first refusal is final and must stop the function.
        explaining = explaining or not any(isinstance(value, np.ndarray) for value in batch)
        checks = Checks(points.size, explaining, self._cautious)
        error = _foremost(batch)
        try:
            if error:
                raise checks.refuse(error)
            result = self._function.run(checks, batch)
        except AllRefused:
            result = None
        cells = self._cells_of_design[points]
        keys = self._key_of_cell[cells]
        for number in np.unique(keys).tolist() if len(self._keys) > 1 else [0]:
            wanted = keys == number
            answers = self._answers(result, self._keys[number], checks)
            self.cells[cells[wanted]] = np.broadcast_to(answers[:, None], cells.shape)[wanted]
        if checks.unexplained is not None:
            failed = np.broadcast_to(checks.unexplained, points.size)
            again = [value[failed] if isinstance(value, np.ndarray) else value for value in batch]
            self.compute(points[failed], again, explaining=True)

    @staticmethod
    def _answers(result: Any, key: Any, checks: Checks) -> NDArray[np.object_]:
        if isinstance(key, CellError):
            answers = np.full(checks.size, key, object)
            for point, error in checks.errors.items():
                answers[point] = _foremost((key, error))
            return answers
        values, verdicts = _quantity(result, key, checks)
        if isinstance(values, list):
            error = unreadable(
                f'"{key}" returns a table for one design. Ask for it alone, with single values.'
            )
            return np.full(checks.size, error, object)
        values = np.broadcast_to(values, checks.size)
        if values.dtype.kind in "UOb":
            answers = values.astype(object)
        else:
            answers = (values + 0.0).astype(object)
            answers[~np.isfinite(values)] = _OVERFLOW
        for point, verdict in verdicts.items():
            if isinstance(verdict, CellError) or not isinstance(answers[point], CellError):
                answers[point] = verdict
        return answers
