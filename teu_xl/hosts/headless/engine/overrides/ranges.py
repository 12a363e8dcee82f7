"""A range that is passed whole to a function. Its sorted and indexed forms are made once and cached."""

import re
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.xlsx.values import Failure, Grid, SortKey, sort_key


class Range:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.height, self.width = self.shape = len(grid), len(grid[0])

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for row in self.grid for cell in row]

    @cached_property
    def keys(self) -> list[SortKey]:
        return list(map(sort_key, self.cells))

    @cached_property
    def positions(self) -> dict[SortKey, list[int]]:
        found: dict[SortKey, list[int]] = {}
        for position, key in enumerate(self.keys):
            found.setdefault(key, []).append(position)
        return found

    @cached_property
    def by_kind(self) -> dict[int, list[int]]:
        """The positions of the numbers, of the texts, and so on."""
        found: dict[int, list[int]] = {}
        for position, key in enumerate(self.keys):
            found.setdefault(key.kind, []).append(position)
        return found

    @cached_property
    def sorted_keys(self) -> list[SortKey]:
        return sorted(self.keys)

    @cached_property
    def ascending_kinds(self) -> set[int]:
        runs = {kind: [self.keys[at] for at in positions] for kind, positions in self.by_kind.items()}
        return {kind for kind, keys in runs.items() if keys == sorted(keys)}

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """The cells as numbers, with NaN where a cell holds anything else."""
        return np.array([cell if isinstance(cell, float) else np.nan for cell in self.cells])

    @cached_property
    def texts(self) -> dict[int, str]:
        return {position: cell for position, cell in enumerate(self.cells) if isinstance(cell, str)}

    @cached_property
    def errors(self) -> dict[int, CellError]:
        return {position: cell for position, cell in enumerate(self.cells) if isinstance(cell, CellError)}

    @cached_property
    def first_column(self) -> "Range":
        return Range([row[:1] for row in self.grid])

    @cached_property
    def transposed(self) -> "Range":
        return Range([list(column) for column in zip(*self.grid, strict=True)])

    def matching(self, pattern: str) -> list[int]:
        expression = wildcards(pattern)
        return [position for position, text in self.texts.items() if expression.fullmatch(text)]

    def without_errors(self) -> "Range":
        for error in self.errors.values():
            raise Failure(error)
        return self


@lru_cache(maxsize=1024)
def wildcards(pattern: str) -> re.Pattern[str]:
    """`*` is any text, `?` any one character, and `~` makes the next character literal."""
    runs = [""]
    for piece in re.findall(r"~[*?~]|.", pattern, re.DOTALL):
        if piece == "*":
            runs.append("")
        else:
            runs[-1] += "." if piece == "?" else re.escape(piece[-1])
    # Atomic groups keep a pattern with many stars from backtracking for ever.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    return re.compile(runs[0] + middle + (f".*{runs[-1]}" if runs[1:] else ""), re.DOTALL | re.IGNORECASE)


def has_wildcards(text: str) -> bool:
    return any(mark in text for mark in "*?~")
