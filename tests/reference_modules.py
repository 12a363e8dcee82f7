"""A second derivation of real modules, one part at a time with scipy, that shares no code with teu_xl.

It solves all the junctions' balances at once, where the model climbs from stage to stage.
"""

import csv
import math
from functools import cache

import numpy as np
from scipy.optimize import brentq, fsolve, least_squares

from tests.reference import PACKAGE

CATALOGUE = {}
for _row in csv.DictReader(
    (PACKAGE / "model/modules/data/modules.csv").read_text(encoding="utf-8").splitlines()
):
    CATALOGUE[f"{_row['maker']} {_row['part']}" if _row["part"] in CATALOGUE else _row["part"]] = _row
CASCADES = [name for name, row in CATALOGUE.items() if row["stages"] != "1"]


def rated(name):
    """Imax, Vmax, Qmax, ΔTmax and their hot side."""
    return [float(CATALOGUE[name][key]) for key in ("i_max_A", "v_max_V", "q_max_W", "dt_max_K", "t_rated_K")]


def trend(t):
    return (
        22224 + 930.6 * t - 0.9905 * t**2,
        5112 + 163.4 * t + 0.6279 * t**2,
        62605 - 277.7 * t + 0.4131 * t**2,
    )


@cache
def stages_of(name):
    """S, R and K of each stage, over their trend. A single stage is fitted without its AC resistance."""
    (i, v, q, dt, t), count = rated(name), int(CATALOGUE[name]["stages"])
    if count > 1:
        return _fit_cascade(i, v, q, dt, t, count)
    conditions = [[dt / v, i / v], [t * i / q, -i * i / (2 * q)], [t / v, -i * t / (v * (t - dt))]]
    s, r = np.linalg.lstsq(conditions, [1, 1, 0])[0]
    return _shared((s, r, i * (s * (t - dt) - i * r / 2) / dt), [1], t)


def _shared(totals, shares, t):
    return [
        [float(total / scale * share / sum(shares)) for total, scale in zip(totals, trend(t), strict=True)]
        for share in shares
    ]


def _fit_cascade(i, v, q, dt, t, count):
    def stages(z, ratio, s, r):
        totals = s * v / t, r * v / i, 1e3 * (s * v / t) ** 2 / (r * v / i * z)
        return _shared(totals, [ratio**stage for stage in range(count)], t)

    def settled(stages, current, q0, span):
        start = np.linspace(t - span, t, count + 1)[:-1]
        found = fsolve(
            lambda cold: imbalances(stages, current, [*cold, t], q0, t, 0)[:-1],
            start,
            xtol=1e-12,
            full_output=True,
        )
        return [*found[0], t]

    def misses(unknowns):
        trial = stages(*unknowns)
        less, deepest, more = (settled(trial, share * i, 0, dt) for share in (0.9999, 1, 1.0001))
        voltage = sum(each for *_, each in flows(trial, i, deepest))
        return (
            deepest[0] - t + dt,
            100 * (voltage / v - 1),
            settled(trial, i, q, 0)[0] - t,
            1e4 * (more[0] - less[0]),
        )

    return stages(*least_squares(misses, (2.35, 2.3, 1.5, 1.3), bounds=(0.3, (3, 8, 6, 6)), xtol=1e-12).x)


def flows(stages, current, temperatures):
    """For each stage, the heat taken in, the heat given off, and the voltage."""
    found = []
    for constants, cold, hot in zip(stages, temperatures, temperatures[1:], strict=False):
        s, r, k = (constant * scale for constant, scale in zip(constants, trend(hot), strict=True))
        joule, conducted = current**2 * r / 2, k * (hot - cold)
        found.append(
            (
                s * current * cold - joule - conducted,
                s * current * hot + joule - conducted,
                current * r + s * (hot - cold),
            )
        )
    return found


def imbalances(stages, current, temperatures, q0, t_ambient, r_sink):
    """Of each junction in W, and last of the sink in K."""
    taken, given, _ = zip(*flows(stages, current, temperatures), strict=True)
    junctions = [arrives - leaves for arrives, leaves in zip((q0, *given), taken, strict=False)]
    return [*junctions, t_ambient + r_sink * given[-1] - temperatures[-1]]


def worsened(stages, tolerance):
    return [[s, r * (1 + tolerance), k * (1 + tolerance / 2)] for s, r, k in stages]


def hold(name, q0, t_cold, t_ambient, r_sink, stages=None):
    """The current and the temperatures, or None where the search from zero current finds no balance."""
    stages = stages or stages_of(name)
    start = [0, *np.linspace(t_cold, t_ambient, len(stages) + 1)[1:]]
    (current, *warmer), _, found, _ = fsolve(
        lambda unknowns: imbalances(stages, unknowns[0], [t_cold, *unknowns[1:]], q0, t_ambient, r_sink),
        start,
        xtol=1e-11,
        full_output=True,
    )
    return (current, [t_cold, *warmer]) if found == 1 else None


def failure_rate(name, current, temperatures):
    """λ of a part that cools, with the catalogue's couples or else the usual estimate."""
    stages, row, rate = stages_of(name), CATALOGUE[name], 0
    seebeck = sum(constants[0] for constants in stages)
    estimate = rated(name)[1] / 0.121 if len(stages) == 1 else seebeck * trend(rated(name)[4])[0] / 392e-6
    couples = float(row["couples"] or max(round(estimate), 1))
    for constants, cold, hot in zip(stages, temperatures, temperatures[1:], strict=False):
        b = current * constants[1] * trend(hot)[1] / (constants[0] * trend(hot)[0] * cold)
        x, below = hot / cold - 1, max(300 - cold, 0)
        stress = b**3 * (2 - b) * ((b + x) / (1 + x)) ** 2 * (1 + 4.6e-4 * below + 2.2e-6 * below**2)
        rate += 3e-8 * couples * constants[0] / seebeck * stress
    return rate


def life(rate, t_face, cycles_per_day=0, swing=70):
    median = 9.9e5 * math.exp(0.55 / 8.617333e-5 * (1 / t_face - 1 / 298.15))
    cycles = 68_000 / math.gamma(1 + 1 / 3.6) * (70 / swing) ** 1.8

    def survival(hours):
        worn = math.log(2) * (hours / median) ** 3 + (cycles_per_day / 24 * hours / cycles) ** 3.6
        return math.exp(-rate * hours - worn)

    return brentq(lambda hours: survival(hours) - 0.9, 0, median, rtol=1e-10)
