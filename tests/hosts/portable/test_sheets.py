"""What depends on the sheet around a call: whole columns as arguments, and the decimal mark."""

import pytest

import teu_xl
from tests.hosts.portable.agreement import flat, same
from tests.hosts.portable.engines import loaded
from tests.hosts.portable.random_parts import OWN
from teu_xl.hosts.portable.library import library

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sheet():
    return loaded(library())


def fill(model, rows, top, left):
    for row, cells in enumerate(rows, top):
        for column, cell in enumerate(cells, left):
            if cell is not None:
                model.set_user_input(0, row, column, str(cell))


def value_of(model, formula):
    model.set_user_input(0, 1, 1, formula)
    model.evaluate()
    return model.get_cell_value(0, 1, 1)


def test_a_whole_column_is_read_only_as_far_as_it_is_filled(sheet):
    fill(sheet, [[300, 0.9]], 1, 4)
    assert value_of(sheet, "=TEU._used_rows(D:E)") == 16
    fill(sheet, [[350, 0.1]], 700, 4)
    assert 700 <= value_of(sheet, "=TEU._used_rows(D:E)") <= 1400
    expected = teu_xl.call("TEU_AGEING_T", [[300], [350]], [[0.9], [0.1]])
    assert same(value_of(sheet, "=TEU.AGEING_T(D:D,E:E)"), expected)


def test_a_catalogue_may_be_whole_columns(sheet):
    own = [row[:5] for row in OWN]
    fill(sheet, own[:-1], 1, 7)
    fill(sheet, own[-1:], 90, 7)
    expected = flat(teu_xl.call("TEU_PARTS", "part", 5, 278, 298, 0.3, None, None, None, own))
    value_of(sheet, '=TEU.PARTS("part",5,278,298,0.3,,,,G:K)')
    assert [sheet.get_cell_value(0, row, 1) for row in range(1, len(OWN) + 2)] == [*expected, None]


def test_a_comma_before_three_digits_is_a_decimal_mark_only_where_numbers_are_written_so(sheet):
    assert value_of(sheet, '=TEU.RATING("q_max","TEC1-12706","26,125 °C")') == "#VALUE!"
    with_commas = library()
    # This engine writes 1/2 as 0.5 in every locale, so the names are told what Excel would write.
    names = [
        each._replace(formula=each.formula.replace("MID(1/2,", 'MID("0,5",')) for each in with_commas.names
    ]
    model = loaded(with_commas._replace(names=names))
    expected = teu_xl.call("TEU_RATING", "q_max", "TEC1-12706", "26.125 °C")
    assert same(value_of(model, '=TEU.RATING("q_max","TEC1-12706","26,125 °C")'), expected)
