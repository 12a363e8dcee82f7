"""A part is one row of cells. A catalogue part's is on the data sheet, and any other is made from its datasheet."""

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from teu_xl.functions.arguments import datasheet
from teu_xl.functions.arguments.module import MODULE, Chosen
from teu_xl.hosts.portable import terms
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.terms import NAN, NOT_LIVE, Term, Untraceable, call, choose, first, named, when
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modules import catalogue
from teu_xl.model.modules.catalogue import Datasheet, Part
from teu_xl.model.modules.module import Module
from teu_xl.model.modules.stack import Stack

SIDES = ("width", "length", "height")
LEGS = tuple(f"stack_{name}" for name in Stack._fields if name != "stages")
# `grades` is how many of the next rows are hotter grades of the part, or UNLISTED. A blank cell is unknown.
COLUMNS = ("name", "maker", "source", "doubts", "grades", *SIDES, *Datasheet._fields, *LEGS)
UNLISTED = -1  # Marks a row that is not ranked as a part of its own, such as a hotter grade.
_OWN = "?"  # Stands for the doubts about a user's datasheet, which are worked out only when asked for.
_CASCADE = "A datasheet of several stages must be fitted, which needs the add-in. Catalogue parts need none."
_CONTRADICTION = "The datasheet does not fit a real module. Check the order and units of its numbers."


def field(row: Term, name: str, place: Any = 1) -> Term:
    return call("INDEX", row, place, COLUMNS.index(name) + 1)


def words(row: Term, name: str) -> Term:
    return call("&", field(row, name), "")


def number_or_nan(cell: Any) -> Any:
    return when(call("ISNUMBER", cell), cell, NAN)


def sheet(row: Term, stages: int | None) -> Datasheet:
    cells: dict[str, Any] = {name: field(row, name) for name in Datasheet._fields}
    return Datasheet(
        **cells
        | {name: number_or_nan(cells[name]) for name in ("couples", "r_ac")}
        | {"stages": stages or cells["stages"]}
    )


def _legs(module: Module) -> dict[str, Any]:
    return dict(zip(LEGS, module._stack, strict=False))


def by_stages(row: Term, value: Callable[[int], Any]) -> Term:
    return choose(field(row, "stages"), [value(stages) for stages in range(1, MOST_STAGES + 1)])


@cache
def doubts() -> Callable[..., Term]:
    """Return a function that gives the cautions about a row, as sentences that each follow a space."""

    def of_row(row: Term) -> Term:
        found = datasheet.suspicions(sheet(row, 1))
        own = terms.joined(*(when(holds, terms.joined(" ", _said(says)), "") for holds, says in found))
        return when(is_own(row), own, words(row, "doubts"))

    return named("doubts", 1, of_row)


def _said(says: Callable[[], str]) -> Term:
    try:
        return message(says())
    except Untraceable:
        return message(_CONTRADICTION)


def row_of_cells(cells: Mapping[str, Any]) -> Term:
    return call("HSTACK", *(cells.get(name, "") for name in COLUMNS))


def is_own(row: Term) -> Term:
    return call("=", words(row, "doubts"), _OWN)


def fitted(cells: Mapping[str, Any], why: Any) -> Term:
    """Return the row for a user's datasheet. For a bad one, return an error, or its reason if `why` is true."""
    return _fitter()(row_of_cells(cells), why)


@cache
def _fitter() -> Callable[..., Term]:
    def fit(row: Term, why: Term) -> Term:
        cells = {name: field(row, name) for name in COLUMNS}
        typed = sheet(row, 1)
        module = Module(*typed)
        found = [*datasheet.impossibilities(typed), *datasheet.contradictions(typed, module)]
        cases = [(cells["stages"] > 1, when(why, message(_CASCADE), NOT_LIVE))]
        cases += [(holds, when(why, _said(says), NAN)) for holds, says in found]
        return first(cases, row_of_cells({**cells, **_legs(module), "doubts": _OWN, "grades": 0}))

    return named("fitted", 2, fit)


def of_part(part: Part) -> Term:
    """Return the row of a single-stage part whose datasheet is known to be sound."""
    cells = part._asdict() | part.sheet._asdict() | _legs(Module(*part.sheet))
    cells |= {"doubts": message("".join(f" {each}" for each in part.doubts)), "grades": 0}
    return row_of_cells({name: value for name, value in cells.items() if value is not math.nan})


@cache
def without_own_r_ac() -> Callable[..., Term]:
    def refit(row: Term) -> Term:
        return when(
            is_own(row), fitted({name: field(row, name) for name in COLUMNS if name != "r_ac"}, False), row
        )

    return named("without_r_ac", 1, refit)


class Listed:
    """The catalogue on the data sheet. `places` is the row, from 1, of each name that a formula can look up."""

    def __init__(self) -> None:
        rows: dict[tuple[str, tuple[str, ...]], tuple[Any, ...]] = {}
        keys = {}
        for name, grades in _names():
            if isinstance(chosen := MODULE.read(name), Chosen):
                keys[name] = key = chosen.part.name, chosen.part.doubts
                if key not in rows:
                    rows[key] = _cells(chosen, grades)
        places = {key: place for place, key in enumerate(rows, 1)}
        self.places = {name: places[key] for name, key in keys.items()}
        # The parts and their grades come first, and their other names after them.
        self.ranked_rows = sum(1 + len(part.grades) for part in catalogue.parts().values())
        self.table = terms.table(rows.values())


listed = cache(Listed)


def _names() -> list[tuple[str, int]]:
    """List each name that a formula knows, with its value of `grades`.

    Each part comes with its hotter grades. Then follow the same names with the maker before them, and each half
    of a name such as "TB-127-1.4-1.5 (Frost-74)".
    """
    own, others = [], []
    for part in catalogue.parts().values():
        grades = [f" {grade}" for grade in part.grades]
        own += [(part.name, len(grades)), *((part.name + grade, UNLISTED) for grade in grades)]
        halves = part.name.removesuffix(")").split(" (") if " (" in part.name else []
        with_maker = [] if part.name.startswith(part.maker) else [f"{part.maker} {part.name}"]
        others += [(name + grade, UNLISTED) for name in with_maker + halves for grade in ("", *grades)]
    return own + others


def _cells(chosen: Chosen, grades: int) -> tuple[Any, ...]:
    cells = chosen.part._asdict() | chosen.part.sheet._asdict()
    cells |= {name: float(value) for name, value in _legs(chosen.model).items()}
    cells |= {"doubts": "".join(f" {each}" for each in chosen.doubts), "grades": grades}
    return tuple(None if cells[name] == "" or cells[name] != cells[name] else cells[name] for name in COLUMNS)
