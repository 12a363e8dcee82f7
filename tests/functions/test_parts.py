"""TEU_PARTS against TEU_HOLD part by part, and against the jobs that people bring."""

import re

import pytest

from tests import reference_modules as reference
from tests.reference_modules import CASCADES, CATALOGUE, rated
from teu_xl import call

BOX, CAMERA = (15, "5 °C", "30 °C", 0.3), (0.5, "-40 °C", "25 °C", 1)
LASER, WARM, CYCLER = (0.3, "25 °C", "70 °C", 2), (10, "55 °C", "25 °C", 0.3), (-20, "95 °C", "25 °C", 0.3)


def parts(keys, job, limits=None, sort_by=None):
    return call("TEU_PARTS", [keys.split()], *job, limits, None, None, None, sort_by)[1:]


@pytest.mark.parametrize("job", [BOX, CAMERA, LASER, WARM, CYCLER])
def test_it_lists_each_part_that_holds_within_its_ratings_once_in_the_lowest_grade(job):
    expected = {}
    for name, row in CATALOGUE.items():
        for graded in (name, *(f"{name} HT{grade}" for grade in row["other_grades_C"].split())):
            ((current, life),) = call("TEU_HOLD", [["current", "life"]], graded, *job)
            if isinstance(life, float) and abs(current) <= rated(name)[0]:
                expected[graded] = pytest.approx([current, abs(current) / rated(name)[0], life])
                break
    listed = parts("part current i_share life", job)
    assert len(listed) == len(expected) > 5
    assert {name: values for name, *values in listed} == expected


@pytest.mark.parametrize("job", [BOX, CAMERA, LASER, WARM])
def test_lives_within_a_tenth_of_the_longest_unplaced_go_by_power(job):
    listed = parts("life power", job)
    unplaced, expected = sorted(listed, reverse=True), []
    while unplaced:
        like = [row for row in unplaced if row[0] >= 0.9 * unplaced[0][0]]
        expected, unplaced = expected + sorted(like, key=lambda row: row[1]), unplaced[len(like) :]
    assert listed == expected


def test_twins_go_by_size_and_the_unknown_size_last():
    twins = [[name, 6, 15.4, 51.4, 67, side, side] for name, side in (("A", None), ("B", 50), ("C", 40))]
    catalogue = [["part", "i_max", "v_max", "q_max", "dt_max", "width", "length"], *twins]
    assert call("TEU_PARTS", "part", *BOX, None, None, None, catalogue) == [["part"], ["C"], ["B"], ["A"]]
    assert call("TEU_PARTS", "part", *BOX, [["width", 60]], None, None, catalogue) == [["part"], ["C"], ["B"]]


def test_a_laser_in_a_hot_case_gets_a_small_plain_part_for_about_three_years():
    stages, size, years = parts("stages size life_years", LASER, [["width", 10]])[0]
    assert (stages, size <= 15, 2.5 < years < 4) == (1, True, True)
    assert all(stages == 1 and q_max < 5 for stages, q_max in parts("stages q_max", LASER)[:5])


def test_a_warm_object_lives_as_long_as_its_own_face_allows_heated_or_not():
    listed = parts("current life", WARM)
    assert min(listed)[0] < 0 < max(listed)[0]
    assert max(life for _, life in listed) == pytest.approx(reference.life(0, 328.15), rel=1e-3)


def test_a_deep_job_needs_stages():
    assert {name for (name,) in parts("part", (0.2, "-60 °C", "25 °C", 0.5))} <= set(CASCADES)


