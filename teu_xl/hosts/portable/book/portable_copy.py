"""`teu share`: write `TEU.X` where `TEU_X` was, and add the names and sheets that make it work."""

from collections.abc import Mapping
from typing import NamedTuple

from formualizer import ParserError, TokenizerError, parse

from teu_xl.errors import UserError
from teu_xl.functions.core.declaration import declared
from teu_xl.hosts.headless.engine.calculation import Outcome, calculate
from teu_xl.hosts.headless.engine.dependencies import dependants
from teu_xl.hosts.headless.engine.teu_calls import Call
from teu_xl.hosts.headless.recalculation import KeptCell, Report, update
from teu_xl.hosts.portable.book.about_sheet import AboutSheet
from teu_xl.hosts.portable.book.kept_results import STRICT_HANDLERS, Keeper
from teu_xl.hosts.portable.book.self_check import DATA_SHEET_MARK, add_self_check
from teu_xl.hosts.portable.book.sheet_warnings import add_warnings
from teu_xl.hosts.portable.library import is_live, library, parts_left_out, portable_name
from teu_xl.hosts.xlsx.add_in_links import add_in_links, remove_unused_links
from teu_xl.hosts.xlsx.addresses import Area, Place, joined
from teu_xl.hosts.xlsx.book import Book, Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.dynamic_arrays import make_dynamic
from teu_xl.hosts.xlsx.formula_text import CallText, formula_holders, function_calls
from teu_xl.hosts.xlsx.function_names import dotted
from teu_xl.hosts.xlsx.progress import Progress, silent, tracked
from teu_xl.hosts.xlsx.sheets_and_names import add_name, add_sheet, calculation_settings

_CallsByText = dict[str, Call]


class Shared(NamedTuple):
    report: Report
    not_live: list[KeptCell]
    """The formulas that keep their value only while their inputs are unchanged."""


def share(document: Document, progress: Progress = silent) -> Shared:
    """Turn the document into a portable copy. It is recalculated first, so a preview of it is right too."""
    book = document.book
    _refuse_clashes(document)
    outcome = calculate(book, progress)
    report = update(document, outcome, progress)
    links, keeper = add_in_links(document), Keeper(document)
    left_out = _left_out_parts(outcome)
    to_keep = _calls_to_keep(outcome, bool(left_out), progress)
    not_live = _not_live(book, outcome, to_keep)
    renamed = _rename_in_cells(document, to_keep, keeper)
    report.notes += _rename_elsewhere(document, to_keep, keeper) + left_out
    remove_unused_links(document, links)
    about = AboutSheet(document)
    about.describe([cell.address for cell in not_live], left_out)
    trials = add_self_check(document, about)
    add_warnings(document, outcome, about)
    make_dynamic(document, [*_may_spill(document, outcome, renamed), *trials])
    _add_library(document, keeper)
    # Otherwise Excel would show the stored values, the self-check's among them, until something is typed.
    calculation_settings(document).set("fullCalcOnLoad", "1")
    return Shared(report, not_live)


def _refuse_clashes(document: Document) -> None:
    book, title = document.book, library().sheet
    taken = [f"the name {name.upper()}" for _, name in book.names if name.startswith("teu.")]
    if book.sheet_index(title) is not None:
        taken.append(f"the sheet {title}")
    if taken:
        raise UserError(
            f"Cannot share {document.package.path}: the copy needs {taken[0]} for itself, so rename yours."
        )


def _calls_to_keep(outcome: Outcome, leaves_parts_out: bool, progress: Progress) -> dict[Place, _CallsByText]:
    found: dict[Place, _CallsByText] = {}
    for corner, calls in tracked(outcome.calls.items(), "Checking calls", progress):
        for text, call in calls.items():
            # The add-in's OK on a datasheet must not be kept if the copy's lists leave that part out.
            if leaves_parts_out and (call.name, *call.arguments[:1]) == ("TEU_WHY", "TEU_RATING"):
                continue
            if call.name in declared() and not is_live(call.name, call.arguments):
                found.setdefault(corner, {})[text] = call
    return found


def _left_out_parts(outcome: Outcome) -> list[str]:
    """Return a sentence on each part of a catalogue that the LAMBDAs cannot list."""
    calls = (call for calls in outcome.calls.values() for call in calls.values())
    parts = dict.fromkeys(part for call in calls for part in parts_left_out(call.name, call.arguments))
    return [
        f"The copy leaves {part} out of its lists of parts, because only the add-in can fit a datasheet "
        "of several stages."
        for part in parts
    ]


