"""The heat balance of an object, its modules and their heat sink.

`count` modules share the load q0 (W), and the hot-side and cold-side thermal resistances r_sink and r_cold (K/W).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ONE, ZERO, Array, either, floats, quietly, traced_once, where
from teu_xl.model.cooler import Cooler, Stage
from teu_xl.model.modules.module import T_COLDEST, Module, ac_resistance
from teu_xl.model.modules.stack import ModuleStage, Stack
from teu_xl.model.reliability.lifetime import too_hot
from teu_xl.model.search.solvers import find_first_root, find_minimum


class Boundary(NamedTuple):
    """The condition at the cold side, which may fix its heat or temperature: of_heat·q0 + of_temperature·Tc = total."""

    of_heat: Array
    of_temperature: Array
    total: Array

    @classmethod
    def loaded(cls, q0: Array) -> "Boundary":
        return cls(ONE, ZERO, q0)

    @classmethod
    def held(cls, t_object: Array, r_cold: Array = ZERO) -> "Boundary":
        return cls(r_cold, ONE, t_object)


@traced_once
@quietly
def hold(
    module: Module,
    q0: ArrayLike,
    t_cold: ArrayLike,
    t_ambient: ArrayLike,
    r_sink: ArrayLike,
    count: ArrayLike = 1,
    r_cold: ArrayLike = 0,
) -> Cooler:
    """Find the least current with which modules on a heat sink hold an object at its setpoint.

    It solves Tc = t_cold − q0·r_cold and Th = t_ambient + r_sink·(q0 + power) together with the heat balance of
    each stage (docs/modules.md).

    Parameters
    ----------
    module : the `Module`.
    q0 : heat load, in W. It is negative if the object loses heat.
    t_cold : setpoint of the object, in K.
    t_ambient : temperature of the air or coolant, in K.
    r_sink, r_cold : hot-side and cold-side thermal resistance of the whole assembly, in K/W.
    count : modules that share the load and the heat sink.

    Returns
    -------
    The `Cooler`. Its current is negative if the object needs heating, and NaN if the setpoint is out of reach.

    Examples
    --------
    >>> round(float(hold(Module(6.1, 16, 61.4, 70), 0, 231, 300, 0).current))  # 1 K short of ΔTmax, near Imax
    5
    """
    q0, count = floats(q0), floats(count)
    stack, junction = module._stack.times(count), floats(t_cold) - q0 * floats(r_cold)
    couples, sink = stack.first_couples, (floats(t_ambient), floats(r_sink))

    def up_to(t1: Array) -> ModuleStage:
        return ModuleStage.loaded(stack.couple(junction, t1), couples, q0)

    def at(percent: Array) -> ModuleStage:
        return stack.lifting(couples, q0, percent * module.rated.i_max / 100, junction)

    # Both start where the current is about zero or heats, so the first balance has the least current.
    if module.stages == 1:
        idle = junction - np.maximum(q0, 0) / (2 * couples * stack.leg_at(junction)[2])
        stages = _balance(stack, up_to, np.maximum(idle, T_COLDEST), *sink)
    else:
        # A cascade is solved for its current, since T1 does not put its balances in order.
        heating = where(q0 < 0, up_to(junction).current, ZERO)
        stages = _balance(stack, at, 100 * heating / module.rated.i_max, *sink)
    return module._cooler(stages, stages[0].current, junction > 0, count)


@quietly
def drive(
    module: Module,
    q0: ArrayLike,
    voltage: ArrayLike,
    t_ambient: ArrayLike,
    r_sink: ArrayLike,
    count: ArrayLike = 1,
) -> Cooler:
    """Find where modules on a heat sink settle on a fixed voltage.

    It solves V = I·R + S·ΔT and Th = t_ambient + r_sink·(q0 + power) together with the heat balance of each
    stage (docs/modules.md).

    Parameters
    ----------
    module : the `Module`.
    q0 : heat load, in W. It is negative if the object loses heat.
    voltage : voltage on each module, in V. A negative one heats the object.
    t_ambient : temperature of the air or coolant, in K.
    r_sink : hot-side thermal resistance of the whole assembly, in K/W.
    count : modules that share the load and the heat sink.

    Returns
    -------
    The `Cooler`. Its results are NaN where a face would be beyond the temperatures that the model covers.

    Examples
    --------
    >>> round(float(drive(Module(6.1, 16, 61.4, 70), 0, 16, 300, 0).temperatures[0]))  # Vmax gives ΔTmax
    230
    """
    sink = floats(t_ambient), floats(r_sink), floats(count)
    return modelled(module, on_supply(module, Boundary.loaded(floats(q0)), floats(voltage), *sink))


def modelled(module: Module, cooler: Cooler) -> Cooler:
    """Return the cooler, with NaN where a temperature is beyond the model."""
    return module._cooler(list(cooler.stages), cooler.current, cooler.feasible, cooler.modules)


@traced_once
def on_supply(
    module: Module, boundary: Boundary, voltage: Array, t_ambient: Array, r_sink: Array, count: Array
) -> Cooler:
    """Return the balance at that voltage, even where a face is too hot to last."""
    stack, sink = module._stack.times(count), (t_ambient, r_sink)
    if module.stages == 1:
        of_a_leg = voltage / (2 * module.couples)
        stages = _balance(stack, lambda t1: _at_voltage(stack, boundary, of_a_leg, t1), t_ambient, *sink)
        return Cooler(tuple(stages), NAN, stages[0].current, count)

    # The solver counts in percent of about Imax, or of less under PWM. A higher start would overheat a poor sink.
    unit = 0.008 * module.rated.v_max / ac_resistance(module, module.t_rated)
    start = 50 * voltage / module.rated.v_max

    def stage(percent: Array, t1: Array) -> ModuleStage:
        return _at_current(stack, boundary, percent * unit, t1)

    def missing_voltage(percent: Array, t1: Array) -> Array:
        cooler = Cooler(tuple(stack.climb(stage(percent, t1))), NAN, NAN, count)
        return 100 * (voltage - cooler.voltage) / module.rated.v_max

    def t1_on_current(percent: Array) -> Array:
        return on_current(module, boundary, percent * unit / module.rated.i_max, *sink, count).temperatures[1]

    def current_at_t1(t1: Array) -> Array:
        return find_first_root(lambda percent: missing_voltage(percent, t1), start, 25)

    def by_temperature() -> _Unknowns:
        t1 = _balance(stack, lambda t1: stage(current_at_t1(t1), t1), t_ambient, *sink)[0].couple.t_hot
        return _Unknowns(current_at_t1(t1), t1)

    percent = find_first_root(lambda percent: missing_voltage(percent, t1_on_current(percent)), start, 25)
    # A fixed current that heats can run away where a fixed voltage is stable. Then T1 must lead the search.
    runs_away = np.isnan(percent) & (voltage < 0)
    first = stage(*either(runs_away, by_temperature, lambda: _Unknowns(percent, t1_on_current(percent))))
    return Cooler(tuple(stack.climb(first)), NAN, first.current, count)


class _Unknowns(NamedTuple):
    """A cascade's current in percent of Imax, and the hot side of its first stage."""

    percent: Array
    t1: Array


