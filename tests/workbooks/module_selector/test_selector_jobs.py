"""Whole jobs: the examples, a review of a design, and what their inputs change.

Loads and lives are worked out again here, from the equations in docs/loads.md and docs/life.md.
"""

import math
import random
import re

import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import teu_xl
from tests.hosts.headless import books
from tests.workbooks.module_selector.selector import (
    EXAMPLES,
    MELCOR_JOB,
    STATUSES,
    alternative,
    changed,
    line,
    operating_point,
    parts,
    shipped,
    words,
)
from teu_xl.templates import TEMPLATES

SIGMA = 5.670374e-8
REVIEW = {
    **{"chosen_part": "TEC1-12706", "module_count": 4, "supply_voltage": 12, "drive": "thermostat"},
    **{"load": 60, "t_cold": 5, "t_ambient": 30, "r_sink": 0.08, "r_cold": 0.05},
}
slow = pytest.mark.slow


def life_in_years(faces, cycles_a_day=0, swing=1, modules=1):
    """Until a tenth have worn out. `faces` pairs °C with shares of the time; random failures add little."""
    pace = sum(share * math.exp(-0.55 / 8.617333e-5 * (1 / (t + 273.15) - 1 / 298.15)) for t, share in faces)
    scale = 68_000 / math.gamma(1 + 1 / 3.6) * (70 / swing) ** 1.8

    def hazard(hours):
        return math.log(2) * (hours * pace / 9.9e5) ** 3 + (cycles_a_day * hours / 24 / scale) ** 3.6

    return brentq(lambda hours: modules * hazard(hours) + math.log(0.9), 1, 1e7) / 8760


def substance(key, name):
    return teu_xl.call("TEU_SUBSTANCE", key, name)


def upper_life(words):
    return float(words.split(" to ")[-1])


@pytest.mark.parametrize("name", ["module-selector", *EXAMPLES])
def test_each_ends_in_a_part_a_supply_and_a_life_within_its_limits(name):
    book = shipped(name)
    assert all(book[status].startswith(("OK", "Caution")) for status in STATUSES)
    first = parts(book)[book["shown_part"]]
    assert first["life_low"] < first["life"] == approx(book["life_years"])
    assert first["voltage"] <= first["worst_voltage"] <= book["drive_voltage"] * (1 + 1e-9)
    assert first["current"] <= first["worst_current"] == approx(book["supply_current"])
    assert first["worst_voltage"] <= (book["max_voltage"] or math.inf)
    assert first["worst_current"] <= (book["max_current"] or math.inf)
    assert book["supply_power"] == approx(
        (first["count"] - book["spares"] * first["series"]) * book["drive_voltage"] * book["supply_current"]
    )
    assert re.match(r"[\d.]+ to [\d.]+ years", line(book, "Select", "B10 life"))


def test_an_arctic_job_runs_from_the_command_line_through_to_the_report(tmp_path):
    inputs = ("--set", "t_coldest=-40", "--set", "coldest_share=0.05")
    book = TEMPLATES["module-selector"].path
    done = books.run("calc", book, *inputs, "--show", "Report", "-o", tmp_path / "out.xlsx")
    assert done.returncode == 0
    for expected in (
        r"Part +\S+.* stage",
        r"Supply +[\d.]+ V, [\d.]+ A",
        r"B10 life +[\d.]+ to [\d.]+ years",
    ):
        assert re.search(expected, done.stdout)


@slow
def test_nothing_happens_at_250_kelvin_and_jobs_run_from_minus_40_to_85(tmp_path):
    above, below = (changed(tmp_path, **MELCOR_JOB, t_coldest=t, coldest_share=0.01) for t in (-23, -25))
    assert below["shown_part"] == above["shown_part"]
    assert below["life_years"] == approx(above["life_years"], rel=1e-3)
    wide = changed(tmp_path, load=0.5, t_cold=40, r_sink=0.5, t_coldest=-40, coldest_share=0.05, t_hottest=85)
    assert wide["module_status"] == "OK" and wide["supply_kind"] == "cool and heat"
    assert operating_point(wide, "Maximum ambient")["t_hot"] > 85 and " HT" in wide["shown_part"]


