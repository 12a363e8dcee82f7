"""One part, in a given number and wiring, put to a whole job."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import INFINITY, NAN, ONE, ZERO, Array, Mask, both, either, floats, where
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.condition import Condition
from teu_xl.model.job.drive import Limit, Setup
from teu_xl.model.job.job_life import JobLife, stress
from teu_xl.model.job.settings import Settings
from teu_xl.model.modules.catalogue import Part
from teu_xl.model.modules.module import Module, ac_resistance
from teu_xl.model.modules.ranking import keeps_limit, turned_to_fit
from teu_xl.model.search.solvers import find_edge

LARGEST_R_SINK = 1000.0  # K/W. A bare module in still air does better than this.
_SMALLEST_R_SINK = 1e-4  # K/W. Below it, the search for r_sink_max is linear instead of logarithmic.


class Size(NamedTuple):
    """The outside of a module in mm, with NaN for what is not known."""

    width: Array = NAN
    length: Array = NAN
    height: Array = NAN


def size_of(part: Part) -> Size:
    return Size(floats(part.width), floats(part.length), floats(part.height))


class Assembly:
    """The result of `evaluate_job`: `count` modules in `parallel` strings of `series`, over all the cases.

    Each result is worked out when it is first read, and is NaN where there is none. docs/job.md gives the
    equations. Only `evaluate_job` and `select_parts` should make an Assembly.

    Attributes
    ----------
    fits, fits_nominally, limit, limit_case : the verdict, and what keeps the part from fitting.
    nominal, worst : each has `current` (A), `voltage` (V), `power`, `mean_power` (W), `duty`, `t_hot`, `t_cold`,
        `t_face` and `shortfall` (K). Its `points` have the operating point of each case.
    supply_voltage, supply_current, supply_power, start_current : the supply to buy, in V, A and W.
    r_sink_max : the largest hot-side thermal resistance that fits, in K/W.
    life : has the B10 life as `hours`, `years` and `low_years`, and `survival()`, `fit`, `cause` and `swing` (K).

    Examples
    --------
    >>> from teu_xl.model import Case, Settings, evaluate_job
    >>> assembly = evaluate_job("TEC1-12706", [Case(20, 278.15, 298.15)], Settings(r_sink=0.2))
    >>> bool(assembly.fits), bool(assembly.worst.power > assembly.nominal.power)
    (True, True)
    """

    def __init__(
        self, module: Module, size: Size, cases: Cases, settings: Settings, count: Array, series: Array
    ) -> None:
        self.count, self.series, self.parallel = count, series, count / series
        self._module, self._size, self._settings = module, size, settings
        self._cases = cases.across(module.rated.i_max, count, series, settings.r_sink)
        spares = floats(settings.spares)
        self._working = where(spares > 0, count - spares * series, count)

    @cached_property
    def nominal(self) -> Condition:
        """The nominal part, with nothing failed."""
        return self._condition(ZERO, self.count)

    @cached_property
    def worst(self) -> Condition:
        """The worst case, with the spare strings dead. Its quantities are never less than the nominal ones."""
        return self._condition(floats(self._settings.tolerance), self._working, self.nominal)

    @cached_property
    def fits(self) -> Mask:
        """Whether every case is met within all the limits, both nominally and in the worst case."""
        return both(self._fits_in_the_worst_case, lambda: self.nominal.fits)

    @property
    def fits_nominally(self) -> Mask:
        """Whether every case is met within all the limits by the nominal part, with nothing failed."""
        return both(self._limit_of_the_part == 0, lambda: self.nominal.fits)

    @property
    def limit(self) -> Array:
        """What keeps the part from fitting, as a `Limit`. A fault of the nominal part comes first."""
        nominal, worst = (each._point_of_case(each.limit_case).limit for each in (self.nominal, self.worst))
        of_the_part = self._limit_of_the_part
        return where(of_the_part > 0, of_the_part, where(nominal > 0, nominal, worst))

    @property
    def limit_case(self) -> Array:
        """The number of the case in which that limit is met, counted from 1, or 0 if there is none."""
        number = where(self.nominal.fits, self.worst.limit_case, self.nominal.limit_case)
        return where(self._limit_of_the_part > 0, ZERO, number)

    @property
    def supply_voltage(self) -> Array:
        """The voltage of the supply to buy, in V."""
        given = floats(self._settings.supply)
        return either(self._settings.has_supply, lambda: given, lambda: self.series * self.worst.voltage)

    @property
    def supply_current(self) -> Array:
        """The current of the supply to buy, in A. On a switched drive, all the strings draw more than the survivors."""
        return np.maximum(
            self._working / self.series * self.worst.current, self.parallel * self.nominal.current
        )

    @property
    def supply_power(self) -> Array:
        """The power of the supply to buy, in W."""
        return self.supply_voltage * self.supply_current

    @property
    def start_current(self) -> Array:
        """The current that the supply gives if nothing limits it, at a start in the coldest ambient, in A."""
        coldest = -self._cases.greatest(lambda case: where(case.is_off, -INFINITY, -case.ambient))
        coldest = where(coldest < INFINITY, coldest, NAN)
        return self.parallel * self.supply_voltage / (self.series * ac_resistance(self._module, coldest))

    @property
    def suggested_series(self) -> Array:
        """The shortest string that keeps each module within Vmax, if that leaves it the voltage that it needs."""
        supply = floats(self._settings.supply)
        within_v_max = np.ceil(supply / self._module.rated.v_max - 1e-9)
        # A switched drive always applies the whole supply, so its voltage does not show what is needed.
        enough_voltage = np.floor(supply / self.worst.voltage + 1e-9)
        is_capped = np.equal(self._settings.drive, "dc") & (enough_voltage < within_v_max)
        return where(
            self._settings.has_supply, np.maximum(where(is_capped, enough_voltage, within_v_max), 1), ONE
        )

    @cached_property
    def r_sink_max(self) -> Array:
        """The largest hot-side thermal resistance with which the part fits, in K/W, up to 1000."""

        def r_sink(step: Array) -> Array:
            return floats(_SMALLEST_R_SINK * (np.exp(step) - 1))

        def fits_at(step: Array) -> Mask:
            settings = replace(self._settings, r_sink=r_sink(step))  # type: ignore[arg-type]
            return Assembly(self._module, self._size, self._cases, settings, self.count, self.series).fits

        now = np.log(1 + floats(self._settings.r_sink) / _SMALLEST_R_SINK)
        last = floats(math.log1p(LARGEST_R_SINK / _SMALLEST_R_SINK))
        low, high = where(self.fits, now, ZERO), where(self.fits, np.maximum(last, now), now)
        return either(fits_at(low), lambda: r_sink(find_edge(fits_at, low, high)), lambda: NAN)

    @cached_property
    def life(self) -> JobLife:
        """The life of the nominal assembly, from random failures, thermal ageing and thermal cycling."""
        cases, settings, t_max = self._cases, self._settings, self._module.t_max
        nominal = stress(cases, self.nominal.points, self.count, t_max, settings)
        with_spares_dead = either(
            floats(settings.spares) > 0,
            lambda: stress(
                cases, self._condition(ZERO, self._working).points, self._working, t_max, settings
            ),
            lambda: nominal,
        )
        return JobLife(nominal, with_spares_dead, self.count, self.series, settings)

    @cached_property
    def _fitted_size(self) -> Size:
        """The size with the part turned, if it then suits the limits better."""
        width, length, height = self._size
        return Size(
            *turned_to_fit(width, length, self._settings.max_width, self._settings.max_length), height
        )

    @cached_property
    def _oversize(self) -> Array:
        """The largest ratio of a side to its limit, or NaN if a side that has a limit is not known."""
        settings, largest = self._settings, ZERO
        limits = settings.max_width, settings.max_length, settings.max_height
        for side, most in zip(self._fitted_size, limits, strict=True):
            largest = np.maximum(largest, where(floats(most) < math.inf, side / most, ZERO))
        return largest

    @cached_property
    def _limit_of_the_part(self) -> Array:
        too_many_stages = self._module._stack.stages > self._settings.max_stages
        of_stages = where(too_many_stages, floats(int(Limit.MAX_STAGES)), ZERO)
        return where(keeps_limit(self._oversize, 1), of_stages, floats(int(Limit.SIZE)))

    @property
    def _fits_in_the_worst_case(self) -> Mask:
        return both(self._limit_of_the_part == 0, lambda: self.worst.fits)

    def _condition(self, tolerance: Array, working: Array, at_least: Condition | None = None) -> Condition:
        settings = self._settings
        setup = Setup(
            working=working,
            dead=where(floats(settings.spares) > 0, self.count - working, ZERO),
            r_sink=settings.r_sink * (1 + tolerance),
            r_cold=settings.r_cold * (1 + tolerance),
            voltage=settings.supply / self.series,
            resistance=(1 + tolerance) * (1 + settings.ripple**2),
            conductance=1 + tolerance / 2,
            is_pwm=np.equal(settings.drive, "pwm"),
            is_thermostat=np.equal(settings.drive, "on-off"),
            only_cools=np.equal(settings.control, "cool"),
        )
        return Condition(self._module, self._cases, settings, setup, at_least)
