"""Excel compares and joins numbers at 15 digits; the engine uses all 17."""

import math
import operator
from collections.abc import Callable
from functools import partial

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.xlsx.values import (
    COMPARISONS,
    DELIBERATE_NA,
    Failure,
    require,
    sort_key,
    to_decimal,
    to_number,
)


def _compare(sign: str, left: Cell, right: Cell) -> bool:
    def key(value: Cell, other: Cell) -> object:
        if isinstance(value, CellError):
            raise Failure(value)
        if value is None:
            value = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
        return sort_key(float(to_decimal(value)) if isinstance(value, float) else value)

    return COMPARISONS[sign](key(left, right), key(right, left))


def _switch(value: Cell, case: Cell, result: Cell, *more: Cell) -> Cell:
    if _compare("=", value, case):
        return result
    if len(more) > 1:
        return _switch(value, *more)
    return more[0] if more else CellError("#N/A")


def _last_sum(x: float, y: float) -> float:
    """A formula's last step gives 0 where only rounding error is left, as in =1.1-1-0.1."""
    return 0.0 if abs(x + y) < 8 * math.ulp(x) else x + y


def power(x: float, y: float) -> float:
    require(not x == y == 0 and (x >= 0 or y.is_integer()))
    return float(x**y)


def _concatenate(left: str, right: str) -> str:
    return left + right


def _as_text(text: str) -> str:
    return text


def _strict_number(value: Cell) -> float:
    if isinstance(value, bool):
        raise Failure("#VALUE!")
    return to_number(value)


FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{sign: partial(_compare, sign) for sign in COMPARISONS},
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": power,
    "last +": _last_sum,
    "last -": lambda x, y: _last_sum(x, -y),
    "NA": lambda: DELIBERATE_NA,
    "SWITCH": _switch,
    "&": _concatenate,
    "VALUE": _strict_number,
    # The conversions that `Signature` asks for by letter.
    "t": _as_text,
    "n": lambda x: x,
    "s": _strict_number,
    "i": lambda x: float(int(x)),
}
