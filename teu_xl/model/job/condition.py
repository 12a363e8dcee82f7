"""An assembly in one condition, such as nominal or worst case, over all the cases of its job."""

from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import numpy as np

from teu_xl.model.arrays import INFINITY, NAN, ZERO, Array, Mask, either, floats, traced_once, where
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.drive import Limit, OperatingPoint, Setup, operate, with_leak_as_load
from teu_xl.model.job.settings import Settings
from teu_xl.model.job.shortfall import shortfall
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.ranking import keeps_limit
from teu_xl.model.reliability.lifetime import too_hot

_Result = TypeVar("_Result")


class Condition:
    """The operating points of all the cases, and the greatest size of each quantity over them.

    A quantity is NaN unless every setpoint is held. It is never less than in the condition `at_least`.
    """

    def __init__(
        self,
        module: Module,
        cases: Cases,
        settings: Settings,
        setup: Setup,
        at_least: "Condition | None" = None,
    ) -> None:
        self._module, self._cases, self._settings = module, cases, settings
        self._setup, self._at_least = setup, at_least

    @cached_property
    def points(self) -> OperatingPoint:
        """The operating point of each case. Each field is an array with an entry for each case."""
        return self._cases.each(self._point)

    @cached_property
    def fits(self) -> Mask:
        """Whether every case is met within Imax, t_max, the supply and the limits on current and voltage."""
        return self._cases.greatest(lambda _, point: point.limit, self.points) < Limit.REACH

    @property
    def current(self) -> Array:
        """The current through each module while it is on, in A."""
        return self._greatest(lambda point: point.current)

    @property
    def voltage(self) -> Array:
        """The voltage across each module while it is on, in V."""
        return self._greatest(lambda point: point.voltage)

    @property
    def power(self) -> Array:
        """The electrical power of all the modules, in W. Under PWM or a thermostat it is the mean."""
        return self._greatest(lambda point: point.power)

    @property
    def duty(self) -> Array:
        """The share of the time for which the drive is on."""
        return self._greatest(lambda point: point.duty)

    @property
    def t_hot(self) -> Array:
        """The temperature of the hot side, which is the one on the heat sink, in K."""
        return self._greatest(lambda point: point.t_hot)

    @property
    def t_face(self) -> Array:
        """The temperature of the hottest junction, in K."""
        return self._greatest(lambda point: point.t_hottest)

    @property
    def t_cold(self) -> Array:
        """The lowest temperature of the cold side, in K."""
        return -self._cases.greatest(lambda _, point: where(point.is_held, -point.t_cold, NAN), self.points)

    @property
    def mean_power(self) -> Array:
        """The electrical power as a mean over the shares of the time, in W."""
        return self._cases.total(lambda case, at: where(at.is_held, case.share * at.power, NAN), self.points)

    @cached_property
    def shortfall(self) -> Array:
        """The most K by which a setpoint is missed, on the best current that the supply and limits allow."""
        return self._cases.greatest(self._shortfall, self.points)

    @cached_property
    def limit_case(self) -> Array:
        """The number of the first case that is not met, counted from 1, or 0 if all are."""
        return self._first_case(lambda point: point.limit > 0)

    def _first_case(self, test: Callable[[OperatingPoint], Mask]) -> Array:
        first = -self._cases.greatest(lambda case, at: where(test(at), -case.number, -INFINITY), self.points)
        return where(first < INFINITY, first, ZERO)

    def _point_of_case(self, number: Array) -> OperatingPoint:
        """Return the operating point of the case of that number. It is all zeros for case 0."""

        def field(place: int) -> Array:
            return self._cases.total(
                lambda case, at: where(case.number == number, at[place], ZERO), self.points
            )

        return OperatingPoint._make(map(field, range(len(OperatingPoint._fields))))

    def _shortfall_of_case(self, number: Array) -> Array:
        def alone(case: Cases, point: OperatingPoint) -> Array:
            return either(case.number == number, lambda: self._shortfall(case, point), lambda: ZERO)

        return self._cases.total(alone, self.points)

    @traced_once
    def _point(self, case: Cases) -> OperatingPoint:
        module, settings = self._module, self._settings
        point = self._solved(case, operate)
        return (
            point.unless(keeps_limit(point.current, module.rated.i_max), Limit.I_MAX)
            .unless(~too_hot(point.t_hottest, module.t_max), Limit.T_MAX)
            .unless(keeps_limit(point.current, settings.max_current), Limit.MAX_CURRENT)
            .unless(keeps_limit(point.voltage, settings.max_voltage), Limit.MAX_VOLTAGE)
        )

    @traced_once
    def _shortfall(self, case: Cases, point: OperatingPoint) -> Array:
        limits = floats(self._settings.max_current), floats(self._settings.max_voltage)
        misses = (point.limit > 0) & ~case.is_off
        return either(misses, lambda: self._solved(case, shortfall, *limits), lambda: ZERO)

    def _solved(self, case: Cases, solve: Callable[..., _Result], *limits: Array) -> _Result:
        """Return `solve(module, case, setup, *limits)`, with the leak through any dead cascades made exact.

        Sharing out the conductance of dead modules is exact for single stages, but too hopeful for cascades.
        For those it only gives the temperatures of the faces, from which the true leak follows.
        """
        module, setup = self._module, self._setup

        def shared_out() -> _Result:
            return solve(module, case, setup, *limits)

        def corrected() -> _Result:
            first = operate(module, case, setup)
            leaking = with_leak_as_load(module, case, setup, first.t_cold, first.t_hot)
            without_dead = setup._replace(dead=ZERO)
            is_running = (first.duty > 0) & (first.t_hot > 0)
            return either(is_running, lambda: solve(module, leaking, without_dead, *limits), shared_out)

        return either((setup.dead > 0) & (module._stack.stages > 1), corrected, shared_out)

    def _greatest(self, quantity: Callable[[OperatingPoint], Array]) -> Array:
        own = self._cases.greatest(lambda _, at: where(at.is_held, abs(quantity(at)), NAN), self.points)
        return own if self._at_least is None else np.maximum(own, self._at_least._greatest(quantity))
