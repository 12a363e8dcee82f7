"""Leg materials: the papers' grades, Melcor's bismuth telluride, and the user's own."""

import csv
from abc import ABC, abstractmethod
from functools import cache
from pathlib import Path
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model.arrays import NAN, Array, Index, Mask, Symbol, flatten, floats, where

GRADES = {"Z2.40": 2.4e-3, "Z2.60": 2.6e-3, "Z2.75": 2.75e-3}
NAMES = (*GRADES, "Bi2Te3")
DEFAULT = "Z2.40"


class Properties(NamedTuple):
    """The properties of one leg: Seebeck coefficient in V/K, conductivity in S/cm and figure of merit in 1/K."""

    seebeck: Array
    sigma: Array
    z: Array

    @property
    def kappa(self) -> Array:
        """The thermal conductivity, in W/(cm·K)."""
        return self.seebeck * self.seebeck * self.sigma / self.z


class Material(ABC):
    """The thermoelectric properties of a leg, as functions of its mean temperature.

    A material gives the Seebeck coefficient e, the electrical conductivity σ and the figure of merit z.
    The thermal conductivity follows as κ = e²σ/z. The n-type and p-type legs are taken to be alike, as in
    the papers. Make a material with `named`, `grade`, `constant` or `tabulated`, and read it with `properties`.

    Attributes
    ----------
    t_min, t_max : the range of mean temperatures that the data cover, in K.

    Examples
    --------
    >>> named("Bi2Te3").t_max
    400.0
    """

    t_min: float
    t_max: float
    shape: tuple[int, ...] = ()

    @abstractmethod
    def at(self, t_mean: Array) -> Properties:
        """Return the properties at t_mean (K). They are constant beyond the data, where solvers may search."""

    def covers(self, t_mean: Array) -> Mask:
        return (t_mean >= self.t_min - 1e-9) & (t_mean <= self.t_max + 1e-9)

    def _of_points(self, shape: tuple[int, ...], points: Index) -> "Material":
        """Return the material at some points of a flattened array, for a material that varies between points."""
        return self


class _Table(Material):
    def __init__(self, rows: Array) -> None:
        self.rows = rows[np.argsort(rows[:, 0])]
        self._t_mean, *columns = self.rows.T.copy()
        single = len(rows) == 1
        self.t_min = 0.0 if single else float(self._t_mean[0])
        self.t_max = np.inf if single else float(self._t_mean[-1])
        # Store a straight line per interval, and a flat one at each end, so that one lookup serves e, σ and z.
        self._lines = []
        for values in columns:
            slopes = np.concatenate([[0], np.diff(values) / np.diff(self._t_mean), [0]])
            self._lines.append((np.concatenate([values[:1], values]), slopes))
        self._starts = np.concatenate([self._t_mean[:1], self._t_mean])

    def at(self, t_mean: Array) -> Properties:
        interval = self._t_mean.searchsorted(t_mean, "right")
        along = t_mean - self._starts[interval]
        return Properties(*[values[interval] + slopes[interval] * along for values, slopes in self._lines])


class _Blend(Material):
    def __init__(self, z: Array) -> None:
        self._z = z
        self._tables = [named(name) for name in GRADES]
        self._weights = grade_weights(z)
        self.t_min, self.t_max, self.shape = self._tables[0].t_min, self._tables[0].t_max, z.shape

    def at(self, t_mean: Array) -> Properties:
        first, second, third = self._weights
        columns = zip(*(table.at(t_mean) for table in self._tables), strict=True)
        return Properties(*[first * low + second * middle + third * high for low, middle, high in columns])

    def _of_points(self, shape: tuple[int, ...], points: Index) -> Material:
        return _Blend(flatten(self._z, shape)[points])


