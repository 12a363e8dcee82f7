"""The designer's Specification sheet, and its cautions on legs and contacts."""

import math
import re

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests import reference
from tests.workbooks.books import Values, recalculated
from tests.workbooks.module_selector import selector
from teu_xl import call
from teu_xl.templates import TEMPLATES

DASH = "–"
STATUSES = ("specification_status", "spec_operating_status", "spec_life_status")


@pytest.fixture(scope="module")
def designer(tmp_path_factory):
    return lambda **inputs: recalculated("designer", tmp_path_factory.mktemp("designer"), **inputs)


def column(rows, number):
    """A column of a table whose values are merged three cells at a time."""
    return [row[1 + 3 * number] for row in rows]


def contact_cost(length_mm, couples=58):
    """The extra power of the default design, from the heat flows of its legs."""
    e, sigma, z = reference.properties("Z2.40", 280)

    def power(factor):
        def flows(current):
            return reference.couple((e, sigma / factor, z / factor), 260, 300, 10, current)

        return flows(brentq(lambda current: couples * flows(current)[0] - 2, 0.1, 3.5))[1]

    return power(1 + 2 * 2e-6 * sigma / (length_mm / 10)) / power(1) - 1


def test_the_shipped_sheet_specifies_the_shipped_design_on_one_page():
    book = Values(TEMPLATES["designer"].path)
    # 57.4 couples round up to 58, whose 116 legs need a grid of 11 × 11 at a pitch of 3.6 mm.
    assert column(book["spec_construction"], 0) == approx([58, 2, 4, 1.6, 39.6])
    assert book["spec_power"] == approx(book["spec_current"] * book["spec_voltage"])
    assert book["spec_power"] == approx(6.318, rel=0.1)
    assert book["spec_contact_cost"] == approx(contact_cost(4), rel=0.15)
    assert re.fullmatch(r"10 to (49|50)", book["spec_life_range"])
    assert (book["specification_status"], book["spec_operating_status"]) == ("OK", "OK")
    assert book["legs_status"].startswith("OK")
    assert book.book["Specification"].page_setup.fitToHeight in (None, 1)
    for number, (part,) in enumerate(book["spec_nearest_parts"], 1):
        assert column(book["spec_ratings"], number)[2] == approx(call("TEU_RATING", "q_max", part, 300))
        power = call("TEU_HOLD", "power", part, 2, 260, 300, 0)
        assert column(book["spec_operating_point"], number)[2] == approx(power)


@pytest.mark.slow
@pytest.mark.parametrize("stages", [1, 2])
def test_the_row_runs_in_the_selector_as_on_the_sheet(designer, tmp_path, stages):
    book = designer(spec_stages=stages, spec_leg_length=1.5, temperature_unit="°C", t_cold=-10, t_hot=35)
    (row,) = book["spec_row"]
    assert (row[5], row[7]) == (approx(35), stages)
    job = {"load": 2, "t_cold": -10, "t_ambient": 35, "r_sink": 0, "module_count": 1}
    pasted = selector.changed(tmp_path, own=[row], chosen_part=row[0], **job)
    assert pasted["own_checks"][0] == ["OK"]
    point = selector.operating_point(pasted, "Nominal ambient")
    assert (point["current"], point["power"]) == approx((book["spec_current"], book["spec_power"]))


@pytest.mark.slow
def test_a_design_from_limits_keeps_its_couples_and_shape_and_is_checked_against_them(designer):
    book = designer(spec_sheet="Limits", spec_stages=2, spec_leg_length=1, spec_gap=0.5)
    side = round(math.sqrt(10 / 4.56657), 2)
    assert column(book["spec_construction"], 0) == approx([40, side, 1, 0.5, 10 * (side + 0.5)])
    assert column(book["spec_construction"], 1) == approx([72, side, 1, 0.5, 13 * (side + 0.5)])
    assert book["spec_current"] > 2
    assert "exceeds a limit on the Limits sheet" in book["spec_operating_status"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("length", "costly", "small"), [(1, False, False), (0.4, True, False), (0.2, True, True)]
)
def test_short_legs_of_the_same_shape_cost_power_and_get_cautions(designer, length, costly, small):
    book = designer(leg_length=length, leg_side=math.sqrt(length))
    assert (contact_cost(length) > 0.1) == costly
    assert book["spec_contact_cost"] == approx(contact_cost(length), rel=0.15)
    assert book["one_stage_contact_cost"] == approx(contact_cost(length), rel=0.3)
    for words in (book["legs_status"], book["spec_operating_status"]):
        assert (words.startswith("Caution"), "Longer, wider legs" in words) == (costly, costly)
    assert ("No catalogue part" in book["legs_status"]) == small
    assert ("smallest in the catalogue" in book["specification_status"]) == small


@pytest.mark.slow
def test_no_contacts_cost_nothing(designer):
    book = designer(contact_resistance=0, leg_length=0.4, leg_side=0.6)
    assert [book["spec_contact_cost"], book["two_stages_contact_cost"]] == approx([0, 0], abs=1e-12)


@pytest.mark.slow
def test_a_design_at_full_current_needs_extra_couples(designer):
    book = designer(design_mode="q0_max", load=20)
    assert (book["spec_power"], book["spec_life_range"]) == (DASH, DASH)
    assert "Add extra couples" in book["spec_operating_status"]
    book = designer(design_mode="q0_max", load=20, spec_extra_couples=10)
    assert book["spec_couples1"] == math.ceil(1.1 * 160.217)
    assert book["spec_operating_status"] == "OK"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"t_cold": 220}, "status on the Design sheet"),
        ({"spec_sheet": "Limits", "max_power": 0.5}, "status on the Limits sheet"),
        ({"spec_sheet": "Modes"}, "Pick Design or Limits"),
        ({"spec_stages": 3}, "Pick 1 or 2 stages"),
        ({"spec_leg_length": 0}, "Leg length must be"),
        ({"spec_gap": "wide"}, "Gap between legs must be"),
        ({"spec_extra_couples": -5}, "Extra couples must be"),
        ({"contact_resistance": None}, "Contact resistance must be"),
        ({"spec_leg_length": 500}, "“Leg length” is 500 mm"),
    ],
)
def test_a_sheet_with_no_result_says_why_and_offers_no_row(designer, inputs, words):
    book = designer(**inputs)
    assert words in book["specification_status"]
    assert not any(book[name].startswith(("OK", "Caution")) for name in STATUSES)
    assert set(book["spec_row"][0]) == {DASH, None}
    assert not any(place.startswith("Specification") for place in book.errors())
