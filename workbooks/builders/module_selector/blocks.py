"""Small pieces of layout that this book's sheets share."""

from collections.abc import Sequence
from typing import NamedTuple

from workbooks.builders.layout import LABEL, Area, Array, Column, Result, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_missing

PLAIN = "0.00"
NAME = {**LABEL, "indent": 1, "shrink": True}
"""The style of a part's name."""


class Line(NamedTuple):
    label: str
    words: str
    """An expression."""
    name: str = ""
    height: float = 1


def result_or_dash(
    name: str | None, label: str, expression: str, unit: str = "", form: str = PLAIN, remark: str = ""
) -> Result:
    return Result(name, label, or_missing(expression), unit, form, remark=remark)


def cells(area: Area) -> list[Area]:
    return [area.cell(row, column) for row in range(area.height) for column in range(area.width)]


def each(form: str, *columns: Area) -> list[str]:
    """Return a formula for each row of some columns, whose cells are `{0}`, `{1}` and so on in `form`."""
    return [or_missing(form.format(*row)) for row in zip(*map(cells, columns), strict=True)]


def in_unit(label: str, stacked: bool = False) -> str:
    """Return the heading of a column of temperatures, with the unit beside the label or below it."""
    return f'="{label}"&CHAR(10)&shown_unit' if stacked else f'="{label}, "&shown_unit'


def lines(sheet: Sheet, entries: Sequence[Line], label_span: int = 1) -> None:
    """Write each label, with its words across the other columns."""
    for label, words, name, height in entries:
        line = sheet.grid.take(sheet.left, sheet.width, 1, keep_with_next=True)
        cell = line.columns(label_span, line.width - label_span)
        sheet.grid.write(line.columns(0, label_span), label, {**styles.TEXT, "bold": True})
        sheet.grid.write(cell, or_missing(words), styles.TEXT)
        sheet.grid.fit_lines(line, height)
        if name:
            sheet.name(name, cell.cell(0))


def returned_table(sheet: Sheet, keys: Sequence[str], rows: int, when: str, call: str) -> Table:
    """Write a call that returns a header and some rows. The first `rows` are kept; any left over are empty.

    The call is made only `when` that condition holds. In it, `{keys}` stands for the cells that hold the keys.
    """
    numbers = Column("Row", list(range(1, rows + 2)), key="row")
    table = sheet.table([*(Column(key, None, key=key) for key in keys), numbers])
    header = table.header.columns(0, len(keys)).absolute
    filled, every_cell = call.replace("{keys}", header), f'{table["row"].absolute}*({header}<>"")'
    # A host pads a short result with #N/A, which IFERROR can reach only after IF has stretched the result.
    formula = f'=IF({when},IFERROR(IF({every_cell},{filled}),""),"")'
    sheet.grid.write_array(table.body.columns(0, len(keys)), formula, [[{}] * len(keys)] * (rows + 1))
    below_header = {key: table[key].rows(1, rows) for key in (*keys, "row")}
    return Table(table.body.rows(0), table.body.rows(1, rows), below_header)


def copied(source: Area, form: str = "") -> Array:
    """Return one formula for a whole column: a plain copy, or `form` with the source column as its `{0}`."""
    return Array(or_missing(form.format(source)) if form else f"={source}")
