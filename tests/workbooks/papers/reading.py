"""Reads a paper's book as a person would: by its headings, not by where the builder says things are."""

from decimal import Decimal
from functools import cache
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tests.workbooks.books import recalculated
from workbooks.builders.papers import geometry_2018, materials_2015, modes_2017

TOLERANCE = 0.05
TABLES = {
    "paper-2018-geometry": geometry_2018.TABLES,
    "paper-2017-modes": modes_2017.TABLES,
    "paper-2015-materials": materials_2015.TABLES,
}
BOOKS = [*TABLES, "paper-two-stage"]
BOOK_OF = {table.name: book for book, tables in TABLES.items() for table in tables}
EVERY_TABLE = [table for tables in TABLES.values() for table in tables]
NAMED = {table.name: table for table in EVERY_TABLE}

MODES = {"q0_max": "Q0max", "lambda_min": "λmin"}

_scratch = TemporaryDirectory()


@cache
def calculated(book, **inputs):
    return recalculated(book, _scratch.name, **inputs)


class Compared(NamedTuple):
    computed: object
    printed: object
    difference: object
    shade: str


def compared(values, table):
    """A table's cells by row and column."""
    columns = {one_line(quantity.label): quantity.column for quantity in table.quantities}
    found = {}
    for sheet in values.book:
        rows = list(sheet.iter_rows())
        for top, row in enumerate(rows):
            if sheet.title in ("Overview", "Errata") or row[0].value not in (
                table.title,
                f"{table.title}, continued",
            ):
                continue
            groups = [cell.value for cell in rows[top + 1]]
            computed, printed, difference = map(groups.index, ("Computed", "Printed", "Difference"))
            for name, cells in zip(table.rows, rows[top + 3 :], strict=False):
                assert [cell.value for cell in cells[:computed]] == key_values(name)
                for place in range(printed - computed):
                    label = rows[top + 2][printed + place].value
                    assert rows[top + 2][computed + place].value == label
                    found[name, columns[one_line(label)]] = Compared(
                        *(cells[panel + place].value for panel in (computed, printed, difference)),
                        cells[printed + place].fill.fgColor.rgb,
                    )
    return found


def listed_errata(values, table):
    """The Errata sheet's lines for a table, by row and column, each as a dict by header."""
    columns = {one_line(quantity.label): quantity.column for quantity in table.quantities}
    titles = [each.title for each in EVERY_TABLE]
    rows = {"; ".join(MODES.get(text, text) for text in name.split("/")): name for name in table.rows}
    found, title, headers = {}, None, ()
    for row in values.book["Errata"].iter_rows(values_only=True):
        if row[0] in titles:
            title = row[0]
        elif row[1] == "Column":
            headers = row
        elif row[1] and title == table.title:
            found[rows[row[0]], columns[row[1]]] = dict(zip(headers, row, strict=True))
    return found


def one_line(text):
    return " ".join(text.split())


def key_values(row):
    return [float(text) if text[0].isdigit() else MODES[text] for text in row.split("/")]


def printed_range(text):
    """The printed number, and half a unit of its last digit."""
    number = Decimal("1.0" if text == "~1" else text)
    return float(number), 0.5 * 10.0 ** number.as_tuple().exponent


def miss(column, text, computed):
    """How far a number lies outside the printed one's rounding, as a share of that; P goes by 1 − P."""
    if isinstance(computed, str):
        return float("inf")
    printed, rounding = printed_range(text)
    size = 1 - printed if column == "survival" else printed
    return max(abs(computed - printed) - rounding, 0) / (size or rounding)


def disagreeing(table, cells):
    """The places at which numbers, given by row and column, are over the tolerance from the printed ones."""
    return {
        (row, column)
        for (row, column), number in cells.items()
        if table.rows[row][column] and miss(column, table.rows[row][column], number) > TOLERANCE
    }
