"""What `recalculate` writes, and what it leaves alone."""

import openpyxl
import pytest
import xlsxwriter
from lxml import etree
from openpyxl.chart import LineChart, Reference
from openpyxl.worksheet.formula import ArrayFormula, DataTableFormula

import teu_xl
from tests.hosts.headless import books
from teu_xl.hosts.headless import recalculate


def kept(report):
    return dict(report.not_recalculated)


def test_only_values_and_chart_caches_change(tmp_path):
    source, target = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    with xlsxwriter.Workbook(source) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", [1, 2, 3])
        sheet.write_formula("B1", "=A1*7", book.add_format({"bold": True}), 999)
        sheet.insert_textbox("D1", "A note")
        sheet.write_comment("A1", "Load")
        sheet.add_sparkline("C1", {"range": "A1:A3"})
    before = source.read_bytes()
    recalculate(source, target)
    old, new = books.parts(source), books.parts(target)
    assert source.read_bytes() == before
    assert list(new) == list(old)
    assert [name for name in old if old[name] != new[name]] == [books.SHEET]
    assert new[books.SHEET].partition(b"\n")[2] == old[books.SHEET].partition(b"\n")[2].replace(
        b">999<", b">7<"
    )


def test_equal_input_gives_equal_bytes_and_a_second_run_changes_nothing(tmp_path):
    cells = {"A1": "=TEU_LAMBDA(2,260,300,10)", "B1": ArrayFormula("B1:C2", "={1,2;3,4}"), "D1": '=" a "'}
    source = books.write(tmp_path / "in.xlsx", cells)
    for old, new in [(source, "1.xlsx"), (source, "2.xlsx"), (tmp_path / "1.xlsx", "3.xlsx")]:
        recalculate(old, tmp_path / new)
    assert len({(tmp_path / name).read_bytes() for name in ("1.xlsx", "2.xlsx", "3.xlsx")}) == 1


def test_chart_caches_follow_the_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in [("mode", '="λ"&1'), ("a", "=1/4"), ("b", "=NA()"), ("c", "=B2*2")]:
        book.active.append(row)
    chart = LineChart()
    chart.add_data(Reference(book.active, 2, 1, 2, 4), titles_from_data=True)
    chart.set_categories(Reference(book.active, 1, 2, 1, 4))
    book.active.add_chart(chart, "D1")
    book.save(tmp_path / "in.xlsx")
    books.recalculated(tmp_path / "in.xlsx")
    series = etree.fromstring(books.parts(tmp_path / "out.xlsx")["xl/charts/chart1.xml"]).find(".//{*}ser")

    def points(path):
        return {point.get("idx"): point[0].text for point in series.iterfind(path + "/{*}pt")}

    assert points("{*}tx/{*}strRef/{*}strCache") == {"0": "λ1"}
    assert points("{*}cat/{*}strRef/{*}strCache") == {"0": "a", "1": "b", "2": "c"}
    assert points("{*}val/{*}numRef/{*}numCache") == {"0": "0.25", "2": "0.5"}


def test_the_cells_of_an_array_are_made_in_order_and_feed_other_formulas(tmp_path):
    cells = {"A1": "=SUM(B2:C4)+C4", "B2": ArrayFormula("B2:C4", "={1,2;3,4;5,6}"), "E2": 7, "A6": 8}
    values, _ = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    assert values["A1"] == 27
    sheet = etree.fromstring(books.parts(tmp_path / "out.xlsx")[books.SHEET])
    order = [cell.get("r") for cell in sheet.iter("{*}c")]
    assert order == ["A1", "B2", "C2", "E2", "B3", "C3", "B4", "C4", "A6"]


