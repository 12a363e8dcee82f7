"""A sheet, or some of its columns, filled from the top down."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from workbooks.builders.layout import styles
from workbooks.builders.layout.area import Area
from workbooks.builders.layout.charts import Chart, draw
from workbooks.builders.layout.fields import Input, Result
from workbooks.builders.layout.grid import ROW_PIXELS, Content, Grid
from workbooks.builders.layout.styles import Style
from workbooks.builders.layout.tables import Column, Table, write_table
from workbooks.builders.layout.watch import Watch

_CHART_MARGIN = 4


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    left: int
    width: int
    _watch: Watch | None

    def pane(self, first: int, last: int) -> "Sheet":
        """Return the sheet narrowed to the columns `first` to `last`, counted from 0."""
        return replace(self, left=first, width=last - first + 1)

    def take(self, rows: int = 1) -> Area:
        """Reserve the next free rows, as a gap or to fill through `grid.write` and `grid.write_array`."""
        return self.grid.take(self.left, self.width, rows)

    def title(self, text: str, purpose: str) -> None:
        area = self.take()
        self.grid.write(area, text, styles.TITLE)
        self.grid.fit_lines(area, 1.6)
        self.note(purpose)

    def heading(self, text: str) -> Area:
        """Write a heading, with an empty row above it."""
        area = self.grid.take(self.left, self.width, 2, keep_with_next=True).rows(1)
        self.grid.write(area, text, styles.HEADING)
        self.grid.fit_lines(area, 1.1)
        return area

    def note(self, text: str, lines: float = 1, style: Style = styles.NOTE) -> Area:
        """Write a paragraph. Its row grows to fit plain text, but a formula must say how many `lines` it needs."""
        area = self.take()
        self.grid.write(area, text, style)
        self.grid.fit_lines(area, lines)
        return area

    def status(self, formula: str, name: str | None = "Status", lines: float = 2) -> Area:
        """Write words on the result. They are green if they start with OK, amber with Caution, and otherwise red."""
        area = self.note(self.guarded(formula), lines, styles.STATUS)
        self.colour_status(area.cell(0), area)
        if name:
            self.name(name, area.cell(0))
        return area

    def labelled_status(self, label: str, formula: str, name: str, lines: int) -> Area:
        line = self.take()
        words = line.columns(1, line.width - 1)
        self.grid.write(line.cell(0), label, styles.TEXT)
        self.grid.write(
            words, self.guarded(formula), {**styles.STATUS, "bottom": 1, "bottom_color": styles.RULE}
        )
        self.grid.fit_lines(line, lines * 0.88)
        self.colour_status(words.cell(0), words)
        self.name(name, words.cell(0))
        return line

    def guarded(self, formula: str) -> str:
        """Return a formula whose words give way to a warning while the results are missing or out of date."""
        return self._watch.guarded(formula, self.grid.name) if self._watch else formula

    def watch(self, area: Area) -> None:
        """Count these cells among the inputs, as `inputs` does its own."""
        if self._watch:
            self._watch.inputs.append(area)

    def show_temperatures_in(self, unit: str) -> None:
        """Make the add-in's words, in every status of the book, use the temperature unit in that cell."""
        if self._watch:
            self._watch.temperature_unit = unit

    def colour_status(self, words: Area, area: Area) -> None:
        address = str(words).rpartition("!")[2]
        self.highlight(area, f'=LEFT({address},2)="OK"', styles.GOOD)
        self.highlight(area, f'=LEFT({address},7)="Caution"', styles.DOUBTFUL)
        self.highlight(area, f"=LEN({address})>0", styles.BAD)

    def inputs(self, inputs: Sequence[Input], label_span: int = 1) -> dict[str, Area]:
        """Write a line for each input: its label over `label_span` columns, its value, its unit and its range."""
        cells = {}
        for field, line in zip(inputs, self._lines(len(inputs)), strict=True):
            cell = self._field(line, field, field.value, styles.INPUT, label_span)
            self.grid.worksheet.data_validation(*cell.corners, field.validation)
            self.watch(cell)
            self.grid.inputs[field.name] = cell, {**styles.INPUT, "num_format": field.number_format}
            cells[field.name] = cell
        return cells

    def results(self, results: Sequence[Result], label_span: int = 1) -> list[Area]:
        """Write a line for each result, laid out like `inputs`, and return the cells of the values."""
        return [
            self._field(line, field, field.formula, styles.NUMBER, label_span)
            for field, line in zip(results, self._lines(len(results)), strict=True)
        ]

    def table(self, columns: Sequence[Column], rows: int | None = None) -> Table:
        """Write a table. `rows` is needed only when no column lists its cells."""
        if rows is None:
            rows = next(len(column.cells) for column in columns if isinstance(column.cells, list | tuple))
        width = sum(column.span for column in columns)
        if width > self.width:
            raise ValueError(f"The table needs {width} columns, and {self.grid.name} has {self.width} there.")
        header_rows = 1 + any(column.group for column in columns)
        return write_table(self.grid, self.take(header_rows + rows).columns(0, width), columns, header_rows)

    def charts(self, charts: Sequence[Chart], across: int = 2, rows: int = 16) -> None:
        """Draw the charts in bands of `across`, each of which is `rows` tall."""
        for first in range(0, len(charts), across):
            band = self.take(rows)
            width = self.grid.pixels(band) // across
            height = rows * ROW_PIXELS - 2 * _CHART_MARGIN
            for place, chart in enumerate(charts[first : first + across]):
                drawn = draw(self.grid.workbook, chart, width - 2 * _CHART_MARGIN, height)
                position = {"x_offset": place * width + _CHART_MARGIN, "y_offset": _CHART_MARGIN}
                self.grid.worksheet.insert_chart(
                    band.relative, drawn, {**position, "description": chart.title}
                )

    def highlight(self, area: Area, condition: str, style: Style) -> None:
        """Add a conditional format. Write `condition` for the area's first cell; the first true rule wins."""
        rule = {"type": "formula", "criteria": condition, "stop_if_true": True}
        self.grid.worksheet.conditional_format(
            *area.corners, {**rule, "format": self.grid.workbook.add_format(dict(style))}
        )

    def fade_gaps(self, area: Area) -> None:
        self.highlight(area, f"=ISNA({area.relative})", styles.FAINT)

    def name(self, name: str, cells: Area) -> None:
        """Name some cells. Expressions get no names, since ironcalc, which checks portable books, cannot use them."""
        self.grid.define(name, cells)

    def _lines(self, count: int) -> list[Area]:
        block = self.take(count)
        return [block.rows(row) for row in range(count)]

    def _field(self, line: Area, field: Input | Result, value: Content, style: Style, span: int) -> Area:
        cell = line.columns(span)
        self.grid.write(line.columns(0, span), field.label, styles.TEXT)
        self.grid.write(cell, value, {**style, "num_format": field.number_format})
        self.grid.write(line.columns(span + 1), field.unit, styles.ASIDE)
        if line.width > span + 2:
            self.grid.write(line.columns(span + 2, line.width - span - 2), field.remark, styles.ASIDE)
        if field.name:
            self.name(field.name, cell)
        return cell
