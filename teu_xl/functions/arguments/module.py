"""Reading `module`: a part number or a datasheet row."""

from collections.abc import Hashable
from functools import lru_cache

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import datasheet, part_names, printed_values, units
from teu_xl.functions.arguments.datasheet import FIELDS, ROW
from teu_xl.functions.arguments.kinds import Argument, is_empty, unreadable
from teu_xl.model.modules.catalogue import Part
from teu_xl.model.modules.module import Module

OWN_SOURCE = "your datasheet"


class Chosen:
    """The value of a `module` argument: the part and its fitted model."""

    def __init__(self, part: Part, model: Module) -> None:
        self.part, self.model = part, model

    @property
    def doubts(self) -> list[str]:
        """The cautions about the part's name and its datasheet."""
        return [*self.part.doubts, *datasheet.doubts(self.part.sheet)]


@lru_cache(maxsize=1024)
def chosen(part: Part) -> Chosen:
    return Chosen(part, Module(*part.sheet))


class ModuleArgument(Argument):
    def read_number(self, number: float) -> Hashable:
        return unreadable(f"{self.name} is {number:g}. Give a part number in quotes, or a row {ROW}.")

    def read_text(self, cell: str) -> Hashable:
        return chosen(part_names.find(cell))

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        cells = [cell for row in rows for cell in row]
        if all(map(is_empty, cells)):
            return self.read(None)
        filled = [cell for cell in cells if not is_empty(cell) and not isinstance(cell, CellError)]
        if 2 * sum(map(_is_quantity, filled)) <= len(filled):
            return None
        while is_empty(cells[-1]):
            cells.pop()
        if min(len(rows), len(rows[0])) > 1 or len(cells) > len(FIELDS):
            return unreadable(f"{self.name} is a {len(rows)}×{len(rows[0])} range. Give one row {ROW}.")
        sheet = datasheet.read_datasheet(cells)
        return sheet if isinstance(sheet, CellError) else chosen(Part("", sheet, source=OWN_SOURCE))


def _is_quantity(cell: Cell) -> bool:
    """Tell a rating from a part number that starts with a digit, such as 2 CP 040 065-31-17."""
    if not isinstance(cell, str):
        return isinstance(cell, float)
    try:
        number_and_unit = units.split_number(printed_values.midpoint(cell))
    except units.Unreadable:
        return False
    return number_and_unit is not None and not any(map(str.isdigit, number_and_unit[1]))


MODULE = ModuleArgument(
    "module",
    f'A part number such as "TEC1-12706", or a datasheet as a row {ROW}, in A, V, W, K and Ω. '
    "The defaults are 300 K, one stage and 80 °C.",
)
