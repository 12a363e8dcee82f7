"""The life of an assembly over all the cases of its job, with its cycles and its spare strings."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import NAN, ZERO, Array, Words, either, floats, quietly, traced_once, where
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.drive import OperatingPoint
from teu_xl.model.job.settings import Settings
from teu_xl.model.reliability.lifetime import (
    FAILED_AT_LIFE,
    Ageing,
    Cycling,
    Lifetime,
    acceleration,
    lifetime,
    name_of_cause,
    temperature_for_acceleration,
    too_hot,
)
from teu_xl.model.reliability.low_estimate import low_estimate
from teu_xl.model.reliability.redundancy import Redundancy


class Stress(NamedTuple):
    """What wears the working modules out, as a mean over the job.

    `rate` is the random failure rate of one module, in 1/h. `cycles_per_day` counts cycles of the swing that
    the cycling data are for, and `swing` is the real one, in K.
    """

    rate: Array
    t_ageing: Array
    cycles_per_day: Array
    swing: Array

    def lifetime(self, modules: Array, ageing: Ageing, cycling: Cycling) -> Lifetime:
        """Return the lifetime of that many modules which must all work."""
        cycles = self.cycles_per_day, cycling.swing
        return lifetime(modules * self.rate, self.t_ageing, modules, *cycles, ageing, cycling)


class JobLife:
    """The life of an assembly. It ends when more strings have failed than there are spares.

    Every result is NaN if a setpoint is not held, or if a face is past the part's temperature limit.
    """

    def __init__(
        self, nominal: Stress, spares_dead: Stress, count: Array, series: Array, settings: Settings
    ) -> None:
        self._nominal, self._spares_dead = nominal, spares_dead
        self._count, self._series, self._settings = count, series, settings
        self._service_hours = floats(settings.service_years) * HOURS_A_YEAR

    @cached_property
    def hours(self) -> Array:
        """The B10 life, by which 10% of the assemblies have failed, in h."""
        return self._estimate.hours_until(FAILED_AT_LIFE)

    @property
    def years(self) -> Array:
        """The B10 life in years."""
        return self.hours / HOURS_A_YEAR

    @property
    def low_years(self) -> Array:
        """The low estimate of the B10 life, in years. It divides the default wear-out lives by five."""
        return self._low_estimate.hours_until(FAILED_AT_LIFE) / HOURS_A_YEAR

    @property
    def median(self) -> Array:
        """The time by which half the assemblies have failed, in h."""
        return self._estimate.hours_until(0.5)

    @property
    def cycling_years(self) -> Array:
        """The B10 life in years if thermal cycling were the only cause of failure. It is NaN with no cycles."""
        return self._estimate.with_only("cycling").hours_until(FAILED_AT_LIFE) / HOURS_A_YEAR

    def survival(self, hours: Array | float | None = None, low: bool = False) -> Array:
        """Return the chance of still working after the service life or those hours, or its low estimate."""
        estimate = self._low_estimate if low else self._estimate
        return floats(np.exp(-estimate.hazard(self._service_hours if hours is None else floats(hours))))

    @property
    def fit(self) -> Array:
        """The failures per 10⁹ h, as a mean over the service life, with wear-out."""
        return 1e9 * self._estimate.hazard(self._service_hours) / self._service_hours

    @property
    def fit_high(self) -> Array:
        """The same with the low estimate of the life."""
        return 1e9 * self._low_estimate.hazard(self._service_hours) / self._service_hours

    @property
    def fit_random(self) -> Array:
        """The same from random failures alone."""
        return 1e9 * self._estimate.with_only("random").hazard(self._service_hours) / self._service_hours

    @property
    def failure_rate(self) -> Array:
        """The random failure rate of all the modules together, in 1/h."""
        return self._count * self._nominal.rate

    @property
    def cause(self) -> Words:
        """The main cause of failure: random, ageing or cycling."""
        return name_of_cause(self._estimate.main_cause(self.hours))

    @property
    def t_ageing(self) -> Array:
        """The equivalent ageing temperature, in K."""
        return self._nominal.t_ageing

    @property
    def swing(self) -> Array:
        """The temperature swing of a face in a cycle, in K. With two kinds of cycle it is the larger."""
        return self._nominal.swing

    @cached_property
    def _estimate(self) -> Redundancy:
        return self._from_data(self._settings.ageing, self._settings.cycling)

    @cached_property
    def _low_estimate(self) -> Redundancy:
        return self._from_data(*low_estimate(self._settings.ageing, self._settings.cycling))

    def _from_data(self, ageing: Ageing, cycling: Cycling) -> Redundancy:
        first_failure = self._nominal.lifetime(self._count, ageing, cycling)
        string = self._spares_dead.lifetime(self._series, ageing, cycling)
        return Redundancy(first_failure, string, self._count / self._series, floats(self._settings.spares))


@traced_once
@quietly
def stress(cases: Cases, points: OperatingPoint, working: Array, t_max: Array, settings: Settings) -> Stress:
    """Sum up the operating points. All is NaN if a case is not held, or is past t_max."""
    ageing, cycling = settings.ageing, settings.cycling

    def rate(case: Cases, point: OperatingPoint) -> Array:
        return case.share * point.lambda_rel

    def ageing_rate(case: Cases, point: OperatingPoint) -> Array:
        on, idle = (
            acceleration(t, ageing.temperature, ageing.energy) for t in (point.t_face, point.t_face_idle)
        )
        has_life = point.is_held & ~too_hot(point.t_hottest, t_max)
        return where(has_life, case.share * (idle + point.duty * (on - idle)), NAN)

    def damage(swing: Array) -> Array:
        """Miner's rule lets the damage of cycles with different swings be added."""
        return (swing / cycling.swing) ** cycling.exponent

    given = floats(settings.swing)
    swing = either(np.isnan(given), lambda: _swing_of_the_faces(cases, points), lambda: given)
    switching = cases.total(lambda case, point: case.share * damage(point.swing), points)
    switching_swing = cases.greatest(lambda case, point: where(case.share > 0, point.swing, ZERO), points)
    has_other_cycles = (switching_swing == 0) | (settings.cycles_per_day > 0)
    t_ageing = temperature_for_acceleration(
        cases.total(ageing_rate, points), ageing.temperature, ageing.energy
    )
    summed_up = Stress(
        settings.lambda0 * cases.total(rate, points) / working,
        t_ageing,
        settings.cycles_per_day * damage(swing) + settings.switches_per_day * switching,
        np.maximum(where(has_other_cycles, swing, ZERO), switching_swing),
    )
    return Stress._make(where(np.isnan(t_ageing), NAN, value) for value in summed_up)


def _swing_of_the_faces(cases: Cases, points: OperatingPoint) -> Array:
    """A face swings between setpoints if one ambient has several, and otherwise from the ambient at start-up."""

    def between_setpoints() -> Array:
        cold = cases.widest_range(lambda _, point: point.t_cold, points)
        return np.maximum(cold, cases.widest_range(lambda _, point: point.t_hot, points))

    def from_ambient(case: Cases, point: OperatingPoint) -> Array:
        return np.maximum(abs(point.t_cold - case.ambient), abs(point.t_hot - case.ambient))

    several_setpoints = cases.widest_range(lambda case: case.setpoint) > 0
    return either(several_setpoints, between_setpoints, lambda: cases.greatest(from_ambient, points))
