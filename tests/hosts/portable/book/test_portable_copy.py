"""What a colleague meets in a copy made by `teu share`."""

import openpyxl
import pytest
import xlsxwriter
from lxml import etree
from openpyxl.worksheet.formula import ArrayFormula

import teu_xl
from tests.hosts.headless import books
from tests.hosts.portable.book.copies import InIronCalc, alike, shared, trimmed
from tests.hosts.portable.test_stored_form import check, parsed
from teu_xl.errors import UserError
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.portable.library import portable_name
from teu_xl.hosts.xlsx.document import Document

BEST = 'TEU_BEST("lambda",A1,260,300,3)'


def near(name, *arguments):
    return pytest.approx(teu_xl.call(name, *arguments), rel=1e-9, abs=0)


def formulas(path, sheet=0):
    cells = books.read(path, sheet, formulas=True)
    return {address: getattr(cell, "text", cell) for address, cell in cells.items()}


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    cells = {"A1": 2, "B1": "=TEU_COP(A1,260,300,10)", "C1": f"={BEST}", "D1": "=1/C1", "E1": "=2*B1"}
    return shared(books.write(tmp_path_factory.mktemp("copy") / "in.xlsx", cells))[0]


def test_the_command_writes_a_copy_and_lists_what_is_not_live(tmp_path):
    cells = {"A1": 2, "B1": "=TEU_KT(260)", "C1": f"={BEST}", "D1": "=1/C1", "E1": f"=IF(A1>5,{BEST},0)"}
    path = books.write(tmp_path / "Мой расчёт.xlsx", cells | {"F1": '=TEU_MULTISTAGE("cop",1,220,300,10,3)'})
    before, done = path.read_bytes(), books.run("share", path)
    assert (done.returncode, done.stderr, path.read_bytes()) == (0, "", before)
    assert done.stdout.splitlines() == [
        f"Shared 4 TEU formulas in {tmp_path / 'Мой расчёт.portable.xlsx'}, for Excel 365 or 2024.",
        "Do not let Inspect Document remove its hidden names or sheets, which hold the functions.",
        "Not live, so the value is kept only while its inputs are unchanged:",
        "  Data!C1  because TEU_BEST needs the add-in.",
        "  Data!E1  because TEU_BEST needs the add-in.",
        "  Data!F1  because TEU_MULTISTAGE needs the add-in for these arguments.",
        "  Data!D1  because it depends on Data!C1.",
    ]


@pytest.mark.slow
def test_a_live_formula_follows_its_input_and_a_kept_one_lapses(copy):
    book = InIronCalc(copy)
    assert book["About TEU!B2"].startswith("PASS")
    best = near("TEU_BEST", "lambda", 2, 260, 300, 3)
    assert (book["B1"], book["C1"]) == (near("TEU_COP", 2, 260, 300, 10), best)
    book.type(A1=2.000001, B1="=TEU.COUPLES(A1,260,300,10)")
    assert (book["B1"], book["C1"], book["D1"]) == (
        near("TEU_COUPLES", 2.000001, 260, 300, 10),
        "#N/A",
        "#N/A",
    )
    book.type(A1=2)
    assert book["C1"] == best


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "changes"),
    [
        ('TEU_BEST("all",A1,A2,300,3)', [{"A1": 3}, {"A2": "261 K"}, {"A2": ""}, {"A1": "=1/0"}]),
        ('TEU_BEST("cop",2,260,300,3,A6)', [{"A6": 8}, {"A6": "TRUE"}]),
        ('TEU_MULTISTAGE("cop",A3:A4,220,300,10,3)', [{"A4": 0.3}]),
        ('TEU_MULTISTAGE("cop",1,220,300,10,TEU_LS(A1,1)/20+2)', [{"A1": 4}]),
        ('TEU_CASCADE("cop",A1,220,300,10,"lambda_min_exact")', [{"A1": 1}]),
        ('TEU_LIFE_TEST("rate",Log!A:A,Log!B:B)+0*TEU_LIFE_TEST("rate",B1:B3,C1:C3)', [{"B3": 5, "C3": 1}]),
        ('TEU_LIFE_TEST("rate",B:B,C:C)', [{"B1": 900}, {"B90": 5, "C90": 1}]),
        ('TEU_WHY("TEU_BEST","cop",A1,260,300,3)', [{"A1": 3}]),
    ],
)
def test_a_kept_result_stands_until_any_of_its_inputs_changes(tmp_path, formula, changes):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as made:
        for sheet in (data := made.add_worksheet("Data"), made.add_worksheet("Log")):
            sheet.write_column(0, int(sheet is data), [1000, 2000])
            sheet.write_column(0, int(sheet is data) + 1, [1, 0])
        data.write_column("A1", [2, "260 K", 0.1, 0.2])
        data.write_dynamic_array_formula("E1", f"={formula}")
    copy, report, not_live = shared(tmp_path / "in.xlsx")
    assert report.ok and [address[:7] for address in not_live] == ["Data!E1"]
    book, stored = InIronCalc(trimmed(copy)), books.read(copy)
    results = {address: value for address, value in stored.items() if address[0] in "EFG" and value != ""}
    assert {address: book[address] for address in results} == alike(results)
    for change in changes:
        book.type(**change)
        assert book["E1"] in ("#N/A", "#VALUE!", "#DIV/0!") or "needs the add-in" in book["E1"], change
        book.type(**{address: stored.get(address, "") for address in change})
        assert book["E1"] == alike(results)["E1"]


