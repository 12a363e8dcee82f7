"""Pieces of formula that several sheets use."""

from itertools import pairwise

from teu_xl.model.arrays import Array
from workbooks.builders.layout.formulas import MISSING, first_true


def result_or_dash(condition: str, expression: str) -> str:
    """Return a formula that shows a dash, and not an error value, where the condition is false."""
    return f'=IF({condition},{expression},"{MISSING}")'


def eta(theta: str, chart: Array) -> str:
    """Return an expression that interpolates a chart's points (Θ, η), and is constant beyond them."""
    points = chart.T.tolist()
    pieces = {f"{theta}<{points[0][0]:g}": f"{points[0][1]:g}"}
    for (left, low), (right, high) in pairwise(points):
        pieces[f"{theta}<{right:g}"] = f"{low:g}+({high:g}-{low:g})*({theta}-{left:g})/({right:g}-{left:g})"
    return first_true(pieces, f"{points[-1][1]:g}").removeprefix("=")
