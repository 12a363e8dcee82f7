"""A step of the model that is marked `traced_once`, as one named LAMBDA that all its callers share.

A LAMBDA takes single values and returns one value. So the step's inputs are taken apart into their numbers,
and its results travel back as one row.
"""

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache, partial, singledispatch
from typing import Any, NamedTuple

import numpy as np

from teu_xl.hosts.portable import terms
from teu_xl.hosts.portable.terms import NAN, Term, Untraceable, call, choose, lift, sealed
from teu_xl.model.arrays import either, traced_once

_MISSING = "?"  # Stands for an error in a row, since one engine's HSTACK fails as a whole on an error.
_CELLS: dict[Term, Term] = {}  # The cell that each unpacked number came from.


class Parts(NamedTuple):
    """A value taken apart. `build` makes it again from a list of such parts, and must compare by value."""

    build: Callable[[list[Any]], Any]
    parts: Sequence[Any]


@singledispatch
def taken_apart(value: Any) -> Parts:
    """Take a value apart. A word, a plain bool or None has no parts, and is a constant of the trace."""
    if not (value is None or isinstance(value, bool | str | Enum)):
        raise Untraceable(f"a {type(value).__name__} as the input or result of a step")
    return Parts(_Constant(value), ())


@taken_apart.register
def _(value: tuple) -> Parts:  # type: ignore[type-arg]
    return Parts(getattr(type(value), "_make", tuple), value)


@taken_apart.register
def _(value: dict) -> Parts:  # type: ignore[type-arg]
    return Parts(dict, list(value.items()))


def by_attributes(value: object, only: Collection[str] = (), **changes: Any) -> Parts:
    """Take an object apart into its attributes. If `only` some are kept, a step that uses another one fails."""
    kept = {name: each for name, each in vars(value).items() if name in only or not only}
    return Parts(_Instance(type(value)), [kept | changes])


@dataclass(frozen=True)
class _Instance:
    kind: type

    def __call__(self, parts: list[Any]) -> Any:
        built: Any = object.__new__(self.kind)
        vars(built).update(parts[0])
        return built


@dataclass(frozen=True)
class _Constant:
    value: Hashable

    def __call__(self, _: list[Any]) -> Hashable:
        return self.value


class Layout(NamedTuple):
    """How a value is made from its numbers. None stands for one number."""

    build: Callable[[list[Any]], Any]
    parts: tuple["Layout | None", ...]


def flattened(value: Any) -> tuple[Layout | None, list[Term]]:
    """Return the layout of a value, and its numbers in order."""
    if isinstance(value, Term | int | float | np.generic) and not isinstance(value, bool | str | Enum):
        return None, [lift(value)]
    build, parts = taken_apart(value)
    found = [flattened(part) for part in parts]
    return Layout(build, tuple(layout for layout, _ in found)), [each for _, own in found for each in own]


def rebuilt(
    layout: Layout | None, numbers: Iterator[Term], change: Callable[[Any], Any] = lambda x: x
) -> Any:
    """Undo `flattened`, passing each value that is built through `change`."""
    if layout is None:
        return next(numbers)
    return change(layout.build([rebuilt(part, numbers, change) for part in layout.parts]))


def packed(numbers: Sequence[Term]) -> Term:
    """Join numbers into one value. A single one is left as it is, and may itself be a row."""
    if len(numbers) == 1:
        return numbers[0]
    cells = [_storable(number) for number in numbers]
    row = cells[0].parts[0] if cells[0].head == "INDEX" else None
    return (
        row if row is not None and _are_same(numbers, unpacked(row, len(cells))) else call("HSTACK", *cells)
    )


def _are_same(numbers: Sequence[Term], others: Sequence[Term]) -> bool:
    return all(number is other for number, other in zip(numbers, others, strict=True))


