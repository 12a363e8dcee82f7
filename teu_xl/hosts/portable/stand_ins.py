"""These stand-ins take the place of a solver, a mode or a material at the model's hooks."""

from collections.abc import Callable
from functools import partial, reduce
from operator import add
from typing import Any

import numpy as np

from teu_xl.hosts.portable.messages import as_value
from teu_xl.hosts.portable.shared_steps import by_attributes, taken_apart
from teu_xl.hosts.portable.terms import (
    HUGE,
    NAN,
    STAND_INS,
    NeedsAddIn,
    Term,
    call,
    choose,
    function,
    named,
    table,
    when,
)
from teu_xl.model import materials
from teu_xl.model.arrays import Symbol, floats
from teu_xl.model.job.condition import Condition
from teu_xl.model.job.settings import Settings
from teu_xl.model.materials import GRADES, Material, Properties
from teu_xl.model.modes import choose_b, is_exact
from teu_xl.model.reliability import lifetime as life
from teu_xl.model.reliability.redundancy import at_least
from teu_xl.model.search import solvers

MOST_DESIGNED_STAGES = 2  # More could be traced, but would double the size of every portable book.


class AnyMode(Symbol):
    """A mode as `ChoiceReader` reads it. One trace serves all modes, since only a stage's B differs."""

    def __init__(self, code: Term, modes: list[Any], exact: bool) -> None:
        self._code, self._modes, self._exact = code, modes, exact

    def take_over(self, function: Callable[..., Any], *inputs: Any) -> Term:
        _, couple, stages = inputs
        if stages > (1 if self._exact else MOST_DESIGNED_STAGES):
            raise NeedsAddIn("the exact optimum of a cascade, or a design of many stages")
        by_name = [
            NAN if stages > 1 and is_exact(mode) else choose_b(mode, couple, stages) for mode in self._modes
        ]
        return when(call("<", self._code, 0), choose(-self._code, by_name), self._code)


class TableMaterial(Material):
    """A material whose properties are rows of T, e, σ and z, in a range or an array."""

    def __init__(self, rows: Term) -> None:
        self._rows, count = rows, call("ROWS", rows)
        single = call("=", count, 1)
        limits: Any = (
            when(single, 0, call("INDEX", rows, 1, 1)),
            when(single, HUGE, call("INDEX", rows, count, 1)),
        )
        self.t_min, self.t_max = limits

    def at(self, t_mean: Any) -> Properties:
        columns: Any = [call("TEU._interpolate", self._rows, t_mean, column) for column in (2, 3, 4)]
        return Properties(*columns)


def material_rows(name: str, among: Any = ()) -> Term:
    """Tabulate a named material at its own temperatures, and at those of the materials that it is mixed with."""
    temperatures = np.unique(np.concatenate([materials.named(each).rows[:, 0] for each in (name, *among)]))
    return table(np.column_stack([temperatures, *materials.named(name).at(floats(temperatures))]).tolist())


def _graded_rows(z: Any) -> Any:
    weights = materials.grade_weights(z)
    return reduce(
        add, [weight * material_rows(name, GRADES) for weight, name in zip(weights, GRADES, strict=True)]
    )


graded_rows = named("grade", 1, _graded_rows)


def _solver(name: str) -> Callable[..., Term]:
    return lambda residual, *others: call(name, function(1, residual), *others)


def _edge(passes: Callable[[Any], Any], low: Any, high: Any) -> Term:
    def halve(last: Term, halvings: Term) -> Term:
        trial = last + (high - low) / 2**halvings
        return when(passes(trial), trial, last)

    return call("REDUCE", low, call("SEQUENCE", solvers.HALVINGS), function(2, halve))


taken_apart.register(Settings, by_attributes)
taken_apart.register(Condition, partial(by_attributes, only=("_module", "_settings", "_setup")))
STAND_INS.update(
    {
        solvers.find_root: _solver("TEU._root"),
        solvers.find_first_root: _solver("TEU._first_root"),
        solvers.find_edge: _edge,
        at_least: partial(call, "TEU._at_least"),
        np.where: lambda condition, yes, no: when(condition, as_value(yes), as_value(no)),
        materials.grade: lambda z: TableMaterial(graded_rows(z)),
        life.gamma: lambda x: call("GAMMA", x),
    }
)
