"""A real module of one to six stages, and what it does between two temperatures."""

from copy import copy
from functools import reduce
from operator import and_
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model.arrays import NAN, ONE, ZERO, Array, Index, Mask, floats, quietly, traced_once, where
from teu_xl.model.cascades import require_stages
from teu_xl.model.cooler import Cooler, Stage, blanked
from teu_xl.model.equations import coldest_side
from teu_xl.model.modules.datasheet_fit import Ratings, fit_cascades, fit_one_stage
from teu_xl.model.modules.stack import ModuleStage, Stack, Totals
from teu_xl.model.reliability.lifetime import T_MAX_ORDINARY
from teu_xl.model.search.solvers import find_first_root

VOLTS_PER_COUPLE = 0.121  # Melcor's Vmax of 15.4 V over its 127 couples
SEEBECK_OF_A_LEG = 196e-6  # V/K, near 300 K
T_RATED = 300.0  # K. It is assumed if a datasheet gives no hot side.
T_MIN, T_MAX = 170.0, 400.0  # K. The model covers hot sides in this range.
T_COLDEST = 100.0  # K; no real stack comes near it
WORST_MISS = 0.2


class Module:
    """A real module of one to six stages, fitted to its datasheet.

    Each stage pumps S·I·Tc − R·I²/2 − K·ΔT. S, R and K are fitted to the four ratings, and follow the hot side
    as bismuth telluride does. docs/modules.md gives the fit and its sources.

    Parameters
    ----------
    i_max, v_max, q_max, dt_max : the ratings Imax (A), Vmax (V), Qmax (W) and ΔTmax (K).
    t_rated : hot-side temperature that they are rated at, in K.
    couples : couples in all the stages together. If it is NaN, it is estimated.
    stages : number of stages. An array may mix cascades, but not cascades with single stages.
    r_ac : AC resistance, in Ω. If it is known, it joins the fit of a single stage.
    t_max : highest temperature that a face may reach, in K.

    Attributes
    ----------
    miss : share by which the fit misses the worst rating. Past 20% the datasheet contradicts itself, and every
        result is NaN.

    Examples
    --------
    >>> module = Module(6.0, 15.4, 51.4, 67, 298.15)  # Melcor's CP1.4-127-06L
    >>> float(module.couples), bool(module.miss < 0.04)
    (127.0, True)
    """

    @quietly
    def __init__(
        self,
        i_max: ArrayLike,
        v_max: ArrayLike,
        q_max: ArrayLike,
        dt_max: ArrayLike,
        t_rated: ArrayLike = T_RATED,
        couples: ArrayLike = np.nan,
        stages: ArrayLike = 1,
        r_ac: ArrayLike = np.nan,
        t_max: ArrayLike = T_MAX_ORDINARY,
        *,
        _totals: Totals | None = None,
    ) -> None:
        counts = set(np.ravel(stages).tolist())
        for count in counts:
            require_stages(count)
        if 1 in counts and len(counts) > 1:
            raise ValueError("stages mixes single stages with cascades. Make a Module of each kind.")
        self.rated = Ratings(floats(i_max), floats(v_max), floats(q_max), floats(dt_max))
        self.t_rated, self.stages, self.t_max = floats(t_rated), int(max(counts)), floats(t_max)
        if self.stages == 1:
            totals = _totals or fit_one_stage(self.rated, self.t_rated, floats(r_ac))
            estimate = self.rated.v_max / VOLTS_PER_COUPLE
        else:
            totals = _totals or fit_cascades(self.rated, self.t_rated, floats(stages))
            estimate = totals.seebeck / (2 * SEEBECK_OF_A_LEG)
        self.couples = where(np.isnan(floats(couples)), np.maximum(np.round(estimate), 1), floats(couples))
        self._totals, self.miss = totals, totals.miss
        sound = reduce(and_, [constant > 0 for constant in totals[:3]], self.miss <= WORST_MISS)
        self._stack = Stack.of(totals, self.t_rated, where(sound, self.couples, NAN), floats(stages))
        # A hotter grade is followed up to its own limit.
        self._ceiling = np.maximum(self.t_max, T_MAX)

    def scaled(self, resistance: Array, conductance: Array = ONE) -> "Module":
        """Return this module with every stage's resistance and thermal conductance multiplied by those factors.

        The ratings stay as they were printed, since they are the limits that the module must keep.
        """
        changed, stack = copy(self), self._stack
        changed._stack = stack._replace(
            resistance=stack.resistance * resistance, conductance=stack.conductance * conductance
        )
        return changed

    def take(self, places: Index) -> "Module":
        """Return the modules at those places of an array of modules."""

        def taken(value: Any) -> Any:
            if isinstance(value, tuple):
                return type(value)(*map(taken, value))
            return value[places] if np.ndim(value) else value

        some = copy(self)
        vars(some).update({name: taken(value) for name, value in vars(self).items()})
        return some

    def _covers(self, t_hot: Array) -> Mask:
        return (t_hot >= T_MIN) & (t_hot <= self._ceiling)

    def _cooler(self, stages: list[Stage], current: Array, valid: Mask, count: Array = ONE) -> Cooler:
        """Return the cooler, with NaN where it is not valid or a temperature is beyond the model."""
        for stage in stages:
            valid = valid & (stage.couple.t_cold > T_COLDEST) & (stage.couple.t_cold <= self._ceiling)
        valid = valid & self._covers(stages[-1].couple.t_hot) & np.isfinite(stages[-1].q_hot)
        return blanked(stages, NAN, valid, current, count)


