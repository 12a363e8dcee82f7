"""A formula that reads `module` as the row of its part."""

import re
from collections.abc import Sequence
from typing import Any

from teu_xl.cells import CellError
from teu_xl.functions.arguments.datasheet import FIELDS
from teu_xl.functions.arguments.kinds import Argument, is_empty
from teu_xl.functions.arguments.module import OWN_SOURCE
from teu_xl.functions.arguments.part_names import generic_part
from teu_xl.hosts.portable import part_rows
from teu_xl.hosts.portable.any_module import AnyPart
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.readers import RowReader, Rows
from teu_xl.hosts.portable.terms import (
    UNREADABLE,
    Term,
    array,
    call,
    every,
    function,
    joined,
    named,
    some,
    when,
)
from teu_xl.hosts.portable.typed_text import Names
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modules import catalogue

_UNKNOWN = (
    "module is not a part number as TEU.PARTS lists it. Copy it from there, or give the datasheet's row. "
    'For an estimate from a TEC1 or TES1 number, write it like "generic TEC1-12703".'
)
_GENERIC = re.compile(r"(?i)generic TE[CS]1-(?!000)[0-9]{3}(?!00)[0-9]{2}")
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
            is_name = when(
                call("ISTEXT", cell), call("ISNUMBER", self._place(cell)) | _is_generic(cell), False
            )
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
        unlisted = when(_is_generic(typed), _generic_row(typed), when(why, message(_UNKNOWN), UNREADABLE))
        return when(call("ISERROR", place), unlisted, row)

    def _knows(self, typed: str) -> bool:
        return self._names.find(typed.replace(",", ".")) is not None or bool(
            _GENERIC.fullmatch(typed.strip(" "))
        )

    def _number(self, number: Term, why: Term) -> Term:
        return self._unreadable(why)

    def _made(self, values: list[Term], why: Term) -> Term:
        cells = {field.name: value for field, value in zip(FIELDS, values, strict=True)}
        return part_rows.fitted(cells | {"source": OWN_SOURCE}, why)


def _test_generic(typed: Term) -> Term:
    """Tell whether text has the form of _GENERIC."""
    text = call("TRIM", typed)
    form = call("TEU._replaced", call("MID", text, 14, 9), array((digit, "0") for digit in "123456789"))
    return every(
        some(*(call("=", call("LEFT", text, 13), f"generic TE{series}1-") for series in "CS")),
        call("=", form, "00000"),
        call("<>", call("MID", text, 14, 3), "000"),
        call("<>", call("RIGHT", text, 2), "00"),
    )


def _read_generic(typed: Term) -> Term:
    number = call("UPPER", call("RIGHT", call("TRIM", typed), len("TEC1-12703")))
    couples, amps = (call("TEU._number", call("MID", number, *digits)) for digits in ((6, 3), (9, 2)))
    given: Any = joined("generic ", number), couples, amps
    return part_rows.of_part(generic_part(*given))


_is_generic, _generic_row = named("is_generic", 1, _test_generic), named("generic", 1, _read_generic)