def test_a_kept_call_whose_new_arguments_can_be_live_is_worked_out(tmp_path):
    cells = {"A1": "lambda_min_exact", "B1": '=TEU_CASCADE("cop",1,220,300,10,A1)'}
    book = InIronCalc(trimmed(shared(books.write(tmp_path / "in.xlsx", cells))[0]))
    book.type(A1="q0_max")
    assert book["B1"] == near("TEU_CASCADE", "cop", 1, 220, 300, 10, "q0_max")


@pytest.mark.slow
def test_the_users_error_handling_never_turns_a_lapsed_result_into_a_number(tmp_path):
    best = teu_xl.call("TEU_BEST", "lambda", 2, 260, 300, 3)
    spaced = teu_xl.call("TEU_COP", 2, 260, 300, 10)
    # A formula, its value as shared, and its value once A1 and A2 have changed.
    cases = [
        (f"=IFERROR({BEST},0)", best, "#N/A"),
        (f"=_xlfn.IFNA(2*({BEST}),0)", 2 * best, "#N/A"),
        (f"=IF(ISERROR({BEST}),0,1)", 1, "#N/A"),
        (f"=IF(ISNUMBER({BEST}),1,0)", 1, "#N/A"),
        (f'=IFERROR({BEST},"none")', best, "none"),
        (f"=IFERROR(IF(A1>2,{BEST},1),0)", 1, "#N/A"),
        ('=IFERROR(TEU_BEST("lambda",A1,150,300,3),0)', 0, "#N/A"),
        ("=IFERROR(TEU_COP(A2,260,300,10),0)", spaced, "#N/A"),
        ('=IFERROR(MATCH(7,{1,2},0),TEU_BEST("lambda",2,260,300,3))', best, best),
        ("=IFERROR(TEU_COP(A1,150,300,10),0)", 0, 0),
    ]
    cells = {f"B{row}": formula for row, (formula, _, _) in enumerate(cases, start=1)}
    path = books.write(tmp_path / "in.xlsx", cells | {"A1": 2, "A2": "2·10^0"})
    copy, report, not_live = shared(path)
    assert report.ok and {"Data!B8", "Data!B1"} <= not_live.keys() and "Data!B10" not in not_live
    book = InIronCalc(trimmed(copy))
    assert {at: book[at] for at in cells} == alike(
        {at: case[1] for at, case in zip(cells, cases, strict=True)}
    )
    assert books.recalculated(copy)[0]["B1"] == pytest.approx(best, rel=1e-9, abs=0)
    book.type(A1=3, A2="3·10^0")
    assert {at: book[at] for at in cells} == alike(
        {at: case[2] for at, case in zip(cells, cases, strict=True)}
    )
    back = take_back(Document(copy)).book
    assert [f"={formula.text}" for formula in back.formulas.values()] == list(cells.values())


def test_each_cell_of_a_shared_formula_keeps_its_own_result(tmp_path):
    path = books.write(tmp_path / "in.xlsx", {"A1": 2, "A2": 3, "B1": "=6", "B2": "=7"})
    books.replace(path, books.SHEET, "<f>6", f'<f t="shared" ref="B1:B2" si="0">{BEST}')
    books.replace(path, books.SHEET, "<f>7</f>", '<f t="shared" si="0"/>')
    book = InIronCalc(trimmed(shared(path)[0]))
    book.type(A1=3)
    assert (book["B1"], book["B2"]) == ("#N/A", near("TEU_BEST", "lambda", 3, 260, 300, 3))


