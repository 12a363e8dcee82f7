"""TEU_DATASHEET against the textbook equations of a module, and against makers' charts."""

import math
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from teu_xl import CellError, call

HEADER = ["current", "voltage", "t_cold", "t_hot", "q0"]
S, R, K = 0.052, 2.1, 0.55  # V/K, Ω and W/K
POINTS = [(2, 270), (2, 295), (4, 255), (4, 285), (5.5, 270)]  # A and K, with the hot side at 300 K
# European Thermodynamics' chart of the ETC-200-14-06-E at 25 °C, as digitised in
# github.com/DmitryMyadzelets/epicx: by t_cold in °C, the heat in W at each current.
CURRENTS = (15.4, 12.5, 10, 7.5, 5)
CHART = {25: (228, 209, 183, 150, 108), 5: (161, 145, 123, 94, 58), -15: (95, 82, 62, 37, 2)}


def measure(points=POINTS, s=S, r=R, k=K):
    return [[i, s * (300 - t) + i * r, t, 300, s * i * t - i * i * r / 2 - k * (300 - t)] for i, t in points]


def textbook(s=S, r=R, k=K):
    z = s * s / (r * k)
    coldest = (math.sqrt(1 + 2 * z * 300) - 1) / z
    current = s * coldest / r
    return [current, s * 300, s * 300 * current - current**2 * r / 2, 300 - coldest, 300]


def datasheet(rows, *t_rated):
    result = call("TEU_DATASHEET", [HEADER, *rows], *t_rated)
    return result if isinstance(result, CellError) else result[0]


def why(rows):
    return call("TEU_WHY", "TEU_DATASHEET", [HEADER, *rows])


@given(st.floats(0.002, 0.1), st.floats(0.05, 10), st.floats(2e-3, 2.9e-3))
def test_exact_readings_give_the_textbook_ratings(s, r, z):
    constants = s, r, s * s / (r * z)
    expected = textbook(*constants)
    rows = measure([(current / 6 * expected[0], t) for current, t in [*POINTS, (-2, 330)]], *constants)
    assert datasheet(rows) == pytest.approx(expected, rel=1e-9)
    assert why(rows) == "OK"


@pytest.mark.parametrize("current", [1, 2, 3, 4])
def test_one_reading_with_no_load_is_taken_to_be_below_the_rated_current(current):
    k = S * S / (R * 2.53e-3)  # of a usual module, which is all that one reading can find
    t_cold = (current**2 * R / 2 + k * 300) / (S * current + k)
    assert datasheet(measure([(current, t_cold)], k=k)) == pytest.approx(textbook(k=k), rel=1e-3)


def test_noisy_readings_give_ratings_within_a_few_percent():
    rng = np.random.default_rng(0)
    for _ in range(30):
        rows = (
            np.array(measure(POINTS * 2)) + rng.normal(size=(10, 5)) * (0.02, 0.05, 0.3, 0.3, 0.3)
        ).tolist()
        assert datasheet(rows) == pytest.approx(textbook(), rel=0.04)
        assert why(rows) == "OK"


def test_the_row_gives_the_readings_back_at_other_hot_sides():
    module, states = [[6, 15.4, 56, 68]], [(2, 280, 295), (3, 300, 310), (5, 280, 330), (-2, 340, 305)]
    rows = []
    for current, *sides in states:
        ((voltage, q0),) = call("TEU_MODULE", [["voltage", "q0"]], module, current, *sides)
        rows.append([current, voltage, *sides, q0])
    for t_rated in (300, "50 °C"):
        for current, voltage, *sides, q0 in rows:
            again = call("TEU_MODULE", [["voltage", "q0"]], [datasheet(rows, t_rated)], current, *sides)
            assert again == [pytest.approx([voltage, q0])]


def test_a_makers_chart_of_heat_alone_gives_its_datasheet():
    rows = [
        [current, None, f"{t_cold} °C", "25 °C", q0]
        for t_cold, heats in CHART.items()
        for current, q0 in zip(CURRENTS, heats, strict=True)
    ]
    assert datasheet(rows, "25 °C")[:4] == pytest.approx([15.4, 24.8, 232, 68], rel=0.03)
    assert why(rows) == "OK"