@cache
def named(name: str) -> _Table:
    """Return a built-in material.

    Z2.40, Z2.60 and Z2.75 are the papers' grades, named for z at 300 K in 10⁻³/K. Bi2Te3 is from Melcor's
    catalogue. Each is a table, interpolated linearly; data/README.md gives the source of every row.

    Parameters
    ----------
    name : "Z2.40", "Z2.60", "Z2.75" or "Bi2Te3". Any other raises ValueError.

    Returns
    -------
    The `Material`, which covers mean temperatures from 170 to 400 K.

    Examples
    --------
    >>> round(float(properties(300, named("Bi2Te3")).z), 5)  # 1/K; Melcor's catalogue, p. 47
    0.00268
    """
    if name not in NAMES:
        raise ValueError(f"material {name!r} is unknown. Use one of {', '.join(NAMES)}.")
    lines = (Path(__file__).parent / "data" / "materials.csv").read_text(encoding="utf-8").splitlines()
    rows = np.array([row[1:5] for row in csv.reader(lines) if row[0] == name], dtype=float)
    return tabulated(rows / (1, 1e6, 1, 1e3))


def grade(z: ArrayLike) -> Material:
    """Return a material between the papers' grades, by its figure of merit.

    Each of e, σ and z is interpolated linearly between the two nearest of Z2.40, Z2.60 and Z2.75
    (see `named`), at every temperature.

    Parameters
    ----------
    z : figure of merit at 300 K, from 2.4e-3 to 2.75e-3 1/K.

    Returns
    -------
    The `Material`. Its properties are NaN where z is out of range.

    Examples
    --------
    >>> round(float(properties(300, grade(2.7e-3)).z), 5)
    0.0027
    """
    return cast(Material, z.take_over(grade, z)) if isinstance(z, Symbol) else _Blend(floats(z))


def grade_weights(z: Array) -> list[Array]:
    """Return the weight of each of the papers' grades in the material of that z, or NaN if z is out of range."""
    return [np.interp(z, list(GRADES.values()), row, np.nan, np.nan) for row in np.eye(len(GRADES))]


def constant(seebeck: float, sigma: float, z: float) -> Material:
    """Return a material whose properties do not change with temperature, as in Tables 2 and 3 of the 2018 paper.

    Parameters
    ----------
    seebeck : Seebeck coefficient e of one leg, in V/K.
    sigma : electrical conductivity σ, in S/cm.
    z : figure of merit e²σ/κ, in 1/K.

    Returns
    -------
    The `Material`. ValueError is raised unless all three numbers are positive.

    Examples
    --------
    >>> round(float(properties(250, constant(2e-4, 900, 2.4e-3)).kappa), 3)  # e²σ/z, in W/(cm·K)
    0.015
    """
    return tabulated([(300, seebeck, sigma, z)])


def tabulated(rows: ArrayLike) -> _Table:
    """Return a material from your own table of properties, interpolated linearly in temperature.

    Parameters
    ----------
    rows : rows of mean temperature (K), Seebeck coefficient of one leg (V/K), electrical conductivity (S/cm)
        and figure of merit (1/K), in any order. A single row applies at every temperature.

    Returns
    -------
    The `Material`. ValueError is raised if a number is not positive or a temperature is repeated.

    Examples
    --------
    >>> float(properties(275, tabulated([(250, 2e-4, 1100, 2e-3), (300, 2e-4, 900, 2e-3)])).sigma)
    1000.0
    """
    table = floats(rows)
    if table.ndim != 2 or table.shape[1] != 4 or not table.size or not np.all((table > 0) & (table < np.inf)):
        raise ValueError("rows must each hold four positive numbers: T, e, σ and z.")
    if len(set(table[:, 0])) < len(table):
        raise ValueError("rows name one temperature twice. Keep one row for each.")
    return _Table(table)


def as_material(material: Material | str) -> Material:
    return named(material) if isinstance(material, str) else material


def properties(t_mean: ArrayLike, material: Material | str = DEFAULT) -> Properties:
    """Return the properties of one leg at a mean temperature.

    They are interpolated in the material's table, and the thermal conductivity is κ = e²σ/z.

    Parameters
    ----------
    t_mean : mean of the leg's cold-side and hot-side temperatures, in K.
    material : a `Material` or its name.

    Returns
    -------
    An object with `seebeck` (V/K), `sigma` (S/cm), `z` (1/K) and `kappa` (W/(cm·K)). They are NaN outside
    the range of the data.

    Examples
    --------
    >>> float(properties(280).sigma)  # 2018, Table 1
    980.0
    """
    material, t_mean = as_material(material), floats(t_mean)
    return material.at(where(material.covers(t_mean), t_mean, NAN))
