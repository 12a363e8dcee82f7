"""The same design, in the forms in which different programs save it, through calc and through freeze."""

import re
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula

import teu_xl
from tests.hosts.headless import books

INPUTS = {"A1": 2, "A2": 1, "A3": 0.5, "B1": 260}


def rate(load, *options):
    return pytest.approx(teu_xl.call("TEU_LAMBDA", load, 260, 300, 10, *options), rel=1e-12, abs=0)


@pytest.fixture(params=["calc", "freeze"])
def values_of(request):
    def values(path):
        results, report = books.recalculated(path) if request.param == "calc" else books.frozen(path)
        assert report.ok, report
        if request.param == "freeze":
            assert not any(b"teu_" in part.lower() for part in books.parts(path.with_stem("out")).values())
        return results

    return values


@pytest.mark.parametrize(
    "call",
    [
        "teu_lambda",
        "[1]!TEU_LAMBDA",
        r"'C:\Users\Иван O''Neil\AddIns\teu_xl.xlam'!TEU_LAMBDA",
        "teu_xl.xlam!TEU_LAMBDA",
        "_xludf.TEU_LAMBDA",
        "_XLUDF.TEU_LAMBDA",
        "_xll.TEU_LAMBDA",
        "[1]!_xludf.TEU_LAMBDA",
        "@TEU_LAMBDA",
        "@[1]!TEU_LAMBDA",
        "+TEU_LAMBDA",
    ],
)
def test_spellings_of_a_call(tmp_path, values_of, call):
    formulas = {"C1": f"={call}(a1,$b$1, 300,\n10)", "C2": f"=_xlfn.SINGLE({call}(@A1:A3,B1,300,10))"}
    values = values_of(books.write(tmp_path / "in.xlsx", INPUTS | formulas))
    assert (values["C1"], values["C2"]) == (rate(2), rate(1))


def test_skipped_and_blank_arguments(tmp_path):
    cells = {"A1": '=TEU_LAMBDA(2,260,300,10,,"Z2.75",)', "A2": "=TEU_LAMBDA(,260,300,10)"}
    values, _ = books.recalculated(books.write(tmp_path / "in.xlsx", cells | {"A3": "=TEU_KT(Z9)"}))
    assert values == {"A1": rate(2, None, "Z2.75"), "A2": "#VALUE!", "A3": "#VALUE!"}


def test_numbers_stored_as_text(tmp_path, values_of):
    cells = {"A1": "2,0", "B1": " 260 K", "B2": "300", "C1": "=TEU_LAMBDA(A1,B1,B2+0,10)"}
    assert values_of(books.write(tmp_path / "in.xlsx", cells))["C1"] == rate(2)


@pytest.mark.parametrize("text", ["2,5", "2,500", "1 200,5", "21.12.2026"])
def test_arithmetic_on_text_that_is_a_number_only_in_some_countries_is_reported(tmp_path, text):
    formulas = ["=A1+1", "=IFERROR(2*A1,0)", "=-A1", "=VALUE(A1)", "=SUMPRODUCT(A1:A2*2)"]
    cells = {f"B{row}": formula for row, formula in enumerate(formulas, 1)}
    cells |= {"A1": text, "C1": "=IF(ISNUMBER(A1),A1*2,7)", "C2": "=COUNTIF(A1:A2,2)"}
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    assert values == {"A1": text, "C1": 7, "C2": 0}
    assert ["regional settings" in kept.reason for kept in report.not_recalculated] == [True] * len(formulas)


def test_shared_formulas(tmp_path, values_of):
    cells = {"C1": "=TEU_LAMBDA(A1,$B$1,300,10)", "D1": "=SUM($A$1:A1)"} | dict.fromkeys(["C2", "C3"], "=1")
    path = books.write(tmp_path / "in.xlsx", INPUTS | cells | dict.fromkeys(["E1", "D2", "E2"], "=2"))
    books.replace(path, books.SHEET, "<f>TEU", '<f t="shared" ref="C1:C3" si="0">TEU')
    books.replace(path, books.SHEET, "<f>SUM", '<f t="shared" ref="D1:E2" si="1">SUM')
    books.replace(path, books.SHEET, "<f>1</f>", '<f t="shared" si="0"/>')
    values = values_of(books.replace(path, books.SHEET, "<f>2</f>", '<f t="shared" si="1"/>'))
    assert [values[cell] for cell in ("C1", "C2", "C3", "D2", "E2")] == [rate(2), rate(1), rate(0.5), 3, 263]


def test_arrays_and_whole_columns(tmp_path, values_of):
    cells = {
        "C1": ArrayFormula("C1:C3", "=TEU_LAMBDA(A:A,B1,300,10)"),
        "D1": "=MAX(TEU_LAMBDA(A:A,B1,300,10))",
        "D2": "=TEU_LAMBDA(@A:A,B1,300,10)",
        "D3": "=INDEX(A:A,MATCH(MIN(C:C),C:C,0))",
    }
    values = values_of(books.write(tmp_path / "in.xlsx", INPUTS | cells))
    assert [values[cell] for cell in ("C1", "C3", "D1", "D2", "D3")] == [
        rate(2),
        rate(0.5),
        rate(2),
        rate(1),
        0.5,
    ]


