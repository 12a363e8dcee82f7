"""The figures are all there, and run as the papers' text says."""

from itertools import pairwise

import numpy as np
import pytest

from tests.workbooks.papers.reading import NAMED, calculated

GEOMETRY, MODES, TWO_STAGE, MATERIALS = (
    "paper-2018-geometry",
    "paper-2017-modes",
    "paper-two-stage",
    "paper-2015-materials",
)
# Each figure's curves, and whether the text has them rise (+) or fall (-) along x, or pass a minimum (u).
SHAPES = {
    GEOMETRY: {
        "1a": "--", "1b": "++", "2": "++++----", "3a": "+++++", "3b": "uuuuu", "4a": "+++++", "4b": "-----",
        "5": "----", "6": "--", "7a": "-", "7b": "+++++", "8": "-----", "9a": "-----", "9b": "+++++",
        "10": "+++++", "11a": "+++++", "11b": "-----",
    },
    MODES: {
        "1": "--", "2": "++", "3": "++++----", "4": "+++++", "5": "uuuuu", "6": "+++++", "7": "-----", "8": "----",
        "9": "--", "10": "++", "11": "+++++-----", "12": "+++++", "13": "uuuuu+++++", "14": "+++++",
        "15": "-----", "16": "-----",
    },
    TWO_STAGE: {"1": "+", "2": "--", "3": "-++", "4": "+++", "5a": "++++++", "5b": "------"},
    MATERIALS: {"1a": "----", "1b": "----", "2a": "++++", "2b": "++++", "3": "++"},
}  # fmt: skip


def figures(values):
    return {title.split()[1].rstrip("."): curves for title, curves in values.charts().items()}


def shape(curve):
    rises = [after[1] > before[1] for before, after in pairwise(sorted(zip(curve.x, curve.y, strict=True)))]
    if len(set(rises)) == 1:
        return "+" if rises[0] else "-"
    return "u" if rises == sorted(rises) else "?"


@pytest.mark.parametrize("book", SHAPES)
def test_every_figure_has_the_curves_that_the_text_describes(book):
    drawn = figures(calculated(book))
    assert {number: "".join(map(shape, curves)) for number, curves in drawn.items()} == SHAPES[book]


@pytest.mark.parametrize(
    ("book", "figure", "name", "x", "table", "row", "column"),
    [
        (GEOMETRY, "1a", "γ", 10, "2018-table1", "40/10.0", "gamma_W"),
        (GEOMETRY, "1b", "U", 20, "2018-table1", "40/20.0", "voltage_V"),
        (GEOMETRY, "2", "λ, ΔT = 60 K", 4.5, "2018-table1", "60/4.5", "lambda_1e-8_per_h"),
        (GEOMETRY, "3b", "l/s = 20", 20, "2018-table1", "20/20.0", "couples"),
        (GEOMETRY, "5", "ΔT = 40 K", 2, "2018-table1", "40/2.0", "current_A"),
        (GEOMETRY, "7b", "Q0 = 1 W", 27, "2018-table3", "1.0/20.0", "mu"),
        (GEOMETRY, "8", "Q0 = 2.9 W", 27, "2018-table3", "2.9/20.0", "b"),
        (GEOMETRY, "10", "Q0 = 4 W", 10, "2018-table3", "4.0/10.0", "b"),
        (MODES, "4", "l/s = 10", 40, "2017-table1", "40/10.0", "current_A"),
        (MODES, "14", "l/s = 40", 30, "2017-table2", "30/40.0", "lambda_1e-8_per_h"),
        (MATERIALS, "1b", "ΔT = 80 K", 2.75, "2015-table", "80/256/2.75/lambda_min", "lambda_1e-8_per_h"),
        (MATERIALS, "1a", "ΔT = 90 K", 2.6, "2015-table", "90/250/2.60/q0_max", "lambda_1e-8_per_h"),
    ],
)
def test_curve_passes_through_the_printed_number(book, figure, name, x, table, row, column):
    curve = next(each for each in figures(calculated(book))[figure] if each.name == name)
    xs, ys = zip(*sorted(zip(curve.x, curve.y, strict=True)), strict=True)
    assert np.interp(x, xs, ys) == pytest.approx(float(NAMED[table].rows[row][column]), rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("book", "unmoved"), [(GEOMETRY, {"7a"}), (MODES, set()), (TWO_STAGE, {"1"}), (MATERIALS, set())]
)
def test_a_new_hot_side_moves_every_figure_that_depends_on_it(book, unmoved):
    def points(curves):
        return [point for curve in curves for point in curve.x + curve.y]

    before, after = figures(calculated(book)), figures(calculated(book, t_hot=310))
    assert {
        number for number in before if points(after[number]) == pytest.approx(points(before[number]))
    } == unmoved


def test_twice_the_load_draws_twice_the_failure_rate():
    before, after = (figures(calculated(GEOMETRY, **inputs))["4a"] for inputs in ({}, {"load": 4}))
    assert [curve.y for curve in after] == [pytest.approx([2 * y for y in curve.y]) for curve in before]


@pytest.mark.slow
def test_legend_follows_the_load():
    curves = figures(calculated(TWO_STAGE, light_load=0.3))["4"]
    assert [curve.name for curve in curves] == ["Q0 = 0.3 W", "Q0 = 0.5 W", "Q0 = 0.8 W"]
