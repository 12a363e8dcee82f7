"""Roots and minima of many problems at once. Each gives NaN where it finds none.

scipy's array solvers cost milliseconds a call and a slow import, and a spreadsheet calls once per cell.
A point's answer never depends on the other points in its array.
"""

from collections.abc import Callable

import numpy as np

from teu_xl.model.arrays import NAN, Array, Mask, Symbol, anywhere, floats, where

MOST_STEPS, MOST_SECANTS = 200, 40
HALVINGS = 20  # leave a millionth of the interval
NEAR_ENOUGH = 1e-7
_HALF = floats(0.5)


def find_root(residual: Callable[[Array], Array], low: Array, high: Array, tolerance: float) -> Array:
    """Return a point between low and high where |residual| ≤ tolerance, by the Anderson–Björck method."""
    kept, last = low, high
    at_kept, at_last = residual(low), residual(high)
    if isinstance(at_last, Symbol):
        return floats(at_last.take_over(find_root, residual, low, high, tolerance))
    root = where(abs(at_kept) <= tolerance, low, where(abs(at_last) <= tolerance, high, NAN))
    pending = (at_kept * at_last < 0) & (root != root)
    for _ in range(MOST_STEPS):
        if not anywhere(pending):
            break
        point = last - at_last * (last - kept) / (at_last - at_kept)
        at_point = residual(point)
        size = abs(at_point)
        found = pending & (size <= tolerance)
        if anywhere(found):
            root = where(found, point, root)
        pending = pending & (size > tolerance)
        gain = 1 - at_point / at_last
        crossed = gain > 1
        kept = where(crossed, last, kept)
        at_kept = where(crossed, at_last, at_kept * where(gain > 0.1, gain, _HALF))
        last, at_last = point, at_point
    return root


def find_first_root(residual: Callable[[Array], Array], start: Array, stride: float = 1e3) -> Array:
    """Return the first root of a residual that is falling at start. Both should be in K, or a like unit.

    Secant steps cannot pass the first root of a convex residual, so one that stops falling has none. Where
    it is not convex, a short `stride` keeps a step from leaping over the root. The step after the
    last trial is taken too, which leaves an error far below NEAR_ENOUGH.
    """
    last, point = start - 1, start
    at_last = residual(last)
    if isinstance(at_last, Symbol):
        return floats(at_last.take_over(find_first_root, residual, start, stride))
    root: Array = at_last * NAN
    pending = at_last == at_last
    for _ in range(MOST_SECANTS):
        at_point = residual(point)
        slope = (at_point - at_last) / (point - last)
        step = np.maximum(np.minimum(-at_point / slope, stride), -stride)
        last, at_last, point = point, at_point, point + step
        pending, size = pending & (slope < 0), abs(at_point)
        root = where(pending & (size <= NEAR_ENOUGH), point, root)
        pending = pending & (size > NEAR_ENOUGH)
        if not anywhere(pending):
            break
    return root


def find_edge(passes: Callable[[Array], Mask], low: Array, high: Array) -> Array:
    """Return the last value from low towards high that passes a test, by bisection. Low is taken to pass."""
    for value in (low, high):
        if isinstance(value, Symbol):
            return floats(value.take_over(find_edge, passes, low, high))
    step = high - low
    for _ in range(HALVINGS):
        step = step / 2
        low = where(passes(low + step), low + step, low)
    return low


def root_of_cubic(level: Array, linear: Array, square: Array, cube: Array) -> Array:
    """Return the real root by Cardano's formula, or NaN where there are three."""
    shift, linear = square / (3 * cube), linear / cube
    p, q = linear / 3 - shift * shift, shift * (shift * shift - linear / 2) + level / (2 * cube)
    u = (abs(q) + np.sqrt(q * q + p * p * p)) ** (1 / 3)
    return where(q > 0, p / u - u, u - p / u) - shift


def find_minimum(cost: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Return where the cost is least, to 4e-6 of the interval, from ever finer grids along a new first axis.

    low and high must have the full shape of the problems.
    """
    intervals = 16
    shares = np.linspace(0, 1, intervals + 1).reshape((-1,) + (1,) * np.ndim(low))
    for _ in range(6):
        costs = cost(low + (high - low) * shares)
        step = (high - low) / intervals
        best = low + step * np.where(np.isnan(costs), np.inf, costs).argmin(axis=0)
        low, high = np.maximum(best - step, low), np.minimum(best + step, high)
    return where(np.isnan(np.fmin.reduce(costs)), NAN, best)
