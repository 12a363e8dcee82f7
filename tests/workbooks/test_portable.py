"""The portable books in ironcalc, against `teu calc` on the originals, with the same inputs changed."""

import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.hosts.headless import books
from tests.hosts.portable.book.copies import FAULTS, InIronCalc, shared, stored, trimmed
from tests.workbooks.books import Values, opened_without_add_in
from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.display import find_area
from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.headless.notices import results
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.xlsx.addresses import Area
from teu_xl.hosts.xlsx.book import Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import function_calls
from teu_xl.hosts.xlsx.sheets_and_names import visible_sheets
from teu_xl.templates import TEMPLATES
from workbooks.builders.layout import styles
from workbooks.builders.module_selector.inputs import OWN

pytestmark = pytest.mark.slow

NOT_ALWAYS_LIVE = {"TEU_BEST", "TEU_CASCADE", "TEU_CASCADE_T1", "TEU_SPEC", "TEU_WHY"}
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
    "example-cabinet": [{"load": 50, "t_hottest": 42}],
    "example-chiller": [{"load": 130, "drive": "PWM"}],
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
        # From column C on, Watch holds pieces of messages, which a LAMBDA may word more briefly.
        watch = document.book.sheet_index("Watch")
        right = {
            at: value for at, value in stored(tmp_path / "right.xlsx").items() if at[0] != watch or at[2] < 3
        }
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


def green_cells(path, book):
    """The areas whose first conditional format that holds is a green one."""
    found, green = [], styles.GOOD["bg_color"][1:]
    for index, sheet in enumerate(openpyxl.load_workbook(path)):
        rules = [(rule, block.sqref) for block in sheet.conditional_formatting for rule in block.rules]
        rules = sorted((each for each in rules if each[0].formula), key=lambda each: each[0].priority)
        spare = {(index, 5000 + n, 200): f"={rule.formula[0]}" for n, (rule, _) in enumerate(rules)}
        found.append((sheet.title, rules, spare))
    book.put({place: formula for *_, spare in found for place, formula in spare.items()})
    areas = []
    for title, rules, spare in found:
        holding = [each for each, place in zip(rules, spare, strict=True) if book[place] is True]
        for n, (rule, cells) in enumerate(holding):
            first = str(cells).split()[0].split(":")[0]
            is_green = rule.dxf.fill and green in str(rule.dxf.fill.bgColor.rgb)
            if is_green and not any(first in earlier for _, earlier in holding[:n]):
                areas.append(f"{title}!{cells}")
    return areas


@pytest.mark.parametrize(
    ("name", "words"),
    [("portable", "Do not trust any result"), ("portable-selector", "Do not trust any result")]
    + [("portable-designer", words) for words in FAULTS],
)
def test_a_failed_self_check_shows_on_every_sheet_of_results_and_nothing_is_green(name, words, tmp_path):
    path = TEMPLATES[name].path
    spoilt = FAULTS[words](path, tmp_path / "spoilt.xlsx")
    book, original = InIronCalc(spoilt, evaluate=False), take_back(Document(path))
    assert green_cells(spoilt, book) == []
    with_results = {area.sheet for area in results(original.book, calculate(original.book))}
    for sheet in with_results & visible_sheets(original):
        title = original.book.sheets[sheet].name
        top = [book[f"{title}!{column}{row}"] for column in "AB" for row in range(1, 7)]
        assert any(words in str(text) for text in top), title


def test_the_status_is_green_while_the_self_check_passes():
    path = TEMPLATES["portable"].path
    assert len(green_cells(path, InIronCalc(path, evaluate=False))) == 1


def test_the_example_takes_a_temperature_with_three_decimals_as_a_number(tmp_path):
    """As text, 26.125 would be "26,125 °C" in many countries, which is ambiguous."""
    path = books.with_inputs(TEMPLATES["portable"].path, tmp_path / "typed.xlsx", {"t_hot": 26.125})
    calls = calculate(Document(path).book).calls
    (power,) = (call for at in calls if at[0] == 0 for call in calls[at].values() if call.name == "TEU_POWER")
    assert power.arguments == pytest.approx((2, 260.15, 299.275, 10))


@pytest.mark.parametrize("name", TEMPLATES)
def test_no_book_has_an_array_in_merged_cells_or_hands_a_function_a_number_as_text(name):
    document = Document(TEMPLATES[name].path)
    book = document.book
    merged = [area for sheet in range(len(book.sheets)) for area in document.merged_areas(sheet)]
    arrays = [formula.area for formula in book.formulas.values() if formula.kind is not Kind.PLAIN]
    assert [book.address(area) for area in arrays if any(map(area.overlaps, merged))] == []
    texts = {formula.text for formula in book.formulas.values() if "TEU" in formula.text}
    calls = [
        text[call.start : call.end] for text in texts for call in function_calls(text) if "TEU_" in call.name
    ]
    assert [call for call in calls if re.search(r'&" ?(°C|°F|K|W|V|A|mm|h)"', call)] == []


def test_teu_calc_clears_a_failure_that_another_program_stored(tmp_path):
    document = Document(TEMPLATES["portable-designer"].path)
    document.store(find_area(document, "TEU.PROBLEM").corner, "This book needs Excel 365 or 2024.")
    (path := tmp_path / "saved.xlsx").write_bytes(document.to_bytes())
    assert books.run("calc", path, "--set", "load=3").returncode == 0
    book = Values(tmp_path / "saved.calc.xlsx")
    assert not book["not_current"] and book["About TEU!B2"].startswith("NOT RUN")


def test_the_portable_designers_specification_says_when_it_needs_the_add_in(tmp_path):
    document = Document(path := Path(shutil.copy(TEMPLATES["portable-designer"].path, tmp_path)))
    book, before = InIronCalc(trimmed(path), evaluate=False), stored(path)
    numbers = [find_area(document, name).corner for name in ("spec_i_max", "spec_power")]
    statuses = ("specification_status", "spec_operating_status", "spec_life_status")
    assert all(isinstance(before[place], float) for place in numbers)
    book.put({find_area(document, "load").corner: 3.5})
    assert [book[place] for place in numbers] == ["–", "–"]
    first, *others = (book[find_area(document, name).corner] for name in statuses)
    assert "needs the add-in" in first
    assert all(words.startswith("There are no ratings") for words in others)


def test_a_typed_cascade_alone_drops_out_of_the_shared_selector_and_is_named(tmp_path):
    cascade = dict(zip("ABCDEH", ("Double", 6, 15.4, 35, 85, 2), strict=True))
    typed = OWN_MODULE | {f"'My modules'!{column}5": value for column, value in cascade.items()}
    path = books.with_inputs(
        TEMPLATES["module-selector"].path, tmp_path / "own.xlsx", typed | {"look_in": OWN}
    )
    copy, report, _ = shared(path)
    assert [note.partition(" out")[0] for note in report.notes] == ["The copy leaves Double"]
    document, book = Document(path), InIronCalc(trimmed(copy), evaluate=False)
    book.put({find_area(document, "load").corner: 10})
    assert book[find_area(document, "verdict").corner].startswith("Caution: Double, in row 5 of My modules")
    first, second, *_ = (book[place] for place in find_area(document, "own_checks").places())
    assert first == "OK" and "needs the add-in" in second
    assert "Mine" in [book[place] for place in find_area(document, "Select").places()]
