"""A formula is a graph of terms. numpy takes terms for numbers, so running the model on them records a formula.

NaN becomes an error value, since Excel's arithmetic passes errors on as numpy passes NaN.
"""

import math
from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache, partial
from typing import Any, ClassVar, NoReturn

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from teu_xl.model.arrays import Symbol, traced_once

Rows = tuple[tuple[float | str | None, ...], ...]
# A term with one of these heads is special. Any other head is the function or operator that the term calls.
LITERAL, VARIABLE, TABLE, WORDS = "literal", "variable", "table", "words"
LAMBDA, LOOP, NAMED, SEALED = "lambda", "loop", "named", "sealed"
HUGE = 1e300  # Stands for infinity, which Excel lacks.
MARK = "\0"  # Encloses a term's serial number in a formatted string.


class Untraceable(Exception):
    """The code needs a value itself, which a formula does not know yet."""


class NeedsAddIn(Untraceable):
    """This variant of a function is left out of portable books on purpose, and gives #N/A there."""


class Traced(Symbol):
    """Anything that stands for a value of the model while a formula is recorded."""

    def take_over(self, function: Callable[..., Any], *inputs: Any, **options: Any) -> Any:
        if function in STAND_INS:
            return STAND_INS[function](*inputs, **options)
        return STAND_INS[traced_once](function, *inputs, **options)


class Term(NDArrayOperatorsMixin, Traced):
    """One node of a formula. Make it with `term`, which returns the same object for equal terms."""

    ndim, shape = 1, (1,)  # The model then takes its path for arrays, which does not branch.
    made: ClassVar[list["Term"]] = []
    # While `branches` follows code with an `if`, this answers each condition.
    oracle: ClassVar[Callable[["Term"], bool] | None] = None

    def __init__(self, head: str, parts: tuple["Term", ...], value: Any) -> None:
        self.head, self.parts, self.value = head, parts, value
        self.serial = len(Term.made)
        Term.made.append(self)
        free = frozenset().union(*(part.free for part in parts))
        self.free: frozenset[Term] = (
            frozenset([self])
            if head == VARIABLE
            else free - set(parts[:-1] if head in (LAMBDA, LOOP) else ())
        )

    def __hash__(self) -> int:
        return self.serial

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> "Term":
        # `x += y` names x as the output, but a term never changes.
        if method != "__call__" or ufunc.__name__ not in _UFUNCS or options.keys() - {"out"}:
            raise Untraceable(f"{ufunc.__name__}.{method}")
        return _UFUNCS[ufunc.__name__](*map(lift, inputs))

    def __array_function__(self, function: Any, types: Any, inputs: Any, options: Any) -> Any:
        if function not in STAND_INS:
            raise Untraceable(f"numpy's {function.__name__}")
        return STAND_INS[function](*inputs, **options)

    def __array__(self, *_: Any, **__: Any) -> NoReturn:
        raise Untraceable("an array of values")

    def __float__(self) -> NoReturn:
        raise Untraceable("a value as a Python float")

    def __bool__(self) -> bool:
        if self.head == LITERAL:
            return bool(self.value)
        if Term.oracle is None:
            raise Untraceable("a branch on a value")
        return Term.oracle(self)

    def __format__(self, spec: str) -> str:
        return f"{MARK}{self.serial}:{spec}{MARK}"

    def __round__(self, digits: int = 0) -> "Term":
        return call("ROUND", self, digits)

    def is_integer(self) -> Any:
        return self == np.floor(self)

    def any(self) -> bool:
        """Answer yes unless the term is FALSE. What the model does when any point needs it is right for all."""
        return self is not FALSE


@cache
def _interned(head: str, serials: tuple[int, ...], kind: str, value: Any) -> Term:
    return Term(head, tuple(Term.made[serial] for serial in serials), value)


def term(head: str, parts: Iterable[Any] = (), value: Any = None) -> Term:
    return _interned(head, tuple(lift(part).serial for part in parts), type(value).__name__, value)


def call(head: str, *parts: Any) -> Term:
    return term(head, parts)


