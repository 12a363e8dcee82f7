"""The functions that take and return tables, through the add-in's VBA and xlwings' server."""

import pytest
from openpyxl.utils import get_column_letter

from tests.hosts.excel.excel import put, to_vba
from tests.hosts.excel.test_vba import as_vba_returns
from tests.hosts.jobs import CASES, EVERY_ARGUMENT, PART, SETTINGS, TOO_LITTLE_SUPPLY, hourly_cases
from teu_xl import call


def in_cells(excel, rows, left):
    for number, row in enumerate(rows, 1):
        filled = {f"{get_column_letter(left + place)}{number}": cell for place, cell in enumerate(row)}
        put(excel, **{address: cell for address, cell in filled.items() if cell is not None})
    return excel.range(f"{get_column_letter(left)}1:{get_column_letter(left + len(rows[0]) - 1)}{len(rows)}")


@pytest.fixture
def job(excel):
    return PART, in_cells(excel, CASES, 1), in_cells(excel, SETTINGS, 7)


def test_fits_is_a_boolean(excel, job):
    assert excel.run("TEU_JOB", "fits", *job) is True
    assert excel.run("TEU_JOB", "fits", *job[:2], to_vba(TOO_LITTLE_SUPPLY)) is False
    assert "Лето" in excel.run("TEU_WHY", "TEU_JOB", "fits", *job[:2], to_vba(TOO_LITTLE_SUPPLY))


@pytest.mark.parametrize("what", ["all", "cases"])
def test_a_table_keeps_the_type_of_every_cell(excel, job, what):
    def typed(rows):
        return [[(type(cell), cell) for cell in row] for row in rows]

    expected = as_vba_returns(call("TEU_JOB", what, PART, CASES, SETTINGS))
    assert typed(excel.run("TEU_JOB", what, *job)) == typed(expected)


def test_the_tables_may_be_whole_columns(excel, job):
    power = excel.run("TEU_JOB", "power", PART, excel.range("A:E"), excel.range("G:H"))
    assert power == call("TEU_JOB", "power", PART, CASES, SETTINGS)


@pytest.mark.slow
def test_ten_thousand_cases(excel):
    cases = hourly_cases(10_000)
    power = excel.run("TEU_JOB", "mean_power", PART, to_vba(cases), to_vba(SETTINGS))
    assert power == call("TEU_JOB", "mean_power", PART, cases, SETTINGS)


@pytest.mark.parametrize(("name", "arguments"), EVERY_ARGUMENT.items(), ids=EVERY_ARGUMENT)
def test_a_long_list_of_arguments_arrives_whole(excel, name, arguments):
    assert excel.run(name, *map(to_vba, arguments)) == call(name, *arguments) > 0
    assert excel.run("TEU_WHY", name, *map(to_vba, arguments)) == call("TEU_WHY", name, *arguments)
