"""The list of parts, against a brute force that tries every part, wiring and grade on its own."""

from dataclasses import replace

import numpy as np
import pytest

from teu_xl.model import Case, Settings, evaluate_job, select_parts
from teu_xl.model.job import selection
from teu_xl.model.modules import catalogue

pytestmark = pytest.mark.filterwarnings("error")

COUNTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)


def brute_force(cases, settings):
    """Return each fitting part's assembly, for the first count with which there are any."""
    for count in COUNTS if settings.count == "auto" else [settings.count]:
        lengths = range(count, 0, -1) if settings.series == "auto" else [settings.series]
        lengths = [each for each in lengths if count % each == 0 and count // each > settings.spares]
        found = {}
        for part in catalogue.parts().values():
            grades = [part.name, *(f"{part.name} {grade}" for grade in part.grades)]

            def tried(name, series, count=count):
                return evaluate_job(name, cases, replace(settings, count=count, series=series))

            if series := next((each for each in lengths if tried(grades[-1], each).fits), None):
                name = next(grade for grade in grades if tried(grade, series).fits)
                found[name] = tried(name, series)
        if found:
            return found
    return {}


def random_job(seed):
    """Return a job that cools, heats, ramps or cycles, by turns, in ambients from −55 to 85 °C."""
    random, kind = np.random.default_rng(seed), seed % 4
    load, ambient = 10 ** random.uniform(-0.7, 1.3), random.uniform(270, 330)
    setpoint = ambient + (random.uniform(5, 25) if kind == 1 else -random.uniform(0, 25))
    cases = [Case(-load if kind == 1 else load, setpoint, ambient, 8)]
    cases += [
        Case(load / 2, 350 if seed % 3 == 0 else setpoint, 358.15 if seed % 3 == 0 else ambient + 10, 1)
    ]
    cases += [Case(load / 3, min(setpoint, 270) if seed % 2 else None, 218.15, 1)]
    if kind >= 2:
        cases += [Case(1.5 * load, setpoint, ambient, 0), Case(-load, setpoint + 30, ambient, kind - 2)]
    settings = Settings(
        random.uniform(0.5, 3) / load, random.uniform(0, 1) / load, cycles_per_day=50 * (kind == 3)
    )
    variations = [
        {"count": "auto", "max_width": 25, "max_length": 32},
        {"count": 4, "series": "auto", "supply": 24, "spares": 1, "max_stages": 2},
        {"count": 2, "series": "auto", "supply": 9, "drive": "pwm"},
        {"supply": 5, "drive": "on-off", "control": "cool"},
        {"ripple": 0.1, "max_current": 6, "max_voltage": 10},
    ]
    return cases, replace(settings, **variations[seed % 5])


@pytest.mark.parametrize("seed", [4, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(5, 24))])
def test_the_list_is_exact(seed):
    cases, settings = random_job(seed)
    listed, expected = select_parts(cases, settings), brute_force(cases, settings)
    assert listed
    assert {name: (each.count, each.series) for name, each in listed.items()} == {
        name: (each.count, each.series) for name, each in expected.items()
    }
    remaining = [(expected[name].life.hours, expected[name].nominal.power) for name in listed]
    while remaining:
        longest = max(life for life, _ in remaining)
        alike = sorted(power for life, power in remaining if life >= 0.9 * longest)
        assert [power for _, power in remaining[: len(alike)]] == pytest.approx(alike, rel=1e-7)
        remaining = remaining[len(alike) :]


def test_working_through_the_parts_a_few_at_a_time_changes_nothing(monkeypatch):
    cases, settings = random_job(6)
    at_once = list(select_parts(cases, settings))
    monkeypatch.setattr(selection, "_POINTS_AT_ONCE", 400)
    assert list(select_parts(cases, settings)) == at_once


@pytest.mark.parametrize(
    ("cases", "changes", "words"),
    [
        ([Case(5, 5, 298)], {}, "Case 1 has a temperature out of range"),
        ([Case(5, 278, 298), Case(5, 278, 298, -1)], {}, "Case 2"),
        ([], {}, "cases has no case"),
        ([Case(5, 278, 298)], {"drive": "PWM"}, "drive is 'PWM'"),
        ([Case(5, 278, 298)], {"drive": "pwm"}, "drive is pwm.*supply"),
        ([Case(5, 278, 298)], {"count": 4, "series": 3}, "series is 3.*count, 4"),
        ([Case(5, 278, 298)], {"count": 0}, "count is 0"),
        ([Case(5, 278, 298)], {"tolerance": -0.1}, "tolerance is -0.1"),
        ([Case(5, 278, 298)], {"tolerance": 10}, "tolerance is 10"),
        ([Case(5, 278, 298)], {"supply": None}, "supply is None"),
        ([Case(5, 278, 298)], {"service_years": 0}, "service_years is 0"),
    ],
)
def test_a_program_gets_an_error_that_names_the_case_or_setting(cases, changes, words):
    with pytest.raises(ValueError, match=words):
        select_parts(cases, Settings(0.2, **changes))
