"""Reading `catalogue`: a table of datasheets, in any common layout."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.catalogue import hot_sides
from teu_xl.functions.arguments.catalogue.header import Header, find_header
from teu_xl.functions.arguments.catalogue.rows import NEEDED, RowReader
from teu_xl.functions.arguments.catalogue.titles import RATINGS
from teu_xl.functions.arguments.kinds import TableArgument, is_empty, out_of_range, unreadable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import quoted
from teu_xl.model.modules import catalogue
from teu_xl.model.modules.catalogue import Part, PartBatch
from teu_xl.model.modules.module import T_RATED

_REQUIRED = ("part", *RATINGS)
_MAX_ERRORS_SHOWN = 30

Lines = list[tuple[int, list[Cell]]]


class Catalogue(PartBatch):
    """A batch of parts. `doubts` holds the cautions about its table, and `unread` the errors of rows left out."""

    def __init__(
        self, parts: Sequence[Part], doubts: Sequence[str] = (), unread: Sequence[CellError] = ()
    ) -> None:
        super().__init__(parts)
        self.doubts, self.unread = doubts, unread

    @cached_property
    def without_own_r_ac(self) -> "Catalogue":
        """The catalogue as TEU_SELECT uses it, whose released results come from the four ratings alone."""
        if self is built_in():
            return self
        parts = [part._replace(sheet=part.sheet._replace(r_ac=math.nan)) for part in self.parts]
        return Catalogue(parts, self.doubts, self.unread)


@cache
def built_in() -> Catalogue:
    return Catalogue(list(catalogue.parts().values()))


@dataclass(frozen=True, eq=False)
class CatalogueArgument(TableArgument):
    may_be_empty: bool = False

    def not_a_table(self, missing: Sequence[str] = _REQUIRED) -> CellError:
        return unreadable(
            f"{self.name} has no column headed {', '.join(missing)}. Give a range with a header row that names "
            f"{', '.join(_REQUIRED)}, each in a cell of its own. Other columns are optional."
        )

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        lines = tables.filled_rows(rows)
        if not lines:
            return built_in()
        notes = [row for _, row in lines if tables.is_note(row)]
        header = _with_names(find_header([row for _, row in lines], sideways=False), lines)
        if not header.missing:
            return self._read_table(lines, header, [row for _, row in lines[: header.main]] + notes, "Row")
        columns = tables.filled_rows([list(column) for column in zip(*rows, strict=True)])
        turned = find_header([column for _, column in columns], sideways=True)
        if turned.missing in ([], ["part"]):
            return self._read_table(columns, _with_names(turned, columns), notes, "Column")
        return self.not_a_table(min(header.missing, turned.missing, key=len))

    def _read_table(self, lines: Lines, header: Header, notes: list[list[Cell]], line: str) -> Hashable:
        """Read the parts under a header. `line` is "Row", or "Column" for a table whose header runs down the side."""
        if twice := [name for name in NEEDED if name in header.twice]:
            return unreadable(f"{self.name} has two columns for {twice[0]}. Keep one, or retitle the other.")
        titles = [lines[place][1] for place in header.rows]
        body = [(number, row) for number, row in lines[header.main :] if row not in titles]
        stated = header.hot_sides or hot_sides.in_notes(notes)
        reader, unread = RowReader(header, hot_sides.agreed(stated)), []
        parts: list[Part] = []
        part_rows: dict[int, list[Cell]] = {}
        for number, row in body:
            if tables.is_note(row) or tables.is_total(row) or not reader.has_ratings(row):
                continue
            default_name = f"{line.lower()} {number}"
            has_blank = any(is_empty(row[header.headings[name].position]) for name in RATINGS)
            if has_blank and number - 1 in part_rows and not _is_sum(row, parts, header):
                row = reader.unmerged(row, part_rows[number - 1], default_name)
            part = reader.read(row, default_name)
            if isinstance(part, Part):
                parts.append(part)
                part_rows[number] = row
            elif header.is_header_row(row):
                # The rows under it may have other columns or units.
                error = unreadable("This is a second header, unlike the first. Give one table at a time.")
                return tables.in_row(error, self.name, number, line)
            elif not _is_sum(row, parts, header):
                unread.append(tables.in_row(part, self.name, number, line))
        if self.may_be_empty and not parts:
            return Catalogue([], [], unread)
        if unread and not parts:
            return CellError(unread[0].code, " ".join(error.reason for error in unread[:_MAX_ERRORS_SHOWN]))
        if not parts:
            return out_of_range(f"{self.name} has a header but no modules. Add rows, or leave it out.")
        doubts = [*reader.doubts.values(), *([] if stated else _temperature_caution(header, lines))]
        return Catalogue(parts, doubts, unread)


def _with_names(header: Header, lines: Lines) -> Header:
    """If no title names the parts, take their names from a column of text before the known columns."""
    if header.missing != ["part"]:
        return header
    first = min(heading.position for heading in header.headings.values())
    parts = [lines[place][1] for place in range(header.main, len(lines)) if place not in header.rows]
    words = [
        sum(isinstance(row[place], str) and not is_empty(row[place]) for row in parts)
        for place in range(first)
    ]
    names = {"part": Heading(words.index(max(words)))} if any(words) else {}
    return header._replace(headings=header.headings | names)


def _is_sum(row: list[Cell], parts: list[Part], header: Header) -> bool:
    """Return whether the row adds up the ratings of the parts above it."""
    cells = [(name, row[header.headings[name].position]) for name in RATINGS]
    return len(parts) > 1 and all(
        isinstance(cell, float) and math.isclose(cell, sum(getattr(part.sheet, name) for part in parts))
        for name, cell in cells
        if not is_empty(cell)
    )


def _temperature_caution(header: Header, lines: Lines) -> list[str]:
    """Caution about a column headed only T or Temperature, which could be the hot side or the part's limit."""
    if "t_rated" in header.headings or "temperature" not in header.headings:
        return []
    title = str(lines[header.main][1][header.headings["temperature"].position] or "T")
    return [
        f"The column {quoted(title)} is ignored, so the ratings are taken to be at "
        f"{T_RATED:g} K. If it gives their hot side, head it t_rated."
    ]


CATALOGUE = CatalogueArgument(
    "catalogue",
    "Your own modules: a range with a header row that names part, i_max, v_max, q_max, dt_max and any optional "
    "columns. Default: the built-in catalogue.",
    optional=True,
)