def coldest_on_sink(
    module: Module, q0: Array, t_ambient: Array, r_sink: Array, count: Array, within_ratings: bool = False
) -> Array:
    """Return the lowest cold-side temperature that any current gives, or NaN if the sink overheats at all of them."""

    def face(share: Array) -> Array:
        cooler = on_current(module, Boundary.loaded(q0), share, t_ambient, r_sink, count)
        t_cold, *_, t_hot = cooler.temperatures
        sound = ~too_hot(cooler.t_face, module.t_max) if within_ratings else t_cold > 0
        return where(module._covers(t_hot) & sound, t_cold, NAN)

    most = (1 if within_ratings else 2) + 0 * (module.rated.i_max + q0 + t_ambient + r_sink + count)
    return face(find_minimum(face, 0 * most, most))


def on_current(
    module: Module, boundary: Boundary, share: Array, t_ambient: Array, r_sink: Array, count: Array
) -> Cooler:
    """Return the balance at that share of Imax."""
    stack, current = module._stack.times(count), share * module.rated.i_max
    start = t_ambient if module.stages == 1 else _at_current(stack, boundary, ZERO, t_ambient).couple.t_cold
    stages = _balance(stack, lambda t1: _at_current(stack, boundary, current, t1), start, t_ambient, r_sink)
    return Cooler(tuple(stages), NAN, stages[0].current, count)


def _balance(
    stack: Stack, first: Callable[[Array], ModuleStage], start: Array, t_ambient: Array, r_sink: Array
) -> list[Stage]:
    """Return the stages whose heat the sink carries off. `first` gives the first stage from the one unknown."""

    def imbalance(unknown: Array) -> Array:
        last = stack.climb(first(unknown))[-1]
        return t_ambient + r_sink * last.q_hot - last.couple.t_hot

    # A cascade's imbalance is not convex, so its steps must be short.
    return stack.climb(first(find_first_root(imbalance, start, 1e3 if stack.stages.max() == 1 else 25)))


def _at_voltage(stack: Stack, boundary: Boundary, leg_voltage: Array, t1: Array) -> ModuleStage:
    """Return the first stage. V = I·R + e·(T1 − T0) makes T0 linear in I, so the boundary is a quadratic in I."""
    e, resistance, conductance = stack.leg_at(t1)
    of_leg, idle = 2 * stack.first_couples * boundary.of_heat, t1 - leg_voltage / e
    linear = of_leg * (e * idle + conductance * resistance / e) + boundary.of_temperature * resistance / e
    constant = boundary.total + of_leg * conductance * leg_voltage / e - boundary.of_temperature * idle
    current = 2 * constant / (linear + np.sqrt(linear * linear + 2 * of_leg * resistance * constant))
    return _at_current(stack, boundary, current, t1)


def _at_current(stack: Stack, boundary: Boundary, current: Array, t1: Array) -> ModuleStage:
    """Return the first stage. The heat that it pumps is linear in T0."""
    leg, of_leg = stack.leg_at(t1), 2 * stack.first_couples * boundary.of_heat
    level, slope = equations.heat_lifted(current, t1, t1, *leg), leg[0] * current + leg[2]
    unmet = boundary.total - of_leg * level - boundary.of_temperature * t1
    t0 = t1 + unmet / (of_leg * slope + boundary.of_temperature)
    stage = ModuleStage.driven(stack.couple(t0, t1), stack.first_couples, current)
    # A given load is returned exactly, with no rounding error.
    q0 = where(boundary.of_temperature == 0, boundary.total / boundary.of_heat, stage.q0)
    return ModuleStage(stage.couple, stage.b, stage.couples, q0)
