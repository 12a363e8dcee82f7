"""Excel's rules for turning one kind of value into another, and for pairing the cells of arrays."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from teu_xl.cells import Cell, CellError, Value

Grid: TypeAlias = list[list[Cell]]

MAX_ARRAY_CELLS = 5_000_000
NOT_AVAILABLE = CellError("#N/A")
DELIBERATE_NA = CellError("#N/A", "The formula gives NA().")
STANDARD_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}

_NUMBER = re.compile(r" *([+-]?(?:\d+(?:,\d{3})*\.\d*|\.?\d+)(?:[eE][+-]?\d+)?) *(%?) *", re.ASCII)
_NUMBER_OR_DATE_SOMEWHERE = re.compile(r"(?=.*\d)[-+\d\s.,:/()%$€£₽]+(?:[eE][+-]?\d+ *)?")


class Unsupported(Exception):
    """A formula cannot be computed here, though Excel may manage. The message completes "because …"."""


class Failure(Exception):
    """A part of a formula gives an error value, as it would in Excel."""

    def __init__(self, error: CellError | str) -> None:
        self.error = CellError(error) if isinstance(error, str) else error


class SortKey(NamedTuple):
    kind: int
    value: float | str


def sort_key(value: Cell) -> SortKey:
    """Return a key for Excel's order: numbers, text in any case, FALSE, TRUE, errors, blanks."""
    if isinstance(value, bool):
        return SortKey(2, value)
    if isinstance(value, str):
        return SortKey(1, value.lower())
    if isinstance(value, CellError):
        return SortKey(3, value.code)
    return SortKey(4, 0) if value is None else SortKey(0, value)


def as_grid(value: Value) -> Grid:
    return value if isinstance(value, list) else [[value]]


def cells_of(*values: Value) -> Iterator[Cell]:
    for value in values:
        for row in as_grid(value):
            yield from row


def stretch(value: Value, height: int, width: int) -> Grid:
    """Repeat a single row or column to fill the size, cut what is over, and put #N/A in what is left."""
    grid = as_grid(value)
    rows = grid * height if len(grid) == 1 else grid[:height]
    rows = [row * width if len(row) == 1 else row[:width] for row in rows]
    rows += [[]] * (height - len(rows))
    return [row + [NOT_AVAILABLE] * (width - len(row)) for row in rows]


def common_size(values: Sequence[Value]) -> tuple[int, int]:
    grids = [as_grid(value) for value in values]
    height, width = max(map(len, grids), default=1), max((len(grid[0]) for grid in grids), default=1)
    check_size(height * width)
    return height, width


def check_size(cells: float) -> None:
    if cells > MAX_ARRAY_CELLS:
        raise Unsupported(f"it needs an array of over {MAX_ARRAY_CELLS:,} cells")


def require(within_domain: bool) -> None:
    if not within_domain:
        raise Failure("#NUM!")


def to_number(value: Cell) -> float:
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return float(value or 0)
    if (number := plain_number(value)) is not None:
        return number
    if is_regional(value):
        raise Unsupported(f'the number that the text "{value}" stands for depends on the regional settings')
    raise Failure(CellError("#VALUE!", f'The text "{value}" stands where a number is needed.'))


def plain_number(text: str) -> float | None:
    """Return the number that `text` means, or None if that is in doubt: "1,000" is 1 in some countries."""
    match = _NUMBER.fullmatch(text)
    number = float(match[1].replace(",", "")) / (100 if match[2] else 1) if match else math.inf
    return number if math.isfinite(number) else None


def is_regional(text: str) -> bool:
    """Whether Excel may read `text` as a number or a date, by rules that differ between countries."""
    return bool(_NUMBER_OR_DATE_SOMEWHERE.fullmatch(text)) and not _NUMBER.fullmatch(text)


def to_whole(value: Cell) -> int:
    return int(to_number(value))


def to_text(value: Cell) -> str:
    if isinstance(value, CellError):
        raise Failure(value)
    if isinstance(value, bool):
        return str(value).upper()
    if value is None or isinstance(value, str):
        return value or ""
    number = to_decimal(value).normalize()
    plain = f"{number:f}"
    if len(plain.lstrip("-")) <= 20:
        return plain
    return f"{number.scaleb(-number.adjusted()):f}E{number.adjusted():+03d}"


def to_truth(value: Cell) -> bool:
    if isinstance(value, str):
        if value.upper() not in ("TRUE", "FALSE"):
            raise Failure(CellError("#VALUE!", f'The text "{value}" stands where TRUE or FALSE is needed.'))
        return value.upper() == "TRUE"
    return to_number(value) != 0


def to_decimal(number: float) -> Decimal:
    """Return the 15 digits that Excel shows, rounds and compares."""
    return Decimal(f"{number + 0.0:.15g}")


def literal(value: Value) -> str:
    """Return a value as it is written in a formula."""
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in value) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, bool | CellError):
        return str(value).upper()
    return exact_text(value or 0.0)


def exact_text(number: float) -> str:
    """Return the shortest text that reads back as the same number."""
    return repr(number + 0.0).removesuffix(".0").upper()
