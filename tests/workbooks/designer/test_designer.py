"""Expected values are the model's check values, the 2018 paper's claim on l/s, and the heat balance."""

import math
import re

import pytest
from pytest import approx
from scipy.optimize import brentq
from typer.testing import CliRunner

from tests.workbooks.books import Values, change_inputs, opened_without_add_in, recalculated
from teu_xl.cli import app
from teu_xl.hosts.headless import recalculate

DASH = "–"
RATE_CHART = "Failure rate, random failures only"


@pytest.fixture(scope="module")
def designer(tmp_path_factory):
    return lambda **inputs: recalculated("designer", tmp_path_factory.mktemp("designer"), **inputs)


@pytest.fixture(scope="module")
def shipped(designer):
    return designer()


def by_label(rows):
    return {row[0]: row[1:3] for row in rows}


def statuses(book):
    named = [book[name] for name in book.book.defined_names if name.endswith("_status")]
    return [*named, *(row[9] for row in book["one_stage_modes"] + book["two_stages_modes"])]


def test_summary_holds_both_designs_and_their_status(shipped):
    summary = by_label(shipped["Summary"])
    assert summary["Failure rate λ"][0] == approx(4.119453e-8, rel=1e-6)
    assert summary["Status, one stage"][0] == summary["Status, two stages"][0] == "OK"
    assert summary["Couples"][1] == approx(
        summary["Couples, cold stage"][1] + summary["Couples, hot stage"][1]
    )
    for stages in (0, 1):
        assert summary["Power"][stages] == approx(summary["Current"][stages] * summary["Voltage"][stages])
        assert summary["Heat rejected"][stages] == approx(2 + summary["Power"][stages])
    assert "no promise" in shipped["Summary"][-1][0]
    assert shipped.errors() == {}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("unit", "t_cold", "t_hot", "t1"),
    [("°C", -43.15, 26.85, -12.59148), ("c", -43.15, 26.85, -12.59148), ("F", -45.67, 80.33, 9.335336)],
)
def test_the_chosen_unit_goes_in_and_comes_out(designer, unit, t_cold, t_hot, t1):
    book = designer(temperature_unit=unit, t_cold=t_cold, t_hot=t_hot)
    summary = by_label(book["Summary"])
    assert summary["Interstage temperature"][1] == approx(t1, abs=2e-5)
    hot_sides = book.charts()["Life against the hot side"][1].x
    assert hot_sides[0] < t_hot < hot_sides[-1]
    assert summary["Failure rate λ"][1] == approx(2.365296e-7, rel=1e-6)


def test_each_mode_wins_at_its_own_aim(shipped):
    for table in ("one_stage_modes", "two_stages_modes"):
        rows = shipped[table]
        best = [min(rows, key=lambda row, column=column: row[column])[0] for column in (2, 5, 7)]
        assert best == ["q0_max", "cop_max", "lambda_min_exact"]


@pytest.mark.slow
def test_the_modes_labels_are_true_where_only_two_stages_work(designer):
    book = designer(load=0.5, temperature_unit="°C", t_cold=-40, t_hot=35, leg_length=1, leg_side=0.6)
    rows = [row for row in book["two_stages_modes"] if row[2] != DASH]
    for label, column in {"Fewest couples": 2, "Least power": 5, "Fewest failures": 7}.items():
        claims = [row[column] for row in rows if row[1].startswith(label)]
        assert claims == [min(row[column] for row in rows)] * (label != "Fewest couples")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("t_cold", "t_hot", "words"),
    [
        (-50, 35, r"One stage reaches −\d\d °C at best from 35 °C\."),
        (50, 90, r"The hot side is 90 °C, outside the 7 to 47 °C for which λ0"),
        (-60, -40.5, r"is below −48 °C, where .* is −40\.5 °C, outside the 7 to 47 °C"),
    ],
)
def test_a_book_in_celsius_gives_no_temperature_in_kelvin(designer, t_cold, t_hot, words):
    book = designer(temperature_unit="C", t_cold=t_cold, t_hot=t_hot)
    assert re.search(words, book["one_stage_status"])
    assert [each for each in statuses(book) if re.search(r"[2-4]\d\d(\.\d+)? K|°C\)", each)] == []