def test_the_laser_falls_short_of_its_service_life_and_says_why():
    book = shipped("example-laser")
    nominal, hottest = (operating_point(book, f"{end} ambient") for end in ("Nominal", "Maximum"))
    assert hottest["t_hot"] == approx(70 + 2 * (0.3 + hottest["power"]))
    faces = [(25, 0.1), (nominal["t_hot"], 0.85), (hottest["t_hot"], 0.05)]
    assert book["life_years"] == approx(life_in_years(faces), rel=0.01)
    assert book["supply_kind"] == "cool and heat"
    assert re.search(r"too short: .* 20-year service life.* lower ambient", book["verdict"])


def test_the_box_pulls_down_as_a_simulation_does_and_says_what_that_assumes():
    book = shipped("example-box")
    area = 2 * (0.5 * 0.35 + 0.5 * 0.3 + 0.35 * 0.3)
    leak = area / (0.05 / substance("conductivity", "polyurethane foam") + 0.1)
    assert operating_point(book, "Maximum ambient")["load"] == approx(28 * leak)

    def cooling(_, state):
        (inside,) = state

        def settled(heat):
            return (
                teu_xl.call("TEU_DRIVE", "t_cold", book["shown_part"], heat, 12, 305.15, 0.2, 1, 0.3) - inside
            )

        return [
            (leak * (305.15 - inside) - brentq(settled, 1, 60)) / (2 * substance("specific_heat", "water"))
        ]

    simulated = solve_ivp(cooling, (0, book["cooling_seconds"]), [305.15], rtol=1e-5)
    assert simulated.y[0, -1] == approx(277.15, abs=0.05)
    curve = book.charts()["Pull-down and warm-up"][0]
    assert (curve.y[0], curve.y[-1], curve.x[-1]) == approx((28, 0, book["cooling_seconds"] / 60))
    assert line(book, "Report", "Pull-down time").startswith("Pull-down from 32 °C in ")
    assert "steady 12 V each, with the start-up current not limited" in line(book, "Report", "Pull-down time")


@slow
def test_the_box_sweats_outside_only_with_a_thin_wall_in_damp_air(tmp_path):
    assert "The outside of the box stays dry" in shipped("example-box")["dew_status"]
    thin = changed(tmp_path, "example-box", box_wall=15, humidity=0.9)
    assert "condense on the outside of the box" in thin["dew_status"]


def test_a_life_says_what_it_leaves_out_and_what_no_maker_promises():
    for sheet in ("Select", "Results", "Report"):
        wet, sealed, short = (
            line(shipped(f"example-{name}"), sheet, "B10 life") for name in ("box", "camera", "laser")
        )
        assert "Corrosion" in wet and "much sooner" in wet and "Corrosion" not in sealed
        assert "No maker promises more than 30 years" in sealed and "No maker" not in short


def test_the_report_gives_fit_as_a_range_with_wear_out_and_also_without():
    book = shipped("example-laser")
    found = re.match(
        r"([\d,.]+) to ([\d,.]+) FIT with wear-out.*; ([\d.]+) FIT", line(book, "Report", "Failure rate")
    )
    worn, high, unworn = (float(number.replace(",", "")) for number in found.groups())
    survival = float(re.search(r"([\d.]+)% survive", line(book, "Report", "Survival"))[1]) / 100
    assert worn == approx(-math.log(survival) / (20 * 8760) * 1e9, rel=0.1)
    assert unworn < worn / 10 and high > 10 * worn


def test_a_life_that_only_the_upper_estimate_reaches_is_not_called_ok():
    book = shipped("example-chiller")
    assert book["job_life_low_years"] < book["service_years"] < book["life_years"]
    assert re.match("Caution: Only the upper estimate .* life test", book["verdict"])


