"""TEU_STACK against a separate solution of all its heat balances at once."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve

from tests.reference_modules import failure_rate, flows, rated, stages_of
from teu_xl import call

HEADER = ["part", "voltage", "current", "count", "r_joint"]
# The reference fits a single stage without its AC resistance, and these have none.
PARTS = ["CP1.4-71-06L", "CP1.4-127-06L", "CP2-127-06L", "TEC1-12710", "2 CP 055 065-71-31"]
TWO_LAYERS = [HEADER[:2], ["TEC1-12706", 5], ["TEC1-12710", 12]]


def derived(layers, q0, t_ambient, r_sink):
    """For each layer, its current and the temperatures of its junctions."""
    ends = np.cumsum([len(stages_of(name)) + 2 for name, *_ in layers])

    def imbalances(unknowns):
        found, heat, below = [], q0, None
        for (name, voltage, current, count, r_joint), (amps, *temperatures) in zip(
            layers, np.split(unknowns, ends[:-1]), strict=True
        ):
            taken, given, volts = np.array(flows(stages_of(name), amps, temperatures)).T
            found += [amps - current if voltage is None else volts.sum() - voltage, count * taken[0] - heat]
            found += list(given[:-1] - taken[1:])
            if below is not None:
                found.append(below - temperatures[0] - r_joint * heat)
            heat, below = count * given[-1], temperatures[-1]
        return [*found, t_ambient + r_sink * heat - below]

    start = [each for name, *_ in layers for each in (0, *[t_ambient] * (len(stages_of(name)) + 1))]
    solution, *_ = fsolve(imbalances, start, xtol=1e-12, full_output=True)
    assert abs(np.array(imbalances(solution))).max() < 1e-6
    return np.split(solution, ends[:-1])


def random_stacks():
    rng = np.random.default_rng(18)
    for number in range(24):
        layers = []
        for place in range(1 + number % 4):
            name, share = str(rng.choice(PARTS)), rng.uniform(0.1, 0.3) + 0.08 * place
            share *= -0.3 if number % 7 == 6 else 1
            i_max, v_max, *_ = rated(name)
            supply = [share * v_max, None] if rng.random() < 0.5 else [None, share * i_max]
            layers.append([name, *supply, 3**place, rng.uniform(0, 0.1) / 3**place])
        yield layers, rng.uniform(-1, 4), rng.uniform(235, 320), rng.uniform(0, 0.3) / 3 ** (len(layers) - 1)


@pytest.mark.parametrize(("layers", "q0", "t_ambient", "r_sink"), list(random_stacks()))
def test_random_stacks_agree_with_a_separate_derivation_and_conserve_energy(layers, q0, t_ambient, r_sink):
    job = ([HEADER, *layers], q0, t_ambient, r_sink)
    _, *rows = call("TEU_STACK", "layers", *job)
    states = derived(layers, q0, t_ambient, r_sink)
    for (_, _, current, _, _, _, t_cold, t_hot), state in zip(rows, states, strict=True):
        assert [current, t_cold, t_hot] == approx([state[0], state[1], state[-1]], rel=1e-5)
    ((t_cold, t_hot, power, q_hot),) = call("TEU_STACK", [["t_cold", "t_hot", "power", "q_hot"]], *job)
    assert t_cold == approx(states[0][1] + q0 * layers[0][4], rel=1e-5)
    assert power == approx(sum(count * current * voltage for _, count, current, voltage, *_ in rows))
    assert (q_hot, t_hot) == approx((q0 + power, t_ambient + r_sink * q_hot))


def test_one_layer_is_a_module_on_a_constant_voltage_or_current():
    keys = [["t_cold", "t_hot", "power", "q_hot", "life_years"]]
    alone = ("TEC1-12706", 30, 9, 303, 0.1, 2, 0.05)
    expected, current = call("TEU_DRIVE", keys, *alone)[0], call("TEU_DRIVE", "current", *alone)
    for supply in ([9, None], [None, current]):
        layers = [HEADER, ["TEC1-12706", *supply, 2, 0.05]]
        assert call("TEU_STACK", keys, layers, 30, 303, 0.1)[0] == approx(expected)


@pytest.mark.parametrize(("key", "median"), [("life_years", 990_000), ("life_low_years", 198_000)])
def test_the_life_is_that_of_all_modules_surviving(key, median):
    layers = [["CP1.4-127-06L", 6, None, 1, 0], ["CP1.4-127-06L", 11, None, 3, 0.02]]
    states = derived(layers, 5, 300, 0.1)

    def survival(hours):
        hazard = 0
        for (name, _, _, count, _), (current, *temperatures) in zip(layers, states, strict=True):
            half = median * math.exp(0.55 / 8.617333e-5 * (1 / max(temperatures) - 1 / 298.15))
            hazard += count * (
                failure_rate(name, current, temperatures) * hours + math.log(2) * (hours / half) ** 3
            )
        return math.exp(-hazard)

    years = brentq(lambda hours: survival(hours) - 0.9, 0, 1e7) / 8760
    assert call("TEU_STACK", key, [HEADER, *layers], 5, 300, 0.1) == approx(years, rel=1e-5)


def test_a_range_of_loads_gives_what_each_gives_singly():
    loads = [0, 10, 5000]
    singly = [call("TEU_STACK", "t_cold", TWO_LAYERS, load, 298, 0.1) for load in loads]
    assert call("TEU_STACK", "t_cold", TWO_LAYERS, [loads], 298, 0.1) == [
        [*map(approx, singly[:2]), singly[2]]
    ]
    assert singly[2].code == "#NUM!"
    assert call("TEU_STACK", "layers", TWO_LAYERS, [loads[:2]], 298, 0.1)[0][0].code == "#VALUE!"


def test_headings_carry_units_and_blank_rows_are_skipped():
    typed = [
        ["Layer", "Part", "Voltage (mV)"],
        ["top", "tec1-12706", 5000],
        [None] * 3,
        [2, "TEC1-12710", "12 V"],
    ]
    assert call("TEU_STACK", "t_cold", typed, 2, 298, 0.1) == call(
        "TEU_STACK", "t_cold", TWO_LAYERS, 2, 298, 0.1
    )


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ([["CP1.4-127-06L", 4], ["CP2-127-06L", 12]], "OK"),
        ([["CP1.4-127-06L", 12], ["CP1.4-127-06L", 3]], "Layer 2: Its cold side is warmer than its hot side"),
        ([["CP1.4-127-06L", 4], ["CP2-127-06L", 20]], "Layer 2: The module runs at"),
    ],
)
def test_a_caution_names_its_layer(layers, words):
    assert words in call("TEU_WHY", "TEU_STACK", "t_cold", [HEADER[:2], *layers], 2, 298, 0.02)


def test_past_a_layers_temperature_limit_there_is_a_temperature_but_no_life():
    ((t_hot, life),) = call("TEU_STACK", [["t_hot", "life_years"]], TWO_LAYERS, 2, 330, 0.4)
    assert t_hot > 353.15
    assert life.reason.startswith("Layer 2 reaches")


@pytest.mark.parametrize(
    ("layers", "code", "words"),
    [
        (TWO_LAYERS[1:], "#VALUE!", "header"),
        ([HEADER], "#NUM!", "layers has 0 rows"),
        ([HEADER[:2], *[["TEC1-12706", 1]] * 7], "#NUM!", "layers has 7 rows"),
        ([["part", "voltage", "cuont"], ["TEC1-12706", 5, 2]], "#VALUE!", "unknown column, 'cuont'"),
        ([["part", "voltage", "V"], ["TEC1-12706", 5, 2]], "#VALUE!", "two columns for voltage"),
        (
            [HEADER[:3], ["TEC1-12706", 5, 2]],
            "#VALUE!",
            "Row 2 of layers: voltage and current are both filled",
        ),
        ([HEADER[:3], ["TEC1-12706", None, None]], "#VALUE!", "both blank"),
        ([HEADER[:2], ["TEC1-12706", 5], ["nonesuch", 5]], "#VALUE!", "Row 3 of layers: part is 'nonesuch'"),
        ([HEADER, ["TEC1-12706", 5, None, 1.5, 0]], "#NUM!", "count is 1.5"),
        ([HEADER, ["TEC1-12706", 5, None, 1, -1]], "#NUM!", "r_joint is -1"),
        ([HEADER[:2], ["CP2-127-06L", 15], ["CP0.8-7-06L", 0.5]], "#NUM!", "larger count"),
    ],
)
def test_what_is_refused(layers, code, words):
    error = call("TEU_STACK", "t_cold", layers, 2, 298, 0.1)
    assert (error.code, words in error.reason) == (code, True), error.reason
