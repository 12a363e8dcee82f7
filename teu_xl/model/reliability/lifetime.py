"""Life under three causes whose hazards add: random failures, thermal ageing and thermal cycling.

docs/life.md gives each constant's source, and says how far to trust it.
"""

import math
from collections.abc import Iterable
from functools import cache, reduce
from operator import add
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model.arrays import (
    NAN,
    ONE,
    ZERO,
    Array,
    Mask,
    Symbol,
    Words,
    anywhere,
    floats,
    pick,
    quietly,
    traced_once,
    where,
)

T_MAX_ORDINARY = 353.15  # K. Melcor's limit for ordinary solder; past a part's limit the ageing curve is void
LIFE_NOTE = (
    "The B10 life is the time by which 10% have failed. It joins several makers' data with one assumption of ours, "
    "and is good to a factor of a few at best. Your maker's data can replace ours in TEU_LIFE."
)
BOLTZMANN = 8.617333e-5  # eV/K
FAILED_AT_LIFE = 0.1  # "life" is B10
# Melcor and Ferrotec state about a fifth of RMT's life, so the low estimate divides the default lives by this.
LOW_ESTIMATE_FACTOR = 5.0
LONGEST_PROMISED_YEARS = 30.0  # No maker that we know of promises more.
SHAPES = (0.5, 20.0)  # the Weibull shapes for which `Lifetime` keeps its accuracy
CAUSES = ("random", "ageing", "cycling")

_NEWTON_STEPS = 6
_LAST_STEP = 1e-7  # leaves an error of about its square
_MAX_CUMULATIVE_HAZARD = 20.0  # Only 2e-9 of the modules survive it.


class Ageing(NamedTuple):
    """Thermal ageing data for one module. The defaults are from RMT's table of median lives; see docs/life.md.

    At a hottest face T, the median life is median·exp(energy/k·(1/T − 1/temperature)), by Arrhenius's law.

    Parameters
    ----------
    median : time in which half the modules wear out, in h.
    temperature : temperature of the hottest face in that test, in K.
    energy : activation energy, in eV.
    shape : Weibull shape of the times to failure.

    Examples
    --------
    >>> float(Ageing(median=20_000, temperature=353.15).energy)
    0.55
    """

    median: Array = floats(9.9e5)  # RMT's table of median lives, at 25 °C
    temperature: Array = floats(298.15)
    energy: Array = floats(0.55)  # our fit to that table
    shape: Array = floats(3)  # our assumption


class Cycling(NamedTuple):
    """Thermal cycling data for one module. The defaults are for Ferrotec's cycling grade; see docs/life.md.

    At a swing ΔT, the mean number of cycles to failure is mean·(swing/ΔT)^exponent, by the Coffin–Manson law.

    Parameters
    ----------
    mean : mean number of cycles to failure.
    swing : temperature swing of a face in that test, in K.
    exponent : Coffin–Manson exponent.
    shape : Weibull shape of the cycles to failure.

    Examples
    --------
    >>> float(Cycling(mean=500_000, swing=60).exponent)
    1.8
    """

    mean: Array = floats(68_000)  # Ferrotec's cycling grade, between 30 and 100 °C
    swing: Array = floats(70)
    exponent: Array = floats(1.8)  # Choi et al., DOI 10.1007/s13391-011-0917-x
    shape: Array = floats(3.6)  # the same


AGEING, CYCLING = Ageing(), Cycling()


class Cause(NamedTuple):
    """One Weibull cause of failure. The scale is kept as its inverse, in 1/h, so that it may be 0."""

    inverse_scale: Array
    shape: Array

    def hazard(self, hours: Array) -> Array:
        return (self.inverse_scale * hours) ** self.shape


class Lifetime(NamedTuple):
    """How long a cooler lasts: R(t) = exp(−Σ (inverse_scale·t)^shape). The causes are in the order of CAUSES."""

    causes: tuple[Cause, ...]

    def hazard(self, hours: Array) -> Array:
        """Return the cumulative hazard −ln R after that time."""
        return reduce(add, [cause.hazard(hours) for cause in self.causes])

    def survival(self, hours: Array) -> Array:
        return np.exp(-self.hazard(hours))

    def mean_rate(self, hours: Array) -> Array:
        """Return the mean failure rate over that time. At 0 h it is the initial rate, or NaN if that is infinite."""
        new = [
            where(shape > 1, ZERO, where(shape < 1, NAN, inverse_scale))
            for inverse_scale, shape in self.causes
        ]
        return where(hours > 0, self.hazard(hours) / hours, reduce(add, new))

    @property
    def life(self) -> Array:
        return self.hours_until(FAILED_AT_LIFE)

    @property
    def median(self) -> Array:
        return self.hours_until(0.5)

    @property
    @traced_once
    def mean(self) -> Array:
        """The mean time to failure ∫R·dt, accurate to a part in a million."""
        end = self._first_to_reach(_MAX_CUMULATIVE_HAZARD)
        return end * reduce(add, [weight * self.survival(end * node) for node, weight in _quadrature()])

    @property
    def main_cause(self) -> Array:
        """The place in CAUSES of the one with the largest share of the hazard at the B10 life."""
        return self.cause_at(self.life)

    def cause_at(self, hours: Array) -> Array:
        """Return the place in CAUSES of the one with the largest share of the hazard at that time."""
        leader, largest = ZERO, ZERO
        for place, cause in enumerate(self.causes):
            hazard = cause.hazard(hours)
            leader, largest = where(hazard > largest, floats(place), leader), np.maximum(hazard, largest)
        return where(largest > 0, leader, NAN)

    def with_only(self, name: str) -> "Lifetime":
        """Return the lifetime with no cause but that one of CAUSES."""
        place = CAUSES.index(name)
        return Lifetime(self.causes[place : place + 1] or (Cause(ZERO, ONE),))

    @traced_once
    def hours_until(self, failed: Array | float) -> Array:
        """Return the time by which that share has failed.

        The logarithm of the hazard is convex in that of the time, so Newton's steps close in from above.
        """
        target = -math.log1p(-failed) if isinstance(failed, float) else -np.log(1 - failed)
        late = self._first_to_reach(target)
        at_late = [cause.hazard(late) / target for cause in self.causes]
        back = ZERO
        for _ in range(_NEWTON_STEPS):
            shares = [
                share * np.exp(cause.shape * back) for share, cause in zip(at_late, self.causes, strict=True)
            ]
            total = reduce(add, shares)
            slope = reduce(
                add, [share * cause.shape for share, cause in zip(shares, self.causes, strict=True)]
            )
            step = np.log(total) * total / slope
            back = back - step
            if not anywhere(step > _LAST_STEP):
                break
        return late * np.exp(back)

    def _first_to_reach(self, hazard: Array | float) -> Array:
        """Return the time in which the quickest cause alone reaches that hazard."""
        return 1 / reduce(
            np.maximum, [cause.inverse_scale * hazard ** (-1 / cause.shape) for cause in self.causes]
        )


