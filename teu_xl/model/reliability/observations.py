"""What was seen in a life test, and what follows from it with no fit: a failure rate and plotting positions."""

from functools import cached_property

import numpy as np

from teu_xl.model.arrays import Array, Mask, floats

# K. Temperatures closer than this count as one, since they differ by little more than an oven's own scatter.
TEMPERATURE_RESOLUTION = 5.0


class LifeTest:
    """The log of a life test, with one row for each group of units that shared one fate.

    Each group of `units` ran for `hours`, and had then all `failed` or was all still working. `temperature`
    is each group's hottest face in K, if it matters. Where failures were found at inspections, `last_good`
    is the hours at which the group was last seen working; NaN means that it failed at `hours` exactly.
    """

    def __init__(
        self,
        hours: Array,
        failed: Mask,
        units: Array,
        temperature: Array | None = None,
        last_good: Array | None = None,
    ) -> None:
        used = (units > 0) & (failed | (hours > 0))
        self.hours, self.failed, self.units = hours[used], failed[used], units[used]
        self.temperature = None if temperature is None else temperature[used]
        survived = hours if last_good is None else np.where(failed, np.fmin(last_good, hours), hours)
        self.survived = survived[used]
        """The hours for which each group is known to have worked."""

    @property
    def failures(self) -> float:
        return float(self.units[self.failed].sum())

    @property
    def unit_hours(self) -> float:
        return float(self.units @ self.survived)

    @cached_property
    def by_temperature(self) -> list["LifeTest"]:
        """The rows of each test temperature, hottest first."""
        if self.temperature is None:
            return [self]
        groups, left = [], np.ones_like(self.failed)
        while left.any():
            below_hottest = np.round(self.temperature[left].max() - self.temperature, 6)
            rows = left & (below_hottest < TEMPERATURE_RESOLUTION)
            columns = (self.hours, self.failed, self.units, self.temperature, self.survived)
            groups.append(LifeTest(*(column[rows] for column in columns)))
            left &= ~rows
        return groups

    @property
    def mean_temperature(self) -> float | None:
        return None if self.temperature is None else float(np.average(self.temperature, weights=self.units))

    def plotting_positions(self) -> tuple[Array, Array]:
        """Return the distinct failure times, and the share failed by each, for a probability plot.

        The share is Benard's median rank, (rank − 0.3)/(n + 0.4), with Johnson's adjustment of the rank for
        the survivors that left the test earlier.
        """
        times, row = np.unique(self.hours, return_inverse=True)
        leaving, failing = np.bincount(row, self.units), np.bincount(row, self.units * self.failed)
        total = leaving.sum()
        at_risk = total - np.cumsum(leaving) + leaving
        rank = (total + 1) * (1 - np.cumprod(1 - failing / (at_risk + 1)))
        return times[failing > 0], (rank[failing > 0] - 0.3) / (total + 0.4)


def most_expected_failures(failures: Array | float, confidence: Array) -> Array:
    """Return χ²(confidence; 2r + 2)/2, the upper bound on the mean of a Poisson count of which r was seen.

    It applies to a test that was stopped at a set time (NIST/SEMATECH e-Handbook, 8.4.5.1).

    >>> round(800 / float(most_expected_failures(0, 0.95)))  # The handbook's least MTBF after 800 h.
    267
    """
    from scipy.special import gammaincinv  # scipy.stats has the same quantile, but is slower to import.

    return floats(gammaincinv(failures + 1, confidence))
