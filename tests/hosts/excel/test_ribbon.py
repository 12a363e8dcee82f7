"""The buttons of the TEU tab."""

from pathlib import Path

import openpyxl
import pytest
from pyopenvba.interpreter import VBARuntimeError

from tests.hosts.excel.excel import ENVIRONMENT, Control, put
from teu_xl import call

COOLER = (2.0, 260.0, 300.0, 10.0)


def test_the_ribbon_opens_a_copy_of_the_packaged_template(excel):
    asked = []
    books = excel.app.application.vba_get("Workbooks")
    excel.define(books, "Add", lambda _, template: asked.append(template) or excel.book, "Template")
    excel.run("TeuOpenTemplate", Control("designer.xlsx"))
    assert asked == [rf"{ENVIRONMENT}\Lib\site-packages\teu_xl\workbooks\designer.xlsx"]
    assert excel.windows.messages == []


def explain(excel, address, *calls):
    """Press Explain cell on a formula that makes these calls."""

    def calculate(_):
        # In automatic mode Excel leaves a formula that is up to date alone.
        if excel.app.evaluate("Application.Calculation = xlCalculationManual"):
            for one in calls:
                excel.run(*one)

    excel.define(excel.range(address), "Calculate", calculate)
    excel.range(address).vba_get("Select")
    excel.run("TeuExplainCell", Control())
    return excel.windows.messages.pop()


def test_explain_gives_the_reason_of_each_call_in_the_formula(excel):
    words = explain(excel, "A1", ("TEU_KT", 260.0), ("TEU_LAMBDA", 2.0, 160.0, 300.0, 10.0), ("TEU_VERSION",))
    reason = call("TEU_LAMBDA", 2, 160, 300, 10).reason
    assert words.splitlines() == ["TEU_KT: OK", f"TEU_LAMBDA: {reason}", "TEU_VERSION: OK"]


def test_explain_speaks_of_the_selected_cell_of_an_array(excel):
    put(excel, A1=-1, A2="warm")
    excel.range("B1:B2").vba_set("FormulaArray", "=TEU_LAMBDA(A1:A2,260,300,10)")
    words = explain(excel, "B2", ("TEU_LAMBDA", excel.range("A1:A2"), *COOLER[1:]))
    assert "warm" in words


@pytest.mark.parametrize("mode", [-4105, -4135, 2], ids=["automatic", "manual", "except tables"])
def test_explain_leaves_the_calculation_mode_as_it_was_even_when_it_fails(excel, mode):
    def refuse(*_):
        raise VBARuntimeError(1004, "Calculate method of Range class failed")

    excel.app.application.vba_set("Calculation", mode)
    assert explain(excel, "A1", ("TEU_KT", 260.0)) == "TEU_KT: OK\n"
    assert excel.app.application.vba_get("Calculation") == mode

    excel.define(excel.range("A1"), "Calculate", refuse)
    excel.run("TeuExplainCell", Control())
    assert excel.windows.messages.pop().endswith("try again. Calculate method of Range class failed")
    assert excel.app.application.vba_get("Calculation") == mode


def test_explain_says_when_a_cell_calls_nothing(excel):
    assert "calls no TEU function" in explain(excel, "A1")


def test_explain_says_what_the_at_sign_is(excel):
    excel.define(excel.range("A1"), "Formula2", lambda _: "=@TEU_KT(260)")
    assert "Delete it where" in explain(excel, "A1", ("TEU_KT", 260.0))


def press(excel, address, command="freeze", saved=True):
    """On a book at this address, which Excel would save with one TEU formula. Gives the words and the snapshots."""
    snapshots = []

    def save_copy(_, path):
        book = openpyxl.Workbook()
        book.active["A1"] = "=TEU_LS(2,1)"
        book.save(path)
        snapshots.append(Path(path))

    folder, _, name = address.rpartition("/")
    for member, value in {"Path": folder, "Name": name, "FullName": address, "Saved": saved}.items():
        excel.define(excel.book, member, lambda _, value=value: value)
    excel.define(excel.book, "SaveCopyAs", save_copy, "Filename")
    excel.run("TeuShareCopy", Control(command))
    assert excel.cursors in ([], [excel.app.evaluate(shape) for shape in ("xlWait", "xlDefault")])
    return excel.windows.messages.pop(), snapshots


@pytest.mark.slow
@pytest.mark.parametrize(("command", "mark"), [("freeze", "frozen"), ("share", "portable")])
def test_a_copy_is_made_of_the_book_as_it_stands_and_the_snapshot_is_deleted(excel, tmp_path, command, mark):
    words, (snapshot,) = press(excel, f"{tmp_path}/моя книга.xlsx", command, saved=False)
    assert str(tmp_path / f"моя книга.{mark}.xlsx") in words
    assert "latest changes" in words
    assert [path.name for path in tmp_path.iterdir()] == [f"моя книга.{mark}.xlsx"]
    assert not snapshot.parent.exists()


def test_a_book_that_was_never_saved_has_no_copy(excel):
    words, snapshots = press(excel, "Book1")
    assert (words[:20], snapshots) == ("Save the book first.", [])


def test_without_python_the_button_names_the_doctor(excel, tmp_path):
    excel.windows.refusal = "Access is denied."
    words, snapshots = press(excel, f"{tmp_path}/book.xlsx")
    assert ("No copy was made." in words, "doctor.cmd" in words, snapshots) == (True, True, [])
