"""Books of earlier releases, which users have filled in and kept.

designer.xlsx and module-selector.xlsx are those of release 0.1 (658aa1f). That selector searches its own Catalogue
sheet, so parts added to the package since then do not enter. module-selector-0.2.xlsx is that of 13f18f5.
"""

import pytest

from tests.hosts.headless import books
from tests.workbooks.books import Values
from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.xlsx.document import Document

OVER_30_YEARS = "Caution: The life is over 30 years, and no maker promises so long."


@pytest.mark.parametrize(
    ("name", "least", "new_cautions"),
    [
        ("designer", 400, set()),
        ("module-selector", 1000, set()),
        # That book opens with a life of 38 years.
        pytest.param("module-selector-0.2", 5000, {OVER_30_YEARS}, marks=pytest.mark.slow),
    ],
)
def test_they_give_the_numbers_that_they_stored(name, least, new_cautions):
    book = Document(books.RELEASED / f"{name}.xlsx").book
    stored = {place: book.values.pop(place, "") for f in book.formulas.values() for place in f.area.places()}
    outcome = calculate(book)
    assert not outcome.kept
    assert sum(isinstance(value, float) for value in stored.values()) > least
    pairs = {(value, outcome.values[place]) for place, value in stored.items()}
    assert {pair for pair in pairs if not books.alike(*pair)} == {("OK", words) for words in new_cautions}


@pytest.mark.slow
def test_the_second_selector_gives_what_its_release_gave_for_another_job(tmp_path):
    """The inputs and the results are those stored in that release's example-cycler.xlsx."""
    job = {
        **{"load": 0, "t_cold": 55, "r_sink": 0.3, "r_cold": 0.05, "max_voltage": 24, "max_current": 10},
        **{"mass": 50, "ramp": 1, "ramp_unit": "K/s", "t_cycle": 95, "cycle_share": 0.3, "cycles": 120},
        **{"hours_on": 8, "service_years": 2, "max_width": 40, "surface_area": 35},
    }
    filled = books.with_inputs(books.RELEASED / "module-selector-0.2.xlsx", tmp_path / "in.xlsx", job)
    recalculate(filled, tmp_path / "out.xlsx")
    book = Values(tmp_path / "out.xlsx")
    assert (book["shown_part"], book["modules_found"]) == ("TB-127-1.4-2.0 HT120", 33)
    names = ("life_years", "cooling_seconds", "heating_seconds", "drive_voltage", "held_current")
    assert [book[name] for name in names] == pytest.approx(
        [2.49641299, 29.4616576, 20.8927068, 14.9, -0.75771019]
    )
