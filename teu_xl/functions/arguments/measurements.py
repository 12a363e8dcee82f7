"""Reading `measurements`: a table of a module's steady states."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.kinds import (
    Number,
    TableArgument,
    Temperature,
    is_blank,
    out_of_range,
    unreadable,
)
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


class MeasurementsArgument(TableArgument):
    def not_a_table(self, missing: Iterable[str] = _SPELLINGS) -> CellError:
        return unreadable(
            f"{self.name} has no column headed {', '.join(missing)}. Give a range with a header row that names "
            f"{', '.join(_SPELLINGS)}. With no load, q0 is 0."
        )

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        filled = tables.filled_rows(rows)
        headers = [tables.read_header(row, _SPELLINGS) for _, row in filled[: tables.DEEPEST_HEADER]]
        header = max(headers, key=len, default={})
        if missing := [name for name in _SPELLINGS if name not in header]:
            return self.not_a_table(missing)
        headings = []
        for field in _FIELDS:
            # Titles such as "Load cell" and "Hot plate" also match, but what follows them is not a unit.
            found = [each for each in header[field.name] if not each.unit or field.measure.knows(each.unit)]
            if len(found) > 1:
                return unreadable(
                    f"{self.name} has two columns for {field.name}. Keep one, or retitle the other."
                )
            headings.append((found or header[field.name])[0])
        body = filled[headers.index(header) + 1 :]
        if body and _holds_units(body[0][1], headings):
            headings, body = tables.with_units(headings, body[0][1]), body[1:]
        return self._read_rows(body, headings)

    def _read_rows(self, rows: list[tuple[int, list[Cell]]], headings: list[Heading]) -> Hashable:
        states = {}
        for number, row in rows:
            if (
                tables.is_note(row)
                or tables.is_total(row)
                or all(is_blank(row[each.position]) for each in headings)
            ):
                continue
            state = _read_state(row, headings)
            if isinstance(state, CellError):
                return tables.in_row(state, self.name, number)
            states[number] = state
        if not states:
            return out_of_range(f"{self.name} has a header but no numbers. Add them below it.")
        readings = Measurements(*np.array(list(states.values())).T)
        if not (readings.current.any() and np.nan_to_num([readings.voltage, readings.q0]).any()):
            return out_of_range(
                f"{self.name} has no row in which the module is powered. Add a row with a current and its voltage."
            )
        return MeasurementTable(readings, list(states))


def _holds_units(row: list[Cell], headings: list[Heading]) -> bool:
    cells = [(field, row[each.position]) for field, each in zip(_FIELDS, headings, strict=True)]
    return all(is_blank(cell) or field.measure.knows(tables.unit_in(cell)) for field, cell in cells)


def _read_state(row: list[Cell], headings: list[Heading]) -> list[float] | CellError:
    values = [tables.read_field(field, row, each) for field, each in zip(_FIELDS, headings, strict=True)]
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
