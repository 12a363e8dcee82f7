"""Formulas that read `material` and the grades. A material is read as its table of properties."""

import re
from collections.abc import Sequence
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import material, units
from teu_xl.functions.arguments.kinds import Argument, is_empty
from teu_xl.hosts.portable import typed_text
from teu_xl.hosts.portable.readers import Reader, Rows, is_error
from teu_xl.hosts.portable.stand_ins import TableMaterial, graded_rows, material_rows
from teu_xl.hosts.portable.terms import (
    FALSE,
    NAN,
    UNREADABLE,
    Term,
    call,
    choose,
    every,
    first,
    function,
    lift,
    named,
    when,
)
from teu_xl.hosts.portable.typed_text import Names
from teu_xl.model import materials

_NAMES = Names({name: place for place, name in enumerate(materials.NAMES, 1)})
_FIELDS = [Reader(field) for field in material.FIELDS]
_TITLES = Names(
    {
        title: place
        for place, (name, others) in enumerate(material.COLUMNS.items(), 1)
        for title in (name, *others)
    }
)


class GradeReader(Reader):
    def _text(self, typed: Term, why: Term) -> Term:
        plain = call("TEU._plain", typed)
        bare = call("MID", plain, when(call("=", call("LEFT", plain, 1), "z"), 2, 1), 999)
        number, _ = typed_text.read_quantity(bare, units.MERIT)
        return when(call("ISERROR", number), self._unreadable(why), self._number(number, why))

    def _knows(self, typed: str) -> bool:
        return typed_text.can_read_quantity(re.sub(r"^ *[zZ](?=[0-9])", "", typed), units.MERIT)


class MaterialReader(GradeReader):
    def __init__(self, argument: Argument) -> None:
        super().__init__(argument)
        self._single = named("read_name_or_z", 2, super()._cell)

    def is_record(self, cells: Term) -> Term:
        """Only a range of nothing but names and grades is a list, so that no constant can pass for a Z."""
        refused = function(1, lambda cell: when(is_error(self._single(cell, FALSE)), 1, 0))
        return when(call("TEU._is_range", cells), call(">", call("TEU._total", cells, refused), 0), False)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return lift(1), [TableMaterial(value)]

    def can_read_range(self, rows: Rows) -> bool:
        cells = [cell for row in rows for cell in row]
        record = self.argument.read_record(rows)
        if record is None:
            return all(
                self.can_read(cell) and not isinstance(self.argument.read(cell), CellError) for cell in cells
            )
        if isinstance(record, CellError):
            return True
        filled = [row for row in rows if not all(map(is_empty, row))]
        body = [cells] if len(cells) == 3 else filled[_is_header(filled[0]) :]
        return all(
            len(row) in (3, 4) and (len(row) == 4 or len(cells) == 3) and _are_fields(row) for row in body
        )

    def _cell(self, cell: Term, why: Term) -> Term:
        record = named("read_table", 1, _record)(cell)
        whole = when(every(why, is_error(record)), self._unreadable(why), record)
        return when(call("TEU._is_range", cell), whole, self._single(cell, why))

    def _text(self, typed: Term, why: Term) -> Term:
        place = _NAMES.number(typed)
        by_name = choose(place, [material_rows(name) for name in materials.NAMES])
        return when(call("ISERROR", place), super()._text(typed, why), by_name)

    def _knows(self, typed: str) -> bool:
        return _NAMES.find(typed) is not None or super()._knows(typed)

    def _encoded(self, value: Any, why: Term) -> Term:
        if isinstance(value, materials.Material):
            return material_rows(next(name for name in materials.NAMES if materials.named(name) is value))
        return graded_rows(value) if isinstance(value, Term) else super()._encoded(value, why)


def _record(cells: Term) -> Term:
    """Read three constants, or rows of T, e, σ and z, which may have a header in that order."""

    def constant(_: Term, column: Term) -> Term:
        return choose(
            column,
            [300, *(field.read(call("TEU._nth", cells, n), False) for n, field in enumerate(_FIELDS[1:], 1))],
        )

    filled = call("TEU._filled_rows", cells)
    titled = every(*(_TITLES.number(call("INDEX", filled, 1, n)) == n for n in range(1, 5)))
    skipped = when(titled, 1, 0)

    def entry(row: Term, column: Term) -> Term:
        return choose(
            column, [field.read(call("INDEX", filled, row + skipped, column), False) for field in _FIELDS]
        )

    rows = first(
        [
            (
                call("ROWS", cells) * call("COLUMNS", cells) == 3,
                call("MAKEARRAY", 1, 4, function(2, constant)),
            ),
            (
                call("COLUMNS", cells) == 4,
                call("MAKEARRAY", call("ROWS", filled) - skipped, 4, function(2, entry)),
            ),
        ],
        UNREADABLE,
    )
    total, distinct = call("SUM", rows), call("ROWS", call("UNIQUE", call("INDEX", rows, 0, 1)))
    return first([(call("ISERROR", total), total), (distinct < call("ROWS", rows), NAN)], call("SORT", rows))


def _is_header(row: list[Cell]) -> bool:
    return [isinstance(cell, str) and _TITLES.find(cell) for cell in row] == [1, 2, 3, 4]


def _are_fields(row: list[Cell]) -> bool:
    fields = zip(_FIELDS[-len(row) :], row, strict=True)
    return all(
        field.can_read(cell) and isinstance(field.argument.read(cell), float) for field, cell in fields
    )
