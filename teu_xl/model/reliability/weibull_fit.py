"""What a user's own life test shows: a steady failure rate with its upper bound, and a Weibull fit.

The methods are those of the NIST/SEMATECH e-Handbook, 8.4.5.1 and 8.4.1.3.
"""

from functools import cached_property

import numpy as np

from teu_xl.model.arrays import NAN, Array, Mask, floats, quietly
from teu_xl.model.reliability.lifetime import Cause

_FITTED_SHAPES = (1e-3, 1e3)


class LifeTest:
    """Groups of `units` that ran for `hours`, and then had all failed or were all still working."""

    def __init__(self, hours: Array, failed: Mask, units: Array) -> None:
        self.hours, self.failed, self.units = hours, failed, units

    @property
    def failures(self) -> float:
        return float(self.units[self.failed].sum())

    @property
    def unit_hours(self) -> float:
        return float(self.units @ self.hours)

    @property
    def rate(self) -> float:
        """r/T, in 1/h."""
        return self.failures / self.unit_hours

    def rate_upper(self, confidence: Array) -> Array:
        """χ²(confidence; 2r + 2)/2T: the one-sided bound for a test that was stopped at a set time.

        >>> round(1 / LifeTest(np.array([800]), np.array([False]), np.array([1])).rate_upper(0.95))  # NIST
        267
        """
        from scipy.special import gammaincinv  # half of χ²'s quantile, without the wait for scipy.stats

        return floats(gammaincinv(self.failures + 1, confidence) / self.unit_hours)

    @cached_property
    @quietly
    def weibull(self) -> Cause:
        """The likeliest Weibull life, with the survivors censored. NaN if the failures show no spread.

        For each shape the best scale has a closed form, which leaves one equation in the shape.
        """
        from scipy.optimize import brentq

        ran = (self.hours > 0) & (self.units > 0)
        longest = self.hours[ran].max()
        logs, units, failed = np.log(self.hours[ran] / longest), self.units[ran], self.failed[ran]
        failed_at = np.average(logs[failed], weights=units[failed])

        def score(shape: float) -> float:
            return float(1 / shape + failed_at - np.average(logs, weights=units * np.exp(shape * logs)))

        if score(_FITTED_SHAPES[1]) >= 0:
            return Cause(NAN, NAN)
        shape = brentq(score, *_FITTED_SHAPES)
        hazard_at_longest = self.failures / (units @ np.exp(shape * logs))
        return Cause(hazard_at_longest ** (1 / shape) / longest, floats(shape))
