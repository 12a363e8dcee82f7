"""TEU_LIFE_TEST, which says what the user's own life test shows."""

import math

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import life_tests as arguments
from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.arguments.logs import Log
from teu_xl.functions.arguments.wear_out import ENERGY
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.life_prediction import MEDIAN_KEY, TOPIC
from teu_xl.functions.messages import life_tests as messages
from teu_xl.functions.messages.life import long_life
from teu_xl.model.arrays import Array, floats
from teu_xl.model.reliability.analysis import Analysis
from teu_xl.model.reliability.lifetime import FAILED_AT_LIFE
from teu_xl.model.reliability.observations import LifeTest
from teu_xl.model.reliability.weibull_fit import Undecided, WeibullFit

_RELEASED_KEYS = {
    "rate": Key("Failure rate of one unit", "1/h", ("lambda", "failure rate")),
    "rate_upper": Key("Upper bound on that rate", "1/h"),
    "shape": Key("Weibull shape", "", ("beta", "β")),
    "scale": Key("Weibull scale", "h", ("eta", "η")),
    **MEDIAN_KEY,
    "life": LIFE_KEYS["life"],
}
_KEYS = _RELEASED_KEYS | {
    "life_lower": Key("Lower confidence bound on the B10 life", "h", ("B10 lower",)),
    "energy": Key("Activation energy", "eV", ("Ea", "activation energy")),
    "groups": Key("A table of the units, failures and longest time at each test temperature"),
    "points": Key("A table of the points of a probability plot"),
}
_FAILED_AT_SCALE = 1 - 1 / math.e
_FEWEST_FOR_AN_ESTIMATE = 5  # failures
_FEWEST_FOR_A_FITTED_BOUND = 20  # failures; docs/life.md gives the bound's coverage
_MOST_EXTRAPOLATION = 5.0  # times the longest test time


@declare(
    TOPIC,
    (
        what(_KEYS),
        arguments.HOURS,
        arguments.FAILED,
        arguments.confidence_argument("The one-sided confidence of rate_upper and life_lower. Default 90%."),
        arguments.UNITS,
        arguments.T_TEST,
        arguments.T_USE,
        arguments.LAST_GOOD,
        arguments.HELD_SHAPE,
        arguments.HELD_ENERGY,
    ),
    ("rate_upper", ((700, 2000),), ((1, 0),), 0.9, ((1, 21),)),
    portable=False,
)
def TEU_LIFE_TEST(
    checks: Checks,
    hours: Log,
    failed: Log,
    confidence: Array,
    units: Log,
    t_test: Log,
    t_use: Array | None,
    last_good: Log,
    shape: float | None,
    energy: float | None,
) -> Quantities:
    """What your own life test shows: a Weibull fit over one or more temperatures, a lower bound on the B10
    life, and a failure rate with its upper bound. The bounds need no failure."""
    log = arguments.read_test_log(hours, failed, units, t_test, last_good)
    if isinstance(log, CellError):
        raise checks.refuse(log)
    messages.check_confidence(checks, confidence)
    for words in log.cautions:
        checks.remark(words)
    results = _Results(Analysis(log.test, shape, energy), confidence, t_use, log.in_cycles)
    return Quantities(
        {
            "rate": results.rate,
            "rate_upper": results.rate_upper,
            "shape": lambda checks: results.estimate(checks).shape if shape is None else shape,
            "scale": lambda checks: results.hours_until(checks, _FAILED_AT_SCALE),
            "median": lambda checks: results.hours_until(checks, 0.5),
            "life": lambda checks: results.hours_until(checks, FAILED_AT_LIFE),
            "life_lower": results.life_lower,
            "energy": lambda checks: results.energy(checks) if energy is None else energy,
            "groups": lambda _: _groups(log.test),
            "points": lambda _: _points(log.test),
        },
        tuple(_RELEASED_KEYS),
    )


