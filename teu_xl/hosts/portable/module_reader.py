"""A formula that reads `module` as the row of its part."""

from collections.abc import Sequence
from typing import Any

from teu_xl.cells import CellError
from teu_xl.functions.arguments.datasheet import FIELDS
from teu_xl.functions.arguments.kinds import Argument, is_empty
from teu_xl.functions.arguments.module import OWN_SOURCE
from teu_xl.hosts.portable import part_rows
from teu_xl.hosts.portable.any_module import AnyPart
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.readers import RowReader, Rows
from teu_xl.hosts.portable.terms import UNREADABLE, Term, call, function, named, when
from teu_xl.hosts.portable.typed_text import Names
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modules import catalogue

_UNKNOWN = (
    "module is not a part number as TEU.PARTS lists it. Copy it from there, or give the datasheet's row. "
    'A generic number such as "generic TEC1-12703" needs the add-in.'
)
_STAGES = [field.name for field in FIELDS].index("stages")


class ModuleReader(RowReader):
    def __init__(self, argument: Argument) -> None:
        super().__init__(argument, FIELDS)
        places = part_rows.listed().places
        self._names = Names({name: places[name] for name in catalogue.parts()}, as_they_are=places)
        self._place = named(
            "part_place", 1, lambda typed: self._names.number(call("SUBSTITUTE", typed, ",", "."))
        )

    def is_record(self, cells: Term) -> Term:
        """A range is a list of parts if at least half its filled cells are part numbers, and otherwise a datasheet."""

        def weight(cell: Term) -> Term:
            is_name = when(call("ISTEXT", cell), call("ISNUMBER", self._place(cell)), False)
            return when(call("ISERROR", cell), 0, when(call("TEU._is_empty", cell), 0, when(is_name, 1, -1)))

        return when(
            call("TEU._is_range", cells),
            call("<", call("TEU._total", cells, function(1, weight)), 0),
            False,
        )

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return part_rows.field(value, "stages"), [
            AnyPart(value, stages) for stages in range(1, MOST_STAGES + 1)
        ]

    def variant(self, value: Any) -> int:
        return int(value.model.stages) - 1

    def can_read_range(self, rows: Rows) -> bool:
        cells = [cell for row in rows for cell in row]
        filled = [cell for cell in cells if not is_empty(cell) and not isinstance(cell, CellError)]
        if 2 * sum(isinstance(cell, str) and self._knows(cell) for cell in filled) >= len(filled):
            return bool(filled) and all(map(self.can_read, cells))
        stages = FIELDS[_STAGES].read(cells[_STAGES] if len(cells) > _STAGES else None)
        is_cascade = stages in range(2, MOST_STAGES + 1)
        return not is_cascade and super().can_read_range(rows) and self.argument.read_record(rows) is not None

    def _text(self, typed: Term, why: Term) -> Term:
        place = self._place(typed)
        row = call("INDEX", part_rows.listed().table, place, 0)
        return when(call("ISERROR", place), when(why, message(_UNKNOWN), UNREADABLE), row)

    def _knows(self, typed: str) -> bool:
        return self._names.find(typed.replace(",", ".")) is not None

    def _number(self, number: Term, why: Term) -> Term:
        return self._unreadable(why)

    def _made(self, values: list[Term], why: Term) -> Term:
        cells = {field.name: value for field, value in zip(FIELDS, values, strict=True)}
        return part_rows.fitted(cells | {"source": OWN_SOURCE}, why)
