"""TEU_LIFE and TEU_AGEING_T, which predict a life from random failures, thermal ageing and thermal cycling."""

import numpy as np

from teu_xl.cells import CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.cooler import HOURS
from teu_xl.functions.arguments.kinds import Number, Temperature
from teu_xl.functions.arguments.logs import Log, column_of, read_logs
from teu_xl.functions.arguments.wear_out import (
    AGEING,
    COLDEST_BARE_FACE,
    CYCLING,
    ENERGY,
    HOTTEST_TEST,
    WIDEST_SWING,
)
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS, LOW_LIFE_KEY, WHOLE_KEYS
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.messages.life import long_life
from teu_xl.model.arrays import ZERO, Array, Words
from teu_xl.model.equations import HOURS_A_YEAR, ZERO_CELSIUS
from teu_xl.model.reliability import lifetime as life
from teu_xl.model.reliability.low_estimate import low_estimate

TOPIC = Topic(60, "Life")
MEDIAN_KEY = {"median": Key("Median life, by which half have failed", "h", ("B50", "t50"))}
_KEYS = {
    **LIFE_KEYS,
    **MEDIAN_KEY,
    "mttf": WHOLE_KEYS["mttf"]._replace(label="Mean time to failure"),
    "survival": WHOLE_KEYS["survival"]._replace(label="Survival probability P"),
    "fit": Key("Failures per 10⁹ h, as a mean over the service life", "FIT"),
    "cause": Key("Main cause of failure"),
    **LOW_LIFE_KEY,
}
_ROWS_OF_ALL = ("life", "life_years", "median", "mttf", "survival", "fit", "cause")
_HIGHEST_PLAUSIBLE_RATE = 0.01  # 1/h. A larger number is probably in FIT, or is λ/λ0.
_WIDEST_TESTED_SWING = 100.0  # K. The default cycling data are for a swing of 70 K.


@declare(
    TOPIC,
    (
        what(_KEYS),
        Number(
            "rate",
            "The random failure rate (lambda) of the whole cooler, in 1/h. It may be 0.",
            units.RATE,
            zero=True,
        ),
        Temperature(
            "t_face", 'The hottest face, in K, or text such as "45 °C".', coldest_bare=COLDEST_BARE_FACE
        ),
        HOURS,
        Number("cycles_per_day", "Thermal cycles per day. Default 0.", zero=True, optional=True, default=0.0),
        Number(
            "swing",
            "The temperature swing of a face in each cycle, in K. It is needed with cycles_per_day.",
            units.DIFFERENCE,
            zero=True,
            most=WIDEST_SWING,
            optional=True,
        ),
        Number(
            "count",
            "The number of modules that must all work. Default 1. Give their total failure rate as rate.",
            whole=True,
            optional=True,
            default=1.0,
        ),
        AGEING,
        CYCLING,
    ),
    ("life_years", 4e-8, "45 °C"),
)
def TEU_LIFE(
    checks: Checks,
    rate: Array,
    t_face: Array,
    hours: Array,
    cycles_per_day: Array,
    swing: Array | None,
    count: Array,
    ageing: life.Ageing,
    cycling: life.Cycling,
) -> Quantities:
    """Life under random failures, thermal ageing and thermal cycling together. The defaults join several
    makers' data with one assumption of ours, and are good to a factor of a few at best."""
    if swing is None:
        checks.require(
            cycles_per_day == 0,
            "cycles_per_day is {:g}, but swing is missing. Give the temperature swing of a cycle, in K.",
            cycles_per_day,
        )
        swing = ZERO
    checks.require(
        ageing.temperature < HOTTEST_TEST,
        "The temperature in ageing is {:K}. Put the median hours first, and the temperature second.",
        ageing.temperature,
    )
    checks.caution(
        rate > _HIGHEST_PLAUSIBLE_RATE,
        'rate is {:g} 1/h. For failures per 10⁹ h, write "40 FIT"; for an MTBF in hours, 1/MTBF.',
        rate,
    )
    _caution_face(checks, t_face, np.maximum(ageing.temperature, life.T_MAX_ORDINARY))
    checks.caution(
        t_face < ZERO_CELSIUS, "t_face is {:K}. Check that it is the hottest face, not the cold side.", t_face
    )
    _caution_cycles(checks, cycles_per_day, swing, cycling)
    lifetime = life.lifetime(rate, t_face, count, cycles_per_day, swing, ageing, cycling)

    def low_years(checks: Checks) -> Array:
        low = life.lifetime(rate, t_face, count, cycles_per_day, swing, *low_estimate(ageing, cycling))
        return _with_caution(checks, low.life) / HOURS_A_YEAR

    return Quantities(
        {
            "life": lambda checks: _with_caution(checks, lifetime.life),
            "life_years": lambda checks: _with_caution(checks, lifetime.life) / HOURS_A_YEAR,
            "median": lambda checks: _with_caution(checks, lifetime.median),
            "mttf": lambda checks: _with_caution(checks, lifetime.mean),
            "survival": lambda _: lifetime.survival(hours),
            "fit": lambda _: 1e9 * lifetime.mean_rate(hours),
            "cause": lambda checks: _cause(checks, lifetime),
            "life_low_years": low_years,
        },
        _ROWS_OF_ALL,
    )


