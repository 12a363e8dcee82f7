"""Text functions: the engine knows case only in English letters, and few number formats."""

import re
from collections.abc import Callable
from functools import partial

from teu_xl.cells import Cell, Value
from teu_xl.hosts.headless.engine.overrides.ranges import Range, wildcards
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, column_letters, quote_sheet
from teu_xl.hosts.xlsx.number_format import format_value
from teu_xl.hosts.xlsx.values import Failure, Unsupported, to_number, to_text, to_truth, to_whole


def _text(dates_from_1904: bool, value: Cell, code: Cell) -> str:
    if isinstance(value, str):
        try:
            value = to_number(value)
        except Failure:
            return format_value(value, to_text(code))
    shown = to_text(value) if isinstance(value, bool) else to_number(value)
    return format_value(shown, to_text(code), dates_from_1904)


def _search(wanted: str, text: str, start: int = 1) -> float:
    found = wildcards(wanted).search(text, start - 1) if 1 <= start <= len(text) else None
    if not found:
        raise Failure("#VALUE!")
    return found.start() + 1.0


def _replace(old: str, start: int, count: int, new: str) -> str:
    if start < 1 or count < 0:
        raise Failure("#VALUE!")
    return old[: start - 1] + new + old[start - 1 + count :]


def _changed(change: Callable[[str], str], text: str) -> str:
    return change(text)


def _hyperlink(target: str, *label: Cell) -> Cell:
    return (*label, target)[0]


def _join(separator: str, skip_empty: bool, *ranges: Range) -> str:
    texts = [to_text(cell) for cells in ranges for cell in cells.cells]
    return separator.join(filter(None, texts) if skip_empty else texts)


def _address(down: int, across: int, fixing: Cell = None, a1_style: Cell = None, sheet: Cell = None) -> str:
    kind = 1 if fixing is None else to_whole(fixing)
    if a1_style is not None and not to_truth(a1_style):
        raise Unsupported("its ADDRESS uses R1C1 notation")
    if not (1 <= down <= LAST_ROW and 1 <= across <= LAST_COLUMN and 1 <= kind <= 4):
        raise Failure("#VALUE!")
    prefix = "" if sheet is None else quote_sheet(to_text(sheet)) + "!"
    return f"{prefix}{'$' * (kind % 2)}{column_letters(across)}{'$' * (kind < 3)}{down}"


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "ADDRESS": _address,
    "CONCAT": partial(_join, "", True),
    "HYPERLINK": _hyperlink,
    "LOWER": partial(_changed, str.lower),
    "REPLACE": _replace,
    "SEARCH": _search,
    "TEXT": _text,
    "TEXTJOIN": _join,
    "TRIM": partial(_changed, lambda text: re.sub(" +", " ", text).strip(" ")),
    "UPPER": partial(_changed, str.upper),
}
