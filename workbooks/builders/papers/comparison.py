"""A table's computed numbers, printed numbers and differences, side by side."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, zip_longest
from typing import NamedTuple

from workbooks.builders.layout import Area, Array, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import MISSING, or_missing
from workbooks.builders.layout.styles import Style
from workbooks.builders.papers.errata import TOLERANCE, errata
from workbooks.builders.papers.inputs import remark
from workbooks.builders.papers.printed import Digits, Key, PrintedTable, Quantity, expression

DIFFERENCE = '[>=10]">999%";[<=-0.0005]-0.0%;0.0%'
KEY: Style = {**styles.NUMBER, "bold": True}
TINTED: Style = {**styles.NUMBER, "bg_color": "#F2F4F7"}


class Cells(NamedTuple):
    computed: Area
    printed: Area
    difference: Area


@dataclass
class Comparison:
    """The addresses of a table's cells, by the row and column of the printed table."""

    table: PrintedTable
    cells: dict[tuple[str, str], Cells] = field(default_factory=dict)
    keys: dict[tuple[str, str], Area] = field(default_factory=dict)
    differences: list[Area] = field(default_factory=list)


def widths(tables: Sequence[PrintedTable]) -> list[float]:
    """Return column widths that suit every band of the tables that share a sheet."""

    def needed(table: PrintedTable, band: Sequence[Quantity]) -> list[float]:
        def longest(column: str) -> int:
            return max(len(row[column]) for row in table.rows.values())

        numbers = [max(9.5, longest(each.column) + 2, 12.5 * each.is_survival) for each in band]
        return [
            *(max(7, longest(key.column) + 3) for key in table.keys),
            *numbers,
            *numbers,
            *[8.5] * len(band),
        ]

    every = [needed(table, band) for table in tables for band in table.bands]
    return [max(column) for column in zip_longest(*every, fillvalue=0)]


def write(sheet: Sheet, table: PrintedTable, on_paper_inputs: str) -> Comparison:
    """Write the table. Large differences are shown in red only while the formula `on_paper_inputs` is true."""
    comparison = Comparison(table)
    for number, band in enumerate(table.bands):
        sheet.heading(f"{table.title}, continued" if number else table.title)
        written = _band(sheet, comparison, band, on_paper_inputs)
    if table.remarks:
        function, _, arguments = expression([replace(table.quantities[0], scale=1)]).partition("(")
        remark(sheet, function, written.resolve(arguments.removesuffix(")"), 0))
    return comparison


def _band(sheet: Sheet, comparison: Comparison, band: Sequence[Quantity], on_paper_inputs: str) -> Table:
    table = comparison.table
    written = sheet.table(
        [
            *key_columns(table.keys, table.rows),
            *_computed(table, band),
            *_printed(table, band),
            *_differences(table, band),
        ]
    )
    first, count = len(table.keys), len(band)
    for index, row in enumerate(table.rows):
        for key in table.keys:
            comparison.keys[row, key.column] = written[key.column].cell(index)
        for place, quantity in enumerate(band):
            if not (printed := table.printed(row, quantity.column)):
                continue
            cells = Cells(*(written.body.cell(index, first + panel * count + place) for panel in range(3)))
            comparison.cells[row, quantity.column] = cells
            if erratum := errata(table.name).get((row, quantity.column)):
                marked = {**TINTED, **erratum.kind.mark, "num_format": printed.number_format}
                sheet.grid.write(cells.printed, printed.value, marked)

    differences = written.body.columns(first + 2 * count, count)
    comparison.differences.append(differences)
    too_large = f"=AND({on_paper_inputs},ABS(N({differences.relative}))>{TOLERANCE})"
    sheet.highlight(differences, too_large, {"bold": True, "font_color": styles.BAD["font_color"]})
    if first > 1:
        ends_block = f"=${written.body.relative}<>${written.body.cell(1).relative}"
        sheet.highlight(written.body, ends_block, {"bottom": 1, "bottom_color": styles.GREY})
    return written


def _header(label: str) -> str:
    """Put the unit on a line of its own."""
    return label.replace(", ", ",\n")


def key_columns(keys: Sequence[Key], rows: Iterable[str]) -> Iterator[Column]:
    for key, texts in zip(keys, zip(*(row.split("/") for row in rows), strict=True), strict=True):
        if texts[0][0].isdigit():
            numbers = [Digits(text) for text in texts]
            formats = [number.number_format for number in numbers]
            yield Column(_header(key.label), [number.value for number in numbers], formats, key.column, KEY)
        else:
            names = [key.shown.get(text, text) for text in texts]
            yield Column(_header(key.label), names, key=key.column, style=KEY)


def _computed(table: PrintedTable, band: Sequence[Quantity]) -> Iterator[Column]:
    for _, neighbours in groupby(band, lambda quantity: quantity.formula):
        sharing = list(neighbours)
        for quantity in sharing:
            place = band.index(quantity)
            cells = Array(or_missing(expression(sharing))) if quantity is sharing[0] else None
            numbers = [table.printed(row, quantity.column) for row in table.rows]
            formats = [quantity.computed_format(number) if number else "0.00" for number in numbers]
            yield Column(_header(quantity.label), cells, formats, f"computed{place}", group="Computed")


def _printed(table: PrintedTable, band: Sequence[Quantity]) -> Iterator[Column]:
    for place, quantity in enumerate(band):
        numbers = [table.printed(row, quantity.column) for row in table.rows]
        values = [number.value if number else None for number in numbers]
        formats = [number.number_format if number else "General" for number in numbers]
        yield Column(_header(quantity.label), values, formats, f"printed{place}", TINTED, group="Printed")


def _differences(table: PrintedTable, band: Sequence[Quantity]) -> Iterator[Column]:
    for place, quantity in enumerate(band):
        numbers = [table.printed(row, quantity.column) for row in table.rows]
        formulas = [
            difference(quantity, number, f"[@computed{place}]", f"[@printed{place}]") if number else None
            for number in numbers
        ]
        label = "1 − P" if quantity.is_survival else quantity.label.partition(",")[0]
        yield Column(label, formulas, DIFFERENCE, group="Difference")


def difference(quantity: Quantity, digits: Digits, computed: str, printed: str) -> str:
    """Return a formula for how far `computed` lies outside the printed number's rounding, relative to it."""
    gap, base = f"{computed}-{printed}", printed
    if quantity.is_survival:
        gap, base = f"{printed}-{computed}", f"(1-{printed})"
    rounding = f"{digits.rounding:G}"
    if digits.value == (1 if quantity.is_survival else 0):
        base = rounding
    return f'=IF(ISNUMBER({computed}),ROUND(SIGN({gap})*MAX(ABS({gap})-{rounding},0)/{base},6),"{MISSING}")'
