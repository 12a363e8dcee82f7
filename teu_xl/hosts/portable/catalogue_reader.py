"""A formula that reads `catalogue` as a table with a row for each part.

The add-in makes sense of almost any pasted table. The formula takes only a plain one, and refuses the whole
table where the add-in might see more in it: a title that it does not know, a note, or a row of totals.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.catalogue import CatalogueArgument
from teu_xl.functions.arguments.catalogue.cells import COLUMNS
from teu_xl.functions.arguments.catalogue.rows import NEEDED, OWN_SOURCE
from teu_xl.functions.arguments.catalogue.titles import RATINGS
from teu_xl.functions.arguments.kinds import Temperature, is_empty
from teu_xl.hosts.portable import part_rows, terms
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.part_rows import UNLISTED, field, words
from teu_xl.hosts.portable.readers import Reader, Rows, WholeReader, is_error
from teu_xl.hosts.portable.terms import (
    UNREADABLE,
    Term,
    array,
    call,
    every,
    first,
    function,
    named,
    some,
    when,
)
from teu_xl.hosts.portable.typed_text import Names
from teu_xl.model.modules import catalogue

_FIELDS = {name: Reader(argument) for name, argument in COLUMNS.items()}
_NAMES = ("part", "maker", *_FIELDS)
_SYMBOLS = {
    "part": ("model", "part number"),
    "i_max": ("Imax",),
    "v_max": ("Vmax", "Umax"),
    "q_max": ("Qmax", "Qcmax"),
    "dt_max": ("ΔTmax", "dTmax"),
    "t_rated": ("Th",),
}
# Text with a digit and any of these may be a note such as "Th = 50 °C".
_IN_A_HOT_SIDE = ("h", "rat", "г")
# These stand in the `grades` of a row that gives no part, and its `doubts` say why. The add-in leaves out a
# faulty row too, but would use a cascade. An unreadable row makes the whole table an error.
_CASCADE, _FAULTY, _UNREADABLE_ROW = UNLISTED - 1, UNLISTED - 2, UNLISTED - 3
_PLAIN = (
    f"A portable book reads catalogue only under one header row of these titles: {', '.join(_NAMES)}. "
    "The first of them and the four ratings are needed."
)


def _titles() -> dict[str, str]:
    found: dict[str, str] = {}
    for name in _NAMES:
        argument = COLUMNS.get(name)
        unit = "" if argument is None or isinstance(argument, Temperature) else argument.measure.unit
        for title in (name, *_SYMBOLS.get(name, ())):
            found |= dict.fromkeys([title, *[f"{title} ({unit})", f"{title}, {unit}"] * bool(unit)], name)
    return found


TITLES = _titles()


class AnyCatalogue:
    """Takes the place of a catalogue. Each part is a row of the form that `part_rows` describes."""

    def __init__(self, rows: Term, refit: Callable[[Term], Term] = lambda row: row) -> None:
        self._rows, self._refit, self.size = rows, refit, call("ROWS", rows)

    @property
    def without_own_r_ac(self) -> "AnyCatalogue":
        return AnyCatalogue(self._rows, part_rows.without_own_r_ac())

    def row(self, place: Any) -> Term:
        return self._refit(call("INDEX", self._rows, place, 0))

    def is_listed(self, place: Term) -> Any:
        return field(self._rows, "grades", place) > UNLISTED

    def faulty_rows(self) -> Term:
        return _about(self._rows, [_FAULTY])

    def left_out(self) -> Term:
        return _about(self._rows, [_FAULTY, _CASCADE], " That row is left out.")

    def doubts(self) -> Term:
        def of_own(place: Term) -> Term:
            row = self.row(place)
            doubts = when(part_rows.is_own(row), part_rows.doubts()(row), "")
            return when(doubts == "", "", terms.joined(" ", words(row, "name"), ":", doubts))

        return call("TEU._joined", function(1, of_own), self.size)


class WithBuiltIn(AnyCatalogue):
    """The user's own parts, followed by the built-in ones if they are `wanted`.

    An own part takes the place of a built-in one of the same name.
    """

    def __init__(self, own: AnyCatalogue, wanted: Any) -> None:
        self._own, self._built_in = own, AnyCatalogue(part_rows.listed().table)
        # A table that was read from cells starts with its header, which is not listed.
        self._adds = wanted & ~own.is_listed(terms.lift(1))
        self.size = own.size + when(self._adds, part_rows.listed().ranked_rows, 0)
        self.has_parts = wanted | (call("MAX", field(own._rows, "grades", 0)) > UNLISTED)

    def row(self, place: Any) -> Term:
        return when(place <= self._own.size, self._own.row(place), self._built_in.row(place - self._own.size))

    def is_listed(self, place: Term) -> Any:
        own, places = self._own, part_rows.listed().places
        names = Names({name: places[name] for name in catalogue.parts()})

        def place_taken(row: Term, _: Term) -> Term:
            return when(own.is_listed(row), call("IFERROR", names.number(words(own.row(row), "name")), 0), 0)

        taken = when(self._adds, call("MAKEARRAY", own.size, 1, function(2, place_taken)), 0)
        is_free = call("ISERROR", call("XMATCH", place - own.size, taken))
        return when(
            place <= own.size,
            own.is_listed(place),
            when(self._built_in.is_listed(place - own.size), is_free, False),
        )


def _about(rows: Term, states: Sequence[int], ending: str = "") -> Term:
    def sentence(place: Term) -> Term:
        said = message(f" Row {place} of catalogue: {field(rows, 'doubts', place)}{ending}")
        return when(some(*(field(rows, "grades", place) == state for state in states)), said, "")

    return call("TEU._joined", function(1, sentence), call("ROWS", rows))


class CatalogueReader(WholeReader):
    argument: CatalogueArgument

    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        return terms.lift(1), [AnyCatalogue(value)]

    def can_read_range(self, rows: Rows) -> bool:
        if not tables.filled_rows(rows):
            return True
        titles = {title.lower(): name for title, name in TITLES.items()}
        names = [titles.get(str(cell).lower(), "") for cell in rows[0]]
        if not all(names) or len(set(names)) < len(names) or not {"part", *RATINGS} <= set(names):
            return False
        if not all(_can_read_row(dict(zip(names, row, strict=True))) for row in rows[1:]):
            return False
        return not getattr(self.argument.read_record(rows), "doubts", ())

    def left_out(self, rows: Rows) -> list[str]:
        parts = getattr(self.argument.read_record(rows), "parts", ())
        return [part.name for part in parts if part.source == OWN_SOURCE and part.sheet.stages > 1]

    def _cell(self, cell: Term, why: Term) -> Term:
        titles = terms.table((title, _NAMES.index(name) + 1) for title, name in TITLES.items())

        def code(_: Term, column: Term) -> Term:
            title = terms.joined(call("INDEX", cell, 1, column), " ")
            return call("INDEX", titles, call("XMATCH", call("TRIM", title), call("INDEX", titles, 0, 1)), 2)

        codes = call("MAKEARRAY", 1, call("COLUMNS", cell), function(2, code))
        columns = {
            name: call("IFERROR", call("XMATCH", place, codes), 0) for place, name in enumerate(_NAMES, 1)
        }
        found = call("HSTACK", *columns.values())
        is_plain = every(
            call("SUM", *(call("SIGN", each) for each in columns.values())) == call("COLUMNS", cell),
            *(columns[name] > 0 for name in ("part", *RATINGS)),
        )

        def row(place: Term) -> Term:
            return when(
                place == 1, _unlisted(UNLISTED), _row_reader()(call("INDEX", cell, place, 0), found, place)
            )

        rows = call("TEU._stacked", function(1, row), 1, call("TEU._used_rows", cell))
        states = field(rows, "grades", 0)
        no_modules = terms.joined(
            message("catalogue has no module that can be used."), _about(rows, [_FAULTY, _CASCADE])
        )
        cases = [
            (call("TEU._last_filled", cell) == 0, part_rows.listed().table),
            (~is_plain, when(why, message(_PLAIN), UNREADABLE)),
            (
                call("MIN", states) == _UNREADABLE_ROW,
                when(why, call("TRIM", _about(rows, [_UNREADABLE_ROW])), UNREADABLE),
            ),
        ]
        if not self.argument.may_be_empty:
            cases.append((call("MAX", states) == UNLISTED, when(why, no_modules, terms.NAN)))
        return when(call("TEU._is_range", cell), first(cases, rows), super()._cell(cell, why))

    def _encoded(self, value: Any, why: Term) -> Term:
        return part_rows.listed().table if value is None else super()._encoded(value, why)


def _unlisted(state: Term | int, reason: Any = "") -> Term:
    return part_rows.row_of_cells({"grades": state, "doubts": reason})


@cache
def _row_reader() -> Callable[..., Term]:
    def read(row: Term, columns: Term, place: Term) -> Term:
        at = {name: call("INDEX", columns, 1, n) for n, name in enumerate(_NAMES, 1)}
        cells = {name: when(column == 0, "", call("INDEX", row, 1, column)) for name, column in at.items()}
        name, maker = (call("TRIM", terms.joined(cells[each], " ")) for each in ("part", "maker"))
        unrated = every(*(call("TEU._is_empty", cells[each]) for each in RATINGS))
        texts = some(*(_is_text(cells[each]) for each in _FIELDS))
        odd = call("ISLOGICAL", cells["part"]) | when(
            unrated,
            texts | _may_state_hot_side(terms.joined(name, maker)),
            some(*(_may_be_total(each) for each in (name, maker))),
        )
        labels = {
            "name": when(call("TEU._is_empty", cells["part"]), terms.joined("row ", place), name),
            "maker": when(call("ISTEXT", cells["maker"]), maker, ""),
            "source": OWN_SOURCE,
        }
        beyond = _unlisted(_UNREADABLE_ROW, message("A portable book reads no notes, totals or errors here."))
        return first(
            [(call("IFERROR", odd, True), beyond), (unrated, _unlisted(UNLISTED))], _part(cells, labels)
        )

    return named("read_part", 3, read)


def _part(cells: dict[str, Term], labels: dict[str, Any]) -> Term:
    """Return a part's row. A bad value in a NEEDED column leaves the part out, and any other makes it unreadable."""
    values = {name: reader.read(cells[name], False) for name, reader in _FIELDS.items()}
    cases = []
    for name, reader in _FIELDS.items():
        is_sure = name in NEEDED and ~_is_text(cells[name])
        cases.append(
            (
                is_error(values[name]),
                _unlisted(when(is_sure, _FAULTY, _UNREADABLE_ROW), reader.read(cells[name], True)),
            )
        )
    whole = part_rows.fitted(values | labels, False)
    bare = values | {name: "" if name == "r_ac" else COLUMNS[name].default for name in ("r_ac", "t_max")}
    is_sure = is_error(part_rows.fitted(bare, False))
    fault = _unlisted(when(is_sure, _FAULTY, _UNREADABLE_ROW), part_rows.fitted(values, True))
    cascade = message(f"{labels['name']} has several stages, and only the add-in can fit such a datasheet.")
    cases += [(values["stages"] > 1, _unlisted(_CASCADE, cascade)), (is_error(whole), fault)]
    return first(cases, whole)


