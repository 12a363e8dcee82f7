"""What the add-in does to a workbook that is opened, and what it leaves alone."""

import dataclasses

import pytest
from pyopenvba.interpreter import VBARuntimeError

from tests.hosts.excel.excel import Control, put


@pytest.fixture
def entered(excel, monkeypatch):
    """Call it to start listing each formula that is written, as (property, address)."""

    def watch():
        writes, members = [], type(excel.range("A1"))._vba_members
        for name in ("formula", "formula2", "formulaarray"):

            def setter(cells, *value, name=name, write=members[name].setter):
                write(cells, *value)
                writes.append((name, cells.vba_get("Address", [False, False])))

            monkeypatch.setitem(members, name, dataclasses.replace(members[name], setter=setter))
        return writes

    return watch


def open_book(excel):
    excel.run("ThisWorkbook.Host_WorkbookOpen", excel.book)
    excel.run("ThisWorkbook.Host_WorkbookActivate", excel.book)


def test_opening_repoints_only_links_to_another_copy(excel):
    others = [r"C:\Data\loads.xlsx", r"C:\x\not_teu_xl.xlam"]
    excel.links += [r"C:\Users\Ann\XLSTART\TEU_XL.XLAM", "https://example.com/a/teu_xl.xlam", *others]
    open_book(excel)
    assert excel.links == [excel.addin.vba_get("FullName")] * 2 + others


def test_opening_reenters_teu_formulas_each_in_its_own_form(excel, entered):
    put(excel, A1="=_XLUDF.TEU_KT(260)", A2="=teu_kt(260)", A3="=1+1", A4="see TEU_KT", A5="=TEU_KT(250)")
    excel.range("A5").vba_set("NumberFormat", "@")
    excel.range("C1:C2").vba_set("FormulaArray", "=_xludf.TEU_KT(A3:A4)")
    excel.range("E1").vba_set("Formula2", "=IFERROR(TEU_KT(1),1)*{1;2}")
    excel.book.vba_set("Saved", True)
    writes = entered()
    open_book(excel)
    assert sorted(writes) == [
        ("formula2", "A1"),
        ("formula2", "A2"),
        ("formula2", "E1"),
        ("formulaarray", "C1:C2"),
    ]
    assert excel.sheet.formula("A1").upper() == "=TEU_KT(260)"
    assert excel.range("C1:C2").vba_get("FormulaArray").upper() == "=TEU_KT(A3:A4)"
    assert excel.sheet.value("E2") == 2
    assert excel.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")
    assert excel.book.vba_get("Saved")


def test_in_a_linked_book_only_unbound_formulas_are_reentered(excel, entered):
    excel.links.append(excel.addin.vba_get("FullName"))
    put(excel, A1="=TEU_KT(260)", A2="=IFERROR(TEU_KT(260),1)", A3="=IFERROR(TEU_KT(260),1/0)")
    excel.app.evaluate("Application.Calculate")
    writes = entered()
    open_book(excel)
    assert writes == [("formula2", "A1")]


def test_the_repair_button_also_reenters_a_call_whose_error_is_hidden(excel, entered):
    recalculated = []
    excel.define(excel.app.application, "CalculateFull", recalculated.append)
    excel.links.append(excel.addin.vba_get("FullName"))
    put(excel, A1="=IFERROR(TEU_KT(260),1)")
    writes = entered()
    excel.run("TeuRepairActiveBook", Control())
    assert (writes, len(recalculated), excel.windows.messages) == ([("formula2", "A1")], 1, [])


def test_the_repair_button_reenters_defined_names(excel):
    excel.define(excel.app.application, "CalculateFull", lambda _: None)
    names = excel.book.vba_get("Names")
    names.vba_get("Add", ["factor", "=_xludf.TEU_KT(260)"])
    names.vba_get("Add", ["label", '="_xludf.TEU_KT"'])
    excel.run("TeuRepairActiveBook", Control())
    assert [names.vba_get("Item", [name]).vba_get("RefersTo") for name in ("factor", "label")] == [
        "=TEU_KT(260)",
        '="_xludf.TEU_KT"',
    ]


def test_the_repair_button_names_the_protected_sheets(excel):
    excel.define(excel.app.application, "CalculateFull", lambda _: None)
    excel.book.vba_get("Worksheets", [1]).vba_get("Protect")
    excel.run("TeuRepairActiveBook", Control())
    assert excel.windows.messages == ["To repair these sheets too, unprotect them and try again:\nSheet1"]


NOT_OUR_CALLS = [
    "=SUM(TEU_2024)",
    "=TEU_2024*(1+1)",
    "=TEU_KT+SUM(1)",
    "=TEU_PER_SHIP(1)",
    "=MY_TEU_KT(1)",
    '="TEU_KT(1)"&"a ""_xludf.TEU_KT("" b"',
    "='TEU_KT(1)'!A1",
    "'=TEU_KT(1)",
]


