"""Reading `layers`: a table of stacked modules and their supplies."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.heat_sink import COUNT
from teu_xl.functions.arguments.kinds import Number, TableArgument, is_empty, out_of_range, unreadable
from teu_xl.functions.arguments.module import Chosen, ModuleArgument
from teu_xl.functions.arguments.tables import Heading
from teu_xl.model.arrays import floats
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modules.layers import Layer

_FIELDS = (
    ModuleArgument("part", 'a part number such as "TEC1-12706".'),
    Number("voltage", "the voltage on each module, in V.", units.VOLTAGE, signed=True, optional=True),
    Number("current", "the current in each module, in A.", units.CURRENT, signed=True, optional=True),
    COUNT,
    Number(
        "r_joint",
        "the thermal resistance on the layer's cold side, in K/W.",
        units.THERMAL_RESISTANCE,
        zero=True,
        optional=True,
        default=0.0,
    ),
)
_SPELLINGS = {
    "part": ("module", "part number"),
    "voltage": ("V", "U", "volts"),
    "current": ("I", "amps"),
    "count": ("modules", "quantity", "qty"),
    "r_joint": ("joint", "r_cold"),
}
_LABELS = {"layer": ("stage", "name", "note", "notes", "no", "#")}
_HEADER = "Give a header row that names part, voltage or current, and optionally count and r_joint."


@dataclass(frozen=True, eq=False)
class StackedParts:
    """The layers from the coldest, and the part that each is made of."""

    parts: tuple[Chosen, ...]
    layers: tuple[Layer, ...]


class LayersArgument(TableArgument):
    """Every filled row must be a layer. If a half-filled one were skipped as a note, the stack would be another."""

    def not_a_table(self) -> CellError:
        return unreadable(f"{self.name} does not start with the header that it needs. {_HEADER}")

    def read_record(self, rows: list[list[Cell]]) -> Hashable:
        if not (filled := tables.filled_rows(rows)):
            return self.read(None)
        (_, titles), *body = filled
        headings = self._headings(titles)
        if isinstance(headings, CellError):
            return headings
        if not 1 <= len(body) <= MOST_STAGES:
            return out_of_range(
                f"{self.name} has {len(body)} rows below its header. Give 1 to {MOST_STAGES}, the coldest first."
            )
        found = []
        for number, row in body:
            layer = _read_layer(row, headings)
            if isinstance(layer, CellError):
                return tables.in_row(layer, self.name, number)
            found.append(layer)
        return StackedParts(*zip(*found, strict=True))

    def _headings(self, titles: list[Cell]) -> dict[str, Heading] | CellError:
        header = tables.read_header(titles, _SPELLINGS | _LABELS)
        if "part" not in header or not header.keys() & {"voltage", "current"}:
            return self.not_a_table()
        known = {heading.position for headings in header.values() for heading in headings}
        for position, title in enumerate(titles):
            # A misspelt optional column would otherwise be left out in silence.
            if position not in known and not is_empty(title):
                return unreadable(f"{self.name} has an unknown column, {units.quoted(str(title))}. {_HEADER}")
        for name in _SPELLINGS:
            if len(header.get(name, ())) > 1:
                return unreadable(f"{self.name} has two columns for {name}. Keep one of them.")
        return {name: headings[0] for name, headings in header.items()}


def _read_layer(row: list[Cell], headings: dict[str, Heading]) -> tuple[Chosen, Layer] | CellError:
    values: list[Any] = [
        tables.read_field(field, row, headings[field.name]) if field.name in headings else field.default
        for field in _FIELDS
    ]
    if error := next((value for value in values if isinstance(value, CellError)), None):
        return error
    part, voltage, current, count, r_joint = values
    if (voltage is None) == (current is None):
        state = "blank" if voltage is None else "filled in"
        return unreadable(f"voltage and current are both {state}. Give one of them.")
    layer = Layer(part.model, modules=floats(count), r_joint=floats(r_joint))
    return part, layer._replace(current=floats(current)) if voltage is None else layer._replace(
        voltage=floats(voltage)
    )


LAYERS = LayersArgument(
    "layers",
    "A header row that names part, voltage or current (for each module), and optionally count and r_joint "
    "(K/W on that layer's cold side). Then a row for each layer, the coldest first.",
)
