"""What holds for every book in workbooks/."""

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.workbooks.books import Values, change_inputs, xml_parts
from teu_xl.templates import DIRECTORY, TEMPLATES
from workbooks.builders.rebuild import rebuild

every_template = pytest.mark.parametrize("template", TEMPLATES.values(), ids=TEMPLATES)


def contents(path):
    """What a reader of the book meets, by place, whichever library version wrote the bytes."""
    book, values = openpyxl.load_workbook(path), Values(path)
    found = {("name", name): defined.attr_text for name, defined in book.defined_names.items()}
    found["sheets"] = " | ".join(book.sheetnames)
    for sheet in book:
        found |= {(sheet.title, *place): fact for place, fact in sheet_contents(sheet, values)}
    for number, chart in enumerate(xml_parts(path, "xl/charts/chart")):
        words = [node.text for node in chart.iter("{*}t", "{*}f")]
        looks = [node.get("val") for node in chart.iter("{*}logBase", "{*}min", "{*}max", "{*}srgbClr")]
        found["chart", number] = repr((words, looks))
    for number, drawing in enumerate(xml_parts(path, "xl/drawings/drawing")):
        found["anchors", number] = repr([node.text for node in drawing.iter("{*}row", "{*}col")])
    for title, curves in values.charts().items():
        for number, curve in enumerate(curves):
            found |= {(title, number, index): point for index, point in enumerate(curve.x + curve.y)}
    return found


def sheet_contents(sheet, values):
    for row in sheet.iter_rows():
        for cell in row:
            written = (cell.value.ref, cell.value.text) if isinstance(cell.value, ArrayFormula) else None
            formula = written or (cell.value if cell.data_type == "f" else None)
            look = (cell.number_format, cell.font.b, cell.fill.fgColor.rgb, cell.alignment.horizontal)
            yield (cell.coordinate, "form"), repr((formula, look))
            yield (cell.coordinate, "value"), values.book[sheet.title][cell.coordinate].value
    yield ("merged",), repr(sorted(map(str, sheet.merged_cells.ranges)))
    yield ("widths",), repr([round(column.width) for column in sheet.column_dimensions.values()])
    yield (
        ("heights",),
        repr({number: row.height for number, row in sheet.row_dimensions.items() if row.height}),
    )
    for rule in sheet.data_validations.dataValidation:
        yield (str(rule.sqref), "valid"), repr((rule.type, rule.formula1, rule.formula2))
    for area in sheet.conditional_formatting:
        yield (str(area.sqref), "highlight"), repr([rule.formula for rule in area.rules])


def same(stored, fresh):
    if isinstance(stored, int | float) and isinstance(fresh, int | float):
        # An optimum's place is good to about the root of the float precision. A difference of two
        # nearly equal numbers is noise around zero; λ is small too, so that floor lies well below it.
        return stored == pytest.approx(fresh, rel=1e-6, abs=1e-14)
    return stored == fresh


def differences(stored_path, fresh_path):
    stored, fresh = contents(stored_path), contents(fresh_path)
    return [place for place in stored | fresh if not same(stored.get(place), fresh.get(place))]


@pytest.mark.parametrize(
    "template",
    [
        pytest.param(template, id=name, marks=() if name == "paper-2017-modes" else pytest.mark.slow)
        for name, template in TEMPLATES.items()
    ],
)
def test_book_is_not_stale(template, tmp_path):
    rebuild(template, tmp_path / "fresh.xlsx")
    stale = differences(template.path, tmp_path / "fresh.xlsx")
    assert not stale[:10], f"Run: python -m workbooks.builders {template.name}"


@pytest.mark.parametrize(("load", "stale"), [(2 + 1e-12, False), (2.001, True)])
def test_staleness_sees_a_changed_number_but_not_its_last_digits(load, stale, tmp_path):
    change_inputs(TEMPLATES["designer"].path, tmp_path / "changed.xlsx", {"load": load})
    assert bool(differences(TEMPLATES["designer"].path, tmp_path / "changed.xlsx")) == stale


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in TEMPLATES if not name.startswith("portable")])
def test_array_calls_are_short_enough_for_the_excel_add_in_to_enter_again(name):
    # VBA's FormulaArray takes 255 characters, counted in R1C1 form, which may be a little longer.
    cells = [cell for sheet in openpyxl.load_workbook(TEMPLATES[name].path) for row in sheet for cell in row]
    arrays = [cell.value.text for cell in cells if isinstance(cell.value, ArrayFormula)]
    assert [text for text in arrays if "TEU_" in text and len(text) > 240] == []


def test_every_book_has_a_builder():
    books = {path.stem for path in DIRECTORY.glob("[!~]*.xlsx") if len(path.suffixes) == 1}
    assert books == set(TEMPLATES)


@pytest.mark.slow
@every_template
def test_book_holds_no_error_and_prints_one_page_wide(template):
    values = Values(template.path)
    # A portable copy keeps the results of the calls that it cannot make, errors among them.
    assert [place for place in values.errors() if not place.startswith("TEU kept!")] == []
    for sheet in values.book:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.page_setup.fitToWidth in (None, 1)
    for title, curves in values.charts().items():
        for curve in curves:
            assert any(point is not None for point in curve.y), (title, curve.name)


@pytest.mark.slow
@every_template
def test_no_array_formula_covers_another_formula(template):
    """Each program would settle the clash in its own way."""
    covered = [
        f"{sheet.title}!{cell.coordinate}"
        for sheet in openpyxl.load_workbook(template.path)
        for first, block in sheet.array_formulae.items()
        if ":" in block
        for row in sheet[block]
        for cell in row
        if cell.data_type == "f" and cell.coordinate != first
    ]
    assert covered == []
