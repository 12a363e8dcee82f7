"""Columns that are read side by side as one list, such as a test log, with its headings and blank rows."""

import math
import re
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.decimal_marks import with_settled_marks
from teu_xl.functions.arguments.failure_marks import Failed
from teu_xl.functions.arguments.kinds import Argument, Number, is_blank, is_empty, unreadable
from teu_xl.functions.arguments.units import Measure, Unreadable
from teu_xl.model.arrays import Array

# These words change a heading's scale but are no unit of ours, so they are refused rather than ignored.
_OTHER_SCALE = (
    r"(?i)\b(?:thousand|million|tausend|тыс|млн|дн[ие]|сут|недел|мес|k-?(?:h|hrs?|hours?|cycles?)\b|mo\b)\w*"
)
_WORD = r"[^\s,.;:_/()\[\]]+"
# A quantity such as the "30 days" of a title, or a label such as "lot D", is not the unit of a column.
_NOT_A_UNIT = (
    r"(?i)(?<![\w.])[-+−]?[0-9][0-9.,]*[ -]?°? ?[^\W\d]+|\b(?:lot|batch|oven|group|rack|test) [a-z]\b"
)


class Log(NamedTuple):
    """A column's cells as they came. They mean something only beside the other columns."""

    entry: Argument
    cells: tuple[Cell, ...]


class Column(NamedTuple):
    """A column once it is read: its numbers, its heading, the unit that this names, and any caution."""

    values: Array
    heading: str
    unit: str
    caution: str


class Listed(NamedTuple):
    """The columns of a list, and the number that each filled row has in the range, counted from 1."""

    columns: list[Column]
    row_numbers: list[int]

    def in_row(self, error: CellError, place: int) -> CellError:
        return tables.in_row(error, "the list", self.row_numbers[place])


@dataclass(frozen=True, eq=False)
class LogColumn(Argument):
    """One column, or one row, of `entry`. A single value holds for every row."""

    entry: Argument = field(kw_only=True)
    keeps_zero: bool = field(default=False, kw_only=True)
    """Whether a single 0 is a value, rather than the argument left out."""

    @property
    def takes_zero(self) -> bool:
        return self.keeps_zero

    def read(self, cell: Cell) -> Hashable:
        cell = None if self.optional and not self.keeps_zero and is_empty(cell) else cell
        value = self.entry.read(cell)
        return value if isinstance(value, CellError) else Log(self.entry, (cell,))

    def read_number(self, number: float) -> Hashable:
        return self.read(number)

    def read_text(self, cell: str) -> Hashable:
        return self.read(cell)

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        if min(len(rows), len(rows[0])) > 1:
            return unreadable(
                f"{self.name} is a {len(rows)}×{len(rows[0])} range. Give one column or one row."
            )
        cells = tuple([cell for row in rows for cell in row])
        if CellError in map(type, cells):
            return self.passed_on(next(cell for cell in cells if isinstance(cell, CellError)))
        return Log(self.entry, cells)


def column_of(entry: Argument, keeps_zero: bool = False) -> LogColumn:
    return LogColumn(entry.name, entry.help, entry=entry, optional=entry.optional, keeps_zero=keeps_zero)