def table(rows: Iterable[Iterable[float | str | None]]) -> Term:
    """Return a range on the data sheet that holds those rows."""
    return term(TABLE, value=tuple(map(tuple, rows)))


def array(rows: Iterable[Iterable[float | str]]) -> Term:
    return term(LITERAL, value=tuple(map(tuple, rows)))


def below(roots: Iterable[Term], stops: Container[Term] = ()) -> list[Term]:
    """List the roots and all that they are made of, each after its parts. Terms without parts are left out."""
    found: set[Term] = set()
    waiting = list(roots)
    while waiting:
        each = waiting.pop()
        if each.parts and each not in found and each not in stops:
            found.add(each)
            waiting += each.parts
    return sorted(found, key=lambda each: each.serial)


class Code(str):
    """An error value, such as #NUM!."""


def lift(value: Any) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool | str):
        return term(LITERAL, value=value)
    if not isinstance(value, int | float):
        raise Untraceable(f"a {type(value).__name__} as a value")
    return NAN if math.isnan(value) else term(LITERAL, value=float(min(max(value, -HUGE), HUGE)))


TRUE, FALSE = lift(True), lift(False)
NAN, UNREADABLE, NOT_LIVE = (lift(Code(code)) for code in ("#NUM!", "#VALUE!", "#N/A"))
_ZERO, _ONE, _EMPTY = lift(0), lift(1), lift("")


def when(condition: Any, yes: Any, no: Any) -> Term:
    condition, yes, no = lift(condition), lift(yes), lift(no)
    if condition.head == LITERAL or yes is no:
        return lift(no if condition is FALSE else yes)
    if condition.head == "NOT":
        return when(condition.parts[0], no, yes)
    return call("IF", condition, yes, no)


def sealed(value: Term, is_rare: bool = False) -> Term:
    """Mark a branch, so that nothing is worked out early for its sake. A rare one gets a name of its own."""
    return term(SEALED, [value], is_rare) if value.parts else value


def first(cases: Iterable[tuple[Any, Any]], otherwise: Any) -> Term:
    """Return the value beside the first condition that holds."""
    for condition, value in reversed(list(cases)):
        otherwise = when(condition, value, otherwise)
    return lift(otherwise)


def choose(index: Term, options: Sequence[Any]) -> Term:
    """Return the option of that number, from 1. A long list is cut up, so that it can be printed in pieces."""
    terms, half = [lift(option) for option in options], len(options) // 2
    places = {each: place for place, each in enumerate(dict.fromkeys(terms), 1)}
    if len(places) == 1:
        return terms[0]
    if len(places) < half:
        return choose(call("INDEX", array([[places[each] for each in terms]]), 1, index), list(places))
    if len(terms) <= 24:
        return call("CHOOSE", index, *terms)
    return when(call("<=", index, half), choose(index, terms[:half]), choose(index - half, terms[half:]))


def _logical(head: str, neutral: Term, *conditions: Any) -> Term:
    terms = map(lift, conditions)
    parts = dict.fromkeys(part for each in terms for part in (each.parts if each.head == head else [each]))
    parts.pop(neutral, None)
    if negate(neutral) in parts:
        return negate(neutral)
    return call(head, *parts) if len(parts) > 1 else next(iter(parts), neutral)


every, some = partial(_logical, "AND", TRUE), partial(_logical, "OR", FALSE)


def negate(condition: Term) -> Term:
    if condition.head == LITERAL:
        return lift(not condition.value)
    return condition.parts[0] if condition.head == "NOT" else call("NOT", condition)


def joined(*texts: Any) -> Term:
    parts = [part for part in map(lift, texts) if part is not _EMPTY]
    return call("&", *parts) if len(parts) > 1 else next(iter(parts), _EMPTY)


_open_lambdas: list[str] = []


