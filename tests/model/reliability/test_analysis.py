"""The statistics of a life test, against scipy, the package `reliability` and the lives that made the data."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests.model.reliability.simulated_tests import SCENARIOS, T_USE, THREE_OVENS, Scenario
from teu_xl.model.reliability.analysis import Analysis
from teu_xl.model.reliability.observations import LifeTest
from teu_xl.model.reliability.weibull_fit import Undecided, fit_weibull

AT_SCALE = 1 - 1 / math.e
BOLTZMANN = 8.617333e-5


def run_test(random, shape, scale, size):
    """Units are taken off test at random times, unless they fail first."""
    lives, stops = scale * random.weibull(shape, size), scale * random.uniform(0.5, 2, size)
    return LifeTest(np.minimum(lives, stops), lives < stops, np.ones(size))


@pytest.mark.parametrize(
    ("shape", "scale"), [(0.15, 1e9), (0.6, 20), (1, 3e7), (3, 5000), (12, 0.4), (300, 9)]
)
def test_a_fit_recovers_the_parameters_that_made_its_data(shape, scale):
    fit = fit_weibull(run_test(np.random.default_rng(1), shape, scale, 40_000))
    assert fit.shape == pytest.approx(shape, rel=0.02)  # four standard errors
    assert fit.hours_until(AT_SCALE, None) == pytest.approx(scale, rel=0.025 / shape)


@pytest.mark.parametrize("inspections", [0, 5])
def test_a_fit_recovers_the_energy_that_made_its_data(inspections):
    scenario = Scenario(10_000, 0.5, THREE_OVENS, inspections, shape=2.2, energy=0.8)
    fit = fit_weibull(scenario.draw(np.random.default_rng(2)))
    assert (fit.shape, fit.energy) == pytest.approx((2.2, 0.8), rel=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_a_small_fit_is_scipys_censored_fit(seed):
    test = run_test(np.random.default_rng(seed), 1 + seed, 1000, 15)
    shape, _, scale = stats.weibull_min.fit(
        stats.CensoredData.right_censored(test.hours, ~test.failed), floc=0
    )
    fit = fit_weibull(test)
    assert (fit.shape, fit.hours_until(AT_SCALE, None)) == pytest.approx((shape, scale), rel=1e-4)


def test_times_that_span_many_decades_are_fitted_too():
    hours = 10.0 ** np.array([-40, -22, -21, -9, -6, -3, 6])
    shape, _, _ = stats.weibull_min.fit(hours**0.01, floc=0)
    assert fit_weibull(LifeTest(hours, hours > 0, np.ones(7))).shape == pytest.approx(0.01 * shape, rel=1e-4)


def log_likelihood(test, log_b10, shape, energy):
    """Written with scipy's distribution, in the parameters that a user asks about."""
    at_use = math.exp(log_b10) / (-math.log(0.9)) ** (1 / shape)
    life = stats.weibull_min(
        shape, scale=at_use * np.exp(energy / BOLTZMANN * (1 / test.temperature - 1 / T_USE))
    )
    failing = np.where(
        test.survived < test.hours, life.sf(test.survived) - life.sf(test.hours), life.pdf(test.hours)
    )
    return test.units @ np.log(np.where(test.failed, failing, life.sf(test.hours)))


@pytest.mark.parametrize(("shape", "energy"), [(None, None), (2.5, None), (None, 0.6)])
@pytest.mark.parametrize("inspections", [0, 3])
def test_the_fit_and_its_bound_are_those_of_a_numerical_derivation(shape, energy, inspections):
    test = Scenario(12, 0.6, THREE_OVENS, inspections).draw(np.random.default_rng(3))
    analysis = Analysis(test, shape, energy)
    best = np.array([math.log(analysis.fit.hours_until(0.1, T_USE)), analysis.fit.shape, analysis.energy])
    assert best[1:] == pytest.approx([shape or best[1], energy or best[2]])
    steps = 1e-4 * np.eye(3)[[True, shape is None, energy is None]]

    def at(step):
        return log_likelihood(test, *(best + step))

    slope = np.array([at(a) - at(-a) for a in steps]) / 2e-4
    curvature = [[(at(a + b) - at(a - b) - at(b - a) + at(-a - b)) / 4e-8 for a in steps] for b in steps]
    covariance = -np.linalg.inv(curvature)
    assert covariance @ slope == pytest.approx(0, abs=1e-4)
    bound = math.exp(best[0] - stats.norm.ppf(0.95) * math.sqrt(covariance[0, 0]))
    assert analysis.b10_lower(0.95, T_USE) == pytest.approx(bound, rel=1e-3)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["ALT_temperature", "ALT_temperature2", "ALT_temperature3"])
