"""Reading which columns a list of parts should have, and the limits that its parts must meet."""

import math
from collections.abc import Hashable

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.kinds import Choice, Number, TableArgument, Temperature, is_empty, unreadable
from teu_xl.functions.core.keys import ALL
from teu_xl.functions.core.part_table import KEYS, MORE_IS_BETTER, WORDS

STANDARD = (
    *("part", "maker", "stages", "width", "length", "height"),
    *("current", "voltage", "power", "i_share", "t_hot", "life_years"),
)
_SPELLINGS = {name: key.spellings for name, key in KEYS.items()}
_MEASURES = {
    measure.unit: measure
    for measure in (units.RATIO, units.LENGTH, units.CURRENT, units.VOLTAGE, units.POWER, units.RATE)
}
LIMITED: dict[str, Number] = {
    name: Temperature(name, "", coldest_bare=250, optional=True, default=math.inf)
    if key.unit == "K"
    else Number(name, "", _MEASURES.get(key.unit, units.COUNT), optional=True, default=math.inf)
    for name, key in KEYS.items()
    if name not in WORDS + MORE_IS_BETTER
}


class Columns(Choice):
    """Reads as a tuple of keys."""

    def read_text(self, cell: str) -> Hashable:
        key = super().read_text(cell)
        return STANDARD if key == ALL else (key,)

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        if min(len(rows), len(rows[0])) > 1:
            return unreadable(f"{self.name} is a {len(rows)}×{len(rows[0])} range. Give one row of keys.")
        wanted: tuple[str, ...] = ()
        for keys in (self.read(cell) for row in rows for cell in row):
            if not isinstance(keys, tuple):
                return keys
            wanted += keys
        return wanted


class Limits(TableArgument):
    """Reads as pairs of a key and its upper limit. A row with a blank limit sets none."""

    def not_a_table(self) -> CellError:
        return unreadable(f"{self.name} must have two columns. {self.help}")

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        filled = tables.filled_rows(rows)
        if filled and len(rows[0]) != 2:
            return self.not_a_table()
        limits: dict[str, float] = {}
        for number, (name, most) in filled:
            key = LIMITED_KEY.read(None if is_empty(name) else name)
            if SORT_BY.read(name) in MORE_IS_BETTER and not is_empty(name):
                key = unreadable(f"A limit is a maximum, so {name} cannot have one. Give it as sort_by.")
            value = LIMITED[key].read(most) if isinstance(key, str) else key
            if isinstance(value, CellError):
                return tables.in_row(value, self.name, number)
            if isinstance(key, str) and isinstance(value, float) and value < limits.get(key, math.inf):
                limits[key] = value
        return tuple(limits.items())


LIMITED_KEY = Choice("The key", "what the limit is on.", {name: _SPELLINGS[name] for name in LIMITED})
COLUMNS = Columns(
    "columns",
    'A key or a row of keys, such as {"part","power","life_years"}; or "all" for a standard set.',
    _SPELLINGS | {ALL: ()},
)
LIMITS = Limits(
    "limits",
    'Rows of a key and its upper limit, such as {"width",12;"voltage",5}. size is the longer side, in mm.',
    optional=True,
    default=(),
)
SORT_BY = Choice(
    "sort_by",
    "The key to sort by, with the best value first. Default life.",
    _SPELLINGS,
    optional=True,
    default="life",
)
