"""TEU_JOB and TEU_JOB_PARTS as a spreadsheet sees them. tests/model/job checks their physics."""

import numpy as np
import pytest

from tests import reference_modules as reference
from teu_xl import call
from teu_xl.cells import CellError
from teu_xl.functions.core import job_keys

HEADER = ["name", "load", "setpoint (°C)", "ambient (°C)", "share"]
REVIEW = [HEADER, ["summer", 60, 5, 30, 1]]
EASY = [HEADER, ["day", 20, 10, 30, 6], ["night", 5, 10, -40, 3], ["stored", None, "off", 45, 1]]
PART = "Thermonamic TEC1-12706"


def settings(**changes):
    return [[name, value] for name, value in ({"r_sink": 0.08, "r_cold": 0.05, "count": 4} | changes).items()]


def job(what, cases=REVIEW, part=PART, **changes):
    return call("TEU_JOB", what, part, cases, settings(**changes))


def why(what, cases=REVIEW, part=PART, **changes):
    return call("TEU_WHY", "TEU_JOB", what, part, cases, settings(**changes))


def by_heading(table):
    return {heading.partition(" ")[0]: list(column) for heading, *column in zip(*table, strict=True)}


def test_a_design_that_misses_the_worst_case_can_still_be_reviewed():
    keys = ["fits", "nominal_fits", "limit", "power", "swing", "cause", "worst_power"]
    *values, worst_power = job([keys], supply=12, drive="on-off")[0]
    assert values == [
        False,
        True,
        "reach",
        pytest.approx(178.89, abs=0.005),
        pytest.approx(24.62, abs=0.005),
        "cycling",
    ]
    assert worst_power.code == "#NUM!"
    assert "case 1 ('summer'), the worst-case part misses the setpoint" in worst_power.reason
    assert job("life", supply=12, drive="on-off") < job("life", supply=12) / 2
    assert "close 144 times a day" in why("life", supply=12, drive="on-off")
    assert "times a day" not in why("life", supply=12, drive="on-off", switches_per_day=144)


def test_a_job_that_fits_has_every_key_and_no_caution():
    assert why("fits", EASY) == "OK"
    values = job([list(job_keys.KEYS)], EASY, cycles_per_day=1)[0]
    assert values[0] is True
    assert not [value for value in values if isinstance(value, CellError)]


@pytest.mark.parametrize(
    ("changes", "limit", "words"),
    [
        ({"supply": 6}, "supply_low", "nominal part needs 9.4 V on each module but gets 6 V"),
        ({"supply": 48, "drive": "pwm"}, "supply_high", "Wire 3 or more modules in series"),
        ({"max_current": 3}, "max_current", "takes 3.22 A, but max_current is 3 A"),
        ({"max_voltage": 10, "tolerance": 0.05}, "max_voltage", "worst-case part takes 11.6 V"),
        ({"max_width": 30}, "size", "width is 40 mm, but max_width is 30 mm"),
        ({"spares": 1, "tolerance": 0}, "reach", "with the spares dead, misses the setpoint"),
        ({"r_sink": 5}, "reach", "nominal part cannot hold the setpoint"),
    ],
)
def test_why_names_the_limit(changes, limit, words):
    assert job([["fits", "limit"]], **changes) == [[False, limit]]
    assert words in why("fits", **changes)


def test_a_face_past_its_limit_is_named_with_its_case_and_has_no_life():
    cases = [HEADER, ["cool", 10, 25, 25, 1], ["{hot}", -10, 95, 25, 1]]
    assert job([["limit", "limit_case"]], cases) == [["t_max", 2]]
    assert "case 2 ('{hot}')" in why("fits", cases)
    assert "past the limit" in job("life", cases).reason
    assert job("fits", cases, "TB-127-1.4-2.5 HT120") is True


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({"drive": "pwm"}, ["drive", "supply"]),
        ({"drive": "on-off"}, ["drive", "supply"]),
        ({"drive": "pwm", "supply": 12, "ripple": 0.1}, ["drive", "ripple"]),
        ({"series": 3}, ["series", "count"]),
        ({"series": 2, "spares": 2}, ["spares", "series", "count"]),
        ({"count": "auto", "series": 5}, ["series", "count"]),
        ({"cycling_mean": 1e5}, ["cycling_mean", "cycling_swing"]),
    ],
)
def test_settings_that_contradict_each_other_are_both_named(changes, names):
    errors = [job("fits", **changes), call("TEU_JOB_PARTS", "all", REVIEW, settings(**changes))]
    errors += job([["fits", "life"]], part=[[PART], [PART]], **changes)[0]
    for error in errors:
        assert [name for name in names if name in error.reason] == names


