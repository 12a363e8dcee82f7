"""Reading one cell of a catalogue: a rating, a dash for an unknown value, or a size such as "40x40x3.8"."""

import math
import re
from collections.abc import Hashable

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import printed_values, tables, units
from teu_xl.functions.arguments.catalogue.titles import RATINGS, SIDE_LETTERS
from teu_xl.functions.arguments.datasheet import FIELDS, SIDES
from teu_xl.functions.arguments.kinds import Number, is_empty, unreadable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.arguments.units import quoted

_PLACEHOLDER = r"(?i)[-–—?*]+|n/?a|n\.a\.|tbd|none|unknown|нет"
_SIDE = rf'(?i)({printed_values.NUMBER}) ?((?![LWH]$)[^\W\d_xх]+|"|)(?: ?([LWH]))?'


def _metric(text: str) -> str:
    """Prefer the millimetres in a size that is given twice, such as 0.157" (4.00mm)."""
    text = printed_values.nominal(text)
    match = re.search(r"\(([^()]*[0-9] ?mm[^()]*)\)", text[: units.LONGEST_TEXT])
    return match[1] if match else text


COLUMNS = {field.name: field for field in FIELDS} | {
    side: Number(side, "in mm.", units.LENGTH, optional=True, default=math.nan, tidy=_metric)
    for side in SIDES
}


def is_unknown(cell: Cell) -> bool:
    """Return whether the cell is empty, or holds a placeholder such as a dash or "n/a"."""
    return is_empty(cell) or (isinstance(cell, str) and bool(re.fullmatch(_PLACEHOLDER, cell.strip())))


def read(name: str, cell: Cell, unit: str) -> Hashable:
    """Return the value of a cell in the column of that name and unit, or its error."""
    cell = None if name not in RATINGS and is_unknown(cell) else cell
    return tables.read_field(COLUMNS[name], [cell], Heading(0, unit))


def read_size(cell: Cell, unit: str, order: str) -> dict[str, Hashable] | CellError:
    """Return the sides in a cell such as "40x40x3.8", by name.

    They come in the `order` of the column's title, such as "HWL", unless the cell marks them W, L and H.
    """
    text = re.sub(r"(?i)^(?:square|rectangular)\W*", "", _metric(str(cell)))
    found = [re.fullmatch(_SIDE, side.strip()) for side in re.split("[xX×хХ*]", text)]
    sides = [match.groups("") for match in found if match]
    if len(sides) != len(found) or len(sides) not in (2, 3):
        return unreadable(f"size is {quoted(text)}. Write it like 40x40x3.8.")
    letters = "".join(mark.upper() for *_, mark in sides)
    if set(letters) != set(SIDE_LETTERS[: len(sides)]):
        letters = order if len(sides) == 3 else order.replace("H", "")
    unit = next((own for _, own, _ in reversed(sides) if own), unit)
    names = [SIDES[SIDE_LETTERS.index(letter)] for letter in letters]
    values = {
        name: read(name, number, own or unit) for name, (number, own, _) in zip(names, sides, strict=True)
    }
    return next((value for value in values.values() if isinstance(value, CellError)), values)
