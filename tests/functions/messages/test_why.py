"""Reasons and cautions, and that the way out which a reason names does work."""

import re

import pytest

from teu_xl import CellError, call

PART = "TEC1-12706"


def why(name, *arguments):
    return call("TEU_WHY", name, *arguments)


def test_ok_and_the_contracts_own_example():
    assert why("TEU_LAMBDA", 2, 260, 300, 10) == why("lambda", 2, 260, 300, 10, *[None] * 9) == "OK"
    assert (
        why("TEU_LAMBDA", 2, 230, 300, 10)
        == "One stage reaches 236 K (−37 °C) at best from 300 K (27 °C). Raise t_cold or use two stages (TEU_CASCADE)."
    )
    assert why("TEU_LAMDBA").code == "#VALUE!"


def test_of_a_range_the_first_error_comes_before_any_caution():
    assert why("TEU_LAMBDA", 2, [[295, 260], [260, 20]], 300, 10).startswith("Row 2, column 2: t_cold is 20")
    assert why("TEU_LAMBDA", 2, [[260, 295]], 300, 10).startswith("Caution: Row 1, column 2: λ =")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("TEU_LAMBDA", 2, 290, 330, 10), "hot side is 330 K"),
        (("TEU_LAMBDA", 2, 240, 275, 10), "hot side is 275 K"),
        (("TEU_LAMBDA", 2, 260, 300, 10, None, None, 30), "lambda0 is 30 1/h"),
        (("TEU_LAMBDA", 2, 260, 300, 1000), "Check its unit"),
        (("TEU_LS", 0.004, 0.002), "TEU_LS takes mm"),
        (("TEU_CASCADE_T1", 205, 300), "below 225 K"),
        (("TEU_DESIGN", "b", 2, 260, 300, 10, None, None, None, 2e6), "above 0.95"),
        (("TEU_COUPLES", 2, 290, 300, 10), "below 1e-9"),
        (("TEU_LAMBDA", 0.01, 237, 300, 10), "Θ = 0.97"),
        (("TEU_LAMBDA_REL", 10, 1.2, 0.3, 0.1), "B = 1.200"),
        (
            ("TEU_MULTISTAGE", "power", 0.001, 200, 300, 10, 2, "q0_max", "Bi2Te3"),
            "two-stage parts reach only about 91 K",
        ),
        (("TEU_DESIGN", "mttf", 2, 300, 340, 10), "so use the B10 life"),
        (("TEU_CASCADE_T1", 270, 300), "ΔT is only 30 K"),
        (("TEU_MODULE", "q0", PART, 6.5, 280, 300), "above its rated current"),
        (("TEU_MODULE", "q0", [[6.1, 16, 70, 61.4]], 3, 280, 300), "q_max and dt_max swapped"),
        (("TEU_RATING", "q_max", [[6, 15.4, 42, 67]], 300), "contradicts itself"),
        (("TEU_DRIVE", "t_cold", PART, 40, 4, 298, 0.1), "from its warmer face"),
    ],
)
def test_cautions(arguments, words):
    assert isinstance(call(*arguments), float)
    assert re.match(f"Caution: .*{words}", why(*arguments))


