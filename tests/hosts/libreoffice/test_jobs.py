"""The functions that take and return tables, with their arguments in cells of Calc."""

import pytest
from openpyxl.utils import get_column_letter

from tests.hosts.jobs import CASES, EVERY_ARGUMENT, LOG, PART, SETTINGS, hourly_cases
from tests.hosts.libreoffice.test_functions import as_shown, literal
from teu_xl import call
from teu_xl.functions import FUNCTIONS

JOB = f'"{PART}";A1:E5;G1:H4'


@pytest.fixture
def sheet(calc):
    calc.open()
    calc.put_rows("A1:E5", CASES)
    calc.put_rows("G1:H4", SETTINGS)
    return calc


def assert_gives(sheet, formula, expected):
    place = f"AA1:{get_column_letter(26 + len(expected[0]))}{len(expected)}"
    sheet.enter(place, formula)
    assert sheet.read(place) == [[as_shown(cell) for cell in row] for row in expected]


def test_fits_is_true_or_false_and_follows_the_settings(sheet):
    sheet.enter("K1", f'=TEU_JOB("fits";{JOB})')
    sheet.enter("K2", '=IF(K1=TRUE();"fits";IF(K1=FALSE();"does not fit"))')
    sheet.enter("K3", f'=TEU_WHY("TEU_JOB";"fits";{JOB})')
    assert sheet.read("K1:K2") == [[1], ["fits"]]
    sheet.put("H2", 2)
    assert sheet.read("K1:K2") == [[0], ["does not fit"]]
    assert "Лето" in sheet.value("K3")


@pytest.mark.slow
@pytest.mark.parametrize("what", ["all", "cases", "survival_curve"])
def test_a_table_of_numbers_text_and_booleans(sheet, what):
    assert_gives(sheet, f'=TEU_JOB("{what}";{JOB})', call("TEU_JOB", what, PART, CASES, SETTINGS))


@pytest.mark.slow
def test_the_list_of_parts(sheet):
    expected = call("TEU_JOB_PARTS", [["part", "fits", "life_years"]], CASES, SETTINGS)
    assert_gives(sheet, '=TEU_JOB_PARTS({"part";"fits";"life_years"};A1:E5;G1:H4)', expected)


@pytest.mark.slow
@pytest.mark.parametrize("cases", ["J1:L10001", "J:L"])
def test_ten_thousand_cases_go_in_and_come_out(sheet, cases):
    sheet.put_rows("J1:L10001", hourly_cases(10_000))
    expected = call("TEU_JOB", "cases", PART, hourly_cases(10_000), SETTINGS)
    assert_gives(sheet, f'=TEU_JOB("cases";"{PART}";{cases};G1:H4)', expected)


@pytest.mark.slow
def test_the_settings_may_be_whole_columns_too(sheet):
    sheet.enter("K1", f'=TEU_JOB("power";"{PART}";A:E;G:H)')
    assert sheet.value("K1") == call("TEU_JOB", "power", PART, CASES, SETTINGS)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("TEU_LIFE_TEST", '"life_lower";J1:J5;K1:K5;0.8;L1:L5;M1:M5;"40 °C";N1:N5;2.5;0.6'),
        ("TEU_TEST_PLAN", '"hours";"10 years";30;Z9;"80 °C";"45 °C";0.8;0.95;1;2.5;0.6'),
    ],
)
def test_a_long_list_of_arguments_arrives_whole(sheet, name, arguments):
    sheet.put_rows(
        "J1:N5", [[float(cell) if isinstance(cell, bool) else cell for cell in row] for row in LOG]
    )
    assert_gives(sheet, f"={name}({arguments})", [[call(name, *EVERY_ARGUMENT[name])]])
    sheet.enter("P1", f'=TEU_WHY("{name}";{arguments})')
    assert sheet.value("P1") == call("TEU_WHY", name, *EVERY_ARGUMENT[name])


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name != "TEU_WHY"])
def test_an_empty_cell_means_the_default_of_every_optional_argument(sheet, name):
    """Calc passes such a cell as 0, which for a duty or a contact resistance is a value of its own."""
    function = FUNCTIONS[name]
    given = [*function.example, *[None] * (len(function.arguments) - len(function.example))]
    expected = call(name, *given)
    formula = f"={name}({';'.join('Z9' if value is None else literal(value) for value in given)})"
    assert_gives(sheet, formula, expected if isinstance(expected, list) else [[expected]])
