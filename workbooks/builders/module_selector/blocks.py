"""Small pieces of layout that this book's sheets share."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from teu_xl.functions.core.part_table import KEYS
from teu_xl.hosts.xlsx import addresses
from workbooks.builders.layout import LABEL, RATE, Area, Array, Column, Result, Sheet, styles
from workbooks.builders.layout.formulas import or_missing

PLAIN = "0.00"
NAME = {**LABEL, "indent": 1, "shrink": True}
"""The style of a part's name."""


class Line(NamedTuple):
    label: str
    words: str
    """An expression."""
    name: str = ""
    height: int = 1


def worked(
    name: str | None, label: str, expression: str, unit: str = "", form: str = PLAIN, remark: str = ""
) -> Result:
    """A result that is a dash when it does not exist."""
    return Result(name, label, or_missing(expression), unit, form, remark=remark)


def cells(area: Area) -> list[Area]:
    """A column's cells, or a row's."""
    return [area.cell(row, column) for row in range(area.height) for column in range(area.width)]


def copies(source: Area | Iterable[object]) -> list[str]:
    return [f"={cell}" for cell in (cells(source) if isinstance(source, addresses.Area) else source)]  # type: ignore[arg-type]


def each(form: str, *columns: Area) -> list[str]:
    """A formula for each row of some columns elsewhere, whose cells are `{0}`, `{1}`… in `form`."""
    return [or_missing(form.format(*row)) for row in zip(*map(cells, columns), strict=True)]


def local(area: Area) -> str:
    """Without the sheet's name: Excel's macros can enter no array formula of over 255 characters."""
    return str(area).rpartition("!")[2]


def titled(key: str) -> str:
    """The words and unit of a function's key."""
    return ", ".join(filter(None, KEYS[key][:2]))


def number_format(key: str) -> str:
    return RATE if key in ("lambda", "mttf") else PLAIN


def answers(keys: Sequence[str], call: str) -> list[Column]:
    """A column for each key, filled by one call."""
    return [
        Column(titled(key), None if place else Array(or_missing(call)), number_format(key), key)
        for place, key in enumerate(keys)
    ]


def in_unit(label: str) -> str:
    """The heading of a column of temperatures."""
    return f'="{label}, "&shown_unit'


def lines(sheet: Sheet, entries: Sequence[Line], label_span: int = 1) -> None:
    """A label, and words across the other columns."""
    for label, words, name, height in entries:
        line = sheet.take()
        cell = line.columns(label_span, line.width - label_span)
        sheet.grid.write(line.columns(0, label_span), label, {**styles.TEXT, "bold": True})
        sheet.grid.write(cell, or_missing(words), styles.TEXT)
        sheet.grid.fit_lines(line, height)
        if name:
            sheet.name(name, cell.cell(0))


def more_places_when_small(sheet: Sheet, area: Area) -> None:
    """As the format FIGURE does, for numbers that may be negative."""
    first = area.relative
    small = f"=IF(ISNUMBER({first}),AND({first}<>0,ABS({first})<0.1))"
    sheet.highlight(area, small, {"num_format": "0.0000"})