@pytest.mark.parametrize(
    ("arguments", "place", "pattern"),
    [
        (("TEU_LAMBDA", 2, 200, 320, 10), 2, r"reaches (\d+) K"),
        (("TEU_LAMBDA", 2, 260, 300, 10, 0.2), 5, r"mode above ([\d.]+\d)"),
        (("TEU_OPERATE", "b", 20, 260, 300, 10, 31), 2, r"pump ([\d.]+) W"),
        (("TEU_OPERATE", "b", 20, 260, 300, 10, 31), 6, r"use ([\d.]+) couples"),
        (("TEU_CASCADE_T1", 180, 300), 1, r"Two stages reach ([\d.]+) K"),
        (("TEU_CASCADE_T1", 220, 300, 0.3), 1, r"reach ([\d.]+) K"),
        (("TEU_MULTISTAGE", "cop", 1, 160, 310, 10, 3, "cop_max"), 3, r"Three stages reach ([\d.]+) K"),
        (("TEU_MODULE", "q0", PART, 1, 250, 300), 4, r"reaches ([\d.]+) K"),
        (("TEU_LAMBDA_REL", 10, 0.1, 0.3, 0.1), 2, r"between ([\d.]+) and"),
        (("TEU_SELECT", 22, 230, 298, 0.5), 2, r"reach is ([\d.]+) K"),
        (("TEU_SELECT", 40, 230, 298, 0.15, 6, 12), 2, r"max_voltage is ([\d.]+) K"),
        (("TEU_SELECT", 10, 200, 298, 0.15, None, 3, 2, None, 0.4), 2, r"max_voltage is ([\d.]+) K"),
        (("TEU_SELECT", 22, 278, 298, 0.15, 1), 5, r"needs ([\d.]+) A"),
        (("TEU_BEST", "lambda", 2, 260, 300, 3, 3), 6, r"With max_power = ([\d.]+) W"),
        (("TEU_BEST", "lambda", 2, 260, 300, 3, 20, 10), 7, r"With max_couples = (\d+) one"),
        (("TEU_BEST", "lambda", 2, 230, 300, 3, None, None, 2, None, 2), 8, r"With max_voltage = ([\d.]+) V"),
    ],
)
def test_the_value_that_a_reason_names_works_and_is_near_the_limit(arguments, place, pattern):
    assert call(*arguments).code == "#NUM!"
    named = float(re.search(pattern, why(*arguments))[1])

    def with_value(value):
        return call(*arguments[:place], value, *arguments[place + 1 :])

    assert not isinstance(with_value(named), CellError)
    assert isinstance(with_value(named * (0.97 if named > arguments[place] else 1.03)), CellError)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("TEU_LAMBDA", 2, 300, 300, 10), "TEU_PUMP"),
        (("TEU_LAMBDA", 2, 300, 260, 10), "Swap them"),
        (("TEU_LAMBDA", 2, 185, 300, 10), "more stages (TEU_MULTISTAGE)"),
        (("TEU_MODULE", "q0", PART, 20, 290, 300), "only heats"),
        (("TEU_MODULE", "q0", PART, 6.1, 220, 300), "Raise t_cold or lower t_hot"),
        (("TEU_DRIVE", "t_cold", PART, 300, 12, 298, 0.1), "Lower q0 or r_sink"),
        (("TEU_RATING", "q_max", [[2.8, 15.7, 16.1, 91]], 300), "several stages"),
        (("TEU_LAMBDA", 2, 420, 430, 10), "cover 170–400 K"),
        (("TEU_CASCADE_T1", 198.5, 300), "lambda_min_exact reaches"),
        (("TEU_CASCADE_LAMBDA", 2, 230, 300, 10, None, None, 299), "Stage 1 would need a ΔT of 69 K"),
        (("TEU_CASCADE_LAMBDA", 2, 230, 300, 10, None, None, 238), "cannot maintain stage 2"),
        (("TEU_CASCADE_LAMBDA", 2, 230, 300, 10, None, None, 305), "must lie between"),
        (("TEU_DTMAX", "dt", 1, 300, 3, 5), "under 0.36 W"),
        (("TEU_SENSITIVITY", 230, 300, None, None, 2.6, "Z2.60"), "two different grades"),
        (("TEU_HOLD", "current", PART, -2000, 330, 298, 5), "cannot heat that much"),
        (("TEU_SELECT", 200, 230, 298, 0.15, 1e-9, 1e-9), "Raise the limits"),
        (("TEU_DRIVE", "t_cold", PART, 20, 16, 298, 5), "would exceed 400 K"),
        (("TEU_RATING", "q_max", [[6.1, 61.4, 16, 70]], 300), "v_max and q_max swapped"),
        (("TEU_RATING", "q_max", [[16, 6.1, 61.4, 70, 300, 127]], 300), "i_max and v_max swapped"),
        (("TEU_BEST", "lambda", 2, 260, 300, 3, 3, 10), "max_power = 3 W and max_couples = 10"),
        (("TEU_BEST", "lambda", 2, 300, 300, 3), "Give max_couples"),
        (("TEU_BEST", "lambda", 2, 220, 300, 3), "One stage reaches"),
    ],
)
def test_causes(arguments, words):
    error = call(*arguments)
    assert (error.code, error.reason) == ("#NUM!", why(*arguments))
    assert words in error.reason
