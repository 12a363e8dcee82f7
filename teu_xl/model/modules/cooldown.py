"""The pull-down or warm-up of an object with a heat capacity, on a fixed supply.

The modules and the heat sink are taken as settled at each moment, so their own heat capacity is left out.
"""

from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import NAN, ZERO, Array, where
from teu_xl.model.cooler import Cooler
from teu_xl.model.modules.heat_sink import Boundary, on_supply
from teu_xl.model.modules.module import Module

# The nodes and weights of five-point Gauss–Legendre quadrature on (0, 1).
_QUADRATURE = (
    (0.046910077030668, 0.118463442528095),
    (0.230765344947158, 0.239314335249683),
    (0.5, 0.284444444444444),
    (0.769234655052842, 0.239314335249683),
    (0.953089922969332, 0.118463442528095),
)


class Rig(NamedTuple):
    """Modules on a supply and a heat sink, in V, K, K/W and W. `leak` is from the object to the ambient, in W/K."""

    module: Module
    voltage: Array
    t_ambient: Array
    r_sink: Array
    q0: Array
    leak: Array
    modules: Array
    r_cold: Array

    def at(self, t_object: Array) -> Cooler:
        return self._with(Boundary.held(t_object, self.r_cold))

    def settled(self) -> Cooler:
        gained = self.q0 + self.leak * self.t_ambient
        return self._with(Boundary(1 + self.leak * self.r_cold, self.leak, gained))

    def t_object(self, cooler: Cooler) -> Array:
        return cooler.temperatures[0] + cooler.q0 * self.r_cold

    def seconds(self, capacity: Array, start: Cooler, target: Cooler) -> Array:
        """Return ∫C·dT/(heat pumped − q0 − leak) between two states, or NaN if the second is never reached.

        The net heat is nearly a straight line in T. That line is integrated exactly, and the quadrature covers
        only the departure from it, which stays smooth however near the target is to where the object settles.
        """
        t_target, first, last = self.t_object(target), self._net(start), self._net(target)
        change, log_ratio = self.t_object(start) - t_target, np.log(first / last)
        corrections = []
        for node, weight in _QUADRATURE:
            line = last * np.exp(node * log_ratio)
            corrections.append(
                weight * line / self._net(self.at(t_target + change * (line - last) / (first - last)))
            )
        time = capacity * change * log_ratio / (first - last) * reduce(add, corrections)
        return where(abs(change) < 1e-9, ZERO, where(time > 0, time, NAN))

    def _net(self, cooler: Cooler) -> Array:
        return cooler.q0 - self.q0 - self.leak * (self.t_ambient - self.t_object(cooler))

    def _with(self, boundary: Boundary) -> Cooler:
        return on_supply(self.module, boundary, self.voltage, self.t_ambient, self.r_sink, self.modules)
