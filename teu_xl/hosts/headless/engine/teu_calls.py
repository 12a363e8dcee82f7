"""Calling the TEU functions. Results are cached, and many calls of one function are made as a batch."""

from collections import defaultdict
from typing import NamedTuple

from teu_xl import functions
from teu_xl.cells import CellError, Value
from teu_xl.hosts.xlsx.progress import Progress
from teu_xl.hosts.xlsx.values import NOT_AVAILABLE, cells_of

_BATCH = 5000
# Calculating the book once more costs about as much as calling this share of its formulas one at a time.
_WORTH_A_ROUND = 0.02


class Call(NamedTuple):
    name: str
    arguments: tuple[Value, ...]
    result: Value


class Calls:
    """The engine asks for one result at a time, but a batch is many times quicker.

    So in a gathering round an unknown call is noted and answered with #N/A, and the book is calculated again
    once the batch is made. Only a round in which nothing was put off is kept.
    """

    def __init__(self, callers: int, formulas: int, progress: Progress) -> None:
        self._callers, self._progress = callers, progress
        self._enough = max(50, _WORTH_A_ROUND * formulas)
        self._gathering = callers >= self._enough
        self._known: dict[tuple[str, str], Value] = {}
        self._waiting: dict[str, dict[str, tuple[Value, ...]]] = defaultdict(dict)

    def result(self, name: str, arguments: tuple[Value, ...]) -> Value:
        # The key is text, since TRUE would equal 1 in a tuple.
        key = repr(arguments)
        if (name, key) not in self._known:
            if self._waiting and any(isinstance(cell, CellError) for cell in cells_of(*arguments)):
                return NOT_AVAILABLE
            if self._gathering and list not in map(type, arguments):
                self._waiting[name][key] = arguments
                return NOT_AVAILABLE
            self._known[name, key] = functions.call(name, *arguments)
            self._show_progress()
        return self._known[name, key]

    def make_waiting_calls(self) -> bool:
        """Make the calls that were put off, and say whether there were any."""
        count = sum(map(len, self._waiting.values()))
        for name, waiting in self._waiting.items():
            keys = list(waiting)
            for start in range(0, len(keys), _BATCH):
                batch = keys[start : start + _BATCH]
                results = functions.call_many(name, [waiting[key] for key in batch])
                self._known.update(zip(((name, key) for key in batch), results, strict=True))
                self._show_progress()
        self._waiting.clear()
        self._gathering = count >= self._enough
        return count > 0

    def _show_progress(self) -> None:
        self._progress("Calculating", min(len(self._known), self._callers), self._callers)
