"""Books that users saved from earlier releases, opened with today's extension."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.hosts.headless import books
from tests.hosts.libreoffice.test_workbooks import disagreements, roughly, stored_values

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).with_name("released")


@pytest.mark.parametrize("name", ["book.ods", "book.xlsx"])
def test_a_book_of_the_first_release_is_live_and_keeps_its_numbers(calc, tmp_path, name):
    """Calc 7.4 saved these with the extension of release 0.1. Their `hours` is the empty cell A9."""
    rows = openpyxl.load_workbook(RELEASED / "book.xlsx", data_only=True).active["B1:C6"]
    stored = [[roughly(cell.value or "") for cell in row] for row in rows]
    calc.open(shutil.copy(RELEASED / name, tmp_path))
    calc.put("A1", 4)
    assert calc.value("B1") == roughly(2 * rows[0][0].value)
    calc.put("A1", 2)
    calc.recalculate()
    assert calc.read("B1:C6") == stored


@pytest.mark.parametrize("name", ["designer", "module-selector", "module-selector-0.2"])
def test_a_released_template_gives_the_numbers_that_it_stored(calc, tmp_path, name):
    path = books.RELEASED / f"{name}.xlsx"
    numbers = {place: value for place, value in stored_values(path).items() if not isinstance(value, str)}
    calc.open(shutil.copy(path, tmp_path))
    calc.recalculate()
    # Messages have been reworded since, so only the numbers are compared.
    assert {
        place: pair for place, pair in disagreements(calc, numbers, path).items() if place in numbers
    } == {}
