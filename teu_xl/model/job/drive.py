"""How the modules meet one case on a regulated current, on unfiltered PWM, or under a thermostat."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import ONE, ZERO, Array, Mask, both, either, floats, quietly, traced_once, where
from teu_xl.model.cooler import Cooler
from teu_xl.model.job.cases import Cases
from teu_xl.model.modules.heat_sink import Boundary, hold, modelled, on_current, on_supply
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.pwm import hold_on_pwm
from teu_xl.model.modules.ranking import keeps_limit

_NEGLIGIBLE_SHARE_OF_I_MAX = 1e-9


class Limit(IntEnum):
    """What keeps a part from fitting a job. `Assembly.limit` is one of these numbers.

    With REACH, no current holds the setpoint. With SUPPLY_LOW, the supply cannot drive the current that would.
    With SUPPLY_HIGH, PWM or a thermostat switches so high a voltage that the module's own heat defeats it.
    The others name a rating or a setting that is exceeded.

    Examples
    --------
    >>> from teu_xl.model import Case, Settings, evaluate_job
    >>> assembly = evaluate_job("TEC1-12706", [Case(20, 278.15, 298.15)], Settings(r_sink=0.2, supply=5))
    >>> Limit(assembly.limit).name
    'SUPPLY_LOW'
    """

    NONE = 0
    REACH = 1
    SUPPLY_LOW = 2
    SUPPLY_HIGH = 3
    I_MAX = 4
    T_MAX = 5
    MAX_CURRENT = 6
    MAX_VOLTAGE = 7
    SIZE = 8
    MAX_STAGES = 9


class Setup(NamedTuple):
    """What surrounds the modules. Each `working` one has at most `voltage` across it.

    `dead` ones pump nothing, and still conduct heat. `resistance` and `conductance` are factors on R and K.
    """

    working: Array
    dead: Array
    r_sink: Array
    r_cold: Array
    voltage: Array
    resistance: Array
    conductance: Array
    is_pwm: Mask
    is_thermostat: Mask
    only_cools: Mask

    def applied_to(self, module: Module) -> Module:
        """Return a working module with its factors, and with its share of the dead modules' conductance."""
        return module.scaled(self.resistance, self.conductance * (1 + self.dead / self.working))


class OperatingPoint(NamedTuple):
    """The modules in one case. Current, voltage and temperatures are those while the drive is on.

    `power` and `lambda_rel` are means over the time, for all modules together. `t_face` is the hottest
    junction, and `t_face_idle` the same while a thermostat is open. `swing` is that of one switching.
    """

    current: Array
    voltage: Array
    power: Array
    duty: Array
    t_cold: Array
    t_hot: Array
    t_face: Array
    t_face_idle: Array
    swing: Array
    lambda_rel: Array
    limit: Array

    @classmethod
    def of(cls, cooler: Cooler) -> "OperatingPoint":
        """Describe a cooler whose temperatures are steady."""
        t_cold, *_, t_hot = cooler.temperatures
        electrical = cooler.current_while_on, cooler.voltage, cooler.power, cooler.duty
        point = cls(*electrical, t_cold, t_hot, cooler.t_face, cooler.t_face, ZERO, cooler.lambda_rel, ZERO)
        return point.unless(cooler.feasible, Limit.REACH)

    @property
    def t_hottest(self) -> Array:
        """The hottest junction, whether the drive is on or off."""
        return np.maximum(self.t_face, self.t_face_idle)

    @property
    def is_held(self) -> Mask:
        return (self.limit < Limit.REACH) | (self.limit > Limit.SUPPLY_HIGH)

    def unless(self, ok: Mask, limit: Limit) -> "OperatingPoint":
        """Record the limit wherever `ok` is false, and no earlier limit is recorded."""
        return self._replace(limit=where((self.limit > 0) | ok, self.limit, floats(int(limit))))


