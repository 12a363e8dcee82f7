"""Modules of one to six stages, cooling and heating, against the balance of heat."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from tests import reference_modules as reference
from tests.reference_modules import CASCADES, CATALOGUE, rated
from teu_xl import CellError, call

PART, TWO_STAGES = "TEC1-12706", "2 CP 055 065-71-31"
# The second derivation leaves the AC resistance out.
SINGLES = [name for name, row in CATALOGUE.items() if row["stages"] == "1" and not row["r_ac_ohm"]]
RELEASED = json.loads((Path(__file__).parent / "data" / "released-modules.json").read_text(encoding="utf-8"))


def ask(function, keys, *arguments):
    return call(function, [keys.split()], *arguments)[0]


@pytest.mark.parametrize(("arguments", "values"), RELEASED)
def test_single_stages_give_what_was_released(arguments, values):
    assert call(*arguments) == [pytest.approx(values, rel=1e-9, abs=0)]


@pytest.mark.parametrize("parts", [SINGLES, CASCADES], ids=["one stage", "several"])
def test_every_junction_balances_and_hold_drive_and_module_invert_each_other(parts):
    rng, seen = np.random.default_rng(0), {"cools": 0, "heats": 0, "out of reach": 0}
    for _ in range(150):
        name, count = parts[rng.integers(len(parts))], int(rng.integers(1, 4))
        i_max, v_max, q_max, dt_max, _ = rated(name)
        q0, t_ambient = count * q_max * rng.uniform(-0.2, 0.5), rng.uniform(280, 320)
        t_cold = t_ambient + rng.uniform(-0.8 * dt_max, 50)
        r_sink, r_cold = rng.uniform(0, 25) / (count * i_max * v_max), rng.uniform(0, 10) / (count * q_max)
        sink = (t_ambient, r_sink, count, r_cold)
        inner = "".join(f"t{stage} " for stage in range(1, int(CATALOGUE[name]["stages"])))
        current, voltage, power, q_hot, *warmer = ask(
            "TEU_HOLD", f"current voltage power q_hot {inner}t_hot", name, q0, t_cold, *sink
        )
        if isinstance(current, CellError):
            seen["out of reach"] += 1
            coldest = float(re.search(r"within reach is ([\d.]+) K", current.reason)[1])
            assert isinstance(call("TEU_HOLD", "current", name, q0, coldest, *sink), float)
            assert isinstance(call("TEU_HOLD", "current", name, q0, coldest - 0.11, *sink), CellError)
            continue
        seen["cools" if current > 0 else "heats"] += 1
        temperatures = [t_cold - q0 * r_cold, *warmer]
        unbalanced = reference.imbalances(
            reference.stages_of(name), current, temperatures, q0 / count, t_ambient, r_sink * count
        )
        assert unbalanced == pytest.approx([0] * len(unbalanced), abs=1e-7 * q_max)
        assert voltage == pytest.approx(
            sum(each for *_, each in reference.flows(reference.stages_of(name), current, temperatures))
        )
        assert (power, q_hot) == pytest.approx((count * current * voltage, q0 + power))

        assert ask("TEU_DRIVE", "t_cold current", name, q0, voltage, *sink) == pytest.approx(
            [t_cold, current]
        )
        less = voltage - 1e-3 * v_max
        assert call("TEU_DRIVE", "t_cold", name, q0, less, *sink) > t_cold, "not the least current"
        if q0 >= 0 or current < 0:
            faces = temperatures[0], temperatures[-1]
            assert call("TEU_MODULE", "q0", name, current, *faces) == pytest.approx(q0 / count)
            assert call("TEU_MODULE_V", "current", name, voltage, *faces) == pytest.approx(current)
    assert min(seen.values()) >= 5, seen


@pytest.mark.parametrize("name", [PART, TWO_STAGES])
def test_results_are_continuous_through_zero_current(name):
    idle = call("TEU_MODULE", "q0", name, 0, 315, 300)
    loads = idle * (1 + np.array([[-1e-7], [0], [1e-7]]))
    below, at, above = call("TEU_HOLD", [["current", "voltage", "q_hot", "life"]], name, loads, 315, 300, 0)
    assert below[0] < 0 < above[0]
    assert below == pytest.approx(at, rel=1e-5, abs=1e-6)
    assert above == pytest.approx(at, rel=1e-5, abs=1e-6)


def test_a_module_with_no_current_only_conducts_and_near_that_generates():
    # The datasheet's conductance: Qmax is used up at ΔTmax, less the Peltier heat lost, S·Imax·ΔTmax.
    conductance = 61.4 / 70 - 16 / 300.15 * 6.1
    assert call("TEU_MODULE", "q0", PART, 0, 340.15, 300.15) == pytest.approx(40 * conductance, rel=0.02)
    power, cop, life = ask("TEU_HOLD", "power cop life", PART, 44 * conductance, 340.15, 300.15, 0)
    assert (power < 0, cop.code) == (True, "#NUM!")
    assert life == pytest.approx(reference.life(0, 340.15), rel=1e-4)


def test_a_hot_block_gives_more_heat_than_a_level_one():
    (heat, *_), *_ = reference.flows(reference.stages_of(PART), 3, [368.15, 313.15])
    assert call("TEU_MODULE", "q0", PART, 3, "95 °C", "40 °C") == pytest.approx(heat)


def test_a_stage_that_heats_fails_as_a_cooler_with_its_faces_swapped():
    # Each has its properties at its own t_hot, so only level faces make the two alike.
    heats, cools = (ask("TEU_MODULE", "lambda power", PART, current, 300, 300) for current in (-3, 3))
    assert heats == pytest.approx(cools)
    rate, t_face, life = ask("TEU_MODULE", "lambda t_face life", PART, -3, 340, 300)
    assert (t_face, life) == pytest.approx((340, reference.life(rate, 340)))


def test_the_stages_failure_rates_add():
    whole, *each, t1 = ask("TEU_MODULE", "lambda lambda1 lambda2 t1", TWO_STAGES, 3, 240, 300)
    assert whole == pytest.approx(sum(each), rel=1e-9, abs=0)
    assert whole == pytest.approx(reference.failure_rate(TWO_STAGES, 3, [240, t1, 300]), rel=1e-6, abs=0)


def test_life_ends_at_the_parts_limit_and_a_hotter_grade_moves_it():
    assert (
        "past the limit of 353" in call("TEU_MODULE", "life", "CP1.4-127-06L", 3, "100 °C", "120 °C").reason
    )
    assert call("TEU_MODULE", "life", PART, 3, "100 °C", "120 °C").code == "#NUM!"
    name = next(name for name, row in CATALOGUE.items() if "150" in row["other_grades_C"])
    case = (rated(name)[0] / 2, "100 °C", "120 °C")
    rate, life = ask("TEU_MODULE", "lambda life", f"{name} HT150", *case)
    assert life == pytest.approx(reference.life(rate, 393.15))
    assert ask("TEU_RATING", "t_max q_max", f"{name} HT150") == pytest.approx([423.15, rated(name)[2]])


def test_a_rating_tells_of_the_part_and_has_no_life():
    facts = ask("TEU_RATING", "maker stages width length height t_max", "CP1.4-127-06L")
    assert facts == ["Melcor", 1, 40, 40, 3.8, 353.15]
    assert "Melcor Thermal Solutions catalogue" in call("TEU_RATING", "source", "CP1.4-127-06L")
    assert "not known" in call("TEU_RATING", "width", [[6, 15.4, 51.4, 67]]).reason
    assert call("TEU_WHY", "TEU_RATING", "q_max", "CP14-127-045", "50 °C") == "OK"


def test_hold_keeps_the_cold_side_under_400_k_as_drive_does():
    assert "cold side would exceed 400 K" in call("TEU_HOLD", "current", PART, 150, 430, 298, 0.1).reason
