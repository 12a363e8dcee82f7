"""The maximum-likelihood fit of one Arrhenius–Weibull life to a test at any number of temperatures.

A unit at temperature T survives t hours with the probability exp(−exp z), where

    z = shape·ln t − shape·energy/kT − offset.

z is linear in (shape, shape·energy, offset), and in those parameters the log-likelihood is concave, also with
survivors and with failures between inspections. So it has one maximum at most.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import Array, floats, quietly
from teu_xl.model.reliability.lifetime import BOLTZMANN, FAILED_AT_LIFE
from teu_xl.model.reliability.observations import LifeTest

_FITTED_SHAPES = (1e-3, 1e3)
_LARGEST_Z = 150.0  # Products of several cumulative hazards must not overflow.
_NEWTON_STEPS = 8
_LAST_STEP = 1e-8
_LEAST_CURVATURE = 1e-11  # Relative to the greatest. Below it the likelihood is flat along a ridge.


class Undecided(Enum):
    """The parameter that a log cannot decide."""

    SHAPE = auto()
    ENERGY = auto()
    SCALE = auto()


class WeibullFit(NamedTuple):
    """The fitted parameters of z and their covariance. `centre` is the (ln t, 1/kT) that z is measured from."""

    parameters: Array
    covariance: Array
    centre: Array

    @property
    def shape(self) -> float:
        return float(self.parameters[0])

    @property
    def energy(self) -> float:
        """The activation energy, in eV."""
        return float(self.parameters[1] / self.parameters[0])

    def hours_until(self, failed: float, temperature: Array | None) -> Array:
        """Return the hours by which that share has failed at that temperature, in K."""
        shape, slope, offset = self.parameters
        z = math.log(-math.log1p(-failed))
        return floats(np.exp(self.centre[0] + (z + offset + slope * self._coldness(temperature)) / shape))

    def b10_lower(self, confidence: Array, temperature: Array | None) -> Array:
        """Return the one-sided Fisher-matrix bound, which takes the estimate of ln B10 as normal."""
        from scipy.special import ndtri

        b10 = self.hours_until(FAILED_AT_LIFE, temperature)
        terms = np.broadcast_arrays(self.centre[0] - np.log(b10), self._coldness(temperature), 1.0)
        gradient = np.stack(terms, axis=-1) / self.shape
        error = np.sqrt(((gradient @ self.covariance) * gradient).sum(axis=-1))
        return floats(b10 * np.exp(-ndtri(confidence) * error))

    def _coldness(self, temperature: Array | None) -> Array:
        return floats(0 if temperature is None else 1 / (BOLTZMANN * temperature) - self.centre[1])


@quietly
def fit_weibull(
    test: LifeTest, shape: float | None = None, energy: float | None = None
) -> WeibullFit | Undecided:
    """Fit the log, holding `shape` and `energy` (eV) fixed where they are given.

    The log needs a failure, and none at 0 hours. If its likelihood has no maximum, the result is the parameter
    that would have to be given.

    >>> hours, last_good = np.array([10.0, 100, 1000]), np.array([1.0, 10, 100])
    >>> round(fit_weibull(LifeTest(hours, np.full(3, True), np.ones(3), last_good=last_good)).shape, 4)
    0.6531
    """
    if test.temperature is None:
        energy = 0.0
    elif energy is None and sum(group.failures > 0 for group in test.by_temperature) < 2:
        return Undecided.ENERGY
    likelihood = _Likelihood(test)
    if fit := _maximise(likelihood, shape, energy):
        return fit
    # Whether a maximum exists does not depend on the value at which a parameter is held.
    if shape is None and _maximise(likelihood, likelihood.rough_shape, energy):
        return Undecided.SHAPE
    if energy is None and _maximise(likelihood, likelihood.rough_shape, 0.0):
        return Undecided.ENERGY
    return Undecided.SCALE


class _Likelihood:
    """The log-likelihood per failure. Each matrix turns the parameters into the z of some rows."""

    def __init__(self, test: LifeTest) -> None:
        coldness = (
            np.zeros_like(test.hours) if test.temperature is None else 1 / (BOLTZMANN * test.temperature)
        )
        self.failures = test.failures
        weights = test.units / self.failures
        self.centre = np.array(
            [weights[test.failed] @ x[test.failed] for x in (np.log(test.hours), coldness)]
        )

        def matrix(hours: Array) -> Array:
            columns = (np.log(hours) - self.centre[0], self.centre[1] - coldness, -np.ones_like(hours))
            return np.where(hours[:, None] > 0, np.column_stack(columns), 0)

        start, end, ran = matrix(test.survived), matrix(test.hours), test.survived > 0
        between = test.survived < test.hours
        exact = test.failed & ~between
        self._survived, self._survived_weights = start[ran], weights[ran]
        self._exact, self._exact_weight = weights[exact] @ end[exact], weights[exact].sum()
        self._between = start[between], end[between], ran[between], weights[between]
        self._end, self._weights = end, weights
        # From a larger shape, times that span many decades would start far out in the tails.
        self.rough_shape = 1 / max(1.0, float(np.ptp(end[:, 0])) / 5)

    def rough_offset(self, parameters: Array) -> float:
        """Return the change of offset that would be best if every failure time were exact."""
        z = self._end @ parameters
        return float(z.max() + np.log(self._weights @ np.exp(z - z.max())))

    def __call__(self, parameters: Array) -> tuple[float, Array, Array]:
        """Return the value, the gradient and the Hessian."""

        def hazard(matrix: Array) -> Array:
            return floats(np.exp(np.minimum(matrix @ parameters, _LARGEST_Z)))

        # Every unit survived for some time.
        spent = self._survived_weights * hazard(self._survived)
        value, gradient = -spent.sum(), -spent @ self._survived
        hessian = -(self._survived.T * spent) @ self._survived
        # Some then failed at once, with a density that is proportional to shape·exp z.
        shape = parameters[0]
        value += self._exact @ parameters + self._exact_weight * np.log(shape)
        gradient += self._exact
        gradient[0] += self._exact_weight / shape
        hessian[0, 0] -= self._exact_weight / shape**2
        # Others failed before the next inspection, with the probability 1 − exp(−rise of the hazard).
        start, end, ran, weights = self._between
        before, after = ran * hazard(start), hazard(end)
        rise, slope = after - before, end.T * after - start.T * before
        odds = 1 / np.expm1(rise)
        value += weights @ np.log(-np.expm1(-rise))
        pull = weights * odds
        gradient += slope @ pull
        hessian += (end.T * (pull * after)) @ end - (start.T * (pull * before)) @ start
        hessian -= (slope * pull) @ (slope * (1 + odds)).T
        return float(value), gradient, hessian


def _maximise(likelihood: _Likelihood, shape: float | None, energy: float | None) -> WeibullFit | None:
    from scipy.optimize import minimize

    # The parameters are start + directions·x, so that the search leaves those that are given alone.
    along_shape = (shape or likelihood.rough_shape) * np.array([1.0, energy or 0.0, 0.0])
    free = [along_shape] * (shape is None) + [np.array([0.0, 1.0, 0.0])] * (energy is None)
    directions = np.column_stack([*free, [0.0, 0.0, 1.0]])
    start = along_shape.copy()
    start[2] = likelihood.rough_offset(start)
    evaluated: dict[bytes, tuple[float, Array, Array]] = {}

    def cost(x: Array) -> tuple[float, Array, Array]:
        if x.tobytes() not in evaluated:
            value, gradient, hessian = likelihood(start + directions @ x)
            found = (-value, -gradient @ directions, -directions.T @ hessian @ directions)
            usable = math.isfinite(value) and np.isfinite(hessian).all()
            evaluated[x.tobytes()] = found if usable else (math.inf, 0 * x, np.zeros((x.size, x.size)))
        return evaluated[x.tobytes()]

    x: Array = minimize(  # type: ignore[call-overload]
        lambda x: cost(x)[:2],
        np.zeros(directions.shape[1]),
        method="trust-ncg",
        jac=True,
        hess=lambda x: cost(x)[2],
        options={"gtol": 1e-6, "maxiter": 100},
    ).x
    # A likelihood that rises for ever flattens out too. Only at a true maximum do Newton's steps shrink to 0.
    for _ in range(_NEWTON_STEPS):
        _, gradient, hessian = cost(x)
        curvatures = np.linalg.eigvalsh(hessian)
        if not curvatures[0] > _LEAST_CURVATURE * abs(curvatures[-1]):
            return None
        step = np.linalg.solve(hessian, gradient)
        x = x - step
        if (abs(step) < _LAST_STEP * (1 + abs(x))).all():
            covariance = directions @ np.linalg.inv(hessian * likelihood.failures) @ directions.T
            fit = WeibullFit(start + directions @ x, covariance, likelihood.centre)
            return fit if _FITTED_SHAPES[0] < fit.shape < _FITTED_SHAPES[1] else None
    return None
