"""What the reader of a portable copy sees when the program that opens it cannot be trusted."""

import openpyxl
import pytest
import xlsxwriter

import teu_xl
from tests.hosts.headless import books
from tests.hosts.portable.book.copies import FAULTS, InIronCalc, as_inspected, shared
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.xlsx.document import Document

NOTICES = ("Data!A3", "Full!D1", "Spill!B4")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    with xlsxwriter.Workbook(path := tmp_path_factory.mktemp("reach") / "in.xlsx") as made:
        data, full, spill, _ = map(made.add_worksheet, ("Data", "Full", "Spill", "Notes"))
        data.write_column("A1", ["=TEU_KT(260)", '=TEU_WHY("TEU_KT",260)'])
        green = made.add_format({"bg_color": "green"})
        data.conditional_format("A2", {"type": "formula", "criteria": '=A2="OK"', "format": green})
        for row in range(20):
            full.write_row(row, 0, [row, "=Data!A1*2"])
        spill.write_dynamic_array_formula("A1", "=TEU_KT({250;260;270})")
    return path


@pytest.fixture(scope="module")
def copy(original):
    return shared(original)[0]


def test_each_sheet_of_results_has_a_notice_that_is_in_nothings_way(copy):
    book = openpyxl.load_workbook(copy)
    cells = [(sheet.title, cell) for sheet in book for row in sheet for cell in row]
    assert tuple(f"{title}!{c.coordinate}" for title, c in cells if c.value == "=TEU.PROBLEM") == NOTICES


def test_the_rule_that_strikes_out_results_comes_before_the_users_green(copy):
    formats = openpyxl.load_workbook(copy)["Data"].conditional_formatting
    first, second = sorted(
        ((rule, block) for block in formats for rule in block.rules), key=lambda x: x[0].priority
    )
    rule, block = first
    assert (rule.formula, rule.stopIfTrue, str(block.sqref)) == (['TEU.PROBLEM<>""'], True, "A1:A2")
    assert rule.dxf.font.strike and second[0].formula == ['A2="OK"']


@pytest.mark.slow
def test_the_notices_are_empty_while_the_self_check_passes(copy):
    book = InIronCalc(copy)
    assert book["About TEU!B2"].startswith("PASS")
    assert [book[address] for address in NOTICES] == [""] * 3


@pytest.mark.slow
@pytest.mark.parametrize("words", FAULTS)
def test_every_sheet_of_results_says_why_the_self_check_fails(copy, tmp_path, words):
    book = InIronCalc(FAULTS[words](copy, tmp_path / "spoilt.xlsx"))
    assert book["About TEU!B2"].startswith("FAIL")
    assert all(words in book[address] for address in ("About TEU!B2", *NOTICES))


def test_taking_the_copy_back_leaves_the_users_sheets_as_they_were(original, copy, tmp_path):
    (back := tmp_path / "back.xlsx").write_bytes(take_back(Document(copy)).to_bytes())
    before, after = Document(original).book, Document(back).book
    assert {at: f.text for at, f in after.formulas.items()} == {
        at: f.text for at, f in before.formulas.items()
    }
    formats = [block for sheet in openpyxl.load_workbook(back) for block in sheet.conditional_formatting]
    assert [rule.formula for block in formats for rule in block.rules] == [['A2="OK"']]


@pytest.mark.slow
def test_sharing_mends_a_copy_that_inspect_document_has_stripped(copy, tmp_path):
    again, report, _ = shared(as_inspected(copy, tmp_path / "inspected.xlsx"))
    assert report.ok and books.read(again)["A1"] == pytest.approx(teu_xl.call("TEU_KT", 260))
    assert openpyxl.load_workbook(again).sheetnames == openpyxl.load_workbook(copy).sheetnames
