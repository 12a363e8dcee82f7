"""Datasheet rows as people type them."""

import pytest

from teu_xl import call


def why(*row):
    return call("TEU_WHY", "TEU_RATING", "q_max", [list(row)])


@pytest.mark.parametrize(
    ("row", "cautioned", "words"),
    [
        ((3, 15.4, 25.7, 83), True, "No single stage reaches a dt_max of 83 K from 300 K"),
        ((2.8, 15.3, 16.2, 85.5), False, "looks like two stages. For a module of several stages give stages"),
        ((5.4, 14.4, 9.7, 107), False, "looks like three stages or more"),
        ((6, 15.4, 51.4, 67, None, None, 3), True, "really have 3 stages?"),
        ((6, 15.4, 51.4, 67, None, None, 7), False, "stages"),
        ((11.3, 24.6, 172, 69, 199), False, "number of couples"),
        ((6, 15.4, 51.4, 67, None, None, None, 3.2), True, "r_ac is 3.2 Ω"),
        ((6, 15.4, 51.4, 67, None, None, None, 20), False, "r_ac is 20 Ω"),
        ((6, 15.4, 51.4, 67, None, None, None, None, 150), False, "°C"),
        ((None, 0, "", None), False, "module is blank"),
    ],
)
def test_a_doubtful_row_is_cautioned_and_an_impossible_one_refused(row, cautioned, words):
    assert words in why(*row)
    assert why(*row).startswith("Caution") == cautioned


@pytest.mark.parametrize(
    "row",
    [
        (0.6, 0.35, 0.11, 72),
        (2.8, 15.3, 16.2, 85.5, None, None, 2),
        (11.3, 24.6, 172, 69, 300, 199),
        (6, 15.4, 53, 68, "27 °C", None, 1, "2.17 ohm", "150 °C"),
    ],
)
def test_real_rows_pass(row):
    assert why(*row) == "OK"


@pytest.mark.parametrize(
    ("typed", "dt_max"),
    [
        *((typed, 72) for typed in ("72±2 °C", "72+/-2", "72 +- 2 K", "72 °C ± 2 °C", "72 (±3%)", "72 typ.")),
        *(
            (typed, 67)
            for typed in ("≥67", ">= 67 K", "min. 67", "~67*", "120.6 °F ±2 °F", "6.7e1", "670e-1")
        ),
        *((typed, 62.5) for typed in ("62–63", "62 - 63 °C", "62°C ~ 63°C", "62 to 63", "62,4…62,6")),
    ],
)
def test_a_rating_as_datasheets_print_it_in_a_row_and_in_a_catalogue(typed, dt_max):
    assert call("TEU_RATING", "dt_max", [[6, 15.4, 53, typed]]) == pytest.approx(dt_max)
    catalogue = [["part", "Imax", "Vmax", "Qmax", "ΔTmax (K)"], ["A", 6, 15.4, 53, typed]]
    listed = call("TEU_PARTS", "dt_max", 10, 280, 300, 0.2, None, None, None, catalogue)
    assert listed[1] == [pytest.approx(dt_max)]


def test_every_cell_of_a_row_may_be_as_printed():
    row = ["6 A ±10%", "≤15.4", "52–54 W", "≥68", "27 °C", "127", "Single", "2.0~2.4 Ω", "-50 to 90 °C"]
    clean = [6, 15.4, 53, 68, 300.15, 127, 1, 2.2, 363.15]
    printed, plain = (call("TEU_HOLD", "all", [each], 20, 280, 300, 0.2) for each in (row, clean))
    assert printed == plain
    assert call("TEU_RATING", "t_max", [row]) == 363.15


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("66-75", "too wide a range"),
        ("0-67", "too wide a range"),
        ("66/75", "more than one number"),
        ("67 K - 68 °F", "unit cannot be"),
        ("67,100-67,200", "could be 67.100 or 67100"),
    ],
)
def test_two_values_in_one_cell_are_not_averaged(typed, words):
    assert words in why(6, 15.4, 53, typed)


def test_couples_are_estimated_from_the_voltage():
    assert call("TEU_MODULE", "couples", [[6], ["15,4 V"], [51.4], ["67 °C"]], 3, 280, 300) == 127
