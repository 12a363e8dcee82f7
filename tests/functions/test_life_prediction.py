"""TEU_LIFE and TEU_AGEING_T, as they are typed. tests/model/test_life.py holds the laws behind them."""

import itertools
import math
import re
import subprocess
import sys

import pytest

from teu_xl import CellError, call

YEAR = 8760


def life(what="life", rate=0, t_face="70 °C", **more):
    return call("TEU_LIFE", *arguments(what, rate, t_face, **more))


def why(what="life", rate=0, t_face="70 °C", **more):
    return call("TEU_WHY", "TEU_LIFE", *arguments(what, rate, t_face, **more))


def arguments(*first, hours=None, cycles=None, swing=None, count=None, ageing=None, cycling=None):
    return *first, hours, cycles, swing, count, ageing, cycling


@pytest.mark.parametrize(
    ("t_face", "cycles", "swing", "hours", "cause"),
    [
        ("25 °C", None, None, (493_077, 971_149, 976_705), "ageing"),
        ("70 °C", 0, 0, (31_767.5, 59_697.4, 60_223), "ageing"),
        ("70 °C", 120, "72 °F", (20_301.2, 35_039.8, 34_982.8), "cycling"),
    ],
)
def test_worked_cases(t_face, cycles, swing, hours, cause):
    case = {"rate": "40 FIT", "t_face": t_face, "cycles": cycles, "swing": swing}
    assert life([["B10", "median", "mttf"]], **case) == [pytest.approx(hours, rel=2e-6)]
    assert life("life_years", **case) == pytest.approx(hours[0] / YEAR, rel=2e-6)
    assert (life("cause", **case), why("cause", **case)) == (cause, "OK")


@pytest.mark.parametrize("key", ["life", "life_years", "life_low_years", "median", "mttf"])
def test_a_life_past_30_years_is_more_than_any_maker_promises(key):
    for t_face in range(275, 345, 5):
        years = life(key, 0, t_face) / (1 if key.endswith("years") else YEAR)
        assert ("no maker promises so long" in why(key, 0, t_face)) == (years > 30)


def test_a_modules_life_past_30_years_has_the_same_caution():
    case = ("TEC1-12706", 1, "10 °C", "25 °C")
    assert call("TEU_MODULE", "life_years", *case) > 30
    assert "no maker promises so long" in call("TEU_WHY", "TEU_MODULE", "life_years", *case)


def test_an_mtbf_that_wear_out_makes_far_too_hopeful_stays_but_says_so():
    case = ("Frost-74", 15, "5 °C", "30 °C", 0.3)
    assert call("TEU_HOLD", "MTBF", *case) == pytest.approx(21e6, rel=0.03)
    words = call("TEU_WHY", "TEU_HOLD", "MTBF", *case)
    assert float(re.search(r"With wear-out it is about (\d+) h", words)[1]) == pytest.approx(349_000, abs=500)
    labels = [label for label, _, _ in call("TEU_HOLD", "all", *case) if "random failures only" in label]
    assert [label.rpartition(" ")[2] for label in labels] == ["(lambda)", "(fit)", "(mttf)", "(survival)"]


@pytest.mark.parametrize(
    ("key", "badness"), [("mttf", lambda x: 1 / x), ("fit", lambda x: x), ("survival", lambda x: 1 - x)]
)
def test_the_wear_out_caution_comes_at_a_factor_of_three(key, badness):
    seen = set()
    for lambda0, hours in itertools.product((3e-8, 3e-7, 1e-5), (1e3, 5e4, 2e5)):
        case = ("Frost-74", 30, "5 °C", "30 °C", 0.15, 2, 0, lambda0, hours)
        ((alone, rate, t_face),) = call("TEU_HOLD", [[key, "lambda", "t_face"]], *case)
        hopeful = badness(life(key, rate, t_face, hours=hours, count=2)) > 3 * badness(alone)
        assert ("With wear-out" in call("TEU_WHY", "TEU_HOLD", key, *case)) == hopeful
        seen.add(hopeful)
    assert seen == {True, False}


def test_the_cause_follows_each_cell_of_a_range():
    assert life("cause", [[1e-4, 0, 0]], cycles=[[0, 0, 500]], swing=60) == [["random", "ageing", "cycling"]]


def test_twenty_years_in_a_room_come_near_the_50_fit_that_makers_state():
    assert life("fit", 0, [["25 °C", "30 °C"]], hours="20 years") == [pytest.approx([22, 63], abs=0.5)]


def test_zero_hours_are_zero_hours():
    assert life([["survival", "fit"]], 4e-8, hours=0, cycles=10, swing=40) == [[1, pytest.approx(40)]]
    assert life("fit", hours=0, ageing=[1e6, "70 °C", 0, 1]) == pytest.approx(1000 * math.log(2))
    assert life("survival", hours=life()) == pytest.approx(0.9)


def test_each_module_wears_out_but_the_rate_is_already_their_total():
    assert life(count=8) == pytest.approx(life() / 2)
    one, three = life("survival", 1e-5, hours=3e4), life("survival", 3e-5, hours=3e4, count=3)
    assert three == pytest.approx(one**3)