def _storable(number: Term) -> Term:
    if number.head == terms.LITERAL:
        return lift(_MISSING) if number is NAN else number
    return _CELLS[number] if number in _CELLS else call("IFERROR", number, _MISSING)


def unpacked(rows: Term, width: int, row: Any = 1) -> list[Term]:
    """Undo `packed`. TRUE and FALSE come back as 1 and 0, which serve as well."""
    if width == 1 and isinstance(row, int):
        return [rows]
    cells = [call("INDEX", rows, row, place) for place in range(1, width + 1)]
    numbers = [call("IFERROR", call("+", cell, 0), NAN) for cell in cells]
    _CELLS.update(zip(numbers, cells, strict=True))
    return numbers


class Undecided:
    """An input that leaves something open, such as a module's number of stages.

    A step that cannot be traced on it is traced on each of its `variants`, and `variant_number` picks one, from 1.
    """

    variant_number: Term

    def variants(self) -> Sequence[Any]:
        raise NotImplementedError


class _Step(NamedTuple):
    formula: Callable[..., Term]
    used: tuple[int, ...]  # The places of the input numbers that the formula takes.
    result: Layout | None
    width: int


def shared(function: Callable[..., Any], *inputs: Any, **options: Any) -> Any:
    """Return `function(*inputs, **options)`, as a call of a name that is traced once for each layout of inputs."""
    layout, numbers = flattened((inputs, options))
    step = _step(function, layout, len(numbers))
    row = step.formula(*(numbers[place] for place in step.used))
    return rebuilt(step.result, iter(unpacked(row, step.width)))


@cache
def _step(function: Callable[..., Any], layout: Layout, count: int) -> _Step:
    results: set[tuple[Layout | None, int]] = set()

    def run(numbers: Sequence[Term], settle: Callable[[Any], Any]) -> Term:
        inputs, options = rebuilt(
            layout, iter(numbers), lambda value: settle(value) if isinstance(value, Undecided) else value
        )
        result, found = flattened(function(*inputs, **options))
        results.add((result, len(found)))
        if len(results) > 1:
            raise Untraceable(f"{function.__name__}, whose result is laid out differently in each variant")
        return packed(found)

    def body(*numbers: Term) -> Term:
        undecided: list[Undecided] = []

        def note(value: Undecided) -> Undecided:
            undecided.append(value)
            return value

        try:
            return run(numbers, note)
        except Untraceable:
            if len({each.variant_number for each in undecided}) != 1:
                raise
        places = range(len(undecided[0].variants()))
        rows = [sealed(run(numbers, partial(_variant, place)), is_rare=place > 0) for place in places]
        return choose(undecided[0].variant_number, rows)

    *parameters, value = terms.function(count, body, terms.LAMBDA).parts
    used = tuple(place for place, each in enumerate(parameters) if each in value.free)
    definition = terms.term(terms.LAMBDA, [*(parameters[place] for place in used), value])
    return _Step(terms.name_for(function.__name__.strip("_"), definition), used, *results.pop())


def _variant(place: int, value: Undecided) -> Any:
    return value.variants()[place]


def _either(condition: Term, yes: Callable[[], Any], no: Callable[[], Any]) -> Any:
    """Choose between whole rows, so that the sheet works out only the side that it needs.

    The model puts the special case first, so that side is taken to be the rare one.
    """
    if condition.head == terms.LITERAL:
        return yes() if condition.value else no()
    (layout, numbers), (other_layout, others) = flattened(_as_term(yes())), flattened(_as_term(no()))
    if layout != other_layout:
        raise Untraceable("a choice between results that are laid out differently")
    return rebuilt(
        layout,
        iter(
            unpacked(
                terms.when(condition, sealed(packed(numbers), is_rare=True), sealed(packed(others))),
                len(numbers),
            )
        ),
    )


def _as_term(value: Any) -> Any:
    return lift(value) if isinstance(value, bool) else value


terms.STAND_INS.update({traced_once: shared, either: _either})
