"""The three causes of failure together, against published figures and against separate derivations."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

from teu_xl.model.reliability import lifetime as life
from teu_xl.model.reliability.lifetime import Ageing, Cycling, lifetime

RANDOM = {
    "rate": (1e-10, 1e-4),
    "t_face": (270, 430),
    "count": (1, 50),
    "cycles_per_day": (0.1, 3000),
    "swing": (2, 120),
}


def random_cases(seed, size):
    """Any data that a user may give, with the shapes often at the ends of their range."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return np.exp(random.uniform(math.log(low), math.log(high), size))

    def shapes():
        return between(0.3, 35).clip(*life.SHAPES)

    return {name: between(*span) for name, span in RANDOM.items()} | {
        "ageing": Ageing(between(1e3, 1e7), between(290, 400), between(0.2, 1.2), shapes()),
        "cycling": Cycling(between(1e3, 1e7), between(20, 100), between(1, 4), shapes()),
    }


def one_of(cases, place):
    return {
        name: type(value)(*(field[place] for field in value)) if isinstance(value, tuple) else value[place]
        for name, value in cases.items()
    }


def distributions(rate, t_face, count, cycles_per_day, swing, ageing, cycling):
    """The hours to each cause, for one module, written from the laws with scipy's distributions."""
    t50 = ageing.median * math.exp(ageing.energy * 11604.518 * (1 / t_face - 1 / ageing.temperature))
    mean = cycling.mean * (cycling.swing / swing) ** cycling.exponent * 24 / cycles_per_day
    return (
        stats.expon(scale=count / rate),
        stats.weibull_min(ageing.shape, scale=t50 / stats.weibull_min.median(ageing.shape)),
        stats.weibull_min(cycling.shape, scale=mean / stats.weibull_min.mean(cycling.shape)),
    )


@pytest.mark.parametrize(
    ("celsius", "median"), [(25, 9.9e5), (70, 6.0e4), (85, 2.7e4), (125, 4.6e3), (150, 1.8e3), (200, 360)]
)
def test_ageing_gives_rmts_median_lives_within_2_percent(celsius, median):
    assert lifetime(0, celsius + 273.15).median == pytest.approx(median, rel=0.02)


def test_cycling_gives_ferrotecs_mean_and_few_failures_before_their_first():
    cycling = lifetime(0, 200, cycles_per_day=24, swing=70)  # a cycle an hour, too cold to age
    assert cycling.mean == pytest.approx(68_000, rel=1e-6)
    assert cycling.survival(25_000) > 0.98


def test_random_failures_alone_are_the_papers_exponential_law():
    random = lifetime(1e-3, 200)
    assert (random.life, random.median, random.mean) == pytest.approx((105.36052, 693.14718, 1000), rel=1e-6)


@pytest.mark.parametrize("name", RANDOM)
def test_life_never_grows_with(name):
    cases = random_cases(1, 5000)
    before, after = lifetime(**cases), lifetime(**cases | {name: cases[name] * 1.05})
    assert (after.life <= before.life * (1 + 1e-12)).all()
    assert (after.median <= before.median * (1 + 1e-12)).all()
    assert (after.mean <= before.mean * (1 + 1e-6)).all()
    assert (after.life < before.life * 0.999).mean() > 0.2


def test_nine_tenths_survive_to_life_and_half_to_the_median():
    cases = lifetime(**random_cases(2, 50_000))
    np.testing.assert_allclose(cases.survival(cases.life), 0.9, atol=1e-9)
    np.testing.assert_allclose(cases.survival(cases.median), 0.5, atol=1e-9)


def test_the_mean_is_the_area_under_the_survival_curve_for_every_shape():
    cases = random_cases(3, 100)
    for place, mean in enumerate(lifetime(**cases).mean):
        case = one_of(cases, place)
        logs = math.log(mean) + np.linspace(-25, 8, 6001)
        hours = np.exp(logs)
        with np.errstate(all="ignore"):
            survival = np.prod([cause.sf(hours) for cause in distributions(**case)], axis=0) ** case["count"]
        assert mean == pytest.approx(integrate.trapezoid(survival * hours, logs), rel=1e-6)


@pytest.mark.parametrize("place", range(12))
def test_drawing_each_modules_three_fates_gives_the_same_lives(place):
    case = one_of(random_cases(4, 12), place) | {"count": 1 + place % 3}
    draws, random = 100_000, np.random.default_rng(place)
    fates = np.array([cause.rvs((case["count"], draws), random) for cause in distributions(**case)]).min(
        axis=1
    )
    lives, model = fates.min(axis=0), lifetime(**case)
    assert (lives < model.life).mean() == pytest.approx(0.1, abs=4 * math.sqrt(0.09 / draws))
    assert (lives < model.median).mean() == pytest.approx(0.5, abs=4 * math.sqrt(0.25 / draws))
    assert lives.mean() == pytest.approx(model.mean, abs=4 * stats.sem(lives))
    assert np.bincount(fates.argmin(axis=0)[lives < model.life]).argmax() == model.main_cause


def test_a_point_gives_the_same_life_alone_and_in_an_array():
    cases = random_cases(5, 30)
    alone = [lifetime(**one_of(cases, place)).life for place in range(30)]
    np.testing.assert_allclose(alone, lifetime(**cases).life, rtol=1e-13)


def test_a_cooler_that_cannot_be_built_has_no_life():
    assert np.isnan(life.life([np.nan, 4e-8], [300, np.nan])).all()


def test_the_ageing_temperature_uses_up_life_as_its_spells_do():
    random = np.random.default_rng(6)
    faces, shares = random.uniform(260, 400, (4, 200)), random.dirichlet(np.ones(4), 200).T
    steady = life.ageing_temperature(zip(faces, 7 * shares, strict=True))
    np.testing.assert_allclose(
        1 / lifetime(0, steady).median, (shares / lifetime(0, faces).median).sum(axis=0)
    )
