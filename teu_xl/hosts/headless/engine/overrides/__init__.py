"""Our own versions of the operators and built-ins that the engine lacks or gets wrong.

Each gets its arguments converted, by Excel's rules, to the types that it declares. A lambda gets numbers.
"""

import inspect
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.overrides import (
    arithmetic,
    arrays,
    criteria,
    dates,
    distributions,
    lookup,
    operators,
    text,
    units,
)
from teu_xl.hosts.headless.engine.overrides.ranges import Range
from teu_xl.hosts.headless.engine.signatures import SIGNATURES, WHOLE
from teu_xl.hosts.xlsx.values import (
    Failure,
    Unsupported,
    as_grid,
    common_size,
    stretch,
    to_number,
    to_text,
    to_truth,
    to_whole,
)

OVERRIDES: dict[str, Callable[..., Value]] = {
    name: function
    for module in (arithmetic, arrays, criteria, dates, distributions, lookup, operators, text, units)
    for name, function in module.FUNCTIONS.items()
}
_CONVERSIONS: dict[object, Callable[[Any], Cell]] = {
    **dict.fromkeys((float, float | None, inspect.Parameter.empty), to_number),
    int: to_whole,
    bool: to_truth,
    str: to_text,
}


def apply_override(name: str, arguments: Sequence[Value | Range]) -> Value:
    """Where a function takes one value and is given an array, it is applied to each element."""
    given: list[Value | Range] = list(arguments)
    for position in _whole_positions(name, len(given)):
        if not isinstance(whole := given[position], Range):
            given[position] = Range(as_grid(whole))
    arrays = {position: value for position, value in enumerate(given) if isinstance(value, list)}
    if not arrays:
        return _apply(name, given)
    height, width = common_size(list(arrays.values()))
    stretched = {position: stretch(value, height, width) for position, value in arrays.items()}

    def element(row: int, column: int) -> Cell:
        for position, grid in stretched.items():
            given[position] = grid[row][column]
        return as_grid(_apply(name, given))[0][0]

    return [[element(row, column) for column in range(width)] for row in range(height)]


@cache
def _whole_positions(name: str, count: int) -> list[int]:
    try:
        inspect.signature(OVERRIDES[name]).bind(*range(count))
    except TypeError:
        raise Unsupported(f"it gives {name} the wrong number of arguments") from None
    return [i for i in range(count) if name in SIGNATURES and SIGNATURES[name].kind(i) in WHOLE]


@cache
def _conversions(name: str) -> list[tuple[int, Callable[[Any], Cell]]]:
    kinds = [parameter.annotation for parameter in inspect.signature(OVERRIDES[name]).parameters.values()]
    return [(position, _CONVERSIONS[kind]) for position, kind in enumerate(kinds) if kind in _CONVERSIONS]


def _apply(name: str, arguments: list[Value | Range]) -> Value:
    converted = arguments.copy()
    try:
        for position, convert in _conversions(name):
            if position < len(arguments):
                converted[position] = convert(arguments[position])
        result = OVERRIDES[name](*converted)
    except Failure as failure:
        return failure.error
    except ZeroDivisionError:
        return CellError("#DIV/0!")
    except (ArithmeticError, ValueError):
        return CellError("#NUM!")
    return CellError("#NUM!") if isinstance(result, float) and not math.isfinite(result) else result
