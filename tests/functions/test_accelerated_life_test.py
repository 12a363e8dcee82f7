"""TEU_LIFE_TEST with temperatures, inspections, held parameters and the lower bound on B10."""

import math

import pytest
from scipy import stats

from teu_xl import call
from teu_xl.functions import FUNCTIONS

# ALT_temperature3 of the package `reliability`, in which every unit failed.
PUBLISHED = {
    393: [3850, 4340, 4760, 5320, 5740, 6160, 6580, 7140, 7980, 8960],
    408: [3300, 3720, 4080, 4560, 4920, 5280, 5640, 6120, 6840, 7680],
    423: [2750, 3100, 3400, 3800, 4100, 4400, 4700, 5100, 5700, 6400],
}
HOURS = [hours for times in PUBLISHED.values() for hours in times]
OVENS = [oven for oven, times in PUBLISHED.items() for _ in times]
THREE = {"hours": HOURS, "failed": 1, "t_test": OVENS, "t_use": 323}
ONE = {"hours": PUBLISHED[393], "failed": 1}
NO_FAILURE = {"hours": 2000, "failed": 0, "units": 22}
HOT_ONLY = {
    "hours": [500, 700, 900, 900],
    "failed": [1, 1, 0, 0],
    "t_test": [400, 400, 400, 370],
    "t_use": 350,
}
ALL_AT_THE_END = {"hours": 1000, "failed": [1, 0], "units": [3, 19], "last_good": 0}
NAMES = FUNCTIONS["TEU_LIFE_TEST"].parameters


def result(what, case, **changes):
    return call("TEU_LIFE_TEST", what, *map((case | changes).get, NAMES))


def why(what, case, **changes):
    return call("TEU_WHY", "TEU_LIFE_TEST", what, *map((case | changes).get, NAMES))


def faster(t_test, t_use, energy=0.55):
    return math.exp(energy / 8.617333e-5 * (1 / t_use - 1 / t_test))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"t_test": [f"{oven - 273.15:.2f} °C" for oven in OVENS]},
        {
            "hours": ["Days", *(each / 24 for each in HOURS)],
            "t_test": ["Oven (°C)", *(t - 273.15 for t in OVENS)],
        },
        {"last_good": HOURS},
        {"last_good": [None, "-", "n/a"] * 10, "shape": 0, "energy": ""},
    ],
)
def test_one_fit_over_three_temperatures(changes):
    expected = [4.29158, 0.160422, 18_784.9, 11_119.3, 6752.9]
    keys = [["shape", "energy", "scale", "life", "life_lower"]]
    assert result(keys, THREE, **changes) == [pytest.approx(expected, rel=1e-5)]
    assert why(keys, THREE, **changes) == "OK"


def test_ranges_of_use_temperatures_and_of_held_parameters_give_what_their_cells_give():
    for name, values in {
        "t_use": [310, 323],
        "shape": [2, 4],
        "energy": [0.2, 0.6],
        "confidence": [60, 90],
    }.items():
        singly = [result("life_lower", THREE, **{name: value}) for value in values]
        assert result("life_lower", THREE, **{name: [values]}) == [pytest.approx(singly)]
        assert singly[0] != singly[1]


@pytest.mark.parametrize(
    "log",
    [
        {"hours": [10, 100, 1000], "failed": 1, "last_good": [1, 10, 100]},
        {
            "hours": ["Days", 10 / 24, 100 / 24, 1000 / 24],
            "failed": 1,
            "last_good": ["Last OK", "1 h", 10 / 24, 100 / 24],
        },
    ],
)
def test_failures_between_inspections_give_scipys_fit(log):
    assert result([["shape", "scale"]], log) == [pytest.approx([0.65306, 73.393], rel=1e-5)]


def test_a_last_good_of_zero_is_a_failure_before_the_first_inspection():
    log = {"hours": [100, 200, 350, 400], "failed": [1, 1, 1, 0], "last_good": [0, 100, None, 400]}
    data = stats.CensoredData(uncensored=[350], left=[100], interval=[[100, 200]], right=[400])
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert result([["shape", "scale"]], log) == [pytest.approx([shape, scale], rel=1e-4)]
    assert result("life", ALL_AT_THE_END, shape=2) == pytest.approx(1000 * math.log(0.9, 19 / 22) ** 0.5)


def test_a_test_with_no_failure_has_a_bound_and_says_what_it_assumed():
    assert result("life_lower", NO_FAILURE) == pytest.approx(2004.4, abs=0.05)
    assert (
        why("life_lower", NO_FAILURE)
        == "Caution: With fewer than two failures, a Weibull shape of 3 was assumed."
    )
    assert why("life_lower", NO_FAILURE, shape=3) == "OK"


def test_a_held_shape_gives_the_chi_squared_bound():
    total = sum(hours**2 for hours in PUBLISHED[393])
    bound = (2 * total / stats.chi2.ppf(0.95, 22) * -math.log(0.9)) ** 0.5
    assert result([["shape", "scale", "life_lower"]], ONE, shape=2, confidence=95) == [
        pytest.approx([2, (total / 10) ** 0.5, bound])
    ]


@pytest.mark.parametrize(
    ("key", "power"), [("life", 1), ("median", 1), ("life_lower", 1), ("rate_upper", -1)]
)
def test_one_temperature_is_moved_by_the_default_energy_or_a_given_one(key, power):
    hot = {"t_test": 393, "t_use": 340}
    for energy in (None, 0.3):
        moved = result(key, ONE) * faster(393, 340, energy or 0.55) ** power
        assert result(key, ONE, energy=energy, **hot) == pytest.approx(moved)
        assert ("0.55 eV was assumed" in why(key, ONE, energy=energy, **hot)) == (energy is None)


