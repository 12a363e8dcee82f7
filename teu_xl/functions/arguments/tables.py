"""Reading users' tables: finding the header, and reading each column in the unit that it names."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Argument, Number, Temperature, is_empty, unreadable
from teu_xl.functions.arguments.units import Unreadable, name_key
from teu_xl.model.arrays import Array

DEEPEST_HEADER = 50  # how many filled rows are searched for a header
TOTALS = (
    *(f"{kind}total{ending}" for kind in ("", "grand ", "sub", "sub-") for ending in ("", "s")),
    *("sum", "average", "avg", "mean", "итого", "всего", "сумма", "среднее"),
)
_TOTAL = rf"(?is)(?:{'|'.join(TOTALS)})\.?(?:\s*[:(].*| (?:\d+ )?(?:parts|items|modules))?"


class Heading(NamedTuple):
    """A column's place and unit. `rank` is the place of its title among the column's spellings."""

    position: int
    unit: str = ""
    rank: int = 0


def filled_rows(rows: list[list[Cell]]) -> list[tuple[int, list[Cell]]]:
    """Return the rows that are not empty, each with its number, counted from 1."""
    return [(number, row) for number, row in enumerate(rows, 1) if any(row) and _is_filled(row)]


def _is_filled(row: list[Cell]) -> bool:
    # The first test spares a long table of numbers the second.
    return (type(row[-1]) is float and row[-1] != 0) or not all(map(is_empty, row))


def number_in(cell: Cell) -> float | None:
    """Return the number that a cell holds or starts with, whatever its unit."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    try:
        parts = units.split_number(cell)
    except Unreadable:
        return None
    return parts[0] if parts else None


def is_note(row: list[Cell]) -> bool:
    """Return whether the row is a single cell of text, such as a subtitle or a footnote."""
    first, *others = (cell for cell in row if not is_empty(cell))
    return not others and isinstance(first, str) and number_in(first) is None


def is_total(row: list[Cell]) -> bool:
    """Return whether the row's first text labels it as a total or an average."""
    label = next((cell for cell in row if isinstance(cell, str) and cell.strip()), "")
    return bool(re.fullmatch(_TOTAL, label.strip()))


def index_of_titles(spellings: Mapping[str, Sequence[str]]) -> dict[str, tuple[str, int]]:
    """Map the key of each spelling to its column's name and to its rank among that column's spellings."""
    return {
        name_key(each): (name, rank)
        for name, others in spellings.items()
        for rank, each in reversed(list(enumerate((name, *others))))
    }


def read_title(title: str, names: Mapping[str, tuple[str, int]]) -> tuple[str, str, int] | None:
    """Return the column's name, the unit and the rank of a title such as "Imax (A)", "Imax, A" or "i_max_A"."""
    cuts = [len(title), *reversed([mark.start() for mark in re.finditer(r"[\s_,(\[/]", title)])]
    for cut in cuts if len(title) <= 80 else ():
        if found := names.get(name_key(title[:cut].strip(" ,.:"))):
            unit = re.sub(r"^in\s+(?=\S)", "", title[cut:].strip(" \t\r\n_,.:/()[]")).replace("_per_", "/")
            return found[0], unit, found[1]
    return None


def read_header(row: list[Cell], spellings: Mapping[str, Sequence[str]]) -> dict[str, list[Heading]]:
    """Return the headings of the known titles in a row, by column name."""
    names = index_of_titles(spellings)
    found: dict[str, list[Heading]] = {}
    for position, cell in enumerate(row):
        if isinstance(cell, str) and (title := read_title(cell, names)):
            found.setdefault(title[0], []).append(Heading(position, *title[1:]))
    return found


def unit_in(cell: Cell) -> str:
    """Return a cell's text as a unit, without any brackets around it. A dash stands for no unit."""
    unit = cell.strip(" ()[]") if isinstance(cell, str) else ""
    return unit if unit.strip("-–—") else ""


def with_units(headings: Sequence[Heading], row: list[Cell]) -> list[Heading]:
    """Return the headings with the units that a separate row of units gives them."""
    units = dict(enumerate(map(unit_in, row)))
    return [heading._replace(unit=units.get(heading.position) or heading.unit) for heading in headings]


def read_field(argument: Argument, row: list[Cell], heading: Heading) -> object:
    """Read the row's cell under that heading. A cell's own unit overrides the heading's."""
    cell = row[heading.position] if heading.position < len(row) else None
    if not (heading.unit and isinstance(argument, Number) and argument.measure.unit):
        return argument.read(cell)
    number = None if argument.optional and is_empty(cell) else _bare_number(argument, cell)
    if number is None:
        return argument.read(cell)
    try:
        factor, zero = _converter(argument, heading.unit)
    except Unreadable as cause:
        return unreadable(f"{argument.name} is {units.quoted(f'{number:g} {heading.unit}')}, {cause}")
    value = number * factor + zero
    return argument.read_converted(value) if math.isfinite(value) else argument.read(value)


def plain_numbers(argument: Argument, cells: Sequence[Cell], heading: Heading) -> Array:
    """Read a long column at once. The result is NaN wherever a cell needs `read_field`."""
    numbers = np.array([cell if type(cell) is float else math.nan for cell in cells])
    if heading.unit and isinstance(argument, Number) and argument.measure.unit:
        try:
            factor, zero = _converter(argument, heading.unit)
        except Unreadable:
            return np.full(len(cells), math.nan)
        numbers = numbers * factor + zero
        numbers = numbers.round(10) if isinstance(argument, Temperature) else numbers
    kept = argument.keeps(numbers)
    return np.where(False if kept is None else kept, numbers, math.nan)


def in_row(error: CellError, argument: str, number: int, line: str = "Row") -> CellError:
    """Prefix an error's reason with the row of the table that it was found in."""
    return CellError(error.code, f"{line} {number} of {argument}: {error.reason}")


def _bare_number(argument: Number, cell: Cell) -> float | None:
    """Return the cell's number, or None if it has none or has a unit of its own."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    try:
        parts = units.split_number(argument.tidy(cell))
    except Unreadable:
        return None
    return parts[0] if parts and not parts[1] else None


@lru_cache(maxsize=256)
def _converter(argument: Number, unit: str) -> tuple[float, float]:
    """Return the factor and the offset of a heading's unit, which may start with a multiplier such as ×10⁻³."""
    multiplier, rest = units.split_number(f"1.0 {unit}") or (1.0, unit)
    factor, zero = argument.measure.converter(rest) if rest else (1.0, 0.0)
    return multiplier * factor, zero
