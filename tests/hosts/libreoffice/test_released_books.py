"""Books that Calc 7.4 saved with the extension of teu_xl 0.1. Their `hours` is the empty cell A9."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.hosts.libreoffice.test_workbooks import roughly

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).with_name("released")


@pytest.mark.parametrize("name", ["book.ods", "book.xlsx"])
def test_a_book_of_the_first_release_is_live_and_keeps_its_numbers(calc, tmp_path, name):
    rows = openpyxl.load_workbook(RELEASED / "book.xlsx", data_only=True).active["B1:C6"]
    stored = [[roughly(cell.value or "") for cell in row] for row in rows]
    calc.open(shutil.copy(RELEASED / name, tmp_path))
    calc.put("A1", 4)
    assert calc.value("B1") == roughly(2 * rows[0][0].value)
    calc.put("A1", 2)
    calc.recalculate()
    assert calc.read("B1:C6") == stored
