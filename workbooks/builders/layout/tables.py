"""Tables whose columns hold values, a formula for each row, or one array formula."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from workbooks.builders.layout import styles
from workbooks.builders.layout.area import Area
from workbooks.builders.layout.grid import Content, Grid, is_formula
from workbooks.builders.layout.styles import Style


@dataclass(frozen=True)
class Array:
    """One formula that fills its column, and the columns after it whose `cells` are None."""

    formula: str


@dataclass(frozen=True)
class Column:
    """In a formula, `[key]` is that column's cells, `[@key]` its cell in this row, `[^key]` its header."""

    header: Content
    cells: Sequence[Content] | str | Array | None
    """A value or formula for each row; one formula for all rows; an Array; or None after an Array."""
    number_format: str | Sequence[str] = "General"
    """A format for the whole column, or one for each row."""
    key: str = ""
    style: Style = field(default_factory=lambda: styles.NUMBER)
    span: int = 1
    """The number of sheet columns to merge for long text. Excel allows no array formula in merged cells."""
    group: str = ""
    """A heading over neighbouring columns that share it."""

    def style_at(self, row: int) -> Style:
        formats = self.number_format
        return {**self.style, "num_format": formats if isinstance(formats, str) else formats[row]}


@dataclass(frozen=True)
class Table:
    header: Area
    body: Area
    keyed: Mapping[str, Area]

    def __getitem__(self, key: str) -> Area:
        return self.keyed[key]

    def resolve(self, formula: str, row: int) -> str:
        def reference(match: re.Match[str]) -> str:
            mark, key = match.groups()
            if key not in self.keyed:
                return match[0]
            area = {"": self[key], "@": self[key].cell(row), "^": self[key].cell(-1)}[mark]
            return area.relative if mark == "@" else str(area).rpartition("!")[2]

        return re.sub(r"\[([@^]?)([\w-]+)\]", reference, formula)


def write_table(grid: Grid, area: Area, columns: Sequence[Column], header_rows: int) -> Table:
    body = area.rows(header_rows, area.height - header_rows)
    starts = [sum(column.span for column in columns[:index]) for index in range(len(columns))]
    areas = [body.columns(start, column.span) for start, column in zip(starts, columns, strict=True)]
    keyed = {column.key: cells.columns(0) for column, cells in zip(columns, areas, strict=True) if column.key}
    table = Table(body.rows(-1), body, keyed)
    if header_rows == 2:
        _write_groups(grid, columns, areas)
    for index, (column, cells) in enumerate(zip(columns, areas, strict=True)):
        alignment = {name: column.style[name] for name in ("align", "indent") if name in column.style}
        grid.write(cells.rows(-1), column.header, {**styles.HEADER, **alignment})
        if isinstance(column.cells, Array):
            end = next((i for i in range(index + 1, len(columns)) if columns[i].cells is not None), None)
            filled = columns[index:end]
            looks = [[each.style_at(row) for each in filled] for row in range(body.height)]
            grid.write_array(cells.columns(0, len(filled)), table.resolve(column.cells.formula, 0), looks)
        elif column.cells is not None:
            contents = [column.cells] * body.height if isinstance(column.cells, str) else column.cells
            for row, content in zip(range(body.height), contents, strict=True):
                resolved = table.resolve(str(content), row) if is_formula(content) else content
                grid.write(cells.rows(row), resolved, column.style_at(row))
    return table


def _write_groups(grid: Grid, columns: Sequence[Column], areas: Sequence[Area]) -> None:
    style = {**styles.HEADER, "align": "center", "left": 1, "right": 1, "border_color": "#FFFFFF"}
    first = 0
    for index, column in enumerate(columns):
        if index + 1 == len(columns) or columns[index + 1].group != column.group:
            grid.write(areas[first].rows(-2).through(areas[index].rows(-2)), column.group, style)
            first = index + 1