def test_the_camera_needs_stages_and_its_load_is_the_sum_of_its_sources():
    book = shipped("example-camera")
    wires = 24 * substance("conductivity", "copper") * math.pi * 25e-6**2 * 65 / 0.01
    radiation = 0.9 * SIGMA * 8e-4 * (298.15**4 - 233.15**4)
    assert book["nominal_load"] == approx(1.2 * (0.5 + wires + radiation), rel=1e-5)
    assert all(part["stages"] >= 2 for part in parts(book).values())


def test_the_cycler_keeps_its_ramps_and_wears_out_by_cycling():
    book = shipped("example-cycler")
    lost = 35e-4 * (10 * 70 + 0.9 * SIGMA * (368.15**4 - 298.15**4))
    heating, cooling = (operating_point(book, f"End of {ramp} ramp") for ramp in ("heating", "cooling"))
    assert heating["current"] < 0 and heating["load"] == approx(-0.05 * 900 - lost, rel=1e-5)
    assert book["cooling_seconds"] < 40 and book["heating_seconds"] < 40
    assert book["rated_t_max"] - 273.15 > heating["t_cold"] > 95
    faces = [(25, 2 / 3), (55, 0.7 / 3), (95, 0.3 / 3)]
    swing = heating["t_cold"] - cooling["t_cold"]
    assert book["life_years"] == approx(life_in_years(faces, 120, swing), rel=0.01)
    assert book["cycles_in_life"] == approx(book["life_years"] * 365 * 120, rel=0.05)
    assert book["life_cause"] == "thermal cycling"


@slow
def test_the_cycler_follows_its_ramp_and_the_users_own_data(tmp_path):
    book = shipped("example-cycler")
    better = changed(tmp_path, "example-cycler", cycling_mean=680_000, cycling_swing=70)
    assert better["cycles_to_failure"] == approx(10 * book["cycles_to_failure"])
    assert "built for cycling" in book["life_status"] and "built for cycling" not in better["life_status"]
    too_fast = changed(tmp_path, "example-cycler", ramp=5, module_count=1)
    assert not parts(too_fast) and "more time for the ramp" in too_fast["verdict"]


def test_the_cabinet_takes_the_sun_and_is_only_cooled_in_strings_on_48_volts():
    book = shipped("example-cabinet")
    faces = (0.64 * 0.44, 0.44 * 0.34, 0.34 * 0.64)
    conductance = 1 / (0.02 / substance("conductivity", "polyurethane foam") + 0.1)
    # The sun raises the outer surface by 0.7 × 1000 / 10 K, over the largest outline that a box can show.
    sun, walls = 70 * conductance * math.hypot(*faces), 2 * sum(faces) * conductance
    hottest, coldest = (operating_point(book, case) for case in ("Maximum ambient", "Minimum ambient: idle"))
    assert (hottest["load"], book["case_loads"][0][0]) == approx((60 + 15 * walls + sun, 60 - 55 * walls))
    assert (coldest["current"], book["supply_kind"]) == (0, "cool")
    assert coldest["load"] == coldest["t_cold"] == coldest["t_hot"] == "–"
    first = parts(book)[book["shown_part"]]
    assert first["series"] > 1 and first["series"] * book["drive_voltage"] == approx(48)
    assert book["drive_voltage"] < book["rated_v_max"] and book["verdict"].startswith("OK")


@slow
def test_the_chiller_works_with_a_string_dead_and_says_whether_the_spare_pays(tmp_path):
    book = shipped("example-chiller")
    first = parts(book)[book["shown_part"]]
    assert "1 string may fail" in line(book, "Report", "Wiring") and "1 string failed" in line(
        book, "Report", "Worst case"
    )
    working = first["count"] - first["series"]
    bare = changed(
        tmp_path,
        "example-chiller",
        chosen_part=book["shown_part"],
        spares=0,
        module_count=working,
        series=first["series"],
    )
    without = alternative(book, "Without spare strings")
    assert (without["count"], without["power"]) == (working, approx(bare["held_power"]))
    assert upper_life(without["life"]) == approx(bare["life_years"], rel=0.05)
    # A dead string still conducts heat, so the rest work harder than they would alone.
    assert book["supply_current"] > bare["supply_current"]
    pays = "pays" if book["life_years"] > bare["life_years"] / 0.9 else "brings no sure gain"
    assert line(book, "Report", "Spares").startswith(f"The spare {pays}: ")


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    return changed(tmp_path_factory.mktemp("review"), **REVIEW)


