"""A frozen copy needs no add-in, and never holds a stale value."""

import re

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula

import teu_xl
from tests.hosts.headless import books
from teu_xl.errors import UserError

COP = teu_xl.call("TEU_COP", 2, 260, 300, 10)
CALL = "TEU_COP(2,260,300,10)"


def test_teu_formulas_become_values_and_the_others_stay(tmp_path):
    cells = {
        "A1": f"=2*{CALL}",
        "A2": "=A1+B2",
        "A3": '="TEU_COP("&A9',
        "A4": '="="&TEU_WHY("TEU_COP",2,260,300,10)',
        "B1": ArrayFormula("B1:B2", "=TEU_COP({1;2},260,300,10)"),
    }
    values, report = books.frozen(books.write(tmp_path / "in.xlsx", cells))
    formulas = books.without_notice(books.read(tmp_path / "out.xlsx", formulas=True))
    assert formulas == pytest.approx(cells | {"A1": 2 * COP, "A4": "=OK", "B1": COP, "B2": COP})
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active["A4"].data_type == "s"
    assert values["A2"] == pytest.approx(3 * COP)
    assert report.teu_formulas == 3


def test_stale_and_missing_values_are_recalculated_and_named(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("S")
        for row, stored in enumerate([COP, 1.01 * COP, ""]):
            sheet.write_formula(row, 0, CALL, None, stored)
    values, report = books.frozen(tmp_path / "in.xlsx")
    assert list(books.without_notice(values).values()) == [COP] * 3
    assert [note.partition(".")[0] for note in report.notes] == [
        "The stored value was missing in S!A3",
        "The stored value was stale in S!A2",
    ]


@pytest.mark.parametrize(
    "cells",
    [
        {"A1": "=MyMacro()", "B1": "=TEU_KT(A1)"},
        {"B1": f"=MyMacro({CALL})"},
        {"B1": "=TEU_KT(B1)"},
        {"B1": "=TEU_KT(260"},
    ],
)
def test_a_value_that_cannot_be_recalculated_is_not_frozen(tmp_path, cells):
    with pytest.raises(UserError, match=r"in\.xlsx: Data!B1 cannot be recalculated"):
        books.frozen(books.write(tmp_path / "in.xlsx", cells))


def test_other_formulas_that_cannot_be_recalculated_are_kept_and_listed(tmp_path):
    _, report = books.frozen(books.write(tmp_path / "in.xlsx", {"A1": f"={CALL}", "A2": "=MyMacro(A1)"}))
    formulas = books.read(tmp_path / "out.xlsx", formulas=True)
    assert books.without_notice(formulas) == {"A1": COP, "A2": "=MyMacro(A1)"}
    assert [kept.address for kept in report.not_recalculated] == ["Data!A2"]


def test_references_to_a_frozen_spill_become_ranges(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("My sheet")
        sheet.write_dynamic_array_formula("A1", "=TEU_COP({1;2;3},260,300,10)")
        sheet.write_dynamic_array_formula("B1", "=SEQUENCE(2)")
        sheet.write_row("D1", ["=6", "=7", '=ROWS(A1#)&"A1#"'])
        book.define_name("results", "=_xlfn.ANCHORARRAY('My sheet'!$A$1)")
    path = books.replace(tmp_path / "in.xlsx", books.SHEET, "<f>7</f>", '<f t="shared" si="0"/>')
    books.replace(path, books.SHEET, "<f>6", '<f t="shared" ref="D1:E1" si="0">ROWS(_xlfn.ANCHORARRAY(A1))')
    books.frozen(path)
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    spill = "'My sheet'!$A$1:$A$3"
    formulas = [book.active[cell].value for cell in ("D1", "E1", "F1")]
    assert formulas == [f"=ROWS({spill})", "=ROWS(_xlfn.ANCHORARRAY(B1))", f'=ROWS({spill})&"A1#"']
    assert book.defined_names["results"].value == spill
    dynamic = [
        re.findall(rb'r="(\w+)" cm=', books.parts(each)[books.SHEET])
        for each in (path, tmp_path / "out.xlsx")
    ]
    assert dynamic == [[b"A1", b"B1"], [b"B1"]]


def test_calls_in_names_formats_and_validations(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet, red = book.add_worksheet("S"), book.add_format({"font_color": "red"})
        sheet.write_column("A1", ["=250+10", 270])
        book.define_name("twice", '=2*[1]!TEU_COP(2,MIN(S!$A$1:$A$2),300,10)&"é"')
        book.define_name("moving", "=TEU_KT(S!A1)")
        fixed, moving = "TEU_COP(2,$A$1,300,10)", "TEU_COP(2,A1,300,10)"
        for cells, call in [("B1:B2", fixed), ("C1", moving), ("D1:D2", moving)]:
            sheet.conditional_format(cells, {"type": "formula", "criteria": f"=B1>{call}", "format": red})
            sheet.data_validation(cells, {"validate": "decimal", "criteria": "<", "value": f"={call}"})
    _, report = books.frozen(tmp_path / "in.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert {key: name.value for key, name in book.defined_names.items()} == {
        "twice": f'2*{COP}&"é"',
        "moving": "NA()",
    }
    rules = [entry.rules[0].formula[0] for entry in book.active.conditional_formatting]
    assert rules == [f"B1>{COP}", f"B1>{COP}", "NA()"]
    checks = [(check.type, check.formula1) for check in book.active.data_validations.dataValidation]
    assert checks == [("decimal", str(COP)), ("decimal", str(COP)), (None, None)]
    assert [("moving" in note, "S!D1:D2" in note) for note in report.notes] == [(1, 0), (0, 1), (0, 1)]


def test_the_link_to_the_add_in_goes_and_other_links_are_renumbered(tmp_path):
    cells = {"A1": f"=[1]!{CALL}", "A2": "=[2]Prices!A1+'[2]My list'!A1&\"[2]a!\""}
    path = books.add_links(
        books.write(tmp_path / "in.xlsx", cells), "renamed.xlam", "prices.xlsx", "teu_xl.xlam"
    )
    books.frozen(path)
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book.active["A2"].value == "=[1]Prices!A1+'[1]My list'!A1&\"[2]a!\""
    assert [link.file_link.Target for link in book._external_links] == ["prices.xlsx"]
    everything = b"".join(books.parts(tmp_path / "out.xlsx").values())
    assert b"xlam" not in everything
    assert b"externalLink1" not in everything


def test_nothing_is_left_that_excel_would_repair(tmp_path):
    path = books.add_links(books.write(tmp_path / "in.xlsx", {"A1": f"=[1]!{CALL}"}), "teu_xl.xlam")
    books.repack(path, books.parts(path) | {"xl/calcChain.xml": '<calcChain><c r="A1" i="1"/></calcChain>'})
    chain = '<Relationship Id="chain" Type="relationships/calcChain" Target="calcChain.xml"/>'
    books.frozen(books.replace(path, "xl/_rels/workbook.xml.rels", "</Rel", chain + "</Rel"))
    contents = books.parts(tmp_path / "out.xlsx")
    everything = "".join(contents).encode() + b"".join(contents.values())
    assert b"calcChain" not in everything
    assert b"external" not in everything


@books.needs_libreoffice
def test_a_program_without_the_functions_recalculates_the_copy(tmp_path, libreoffice_profile):
    cells = {"A1": f"={CALL}", "A2": '=TEU_WHY("TEU_KT",260)', "A3": 2, "A4": "=A1*A3"}
    cells |= {"B1": ArrayFormula("B1:B2", '=IFERROR(TEU_KT(20),"")'), "B3": "=COUNTA(B1:B2)"}
    books.frozen(books.write(tmp_path / "in.xlsx", cells))
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    book.active["A3"] = 5
    book.save(tmp_path / "changed.xlsx")
    values = books.read(books.through_libreoffice(tmp_path / "changed.xlsx", libreoffice_profile))
    assert books.without_notice(values) == pytest.approx(
        {"A1": COP, "A2": "OK", "A3": 5, "A4": 5 * COP, "B3": 2}
    )


def test_a_note_names_each_link_that_goes_with_its_formula(tmp_path):
    link = 'HYPERLINK("#Data!A1",TEXT({},"0.0"))'
    cells = {"A1": "=TEU_KT(260)", "B1": "=" + link.format("TEU_KT(260)"), "C1": "=" + link.format("A1")}
    cells["D1"] = '="HYPERLINK("&TEU_KT(260)'
    _, report = books.frozen(books.write(tmp_path / "in.xlsx", cells))
    assert [note[:28] for note in report.notes if "link" in note] == ["The link in Data!B1 is gone,"]
    assert books.read(tmp_path / "out.xlsx", formulas=True)["C1"] == cells["C1"]