def test_every_saved_form_of_a_call_is_renamed_and_nothing_else(tmp_path):
    cells = {"A1": '=[1]!TEU_KT(260)&"TEU_KT(é"&_xludf.teu_kt(250)', "A2": "=TEU_MINE(1)", "A3": "TEU_KT(1)"}
    copy, _, _ = shared(books.add_links(books.write(tmp_path / "in.xlsx", cells), "file:///C:/teu_xl.xlam"))
    assert formulas(copy) == cells | {"A1": '=TEU.KT(260)&"TEU_KT(é"&TEU.KT(250)', "A4": "=TEU.PROBLEM"}
    assert not [part for part in books.parts(copy) if "externalLink" in part]


def test_calls_in_names_and_rules_are_renamed_and_charts_and_styles_stay(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "in.xlsx") as made:
        sheet, chart = made.add_worksheet("Data"), made.add_chart({"type": "line"})
        sheet.write_column(
            "A1", [260, "=kt", "=TEU_KT(A1-10)", "=best"], made.add_format({"num_format": "0.0000"})
        )
        made.define_name("best", '=TEU_BEST("cop",2,Data!$A$1,300,3)')
        made.define_name("kt", "=TEU_KT(Data!$A$1)")
        for rule in ("=TEU_KT(A1)>1", '=TEU_BEST("cop",2,A1,300,3)>1'):
            sheet.conditional_format("A1", {"type": "formula", "criteria": rule})
        sheet.data_validation("A1", {"validate": "custom", "value": "=TEU_KT(A1)<2"})
        chart.add_series({"values": "=Data!$A$2:$A$3"})
        sheet.insert_chart("C1", chart)
    copy, report, not_live = shared(path)
    parts = books.parts(copy)
    assert b"TEU_" not in parts[books.SHEET]
    names = openpyxl.load_workbook(copy).defined_names
    assert names["kt"].attr_text == "TEU.KT(Data!$A$1)"
    assert names["best"].attr_text.startswith("TEU.KEPT.BEST('TEU kept'!$A$1:") and list(not_live) == [
        "Data!A4"
    ]
    assert report.notes == [
        'The name or rule =TEU_BEST("cop",2,A1,300,3)>1 needs the add-in, so it gives an error in the copy.'
    ]
    plotted = [float(point.text) for point in etree.fromstring(parts["xl/charts/chart1.xml"]).iter("{*}v")]
    assert plotted == [near("TEU_KT", 260), near("TEU_KT", 250)]
    assert openpyxl.load_workbook(copy).active["A3"].number_format == "0.0000"


def test_a_formula_becomes_dynamic_only_where_that_keeps_its_meaning(tmp_path):
    cells = {"A1": 260, "A2": 250, "B1": "=TEU_KT(A1)", "B2": "=A1:A2*TEU_KT(A1)", "C1": "=TEU_KT(A1:A2)"}
    cells["D1"] = "=TEU_KT(A1)"
    path, merge = (
        books.write(tmp_path / "in.xlsx", cells),
        '<mergeCells><mergeCell ref="D1:E1"/></mergeCells>',
    )
    copy, _, _ = shared(books.replace(path, books.SHEET, "</sheetData>", f"</sheetData>{merge}"))
    written = books.read(copy, formulas=True)
    assert [address for address in cells if isinstance(written[address], ArrayFormula)] == ["B1"]


def test_a_calling_cell_is_stored_as_xlsxwriter_stores_a_dynamic_one(copy, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "model.xlsx") as made:
        made.add_worksheet().write_dynamic_array_formula("B1", "=TEU.COP(A1,260,300,10)")

    def facts(path):
        parts = {name: etree.fromstring(data) for name, data in books.parts(path).items()}
        cell = parts[books.SHEET].find(".//{*}c[@r='B1']")
        return [
            [(node.tag, dict(node.attrib)) for node in parts["xl/metadata.xml"].iter()],
            (cell.get("cm"), dict(cell[0].attrib), cell[0].text),
            parts["[Content_Types].xml"].find("*[@PartName='/xl/metadata.xml']").get("ContentType"),
            parts["xl/_rels/workbook.xml.rels"].find("*[@Target='metadata.xml']").get("Type"),
        ]

    assert facts(copy) == facts(tmp_path / "model.xlsx")


