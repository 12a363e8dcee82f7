"""TEU_TEST_PLAN, against published plans, the binomial law and the analysis of the test that it plans."""

import math

import numpy as np
import pytest
from scipy import stats

from teu_xl import call
from teu_xl.functions import FUNCTIONS

NAMES = FUNCTIONS["TEU_TEST_PLAN"].parameters


def arguments(case):
    return [({"life": 100} | case).get(name) for name in NAMES]


def plan(what, **case):
    return call("TEU_TEST_PLAN", what, *arguments(case))


@pytest.mark.parametrize(
    ("case", "units"),
    [
        # ReliaSoft, Design of Reliability Tests.
        ({"hours": 100}, 22),
        ({"hours": 150, "shape": 2}, 10),
        ({"hours": 150}, 7),
        # The documentation of the package `reliability`.
        ({"hours": 100, "confidence": "95%", "reliability": 99.9}, 2995),
    ],
)
def test_published_plans(case, units):
    assert plan("units", **case) == units
    assert call("TEU_WHY", "TEU_TEST_PLAN", "units", *arguments(case)) == "OK"


def random_cases(count):
    random = np.random.default_rng(0)
    for _ in range(count):
        yield (
            {
                "confidence": random.uniform(0.5, 0.99),
                "reliability": random.uniform(0.6, 0.999),
                "failures": int(random.choice([0, 1, 2, 5, 40])),
                "shape": random.uniform(0.5, 5),
            },
            random.uniform(30, 400),
        )


def test_the_plan_is_the_least_that_the_binomial_law_allows():
    for case, hours in random_cases(200):
        units = plan("units", hours=hours, **case)
        failing = 1 - case["reliability"] ** (hours / 100) ** case["shape"]
        passing, with_one_less = stats.binom.cdf(case["failures"], [units, units - 1], failing)
        assert passing <= 1 - case["confidence"] < with_one_less


def test_the_hours_for_some_units_are_just_enough_for_them():
    for case, _ in random_cases(100):
        units = case["failures"] + 22
        hours = plan("hours", units=units, **case)
        assert plan("units", hours=[[hours, 0.9999 * hours]], **case) == [[units, units + 1]]


@pytest.mark.slow
def test_plans_are_those_of_the_package_reliability():
    from reliability.Reliability_testing import sample_size_no_failures

    for case, hours in random_cases(50):
        theirs = sample_size_no_failures(
            case["reliability"], case["confidence"], hours / 100, case["shape"], False
        )
        assert plan("units", hours=hours, **case | {"failures": 0}) == theirs


def test_a_hotter_test_is_shorter_by_arrhenius_law():
    hot = {"t_test": "125 °C", "t_use": "85 °C", "energy": 0.7}
    factor = math.exp(0.7 * 11_604.518 * (1 / 358.15 - 1 / 398.15))
    assert plan("acceleration", **hot) == pytest.approx(factor, rel=1e-6)
    assert plan("hours", units=22, **hot) == pytest.approx(plan("hours", units=22) / factor, rel=1e-6)
    assert plan("units", hours=100 / factor, **hot) == 22
    assert plan("acceleration") == 1


def test_a_test_that_passes_as_planned_shows_the_life():
    hours = plan("hours", life="10 years", units=15, t_test="80 °C", t_use="45 °C", confidence=0.8)
    assert call("TEU_LIFE_TEST", "life_lower", hours, 0, 0.8, 15, "80 °C", "45 °C") == pytest.approx(87_600)


def test_all_lists_what_can_be_worked_out():
    assert [row[1] for row in plan("all", hours=100)] == [22, 1]


@pytest.mark.parametrize(
    ("what", "case", "words"),
    [
        ("units", {"units": 100}, "Give hours"),
        ("hours", {"hours": 100}, "Give units"),
        ("hours", {"units": 2, "failures": 2}, "cannot fail"),
        ("hours", {"units": 2.5}, "whole"),
        ("units", {"hours": 100, "t_test": 353}, "t_use is not"),
        ("units", {"hours": 100, "t_use": 320}, "t_test is not"),
        ("units", {"hours": 100, "t_test": 125, "t_use": 320}, "probably Celsius"),
        ("units", {"hours": 100, "t_test": "398 °C", "t_use": 320}, "melts"),
        ("units", {"hours": 100, "reliability": 1}, "reliability is 100%"),
        ("units", {"hours": 100, "confidence": 100}, "confidence is 100%"),
        ("units", {"hours": 100, "shape": 0.1}, "from 0.5 to 20"),
        ("units", {"hours": 1e-300}, "too large"),
    ],
)
def test_what_is_refused(what, case, words):
    error = plan(what, **case)
    assert (error.code, words in error.reason) == ("#NUM!", True), error.reason


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"units": 1}, "More units are safer"),
        ({"units": 1000}, "A longer test is safer"),
        ({"t_test": "45 °C", "t_use": "80 °C"}, "swapped"),
        ({"t_test": "150 °C", "t_use": "25 °C"}, "times faster"),
        ({"reliability": 0.1}, "for B10, give 90%"),
    ],
)
def test_what_is_answered_with_a_caution(case, words):
    case = {"units": 22} | case
    assert plan("hours", **case) > 0
    assert words in call("TEU_WHY", "TEU_TEST_PLAN", "hours", *arguments(case))
