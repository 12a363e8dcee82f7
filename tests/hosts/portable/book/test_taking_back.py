"""A portable copy that comes back with new inputs and new formulas."""

import openpyxl
import pytest

import teu_xl
from tests.hosts.headless import books
from tests.hosts.portable.book.copies import InIronCalc, alike, shared, trimmed
from teu_xl.errors import UserError

CELLS = {"A1": 2, "B1": "=TEU_COUPLES(A1,260,300,10)", "C1": '=TEU_BEST("lambda",A1,260,300,3)'}
TYPED = {"A1": 3, "D1": '=TEU.WHY("TEU.COP",A1,260,300,10)&" TEU.KT("', "E1": '=TEU.BEST("cop",A1,250,300,3)'}
RIGHT = {
    "A1": 3,
    "B1": teu_xl.call("TEU_COUPLES", 3, 260, 300, 10),
    "C1": teu_xl.call("TEU_BEST", "lambda", 3, 260, 300, 3),
    "D1": "OK TEU.KT(",
    "E1": teu_xl.call("TEU_BEST", "cop", 3, 250, 300, 3),
}


def sent_back(folder, typed):
    book = openpyxl.load_workbook(shared(books.write(folder / "in.xlsx", CELLS))[0])
    for address, value in typed.items():
        book["Data"][address] = value
    book.save(folder / "back.xlsx")
    return folder / "back.xlsx"


@pytest.mark.slow
def test_calc_works_out_every_cell_afresh(tmp_path):
    values, report = books.recalculated(sent_back(tmp_path, TYPED))
    assert report.ok
    assert values == alike(RIGHT)


@pytest.mark.slow
def test_sharing_it_again_renews_the_kept_results_and_adds_no_sheet(tmp_path):
    back = sent_back(tmp_path, TYPED)
    again, _, not_live = shared(back)
    book = InIronCalc(trimmed(again))
    assert {address: book[address] for address in RIGHT} == alike(RIGHT)
    assert list(not_live) == ["Data!C1", "Data!E1"]
    assert openpyxl.load_workbook(again).sheetnames == openpyxl.load_workbook(back).sheetnames


@pytest.mark.slow
def test_freezing_it_leaves_no_lambda_behind(tmp_path):
    assert books.run("freeze", sent_back(tmp_path, TYPED)).returncode == 0
    copy = tmp_path / "back.frozen.xlsx"
    assert books.without_notice(books.read(copy)) == alike(RIGHT)
    assert openpyxl.load_workbook(copy).sheetnames == ["Data", "Frozen inputs"]
    assert b"LAMBDA" not in books.parts(copy)["xl/workbook.xml"]


@pytest.mark.slow
def test_a_sheet_of_the_users_own_is_never_dropped(tmp_path):
    back = books.replace(sent_back(tmp_path, {}), "xl/workbook.xml", "'TEU kept'!$A$1<", "Data!$A$1<")
    assert books.read(shared(back)[0])["A1"] == 2


@pytest.mark.slow
def test_a_formula_that_reads_a_sheet_which_would_go_is_refused(tmp_path):
    with pytest.raises(UserError, match="reads the sheet About TEU"):
        shared(sent_back(tmp_path, {"D1": "='About TEU'!B2"}))