def ac_resistance(module: Module, temperature: Array) -> Array:
    """Return the resistance in Ω of a module that is at one temperature throughout."""
    return 2 * module._stack.couples * module._stack.leg_at(temperature)[1]


def rated_current(module: Module, t_hot: Array) -> Array:
    """Return Imax at another hot-side temperature. It moves as a single stage's best current does."""

    def best(t_hot: Array) -> Array:
        couple = module._stack.couple(t_hot, t_hot)
        coldest = coldest_side(couple.z, t_hot)
        return floats(couple.seebeck * coldest / couple.resistance)

    return module.rated.i_max * (best(t_hot) / best(module.t_rated))


@traced_once
@quietly
def ratings(module: Module, t_hot: ArrayLike) -> Ratings:
    """Move a module's ratings to another hot-side temperature.

    Each printed rating is multiplied by the model's value at t_hot over its value at the rated hot side.

    Parameters
    ----------
    module : the `Module`.
    t_hot : hot-side temperature, in K, from 170 to 400 K or to the part's limit.

    Returns
    -------
    The named tuple of i_max (A), v_max (V), q_max (W) and dt_max (K).

    Examples
    --------
    >>> round(float(ratings(Module(6.1, 16, 61.4, 70, 300.15), 323.15).i_max))  # as Thermonamic prints
    6
    """

    def modelled(t_hot: Array) -> Ratings:
        current = rated_current(module, t_hot)
        deepest = Cooler(tuple(unloaded(module, current, t_hot)), NAN, current)
        level = _between(module, current, t_hot, t_hot)
        return Ratings(current, deepest.voltage, level[0].q0, t_hot - deepest.temperatures[0])

    t_hot = where(module._covers(floats(t_hot)), floats(t_hot), NAN)
    columns = zip(module.rated, modelled(t_hot), modelled(module.t_rated), strict=True)
    return Ratings(*(printed * (there / here) for printed, there, here in columns))


def unloaded(module: Module, current: Array, t_hot: Array) -> list[Stage]:
    """Return the stages at that current and hot-side temperature, with no heat load."""
    stack = module._stack

    def stages(t_cold: Array) -> list[Stage]:
        return stack.climb(stack.lifting(stack.first_couples, ZERO, current, t_cold))

    coldest = t_hot - module.rated.dt_max
    return stages(find_first_root(lambda t_cold: t_hot - stages(t_cold)[-1].couple.t_hot, coldest))


@quietly
def run(module: Module, current: ArrayLike, t_cold: ArrayLike, t_hot: ArrayLike) -> Cooler:
    """Run a module at a given current between two temperatures.

    Each stage pumps S·I·Tc − R·I²/2 − K·ΔT, and takes in all that the stage before it gives off (docs/modules.md).

    Parameters
    ----------
    module : the `Module`.
    current : current, in A. A negative one heats the object.
    t_cold, t_hot : temperatures of the face at the object and of the face at the heat sink, in K.

    Returns
    -------
    The `Cooler`. Its results are NaN where a current that should cool pumps no heat.

    Examples
    --------
    >>> round(float(run(Module(6.1, 16, 61.4, 70), 6.1, 300, 300).q0))
    61
    """
    current = floats(current)
    first, *others = _between(module, current, floats(t_cold), floats(t_hot))
    # At ΔTmax the load is zero, not a rounding error below it.
    first = ModuleStage(first.couple, first.b, first.couples, where(abs(first.c) < 1e-12, ZERO, first.q0))
    return module._cooler([first, *others], current, (first.q0 >= 0) | (current <= 0))


def _between(module: Module, current: Array, t_cold: Array, t_hot: Array) -> list[Stage]:
    stack = module._stack

    def stages(t1: Array) -> list[Stage]:
        return stack.climb(ModuleStage.driven(stack.couple(t_cold, t1), stack.first_couples, current))

    if module.stages == 1:
        return stages(t_hot)
    return stages(find_first_root(lambda t1: t_hot - stages(t1)[-1].couple.t_hot, t_cold))
