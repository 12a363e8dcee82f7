"""life-test.xlsx, used as an engineer would: from a plan to a pasted log and the values for the selector."""

import math

import openpyxl
import pytest

from tests.functions.test_accelerated_life_test import HOURS, OVENS
from tests.workbooks.books import Values, locate, recalculated
from teu_xl import call
from teu_xl.hosts.headless import recalculate
from teu_xl.templates import TEMPLATES

PATH = TEMPLATES["life-test"].path
PLOT = "Weibull probability plot"
EXAMPLE_ROWS = 20


def with_log(folder, rows, **inputs):
    """The book with the example cleared, and those rows pasted in its place."""
    sheet, address = locate(openpyxl.load_workbook(PATH), "test_log")
    cells = {}
    for place, line in enumerate(sheet[address][: max(EXAMPLE_ROWS, len(rows))]):
        row = rows[place] if place < len(rows) else []
        cells |= {
            f"Log!{cell.coordinate}": value for cell, value in zip(line, [*row, *[None] * 8], strict=False)
        }
    return recalculated("life-test", folder, cells, **inputs)


def column(book, name):
    return [row[0] for row in book[name]]


def test_the_untouched_book_has_a_plan_and_says_that_its_log_is_made_up():
    book = Values(PATH)
    factor = math.exp(0.55 * 11_604.518 * (1 / 328.15 - 1 / 398.15))
    assert book["test_time"] == math.ceil(5 * 8760 / factor * (math.log(0.1, 0.9) / 22) ** (1 / 3))
    assert [22, book["test_time"]] in [row[:2] for row in book["plans"]]
    assert book["plan_status"].startswith("OK")
    assert book["Status"] == "Caution: The log has rows marked “example”, which are made up. Clear them."
    assert book.book["Result"].page_setup.fitToHeight in (None, 1)


def test_a_published_log_in_its_own_columns_gives_the_published_life(tmp_path):
    rows = [["Oven log, lot 7"], [], ["Serial", "Oven (K)", "Status", "Days"]]
    rows += [
        [f"SN{n}", oven, "F", hours / 24] for n, (hours, oven) in enumerate(zip(HOURS, OVENS, strict=True))
    ]
    picks = {"times_column": "D", "marks_column": "C", "temperatures_column": "B", "units_column": "none"}
    book = with_log(tmp_path, rows, **picks, t_use=49.85, life_goal=6000, life_unit="hours")
    assert (book["fit_life"], book["fit_life_lower"]) == pytest.approx((11_119.3, 6752.9), abs=0.06)
    assert book["Status"] == "OK: no cautions."
    for words in ("at least 6,700 hours at 49.9 °C", "meets the goal", "0.16 eV was fitted", "30 failed"):
        assert words in book["conclusion"]

    median, celsius, energy, shape = column(book, "selector_at_bound")
    settings = {
        "r_sink": 0,
        "lambda0": 1e-12,
        "ageing_median": median,
        "ageing_temperature": f"{celsius} °C",
        "ageing_energy": energy,
        "ageing_shape": shape,
    }
    cases = [["load", "setpoint", "ambient"], [5, 300, 323]]
    b10 = call("TEU_JOB", "life", "TEC1-12706", cases, list(settings.items()))
    assert b10 == pytest.approx(6752.9, rel=0.01)

    hottest, _, _, unused, _, in_use, bound = book.charts()[PLOT]
    assert (hottest.name, hottest.x[0], hottest.x[-1]) == ("150 °C", 2.75, 6.4)
    assert hottest.y[0] == pytest.approx(10 * math.log(1 - 0.7 / 10.4, 0.9))
    assert set(unused.y) == {None}
    assert (bound.x, bound.y) == (pytest.approx([6.7529], rel=1e-4), [10])
    slope = math.log(in_use.y[1] / in_use.y[0]) / math.log(in_use.x[1] / in_use.x[0])
    assert (slope, in_use.x[0] * (10 / in_use.y[0]) ** (1 / slope)) == pytest.approx(
        (4.29158, 11.1193), rel=1e-5
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "verdict", "status"), [(0, "meets", "OK"), (-5, "falls short of", "Caution")]
)
def test_the_planned_test_with_no_failure_just_shows_the_life(tmp_path, change, verdict, status):
    assumed = {"assumed_shape": 2, "assumed_energy": 0.4}
    hours = recalculated("life-test", tmp_path, **assumed)["test_time"]
    book = with_log(tmp_path, [[hours + change, "no", 22]], **assumed)
    assert f"That {verdict} the goal of 5 years" in book["conclusion"]
    assert "shape of 2 was assumed, and the activation energy of 0.4 eV was assumed" in book["conclusion"]
    assert book["Status"].startswith(status)
    assert set(column(book, "selector_estimate")) == {"–"}


