"""A status is never green beside a missing or out-of-date result."""

import pytest
from typer.testing import CliRunner

from tests.workbooks.books import Values, change_inputs, opened_without_add_in
from teu_xl.cli import app
from teu_xl.hosts.headless import recalculate
from workbooks.builders.layout import Book, Column, Input
from workbooks.builders.parts import status


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    load = Input("load", "Heat load", 2, "W", 0.1, 10)
    book = Book("Test", status.wording(q0=load))
    sheet = book.sheet("My sheet", [20] * 4)
    sheet.inputs(
        [load, Input("chosen", "Mode", "q0_max", choices=["q0_max"]), Input("blank", "Blank", None, "", 0, 1)]
    )
    table = sheet.table([Column("Cold", [260, 250]), Column("Hot", [300, 300])])
    sheet.watch(table.body)
    sheet.status("=" + status.explained("TEU_LAMBDA", "load,A5,$B$5,10,chosen"))
    folder = tmp_path_factory.mktemp("watch")
    (folder / "built.xlsx").write_bytes(book.finish())
    recalculate(folder / "built.xlsx", folder / "book.xlsx")
    return folder / "book.xlsx"


@pytest.fixture(scope="module")
def frozen(original):
    assert CliRunner().invoke(app, ["freeze", str(original)]).exit_code == 0
    return original.with_suffix(".frozen.xlsx")


def status_after(book, changes, folder):
    change_inputs(book, folder / "changed.xlsx", changes)
    recalculate(folder / "changed.xlsx", folder / "calculated.xlsx")
    return Values(folder / "calculated.xlsx")["Status"]


@pytest.mark.parametrize(
    "changes", [{"load": 2.001}, {"chosen": "cop_max"}, {"blank": 0}, {"My sheet!B6": 1}], ids=str
)
def test_a_changed_input_is_out_of_date_in_a_frozen_copy_only(original, frozen, changes, tmp_path):
    assert status_after(original, changes, tmp_path) == "OK"
    assert status_after(frozen, changes, tmp_path).startswith("Out of date")


def test_an_untouched_frozen_copy_keeps_its_status(frozen, tmp_path):
    assert status_after(frozen, {}, tmp_path) == opened_without_add_in(frozen, tmp_path)["Status"] == "OK"


@pytest.mark.slow
def test_without_the_add_in_the_status_says_so(original, tmp_path):
    assert "add-in is not answering" in opened_without_add_in(original, tmp_path)["Status"]


def test_a_status_names_an_input_by_its_label_and_leaves_modes_alone(original, tmp_path):
    assert status_after(original, {"load": -1}, tmp_path).startswith("“Heat load” is -1")
    assert "q0_per_i" in status_after(original, {"chosen": "fastest"}, tmp_path)


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        ("K", "At 236 K (−37 °C), not 300.5 K (27.4 °C). Keep within 170–400 K (−103 to 127 °C)."),
        ("°C", "At −37 °C, not 27.4 °C. Keep within −103 to 127 °C."),
        ("°F", "At -35 °F, not 81.2 °F. Keep within -154 to 260 °F."),
    ],
)
def test_the_add_ins_temperatures_are_given_in_the_books_unit(unit, expected, tmp_path):
    book = Book("Test")
    sheet = book.sheet("Sheet", [20] * 4)
    sheet.inputs([Input("unit", "Unit", unit, choices=[unit])])
    sheet.show_temperatures_in("unit")
    words = "At 236 K (−37 °C), not 300.5 K (27.4 °C). Keep within 170–400 K (−103 to 127 °C)."
    sheet.status(f'=IF(TEU_VERSION()="","","{words}")')
    (tmp_path / "built.xlsx").write_bytes(book.finish())
    assert status_after(tmp_path / "built.xlsx", {}, tmp_path) == expected
