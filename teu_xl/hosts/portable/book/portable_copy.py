"""The copy: `TEU.X` where `TEU_X` was, and the names and sheets that make it work."""

from collections.abc import Mapping
from typing import NamedTuple

from formualizer import ParserError, TokenizerError, parse

from teu_xl.errors import UserError
from teu_xl.functions.core.declaration import declared
from teu_xl.hosts.headless.engine.calculation import Outcome, calculate
from teu_xl.hosts.headless.engine.dependencies import dependants
from teu_xl.hosts.headless.engine.teu_calls import Call
from teu_xl.hosts.headless.recalculation import KeptCell, Report, update
from teu_xl.hosts.portable.book.about_sheet import add_about_sheet
from teu_xl.hosts.portable.book.kept_results import Keeper
from teu_xl.hosts.portable.library import is_live, library, portable_name
from teu_xl.hosts.xlsx.add_in_links import add_in_links, remove_unused_links
from teu_xl.hosts.xlsx.addresses import Area, Place, joined
from teu_xl.hosts.xlsx.book import Book, Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.dynamic_arrays import make_dynamic
from teu_xl.hosts.xlsx.formula_text import CallText, formula_elements, our_calls
from teu_xl.hosts.xlsx.function_names import dotted
from teu_xl.hosts.xlsx.progress import Progress, silent, tracked
from teu_xl.hosts.xlsx.sheets_and_names import add_name, add_sheet, calculation_settings

_CallsByText = dict[str, Call]


class Shared(NamedTuple):
    report: Report
    not_live: list[KeptCell]
    """The formulas that keep their value only while their inputs are unchanged."""


def share(document: Document, progress: Progress = silent) -> Shared:
    """Stored values are calculated now, so the copy reads rightly in a preview too."""
    book = document.book
    _refuse_clashes(document)
    outcome = calculate(book, progress)
    report = update(document, outcome, progress)
    links, keeper = add_in_links(document), Keeper(document)
    to_keep = _calls_to_keep(outcome, progress)
    not_live = _not_live(book, outcome, to_keep)
    renamed = _rename_in_cells(document, to_keep, keeper)
    report.notes += _rename_elsewhere(document, to_keep, keeper)
    remove_unused_links(document, links)
    trials = add_about_sheet(document, [cell.address for cell in not_live])
    make_dynamic(document, [*(place for place in renamed if _may_spill(book, outcome, place)), *trials])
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


def _calls_to_keep(outcome: Outcome, progress: Progress) -> dict[Place, _CallsByText]:
    found: dict[Place, _CallsByText] = {}
    for corner, calls in tracked(outcome.calls.items(), "Checking calls", progress):
        for text, call in calls.items():
            if call.name in declared() and not is_live(call.name, call.arguments):
                found.setdefault(corner, {})[text] = call
    return found


def _not_live(book: Book, outcome: Outcome, to_keep: Mapping[Place, _CallsByText]) -> list[KeptCell]:
    reasons = {}
    for corner, formula in book.formulas.items():
        # A call in the branch of an IF that is not taken now has no result to keep.
        names = [call.name for call in _calls(formula.text) if not portable_name(call.name)]
        for name in names or [call.name for call in to_keep.get(corner, {}).values()]:
            reasons[corner] = f"{name} needs the add-in{'' if names else ' for these arguments'}"
    fills = {corner: formula.area for corner, formula in book.formulas.items()}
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
    """In names, conditional formats, validations and tables. Returns notes on those that will not work."""
    anywhere = {text: call for calls in to_keep.values() for text, call in calls.items()}
    holders = [(part, element, "") for _, part, element in formula_elements(document)]
    for part in (sheet.part for sheet in document.book.sheets if sheet.part):
        holders += [(part, bound, "val") for bound in document.package.xml(part).iter("{*}cfvo")]
    notes = []
    for part, element, attribute in holders:
        text = (element.get(attribute) if attribute else element.text) or ""
        if not (calls := _calls(text)):
            continue
        document.package.edit(part)
        openings = _openings(text, anywhere, keeper)
        if attribute:
            element.set(attribute, _with_openings(text, openings))
        else:
            element.text = _with_openings(text, openings)
        if any(f"{dotted(call.name)}(" in openings for call in calls if not portable_name(call.name)):
            notes.append(f"The name or rule ={text} needs the add-in, so it gives an error in the copy.")
    return notes


def _calls(text: str) -> list[CallText]:
    """Those that still go to the add-in. A macro of the user's own may start with TEU_ too, and is left alone."""
    try:
        calls = our_calls(text) if "TEU_" in text.upper() else []
    except TokenizerError:
        return []  # It is listed as not recalculated.
    return [
        call
        for call in calls
        if call.name in declared() and call.name in text[call.start : call.arguments].upper()
    ]


def _openings(text: str, to_keep: _CallsByText, keeper: Keeper) -> list[str]:
    """What each call in `text` is to start with."""
    openings = []
    for each in _calls(text):
        try:
            call = to_keep.get(parse("=" + text[each.start : each.end]).to_formula()) if to_keep else None
        except ParserError:
            call = None
        openings.append(keeper.opening(call) if call else f"{dotted(each.name)}(")
    return openings


def _with_openings(text: str, openings: list[str]) -> str:
    for call, opening in reversed(list(zip(_calls(text), openings, strict=True))):
        text = text[: call.start] + opening + text[call.arguments :]
    return text


def _may_spill(book: Book, outcome: Outcome, place: Place) -> bool:
    """A plain formula stays plain where an array formula would mean something else, or is not allowed."""
    in_table = any(table.area.holds(place) for table in book.tables.values())
    is_narrowed = place in outcome.narrowed or place in outcome.cut or place in outcome.kept
    return book.formulas[place].kind is Kind.PLAIN and not (in_table or is_narrowed)


def _add_library(document: Document, keeper: Keeper) -> None:
    carried = library()
    sheet = add_sheet(document, carried.sheet)
    for row, cells in enumerate(carried.rows, start=1):
        for column, value in enumerate(cells, start=1):
            if value is not None:
                document.write((sheet, row, column), value)
    for name in (*carried.names, *keeper.names()):
        add_name(document, name.name, name.formula, dotted(name.help), name.hidden)
