"""The equations of the papers.

B is the current as a fraction of Imax, Θ is the temperature difference as a fraction of ΔTmax, and x = ΔT/T0.
"2018" is Zaykov, Meshcheryakov and Zhuravlov's paper on leg geometry; docs/model.md lists all four papers.
"""

import numpy as np

from teu_xl.model.arrays import ZERO, Array, floats, where

LAMBDA0 = 3e-8  # 1/h, the papers' nominal failure rate of a couple
HOURS = 1e4  # the papers' service life
HOURS_A_YEAR = 8760
ZERO_CELSIUS = 273.15  # K
# K_T = 1 + linear·d + square·d², where d is how far the cold junction lies below the reference, in K.
K_T_REFERENCE, K_T_LINEAR, K_T_SQUARE = 300, 4.6e-4, 2.2e-6

# The papers read η off these charts: (Θ, η).
SINGLE_STAGE_ETA = np.array([(0.1, 0.214, 0.5, 0.9, 1.0), (0.71, 0.682, 0.80, 0.95, 1.0)])
CASCADE_ETA = np.array([(0.0, 0.9, 1.0), (0.68, 0.932, 1.0)])


def relative_load(b: Array, theta: Array) -> Array:
    """Return the heat pumped per couple as a fraction of its maximum γ: C = 2B − B² − Θ (2018, eq. 1).

    It is negative where the current cannot maintain the temperature difference.

    >>> round(relative_load(0.4, 0.5), 2)
    0.14
    """
    return b * (2 - b) - theta


def relative_current(c: Array, theta: Array) -> Array:
    """Return the lowest B that pumps C. This is 1 − √(1 − Θ − C), rearranged to stay accurate at small loads.

    >>> float(relative_current(0.25, 0.5))
    0.5
    """
    demand = theta + c
    # Rounding must not refuse a load that is exactly the cooler's capacity.
    margin = where(np.abs(1 - demand) < 1e-14, ZERO, 1 - demand)
    return floats(demand / (1 + np.sqrt(margin)))


def relative_power(b: Array, x: Array) -> Array:
    """Return the input power per couple as a fraction of γ: 2B(B + x) (2018, eq. 2).

    >>> relative_power(0.5, 0.25)
    0.75
    """
    return 2 * b * (b + x)


def relative_failure_rate(couples: Array, b: Array, theta: Array, x: Array, k_t: Array) -> Array:
    """Return the relative failure rate λ/λ0 = n·B²·(Θ + C)·((B + x)/(1 + x))²·K_T (2018, eq. 4).

    >>> round(relative_failure_rate(3, 1, 1, 65 / 235, 1.04), 2)  # 2018, Table 2
    3.12
    """
    stress = b * (b + x) / (1 + x)
    return couples * stress * stress * (theta + relative_load(b, theta)) * k_t


def survival(rate: Array, hours: Array) -> Array:
    """Return the survival probability P = exp(−λt), with λ in 1/h (2018, eq. 5).

    >>> round(float(survival(81e-8, 1e4)), 4)  # 2018, Table 3
    0.9919
    """
    return np.exp(-rate * hours)


def temperature_factor(t_cold: Array) -> Array:
    """Return the temperature factor K_T, a quadratic through the papers' values for cold sides of 235–290 K.

    >>> round(float(temperature_factor(np.float64(260))), 3)
    1.022
    """
    below = where(t_cold > K_T_REFERENCE, ZERO, K_T_REFERENCE - t_cold)
    return 1 + below * (K_T_LINEAR + K_T_SQUARE * below)


def eta(theta: Array, stages: int = 1) -> Array:
    """Return η = B/Θ in the papers' λmin mode.

    >>> float(eta(0.5))
    0.8
    """
    chart = SINGLE_STAGE_ETA if stages == 1 else CASCADE_ETA
    return floats(np.interp(theta, chart[0], chart[1]))


def heat_lifted(
    current: Array, t_cold: Array, t_hot: Array, seebeck: Array, resistance: Array, conductance: Array
) -> Array:
    """Return the heat that one leg pumps, in W: the Peltier heat, less half the Joule heat and the conduction.

    >>> round(heat_lifted(0, 280, 300, 2e-4, 0.01, 1.5e-3), 2)
    -0.03
    """
    return current * (seebeck * t_cold - current * resistance / 2) - conductance * (t_hot - t_cold)


def coldest_side(z: Array, t_hot: Array) -> Array:
    """Return the cold-side temperature, in K, of a single stage at ΔTmax = z·T0²/2, with z in 1/K.

    >>> round(float(coldest_side(2.4e-3, 300)), 1)
    234.2
    """
    return floats((np.sqrt(1 + 2 * z * t_hot) - 1) / z)


def cold_junction(
    load: Array, current: Array, t_hot: Array, seebeck: Array, resistance: Array, conductance: Array
) -> Array:
    """Return the cold-side temperature, in K, of one leg that pumps that load (2018, eq. 7, corrected).

    >>> round(cold_junction(0, 0, 300, 2e-4, 0.01, 1.5e-3))  # no current, no load
    300
    """
    return (load + current * current * resistance / 2 + conductance * t_hot) / (
        conductance + seebeck * current
    )


def leg_ratio(length_mm: Array, side_mm: Array, other_side_mm: Array) -> Array:
    """Return a leg's length over its cross-section, l/s, in 1/cm.

    >>> leg_ratio(4, 2, 2)
    10.0
    """
    return 10 * length_mm / (side_mm * other_side_mm)


def leg_side(l_s: Array, length_mm: Array) -> Array:
    """Return the side, in mm, of a square leg of that l/s.

    >>> float(leg_side(40, 4))
    1.0
    """
    return np.sqrt(10 * length_mm / l_s)
