"""Everything about a job except its cases and its part, and the rules that those settings must keep."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from numbers import Real
from operator import or_
from typing import Any, Final, Literal

import numpy as np

from teu_xl.model.arrays import ZERO, Array, Mask, floats
from teu_xl.model.equations import LAMBDA0
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, Ageing, Cycling

AUTO: Final = "auto"
COUNTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)  # what an automatic count chooses from
DRIVES = ("dc", "pwm", "on-off")
CONTROLS = ("both", "cool")
WIDEST_TOLERANCE = 0.5
USUAL_SWITCHES_PER_DAY = 144.0


@dataclass(frozen=True)
class Settings:
    """How the modules of a job are mounted, wired, driven and used. docs/job.md gives the equations.

    Parameters
    ----------
    r_sink, r_cold : hot-side and cold-side thermal resistance of the whole assembly, in K/W.
    count : number of modules, or "auto" for the fewest that fit.
    supply : voltage across each string, in V. If it is left out, the supply gives what is needed.
    series : modules in each string, or "auto" for the longest string that fits.
    drive : "dc" for a regulated current, "pwm" for unfiltered PWM, or "on-off" for a thermostat.
    ripple : rms ripple over the mean current of a "dc" drive.
    switches_per_day : how often a thermostat closes.
    control : "both" to cool and heat, or "cool" if the setpoint is only an upper limit.
    tolerance : share by which the resistances are higher in the worst case.
    spares : strings that may fail open with the job still met.
    cycles_per_day, swing : start-ups or temperature cycles, and their swing in K. If the swing is left out,
        it is worked out from the temperatures of the module's faces.
    service_years : service life that survival and FIT are given for.
    lambda0 : base failure rate of one couple, in 1/h.
    max_current, max_voltage, max_width, max_length, max_height, max_stages : limits on each module, in A, V and mm.
    ageing, cycling : wear-out data, as an `Ageing` and a `Cycling`.

    Examples
    --------
    >>> Settings(r_sink=0.08, count=4, supply=12, drive="on-off").tolerance
    0.1
    """

    r_sink: float
    r_cold: float = 0.0
    count: float | Literal["auto"] = 1
    supply: float = math.inf
    series: float | Literal["auto"] = 1
    drive: str = "dc"
    ripple: float = 0.0
    switches_per_day: float = USUAL_SWITCHES_PER_DAY
    control: str = "both"
    tolerance: float = 0.1
    spares: float = 0
    cycles_per_day: float = 0.0
    swing: float = math.nan
    service_years: float = 10.0
    lambda0: float = LAMBDA0
    max_current: float = math.inf
    max_voltage: float = math.inf
    max_width: float = math.inf
    max_length: float = math.inf
    max_height: float = math.inf
    max_stages: float = math.inf
    ageing: Ageing = AGEING
    cycling: Cycling = CYCLING

    @property
    def has_supply(self) -> Mask:
        return floats(self.supply) < math.inf

    @property
    def fixed_count(self) -> Array:
        """The count, or 0 if it is automatic."""
        return ZERO if isinstance(self.count, str) else floats(self.count)

    @property
    def fixed_series(self) -> Array:
        """The series, or 0 if it is automatic."""
        return ZERO if isinstance(self.series, str) else floats(self.series)


def can_be_wired(count: Array | float, series: Array, settings: Settings) -> Mask:
    """Tell whether the modules make whole strings of that length, and more of them than the spares."""
    strings = count / series
    whole: Mask = strings == np.floor(strings)
    return whole & (strings > settings.spares)


def check_contradictions(settings: Settings, require: Callable[..., None]) -> None:
    """Call `require(ok, message, *values)` for each rule that ties two settings together."""
    drive, is_dc = settings.drive, np.equal(settings.drive, "dc")
    require(
        is_dc | settings.has_supply,
        "drive is {}, which switches the whole supply, but supply is not given. Give the supply voltage, "
        "or set drive to dc.",
        drive,
    )
    require(
        is_dc | (settings.ripple == 0),
        "ripple applies to a dc drive, but drive is {}. Leave ripple blank, or set drive to dc.",
        drive,
    )
    count, series = settings.fixed_count, np.maximum(settings.fixed_series, 1)
    strings = count / series
    require(
        strings == np.floor(strings),
        "series is {:g}, which does not divide count, {:g}. Change one of them, or set it to auto.",
        *(series, count),
    )
    require(
        (count == 0) | (strings > settings.spares),
        "spares is {:g}, but count {:g} and series {:g} make only {:g} in parallel, so no string would be left. "
        "Raise count, or lower series or spares.",
        *(settings.spares, count, series, strings),
    )
    require(
        reduce(or_, [can_be_wired(each, series, settings) for each in COUNTS], count > 0),
        f"count is auto, but none of {', '.join(map(str, COUNTS))} modules makes whole strings with series "
        "{:g}, and more of them than spares, {:g}. Give count as a number, or change series or spares.",
        *(series, settings.spares),
    )


def require_valid(settings: Settings) -> None:
    """Raise a ValueError that names the setting, if one is out of range or contradicts another."""

    def require(ok: Any, message: str, *values: Any) -> None:
        if not ok:
            raise ValueError(message.format(*values))

    for name, value in vars(settings).items():
        words = {"drive": DRIVES, "control": CONTROLS}.get(name)
        if words:
            require(value in words, "{} is {!r}. Give one of {}.", name, value, ", ".join(words))
        elif name in ("count", "series"):
            whole = value == AUTO or (not isinstance(value, str) and value >= 1 and value % 1 == 0)
            require(whole, '{} is {!r}. Give a whole number from 1 up, or "auto".', name, value)
        elif not isinstance(value, tuple):
            require(isinstance(value, Real), "{} is {!r}. Give a number, or leave it out.", name, value)
            if name in ("supply", "service_years") or name.startswith("max_"):
                require(value > 0, "{} is {!r}. Give a number above 0.", name, value)
            elif not (name == "swing" and math.isnan(value)):
                require(0 <= value < math.inf, "{} is {!r}. Give a finite number of 0 or more.", name, value)
    require(settings.spares % 1 == 0, "spares is {!r}. Give a whole number.", settings.spares)
    require(
        settings.tolerance <= WIDEST_TOLERANCE, "tolerance is {!r}. Give 0.1 for 10%.", settings.tolerance
    )
    check_contradictions(settings, require)
