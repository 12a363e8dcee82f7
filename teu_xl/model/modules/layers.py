"""Separate modules stacked on one another, each layer on a supply of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ONE, ZERO, Array, anywhere, floats, quietly, where
from teu_xl.model.cooler import Cooler
from teu_xl.model.modules import heat_sink
from teu_xl.model.modules.heat_sink import Boundary
from teu_xl.model.modules.module import Module
from teu_xl.model.reliability.lifetime import AGEING, Ageing, Lifetime, lifetime

_MOST_SWEEPS = 20
_SETTLED = 1e-7  # K
_LOAD_STEP = 1e-4  # as a share of a layer's Qmax


class Layer(NamedTuple):
    """A number of equal `modules` side by side, each on a fixed `voltage` (V) or, if that is None, `current` (A).

    `r_joint` is the thermal resistance on the layer's cold side, in K/W.
    """

    module: Module
    voltage: Array | None = None
    current: Array = NAN
    modules: Array = ONE
    r_joint: Array = ZERO

    def on_sink(self, load: Array, t_ambient: Array, r_sink: Array) -> Cooler:
        """Return the layer's balance under that load (W), on a sink of r_sink (K/W) to t_ambient (K)."""
        boundary, sink = Boundary.loaded(load), (t_ambient, r_sink, self.modules)
        if self.voltage is None:
            return heat_sink.on_current(self.module, boundary, self.current / self.module.rated.i_max, *sink)
        return heat_sink.on_supply(self.module, boundary, self.voltage, *sink)

    def t_below(self, balance: Cooler) -> Array:
        """Return the temperature of whatever the layer cools, on the far side of its cold-side joint, in K."""
        return balance.temperatures[0] + self.r_joint * balance.q0


@quietly
def settle(layers: Sequence[Layer], q0: Array, t_ambient: Array, r_sink: Array) -> list[Cooler]:
    """Return each layer's steady state, coldest first, with a load of q0 (W) on the first. NaN if there is none.

    Each layer's load is the heat that the one before gives off. To that colder layer, everything on its hot side
    acts as one heat sink, whose temperature rises almost linearly with the heat. Newton's method follows: a sweep
    from the hot end finds those equivalent sinks, and a sweep from the cold end finds the loads on them.

    >>> from teu_xl.model import part
    >>> layers = [Layer(part("TEC1-12706"), floats(5)), Layer(part("TEC1-12706"), floats(12))]
    >>> cold, hot = settle(layers, floats(2), floats(300), floats(0.2))
    >>> round(float(hot.q_hot - cold.power - hot.power), 6)  # the load
    2.0
    """
    loads = [q0] * len(layers)
    for _ in range(_MOST_SWEEPS):
        sinks = _equivalent_sinks(layers, loads, t_ambient, r_sink)
        balances = [layers[0].on_sink(q0, *sinks[0])]
        mismatch = ZERO
        for layer, sink in zip(layers[1:], sinks[1:], strict=True):
            colder = balances[-1]
            balances.append(layer.on_sink(colder.q_hot, *sink))
            mismatch = mismatch + abs(layer.t_below(balances[-1]) - colder.temperatures[-1])
        loads = [balance.q0 for balance in balances]
        if not anywhere(mismatch > _SETTLED):
            break
    unsettled = where(mismatch <= _SETTLED, ZERO, NAN)
    return [Cooler(each.stages, each.l_s, each.current + unsettled, each.modules) for each in balances]


def stack_lifetime(balances: Sequence[Cooler], ageing: Ageing = AGEING) -> Lifetime:
    """Return the life of layers that must all work, in steady running. Each ages at its own hottest face."""
    lives = [
        lifetime(each.failure_rate(equations.LAMBDA0), each.t_face, each.modules, ageing=ageing)
        for each in balances
    ]
    return Lifetime(tuple(cause for life in lives for cause in life.causes))


def _equivalent_sinks(
    layers: Sequence[Layer], loads: Sequence[Array], t_ambient: Array, r_sink: Array
) -> list[tuple[Array, Array]]:
    """Return the ambient and the thermal resistance that each layer sees on its hot side, near those loads."""
    sinks = [(t_ambient, r_sink)]
    for layer, load in zip(layers[:0:-1], loads[:0:-1], strict=True):
        step = floats(_LOAD_STEP * layer.modules * layer.module.rated.q_max)
        here, there = (layer.t_below(layer.on_sink(heat, *sinks[0])) for heat in (load, load + step))
        resistance = (there - here) / step
        sinks.insert(0, (here - resistance * load, resistance))
    return sinks
