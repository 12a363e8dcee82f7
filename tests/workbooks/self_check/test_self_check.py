from datetime import datetime, timedelta

import pytest
from openpyxl.utils.datetime import to_excel

from tests.workbooks.books import Values, opened_without_add_in, recalculated
from teu_xl import CellError, functions
from teu_xl.templates import TEMPLATES
from workbooks.builders.self_check.cases import CHECKS
from workbooks.builders.self_check.plain_formulas import A_MODULE, BY_HAND, RATINGS

SHIPPED = TEMPLATES["self-check"].path


@pytest.fixture(scope="module")
def passed(tmp_path_factory):
    return recalculated("self-check", tmp_path_factory.mktemp("self-check"))


def failures(book):
    return [row[0] for row in book.book["Self-check"].iter_rows(values_only=True) if row[4] == "FAIL"]


def test_passes_here(passed):
    assert failures(passed) == []
    assert passed["Verdict"] == "PASS"
    assert passed.errors() == {}


def test_has_a_line_for_every_function():
    lines = [check for checks in CHECKS.values() for check in checks if "TEU_" in check.formula]
    assert functions.FUNCTIONS.keys() - {check.what.partition(",")[0] for check in lines} == set()


def test_expects_nothing_from_the_functions():
    expected = [str(check.expected) for checks in CHECKS.values() for check in checks]
    derived = [row.formula for row in (*BY_HAND, *A_MODULE)] + list(RATINGS.values())
    assert not [formula for formula in expected + derived if "TEU_" in formula]


def test_a_pass_says_when_it_was_earned(passed):
    assert abs(datetime.now() - passed["checked_at"]) < timedelta(hours=1)


@pytest.mark.slow
def test_a_frozen_pass_from_yesterday_is_not_run(tmp_path):
    yesterday = to_excel(datetime.now() - timedelta(days=1))
    book = recalculated("self-check", tmp_path, checked_at=yesterday)
    assert book["Verdict"] == "NOT RUN"
    assert "frozen" in book["Advice"]


def test_ships_with_no_result_to_mistake_for_a_pass():
    book = Values(SHIPPED)
    assert book["Verdict"] == "NOT RUN"
    assert not [cell for cell in book.book["Self-check"]["E"] if cell.value == "ok"]


@pytest.mark.slow
def test_a_saved_pass_turns_to_fail_where_the_add_in_is_missing(passed, tmp_path):
    opened = opened_without_add_in(passed.path, tmp_path)
    assert opened["Verdict"] == "FAIL"
    assert "not loaded" in opened["Advice"]


def errors_as_text(name, result):
    return result.code if isinstance(result, CellError) else result


def slightly_off(name, result):
    return result * 1.00001 if name == "TEU_COP" else result


def first_cell_only(name, result):
    return result[0][0] if isinstance(result, list) else result


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "caught_by"),
    [
        (errors_as_text, "What cannot be built"),
        (slightly_off, "TEU_COP"),
        (first_cell_only, "current, cop_max"),
    ],
)
def test_a_broken_add_in_fails(fault, caught_by, tmp_path, monkeypatch):
    call = functions.call
    monkeypatch.setattr(functions, "call", lambda name, *args: fault(name, call(name, *args)))
    monkeypatch.setattr(
        functions, "call_many", lambda name, calls: [functions.call(name, *each) for each in calls]
    )
    book = recalculated("self-check", tmp_path)
    assert book["Verdict"] == "FAIL"
    assert caught_by in failures(book)
