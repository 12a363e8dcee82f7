"""The books follow their inputs, and the sheets beyond the printed tables are right."""

import re

import openpyxl
import pytest

from tests.workbooks.papers.reading import (
    BOOK_OF,
    BOOKS,
    EVERY_TABLE,
    NAMED,
    calculated,
    compared,
    disagreeing,
)
from teu_xl.templates import TEMPLATES


def banner(values, sheet):
    return values.book[sheet]["A3"].value


@pytest.mark.slow
@pytest.mark.parametrize("table", EVERY_TABLE, ids=lambda table: table.name)
def test_a_new_hot_side_moves_every_row(table):
    before, after = (
        compared(calculated(BOOK_OF[table.name], **inputs), table) for inputs in ({}, {"t_hot": 310})
    )
    assert {
        row for row, column in before if before[row, column].computed != after[row, column].computed
    } == set(table.rows)
    assert [cell.printed for cell in after.values()] == [cell.printed for cell in before.values()]


def test_twice_the_load_needs_twice_the_couples_at_the_same_current():
    before, after = (
        compared(calculated("paper-2018-geometry", **inputs), NAMED["2018-table1"])
        for inputs in ({}, {"load": 4})
    )
    factors = {"couples": 2, "voltage_V": 2, "lambda_1e-8_per_h": 2, "current_A": 1, "gamma_W": 1}
    for (row, column), cell in before.items():
        if column in factors:
            assert after[row, column].computed == pytest.approx(factors[column] * cell.computed)


@pytest.mark.slow
@pytest.mark.parametrize("book", BOOKS)
def test_every_sheet_says_whether_the_inputs_are_the_papers(book):
    shipped, changed = calculated(book), calculated(book, t_hot=310)
    assert shipped["Inputs_status"].startswith("OK")
    assert "no longer the paper's" in changed["Inputs_status"]
    for sheet in set(shipped.book.sheetnames) - {"Overview", "Chart data", "Watch"}:
        assert banner(shipped, sheet).startswith("OK"), sheet
        assert "no longer the paper's" in banner(changed, sheet), sheet
        assert "310 K" in banner(changed, sheet), sheet


@pytest.mark.slow
def test_a_table_that_does_not_use_the_changed_input_still_compares():
    values = calculated("paper-2018-geometry", load=4)
    assert [banner(values, sheet)[:2] for sheet in ("Table 1", "Table 2", "Table 3")] == ["Ca", "OK", "OK"]
    agreeing = {line[0]: line[2] for line in values["Counts"]}
    assert agreeing["Table 1"] == "–"
    assert agreeing["Table 3"] == calculated("paper-2018-geometry")["Counts"][-1][2]


@pytest.mark.slow
@pytest.mark.parametrize("book", BOOKS)
def test_a_bad_input_gives_words_and_no_numbers(book):
    values = calculated(book, t_hot=27)
    assert "Celsius" in values["Status"] or "°C" in values["Status"]
    assert values["Summary"][0][1] == "–"
    assert {place.split("!")[0] for place in values.errors()} == {"Chart data"}


def words(values, sheet):
    return " ".join(cell for row in values.book[sheet].values for cell in row if isinstance(cell, str))


@pytest.mark.parametrize("book", BOOKS)
def test_no_status_reports_a_failure_to_answer(book):
    values = calculated(book)
    assert not [sheet for sheet in values.book.sheetnames if "No result" in words(values, sheet)]


@pytest.mark.slow
def test_a_table_says_why_a_row_is_missing():
    values = calculated("paper-2017-modes", t_hot=280)
    cells = compared(values, NAMED["2017-table1"])
    assert {row[:2] for (row, column), cell in cells.items() if cell.computed == "–"} == {"60"}
    assert "One stage reaches" in words(values, "Table 1")


@pytest.mark.slow
def test_table_2_agrees_with_the_constants_that_its_sheet_suggests():
    table = NAMED["2018-table2"]
    cells = compared(calculated("paper-2018-geometry", seebeck=0.000189, sigma=1070), table)
    assert disagreeing(table, {place: cell.computed for place, cell in cells.items()}) == {
        ("2.5", "current_A")
    }


