"""Collects every name that a portable book carries, and the data sheet that those names read."""

import re
from collections.abc import Sequence
from functools import cache
from graphlib import TopologicalSorter
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from teu_xl.functions.core import ranges
from teu_xl.functions.core.declaration import Function, declared
from teu_xl.functions.job import TEU_JOB
from teu_xl.functions.why import TEU_WHY, function_names
from teu_xl.hosts.portable.functions import NEEDS_ADD_IN, Portable
from teu_xl.hosts.portable.helpers import HELPERS
from teu_xl.hosts.portable.job_function import PortableJob
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.printing import Printer
from teu_xl.hosts.portable.readers import ChoiceReader
from teu_xl.hosts.portable.stored_form import stored
from teu_xl.hosts.portable.terms import (
    UNREADABLE,
    Rows,
    Term,
    call,
    choose,
    named,
    when,
)

_SHEET = "TEU data"
_INNER_NAME = re.compile(r"TEU\._\w+")
_CAPTION = "The TEU functions of this book read these tables. Change nothing here."


class Name(NamedTuple):
    """A defined name of a workbook. `formula` is in the form that the file stores."""

    name: str
    formula: str
    help: str = ""
    hidden: bool = True


class Library(NamedTuple):
    names: tuple[Name, ...]
    sheet: str
    rows: list[list[float | str | None]]


@cache
def library() -> Library:
    printer = Printer()
    public = [_public(printer, each.function, each.spread, False) for each in _portables().values()]
    public.append(_public(printer, TEU_WHY, named("why", len(TEU_WHY.arguments), _why)))
    return with_inner_names(printer, public)


def with_inner_names(printer: Printer, public: Sequence[Name]) -> Library:
    """Add the hidden names and the tables that the printer has collected to the public names."""
    inner = HELPERS | {name: formula for formula, name in printer.inner_names.items()}
    tables = {name: rows for rows, name in printer.tables.items()}
    rows, areas = _data_sheet(tables | {"TEU._words": tuple((words,) for words in printer.words or [""])})
    names = (*areas, *(Name(name, stored(text)) for name, text in inner.items()), *public)
    return Library(_callees_first(names), _SHEET, rows)


def _callees_first(names: Sequence[Name]) -> tuple[Name, ...]:
    """Order the names so that a program that reads the file meets each one before any call of it."""
    by_name = {each.name: each for each in names}
    callees = {each.name: sorted(set(_INNER_NAME.findall(each.formula)) - {each.name}) for each in names}
    return tuple(by_name[name] for name in TopologicalSorter(callees).static_order())


def portable_name(name: str) -> str | None:
    """Return TEU.X for TEU_X, or None if the function has no LAMBDA."""
    return name.replace("_", ".", 1) if name == TEU_WHY.name or _portable(name) else None


def is_live(name: str, arguments: Sequence[object]) -> bool:
    """Tell whether the LAMBDA gives what the add-in does for these values. If not, it gives an error.

    The one exception is a row of a catalogue, which it may leave out and name in TEU.WHY.
    """
    if name != TEU_WHY.name:
        portable = _portable(name)
        return portable is not None and portable.is_live(arguments)
    asked = ranges.as_cells(arguments[0] if arguments else None)
    if isinstance(asked, list) or not isinstance(about := _asked_about().argument.read(asked), str):
        return True
    return _asked_about().can_read(asked) and is_live(about, arguments[1:])


def parts_left_out(name: str, arguments: Sequence[object]) -> list[str]:
    """Return the typed-in cascades of a call's catalogue. The call is live, but lists its parts without them."""
    portable = _portable(name)
    return portable.left_out(arguments) if portable else []


@cache
def _portable(name: str) -> Portable | None:
    function = declared().get(name)
    if function is None or function is TEU_WHY or not function.portable:
        return None
    try:
        return (PortableJob if function is TEU_JOB else Portable)(function)
    except Exception as error:
        error.add_note(
            f"{name} cannot be traced. Follow docs/portable.md, or declare it with portable=False."
        )
        raise


def _portables() -> dict[str, Portable]:
    return {name: portable for name in declared() if (portable := _portable(name))}


@cache
def _asked_about() -> ChoiceReader:
    return ChoiceReader(function_names())


def _why(name: Term, *given: Term) -> Term:
    asked = _asked_about()
    code = when(call("TEU._is_range", name), UNREADABLE, asked.read(call("TEU._at", name, 1, 1), False))
    filled = [
        when(
            call("TEU._is_range", each), True, call("NOT", call("TEU._is_empty", call("TEU._at", each, 1, 1)))
        )
        for each in given
    ]
    count = call("MAX", *(when(is_filled, place, 0) for place, is_filled in enumerate(filled, 1)))
    verdicts = []
    for each in asked.meanings:
        portable = _portable(each)
        if portable is None:
            verdicts.append(message(NEEDS_ADD_IN))
            continue
        most = len(portable.function.arguments)
        too_many = message(f"{each} was given too many arguments. Write {portable.function.signature}.")
        verdicts.append(when(call(">", count, most), too_many, portable.spread(True, *given[:most])))
    return choose(-code, verdicts)


def _public(printer: Printer, function: Function, inner: Any, *first_parts: Any) -> Name:
    """Return the name that users type, which passes a skipped argument on as a blank."""
    parameters = [f"[{each.name}]" if each.optional else each.name for each in function.arguments]
    given = [f'IF(ISOMITTED({each.name}),"",{each.name})' for each in function.arguments]
    body = f"{printer.name_of(inner())}({','.join([*(str(part).upper() for part in first_parts), *given])})"
    formula = stored(f"LAMBDA({','.join([*parameters, body])})")
    return Name(function.name.replace("_", ".", 1), formula, function.summary, hidden=False)


def _data_sheet(tables: dict[str, Rows]) -> tuple[list[list[float | str | None]], list[Name]]:
    rows: list[list[float | str | None]] = [[_CAPTION]]
    names = []
    for name, table in tables.items():
        rows += [[], [name]]
        last = get_column_letter(len(table[0]))
        names.append(Name(name, f"'{_SHEET}'!$A${len(rows) + 1}:${last}${len(rows) + len(table)}"))
        rows += map(list, table)
    return rows, names
