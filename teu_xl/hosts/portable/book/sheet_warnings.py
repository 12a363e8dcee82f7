"""Carrying a failed self-check to every sheet of results, and removing that from a copy that comes back."""

import re

from teu_xl.hosts.headless import notices
from teu_xl.hosts.headless.engine.calculation import Outcome
from teu_xl.hosts.portable.book.about_sheet import AboutSheet
from teu_xl.hosts.portable.book.self_check import PROBLEM
from teu_xl.hosts.xlsx import styles
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.sheets_and_names import redefine_name, visible_sheets

_FAILS = f'{PROBLEM}<>""'
_PROBLEM_OR = f"IF({_FAILS},{PROBLEM},"


def add_warnings(document: Document, outcome: Outcome, about: AboutSheet) -> None:
    """While the self-check fails, strike out every result, and say why on each sheet that has one.

    A template already shows a warning under its titles and in its statuses, so it is given this one too.
    Any other sheet gets a cell for it.
    """
    book = document.book
    visible = visible_sheets(document)
    results = [area for area in notices.results(book, outcome) if area.sheet in visible]
    warned = {sheet for sheet, _, _ in notices.warning_readers(book, outcome)}
    for sheet in sorted({area.sheet for area in results} - warned):
        if place := _place_for_notice(document, outcome, sheet):
            notices.write_notice(document, place, "", PROBLEM)
    notices.strike_out(document, results, _FAILS)
    if original := notices.template_warning(book):
        cell = about.line("Warning on the sheets", lines=2)
        formula = f"{_PROBLEM_OR}{book.fixed_address(original)})"
        about.write(cell, book.values.get(original.corner), formula=formula)
        redefine_name(document, notices.TEMPLATE_WARNING, book.fixed_address(cell))


def remove_warnings(document: Document) -> None:
    """Undo `add_warnings`, except on the sheet About TEU."""
    book = document.book
    styles.remove_highlights(document, _FAILS)
    for place, formula in book.formulas.items():
        if formula.text == PROBLEM:
            document.store(place, None)
            document.make_constant(place)
    warning = notices.template_warning(book)
    if warning and (
        match := re.fullmatch(rf"{re.escape(_PROBLEM_OR)}(.+)\)", book.formulas[warning.corner].text)
    ):
        redefine_name(document, notices.TEMPLATE_WARNING, match[1])


def _place_for_notice(document: Document, outcome: Outcome, sheet: int) -> Place | None:
    """Prefer an empty row near the top. Failing that, go just right of the used cells, or just below them."""
    used = document.book.sheets[sheet]
    outside = [(sheet, 1, used.last_column + 2), (sheet, used.last_row + 2, 1)]
    on_sheet = [place for place in outside if place[1] <= LAST_ROW and place[2] <= LAST_COLUMN]
    return notices.free_cell_in_view(document, outcome, sheet) or notices.first_free(
        document, outcome, on_sheet
    )
