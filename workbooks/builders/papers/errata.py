"""The printed cells that disagree with the model, and why."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from workbooks.builders.layout.styles import Style
from workbooks.builders.papers.printed import DATA

TOLERANCE = 0.05


@dataclass(frozen=True)
class Kind:
    label: str
    meaning: str
    colour: str

    @property
    def mark(self) -> Style:
        return {"bg_color": self.colour}


KINDS = {
    "misprint": Kind("Misprint", "contradicts the other numbers of its own row", "#FFD9A8"),
    "inputs": Kind("Different inputs", "follows from inputs other than those stated", "#CFE5F7"),
    "unexplained": Kind("Unexplained", "could not be shown to be either", "#E6CCEB"),
}


@dataclass(frozen=True)
class Erratum:
    """A printed cell that disagrees with the model. data/errata.toml describes the fields."""

    row: str
    column: str
    kind: Kind
    note: str
    equation: str = ""
    instead: Mapping[str, str] = field(default_factory=dict)


@cache
def errata(table: str) -> dict[tuple[str, str], Erratum]:
    """Return a table's errata by row and column."""
    found = {}
    for cause in tomllib.loads((DATA / "errata.toml").read_text(encoding="utf-8")).get(table, []):
        for case in (cause | each for each in cause.get("cases", [{}])):
            equations = case.get("equations") or dict.fromkeys(case["columns"], "")
            for row in case["rows"]:
                for column, equation in equations.items():
                    found[row, column] = Erratum(
                        row, column, KINDS[case["kind"]], case["note"], equation, case.get("instead", {})
                    )
    return found