@pytest.mark.parametrize(
    "row", [[5000, 358.15], [[5000], ["85 °C"]], ["5000 h", "185 °F", None, None], [5000, 358.15, 0, 0, None]]
)
def test_own_ageing_data_are_met_at_their_temperature_and_moved_by_the_default_energy(row):
    assert life("median", 0, "85 °C", ageing=row) == pytest.approx(5000)
    assert life("median", ageing=row) == pytest.approx(5000 * life("median") / life("median", 0, "85 °C"))
    assert why(t_face="85 °C", ageing=row) == "OK"


def test_own_energy_and_shape():
    median = 5000 * math.exp(96_485.332 / 8.314463 * (1 / 343.15 - 1 / 358.15))
    expected = [median, median * (math.log(0.9) / math.log(0.5)) ** 0.5]
    for energy in (1, "96.485332 kJ/mol"):
        assert life([["median", "life"]], ageing=[5000, "85 °C", energy, 2]) == [pytest.approx(expected)]


def test_own_cycling_data():
    cycles = life("mttf", 0, "250 K", cycles=24, swing=[[50, 25]], cycling=[1000, 50, 3, 2])
    assert cycles == [pytest.approx([1000, 8000])]


def test_blank_rows_of_own_data_mean_the_defaults():
    assert life(cycles=9, swing=40, ageing=[None] * 4, cycling=["", 0]) == life(cycles=9, swing=40)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        ({"t_face": 70}, "#NUM!", '"70 °C"'),
        ({"t_face": 200}, "#NUM!", "probably Celsius"),
        ({"rate": -1e-8}, "#NUM!", "rate"),
        ({"cycles": 10}, "#NUM!", "swing is missing"),
        ({"cycles": 10, "swing": 343}, "#NUM!", "swing"),
        ({"count": 1.5}, "#NUM!", "whole"),
        ({"ageing": 5000}, "#VALUE!", "{median_h, temperature, [energy], [shape]}"),
        ({"ageing": [5000, 150]}, "#NUM!", "probably Celsius"),
        ({"ageing": [358, 5000]}, "#NUM!", "median hours first"),
        ({"ageing": [5000, None, 0.6]}, "#VALUE!", "temperature is blank"),
        ({"ageing": [5000, 358, 53]}, "#NUM!", "energy is 53"),
        ({"ageing": [5000, 358, 0.5, 0.2]}, "#NUM!", "from 0.5 to 20"),
        ({"ageing": [["median", "T"], [5000, 358]]}, "#VALUE!", "without its header"),
        ({"cycling": [70, 68_000]}, "#NUM!", "In cycling"),
        ({"cycling": [CellError("#N/A"), 70]}, "#N/A", "mean_cycles"),
        ({"what": "cause", "t_face": "1 K"}, "#NUM!", "too long"),
    ],
)
def test_what_is_refused(case, code, words):
    error = life(**case)
    assert (error.code, words in error.reason) == (code, True), error.reason


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"t_face": "120 °C"}, "above 353.15 K (80 °C)"),
        ({"t_face": "120 °C", "ageing": [5000, "100 °C"]}, "(100 °C)"),
        ({"t_face": "-20 °C"}, "not the cold side"),
        ({"rate": 40}, "40 FIT"),
        ({"swing": 40}, "no cycling is counted"),
        ({"cycles": 10, "swing": 0}, "no cycling is counted"),
        ({"cycles": 10, "swing": 140}, "well beyond the 70 K"),
    ],
)
def test_what_is_answered_with_a_caution(case, words):
    assert life(**case) > 0
    assert words in why(**case)


def test_a_laser_cooler_in_a_hot_case_lasts_about_three_years():
    case = ("CP0.8-7-06L", 0.3, "25 °C", "70 °C", 2)
    ((years, rate, t_hot),) = call("TEU_HOLD", [["life_years", "lambda", "t_hot"]], *case)
    assert 2.5 < years < 3.6
    assert years == pytest.approx(life("life_years", rate, t_hot))


def test_a_part_past_its_limit_has_no_life_and_its_mttf_points_there():
    case = ("TEC1-12706", 3, "100 °C", "120 °C")
    assert "past the limit" in call("TEU_MODULE", "life", *case).reason
    assert "so use the B10 life" in call("TEU_WHY", "TEU_MODULE", "mttf", *case)


def test_a_life_does_not_wait_for_scipy():
    code = "import sys, teu_xl; teu_xl.call('TEU_LIFE', 'all', 0, 300, 1, 9, 40); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("t_faces", "shares"),
    [
        ([298.15, 343.15], [0.9, 0.1]),
        ([["25 °C"], ["158 °F"]], [90, 10]),
        (["25 °C", None, "70 °C", 390, 0], ["90%", "", "10%", 0, 0]),
        (["Mission", "Face (°C)", 25, 70], [None, "Hours a day", 21.6, 2.4]),
        (["T", "°F", 77, "70 °C"], ["Share", "%", 9, 1]),
        (["25 °C"] * 9 + ["70 °C"], 1),
    ],
)
def test_the_ageing_temperature_of_a_list_as_people_keep_one(t_faces, shares):
    steady = call("TEU_AGEING_T", t_faces, shares)
    assert 1 / life(t_face=steady) == pytest.approx(0.9 / life(t_face="25 °C") + 0.1 / life())
    assert call("TEU_WHY", "TEU_AGEING_T", t_faces, shares) == "OK"


