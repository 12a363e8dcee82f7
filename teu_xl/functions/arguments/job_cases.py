"""Reading `cases`: the table of a job's operating conditions."""

import math
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.decimal_marks import with_settled_marks
from teu_xl.functions.arguments.kinds import Number, Temperature, is_blank, out_of_range, unreadable
from teu_xl.functions.arguments.table_layout import HeadedTable, Layout
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import quoted
from teu_xl.functions.messages.temperatures import both_scales, span
from teu_xl.model.arrays import Array
from teu_xl.model.job.cases import Case, Cases
from teu_xl.model.modules.module import T_MAX, T_MIN

MOST_CASES = 10_000
OFF = "off"
NO_SHARE = "Every share in cases is 0. Give at least one case a share of the time."
LOAD = Number(
    "load", "the heat load in W, which is negative if the object loses heat.", units.POWER, signed=True
)
SETPOINT = Temperature(
    "setpoint",
    'the object\'s temperature, in K, or text such as "5 °C", or off.',
    replace(units.TEMPERATURE, example='"5 °C", or as off'),
)
AMBIENT = Temperature("ambient", 'the temperature of the air or coolant, in K, or text such as "25 °C".')
SHARE = Number("share", "the share of the time, which may be 0.", units.RATIO, zero=True)


def _temperatures(*names: str) -> tuple[str, ...]:
    return tuple(name + ending for name in names for ending in ("", " temp", " temperature"))


SPELLINGS = {
    "load": ("heat load", "q0", "Qc", "heat"),
    "setpoint": ("t_cold", "Tc", "t_set", "set temperature", *_temperatures("set point", "target", "object")),
    "ambient": ("t_ambient", "Ta", "Tamb", *_temperatures("ambient", "air", "coolant")),
    "share": (
        *("shares", "time share", "weight", "duration", "hours per day", "hours per year"),
        *(f"{part} of {the}time" for part in ("share", "fraction", "%") for the in ("", "the ")),
    ),
    "name": ("case name", "case", "label"),
}
_REQUIRED = (LOAD.name, SETPOINT.name, AMBIENT.name)
# Shares are scaled to sum to 1, so a column of them may be in any unit of time.
_MEASURES = {field.name: field.measure for field in (LOAD, SETPOINT, AMBIENT)} | {
    SHARE.name: units.Measure("", {**units.RATIO.factors, **units.TIME.factors})
}


@dataclass(frozen=True, eq=False)
class CaseTable:
    """The cases, the name of each, which may be empty, and the cautions about how the table was read."""

    cases: Cases
    names: list[str]
    doubts: tuple[str, ...] = ()

    def describe(self, number: Array) -> Any:
        """Return what a message calls the case of that number, counted from 1."""
        name = self.names[int(number) - 1]
        return f"case {number:g}" + (f" ({quoted(name)})" if name else "")


class CasesArgument(HeadedTable):
    def not_a_table(self, missing: Collection[str] = ()) -> CellError:
        return unreadable(
            f"{self.name} has no column headed {', '.join(missing or _REQUIRED)}. Give a range with a header row "
            "that names load, setpoint and ambient, and then a row for each case."
        )

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        table = self.layout(rows, SPELLINGS, _MEASURES, _REQUIRED)
        if isinstance(table, CellError):
            return table
        table = table._replace(rows=[each for each in table.rows if not _is_sum(each[1], table.headings)])
        if not 1 <= len(table.rows) <= MOST_CASES:
            return out_of_range(
                f"{self.name} has {len(table.rows):,} rows below its header. Give 1 to {MOST_CASES:,}."
            )
        if "share" in table.headings and all(map(is_blank, _column(table, "share"))):
            del table.headings["share"]
        table, cautions = _with_settled_marks(table)
        return self._mixed_shares(table) or self._read_rows(table, (*cautions, *_cautions(table)))

    def _mixed_shares(self, table: Layout) -> CellError | None:
        """Refuse shares such as "90%" and 10, where the bare number would count as 1000%."""
        shares = _column(table, "share") if "share" in table.headings else []
        marked = [isinstance(cell, str) and "%" in cell for cell in shares]
        for (number, _), cell, is_marked in (
            zip(table.rows, shares, marked, strict=False) if any(marked) else ()
        ):
            if not is_marked and (share := tables.number_in(cell) or 0) > 1:
                reason = (
                    f"share is {share:g}, but other shares have a % sign. Write {share:g}% if that is meant."
                )
                return tables.in_row(unreadable(reason), self.name, number, table.line)
        return None

    def _read_rows(self, table: Layout, cautions: tuple[str, ...]) -> Hashable:
        headings, count = table.headings, len(table.rows)
        names = list(map(_name, _column(table, "name"))) if "name" in headings else [""] * count
        numbers = np.ones((count, 4))
        for place, field in enumerate((LOAD, SETPOINT, AMBIENT, SHARE)):
            if field.name in headings:
                numbers[:, place] = tables.plain_numbers(
                    field, _column(table, field.name), headings[field.name]
                )
        is_plain = ~np.isnan(numbers).any(axis=1) & (numbers[:, 2] >= T_MIN) & (numbers[:, 2] <= T_MAX)
        for place in np.flatnonzero(~is_plain).tolist():
            (number, row), name = table.rows[place], names[place]
            case = _read_case(row, headings)
            if isinstance(case, CellError):
                return tables.in_row(
                    case, self.name + (f" ({quoted(name)})" if name else ""), number, table.line
                )
            numbers[place] = case
        if not numbers[:, 3].any():
            return out_of_range(NO_SHARE)
        return CaseTable(Cases.of(numbers), names, cautions)


