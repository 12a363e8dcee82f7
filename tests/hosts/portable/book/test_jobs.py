"""TEU_JOB gives logical values, and tables that mix numbers, text and gaps. Every kind of copy keeps them."""

import pytest
import xlsxwriter

import teu_xl
from tests.hosts.headless import books
from tests.hosts.portable.book.copies import InIronCalc, alike, shared, stored, trimmed

CASES = [["load", "setpoint", "ambient"], [60, "5 °C", "30 °C"], [0, "off", "20 °C"]]
SETTINGS = [["r_sink", 0.08], ["r_cold", 0.05], ["count", 4], ["tolerance", 0.1]]
KEYS = {1: "fits", 2: "nominal_fits", 4: "cases", 10: "all"}


@pytest.fixture
def path(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as made:
        results, job = made.add_worksheet("Data"), made.add_worksheet("Job")
        for row, cells in enumerate(CASES + SETTINGS):
            job.write_row(row, 0, cells)
        for row, key in KEYS.items():
            results.write_dynamic_array_formula(
                f"A{row}", f'=TEU_JOB("{key}","TEC1-12706",Job!A1:C3,Job!A4:B7)'
            )
        results.write("B1", '=IF(A1=TRUE,"fits",IF(A1=FALSE,"misses","no logical value"))')
    return tmp_path / "in.xlsx"


def right(tolerance):
    """The part fits a worst case of 5%, but not one of 10%."""
    cells = {(0, 1, 2): "fits" if tolerance < 0.1 else "misses"}
    for top, key in KEYS.items():
        result = teu_xl.call("TEU_JOB", key, "TEC1-12706", CASES, [*SETTINGS[:3], ["tolerance", tolerance]])
        for row, line in enumerate(result if isinstance(result, list) else [[result]]):
            cells |= {(0, top + row, column): getattr(x, "code", x) for column, x in enumerate(line, start=1)}
    return cells


def assert_same(found, expected):
    assert {place: found[place] for place in expected} == alike(expected)
    assert [
        at for at, value in expected.items() if isinstance(value, bool) != isinstance(found[at], bool)
    ] == []


@pytest.mark.parametrize("copier", [books.recalculated, books.frozen])
def test_calc_and_freeze_store_each_kind_of_value(path, copier):
    copier(path)
    expected = right(0.1)
    assert {type(value) for value in expected.values()} == {bool, float, str} and "" in expected.values()
    assert_same(stored(path.with_stem("out")), expected)


@pytest.mark.slow
def test_a_portable_copy_stores_them_and_calculates_them_anew(path):
    copy, _, not_live = shared(path)
    assert not not_live
    assert_same(stored(copy), right(0.1))
    book = InIronCalc(trimmed(copy), evaluate=False)
    book.put({(1, 7, 2): 0.05})
    assert_same(book, right(0.05))
