"""TEU.JOB and TEU.JOB_PARTS against the add-in, on seeded jobs."""

import random

import pytest

import teu_xl
from tests.hosts.portable import random_jobs, random_parts
from tests.hosts.portable.agreement import check, differ, flat
from tests.hosts.portable.engines import in_ironcalc
from tests.hosts.portable.random_parts import HEADER, OWN, with_row
from teu_xl.functions import job_parts
from teu_xl.functions.arguments.job_settings import ARGUMENTS
from teu_xl.functions.core import job_keys
from teu_xl.hosts.portable.job_readers import CASE_TITLES, MOST_CASES
from teu_xl.hosts.portable.library import is_live
from teu_xl.model.job.drive import Limit

KEYS = [[key] for key in job_keys.KEYS]
PART = "TEC1-12706"
TITLES = ["load", "setpoint", "ambient", "share", "name"]
CASES = [TITLES, [12.0, 278.15, 298.15, 0.9, "usual"], [12.0, 278.15, 308.15, 0.1, "hot"]]
SETTINGS = [["r_sink", 0.2]]
# A blank in place of these settings would only be refused, so they are compared with another value.
INSTEAD = {"r_sink": 1.0, "count": 12.0, "ageing_median": 1e4, "ageing_temperature": 300.0}
INSTEAD |= {"cycling_mean": 1e4, "cycling_swing": 20.0}


def random_job(seed, share=0.4):
    chance = random.Random(seed)
    part = random_parts.any_part(chance)
    return [part.name, random_jobs.cases(part, chance), random_jobs.settings(part, chance, share)]


def agrees(name, *arguments):
    return is_live(name, arguments) and check(name, *arguments)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_every_key_and_table_of_a_random_job(seed):
    job = random_job(seed)
    assert agrees("TEU_JOB", KEYS, *job) and agrees("TEU_JOB", "cases", *job)
    check("TEU_JOB", "survival_curve", *job)


@pytest.mark.slow
@pytest.mark.parametrize("setting", [name for name in ARGUMENTS if name != "built_in"])
def test_each_setting_agrees_where_it_changes_the_result(setting):
    keys = [[key] for key in ("fits", "power", "worst_power", "life", "survival", "supply_voltage")]

    def matters(job):
        changed = [[name, INSTEAD.get(name, "") if name == setting else value] for name, value in job[2]]
        one, other = (teu_xl.call("TEU_JOB", keys, *job[:2], rows) for rows in (job[2], changed))
        return differ(one, other) and differ(other, one)

    telling = next(filter(matters, (random_job(f"{setting}{n}", 0.6) for n in range(300))), None)
    assert telling, "no job was drawn in which this setting changes the result"
    assert agrees("TEU_JOB", keys, *telling)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limit", "load", "settings"),
    [
        (Limit.NONE, 12.0, {"supply": 48.0}),
        (Limit.REACH, 45.0, {}),
        (Limit.SUPPLY_LOW, 12.0, {"supply": 5.0}),
        (Limit.SUPPLY_HIGH, 12.0, {"supply": 48.0, "drive": "pwm"}),
        (Limit.I_MAX, 1.0, {"supply": 18.0, "drive": "on-off", "r_sink": 0.02}),
        (Limit.T_MAX, -2.0, {"setpoint": 370.0}),
        (Limit.MAX_CURRENT, 12.0, {"max_current": 1.0}),
        (Limit.MAX_VOLTAGE, 12.0, {"max_voltage": 4.0}),
        (Limit.SIZE, 12.0, {"max_width": 20.0}),
        (Limit.MAX_STAGES, 0.1, {"max_stages": 1.0, "part": "TB-2-(59-18)-1.5"}),
    ],
)
def test_each_limit_is_explained_in_the_add_ins_words(limit, load, settings):
    settings = {"r_sink": 0.2} | settings
    cases = [TITLES, [load, settings.pop("setpoint", 278.15), 298.15, 1.0, "usual"]]
    job = [settings.pop("part", PART), cases, [list(row) for row in settings.items()]]
    assert in_ironcalc("TEU_JOB", ["limit", *job]) == limit.name.lower()
    assert in_ironcalc("TEU_WHY", ["JOB", "fits", *job]) == teu_xl.call("TEU_WHY", "JOB", "fits", *job)