def test_a_dynamic_array_grows_shrinks_and_is_blocked(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_dynamic_array_formula("A1", "=SEQUENCE(ROWS(_xlfn.ANCHORARRAY(B1))+1)")
        sheet.write_dynamic_array_formula("B1:B5", "=SEQUENCE(2)*10")
        sheet.write_dynamic_array_formula("C1", "=SEQUENCE(2)")
        sheet.write_column("C2", ["in the way", "=SUM(A1#)", "=SUM(B1:B5)"])
    values, report = books.recalculated(tmp_path / "in.xlsx")
    assert [values.get(cell) for cell in ("A3", "B2", "B3", "C2", "C3", "C4")] == [
        3,
        20,
        None,
        "in the way",
        6,
        30,
    ]
    formulas = books.read(tmp_path / "out.xlsx", formulas=True)
    assert [formulas[cell].ref for cell in ("A1", "B1", "C1")] == ["A1:A3", "B1:B2", "C1"]
    assert [error[:2] for error in report.errors] == [("Sheet1!C1", "#SPILL!")]


def test_an_ordinary_formula_takes_the_cell_in_line_with_it(tmp_path):
    cells = {"A1": 1, "A2": 2, "A3": 3, "B2": "=A1:A3*10", "B3": "=SQRT(A:A*3)", "B5": "=A1:A3"}
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    assert (values["B2"], values["B3"], values["B5"]) == (20, 3, "#VALUE!")
    assert "array formula" in report.errors[0].reason


def test_a_table_in_one_cell_shows_its_corner_and_says_so(tmp_path):
    source = books.write(tmp_path / "in.xlsx", {"A1": '=TEU_DESIGN("all",2,260,300,10)'})
    values, report = books.recalculated(source)
    table = teu_xl.call("TEU_DESIGN", "all", 2, 260, 300, 10)
    assert values == {"A1": table[0][0]}
    assert f"{len(table)} rows and 3 columns" in report.notes[0]


def test_errors_carry_the_reason_of_the_function_or_their_source(tmp_path):
    cells = {
        "A1": "=TEU_LAMBDA(2,200,300,10)*2",
        "A2": "=TEU_COP(A1,260,300,10)",
        "A3": "=IFERROR(TEU_LAMBDA(2,200,300,10),0)",
        "A4": "=TEU_LAMDA(2,260,300,10)",
        "A5": "=TEU_LAMBDA(2,260,300,10,cop_max)",
        "B1": ArrayFormula("B1:B4", '=TEU_LAMBDA(2,{260;20;20;"x"},300,10)'),
    }
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    reasons = {error.address.removeprefix("Data!"): error.reason for error in report.errors}
    assert list(reasons) == ["A1", "B2:B3", "B4", "A2", "A4", "A5"]
    assert reasons["A1"] == teu_xl.call("TEU_LAMBDA", 2, 200, 300, 10).reason
    assert reasons["B4"] == teu_xl.call("TEU_LAMBDA", 2, "x", 300, 10).reason
    assert reasons["A2"] == "It comes from Data!A1."
    assert "TEU_LAMBDA" in reasons["A4"]
    assert "cop_max is not defined" in reasons["A5"]
    assert (values["A1"], values["A3"], values["A4"], values["B4"]) == ("#NUM!", 0, "#NAME?", "#VALUE!")


def test_a_gap_in_chart_data_carries_the_reason_that_it_hides(tmp_path):
    source = books.write(tmp_path / "in.xlsx", {"A1": "=IFERROR(TEU_KT(20),NA())"})
    (error,) = books.recalculated(source)[1].errors
    assert error.code == "#N/A"
    assert error.reason.endswith(teu_xl.call("TEU_KT", 20).reason)


def test_what_cannot_be_computed_keeps_its_value_and_so_do_its_dependants(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("S")
        book.define_name("macro_result", "=S!$A$1")
        formulas = [
            "=IFERROR(MyMacro(1),0)",
            "=A1+1",
            "=IFERROR(SUM(A1:A2),0)",
            "=TEU_KT(macro_result)",
            '=INDIRECT("A"&2)',
            "=OFFSET(B1,0,-1)",
            "=[1]Prices!A1",
            "=2+2",
        ]
        for row, formula in enumerate(formulas):
            sheet.write_formula(row, 0, formula, None, 100 + row)
    values, report = books.recalculated(tmp_path / "in.xlsx")
    assert list(values.values()) == [100, 101, 102, 103, 104, 105, 106, 4]
    assert kept(report) == {
        "S!A1": "it uses MYMACRO, which teu does not compute",
        **{f"S!A{row}": "it depends on S!A1" for row in range(2, 7)},
        "S!A7": "it reads another workbook",
    }
    assert not report.ok
    assert not report.errors


def test_a_circular_reference_is_named(tmp_path):
    cells = {"A1": "=IFERROR(B1,0)", "B1": "=SUM(C1:C9)", "C2": "=TEU_KT(B1)"}
    harmless = {"D1": "=IF(TRUE,1,D1)", "D2": "=ROWS(D$1:D2)", "D3": "=ROW(D3)"}
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells | harmless))
    loop = "it is in a circular reference: Data!B1 → Data!C2 → Data!B1"
    assert kept(report) == {"Data!A1": "it depends on Data!B1", "Data!B1": loop, "Data!C2": loop}
    assert values == {"D1": 1, "D2": 2, "D3": 3}