class _Results:
    """Each result of an analysis, with the errors and cautions that apply to that result alone."""

    def __init__(self, analysis: Analysis, confidence: Array, t_use: Array | None, in_cycles: bool) -> None:
        self._analysis, self._test = analysis, analysis.test
        self._confidence, self._t_use, self._in_cycles = confidence, t_use, in_cycles

    def rate(self, checks: Checks) -> Array:
        self._check_exposure(checks)
        self._caution_few(checks, "rate_upper")
        return self._analysis.rate(self._t_use)

    def rate_upper(self, checks: Checks) -> Array:
        self._check_exposure(checks)
        if self._analysis.fits_energy:
            checks.remark(
                "rate_upper does not allow for the uncertainty of the fitted energy; life_lower does."
            )
        return self._analysis.rate_upper(self._confidence, self._t_use)

    def estimate(self, checks: Checks) -> WeibullFit:
        if self._analysis.assumes_shape or not self._test.failures:
            needed = "two failures" if self._analysis.assumes_shape else "a failure"
            words = f"A Weibull fit needs {needed}, and the log has {self._test.failures:g}."
            raise checks.refuse(out_of_range(f"{words} Ask for life_lower or rate_upper instead."))
        self._caution_few(checks, "life_lower")
        return self._fit(checks)

    def hours_until(self, checks: Checks, failed: float) -> Array:
        fit = self.estimate(checks)
        self._check_temperatures(checks)
        return self._with_cautions(checks, fit.hours_until(failed, self._t_use))

    def life_lower(self, checks: Checks) -> Array:
        analysis = self._analysis
        self._check_exposure(checks)
        self._refuse_dead_on_arrival(checks)
        if analysis.assumes_shape:
            checks.remark(
                f"With fewer than two failures, a Weibull shape of {analysis.held_shape:g} was assumed."
            )
        if analysis.bound_needs_fit:
            self._fit(checks)
            checks.caution(
                floats(self._test.failures) < _FEWEST_FOR_A_FITTED_BOUND,
                f"With fewer than {_FEWEST_FOR_A_FITTED_BOUND} failures (here {{:g}}), a fitted bound may hold less "
                "often than its confidence says. Test for longer, or compare it with the bound for an assumed shape.",
                self._test.failures,
            )
        return self._with_cautions(checks, analysis.b10_lower(self._confidence, self._t_use))

    def energy(self, checks: Checks) -> float:
        if self._test.temperature is None:
            raise checks.refuse(out_of_range("The key energy needs the test's temperatures. Give t_test."))
        if self._analysis.fits_energy:
            return self.estimate(checks).energy
        if len(self._test.by_temperature) > 1:
            raise checks.refuse(out_of_range(messages.UNDECIDED[Undecided.ENERGY]))
        self._remark_assumed_energy(checks)
        return self._analysis.energy

    def _fit(self, checks: Checks) -> WeibullFit:
        self._refuse_dead_on_arrival(checks)
        fit = self._analysis.fit
        if isinstance(fit, Undecided):
            raise checks.refuse(out_of_range(messages.UNDECIDED[fit]))
        if self._analysis.fits_energy:
            checks.require(
                floats(fit.energy) > 0,
                "The hotter units did not fail sooner: the fitted activation energy is {:.2g} eV. "
                "Check the temperatures, test over a wider range of them, or assume an energy.",
                fit.energy,
            )
            checks.caution(
                floats(fit.energy) > ENERGY.most,
                "The fitted activation energy of {:.2g} eV is too high for ageing. "
                "The hottest units may have failed from overheating: try the fit without them.",
                fit.energy,
            )
        return fit

    def _refuse_dead_on_arrival(self, checks: Checks) -> None:
        checks.require(
            floats(self._test.hours.min()) > 0,
            "A unit failed at 0 hours, which no Weibull life allows. Leave out those that never worked.",
        )

    def _check_exposure(self, checks: Checks) -> None:
        checks.require(
            floats(self._test.unit_hours) > 0, "No unit was seen working for any time. Check last_good."
        )
        self._check_temperatures(checks)

    def _check_temperatures(self, checks: Checks) -> None:
        messages.require_both_temperatures(
            checks, self._test.temperature is not None, self._t_use is not None
        )
        if self._analysis.fits_energy:
            self._fit(checks)
        self._remark_assumed_energy(checks)
        messages.caution_acceleration(checks, self._analysis.acceleration(self._t_use))
        if self._in_cycles and self._t_use is not None:
            checks.remark(
                "The log is in cycles, but t_test and t_use describe thermal ageing. Leave them out."
            )

    def _remark_assumed_energy(self, checks: Checks) -> None:
        if self._analysis.assumes_energy:
            cause = (
                "one test temperature" if len(self._test.by_temperature) == 1 else "fewer than two failures"
            )
            checks.remark(f"With {cause}, an activation energy of {self._analysis.energy:g} eV was assumed.")

    def _caution_few(self, checks: Checks, bound: str) -> None:
        checks.caution(
            floats(self._test.failures) < _FEWEST_FOR_AN_ESTIMATE,
            f"With fewer than {_FEWEST_FOR_AN_ESTIMATE} failures (here {{:g}}) this is a rough estimate. "
            f"Go by {bound}.",
            self._test.failures,
        )

    def _with_cautions(self, checks: Checks, hours: Array) -> Array:
        beyond = hours / self._analysis.longest_time(self._t_use)
        checks.caution(
            beyond > _MOST_EXTRAPOLATION,
            "This is {:.2g} times the longest test time"
            + ("" if self._t_use is None else ", even with its acceleration")
            + ". The test cannot show wear-out that begins after it ended.",
            beyond,
        )
        if not self._in_cycles:
            long_life(checks, hours)
        return hours


def _groups(test: LifeTest) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["t_test", "units", "failures", "hours"]]
    for group in test.by_temperature:
        rows.append(
            [group.mean_temperature or "", float(group.units.sum()), group.failures, float(group.hours.max())]
        )
    return rows


def _points(test: LifeTest) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["group", "hours", "share_failed"]]
    for number, group in enumerate(test.by_temperature, 1):
        times, shares = group.plotting_positions()
        rows += [[float(number), *point] for point in zip(times.tolist(), shares.tolist(), strict=True)]
    return rows