@pytest.mark.slow
@pytest.mark.parametrize("load", [0.5, 6.0], ids=["held", "missed"])
def test_the_leak_through_a_dead_cascade(load):
    cases = [TITLES[:3], [load, 255.0, 300.0], [0.0, "off", 300.0]]
    job = ["TB-2-(59-18)-1.5", cases, [["r_sink", 0.3], ["r_cold", 0.2], ["count", 4.0], ["spares", 1.0]]]
    assert agrees("TEU_JOB", KEYS, *job) and agrees("TEU_JOB", "cases", *job)
    assert teu_xl.call("TEU_JOB", "fits", *job) == (load < 1)


def test_the_whole_table_and_a_list_of_parts_against_a_row_of_keys():
    assert agrees("TEU_JOB", "all", PART, CASES, SETTINGS)
    parts = [[PART], ["TB-2-(59-18)-1.5"]]
    assert agrees("TEU_JOB", [["fits", "power", "nonsense"]], parts, CASES, SETTINGS)
    assert agrees("TEU_JOB", [["part", "cases", "nonsense", "life"]], [OWN[1][1:6]], CASES, SETTINGS)


@pytest.mark.slow
def test_the_most_cases_and_one_more():
    rows = [[10.0, 280.0, 270.0 + number] for number in range(MOST_CASES + 1)]
    assert agrees("TEU_JOB", "cases", PART, [TITLES[:3], [None] * 3, *rows[:-1], ["", "", ""]], SETTINGS)
    too_many = ["fits", PART, [TITLES[:3], *rows], SETTINGS]
    assert not is_live("TEU_JOB", too_many) and in_ironcalc("TEU_JOB", too_many) == "#N/A"
    assert "cases has 25 rows" in in_ironcalc("TEU_WHY", ["JOB", *too_many])


@pytest.mark.slow
def test_every_title_of_cases_means_what_it_does_in_the_add_in():
    in_unit = {"°C": lambda kelvin: kelvin - 273.15, "°F": lambda kelvin: f"{1.8 * kelvin - 459.67:.1f}"}
    for title, (name, unit) in CASE_TITLES.items():
        column = TITLES.index(name)
        cases = [list(row) for row in CASES]
        cases[0][column] = title.upper()
        for row in cases[1:]:
            row[column] = in_unit.get(unit, lambda cell: cell)(row[column])
        arguments = ["mean_power", PART, cases, SETTINGS]
        assert is_live("TEU_JOB", arguments), title
        assert in_ironcalc("TEU_JOB", arguments) == pytest.approx(
            teu_xl.call("TEU_JOB", *arguments), rel=1e-9
        ), title


