"""Loads, the dew point and substances, against makers' examples, psychrolib and sums done apart."""

import numpy as np
import psychrolib
import pytest

from teu_xl import call

BOX = (400, 250, 200, 40, "4 °C", "32 °C")
OUTER_AREA = 2 * (0.48 * 0.33 + 0.48 * 0.28 + 0.33 * 0.28)


def dew_point(celsius, humidity, *kind):
    return call("TEU_DEW_POINT", celsius + 273.15, humidity, *kind) - 273.15


@pytest.mark.parametrize(
    ("more", "resistance"),
    [
        ((), 0.04 / 0.035 + 0.1),
        (("Styrofoam", 25), 0.04 / 0.031 + 0.04),
        (("XPS",), 0.04 / 0.031 + 0.1),
        (("EPS",), 0.04 / 0.0355 + 0.1),
        (("polystyrene",), 0.04 / 0.0355 + 0.1),
        (("4 mW/(m·K)", "5 W/m²K"), 10.2),
        ((0.02, "1 BTU/(h·ft²·°F)"), 2.17611),
    ],
)
def test_a_box_is_its_wall_and_the_air_in_series(more, resistance):
    assert call("TEU_BOX_LOAD", *BOX, *more) == pytest.approx(OUTER_AREA * 28 / resistance)
    assert call("TEU_WHY", "TEU_BOX_LOAD", *BOX, *more) == "OK"


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        ('1/4"', 6.35),
        ("1 1/2 in", 38.1),
        ("1-1/2”", 38.1),
        ("1½ inch", 38.1),
        ("¾″", 19.05),
        ("3/16in", 4.7625),
    ],
)
def test_inches_come_in_fractions(typed, mm):
    walls = call("TEU_BOX_LOAD", *BOX[:3], [[typed, mm]], *BOX[4:])[0]
    assert walls[0] == pytest.approx(walls[1])


@pytest.mark.parametrize("typed", ["1/4", "1/2 mm", "11/2 in", "1/0 in", "20-30", "40 x 40"])
def test_any_other_pair_of_numbers_is_refused(typed):
    assert "more than one number" in call("TEU_BOX_LOAD", *BOX[:3], typed, *BOX[4:]).reason


def test_a_box_with_no_wall_is_a_bare_surface():
    bare = call("TEU_SURFACE_LOAD", "0.06 m²", 280, 300, 10, 0)
    assert call("TEU_BOX_LOAD", "0.1 m", "10 cm", 100, 0, 280, 300) == pytest.approx(bare) == 12


def test_sunshine_by_a_heat_balance_on_the_outer_surface():
    for area, wall, k, absorptance, sun, h in (
        np.random.default_rng(1)
        .uniform((10, 1, 0.01, 0, 5, 3), (1e4, 80, 0.3, 1, 1200, 40), (50, 6))
        .tolist()
    ):
        # What the surface absorbs leaves it to the air, or through the wall.
        through_wall = k / (wall / 1000)
        rise = absorptance * sun / (h + through_wall)
        ours = call("TEU_SUN_LOAD", area, wall, k, absorptance, sun, h)
        assert ours == pytest.approx(area / 1e4 * through_wall * rise)


def test_sunshine_on_every_wall_is_air_warmer_by_70_k():
    extra = call("TEU_BOX_LOAD", *BOX[:5], "102 °C") - call("TEU_BOX_LOAD", *BOX)
    assert call("TEU_SUN_LOAD", 1e4 * OUTER_AREA, 40) == pytest.approx(extra)


def test_a_bare_wall_takes_all_the_absorbed_sunshine_and_zero_is_zero():
    assert call("TEU_SUN_LOAD", "1 m²", 0, None, "50%", "0.8 kW/m²") == pytest.approx(400)
    assert call("TEU_SUN_LOAD", [[0, 99, 99]], 20, None, [[1, 0, 1]], [[900, 900, 0]]) == [[0, 0, 0]]


def test_marlows_two_platinum_wires():
    assert call("TEU_WIRE_LOAD", 2, "25 µm", 12, "-20 °C", "30 °C", "Pt") == pytest.approx(0.29e-3, rel=1e-3)


@pytest.mark.parametrize(("gauge", "mm"), [("24 AWG", 0.5106), ("awg36", 0.127), ("10 AWG", 2.588)])
def test_wire_gauges(gauge, mm):
    copper = 386 * np.pi / 4 * (mm / 1000) ** 2 * 20 / 0.05
    assert call("TEU_WIRE_LOAD", 1, gauge, 50, 280, 300) == pytest.approx(copper, rel=3e-4)


def test_a_black_square_metre_at_300_k_radiates_459_w():
    loads = call("TEU_SURFACE_LOAD", 1e4, "0.001 K", 300, [[0, 0, 2]], [[1, "50%", 0]])
    assert loads == [pytest.approx([459.3, 229.65, 600], rel=1e-5)]


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [("TEU_BOX_LOAD", BOX[:4], ()), ("TEU_WIRE_LOAD", (4, 1, 30), ()), ("TEU_SURFACE_LOAD", (20,), (8, 0.9))],
)
def test_a_warm_object_loses_what_a_cold_one_gains(name, before, after):
    ((gained, lost, none),) = call(name, *before, [[280, 320, 300]], [[320, 280, 300]], *after)
    assert (gained > 0, lost, none) == (True, -gained, 0)


def test_no_wires_and_no_area_bring_no_heat():
    assert call("TEU_WIRE_LOAD", 0, 1, 30, 280, 300) == call("TEU_SURFACE_LOAD", 0, 280, 300, 8, 1) == 0