def test_a_band_of_a_table_is_one_call():
    sheet = openpyxl.load_workbook(TEMPLATES["paper-2018-geometry"].path)["Table 3"]
    formulas = [getattr(cell, "text", cell) for row in sheet.values for cell in row]
    assert sum("TEU_PUMP(" in str(formula) for formula in formulas) == 2


def test_the_2018_findings():
    values = calculated("paper-2018-geometry")
    assert values["lambda_min_rate"] == pytest.approx(8.3e-8, rel=0.05)
    assert (values["lambda_min_rate_ratio"], values["lambda_min_power_ratio"]) == pytest.approx((0.5, 1))
    assert values["pump_gain"] == pytest.approx(21, rel=0.05)


def test_the_2017_findings():
    values = calculated("paper-2017-modes")
    assert (values["q0_per_i_rate"], values["q0_per_i2_rate"]) == pytest.approx((30.6e-8, 11.8e-8), rel=0.05)
    assert (values["q0_per_i_rate_ratio"], values["q0_per_i2_rate_ratio"]) == pytest.approx((0.5, 0.5))


@pytest.mark.slow
@pytest.mark.parametrize("inputs", [{}, {"t_hot": 310}, {"example_dt": 90, "material": "Bi2Te3"}], ids=str)
def test_approximations_start_halfway_and_settle_on_the_function(inputs):
    values = calculated("paper-two-stage", **inputs)
    (taken,), (roots,) = values["step_guesses"], values["step_roots"]
    assert taken == [values["t_hot"] - values["example_dt"] / 2, *roots[:-1]]
    # The paper: two or three approximations give 1%.
    assert roots[2] == pytest.approx(values["converged_t1"], rel=0.01)
    assert roots[-1] == pytest.approx(values["converged_t1"], abs=0.01)
    assert abs(roots[-1] - values["converged_t1"]) < abs(roots[0] - values["converged_t1"])


def test_two_stage_results_are_the_reference_design_scaled_to_each_load():
    values = calculated("paper-two-stage")
    for name, load in (("light", 0.2), ("middle", 0.5), ("heavy", 0.8)):
        rows = {row[0]: row for row in values[f"{name}_load_results"]}
        assert list(rows) == [60, 70, 80, 90]
        # 2 W from 230 to 300 K: T1 = 260.55852 K and λ = 2.365296e-7/h.
        assert (rows[70][1], rows[70][-3]) == pytest.approx((260.55852, 23.65296 * load / 2))


def test_exact_optimum_beats_the_papers_rule():
    for row in calculated("paper-two-stage")["middle_load_optimum"]:
        rule, exact, fall = row[5], row[10], row[11]
        assert exact < rule
        assert fall == pytest.approx(1 - exact / rule, abs=1e-6)


def test_optimising_t1_beats_each_lesser_choice():
    values = calculated("paper-2015-materials")
    table = compared(values, NAMED["2015-table"])
    rates = [
        cell.computed for (row, column), cell in table.items() if "lambda_min" in row and "lambda" in column
    ]
    for row, in_table in zip(values["best_t1_lambda_min"], rates, strict=True):
        printed, equation_11, best_current, best = (row[place] for place in (5, 8, 12, 16))
        assert (row[3], printed) == pytest.approx((row[1], in_table))
        assert best < min(equation_11, best_current) and best_current < printed
        assert row[17] == pytest.approx(1 - best / printed, abs=1e-6)


def test_k_from_two_failure_rates_is_what_the_figure_draws():
    values = calculated("paper-2015-materials")
    q0_max, lambda_min = next(
        curves for title, curves in values.charts().items() if title.startswith("Figure 3")
    )
    from_rates = [cell.computed for cell in compared(values, NAMED["2015-text"]).values()]
    assert from_rates == pytest.approx([q0_max.y[0], lambda_min.y[0], q0_max.y[-1], lambda_min.y[-1]])


@pytest.mark.parametrize("book", [name for name in TEMPLATES if name.startswith("paper")])
def test_no_label_shows_a_key_or_a_defined_name(book):
    sheets = [sheet for sheet in calculated(book).book if sheet.sheet_state == "visible"]
    texts = [cell for sheet in sheets for row in sheet.values for cell in row if isinstance(cell, str)]
    assert [text for text in texts if re.search(r"[a-z0-9]_[a-z]", text) and not text.endswith(".")] == []
