"""The operating cases of a job, and the ways to go through them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model.arrays import Array, Mask, floats

_Result = TypeVar("_Result")


class Case(NamedTuple):
    """One operating condition that the cooler must meet.

    Parameters
    ----------
    load : heat that the object gives off or gains, in W. It is negative if the object loses heat.
    setpoint : temperature of the object, in K, or None if the cooler is switched off.
    ambient : temperature of the air or coolant at the heat sink, in K.
    share : share of the time. The shares of a job are scaled to sum to 1. A case with a share of 0 must be met,
        but does not age the part.

    Examples
    --------
    >>> Case(load=60, setpoint=278.15, ambient=303.15).share
    1.0
    """

    load: float
    setpoint: float | None
    ambient: float
    share: float = 1.0


class Cases(NamedTuple):
    """All the cases as arrays along a first axis. The setpoint is NaN where the cooler is off.

    Code that needs the cases passes a function of one case to `each`, `greatest`, `total` or `widest_range`.
    That function also gets the case's row of any `tables`, which are results of `each`. Here it runs once,
    on whole arrays. A portable book runs it once for each row.
    """

    number: Array
    load: Array
    setpoint: Array
    ambient: Array
    share: Array

    @classmethod
    def of(cls, rows: ArrayLike) -> "Cases":
        """Make the cases from rows of load, setpoint, ambient and share. A setpoint of NaN means off."""
        load, setpoint, ambient, share = np.array(rows, float).T.copy()
        return cls(np.arange(1.0, load.size + 1), load, setpoint, ambient, share / share.sum())

    @property
    def is_off(self) -> Mask:
        return np.isnan(self.setpoint)

    def across(self, *designs: Array | float) -> "Cases":
        """Return the cases shaped to broadcast against those arrays, which hold an entry for each design."""
        shape = (-1, *[1] * max(map(np.ndim, designs)))
        return Cases._make(column.reshape(shape) for column in self)

    def hardest(self, most: int) -> "Cases":
        """Return at most that many cases which are likely to be hard to meet: first in cooling, then in heating."""
        lift, load = np.nan_to_num(self.ambient - self.setpoint), np.where(self.is_off, 0, self.load)
        by_lift, by_load = np.lexsort((load, lift)), np.lexsort((lift, load))
        rows = np.unique([by_lift[-1], by_load[-1], by_lift[0], by_load[0]][:most])
        return Cases._make(column[rows] for column in self)

    def each(self, function: Callable[..., _Result], *tables: Any) -> _Result:
        return function(self, *tables)

    def greatest(self, function: Callable[..., Array], *tables: Any) -> Array:
        """Return the greatest value over the cases, or NaN if any value is NaN."""
        return floats(self._column(function, tables).max(axis=0))

    def total(self, function: Callable[..., Array], *tables: Any) -> Array:
        return floats(self._column(function, tables).sum(axis=0))

    def widest_range(self, function: Callable[..., Array], *tables: Any) -> Array:
        """Return the largest difference between the values of two cases that run at the same ambient."""
        ambient = self.ambient.ravel()
        order = np.argsort(ambient, kind="stable")
        starts = np.flatnonzero(np.diff(ambient[order], prepend=-math.inf))
        values = np.where(self.is_off, np.nan, self._column(function, tables))[order]
        ranges = np.fmax.reduceat(values, starts) - np.fmin.reduceat(values, starts)
        return floats(np.fmax.reduce(ranges, initial=0))

    def _column(self, function: Callable[..., Array], tables: tuple[Any, ...]) -> Array:
        return np.broadcast_arrays(function(self, *tables), self.number)[0]
