"""Replacing the TEU formulas of a workbook with their values."""

import math
import re
from datetime import datetime

from teu_xl.cells import Cell, CellError
from teu_xl.errors import UserError
from teu_xl.hosts.headless.engine.calculation import Outcome, calculate
from teu_xl.hosts.headless.freeze.names_and_rules import freeze_names_and_rules
from teu_xl.hosts.headless.freeze.safeguards import safeguard
from teu_xl.hosts.headless.recalculation import Report, update
from teu_xl.hosts.xlsx.add_in_links import add_in_links, remove_unused_links
from teu_xl.hosts.xlsx.addresses import Area, Place, shortened
from teu_xl.hosts.xlsx.book import Book, Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import formula_elements, functions_used, outside_quotes, uses_teu_function
from teu_xl.hosts.xlsx.package import detach
from teu_xl.hosts.xlsx.progress import Progress, silent
from teu_xl.hosts.xlsx.references import resolve_area
from teu_xl.hosts.xlsx.sheets_and_names import forget_calculation_chain
from teu_xl.hosts.xlsx.values import Failure, Unsupported

_ANCHOR = r"(?:'(?:[^']|'')+'!|[\w.]+!)?[$\w.]+"
_SPILL = re.compile(rf"(?:_xlfn\.)?ANCHORARRAY\(({_ANCHOR})\)|({_ANCHOR})#", re.IGNORECASE)
_CELLS_NAMED = 5


def freeze(document: Document, progress: Progress = silent) -> Report:
    """Turn the document into a frozen copy. Every value is calculated anew, or else nothing is frozen."""
    book = document.book
    stored = dict(book.values)
    outcome = calculate(book, progress)
    _refuse_uncalculated(document, outcome)
    report = update(document, outcome, progress)
    report.notes += _changes(book, outcome, stored) + _lost_links(book, outcome)
    links = add_in_links(document)
    for corner in outcome.teu_formulas:
        for place in book.formulas[corner].area.places():
            document.make_constant(place)
    _replace_spill_references(document, outcome.teu_formulas)
    report.notes += freeze_names_and_rules(document, outcome)
    _forget_table_formulas(document)
    remove_unused_links(document, links)
    forget_calculation_chain(document)
    if outcome.teu_formulas:
        safeguard(document, outcome, datetime.now())
    return report


def _refuse_uncalculated(document: Document, outcome: Outcome) -> None:
    book = document.book
    for place, reason in outcome.kept.items():
        formula = book.formulas[place]
        if place in outcome.teu_formulas or uses_teu_function(book, formula.text):
            raise UserError(
                f"Cannot freeze {document.package.path}: {book.address(formula.area)} cannot be recalculated "
                f"and may be stale, because {reason}. Correct that, or type its value into a copy."
            )


def _changes(book: Book, outcome: Outcome, stored: dict[Place, Cell]) -> list[str]:
    changed: dict[str, list[Area]] = {"missing": [], "stale": []}
    for corner in sorted(outcome.teu_formulas):
        area = book.formulas[corner].area
        if not all(_same(stored.get(place), book.values[place]) for place in area.places()):
            changed["stale" if corner in stored else "missing"].append(area)
    return [
        f"The stored value was {fault} in {_listed(book, areas)}. The copy has the recalculated one."
        for fault, areas in changed.items()
        if areas
    ]


def _lost_links(book: Book, outcome: Outcome) -> list[str]:
    formulas = [book.formulas[corner] for corner in sorted(outcome.teu_formulas)]
    linking = {text for text in {each.text for each in formulas} if "HYPERLINK" in functions_used(book, text)}
    areas = [formula.area for formula in formulas if formula.text in linking]
    if not areas:
        return []
    return [
        f"The link in {_listed(book, areas)} is gone, and only its text is left. "
        "To keep a link, put its TEU call in a cell of its own."
    ]


def _listed(book: Book, areas: list[Area]) -> str:
    return shortened([book.address(area) for area in areas], _CELLS_NAMED)


def _same(old: Cell, new: Cell) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-9)
    return old == (CellError(new.code) if isinstance(new, CellError) else new)


def _replace_spill_references(document: Document, frozen: set[Place]) -> None:
    """`B2#` means nothing once B2 holds a value, so it becomes the range that B2 filled."""
    book = document.book
    spills = {place for place in frozen if book.formulas[place].kind is not Kind.PLAIN}
    if not spills:
        return

    def rewritten(text: str, sheet: int) -> str:
        def as_range(match: re.Match[str]) -> str:
            try:
                anchor = resolve_area(book, match[1] or match[2], (sheet, 1, 1)).corner
            except (Failure, Unsupported):
                return match[0]
            if anchor not in spills:
                return match[0]
            return book.fixed_address(book.formulas[anchor].area)

        return outside_quotes(_SPILL, as_range, text)

    for place, formula in book.formulas.items():
        if place not in frozen and "ANCHORARRAY" in formula.text.upper():
            document.unshare(place)  # Each cell of a shared formula may point to a spill of another size.
    for sheet, part, element in formula_elements(document):
        if (text := rewritten(element.text or "", sheet)) != element.text:
            document.package.edit(part)
            element.text = text


def _forget_table_formulas(document: Document) -> None:
    """Remove the TEU formulas that tables remember, since a table fills them into each new row."""
    for _, part, element in formula_elements(document):
        column = element.getparent()
        in_table = column is not None and str(column.tag).endswith("}tableColumn")
        if column is not None and in_table and uses_teu_function(document.book, element.text or ""):
            document.package.edit(part)
            if str(element.tag).endswith("}totalsRowFormula"):
                column.attrib.pop("totalsRowFunction", "")
            detach(element)
