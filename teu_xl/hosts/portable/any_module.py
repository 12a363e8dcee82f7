"""What takes the place of a module. The solvers and the keys are traced once for each number of stages.

A named LAMBDA gives one value, so a stage or a cooler travels between them as a row of numbers.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from itertools import count, islice
from typing import Any, cast

from teu_xl.functions.arguments.module import Chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.module_keys import ModuleQuantities
from teu_xl.hosts.portable import part_rows, recording
from teu_xl.hosts.portable.part_rows import LEGS, SIDES, field, number_or_nan, words
from teu_xl.hosts.portable.terms import Term, call, named
from teu_xl.model.arrays import NAN, Array, Symbol, floats
from teu_xl.model.cooler import Cooler, Couple
from teu_xl.model.modules.catalogue import Part
from teu_xl.model.modules.datasheet_fit import Ratings
from teu_xl.model.modules.heat_sink import Boundary
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.stack import ModuleStage, Stack, Totals

_OF_A_COUPLE = ("t_cold", "t_hot", "seebeck", "resistance", "z")
_OF_A_STAGE = ("b", "couples", "q0")


class AnyPart(Chosen):
    """The part in that row, if it has that many stages."""

    def __init__(self, row: Term, stages: int) -> None:
        facts: dict[str, Any] = {name: words(row, name) for name in ("name", "maker", "source")}
        facts |= {side: number_or_nan(field(row, side)) for side in SIDES}
        super().__init__(Part(sheet=part_rows.sheet(row, stages), **facts), AnyModule(row, stages))
        self._row = row

    @property
    def doubts(self) -> list[Any]:
        return [part_rows.doubts()(self._row)]


class AnyModule(Module, Symbol):
    def __init__(self, row: Term, stages: int) -> None:
        # The row holds what comes of the fit.
        super().__init__(*part_rows.sheet(row, stages), _totals=Totals(*[NAN] * len(Totals._fields)))
        legs: Any = [field(row, name) for name in LEGS]
        self._stack = _Stack._make([*legs, floats(stages)])
        self.row, self.couples = row, self._stack.couples

    def take_over(self, function: Callable[..., Any], *inputs: Any) -> Any:
        """`function` takes a module, perhaps a boundary, and numbers. It gives a cooler or ratings."""
        _, *given = inputs
        bounded = isinstance(given[0], Boundary)
        numbers = [*given[0], *given[1:]] if bounded else given
        row = _solver(function, self.stages, bounded, len(numbers))(self.row, *numbers)
        if function.__annotations__["return"] is Ratings:
            return Ratings._make(map(number_or_nan, islice(_cells(row), len(Ratings._fields))))
        return _unpacked(row, self.stages)


@cache
def _solver(function: Callable[..., Any], stages: int, bounded: bool, arity: int) -> Callable[..., Term]:
    def solve(row: Term, *numbers: Any) -> Term:
        cut = len(Boundary._fields)
        given = [Boundary(*numbers[:cut]), *numbers[cut:]] if bounded else numbers
        found = function(AnyModule(row, stages), *given)
        if isinstance(found, Cooler):
            return _packed(found)
        return call("HSTACK", *(call("IFERROR", each, "") for each in found))

    return named(function.__name__, 1 + arity, solve)


class _Stack(Stack):
    def lifting(self, couples: Array, q0: Array, current: Array, t_cold: Array) -> ModuleStage:
        t_hot, q_hot = islice(_cells(_lifting()(*self[:3], couples, q0, current, t_cold)), 2)
        couple = self.couple(t_cold, t_hot)
        stage = _Stage(couple, current / couple.i_max, couples, q0)
        vars(stage).update(q_hot=q_hot)
        return stage


@cache
def _lifting() -> Callable[..., Term]:
    def lift(seebeck: Array, resistance: Array, conductance: Array, *given: Array) -> Term:
        stage = Stack(seebeck, resistance, conductance, NAN, NAN, NAN).lifting(*given)
        return call("HSTACK", stage.couple.t_hot, stage.q_hot)

    return named("lifting", 7, lift)


class _Stage(ModuleStage):
    """Keeps what is asked for again and again."""

    @cached_property
    def lambda_rel(self) -> Array:
        return super().lambda_rel

    @cached_property
    def q_hot(self) -> Array:
        return super().q_hot


def _cells(row: Term) -> Iterator[Any]:
    return (call("INDEX", row, 1, place) for place in count(1))


def _packed(cooler: Cooler) -> Term:
    numbers: list[Any] = [cooler.current, cooler.modules]
    for stage in cooler.stages:
        numbers += [getattr(stage.couple, name) for name in _OF_A_COUPLE]
        numbers += [getattr(stage, name) for name in _OF_A_STAGE]
    # One that was just unpacked is still there.
    source: Term = numbers[0].parts[0] if numbers[0].parts else numbers[0]
    unchanged = all(number is cell for number, cell in zip(numbers, _cells(source), strict=False))
    return source if unchanged else call("HSTACK", *numbers)


def _unpacked(row: Term, stages: int) -> Cooler:
    cells = _cells(row)
    current, modules = islice(cells, 2)

    def taken(names: Sequence[str]) -> dict[str, Any]:
        return dict(zip(names, cells, strict=False))

    climb = tuple(_Stage(Couple(**taken(_OF_A_COUPLE)), **taken(_OF_A_STAGE)) for _ in range(stages))
    return Cooler(climb, NAN, current, modules)


@recording.outcome_of_key.register
def _(result: ModuleQuantities, why: Term, key: Term, keys: Sequence[str], doubts: Term) -> Term:
    module = cast(AnyModule, result._module)
    t_object = result.get("t_cold", Checks(1, explaining=False, cautious=False))
    given = (module.row, _packed(result.cooler), t_object, result.lambda0, result.hours)
    return _keyed(module.stages, tuple(keys))(why, key, doubts, *given)


@cache
def _keyed(stages: int, keys: tuple[str, ...]) -> Callable[..., Term]:
    def outcome(why: Term, key: Term, doubts: Term, row: Term, cooler: Term, *others: Any) -> Term:
        result = ModuleQuantities(AnyPart(row, stages), _unpacked(cooler, stages), *others)
        return recording.outcome_of_key.dispatch(object)(result, why, key, keys, doubts)

    return named("module_key", 8, outcome)
