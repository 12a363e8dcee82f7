"""Freezing TEU calls that stand outside cells: in defined names, conditional formats and validations."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from formualizer import TokenizerError
from lxml import etree

from teu_xl.hosts.headless.engine.calculation import Outcome, calculate
from teu_xl.hosts.headless.engine.notation import SharedRanges
from teu_xl.hosts.headless.engine.translation import translate
from teu_xl.hosts.xlsx.addresses import LAST_ROW, Area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import FORMULA_TAGS, FormulaHolder, replace_teu_calls
from teu_xl.hosts.xlsx.package import Element
from teu_xl.hosts.xlsx.reading import name_key
from teu_xl.hosts.xlsx.values import Unsupported, cells_of, literal

# Excel's limits on a formula, and on text within one.
_MAX_FORMULA = 8192
_MAX_TEXT = 255
_NOTHING = "NA()"


def freeze_names_and_rules(document: Document, outcome: Outcome) -> list[str]:
    """Put each call's value in its place. Switch off what has no single value, and return notes on it."""
    book, notes = document.book, []
    stale = [book.formulas[place].area for place in outcome.kept]
    for name in document.package.xml(document.main_part).iter("{*}definedName"):
        if "TEU_" in (name.text or "").upper():
            document.package.edit(document.main_part)
            value_of = partial(_value, book, stale, name_key(name)[0] or 0, moves=True, allow_array=True)
            try:
                name.text = replace_teu_calls(name.text or "", value_of)
            except (Unsupported, TokenizerError) as obstacle:
                name.text = _NOTHING
                notes.append(f"The name {name.get('name')} now gives #N/A, because {obstacle}.")
    for index, sheet in enumerate(book.sheets):
        for rule in _rules(document, sheet.part):
            cells = _cells_under(rule)
            value_of = partial(_value, book, stale, index, moves=not cells.isalnum(), allow_array=False)
            try:
                for formula in _formulas(rule):
                    formula.write(replace_teu_calls(formula.read(), value_of))
            except (Unsupported, TokenizerError) as obstacle:
                notes.append(
                    f"{_switch_off(rule)} on {sheet.name}!{cells} is switched off, because {obstacle}."
                )
    return notes


def _value(book: Book, stale: list[Area], sheet: int, call: str, moves: bool, allow_array: bool) -> str:
    """Return the value of a TEU call, written as a constant.

    `stale` are the cells that were not recalculated. `moves` says that the call is used by several cells,
    so that its relative references move. `allow_array` says that the value may be an array.
    """
    corner = (sheet, min(book.sheets[sheet].last_row + 2, LAST_ROW), 1)
    formula = Formula(call, Area.of(corner), Kind.DYNAMIC_ARRAY)
    elsewhere = Formula(call, Area.of((sheet, corner[1] - 1, 2)), formula.kind, (int(moves), int(moves)))
    here, there = (translate(book, each, 0, SharedRanges()) for each in (formula, elsewhere))
    if here.text != there.text:
        raise Unsupported("its TEU call differs from cell to cell")
    if any(area.overlaps(other) for area in here.reads for other in stale):
        raise Unsupported("its TEU call reads a cell that was not recalculated")
    sheets = [replace(each) for each in book.sheets]
    outcome = calculate(replace(book, sheets=sheets, values=dict(book.values), formulas={corner: formula}))
    if outcome.kept:
        raise Unsupported(outcome.kept[corner])
    grid = [[outcome.values[place] for place in row] for row in formula.area.places_by_row()]
    text = literal(grid if formula.area.size > 1 else grid[0][0])
    too_long = len(text) > _MAX_FORMULA or any(
        isinstance(c, str) and len(c) > _MAX_TEXT for c in cells_of(grid)
    )
    if too_long or (formula.area.size > 1 and not allow_array):
        raise Unsupported("the result of its TEU call is too large to write into it")
    return text


def _rules(document: Document, part: str) -> Iterator[Element]:
    for rule in list(document.package.xml(part).iter("{*}cfRule", "{*}dataValidation")) if part else []:
        if any("TEU_" in formula.read().upper() for formula in _formulas(rule)):
            document.package.edit(part)
            yield rule


def _formulas(rule: Element) -> list[FormulaHolder]:
    holders = [*map(FormulaHolder, rule.iter(*FORMULA_TAGS))]
    holders += [FormulaHolder(bound, "val") for bound in rule.iter("{*}cfvo")]
    return [holder for holder in holders if holder.read().strip()]


def _cells_under(rule: Element) -> str:
    holders = [rule, *rule.iterancestors()]
    return next(filter(None, (holder.get("sqref") or holder.findtext("{*}sqref") for holder in holders)), "")


def _switch_off(rule: Element) -> str:
    """Make the rule do nothing, and return the words for its kind."""
    if str(rule.tag).endswith("}cfRule"):
        for formula in _formulas(rule):
            formula.write(_NOTHING)
        return "A conditional format"
    rule.attrib.pop("type", "")
    etree.strip_elements(rule, "{*}formula1", "{*}formula2")
    return "The validation"
