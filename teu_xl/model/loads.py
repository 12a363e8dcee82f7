"""Heat loads and the dew point. docs/loads.md gives the sources and limits.

Lengths are in mm, areas in cm², temperatures in K and loads in W. Conductivities are in W/(m·K) and heat
transfer coefficients h in W/(m²·K). A load is negative when the object is warmer than the ambient.
"""

import csv
import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import Array, where
from teu_xl.model.equations import ZERO_CELSIUS

STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)
MAGNUS_RANGE = (ZERO_CELSIUS - 45, ZERO_CELSIUS + 60)  # K, where Sensirion vouches for the constants below
_OVER_WATER, _OVER_ICE = (17.62, 243.12), (22.46, 272.62)  # the constants of Magnus's formula: 1 and °C


class Substance(NamedTuple):
    """A substance's properties in SI units, with NaN for any that its source does not give."""

    density: float
    conductivity: float
    specific_heat: float


@cache
def substances() -> dict[str, Substance]:
    """Return the substances by name. data/README.md gives their sources."""
    lines = (Path(__file__).parent / "data" / "substances.csv").read_text(encoding="utf-8").splitlines()
    return {name: Substance(*(float(cell or "nan") for cell in row)) for name, *row in csv.reader(lines[1:])}


def box_load(
    inner: tuple[Array, Array, Array], wall: Array, dt: Array, conductivity: Array, h: Array
) -> Array:
    """Return the heat that leaks into a box with these inner sizes.

    As in Marlow's and Tellurex's guides, the whole outer area is taken to conduct, so the result errs high.

    >>> round(box_load((80, 80, 80), 10, 20, 0.025, 10), 2)
    2.4
    """
    return wall_load(box_area(inner, wall), wall, dt, conductivity, h)


def box_area(inner: tuple[Array, Array, Array], wall: Array) -> Array:
    """Return the outer area of a box's six walls, in cm²."""
    length, width, height = (side + 2 * wall for side in inner)
    return 0.02 * (length * width + width * height + height * length)


def wall_load(area: Array, wall: Array, dt: Array, conductivity: Array, h: Array) -> Array:
    """Return A·ΔT/(wall/k + 1/h), the heat through a wall in series with the air film outside it."""
    return 1e-4 * area * dt / (1e-3 * wall / conductivity + 1 / h)


def sun_load(area: Array, wall: Array, conductivity: Array, h: Array, absorbed: Array) -> Array:
    """Return the extra heat through a sunlit wall whose outside absorbs that many W/m².

    Sunshine acts as if the air were warmer by absorbed/h, which is the sol-air temperature.

    >>> round(sun_load(10_000, 20, 0.04, 10, 600), 1)
    100.0
    """
    return wall_load(area, wall, absorbed / h, conductivity, h)


def wire_load(count: Array, diameter: Array, length: Array, dt: Array, conductivity: Array) -> Array:
    """Return n·k·A·ΔT/L, the heat conducted along round rods whose sides exchange no heat.

    >>> round(wire_load(2, 0.025, 12, 50, 70.9), 4)  # Marlow's two platinum wires
    0.0003
    """
    return 1e-3 * count * conductivity * (math.pi / 4) * diameter * diameter * dt / length


def surface_load(area: Array, t_cold: Array, t_ambient: Array, h: Array, emissivity: Array) -> Array:
    """Return h·A·ΔT + ε·σ·A·(Ta⁴ − T⁴), the heat gained by a surface that is much smaller than its surroundings.

    >>> round(surface_load(100, 200, 300, 0, 1), 2)
    3.69
    """
    radiated = emissivity * STEFAN_BOLTZMANN * (t_ambient**4 - t_cold**4)
    return 1e-4 * area * (h * (t_ambient - t_cold) + radiated)


def dew_point(t_ambient: Array, humidity: Array) -> Array:
    """Return the temperature at which the air is saturated over liquid water, by Magnus's formula.

    The relative humidity is a fraction, and refers to liquid water even below 0 °C, as hygrometers report it.

    >>> round(float(dew_point(298.15, 0.1)) - 273.15, 2)  # Sensirion's example
    -8.77
    """
    return _saturation_temperature(_log_vapour_pressure(t_ambient, humidity), *_OVER_WATER)


def frost_point(t_ambient: Array, humidity: Array) -> Array:
    """Return the temperature below which a surface collects frost or, if that is above 0 °C, dew.

    >>> round(float(frost_point(298.15, 0.1)) - 273.15, 1)
    -7.8
    """
    pressure = _log_vapour_pressure(t_ambient, humidity)
    over_ice, over_water = (_saturation_temperature(pressure, *each) for each in (_OVER_ICE, _OVER_WATER))
    return where(over_water < ZERO_CELSIUS, over_ice, over_water)


def _log_vapour_pressure(t_ambient: Array, humidity: Array) -> Array:
    """Return the logarithm of the vapour pressure over the saturation pressure at 0 °C."""
    slope, offset = _OVER_WATER
    celsius = t_ambient - ZERO_CELSIUS
    return np.log(humidity) + slope * celsius / (offset + celsius)


def _saturation_temperature(log_pressure: Array, slope: float, offset: float) -> Array:
    return ZERO_CELSIUS + offset * log_pressure / (slope - log_pressure)
