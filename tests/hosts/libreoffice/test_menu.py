"""The TEU menu. tests/hosts/test_copies.py has the words that it shows."""

import openpyxl
import pytest

pytestmark = pytest.mark.slow


def frozen_result(path):
    return openpyxl.load_workbook(path)["Sheet1"]["B1"].value


@pytest.fixture
def book(calc):
    calc.open()
    calc.fill({"A1": 2, "B1": "=TEU_LS(A1;1)"})
    return calc


@pytest.mark.parametrize(("suffix", "kind"), [(".xlsx", "Calc MS Excel 2007 XML"), (".ods", "calc8")])
def test_a_frozen_copy_shows_the_book_as_it_stands_and_leaves_it_unsaved(book, tmp_path, suffix, kind):
    path, copy = tmp_path / f"моя книга{suffix}", tmp_path / "моя книга.frozen.xlsx"
    book.save("as", path, kind)
    saved = path.read_bytes()
    book.choose("Share frozen copy")
    assert frozen_result(copy) == pytest.approx(20)

    book.put("A1", 3)
    book.choose("Share frozen copy")
    assert frozen_result(copy) == pytest.approx(30)
    assert (path.read_bytes(), book.state()["modified"]) == (saved, True)


@pytest.mark.parametrize(("suffix", "kind"), [(".xlsx", "Calc MS Excel 2007 XML"), (".ods", "calc8")])
def test_a_live_copy_carries_the_function_and_the_latest_change(book, tmp_path, suffix, kind):
    book.save("as", tmp_path / f"моя книга{suffix}", kind)
    book.put("A1", 3)
    book.choose("Share live copy")
    copy = tmp_path / "моя книга.portable.xlsx"
    formulas, values = (openpyxl.load_workbook(copy, data_only=only) for only in (False, True))
    assert formulas["Sheet1"]["B1"].value.text == "=TEU.LS(A1,1)"
    assert "TEU.LS" in formulas.defined_names
    assert values["Sheet1"]["B1"].value == pytest.approx(30)


def test_repair_binds_a_call_that_came_after_loading(book):
    book.enter("C1", "=_xll.TEU_LS(A1;1)")
    assert book.value("C1") == "#NAME?"
    book.choose("Repair formulas")
    assert book.value("C1") == pytest.approx(20)
