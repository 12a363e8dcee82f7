"""The arguments that describe a custom cooler: its couples, its legs and their contacts."""

from collections.abc import Hashable
from dataclasses import dataclass

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Number, is_empty, out_of_range, unreadable
from teu_xl.model.arrays import Array, Mask
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modules.custom import DEFAULT_CONTACT, DEFAULT_GAP

_SMALLEST_SIZE, _LARGEST_SIZE = 0.01, 100.0  # mm; a size beyond them is probably in another unit
_CONTACT_RESISTIVITY = units.Measure(
    "Ω·cm²",
    {"Ω·cm² ohm·cm² Ом·см²": 1, "µΩ·cm² µohm·cm² мкОм·см²": 1e-6, "Ω·mm² ohm·mm²": 1e-2, "Ω·m² ohm·m²": 1e4},
)


class StageCouples(Number):
    """A row reads as one cascade, as a tuple. A column is a list of separate single stages."""

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        if len(rows[0]) == 1:
            return None
        if len(rows) > 1:
            return unreadable(
                f"{self.name} is a {len(rows)}×{len(rows[0])} range. Give one row, with the cold stage first."
            )
        cells = list(rows[0])
        while len(cells) > 1 and is_empty(cells[-1]):
            cells.pop()
        if len(cells) > MOST_STAGES:
            return out_of_range(f"{self.name} lists {len(cells)} stages. Give {MOST_STAGES} at most.")
        values = [self.read(cell) for cell in cells]
        if error := next((value for value in values if isinstance(value, CellError)), None):
            return error
        counts = [value for value in values if isinstance(value, float)]
        if counts != sorted(counts):
            return out_of_range(
                f"{self.name} is {', '.join(f'{count:g}' for count in counts)}, but a stage needs at least as "
                "many couples as the colder one, whose heat it removes. Put the cold stage first."
            )
        return tuple(counts)


@dataclass(frozen=True, eq=False)
class LegSize(Number):
    measure: units.Measure = units.LENGTH

    def read_number(self, number: float) -> Hashable:
        if _SMALLEST_SIZE <= number <= _LARGEST_SIZE:
            return number
        return out_of_range(
            f"{self.name} is {number:g} mm, which cannot be built. "
            f"Give it in mm, from {_SMALLEST_SIZE:g} to {_LARGEST_SIZE:g}."
        )

    def keeps(self, numbers: Array) -> Mask | None:
        return (numbers >= _SMALLEST_SIZE) & (numbers <= _LARGEST_SIZE)


COUPLES = StageCouples(
    "couples",
    f"The whole number of couples, or a row of up to {MOST_STAGES} stages with the cold stage first, "
    "such as {31, 127}.",
    whole=True,
    most=100_000,
)
LEG_SIDE = LegSize("leg_side", "The side of a square leg, in mm.")
LEG_LENGTH = LegSize("leg_length", "The length of a leg from plate to plate, in mm.")
CONTACT = Number(
    "contact",
    "The electrical contact resistance at each end of a leg, in Ω·cm². It may be 0. Default 2e-6.",
    _CONTACT_RESISTIVITY,
    zero=True,
    most=1e-3,
    optional=True,
    default=DEFAULT_CONTACT,
)
GAP = Number(
    "gap",
    f"The gap between neighbouring legs, in mm. It changes only the width. Default {DEFAULT_GAP:g} × leg_side.",
    units.LENGTH,
    zero=True,
    most=_LARGEST_SIZE,
    optional=True,
)
