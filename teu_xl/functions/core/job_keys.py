"""The keys of a whole job, and how each is read off an assembly."""

from collections.abc import Callable
from typing import Any

import numpy as np

from teu_xl.functions.core.cooler_keys import LIFE_KEYS, LOW_LIFE_KEY
from teu_xl.functions.core.keys import Key
from teu_xl.model.arrays import NAN, Array, pick, where
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.assembly import Assembly
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.drive import Limit, OperatingPoint
from teu_xl.model.reliability.lifetime import LONGEST_PROMISED_YEARS

Reading = tuple[Key, Callable[[Assembly], Any]]


def word_for_limit(code: Array) -> Any:
    word: Any = ""
    for limit in Limit:
        word = pick(code == int(limit), limit.name.lower(), word)
    return word


VERDICT: dict[str, Reading] = {
    "fits": (Key("Fits, nominally and in the worst case"), lambda job: job.fits),
    "nominal_fits": (Key("Fits nominally"), lambda job: job.fits_nominally),
    "limit": (Key("The limit that is not kept"), lambda job: word_for_limit(job.limit)),
    "limit_case": (Key("The case in which it is not kept"), lambda job: job.limit_case),
    "count": (Key("Modules"), lambda job: job.count),
    "series": (Key("Modules in each string"), lambda job: job.series),
    "parallel": (Key("Strings in parallel", "", ("strings",)), lambda job: job.parallel),
    "suggested_series": (Key("Modules in series that suit the supply"), lambda job: job.suggested_series),
}
MARGINS: dict[str, Reading] = {
    "shortfall": (Key("Shortfall from the setpoint, worst case", "K"), lambda job: job.worst.shortfall),
    "r_sink_max": (Key("Largest hot-side thermal resistance that fits", "K/W"), lambda job: job.r_sink_max),
}
NOMINAL: dict[str, Reading] = {
    "current": (Key("Current per module", "A", ("I",)), lambda job: job.nominal.current),
    "voltage": (Key("Voltage per module", "V", ("U", "V")), lambda job: job.nominal.voltage),
    "power": (Key("Electrical power", "W"), lambda job: job.nominal.power),
    "mean_power": (Key("Mean electrical power", "W"), lambda job: job.nominal.mean_power),
    "duty": (Key("Duty"), lambda job: job.nominal.duty),
    "t_hot": (Key("Hot side Th", "K", ("Th",)), lambda job: job.nominal.t_hot),
    "t_cold": (Key("Cold side Tc", "K", ("Tc",)), lambda job: job.nominal.t_cold),
    "t_face": (Key("Hottest face", "K"), lambda job: job.nominal.t_face),
    "i_share": (Key("Current over Imax"), lambda job: job.nominal.current / job._module.rated.i_max),
}
WORST: dict[str, Reading] = {
    "worst_current": (Key("Current per module, worst case", "A"), lambda job: job.worst.current),
    "worst_voltage": (Key("Voltage per module, worst case", "V"), lambda job: job.worst.voltage),
    "worst_power": (Key("Electrical power, worst case", "W"), lambda job: job.worst.power),
    "worst_t_hot": (Key("Hot side Th, worst case", "K"), lambda job: job.worst.t_hot),
    "worst_t_face": (Key("Hottest face, worst case", "K"), lambda job: job.worst.t_face),
    "worst_i_share": (
        Key("Current over Imax, worst case"),
        lambda job: job.worst.current / job._module.rated.i_max,
    ),
    "supply_voltage": (Key("Supply voltage", "V"), lambda job: job.supply_voltage),
    "supply_current": (Key("Supply current", "A"), lambda job: job.supply_current),
    "supply_power": (Key("Supply power", "W"), lambda job: job.supply_power),
    "start_current": (Key("Start-up current, if nothing limits it", "A"), lambda job: job.start_current),
}
B10: dict[str, Reading] = {
    "life": (LIFE_KEYS["life"], lambda job: job.life.hours),
    "life_years": (LIFE_KEYS["life_years"], lambda job: job.life.years),
    "life_low_years": (LOW_LIFE_KEY["life_low_years"], lambda job: job.life.low_years),
}
LIFE: dict[str, Reading] = B10 | {
    "median": (Key("Median life", "h", ("B50",)), lambda job: job.life.median),
    "cycling_life_years": (
        Key("B10 life from thermal cycling alone", "years"),
        lambda job: job.life.cycling_years,
    ),
    "survival": (
        Key("Survival over the service life", "", ("reliability",)),
        lambda job: job.life.survival(),
    ),
    "survival_low": (Key("Survival, low estimate"), lambda job: job.life.survival(low=True)),
    "fit": (Key("Failures per 10⁹ h, with wear-out", "FIT"), lambda job: job.life.fit),
    "fit_high": (
        Key("Failures per 10⁹ h, with the low estimate of life", "FIT"),
        lambda job: job.life.fit_high,
    ),
    "fit_random": (Key("Failures per 10⁹ h, random failures only", "FIT"), lambda job: job.life.fit_random),
    "lambda": (Key("Failure rate λ, random failures only", "1/h"), lambda job: job.life.failure_rate),
    "cause": (Key("Main cause of failure"), lambda job: job.life.cause),
    "t_ageing": (Key("Equivalent ageing temperature", "K"), lambda job: job.life.t_ageing),
    "swing": (Key("Temperature swing of a cycle", "K"), lambda job: job.life.swing),
}
READINGS = VERDICT | NOMINAL | WORST | MARGINS | LIFE
KEYS = {name: key for name, (key, _) in READINGS.items()}
# These are the rows of released tables, so a new key must not join them.
ROWS_OF_ALL = (
    *("fits", "count", "series", "parallel", "current", "voltage", "power", "t_hot", "duty", "mean_power"),
    *("worst_current", "worst_voltage", "worst_power", "worst_t_hot", "shortfall"),
    *("supply_voltage", "supply_current", "supply_power", "start_current", "r_sink_max"),
    *("life", "life_years", "life_low_years", "survival", "fit", "cause", "swing"),
)