def read_logs(*logs: Log) -> Listed | CellError:
    """Read the columns, without their headings and blank rows.

    A column whose heading names no unit takes that of the first column, if both hold the same kind of quantity.
    """
    size = max(len(log.cells) for log in logs)
    lone_first = len(logs[0].cells) < size
    ranges = [log for log in logs if len(log.cells) > 1]
    # Only the first column can tell a heading, such as "Failed", from the same word in a row.
    if any(len(log.cells) < size or (lone_first and any(map(_is_word, log.cells))) for log in ranges):
        sizes = ", ".join(f"{log.entry.name} has {len(log.cells)}" for log in logs if log.cells != (None,))
        return unreadable(
            f"The ranges differ in their number of cells: {sizes}. Select the same rows in each."
        )
    rows = list(zip(*(log.cells if len(log.cells) == size else [None] * size for log in logs), strict=True))
    unused = is_blank if lone_first else _is_unused
    places = [place for place, row in enumerate(rows) if not all(map(unused, row))]
    headings = ["" for _ in logs]
    while places and _is_heading(logs, rows[places[0]]):
        cells = rows[places.pop(0)]
        headings = [f"{above} {cell or ''}".strip() for above, cell in zip(headings, cells, strict=True)]
    if not places:
        return unreadable(f"{logs[0].entry.name} holds no number above 0. Fill it in.")

    listed = Listed([], [place + 1 for place in places])
    for log, heading in zip(logs, headings, strict=True):
        unit = ""
        if isinstance(log.entry, Number):
            alike = listed.columns and getattr(logs[0].entry, "measure", None) is log.entry.measure
            unit = _unit_in(heading, log.entry.measure) or (listed.columns[0].unit if alike else "")
        own = [log.cells[place] for place in places] if len(log.cells) == size else log.cells
        if isinstance(log.entry, Failed) and (words := log.entry.ambiguity(heading, own)):
            return unreadable(words)
        own, caution = with_settled_marks(own)
        values = _read_cells(log.entry, own, unit)
        for place, value in enumerate(values):
            if isinstance(value, CellError):
                return listed.in_row(value, place)
        numbers = np.broadcast_to(np.array(values, dtype=float), len(places))
        listed.columns.append(Column(numbers, heading, unit, caution and f"In {log.entry.name}, {caution}"))
    return listed


def _read_cells(entry: Argument, cells: Sequence[Cell], unit: str) -> list[Hashable]:
    """Read each distinct cell once. An optional cell that is left out and has no default reads as None."""
    conversion = None
    if unit and isinstance(entry, Number) and entry.measure.unit:
        with suppress(Unreadable):
            conversion = entry.measure.converter(unit)

    def read(cell: Cell) -> Hashable:
        # Going through text for the heading's unit would take most of the time on a long log.
        if conversion and isinstance(entry, Number) and type(cell) is float and math.isfinite(cell):
            return entry.read_converted(cell * conversion[0] + conversion[1])
        return (
            cast(Hashable, tables.read_field(entry, [cell], tables.Heading(0, unit)))
            if unit
            else entry.read(cell)
        )

    # TRUE equals 1.0 in a dict, so the type is part of the key.
    keys = list(zip(map(type, cells), cells, strict=True))
    values = {key: read(key[1]) for key in set(keys)}
    return [values[key] for key in keys]


def _is_unused(cell: Cell) -> bool:
    return not cell or is_blank(cell)


def _is_word(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_blank(cell) and tables.number_in(cell) is None


def _is_heading(logs: Sequence[Log], cells: Sequence[Cell]) -> bool:
    """A row of words is a heading, unless it looks like a unit's row whose first cell was mistyped."""
    first = cells[0]
    if not all(isinstance(cell, str | None) for cell in cells) or not (is_blank(first) or _is_word(first)):
        return False
    marks = [
        str(cell).strip()
        for log, cell in zip(logs, cells, strict=True)
        if not is_blank(cell) and isinstance(log.entry.read(cell), float)
    ]
    if not marks:
        return True
    if not _is_word(first) or re.search("[0-9]", str(first)):
        return False
    return len(marks[0]) > 3 or (marks[0].isalpha() and len(marks[0]) > 1 and _looks_like_a_title(str(first)))


def _looks_like_a_title(words: str) -> bool:
    return bool(re.search(r"(?i)time|duration|\bage|hour|hrs|day|week|cycle|zeit|stunde|tage|[(\[]", words))


def _unit_in(heading: str, measure: Measure) -> str:
    """Return the last unit that a heading names. What stands in brackets must be a unit, if nothing else is."""
    if other := re.search(_OTHER_SCALE, heading):
        return other[0]
    known = [word for word in re.findall(_WORD, re.sub(_NOT_A_UNIT, " ", heading)) if measure.knows(word)]
    bracket = re.search(r"[(\[]([^)\]]+)", heading)
    if bracket and (not known or "000" in bracket[1]):
        return bracket[1]
    return str(known[-1]) if known else ""
