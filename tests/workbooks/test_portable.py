"""The portable books in ironcalc, against `teu calc` on the originals, with the same inputs changed."""

import pytest

from tests.hosts.headless import books
from tests.hosts.portable.book.copies import InIronCalc, shared, stored, trimmed
from tests.workbooks.books import Values, opened_without_add_in
from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.display import find_area
from teu_xl.hosts.xlsx.addresses import Area
from teu_xl.hosts.xlsx.document import Document
from teu_xl.templates import TEMPLATES

pytestmark = pytest.mark.slow

NOT_ALWAYS_LIVE = {"TEU_BEST", "TEU_CASCADE", "TEU_CASCADE_T1", "TEU_WHY"}
OWN_MODULE = {
    f"'My modules'!{column}4": value for column, value in zip("ABCDE", ("Mine", 6, 15.4, 53, 68), strict=True)
}
CHANGES = {
    "designer": [
        {"load": 3.5, "t_cold": 250, "design_mode": "q0_per_i", "cycles_per_day": 4},
        {"temperature_unit": "°C", "load": 0.5, "t_cold": -40, "t_hot": 35, "material": "Bi2Te3"},
    ],
    "module-selector": [{"load": 12, "r_sink": 0.25, "t_ambient": 28}, OWN_MODULE | {"chosen_part": "Mine"}],
    "example-laser": [{"load": 0.4, "t_cold": 22}],
    "example-box": [{"box_wall": 40, "t_cold": 6}],
    "example-camera": [{"t_cold": -35, "r_sink": 0.8}],
    "example-cycler": [{"mass": 45, "r_sink": 0.18}],
    "paper-2018-geometry": [{"load": 3, "t_hot": 305, "couples": 31}],
    "paper-2017-modes": [{"load": 3, "t_hot": 305, "leg_length": 3}],
    "paper-two-stage": [{"middle_load": 0.6, "t_hot": 305, "l_s": 12}],
    "paper-2015-materials": [{"load": 1.5, "t_hot": 305, "z_to": 2.7}],
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_portable_book_follows_its_inputs_as_the_original_does(name, tmp_path):
    original = TEMPLATES[name].path
    copy, report, not_live = shared(original, tmp_path / "copy.xlsx")
    assert report.ok
    document, before, typed = Document(original), stored(original), {}
    book = InIronCalc(trimmed(copy), evaluate=False)
    listed = {place for address in not_live for place in find_area(document, address).places()}
    assert {reason.split()[0] for reason in not_live.values()} <= NOT_ALWAYS_LIVE | {"it"}
    for inputs in CHANGES[name]:
        typed |= inputs
        recalculate(books.with_inputs(original, tmp_path / "typed.xlsx", typed), tmp_path / "right.xlsx")
        book.put({find_area(document, each).corner: value for each, value in inputs.items()})
        right = stored(tmp_path / "right.xlsx")
        assert sum(before.get(place) != value for place, value in right.items() if place not in listed) > 100
        # A listed cell may lapse into an error, a dash or a reason, but never into another number.
        wrong = {
            document.book.address(Area.of(place)): (book[place], value)
            for place, value in right.items()
            if not books.alike(book[place], value) and (place not in listed or isinstance(book[place], float))
        }
        assert wrong == {}


@pytest.mark.parametrize("name", ["portable", "portable-designer"])
def test_a_shipped_book_passes_its_self_check_and_gives_its_stored_values(name):
    path = TEMPLATES[name].path
    book, values, sheets = InIronCalc(path), stored(path), Values(path).book.sheetnames
    assert book["About TEU!B2"].startswith("PASS")
    own = {place: value for place, value in values.items() if "TEU" not in sheets[place[0]]}
    assert [place for place, value in own.items() if not books.alike(book[place], value)] == []


def test_in_libreoffice_the_portable_designer_says_what_it_needs(tmp_path):
    book = opened_without_add_in(TEMPLATES["portable-designer"].path, tmp_path)
    assert "needs Excel 365 or 2024" in book["not_current"]
    assert book["About TEU!B2"].startswith("FAIL")
