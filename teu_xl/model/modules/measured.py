"""Estimating the datasheet ratings of a single-stage module from measurements on it."""

from typing import NamedTuple

import numpy as np

from teu_xl.model import equations
from teu_xl.model.arrays import ZERO, Array, floats, quietly
from teu_xl.model.modules.datasheet_fit import Ratings
from teu_xl.model.modules.module import T_RATED
from teu_xl.model.modules.stack import trend

_MOST_UNCERTAINTY = 0.3  # above this, a typical module's z is a better guide than the readings
_INSTRUMENT_ERROR = 0.01  # of full scale, however well the readings agree
_MOST_INDEPENDENT = 12  # readings; an instrument's error does not average out over more
# The z of typical modules at 300 K and its relative spread, which give a ΔTmax of 68 ± 7 K.
_TYPICAL_Z, _SPREAD_OF_Z = 2.53e-3, 0.15
_Z_POWERS = np.array([2, -1, -1])  # z = S²/(R·K)


class Measurements(NamedTuple):
    """Steady-state readings, in A, V, K and W. A voltage or load that was not measured is NaN."""

    current: Array
    voltage: Array
    t_cold: Array
    t_hot: Array
    q0: Array


class Fit(NamedTuple):
    """The result of `fit`. `constants` are the whole module's S, R and K with the hot side at 300 K.

    `misses` holds the residuals, in one row for the voltages (V) and one for the loads (W). `shares` holds
    them as fractions of full scale. `uncertainty` is the relative standard error of the least certain constant.
    """

    constants: Array
    misses: Array
    shares: Array
    uncertainty: float
    assumes_z: bool

    @property
    def z(self) -> float:
        """The module's figure of merit, in 1/K."""
        return float(np.prod(self.constants**_Z_POWERS))

    @quietly
    def ratings(self, t_rated: Array) -> Ratings:
        """Return the ratings, at a hot side of t_rated (K), from which `Module` recovers these constants."""
        seebeck, resistance, conductance = self.constants * _relative_trend(t_rated)
        coldest = equations.coldest_side(seebeck * seebeck / (resistance * conductance), t_rated)
        current = seebeck * coldest / resistance
        heat = equations.heat_lifted(current, t_rated, t_rated, seebeck, resistance, conductance)
        return Ratings(current, seebeck * t_rated, heat, t_rated - coldest)


@quietly
def fit(measured: Measurements) -> Fit:
    """Fit S, R and K by linear least squares to V = S·ΔT + I·R and q0 = S·I·Tc − I²R/2 − K·ΔT.

    If the readings do not determine all three, a typical z = S²/(R·K) is added as a weak prior.
    The readings must include a current, and a voltage or a load, that is not zero.
    """
    factors, readings = _factors(measured), np.array([measured.voltage, measured.q0])
    taken = ~np.isnan(readings)
    amps, volts, watts = (np.nanmax(abs(each), initial=0) for each in (measured.current, *readings))
    volts = volts or watts / amps
    guess = np.array([volts / T_RATED, volts / amps, amps * volts / T_RATED])

    def linear(scales: Array) -> tuple[Array, Array]:
        return (factors / scales[:, None, None])[taken], (readings / scales[:, None])[taken]

    # With no load, the terms of the heat balance are far larger than any reading. A first fit finds their scale.
    rough = _solve(*linear(np.array([volts, max(watts, amps * volts)])), guess)
    scales = np.array([volts, max(watts, amps * volts, abs(factors[1, :, 0] * rough[0]).max())])
    matrix, targets = linear(scales)
    constants = _solve(matrix, targets, guess)
    uncertainty = _uncertainty(matrix * constants, targets)
    assumes_z = not (uncertainty <= _MOST_UNCERTAINTY and (constants > 0).all())
    if assumes_z:
        constants, uncertainty = _with_typical_z(matrix, targets, guess, float(amps))
    misses = np.where(taken, factors @ constants - readings, 0)
    return Fit(constants, misses, misses / scales[:, None], uncertainty, assumes_z)


def _relative_trend(t_hot: Array) -> Array:
    return np.array([there / here for there, here in zip(trend(t_hot), trend(floats(T_RATED)), strict=True)])


def _factors(measured: Measurements) -> Array:
    """Return the coefficients of the linear equations, indexed [voltage or load, measurement, constant]."""
    current, _, t_cold, t_hot, _ = measured
    voltage = [t_hot - t_cold, current, ZERO * current]
    heat = [equations.heat_lifted(current, t_cold, t_hot, *alone) for alone in np.eye(3)]
    return floats(np.array([voltage, heat]) * _relative_trend(t_hot)).swapaxes(1, 2)


def _solve(matrix: Array, targets: Array, guess: Array) -> Array:
    return floats(guess * np.linalg.lstsq(matrix * guess, targets, rcond=1e-9)[0])


def _noise(terms: Array, targets: Array) -> float:
    """Return the standard error of one reading, as a fraction of full scale."""
    scatter = np.sqrt(np.square(terms.sum(axis=1) - targets).sum() / max(len(targets) - 3, 1))
    return float(max(scatter, _INSTRUMENT_ERROR) * np.sqrt(max(len(targets) / _MOST_INDEPENDENT, 1)))


def _largest_standard_error(slopes: Array) -> float:
    """Return the largest standard error of the constants' logarithms, from the weighted residuals' Jacobian."""
    _, strengths, directions = np.linalg.svd(slopes.T @ slopes)
    return float(np.sqrt((np.square(directions) / np.maximum(strengths, 1e-12)[:, None]).sum(axis=0).max()))


def _uncertainty(terms: Array, targets: Array) -> float:
    return _largest_standard_error(terms / _noise(terms, targets))


def _with_typical_z(matrix: Array, targets: Array, guess: Array, amps: float) -> tuple[Array, float]:
    from scipy.optimize import least_squares

    noise = _noise(matrix * _solve(matrix, targets, guess), targets)

    def residuals(logs: Array) -> Array:
        off_z = (_Z_POWERS @ logs - np.log(_TYPICAL_Z)) / _SPREAD_OF_Z
        return np.append((matrix @ np.exp(logs) - targets) / noise, off_z)

    start = np.log(guess)
    # One reading fits both a small module and a large one. Prefer the small one unless it exceeds Imax.
    small, large = (
        least_squares(residuals, start + np.log(size), bounds=(start - 7, start + 7), xtol=1e-12, ftol=1e-12)
        for size in ((1, 1, 1), (4, 0.7, 20))
    )
    seebeck, resistance, _ = np.exp(small.x)
    overdriven = amps * resistance > seebeck * equations.coldest_side(floats(_TYPICAL_Z), floats(T_RATED))
    if abs(small.cost - large.cost) < 1 and not overdriven:
        return np.exp(small.x), max(
            _largest_standard_error(np.asarray(small.jac)), float(abs(large.x - small.x).max())
        )
    found = small if small.cost + 1 <= large.cost else large
    return np.exp(found.x), _largest_standard_error(np.asarray(found.jac))
