"""The functions of modules that one can buy, and of the heat sinks that they sit on."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from teu_xl import model
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.cooler import HOURS, LAMBDA0, T_HOT
from teu_xl.functions.arguments.heat_sink import COUNT, LOAD, R_COLD, R_SINK, T_AMBIENT, T_OBJECT, VOLTAGE
from teu_xl.functions.arguments.kinds import Number
from teu_xl.functions.arguments.module import MODULE, Chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Quantities, what
from teu_xl.functions.core.module_keys import PART_KEYS, RATING_KEYS, WHAT, ModuleQuantities
from teu_xl.functions.messages import modules as reasons
from teu_xl.model.arrays import ONE, ZERO, Array, floats
from teu_xl.model.modules import heat_sink, pwm
from teu_xl.model.modules.heat_sink import Boundary

TOPIC = Topic(50, "Real modules")
_CURRENT = Number("current", "Current, in A. A negative one heats the object.", units.CURRENT, signed=True)
_RATED_AT = replace(
    T_HOT, help=f"{T_HOT.help} If it is left out, the datasheet's own is used.", optional=True
)
_DUTY = Number(
    "duty",
    "The duty of unfiltered PWM of that voltage, from 0 to 1. Default 1. Current, power and heat are then means.",
    units.RATIO,
    zero=True,
    most=1,
    optional=True,
    default=1.0,
)
_SINK = (T_AMBIENT, R_SINK, COUNT, R_COLD, LAMBDA0, HOURS)


@declare(TOPIC, (what(RATING_KEYS | PART_KEYS), MODULE, _RATED_AT), ("q_max", "TEC1-12706", 320))
def TEU_RATING(checks: Checks, module: Chosen, t_hot: Array | None) -> Quantities:
    """A module's datasheet rating, moved to another hot side; or its maker, size, temperature limit or source."""
    part, fitted = module.part, module.model
    if t_hot is not None:
        reasons.covered(checks, "t_hot", t_hot, fitted._ceiling)
    for words in module.doubts if checks.cautious else ():
        checks.remark(words)

    def rating(key: str) -> Callable[[Checks], Array]:
        return lambda _: getattr(fitted.rated if t_hot is None else model.ratings(fitted, t_hot), key)

    def size(key: str) -> Callable[[Checks], Array]:
        def known(checks: Checks) -> Array:
            value = floats(getattr(part, key))
            checks.require(~np.isnan(value), f"This module's {key} is not known. See its datasheet.")
            return value

        return known

    facts = {"maker": part.maker, "stages": fitted.stages, "t_max": fitted.t_max, "source": part.source}
    sizes = {key: size(key) for key in ("width", "length", "height")}
    return Quantities({key: rating(key) for key in RATING_KEYS} | sizes | facts, tuple(RATING_KEYS))


@declare(TOPIC, (WHAT, MODULE, _CURRENT, T_OBJECT, T_HOT, LAMBDA0, HOURS), ("q0", "TEC1-12706", 3, 278, 305))
def TEU_MODULE(
    checks: Checks, module: Chosen, current: Array, t_cold: Array, t_hot: Array, lambda0: Array, hours: Array
) -> Quantities:
    """Any quantity of a module at a given current, between a cold-side and a hot-side temperature."""
    cooler = model.run(module.model, current, t_cold, t_hot)
    reasons.cannot_run(checks, cooler.feasible, module.model, current, t_cold, t_hot)
    return ModuleQuantities(module, cooler, t_cold, lambda0, hours, ("q0",))


@declare(
    TOPIC, (WHAT, MODULE, VOLTAGE, T_OBJECT, T_HOT, LAMBDA0, HOURS, _DUTY), ("q0", "TEC1-12706", 12, 278, 305)
)
def TEU_MODULE_V(
    checks: Checks,
    module: Chosen,
    voltage: Array,
    t_cold: Array,
    t_hot: Array,
    lambda0: Array,
    hours: Array,
    duty: Array,
) -> Quantities:
    """Any quantity of a module at a given voltage, between a cold-side and a hot-side temperature."""
    chopped = pwm.chopped(module.model, duty)
    current = (
        np.sign(duty) * heat_sink.on_supply(chopped, Boundary.held(t_cold), voltage, t_hot, ZERO, ONE).current
    )
    checks.caution(
        (voltage > 0) & (current < 0),
        "{:g} V is less than these temperatures generate, so the current runs backwards and nothing is cooled.",
        voltage,
    )
    cooler = model.run(chopped, current, t_cold, t_hot)
    checks.require(
        cooler.feasible | (duty == 1) | ~(t_cold < t_hot),
        "At a duty of {:g}, {:g} V pumps no heat from {:K} to {:K}. Raise duty or t_cold, or lower t_hot.",
        *(duty, voltage, t_cold, t_hot),
    )
    reasons.cannot_run(checks, cooler.feasible, module.model, current, t_cold, t_hot)
    return ModuleQuantities(module, pwm.pulsed(cooler, duty), t_cold, lambda0, hours, ("q0",))


@declare(TOPIC, (WHAT, MODULE, LOAD, T_OBJECT, *_SINK), ("current", "TEC1-12706", 22, 278, 298, 0.15))
def TEU_HOLD(
    checks: Checks,
    module: Chosen,
    q0: Array,
    t_cold: Array,
    t_ambient: Array,
    r_sink: Array,
    count: Array,
    r_cold: Array,
    lambda0: Array,
    hours: Array,
) -> Quantities:
    """Any quantity of a module on a heat sink, at the least current that holds the object at t_cold.

    Where the object would settle too cold, the current is negative and heats it.
    """
    job = (module.model, q0, t_cold, t_ambient, r_sink, count, r_cold)
    cooler = model.hold(*job)
    reasons.cannot_hold(checks, cooler.feasible, *job)
    return ModuleQuantities(module, cooler, t_cold, lambda0, hours, ("t_hot",))


@declare(TOPIC, (WHAT, MODULE, LOAD, VOLTAGE, *_SINK, _DUTY), ("t_cold", "TEC1-12706", 22, 12, 298, 0.15))
def TEU_DRIVE(
    checks: Checks,
    module: Chosen,
    q0: Array,
    voltage: Array,
    t_ambient: Array,
    r_sink: Array,
    count: Array,
    r_cold: Array,
    lambda0: Array,
    hours: Array,
    duty: Array,
) -> Quantities:
    """Any quantity of a module on a heat sink and a fixed supply, once its temperatures have settled."""
    reasons.covered(checks, "t_ambient", t_ambient, module.model._ceiling)
    chopped = pwm.chopped(module.model, duty)
    balance = heat_sink.on_supply(chopped, Boundary.loaded(q0), voltage, t_ambient, r_sink, count)
    cooler = heat_sink.modelled(module.model, balance)
    reasons.cannot_settle(checks, cooler.feasible, module.model, balance, voltage)
    t_object = cooler.temperatures[0] + q0 * r_cold
    checks.require(~(t_object <= 0), "The object would be below absolute zero. Check q0 and r_cold.")
    return ModuleQuantities(module, pwm.pulsed(cooler, duty), t_object, lambda0, hours, ("t_cold", "t_hot"))
