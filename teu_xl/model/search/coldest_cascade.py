"""The lowest temperature that stages on one current reach with no heat load."""

import numpy as np

from teu_xl.model import equations
from teu_xl.model.arrays import ZERO, Array
from teu_xl.model.materials import Material
from teu_xl.model.search.solvers import find_minimum, find_root


def coldest(t_hot: Array, stages: int, material: Material) -> tuple[Array, list[Array]]:
    """Return the current (at l/s = 1) that cools furthest, and the junction temperatures from cold to hot."""

    def profile(current: Array) -> list[Array]:
        temperatures = [t_hot]
        for _ in range(stages):
            temperatures.insert(0, _no_load_cold_side(current, temperatures[0], material))
        return temperatures

    leg = material.at(t_hot)
    scale = leg.seebeck * leg.sigma * t_hot
    current = find_minimum(lambda current: profile(current)[0], 0.02 * scale, 1.5 * scale)
    return current, profile(current)


def feasible_start(t_cold: Array, t_hot: Array, stages: int, material: Material) -> list[Array]:
    """Return a current (at l/s = 1) and interstage temperatures at which every stage pumps heat, or NaN.

    Scaling B and Θ of the coldest design by s < 1 leaves each stage a relative load of C = s(1 − s)B² > 0.
    """
    current, profile = coldest(t_hot, stages, material)
    share = (t_hot - t_cold) / (t_hot - profile[0])
    share = np.where((share >= 0) & (share < 1), share, np.nan)
    return [current * share, *(t_hot - share * (t_hot - inner) for inner in profile[1:-1])]


def _no_load_cold_side(current: Array, t_hot: Array, material: Material) -> Array:
    def gap(t_cold: Array) -> Array:
        leg = material.at((t_cold + t_hot) / 2)
        return equations.cold_junction(ZERO, current, t_hot, leg.seebeck, 1 / leg.sigma, leg.kappa) - t_cold

    return find_root(gap, ZERO, 2 * t_hot, 1e-9)
