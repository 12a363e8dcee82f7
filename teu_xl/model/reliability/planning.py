"""Reliability demonstration tests: how many units must run for how long to show a life.

A unit that runs for `lives` times the life to be shown fails with the probability
p = 1 − reliability^(lives^shape). A test demonstrates the life if a product that only just met it would pass,
with at most `failures` failures, with a binomial probability of at most 1 − confidence.
"""

import numpy as np

from teu_xl.model.arrays import Array, anywhere, floats, quietly, where
from teu_xl.model.reliability.observations import most_expected_failures

_ROUNDING = 1e-10  # A test that is exactly long enough must not ask for one more unit.
_MOST_EXACT = 2.0**52


@quietly
def units_needed(lives: Array, confidence: Array, reliability: Array, failures: Array, shape: Array) -> Array:
    """Return the least number of units, each of which runs for `lives` times the life to be shown.

    >>> float(units_needed(1, 0.9, 0.9, 0, 3)), float(units_needed(1.5, 0.9, 0.9, 0, 2))
    (22.0, 10.0)
    """
    from scipy.special import betainc

    hazard = -np.log(reliability) * floats(lives) ** shape * (1 + _ROUNDING)
    # With n − failures units always running, or with all n, the failures would be a Poisson count.
    poisson = np.ceil(most_expected_failures(failures, confidence) / hazard)
    least, enough = np.maximum(poisson, failures + 1), np.maximum(poisson, 1) + failures
    while anywhere(unsettled := (least < enough) & (enough < _MOST_EXACT)):
        middle = np.floor((least + enough) / 2)
        shows = betainc(failures + 1, middle - failures, -np.expm1(-hazard)) >= confidence
        least, enough = where(unsettled & ~shows, middle + 1, least), where(shows, middle, enough)
    return floats(enough)


@quietly
def lives_needed(units: Array, confidence: Array, reliability: Array, failures: Array, shape: Array) -> Array:
    """Return the least time for which `units` must run, as a multiple of the life to be shown.

    >>> round(float(lives_needed(22, 0.9, 0.9, 0, 3)), 3)
    0.998
    """
    from scipy.special import betaincinv

    failing = betaincinv(failures + 1, units - failures, confidence)
    return floats((np.log1p(-failing) / np.log(reliability)) ** (1 / shape))
