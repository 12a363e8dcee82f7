"""Why a life test cannot be planned or analysed, and what more it would need."""

from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.core.checks import Checks
from teu_xl.model.arrays import Array
from teu_xl.model.reliability.weibull_fit import Undecided

_MOST_ACCELERATION = 100.0  # At 0.55 eV, an error of 0.1 eV then changes the life by a factor of 2.3.
UNDECIDED = {
    Undecided.SHAPE: (
        "The failures show no spread from which to fit a Weibull shape. It needs failures at different times "
        "at one temperature, or between different inspections. Give each its own time, or assume a shape."
    ),
    Undecided.ENERGY: (
        "The log cannot decide the activation energy. That needs failures at two temperatures at least 5 K "
        "apart, and some time that the units survived at each. Test for longer, or assume an energy."
    ),
    Undecided.SCALE: (
        "The fit does not converge, because the log does not show how long the units worked. "
        "It needs units that were seen working at an inspection, and others that failed."
    ),
}


def check_confidence(checks: Checks, confidence: Array) -> None:
    checks.require(confidence < 1, "confidence is 100%, which no test can give. Try 90% or 60%.")
    checks.caution(
        confidence < 0.5, "confidence is only {:.3g}%. For a risk of 5%, give 95%.", 100 * confidence
    )


def require_both_temperatures(checks: Checks, has_t_test: bool, has_t_use: bool) -> None:
    if has_t_test != has_t_use:
        given, missing = ("t_test", "t_use") if has_t_test else ("t_use", "t_test")
        words = f"{given} is given, but {missing} is not. Give both, or neither for a test at the use temperature."
        raise checks.refuse(out_of_range(words))


def caution_acceleration(checks: Checks, factor: Array) -> None:
    checks.caution(factor < 1 - 1e-9, "t_use is hotter than t_test. Check that the two are not swapped.")
    checks.caution(
        factor > _MOST_ACCELERATION,
        "The test ages the units {:,.0f} times faster than use does, so the result depends heavily on the "
        "activation energy. A cooler test is safer.",
        factor,
    )
