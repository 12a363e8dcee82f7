"""Reading `ageing` and `cycling`: a row of a maker's or the user's own data on wear-out."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, cast

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Argument, Number, Temperature, is_empty, out_of_range, unreadable
from teu_xl.model.arrays import floats
from teu_xl.model.reliability import lifetime as life

COLDEST_BARE_FACE = 250.0  # K; 150 and 200 are common in °C
WIDEST_SWING = 250.0  # K; more is a temperature, not a difference
_ENERGY = units.Measure("eV", {"eV эВ": 1, "meV": 1e-3, "kJ/mol": 1 / 96.485332})


class Shape(Number):
    def read_number(self, number: float) -> Hashable:
        least, most = life.SHAPES
        if least <= number <= most:
            return number
        return out_of_range(f"{self.name} is {number:g}. Give a Weibull shape from {least:g} to {most:g}.")


def _shape(default: float) -> Shape:
    return Shape("shape", "The Weibull shape.", optional=True, default=default)


ENERGY = Number(
    "energy",
    f"The activation energy of ageing, in eV. Default {life.AGEING.energy:g}.",
    _ENERGY,
    most=2,
    optional=True,
    default=float(life.AGEING.energy),
)


@dataclass(frozen=True, eq=False)
class WearOut(Argument):
    """One row, or one column, of `fields`, which `make` turns into the model's record."""

    fields: tuple[Number, ...] = ()
    make: Callable[..., Any] = tuple

    def read_number(self, number: float) -> Hashable:
        return self._misshapen(f"the single number {number:g}")

    def read_text(self, cell: str) -> Hashable:
        return self._misshapen(f"the text {units.quoted(cell)}")

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        cells = [cell for row in rows for cell in row]
        while cells and is_empty(cells[-1]):
            cells.pop()
        if not cells:
            return self.default
        if min(len(rows), len(rows[0])) > 1 or len(cells) > len(self.fields):
            return self._misshapen(f"a {len(rows)}×{len(rows[0])} range")
        cells += [None] * (len(self.fields) - len(cells))
        numbers = []
        for field, cell in zip(self.fields, cells, strict=True):
            value = field.read(cell)
            if isinstance(value, CellError):
                return CellError(value.code, f"In {self.name} {self._row}, {value.reason}")
            numbers.append(floats(cast(float, value)))
        return cast(Hashable, self.make(*numbers))

    @property
    def _row(self) -> str:
        return "{" + ", ".join(f"[{each.name}]" if each.optional else each.name for each in self.fields) + "}"

    def _misshapen(self, given: str) -> CellError:
        return unreadable(f"{self.name} is {given}. Give one row {self._row}, without its header.")


AGEING = WearOut(
    "ageing",
    "Your own data on ageing by heat: a row {median_h, temperature, [energy_eV], [shape]}, for one module.",
    (
        Number("median_h", "The hours in which half the modules wear out.", units.TIME),
        Temperature("temperature", "The hottest face in that test.", coldest_bare=COLDEST_BARE_FACE),
        ENERGY,
        _shape(float(life.AGEING.shape)),
    ),
    life.Ageing,
    optional=True,
    default=cast(Hashable, life.AGEING),
)
CYCLING = WearOut(
    "cycling",
    "Your own data on thermal cycling: a row {mean_cycles, swing, [exponent], [shape]}, for one module.",
    (
        Number("mean_cycles", "The mean number of cycles to failure."),
        Number("swing", "The swing in that test, in K.", units.DIFFERENCE, most=WIDEST_SWING),
        Number("exponent", "Of the swing.", most=10, optional=True, default=float(life.CYCLING.exponent)),
        _shape(float(life.CYCLING.shape)),
    ),
    life.Cycling,
    optional=True,
    default=cast(Hashable, life.CYCLING),
)
