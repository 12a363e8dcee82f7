"""A frozen copy says that it is one, and no change to it leaves an old result looking current."""

import re
import shutil
from datetime import date

import openpyxl
import pytest
import xlsxwriter
from openpyxl.styles import Protection

from tests.hosts.headless import books

CELLS = {"A1": 130, "B1": "=2*A1", "C1": "=TEU_COP(2,B1,300,Other!A1,E1)", "D1": "=C1*F1", "F1": 3}


@pytest.fixture
def copy(tmp_path):
    books.frozen(books.write(tmp_path / "in.xlsx", CELLS, Other={"A1": 10}, Apart={"A1": 1}))
    return tmp_path / "out.xlsx"


def test_the_first_free_row_says_when_it_was_frozen(copy):
    assert books.read(copy)["A2"].startswith(f"Frozen on {date.today():%Y-%m-%d} at ")
    book = openpyxl.load_workbook(copy)
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == ["Data", "Other", "Apart"]


def test_what_feeds_a_frozen_value_is_locked_and_nothing_else(copy):
    book = openpyxl.load_workbook(copy)
    assert [book[name].protection.sheet for name in ("Data", "Other", "Apart")] == [True, True, False]
    assert [cell.coordinate for cell in book["Data"][1] if not cell.protection.locked] == ["F1"]


def test_a_sheet_that_its_owner_protected_gets_no_looser(tmp_path):
    book = openpyxl.load_workbook(
        books.write(tmp_path / "in.xlsx", {"A1": 260, "B1": "=TEU_KT(A1)", "C1": 1})
    )
    book.active.protection.password = "secret"
    book.active["A1"].protection = Protection(locked=False)
    book.save(tmp_path / "in.xlsx")
    books.frozen(tmp_path / "in.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert sheet.protection.password == book.active.protection.password
    assert all(cell.protection.locked for cell in sheet[1])


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "stale"),
    [
        ("Data", "A1", 131, True),
        ("Data", "A1", None, True),
        ("Data", "B1", "=2*A1+1", True),
        ("Data", "B1", "=A1+A1+1E-13", False),
        ("Data", "E1", 0.5, True),
        ("Other", "A1", "#N/A", True),
        ("Data", "F1", 4, False),
    ],
)
def test_an_input_changed_despite_the_lock_is_noticed(copy, sheet, cell, value, stale):
    book = openpyxl.load_workbook(copy)
    book[sheet][cell] = value
    book.save(copy.with_stem("changed"))
    values, _ = books.recalculated(copy.with_stem("changed"))
    assert values["A2"].startswith("OUT OF DATE") == stale
    (struck,) = book["Data"].conditional_formatting
    assert (str(struck.sqref), struck.rules[0].dxf.font.strike) == ("C1 D1", True)
    assert struck.rules[0].formula[0] in book.defined_names


@pytest.mark.parametrize("name", ["cold", "Data!cold"])
def test_a_named_number_is_watched_too_and_in_a_book_that_was_on_manual(tmp_path, name):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        book.add_worksheet("Data").write("A1", "=TEU_KT(Cold)")
        book.define_name(name, "=260")
        book.set_calc_mode("manual")
    books.frozen(tmp_path / "in.xlsx")
    copy = (tmp_path / "out.xlsx").rename(tmp_path / "copy.xlsx")
    assert b"manual" not in books.parts(copy)["xl/workbook.xml"]
    assert books.recalculated(copy)[0]["A2"].startswith("Frozen on")
    books.replace(copy, "xl/workbook.xml", ">260<", ">250<")
    assert books.recalculated(copy)[0]["A2"].startswith("OUT OF DATE")


def test_with_no_free_row_the_notice_gets_a_first_sheet_of_its_own(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("Frozen")
        sheet.write_column("A1", [260, "=TEU_KT(A1)", "=COUNTA(A4:Z99)"])
        book.define_name("Frozen!mine", "=Frozen!$A$1")
    values, _ = books.frozen(tmp_path / "in.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert values["A1"].startswith("Frozen on")
    assert (book.active.title, list(book["Frozen"].defined_names)) == ("Frozen 2", ["mine"])
    assert not book["Frozen"].sheet_view.tabSelected


@pytest.mark.slow
@books.needs_libreoffice
@pytest.mark.parametrize("name", ["designer", "module-selector"])
def test_a_frozen_template_in_a_program_without_the_functions(tmp_path, libreoffice_profile, name):
    books.frozen(shutil.copy(books.RELEASED / f"{name}.xlsx", tmp_path / "in.xlsx"))
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    ((sheet, cell),) = book.defined_names["load"].destinations
    for factor, start in [(1, "Frozen on"), (2, "OUT OF DATE")]:
        book[sheet][re.sub(r"\$", "", cell)].value *= factor
        book.save(tmp_path / "typed.xlsx")
        values = books.read(books.through_libreoffice(tmp_path / "typed.xlsx", libreoffice_profile))
        assert values["A4"].startswith(start)
