"""TEU_TEST_PLAN, which sizes a test that demonstrates a life."""

from teu_xl.functions.arguments.kinds import Number, out_of_range
from teu_xl.functions.arguments.life_tests import DURATION, T_USE, confidence_argument, t_test_argument
from teu_xl.functions.arguments.shares import Share
from teu_xl.functions.arguments.units import RATIO
from teu_xl.functions.arguments.wear_out import AGEING_SHAPE, ENERGY
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.life_prediction import TOPIC
from teu_xl.functions.messages import life_tests as messages
from teu_xl.model.arrays import ONE, Array
from teu_xl.model.reliability import planning
from teu_xl.model.reliability.lifetime import acceleration

_KEYS = {
    "units": Key("Units to test", "", ("n", "samples", "sample size")),
    "hours": Key("Test time for each unit", "h", ("time", "duration")),
    "acceleration": Key("Acceleration factor", "", ("AF",)),
}
_MOST_STRETCH = 2.0  # A test this much longer or shorter than the life depends heavily on the shape.


@declare(
    TOPIC,
    (
        what(_KEYS),
        Number("life", 'The life to show, in h or cycles, or text such as "10 years".', DURATION),
        Number(
            "units", "The number of units on test. It is needed for the key hours.", whole=True, optional=True
        ),
        Number(
            "hours", "How long each unit is tested. It is needed for the key units.", DURATION, optional=True
        ),
        t_test_argument("The hottest face in the test, in K. Keep it within the part's temperature limit."),
        T_USE,
        confidence_argument("The one-sided confidence. Default 90%."),
        Share(
            "reliability",
            "The share that must survive the life. Default 90%.",
            RATIO,
            optional=True,
            default=0.9,
        ),
        Number(
            "failures",
            "The number of failures with which the test still passes. Default 0.",
            zero=True,
            whole=True,
            most=10_000,
            optional=True,
            default=0.0,
        ),
        AGEING_SHAPE,
        ENERGY,
    ),
    ("hours", "10 years", 22, None, "80 °C", "45 °C"),
    portable=False,
)
def TEU_TEST_PLAN(
    checks: Checks,
    life: Array,
    units: Array | None,
    hours: Array | None,
    t_test: Array | None,
    t_use: Array | None,
    confidence: Array,
    reliability: Array,
    failures: Array,
    shape: Array,
    energy: Array,
) -> Quantities:
    """The test that demonstrates a life: the units needed for a given test time, or the time for given units."""
    messages.check_confidence(checks, confidence)
    messages.require_both_temperatures(checks, t_test is not None, t_use is not None)
    checks.require(reliability < 1, "reliability is 100%, which no test can show. Try 90% or 99%.")
    checks.caution(
        reliability < 0.5,
        "reliability is only {:.3g}%. It is the share that survives: for B10, give 90%.",
        100 * reliability,
    )
    factor = ONE if t_test is None or t_use is None else acceleration(t_test, t_use, energy)
    messages.caution_acceleration(checks, factor)

    def units_needed(checks: Checks) -> Array:
        if hours is None:
            raise checks.refuse(
                out_of_range("The key units needs the test time. Give hours, the fourth argument.")
            )
        lives = hours * factor / life
        _caution_stretch(checks, lives, shape)
        return planning.units_needed(lives, confidence, reliability, failures, shape)

    def hours_needed(checks: Checks) -> Array:
        if units is None:
            raise checks.refuse(
                out_of_range("The key hours needs the number of units. Give units, the third argument.")
            )
        checks.require(
            units > failures,
            "With units at {:g} and failures at {:g}, the test cannot fail. Test more units than may fail.",
            *(units, failures),
        )
        lives = planning.lives_needed(units, confidence, reliability, failures, shape)
        _caution_stretch(checks, lives, shape)
        return lives * life / factor

    rows = ("units",) * (hours is not None) + ("hours",) * (units is not None) + ("acceleration",)
    return Quantities({"units": units_needed, "hours": hours_needed, "acceleration": factor}, rows)


def _caution_stretch(checks: Checks, lives: Array, shape: Array) -> None:
    checks.caution(
        (lives > _MOST_STRETCH) & (shape > 1),
        "Each unit runs for {:.2g} times the life to show, so the plan rests on the shape of {:g}. "
        "If the true shape is smaller, the test shows less than planned. More units are safer.",
        *(lives, shape),
    )
    checks.caution(
        lives < 1 / _MOST_STRETCH,
        "Each unit runs for only {:.2g} of the life to show, so the plan rests on the shape of {:g}. "
        "If wear-out sets in more steeply, the test misses it. A longer test is safer.",
        *(lives, shape),
    )
