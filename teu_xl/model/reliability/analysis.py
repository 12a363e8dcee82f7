"""What a life test shows at the use temperature, and what has to be assumed where the log says too little."""

import math
from functools import cached_property

from teu_xl.model.arrays import NAN, ONE, Array, floats
from teu_xl.model.reliability.lifetime import AGEING, FAILED_AT_LIFE, acceleration
from teu_xl.model.reliability.observations import LifeTest, most_expected_failures
from teu_xl.model.reliability.weibull_fit import Undecided, WeibullFit, fit_weibull

FEWEST_FAILURES_TO_FIT = 2


class Analysis:
    """The estimates and bounds from one log. A given `shape` or `energy` (eV) is held fixed.

    With fewer than two failures the default shape and energy are assumed, and with one test temperature the
    default energy. Temperatures are in K, and are None for a log that has none.

    >>> import numpy as np
    >>> no_failure = LifeTest(np.array([2000.0]), np.array([False]), np.array([22.0]))
    >>> round(float(Analysis(no_failure).b10_lower(0.9, None)), 1)
    2004.4
    """

    def __init__(self, test: LifeTest, shape: float | None = None, energy: float | None = None) -> None:
        self.test = test
        too_few = test.failures < FEWEST_FAILURES_TO_FIT
        self.assumes_shape = shape is None and too_few
        self.assumes_energy = (
            energy is None and test.temperature is not None and (too_few or len(test.by_temperature) == 1)
        )
        self.fits_energy = energy is None and test.temperature is not None and not self.assumes_energy
        self.held_shape = float(AGEING.shape) if self.assumes_shape else shape
        self._held_energy = float(AGEING.energy) if self.assumes_energy else energy or 0.0

    @cached_property
    def fit(self) -> WeibullFit | Undecided:
        if not self.test.failures:
            return Undecided.SCALE
        return fit_weibull(self.test, self.held_shape, None if self.fits_energy else self._held_energy)

    @property
    def bound_needs_fit(self) -> bool:
        return self.held_shape is None or self.fits_energy

    @property
    def energy(self) -> float:
        if not self.fits_energy:
            return self._held_energy
        return self.fit.energy if isinstance(self.fit, WeibullFit) else math.nan

    def rate(self, t_use: Array | None) -> Array:
        """Return the failures per unit-hour of use, as if the rate were constant."""
        return self.test.failures / self._exposure(1.0, t_use)

    def rate_upper(self, confidence: Array, t_use: Array | None) -> Array:
        return most_expected_failures(self.test.failures, confidence) / self._exposure(1.0, t_use)

    def b10_lower(self, confidence: Array, t_use: Array | None) -> Array:
        """Return the one-sided lower bound on B10, in hours; NaN if it needs a fit and there is none.

        If the shape β and the energy are both held, t^β has a constant failure rate, so the scale is at least
        (2·Σt^β/χ²(confidence; 2r + 2))^(1/β) after r failures. Otherwise it is the fit's Fisher-matrix bound.
        """
        if self.held_shape is None or self.bound_needs_fit:
            return self.fit.b10_lower(confidence, t_use) if isinstance(self.fit, WeibullFit) else NAN
        hazard = -math.log1p(-FAILED_AT_LIFE) / most_expected_failures(self.test.failures, confidence)
        return self._exposure(self.held_shape, t_use) * hazard ** (1 / self.held_shape)

    def longest_time(self, t_use: Array | None) -> Array:
        """Return the hours of use that match the most that any unit was aged."""
        return floats(self._at_hottest(self.test.hours).max() * self.acceleration(t_use))

    def acceleration(self, t_use: Array | None) -> Array:
        """Return how many times faster the hottest units aged than they would in use."""
        if self.test.temperature is None or t_use is None:
            return ONE
        return acceleration(self.test.temperature.max(), t_use, floats(self.energy))

    def _exposure(self, shape: float, t_use: Array | None) -> Array:
        """Return (Σt^shape)^(1/shape) over the units, where t is the hours of use that each survived."""
        hours = self._at_hottest(self.test.survived)
        longest = hours.max() or 1.0
        total = longest * (self.test.units @ (hours / longest) ** shape) ** (1 / shape)
        return floats(total * self.acceleration(t_use))

    def _at_hottest(self, hours: Array) -> Array:
        return hours / self.acceleration(self.test.temperature)