@declare(
    TOPIC,
    (
        column_of(
            Temperature(
                "t_faces",
                'The temperatures of the hottest face, in K, or text such as "45 °C".',
                coldest_bare=COLDEST_BARE_FACE,
            )
        ),
        column_of(
            Number(
                "shares",
                "The share of the time at each. They are scaled to sum to 1.",
                units.RATIO,
                zero=True,
            )
        ),
        ENERGY,
    ),
    ((("30 °C", "75 °C"),), ((0.9, 0.1),)),
)
def TEU_AGEING_T(checks: Checks, t_faces: Log, shares: Log, energy: Array) -> Array:
    """The equivalent ageing temperature, in K: the steady temperature that ages a module as much as several
    temperatures do, each for a share of the time."""
    listed = read_logs(t_faces, shares)
    if isinstance(listed, CellError):
        raise checks.refuse(listed)
    faces, times = (column.values for column in listed.columns)
    check_temperature_profile(checks, times.sum(), times[times < 1].sum(), faces[times > 0].max(initial=0))
    return life.ageing_temperature(zip(faces, times, strict=True), energy)


def check_temperature_profile(checks: Checks, time: Array, fractions: Array, hottest: Array) -> None:
    """Check the shares and the hottest face. `time` is the sum of all shares, and `fractions` of those below 1."""
    checks.require(time > 0, "The shares are all 0. Give at least one above 0.")
    checks.caution(
        (fractions > 0.005) & (fractions < time - 0.5) & (abs(time + 99 * fractions - 100) < 0.01),
        "The shares seem to mix two forms, such as 90% and 10, where 90% counts as 0.9. Write all in one form.",
    )
    _caution_face(checks, hottest, life.T_MAX_ORDINARY)


def _caution_face(checks: Checks, t_face: Array, limit: Array | float) -> None:
    checks.caution(
        life.too_hot(t_face, limit),
        "A face is at {:K}, above {:K}. The ageing curve holds only for a part that is rated for it: "
        "ordinary solder can fail there within weeks.",
        *(t_face, limit),
    )


def _caution_cycles(checks: Checks, cycles_per_day: Array, swing: Array, cycling: life.Cycling) -> None:
    checks.caution(
        (cycles_per_day > 0) != (swing > 0),
        "With {:g} cycles per day and a swing of {:g} K, no cycling is counted. Give both if there is any.",
        *(cycles_per_day, swing),
    )
    checks.caution(
        (cycles_per_day > 0) & (swing > np.maximum(cycling.swing, _WIDEST_TESTED_SWING)),
        "A swing of {:g} K is well beyond the {:g} K that the cycling data are for.",
        *(swing, cycling.swing),
    )


def _with_caution(checks: Checks, hours: Array) -> Array:
    long_life(checks, hours)
    return hours


def _cause(checks: Checks, lifetime: life.Lifetime) -> Words:
    place = lifetime.main_cause
    checks.require(place >= 0, "The life is too long or too short to compute. Check the units of the inputs.")
    return life.name_of_cause(place)
