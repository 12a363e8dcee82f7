"""Tells an empty cell from a zero, where they mean different things.

Calc passes a single empty cell as 0, and does not say which cell is calling. So the book's formulas
are read to see whether this argument is ever given an empty cell, and what else could give it 0.
"""

from __future__ import annotations

import re
import time
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from typing import Any

from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.table.CellContentType import EMPTY, TEXT, VALUE
from com.sun.star.uno import Exception as UnoError

from .names import arguments_of_calls

_ONE_CELL = re.compile(r"(?:\$?(?:'(?P<quoted>.*)'|(?P<sheet>\w+))\.)?(?P<cell>\$?[A-Z]+\$?\d+)")
_MANY_FORMULAS = 100
_recent: dict[tuple[str, str, int], tuple[float, set[Source]]] = {}


class Source(Enum):
    BLANK = auto()
    TYPED = auto()
    FORMULA = auto()


def sources_of_zero(document: Any, function: str, position: int) -> set[Source]:
    """Return the kinds of cell that could give this argument 0, in any of the book's calls."""
    if not hasattr(document, "Sheets"):  # A macro is calling.
        return set()
    key, start = (document.RuntimeUID, function, position), time.monotonic()
    good_until, sources = _recent.get(key, (0.0, set()))
    if start >= good_until:
        formulas = list(_formulas(document))
        given = {
            (sheet, arguments[position])
            for sheet, formula in formulas
            for arguments in arguments_of_calls(formula, function)
            if position < len(arguments)
        }
        sources = {source for sheet, text in given for source in _source(document, sheet, text)}
        # Calc does not say when a recalculation ends. Trusting an answer for as long as it took
        # keeps a large book from being read again for every cell.
        if len(formulas) > _MANY_FORMULAS:
            _recent[key] = 2 * time.monotonic() - start, sources
    return sources


def _formulas(document: Any) -> Iterator[tuple[int, str]]:
    yield from ((0, name.Content) for name in document.NamedRanges)
    for number, sheet in enumerate(document.Sheets):
        yield from ((number, name.Content) for name in sheet.NamedRanges)
        for block in sheet.queryContentCells(FORMULA):
            yield from ((number, formula) for row in block.getFormulaArray() for formula in row)


def _source(document: Any, sheet: int, text: str) -> list[Source]:
    """Classify one argument. A formula's value is not read, since that could look like a circular reference."""
    with suppress(ValueError):
        return [Source.TYPED] if float(text) == 0 else []
    cell = _cell(document, document.Sheets[sheet], text)
    if cell is None or cell.Type not in (EMPTY, TEXT, VALUE):
        return [Source.FORMULA]
    if cell.Type == EMPTY:
        return [Source.BLANK]
    return [Source.TYPED] if cell.Type == VALUE and cell.Value == 0 else []


def _cell(document: Any, sheet: Any, text: str) -> Any:
    owner = next((each for each in (sheet, document) if each.NamedRanges.hasByName(text)), None)
    address = _ONE_CELL.fullmatch(text if owner is None else owner.NamedRanges.getByName(text).Content)
    if address is None:
        return None
    if name := address["sheet"] or (address["quoted"] or "").replace("''", "'"):
        if not document.Sheets.hasByName(name):  # It is in another file.
            return None
        sheet = document.Sheets[name]
    with suppress(UnoError):  # It only looks like an address.
        return sheet.getCellRangeByName(address["cell"])
    return None
