"""The life of an assembly that keeps working until more than its spare strings have failed."""

from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import ONE, ZERO, Array, Mask, Symbol, either, floats, quietly, traced_once, where
from teu_xl.model.reliability.lifetime import Lifetime
from teu_xl.model.search.solvers import find_root


class Redundancy(NamedTuple):
    """Of `strings` equal strings, `spares` may fail. Survivors work harder, so the true life has two bounds.

    The assembly lasts at least until the `first_failure` of any module at the nominal stress. It also lasts
    at least as long as if each string had the lifetime of a `stressed_string`, which carries the load of
    all the spares from the start. Each result takes the better bound, and the first if the second is NaN.
    """

    first_failure: Lifetime
    stressed_string: Lifetime
    strings: Array
    spares: Array

    @traced_once
    @quietly
    def hours_until(self, failed: float) -> Array:
        """Return the time by which that share of the assemblies has failed."""
        first = self.first_failure.hours_until(failed)

        def with_spares() -> Array:
            chance = find_root(lambda chance: self._fails(chance) - failed, ZERO, ONE, 1e-12)
            later = self.stressed_string.hours_until(chance)
            return where(later > first, later, first)

        return either(self._has_spares, with_spares, lambda: first)

    @traced_once
    @quietly
    def hazard(self, hours: Array) -> Array:
        """Return −ln of the chance that the assembly still works after that time."""
        first = self.first_failure.hazard(hours)

        def with_spares() -> Array:
            of_a_string = self.stressed_string.hazard(hours)
            fails = self._fails(-np.expm1(-of_a_string))
            survives = at_least(self.strings - self.spares, self.strings, np.exp(-of_a_string))
            # The smaller of the two chances keeps its digits, which 1 minus the other would lose.
            smaller = -where(fails < survives, np.log1p(-fails), np.log(survives))
            return where(smaller < first, smaller, first)

        return either(self._has_spares, with_spares, lambda: first)

    @quietly
    def main_cause(self, hours: Array) -> Array:
        """Return the place in CAUSES of the largest hazard at that time, in the bound that gives the life."""
        spares_count = self._has_spares & (hours > self.first_failure.life)
        return either(
            spares_count,
            lambda: self.stressed_string.cause_at(hours),
            lambda: self.first_failure.cause_at(hours),
        )

    def with_only(self, cause: str) -> "Redundancy":
        """Return the same assembly with no cause of failure but that one of CAUSES."""
        return self._replace(
            first_failure=self.first_failure.with_only(cause),
            stressed_string=self.stressed_string.with_only(cause),
        )

    @property
    def _has_spares(self) -> Mask:
        return self.spares > 0

    def _fails(self, chance_that_a_string_failed: Array) -> Array:
        return at_least(self.spares + 1, self.strings, chance_that_a_string_failed)


def at_least(least: Array, trials: Array, chance: Array) -> Array:
    """Return the probability of at least `least` events, which is 1 or more, in that many trials."""
    if isinstance(trials, Symbol):
        return floats(trials.take_over(at_least, least, trials, chance))
    # The binomial terms are added here, because importing scipy would take longer than a whole job.
    axes = max(map(np.ndim, (least, trials, chance)))
    events = np.arange(1, np.max(trials) + 1).reshape(-1, *[1] * axes)
    others = trials - events
    log_ways = np.cumsum(np.log((others + 1) / events), axis=0)
    terms = np.exp(log_ways + events * np.log(chance) + np.where(others > 0, others * np.log1p(-chance), 0))
    return floats(np.minimum(np.where((events >= least) & (others >= 0), terms, 0).sum(axis=0), 1))
