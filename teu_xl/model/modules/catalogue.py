"""Parts that one can buy, and the built-in catalogue of them. data/README.md gives its sources and age."""

import csv
import math
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from teu_xl.model.arrays import Array, Index
from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.module import T_RATED, Module
from teu_xl.model.reliability.lifetime import T_MAX_ORDINARY, too_hot

GRADES = {f"HT{celsius}": celsius + ZERO_CELSIUS for celsius in (120, 150, 200)}


class Datasheet(NamedTuple):
    """The arguments of a `Module`."""

    i_max: float
    v_max: float
    q_max: float
    dt_max: float
    t_rated: float = T_RATED
    couples: float = math.nan
    stages: int = 1
    r_ac: float = math.nan
    t_max: float = T_MAX_ORDINARY


class Part(NamedTuple):
    """A module that one can buy. Its sizes are those of the hot face, in mm, and are NaN if unknown.

    `grades` are the high-temperature grades that it is also sold in, the lowest first. `doubts` are cautions.
    """

    name: str
    sheet: Datasheet
    maker: str = ""
    width: float = math.nan
    length: float = math.nan
    height: float = math.nan
    grades: tuple[str, ...] = ()
    source: str = ""
    doubts: tuple[str, ...] = ()

    def in_grade(self, grade: str) -> "Part":
        return self._replace(
            name=f"{self.name} {grade}", sheet=self.sheet._replace(t_max=GRADES[grade]), grades=()
        )

    def for_face(self, t_face: float) -> "Part":
        """Return the part in the lowest grade that stands that temperature, or else in its hottest."""
        if not (self.grades and too_hot(t_face, self.sheet.t_max)):
            return self
        return self.in_grade(
            next((each for each in self.grades if not too_hot(t_face, GRADES[each])), self.grades[-1])
        )

    @property
    def t_max_of_hottest_grade(self) -> float:
        return GRADES[self.grades[-1]] if self.grades else self.sheet.t_max


class PartBatch:
    """Many parts, computed together."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts

    @cached_property
    def kinds(self) -> list[tuple[Index, Module]]:
        """The single stages and then the cascades, each as their places and one `Module` of their hottest grades."""
        sheets = np.array([(*part.sheet[:-1], part.t_max_of_hottest_grade) for part in self.parts])
        single = sheets[:, Datasheet._fields.index("stages")] == 1
        kinds = [np.flatnonzero(kind) for kind in (single, ~single) if kind.any()]
        return [(places, Module(*sheets[places].T.copy())) for places in kinds]

    @cached_property
    def sizes(self) -> Array:
        """A row of width, length and height for each part."""
        return np.array([(part.width, part.length, part.height) for part in self.parts])


@cache
def parts() -> dict[str, Part]:
    """Return the parts by name. Where makers share a number, all but the first have the maker's name before it."""
    lines = (Path(__file__).parent / "data" / "modules.csv").read_text(encoding="utf-8").splitlines()
    found: dict[str, Part] = {}
    for row in csv.DictReader(lines):
        name = f"{row['maker']} {row['part']}" if row["part"] in found else row["part"]
        found[name] = _read_part(name, row)
    return found


def _read_part(name: str, row: dict[str, str]) -> Part:
    def numbers(*columns: str) -> list[float]:
        return [float(row[column]) if row[column] else math.nan for column in columns]

    i_max, v_max, q_max, dt_max, t_rated = numbers("i_max_A", "v_max_V", "q_max_W", "dt_max_K", "t_rated_K")
    couples, r_ac, width, length, height = numbers(
        "couples", "r_ac_ohm", "width_mm", "length_mm", "height_mm"
    )
    t_max = float(row["t_max_C"]) + ZERO_CELSIUS if row["t_max_C"] else T_MAX_ORDINARY
    sheet = Datasheet(i_max, v_max, q_max, dt_max, t_rated, couples, int(row["stages"]), r_ac, t_max)
    grades = tuple(f"HT{celsius}" for celsius in row["other_grades_C"].split())
    source = f"{row['source']} ({row['year'] or 'undated'}; model-transcribed)"
    return Part(name, sheet, row["maker"], width, length, height, grades, source)


@cache
def part(number: str) -> Module:
    """Look a module up in the built-in catalogue. docs/catalogue.md lists its makers and sources.

    Parameters
    ----------
    number : the exact part number, which may end in a grade such as HT120.

    Returns
    -------
    The `Module`, fitted to the part's datasheet.

    Raises
    ------
    ValueError : if the catalogue has no such part.

    Examples
    --------
    >>> float(part("TEC1-12706").rated.q_max)  # W
    61.4
    """
    return Module(*find(number).sheet)


def find(number: str) -> Part:
    """Return the part of that exact number, which may end in one of its grades."""
    if number in parts():
        return parts()[number]
    ordinary, _, grade = number.rpartition(" ")
    if ordinary in parts() and grade in parts()[ordinary].grades:
        return parts()[ordinary].in_grade(grade)
    raise ValueError(f"part {number!r} is not in the catalogue. Give its datasheet to Module instead.")
