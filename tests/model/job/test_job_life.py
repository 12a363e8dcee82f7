"""The life over a job, against a separate derivation and a Monte Carlo of failures."""

import math
from dataclasses import replace

import numpy as np
import pytest

from tests import reference_modules as reference
from teu_xl.model import Ageing, Case, Settings, evaluate_job

pytestmark = pytest.mark.filterwarnings("error")

PART = "CP1.4-127-06L"


def arrhenius(t_face):
    return math.exp(0.55 / 8.617333e-5 * (1 / 298.15 - 1 / t_face))


def test_cases_age_the_part_by_their_shares():
    running = [Case(20, 278.15, 298.15, 6), Case(15, 278.15, 308.15, 1), Case(17, 277.15, 308.15, 0)]
    found = evaluate_job(
        PART, [*running, Case(0, None, 333.15, 3)], Settings(0.2, cycles_per_day=30, swing=35)
    )
    rate, ageing = 0, 0.3 * arrhenius(333.15)
    for load, setpoint, ambient, share in running[:2]:
        current, temperatures = reference.hold(PART, load, setpoint, ambient, 0.2)
        rate += share / 10 * reference.failure_rate(PART, current, temperatures)
        ageing += share / 10 * arrhenius(temperatures[-1])
    t_ageing = 1 / (1 / 298.15 - math.log(ageing) * 8.617333e-5 / 0.55)
    assert (found.life.failure_rate, found.life.t_ageing) == pytest.approx((rate, t_ageing), rel=1e-5)
    assert found.life.hours == pytest.approx(reference.life(rate, t_ageing, 30, 35), rel=1e-5)
    assert found.life.survival(found.life.hours) == pytest.approx(0.9)
    assert found.life.fit == pytest.approx(-1e9 * math.log(found.life.survival()) / 87_600)
    assert found.life.fit_random == pytest.approx(1e9 * rate, rel=1e-5)


def test_the_swing_is_that_of_a_face_and_not_of_the_object():
    settings = Settings(0.05, 0.2, count=4, cycles_per_day=500)
    assert evaluate_job(PART, [Case(60, 303.15, 313.15)], settings).life.swing == pytest.approx(10 + 60 * 0.2)


def test_with_several_setpoints_the_swing_is_the_range_at_one_ambient():
    cases = [
        Case(10, 330, 295),
        Case(10, 290, 295),
        Case(20, 290, 295, 0),
        Case(10, 285, 320),
        Case(0, None, 295),
    ]
    assert evaluate_job(PART, cases, Settings(0.1, 0.5)).life.swing == pytest.approx((330 - 5) - (290 - 10))


def test_a_thermostat_ages_in_each_state_and_its_cycles_add_by_miners_rule():
    settings = Settings(0.2, supply=12, drive="on-off", switches_per_day=200, cycles_per_day=10, swing=60)
    found = evaluate_job(PART, [Case(10, 283.15, 298.15)], settings)
    point = found.nominal.points._make(np.ravel(field)[0] for field in found.nominal.points)
    ageing = point.duty * arrhenius(point.t_hot) + (1 - point.duty) * arrhenius(point.t_hot - point.swing)
    assert arrhenius(found.life.t_ageing) == pytest.approx(ageing)
    rate = point.duty * reference.failure_rate(PART, point.current, [283.15, point.t_hot])
    cycles = 10 + 200 * (point.swing / 60) ** 1.8
    assert found.life.hours == pytest.approx(reference.life(rate, found.life.t_ageing, cycles, 60), rel=1e-5)


def test_the_failure_rate_under_pwm_is_the_duty_times_that_while_on():
    found = evaluate_job(PART, [Case(10, 283.15, 298.15)], Settings(0.2, supply=12, drive="pwm"))
    while_on = reference.failure_rate(PART, found.nominal.current, [283.15, found.nominal.t_hot])
    assert found.life.failure_rate == pytest.approx(found.nominal.duty * while_on, rel=1e-5)


def test_the_low_estimate_leaves_the_users_own_data_alone():
    cases, settings = [Case(5, 293.15, 313.15)], Settings(0.2, lambda0=1e-20)
    ours = evaluate_job(PART, cases, settings).life
    own = evaluate_job(PART, cases, replace(settings, ageing=Ageing(2e4, 353.15))).life
    assert ours.low_years == pytest.approx(ours.years / 5)
    assert ours.fit_high == pytest.approx(5**3 * ours.fit)
    assert own.low_years == own.years


def test_a_face_past_its_limit_has_no_life():
    found = evaluate_job(PART, [Case(5, 290, 300), Case(0, None, 358, 0)], Settings(0.2))
    assert not found.fits
    assert np.isnan(found.life.hours)


def test_three_strings_with_one_spare_last_until_one_has_failed_with_a_chance_of_0_1958():
    cases, settings = [Case(0, None, 330)], Settings(0.1, count=3, spares=1)
    median = 9.9e5 / arrhenius(330)
    expected = median * (-math.log(1 - 0.19580) / math.log(2)) ** (1 / 3)
    assert evaluate_job(PART, cases, settings).life.hours == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("count", "series", "load"), [(6, 2, 60), (4, 1, 10), (3, 1, 45), (8, 2, 100)])
def test_the_life_with_a_spare_is_a_close_lower_bound_of_a_monte_carlo(count, series, load):
    """Each module wears out when its damage reaches a random strength, and the survivors take damage faster."""
    random, trials, settings = (
        np.random.default_rng(count),
        40_000,
        Settings(0.04, count=count, series=series),
    )
    case, stages = Case(load, 288.15, 313.15), reference.stages_of(PART)

    def stress(working):
        leaking = [[s, r, k * count / working] for s, r, k in stages]
        current, temperatures = reference.hold(PART, load / working, 288.15, 313.15, 0.04 * working, leaking)
        return reference.failure_rate(PART, current, temperatures), arrhenius(temperatures[-1]) / 9.9e5

    before, after = np.array(stress(count)), np.array(stress(count - series))
    shape = (trials, count // series, series)
    strengths = np.stack(
        [random.exponential(size=shape), random.weibull(3, shape) / math.log(2) ** (1 / 3)], -1
    )
    strings = (strengths / before).min(axis=(2, 3))
    first = strings.min(axis=1)
    remaining = ((strengths - first[:, None, None, None] * before) / after).min(axis=(2, 3))
    second = first + np.where(strings == first[:, None], np.inf, remaining).min(axis=1)
    always_stressed = np.sort((strengths / after).min(axis=(2, 3)), axis=1)[:, 1]

    life = evaluate_job(PART, [case], replace(settings, spares=1)).life
    bound = max(np.quantile(first, 0.1), np.quantile(always_stressed, 0.1))
    assert life.hours == pytest.approx(bound, rel=0.025)
    assert 0.55 < life.hours / np.quantile(second, 0.1) < 1.01
    assert life.survival(life.hours) == pytest.approx(0.9)
