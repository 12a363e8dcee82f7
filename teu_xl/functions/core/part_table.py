"""Every part of a catalogue put to one job: a column of results for each key."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from teu_xl import model
from teu_xl.functions.arguments.cooler import DEFAULT_HOURS, DEFAULT_LAMBDA0
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS, WHOLE_KEYS
from teu_xl.functions.core.keys import Key
from teu_xl.functions.core.module_keys import MODULE_KEYS, PART_KEYS, RATING_KEYS, ModuleQuantities
from teu_xl.model import Module
from teu_xl.model.arrays import Array, Mask, floats
from teu_xl.model.modules import heat_sink
from teu_xl.model.modules.catalogue import Part, PartBatch
from teu_xl.model.reliability.lifetime import too_hot

_OF_A_PART = {"part": Key("Part", "", ("part number", "model")), "size": Key("Longer side", "mm")} | PART_KEYS
AT_WORK = WHOLE_KEYS | LIFE_KEYS | {key: MODULE_KEYS[key] for key in ("t_hot", "t_face", "i_share")}
KEYS = _OF_A_PART | AT_WORK | RATING_KEYS
WORDS = ("part", "maker", "source")
MORE_IS_BETTER = ("life", "life_years", "mttf", "survival", "cop", "t_max", "q_max", "dt_max")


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
        """Of the module's face."""
        return heat_sink.coldest_on_sink(
            module, self.q0, self.t_ambient, self.r_sink, self.modules, within_ratings
        )


class PartTable:
    """Columns have a row for each part on the shelf, and NaN where there is no value."""

    def __init__(self, shelf: PartBatch, job: Job) -> None:
        self.shelf, self.job = shelf, job
        self._groups = [(places, job.held_by(module)) for places, module in shelf.kinds]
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
        """The part in the lowest grade that will do."""
        return self.shelf.parts[place].for_face(float(self["t_face"][place]))

    def turn(self, turned: Mask) -> None:
        """Swaps the width and length of those parts."""
        width, length = self["width"], self["length"]
        self._columns |= {"width": np.where(turned, length, width), "length": np.where(turned, width, length)}

    def coldest(self) -> Array:
        column = np.empty(len(self.shelf.parts))
        for places, module in self.shelf.kinds:
            column[places] = self.job.coldest(module, within_ratings=True)
        return column

    def _at_work(self, key: str) -> Array:
        column = np.empty(len(self.shelf.parts))
        for places, quantities in self._groups:
            column[places] = quantities.get(key, Checks(places.size, explaining=False, cautious=False))
        return np.where(np.isfinite(column), column, math.nan)

    def _of_parts(self, key: str) -> NDArray[Any]:
        if key == "size":
            return floats(np.maximum(self["width"], self["length"]))
        parts = self.shelf.parts
        if key in ("part", "t_max"):
            parts = [part.for_face(face) for part, face in zip(parts, self["t_face"].tolist(), strict=True)]
        name = "name" if key == "part" else key
        values = [getattr(part if name in Part._fields else part.sheet, name) for part in parts]
        return np.array(values, object if key in WORDS else float)