@traced_once
@quietly
def operate(module: Module, case: Cases, setup: Setup) -> OperatingPoint:
    """Return the operating point that holds the case's setpoint with the least current or duty."""
    module = setup.applied_to(module)
    sink = case.ambient, setup.r_sink, setup.working

    def switched_off() -> OperatingPoint:
        temperatures = case.ambient, case.ambient, case.ambient, case.ambient
        return OperatingPoint(ZERO, ZERO, ZERO, ZERO, *temperatures, ZERO, ZERO, ZERO)

    def floating() -> OperatingPoint:
        # The load is the one at the setpoint. As the object falls towards the ambient, a loss of heat ends.
        idle = on_current(module, Boundary.loaded(np.maximum(case.load, 0)), ZERO, *sink)
        return OperatingPoint.of(modelled(module, idle))._replace(voltage=ZERO, duty=ZERO)

    def running() -> OperatingPoint:
        floats_free = both(setup.only_cools, lambda: ~needs_cooling(module, case, setup))
        return either(floats_free, floating, lambda: _held(module, case, setup))

    return either(case.is_off, switched_off, running)


@traced_once
@quietly
def with_leak_as_load(module: Module, case: Cases, setup: Setup, t_cold: Array, t_hot: Array) -> Cases:
    """Return the case with the heat that the dead modules conduct between those faces added to its load."""
    dead = on_current(module.scaled(ONE, setup.conductance), Boundary.held(t_cold), ZERO, t_hot, ZERO, ONE)
    leak = -setup.dead * dead.q0
    # That heat passes through neither thermal resistance, so both temperatures are moved to make up for it.
    setpoint, ambient = case.setpoint + leak * setup.r_cold, case.ambient - leak * setup.r_sink
    return case._replace(load=case.load + leak, setpoint=setpoint, ambient=ambient)


def needs_cooling(module: Module, case: Cases, setup: Setup) -> Mask:
    """Tell whether the object would settle above its setpoint with no current."""
    return ~(_idle(module, case, setup).q0 >= case.load)


def _idle(module: Module, case: Cases, setup: Setup) -> Cooler:
    """Return the balance with no current and the object at its setpoint."""
    held = Boundary.held(case.setpoint, setup.r_cold)
    return on_current(module, held, ZERO, case.ambient, setup.r_sink, setup.working)


def _held(module: Module, case: Cases, setup: Setup) -> OperatingPoint:
    """Solve for a regulated current first. Where even that fails, no other drive can do better."""
    demand = case.load, case.setpoint, case.ambient, setup.r_sink, setup.working, setup.r_cold
    regulated = OperatingPoint.of(hold(module, *demand))
    draws_current = abs(regulated.current) > _NEGLIGIBLE_SHARE_OF_I_MAX * module.rated.i_max
    regulated = regulated._replace(duty=where(draws_current, ONE, ZERO))
    regulated = regulated.unless(keeps_limit(regulated.voltage, setup.voltage), Limit.SUPPLY_LOW)

    def switched() -> OperatingPoint:
        voltage = np.sign(regulated.current) * setup.voltage
        point = either(
            setup.is_pwm,
            lambda: OperatingPoint.of(hold_on_pwm(module, voltage, regulated.current, *demand)),
            lambda: _under_thermostat(module, case, setup, voltage),
        )
        # With too much voltage, the heat of the current outweighs what it pumps, at any duty.
        holds = (point.duty >= 0) & keeps_limit(point.duty, 1 + 1e-6) & (point.limit == Limit.NONE)
        return point._replace(limit=ZERO).unless(holds, Limit.SUPPLY_HIGH)

    switches = (setup.is_pwm | setup.is_thermostat) & draws_current & (regulated.limit == Limit.NONE)
    return either(switches, switched, lambda: regulated)


def _under_thermostat(module: Module, case: Cases, setup: Setup, voltage: Array) -> OperatingPoint:
    """The object stays at its setpoint, and the sink settles both while on and while off."""
    held = Boundary.held(case.setpoint, setup.r_cold)
    on = modelled(module, on_supply(module, held, voltage, case.ambient, setup.r_sink, setup.working))
    off = _idle(module, case, setup)
    duty = (case.load - off.q0) / (on.q0 - off.q0)
    cold_swing, hot_swing = (abs(on.temperatures[face] - off.temperatures[face]) for face in (0, -1))
    return OperatingPoint.of(on)._replace(
        power=duty * on.power,
        duty=duty,
        t_face_idle=off.t_face,
        swing=np.maximum(cold_swing, hot_swing),
        lambda_rel=duty * on.lambda_rel,
    )
