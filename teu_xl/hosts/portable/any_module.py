"""These classes take the place of a module while a formula is recorded.

The solvers and the keys are traced once for each number of stages. A module goes into such a step as all the
numbers that it holds, so a copy with changed numbers is traced as changed. A cooler travels as one row.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property
from itertools import count, islice
from typing import Any

from teu_xl.functions.arguments.module import Chosen
from teu_xl.functions.core.module_keys import ModuleQuantities
from teu_xl.hosts.portable import part_rows, recording
from teu_xl.hosts.portable.part_rows import LEGS, SIDES, field, number_or_nan, words
from teu_xl.hosts.portable.shared_steps import Parts, Undecided, by_attributes, shared, taken_apart
from teu_xl.hosts.portable.terms import Term, Traced, Untraceable, call, named
from teu_xl.model.arrays import NAN, Array, floats
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.cooler import Cooler, Couple
from teu_xl.model.modules.catalogue import Part
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.stack import ModuleStage, Stack, Totals

_OF_A_COOLER = tuple(each.name for each in fields(Cooler) if each.name not in ("stages", "l_s"))
_OF_A_COUPLE = ("t_cold", "t_hot", "seebeck", "resistance", "z")
_OF_A_STAGE = ("b", "couples", "q0")


class AnyPart(Chosen):
    """The part in a row of `part_rows`. If `stages` is None, it may have any number of stages."""

    def __init__(self, row: Term, stages: int | None) -> None:
        facts: dict[str, Any] = {name: words(row, name) for name in ("name", "maker", "source")}
        facts |= {side: number_or_nan(field(row, side)) for side in SIDES}
        super().__init__(Part(sheet=part_rows.sheet(row, stages), **facts), module_of(row, stages))
        self.row = row

    @property
    def doubts(self) -> list[Any]:
        return [part_rows.doubts()(self.row)]


class AnyModule(Module, Traced):
    """A module whose numbers are terms."""


class _AnyStages(AnyModule, Undecided):
    """A module whose number of stages is a term too."""

    @property
    def variant_number(self) -> Any:  # type: ignore[override]
        return self.stages

    def variants(self) -> Sequence[Module]:
        return [_with_stages(AnyModule, self, stages) for stages in range(1, MOST_STAGES + 1)]


def module_of(row: Term, stages: int | None) -> Module:
    """Return the module in a row of `part_rows`. If `stages` is None, it may have any number of stages."""
    # The row holds the legs that the fit gave, so the fit is not traced.
    module = AnyModule(*part_rows.sheet(row, stages or 1), _totals=Totals(*[NAN] * len(Totals._fields)))
    legs: Any = [field(row, name) for name in LEGS]
    module._stack = _Stack._make([*legs, floats(module.stages)])
    module.couples = module._stack.couples
    return module if stages else _with_stages(_AnyStages, module, field(row, "stages"))


def _with_stages(kind: type[Module], module: Module, stages: Any) -> Module:
    copy = object.__new__(kind)
    vars(copy).update(vars(module), stages=stages, _stack=module._stack._replace(stages=floats(stages)))
    return copy


@dataclass(frozen=True)
class _ModuleOf:
    """Builds a module whose number of stages stays a constant of the trace."""

    build: Callable[[list[Any]], Module]
    stages: int

    def __call__(self, values: list[Any]) -> Module:
        return _with_stages(AnyModule, self.build(values), self.stages)


@taken_apart.register
def _(module: AnyModule) -> Parts:
    build, parts = by_attributes(module)
    return Parts(build if isinstance(module, Undecided) else _ModuleOf(build, module.stages), parts)


class _Stack(Stack):
    def _ratios(self) -> list[Array]:
        if isinstance(self.stages, Term):
            raise Untraceable("the stages of a module, outside a function that is marked traced_once")
        return super()._ratios()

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
    """Keeps the results that are asked for many times, which shortens the tracing."""

    @cached_property
    def lambda_rel(self) -> Array:
        return super().lambda_rel

    @cached_property
    def q_hot(self) -> Array:
        return super().q_hot


def _cells(row: Term) -> Iterator[Any]:
    return (call("INDEX", row, 1, place) for place in count(1))


@dataclass(frozen=True)
class _CoolerOf:
    stages: int

    def __call__(self, rows: list[Any]) -> Cooler:
        cells = _cells(rows[0])

        def taken(names: Sequence[str]) -> dict[str, Any]:
            return dict(zip(names, cells, strict=False))

        own = taken(_OF_A_COOLER)
        climb = [_Stage(Couple(**taken(_OF_A_COUPLE)), **taken(_OF_A_STAGE)) for _ in range(self.stages)]
        return Cooler(tuple(climb), NAN, **own)


@taken_apart.register
def _(cooler: Cooler) -> Parts:
    if type(cooler) is not Cooler or any(type(stage) not in (ModuleStage, _Stage) for stage in cooler.stages):
        raise Untraceable("a cooler or a stage of a new kind, whose own numbers would be lost")
    numbers: list[Any] = [getattr(cooler, name) for name in _OF_A_COOLER]
    for stage in cooler.stages:
        numbers += [getattr(stage.couple, name) for name in _OF_A_COUPLE]
        numbers += [getattr(stage, name) for name in _OF_A_STAGE]
    # A cooler that was only just read from a row needs no new row.
    source: Term = numbers[0].parts[0] if numbers[0].parts else numbers[0]
    unchanged = all(number is cell for number, cell in zip(numbers, _cells(source), strict=False))
    return Parts(_CoolerOf(len(cooler.stages)), [source if unchanged else call("HSTACK", *numbers)])


@taken_apart.register
def _(part: AnyPart) -> Parts:
    return Parts(_PartOf(part.part.sheet.stages), [part.row, part.model])


@dataclass(frozen=True)
class _PartOf:
    stages: int

    def __call__(self, parts: list[Any]) -> AnyPart:
        part = AnyPart(parts[0], self.stages)
        part.model = parts[1]
        return part


@taken_apart.register
def _(quantities: ModuleQuantities) -> Parts:
    # `values` only adds rows to "all". Without it, all the functions of modules share one trace of their keys.
    return by_attributes(quantities, values={})


@recording.outcome_of_key.register
def _(result: ModuleQuantities, why: Term, key: Term, keys: Sequence[str], doubts: Term) -> Any:
    return shared(_module_key, result, why, key, tuple(keys), doubts)


def _module_key(*inputs: Any) -> Term:
    return recording.outcome_of_key.dispatch(object)(*inputs)
