"""What the user's own life test shows."""

import numpy as np

from teu_xl.cells import CellError
from teu_xl.functions.arguments.kinds import Number
from teu_xl.functions.arguments.logs import Failed, Log, column_of, read_logs
from teu_xl.functions.arguments.shares import Share
from teu_xl.functions.arguments.units import RATIO, TIME, Measure
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.life_prediction import MEDIAN_KEY, TOPIC
from teu_xl.model.arrays import Array, floats
from teu_xl.model.reliability.lifetime import Cause, Lifetime
from teu_xl.model.reliability.weibull_fit import LifeTest

_KEYS = {
    "rate": Key("Failure rate of one unit", "1/h", ("lambda", "failure rate")),
    "rate_upper": Key("Upper bound on that rate", "1/h"),
    "shape": Key("Weibull shape", "", ("beta", "β")),
    "scale": Key("Weibull scale", "h", ("eta", "η")),
    **MEDIAN_KEY,
    "life": LIFE_KEYS["life"],
}
# A log of cycles gives its results in cycles.
_DURATION = Measure(
    "h",
    {**TIME.factors, "seconds sec s": 1 / 3600, "weeks week wk": 168, "months month": 730, "cycles cycle": 1},
)
_FEWEST_SOUND = 5  # failures


@declare(
    TOPIC,
    (
        what(_KEYS),
        column_of(
            Number(
                "hours",
                "Each unit's hours, until it failed or was last seen working, as a column.",
                _DURATION,
                zero=True,
            )
        ),
        column_of(Failed("failed", "Whether each failed: 1 or 0, TRUE or FALSE, yes or no, or F or S.")),
        Share("confidence", "Of rate_upper, one-sided. Default 90%.", RATIO, optional=True, default=0.9),
        column_of(
            Number(
                "units",
                "How many units each row stands for, all failed or all working. Default 1.",
                zero=True,
                whole=True,
                optional=True,
                default=1.0,
            )
        ),
    ),
    ("rate_upper", ((700, 2000),), ((1, 0),), 0.9, ((1, 21),)),
    portable=False,
)
def TEU_LIFE_TEST(checks: Checks, hours: Log, failed: Log, confidence: Array, units: Log) -> Quantities:
    """What your own life test shows: a failure rate with its upper bound, and a Weibull fit."""
    columns = read_logs(hours, failed, units)
    if isinstance(columns, CellError):
        raise checks.refuse(columns)
    test = LifeTest(columns[0], columns[1] == 1, columns[2])
    checks.require(floats(test.unit_hours) > 0, "No unit ran for any time. Check hours and units.")
    checks.require(confidence < 1, "confidence is 100%, which no test can give. Try 90% or 60%.")
    checks.caution(
        confidence < 0.5, "confidence is only {:.3g}%. For a risk of 5%, give 95%.", 100 * confidence
    )
    _caution_slips(checks, test)
    return Quantities(
        {
            "rate": lambda checks: _rate(checks, test),
            "rate_upper": lambda _: test.rate_upper(confidence),
            "shape": lambda checks: _fit(checks, test).shape,
            "scale": lambda checks: 1 / _fit(checks, test).inverse_scale,
            "median": lambda checks: Lifetime((_fit(checks, test),)).median,
            "life": lambda checks: Lifetime((_fit(checks, test),)).life,
        }
    )


def _caution_slips(checks: Checks, test: LifeTest) -> None:
    checks.caution(
        floats(test.units.max() * test.failed.all()) > 1,
        "This says that all {:g} units failed. If some did not, give those a row of their own.",
        test.failures,
    )
    checks.caution(
        (len(test.hours) > 3) & np.isclose(test.hours[-1], test.hours[:-1].sum()),
        "The last row's hours are the sum of the others. If it is a total, leave it out.",
    )


def _caution_few(checks: Checks, test: LifeTest) -> None:
    checks.caution(
        floats(test.failures) < _FEWEST_SOUND,
        f"With fewer than {_FEWEST_SOUND} failures (here {{:g}}) this is a rough estimate. rate_upper allows for that.",
        test.failures,
    )


def _rate(checks: Checks, test: LifeTest) -> float:
    _caution_few(checks, test)
    return test.rate


def _fit(checks: Checks, test: LifeTest) -> Cause:
    checks.require(
        floats(test.failures) >= 2,
        "A Weibull fit needs two failures, and the log has {:g}. Ask for rate_upper instead.",
        test.failures,
    )
    checks.require(
        floats(test.units[test.failed & (test.hours == 0)].sum()) == 0,
        "A unit failed at 0 hours, which no Weibull life allows. Leave out those that never worked.",
    )
    fit = test.weibull
    checks.require(
        fit.shape > 0,
        "The failures all came together at the end of the test, so they show no spread to fit. "
        "Give each its own hours, or ask for rate_upper.",
    )
    _caution_few(checks, test)
    return fit