def test_one_temperature_is_its_own_ageing_temperature_at_any_energy():
    assert call("TEU_AGEING_T", 330, 0.2, [[None, 1.1]]) == [pytest.approx([330, 330])]


def test_a_short_hot_spell_is_not_hidden_by_the_mean():
    assert "(110 °C)" in call("TEU_WHY", "TEU_AGEING_T", ["25 °C", "110 °C"], [0.999, 0.001])


@pytest.mark.parametrize(
    ("shares", "mixed"),
    [
        (["90%", 10], True),
        ([95, 0.05], True),
        ([99.5, 0.5], False),
        ([0.5, 23.5], False),
        ([0.9, 0.1], False),
    ],
)
def test_shares_in_two_forms_get_a_caution(shares, mixed):
    assert ("two forms" in call("TEU_WHY", "TEU_AGEING_T", ["30 °C", "75 °C"], shares)) == mixed


@pytest.mark.parametrize(
    ("t_faces", "shares", "code", "words"),
    [
        ([25, 70], [1, 1], "#NUM!", "probably Celsius"),
        ([300, 340], [1, -1], "#NUM!", "Row 2"),
        ([300, 340], [0, 0], "#NUM!", "all 0"),
        ([300, 340], [1, None], "#VALUE!", "shares is blank"),
        ([300, None], [1, 1], "#VALUE!", "t_faces is blank"),
        ([300, 340], [1, 1, 1], "#VALUE!", "t_faces has 2, shares has 3"),
        ([[300, 1], [340, 1]], 1, "#VALUE!", "2×2"),
        ([None, None], [None, None], "#VALUE!", "no number"),
    ],
)
def test_lists_that_are_refused(t_faces, shares, code, words):
    error = call("TEU_AGEING_T", t_faces, shares)
    assert (error.code, words in error.reason) == (code, True), error.reason


def test_the_low_estimate_is_a_fifth_of_the_default_wear_out_life():
    case = {"cycles": 100, "swing": 50}
    assert life("life_low_years", **case) == pytest.approx(life("life_years", **case) / 5)


def test_the_low_estimate_leaves_random_failures_alone():
    hours = life("life_low_years", 1e-5, "25 °C") * YEAR
    hazard = 1e-5 * hours + math.log(2) * (hours / 198_000) ** 3
    assert math.exp(-hazard) == pytest.approx(0.9)


def test_the_low_estimate_leaves_the_users_own_data_alone():
    case = {"cycles": 100, "swing": 50, "ageing": [40_000, "85 °C"]}
    assert life("life_low_years", **case) == pytest.approx(life("life_years", **case, cycling=[13_600, 70]))
    case["cycling"] = [500_000, 60]
    assert life("life_low_years", **case) == life("life_years", **case)


def test_the_released_table_keeps_its_rows():
    keys = [label.rpartition(" ")[2].strip("()") for label, _, _ in life("all")]
    assert keys == ["life", "life_years", "median", "mttf", "survival", "fit", "cause"]


@pytest.mark.parametrize("coldest", [248.15, 233.15, 218.15, "-55 °C", "-85 °C"])
def test_an_arctic_spell_adds_almost_no_ageing(coldest):
    steady = call("TEU_AGEING_T", [coldest, 320], [1, 99])
    assert life(t_face=steady) == pytest.approx(life(t_face=320) / 0.99, rel=1e-4)


def test_a_face_that_is_always_arctic_has_a_life():
    assert life(rate=1e-6, t_face=call("TEU_AGEING_T", [218.15, 233.15], 1)) == pytest.approx(105_360.5)


@pytest.mark.parametrize(
    ("swing", "makers_limit", "ours"),
    # Kryotherm's cycling grade; then Gouliaev and Holopkin, DOI 10.1109/ICT.1999.843393.
    [(50, 100_000, 74_000), (60, 50_000, 53_300), (100, 6000, 21_250)],
)
def test_our_cycle_life_beside_the_limits_that_makers_state(swing, makers_limit, ours):
    # At one cycle a minute the modules have no time to age.
    b10, low = (
        60 * YEAR * life(key, 0, "25 °C", cycles=1440, swing=swing)
        for key in ("life_years", "life_low_years")
    )
    scale = 68_000 / math.gamma(1 + 1 / 3.6) * (70 / swing) ** 1.8
    assert b10 == pytest.approx(scale * (-math.log(0.9)) ** (1 / 3.6))
    assert b10 == pytest.approx(ours, rel=1e-3)
    assert low < makers_limit
