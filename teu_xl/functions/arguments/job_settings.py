"""Reading `settings`: rows of a name and a value that say how a job is mounted, wired, driven and used."""

import math
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units, wear_out
from teu_xl.functions.arguments.cooler import LAMBDA0
from teu_xl.functions.arguments.heat_sink import R_COLD, R_SINK
from teu_xl.functions.arguments.kinds import (
    Argument,
    Choice,
    Number,
    TableArgument,
    is_empty,
    out_of_range,
    suggestion,
    unreadable,
)
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import quoted
from teu_xl.functions.core.checks import Checks
from teu_xl.model.arrays import floats, where
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.settings import (
    AUTO,
    COUNTS,
    USUAL_SWITCHES_PER_DAY,
    WIDEST_TOLERANCE,
    Settings,
    check_contradictions,
)
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, Ageing, Cycling

_MOST_MODULES = 10_000
_LONGEST_SERVICE = 200  # years; a larger number is probably in hours
_YEARS = units.Measure("years", {names: hours / HOURS_A_YEAR for names, hours in units.TIME.factors.items()})
_DEFAULTS = {field.name: field.default for field in fields(Settings)}


class Fraction(Number):
    """A share that may be 0. A bare number past `most` is probably a percentage, and is refused."""

    def read_number(self, number: float) -> Hashable:
        if 0 <= number <= self.most:
            return number
        return out_of_range(
            f"{self.name} is {number:.0%}. Give 0 to {self.most:.0%}, and write a tenth as 10% or as 0.1."
        )


def _number(name: str, meaning: str, measure: units.Measure = units.COUNT, **rules: Any) -> Number:
    return Number(name, meaning, measure, optional=True, default=_DEFAULTS[name], **rules)


def _fraction(name: str, meaning: str, most: float) -> Fraction:
    def without_sign(text: str) -> str:
        return re.sub(r"^\s*(?:±|\+/?-)", "", text)

    return Fraction(
        name,
        meaning,
        units.RATIO,
        zero=True,
        most=most,
        optional=True,
        default=_DEFAULTS[name],
        tidy=without_sign,
    )


def _whole_or_auto(name: str, meaning: str) -> Choice:
    """Read "auto" as 0, which the model takes to mean the same."""
    number = Number(name, "a whole number from 1 up", whole=True, most=_MOST_MODULES)
    return Choice(name, meaning, {AUTO: ("automatic",)}, lambda _: 0.0, number, optional=True, default=1.0)


def _life_data(names: tuple[str, ...], row: wear_out.WearOut) -> list[Argument]:
    """Make settings of the fields of TEU_LIFE's row. Those that the row needs are NaN if left out."""
    return [
        replace(field, name=name, optional=True, default=field.default if field.optional else math.nan)
        for name, field in zip(names, row.fields, strict=True)
    ]


_AGEING_DATA = ("ageing_median", "ageing_temperature", "ageing_energy", "ageing_shape")
_CYCLING_DATA = ("cycling_mean", "cycling_swing", "cycling_exponent", "cycling_shape")
_ARGUMENTS = (
    R_SINK,
    R_COLD,
    _whole_or_auto(
        "count",
        f"The number of modules, or auto for the first of {', '.join(map(str, COUNTS))} that fits. Default 1.",
    ),
    _number(
        "supply",
        "The voltage across each string, in V. If left out, it is as high as is needed.",
        units.VOLTAGE,
    ),
    _whole_or_auto(
        "series",
        "The modules in each string, which must divide count, or auto for the longest string that fits. "
        "Default 1.",
    ),
    Choice(
        "drive",
        "dc for a regulated current (default), pwm for unfiltered PWM, or on-off for a thermostat. "
        "The last two need supply.",
        {"dc": ("regulated",), "pwm": ("unfiltered PWM",), "on-off": ("on/off", "thermostat")},
        optional=True,
        default="dc",
    ),
    _fraction("ripple", "The rms ripple of a dc drive, over its mean current. Default 0.", most=1.5),
    Number(
        "switches_per_day",
        f"How often the thermostat of an on-off drive closes. Default {USUAL_SWITCHES_PER_DAY:g}, with a caution.",
        zero=True,
        optional=True,
        default=math.nan,
    ),
    Choice(
        "control",
        "both to cool and to heat (default), or cool if the setpoint is only an upper limit.",
        {"both": ("heat and cool", "cool and heat"), "cool": ("cool only", "cooling only")},
        optional=True,
        default="both",
    ),
    _fraction(
        "tolerance",
        f"The tolerance that defines the worst case. Default {_DEFAULTS['tolerance']:.0%}.",
        most=WIDEST_TOLERANCE,
    ),
    _number(
        "spares", "The strings that may fail open with the job still met. Default 0.", zero=True, whole=True
    ),
    _number("cycles_per_day", "Start-ups or temperature cycles per day. Default 0.", zero=True),
    _number(
        "swing",
        "The temperature swing of each cycle, in K. If left out, it follows from the faces' temperatures.",
        units.DIFFERENCE,
        zero=True,
        most=wear_out.WIDEST_SWING,
    ),
    _number(
        "service_years",
        f"The service life that survival and fit are given for, in years. Default {_DEFAULTS['service_years']:g}.",
        _YEARS,
        most=_LONGEST_SERVICE,
    ),
    LAMBDA0,
    _number("max_current", "The maximum current through a module, in A.", units.CURRENT),
    _number("max_voltage", "The maximum voltage across a module, in V.", units.VOLTAGE),
    *(
        _number(f"max_{side}", f"The maximum {side} of a module, in mm.", units.LENGTH)
        for side in ("width", "length", "height")
    ),
    _number("max_stages", "The maximum number of stages.", whole=True, most=MOST_STAGES),
    *_life_data(_AGEING_DATA, wear_out.AGEING),
    *_life_data(_CYCLING_DATA, wear_out.CYCLING),
    Choice(
        "built_in",
        "yes makes TEU_JOB_PARTS list the built-in parts together with those of catalogue. Default no.",
        {"yes": (), "no": ()},
        optional=True,
        default="no",
    ),
)
ARGUMENTS: dict[str, Argument] = {argument.name: argument for argument in _ARGUMENTS}
_NAMES = tables.index_of_titles(dict.fromkeys(ARGUMENTS, ()))
_NEAR_MISSES = {"voltage": "supply", "modules": "count", "cycles": "cycles_per_day", "size": "max_width"}
TITLES = ("setting", "settings", "name", "parameter", "input", "key")