def test_zero_is_zero_and_blank_is_the_default():
    assert job("worst_power", EASY, tolerance=0) == job("power", EASY)
    assert (
        job("worst_power", EASY, tolerance="")
        == job("worst_power", EASY, tolerance="10%")
        > job("power", EASY)
    )


def test_the_table_of_cases_adds_up_to_the_keys():
    table = by_heading(job("cases", EASY))
    assert table["name"] == ["day", "night", "stored"]
    assert table["setpoint"] == [283.15, 283.15, "off"]
    assert table["share"] == pytest.approx([0.6, 0.3, 0.1])
    assert np.sign(table["current"]).tolist() == [1, -1, 0]
    held = [
        call("TEU_HOLD", "power", PART, q0, "10 °C", air, 0.08, 4, 0.05)
        for q0, air in ((20, 303.15), (5, 233.15))
    ]
    assert table["power"] == pytest.approx([*held, 0])
    assert job("mean_power", EASY) == pytest.approx(0.6 * held[0] + 0.3 * held[1])
    assert job("worst_current", EASY) == max(map(abs, table["worst_current"]))


def test_the_life_is_that_of_teu_life():
    rate, t_ageing = job([["lambda", "t_ageing"]])[0]
    keys = [["life", "life_low_years", "median", "survival", "fit", "cause"]]
    expected = call("TEU_LIFE", keys, rate, t_ageing, 87_600, 20, 28, 4)
    assert job(keys, cycles_per_day=20)[0] == pytest.approx(expected[0])
    curve = by_heading(job("survival_curve", cycles_per_day=20))
    assert (curve["years"][10], curve["survival"][10]) == pytest.approx((10, expected[0][3]))


def test_a_life_past_30_years_is_cautioned():
    assert "no maker promises" in why("life_years", [HEADER, ["cold", 2, 0, 5, 1]])


