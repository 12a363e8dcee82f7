"""Workbooks that other programs wrote, and what Calc hands back to them."""

import os
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link.external import ExternalBook, ExternalDefinedName, ExternalLink

from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.libreoffice.extension.names import with_plain_calls
from teu_xl.hosts.libreoffice.extension.saving import shorten_saved_calls

STALE = 77
TEXT = "_XLUDF.TEU_LS(teu_ls("
# With a side of 1 mm, l/s is ten times the length in A1.
FORMULAS = [
    "=TEU_LS(A1,1)",
    "=teu_ls(A1,1,)",
    "=[1]!TEU_LS(A1,1)",
    "='C:\\Users\\Иван O''Neil\\teu_xl.xlam'!TEU_LS(A1,1)",
    "=_xludf.TEU_LS(A1,1)",
    '=IFERROR(TEU_LS(A1,1),"unbound")',
    "=leg",
    "=B1",
]
EVERY_RESULT = f"B1:B{len(FORMULAS) + 2}"


def write_book(path, formulas=FORMULAS, password=None):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Лист 1")
        sheet.write("A1", 2, book.add_format({"locked": False}))
        book.define_name("leg", "=TEU_LS('Лист 1'!$A$1,1)")
        for row, formula in enumerate(formulas):
            sheet.write_formula(row, 1, formula, None, STALE)
        array = "{" + formulas[-1].replace("B1", "[1]!TEU_LS(A1,1)").replace("A1,1", "A1,{1;1}") + "}"
        sheet.write_array_formula(len(formulas), 1, len(formulas) + 1, 1, array, None, STALE)
        sheet.write_formula("C1", f'="{TEXT}"&TEU_LS(A1,1)', None, STALE)
        if password is not None:
            sheet.protect(password)
    return path


def add_link_to_add_in(path):
    """The part that Excel saves for `[1]!`. With it, Calc takes such a call for a macro."""
    book = openpyxl.load_workbook(path)
    link = ExternalLink(ExternalBook(id="rId1", definedNames=[ExternalDefinedName("TEU_LS")]))
    target = "file:///C:/Users/Ann/teu_xl.xlam"
    link.file_link = Relationship(type="externalLinkPath", Target=target, TargetMode="External", Id="rId1")
    book._external_links.append(link)
    book.save(path)
    return path


def assert_follows_its_input(calc, place=EVERY_RESULT):
    calc.put("A1", 3)
    assert {round(value, 9) for (value,) in calc.read(place)} == {30}
    assert calc.value("C1") == f"{TEXT}30"


@pytest.mark.slow
@pytest.mark.parametrize("password", [None, ""])
def test_every_saved_form_binds_on_load_without_a_trace(calc, tmp_path, password):
    calc.open(write_book(tmp_path / "книга.xlsx", password=password))
    assert calc.state() == {"modified": False, "can_undo": False, "protected": password is not None}
    assert_follows_its_input(calc)


@pytest.mark.slow
def test_calls_bind_in_a_book_that_is_linked_to_the_excel_add_in(calc, tmp_path):
    calc.open(add_link_to_add_in(write_book(tmp_path / "book.xlsx")))
    assert_follows_its_input(calc)


@pytest.mark.slow
def test_plain_names_bind_under_a_password(calc, tmp_path):
    calc.open(write_book(tmp_path / "book.xlsx", FORMULAS[:2], password="secret"))
    assert_follows_its_input(calc, "B1:B4")


@pytest.mark.slow
def test_a_call_binds_though_a_filter_hides_it_or_only_a_name_holds_it(calc, tmp_path):
    for formula, name in (("=TEU_LS(A1,1)", "=1"), ("=leg", "=TEU_LS(Sheet1!$A$1,1)")):
        with xlsxwriter.Workbook(tmp_path / f"{len(name)}.xlsx") as book:
            book.define_name("leg", name)
            sheet = book.add_worksheet()
            sheet.write_column("B1", ["l/s", formula])
            sheet.autofilter("B1:B2")
            sheet.filter_column("B", "x == 5")
            sheet.set_row(1, options={"hidden": True})
        calc.open(book.filename)
        calc.put("A1", 3)
        assert calc.value("B2") == pytest.approx(30)


@pytest.mark.parametrize("before", [None, "Notes", "=1+1"], ids=["empty", "text", "hidden formula"])
def test_a_call_binds_whatever_the_sheets_before_it_hold(calc, tmp_path, before):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        first = book.add_worksheet()
        first.write("A1", before)
        first.set_row(0, options={"hidden": True})
        book.add_worksheet("Calls").write("B1", "=TEU_LS(A1,1)")
    calc.open(book.filename)
    calc.put("Calls!A1", 3)
    assert calc.value("Calls!B1") == pytest.approx(30)


@pytest.mark.slow
def test_a_read_only_book_binds(calc, tmp_path):
    calc.open(write_book(tmp_path / "book.xlsx"), True)
    calc.recalculate()
    assert {round(value, 9) for (value,) in calc.read(EVERY_RESULT)} == {20}


