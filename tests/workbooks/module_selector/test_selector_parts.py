"""The list of parts, a part that the user picks, the user's own modules, and input that cannot be used.

Expected values are datasheets', Melcor's own selection for its worked example, and the heat balance.
"""

import re

import numpy as np
import pytest
from pytest import approx

import teu_xl
from tests.workbooks.module_selector.selector import (
    MELCOR_JOB,
    STATUSES,
    at_nominal_ambient,
    changed,
    line,
    parts,
    shipped,
    words,
)

MELCOR = "CP1.4-127-06L"
# That part's datasheet: Imax, Vmax, Qmax, ΔTmax, the rated hot side in °C, couples.
DATASHEET = (6.0, 15.4, 51.4, 67, 25, 127)
slow = pytest.mark.slow


@pytest.fixture(scope="module")
def melcor(tmp_path_factory):
    return changed(tmp_path_factory.mktemp("melcor"), **MELCOR_JOB, chosen_part="cp1.4 127 06l")


def test_the_list_is_that_of_teu_job_parts_and_each_part_is_in_balance():
    book = shipped()
    cases = [["load", "setpoint", "ambient"], [22, "15 °C", "25 °C"]]
    listed = teu_xl.call(
        "TEU_JOB_PARTS", "part", cases, [["r_sink", 0.15], ["max_voltage", 12], ["max_current", 6]]
    )
    assert list(parts(book)) == [name for (name,) in listed[1:13]]
    assert book["shown_part"] == listed[1][0]
    for module in at_nominal_ambient(book).values():
        assert module["t_hot"] == approx(25 + 0.15 * (22 + module["current"] * module["voltage"]))


def test_every_listed_part_keeps_the_limits_in_the_worst_case(melcor):
    assert len(parts(melcor)) == 12
    for part in parts(melcor).values():
        assert 1.1 * part["voltage"] < part["worst_voltage"] <= 12 and part["worst_current"] <= 6


def test_five_degrees_in_a_room_is_said_to_sweat(melcor):
    assert melcor["dew_point"] == approx(13.9, abs=0.05)  # psychrometric tables: 25 °C at 50%
    assert re.match("Caution: .* water will condense", melcor["dew_status"])


def test_chosen_part_runs_as_its_maker_says(melcor):
    assert melcor["shown_part"] == MELCOR
    assert melcor["held_current"] == approx(3.5, rel=0.1)
    assert melcor["held_voltage"] == approx(8.5, rel=0.1)


def test_the_load_lies_on_the_curve_of_heat_pumped(melcor):
    curve, point = melcor.charts()["Heat pumped by one module"]
    assert point.y == [22] and np.interp(point.x[0], curve.x, curve.y) == approx(22, rel=0.01)
    assert curve.x[-1] == approx(melcor["rated_i_max"])


@slow
@pytest.mark.parametrize(("order", "key"), [("least power", "power"), ("smallest size", "size")])
def test_the_list_is_sorted_as_asked(tmp_path, order, key):
    found = [part[key] for part in parts(changed(tmp_path, sort_by=order, max_width=50)).values()]
    if key == "size":
        found = [max(map(float, size.split(" × ")[:2])) for size in found]
    assert found == sorted(found) and found[0] < found[-1]


@slow
def test_the_whole_catalogue_is_run_through_a_ramping_job(tmp_path):
    job = {"load": 0, "t_cold": 25, "t_cycle": 95, "mass": 20, "ramp": 0.2, "ramp_unit": "K/s", "cycles": 5}
    book = changed(tmp_path, **job, r_sink=0.2, sort_by="least power", tolerance=0)
    assert book["shown_part"] == "TB-17-1.4-2.5 HT120"
    assert parts(book)[book["shown_part"]]["power"] == approx(3.04, abs=0.005)


@slow
def test_the_whole_catalogue_is_run_through_a_job_that_mostly_heats(tmp_path):
    ambients = {"t_hottest": 50, "hottest_share": 0.02, "t_coldest": -20, "coldest_share": 0.05}
    book = changed(tmp_path, load=0.3, t_cold=45, r_sink=0.2, **ambients)
    assert book["held_power"] < 0.1 and book["supply_current"] < 1


@slow
def test_unreadable_rows_are_marked_and_named_and_the_rest_are_listed(tmp_path, melcor):
    own = [
        ("Swapped", 6.0, 51.4, 15.4, 67),
        (),
        ("Mine*", *DATASHEET),
        ("Half", 3),
        ("Shop", 3, 15.4, 25.7, 83),
        (None, "6,0", 15.4, 51.4, 67),
        ("mine*", *DATASHEET),
        ("Wide", *DATASHEET, None, None, None, "wide"),
    ]
    book = changed(tmp_path, own=own, **MELCOR_JOB, look_in="My modules", chosen_part="Mine*")
    assert set(parts(book)) == {"Mine*", "My module 6"}
    assert (
        at_nominal_ambient(book)["Mine*"]["current"] == approx(melcor["held_current"]) == book["held_current"]
    )
    swapped, empty, sound, half, doubtful, unnamed, repeated, wide = (
        row[0] for row in book["own_checks"][:8]
    )
    assert "Are Vmax and Qmax swapped?" in swapped and "fill in Imax" in half and "Rename one" in repeated
    assert (empty, sound, unnamed) == (None, "OK", "OK") and "each size as a number" in wide
    assert re.match("Caution: .*No single stage reaches", doubtful)
    assert book["Status"].startswith("Caution: Swapped, in row 4 of My modules, is left out, with 3 more.")


