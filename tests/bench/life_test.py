"""TEU_LIFE_TEST on a long log at three temperatures, against the package `reliability`."""

import warnings

import numpy as np

from tests.bench.functions import quickest
from tests.model.reliability.simulated_tests import THREE_OVENS, Scenario
from teu_xl import call


def log_of(rows):
    """Return the test, and its cells as a sheet holds them: with headings, words as marks, and °C."""
    test = Scenario(-(-rows // 3), 0.5, THREE_OVENS).draw(np.random.default_rng(0))
    columns = (
        ["Hours", *test.hours.tolist()],
        ["Failed", *np.where(test.failed, "yes", "no").tolist()],
        ["Oven (°C)", *(test.temperature - 273.15).tolist()],
    )
    return test, [[[cell] for cell in column] for column in columns]


def ours(hours, failed, t_test):
    return call(
        "TEU_LIFE_TEST", [["shape", "energy", "life_lower"]], hours, failed, None, None, t_test, 318.15
    )[0]


def theirs(test, optimizer):
    from reliability.ALT_fitters import Fit_Weibull_Exponential

    columns = [each[rows] for rows in (test.failed, ~test.failed) for each in (test.hours, test.temperature)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = Fit_Weibull_Exponential(
            *columns,
            optimizer=optimizer,
            show_probability_plot=False,
            show_life_stress_plot=False,
            print_results=False,
        )
    return fit.beta, fit.a * 8.617333e-5


def measure():
    (test, cells), (_, more_cells) = log_of(10_000), log_of(100_000)
    # Its default optimizer stops short of the maximum on this log. The quicker of the two counts all the same.
    np.testing.assert_allclose(ours(*cells)[:2], theirs(test, "nelder-mead"), rtol=1e-4)
    our_time, longer, *their_times = quickest(
        lambda: ours(*cells),
        lambda: ours(*more_cells),
        lambda: theirs(test, None),
        lambda: theirs(test, "nelder-mead"),
        repeats=5,
    )
    speed, growth = min(their_times) / our_time, longer / our_time
    work = "TEU_LIFE_TEST on 10,000 rows at three temperatures"
    yield work, f"{speed:.1f} times the speed of `reliability`", "at least 3", speed >= 3
    yield "TEU_LIFE_TEST on ten times the rows", f"{growth:.1f} times as long", "at most 12", growth <= 12
