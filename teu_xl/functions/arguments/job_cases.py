"""Reading `cases`: the table of a job's operating conditions."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.kinds import Argument, Number, Temperature, is_blank, out_of_range, unreadable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.messages.temperatures import both_scales, span
from teu_xl.model.arrays import Array
from teu_xl.model.job.cases import Case, Cases
from teu_xl.model.modules.module import T_MAX, T_MIN

MOST_CASES = 10_000
OFF = "off"
LOAD = Number(
    "load", "the heat load in W, which is negative if the object loses heat.", units.POWER, signed=True
)
SETPOINT = Temperature("setpoint", 'the object\'s temperature, in K, or text such as "5 °C", or off.')
AMBIENT = Temperature("ambient", 'the air or coolant, in K, or text such as "25 °C".')
SHARE = Number("share", "the share of the time, which may be 0.", units.RATIO, zero=True)
SPELLINGS = {
    "load": ("heat load", "q0", "Qc", "heat"),
    "setpoint": ("set point", "t_cold", "target", "object temperature"),
    "ambient": ("t_ambient", "ambient temperature", "air", "coolant", "Ta", "Tamb"),
    "share": ("share of the time", "time share", "weight"),
    "name": ("case", "label"),
}
_REQUIRED = (LOAD, SETPOINT, AMBIENT)


@dataclass(frozen=True, eq=False)
class CaseTable:
    """The cases, and the name of each, which may be empty."""

    cases: Cases
    names: list[str]

    def describe(self, number: Array) -> Any:
        """Return what a message calls the case of that number, counted from 1."""
        name = self.names[int(number) - 1]
        return f"case {number:g}" + (f" ({units.quoted(name)})" if name else "")


class CasesArgument(Argument):
    def read_number(self, number: float) -> Hashable:
        return self._no_header([field.name for field in _REQUIRED])

    def read_text(self, cell: str) -> Hashable:
        return self.read_number(0)

    def _no_header(self, missing: list[str]) -> CellError:
        return unreadable(
            f"{self.name} has no column headed {', '.join(missing)}. Give a range with a header row that names "
            "load, setpoint and ambient, and then a row for each case."
        )

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        filled = tables.filled_rows(rows)
        headers = [tables.read_header(row, SPELLINGS) for _, row in filled[: tables.DEEPEST_HEADER]]
        header = max(headers, key=len, default={})
        if missing := [field.name for field in _REQUIRED if field.name not in header]:
            return self._no_header(missing)
        if twice := [name for name, found in header.items() if len(found) > 1]:
            return unreadable(f"{self.name} has two columns for {twice[0]}. Keep one, or retitle the other.")
        headings = {name: found[0] for name, found in header.items()}
        needed = [headings[field.name].position for field in _REQUIRED]
        body = [
            (number, row)
            for number, row in filled[headers.index(header) + 1 :]
            if not all(is_blank(row[position]) for position in needed)
        ]
        if not 1 <= len(body) <= MOST_CASES:
            return out_of_range(
                f"{self.name} has {len(body):,} rows below its header. Give 1 to {MOST_CASES:,}."
            )
        if "share" in headings and all(is_blank(row[headings["share"].position]) for _, row in body):
            del headings["share"]
        return self._read_rows(body, headings)

    def _read_rows(self, rows: list[tuple[int, list[Cell]]], headings: dict[str, Heading]) -> Hashable:
        cases = []
        for number, row in rows:
            name = _name(row[headings["name"].position]) if "name" in headings else ""
            case = _read_case(row, headings, name)
            if isinstance(case, CellError):
                return tables.in_row(case, self.name + (f" ({units.quoted(name)})" if name else ""), number)
            cases.append(case)
        if not any(case.share for case in cases):
            return out_of_range(
                f"Every share in {self.name} is 0. Give at least one case a share of the time."
            )
        return CaseTable(Cases.of(cases), [case.name for case in cases])


def _name(cell: Cell) -> str:
    return f"{cell:g}" if isinstance(cell, float) else "" if is_blank(cell) else str(cell).strip()


def _read_case(row: list[Cell], headings: dict[str, Heading], name: str) -> Case | CellError:
    def read(field: Number) -> Any:
        return tables.read_field(field, row, headings[field.name])

    setpoint = row[headings["setpoint"].position]
    is_off = isinstance(setpoint, str) and units.name_key(setpoint) == OFF
    load = 0.0 if is_off and is_blank(row[headings["load"].position]) else read(LOAD)
    share = read(SHARE) if "share" in headings else 1.0
    case = Case(load, math.nan if is_off else read(SETPOINT), read(AMBIENT), share, name)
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
