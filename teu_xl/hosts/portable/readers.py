"""For each kind of argument, a formula that reads its cell, and the stand-ins that the function is traced with."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any, cast

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments.kinds import Argument, Choice, Number, Stages
from teu_xl.functions.core.cooler_keys import StagedWhat
from teu_xl.hosts.portable import typed_text
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.terms import (
    FALSE,
    UNREADABLE,
    Code,
    Term,
    branches,
    call,
    first,
    lift,
    named,
    table,
    when,
)
from teu_xl.hosts.portable.typed_text import Names
from teu_xl.model.cascades import MOST_STAGES

Rows = list[list[Cell]]
_GAUGES = [form.format(gauge) for gauge in range(1, 51) for form in ("{} AWG", "{}AWG", "AWG {}")]


def is_error(value: Term) -> Term:
    """Test for an error. Unlike ISERROR, this gives one answer for a whole array."""
    return call("TEU._is_error", value)


class Reader:
    """Reads a number, by tracing the argument's own checks. A blank that has no default is read as empty text."""

    def __init__(self, argument: Argument) -> None:
        self.argument = argument

    @cached_property
    def read(self) -> Callable[..., Term]:
        """`read(cell, why)` gives the value. For a bad cell it gives an error, or its reason if `why` is true."""
        return named(
            f"read_{self.argument.name}" if self.argument.name.isidentifier() else "read", 2, self._cell
        )

    def is_record(self, cells: Term) -> Term:
        """Tell whether this is a range that means one thing as a whole."""
        return FALSE

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        """Return the number of the variant that applies, from 1, and a stand-in to trace each variant with."""
        if self.argument.optional and self.argument.default is None:
            return when(call("ISTEXT", value), 1, 2), [None, value]
        return lift(1), [value]

    def variant(self, value: Hashable) -> int:
        """Return the place among the variants, from 0, of a value that the add-in has read."""
        return int(self.argument.optional and self.argument.default is None and value is not None)

    def can_read(self, cell: Cell) -> bool:
        """Tell whether the formula reads this cell as the add-in does, or refuses it as the add-in does."""
        if not isinstance(cell, str) or not cell.strip(" "):
            return True
        read = self.argument.read(cell)
        return self._knows(cell) or (isinstance(read, CellError) and read.code == UNREADABLE.value)

    def can_read_range(self, rows: Rows) -> bool:
        return all(self.can_read(cell) for row in rows for cell in row)

    def left_out(self, rows: Rows) -> list[str]:
        """Return the names of the parts in a range that the add-in uses, and that the formula leaves out."""
        return []

    def _cell(self, cell: Term, why: Term) -> Term:
        name = self.argument.name
        cases = [
            (call("ISNUMBER", cell), self._number(cell, why)),
            (
                call("ISERROR", cell),
                when(why, message(f"{name} is an error. Correct the cell that it comes from."), cell),
            ),
            (call("TEU._is_blank", cell), self._encoded(self.argument.read(None), why)),
            (call("ISTEXT", cell), self._text(cell, why)),
        ]
        return first(cases, self._unreadable(why))

    def _number(self, number: Term, why: Term) -> Term:
        zero = self._encoded(self.argument.read(0.0), why)
        return when(
            call("=", call("SIGN", number), 0), zero, self._traced(self.argument.read_number, number, why)
        )

    def _traced(self, read: Callable[[Any], Hashable], number: Term, why: Term) -> Term:
        return branches(lambda: self._encoded(read(number), why))

    def _text(self, typed: Term, why: Term) -> Term:
        kind = self._quantity
        if kind is None:
            return self._unreadable(why)
        number, has_unit = typed_text.read_quantity(typed, kind.measure)
        value = self._number(number, why)
        if type(kind).read_converted is not Number.read_converted:
            value = when(has_unit, self._traced(kind.read_converted, number, why), value)
        return when(call("ISERROR", number), self._unreadable(why), value)

    def _knows(self, typed: str) -> bool:
        return self._quantity is not None and typed_text.can_read_quantity(typed, self._quantity.measure)

    @property
    def _quantity(self) -> Number | None:
        """The argument that reads a number from text. A kind with its own way of doing so needs its own reader."""
        kind = self.argument
        return kind if isinstance(kind, Number) and type(kind).read_text is Number.read_text else None

    def _unreadable(self, why: Term) -> Term:
        return when(why, message(f"{self.argument.name} cannot be read. {self.argument.help}"), UNREADABLE)

    def _encoded(self, value: Any, why: Term) -> Term:
        if isinstance(value, CellError):
            return when(why, message(value.reason), Code(value.code))
        return lift("" if value is None or (isinstance(value, float) and value != value) else value)