@quietly
def lifetime(
    rate: ArrayLike,
    t_face: ArrayLike,
    count: ArrayLike = ONE,
    cycles_per_day: ArrayLike = ZERO,
    swing: ArrayLike = ZERO,
    ageing: Ageing = AGEING,
    cycling: Cycling = CYCLING,
) -> Lifetime:
    """Return the lifetime of `count` modules that must all work.

    `rate` is λ of them all, in 1/h; t_face is the hottest face, in K.

    R(t) = exp(−λt − count·[ln 2·(t/t50)^shape + (cycles/η)^shape]), with t50 by Arrhenius's law and η by
    Coffin and Manson's.

    >>> round(float(lifetime(4e-8, 343.15, cycles_per_day=120, swing=40).mean))
    34983
    """
    count, cycles_per_day = floats(count), floats(cycles_per_day)
    halving = acceleration(floats(t_face), ageing.temperature, ageing.energy) / ageing.median
    causes = [
        Cause(floats(rate), ONE),
        Cause(halving * (count * math.log(2)) ** (1 / ageing.shape), ageing.shape),
    ]
    if anywhere(cycles_per_day != 0):
        harm = (
            (floats(swing) / cycling.swing) ** cycling.exponent * gamma(1 + 1 / cycling.shape) / cycling.mean
        )
        causes.append(Cause(cycles_per_day / 24 * harm * count ** (1 / cycling.shape), cycling.shape))
    return Lifetime(tuple(causes))


@quietly
def life(rate: ArrayLike, t_face: ArrayLike, count: ArrayLike = ONE) -> Array:
    """Return the B10 life in steady running, in h. The caller must keep t_face within the part's limit.

    >>> round(float(life(4e-8, 298.15)))
    493077
    """
    return lifetime(rate, t_face, count).life


def name_of_cause(place: Array) -> Words:
    random, ageing, cycling = CAUSES
    return pick(place == 0, random, pick(place == 1, ageing, pick(place == 2, cycling, "")))


def too_hot(t_face: Array | float, t_max: Array | float) -> Mask:
    """Tell whether a face is past a part's limit by more than a rounding error."""
    return floats(t_face) > t_max + 1e-9


def acceleration(t_face: Array, t_known: Array, energy: Array) -> Array:
    """Return how many times faster a module ages at t_face than at t_known. The energy is in eV.

    >>> round(float(acceleration(343.15, 298.15, 0.55)), 1)
    16.6
    """
    return np.exp(energy / BOLTZMANN * (1 / t_known - 1 / t_face))


def ageing_temperature(
    temperature_profile: Iterable[tuple[Array, Array]], energy: Array = AGEING.energy
) -> Array:
    """Return the steady temperature that ages a module as much as a profile of (temperature, share of the time) pairs.

    >>> round(float(ageing_temperature([(298.15, 1), (343.15, 1)])), 1)
    331.8
    """
    ageing, time = ZERO, ZERO
    for t_face, share in temperature_profile:
        ageing, time = ageing + share * acceleration(t_face, AGEING.temperature, energy), time + share
    return temperature_for_acceleration(ageing / time, AGEING.temperature, energy)


def temperature_for_acceleration(factor: Array, t_known: Array, energy: Array) -> Array:
    """Return the temperature at which a module ages that many times faster than at t_known."""
    return floats(1 / (1 / t_known - np.log(factor) * BOLTZMANN / energy))


def gamma(x: Array) -> Array:
    """Return Γ(x), which numpy lacks."""
    if isinstance(x, Symbol):
        return floats(x.take_over(gamma, x))
    return floats(np.vectorize(math.gamma, otypes=[float])(x) if np.ndim(x) else math.gamma(x))


@cache
def _quadrature() -> list[tuple[float, float]]:
    """Return nodes and weights on (0, 1). They are evenly spaced in ln(−ln node), which suits any Weibull shape."""
    step = 0.2
    depths = [0.02 * math.exp(step * place) for place in range(36)]
    return [(math.exp(-depth), step * depth * math.exp(-depth)) for depth in depths]
