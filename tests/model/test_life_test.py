"""The statistics of a life test, against scipy's own fit and against the lives that made the data."""

import numpy as np
import pytest
from scipy import stats

from teu_xl.model.reliability.weibull_fit import LifeTest


def run_test(random, shape, scale, size):
    """Units that are taken off test at random times, unless they fail first."""
    lives, stops = scale * random.weibull(shape, size), scale * random.uniform(0.5, 2, size)
    return LifeTest(np.minimum(lives, stops), lives < stops, np.ones(size))


@pytest.mark.parametrize(("shape", "scale"), [(0.6, 20), (1, 3e7), (3, 5000), (12, 0.4)])
def test_a_fit_recovers_the_parameters_that_made_its_data(shape, scale):
    fit = run_test(np.random.default_rng(1), shape, scale, 40_000).weibull
    assert fit.shape == pytest.approx(shape, rel=0.02)  # four standard errors
    assert 1 / fit.inverse_scale == pytest.approx(scale, rel=0.025 / shape)


@pytest.mark.parametrize("seed", range(4))
def test_a_small_fit_is_scipys_censored_fit(seed):
    test = run_test(np.random.default_rng(seed), 1 + seed, 1000, 15)
    shape, _, scale = stats.weibull_min.fit(
        stats.CensoredData.right_censored(test.hours, ~test.failed), floc=0
    )
    assert (test.weibull.shape, 1 / test.weibull.inverse_scale) == pytest.approx((shape, scale), rel=1e-4)


@pytest.mark.parametrize("failures", [0, 1, 7])
def test_at_the_upper_bound_so_few_failures_are_as_rare_as_the_confidence_says(failures):
    test = LifeTest(np.array([100.0, 900.0]), np.array([True, False]), np.array([failures, 20.0]))
    expected = test.rate_upper(0.9) * (100 * failures + 18_000)
    assert stats.poisson.cdf(failures, expected) == pytest.approx(0.1)
