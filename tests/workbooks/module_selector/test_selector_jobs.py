"""Whole jobs: the four examples, and what their inputs change.

Loads and lives are worked out again here, from the equations in docs/loads.md and docs/life.md.
"""

import math
import re

import openpyxl
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import teu_xl
from tests.workbooks.module_selector.selector import STATUSES, changed, operating_point, parts, shipped, words
from teu_xl.templates import TEMPLATES

EXAMPLES = ("example-laser", "example-box", "example-camera", "example-cycler")
SIGMA = 5.670374e-8


def life_in_years(faces, cycles_a_day=0, swing=1):
    """Until a tenth have worn out. `faces` pairs °C with shares of the time; random failures add little."""
    pace = sum(share * math.exp(-0.55 / 8.617333e-5 * (1 / (t + 273.15) - 1 / 298.15)) for t, share in faces)
    scale = 68_000 / math.gamma(1 + 1 / 3.6) * (70 / swing) ** 1.8

    def hazard(hours):
        return math.log(2) * (hours * pace / 9.9e5) ** 3 + (cycles_a_day * hours / 24 / scale) ** 3.6

    return brentq(lambda hours: hazard(hours) + math.log(0.9), 1, 1e7) / 8760


@pytest.mark.parametrize("name", ["module-selector", *EXAMPLES])
def test_each_ends_in_a_part_and_a_life_within_its_limits(name):
    book = shipped(name)
    assert all(book[status].startswith(("OK", "Caution")) for status in STATUSES)
    first = parts(book)[book["shown_part"]]
    assert first["life"] == approx(book["life_years"], rel=0.05)
    assert first["voltage"] <= book["drive_voltage"] <= book["max_voltage"]
    assert first["current"] <= book["supply_current"] <= book["max_current"]


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_no_kelvin_or_bare_key_is_shown_and_every_life_has_its_warning(name):
    seen = words(shipped(name))
    assert [text for _, text in seen if re.search(r"[a-z]_[a-z]", text.replace("teu_xl", ""))] == []
    assert [text for _, text in seen if re.search(r"\d{3}(\.\d+)? K\b|(face|[Aa]ir|bject), K$", text)] == []
    warned = {sheet for sheet, text in seen if "good to a factor of a few" in text}
    assert {sheet for sheet, text in seen if re.search(r"[Ll]ife\b", text)} <= warned


def test_the_book_makes_at_most_100_calls():
    cells = [
        cell
        for sheet in openpyxl.load_workbook(TEMPLATES["module-selector"].path)
        for r in sheet
        for cell in r
    ]
    formulas = [getattr(cell.value, "text", cell.value) for cell in cells if cell.data_type == "f"]
    assert 50 < sum(len(re.findall(r"TEU_\w+\(", formula)) for formula in formulas) <= 100


@pytest.mark.slow
def test_the_laser_falls_short_and_is_told_what_must_change(tmp_path):
    book = shipped("example-laser")
    usual, hottest = (operating_point(book, f"{air} air") for air in ("Usual", "Hottest"))
    assert hottest["t_hot"] == approx(70 + 2 * (0.3 + hottest["power"]))
    faces = [(25, 0.1), (usual["t_hot"], 0.85), (hottest["t_hot"], 0.05)]
    assert book["life_years"] == approx(life_in_years(faces), rel=0.01)
    assert book["supply_kind"] == "cool and heat"
    cooler = int(re.search(r"falls short of 20 years.* must run (\d+) K cooler", book["verdict"])[1])
    mended = changed(tmp_path, "example-laser", t_ambient=40 - cooler, t_hottest=70 - cooler)
    assert mended["life_years"] >= 20 and mended["life_status"].startswith("OK")


@pytest.mark.slow
def test_the_box_pulls_down_as_a_simulation_does_and_its_chart_is_in_the_tables_unit():
    book = shipped("example-box")
    leak = (
        2
        * (0.5 * 0.35 + 0.5 * 0.3 + 0.35 * 0.3)
        / (0.05 / substance("conductivity", "polyurethane foam") + 0.1)
    )
    assert operating_point(book, "Hottest air")["load"] == approx(28 * leak)

    def cooling(_, state):
        (inside,) = state

        def settled(heat):
            return (
                teu_xl.call("TEU_DRIVE", "t_cold", book["shown_part"], heat, 12, 305.15, 0.2, 1, 0.3) - inside
            )

        return [
            (leak * (305.15 - inside) - brentq(settled, 1, 60)) / (2 * substance("specific_heat", "water"))
        ]

    assert solve_ivp(cooling, (0, book["cooling_seconds"]), [305.15], rtol=1e-5).y[0, -1] == approx(
        277.15, abs=0.05
    )
    curve = book.charts()["Getting there"][0]
    assert (curve.y[0], curve.y[-1]) == approx((32, 4))
    assert (
        curve.x[-1]
        == approx(book["cooling_seconds"] / 3600)
        == approx(book.row("Supply", "Cooling")[3], rel=0.05)
    )


