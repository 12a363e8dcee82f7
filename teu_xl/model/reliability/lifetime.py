"""Life under three causes whose hazards add: random failures, ageing by heat, and thermal cycling.

docs/life.md gives each constant's source, and how far to trust it.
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
    "Life is the time until a tenth have failed. It joins several makers' data with one assumption of ours, "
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
_MAX_CUMULATIVE_HAZARD = 20.0  # a hazard that 2e-9 survive


class Ageing(NamedTuple):
    """Half the modules wear out in `median` hours at `temperature` K. The energy is in eV."""

    median: Array = floats(9.9e5)  # RMT's table of median lives, at 25 °C
    temperature: Array = floats(298.15)
    energy: Array = floats(0.55)  # our fit to that table
    shape: Array = floats(3)  # our assumption


class Cycling(NamedTuple):
    """A module stands `mean` cycles of `swing` K on average, and more of a smaller swing by the exponent."""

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
        """−ln R, summed from new."""
        return reduce(add, [cause.hazard(hours) for cause in self.causes])

    def survival(self, hours: Array) -> Array:
        return np.exp(-self.hazard(hours))

    def mean_rate(self, hours: Array) -> Array:
        """Failures an hour over the first `hours`. Over none, the rate when new, which may be endless (NaN)."""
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
        """∫R·dt, to a part in a million."""
        end = self._first_to_reach(_MAX_CUMULATIVE_HAZARD)
        return end * reduce(add, [weight * self.survival(end * node) for node, weight in _quadrature()])

    @property
    def main_cause(self) -> Array:
        """The place in CAUSES of the one with the largest share of the hazard at `life`."""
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
        """When that share has failed.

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
        """The hours in which the quickest cause alone reaches that hazard."""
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
    """Of `count` modules that must all work. `rate` is λ of them all, in 1/h; t_face the hottest face, in K.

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
    """B10 in hours, in steady running. The caller must keep t_face within the part's limit.

    >>> round(float(life(4e-8, 298.15)))
    493077
    """
    return lifetime(rate, t_face, count).life


def name_of_cause(place: Array) -> Words:
    random, ageing, cycling = CAUSES
    return pick(place == 0, random, pick(place == 1, ageing, pick(place == 2, cycling, "")))


def too_hot(t_face: Array | float, t_max: Array | float) -> Mask:
    """Past a part's limit, by more than rounding."""
    return floats(t_face) > t_max + 1e-9


def acceleration(t_face: Array, t_known: Array, energy: Array) -> Array:
    """How many times faster a module ages at t_face than at t_known, by Arrhenius's law. The energy is in eV.

    >>> round(float(acceleration(343.15, 298.15, 0.55)), 1)
    16.6
    """
    return np.exp(energy / BOLTZMANN * (1 / t_known - 1 / t_face))


def ageing_temperature(
    temperature_profile: Iterable[tuple[Array, Array]], energy: Array = AGEING.energy
) -> Array:
    """The steady temperature that ages as much as a profile of (temperature, share of the time) pairs.

    >>> round(float(ageing_temperature([(298.15, 1), (343.15, 1)])), 1)
    331.8
    """
    ageing, time = ZERO, ZERO
    for t_face, share in temperature_profile:
        ageing, time = ageing + share * acceleration(t_face, AGEING.temperature, energy), time + share
    return temperature_for_acceleration(ageing / time, AGEING.temperature, energy)


def temperature_for_acceleration(factor: Array, t_known: Array, energy: Array) -> Array:
    """The temperature at which a module ages that many times faster than at t_known."""
    return floats(1 / (1 / t_known - np.log(factor) * BOLTZMANN / energy))


def gamma(x: Array) -> Array:
    """Γ(x), which numpy lacks."""
    if isinstance(x, Symbol):
        return floats(x.take_over(gamma, x))
    return floats(np.vectorize(math.gamma, otypes=[float])(x) if np.ndim(x) else math.gamma(x))


@cache
def _quadrature() -> list[tuple[float, float]]:
    """Nodes and weights on (0, 1), evenly spaced in ln(−ln node), where a fall of any shape is equally wide."""
    step = 0.2
    depths = [0.02 * math.exp(step * place) for place in range(36)]
    return [(math.exp(-depth), step * depth * math.exp(-depth)) for depth in depths]