def test_a_review_finds_the_worst_case_short_and_the_thermostat_costly(review):
    assert re.match(r"The part does not fit. In the worst case .* shortfall is [\d.]+ K", review["verdict"])
    assert "The thermostat costs most of the life" in review["verdict"]
    point = operating_point(review, "Nominal ambient")
    assert (point["current"], point["power"], point["duty"]) == approx((4.0766, 178.89, 0.9142), rel=1e-3)
    assert point["worst_current"] == "–" and point["shortfall"] > 0
    drives = [
        alternative(review, label)
        for label in ("Regulated current", "Unfiltered PWM on 12 V", "Thermostat on 12 V")
    ]
    assert [each["power"] for each in drives] == approx([120.72, 180.68, 178.89], rel=1e-3)
    lives = [upper_life(each["life"]) for each in drives]
    assert lives[0] > lives[1] > lives[2] and lives[0] > 2 * lives[2]
    assert line(review, "Report", "Supply").startswith("12 V. It cannot be sized")


@slow
def test_the_sink_that_the_review_proposes_is_just_enough(review, tmp_path):
    sink = float(re.search(r"resistance of ([\d.]+) K/W or less", review["verdict"])[1])
    assert changed(tmp_path, **REVIEW | {"r_sink": sink})["module_status"].startswith(("OK", "Caution"))
    assert changed(tmp_path, **REVIEW | {"r_sink": 1.02 * sink})["verdict"].startswith(
        "The part does not fit"
    )


@slow
def test_the_count_that_a_review_proposes_fits(tmp_path):
    job = {**MELCOR_JOB, "load": 40, "r_sink": 0.1, "chosen_part": "CP1.4-127-06L"}
    count = re.search(r"with (\d+) modules", changed(tmp_path, **job)["verdict"])[1]
    assert changed(tmp_path, **job | {"module_count": int(count)})["module_status"] == "OK"


@slow
def test_a_book_in_fahrenheit_speaks_fahrenheit(review, tmp_path):
    book = changed(tmp_path, **REVIEW | {"temperature_unit": "F", "t_cold": 41, "t_ambient": 86})
    assert book["life_years"] == approx(review["life_years"])
    ours, theirs = (operating_point(each, "Nominal ambient") for each in (book, review))
    assert (ours["t_hot"], ours["shortfall"]) == approx(
        (32 + 1.8 * theirs["t_hot"], 1.8 * theirs["shortfall"])
    )
    too_hot = changed(
        tmp_path, temperature_unit="°F", t_cold=41, t_ambient=158, chosen_part="TEC1-12706", module_count=1
    )
    for each in (book, too_hot):
        said = [text for sheet, text in words(each) if sheet in ("Select", "Results", "Report")]
        assert [text for text in said if re.search(r"\d °C|\d K\b(?!/)", text)] == []


@slow
def test_a_hot_case_shortens_the_life_to_about_three_years_in_any_unit(tmp_path):
    book = changed(tmp_path, load=0.3, t_cold=77, t_ambient=158, r_sink=2, temperature_unit="F")
    assert 2.5 < book["life_years"] < 3.6
    assert book["held_t_hot"] == approx(158 + 1.8 * 2 * (0.3 + book["held_power"]))


