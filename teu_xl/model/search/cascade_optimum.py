"""The current and interstage temperatures that give a cascade its lowest failure rate or power.

Tabulated materials put kinks in the cost, and the optimum often lies on one, so the search uses no
derivatives. It is Hooke and Jeeves' pattern search, exploring a whole grid at each step.
"""

from itertools import pairwise

import numpy as np

from teu_xl.model import equations
from teu_xl.model.arrays import ONE, ZERO, Array, flatten
from teu_xl.model.cooler import Couple, Stage
from teu_xl.model.materials import Material
from teu_xl.model.modes import Mode
from teu_xl.model.search.coldest_cascade import feasible_start

_OFFSETS = np.arange(-2.0, 3.0)[:, None]
_FINEST_STEP = 1e-8
_MOST_STEPS = 5000


def optimise(
    mode: Mode, t_cold: Array, t_hot: Array, stages: int, material: Material, t1: Array | None
) -> list[Array]:
    """Return the current at l/s = 1, then the interstage temperatures. If t1 is given, only the current varies."""
    if t1 is None:
        start = feasible_start(t_cold, t_hot, stages, material)
        units = [start[0], *[(t_hot - t_cold) / stages] * (stages - 1)]
    else:
        least, most = feasible_currents([t_cold, t1, t_hot], material)
        start, units = [np.minimum(1.5 * least, (least + most) / 2), t1], [least, ZERO]
    shape = np.shape(start[0])
    t_cold, t_hot = flatten(t_cold, shape), flatten(t_hot, shape)
    best, unit = (np.array([flatten(row, shape) for row in rows]) for rows in (start, units))
    cost, step, drift = np.full(t_cold.size, np.inf), np.full(t_cold.size, 0.25), np.zeros_like(best)

    points = np.flatnonzero(best[0] > 0)
    for _ in range(_MOST_STEPS):
        if not points.size:
            break
        here, spacing = best[:, points], unit[:, points] * step[points]
        grid = (here + drift[:, points])[:, None] + spacing[:, None] * _OFFSETS
        found, found_cost = _best_on(
            grid, mode, t_cold[points], t_hot[points], material._of_points(shape, points)
        )
        better = found_cost < cost[points] * (1 - 1e-15)
        travelling = better & (abs(found - here) > 1.5 * spacing).any(axis=0)
        step[points] /= np.where(travelling | drift[:, points].any(axis=0), 1, 3)
        drift[:, points] = np.where(travelling, found - here, 0)
        best[:, points] = np.where(better, found, here)
        cost[points] = np.where(better, found_cost, cost[points])
        points = points[step[points] > _FINEST_STEP]
    best[:, np.isinf(cost) | (step > _FINEST_STEP)] = np.nan
    return [row.reshape(shape)[()] for row in best]


def feasible_currents(temperatures: list[Array], material: Material) -> tuple[Array, Array]:
    """Return the lowest and highest current (at l/s = 1) at which every stage pumps heat (C > 0)."""
    least, most = ZERO, np.inf * ONE
    for cold, hot in pairwise(temperatures):
        couple = Couple.of(material, cold, hot)
        b = equations.relative_current(ZERO, couple.theta)
        least, most = np.maximum(least, b * couple.i_max), np.minimum(most, (2 - b) * couple.i_max)
    return least, most


def _best_on(grid: Array, mode: Mode, t_cold: Array, t_hot: Array, material: Material) -> tuple[Array, Array]:
    """Return the best combination from grid[variable, choice, point], and its cost per watt of load.

    This is dynamic programming from the hot end. The stages above a junction cost a fixed amount per watt
    that reaches it, so only pairs of neighbouring temperatures need to be tried.
    """
    currents, junctions = grid[0], [t_cold[None], *grid[1:], t_hot[None]]
    cost_above = np.zeros((1, 1, 1))
    choices = []
    for cold, hot in reversed(list(pairwise(junctions))):
        couple = Couple.of(material, cold[:, None], hot[None])
        stage = Stage.sized(couple, currents[:, None, None] / couple.i_max, ONE)
        power = stage.power
        cost = (power if mode is Mode.COP_MAX else stage.lambda_rel) + (1 + power) * cost_above[:, None]
        cost = np.where((couple.theta > 0) & (cost > 0), cost, np.inf)  # [current, cold, hot, point]
        choices.append(cost.argmin(axis=2))
        cost_above = cost.min(axis=2)

    points = np.arange(t_cold.size)
    current = cost_above[:, 0].argmin(axis=0)
    found, junction = [currents[current, points]], np.zeros_like(current)
    for candidates, choice in zip(grid[1:], reversed(choices), strict=False):
        junction = choice[current, junction, points]
        found.append(candidates[junction, points])
    return np.array(found), cost_above[current, 0, points]