def substance(key, name):
    return teu_xl.call("TEU_SUBSTANCE", key, name)


@pytest.mark.slow
def test_the_box_sweats_outside_only_with_a_thin_wall_in_damp_air(tmp_path):
    assert "The outside of the box stays dry" in shipped("example-box")["dew_status"]
    thin = changed(tmp_path, "example-box", box_wall=15, humidity=0.9)
    assert "The outside of the box will sweat" in thin["dew_status"]


@pytest.mark.slow
def test_the_camera_needs_stages_and_its_load_is_the_sum_of_its_sources():
    book = shipped("example-camera")
    wires = 24 * substance("conductivity", "copper") * math.pi * 25e-6**2 * 65 / 0.01
    radiation = 0.9 * SIGMA * 8e-4 * (298.15**4 - 233.15**4)
    assert book["usual_load"] == approx(1.2 * (0.5 + wires + radiation), rel=1e-5)
    assert all(part["stages"] >= 2 for part in parts(book).values())


@pytest.mark.slow
def test_the_cycler_keeps_its_ramps_and_wears_out_by_cycling():
    book = shipped("example-cycler")
    lost = 35e-4 * (10 * 70 + 0.9 * SIGMA * (368.15**4 - 298.15**4))
    heating = operating_point(book, "End of heating ramp")
    assert (heating["doing"], heating["load"]) == ("heating", approx(-0.05 * 900 - lost, rel=1e-5))
    assert book["cooling_seconds"] < 40 and book["heating_seconds"] < 40
    assert book["t_limit"] - 273.15 > heating["face"] > 95
    faces = [(25, 2 / 3), (55, 0.7 / 3), (95, 0.3 / 3)]
    assert book["life_years"] == approx(life_in_years(faces, 120, 40), rel=0.01)
    assert book["cycles_in_life"] == approx(book["life_years"] * 365 * 120, rel=0.05)
    assert book["life_cause"] == "thermal cycling"


@pytest.mark.slow
def test_the_cycler_follows_its_ramp_and_the_makers_data(tmp_path):
    book = shipped("example-cycler")
    better = changed(tmp_path, "example-cycler", cycling_mean=680_000, cycling_swing=70)
    assert better["cycles_to_failure"] == approx(10 * book["cycles_to_failure"])
    assert better["life_status"].startswith("OK")
    too_fast = changed(tmp_path, "example-cycler", ramp=5)
    assert not parts(too_fast) and "more time for the ramp" in too_fast["verdict"]


@pytest.mark.slow
def test_a_hot_case_shortens_the_life_to_about_three_years_in_any_unit(tmp_path):
    book = changed(tmp_path, load=0.3, t_cold=77, t_ambient=158, r_sink=2, temperature_unit="F")
    assert 2.5 < book["life_years"] < 3.6
    assert book["held_t_hot"] == approx(158 + 1.8 * 2 * (0.3 + book["held_power"]))


@pytest.mark.slow
def test_a_warm_object_limits_the_life_and_a_part_may_heat_it(tmp_path):
    book = changed(tmp_path, load=10, t_cold=55, r_sink=0.3, chosen_part="CP2-127-06L")
    assert book["held_current"] < 0 and book["module_status"] == "OK"
    lives = [book["life_years"], *(part["life"] for part in parts(book).values())]
    assert lives == approx([life_in_years([(55, 1)])] * 13, rel=0.01)


@pytest.mark.slow
def test_switching_on_cycles_the_sinks_face_too_and_a_liquid_adds_its_heat(tmp_path):
    book = changed(tmp_path, load=2, t_cold=25, r_sink=0.8, flow=0.05, t_inlet=28, cycles=500)
    water = substance("density", "water") * substance("specific_heat", "water")
    assert book["usual_load"] == approx(2 + 0.05e-3 / 60 * water * 3)
    face = book["held_t_hot"]
    assert book["life_years"] == approx(life_in_years([(face, 1)], 500, face - 25), rel=0.02)
