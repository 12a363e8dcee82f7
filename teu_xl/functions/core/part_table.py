"""Every part of a catalogue put to one job: a column of results for each key."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from teu_xl import model
from teu_xl.cells import Cell
from teu_xl.functions.arguments.cooler import DEFAULT_HOURS, DEFAULT_LAMBDA0
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS, WHOLE_KEYS
from teu_xl.functions.core.keys import Key
from teu_xl.functions.core.module_keys import MODULE_KEYS, PART_KEYS, RATING_KEYS, ModuleQuantities
from teu_xl.model import Module
from teu_xl.model.arrays import Array, Index, Mask, floats
from teu_xl.model.modules import heat_sink, ranking
from teu_xl.model.modules.catalogue import Part, PartBatch
from teu_xl.model.reliability.lifetime import too_hot

_OF_A_PART = {"part": Key("Part", "", ("part number", "model")), "size": Key("Longer side", "mm")} | PART_KEYS
AT_WORK = WHOLE_KEYS | LIFE_KEYS | {key: MODULE_KEYS[key] for key in ("t_hot", "t_face", "i_share")}
DATASHEET_KEYS = _OF_A_PART | RATING_KEYS
KEYS = _OF_A_PART | AT_WORK | RATING_KEYS
WORDS = ("part", "maker", "source")
MORE_IS_BETTER: tuple[str, ...] = (
    "life",
    "life_years",
    "mttf",
    "survival",
    "cop",
    "t_max",
    "q_max",
    "dt_max",
)
MORE_IS_BETTER += ("life_low_years", "median", "cycling_life_years", "survival_low", "r_sink_max")


class Job(NamedTuple):
    """The arguments of `model.hold`, after the module."""

    q0: Array
    t_cold: Array
    t_ambient: Array
    r_sink: Array
    modules: Array
    r_cold: Array

    def held_by(self, module: Module, lambda0: Array = DEFAULT_LAMBDA0) -> ModuleQuantities:
        return ModuleQuantities(module, model.hold(module, *self), self.t_cold, lambda0, DEFAULT_HOURS)

    def coldest(self, module: Module, within_ratings: bool = False) -> Array:
        """Return the lowest cold-side temperature that the module reaches, in K."""
        return heat_sink.coldest_on_sink(
            module, self.q0, self.t_ambient, self.r_sink, self.modules, within_ratings
        )


class PartTable:
    """Gives a column for each key, with a row for each part and NaN where there is no value."""

    def __init__(self, batch: PartBatch, job: Job) -> None:
        self.batch, self.job = batch, job
        self._groups = [(places, job.held_by(module)) for places, module in batch.kinds]
        self._columns: dict[str, NDArray[Any]] = {}

    def __getitem__(self, key: str) -> NDArray[Any]:
        if key not in self._columns:
            self._columns[key] = self._at_work(key) if key in AT_WORK else self._of_parts(key)
        return self._columns[key]

    @property
    def sound(self) -> Mask:
        """The parts that do the job within their rated current and their temperature limit."""
        return ~too_hot(self["t_face"], self["t_max"]) & (self["i_share"] <= 1) & (self["life"] > 0)

    def graded(self, place: int) -> Part:
        """Return the part in the lowest grade that stands its hottest face."""
        return self.batch.parts[place].for_face(float(self["t_face"][place]))

    def turn_to_fit(self, max_width: float, max_length: float) -> None:
        width, length = ranking.turned_to_fit(self["width"], self["length"], max_width, max_length)
        self._columns |= {"width": width, "length": length}

    def coldest(self) -> Array:
        column = np.empty(len(self.batch.parts))
        for places, module in self.batch.kinds:
            column[places] = self.job.coldest(module, within_ratings=True)
        return column

    def _at_work(self, key: str) -> Array:
        column = np.empty(len(self.batch.parts))
        for places, quantities in self._groups:
            column[places] = quantities.get(key, Checks(places.size, explaining=False, cautious=False))
        return np.where(np.isfinite(column), column, math.nan)

    def _of_parts(self, key: str) -> NDArray[Any]:
        parts = self.batch.parts
        if key in ("part", "t_max"):
            parts = [part.for_face(face) for part, face in zip(parts, self["t_face"].tolist(), strict=True)]
        return from_datasheets(parts, key)


def from_datasheets(parts: Sequence[Part], key: str) -> NDArray[Any]:
    """Return the column of one of DATASHEET_KEYS."""
    if key == "size":
        return floats(np.maximum(from_datasheets(parts, "width"), from_datasheets(parts, "length")))
    name = "name" if key == "part" else key
    values = [getattr(part if name in Part._fields else part.sheet, name) for part in parts]
    return np.array(values, object if key in WORDS else float)


def laid_out(
    keys: Mapping[str, Key], columns: Sequence[str], column: Callable[[str], NDArray[Any]], sort_by: str
) -> list[list[Cell]]:
    """Return a header and a row for each part. `column` gives a key's values for the parts in order of life."""
    order = order_by(sort_by, column(sort_by))
    cells = [[cell if cell == cell else "" for cell in column(key)[order].tolist()] for key in columns]
    return [[heading(key, keys) for key in columns], *map(list, zip(*cells, strict=True))]


def order_by(key: str, values: NDArray[Any]) -> Index:
    """Return the order that puts the better end of that key first. The values come in order of life."""
    if key in LIFE_KEYS or values.dtype == bool:
        return np.arange(values.size)
    if values.dtype.kind in "UO":
        return np.argsort([value.casefold() for value in values], kind="stable")
    return np.argsort(sort_value(key, values), kind="stable")


def sort_value(key: str, value: Array) -> Array:
    """Return a number that is least for the best part."""
    value = ranking.comparable(abs(value) if key in ("current", "voltage") else value)
    return -value if key in MORE_IS_BETTER else value


def heading(key: str, keys: Mapping[str, Key] = KEYS) -> str:
    return f"{key} ({keys[key].unit})" if keys[key].unit not in ("", "years") else key