@pytest.mark.slow
def test_the_names_that_keep_results_are_in_excels_stored_form_too(tmp_path):
    cells = {"A1": 2, "B1": f"={BEST}", "C1": '=TEU_WHY("TEU_BEST","cop",2,260,300,3)'}
    cells["D1"] = f"=IFERROR(IFNA({BEST},0),0)+ISERROR({BEST})+ISNUMBER({BEST})"
    names = openpyxl.load_workbook(shared(books.write(tmp_path / "in.xlsx", cells))[0]).defined_names
    lambdas = {name: parsed(each.attr_text) for name, each in names.items() if "LAMBDA(" in each.attr_text}
    arities = dict.fromkeys(names, (0, 0))
    for name, root in lambdas.items():
        parameters = root.arguments[0][0].arguments[:-1]
        arities[name] = sum(each[0].head.startswith("_xlpm") for each in parameters), len(parameters)
    for name in (
        "TEU.BEST",
        "TEU.KEPT.BEST",
        "TEU.KEPT.WHY",
        *(name for name in lambdas if "_kept" in name or "STRICT" in name),
    ):
        assert len(names[name].attr_text) <= 8192
        check(lambdas[name], arities)


def test_the_copy_says_what_it_is_and_has_each_function_with_its_help(copy):
    book = openpyxl.load_workbook(copy, data_only=True)
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == ["Data", "About TEU"]
    text = "\n".join(str(value) for value in books.read(copy, book.sheetnames.index("About TEU")).values())
    assert all(words in text for words in ("Excel 365 or Excel 2024", "not in Excel", "Data!C1, Data!D1."))
    assert "Inspect Document" in text and "for Excel alone" in text
    for function in (function for name, function in FUNCTIONS.items() if portable_name(name)):
        assert book.defined_names[portable_name(function.name)].comment
        assert f"\n{portable_name(function.name)}(" in text
        assert function.arguments[:1] == () or function.arguments[0].help.replace("TEU_", "TEU.") in text


def test_the_self_check_tries_every_function_and_whole_jobs(copy):
    rows = openpyxl.load_workbook(copy)["About TEU"].iter_rows(min_col=3, max_col=4, values_only=True)
    trials = {here.text: expected for here, expected in rows if isinstance(here, ArrayFormula)}
    names = filter(None, map(portable_name, FUNCTIONS))
    assert [name for name in names if not any(f"{name}(" in trial for trial in trials)] == []
    jobs = [expected for trial, expected in trials.items() if "TEU.JOB" in trial]
    assert len(jobs) > 5 and jobs[0] is True and all(isinstance(value, float) for value in jobs[1:])


def test_the_self_check_is_stored_as_not_run(copy):
    assert openpyxl.load_workbook(copy, data_only=True)["About TEU"]["B2"].value.startswith("NOT RUN")


@pytest.mark.parametrize(("name", "sheet"), [("TEU.COP", "Data"), ("mine", "teu DATA")])
def test_a_name_or_sheet_in_the_way_is_refused(tmp_path, name, sheet):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as made:
        made.add_worksheet(sheet)
        made.define_name(name, "=1")
    with pytest.raises(UserError, match=r"the copy needs the (name TEU\.COP|sheet TEU data) for itself"):
        shared(tmp_path / "in.xlsx")


@pytest.mark.slow
def test_whole_columns_are_live_and_a_typed_cascade_alone_is_left_out(tmp_path):
    parts = [
        ["part", "i_max", "v_max", "q_max", "dt_max", "stages"],
        ["Single", 6, 15.4, 51.4, 67, 1],
        ["Double", 6, 15.4, 30, 85, 2],
    ]
    with xlsxwriter.Workbook(path := tmp_path / "in.xlsx") as made:
        data, log, catalogue = map(made.add_worksheet, ("Data", "Log", "Cat"))
        for row, cells in enumerate(parts):
            catalogue.write_row(row, 0, cells)
        log.write_column("A1", [300, 350])
        log.write_column("B1", [3, 1])
        data.write("A1", "=TEU_AGEING_T(Log!A:A,Log!B:B)")
        data.write_dynamic_array_formula("B1", '=TEU_PARTS("part",5,278.15,298.15,0.15,,1,,Cat!A:F)')
        data.write("C1", '=TEU_WHY("TEU_PARTS","part",5,278.15,298.15,0.15,,1,,Cat!A:F)')
    copy, report, not_live = shared(path)
    assert report.ok and not not_live
    assert [note.partition(" out")[0] for note in report.notes] == ["The copy leaves Double"]
    book = InIronCalc(trimmed(copy))
    assert (book["B2"], book["B3"]) == ("Single", None) and "Double" in book["C1"]
    book.put({(1, 3, 1): 330, (1, 3, 2): 2})
    assert book["A1"] == near("TEU_AGEING_T", [[300], [350], [330]], [[3], [1], [2]])
