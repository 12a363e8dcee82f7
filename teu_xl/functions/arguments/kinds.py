"""The kinds of argument, and how each of them reads a cell."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.units import Measure, Unreadable, name_key, quoted
from teu_xl.model.arrays import Array, Mask
from teu_xl.model.equations import ZERO_CELSIUS


def unreadable(reason: str) -> CellError:
    return CellError("#VALUE!", reason)


def out_of_range(reason: str) -> CellError:
    return CellError("#NUM!", reason)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_empty(cell: Cell) -> bool:
    """Return whether the cell is blank, or is the 0 that LibreOffice passes for a blank."""
    return is_blank(cell) or (type(cell) is float and cell == 0)


def suggestion(key: str, names: Mapping[str, str]) -> str:
    """Return " Did you mean …?" if one of the names is close to the key, or else "". Names are given by their keys."""
    import difflib  # imported late, since the first cell waits for every import

    def similarity(other: str) -> tuple[float, int]:
        in_place = sum(letter == typed for letter, typed in zip(other, key, strict=False))
        return difflib.SequenceMatcher(None, other, key[:60]).ratio(), in_place

    def is_close(other: str) -> bool:
        is_prefix = len(other) > 3 and key.startswith(other)
        # Symbols of one or two letters resemble too many words, as Ti does tin.
        return is_prefix or (len(other) > 2 and similarity(other)[0] >= 0.75)

    nearest = max(filter(is_close, names), key=similarity, default=None)
    return f" Did you mean {names[nearest]}?" if nearest else ""


@dataclass(frozen=True, eq=False)
class Argument(ABC):
    """One argument of a spreadsheet function.

    `read` turns a cell into a float, a CellError or any other hashable value. Floats are gathered into
    arrays, and the function is computed once for each distinct other value.
    """

    name: str
    help: str
    optional: bool = field(default=False, kw_only=True)
    default: Hashable = field(default=None, kw_only=True)

    def read(self, cell: Cell) -> Hashable:
        if isinstance(cell, float):
            if cell == 0 and self.optional and not self.takes_zero:
                return self.default
            if not math.isfinite(cell):
                return out_of_range(f"{self.name} is {cell}. Give a finite number.")
            return self.read_number(cell)
        if isinstance(cell, CellError):
            return self.passed_on(cell)
        if isinstance(cell, bool):
            return unreadable(f"{self.name} is {str(cell).upper()}. Replace it. {self.name}: {self.help}")
        if cell is None or not cell.strip():
            return (
                self.default
                if self.optional
                else unreadable(f"{self.name} is blank. Fill it in: {self.help}")
            )
        try:
            return self.read_text(cell)
        except Unreadable as cause:
            return unreadable(f"{self.name} is {quoted(cell)}, {cause}")

    @property
    def takes_zero(self) -> bool:
        """Whether 0 is a value of its own. If it is not, 0 in an optional argument means the default."""
        return False

    def passed_on(self, error: CellError) -> CellError:
        """Return an error that came in through this argument, with a reason if it has none."""
        return CellError(
            error.code, error.reason or f"{self.name} is {error.code}. Correct the cell that it comes from."
        )

    @abstractmethod
    def read_number(self, number: float) -> Hashable: ...

    @abstractmethod
    def read_text(self, cell: str) -> Hashable: ...

    def keeps(self, numbers: Array) -> Mask | None:
        """Return which numbers `read` leaves unchanged, so that a long range need not be read cell by cell."""
        return None

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        """Read a range as one value, or return None if it is a range of separate values."""
        return None


class TableArgument(Argument):
    """An argument that must be a range, which `read_record` reads as a whole."""

    @abstractmethod
    def not_a_table(self) -> CellError:
        """Return the error for a single value."""

    def read_number(self, number: float) -> Hashable:
        return self.not_a_table()

    def read_text(self, cell: str) -> Hashable:
        return self.not_a_table()


@dataclass(frozen=True, eq=False)
class Number(Argument):
    """A number above zero and at most `most`. `zero` also allows 0, and `signed` allows any sign.

    `tidy` rewrites a cell's text before it is read, for example to remove a tolerance.
    """

    measure: Measure = units.COUNT
    zero: bool = False
    most: float = math.inf
    whole: bool = False
    signed: bool = False
    tidy: Callable[[str], str] = field(default=str, kw_only=True)

    @property
    def takes_zero(self) -> bool:
        return self.zero or self.signed

    def read_number(self, number: float) -> Hashable:
        if (number > 0 or self.signed or (self.zero and number == 0)) and number <= self.most:
            return number if not self.whole or number.is_integer() else self._refused(number)
        return self._refused(number)

    def read_text(self, cell: str) -> Hashable:
        number, has_unit = units.read_quantity(self.tidy(cell), self.measure)
        return self.read_converted(number) if has_unit and math.isfinite(number) else self.read(number)

    def read_converted(self, number: float) -> Hashable:
        """Read a number that came with a unit, so that its scale is not in doubt."""
        return self.read(number)

    def keeps(self, numbers: Array) -> Mask | None:
        return None if self.whole else (numbers > (-math.inf if self.signed else 0)) & (numbers < self.most)

    def _refused(self, number: float) -> CellError:
        kind = "a whole number" if self.whole else "a number"
        least = "of either sign" if self.signed else "of 0 or more" if self.zero else "above 0"
        most = f" and at most {self.most:g}" if self.most < math.inf else ""
        return out_of_range(
            f"{self.name} is {number:.10g} {self.measure.unit}".strip() + f". Give {kind} {least}{most}."
        )


@dataclass(frozen=True, eq=False)
class Temperature(Number):
    measure: Measure = units.TEMPERATURE
    coldest_bare: float = 150.0  # a bare number below this is probably in °C

    def read_number(self, number: float) -> Hashable:
        if number >= self.coldest_bare:
            return number
        return out_of_range(
            f"{self.name} is {number:g}, which is probably Celsius: a bare temperature is in kelvin, from "
            f'{self.coldest_bare:g} up. Write "{number:g} °C" or {number + ZERO_CELSIUS:g}.'
        )

    def read_converted(self, number: float) -> Hashable:
        if number <= 0:
            return out_of_range(f"{self.name} is {number:g} K, which is not above absolute zero. Raise it.")
        # Rounding makes "-13.15 °C" exactly equal to 260.
        return round(number, 10)

    def keeps(self, numbers: Array) -> Mask | None:
        return (numbers >= self.coldest_bare) & (numbers < math.inf)


class Stages(Number):
    """Reads as an int, because each number of stages needs a separate computation."""

    def read_number(self, number: float) -> Hashable:
        value = super().read_number(number)
        return int(value) if isinstance(value, float) else value


@dataclass(frozen=True, eq=False)
class Choice(Argument):
    """One of several names, each with its other spellings. If `number` is given, it also takes such a number."""

    spellings: Mapping[str, Iterable[str]] = field(default_factory=dict)
    meaning: Callable[[str], Hashable] = str
    number: Number | None = None

    @cached_property
    def names(self) -> dict[str, str]:
        return {name_key(each): name for name, others in self.spellings.items() for each in (name, *others)}

    def read_number(self, number: float) -> Hashable:
        if self.number:
            return self.number.read_number(number)
        return unreadable(f"{self.name} is {number:g}, but must be a name in quotes. {self.choices()}")

    def read_text(self, cell: str) -> Hashable:
        key = name_key(cell)
        if key in self.names:
            return self.meaning(self.names[key])
        if self.number and units.split_number(cell):
            return self.read(units.read_quantity(cell, self.number.measure)[0])
        raise Unreadable(f"which is unknown.{suggestion(key, self.names)} {self.choices()}")

    def keeps(self, numbers: Array) -> Mask | None:
        return self.number.keeps(numbers) if self.number else None

    def choices(self) -> str:
        return f"Use {', '.join(self.spellings)}" + (f", or {self.number.help}." if self.number else ".")