def test_a_book_without_our_calls_is_only_read(excel, monkeypatch):
    excel.book.vba_get("Worksheets").vba_get("Add").vba_set("Name", "TEU_KT(1)")
    put(excel, **{f"A{row}": formula for row, formula in enumerate(NOT_OUR_CALLS, 1)})
    excel.run("ThisWorkbook.Host_WorkbookActivate", excel.book)
    traces = []
    for instance in (excel.range("A1"), excel.book, excel.app.application):
        members = type(instance)._vba_members
        for name, spec in list(members.items()):

            def note(*_, name=name):
                traces.append(name)

            if name in ("find", "replace", "specialcells"):
                monkeypatch.setitem(members, name, dataclasses.replace(spec, getter=note))
            elif spec.setter:
                monkeypatch.setitem(members, name, dataclasses.replace(spec, setter=note))
    assert excel.run("TeuRepairBook", excel.book, True) is True
    assert traces == []


@pytest.mark.parametrize(
    "formula",
    [
        "=TEU_2024+teu_kt(1)",
        '="it\'s"&TEU_KT(1)',
        "='C:\\a \"b\\teu_xl.xlam'!TEU_KT(1)",
        "=-_xludf.TEU_KT(1)",
    ],
)
def test_a_call_is_found_among_what_only_looks_like_one(excel, formula):
    assert excel.run("TeuHasCall", formula)


def test_only_the_call_loses_its_mark(excel):
    assert excel.run("TeuBare", '=_xludf.TEU_KT(1)&"_xludf.TEU_KT"') == '=TEU_KT(1)&"_xludf.TEU_KT"'


@pytest.mark.slow
@pytest.mark.parametrize(("refusals", "tries", "mended"), [(0, 1, True), (2, 3, True), (9, 3, False)])
@pytest.mark.parametrize("member", ["formula2", "linksources"])
def test_a_repair_that_excel_refused_is_tried_again_but_not_for_ever(
    excel, monkeypatch, member, refusals, tries, mended
):
    put(excel, A1="=_xludf.TEU_KT(260)")
    members = type(excel.range("A1") if member == "formula2" else excel.book)._vba_members
    part, made = "setter" if member == "formula2" else "getter", []
    working = getattr(members[member], part)

    def busy(*given):
        made.append(member)
        if len(made) <= refusals:
            raise VBARuntimeError(1004, "Application-defined or object-defined error")
        return working(*given)

    monkeypatch.setitem(members, member, dataclasses.replace(members[member], **{part: busy}))
    open_book(excel)
    for _ in range(4):
        excel.run("ThisWorkbook.Host_SheetSelectionChange", excel.book, excel.range("A1"))
    assert (len(made), excel.sheet.formula("A1").upper() == "=TEU_KT(260)") == (tries, mended)
    assert excel.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")


def test_an_array_formula_keeps_references_that_could_be_read_as_r1c1(excel, monkeypatch):
    block = excel.range("E1:E2")
    block.vba_set("FormulaArray", "=TEU_KT(C1:C2)")
    members = type(block)._vba_members
    write = members["formulaarray"].setter

    def r1c1_first(cells, formula):
        write(cells, formula.replace("C1:C2", "$A:$B"))

    monkeypatch.setitem(
        members, "formulaarray", dataclasses.replace(members["formulaarray"], setter=r1c1_first)
    )
    open_book(excel)
    assert block.vba_get("FormulaArray") == "=TEU_KT(C1:C2)"


def test_an_array_formula_too_long_for_formulaarray_is_reentered_by_replace(excel, monkeypatch):
    def too_long(*_):
        raise VBARuntimeError(1004, "Unable to set the FormulaArray property of the Range class")

    block, replaced = excel.range("C1:C2"), []
    block.vba_set("FormulaArray", "=TEU_KT(A3:A4)")
    members = type(block)._vba_members
    monkeypatch.setitem(
        members, "formulaarray", dataclasses.replace(members["formulaarray"], setter=too_long)
    )
    names = "What", "Replacement", "LookAt", "MatchCase", "SearchFormat", "ReplaceFormat"
    excel.define(block, "Replace", lambda on, *given: replaced.append((on.Address(), *given[:2])), *names)
    open_book(excel)
    assert replaced == [("$C$1:$C$2", "_xludf.TEU_", "TEU_"), ("$C$1:$C$2", "=", "=")]


def test_an_excel_without_formula2_uses_formula(excel, entered):
    def absent(*_):
        raise VBARuntimeError(438, "Object doesn't support this property or method")

    put(excel, A1="=TEU_KT(260)")
    writes = entered()
    for name in ("Formula2", "HasSpill"):
        excel.define(excel.range("A1"), name, absent)
    open_book(excel)
    assert writes == [("formula", "A1")]


def test_a_protected_sheet_is_left_alone_without_a_dialog(excel, entered):
    put(excel, A1="=TEU_KT(260)")
    excel.book.vba_get("Worksheets", [1]).vba_get("Protect")
    writes = entered()
    excel.run("TeuRepairBook", excel.book)
    assert writes == []
    assert excel.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")