def function(arity: int, body: Callable[..., Any], head: str = LOOP) -> Term:
    """Record a Python function as a LAMBDA. Whatever stays the same in each turn of a LOOP is worked out before it."""
    parameters = [term(VARIABLE, value=(len(_open_lambdas), place)) for place in range(arity)]
    _open_lambdas.append(head)
    try:
        return term(head, [*parameters, body(*parameters)])
    finally:
        _open_lambdas.pop()


def named(hint: str, arity: int, body: Callable[..., Any]) -> Callable[..., Term]:
    """Record a Python function as a name of its own, which can be called from many places."""
    return name_for(hint, function(arity, body, LAMBDA))


def name_for(hint: str, definition: Term) -> Callable[..., Term]:
    return lambda *parts: term(NAMED, parts, (hint, definition.serial))


def branches(run: Callable[[], Any]) -> Term:
    """Record code that has plain `if`s, by running it once along each path."""

    def follow(answers: dict[Term, bool]) -> Term:
        asked: list[Term] = []

        def answer(condition: Term) -> bool:
            if condition not in answers:
                asked.append(condition)
                raise _Fork
            return answers[condition]

        outer, Term.oracle = Term.oracle, answer
        try:
            return lift(run())
        except _Fork:
            return when(asked[0], *(follow(answers | {asked[0]: way}) for way in (True, False)))
        finally:
            Term.oracle = outer

    return follow({})


class _Fork(Exception):
    pass


def _arithmetic(head: str, neutral: Term, left: Term, right: Term) -> Term:
    if right is neutral:
        return left
    if left is neutral and head in "+*":
        return right
    return call(head, left, right)


def _comparison(head: str, left: Term, right: Term) -> Term:
    if left is right:
        return call("ISERROR", left) if head == "<>" else call("IFERROR", call(head, left, right), False)
    # Some engines take whatever lies within 2e-16 of zero for zero.
    compared = call(head, call("SIGN", left) if right is _ZERO else left, right)
    return call("IFERROR", compared, head == "<>")


def _interpolated(x: Any, xs: Any, ys: Any, left: Any = None, right: Any = None) -> Term:
    points = array(zip(np.asarray(xs, float).tolist(), np.asarray(ys, float).tolist(), strict=True))
    beyond = [
        (outside, value) for outside, value in ((x < xs[0], left), (x > xs[-1], right)) if value is not None
    ]
    return first(beyond, call("TEU._interpolate", points, x, 2))


_COMPARISONS = {"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">=", "equal": "="}
_FUNCTIONS = {"absolute": "ABS", "floor": "INT", "log": "LN", "maximum": "MAX", "minimum": "MIN"}
_UFUNCS: dict[str, Callable[..., Term]] = {
    "add": partial(_arithmetic, "+", _ZERO),
    "subtract": partial(_arithmetic, "-", _ZERO),
    "multiply": partial(_arithmetic, "*", _ONE),
    "divide": partial(_arithmetic, "/", _ONE),
    "power": partial(call, "POWER"),
    "negative": partial(call, "-", 0),
    "ceil": lambda x: -np.floor(-x),
    # Excel lacks these two. Near zero, two terms of the series are exact to 1e-10.
    "expm1": lambda x: when(abs(x) < 1e-5, x * (1 + x / 2), np.exp(x) - 1),
    "log1p": lambda x: when(abs(x) < 1e-5, x * (1 - x / 2), np.log(1 + x)),
    "isnan": partial(call, "ISERROR"),
    "isfinite": lambda x: abs(x) < HUGE,
    "bitwise_and": every,
    "bitwise_or": some,
    "invert": negate,
    **{name: partial(call, name.upper()) for name in ("exp", "gamma", "log10", "sign", "sqrt")},
    **{name: partial(call, head) for name, head in _FUNCTIONS.items()},
    **{name: partial(_comparison, head) for name, head in (_COMPARISONS | {"not_equal": "<>"}).items()},
}
# These take over when a function of numpy or a hook of the model meets a term.
STAND_INS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.interp: _interpolated,
    np.round: round,
    np.clip: lambda x, low, high: np.minimum(np.maximum(x, low), high),
    np.shape: lambda x: x.shape,
    np.broadcast_to: lambda x, shape: x,
}