def with_case(*cells):
    return [*CASES, list(cells)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cases", "settings", "words"),
    [
        (
            with_case(5.0, 25.0, 300.0, 1.0, ""),
            SETTINGS,
            "Row 4 of cases: setpoint is 25, which is probably Celsius",
        ),
        (with_case(5.0, 280.0, 420.0, 1.0, ""), SETTINGS, "Row 4 of cases: ambient is 420 K"),
        (with_case(5.0, 280.0, 300.0, None, ""), SETTINGS, "Row 4 of cases: share is blank"),
        (with_case(None, 280.0, 300.0, 1.0, ""), SETTINGS, "Row 4 of cases: load is blank"),
        ([TITLES, [5.0, 280.0, 300.0, "90%", ""], [5.0, 280.0, 300.0, 10.0, ""]], SETTINGS, "% sign"),
        ([TITLES, [5.0, 280.0, 300.0, 0.0, ""]], SETTINGS, "Every share in cases is 0"),
        ([TITLES, [None] * 5], SETTINGS, "no rows below its header"),
        ([["load", "setpoint", "load"], [5.0, 280.0, 300.0]], SETTINGS, "these titles"),
        (CASES, [["count", 2.0]], "r_sink is blank"),
        (CASES, [*SETTINGS, ["suply", 12.0]], "Row 2 of settings: suply is not a setting"),
        (CASES, [*SETTINGS, ["R sink", 0.3]], "Row 2 of settings: R sink is given twice"),
        (CASES, [*SETTINGS, ["tolerance", 10.0]], "tolerance is"),
        (CASES, [*SETTINGS, ["drive", "pwm"]], "drive is pwm"),
        (CASES, [*SETTINGS, ["count", 4.0], ["series", 3.0]], "series is 3, which does not divide count"),
        (CASES, [*SETTINGS, ["ageing_median", 1e5]], "ageing_median and ageing_temperature"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(cases, settings, words):
    assert not check("TEU_JOB", [["fits", "life"]], PART, cases, settings)
    assert words in in_ironcalc("TEU_WHY", ["JOB", "fits", PART, cases, settings])
    assert words in in_ironcalc("TEU_WHY", ["JOB_PARTS", "part", cases, settings])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cases", "settings"),
    [
        ([["My job", *[None] * 4], *CASES], SETTINGS),
        ([["load (mW)", *TITLES[1:]], *CASES[1:]], SETTINGS),
        (with_case(24.0, None, None, 1.0, "Total"), SETTINGS),
        ([TITLES, [5.0, 280.0, 300.0, "2.100", ""], [5.0, 280.0, 310.0, "2,5", ""]], SETTINGS),
        (CASES, [*SETTINGS, ["max_width (cm)", 5.0]]),
    ],
)
def test_a_table_that_only_the_add_in_reads_is_an_error(cases, settings):
    arguments = ["mean_power", PART, cases, settings]
    assert isinstance(teu_xl.call("TEU_JOB", *arguments), float) and not is_live("TEU_JOB", arguments)
    assert in_ironcalc("TEU_JOB", arguments) == "#VALUE!"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_the_list_of_a_random_job(seed):
    jobs = (random_job(f"list{seed}-{n}", 0.3)[1:] for n in range(20))
    job = next(job for job in jobs if len(flat(teu_xl.call("TEU_JOB_PARTS", "part", *job))) > 3)
    assert agrees("TEU_JOB_PARTS", "all", *job)


@pytest.mark.slow
def test_every_column_and_order_of_a_list():
    cases, settings = (
        [TITLES[:3], [3.0, 280.0, 298.0]],
        [*SETTINGS, ["max_width", 30.0], ["max_length", 45.0]],
    )
    assert agrees("TEU_JOB_PARTS", [list(job_parts.KEYS)], cases, settings, OWN)
    for key in job_parts.KEYS:
        assert agrees("TEU_JOB_PARTS", "part", cases, SETTINGS, OWN, key), key


@pytest.mark.slow
@pytest.mark.parametrize(
    "own", [with_row("tec1 12706", 3.0, 15.4, 25.7, 67.0), [HEADER, [None] * len(HEADER)], None]
)
def test_own_parts_are_listed_with_the_built_in_ones(own):
    cases = [TITLES[:3], [3.0, 260.0, 298.0]]
    alone, together = (["all", cases, [*SETTINGS, ["built_in", word]], own] for word in ("no", "yes"))
    assert agrees("TEU_JOB_PARTS", *together)
    check("TEU_JOB_PARTS", *alone)
    assert own is None or differ(
        teu_xl.call("TEU_JOB_PARTS", *together), teu_xl.call("TEU_JOB_PARTS", *alone)
    )


@pytest.mark.slow
def test_a_list_takes_the_lowest_grade_and_the_first_count_that_will_do():
    hot = [TITLES[:3], [1.0, 380.0, 300.0], [1.0, 290.0, 300.0]]
    assert agrees("TEU_JOB_PARTS", [["part", "t_max", "worst_t_face"]], hot, SETTINGS)
    warm = [TITLES[:3], [40.0, 335.0, 330.0]]
    assert agrees("TEU_JOB_PARTS", [["part", "r_sink_max"]], warm, [["r_sink", 0.15], ["max_stages", 1.0]])
    wiring = [["r_sink", 0.02], ["count", "auto"], ["series", "auto"], ["supply", 24.0], ["spares", 1.0]]
    arguments = ["all", [TITLES[:3], [100.0, 285.0, 300.0]], wiring, OWN]
    assert (
        agrees("TEU_JOB_PARTS", *arguments)
        and teu_xl.call("TEU_JOB_PARTS", "count", *arguments[1:])[1][0] > 2
    )


@pytest.mark.slow
def test_the_nearest_part_needs_the_add_in():
    arguments = ["nearest", CASES, SETTINGS]
    assert not is_live("TEU_JOB_PARTS", arguments) and in_ironcalc("TEU_JOB_PARTS", arguments) == "#N/A"
