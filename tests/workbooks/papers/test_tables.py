"""Every printed cell is on its sheet, and is held to the tolerance or to its erratum."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

from tests.workbooks.papers.reading import (
    BOOK_OF,
    EVERY_TABLE,
    TABLES,
    calculated,
    compared,
    disagreeing,
    listed_errata,
    miss,
    printed_range,
)
from workbooks.builders.papers.comparison import TINTED
from workbooks.builders.papers.errata import KINDS, errata
from workbooks.builders.papers.printed import DATA

every_table = pytest.mark.parametrize("table", EVERY_TABLE, ids=lambda table: table.name)


def cells_of(table):
    return compared(calculated(BOOK_OF[table.name]), table)


def counts(table):
    """Cells, those that agree, and the errata of each kind."""
    cells = {place: cell.computed for place, cell in cells_of(table).items() if cell.printed is not None}
    kinds = Counter(erratum.kind for erratum in errata(table.name).values())
    return [
        len(cells),
        len(cells) - len(disagreeing(table, cells)),
        *(kinds[kind] for kind in KINDS.values()),
    ]


@pytest.mark.parametrize("file", sorted(DATA.glob("*.csv")), ids=lambda file: file.name)
def test_every_row_of_the_data_is_in_a_table(file):
    rows = list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))
    shown = [row for table in EVERY_TABLE if table.file == file.name for row in table.rows.values()]
    assert len(shown) == len(rows)
    assert all(row in shown for row in rows)


@every_table
def test_every_printed_number_is_on_the_sheet(table):
    compared_columns = {quantity.column for quantity in table.quantities}
    leading = {*table.only, *(key.column for key in table.keys)} - compared_columns
    assert {place: cell.printed for place, cell in cells_of(table).items() if cell.printed is not None} == {
        (name, column): printed_range(text)[0]
        for name, row in table.rows.items()
        for column, text in row.items()
        if text and column not in leading
    }


@every_table
def test_exactly_the_cells_over_five_percent_have_an_erratum(table):
    computed = {place: cell.computed for place, cell in cells_of(table).items()}
    assert disagreeing(table, computed) == set(errata(table.name))


@every_table
def test_the_difference_shown_allows_for_rounding(table):
    for (row, column), cell in cells_of(table).items():
        if cell.printed is None:
            assert cell.difference is None
        elif isinstance(cell.computed, str):
            assert cell.difference == "–"
        else:
            size = miss(column, table.rows[row][column], cell.computed)
            above = (cell.computed > cell.printed) != (column == "survival")
            assert cell.difference == pytest.approx(size if above else -size, rel=1e-6, abs=1e-6), (
                row,
                column,
            )


@every_table
def test_errata_are_shaded_and_listed_and_nothing_else_is(table):
    cells, expected = cells_of(table), errata(table.name)
    shaded = {
        place: f"#{cell.shade[2:]}"
        for place, cell in cells.items()
        if cell.shade[2:] != TINTED["bg_color"][1:]
    }
    assert shaded == {place: erratum.kind.colour for place, erratum in expected.items()}
    listed = listed_errata(calculated(BOOK_OF[table.name]), table)
    assert {place: (line["Kind"], line["Printed"], line["Computed"]) for place, line in listed.items()} == {
        place: (erratum.kind.label, cells[place].printed, cells[place].computed)
        for place, erratum in expected.items()
    }


@pytest.mark.parametrize("book", TABLES)
def test_first_sheet_counts_each_kind(book):
    assert calculated(book)["Counts"] == [[table.title, *counts(table)] for table in TABLES[book]]


def test_validation_page_gives_these_counts():
    page = (Path(__file__).parents[3] / "docs" / "validation.md").read_text(encoding="utf-8")
    lines = [
        line.strip("| ").split(" | ") for line in re.findall(r"^\| (?:20\d\d|All) \|.*", page, re.MULTILINE)
    ]
    expected = [[table.name[:4], table.title, *counts(table)] for table in EVERY_TABLE]
    totals = [sum(column) for column in zip(*(line[2:] for line in expected), strict=True)]
    assert lines == [list(map(str, line)) for line in [*expected, ["All", "All tables", *totals]]]