@pytest.mark.slow
def test_a_log_in_cycles_gives_the_selectors_cycling_data(tmp_path):
    rows = [["Cycles", "Failed"], *([10 * each, 1] for each in HOURS)]
    book = with_log(tmp_path, rows, log_unit="cycles", test_swing=60, life_unit="cycles", life_goal=20_000)
    assert book["Status"] == "OK: no cautions."
    assert "cycles at the swing of the test. That meets" in book["conclusion"]
    assert book["test_time"] == math.ceil(20_000 * (math.log(0.1, 0.9) / 22) ** (1 / 3))
    for name, b10 in (("selector_estimate", "fit_life"), ("selector_at_bound", "fit_life_lower")):
        hours = call("TEU_LIFE", "life", 0, 280, None, 2400, 60, None, None, column(book, name))
        assert 100 * hours == pytest.approx(book[b10], rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "limit"),
    [
        ({"t_limit": 120}, "120 °C"),
        ({"t_limit": None}, "80 °C"),
        ({"part": "TEC1-12706", "temperature_unit": "°F", "t_use": 130, "t_test": 250, "t_limit": 300}, "°F"),
    ],
)
def test_a_test_above_the_parts_limit_gets_a_warning(tmp_path, inputs, limit):
    book = recalculated("life-test", tmp_path, **inputs)
    for status in (book["plan_status"], book["Status"]):
        assert status.startswith("Caution")
        assert f"{limit}. The units may fail from overheating" in status


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "inputs", "words"),
    [
        ([], {}, "The log is empty"),
        ([["Hours", "Failed"], [100, "yes"], [200, "maybe"]], {}, "Row {third} of Log: failed is 'maybe'"),
        ([["Hours", "Pass/Fail"], [100, 1], [200, 0]], {}, "ambiguous"),
        ([["Cycles", "Failed"], [100, 1], [200, 0]], {}, "Set “Times are in” to cycles"),
        ([[100, 1, 1, 140], [200, 1, 1, 140], [300, 0, 5, 100]], {}, "failures at two temperatures"),
        ([[100, 1], [200, 0]], {"times_column": "Z"}, "pick the columns"),
        ([[100, 1], [200, 0]], {"confidence": None}, "Confidence, on Plan"),
        ([[100, 1], [200, 0]], {"t_test": 398}, "outside the valid range"),
    ],
)
def test_what_gives_no_life_says_why(tmp_path, rows, inputs, words):
    book = with_log(tmp_path, rows, **inputs)
    sheet, address = locate(book.book, "test_log")
    assert words.format(third=sheet[address][2][0].row) in book["Status"]
    assert book["fit_life_lower"] == "–"
    assert book["conclusion"].startswith("The log shows no life")
    assert [place for place in book.errors() if not place.startswith("Working!")] == []


@pytest.mark.slow
def test_rows_below_the_end_of_the_log_are_not_left_out_in_silence(tmp_path):
    book = openpyxl.load_workbook(PATH)
    sheet, address = locate(book, "test_log")
    sheet.cell(sheet[address][-1][0].row + 1, 1, 5000)
    book.save(tmp_path / "long.xlsx")
    recalculate(tmp_path / "long.xlsx", tmp_path / "out.xlsx")
    assert "longer than 500 rows" in Values(tmp_path / "out.xlsx")["Status"]