@slow
def test_own_parts_join_the_catalogue_and_replace_its_part_of_the_same_number(tmp_path):
    first = shipped()["shown_part"]
    cascade = ("Two", 2.8, 15.3, 16.2, 85.5, None, None, 2, None, None, 30, 30, 6)
    book = changed(tmp_path, own=[cascade], load=1, t_cold=-35, max_width=30, max_voltage=None)
    assert parts(book)["Two"]["stages"] == 2 and parts(book)["Two"]["size"] == "30 × 30 × 6"
    assert {part["maker"] for part in parts(book).values()} > {"My modules"}
    assert first not in parts(changed(tmp_path, own=[(first.lower(), *DATASHEET)]))


@slow
def test_a_datasheet_from_teu_spec_can_be_pasted_as_it_is(tmp_path):
    (row,) = teu_xl.call("TEU_SPEC", "datasheet", 127, 1.4, 1.5, "50 °C")
    book = changed(
        tmp_path, own=[("Custom", *(cell or None for cell in row))], chosen_part="Custom", module_count=1
    )
    assert book["own_checks"][0][0] == book["module_status"] == "OK"
    assert book["held_current"] == approx(
        teu_xl.call("TEU_HOLD", "current", [row], 22, "15 °C", "25 °C", 0.15)
    )


@slow
def test_a_generic_part_can_be_reviewed_with_its_caution(tmp_path):
    book = changed(tmp_path, load=5, chosen_part="generic TEC1-12703")
    assert book["life_years"] > 0 and book["module_status"].startswith("Caution")
    assert line(book, "Select", "Part") == "generic TEC1-12703: 1 stage (your choice)"


@slow
def test_the_ways_out_that_are_suggested_do_give_a_part(tmp_path):
    job = {**MELCOR_JOB, "load": 40, "r_sink": 0.2}
    book = changed(tmp_path, **job)
    sink = re.search(r"No part fits. The nearest .* of ([\d.]+) K/W or less.* Try auto", book["Status"])[1]
    assert not parts(book)
    assert parts(changed(tmp_path, **job | {"r_sink": float(sink)}))
    assert parts(changed(tmp_path, **job | {"module_count": "auto", "r_sink": 0.15}))


@slow
@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({**MELCOR_JOB, "r_sink": 2}, r"No part fits. The nearest .* shortfall is [\d.]+ K"),
        ({"box_length": 300}, "An insulated box”: fill in all its cells"),
        ({"sun_irradiance": 800}, "“Sunshine on that box” needs a box"),
        ({"load": "22 W"}, "“Heat load”: type a plain number"),
        ({"module_count": "many"}, "“Modules”: type auto, or a whole number"),
        ({"look_in": "My modules"}, "My modules is empty"),
        ({"chosen_part": "TEC9"}, "'TEC9', which is not in the catalogue"),
        ({"drive": "PWM"}, "“Drive”.*“Supply voltage”"),
        ({"module_count": 4, "series": 3}, "“Modules in series” must divide “Modules”"),
        ({"module_count": 2, "series": 2, "spares": 1}, "“Spare strings” .* Raise “Modules”"),
    ],
)
def test_impossible_input_gives_words_and_no_results(tmp_path, inputs, expected):
    book = changed(tmp_path, **inputs)
    assert re.search(expected, book["verdict"]) and not book["verdict"].startswith(("OK", "Caution"))
    assert book["life_years"] == book["supply_current"] == line(book, "Select", "Supply") == "–"
    assert not any(book[name].startswith("OK") for name in STATUSES[1:4])
    assert {(place.split("!")[0], code) for place, code in book.errors().items()} == {("Working", "#N/A")}
    assert all(y is None for curve in book.charts()["Survival"] for y in curve.y)
    assert [
        text for _, text in words(book) if re.search(r"\d K \(|[a-z]_[a-z]", text.replace("teu_xl", ""))
    ] == []


@slow
def test_a_chosen_part_beyond_a_limit_is_flagged_by_that_limits_label(tmp_path):
    book = changed(tmp_path, **MELCOR_JOB, chosen_part=MELCOR, max_voltage=5)
    assert re.search(r"needs 8\.\d+ V, which is more than “Module voltage, at most”", book["module_status"])
