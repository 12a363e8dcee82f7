"""Reading `measurements`: a table of a module's steady states."""

import math
from collections.abc import Collection, Hashable
from dataclasses import dataclass

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.kinds import (
    Number,
    Temperature,
    out_of_range,
    unreadable,
)
from teu_xl.functions.arguments.table_layout import HeadedTable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.messages.temperatures import both_scales, span
from teu_xl.model.modules.measured import Measurements
from teu_xl.model.modules.module import T_MAX, T_MIN

_FIELDS = (
    Number("current", "the current, in A; negative for heating.", units.CURRENT, signed=True),
    Number("voltage", "the voltage in V.", units.VOLTAGE, signed=True, optional=True, default=math.nan),
    Temperature("t_cold", "the module's cold side Tc, in K."),
    Temperature("t_hot", "the module's hot side Th, in K."),
    Number("q0", "the heat pumped, in W.", units.POWER, signed=True, optional=True, default=math.nan),
)
_LARGEST = 1e6  # A, V or W
_SPELLINGS = {
    "current": ("I", "amps", "ток"),
    "voltage": ("V", "U", "volts", "напряжение"),
    "t_cold": ("Tc", "T0", "cold", "cold side", "cold side temp", "cold side temperature", "Тх", "Тхол"),
    "t_hot": ("Th", "hot", "hot side", "hot side temp", "hot side temperature", "Тг", "Тгор"),
    "q0": ("Qc", "Q", "load", "heat", "heat load", "cooling power", "нагрузка"),
}


@dataclass(frozen=True, eq=False)
class MeasurementTable:
    """The measurements, and the row number of each of them in the range."""

    readings: Measurements
    rows: list[int]


class MeasurementsArgument(HeadedTable):
    def not_a_table(self, missing: Collection[str] = ()) -> CellError:
        return unreadable(
            f"{self.name} has no column headed {', '.join(missing or _SPELLINGS)}. Give a range with a header "
            f"row that names {', '.join(_SPELLINGS)}. With no load, q0 is 0."
        )

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        table = self.layout(rows, _SPELLINGS, {field.name: field.measure for field in _FIELDS}, _SPELLINGS)
        if isinstance(table, CellError):
            return table
        states = {}
        for number, row in table.rows:
            if tables.is_total(row):
                continue
            state = _read_state(row, table.headings)
            if isinstance(state, CellError):
                return tables.in_row(state, self.name, number, table.line)
            states[number] = state
        if not states:
            return out_of_range(f"{self.name} has a header but no numbers. Add them below it.")
        readings = Measurements(*np.array(list(states.values())).T)
        if not (readings.current.any() and np.nan_to_num([readings.voltage, readings.q0]).any()):
            return out_of_range(
                f"{self.name} has no row in which the module is powered. Add a row with a current and its voltage."
            )
        return MeasurementTable(readings, list(states))


def _read_state(row: list[Cell], headings: dict[str, Heading]) -> list[float] | CellError:
    values = [tables.read_field(field, row, headings[field.name]) for field in _FIELDS]
    if error := next((value for value in values if isinstance(value, CellError)), None):
        return error
    numbers = [value for value in values if isinstance(value, float)]
    current, voltage, t_cold, t_hot, q0 = numbers
    if math.isnan(voltage) and math.isnan(q0):
        return unreadable("voltage and q0 are both blank. Fill in one or both.")
    for name, value in (("t_cold", t_cold), ("t_hot", t_hot)):
        if not T_MIN <= value <= T_MAX:
            return out_of_range(f"{name} is {both_scales(value)}. Keep it within {span(T_MIN, T_MAX)}.")
    for name, value in (("current", current), ("voltage", voltage), ("q0", q0)):
        if abs(value) > _LARGEST or 0 < abs(value) < 1 / _LARGEST**4:
            return out_of_range(f"{name} is {value:g}, which is not plausible for a module. Check its unit.")
    return numbers


MEASUREMENTS = MeasurementsArgument(
    "measurements",
    "Steady-state readings of one module: a range with a header row that names current, voltage, t_cold, t_hot "
    "and q0. Take two currents or more, each with and without a load.",
)