@slow
def test_a_warm_object_limits_the_life_and_a_part_may_heat_it(tmp_path):
    book = changed(tmp_path, load=10, t_cold=55, r_sink=0.3, chosen_part="CP2-127-06L")
    assert book["held_current"] < 0 and book["module_status"] == "OK"
    lives = [book["life_years"], *(part["life"] for part in parts(book).values())]
    assert lives == approx([life_in_years([(55, 1)])] * 13, rel=0.01)


@slow
def test_switching_on_cycles_the_hot_side_too_and_a_liquid_adds_its_heat(tmp_path):
    book = changed(tmp_path, load=2, t_cold=25, r_sink=0.8, flow=0.05, t_inlet=28, cycles=500)
    water = substance("density", "water") * substance("specific_heat", "water")
    assert book["nominal_load"] == approx(2 + 0.05e-3 / 60 * water * 3)
    face = book["held_t_hot"]
    assert book["life_years"] == approx(life_in_years([(face, 1)], 500, face - 25), rel=0.02)


@slow
def test_a_cycles_swing_is_that_of_the_cold_side_and_not_of_the_object(tmp_path):
    job = {"load": 60, "t_cold": 30, "t_ambient": 40, "r_sink": 0.05, "r_cold": 0.2, "module_count": 4}
    book = changed(tmp_path, **job, cycles=500)
    assert book["life_years"] == approx(life_in_years([(book["held_t_hot"], 1)], 500, 22, 4), rel=0.01)
    assert "swing of either side is 22 K" in line(book, "Results", "Thermal cycling")


@slow
def test_frost_is_foreseen_from_the_frost_point(tmp_path):
    book = changed(tmp_path, load=1, t_cold=-9.5, humidity=0.09)
    assert book["dew_point"] == approx(-9, abs=0.3)
    assert re.match("Caution: .*below the frost point .* frost will form", book["verdict"])


@slow
def test_a_supply_that_is_far_too_high_is_still_reported_and_a_lower_one_advised(tmp_path):
    job = {"load": 1, "t_cold": 15, "r_sink": 2, "mass": 500}
    book = changed(tmp_path, **job, supply_voltage=12)
    assert line(book, "Report", "Supply").startswith("12 V, ")
    voltage = re.search(r"above its Vmax. Use a supply or a step-down driver of ([\d.]+) V", book["verdict"])[
        1
    ]
    lower = changed(tmp_path, **job, chosen_part=book["shown_part"], supply_voltage=float(voltage))
    assert "Vmax" not in lower["verdict"] and lower["module_status"] == "OK"


@slow
def test_the_series_that_is_proposed_leaves_each_module_the_voltage_that_it_needs(tmp_path):
    job = {"t_ambient": 40, "t_hottest": 55, "t_cold": 25, "load": 50, "r_sink": 0.08, "r_cold": 0.1}
    book = changed(tmp_path, **job, supply_voltage=24)
    series = int(re.search(r"Set “Modules in series” to (\d+)", book["supply_status"])[1])
    assert series * book["job_worst_voltage"] <= 24
    wired = changed(tmp_path, **job, supply_voltage=24, series=series)
    assert "Vmax" not in wired["verdict"] and wired["life_years"] > 0


@slow
def test_a_design_that_the_load_helps_to_heat_asks_for_the_lowest_load(tmp_path):
    job = {"t_ambient": 20, "t_cold": 60, "load": 20}
    book = changed(tmp_path, **job)
    assert "Give the “Lowest heat load”" in book["verdict"] and "999" not in line(
        book, "Report", "Worst case"
    )
    assert not line(book, "Select", "Power").startswith("-")
    safe = changed(tmp_path, **job, lowest_load=0)
    point = operating_point(safe, "Lowest load")
    assert (point["load"], point["share"]) == (0, 0) and safe["supply_current"] >= -point["current"] > 0
    assert safe["module_status"] == safe["supply_status"] == "OK"


@slow
def test_a_spare_is_not_advised_where_the_table_shows_that_it_would_not_help(tmp_path):
    book = changed(tmp_path, **REVIEW | {"r_sink": 0.0659, "switches_per_day": 10, "service_years": 10})
    assert (
        book["life_cause"] == "random failures" and alternative(book, "With a spare string")["meets"] != "yes"
    )
    assert "too short" in book["life_status"] and "spare" not in book["life_status"]


