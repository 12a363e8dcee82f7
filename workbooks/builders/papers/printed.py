"""A paper's table: its printed numbers, and the formulas that compute them."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path

DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Digits:
    """A number as it is printed, where trailing zeros count."""

    text: str

    @property
    def value(self) -> float:
        return float(self._decimal)

    @property
    def rounding(self) -> float:
        """Half a unit of the last digit."""
        return float(f"5e{-self.decimals - 1}")

    @property
    def decimals(self) -> int:
        return -int(self._decimal.as_tuple().exponent)

    @property
    def number_format(self) -> str:
        if self.text == "~1":
            return '"≈ "0.0'
        significand, _, exponent = self.text.partition("e")
        if exponent:
            return fixed(len(significand.replace(".", "")) - 1) + "E+00"
        return fixed(self.decimals)

    @property
    def finer_format(self) -> str:
        """The format of the computed number beside it: the same decimals, but at least three significant digits."""
        if "e" in self.text:
            return "0.00E+00"
        return fixed(max(self.decimals, 2 - self._decimal.adjusted()))

    @property
    def _decimal(self) -> Decimal:
        return Decimal("1.0" if self.text == "~1" else self.text)


def fixed(decimals: int) -> str:
    return "0." + "0" * decimals if decimals > 0 else "0"


@dataclass(frozen=True)
class Key:
    """A leading column, which says what a row is computed for. Formulas call it `[column]`."""

    column: str
    symbol: str
    unit: str = ""
    corrected: Mapping[str, str] = field(default_factory=dict, hash=False)
    """This maps each misprinted value to the right one."""
    shown: Mapping[str, str] = field(default_factory=dict, hash=False)
    """This maps a name in the data to the paper's spelling, which the functions must also accept."""

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.symbol, self.unit)))


@dataclass(frozen=True)
class Quantity:
    """A printed column. `formula` computes it, with `what` in the place of `[what]`."""

    column: str
    label: str
    formula: str
    what: str | float = ""
    symbol: str = ""
    """The errata's equations use this name."""
    scale: float = 1
    """This factor converts the function's unit to the paper's."""

    @property
    def is_survival(self) -> bool:
        return self.what == "survival"

    def computed_format(self, printed: Digits) -> str:
        if self.is_survival:
            return fixed(9 if printed.value == 1 else min(9, printed.decimals + 1))
        return printed.finer_format


@dataclass(frozen=True)
class PrintedTable:
    name: str
    """data/errata.toml uses this name."""
    title: str
    file: str
    keys: Sequence[Key]
    bands: Sequence[Sequence[Quantity]]
    """The columns come in bands, each narrow enough to fit computed, printed and difference on one page."""
    only: Mapping[str, str] = field(default_factory=dict)
    """Where tables share a file, this table's rows are those with these values."""
    stated: Mapping[str, float] = field(default_factory=dict)
    """These are the values that the table's heading states, by symbol."""
    headers: "PrintedTable | None" = None
    """This table holds the block headers, one for each value of the first key."""
    remarks: bool = False
    """If true, TEU_WHY explains a missing or doubtful row under the table."""

    @property
    def quantities(self) -> list[Quantity]:
        return [quantity for band in self.bands for quantity in band]

    @cached_property
    def rows(self) -> dict[str, dict[str, str]]:
        """The file's rows, each under its keys joined by "/"."""
        with (DATA / self.file).open(encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file) if self.only.items() <= row.items()]
        return {
            "/".join(key.corrected.get(row[key.column], row[key.column]) for key in self.keys): row
            for row in rows
        }

    def printed(self, row: str, column: str) -> Digits | None:
        text = self.rows[row][column]
        return Digits(text) if text else None


def expression(quantities: Sequence[Quantity]) -> str:
    """Return one call for neighbouring columns that share a formula, in the paper's units."""

    def across(items: Sequence[str]) -> str:
        return items[0] if len(items) == 1 else "{" + ",".join(items) + "}"

    whats = [f'"{each.what}"' if isinstance(each.what, str) else f"{each.what:G}" for each in quantities]
    call = quantities[0].formula.replace("[what]", across(whats))
    if all(each.scale == 1 for each in quantities):
        return call
    return f"{call}*{across([f'{each.scale:.0f}' for each in quantities])}"


def substitute(formula: str, replacements: Mapping[str, str]) -> str:
    """Replace whole names, bare or in brackets, and leave quoted text alone."""
    return re.sub(
        r'"[^"]*"|\[([^]]+)\]|(\w+)', lambda match: replacements.get(match[1] or match[2], match[0]), formula
    )