def write_with_names_and_a_table(path):
    with xlsxwriter.Workbook(path) as book:
        sheet, other = book.add_worksheet("Расчёт"), book.add_worksheet('Д\'Артаньян "1"!')
        other.write_column("A1", [260, 999])
        columns = [
            {"header": "Load [W]", "total_function": "sum"},
            {"header": "λ", "formula": "=TEU_LAMBDA(Loads[[#This Row],[Load '[W']]],Холод,hot,10)"},
        ]
        sheet.add_table("A1:B4", {"name": "Loads", "columns": columns, "data": [[2], [1]], "total_row": True})
        book.define_name("Холод", "='Д''Артаньян \"1\"!'!$A$1")
        book.define_name("hot", "=999")
        book.define_name("Расчёт!hot", "=Холод+40")
        book.define_name("rate", "=TEU_LAMBDA(Расчёт!$A$2,ХОЛОД,300,10)")
        book.define_name("above", "=Расчёт!A1048576")
        formulas = ["=rate", "=SUM(Loads[λ])", "=TEU_LAMBDA(2,'Д''Артаньян \"1\"!'!A1,300,10)", "=above"]
        sheet.write_column("D1", formulas)
        sheet.write_dynamic_array_formula("E1:E2", "=TEU_LAMBDA(Расчёт!A2:A3,260,300,10)")
    return path


EXPECTED = {"A4": 3, "B2": rate(2), "B3": rate(1), "D1": rate(2), "D2": rate(3), "D3": rate(2), "E2": rate(1)}


def test_names_tables_quotes_and_cyrillic(tmp_path, values_of):
    values = values_of(write_with_names_and_a_table(tmp_path / "Книга 'один'.xlsx"))
    assert {cell: values[cell] for cell in EXPECTED} == EXPECTED
    assert values["D4"] == rate(2)


@pytest.fixture(scope="module")
def saved_by_libreoffice(tmp_path_factory, libreoffice_profile):
    path = write_with_names_and_a_table(tmp_path_factory.mktemp("saved") / "in.xlsx")
    return books.through_libreoffice(path, libreoffice_profile)


@pytest.mark.slow
@books.needs_libreoffice
def test_a_book_saved_by_libreoffice(saved_by_libreoffice, values_of):
    values = values_of(saved_by_libreoffice)
    assert {cell: values[cell] for cell in EXPECTED} == EXPECTED


def test_table_references_as_they_are_typed(tmp_path):
    book = openpyxl.Workbook()
    for row in [("a", "b c", "d"), (1, 10, "=[@a]+T[@[b c]]"), (2, 20, "=SUM(T[@[a]:[b c]])")]:
        book.active.append(row)
    formulas = ["SUM(T[[a]:[b c]])", "ROWS(T[#All])", "T[[#Headers],[b c]]", "SUM(T)", "T[x]", "T[#Totals]"]
    for row, formula in enumerate(formulas, start=1):
        book.active[f"E{row}"] = "=" + formula
    book.active.add_table(openpyxl.worksheet.table.Table(displayName="T", ref="A1:C3"))
    book.save(tmp_path / "in.xlsx")
    values, _ = books.recalculated(tmp_path / "in.xlsx")
    assert (values["C2"], values["C3"]) == (11, 22)
    assert [values[f"E{row}"] for row in range(1, 7)] == [33, 3, "b c", 66, "#REF!", "#REF!"]


def test_macros_survive_untouched(tmp_path, values_of):
    path = books.write(tmp_path / "in.xlsm", {"A1": "=TEU_LAMBDA(2,260,300,10)"})
    books.repack(path, books.parts(path) | {"xl/vbaProject.bin": bytes(range(256))})
    assert values_of(path)["A1"] == rate(2)
    assert books.parts(tmp_path / "out.xlsm")["xl/vbaProject.bin"] == bytes(range(256))


def test_markup_with_prefixes_inline_text_and_no_addresses(tmp_path, values_of):
    path = books.write(tmp_path / "in.xlsx", {"A1": 0})
    sheet = """<worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>
        <!-- made by hand --><row> <c><v>2</v></c>
        <c t="inlineStr"><is><r><t>26</t></r><r><t>0 K</t></r><rPh sb="0" eb="1"><t>x</t></rPh></is></c></row>
        <row><c><f>TEU_LAMBDA(A1,B1,300,10)</f></c></row></sheetData></worksheet>"""
    books.repack(path, books.parts(path) | {books.SHEET: re.sub("<(/?)(?!!)(?=\\w)", r"<\1x:", sheet)})
    assert values_of(path)["A2"] == rate(2)


@pytest.mark.parametrize("epoch", [datetime(1899, 12, 30), datetime(1904, 1, 1)])
def test_dates_in_either_system(tmp_path, epoch):
    book = openpyxl.Workbook(iso_dates=True)
    book.epoch = epoch
    book.active.append([datetime(2020, 3, 1), '=YEAR(A1)&TEXT(A1+1," d mmm yyyy")', "=DATE(2020,3,2)-A1"])
    book.save(tmp_path / "in.xlsx")
    values, _ = books.recalculated(tmp_path / "in.xlsx")
    assert (values["B1"], values["C1"]) == ("2020 2 Mar 2020", 1)