class DiameterReader(Reader):
    """Reads a diameter, or a wire gauge."""

    argument: Number

    @cached_property
    def _gauges(self) -> Term:
        return table((gauge, cast(float, self.argument.read(gauge))) for gauge in _GAUGES)

    @property
    def _quantity(self) -> Number:
        return self.argument

    def _text(self, typed: Term, why: Term) -> Term:
        return call(
            "IFERROR",
            call("INDEX", self._gauges, typed_text.row_of(typed, self._gauges), 2),
            super()._text(typed, why),
        )

    def _knows(self, typed: str) -> bool:
        return typed.upper() in _GAUGES or super()._knows(typed)


class StagesReader(Reader):
    def __init__(self, argument: Stages) -> None:
        super().__init__(argument)
        self._counts = range(1, int(argument.most) + 1)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return value, self._counts

    def variant(self, value: Any) -> int:
        return self._counts.index(value)


class ChoiceReader(Reader):
    """A name that stands for a number is read as that number, and any other as minus its place in `meanings`."""

    argument: Choice

    def __init__(self, argument: Choice) -> None:
        super().__init__(argument)
        names = [*argument.spellings, *argument.names]
        if isinstance(argument, StagedWhat):
            names += [
                f"{name}{stage}" for name in (*argument.names, "t") for stage in range(1, MOST_STAGES + 1)
            ]
        read = {name: argument.read(name) for name in names}
        known = {name: value for name, value in read.items() if not isinstance(value, CellError)}
        self.meanings: list[Any] = [
            value for value in dict.fromkeys(known.values()) if not isinstance(value, float)
        ]
        self._names = Names({name: self._encoded(value, FALSE).value for name, value in known.items()})

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        if not self.meanings:
            return super().variants(value)
        return when(call("<", value, 0), -value, len(self.meanings) + 1), [
            *self.meanings,
            *[value] * bool(self.argument.number),
        ]

    def variant(self, value: Hashable) -> int:
        return self.meanings.index(value) if value in self.meanings else len(self.meanings)

    @property
    def _quantity(self) -> Number | None:
        return self.argument.number

    def _text(self, typed: Term, why: Term) -> Term:
        return call("IFERROR", self._names.number(typed), super()._text(typed, why))

    def _knows(self, typed: str) -> bool:
        return self._names.find(typed) is not None or super()._knows(typed)

    def _encoded(self, value: Any, why: Term) -> Term:
        if not isinstance(value, Term | float | CellError) and value in self.meanings:
            return lift(-1 - self.meanings.index(value))
        return super()._encoded(value, why)


class WholeReader(Reader):
    """Reads a range that means one thing as a whole, and needs only one trace."""

    def is_record(self, cells: Term) -> Term:
        return call("TEU._is_range", cells)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return lift(1), [value]

    def variant(self, value: Hashable) -> int:
        return 0


class RowReader(WholeReader):
    """Reads a range that is one row, or one column, of fields."""

    def __init__(self, argument: Argument, fields: Sequence[Argument]) -> None:
        super().__init__(argument)
        self._fields = [Reader(field) for field in fields]

    def can_read_range(self, rows: Rows) -> bool:
        return all(map(Reader.can_read, self._fields, (cell for row in rows for cell in row)))

    def _cell(self, cell: Term, why: Term) -> Term:
        given = call("TEU._last_filled", cell)
        misshapen = (given > len(self._fields)) | (call("MIN", call("ROWS", cell), call("COLUMNS", cell)) > 1)
        cells = [call("TEU._nth", cell, place) for place in range(1, len(self._fields) + 1)]
        values = [field.read(each, False) for field, each in zip(self._fields, cells, strict=True)]
        cases = [
            (given == 0, self._encoded(self.argument.read(None), why)),
            (misshapen, self._unreadable(why)),
        ]
        for field, each, value in zip(self._fields, cells, values, strict=True):
            cases.append((call("ISERROR", value), when(why, field.read(each, True), value)))
        return when(
            call("TEU._is_range", cell), first(cases, self._made(values, why)), super()._cell(cell, why)
        )

    def _made(self, values: list[Term], why: Term) -> Term:
        return call("HSTACK", *values)