@slow
def test_the_wiring_that_is_proposed_keeps_a_count_that_the_user_gave(tmp_path):
    book = changed(tmp_path, "example-cabinet", module_count=8, series=None, chosen_part="Frost-74")
    assert "48 V on each module, which is above its Vmax. Set “Modules in series” to 4, or" in book["verdict"]


@slow
def test_the_ratings_are_those_of_a_case_in_which_the_cooler_is_on(tmp_path):
    book = changed(tmp_path, load=0, t_cold=60, surface_area=100, t_coldest=0, coldest_share=0.1, hours_on=8)
    assert book["supply_kind"] == "heat"
    assert book["design_t_hot"] - 273.15 == approx(operating_point(book, "Nominal ambient")["t_hot"])


@slow
def test_a_job_with_no_load_is_told_so_and_nothing_else(tmp_path):
    book = changed(tmp_path, load=0, t_cold=4, supply_voltage=12)
    assert book["verdict"] == "Caution: With no load, any part will do. Add the leaks on Details."
    assert re.search(r"above its Vmax. Use a supply or a step-down driver of [\d.]+ V", book["supply_status"])


@slow
@pytest.mark.parametrize("seed", range(4))
def test_the_book_hands_the_model_the_job_that_was_typed(tmp_path, seed):
    chance = random.Random(seed)
    load, low, high, hours = (
        chance.uniform(1, 20),
        chance.uniform(-40, 10),
        chance.uniform(30, 45),
        chance.uniform(4, 20),
    )
    typed = {"load": load, "t_coldest": low, "coldest_share": 0.2, "t_hottest": high, "hours_on": hours}
    drive, code = chance.choice([("regulated", "dc"), ("PWM", "pwm"), ("thermostat", "on-off")])
    typed |= {"drive": drive, "supply_voltage": 12, "series": 2, "module_count": 4, "spares": seed % 2}
    typed |= {"tolerance": 0.05, "cycles": 3, "switches_per_day": 20, "ageing_hours": 5e4, "t_ageing": 60}
    book = changed(tmp_path, **typed, chosen_part="CP1.4-127-06L", r_sink=0.05, r_cold=0.02, t_cold=20)
    cases = [["load", "setpoint", "ambient", "share"]]
    for ambient, share in ((low, 0.2), (25, 0.7), (high, 0.1)):
        cases += [
            [load, 293.15, ambient + 273.15, share * hours],
            [0, "off", ambient + 273.15, share * (24 - hours)],
        ]
    settings = {"r_sink": 0.05, "r_cold": 0.02, "drive": code, "supply": 12, "series": 2, "count": 4}
    settings |= {"spares": seed % 2, "tolerance": 0.05, "cycles_per_day": 3, "switches_per_day": 20}
    settings |= {"ageing_median": 5e4, "ageing_temperature": 333.15, "max_voltage": 12, "max_current": 6}
    keys = [["life_years", "fits"]]
    ((life, fits),) = teu_xl.call("TEU_JOB", keys, "CP1.4-127-06L", cases, [*map(list, settings.items())])
    assert book["life_years"] == approx(life) and (book["module_status"] == "OK") == fits


@slow
def test_a_switched_supply_that_defeats_the_module_is_explained_and_has_no_shortfall(tmp_path):
    job = {
        "load": 3,
        "t_cold": 15,
        "r_sink": 1.6,
        "supply_voltage": 12,
        "drive": "thermostat",
        "module_count": 1,
    }
    book = changed(tmp_path, **job, chosen_part="CP1.4-127-06L")
    assert re.search(
        "heats the heat sink so much.* with a regulated drive.* lower supply voltage", book["verdict"]
    )
    assert operating_point(book, "Nominal ambient")["shortfall"] == "–"
