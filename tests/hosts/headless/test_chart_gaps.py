"""An #N/A by which a formula leaves a point out of a chart is no error. Any other still is."""

import openpyxl
import pytest
import xlsxwriter

from tests.hosts.headless import books


@pytest.mark.parametrize(
    ("plotted", "helper", "errors"),
    [
        ("=IFERROR(TEU_KT(20),NA())", 1, []),
        ("=IF(C1>0,#N/A,1)", 1, []),
        ("=2*C1", "=NA()", []),
        (1, "=NA()", ["S!C1"]),
        ("=TEU_KT(20)", 1, ["S!A2"]),
        ("=IF(C1>0,MATCH(5,C1,0),NA())", 1, ["S!A2"]),
        ("=IFERROR(C1,NA())", "=1/0", ["S!C1"]),
    ],
)
def test_gaps_and_errors(tmp_path, plotted, helper, errors):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet, chart = book.add_worksheet("S"), book.add_chart({"type": "line"})
        sheet.write_column("A1", [1, plotted, 3])
        sheet.write("C1", helper)
        chart.add_series({"values": "=S!$A$1:$A$3"})
        sheet.insert_chart("E1", chart)
    _, report = books.recalculated(tmp_path / "in.xlsx")
    assert [error.address for error in report.errors] == errors


@pytest.mark.slow
@pytest.mark.parametrize("command", ["calc", "freeze"])
@pytest.mark.parametrize(
    ("name", "inputs"),
    [("designer", {"load": 0.5, "t_cold": 233.15, "t_hot": 308.15}), ("module-selector", {"load": 900})],
)
def test_the_released_books_exit_with_0_where_a_curve_is_missing(tmp_path, command, name, inputs):
    path = books.with_inputs(books.RELEASED / f"{name}.xlsx", tmp_path / "in.xlsx", inputs)
    done = books.run(command, path, "-o", tmp_path / "out.xlsx")
    assert (done.returncode, done.stderr) == (0, "")
    copy = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    assert any("#N/A" in row for sheet in copy for row in sheet.values)
