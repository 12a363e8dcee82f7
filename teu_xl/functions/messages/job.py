"""Why a part does not fit a job, and the cautions that go with one that does."""

from collections.abc import Callable
from typing import Any

import numpy as np

from teu_xl.functions.arguments.job_cases import CaseTable
from teu_xl.functions.arguments.job_settings import SettingsTable
from teu_xl.functions.arguments.module import Chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.messages import cautions, reasons
from teu_xl.model.arrays import ZERO, Array, Mask, anywhere, floats, pick, where
from teu_xl.model.job.assembly import Assembly
from teu_xl.model.job.condition import Condition
from teu_xl.model.job.drive import Limit
from teu_xl.model.job.settings import USUAL_SWITCHES_PER_DAY

# Takes a mask of where the message applies, a template and its values, as `Checks.caution` does.
Say = Callable[..., None]

_HIGHEST_USUAL_SUPPLY = 2.0  # times Vmax. Beyond it, a driver spends most of its range above the module's.
_HIGHEST_USUAL_RIPPLE = 0.5
_PROPOSED_WIRING = "Wire {:g} or more modules in series, lower supply, or choose a part with a higher Vmax."


def refusing(checks: Checks) -> Say:
    return lambda applies, *message: checks.require(~applies, *message)


def caution_job(
    checks: Checks, module: Chosen, table: CaseTable, settings: SettingsTable, assembly: Assembly
) -> None:
    """Give the cautions that hold for every key of a job. The reason why it does not fit comes first."""
    if anywhere(~assembly.fits):
        explain_misfit(checks.caution, assembly, table)
    for words in (*module.doubts, *table.doubts):
        checks.remark(words)
    caution_settings(checks, settings)
    caution_supply(checks, assembly)


def explain_misfit(say: Say, assembly: Assembly, table: CaseTable) -> None:
    """Name the first limit that the part does not keep, and the case."""
    of_the_part, size = assembly._limit_of_the_part, assembly._fitted_size
    say(
        (of_the_part == Limit.SIZE) & np.isnan(assembly._oversize),
        "The part's size is not known, so it cannot be held to max_width, max_length or max_height. "
        "Clear those settings, or choose a part with a known size.",
    )
    for side, value in size._asdict().items():
        most = getattr(assembly._settings, f"max_{side}")
        say(
            (of_the_part == Limit.SIZE) & (value > most),
            f"The part's {side} is {{:g}} mm, but max_{side} is {{:g}} mm. Raise it, or choose a smaller part.",
            *(value, most),
        )
    say(
        of_the_part == Limit.MAX_STAGES,
        "The part has {:g} stages, but max_stages is {:g}. Raise it, or choose another part.",
        *(assembly._module._stack.stages, assembly._settings.max_stages),
    )
    nominal, worst = assembly.nominal, assembly.worst
    explain_case(say, assembly, table, nominal, nominal.limit_case, of_the_part == 0)
    explain_case(say, assembly, table, worst, worst.limit_case, assembly.fits_nominally)


def explain_case(
    say: Say, assembly: Assembly, table: CaseTable, condition: Condition, number: Array, applies: Mask
) -> None:
    """Say which limit that case meets in that condition. Case 0 is none."""
    settings, module = assembly._settings, assembly._module
    point = condition._point_of_case(number)
    worst = pick(floats(settings.spares) > 0, "worst-case part, with the spares dead,", "worst-case part")
    subject = table.describe(number), "nominal part" if condition is assembly.nominal else worst

    def tell(limit: Limit, words: str, *values: Any) -> None:
        say(applies & (point.limit == limit), "In {}, the {} " + words, *subject, *values)

    miss = condition._shortfall_of_case(number)
    short = applies & ((point.limit == Limit.REACH) | (point.limit == Limit.SUPPLY_LOW))
    way_out = pick(
        assembly._cases.total(lambda case: where(case.number == number, case.setpoint - case.ambient, ZERO))
        > 0,
        "Bring the load nearer to 0 or the setpoint nearer to the ambient, or change the part or count.",
        "Lower the load or r_sink, raise the setpoint, or change the part or count.",
    )
    say(short & ~(miss > 0), "In {}, the {} cannot hold the setpoint. {}", *subject, way_out)
    applies = applies & (~short | (miss > 0))
    tell(Limit.REACH, "misses the setpoint by {:.3g} K at best. {}", miss, way_out)
    tell(
        Limit.SUPPLY_LOW,
        "needs {:.3g} V on each module but gets {:.3g} V, and so misses the setpoint by {:.3g} K. "
        "Raise supply, put fewer modules in series, or choose a part for a lower voltage.",
        *(reasons.rounded(abs(point.voltage), up=True), settings.supply / assembly.series, miss),
    )
    switched_too_high = "gets {:.3g} V on each module whenever the drive is on, and its Vmax is {:.3g} V. "
    voltages = settings.supply / assembly.series, module.rated.v_max
    longer = np.maximum(assembly.suggested_series, assembly.series + 1)
    tell(
        Limit.SUPPLY_HIGH,
        switched_too_high + "Its own heat then keeps it from the setpoint. " + _PROPOSED_WIRING,
        *(*voltages, longer),
    )
    tell(
        Limit.I_MAX,
        "takes {:.3g} A, above its Imax of {:.3g} A. {}",
        *(abs(point.current), module.rated.i_max),
        pick(
            np.equal(settings.drive, "dc"),
            "Raise count, or choose a larger part.",
            _PROPOSED_WIRING.format(longer),
        ),
    )
    tell(
        Limit.T_MAX,
        "has a face at {:.4gK}, past its limit t_max of {:K}. Lower r_sink, or choose a hotter grade.",
        *(point.t_hottest, module.t_max),
    )
    tell(
        Limit.MAX_CURRENT,
        "takes {:.3g} A, but max_current is {:g} A. Raise it, or choose a part with more couples.",
        *(reasons.rounded(abs(point.current), up=True), settings.max_current),
    )
    tell(
        Limit.MAX_VOLTAGE,
        "takes {:.3g} V, but max_voltage is {:g} V. Raise it, or choose a part with fewer couples.",
        *(reasons.rounded(abs(point.voltage), up=True), settings.max_voltage),
    )


def caution_settings(checks: Checks, table: SettingsTable) -> None:
    values = table.values
    cautions.base_rate(checks, values["lambda0"])
    checks.caution(
        np.equal(values["drive"], "on-off") & np.isnan(values["switches_per_day"]),
        "The thermostat is assumed to close {:g} times a day, and the life depends on it. Give switches_per_day.",
        USUAL_SWITCHES_PER_DAY,
    )
    checks.caution(
        values["ripple"] > _HIGHEST_USUAL_RIPPLE,
        "ripple is {:.0%}. For a hundredth, write 1%.",
        values["ripple"],
    )
    checks.caution(
        (values["swing"] > 0) & (values["cycles_per_day"] == 0),
        "swing is given, but cycles_per_day is 0, so those cycles are not counted. Give both if there are any.",
    )


def caution_supply(checks: Checks, assembly: Assembly) -> None:
    settings, v_max = assembly._settings, assembly._module.rated.v_max
    checks.caution(
        assembly.fits
        & (assembly.suggested_series > assembly.series)
        & (settings.supply / assembly.series > _HIGHEST_USUAL_SUPPLY * v_max),
        "The supply gives each module up to {:.3g} V, far above its Vmax of {:.3g} V, so a fault of the driver "
        "would destroy it. Wire {:g} modules in series, lower supply, or choose a part with a higher Vmax.",
        *(settings.supply / assembly.series, v_max, assembly.suggested_series),
    )
