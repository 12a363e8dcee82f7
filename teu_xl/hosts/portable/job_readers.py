"""Formulas that read the `cases` and `settings` of a job.

They take a plain table alone. A title that they do not know is refused, since the add-in might know it.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import job_cases, tables
from teu_xl.functions.arguments.job_cases import AMBIENT, LOAD, OFF, SETPOINT, SHARE
from teu_xl.functions.arguments.job_settings import ARGUMENTS, TITLES, SettingsTable
from teu_xl.functions.arguments.kinds import Choice, is_blank
from teu_xl.functions.messages.temperatures import span
from teu_xl.hosts.portable.any_cases import COLUMNS
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.part_rows import number_or_nan
from teu_xl.hosts.portable.readers import ChoiceReader, Reader, Rows, WholeReader, is_error
from teu_xl.hosts.portable.terms import (
    HUGE,
    NAN,
    NOT_LIVE,
    UNREADABLE,
    Term,
    call,
    choose,
    every,
    first,
    function,
    joined,
    named,
    some,
    table,
    when,
)
from teu_xl.hosts.portable.typed_text import MIXED_MARKS, Names, mixes_marks, row_of
from teu_xl.model.modules.module import T_MAX, T_MIN

MOST_CASES = 24
_NUMBERS = {argument.name: Reader(argument) for argument in (LOAD, SETPOINT, AMBIENT, SHARE)}
_NEEDED = ("load", "setpoint", "ambient")
_MARKED = ("load", "share")  # In these columns the add-in takes 2.100 for 2100, if it stands beside 2,5.
_UNITS = {"load": ("W",), "setpoint": ("K", "°C", "°F"), "ambient": ("K", "°C", "°F")}
# Each title that a formula knows, with its column and its unit.
CASE_TITLES = {
    title: (name, unit)
    for name, others in job_cases.SPELLINGS.items()
    for word in (name, *others)
    for unit in ("", *_UNITS.get(name, ()))
    for title in ((f"{word} ({unit})", f"{word}, {unit}") if unit else (word,))
}
_MIXED_SHARES = "Some shares of cases have a % sign, and a larger one has none. Write them all in one form."
_OFF = Names({OFF: 1})


def _column(size: Any, value: Callable[[Term], Any]) -> Term:
    return call("MAKEARRAY", size, 1, function(2, lambda row, _: value(row)))


def _first_row(size: Any, test: Callable[[Term], Any]) -> Term:
    """Return the number of the first row that passes the test, or HUGE if none does."""
    return call("MIN", _column(size, lambda row: when(test(row), row, HUGE)))


def _refusal(why: Term, words: str, code: Any = UNREADABLE) -> Term:
    return when(why, message(words), code)


class CasesReader(WholeReader):
    """Reads `cases` as a table with the COLUMNS, in W and K, and with shares that sum to 1."""

    def can_read_range(self, rows: Rows) -> bool:
        known = {title.lower(): name for title, (name, _) in CASE_TITLES.items()}
        names = ["" if is_blank(cell) else known.get(str(cell).strip(" ").lower()) for cell in rows[0]]
        read = self.argument.read_record(rows)
        if None in names or not set(_NEEDED) <= set(names):
            return isinstance(read, CellError)
        cells = [(name, cell) for row in rows[1:] for name, cell in zip(names, row, strict=True) if name]
        marked = [[row[names.index(name)] for row in rows] for name in _MARKED if name in names]
        if any(map(mixes_marks, marked)):
            return False
        if len(getattr(read, "names", ())) > MOST_CASES or getattr(read, "doubts", None):
            return False
        # The add-in passes over a row of totals, which has no setpoint.
        totals = [row for row in rows[1:] if is_blank(row[names.index("setpoint")]) and tables.is_total(row)]
        return not totals and all(
            _NUMBERS[name].can_read(cell) if name in _NUMBERS else not isinstance(cell, CellError)
            for name, cell in cells
        )

    def _cell(self, cell: Term, why: Term) -> Term:
        titles = table(
            (title, COLUMNS.index(name) + 1, unit or None) for title, (name, unit) in CASE_TITLES.items()
        )

        def of_title(column: Any, place: int) -> Term:
            title = call("TRIM", joined(call("INDEX", cell, 1, column), " "))
            return call("INDEX", titles, row_of(title, titles), place)

        def code(column: Term) -> Term:
            return when(call("TEU._is_blank", call("INDEX", cell, 1, column)), 0, of_title(column, 2))

        codes = _column(call("COLUMNS", cell), code)
        columns = {name: call("IFERROR", call("XMATCH", n, codes), 0) for n, name in enumerate(COLUMNS, 1)}
        titled = call("SUM", call("MAP", codes, function(1, lambda each: call("SIGN", each))))
        is_plain = every(
            call("SUM", *(call("SIGN", each) for each in columns.values())) == titled,
            *(columns[name] > 0 for name in _NEEDED),
        )
        units = [call("&", of_title(columns[name], 3), "") for name in _NEEDED]
        plain = (
            f"A portable book reads cases only under a first row of these titles: {', '.join(COLUMNS)}. "
            'The first three are needed, and may name a unit, as in "ambient (°C)".'
        )
        body = named("read_case_rows", 2 + len(COLUMNS) + len(_NEEDED), _read_cases)
        whole = when(is_plain, body(cell, why, *columns.values(), *units), _refusal(why, plain))
        return when(call("TEU._is_range", cell), whole, super()._cell(cell, why))

    def _number(self, number: Term, why: Term) -> Term:
        return self._unreadable(why)


def _read_cases(cells: Term, why: Term, *header: Term) -> Term:
    """`header` holds the column of each of COLUMNS, or 0 if it has none, and then the units of the first three."""
    columns, units = dict(zip(COLUMNS, header, strict=False)), header[len(COLUMNS) :]

    def at(row: Term, name: str) -> Term:
        cell = call("INDEX", cells, row, columns[name])
        return cell if name in _NEEDED else when(columns[name] == 0, "", cell)

    def is_case(row: Term) -> Any:
        is_blank = every(*(call("TEU._is_blank", at(row, name)) for name in _NEEDED))
        return when((row == 1) | is_blank, False, call("TEU._last_filled", call("INDEX", cells, row, 0)) > 0)

    used = call("TEU._used_rows", cells)
    kept = _column(used, is_case)
    count = call("SUM", call("MAP", kept, function(1, lambda each: when(each, 1, 0))))
    places = call("FILTER", call("SEQUENCE", used), kept)

    def row_number(number: Any) -> Term:
        return call("TEU._at", places, number, 1)

    no_shares = _first_row(count, lambda n: ~call("TEU._is_blank", at(row_number(n), "share"))) == HUGE

    def case(number: Any, why: Any) -> Term:
        given = {name: at(row_number(number), name) for name in COLUMNS}
        return _case_reader()(why, *(given | {"share": when(no_shares, 1, given["share"])}).values(), *units)

    bad = _first_row(count, lambda number: is_error(case(number, False)))
    rows = call("TEU._stacked", function(1, lambda number: case(number, False)), 1, count)
    share = COLUMNS.index("share") + 1
    time = call("SUM", call("INDEX", rows, 0, share))

    def scaled(number: Term, column: Term) -> Term:
        cell = call("INDEX", rows, number, column)
        return when(column == share, cell / time, cell)

    def is_percent(number: Term) -> Any:
        return call("ISNUMBER", call("FIND", "%", joined(at(row_number(number), "share"), " ")))

    def in_any_row(test: Callable[[Term], Any]) -> Any:
        return _first_row(count, test) < HUGE

    def has_mixed_marks(name: str) -> Term:
        return when(
            columns[name] == 0, False, call("TEU._mixes_marks", call("INDEX", cells, 0, columns[name]), 0)
        )

    bare_percent = in_any_row(lambda number: ~is_percent(number) & (call("INDEX", rows, number, share) > 1))
    too_many = (
        f"cases has {count} rows, and a portable book takes {MOST_CASES} at most. Use the add-in for more."
    )
    faults = [
        (count == 0, _refusal(why, "cases has no rows below its header. Give a row for each case.", NAN)),
        (count > MOST_CASES, _refusal(why, too_many, NOT_LIVE)),
        (bad < HUGE, _refusal(why, f"Row {row_number(bad)} of cases: {case(bad, True)}", case(bad, False))),
        (some(*map(has_mixed_marks, _MARKED)), _refusal(why, f"A column of cases {MIXED_MARKS}")),
        (when(in_any_row(is_percent), bare_percent, False), _refusal(why, _MIXED_SHARES)),
        (time == 0, _refusal(why, job_cases.NO_SHARE, NAN)),
    ]
    return first(faults, call("MAKEARRAY", count, len(COLUMNS), function(2, scaled)))


@cache
def _case_reader() -> Callable[..., Term]:
    def read(why: Term, *given: Term) -> Term:
        cells = dict(zip(COLUMNS, given, strict=False))
        is_off = when(
            call("ISTEXT", cells["setpoint"]), call("ISNUMBER", _OFF.number(cells["setpoint"])), False
        )
        for name, unit in zip(_NEEDED, given[len(COLUMNS) :], strict=True):
            cells[name] = call("TEU._with_unit", cells[name], unit)
        cells["load"] = when(is_off & call("TEU._is_blank", cells["load"]), 0, cells["load"])
        values = {name: reader.read(cells[name], False) for name, reader in _NUMBERS.items()}
        values["setpoint"] = when(is_off, OFF, values["setpoint"])
        faults = [
            (is_error(values[name]), reader.read(cells[name], why)) for name, reader in _NUMBERS.items()
        ]
        outside = f"ambient is {values['ambient']:K}. Keep it within {span(T_MIN, T_MAX)}."
        faults += [
            ((values["ambient"] < T_MIN) | (values["ambient"] > T_MAX), _refusal(why, outside, NAN)),
            (is_error(cells["name"]), _refusal(why, "name is an error. Correct it.", cells["name"])),
        ]
        return first(faults, call("HSTACK", *values.values(), call("TRIM", joined(cells["name"], " "))))

    return named("read_case", 1 + len(COLUMNS) + len(_NEEDED), read)


_SETTINGS = {
    name: ChoiceReader(argument) if isinstance(argument, Choice) else Reader(argument)
    for name, argument in ARGUMENTS.items()
}
_SETTING_NAMES = Names({name: place for place, name in enumerate(ARGUMENTS, 1)})
_HEADER = Names(dict.fromkeys(TITLES, 1))


class SettingsReader(WholeReader):
    """Reads `settings` as one row, with a cell for each of ARGUMENTS."""

    def can_read_range(self, rows: Rows) -> bool:
        def can_read_row(name: Cell, value: Cell) -> bool:
            place = _SETTING_NAMES.find(name) if isinstance(name, str) else None
            return place is not None and list(_SETTINGS.values())[int(place) - 1].can_read(value)

        if isinstance(read := self.argument.read_record(rows), CellError) and read.code == UNREADABLE.value:
            return True
        filled = [row for _, row in tables.filled_rows(rows)]
        has_header = _HEADER.find(str(filled[0][0])) is not None
        return len(rows[0]) == 2 and all(can_read_row(*row) for row in filled[has_header:])

    def _cell(self, cell: Term, why: Term) -> Term:
        used = call("TEU._used_rows", cell)

        def is_filled(row: Term) -> Any:
            return ~every(*(call("TEU._is_empty", call("INDEX", cell, row, column)) for column in (1, 2)))

        top = _first_row(used, is_filled)

        def code(row: Term) -> Term:
            """Return the setting's place in ARGUMENTS, 0 if the row has none, or −1 if its name is unknown."""
            name = call("INDEX", cell, row, 1)
            is_header = (row == top) & call("ISNUMBER", _HEADER.number(name))
            return when(
                is_filled(row), call("IFERROR", _SETTING_NAMES.number(name), when(is_header, 0, -1)), 0
            )

        # One more row lets every engine search the column, even if the table has one row.
        codes = call("VSTACK", _column(used, code), 0)

        def row_for(place: Any) -> Term:
            return call("XMATCH", place, codes)

        def value(place: Term, why: Any) -> Term:
            given = when(call("ISERROR", row_for(place)), "", call("INDEX", cell, row_for(place), 2))
            return _setting_reader()(place, given, why)

        def is_repeated(row: Term) -> Any:
            own = call("INDEX", codes, row, 1)
            return (own > 0) & (row_for(own) < row)

        values = call("MAKEARRAY", 1, len(ARGUMENTS), function(2, lambda _, place: value(place, False)))
        bad = _first_row(len(ARGUMENTS), lambda place: is_error(call("INDEX", values, 1, place)))
        repeated = _first_row(used, is_repeated)
        unknown = (
            f"Row {row_for(-1)} of settings: {call('INDEX', cell, row_for(-1), 1)} is not a setting. "
            f"A portable book knows these names, with no unit after them: {', '.join(ARGUMENTS)}."
        )
        twice = f"Row {repeated} of settings: {call('INDEX', cell, repeated, 1)} is given twice. Keep one of the rows."
        faults = [
            (call("COLUMNS", cell) != 2, self._unreadable(why)),
            (call("MIN", codes) < 0, _refusal(why, unknown)),
            (repeated < HUGE, _refusal(why, twice)),
            (bad < HUGE, _refusal(why, f"In settings, {value(bad, True)}", value(bad, False))),
        ]
        return when(call("TEU._is_range", cell), first(faults, values), super()._cell(cell, why))

    def _number(self, number: Term, why: Term) -> Term:
        return self._unreadable(why)


@cache
def _setting_reader() -> Callable[..., Term]:
    def read(place: Term, cell: Term, why: Term) -> Term:
        return choose(place, [reader.read(cell, why) for reader in _SETTINGS.values()])

    return named("read_setting", 3, read)


def settings_of(row: Term) -> SettingsTable:
    """Return the settings in a row that `SettingsReader` made."""
    values: dict[str, Any] = {}
    for place, (name, reader) in enumerate(_SETTINGS.items(), 1):
        cell, default = call("INDEX", row, 1, place), reader.argument.default
        if isinstance(reader, ChoiceReader) and reader.meanings:
            values[name] = choose(-cell, reader.meanings)
        else:
            values[name] = cell if default == default else number_or_nan(cell)
    return SettingsTable(values)