@pytest.mark.slow
def test_load_moves_tables_and_charts_in_proportion(designer, shipped):
    doubled = designer(load=4)
    assert by_label(doubled["Summary"])["Failure rate λ"][0] == approx(2 * 4.119453e-8, rel=1e-6)
    assert [row[2] for row in doubled["two_stages_modes"]] == approx(
        [2 * row[2] for row in shipped["two_stages_modes"]]
    )
    for title, factor in {RATE_CHART: 2, "Couples": 2, "Coefficient of performance": 1}.items():
        for before, after in zip(shipped.charts()[title], doubled.charts()[title], strict=True):
            assert after.x == approx(before.x)
            assert after.y == approx([factor * y for y in before.y])


def test_half_the_leg_length_halves_the_failure_rate(designer):
    book = designer(leg_length=2)
    assert book["l_s"] == approx(5)
    assert by_label(book["Summary"])["Failure rate λ"][0] == approx(4.119453e-8 / 2, rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("t_cold", [297, 280, 260, 240])
def test_curves_are_whole_and_pass_through_the_minimum(designer, t_cold):
    book = designer(t_cold=t_cold, design_mode="lambda_min_exact")
    *curves, chosen = book.charts()[RATE_CHART]
    for curve, least in zip(curves, chosen.y, strict=True):
        assert None not in curve.y
        assert least <= min(curve.y) < 1.1 * least
        assert curve.y[0] > min(curve.y) < curve.y[-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    "limits",
    [
        {"max_current": 2, "max_voltage": 12, "max_power": 6, "max_couples": 127},
        {"max_current": 3, "max_voltage": 2, "max_power": None, "max_couples": 60},
    ],
)
def test_best_design_keeps_the_limits(designer, limits):
    best = by_label(designer(**limits)["best_designs"])
    for stages in (0, 1):
        assert best["Couples"][stages] == round(best["Couples"][stages])
        for name, limit in limits.items():
            assert best[name.removeprefix("max_").title()][stages] <= (limit or float("inf")) * (1 + 1e-9)


@pytest.mark.slow
def test_a_limit_that_nothing_fits_is_named(designer):
    book = designer(max_power=0.5)
    assert "“Maximum power”" in book["best_one_stage_status"]
    assert by_label(book["best_designs"])["Current"] == [DASH, DASH]
    assert book.errors() == {}


@pytest.mark.slow
def test_without_the_add_in_the_sheet_says_so(shipped, tmp_path):
    book = opened_without_add_in(shipped.path, tmp_path)
    for words in statuses(book):
        assert "add-in is not answering" in words
    assert "add-in is not answering" in book["Design!A3"]
    assert not shipped["Design!A3"]


@pytest.mark.slow
def test_too_cold_for_one_stage_leaves_two(designer):
    book = designer(t_cold=220)
    one, two = by_label(book["Summary"])["Couples"]
    assert one == DASH and two > 0
    assert "One stage reaches" in book["one_stage_status"]
    one_stage, two_stages, _ = book.charts()["Couples"]
    assert not any(y is not None for y in one_stage.y)
    assert None not in two_stages.y


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"t_cold": 175}, "reach"),
        ({"t_cold": 310}, "“Hot side Th”"),
        ({"t_cold": -13}, "temperature unit"),
        ({"temperature_unit": "°C"}, "temperature unit"),
        ({"temperature_unit": "°C", "t_cold": None, "t_hot": 27}, "Cold side Tc: type a plain number"),
        ({"temperature_unit": "R"}, "Pick K, °C or °F"),
        ({"leg_side": 0}, "Leg length and leg side"),
        ({"load": "lots"}, "lots"),
        ({"material": "cheese"}, "cheese"),
    ],
)
def test_impossible_input_gives_words_and_empty_charts(designer, inputs, words):
    book = designer(**inputs)
    assert words in book["one_stage_status"] and words in book["two_stages_status"]
    assert by_label(book["Summary"])["Failure rate λ"] == [DASH, DASH]
    assert {(place.split("!")[0], code) for place, code in book.errors().items()} == {("Working", "#N/A")}
    assert all(y is None for curves in book.charts().values() for curve in curves for y in curve.y)


