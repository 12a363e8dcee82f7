"""How far a part stays from a setpoint that it cannot hold."""

import numpy as np

from teu_xl.model.arrays import ONE, ZERO, Array, Mask, quietly, traced_once, where
from teu_xl.model.cooler import Cooler
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.drive import Setup, needs_cooling
from teu_xl.model.modules.heat_sink import Boundary, modelled, on_current
from teu_xl.model.modules.module import Module
from teu_xl.model.search.solvers import find_edge

_NUDGE = 1e-4  # of Imax; enough to tell whether more current still helps


@traced_once
@quietly
def shortfall(module: Module, case: Cases, setup: Setup, max_current: Array, max_voltage: Array) -> Array:
    """Return the K by which the object misses its setpoint, on the best steady current that is allowed.

    The current is raised until it helps no more, or meets Imax, t_max, the supply or one of the limits.
    It is NaN if a face would then be beyond the temperatures that the model covers.
    """
    module = setup.applied_to(module)
    direction = where(needs_cooling(module, case, setup), ONE, -ONE)

    def at(share: Array) -> Cooler:
        loaded = Boundary.loaded(case.load)
        return on_current(module, loaded, direction * share, case.ambient, setup.r_sink, setup.working)

    def miss(cooler: Cooler) -> Array:
        return direction * (cooler.temperatures[0] + case.load * setup.r_cold - case.setpoint)

    def can_go_further(share: Array) -> Mask:
        cooler = at(share)
        heated_face = where(direction > 0, cooler.temperatures[-1], cooler.temperatures[0])
        within_voltage = direction * cooler.voltage <= np.minimum(setup.voltage, max_voltage)
        return within_voltage & (heated_face <= module.t_max) & (miss(at(share + _NUDGE)) < miss(cooler))

    best = find_edge(can_go_further, ZERO, np.minimum(max_current / module.rated.i_max, 1))
    cooler = modelled(module, at(best))
    return np.maximum(miss(cooler), 0)
