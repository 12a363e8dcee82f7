"""A couple, a stage of couples, and a cooler of stages, which is what every solver returns."""

from dataclasses import dataclass
from functools import reduce
from operator import add, and_
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model import equations
from teu_xl.model.arrays import INFINITY, NAN, ONE, ZERO, Array, Mask, anywhere, floats, where
from teu_xl.model.materials import Material


class Couple:
    """Two legs between two temperatures. `seebeck` (V/K) and `resistance` (Ω) are those of one leg."""

    def __init__(self, t_cold: Array, t_hot: Array, seebeck: Array, resistance: Array, z: Array) -> None:
        self.t_cold, self.t_hot = t_cold, t_hot
        self.seebeck, self.resistance, self.z = seebeck, resistance, z
        self.i_max = seebeck * t_cold / resistance
        self.dt_max = z * t_cold * t_cold / 2
        self.theta = (t_hot - t_cold) / self.dt_max

    @classmethod
    def of(cls, material: Material, t_cold: Array, t_hot: Array, l_s: Array = ONE) -> Self:
        seebeck, sigma, z = material.at((t_cold + t_hot) / 2)
        return cls(t_cold, t_hot, seebeck, l_s / sigma, z)

    @property
    def t_mean(self) -> Array:
        return (self.t_cold + self.t_hot) / 2

    @property
    def x(self) -> Array:
        return (self.t_hot - self.t_cold) / self.t_cold

    @property
    def gamma(self) -> Array:
        """The most heat that the couple pumps at ΔT = 0, in W."""
        return self.i_max * self.i_max * self.resistance

    @property
    def conductance(self) -> Array:
        """The thermal conductance of one leg, in W/K."""
        return self.seebeck * self.seebeck / (self.resistance * self.z)

    @property
    def k_t(self) -> Array:
        return equations.temperature_factor(self.t_cold)


@dataclass(frozen=True)
class Stage:
    """Equal couples in series that pump q0 watts at the relative current b."""

    couple: Couple
    b: Array
    couples: Array
    q0: Array

    @classmethod
    def sized(cls, couple: Couple, b: Array, q0: Array) -> Self:
        """Return the stage with as many couples as the load needs, or NaN where no number is enough."""
        c = equations.relative_load(b, couple.theta)
        return cls(couple, b, q0 / (couple.gamma * where(c > 0, c, NAN)), q0)

    @classmethod
    def loaded(cls, couple: Couple, couples: Array, q0: Array) -> Self:
        """Return the stage at the least current that pumps the load, or NaN where none does."""
        return cls(
            couple, equations.relative_current(q0 / (couples * couple.gamma), couple.theta), couples, q0
        )

    @classmethod
    def driven(cls, couple: Couple, couples: Array, current: Array) -> Self:
        """Return the stage at that current. The heat that it pumps may be negative."""
        b = current / couple.i_max
        return cls(couple, b, couples, couples * couple.gamma * equations.relative_load(b, couple.theta))

    @property
    def c(self) -> Array:
        return self.q0 / (self.couples * self.couple.gamma)

    @property
    def current(self) -> Array:
        return self.b * self.couple.i_max

    @property
    def power(self) -> Array:
        return self.couples * self.couple.gamma * equations.relative_power(self.b, self.couple.x)

    @property
    def voltage(self) -> Array:
        couple = self.couple
        return 2 * self.couples * couple.seebeck * couple.t_cold * (self.b + couple.x)

    @property
    def q_hot(self) -> Array:
        return self.q0 + self.power

    @property
    def lambda_rel(self) -> Array:
        couple = self.couple
        return equations.relative_failure_rate(self.couples, self.b, couple.theta, couple.x, couple.k_t)


