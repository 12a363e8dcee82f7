"""The functions as a user of Calc meets them. The check values are those of docs/model.md."""

import os
import signal
import subprocess

import pytest
from openpyxl.utils import get_column_letter

from teu_xl import CellError, __version__, call
from teu_xl.functions import FUNCTIONS

DEFAULT_LAMBDA = pytest.approx(4.119453e-8, rel=2e-7, abs=0)


@pytest.fixture
def sheet(calc):
    calc.open()
    return calc


def result(sheet, formula):
    sheet.enter("Z1", formula)
    return sheet.value("Z1")


def literal(value):
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        return "{" + "|".join(";".join(map(literal, row)) for row in rows) + "}"
    return "" if value is None else f'"{value}"' if isinstance(value, str) else repr(value)


def as_shown(cell):
    return "" if cell is None else cell.code if isinstance(cell, CellError) else cell


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_example_gives_what_python_gives(sheet, name):
    example = FUNCTIONS[name].example
    expected = call(name, *example)
    rows = expected if isinstance(expected, list) else [[expected]]
    place = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
    sheet.enter(place, f"={name}({';'.join(map(literal, example))})")
    assert sheet.read(place) == [[as_shown(cell) for cell in row] for row in rows]


@pytest.mark.slow
def test_the_wizard_has_every_function_with_its_arguments_in_order(calc):
    wizard = calc.wizard()
    assert wizard.keys() == FUNCTIONS.keys()
    for name, (summary, arguments) in wizard.items():
        assert summary == FUNCTIONS[name].summary
        for (shown, words), argument in zip(arguments, FUNCTIONS[name].arguments, strict=True):
            assert shown == argument.name
            assert words == ("" if argument.optional else "Required. ") + argument.help


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        "2;260;300;10",
        "2;260;300;10;;;",
        "2;260;300;10;A1;A2;A3",
        '2;260;300;10;"";A2:A2',
        '"2,0";"−13.15 °C";"300 К";10;"λmin"',
    ],
)
def test_skipped_blank_and_typed_in_arguments(sheet, arguments):
    assert result(sheet, f"=TEU_LAMBDA({arguments})") == DEFAULT_LAMBDA


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=TEU_LAMBDA(2;200;300;10)", "#NUM!"),
        ('=TEU_LAMBDA("two";260;300;10)', "#VALUE!"),
        ("=TEU_LAMBDA(;260;300;10)", "#VALUE!"),
        ("=TEU_LAMBDA(2;260)", "#VALUE!"),
        ("=TEU_LAMBDA(1/0;260;300;10)", "#DIV/0!"),
        ("=TEU_LAMBDA(2;260;300;10;NA())", "#N/A"),
        ("=TEU_SURVIVAL(TEU_LAMBDA(2;200;300;10))", "#NUM!"),
        ("=SUM(1;TEU_LAMBDA(2;{260;200};300;10))", "#NUM!"),
        ('=IFERROR(TEU_LAMBDA(2;200;300;10);"caught")', "caught"),
    ],
)
def test_errors_are_real(sheet, formula, expected):
    assert result(sheet, formula) == expected


@pytest.mark.slow
def test_one_bad_element_gives_one_error(sheet):
    for place, value in {"A1": 260, "A2": 200, "A3": "cold"}.items():
        sheet.put(place, value)
    sheet.enter("B1:B4", "=TEU_LAMBDA(2;A1:A4;300;10)")
    assert sheet.read("B1:B4") == [[DEFAULT_LAMBDA], ["#NUM!"], ["#VALUE!"], ["#VALUE!"]]


@pytest.mark.slow
def test_a_column_against_a_row_gives_a_grid(sheet):
    sheet.enter("A1:C2", "=TEU_LS({2|4};{1;2;4})")
    assert sheet.read("A1:C2") == [pytest.approx([20, 5, 1.25]), pytest.approx([40, 10, 2.5])]


@pytest.mark.slow
def test_whole_columns_end_together_at_the_last_used_row(sheet):
    sheet.fill({"A1": 2, "A2": 4, "A3": 6, "B1": 1, "B2": 2})
    sheet.enter("D1:D4", "=TEU_LS(A:A;B:B)")
    assert sheet.read("D1:D4") == [[pytest.approx(20)], [pytest.approx(10)], ["#VALUE!"], ["#N/A"]]


@pytest.mark.slow
def test_a_log_may_have_blank_rows_truth_values_and_words(sheet):
    sheet.fill({"A1": 100, "B1": "=TRUE()", "A3": 300, "B3": "=FALSE()", "A4": "600 h", "B4": "yes"})
    assert result(sheet, '=TEU_LIFE_TEST("rate";A1:A6;B1:B6)') == pytest.approx(2 / 1000)


