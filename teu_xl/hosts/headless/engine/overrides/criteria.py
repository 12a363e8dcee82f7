"""COUNTIF and related functions. The engine's versions skip error cells that they should pass on."""

import math
import re
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.overrides.ranges import Range, has_wildcards
from teu_xl.hosts.xlsx.values import (
    COMPARISONS,
    STANDARD_ERRORS,
    Failure,
    Unsupported,
    plain_number,
    sort_key,
)

_FIFTEEN_DIGITS = 5e-16
_Mask: TypeAlias = NDArray[np.bool_]
_Summary: TypeAlias = Callable[[list[float]], float]


def _read(text: str) -> Cell:
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    if text.upper() in STANDARD_ERRORS:
        return CellError(text.upper())
    if re.fullmatch(r" *-?\d+(,\d+|([-./:]\d+){2}|[/:]\d+) *", text):
        raise Unsupported(f'the meaning of its criterion "{text}" depends on the regional settings')
    number = plain_number(text)
    return text if number is None else number


def _meets(cells: Range, criterion: Cell) -> _Mask:
    sign, wanted = "", 0.0 if criterion is None else criterion
    if isinstance(wanted, str):
        sign = next((s for s in ("<=", ">=", "<>", "<", ">", "=") if wanted.startswith(s)), "")
        return _compared(cells, sign, _read(wanted.removeprefix(sign)))
    return _compared(cells, sign, wanted)


def _compared(cells: Range, sign: str, wanted: Cell) -> _Mask:
    if sign == "<>":
        return ~_equal(cells, wanted)
    if sign in ("", "="):
        mask = _equal(cells, wanted)
        if isinstance(wanted, float):
            mask[[position for position, text in cells.texts.items() if _spells(text, wanted)]] = True
        elif wanted == "" and not sign:
            mask[cells.positions.get(sort_key(""), [])] = True
        return mask
    if isinstance(wanted, float):
        return np.asarray(COMPARISONS[sign](np.where(_equal(cells, wanted), wanted, cells.numbers), wanted))
    if wanted == "":
        return np.zeros(len(cells.cells), dtype=bool)
    bound = sort_key(wanted)
    return np.array([key.kind == bound.kind and COMPARISONS[sign](key, bound) for key in cells.keys])


def _equal(cells: Range, wanted: Cell) -> _Mask:
    if isinstance(wanted, float):
        return np.asarray(abs(cells.numbers - wanted) <= _FIFTEEN_DIGITS * abs(wanted))
    mask = np.zeros(len(cells.cells), dtype=bool)
    if isinstance(wanted, str) and has_wildcards(wanted):
        mask[cells.matching(wanted)] = True
    else:
        mask[cells.positions.get(sort_key(None if wanted == "" else wanted), [])] = True
    return mask


def _spells(text: Cell, number: float) -> bool:
    return isinstance(text, str) and plain_number(text) == number


def _chosen(shape: tuple[int, int], pairs: tuple[Any, ...]) -> _Mask:
    """`pairs` is a range, its criterion, another range, and so on."""
    if len(pairs) % 2 or any(cells.shape != shape for cells in pairs[::2]):
        raise Failure(CellError("#VALUE!", "The ranges must be of one size, and each needs a criterion."))
    return np.asarray(np.all(list(map(_meets, pairs[::2], pairs[1::2])), axis=0))


def _count(cells: Range, criterion: Cell, *more: Range | Cell) -> float:
    return float(np.count_nonzero(_chosen(cells.shape, (cells, criterion, *more))))


def _over_several(
    summary: _Summary, values: Range, cells: Range, criterion: Cell, *more: Range | Cell
) -> float:
    mask = _chosen(values.shape, (cells, criterion, *more))
    for position, error in values.errors.items():
        if mask[position]:
            raise Failure(error)
    return summary(values.numbers[mask & ~np.isnan(values.numbers)].tolist())


def _over_one(summary: _Summary, cells: Range, criterion: Cell, values: Range | None = None) -> float:
    if values and values.shape != cells.shape:
        raise Unsupported("the two ranges of its SUMIF or AVERAGEIF differ in size")
    return _over_several(summary, values or cells, cells, criterion)


def _mean(numbers: list[float]) -> float:
    return math.fsum(numbers) / len(numbers)


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "COUNTIF": _count,
    "COUNTIFS": _count,
    "SUMIF": partial(_over_one, math.fsum),
    "AVERAGEIF": partial(_over_one, _mean),
    "SUMIFS": partial(_over_several, math.fsum),
    "AVERAGEIFS": partial(_over_several, _mean),
    "MINIFS": partial(_over_several, partial(min, default=0.0)),
    "MAXIFS": partial(_over_several, partial(max, default=0.0)),
}
