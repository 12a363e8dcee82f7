"""Rounding to a multiple, logarithms, and annuities."""

import math
from collections.abc import Callable
from functools import partial

from teu_xl.cells import Value
from teu_xl.hosts.headless.engine.overrides.operators import power
from teu_xl.hosts.xlsx.values import require, to_decimal


def _multiple(rounding: Callable[[float], int], number: float, step: float) -> float:
    # 2.1 / 0.3 is slightly over 7 in binary, which must not round up to 8.
    return float(rounding(float(to_decimal(number / step))) * to_decimal(step))


def _to_multiple(rounding: Callable[[float], int], x: float, step: float) -> float:
    require(not x > 0 > step)
    return 0.0 if x == 0 or (step == 0 and rounding is math.ceil) else _multiple(rounding, x, step)


def _to_multiple_math(rounding: Callable[[float], int], x: float, step: float = 1, mode: float = 0) -> float:
    return _multiple(rounding, x, -abs(step) if mode and x < 0 else abs(step)) if step else 0.0


def _log(x: float, base: float = 10) -> float:
    return math.log10(x) / math.log10(base) if base != 2 else math.log2(x)


def _payment(rate: float, periods: float, present: float, future: float = 0, in_advance: float = 0) -> float:
    require(rate > -1 and periods != 0)
    if rate == 0:
        return -(present + future) / periods
    interest = math.expm1(periods * math.log1p(rate))
    return -(present + (present + future) / interest) * rate / (1 + rate * bool(in_advance))


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "CEILING": partial(_to_multiple, math.ceil),
    "FLOOR": partial(_to_multiple, math.floor),
    "CEILING.MATH": partial(_to_multiple_math, math.ceil),
    "FLOOR.MATH": partial(_to_multiple_math, math.floor),
    "FACT": lambda x: float(math.factorial(math.floor(min(x, 171)))),
    "INT": lambda x: _multiple(math.floor, x, 1.0),
    "LOG": _log,
    "PMT": _payment,
    "POWER": power,
}
