"""Reading `settings`: rows of a name and a value that say how a job is mounted, wired, driven and used."""

import math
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
    is_blank,
    is_empty,
    out_of_range,
    suggestion,
    unreadable,
)
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.core.checks import Checks
from teu_xl.model.arrays import floats, where
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.settings import AUTO, USUAL_SWITCHES_PER_DAY, Settings, check_contradictions
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, Ageing, Cycling

_MOST_MODULES = 10_000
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
    _whole_or_auto("count", "The number of modules, or auto."),
    _number("supply", "The voltage across each string, in V.", units.VOLTAGE),
    _whole_or_auto("series", "The modules in each string, or auto."),
    Choice(
        "drive",
        "dc, pwm or on-off.",
        {"dc": ("regulated",), "pwm": ("unfiltered PWM",), "on-off": ("on/off", "thermostat")},
        optional=True,
        default="dc",
    ),
    Fraction(
        "ripple", "The rms ripple over the mean current.", units.RATIO, True, 1.5, optional=True, default=0.0
    ),
    Number("switches_per_day", "How often a thermostat closes.", zero=True, optional=True, default=math.nan),
    Choice(
        "control",
        "both, or cool.",
        {"both": ("heat and cool", "cool and heat"), "cool": ("cool only", "cooling only")},
        optional=True,
        default="both",
    ),
    Fraction("tolerance", "It defines the worst case.", units.RATIO, True, 0.5, optional=True, default=0.1),
    _number("spares", "The strings that may fail open.", zero=True, whole=True),
    _number("cycles_per_day", "Start-ups or temperature cycles per day.", zero=True),
    _number("swing", "Their swing, in K.", units.DIFFERENCE, zero=True, most=wear_out.WIDEST_SWING),
    _number("service_years", "The service life, in years.", _YEARS),
    LAMBDA0,
    _number("max_current", "The most current through a module, in A.", units.CURRENT),
    _number("max_voltage", "The most voltage across a module, in V.", units.VOLTAGE),
    *(_number(f"max_{side}", "A limit in mm.", units.LENGTH) for side in ("width", "length", "height")),
    _number("max_stages", "The most stages.", whole=True, most=MOST_STAGES),
    *_life_data(_AGEING_DATA, wear_out.AGEING),
    *_life_data(_CYCLING_DATA, wear_out.CYCLING),
    Choice(
        "built_in",
        "yes to list the built-in parts together with those of catalogue.",
        {"yes": (), "no": ()},
        optional=True,
        default="no",
    ),
)
ARGUMENTS: dict[str, Argument] = {argument.name: argument for argument in _ARGUMENTS}
_NAMES = tables.index_of_titles(dict.fromkeys(ARGUMENTS, ()))
_TITLES = ("setting", "settings", "name")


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
            "ageing_temperature is {:K}, at which any module melts. Give the hottest face in the test.",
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


class SettingsArgument(Argument):
    def read_number(self, number: float) -> Hashable:
        return unreadable(f"{self.name} must have two columns. {self.help}")

    def read_text(self, cell: str) -> Hashable:
        return self.read_number(0)

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        filled = tables.filled_rows(rows)
        if len(rows[0]) < 2 or not all(is_blank(cell) for _, row in filled for cell in row[2:]):
            return self.read_number(0)
        values: dict[str, object] = {}
        for place, (number, row) in enumerate(filled):
            if place == 0 and units.name_key(str(row[0])) in _TITLES:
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
    title = row[0]
    if isinstance(title, CellError):
        return CellError(title.code, f"The name is {title.code}. Mend the cell that it comes from.")
    if is_empty(title):
        return unreadable("The value has no name beside it. Name the setting, or clear the value.")
    name, unit, _ = tables.read_title(str(title), _NAMES) or ("", "", 0)
    argument = ARGUMENTS.get(name)
    if not argument or (unit and not (isinstance(argument, Number) and argument.measure.knows(unit))):
        hint = suggestion(units.name_key(str(title)), {key: name for key, (name, _) in _NAMES.items()})
        return unreadable(
            f"{units.quoted(str(title))} is not a setting.{hint} The settings are {', '.join(ARGUMENTS)}."
        )
    if name in earlier:
        return unreadable(f"{name} is given twice. Keep one of the rows.")
    if unit == "%" and isinstance(row[1], float) and row[1] >= 1:
        row = [title, f"{row[1]!r}%"]
    value = tables.read_field(argument, row, Heading(1, unit))
    return value if isinstance(value, CellError) else (name, value)


SETTINGS = SettingsArgument(
    "settings",
    'Rows of a name and a value, such as {"r_sink",0.2;"supply",12;"drive","pwm"}. Only r_sink is required. '
    "Others are r_cold, count, series, control, tolerance, spares, cycles_per_day and the limits, such as max_width.",
)