def test_the_scatter_of_one_oven_is_not_taken_for_several_temperatures():
    oven = {"t_test": [392.5, 393.5, 394, 393, 391.8] * 2, "t_use": 340}
    assert result("energy", ONE, **oven) == 0.55
    assert "one test temperature" in why("energy", ONE, **oven)
    assert result("life", ONE, **oven) == pytest.approx(result("life", ONE, t_test=393, t_use=340), rel=0.03)


def test_survivors_at_several_temperatures_add_up():
    log = {"hours": 1000, "failed": 0, "units": [10, 12], "t_test": [350, 370], "t_use": 330}
    total = 10 * faster(350, 330) ** 3 + 12 * faster(370, 330) ** 3
    assert result("life_lower", log) == pytest.approx(1000 * (total * math.log(0.9, 0.1)) ** (1 / 3))
    assert "0.55 eV was assumed" in why("life_lower", log)
    assert "cannot decide the activation energy" in result("energy", log).reason


def test_the_way_out_that_an_error_names_gives_a_result():
    assert result("life_lower", HOT_ONLY, energy=0.55) > 0
    assert result("life_lower", ALL_AT_THE_END, shape=3) > 0


def test_the_tables_of_groups_and_points():
    assert result("groups", HOT_ONLY) == [
        ["t_test", "units", "failures", "hours"],
        [400, 3, 2, 900],
        [370, 1, 0, 900],
    ]
    assert result("points", HOT_ONLY)[1:] == [
        pytest.approx([1, 500, 0.7 / 3.4]),
        pytest.approx([1, 700, 0.5]),
    ]
    assert result("groups", NO_FAILURE)[1] == ["", 22, 0, 2000]


def test_the_released_table_keeps_its_rows():
    keys = [label.rpartition(" ")[2].strip("()") for label, _, _ in result("all", THREE)]
    assert keys == ["rate", "rate_upper", "shape", "scale", "median", "life"]


@pytest.mark.parametrize(
    ("what", "case", "code", "words"),
    [
        ("life", NO_FAILURE, "#NUM!", "Ask for life_lower"),
        ("life", NO_FAILURE | {"shape": 3}, "#NUM!", "needs a failure"),
        ("life_lower", HOT_ONLY, "#NUM!", "failures at two temperatures"),
        ("rate_upper", HOT_ONLY, "#NUM!", "failures at two temperatures"),
        (
            "life",
            HOT_ONLY | {"failed": [1, 0, 0, 1], "hours": [500, 400, 400, 900]},
            "#NUM!",
            "assume a shape",
        ),
        ("life_lower", ALL_AT_THE_END, "#NUM!", "assume a shape"),
        ("life", {"hours": [10, 20], "failed": 1, "last_good": 0}, "#NUM!", "does not converge"),
        (
            "life_lower",
            {"hours": [10, 20], "failed": 1, "last_good": 0, "shape": 2},
            "#NUM!",
            "Check last_good",
        ),
        ("life", THREE | {"t_test": OVENS[::-1]}, "#NUM!", "hotter units did not fail sooner"),
        ("life", THREE | {"t_use": None}, "#NUM!", "t_use is not"),
        ("life", ONE | {"t_use": 320}, "#NUM!", "t_test is not"),
        ("energy", ONE, "#NUM!", "Give t_test"),
        ("life", THREE | {"t_test": [*OVENS[:-1], None]}, "#VALUE!", "Row 30 of the list: t_test is blank"),
        ("life", THREE | {"t_test": [120] * 30}, "#NUM!", "probably Celsius"),
        ("life", THREE | {"t_test": OVENS[1:]}, "#VALUE!", "t_test has 29"),
        ("life", ONE | {"last_good": [4000] * 10}, "#NUM!", "Row 1 of the list: last_good is later"),
        ("life", ONE | {"shape": 40}, "#NUM!", "from 0.5 to 20"),
        ("life", THREE | {"energy": 53}, "#NUM!", "at most 2"),
    ],
)
def test_what_is_refused(what, case, code, words):
    error = result(what, case)
    assert (error.code, words in error.reason) == (code, True), error.reason


@pytest.mark.parametrize(
    ("what", "case", "words"),
    [
        ("life_lower", ONE, "fewer than 20 failures (here 10)"),
        ("rate_upper", THREE, "uncertainty of the fitted energy"),
        ("life", THREE | {"t_use": 430}, "swapped"),
        ("life", THREE | {"energy": 1}, "times faster"),
        ("life", THREE | {"energy": 0.7}, "no maker promises so long"),
        (
            "energy",
            THREE
            | {"t_test": [393] * 10 + [398] * 10 + [403] * 10, "hours": [*HOURS[:20], *range(20, 120, 10)]},
            "overheating",
        ),
        ("life", {"hours": ["Cycles", *HOURS], "failed": 1, "t_test": 390, "t_use": 380}, "in cycles"),
    ],
)
def test_what_is_answered_with_a_caution(what, case, words):
    assert result(what, case) > 0
    assert words in why(what, case)


def test_a_life_in_cycles_is_not_compared_with_30_years():
    assert why("life", {"hours": ["Cycles", *(100 * each for each in HOURS)], "failed": 1}) == "OK"