def _is_text(cell: Term) -> Any:
    return ~call("ISNUMBER", cell) & ~call("TEU._is_blank", cell)


def _may_state_hot_side(text: Term) -> Any:
    def has(pieces: Sequence[str]) -> Term:
        return some(*(call("ISNUMBER", call("FIND", piece, call("LOWER", text))) for piece in pieces))

    return has(_IN_A_HOT_SIDE) & has("0123456789")


def _may_be_total(text: Term) -> Term:
    spaced = terms.joined(call("TEU._replaced", text, array((mark, " ") for mark in ".:(")), " ")
    word = call("LEFT", spaced, call("FIND", " ", spaced) - 1)
    return call("ISNUMBER", call("XMATCH", word, array([[each.split()[0] for each in tables.TOTALS]])))


def _can_read_row(cells: dict[str, Cell]) -> bool:
    """Tell whether `_row_reader` takes the row. The caller checks for details that the add-in ignores."""
    labels = [str(cells.get(name) or "").strip().lower() for name in ("part", "maker")]
    numbers = {name: cell for name, cell in cells.items() if name in _FIELDS and not is_empty(cell)}
    if any(isinstance(cell, bool | CellError) for cell in cells.values()):
        return False
    if numbers.keys().isdisjoint(RATINGS):
        said = "".join(labels)
        is_note = any(each in said for each in _IN_A_HOT_SIDE) and any(map(str.isdigit, said))
        return not is_note and all(isinstance(cell, float) for cell in numbers.values())
    starts = {label.translate(str.maketrans(".:(", "   ")).partition(" ")[0] for label in labels}
    values = {name: COLUMNS[name].read(cell) for name, cell in numbers.items()}
    return (
        starts.isdisjoint(each.split()[0] for each in tables.TOTALS)
        and all(_FIELDS[name].can_read(cell) for name, cell in numbers.items())
        and not any(
            isinstance(value, CellError) and (name not in NEEDED or isinstance(cells[name], str))
            for name, value in values.items()
        )
    )