@dataclass(frozen=True, eq=False)
class SettingsTable:
    """The value of each of ARGUMENTS, which is its default where the table has none."""

    values: Mapping[str, Any]

    def checked(self, checks: Checks) -> Settings:
        """Return the model's settings, and refuse those that contradict each other."""
        values = self.values
        for first, second in (_AGEING_DATA[:2], _CYCLING_DATA[:2]):
            checks.require(
                np.isnan(values[first]) == np.isnan(values[second]),
                f"{first} and {second} describe one test, but only one of them is given. Give both, or neither.",
            )
        checks.require(
            ~(values["ageing_temperature"] >= wear_out.HOTTEST_TEST),
            "ageing_temperature is {:K}, at which any module melts. Give the highest face temperature in the test.",
            values["ageing_temperature"],
        )

        def given(name: str, default: Any) -> Any:
            return where(np.isnan(values[name]), floats(default), values[name])

        settings = Settings(
            **{name: values[name] for name in _DEFAULTS if name in values}
            | {"switches_per_day": given("switches_per_day", USUAL_SWITCHES_PER_DAY)},
            ageing=Ageing._make(map(given, _AGEING_DATA, AGEING)),
            cycling=Cycling._make(map(given, _CYCLING_DATA, CYCLING)),
        )
        check_contradictions(settings, checks.require)
        return settings


class SettingsArgument(TableArgument):
    def not_a_table(self) -> CellError:
        return unreadable(f"{self.name} must have two columns. {self.help}")

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        filled = tables.filled_rows(rows)
        if len(rows[0]) < 2:
            return self.not_a_table()
        if filled and all(
            isinstance(cell, str) and units.name_key(cell) in _NAMES for cell in filled[0][1][:2]
        ):
            return unreadable(
                f"{self.name} has its names side by side. Give a row to each setting, or wrap the range in TRANSPOSE."
            )
        values: dict[str, object] = {}
        for place, (number, row) in enumerate(filled):
            if place == 0 and units.name_key(str(row[0])) in TITLES:
                continue
            found = _read_setting(row, values)
            if isinstance(found, CellError):
                return tables.in_row(found, self.name, number)
            values[found[0]] = found[1]
        if R_SINK.name not in values:
            return unreadable(f"{self.name} has no row for r_sink. Add one: {R_SINK.help}")
        read = {name: values.get(name, argument.default) for name, argument in ARGUMENTS.items()}
        return SettingsTable({name: v if isinstance(v, str) else np.float64(v) for name, v in read.items()})  # type: ignore[arg-type]


def _read_setting(row: list[Cell], earlier: Mapping[str, object]) -> tuple[str, object] | CellError:
    title, cell, *beyond = row
    if isinstance(title, CellError):
        return CellError(title.code, f"The name is {title.code}. Correct the cell that it comes from.")
    if is_empty(title):
        return unreadable("The first column has no name. Name the setting there, or clear the row.")
    name, unit, _ = tables.read_title(str(title), _NAMES) or ("", "", 0)
    argument = ARGUMENTS.get(name)
    if not argument or (unit and not (isinstance(argument, Number) and argument.measure.knows(unit))):
        return _unknown_setting(str(title))
    if name in earlier:
        return unreadable(f"{name} is given twice. Keep one of the rows.")
    if not all(map(is_empty, beyond)):
        return unreadable(
            f"{name} has more cells after its value. Select only the names and the values, and put any unit "
            'into one of those, as in "max_width (cm)" or "4 cm".'
        )
    if unit == "%" and (number := tables.number_in(cell)) and "%" not in str(cell):
        # A cell that shows 10% holds 0.1.
        if 0 < number < 1:
            return unreadable(
                f"{quoted(str(title))} is {number:g}, which could mean {number:g}% or {100 * number:g}%. "
                f"Name the row just {name}, and type the value with a % sign."
            )
        cell = f"{cell}%"
    value = tables.read_field(argument, [cell], Heading(0, unit))
    return value if isinstance(value, CellError) else (name, value)


def _unknown_setting(title: str) -> CellError:
    key = units.name_key(title)
    if key in ("load", "setpoint", "ambient", "share"):
        return unreadable(f"{quoted(title)} is not a setting. Give it as a column of cases.")
    hint = suggestion(key, {each: name for each, (name, _) in _NAMES.items()} | _NEAR_MISSES)
    return unreadable(f"{quoted(title)} is not a setting.{hint} The settings are {', '.join(ARGUMENTS)}.")


SETTINGS = SettingsArgument(
    "settings",
    'Rows of a name and a value, such as {"r_sink",0.2;"supply",12;"drive","pwm"}. Only r_sink is required. '
    "Others are r_cold, count, series, control, tolerance, spares, cycles_per_day and the limits, such as max_width.",
)
