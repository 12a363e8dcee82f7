"""The legs of a real module: their properties, and how heat passes up through the stages."""

from itertools import accumulate
from operator import mul
from typing import NamedTuple

import numpy as np

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ZERO, Array, where
from teu_xl.model.cooler import Couple, Stage
from teu_xl.model.search.solvers import root_of_cubic

# In proportion to e, ρ and κ of bismuth telluride, by rising powers of T: Xuan et al., Cryogenics 42 (2002) 273.
_TREND = ((22224, 930.6, -0.9905), (5112, 163.4, 0.6279), (62605, -277.7, 0.4131))


def trend(t_hot: Array) -> list[Array]:
    """Return e, ρ and κ up to a factor. The fit already averages them over ΔT, so only the hot side moves them."""
    return [level + t_hot * (linear + square * t_hot) for level, linear, square in _TREND]


class ModuleStage(Stage):
    """A stage whose current may be reversed. Its "cold" side is the object's, whichever is warmer."""

    @property
    def as_cooler(self) -> Stage:
        """For the failure model, a stage that heats is one that cools with its faces swapped."""
        old, heats = self.couple, self.b < 0
        t_cold, t_hot = where(heats, old.t_hot, old.t_cold), where(heats, old.t_cold, old.t_hot)
        couple = Couple(t_cold, t_hot, old.seebeck, old.resistance, old.z)
        return Stage.driven(couple, self.couples, np.abs(self.current))

    @property
    def lambda_rel(self) -> Array:
        """The relative failure rate. It is NaN beyond B = 2, where the papers' equation turns negative."""
        stage = self.as_cooler
        return where(stage.b <= 2, stage.lambda_rel, NAN)


class Stack(NamedTuple):
    """Equal legs in series, with `ratio` times as many couples in each stage as in the one before.

    The first three fields are one leg's constants in V/K, Ω and W/K, each divided by its `trend`. In an array of
    different cascades, the shorter ones end in empty stages, which pass the heat on unchanged.
    """

    seebeck: Array
    resistance: Array
    conductance: Array
    ratio: Array
    couples: Array
    stages: Array

    @classmethod
    def of(cls, totals: "Totals", t_rated: Array, couples: Array, stages: Array) -> "Stack":
        legs = (
            total / (2 * couples) / scale for total, scale in zip(totals[:3], trend(t_rated), strict=True)
        )
        seebeck, resistance, conductance = legs
        return cls(seebeck, resistance, conductance, totals.ratio, couples, stages)

    def times(self, count: Array) -> "Stack":
        """Return the stack of that many modules side by side."""
        return self._replace(couples=self.couples * count)

    @property
    def first_couples(self) -> Array:
        """The number of couples in the stage next to the object."""
        return self.couples / sum(accumulate(self._ratios(), mul), 1)

    def _ratios(self) -> list[Array]:
        return [where(self.stages > below, self.ratio, ZERO) for below in range(1, int(self.stages.max()))]

    def leg_at(self, t_hot: Array) -> tuple[Array, Array, Array]:
        """Return one leg's Seebeck coefficient, resistance and conductance, in a stage with that hot side."""
        e, rho, kappa = trend(t_hot)
        return self.seebeck * e, self.resistance * rho, self.conductance * kappa

    def couple(self, t_cold: Array, t_hot: Array) -> Couple:
        seebeck, resistance, conductance = self.leg_at(t_hot)
        return Couple(t_cold, t_hot, seebeck, resistance, seebeck * seebeck / (resistance * conductance))

    def lifting(self, couples: Array, q0: Array, current: Array, t_cold: Array) -> ModuleStage:
        """Return the stage of that many couples that takes in q0 at t_cold, with the hot side that results."""
        # The heat pumped is a cubic in t_hot, since the properties are quadratics and K is multiplied by t_hot.
        terms: list[Array] = [-q0 / (2 * couples)]
        for e, rho, kappa in zip(*_TREND, strict=True):
            leg = self.seebeck * e, self.resistance * rho, self.conductance * kappa
            terms[-1:] = terms[-1] + equations.heat_lifted(current, t_cold, ZERO, *leg), -leg[2]
        couple = self.couple(t_cold, where(couples == 0, t_cold, root_of_cubic(*terms)))
        return ModuleStage(couple, current / couple.i_max, couples, q0)

    def climb(self, first: ModuleStage) -> list[Stage]:
        """Return all the stages, each pumping the heat that the one before gives off.

        An error in the heat shrinks on the way to the larger stages, so every balance starts at the object.
        """
        stages: list[Stage] = [first]
        for ratio in self._ratios():
            last = stages[-1]
            stages.append(self.lifting(last.couples * ratio, last.q_hot, first.current, last.couple.t_hot))
        return stages


class Totals(NamedTuple):
    """The result of a datasheet fit: S (V/K), R (Ω) and K (W/K) of all legs added up, at its hot side.

    `miss` is the share by which they miss the worst of its ratings.
    """

    seebeck: Array
    resistance: Array
    conductance: Array
    ratio: Array
    miss: Array