@pytest.mark.slow
def test_save_and_save_as_write_plain_names(calc, tmp_path):
    saved = tmp_path / "моя книга.xlsx"
    calc.open(write_book(tmp_path / "book.xlsx"))
    for how, length in (("as", 4), ("again", 5)):
        calc.put("A1", length)
        calc.save(how, saved)
        book = openpyxl.load_workbook(saved)
        assert book.active["A1"].value == length
        assert {book.active[place].value for place in ("B1", "B3", "B4", "B5")} == {"=TEU_LS(A1,1)"}
        assert book.active["B9"].value.text == "=TEU_LS(A1,{1;1})"
        assert book.active["C1"].value == f'="{TEXT}"&TEU_LS(A1,1)'
        assert book.defined_names["leg"].value == "TEU_LS('Лист 1'!$A$1,1)"
        assert set(book.defined_names) == {"leg"}


@pytest.mark.slow
@pytest.mark.parametrize("how", ["as", "copy"])
def test_teu_calc_and_calc_understand_a_saved_book(calc, tmp_path, how):
    calc.open(write_book(tmp_path / "book.xlsx"))
    calc.save(how, tmp_path / "saved.xlsx")
    calc.open(tmp_path / "saved.xlsx")
    assert_follows_its_input(calc)

    book = openpyxl.load_workbook(tmp_path / "saved.xlsx")
    book.active["A1"] = 6
    book.save(tmp_path / "changed.xlsx")
    recalculate(tmp_path / "changed.xlsx", tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active
    assert [cell.value for (cell,) in sheet[EVERY_RESULT]] == pytest.approx([60] * (len(FORMULAS) + 2))


@pytest.mark.slow
@pytest.mark.parametrize("password", [None, "secret"])
def test_array_formulas_are_saved_as_arrays(calc, tmp_path, password):
    arrays = {
        "B1": "SUM(TEU_LS(A1:A3*2,1))",
        "C1:C3": "TEU_LS(A1:A3*2,1)",
        "C4:C6": "TEU_LS(A1:A3*2,1)",
        "D1:E2": "TEU_LS(A1,1)",
        "F1": "SUM(lengths*2)",
    }
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("A1", [1, 2, 3])
        book.define_name("lengths", "=S!$A$1:$A$3")
        for cells, formula in arrays.items():
            sheet.write_array_formula(cells, f"{{={formula}}}")
        if password:
            sheet.protect(password)
    calc.open(tmp_path / "book.xlsx")
    calc.save("as", tmp_path / "saved.xlsx")
    saved = openpyxl.load_workbook(tmp_path / "saved.xlsx").active.array_formulae.values()
    assert {cells.replace("B1:B1", "B1").replace("F1:F1", "F1") for cells in saved} == set(arrays)


@pytest.mark.slow
def test_an_ods_keeps_working(calc, tmp_path):
    calc.open(write_book(tmp_path / "book.xlsx"))
    calc.save("as", tmp_path / "book.ods", "calc8")
    calc.open(tmp_path / "book.ods")
    assert_follows_its_input(calc)
    # Users' files hold this name, so every later release must answer to it.
    with zipfile.ZipFile(tmp_path / "book.ods") as book:
        assert b"_XLUDF.TEU_LS(" in book.read("content.xml").upper()


@pytest.mark.parametrize(
    "formula",
    [
        '="a""teu_ls("',
        "='teu_ls(1)'!A1",
        "=my_teu_ls(1)",
        "=other.teu_ls(1)",
        "=teu_ls+1",
        "=[1]!teu_mine(1)",
    ],
)
def test_what_only_looks_like_a_call_is_left_alone(formula):
    assert with_plain_calls(formula, {"TEU_LS"}) == formula


def test_shortening_changes_only_formulas_and_keeps_the_time_and_permissions(tmp_path):
    path = tmp_path / "book.xlsx"
    cells = '<c><f t="shared" si="0"/><v>_XLUDF.TEU_LS(</v></c><c><f aca="false">{}TEU_LS(1,1)&lt;2</f></c>'
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("xl/worksheets/sheet1.xml", cells.format("_XLUDF."))
        book.writestr("xl/sharedStrings.xml", "<t>_XLUDF.TEU_LS(</t>")
    path.chmod(0o640)
    os.utime(path, (1e9, 1e9))
    shorten_saved_calls(path, {"TEU_LS"})
    with zipfile.ZipFile(path) as book:
        assert book.read("xl/worksheets/sheet1.xml").decode() == cells.format("")
        assert book.read("xl/sharedStrings.xml") == b"<t>_XLUDF.TEU_LS(</t>"
    assert (path.stat().st_mtime, path.stat().st_mode & 0o777) == (1e9, 0o640)
    assert list(tmp_path.iterdir()) == [path]
