"""Reading `material`: a name, a Z, three constants or a table."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import takewhile

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.kinds import (
    Argument,
    Number,
    Temperature,
    is_empty,
    out_of_range,
    suggestion,
    unreadable,
)
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import Unreadable, name_key
from teu_xl.model import materials
from teu_xl.model.arrays import Array
from teu_xl.model.materials import GRADES, Material

_NAMES = {name_key(name): name for name in materials.NAMES}
_LEAST_Z, _MOST_Z = min(GRADES.values()), max(GRADES.values())
_LEAST_SIGMA = 50
COLUMNS = {
    "T": ("t_mean", "temperature", "temp"),
    "e": ("seebeck", "α", "alpha", "S"),
    "σ": ("sigma", "conductivity", "electrical conductivity"),
    "z": ("figure of merit",),
}
# Datasheets often list these instead, and their values could be mistaken for z or σ.
_OTHER_COLUMNS = {
    "κ": ("kappa", "χ", "k", "λ", "thermal"),
    "ρ": ("rho", "resistivity", "electrical resistivity"),
    "ZT": (),
}


@dataclass(frozen=True, eq=False)
class _Property(Number):
    """A material property, which is refused outside its plausible range."""

    least: float = 0

    def read_number(self, number: float) -> Hashable:
        if self.least * (1 - 1e-12) <= number <= self.most * (1 + 1e-12):
            return number
        return out_of_range(
            f"{self.name} is {number:g}, which looks like the wrong unit. "
            f"Give it in {self.measure.unit}, from {self.least:g} to {self.most:g}."
        )


FIELDS = (
    Temperature("The material's T", "its temperature in K."),
    _Property(
        "The material's e", "one leg's Seebeck coefficient in V/K.", units.SEEBECK, least=2e-5, most=1e-3
    ),
    _Property(
        "The material's σ", "its conductivity in S/cm.", units.CONDUCTIVITY, least=_LEAST_SIGMA, most=2e4
    ),
    _Property("The material's z", "its figure of merit in 1/K.", units.MERIT, least=1e-4, most=1e-2),
)


def as_material(value: Material | Array) -> Material:
    """Convert the value of a `material` argument to a Material."""
    return value if isinstance(value, Material) else materials.grade(value)


class Grade(Argument):
    """Reads Z at 300 K from a number or from a grade's name."""

    def read_number(self, number: float) -> Hashable:
        z = round(number / 1000 if number >= 1 else number, 15)
        if _LEAST_Z <= z <= _MOST_Z:
            return z
        return out_of_range(
            f"{self.name} is {number:g}, but the grades span Z = {_LEAST_Z:g} to {_MOST_Z:g} 1/K "
            "(or 2.4 to 2.75). Stay between them; a material beyond them needs its own {e, σ, z}."
        )

    def read_text(self, cell: str) -> Hashable:
        # In a name such as Z2,400 the comma can only be a decimal one.
        number = cell.strip()[1:].replace(",", ".").lstrip(" _-=") if cell.strip()[0] in "zZ" else cell
        if not units.split_number(number):
            raise Unreadable(self._unknown(cell))
        return self.read(units.read_quantity(number, units.MERIT)[0])

    def _unknown(self, cell: str) -> str:
        return f"which is not a grade. {self.help}"


