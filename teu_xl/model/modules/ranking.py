"""Holding parts to limits, and ranking them by life where the model cannot tell close lives apart."""

import math

import numpy as np

from teu_xl.model.arrays import Array, Index, Mask, floats, where

LIKE_LIVES = 0.9  # a life of at least this share of the longest counts as equal to it


def comparable(value: Array) -> Array:
    """Return numbers in the same order that are equal where the values agree to nine digits."""
    return floats(np.sign(value) * np.round(np.log10(abs(value) * 1e30 + 1), 9))


def by_life(life: Array, power: Array, area: Array) -> Index:
    """Return the order with the longest life first. Lives within 10% of it go by power, and then by area."""
    order = np.argsort(-life, kind="stable")
    falling, band, start = -life[order], np.empty(life.size), 0
    while start < life.size:
        end = max(int(falling.searchsorted(LIKE_LIVES * falling[start], "right")), start + 1)
        band[order[start:end]], start = start, end
    return np.lexsort((comparable(area), comparable(power), band))


def keeps_limit(value: Array, most: Array | float) -> Mask:
    """Tell whether a value's size is within a limit, allowing for rounding. An unknown value is not."""
    return abs(value) <= most * (1 + 1e-12)


def turned_to_fit(width: Array, length: Array, max_width: float, max_length: float) -> tuple[Array, Array]:
    """Return the width and length, swapped if both have a limit and the part then suits them better."""
    has_both_limits = (floats(max_width) < math.inf) & (floats(max_length) < math.inf)
    fits_as_it_is = (width <= max_width) & (length <= max_length)
    excess, excess_if_turned = (
        np.maximum(a / max_width, b / max_length) for a, b in ((width, length), (length, width))
    )
    turns = has_both_limits & ~fits_as_it_is & (excess_if_turned < excess)
    return where(turns, length, width), where(turns, width, length)