CASE_HEADER = (
    *("name", "load (W)", "setpoint (K)", "ambient (K)", "share"),
    *("current (A)", "voltage (V)", "power (W)", "duty", "t_cold (K)", "t_hot (K)"),
    *(
        "worst_current (A)",
        "worst_voltage (V)",
        "worst_power (W)",
        "worst_t_hot (K)",
        "shortfall (K)",
        "limit",
    ),
)


def case_row(assembly: Assembly, case: Cases, nominal: OperatingPoint, worst: OperatingPoint) -> list[Any]:
    """Return the cells of CASE_HEADER after the name, with NaN where there is no value."""

    def in_the_worst_case(name: str) -> Array:
        usual, worse = getattr(nominal, name), getattr(worst, name)
        return where(nominal.is_held & worst.is_held, where(abs(usual) > abs(worse), usual, worse), NAN)

    usual = [nominal.current, nominal.voltage, nominal.power, nominal.duty, nominal.t_cold, nominal.t_hot]
    return [
        *(case.load, case.setpoint, case.ambient, case.share),
        *(where(nominal.is_held, value, NAN) for value in usual),
        *map(in_the_worst_case, ("current", "voltage", "power", "t_hot")),
        assembly.worst._shortfall(case, worst),
        word_for_limit(where(nominal.limit > 0, nominal.limit, worst.limit)),
    ]


CURVE_HEADER = ("years", "survival", "survival_low")
CURVE_STEPS = 20


def curve_row(assembly: Assembly, step: Array) -> list[Array]:
    """Return one point of the survival curve, which runs to twice the service life or the B10 life."""
    life = assembly.life
    years = (
        step
        / CURVE_STEPS
        * 2
        * np.maximum(assembly._settings.service_years, np.minimum(life.years, LONGEST_PROMISED_YEARS))
    )
    hours = years * HOURS_A_YEAR
    return [years, life.survival(hours), life.survival(hours, low=True)]
