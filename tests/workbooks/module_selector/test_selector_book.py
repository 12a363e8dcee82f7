"""What holds for the selector as a book: its size, its words, and the names that earlier releases offered."""

import re

import numpy as np
import openpyxl
import pytest
from pytest import approx

from tests.hosts.headless.books import RELEASED
from tests.workbooks.books import Values, locate, xml_parts
from tests.workbooks.module_selector.selector import EXAMPLES, MELCOR_JOB, STATUSES, changed, shipped, words
from teu_xl.templates import TEMPLATES

DOCUMENTED = {"Parts", "Ranking", "shown_part", "life_years", "verdict", "Status"}


@pytest.fixture(scope="module")
def formulas():
    book = openpyxl.load_workbook(TEMPLATES["module-selector"].path)
    cells = [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    return {cell: getattr(cell.value, "text", cell.value) for cell in cells}


def test_it_is_a_thin_view(formulas):
    visible = [sheet.title for sheet in shipped().book if sheet.sheet_state == "visible"]
    assert visible == ["Select", "Details", "Results", "Report", "My modules", "Catalogue"]
    assert len(formulas) <= 1250
    assert sum(len(re.findall(r"TEU_JOB\w*\(", formula)) for formula in formulas.values()) <= 16


def test_its_formulas_keep_excels_limits_and_read_no_number_from_text(formulas):
    for cell, formula in formulas.items():
        assert len(formula) <= 8192, cell
        assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', formula)), cell
        # TEXT's formats differ from one language to another.
        assert not re.search(r"\bTEXT\(", formula), cell
        if "TEU_" in formula:
            assert cell.parent.sheet_state == "hidden" and cell.coordinate not in cell.parent.merged_cells


def test_the_untouched_book_has_no_caution():
    assert shipped()["verdict"] == "OK: no cautions."
    assert all(shipped()[name].startswith("OK") for name in STATUSES)


@pytest.mark.parametrize("name", ["module-selector", *EXAMPLES])
def test_no_kelvin_or_bare_key_is_shown_and_every_life_has_its_warning(name):
    seen = words(shipped(name))
    assert [text for _, text in seen if re.search(r"[a-z]_[a-z]", text.replace("teu_xl", ""))] == []
    assert [text for _, text in seen if re.search(r"[2-4]\d\d(\.\d+)? K\b(?!/)|\.\d{6}", text)] == []
    warned = {sheet for sheet, text in seen if "good to a factor of a few" in text}
    assert {sheet for sheet, text in seen if re.search(r"B10", text)} <= warned


@pytest.mark.parametrize("name", ["module-selector", *EXAMPLES])
def test_survival_reads_the_same_everywhere(name):
    found = [re.findall(r"[\d. to]+% survive", text) for _, text in words(shipped(name))]
    assert sum(map(len, found)) >= 2 and len({each.strip() for some in found for each in some}) == 1


def test_each_chart_has_its_units_on_its_axes():
    charts = xml_parts(TEMPLATES["example-box"].path, "xl/charts/chart")
    titles = [[axis.findtext("{*}title//{*}t") for axis in chart.iter("{*}valAx")] for chart in charts]
    assert ["Time, min", "Distance from the setpoint, K"] in titles
    assert all(all(axes[:2]) for axes in titles)


def test_it_keeps_the_names_that_release_2_offered():
    then = Values(RELEASED / "module-selector-0.2.xlsx")
    sheets = {name: locate(then.book, name)[0] for name in then.book.defined_names}
    offered = {
        name for name, sheet in sheets.items() if sheet.sheet_state == "visible" and sheet.title != "Curves"
    }
    assert len(offered) > 70
    assert offered | DOCUMENTED <= shipped().book.defined_names.keys()
    for name in ("Ranking", "my_modules"):
        assert np.shape(shipped()[name]) == np.shape(then[name])


@pytest.mark.slow
def test_those_names_keep_their_meaning_for_the_same_part_and_job(tmp_path):
    job = {
        **MELCOR_JOB,
        "module_count": 2,
        "r_cold": 0.1,
        "supply_voltage": 12,
        "r_sink": 0.08,
        "t_hottest": 35,
    }
    job |= {"hottest_share": 0.2, "box_length": 200, "box_width": 100, "box_height": 100, "box_wall": 30}
    job |= {"chosen_part": "TEC1-12706", "mass": 300}
    now = changed(tmp_path, **job)
    then = changed(tmp_path, RELEASED / "module-selector-0.2.xlsx", **job)
    same = ["dew_point", "coldest_face", "box_outside", "drive_voltage", "life_years"]
    same += [f"rated_{key}" for key in ("i_max", "v_max", "q_max", "dt_max")]
    same += ["cooling_seconds", "held_current", "held_t_hot", "held_mttf", "start_current"]
    assert {name: now[name] for name in same} == approx({name: then[name] for name in same}, rel=1e-4)
    assert (now["supply_kind"], now["shown_part"]) == (then["supply_kind"], then["shown_part"])


@pytest.mark.slow
def test_the_first_releases_results_keep_their_numbers_for_its_part(tmp_path):
    then = Values(RELEASED / "module-selector.xlsx")
    now = changed(tmp_path, **MELCOR_JOB, chosen_part=then["shown_part"])
    names = [name for name in then.book.defined_names if name.startswith(("held_", "rated_"))]
    assert len(names) == 11
    assert {name: now[name] for name in names} == approx({name: then[name] for name in names}, rel=1e-6)