def test_limits_hold_by_size_and_a_part_is_turned_to_fit():
    limits = [["Width", "0.5 in"], [None, None], ["V", 5], ["stages", 1], ["height", None]]
    job = (0.5, 280, 300, 2)
    everything = parts("part width voltage stages", job)
    kept = [row for row in everything if row[1] != "" and row[1] <= 12.7 and row[2] <= 5 and row[3] == 1]
    assert sorted(parts("part width voltage stages", job, limits)) == sorted(kept)
    narrow, wide = ([["width", a], ["length", b]] for a, b in ((9, 31), (31, 9)))
    assert sorted(parts("part", job, narrow)) == sorted(parts("part", job, wide))
    assert all(width <= 31 and length <= 9 for width, length in parts("width length", job, wide))
    assert all(-2 <= current < 0 for (current,) in parts("current", (-5, 330, 300, 1), [["current", 2]]))


@pytest.mark.parametrize(
    ("key", "falling"), [("power", False), ("cop", True), ("mttf", True), ("stages", False)]
)
def test_the_better_end_comes_first(key, falling):
    values = parts(key, CAMERA, sort_by=key)
    assert values == sorted(values, reverse=falling)
    assert values[0] != values[-1]


def test_the_header_has_units():
    header = call("TEU_PARTS", "all", *BOX)[0]
    assert {"part", "maker", "stages", "width (mm)", "power (W)", "i_share", "life_years"} <= set(header)


@pytest.mark.parametrize(("key", "most"), [("voltage", 0.5), ("width", 5), ("current", 0.1), ("power", 1)])
def test_a_binding_limit_is_named_with_the_nearest_part_and_what_it_needs(key, most):
    reason = call("TEU_PARTS", "part", *BOX, [["stages", 6], [key, most]]).reason
    name, needed = re.search(rf"limit on {key} .* nearest, (.*), has {key} ([\d.]+)", reason).groups()
    assert [name] in parts("part", BOX, [[key, float(needed)]])
    assert call("TEU_PARTS", "part", *BOX, [[key, 0.98 * float(needed)]]).code == "#NUM!"


def test_when_nothing_fits_the_reason_names_the_rows_that_were_left_out():
    catalogue = [["part", "Imax", "Vmax", "Qmax", "dTmax"], ["A", 1, 1.9, 1.05, 67], ["B", 6, "?", 51.4, 67]]
    assert "Row 3 of catalogue" in call("TEU_PARTS", "part", *BOX, None, None, None, catalogue).reason


@pytest.mark.parametrize(
    ("q0", "t_cold", "sink"), [(5, 170, (298, 0.3)), (1, 293, (343, 5)), (20, 180, (298, 0))]
)
def test_a_job_out_of_reach_is_told_the_coldest_that_any_part_holds_within_its_ratings(q0, t_cold, sink):
    reason = call("TEU_PARTS", "part", q0, t_cold, *sink).reason
    coldest, name = re.search(r"within reach is ([\d.]+) K .*, with (.*)\. Raise", reason).groups()
    assert any(part.startswith(name) for (part,) in parts("part", (q0, float(coldest), *sink)))
    assert call("TEU_PARTS", "part", q0, float(coldest) - 0.11, *sink).code == "#NUM!"


def test_a_life_beyond_any_test_is_cautioned():
    assert "over 30 years" in call("TEU_WHY", "TEU_PARTS", "part", 5, "-20 °C", "10 °C", 0.05)
    assert "over 30 years" in call("TEU_WHY", "TEU_LIFE", "life_years", 0, "10 °C")


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("part", -1, "230 °C", 298, 0.3), "#NUM!", "as warm as|temperature limit"),
        (("colour", *BOX), "#VALUE!", "columns"),
        (("part", *BOX, [["life", 5]]), "#VALUE!", "Row 1 of limits: A limit is a maximum"),
        (("part", *BOX, [["width", -5]]), "#NUM!", "Row 1 of limits"),
        (("part", *BOX, [["t_face", 70]]), "#NUM!", "°C"),
        (("part", *BOX, 12), "#VALUE!", "two columns"),
        (("part", [[1, 2]], *BOX[1:]), "#VALUE!", "q0"),
    ],
)
def test_refusals(arguments, code, words):
    error = call("TEU_PARTS", *arguments)
    assert error.code == code
    assert re.search(words, error.reason)
