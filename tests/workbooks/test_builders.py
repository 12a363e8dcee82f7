import io

import openpyxl
import pytest

from workbooks.builders.layout import Array, Axis, Book, Chart, Column, Input, Series


def opened(book):
    return openpyxl.load_workbook(io.BytesIO(book.finish())).active


def test_table_resolves_keys_and_one_array_fills_its_neighbours():
    book = Book("Test")
    book.sheet("Sheet", [10] * 4).table(
        [
            Column("x", [1, 2], key="x"),
            Column("double", Array("=[x]*{2,3}")),
            Column("triple", None),
            Column("next", '=[^x]&[@x]&"[kept]"'),
        ]
    )
    sheet = opened(book)
    assert (sheet["B2"].value.ref, sheet["B2"].value.text) == ("B2:C3", "=$A$2:$A$3*{2,3}")
    assert sheet["C3"].value is None
    assert sheet["D3"].value == '=$A$1&A3&"[kept]"'


def test_parts_go_below_the_longer_of_two_panes():
    sheet = Book("Test").sheet("Sheet", [10] * 4)
    assert sheet.pane(0, 1).take(5).top == sheet.pane(2, 3).take(2).top == 1
    assert sheet.note("Below both").top == 6


def test_a_page_never_breaks_inside_a_chart():
    book = Book("Test")
    sheet = book.sheet("Sheet", [20] * 4)
    table = sheet.table([Column("x", [1, 2, 3], key="x")])
    sheet.charts(
        [Chart("x", Axis("x"), Axis("x"), [Series("x", table["x"], table["x"])])] * 6, across=1, rows=20
    )
    breaks = [each.id for each in opened(book).row_breaks.brk]
    assert breaks
    assert all((row - 4) % 20 == 0 for row in breaks)


@pytest.mark.filterwarnings("ignore:Name looks like a cell name")
def test_a_name_that_is_a_cell_address_is_refused():
    with pytest.raises(ValueError, match="q0"):
        Book("Test").sheet("Sheet", [10] * 4).inputs([Input("q0", "Load", 2, "W", 0, 10)])