def test_a_loop_through_a_much_searched_range_is_named(tmp_path):
    cells = {f"B{row}": "=MATCH(1,A$1:A$99,0)" for row in range(1, 6)} | {"A1": "=B5"}
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    assert values == {}
    assert "circular" in kept(report)["Data!B5"]


def test_data_tables_and_subtotals_of_hidden_rows_are_reported(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = DataTableFormula("A1:A2", r1="C1")
    book.active["A2"] = 5
    book.active["B1"] = "=A2"
    book.active["B2"] = "=SUBTOTAL(109,C1:C9)"
    book.active.row_dimensions[4].hidden = True
    book.save(tmp_path / "in.xlsx")
    values, report = books.recalculated(tmp_path / "in.xlsx")
    assert values == {"A2": 5}
    assert list(kept(report)) == ["Sheet!A1:A2", "Sheet!B1", "Sheet!B2"]


def test_batched_calls_give_what_lone_calls_give(tmp_path):
    cells = {"H1": "=SUM(TEU_KT(B1:B150))"}
    for row in range(1, 151):
        cells |= {
            f"A{row}": 180 + row / 2,
            f"B{row}": f"=IFERROR(TEU_CASCADE_T1(A{row},300),270)",
            f"C{row}": f"=TEU_LAMBDA(2,B{row},300,10)",
            f"D{row}": f"=TEU_COP(2,A{row},300,10)",
            f"E{row}": f"=VLOOKUP(A{row},$A$1:$B$150,2,FALSE)+OFFSET(A{row},0,IF(ISNA(C{row}),-5,0))",
        }
    values, report = books.recalculated(books.write(tmp_path / "in.xlsx", cells))
    reasons = {error.address: error.reason for error in report.errors}
    for row in range(1, 151):
        cold = values[f"A{row}"]
        between, cop = teu_xl.call("TEU_CASCADE_T1", cold, 300), teu_xl.call("TEU_COP", 2, cold, 300, 10)
        between = 270 if isinstance(between, teu_xl.CellError) else between
        assert values[f"C{row}"] == pytest.approx(teu_xl.call("TEU_LAMBDA", 2, between, 300, 10), 1e-9, 0)
        assert values[f"E{row}"] == pytest.approx(between + cold)
        assert reasons.get(f"Data!D{row}") == getattr(cop, "reason", None)
    assert values["H1"] == pytest.approx(sum(teu_xl.call("TEU_KT", values[f"B{n}"]) for n in range(1, 151)))
    assert 0 < len(reasons) < 150


def test_a_sum_of_many_terms(tmp_path):
    cells = {"A1": 1, "B1": "=" + "+".join(["A1"] * 150) + "-(A1-A1*3)", "B2": "=-(A1+A1)-A1"}
    assert books.recalculated(books.write(tmp_path / "in.xlsx", cells))[0] == {"A1": 1, "B1": 152, "B2": -3}


def test_an_interruption_is_not_swallowed_by_the_engine(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("teu_xl.functions.call", interrupt)
    with pytest.raises(KeyboardInterrupt):
        books.recalculated(books.write(tmp_path / "in.xlsx", {"A1": "=IFERROR(TEU_KT(260),0)"}))
    assert not (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize(
    "formula",
    [
        "=SUM(_xlfn.SEQUENCE(16000,1000))",
        "=_xlfn.SEQUENCE(100000,10000)",
        "=SUM(_xlfn.VSTACK(_xlfn.SEQUENCE(10000),_xlfn.SEQUENCE(1,1000)))",
        "=SUM(_xlfn.HSTACK(_xlfn.SEQUENCE(10000),_xlfn.SEQUENCE(1,1000)))",
    ],
)
def test_an_array_past_the_limit_is_listed_and_not_made(tmp_path, formula):
    _, report = books.recalculated(books.write(tmp_path / "in.xlsx", {"A1": formula}))
    assert report.not_recalculated == [("Data!A1", "it needs an array of over 5,000,000 cells")]


def test_a_cut_result_gets_a_note_unless_it_is_an_array_on_a_hidden_sheet(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as made:
        for sheet in map(made.add_worksheet, ("Shown", "Hidden")):
            sheet.write_array_formula("A1:A2", "=TEU_KT({250;260;270})")
            sheet.write("B1", "=TEU_KT({250;260;270})")
        sheet.hide()
    _, report = books.recalculated(tmp_path / "in.xlsx")
    assert sorted(note.split()[0] for note in report.notes) == ["Hidden!B1", "Shown!A1:A2", "Shown!B1"]
