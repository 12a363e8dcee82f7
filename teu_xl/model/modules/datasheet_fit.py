"""Fitting a module's constants to the four ratings of its datasheet."""

import csv
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import ONE, ZERO, Array, anywhere, floats, quietly, where
from teu_xl.model.modules.stack import Stack, Totals

CASCADE_FITS = Path(__file__).parent / "data" / "cascade-fits.csv"
# The unknowns are z·10³, the ratio of couples, S·T/Vmax and Imax·R/Vmax. z has a false minimum near 8e-3.
_START, _LOWEST, _HIGHEST = (2.35, 2.3, 1.5, 1.3), (1, 1, 0.3, 0.3), (3, 20, 6, 6)
_MOST_PULL = 0.05  # a stated AC resistance may move the fit this far, as a fraction, from Vmax or Qmax


class Ratings(NamedTuple):
    """A datasheet's Imax (A), Vmax (V), Qmax (W) and ΔTmax (K)."""

    i_max: Array
    v_max: Array
    q_max: Array
    dt_max: Array


def fit_one_stage(rated: Ratings, t_rated: Array, r_ac: Array) -> Totals:
    """Fit a single stage: exactly to ΔTmax, and by least squares to the other ratings and r_ac (unless NaN)."""
    current, voltage, heat, span = rated
    share, scale = span / t_rated, current * voltage / heat
    # In a = S·T/Vmax and r = Imax·R/Vmax all conditions are linear: (factor of a, of r, target).
    conditions = [
        (share, ONE, ONE),  # Vmax = S·ΔTmax + Imax·R
        (scale, -scale / 2, ONE),  # Qmax = S·T·Imax − Imax²·R/2
        (ONE, -1 / (1 - share), ZERO),  # Imax = S·T0/R
    ]

    def error(a: Array, r: Array) -> Array:
        """Return the larger of the relative errors in Vmax and Qmax."""
        return np.maximum(abs(a * share + r - 1), abs(scale * (a - r / 2) - 1))

    a, r = _least_squares(conditions)
    if anywhere(~np.isnan(r_ac)):
        a_ac, r_with_ac = _least_squares([*conditions, (ZERO, voltage / (current * r_ac), ONE)])  # R = r_ac
        before, after = error(a, r), error(a_ac, r_with_ac)
        room = np.maximum(_MOST_PULL - before, 0)
        pull = where(after - before > room, room / (after - before), ONE)
        a, r = (
            where(np.isnan(r_ac), old, old + pull * (new - old)) for old, new in ((a, a_ac), (r, r_with_ac))
        )
    seebeck, resistance = a * voltage / t_rated, r * voltage / current
    conductance = current * (seebeck * (t_rated - span) - current * resistance / 2) / span
    return Totals(
        seebeck, resistance, conductance, ONE, np.maximum(error(a, r), abs(a * (1 - share) / r - 1))
    )


def _least_squares(conditions: list[tuple[Array, Array, Array]]) -> tuple[Array, Array]:
    aa, ar, rr, at, rt = (
        floats(sum(row[first] * row[second] for row in conditions))
        for first, second in ((0, 0), (0, 1), (1, 1), (0, 2), (1, 2))
    )
    return (at * rr - rt * ar) / (aa * rr - ar * ar), (rt * aa - at * ar) / (aa * rr - ar * ar)


def fit_cascades(rated: Ratings, t_rated: Array, stages: Array) -> Totals:
    """Fit multistage modules. The catalogue's fits are stored, so that a first cell need not import scipy."""
    sheets = np.stack(np.broadcast_arrays(stages, *rated, t_rated), axis=-1)
    keys = map(tuple, sheets.reshape(-1, 6).tolist())
    fits = np.array([stored_fits().get(key) or fit_cascade(*key) for key in keys])
    return Totals(*map(floats, fits.T.reshape(5, *sheets.shape[:-1])))


@cache
def stored_fits() -> dict[tuple[float, ...], tuple[float, ...]]:
    _, *rows = csv.reader(CASCADE_FITS.read_text(encoding="utf-8").splitlines())
    return {tuple(map(float, row[:6])): tuple(map(float, row[6:])) for row in rows}


@lru_cache(maxsize=1024)
def fit_cascade(
    stages: float, i_max: float, v_max: float, q_max: float, dt_max: float, t_rated: float
) -> tuple[float, ...]:
    """Return the fields of the `Totals` that meet all four ratings, with the greatest ΔT at Imax."""
    from scipy.optimize import least_squares

    # Four operating points: ΔTmax at Imax, the same at 0.01% less and more current, and Qmax.
    currents = i_max * np.array([1, 0.9999, 1.0001, 1])
    cold_sides, loads = t_rated - dt_max * np.array([1, 1, 1, 0]), q_max * np.array([0, 0, 0, 1])

    def totals(unknowns: Array, miss: Array = ZERO) -> Totals:
        z, ratio, a, r = unknowns
        seebeck, resistance = a * v_max / t_rated, r * v_max / i_max
        return Totals(seebeck, resistance, 1e3 * seebeck * seebeck / (resistance * z), ratio, miss)

    @quietly
    def residuals(unknowns: Array) -> Array:
        stack = Stack.of(totals(unknowns), floats(t_rated), ONE, floats(stages))
        climbed = stack.climb(stack.lifting(stack.first_couples, loads, currents, cold_sides))
        deepest, less, more, loaded = (climbed[-1].couple.t_hot - t_rated) / dt_max
        voltage = sum(stage.voltage[0] for stage in climbed)
        return np.nan_to_num([deepest, voltage / v_max - 1, loaded, (more - less) / 4e-4], nan=1e3)

    found = least_squares(residuals, _START, bounds=(_LOWEST, _HIGHEST), xtol=1e-12, ftol=1e-12, max_nfev=60)
    return tuple(map(float, totals(found.x, abs(found.fun).max())))
