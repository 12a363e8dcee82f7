"""Columns that are read side by side as one list, such as a test log, with its headings and blank rows."""

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple, cast

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.decimal_marks import with_settled_marks
from teu_xl.functions.arguments.failure_marks import Failed
from teu_xl.functions.arguments.kinds import Argument, Number, is_blank, is_empty, unreadable
from teu_xl.functions.arguments.units import Measure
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
    """The columns of a list, and the place that each filled row has in the range, counted from 0."""

    columns: list[Column]
    places: list[int]

    def in_row(self, error: CellError, place: int) -> CellError:
        return tables.in_row(error, "the list", self.places[place] + 1)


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
    headings, places = _headings_and_rows(logs, size)
    if not places:
        return unreadable(f"{logs[0].entry.name} holds no number above 0. Fill it in.")
    listed = Listed([], places)
    for log, heading in zip(logs, headings, strict=True):
        entry, unit = log.entry, ""
        if isinstance(entry, Number):
            alike = listed.columns and getattr(logs[0].entry, "measure", None) is entry.measure
            unit = _unit_in(heading, entry.measure) or (listed.columns[0].unit if alike else "")
        cells: Sequence[Cell] = (
            [log.cells[place] for place in places] if len(log.cells) == size else log.cells
        )
        if isinstance(entry, Failed) and (words := entry.ambiguity(heading, cells)):
            return unreadable(words)
        cells, caution = with_settled_marks(
            cells, (cell for each in logs for cell in each.cells[places[0] :])
        )
        values = _read_cells(entry, cells, unit)
        if isinstance(values, tuple):
            return listed.in_row(*values)
        caution = caution and f"In {entry.name}, {caution}"
        listed.columns.append(Column(np.broadcast_to(values, len(places)), heading, unit, caution))
    return listed


def _headings_and_rows(logs: Sequence[Log], size: int) -> tuple[list[str], list[int]]:
    """Return all the words above each column, and the places of the filled rows below them."""
    columns = [log.cells if len(log.cells) == size else [None] * size for log in logs]
    unused = is_blank if len(logs[0].cells) < size else _is_unused
    places = [place for place, row in enumerate(zip(*columns, strict=True)) if not all(map(unused, row))]
    above = list(takewhile(lambda place: _is_heading(logs, [cells[place] for cells in columns]), places))
    headings = [" ".join(str(cells[place] or "") for place in above).strip() for cells in columns]
    return headings, places[len(above) :]


def _read_cells(entry: Argument, cells: Sequence[Cell], unit: str) -> Array | tuple[CellError, int]:
    """Return the numbers, with NaN for an optional cell that has no default; or the first error and its place."""
    heading = tables.Heading(0, unit)
    # Plain numbers in range need no more reading, and any other cell is read once however often it occurs.
    values = tables.plain_numbers(entry, cells, heading)
    read = lru_cache(maxsize=None, typed=True)(lambda cell: tables.read_field(entry, [cell], heading))
    for place in np.flatnonzero(np.isnan(values)).tolist():
        value = read(cells[place])
        if isinstance(value, CellError):
            return value, place
        values[place] = math.nan if value is None else cast(float, value)
    return values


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