@dataclass(frozen=True)
class Cooler:
    """A cooler at its operating point: stages in series on one current. The model's functions return it.

    The heat given off is q_hot = q0 + power, and the failure rate is the sum of the stages' (2018, eq. 4).
    Every result is NaN where `feasible` is false.

    Attributes
    ----------
    stages : the stages, from the cold side.
    l_s : length of a leg over its cross-section, in 1/cm. It is NaN for a datasheet module.
    current, voltage : those of each module, in A and V.
    q0, power, q_hot : heat pumped, electrical power and heat given off by all the modules, in W.
    temperatures, t_face : temperatures of the junctions from cold to hot, and the highest of them, in K.
    couples, cop, lambda_rel : number of couples, coefficient of performance, and λ/λ0.
    modules : modules that work side by side.
    duty : share of the time for which PWM is on. The stages and the voltage are then those while on, and the
        current, power and failure rate are means.

    Examples
    --------
    >>> from teu_xl.model import design
    >>> cooler = design(q0=2, t_cold=260, t_hot=300, l_s=10)
    >>> round(float(cooler.q_hot - cooler.current * cooler.voltage), 9)  # the load
    2.0
    """

    stages: tuple[Stage, ...]
    l_s: Array
    current: Array
    modules: Array = ONE
    duty: Array = ONE

    @property
    def feasible(self) -> Mask:
        return ~np.isnan(self.current)

    @property
    def current_while_on(self) -> Array:
        return where(self.duty > 0, self.current / self.duty, ZERO)

    @property
    def temperatures(self) -> tuple[Array, ...]:
        """The temperatures of the junctions, from the cold side to the hot side."""
        return (self.stages[0].couple.t_cold, *(stage.couple.t_hot for stage in self.stages))

    @property
    def t_face(self) -> Array:
        """The hottest junction, which is the one that ages first."""
        return reduce(np.maximum, self.temperatures)

    @property
    def q0(self) -> Array:
        return self.stages[0].q0

    @property
    def couples(self) -> Array:
        return reduce(add, [stage.couples for stage in self.stages])

    @property
    def power(self) -> Array:
        return self.duty * reduce(add, [stage.power for stage in self.stages])

    @property
    def voltage(self) -> Array:
        return reduce(add, [stage.voltage for stage in self.stages]) / self.modules

    @property
    def q_hot(self) -> Array:
        return self.q0 + self.power

    @property
    def cop(self) -> Array:
        """The heat taken from the object, or given to it, per watt. It is NaN where no power is drawn."""
        return where(self.power > 0, abs(self.q0) / self.power, NAN)

    @property
    def lambda_rel(self) -> Array:
        return self.duty * reduce(add, [stage.lambda_rel for stage in self.stages])

    def failure_rate(self, lambda0: ArrayLike = equations.LAMBDA0) -> Array:
        """Return the random failure rate λ in 1/h, given that of one couple at its rating."""
        return self.lambda_rel * floats(lambda0)

    def survival(self, hours: ArrayLike = equations.HOURS, lambda0: ArrayLike = equations.LAMBDA0) -> Array:
        """Return the chance of no random failure in that time, exp(−λ·hours)."""
        return equations.survival(self.failure_rate(lambda0), floats(hours))


def assemble(stages: list[Stage], l_s: Array, valid: Mask, current: Array) -> Cooler:
    """Return the cooler, with NaN wherever it is not valid or a stage makes no physical sense."""
    for stage in stages:
        positive = (stage.b > 0) & (stage.couples > 0) & (stage.couple.t_cold > 0) & (stage.couple.i_max > 0)
        valid = valid & positive & (stage.q0 >= 0) & (stage.couples < INFINITY)
    return blanked(stages, l_s, valid, current)


def blanked(stages: list[Stage], l_s: Array, valid: Mask, current: Array, modules: Array = ONE) -> Cooler:
    if anywhere(~valid):
        keep = where(valid, ONE, NAN)
        stages = [_scaled(stage, keep) for stage in stages]
        l_s, current = l_s * keep, current * keep
    elif np.shape(current) != valid.shape:
        current = np.broadcast_to(current, valid.shape)
    return Cooler(tuple(stages), l_s, current, modules)


def assemble_from(
    material: Material, stages: list[Stage], l_s: Array, current: Array | None = None
) -> Cooler:
    """Return a cooler of that material. It is valid where each stage cools and the material's data cover it."""
    couples = [stage.couple for stage in stages]
    valid = reduce(and_, [material.covers(couple.t_mean) & (couple.theta >= 0) for couple in couples])
    return assemble(stages, l_s, valid, stages[0].current if current is None else current)


def _scaled(stage: Stage, factor: Array) -> Stage:
    old = stage.couple
    couple = Couple(
        *(factor * value for value in (old.t_cold, old.t_hot, old.seebeck, old.resistance, old.z))
    )
    return type(stage)(couple, factor * stage.b, factor * stage.couples, factor * stage.q0)
