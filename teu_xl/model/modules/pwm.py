"""Modules on unfiltered PWM, which leaves them open-circuit between the pulses.

Peltier heat follows the mean current, and Joule heat the rms current. So at duty D a module behaves as one
whose resistance is R/D, at the full voltage. The current that is found is the mean.
"""

from dataclasses import replace

import numpy as np

from teu_xl.model.arrays import NAN, Array
from teu_xl.model.cooler import Cooler, Couple, Stage
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.stack import ModuleStage
from teu_xl.model.search.solvers import find_first_root

_LEAST_DUTY = 1e-12  # stands for an open circuit, whose resistance would be infinite


def chopped(module: Module, duty: Array) -> Module:
    """Return the module that behaves on a steady voltage as this one does on pulses of it."""
    return module.scaled(1 / np.maximum(duty, _LEAST_DUTY))


def pulsed(balance: Cooler, duty: Array) -> Cooler:
    """Turn the balance of a `chopped` module into that of the real one at that duty."""
    share = np.maximum(duty, _LEAST_DUTY)

    def while_on(stage: Stage) -> Stage:
        old = stage.couple
        couple = Couple(old.t_cold, old.t_hot, old.seebeck, old.resistance * share, old.z / share)
        return ModuleStage(couple, stage.b, stage.couples, stage.q0)

    stages = tuple(map(while_on, balance.stages))
    return replace(balance, stages=stages, current=balance.current * (duty / share), duty=duty)


def hold_on_pwm(
    module: Module,
    voltage: Array,
    regulated_current: Array,
    q0: Array,
    t_cold: Array,
    t_ambient: Array,
    r_sink: Array,
    count: Array,
    r_cold: Array,
) -> Cooler:
    """Return the balance that holds the object at t_cold with the least duty.

    The search for the mean current starts from the regulated current that holds the same object.
    """
    stack, junction, percent = module._stack.times(count), t_cold - q0 * r_cold, module.rated.i_max / 100

    def at(mean: Array, while_on: Array) -> Cooler:
        pulses = stack._replace(resistance=stack.resistance * while_on / mean)
        stages = pulses.climb(pulses.lifting(stack.first_couples, q0, mean * percent, junction))
        return Cooler(tuple(stages), NAN, mean * percent, count)

    def current_while_on(mean: Array) -> Array:
        """Both currents are in percent of Imax, which suits the solver."""
        volt = module.rated.v_max / 100
        return find_first_root(lambda on: (voltage - at(mean, on).voltage) / volt, voltage / volt)

    def imbalance(mean: Array) -> Array:
        cooler = at(mean, current_while_on(mean))
        return t_ambient + r_sink * cooler.q_hot - cooler.temperatures[-1]

    mean = find_first_root(imbalance, regulated_current / percent, 25)
    while_on = current_while_on(mean)
    cooler = at(mean, while_on)
    return pulsed(module._cooler(list(cooler.stages), cooler.current, junction > 0, count), mean / while_on)
