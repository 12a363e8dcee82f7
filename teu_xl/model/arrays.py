"""One code path for single values and arrays.

A single value travels as a numpy scalar, whose arithmetic is ten times quicker than a small array's.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Index: TypeAlias = NDArray[np.intp]
Words: TypeAlias = NDArray[np.str_]

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Symbol:
    """A value that is not known yet, and records what is done with it. This is how portable formulas are made.

    It follows numpy's functions through numpy's own protocols. A function of ours that loops or branches on a
    value hands the work over instead: `if isinstance(x, Symbol): return x.take_over(that_function, ...)`.
    """

    def take_over(self, function: Callable[..., Any], *inputs: Any) -> Any:
        raise NotImplementedError


def traced_once(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Mark a long calculation, so that all its callers share one formula when an argument is a Symbol.

    The first Symbol, even in a tuple, takes over, and is given every argument by position, with the defaults filled in.
    """

    @wraps(function)
    def computed_or_traced(*inputs: Any, **options: Any) -> Any:
        if (symbol := _first_symbol((*inputs, *options.values()))) is not None:
            bound = inspect.signature(function).bind(*inputs, **options)
            bound.apply_defaults()
            return symbol.take_over(function, *bound.args)
        return function(*inputs, **options)

    return computed_or_traced


def _first_symbol(values: tuple[Any, ...]) -> Symbol | None:
    for value in values:
        found = _first_symbol(value) if isinstance(value, tuple) else value
        if isinstance(found, Symbol):
            return found
    return None


def floats(value: ArrayLike) -> Array:
    if type(value) is np.float64 or isinstance(value, Symbol):
        return cast(Array, value)
    return cast(Array, np.asarray(value, dtype=float)[()])


NAN, INFINITY, ZERO, ONE = (floats(value) for value in (np.nan, np.inf, 0, 1))


def where(condition: Mask, yes: Array, no: Array) -> Array:
    if condition.ndim:
        return np.where(condition, yes, no)
    return yes if condition else no


def either(condition: Mask | bool, yes: Callable[[], _Result], no: Callable[[], _Result]) -> _Result:
    """Choose like `where` between two arrays or named tuples, and work out only the one that is needed."""
    if isinstance(condition, Symbol):
        return cast(_Result, condition.take_over(either, condition, yes, no))
    if not np.any(condition):
        return no()
    chosen: Any = yes()
    if np.all(condition):
        return cast(_Result, chosen)
    other: Any = no()
    if isinstance(chosen, tuple):
        return cast(
            _Result, type(other)._make(np.where(condition, *pair) for pair in zip(chosen, other, strict=True))
        )
    return cast(_Result, np.where(condition, chosen, other))


def both(first: Mask, second: Callable[[], Mask]) -> Mask:
    """Return `first & second()`, and skip the second where the first is false throughout."""
    return either(first, second, lambda: cast(Mask, np.False_))


def pick(condition: Mask, yes: str | Words, no: str | Words) -> Words:
    """Choose like `where`, between two words."""
    return np.where(condition, yes, no)


def anywhere(condition: Mask) -> bool:
    return bool(condition.any() if condition.ndim else condition)


def flatten(value: ArrayLike, shape: tuple[int, ...]) -> Array:
    return np.broadcast_to(floats(value), shape).flatten()


def quietly(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Turn off numpy's warnings in a function, since NaN is how the model marks what cannot be built."""
    return np.errstate(all="ignore")(function)
