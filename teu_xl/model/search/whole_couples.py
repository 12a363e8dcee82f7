"""The best operating point of stages with given whole numbers of couples, within a designer's limits.

Temperatures and voltages depend on the current and the legs only through their product I·l/s, which is
called the unit current here. Everything is solved at l/s = 1, and l/s then scales the heat pumped to the
load. The failure rate and the voltage rise with the unit current, so the lowest that meets the limits is best.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import Array, floats
from teu_xl.model.cooler import Cooler, Couple, Stage
from teu_xl.model.materials import Material

_TRIAL_STEP = 1e-3


class Limits(NamedTuple):
    """The highest current (A), power (W), couples and voltage (V), or infinity, and the lowest l/s (1/cm)."""

    current: Array
    power: Array
    couples: Array
    voltage: Array
    min_l_s: Array


class Requirement(NamedTuple):
    """The heat load in W, the temperatures in K and the material for which a cooler is designed."""

    q0: Array
    t_cold: Array
    t_hot: Array
    material: Material


def at_lowest_current(
    requirement: Requirement, limits: Limits, counts: Array, state: Array, rounds: int
) -> tuple[Cooler, Array]:
    """Return the cooler with counts[stage] couples at l/s = 1, and its state.

    A state holds the unit current and then the interstage temperatures. The one passed in is a first guess.
    Where no current meets the limits, the result comes as close to them as it can.
    """
    offsets = np.array([1, 1 - _TRIAL_STEP, 1 + _TRIAL_STEP]).reshape((3,) + (1,) * (counts.ndim - 1))
    unit_current, interstage = state[0], list(state[1:])
    for remaining in reversed(range(rounds)):
        cooler = _balanced(
            requirement, counts, unit_current * offsets if remaining else unit_current, interstage
        )
        interstage = list(cooler.temperatures[1:-1])
        if remaining:
            # The spare capacity is nearly a parabola in the current, so step to its lower root.
            steps = [
                _rising_root(cooler.q0 - need) for need in _required_capacities(requirement, limits, cooler)
            ]
            unit_current = unit_current * (1 + np.clip(np.max(steps, axis=0), -0.8, 1))
        if remaining == 1:
            interstage = [temperature[0] for temperature in interstage]
    return cooler, np.array([unit_current, *interstage])


def violation(requirement: Requirement, limits: Limits, cooler: Cooler) -> Array:
    """Return zero if the cooler meets every limit, or else roughly the sum of its relative violations."""
    capacity_ratio = cooler.q0 / np.max(
        np.broadcast_arrays(*_required_capacities(requirement, limits, cooler)), axis=0
    )
    too_weak = np.where(
        capacity_ratio > 1e-3, -np.log(capacity_ratio), -np.log(1e-3) - np.minimum(cooler.stages[0].c, 0)
    )
    excesses = [too_weak, np.log(cooler.voltage / limits.voltage), np.log(cooler.couples / limits.couples)]
    excesses += [-stage.couple.theta for stage in cooler.stages]
    total: Array = np.maximum(np.broadcast_arrays(*excesses), 0).sum(axis=0)
    return np.where(np.isnan(total), np.inf, total)


def _required_capacities(requirement: Requirement, limits: Limits, cooler: Cooler) -> list[Array]:
    """Return the heat to pump at l/s = 1 for the real legs to meet each limit: current, leg size and power."""
    least_l_s = (cooler.current / limits.current, limits.min_l_s, cooler.power / limits.power)
    return [requirement.q0 * l_s for l_s in least_l_s]


def _rising_root(values: Array) -> Array:
    """Return the relative step to where a parabola through the three trials rises through zero, or peaks."""
    middle, below, above = values
    slope, curve = (above - below) / (2 * _TRIAL_STEP), (above + below - 2 * middle) / (2 * _TRIAL_STEP**2)
    discriminant = slope * slope - 4 * curve * middle
    root = np.sqrt(discriminant)
    rising = np.where(slope > 0, -2 * middle / (slope + root), (root - slope) / (2 * curve))
    return floats(np.where(discriminant > 0, rising, -slope / (2 * curve)))


def _balanced(
    requirement: Requirement, counts: Array, unit_current: Array, interstage: list[Array]
) -> Cooler:
    """Solve the heat balance at each interstage junction, with properties taken at the guess `interstage`."""
    guesses = [
        Couple.of(requirement.material, *span)
        for span in pairwise([requirement.t_cold, *interstage, requirement.t_hot])
    ]
    # Per stage: conductance, Peltier heat per kelvin, and the Joule heat that reaches each end.
    terms = [
        (
            count * each.conductance,
            count * each.seebeck * unit_current,
            count * each.resistance * unit_current * unit_current / 2,
        )
        for count, each in zip(counts, guesses, strict=True)
    ]
    # The balances are tridiagonal: write each junction as base + share × the next, then come back down.
    lines = [(requirement.t_cold, np.zeros(()))]
    for (k_below, peltier_below, joule_below), (k_above, peltier_above, joule_above) in pairwise(terms):
        base, share = lines[-1]
        pivot = k_below * (1 - share) + k_above + peltier_above - peltier_below
        pivot = np.where(pivot > 0, pivot, np.nan)  # otherwise the junction runs away
        lines.append(((k_below * base + joule_below + joule_above) / pivot, k_above / pivot))
    temperatures = [requirement.t_hot]
    for base, share in reversed(lines):
        temperatures.insert(0, base + share * temperatures[0])
    stages = (
        Stage.driven(Couple(cold, hot, guess.seebeck, guess.resistance, guess.z), count, unit_current)
        for (cold, hot), guess, count in zip(pairwise(temperatures), guesses, counts, strict=True)
    )
    return Cooler(tuple(stages), np.ones(()), unit_current)
