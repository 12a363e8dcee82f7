"""Cells and rectangles of cells, and their A1 spelling."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeAlias, TypeVar

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

Place: TypeAlias = tuple[int, int, int]
"""A cell: its sheet's position from 0, then its row and column from 1."""

if TYPE_CHECKING:
    import typing_extensions  # The standard TypeVar has no default before Python 3.13.

    _Sheet = typing_extensions.TypeVar("_Sheet", default=int)
else:
    _Sheet = TypeVar("_Sheet")

_CELL = re.compile(r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})")
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([0-9]{1,7}))?")
_PLAIN_SHEET_NAME = re.compile(r"(?![A-Za-z]{1,3}\d+$)[^\W\d]\w*")


class Area(NamedTuple, Generic[_Sheet]):
    """A rectangle of cells. Rows and columns count from 1, as they do in an address.

    A workbook that is being read knows its sheets by position. One that is being built knows them by name,
    and there an area reads as its absolute reference inside an f-string.
    """

    sheet: _Sheet
    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{quote_sheet(str(self.sheet))}!{self.absolute}"

    @classmethod
    def of(cls, place: tuple[_Sheet, int, int]) -> "Area[_Sheet]":
        sheet, row, column = place
        return cls(sheet, row, column, row, column)

    @property
    def corner(self) -> tuple[_Sheet, int, int]:
        return self.sheet, self.top, self.left

    @property
    def corners(self) -> tuple[int, int, int, int]:
        """The first row and column and the last, counted from 0 as XlsxWriter takes them."""
        return self.top - 1, self.left - 1, self.bottom - 1, self.right - 1

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def relative(self) -> str:
        """The first cell as `B7`, for a rule that moves with each cell of the area."""
        return f"{column_letters(self.left)}{self.top}"

    @property
    def a1(self) -> str:
        if self.top == self.bottom and self.left == self.right:
            return self.relative
        return f"{self.relative}:{column_letters(self.right)}{self.bottom}"

    @property
    def absolute(self) -> str:
        return re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", self.a1)

    def rows(self, first: int, count: int = 1) -> "Area[_Sheet]":
        """Return `count` rows that start `first` rows below the top. They may lie outside this area."""
        return self._replace(top=self.top + first, bottom=self.top + first + count - 1)

    def columns(self, first: int, count: int = 1) -> "Area[_Sheet]":
        return self._replace(left=self.left + first, right=self.left + first + count - 1)

    def cell(self, row: int, column: int = 0) -> "Area[_Sheet]":
        return self.rows(row).columns(column)

    def through(self, last: "Area[_Sheet]") -> "Area[_Sheet]":
        """Return the area from this one's first cell to the last cell of another."""
        return self._replace(bottom=last.bottom, right=last.right)

    def holds(self, place: tuple[_Sheet, int, int]) -> bool:
        sheet, row, column = place
        return sheet == self.sheet and self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlaps(self, other: "Area[_Sheet]") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return self.sheet == other.sheet and rows and self.left <= other.right and other.left <= self.right

    def places(self) -> Iterator[tuple[_Sheet, int, int]]:
        return product((self.sheet,), range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def places_by_row(self) -> list[list[tuple[_Sheet, int, int]]]:
        return [list(self.rows(row).places()) for row in range(self.height)]


def joined(areas: list[Area]) -> list[Area]:
    """Return separate areas of one sheet as a single area if they fill a rectangle, and otherwise unchanged."""
    sheets, tops, lefts, bottoms, rights = zip(*areas, strict=True)
    block = Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))
    return [block] if block.size == sum(area.size for area in areas) else areas


def shortened(addresses: Sequence[str], most: int) -> str:
    """Return the first few addresses for a message, and the number of the others."""
    others = f" and {len(addresses) - most:,} more" if len(addresses) > most else ""
    return ", ".join(addresses[:most]) + others


class Places:
    """A set of cells that can be searched by area."""

    def __init__(self, places: Iterable[Place]) -> None:
        self._rows: dict[tuple[int, int], list[int]] = defaultdict(list)
        for sheet, row, column in sorted(places):
            self._rows[sheet, column].append(row)

    def all_in(self, area: Area) -> Iterator[Place]:
        for column in range(area.left, area.right + 1):
            rows = self._rows.get((area.sheet, column), [])
            for index in range(bisect_left(rows, area.top), bisect_left(rows, area.bottom + 1)):
                yield area.sheet, rows[index], column

    def first_in(self, areas: Iterable[Area]) -> Place | None:
        return next((place for area in areas for place in self.all_in(area)), None)


@cache
def column_letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return (26 * column_number(letters[:-1]) + ord(letters[-1].upper()) - ord("A") + 1) if letters else 0


def parse_area(text: str, sheet: int, down: int = 0, across: int = 0) -> Area | None:
    """Read `A1`, `$A$1:B2`, `A:C` or `2:3`, and move its relative parts. Return None for other text."""
    if (cell := _CELL.fullmatch(text)) and not (down or across):  # A fast path for the usual case.
        row, column = int(cell[2]), column_number(cell[1])
        return Area(sheet, row, column, row, column) if row <= LAST_ROW and column <= LAST_COLUMN else None
    corners = text.split(":")
    rows, columns = [], []
    for corner in corners:
        match = _CORNER.fullmatch(corner)
        if not match:
            return None
        column_fixed, letters, row_fixed, digits = match.groups()
        if letters:
            column = column_number(letters)
            if column > LAST_COLUMN:
                return None
            # Excel wraps round the sheet's edge; relative defined names rely on it.
            columns.append(column if column_fixed else (column + across - 1) % LAST_COLUMN + 1)
        if digits:
            row = int(digits)
            if not 1 <= row <= LAST_ROW:
                return None
            rows.append(row if row_fixed else (row + down - 1) % LAST_ROW + 1)
    match len(corners), len(rows), len(columns):
        case 1, 1, 1:
            return Area(sheet, rows[0], columns[0], rows[0], columns[0])
        case 2, 2, 2:
            return Area(sheet, min(rows), min(columns), max(rows), max(columns))
        case 2, 0, 2:
            return Area(sheet, 1, min(columns), LAST_ROW, max(columns))
        case 2, 2, 0:
            return Area(sheet, min(rows), 1, max(rows), LAST_COLUMN)
    return None


def split_sheet(reference: str) -> tuple[str | None, str]:
    """Split `'My sheet'!A1` into the sheet's name, if there is one, and the rest."""
    if "!" not in reference:
        return None, reference
    match = re.fullmatch(r"(?:'((?:[^']|'')+)'|((?:\[[^\]]*\])?[^'!\[]*))!(.*)", reference, re.DOTALL)
    if not match:
        return None, reference
    quoted, plain, rest = match.groups()
    return (quoted.replace("''", "'") if quoted else plain), rest


def quote_sheet(name: str) -> str:
    return name if _PLAIN_SHEET_NAME.fullmatch(name) else "'" + name.replace("'", "''") + "'"