def _not_live(book: Book, outcome: Outcome, to_keep: Mapping[Place, _CallsByText]) -> list[KeptCell]:
    reasons = {}
    for corner, formula in book.formulas.items():
        # A call in the branch of an IF that is not taken now has no result to keep.
        names = [call.name for call in _calls(formula.text) if not portable_name(call.name)]
        for name in names or [call.name for call in to_keep.get(corner, {}).values()]:
            reasons[corner] = f"{name} needs the add-in{'' if names else ' for these arguments'}"
    fills = book.formula_areas()
    for corner, origin in dependants(reasons, fills, outcome.reads).items():
        reasons[corner] = f"it depends on {book.address(fills[origin])}"
    alike: dict[tuple[int, str], list[Area]] = {}
    for corner, reason in reasons.items():
        alike.setdefault((corner[0], reason), []).append(fills[corner])
    return [KeptCell(book.address(area), why) for (_, why), areas in alike.items() for area in joined(areas)]


def _rename_in_cells(
    document: Document, to_keep: Mapping[Place, _CallsByText], keeper: Keeper
) -> list[Place]:
    renamed = [corner for corner, formula in document.book.formulas.items() if _calls(formula.text)]
    for corner in renamed:
        # A shared formula's calls are known by the text that was written for its first cell.
        openings = _openings(document.book.formulas[corner].text, to_keep.get(corner, {}), keeper)
        element = document.unshare(corner)
        element.text = _with_openings(element.text or "", openings)
    return renamed


def _rename_elsewhere(document: Document, to_keep: Mapping[Place, _CallsByText], keeper: Keeper) -> list[str]:
    """Rename the calls in names, formats, validations and tables. Return notes on any that will not work."""
    anywhere = {text: call for calls in to_keep.values() for text, call in calls.items()}
    notes = []
    for part, holder in list(formula_holders(document)):
        text = holder.read()
        if not (calls := _calls(text)):
            continue
        document.package.edit(part)
        holder.write(_with_openings(text, _openings(text, anywhere, keeper)))
        if any(not (portable_name(call.name) or _result_to_keep(text, call, anywhere)) for call in calls):
            notes.append(f"The name or rule ={text} needs the add-in, so it gives an error in the copy.")
    return notes


def _calls(text: str) -> list[CallText]:
    """Return the calls that still go to the add-in. A user's macro that starts with TEU_ is not among them."""
    try:
        calls = function_calls(text) if "TEU_" in text.upper() else []
    except TokenizerError:
        return []  # The report lists this formula as not recalculated.
    return [
        call
        for call in calls
        if call.name in declared() and call.name in text[call.start : call.arguments].upper()
    ]


def _result_to_keep(text: str, call: CallText, to_keep: _CallsByText) -> Call | None:
    try:
        return to_keep.get(parse("=" + text[call.start : call.end]).to_formula()) if to_keep else None
    except ParserError:
        return None


def _openings(text: str, to_keep: _CallsByText, keeper: Keeper) -> dict[int, str]:
    """Return the new name and bracket of each call that changes, by its number among all calls in `text`."""
    kept = {call: _result_to_keep(text, call, to_keep) for call in _calls(text)}
    not_live = [call.start for call, result in kept.items() if result or not portable_name(call.name)]
    openings = {}
    for number, call in enumerate(function_calls(text)):
        if call in kept:
            openings[number] = keeper.opening(result) if (result := kept[call]) else f"{dotted(call.name)}("
        elif call.name in STRICT_HANDLERS and any(
            call.arguments <= start < call.first_argument_end for start in not_live
        ):
            openings[number] = keeper.strict_opening(call.name)
    return openings


def _with_openings(text: str, openings: Mapping[int, str]) -> str:
    calls = function_calls(text)
    for number in sorted(openings, reverse=True):
        text = text[: calls[number].start] + openings[number] + text[calls[number].arguments :]
    return text


def _may_spill(document: Document, outcome: Outcome, places: list[Place]) -> list[Place]:
    """Return the plain formulas that mean the same as dynamic arrays, and stand where Excel allows one."""
    book = document.book
    merged = {
        area.corner for sheet in {place[0] for place in places} for area in document.merged_areas(sheet)
    }
    excluded = merged | outcome.narrowed | outcome.cut.keys() | outcome.kept.keys()
    return [
        place
        for place in places
        if book.formulas[place].kind is Kind.PLAIN
        and place not in excluded
        and not any(table.area.holds(place) for table in book.tables.values())
    ]


def _add_library(document: Document, keeper: Keeper) -> None:
    carried = library()
    sheet = add_sheet(document, carried.sheet)
    for row, cells in enumerate(carried.rows, start=1):
        for column, value in enumerate(cells, start=1):
            if value is not None:
                document.write((sheet, row, column), value)
    add_name(document, DATA_SHEET_MARK, document.book.fixed_address(Area.of((sheet, 1, 1))), hidden=True)
    for name in (*carried.names, *keeper.names()):
        add_name(document, name.name, name.formula, dotted(name.help), name.hidden)