def test_each_row_of_the_list_is_what_teu_job_gives():
    keys = [key for key in job_keys.KEYS if key != "cycling_life_years"]
    changes = {"supply": 9, "series": "auto", "drive": "pwm", "spares": 1}
    _, *rows = call("TEU_JOB_PARTS", [["part", *keys]], EASY, settings(**changes))
    assert len(rows) > 10
    for part, *values in rows[:: len(rows) // 3]:
        assert values == pytest.approx(job([keys], EASY, part, **changes)[0])


@pytest.mark.parametrize(
    ("key", "sign"), [("power", 1), ("supply_current", 1), ("life_low_years", -1), ("size", 1)]
)
def test_the_list_puts_the_better_end_first(key, sign):
    _, *rows = call("TEU_JOB_PARTS", key, EASY, settings(), None, key)
    values = [sign * value for (value,) in rows if value != ""]
    assert values == pytest.approx(sorted(values))


def test_with_one_case_and_no_tolerance_the_list_is_that_of_teu_parts():
    columns, case = [["part", "power", "life", "width"]], [HEADER, ["", 3, 60, 85, 1]]
    listed = call("TEU_JOB_PARTS", columns, case, [["r_sink", 2], ["tolerance", 0], ["max_width", 20]])
    expected = call("TEU_PARTS", columns, 3, "60 °C", "85 °C", 2, [["width", 20]])
    assert any("HT120" in row[0] for row in expected)
    assert [pytest.approx(row) for row in expected] == listed


def test_the_largest_sink_in_the_list_is_that_of_the_grade_listed():
    cases, sink = [HEADER, ["", 3, 60, 70, 1]], [["r_sink", 1]]
    _, *rows = call("TEU_JOB_PARTS", [["part", "r_sink_max"]], cases, sink)
    part, largest = next(row for row in rows if row[0] == "TB-127-1.4-2.5")
    assert largest == pytest.approx(call("TEU_JOB", "r_sink_max", part, cases, sink))
    assert largest < call("TEU_JOB", "r_sink_max", f"{part} HT120", cases, sink)


def test_when_no_part_fits_the_nearest_is_named_with_its_fault():
    limits = settings(count=1, max_width=30, max_length=30)
    error, nearest = (call("TEU_JOB_PARTS", columns, REVIEW, limits) for columns in ("all", "nearest"))
    assert error.code == "#NUM!"
    assert f"The nearest is {nearest}. In case 1 ('summer')" in error.reason
    assert call("TEU_RATING", "width", nearest) <= 30


def test_own_parts_are_listed_alone_or_with_the_built_in_ones():
    own = [["part", "i_max", "v_max", "q_max", "dt_max"], ["Mine", 6, 15.4, 53, 68], [None] * 5]

    def names(catalogue, **changes):
        return [name for (name,) in call("TEU_JOB_PARTS", "part", EASY, settings(**changes), catalogue)[1:]]

    assert names(own) == ["Mine"]
    assert set(names(own, built_in="yes")) == {"Mine", *names(None)}
    assert names(own[::2], built_in="yes") == names(None)
    assert "no modules" in call("TEU_JOB_PARTS", "part", EASY, settings(), own[::2]).reason


def test_pwm_between_fixed_faces():
    keys, faces = [["q0", "power"]], (294.69, 294.69, None, None)
    assert call("TEU_MODULE_V", keys, "CP14-127-045", 12, *faces, 0.25)[0] == pytest.approx(
        [18.25, 30.08], abs=0.005
    )
    keys = [["resistance", "i_share", "lambda", "current"]]
    quarter, whole = (
        call("TEU_MODULE_V", keys, "CP14-127-045", 12, *faces, duty)[0] for duty in ("25%", None)
    )
    assert quarter == pytest.approx(np.array(whole) * [1, 1, 0.25, 0.25])
    assert "above its rated current" in call(
        "TEU_WHY", "TEU_MODULE_V", "q0", "CP14-127-045", 12, *faces, 0.25
    )


@pytest.mark.parametrize("part", ["CP1.4-127-06L", "TB-2-(127-127)-1.3"])
def test_teu_drive_at_the_duty_of_a_job_gives_its_setpoint_and_life(part):
    case = [HEADER, ["", 12, 5, 25, 1]]
    duty, *expected = job([["duty", "power", "life"]], case, part, supply=12, drive="pwm")[0]
    found = call(
        "TEU_DRIVE", [["t_cold", "power", "life"]], part, 12, 12, 298.15, 0.08, 4, 0.05, None, None, duty
    )
    assert found[0] == pytest.approx([278.15, *expected])


@pytest.mark.parametrize("part", ["CP1.4-127-06L", "TB-2-(127-127)-1.3"])
def test_a_duty_of_zero_is_an_open_circuit(part):
    keys = [["power", "current", "lambda", "t_cold"]]
    *zeros, t_cold = call("TEU_DRIVE", keys, part, 2, 12, 300, 0, None, None, None, None, 0)[0]
    assert zeros == [0, 0, 0]
    rise = sum(2 / (k * reference.trend(300)[2]) for *_, k in reference.stages_of(part))
    assert t_cold - 300 == pytest.approx(rise, rel=0.02)
    assert call("TEU_MODULE_V", "q0", part, 12, t_cold, 300, None, None, 0) == pytest.approx(2)


def test_a_cascade_that_heats_on_a_fixed_voltage_settles_where_teu_hold_says():
    sink = (235.8, 8.7966, 5, 0.526)
    voltage = call("TEU_HOLD", "voltage", "TB-2-(31-12)-1.2", -4.9733, 240, *sink)
    assert voltage == pytest.approx(-1.40149, abs=1e-5)
    assert call("TEU_DRIVE", "t_cold", "TB-2-(31-12)-1.2", -4.9733, voltage, *sink) == pytest.approx(240)
