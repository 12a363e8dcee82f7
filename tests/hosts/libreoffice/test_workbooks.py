"""Every shipped workbook, calculated by Calc with the extension and by `teu calc`."""

import openpyxl
import pytest
from openpyxl.styles.numbers import is_date_format

from tests.workbooks.books import change_inputs
from teu_xl.hosts.headless import recalculate
from teu_xl.templates import TEMPLATES

pytestmark = pytest.mark.slow

# Calc has no LAMBDA, which the portable books are made of.
BOOKS = [template.path for name, template in TEMPLATES.items() if not name.startswith("portable")]


def stored_values(path):
    return {
        f"{sheet.title}!{cell.coordinate}": float(cell.value) if cell.data_type == "b" else cell.value
        for sheet in openpyxl.load_workbook(path, data_only=True)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "") and not cell.is_date  # the self-check shows the time of day
    }


def calculated_by_teu(path, folder):
    recalculate(path, folder / "teu.xlsx")
    return stored_values(folder / "teu.xlsx")


def roughly(value):
    return value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=0)


def disagreements(calc, expected, path):
    found = {}
    for sheet in openpyxl.load_workbook(path):
        rows = calc.read(f"{sheet.title}!A1:{sheet.cell(sheet.max_row, sheet.max_column).coordinate}")
        for row, values in zip(sheet.iter_rows(min_row=1, min_col=1), rows, strict=True):
            for cell, value in zip(row, values, strict=True):
                place = f"{sheet.title}!{cell.coordinate}"
                wanted = expected.get(place, "")
                if value != roughly(wanted) and not is_date_format(cell.number_format):
                    found[place] = (value, wanted)
    return found


def numeric_inputs(path):
    """The cells that take a number within a range, with their values."""
    return {
        f"{sheet.title}!{cells.coord}": sheet[cells.coord].value
        for sheet in openpyxl.load_workbook(path)
        for rule in sheet.data_validations.dataValidation
        for cells in rule.sqref.ranges
        if rule.type == "decimal"
        and ":" not in cells.coord
        and isinstance(sheet[cells.coord].value, int | float)
    }


# The examples have the selector's formulas.
@pytest.mark.parametrize("book", [b for b in BOOKS if "example" not in b.stem], ids=lambda book: book.stem)
def test_a_book_saved_from_calc_gives_the_same_values(calc, tmp_path, book):
    copy = tmp_path / book.name
    copy.write_bytes(book.read_bytes())
    calc.open(copy)
    calc.save("copy", tmp_path / "saved.xlsx")
    report = recalculate(tmp_path / "saved.xlsx", tmp_path / "out.xlsx")
    assert (report.errors, report.not_recalculated, report.notes) == ([], [], [])
    expected = {place: roughly(value) for place, value in calculated_by_teu(copy, tmp_path).items()}
    assert stored_values(tmp_path / "out.xlsx") == expected


@pytest.mark.parametrize("book", BOOKS, ids=lambda book: book.stem)
def test_calc_agrees_with_teu_calc_before_and_after_a_change(calc, tmp_path, book):
    copy = tmp_path / book.name
    copy.write_bytes(book.read_bytes())
    before = calculated_by_teu(copy, tmp_path)
    calc.open(copy)
    calc.recalculate()
    assert disagreements(calc, before, copy) == {}

    changes = {place: value * 1.002 for place, value in numeric_inputs(copy).items()}
    calc.fill(changes)
    change_inputs(copy, tmp_path / "changed.xlsx", changes)
    after = calculated_by_teu(tmp_path / "changed.xlsx", tmp_path)
    assert disagreements(calc, after, copy) == {}
    moved = {place for place in after if after[place] != before.get(place)} - set(changes)
    unstored = before.keys() - stored_values(copy).keys()
    assert moved or unstored, "Calc could have agreed by showing the stored values"