def test_lairds_calculator_gives_its_datasheet():
    """For the CP14-127-10, as logged in github.com/aquarat/cat-feeder. No current is a third of Imax."""
    rows = [
        [current, voltage, "0 °C", f"{t_hot} °C", q0]
        for current, voltage, t_hot, q0 in (
            *((0.9991, 4.551, 30, 3.104), (1.2024, 5.184, 30, 5.069), (0.9973, 4.833, 35, 1.74)),
            *((1.1975, 5.465, 35, 3.677), (0.9999, 5.131, 40, 0.427), (1.2024, 5.779, 40, 2.383)),
        )
    ]
    assert datasheet(rows, "27 °C")[:3] == pytest.approx([3.9, 13.9, 32.17], rel=0.1)


def test_a_log_may_be_untidy():
    rows = [[None, t - 273.15, "26,85", 1000 * i, f"{v} V", q0] for i, v, t, _, q0 in measure()]
    header = [
        ["Heat sink", "Tc", "Hot side (°C)", "I", "U", "Load, W"],
        [None, "°C", None, "(mA)", "V", None],
    ]
    log = [
        ["Bench, 3 May", *[None] * 5],
        *header,
        *rows[:2],
        [None] * 6,
        *rows[2:],
        ["Average", 5, 27, 3500, 9, 9],
    ]
    assert call("TEU_DATASHEET", log) == [pytest.approx(textbook())]


def test_a_bad_reading_is_named_with_its_misfit():
    rows = measure(POINTS * 4)
    rows[2][1] += 3
    miss = re.search(r"do not fit.*voltage of row 4 by ([\d.]+) V, [\d.]+% of full scale", why(rows))
    assert 2.5 <= float(miss[1]) <= 3


@pytest.mark.parametrize(
    "spoil",
    [
        lambda i, v, tc, th, q0: [i, v, th, tc, q0],
        lambda i, v, tc, th, q0: [v, i, tc, th, q0],
        lambda i, v, tc, th, q0: [i, v, tc, th, q0 + i * v],
        lambda i, v, tc, th, q0: [i, v, tc, th, -q0],
        lambda i, v, tc, th, q0: [-i, v, tc, th, q0],
        lambda i, v, tc, th, q0: [i * 1000, v, tc, th, q0],
        lambda i, v, tc, th, q0: [i, v, th - (th - tc) / 2, th, q0],
    ],
)
def test_a_slip_in_a_whole_column_is_never_ok(spoil):
    assert why([spoil(*row) for row in measure()]) != "OK"


@pytest.mark.parametrize("points", [[(3, 280)], [(3, 280)] * 20, [(2, 300), (4, 300), (5, 300)]])
def test_readings_that_cannot_settle_the_constants_are_cautioned(points):
    assert re.search(r"cannot determine.* uncertain by \d+%.*assumed", why(measure(points)))
    assert datasheet(measure(points)) == pytest.approx(textbook(), rel=0.15)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([], "no numbers"),
        ([[0, 1, 280, 300, 0]], "no row in which the module is powered"),
        ([[2, 5, 5, 27, 10]], "Row 2 of measurements: t_cold is 5, which is probably Celsius"),
        ([[2, 5, 280, 500, 10]], "Row 2 of measurements: t_hot is 500 K"),
        ([[2, 5, 280, 300, 10], [2, None, 280, 300, None]], "Row 3 .* both blank"),
        ([["two", 5, 280, 300, 10]], "Row 2 of measurements: current is 'two'"),
        ([[1e200, 5, 280, 300, 10]], "not plausible for a module"),
    ],
)
def test_bad_readings_are_refused(rows, words):
    assert re.search(words, datasheet(rows).reason)


def test_a_missing_column_is_named():
    assert "no column headed q0" in call("TEU_DATASHEET", [row[:4] for row in [HEADER, *measure()]]).reason


_READING, _SIDE = st.floats(-1e3, 1e3).map(lambda value: round(value, 3)), st.floats(170, 400)


@given(st.lists(st.tuples(_READING, _READING, _SIDE, _SIDE, _READING).map(list), min_size=1, max_size=4))
def test_any_readings_give_a_reason_or_a_row_above_zero(rows):
    result = datasheet(rows)
    assert result.reason if isinstance(result, CellError) else min(result) > 0
    assert isinstance(why(rows), str)


def test_a_settled_fit_does_not_wait_for_scipy():
    code = f"import sys, teu_xl; teu_xl.call('TEU_DATASHEET', {[HEADER, *measure()]}); print('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
