"""Calc passes a single empty cell as 0, yet 0 hours are none and a blank is the default of 10,000."""

import json
import subprocess
import sys
from math import exp

import pytest
import xlsxwriter

from teu_xl.hosts.libreoffice.extension.client import TELLS_BLANKS, worker_command
from teu_xl.hosts.libreoffice.extension.names import arguments_of_calls

BY_DEFAULT = pytest.approx(exp(-1e-5 * 10_000))


def open_with(calc, folder, *formulas):
    """In column A. B1 is empty, as are the cell `service` and all of the second sheet; B2 is 0."""
    with xlsxwriter.Workbook(folder / "book.xlsx") as book:
        sheet = book.add_worksheet("S")
        book.add_worksheet("Ann's; (inputs)")
        book.define_name("service", "='Ann''s; (inputs)'!$C$3")
        sheet.write_column("A1", formulas)
        sheet.write("B2", 0)
    calc.open(folder / "book.xlsx")
    calc.recalculate()


@pytest.mark.slow
@pytest.mark.parametrize("hours", ["", "B1", "$B$1", "B1:B1", '""', "service", "'Ann''s; (inputs)'!B2"])
def test_a_blank_means_the_default(calc, tmp_path, hours):
    open_with(calc, tmp_path, f"=TEU_SURVIVAL(MAX(1e-5,0),{hours})")
    assert calc.value("A1") == BY_DEFAULT


@pytest.mark.slow
@pytest.mark.parametrize("hours", ["0", "B2", "B2:B2", "B2*8760", '"0 h"'])
def test_zero_is_zero(calc, tmp_path, hours):
    open_with(calc, tmp_path, f"=TEU_SURVIVAL(1e-5,{hours})", "=TEU_SURVIVAL(B1)")
    assert calc.value("A1") == 1


@pytest.mark.slow
def test_a_range_may_hold_both(calc):
    calc.open()
    calc.put("B2", 0)
    calc.enter("A1:A2", "=TEU_SURVIVAL(1e-5;B1:B2)")
    assert calc.read("A1:A2") == [[BY_DEFAULT], [1]]


@pytest.mark.slow
def test_the_result_follows_the_cell_as_it_is_filled_and_cleared_and_saved(calc, tmp_path):
    open_with(calc, tmp_path, "=TEU_SURVIVAL(1e-5,B1)")
    calc.put("B1", 0)
    assert calc.value("A1") == 1
    calc.enter("B1", "")
    assert calc.value("A1") == BY_DEFAULT
    calc.save("as", tmp_path / "book.ods", "calc8")
    calc.open(tmp_path / "book.ods")
    calc.recalculate()
    assert calc.value("A1") == BY_DEFAULT


@pytest.mark.slow
def test_a_blank_and_a_zero_in_one_book_are_refused_only_where_it_matters(calc, tmp_path):
    open_with(
        calc,
        tmp_path,
        "=TEU_SURVIVAL(1e-5,B1)",
        "=TEU_SURVIVAL(1e-5,B2)",
        "=TEU_SURVIVAL(0,B2)",
        '=TEU_WHY("survival",1e-5,B2)',
    )
    assert calc.read("A1:A3") == [["#VALUE!"], ["#VALUE!"], [1]]
    assert "such as B5:B5" in calc.value("A4")
    calc.enter("A1", "=TEU_SURVIVAL(1e-5;B1:B1)")
    calc.recalculate()
    assert calc.read("A1:A4") == [[BY_DEFAULT], [1], [1], ["OK"]]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ('TEU_HOLD("current","TEC1-12706",5,278,298,B1)', "r_sink is blank"),
        ("TEU_SURFACE_LOAD(100,280,300,10,B1)", "emissivity is blank"),
        ('TEU_LIFE("life",B1,300)', "rate is blank"),
    ],
)
def test_a_required_cell_that_is_blank_is_refused_until_it_holds_zero(calc, tmp_path, formula, words):
    open_with(calc, tmp_path, f"={formula}", '=TEU_WHY("' + formula.replace("(", '",', 1))
    assert calc.value("A1") == "#VALUE!"
    assert words in calc.value("A2")
    calc.put("B1", 0)
    assert calc.value("A1") > 0


@pytest.mark.slow
@pytest.mark.parametrize("zero", ["0", "B2", "B2*2", "A3"])
def test_a_blank_elsewhere_does_not_spoil_a_required_zero(calc, tmp_path, zero):
    open_with(calc, tmp_path, f"=TEU_SURVIVAL({zero})", "=TEU_SURVIVAL(B1)", "=1-1")
    assert calc.value("A1") == 1


@pytest.mark.slow
def test_a_long_column_of_blanks_keeps_its_numbers(calc, tmp_path):
    open_with(calc, tmp_path, *(f"=TEU_SURVIVAL(1e-5,C{row})" for row in range(1, 301)))
    assert calc.read("A1:A300") == [[BY_DEFAULT]] * 300


def test_the_first_releases_extension_still_gets_the_default_for_its_zero():
    command = [word for word in worker_command(sys.executable) if word != TELLS_BLANKS]
    requests = "".join(json.dumps(["TEU_SURVIVAL", [1e-5, hours]]) + "\n" for hours in (0.0, [[0.0]]))
    replies = subprocess.run(command, input=requests, capture_output=True, text=True).stdout
    assert list(map(json.loads, replies.splitlines())) == [BY_DEFAULT, 1]


def test_arguments_are_split_only_at_their_own_separators():
    formula = """="TEU_X(0)"&_XLUDF.TEU_X({1;2|3;4}; "a;)";$'b;('.A1;teu_x(5;);)+TEU_XY(6)"""
    assert list(arguments_of_calls(formula, "TEU_X")) == [
        ["{1;2|3;4}", '"a;)"', "$'b;('.A1", "teu_x(5;)", ""],
        ["5", ""],
    ]
