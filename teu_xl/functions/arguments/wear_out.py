"""The arguments `ageing` and `cycling`, each a row of wear-out data from a maker or from the user's own test."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, cast

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Argument, Number, Temperature, is_empty, out_of_range, unreadable
from teu_xl.model.arrays import Array, Mask, floats
from teu_xl.model.reliability import lifetime as life

# A bare number below these limits, in K, is refused because it is probably in °C.
COLDEST_BARE_FACE = 210.0  # An arctic −55 °C is 218 K, and the hottest grades are rated for 200 °C.
COLDEST_BARE_TEST = 250.0  # Nobody runs an ageing test colder, and an oven may be set above 200 °C.
HOTTEST_TEST = 600.0  # K. Every solder that is used for legs has melted by then.
WIDEST_SWING = 250.0  # K. A larger number is probably a temperature, and not a difference.
_ENERGY = units.Measure("eV", {"eV эВ": 1, "meV": 1e-3, "kJ/mol": 1 / 96.485332})


class Shape(Number):
    def keeps(self, numbers: Array) -> Mask | None:
        return (numbers >= life.SHAPES[0]) & (numbers <= life.SHAPES[1])

    def read_number(self, number: float) -> Hashable:
        least, most = life.SHAPES
        if least <= number <= most:
            return number
        return out_of_range(f"{self.name} is {number:g}. Give a Weibull shape from {least:g} to {most:g}.")


def _shape(default: float) -> Shape:
    return Shape("shape", f"The Weibull shape. Default {default:g}.", optional=True, default=default)


AGEING_SHAPE = _shape(float(life.AGEING.shape))
ENERGY = Number(
    "energy",
    f"The activation energy of thermal ageing, in eV. Default {life.AGEING.energy:g}.",
    _ENERGY,
    most=2,
    optional=True,
    default=float(life.AGEING.energy),
)


@dataclass(frozen=True, eq=False)
class WearOut(Argument):
    """Reads one row or one column of `fields`, and passes their numbers to `make`."""

    fields: tuple[Number, ...] = ()
    make: Callable[..., Any] = tuple

    def read_number(self, number: float) -> Hashable:
        return self._wrong_shape(f"the single number {number:g}")

    def read_text(self, cell: str) -> Hashable:
        return self._wrong_shape(f"the text {units.quoted(cell)}")

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        cells = [cell for row in rows for cell in row]
        while cells and is_empty(cells[-1]):
            cells.pop()
        if not cells:
            return self.default
        if min(len(rows), len(rows[0])) > 1 or len(cells) > len(self.fields):
            return self._wrong_shape(f"a {len(rows)}×{len(rows[0])} range")
        cells += [None] * (len(self.fields) - len(cells))
        numbers = []
        for field, cell in zip(self.fields, cells, strict=True):
            value = field.read(cell)
            if isinstance(value, CellError):
                return CellError(value.code, f"In {self.name} {self._layout}, {value.reason}")
            numbers.append(floats(cast(float, value)))
        return cast(Hashable, self.make(*numbers))

    @property
    def _layout(self) -> str:
        return "{" + ", ".join(f"[{each.name}]" if each.optional else each.name for each in self.fields) + "}"

    def _wrong_shape(self, given: str) -> CellError:
        return unreadable(f"{self.name} is {given}. Give one row {self._layout}, without its header.")


AGEING = WearOut(
    "ageing",
    "Your own thermal ageing data: a row {median_h, temperature, [energy_eV], [shape]}, for one module.",
    (
        Number("median_h", "The hours in which half the modules wear out.", units.TIME),
        Temperature(
            "temperature", "The hottest face in that ageing test, in K.", coldest_bare=COLDEST_BARE_TEST
        ),
        ENERGY,
        AGEING_SHAPE,
    ),
    life.Ageing,
    optional=True,
    default=cast(Hashable, life.AGEING),
)
CYCLING = WearOut(
    "cycling",
    "Your own thermal cycling data: a row {mean_cycles, swing, [exponent], [shape]}, for one module.",
    (
        Number("mean_cycles", "The mean number of thermal cycles to failure."),
        Number(
            "swing", "The temperature swing in that cycling test, in K.", units.DIFFERENCE, most=WIDEST_SWING
        ),
        Number(
            "exponent",
            f"The Coffin–Manson exponent of the swing. Default {life.CYCLING.exponent:g}.",
            most=10,
            optional=True,
            default=float(life.CYCLING.exponent),
        ),
        _shape(float(life.CYCLING.shape)),
    ),
    life.Cycling,
    optional=True,
    default=cast(Hashable, life.CYCLING),
)
