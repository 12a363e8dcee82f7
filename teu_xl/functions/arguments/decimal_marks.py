"""The decimal mark of a column of numbers that are kept as text, where `2.100` may be 2.1 or 2100."""

import re
from collections.abc import Iterable, Sequence

from teu_xl.cells import Cell
from teu_xl.functions.arguments.units import quoted

_DIGITS = r"\s*([0-9]*(?:[.,][0-9]+)+)(?![0-9.,]|[eE][-+0-9])"
_EITHER = r"[1-9][0-9]{0,2}[.,][0-9]{3}"


def with_settled_marks(cells: Sequence[Cell], neighbours: Iterable[Cell] = ()) -> tuple[Sequence[Cell], str]:
    """Rewrite each number that could be read in two ways as the rest of its column shows it to be meant.

    Where the column shows nothing, the `neighbours` in the table's other columns decide. Unsettled cells are
    left as they are. The second result is a caution, or is empty.

    >>> with_settled_marks(["1.450,5", "2.100", "3,125 h"])
    (['1.450,5', '2100', '3.125 h'], '')
    """
    found = _numbers(cells)
    doubtful = {cell: digits for cell, digits in found.items() if re.fullmatch(_EITHER, digits)}
    marks = _decimal_marks(found) or _decimal_marks(_numbers(neighbours if doubtful else ()))
    if len(marks) != 1:
        # A lone comma of this kind is refused when the cell is read.
        cell = next((cell for cell, digits in doubtful.items() if "." in digits), None)
        words = "{} was read as a number with a decimal point. If the point marks thousands, take it out."
        return cells, words.format(quoted(cell)) if cell else ""
    thousands = "." if marks == {","} else ","
    settled: dict[Cell, Cell] = {
        cell: cell.replace(digits, digits.replace(thousands, "").replace(",", "."), 1)
        for cell, digits in doubtful.items()
    }
    return [settled.get(cell, cell) for cell in cells], _half_converted(cells, found, thousands)


def _numbers(cells: Iterable[Cell]) -> dict[str, str]:
    """Map each text that starts with a number that has a point or a comma to that number's characters."""
    texts = dict.fromkeys(cell for cell in cells if type(cell) is str)
    return {cell: match[1] for cell in texts if (match := re.match(_DIGITS, cell))}


def _decimal_marks(found: dict[str, str]) -> set[str]:
    marks = set()
    for digits in found.values():
        if not re.fullmatch(_EITHER, digits):
            last = re.findall("[.,]", digits)[-1]
            marks.add(last if digits.count(last) == 1 else ".,".replace(last, ""))
    return marks


def _half_converted(cells: Sequence[Cell], found: dict[str, str], thousands: str) -> str:
    """On pasting, a spreadsheet with the other decimal mark keeps 1.450,5 as text but turns 2.100 into 2.1."""
    text = next((cell for cell, digits in found.items() if thousands in digits), None)
    number = next((cell for cell in cells if type(cell) is float and 1 <= cell < 1000), None)
    if text is None or number is None:
        return ""
    return f"{quoted(text)} is text, but {number:g} is a number. Check that pasting kept its thousands."
