"""Formulas that read the `columns`, `limits` and `sort_by` of a table of parts."""

from collections.abc import Sequence
from typing import Any

from teu_xl.cells import Cell
from teu_xl.functions.arguments.part_table import LIMITED, LIMITED_KEY
from teu_xl.functions.job_parts import NEAREST
from teu_xl.hosts.portable.readers import ChoiceReader, Reader, Rows, WholeReader
from teu_xl.hosts.portable.terms import HUGE, Term, array, call, choose, first, function, lift, named, when


def _place(reader: ChoiceReader, key: str) -> int:
    return list(reader.argument.spellings).index(key) + 1


class SortKeyReader(WholeReader, ChoiceReader):
    """Reads `sort_by` as a place among the function's keys, so that one trace serves every key."""

    def is_record(self, cells: Term) -> Term:
        return lift(False)

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return lift(1), [call("INDEX", array([[_place(self, key) for key in self.meanings]]), 1, -value)]


class ColumnsReader(WholeReader, ChoiceReader):
    """Reads `columns` as a column of places among the function's keys."""

    def can_read(self, cell: Cell) -> bool:
        return super().can_read(cell) and self.argument.read(cell) != (NEAREST,)

    def _cell(self, cell: Term, why: Term) -> Term:
        code = named("read_column", 2, super()._cell)
        size = call("TEU._used_rows", cell) * call("COLUMNS", cell)

        def places(n: Term) -> Term:
            options = [
                array([_place(self, key)] for key in keys) if keys[1:] else _place(self, keys[0])
                for keys in self.meanings
            ]
            return choose(-code(call("TEU._nth", cell, n), False), options)

        total = call(
            "SUM",
            call("MAKEARRAY", size, 1, function(2, lambda n, _: code(call("TEU._nth", cell, n), False))),
        )
        cases = [
            (call("MIN", call("ROWS", cell), call("COLUMNS", cell)) > 1, self._unreadable(why)),
            (call("ISERROR", total), when(why, self._unreadable(why), total)),
        ]
        whole = first(cases, call("TEU._stacked", function(1, places), 1, size))
        return when(call("TEU._is_error", cell), code(cell, why), whole)


class LimitsReader(WholeReader):
    """Reads `limits` as a row with the largest value allowed for each of LIMITED."""

    _key, _numbers = ChoiceReader(LIMITED_KEY), {key: Reader(number) for key, number in LIMITED.items()}

    def can_read_range(self, rows: Rows) -> bool:
        def can_read_row(name: Cell, most: Cell) -> bool:
            number = self._numbers.get(str(LIMITED_KEY.read(name)))
            return self._key.can_read(name) and (number is None or number.can_read(most))

        return len(rows[0]) != 2 or all(can_read_row(*row) for row in rows)

    def _cell(self, cell: Term, why: Term) -> Term:
        filled = call("TEU._filled_rows", cell)

        def limit(row: Term) -> Term:
            code = self._key.read(call("INDEX", filled, row, 1), False)
            given = call("INDEX", filled, row, 2)
            most = choose(-code, [self._numbers[str(key)].read(given, False) for key in self._key.meanings])
            return when(call("ISERROR", most), array([[0, 0]]), call("HSTACK", -code, most))

        pairs = call("TEU._stacked", function(1, limit), 1, call("ROWS", filled))
        places = [self._key.meanings.index(key) + 1 for key in LIMITED]
        cases = [
            (call("TEU._last_filled", cell) == 0, self._encoded((), why)),
            (call("COLUMNS", cell) != 2, self._unreadable(why)),
            (call("MIN", pairs) == 0, self._unreadable(why)),
        ]
        whole = first(cases, call("HSTACK", *(call("TEU._least", pairs, place) for place in places)))
        return when(call("TEU._is_range", cell), whole, super()._cell(cell, why))

    def _number(self, number: Term, why: Term) -> Term:
        return when(number == 0, self._encoded((), why), self._unreadable(why))

    def _encoded(self, value: Any, why: Term) -> Term:
        return array([[HUGE] * len(LIMITED)]) if value == () else super()._encoded(value, why)