def test_an_accelerated_fit_is_that_of_the_package_reliability(name):
    from reliability import ALT_fitters, Datasets

    data = getattr(Datasets, name)()
    survivors = list(getattr(data, "right_censored", None) or [])
    # The first two data sets give their temperatures in °C.
    zero = 273.15 if max(data.failure_stresses) < 200 else 0
    temperatures = (
        np.array([*data.failure_stresses, *(data.right_censored_stresses if survivors else [])]) + zero
    )
    hours, failures = np.array([*data.failures, *survivors], float), len(data.failures)
    theirs = ALT_fitters.Fit_Weibull_Exponential(
        hours[:failures],
        temperatures[:failures],
        hours[failures:] if survivors else None,
        temperatures[failures:] if survivors else None,
        optimizer="nelder-mead",  # Its default stops short of the maximum on the first data set.
        show_probability_plot=False,
        show_life_stress_plot=False,
        print_results=False,
    )
    test = LifeTest(hours, np.arange(hours.size) < failures, np.ones(hours.size), temperatures)
    ours = fit_weibull(test)
    assert (
        log_likelihood(test, math.log(ours.hours_until(0.1, T_USE)), ours.shape, ours.energy)
        >= theirs.loglik - 1e-9
    )
    assert (ours.shape, ours.energy, ours.hours_until(AT_SCALE, 323)) == pytest.approx(
        (theirs.beta, theirs.a * BOLTZMANN, theirs.b * math.exp(theirs.a / 323)), rel=1e-5
    )


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(3))
def test_the_bound_and_the_plot_are_those_of_the_package_reliability(seed):
    from reliability.Fitters import Fit_Weibull_2P
    from reliability.Probability_plotting import plotting_positions

    test = run_test(np.random.default_rng(seed), 1 + seed, 1000, 25)
    failures, survivors = test.hours[test.failed], test.hours[~test.failed]
    # Its interval is two-sided, so 80% leaves 10% below.
    theirs = Fit_Weibull_2P(failures, survivors, False, False, CI=0.8, quantiles=[0.1])
    assert Analysis(test).b10_lower(0.9, None) == pytest.approx(
        theirs.quantiles["Lower Estimate"][0], rel=1e-3
    )
    assert np.allclose(test.plotting_positions(), plotting_positions(failures, survivors, sort=True))


def test_a_group_is_plotted_at_the_rank_of_its_last_unit():
    test = LifeTest(np.array([5.0, 9, 9]), np.array([True, True, False]), np.array([3.0, 2, 5]))
    assert np.allclose(test.plotting_positions(), [[5, 9], [2.7 / 10.4, 4.7 / 10.4]])


def has_a_maximum(test):
    """By linear programming: there is none if some change of the parameters makes no row less likely."""

    def z(hours, rows):
        return np.column_stack([np.log(hours[rows]), 1e4 / test.temperature[rows], np.ones(rows.sum())])

    never_up = np.vstack([z(test.survived, test.survived > 0), -z(test.hours, test.failed), [[-1, 0, 0]]])
    found = optimize.linprog(never_up.sum(axis=0), never_up, np.zeros(len(never_up)), bounds=(-1, 1))
    return found.fun > -1e-7 and np.linalg.matrix_rank(never_up[:-1]) == 3


def test_a_log_is_undecided_exactly_where_its_likelihood_has_no_maximum():
    random, seen = np.random.default_rng(4), []
    while len(seen) < 120:
        size = random.integers(3, 7)
        hours, failed = random.choice([100.0, 200, 400], size), random.random(size) < 0.7
        last_good = hours * random.choice([0, 0.5, 1], size)
        temperature = random.choice([380.0, 400], size)
        # Without a failure after an inspection, the maximum could lie at a shape of 0.
        if len(set(temperature[failed])) == 2 and last_good[failed].any():
            test = LifeTest(hours, failed, np.ones(size), temperature, last_good)
            seen.append(has_a_maximum(test))
            assert isinstance(fit_weibull(test), Undecided) != seen[-1], (
                hours,
                failed,
                last_good,
                temperature,
            )
    assert 20 < sum(seen) < 100


@pytest.mark.parametrize("failures", [0, 1, 7])
def test_at_the_upper_bound_so_few_failures_are_as_rare_as_the_confidence_says(failures):
    test = LifeTest(np.array([100.0, 900.0]), np.array([True, False]), np.array([failures, 20.0]))
    expected = Analysis(test).rate_upper(0.9, None) * (100 * failures + 18_000)
    assert stats.poisson.cdf(failures, expected) == pytest.approx(0.1)


def scatter(runs):
    """Three standard errors of a share of 90%."""
    return 3 * math.sqrt(0.09 / runs)


@pytest.mark.parametrize(
    ("name", "runs"),
    [
        ("22 units, right shape given", 2000),
        ("3 × 10 units", 200),
        *(
            pytest.param(name, 1000, marks=pytest.mark.slow)
            for name in SCENARIOS
            if name.startswith(("3 × 10", "3 × 30", "100 units, right"))
        ),
    ],
)
def test_the_90_percent_bound_holds_about_nine_times_in_ten(name, runs):
    holds, answered, _ = SCENARIOS[name].coverage(runs)
    # The bounds are approximate, so they may err on the safe side by a little more than the scatter.
    assert 0.9 - scatter(runs) < holds < 0.92 + scatter(runs)
    assert answered > 0.99


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "stated"),
    [("20 units, few failures", 0.78), ("30 units, all fail", 0.84), ("100 units, half fail", 0.87)],
)
def test_a_fitted_bound_at_one_temperature_holds_as_seldom_as_the_manual_says(name, stated):
    assert SCENARIOS[name].coverage(1000)[0] == pytest.approx(stated, abs=scatter(1000))