class MaterialArgument(Grade):
    def read(self, cell: Cell) -> Hashable:
        # A name is looked up late, so that importing the functions reads no file.
        name = _NAMES.get(name_key(cell)) if isinstance(cell, str) else None
        value = name or super().read(cell)
        return materials.named(value) if isinstance(value, str) else value

    def _unknown(self, cell: str) -> str:
        return f"which is unknown.{suggestion(name_key(cell), _NAMES)} {self.name}: {self.help}"

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        if not _is_record([cell for row in rows for cell in row if not is_empty(cell)]):
            return None
        filled = tables.filled_rows(rows)
        if len(rows[0]) == 1:
            filled = [(1, [row[0] for row in rows])]
        above = list(takewhile(_is_title, (row for _, row in filled)))
        body = filled[len(above) :]
        names = list(COLUMNS)[1:] if len(body) == 1 and len(body[0][1]) == 3 else list(COLUMNS)
        if not body:
            return unreadable(f"{self.name} has a header but no numbers. Add them below it.")
        headings = self._headings([row for row in above if not _is_units(row)], names, len(body[0][1]))
        if isinstance(headings, CellError):
            return headings
        for row in filter(_is_units, above):
            headings = tables.with_units(headings, row)
        return self._read_rows(body, headings)

    def _headings(self, titles: list[list[Cell]], names: list[str], width: int) -> list[Heading] | CellError:
        """Find the columns by their titles, or else by their order as long as no known title contradicts it."""
        spellings = COLUMNS | _OTHER_COLUMNS
        row = max(reversed(titles), key=lambda row: len(tables.read_header(row, spellings)), default=[])
        header = tables.read_header(row, spellings)
        if all(len(header.get(name, ())) == 1 for name in names):
            return [header[name][0] for name in names]
        if width != len(names):
            return unreadable(
                f"{self.name} is a range of {width} values a row. Give three constants {{e, σ, z}}, "
                "or rows of four: {T, e, σ, z}."
            )
        headings = [Heading(position) for position in range(width)]
        if sum(not is_empty(cell) for cell in row) < 2:  # The row is a caption.
            return headings
        for position, (field, title) in enumerate(zip(FIELDS[-width:], row, strict=True)):
            unit = tables.unit_in(re.split(r"[,(\[]", str(title), maxsplit=1)[-1])
            headings[position] = Heading(position, unit if field.measure.knows(unit) else "")
        for name, found in header.items():
            for heading in found:
                if name != names[heading.position]:
                    return unreadable(
                        f"Column {heading.position + 1} of {self.name} is headed {name}, where "
                        f"{names[heading.position]} belongs. Give the columns {', '.join(names)}; "
                        "σ is 1/ρ, and z is e²σ/κ."
                    )
                headings[heading.position] = heading
        return headings

    def _read_rows(self, rows: list[tuple[int, list[Cell]]], headings: list[Heading]) -> Hashable:
        table = []
        for number, row in rows:
            fields = zip(FIELDS[-len(headings) :], headings, strict=True)
            values = [tables.read_field(field, row, heading) for field, heading in fields]
            for value in values:
                if isinstance(value, CellError):
                    return tables.in_row(value, self.name, number) if len(rows) > 1 else value
            table.append([value for value in values if isinstance(value, float)])
        if len(headings) == 3:
            return materials.constant(*table[0])
        if len({row[0] for row in table}) < len(table):
            return out_of_range(f"{self.name} has two rows for one temperature. Keep one of them.")
        return materials.tabulated(table)


def _is_units(row: list[Cell]) -> bool:
    units = [tables.unit_in(cell) for cell in row if not is_empty(cell)]
    return all(any(field.measure.knows(unit) for field in FIELDS) for unit in units)


def _is_title(row: list[Cell]) -> bool:
    return _is_units(row) or not any(isinstance(cell, CellError) or tables.number_in(cell) for cell in row)


def _is_record(cells: list[Cell]) -> bool:
    """Return whether the cells describe one material, rather than list several names and Z values."""
    # The unit "1/K" starts with a digit but is not a number.
    values = [cell for cell in cells if not (isinstance(cell, str) and units.MERIT.knows(cell))]
    numbers = [number for number in map(tables.number_in, values) if number is not None]
    unlike_z = [not (1 <= number < 10 or 1e-3 < number < 1e-2) for number in numbers]
    names = sum(isinstance(cell, str) and name_key(cell) in _NAMES for cell in cells)
    # Three constants must not be read as Z values, even if one is missing or in the wrong unit.
    if not names and len(numbers) in (2, 3) and any(unlike_z[:2]):
        starts_with_grade = any(_LEAST_Z <= numbers[0] / scale <= _MOST_Z for scale in (1, 1e3))
        if not starts_with_grade or (len(numbers) == 3 and numbers[1] >= _LEAST_SIGMA):
            return True
    # Only half of a table's numbers, e and σ, are sure to be unlike a Z: its T in °C and its z may look like one.
    return 2 * sum(unlike_z) > len(numbers) + names - (sum(unlike_z) > 1)
