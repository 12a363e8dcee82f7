"""Formulas that read and sum the rows and lists that the life functions take."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from teu_xl.functions.arguments.logs import LogColumn
from teu_xl.functions.arguments.wear_out import WearOut
from teu_xl.functions.life_prediction import check_temperature_profile
from teu_xl.hosts.portable.readers import Reader, RowReader, Rows, WholeReader, is_error
from teu_xl.hosts.portable.recording import Recorder
from teu_xl.hosts.portable.terms import UNREADABLE, Term, array, call, function, lift, when
from teu_xl.hosts.portable.typed_text import MIXED_MARKS, mixes_marks
from teu_xl.model.reliability import lifetime as life


class WearOutReader(RowReader):
    argument: WearOut

    def __init__(self, argument: WearOut) -> None:
        super().__init__(argument, argument.fields)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        kind: Any = type(self.argument.default)
        return lift(1), [kind._make(call("INDEX", value, 1, n + 1) for n in range(len(kind._fields)))]

    def _made(self, values: list[Term], why: Term) -> Term:
        return call("HSTACK", *self.argument.make(*values))

    def _number(self, number: Term, why: Term) -> Term:
        return when(number == 0, self._encoded(self.argument.default, why), self._unreadable(why))

    def _encoded(self, value: Any, why: Term) -> Term:
        if isinstance(value, tuple):
            return array([[float(each) for each in value]])
        return super()._encoded(value, why)


class Column:
    """The cells of a row or a column, or one cell that holds for every row."""

    def __init__(self, cells: Term, entry: Reader) -> None:
        self.cells, self._entry = cells, entry
        self.size = call("ROWS", cells) * call("COLUMNS", cells)
        self.used = call("TEU._used_rows", cells) * call("COLUMNS", cells)

    def cell(self, row: Term) -> Term:
        return call("TEU._at", self.cells, row, row)

    def value(self, row: Term) -> Term:
        return self._entry.read(self.cell(row), False)


class ColumnReader(WholeReader):
    """Passes the cells on, since they mean something only beside those of another column. Headings are not read."""

    def __init__(self, argument: LogColumn) -> None:
        super().__init__(argument)
        self._entry = Reader(argument.entry)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return lift(1), [Column(value, self._entry)]

    def can_read_range(self, rows: Rows) -> bool:
        cells = [cell for row in rows for cell in row]
        texts = [cell for cell in cells if isinstance(cell, str) and cell.strip(" ")]
        return all(map(self._knows, texts)) and not (
            mixes_marks(texts) or any(cell is False for cell in cells)
        )

    def _knows(self, typed: str) -> bool:
        return self._entry._knows(typed)

    def _cell(self, cell: Term, why: Term) -> Term:
        is_line = call("MIN", call("ROWS", cell), call("COLUMNS", cell)) == 1
        single = when(is_error(self._entry.read(cell, False)), self._entry.read(cell, why), cell)
        return when(call("TEU._is_range", cell), when(is_line, cell, self._unreadable(why)), single)


def ageing_temperature(checks: Recorder, t_faces: Column, shares: Column, energy: Any) -> Any:
    rows = call("TEU._fit", t_faces.size, shares.size)
    used = when(call("ISERROR", rows), rows, call("MAX", t_faces.used, shares.used))

    def over_rows(total: str, each: Callable[[Any, Any], Any]) -> Any:
        def of_row(row: Term, _: Term) -> Term:
            no_face, no_share = (call("TEU._is_empty", column.cell(row)) for column in (t_faces, shares))
            unused = when(t_faces.size < rows, no_share, no_face & (no_share | (shares.size < rows)))
            return when(unused, 0, each(t_faces.value(row), shares.value(row)))

        return call(total, call("MAKEARRAY", used, 1, function(2, of_row)))

    known = life.AGEING.temperature
    ageing = over_rows("SUM", lambda t_face, share: share * life.acceleration(t_face, known, energy))
    checks.pass_on(ageing, "t_faces and shares cannot be read. Give a number in each row, and no headings.")
    mixed = call("TEU._mixes_marks", shares.cells, t_faces.cells)
    checks.pass_on(when(mixed, UNREADABLE, 0), f"shares {MIXED_MARKS}")
    time = over_rows("SUM", lambda _, share: share)
    fractions = over_rows("SUM", lambda _, share: when(share < 1, share, 0))
    check_temperature_profile(
        checks, time, fractions, over_rows("MAX", lambda t_face, share: np.sign(share) * t_face)
    )
    return life.temperature_for_acceleration(ageing / time, known, energy)
