"""The column of a test log that says whether each unit failed."""

import re
from collections.abc import Hashable, Sequence
from functools import cache

from teu_xl.cells import Cell
from teu_xl.functions.arguments.kinds import Argument, unreadable
from teu_xl.functions.arguments.units import Unreadable, name_key, quoted

_YES, _NO = "1 true yes y ja да", "0 false no n nein нет"
_FAILED = "f failed fail fails failure failures dead broken ausfall ausgefallen defekt отказ"
_SURVIVED = (
    "s c p survived survivor suspended suspension censored running still-running not-failed working ok pass "
    "passed good alive годен"
)
_NEUTRAL = "status state event result outcome fate flag or"
_NEGATED = (
    r"(?i)\b(?:not?|non|never|without|nicht|kein|не|без)[ -]*(?:fail|broke|dead|aus|defekt|отказ)|-free"
)
_ZERO_IS_FAILED = r"(?i)\b0\s*(?:[=:-]|if|for|is|means)\s*(?:f|dead|broke|yes)|(?:fail\w*|yes)\s*=\s*0\b"


class Failed(Argument):
    """Reads as 1 for a unit that failed, and as 0 for one that was still working."""

    def read(self, cell: Cell) -> Hashable:
        return float(cell) if isinstance(cell, bool) else super().read(cell)

    def read_number(self, number: float) -> Hashable:
        if number in (0, 1):
            return number
        return unreadable(
            f"{self.name} is {number:g}, but only says whether a row's units failed: 1 or 0. "
            "Give the failures and the survivors a row each, and say how many in units."
        )

    def read_text(self, cell: str) -> Hashable:
        if _is_among(cell, _YES, _FAILED, _NO, _SURVIVED):
            return float(_is_among(cell, _YES, _FAILED))
        raise Unreadable(
            "which is unknown. Write 1 or 0, TRUE or FALSE, yes or no, or F (failed) or S (survived)."
        )

    def ambiguity(self, heading: str, cells: Sequence[Cell]) -> str:
        """Return why the marks under that heading could mean the opposite, or an empty string."""
        marks = {name_key(cell) if isinstance(cell, str) else cell for cell in set(cells)}
        if {"c", "s"} <= marks and not marks & _keys(_FAILED):
            return f"{self.name} has the marks C and S, where C may mean censored or complete. Write F for failed."
        if marks & {0, 1, *_keys(_YES, _NO)} and not _asks_whether_failed(heading):
            return (
                f"{self.name} is headed {quoted(heading)}, which is ambiguous: 1 or yes may mean the opposite. "
                "Write F (failed) or S (survived), or head the column Failed."
            )
        return ""


@cache
def _keys(*lists: str) -> frozenset[str]:
    return frozenset(name_key(word) for words in lists for word in words.split())


def _is_among(word: str, *lists: str) -> bool:
    return name_key(word) in _keys(*lists)


def _asks_whether_failed(heading: str) -> bool:
    if re.search(_NEGATED, heading) or re.search(_ZERO_IS_FAILED, heading):
        return False
    # C and F after a number or a degree sign are temperatures, as in "Failed at 85 C".
    words = re.findall(r"[^\W\d_]+|\b[01]\b", re.sub(r"(?:°|[0-9] ?)[CF]\b", " ", heading))
    if any(_is_among(word, _SURVIVED) for word in words):
        # A heading that names both outcomes must also say which is 1, as "1 = failed, 0 = OK" does.
        legend = [word for word in words if _is_among(word, "0 1", _FAILED, _SURVIVED)]
        while len(legend) > 2 and not _is_among(legend[0], "0 1") and not _is_among(legend[-1], "0 1"):
            legend.pop(0)
        legend = legend[len(legend) % 2 :]
        pairs = [sorted(pair) for pair in zip(legend[::2], legend[1::2], strict=True)]
        return bool(pairs) and all(
            digit in ("0", "1") and _is_among(word, _FAILED if digit == "1" else _SURVIVED)
            for digit, word in pairs
        )
    return any(_is_among(word, _FAILED) for word in words) or all(
        _is_among(word, _NEUTRAL, _YES, _NO) for word in words
    )
