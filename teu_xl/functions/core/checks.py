"""How a function reports that some of its points have no answer, or a doubtful one."""

import numpy as np

from teu_xl.cells import CellError
from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.messages.temperatures import Shown
from teu_xl.model.arrays import Array, Mask, anywhere


class AllRefused(Exception):
    """Raised when every point has an error, so that nothing is left to compute."""


class Caution:
    def __init__(self, words: str) -> None:
        self.words = words


class Checks:
    """The errors and cautions of a batch of points. A point keeps the first error that it is given.

    A reason can cost more to work out than a result. A large batch therefore only notes which points fail,
    and those run again with `explaining` set. Cautions are collected only if `cautious`, which TEU_WHY sets.
    A message template is filled with each point's own values. In it, `{:K}` or `{:.1fK}` shows a temperature
    in both K and °C.
    """

    def __init__(self, size: int, explaining: bool, cautious: bool) -> None:
        self.size, self.explaining, self.cautious = size, explaining, cautious
        self.errors: dict[int, CellError] = {}
        self.cautions: dict[int, list[str]] = {}
        self.unexplained: Mask | None = None

    def must_explain(self, ok: Mask) -> bool:
        """Return whether some point has failed and its reason is wanted now. Otherwise note it for later."""
        if not anywhere(~ok):
            return False
        if not self.explaining:
            self.unexplained = ~ok if self.unexplained is None else self.unexplained | ~ok
        return self.explaining

    def require(self, ok: Mask, template: str, *values: Array | float) -> None:
        """Give #NUM!, with that message, to each point that is not ok."""
        if self.must_explain(ok):
            for point, words in self._fill(~ok, template, values):
                self.errors.setdefault(point, out_of_range(words))
            if len(self.errors) == self.size:
                raise AllRefused

    def refuse(self, error: CellError) -> AllRefused:
        """Give every point this error, and return the exception for the caller to raise."""
        self.errors = dict.fromkeys(range(self.size), error) | self.errors
        return AllRefused()

    def caution(self, doubtful: Mask, template: str, *values: Array | float) -> None:
        if self.cautious:
            for point, words in self._fill(doubtful, template, values):
                self._note(point, words)

    def verdicts(self) -> dict[int, Caution | CellError]:
        return {point: Caution(" ".join(words)) for point, words in self.cautions.items()} | self.errors

    def for_one_key(self) -> "Checks":
        """Return a copy of the cautions so far, to which one key can add errors and cautions of its own."""
        own = Checks(self.size, explaining=True, cautious=self.cautious)
        own.cautions = {point: list(words) for point, words in self.cautions.items()}
        return own

    def remark(self, words: str) -> None:
        """Give every point this caution."""
        for point in range(self.size if self.cautious else 0):
            self._note(point, words)

    def _note(self, point: int, words: str) -> None:
        if words not in self.cautions.setdefault(point, []):
            self.cautions[point].append(words)

    def _fill(self, where: Mask, template: str, values: tuple[Array | float, ...]) -> list[tuple[int, str]]:
        points = np.flatnonzero(np.broadcast_to(where, self.size))
        columns = [np.broadcast_to(value, self.size)[points].tolist() for value in values]
        return [
            (point, template.format(*(each if isinstance(each, str) else Shown(each) for each in row)))
            for point, *row in zip(points.tolist(), *columns, strict=True)
        ]
