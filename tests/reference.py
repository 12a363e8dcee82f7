"""A second derivation of the model, one point at a time, that shares no code with teu_xl.

It starts from the heat flows of a leg (Peltier, Joule, conduction), not from the papers' dimensionless forms.
"""

import csv
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

PACKAGE = Path(__file__).parents[1] / "teu_xl"
CONSTANTS = (2e-4, 900, 2.4e-3)


@cache
def table(name):
    with (PACKAGE / "model/data/materials.csv").open(encoding="utf-8") as file:
        rows = [row[1:5] for row in csv.reader(file) if row[0] == name]
    return (np.array(rows, dtype=float) * (1, 1e-6, 1, 1e-3)).T.copy()


def properties(material, t_mean):
    """e, σ and z of a named material or of three constants."""
    if not isinstance(material, str):
        return material
    temperatures, *columns = table(material)
    return [np.interp(t_mean, temperatures, column) for column in columns]


def couple(material, t_cold, t_hot, l_s, current):
    """Heat lifted, power and λ/λ0 of one couple."""
    e, sigma, z = properties(material, (t_cold + t_hot) / 2)
    resistance, conductance = l_s / sigma, e**2 * sigma / z / l_s
    lifted = 2 * (e * current * t_cold - current**2 * resistance / 2 - conductance * (t_hot - t_cold))
    power = 2 * (current**2 * resistance + e * current * (t_hot - t_cold))
    i_max = e * t_cold / resistance
    power_at_i_max = 2 * (i_max**2 * resistance + e * i_max * (t_hot - t_cold))
    duty = (lifted + 2 * conductance * (t_hot - t_cold)) / (i_max**2 * resistance)
    below = np.maximum(300 - t_cold, 0)
    return lifted, power, duty * (power / power_at_i_max) ** 2 * (1 + 4.6e-4 * below + 2.2e-6 * below**2)


def cascade(material, q0, temperatures, l_s, current):
    """Total power and λ/λ0 of stages sized for the load; both infinite if one cannot lift heat."""
    load, rate = q0, 0
    for cold, hot in pairwise(temperatures):
        lifted, power, each = couple(material, cold, hot, l_s, current)
        if lifted <= 0 or hot <= cold:
            return np.inf, np.inf
        load, rate = load * (1 + power / lifted), rate + load / lifted * each
    return load - q0, rate


def printed(table):
    """The rows of one of the papers' tables."""
    with (PACKAGE.parent / "workbooks/builders/papers/data" / f"{table}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
