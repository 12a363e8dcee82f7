"""Finding the columns and rows of a table with one header row, such as a job's cases or a set of measurements."""

from abc import abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.kinds import TableArgument, is_blank, unreadable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import Measure

Rows = list[tuple[int, list[Cell]]]


class Layout(NamedTuple):
    """A table's header, the heading of each known column, and the numbered rows below them.

    `line` is what messages call a row: "Row", or "Column" if the header runs down the side.
    """

    titles: list[Cell]
    headings: dict[str, Heading]
    rows: Rows
    line: str


class HeadedTable(TableArgument):
    """A table whose columns are found by their titles. Captions, notes and a row of units are allowed."""

    @abstractmethod
    def not_a_table(self, missing: Collection[str] = ()) -> CellError:
        """Return the error for a range that lacks those required columns, or all of them if none is named."""

    def layout(
        self,
        rows: list[list[Cell]],
        spellings: Mapping[str, Sequence[str]],
        measures: Mapping[str, Measure],
        required: Collection[str],
    ) -> Layout | CellError:
        """Find the table in a range. `measures` tells which units each column of numbers may have."""
        filled, line = tables.filled_rows(rows), "Row"
        place, header = _best_header(filled, spellings)
        if not header.keys() >= set(required):
            columns = tables.filled_rows([list(column) for column in zip(*rows, strict=True)])
            turned = _best_header(columns, spellings)
            if len(turned[1]) > len(header):
                filled, line, (place, header) = columns, "Column", turned
        if missing := [name for name in required if name not in header]:
            return self.not_a_table(missing)
        headings = {}
        for name, found in header.items():
            # Titles such as "Load cell" and "Hot plate" also match, but what follows them is not a unit.
            fitting = [each for each in found if not each.unit or _is_unit(each.unit, measures.get(name))]
            if len(fitting) > 1 and name in measures:
                return unreadable(f"{self.name} has two columns for {name}. Keep one, or retitle the other.")
            if fitting or name in required:
                headings[name] = min(fitting or found, key=lambda each: each.rank)
        titles, needed = filled[place][1], [headings[name].position for name in required]
        body = [
            (number, row)
            for number, row in filled[place + 1 :]
            if any(type(row[position]) is float for position in needed) or _is_data(row, titles, needed)
        ]
        if body and _holds_units(body[0][1], headings, measures):
            numbers = [name for name in headings if name in measures]
            with_units = tables.with_units([headings[name] for name in numbers], body[0][1])
            headings, body = headings | dict(zip(numbers, with_units, strict=True)), body[1:]
        return Layout(titles, headings, body, line)


def _best_header(rows: Rows, spellings: Mapping[str, Sequence[str]]) -> tuple[int, dict[str, list[Heading]]]:
    """Return the index and the headings of the first row that has the most known titles."""
    headers = [tables.read_header(row, spellings) for _, row in rows[: tables.DEEPEST_HEADER]]
    return max(enumerate(headers), key=lambda each: len(each[1]), default=(0, {}))


def _is_unit(text: str, measure: Measure | None) -> bool:
    return measure is not None and measure.knows(text)


def _is_data(row: list[Cell], titles: list[Cell], needed: list[int]) -> bool:
    return not (all(is_blank(row[position]) for position in needed) or row == titles or tables.is_note(row))


def _holds_units(row: list[Cell], headings: dict[str, Heading], measures: Mapping[str, Measure]) -> bool:
    cells = [
        (row[headings[name].position], measure) for name, measure in measures.items() if name in headings
    ]
    units = [(tables.unit_in(cell), measure) for cell, measure in cells if isinstance(cell, str)]
    is_text = all(cell is None or isinstance(cell, str) for cell, _ in cells)
    known = [measure.knows(unit) for unit, measure in units if unit]
    return is_text and bool(known) and all(known)
