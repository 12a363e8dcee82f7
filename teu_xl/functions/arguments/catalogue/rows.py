"""Reading the rows under a catalogue's header as parts."""

from collections.abc import Hashable
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import datasheet
from teu_xl.functions.arguments.catalogue import cells, hot_sides
from teu_xl.functions.arguments.catalogue.header import Header
from teu_xl.functions.arguments.catalogue.titles import RATINGS
from teu_xl.functions.arguments.datasheet import SIDES
from teu_xl.functions.arguments.kinds import is_empty, unreadable
from teu_xl.model.modules.catalogue import Datasheet, Part
from teu_xl.model.modules.module import T_RATED

OWN_SOURCE = "your catalogue"
NEEDED = (*RATINGS, "t_rated", "couples")
_DETAILS = ("stages", "r_ac", "t_max", "size", *SIDES)


class RowReader:
    """Reads rows as parts, and collects the cautions about them in `doubts`.

    A bad value in a NEEDED column makes the row an error. Any other bad value is ignored, with a caution.
    """

    def __init__(self, header: Header, hot_side: Hashable) -> None:
        self._headings = {name: each for name, each in header.headings.items() if name not in header.twice}
        self._hot_side, self._size_order = hot_side or T_RATED, header.size_order
        self.doubts = {
            name: f"Two columns are headed {name}, so both are ignored. Keep one."
            for name in header.twice
            if name in _DETAILS
        }

    def has_ratings(self, row: list[Cell]) -> bool:
        return not all(is_empty(self._cell(row, name)) for name in RATINGS)

    def read(self, row: list[Cell], default_name: str) -> Part | CellError:
        name, maker = self._cell(row, "part"), self._cell(row, "maker")
        if isinstance(name, CellError):
            return CellError(
                name.code, name.reason or f"part is {name.code}. Correct the cell that it comes from."
            )
        name = (
            default_name if is_empty(name) else f"{name:.15g}" if type(name) is float else str(name).strip()
        )
        values = self._needed(row)
        if error := next((value for value in values.values() if isinstance(value, CellError)), None):
            return error
        details = self._details(row, name)
        sides = details.pop("size", {}) | {side: details.pop(side) for side in SIDES if side in details}
        sheet = self._sheet(Datasheet(**values), details, name)
        if isinstance(sheet, CellError):
            return sheet
        maker = maker.strip() if isinstance(maker, str) and not cells.is_unknown(maker) else ""
        return Part(name, sheet, maker, source=OWN_SOURCE, **sides)

    def unmerged(self, row: list[Cell], above: list[Cell], default_name: str) -> list[Cell]:
        """Fill the row's blank ratings from the row above, if they then agree with its other ratings.

        A spreadsheet passes a merged cell as blank in all but its first row. Ratings are shared only with
        their hot side and number of stages, so those are filled too. The row's own two ratings are the check.
        """
        blank = [name for name in RATINGS if is_empty(self._cell(row, name))]
        if not 1 <= len(blank) <= 2:
            return row
        filled = list(row)
        for name in (*blank, "t_rated", "stages"):
            if name in self._headings and is_empty(self._cell(row, name)):
                filled[self._headings[name].position] = self._cell(above, name)
        part, upper = self.read(filled, default_name), self.read(above, default_name)
        if isinstance(part, CellError) or isinstance(upper, CellError):
            return row
        if part.sheet.t_rated != upper.sheet.t_rated or datasheet.doubts(part.sheet):
            return row
        for name in blank:
            self.doubts.setdefault(
                name,
                f"{part.name}: {name} is blank. Each such {name} is taken from the part before it, as if the "
                "cells were merged. If they are not, fill them in.",
            )
        return filled

    def _cell(self, row: list[Cell], name: str) -> Cell:
        return row[self._headings[name].position] if name in self._headings else None

    def _value(self, name: str, cell: Cell) -> Any:
        unit = self._headings[name].unit if name in self._headings else ""
        return (
            cells.read_size(cell, unit, self._size_order) if name == "size" else cells.read(name, cell, unit)
        )

    def _needed(self, row: list[Cell]) -> dict[str, Any]:
        split = {name: hot_sides.split_cell(self._cell(row, name)) for name in RATINGS}
        values = {name: self._value(name, cell) for name, (cell, _) in split.items()}
        stated = hot_sides.agreed([side for _, side in split.values() if side], "row")
        own = self._cell(row, "t_rated")
        t_rated = stated or self._hot_side if cells.is_unknown(own) else self._value("t_rated", own)
        if stated and isinstance(t_rated, float) and t_rated != stated:
            t_rated = unreadable("Its ratings name another hot side than t_rated does. Correct one of them.")
        return values | {"t_rated": t_rated, "couples": self._value("couples", self._cell(row, "couples"))}

    def _details(self, row: list[Cell], part: str) -> dict[str, Any]:
        details = {}
        for name in filter(self._headings.__contains__, _DETAILS):
            cell = hot_sides.split_cell(self._cell(row, name))[0]
            value = None if cells.is_unknown(cell) else self._value(name, cell)
            if isinstance(value, CellError):
                self._ignore(name, part, value)
            elif value is not None:
                details[name] = value
        return details

    def _sheet(self, bare: Datasheet, details: dict[str, Any], part: str) -> Datasheet | CellError:
        """Add to the datasheet those details that do not contradict it."""
        if not isinstance(datasheet.fitted(whole := bare._replace(**details)), CellError):
            return whole
        sheet = bare._replace(stages=details.pop("stages", 1))
        if isinstance(error := datasheet.fitted(sheet), CellError):
            return error
        for name, value in details.items():
            if isinstance(error := datasheet.fitted(fuller := sheet._replace(**{name: value})), CellError):
                self._ignore(name, part, error)
            else:
                sheet = fuller
        return sheet

    def _ignore(self, name: str, part: str, error: CellError) -> None:
        self.doubts.setdefault(name, f"{part}: {error.reason} Each such {name} is ignored.")