@pytest.mark.slow
def test_an_error_in_a_range_or_array_fails_the_whole_call(sheet):
    sheet.put("A1", 260)
    sheet.enter("A2", "=1/0")
    sheet.enter("B1:B2", "=TEU_LAMBDA(2;A1:A2;300;10)")
    sheet.enter("C1:C2", "=TEU_LAMBDA(2;A1:A2+0;300;10)")
    sheet.enter("D1:D2", '=TEU_LAMBDA(2;IFERROR(A1:A2;"");300;10)')
    assert sheet.read("B1:D2") == [["Err:504", "#DIV/0!", DEFAULT_LAMBDA], ["Err:504", "#DIV/0!", "#VALUE!"]]


OUTER_FORMULAS = [
    *(f"={name}(@)" for name in ("N", "T", "LEN", "SQRT", "SUM", "COUNT", "MAX", "VALUE", "UPPER")),
    *(f"={name}(@)" for name in ("ISNUMBER", "ISTEXT", "ISERROR", "ISERR", "ISNA", "ISBLANK")),
    *("=@*2", '=@&"x"', '=IF(@=20;"yes";"no")', '=IFERROR(@;"no")', '=IFNA(@;"no")', "=ROUND(@;1)"),
    *("=AND(@>1;TRUE())", "=OR(@<1;FALSE())"),
    *('=TEXT(@;"0.00E+00")', "=LEFT(@;2)", "=MATCH(@;{10;20};0)", "=CHOOSE(@/10;5;6)", '=CONCAT(@;"x")'),
]


@pytest.mark.slow
@pytest.mark.parametrize("inner", ["TEU_LS(2;1)", "TEU_LS(-2;1)"])
def test_a_nested_call_acts_like_a_cell_that_holds_it(sheet, inner):
    sheet.enter("A1", f"={inner}")
    nested, held = (
        {formula: result(sheet, formula.replace("@", operand)) for formula in OUTER_FORMULAS}
        for operand in (inner, "A1")
    )
    assert nested == held


@pytest.mark.slow
def test_text_equals_the_same_text(sheet):
    sheet.enter("A1", '=TEU_WHY("TEU_LS";2;1)')
    for formula in ('=A1="OK"', '=COUNTIF(A1;"OK")', f'=TEU_VERSION()="{__version__}"'):
        assert result(sheet, formula) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inner", "text"),
    [('TEU_LIFE("cause";4E-8;343.15)', "ageing"), ('TEU_RATING("maker";"TEC1-12706")', "Thermonamic")],
)
def test_text_from_a_function_that_also_gives_tables_is_found_once_joined_to_empty_text(sheet, inner, text):
    sheet.enter("A1", f'={inner}&""')
    for formula in (f'=A1="{text}"', f'=MATCH("{text}";A1:A2;0)', f'={inner}&""="{text}"'):
        assert result(sheet, formula) == 1


@pytest.mark.slow
def test_a_table_from_such_a_function_follows_its_inputs(sheet):
    """RMT's median lives at 25, 70 and 85 °C."""
    sheet.fill({"A1": "25 °C", "A2": "70 °C", "A3": "warm"})
    sheet.enter("B1:B3", '=TEU_LIFE("median";0;A1:A3)')
    at_25, at_70, at_85 = ([pytest.approx(hours, rel=0.02)] for hours in (9.9e5, 6e4, 2.7e4))
    assert sheet.read("B1:B3") == [at_25, at_70, ["#VALUE!"]]
    sheet.put("A3", "85 °C")
    assert sheet.read("B1:B3") == [at_25, at_70, at_85]


@pytest.mark.slow
def test_text_in_a_table_is_found_once_it_is_joined_to_empty_text(sheet):
    sheet.enter("A1:C3", '=TEU_DESIGN("all";2;260;300;10)')
    sheet.put("E1", sheet.value("A2"))
    sheet.enter("E2:E2", '=MATCH(1;(A1:A3&""=E1)*1;0)')
    assert sheet.value("E2") == 2


def workers(calc):
    """Only among the processes of this test's own LibreOffice."""
    search = ["pgrep", "-g", str(calc.process_group), "-f", "teu_xl.hosts.libreoffice.worker"]
    return subprocess.run(search, capture_output=True, text=True).stdout.split()


@pytest.mark.slow
def test_the_next_call_replaces_a_dead_worker(sheet):
    result(sheet, "=TEU_VERSION()")
    (first,) = workers(sheet)
    os.kill(int(first), signal.SIGKILL)
    assert result(sheet, "=TEU_LAMBDA(2;260;300;10)") == DEFAULT_LAMBDA
    (second,) = workers(sheet)
    assert second != first