def _column(table: Layout, name: str) -> list[Cell]:
    return [row[table.headings[name].position] for _, row in table.rows]


def _is_sum(row: list[Cell], headings: dict[str, Heading]) -> bool:
    """Return whether this is a row of totals. With a setpoint it is a case, since a case may be named Average."""
    return is_blank(row[headings["setpoint"].position]) and tables.is_total(row)


def _with_settled_marks(table: Layout) -> tuple[Layout, list[str]]:
    """Read text such as 2.100 as the rest of its column shows it to be meant. No temperature has thousands."""
    with_text = [
        name
        for name in ("load", "share")
        if name in table.headings and str in map(type, _column(table, name))
    ]
    if not with_text:
        return table, []
    rows, cautions = [(number, list(row)) for number, row in table.rows], []
    for name in with_text:
        cells, caution = with_settled_marks(_column(table, name))
        cautions += [f"In the column {name}, {caution}"] * bool(caution)
        for (_, row), cell in zip(rows, cells, strict=True):
            row[table.headings[name].position] = cell
    return table._replace(rows=rows), cautions


def _cautions(table: Layout) -> Iterator[str]:
    if len(table.rows) == 1:
        return
    number, last = table.rows[-1]
    if len(table.rows) > 2 and tables.is_total(last):
        yield f"{table.line} {number} of cases is read as a case. If it sums up the others, leave it out."
    if "share" in table.headings:
        return
    known = {heading.position for heading in table.headings.values()}
    for position, title in enumerate(table.titles):
        if position in known or not isinstance(title, str) or is_blank(title):
            continue
        values = [tables.number_in(row[position]) for _, row in table.rows[: tables.DEEPEST_HEADER]]
        numbers = [value for value in values if value is not None]
        # Numbers that rise in equal steps count the rows, or are the times of hourly data.
        if len(numbers) == len(values) and not _is_evenly_spaced(numbers):
            yield (
                f"The column {quoted(title)} is ignored, so all cases have equal shares of the time. "
                "If it gives their shares, head it share."
            )
            return


def _is_evenly_spaced(numbers: list[float]) -> bool:
    steps = np.diff(numbers)
    return bool(np.allclose(steps, steps[0], rtol=1e-3) and (len(steps) > 1 or steps[0] in (0, 1)))


def _name(cell: Cell) -> str:
    return f"{cell:g}" if isinstance(cell, float) else "" if is_blank(cell) else str(cell).strip()


def _read_case(row: list[Cell], headings: dict[str, Heading]) -> Case | CellError:
    def read(field: Number) -> Any:
        heading = headings[field.name]
        value, cell = tables.read_field(field, row, heading), row[heading.position]
        is_bare = isinstance(field, Temperature) and type(cell) is float and not heading.unit
        if is_bare and isinstance(value, CellError):
            return out_of_range(f'{value.reason} Or head the whole column "{field.name} (°C)".')
        return value

    setpoint = row[headings["setpoint"].position]
    is_off = isinstance(setpoint, str) and units.name_key(setpoint).rstrip(".") == OFF
    load = 0.0 if is_off and is_blank(row[headings["load"].position]) else read(LOAD)
    share = read(SHARE) if "share" in headings else 1.0
    case = Case(load, math.nan if is_off else read(SETPOINT), read(AMBIENT), share)
    for value in case:
        if isinstance(value, CellError):
            return value
    if not T_MIN <= case.ambient <= T_MAX:
        return out_of_range(f"ambient is {both_scales(case.ambient)}. Keep it within {span(T_MIN, T_MAX)}.")
    return case


CASES = CasesArgument(
    "cases",
    "A header row that names load, setpoint, ambient and, if wanted, share and name; then a row for each case. "
    'Loads are in W, and temperatures in K unless a unit is given. A setpoint of "off" means switched off.',
)