def by_hand(years, rate, t_face, cycles_per_day=0, divisor=1, swing=40):
    """The share still working, from the makers' constants. The low estimate divides both lives by 5."""
    hours = years * 8760
    median = 9.9e5 / divisor * math.exp(0.55 / 8.617333e-5 * (1 / t_face - 1 / 298.15))
    scale = 68_000 / divisor / math.gamma(1 + 1 / 3.6) * (70 / swing) ** 1.8
    wear = math.log(2) * (hours / median) ** 3 + (hours / 24 * cycles_per_day / scale) ** 3.6
    return math.exp(-rate * hours - wear)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "cause", "words"),
    [
        ({"t_cold": 303.15, "t_hot": 343.15}, "ageing", "a better heat sink helps, and more couples do not"),
        (
            {"t_hot": 300, "cycles_per_day": 500},
            "cycling",
            "Caution: the B10 life is shorter than the service life",
        ),
        (
            {"t_hot": 300, "load": 50, "design_mode": "q0_max"},
            "random",
            "Widen the legs rather than shorten them",
        ),
    ],
)
def test_life_to_two_digits_with_its_cause_and_its_survival_curve(designer, inputs, cause, words):
    book = designer(**inputs)
    duty = (book["one_stage_lambda"], inputs["t_hot"], inputs.get("cycles_per_day", 0))
    years = brentq(lambda years: by_hand(years, *duty) - 0.9, 0, 1000)
    low = brentq(lambda years: by_hand(years, *duty, 5) - 0.9, 0, 1000)
    ends = dict.fromkeys((f"{low:.2g}", f"{years:.2g}"))
    assert book["one_stage_life_years"] == approx(float(f"{years:.2g}"))
    assert by_label(book["Summary"])["B10 life, with wear-out"][0] == " to ".join(ends)
    assert book["one_stage_cause"] == cause
    assert words in book["one_stage_life_status"]
    curve = book.charts()["Survival"][0]
    assert curve.y == approx([by_hand(years, *duty) for years in curve.x], abs=1e-9)
    assert book.charts()["Survival"][2].y == approx([by_hand(years, *duty, 5) for years in curve.x], abs=1e-9)
    assert curve.y[0] == 1 and curve.y[-1] <= 0.25


def test_life_falls_along_the_hot_side_and_passes_through_the_design(shipped):
    (low_one, one), (low_two, two) = (
        map(float, shipped[f"{name}_life_range"].split(" to ")) for name in ("one_stage", "two_stages")
    )
    curves = shipped.charts()["Life against the hot side"]
    for curve, years in zip(curves, (one, two, low_one, low_two), strict=True):
        assert curve.y == sorted(curve.y, reverse=True)
        assert curve.y[curve.x.index(300)] == approx(years, abs=0.5)
    assert "no maker promises so long" in shipped["one_stage_life_status"]


@pytest.mark.slow
@pytest.mark.parametrize(("t_hot", "has_life"), [(176, True), (177, False)])
def test_no_life_above_the_limit_of_solder(designer, t_hot, has_life):
    book = designer(temperature_unit="°F", t_cold=104, t_hot=t_hot)
    lives = [book["one_stage_life_years"], book["best_one_stage_life_years"], book["one_stage_modes"][0][10]]
    assert [life != DASH for life in lives] == [has_life] * 3
    assert ("above 176 °F" in book["one_stage_life_status"]) != has_life
    curve = book.charts()["Life against the hot side"][0]
    assert curve.x[-1] == approx(176) and None not in curve.y


@pytest.mark.slow
def test_bad_cycles_are_named_by_their_label(designer):
    book = designer(cycles_per_day=-1)
    assert book["one_stage_life_years"] == DASH
    assert book["one_stage_life_status"].startswith("“Cycles per day”")


@pytest.mark.slow
def test_a_frozen_copy_with_a_new_load_is_nowhere_green(designer, tmp_path):
    book = designer(load=0.5, temperature_unit="°C", t_cold=-40, t_hot=35)
    assert (
        CliRunner().invoke(app, ["freeze", str(book.path), "-o", str(tmp_path / "frozen.xlsx")]).exit_code
        == 0
    )
    change_inputs(tmp_path / "frozen.xlsx", tmp_path / "changed.xlsx", {"load": 5})
    recalculate(tmp_path / "changed.xlsx", tmp_path / "calculated.xlsx")
    changed = Values(tmp_path / "calculated.xlsx")
    assert "OK" in statuses(book)
    assert all(words.startswith("Out of date") for words in statuses(changed))
    assert book["Summary"][0][0].startswith("0.5 W") and not changed["Summary"][0][0]