def test_sensirions_dew_points():
    assert (dew_point(25, 0.1), dew_point(50, 0.9)) == pytest.approx((-8.77, 47.90), abs=0.005)


def test_dew_and_frost_points_are_psychrolibs():
    psychrolib.SetUnitSystem(psychrolib.SI)
    for celsius, humidity in np.random.default_rng(0).uniform((1, 0.02), (60, 1), (300, 2)).tolist():
        theirs = psychrolib.GetTDewPointFromRelHum(celsius, humidity)  # below 0 °C, the frost point
        dew, frost = dew_point(celsius, humidity), dew_point(celsius, humidity, "frost")
        assert frost == pytest.approx(theirs, abs=0.1)
        assert dew == frost if frost > 0 else dew < frost


def test_a_surface_above_the_dew_point_can_collect_frost():
    assert dew_point(25, "9%") < -9.5 < dew_point(25, "9%", "frost") == pytest.approx(-9, abs=0.05)
    assert call("TEU_WHY", "TEU_DEW_POINT", "25 °C", "9%", "frost") == "OK"


def test_humidity_below_freezing_refers_to_liquid_water():
    # Supercooled water at −20 °C has a vapour pressure of 125.4 Pa.
    psychrolib.SetUnitSystem(psychrolib.SI)
    theirs = psychrolib.GetTDewPointFromVapPres(0, 0.5 * 125.4)
    assert dew_point(-20, 0.5, "frost") == pytest.approx(theirs, abs=0.1)


@pytest.mark.parametrize(
    ("typed", "share"), [(50, 0.5), ("50%", 0.5), ("50 %RH", 0.5), ("0,5", 0.5), ("1%", 0.01)]
)
def test_humidity_as_people_type_it(typed, share):
    assert dew_point(25, typed) == pytest.approx(dew_point(25, share))


def test_saturated_air_is_at_its_dew_point():
    assert call("TEU_DEW_POINT", 300, [[1, 100, "100%"]]) == [pytest.approx([300] * 3)]


def test_substances():
    assert [value for _, value, _ in call("TEU_SUBSTANCE", "all", "Aluminum")] == [204, 2710, 900]
    ((known, missing),) = call("TEU_SUBSTANCE", [["k", "specific heat"]], "manganin")
    assert (known, missing.code, "No specific_heat" in missing.reason) == (22.2, "#NUM!", True)


@pytest.mark.parametrize(
    ("name", "values"),
    [("ice", [2.3, 920, 2000]), ("Perspex", [0.18, 1180, 1500]), ("teflon", [0.25, 2200, 1000])],
)
def test_substances_from_en_12524(name, values):
    assert [value for _, value, _ in call("TEU_SUBSTANCE", "all", name)] == values


@pytest.mark.parametrize("name", ["tin", "lead", "iron", "wood", "oil", "nylon", "mica", "cork"])
def test_an_unknown_substance_gets_no_far_fetched_hint(name):
    assert "Did you mean" not in call("TEU_SUBSTANCE", "density", name).reason


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (("TEU_BOX_LOAD", 400, 250, 200, 40, 4, 32), "#NUM!", "probably Celsius"),
        (("TEU_BOX_LOAD", 400, 0, 200, 40, 277, 305), "#NUM!", "width"),
        (("TEU_BOX_LOAD", *BOX, "styrofom"), "#VALUE!", "Did you mean Styrofoam?"),
        (("TEU_SUN_LOAD", 2800, 20, None, 70), "#NUM!", "absorptance"),
        (("TEU_WIRE_LOAD", 2, 1, 0, 280, 300), "#NUM!", "length"),
        (("TEU_SURFACE_LOAD", "20 mm", 280, 300, 10, 1), "#VALUE!", "cm²"),
        (("TEU_SURFACE_LOAD", 20, 280, 300, 10, 90), "#NUM!", "emissivity"),
        (("TEU_SURFACE_LOAD", 20, 280, 300, None, 1), "#VALUE!", "h is blank"),
        *((("TEU_DEW_POINT", 300, typed), "#NUM!", "humidity") for typed in (0, -5, 101, "150%", "-1%")),
        (("TEU_DEW_POINT", "20 K", 0.5), "#NUM!", "t_ambient"),
        (("TEU_SUBSTANCE", "density", "unobtainium"), "#VALUE!", "stainless steel"),
    ],
)
def test_what_is_refused(case, code, words):
    error = call(*case)
    assert (error.code, words in error.reason) == (code, True), error.reason


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (("TEU_BOX_LOAD", 0.4, 0.25, 0.2, 0.04, 277, 305), "in mm"),
        (("TEU_BOX_LOAD", *BOX, 35), "hardly insulate"),
        (("TEU_WIRE_LOAD", 2, 30, 0.2, 280, 300), "diameter comes before length"),
        (("TEU_DEW_POINT", "25 °C", 0.1), "from 265.4 K (−7.8 °C)"),
        (("TEU_SUN_LOAD", 0.28, 20), "in cm²"),
        (("TEU_SUN_LOAD", 2800, 20, 35), "hardly insulate"),
        (("TEU_SUN_LOAD", 2800, 20, None, None, 1), "about 1000 W/m²"),
        (("TEU_SUBSTANCE", "density", "polystyrene"), "solid polystyrene"),
        (("TEU_DEW_POINT", "85 °C", 0.85), "less exact"),
    ],
)
def test_what_is_answered_with_a_caution(case, words):
    assert call(*case) > 0
    assert words in call("TEU_WHY", *case)
