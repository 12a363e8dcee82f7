"""Sharing a book, and opening the copy in an engine that knows nothing of this project."""

import re
from functools import partial

import ironcalc
import pytest

from tests.hosts.headless import books
from teu_xl.cells import CellError
from teu_xl.hosts.portable.book.portable_copy import share
from teu_xl.hosts.portable.book.self_check import PROBLEM
from teu_xl.hosts.portable.book.sheet_warnings import remove_warnings
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.xlsx.addresses import parse_area
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.sheets_and_names import remove_names, remove_sheet, visible_sheets


def alike(expected):
    """For a mapping of cells: numbers to nine digits, and all else exactly."""
    return {
        key: pytest.approx(value, rel=1e-9, abs=0) if isinstance(value, float) else value
        for key, value in expected.items()
    }


def shared(path, target=None):
    """The copy, its report, and the reason of each cell that is not live."""
    document, target = take_back(Document(path)), target or path.with_suffix(".portable.xlsx")
    report, not_live = share(document)
    target.write_bytes(document.to_bytes())
    return target, report, dict(not_live)


def trimmed(path):
    """Without the sheet About TEU and the names that nothing else calls, which ironcalc is slow to load."""
    document = Document(path)
    book, used = document.book, set()
    about = book.sheet_index("About TEU")
    remove_warnings(document)
    waiting = [formula.text for place, formula in book.formulas.items() if place[0] != about]
    waiting += [text for (_, name), text in book.names.items() if not name.startswith("teu.")]
    waiting = [text for text in waiting if text != PROBLEM]
    while waiting:
        found = set(re.findall(r"teu\.[\w.]+", waiting.pop().lower())) - used
        used |= found
        waiting += [book.names.get((None, name), "") for name in found]
    remove_names(document, lambda name: name.startswith("TEU.") and name.lower() not in used)
    remove_sheet(document, "About TEU")
    (target := path.with_stem("trimmed")).write_bytes(document.to_bytes())
    return target


def as_inspected(path, target):
    """As Excel's Inspect Document leaves it after Remove All: with no hidden names and no hidden sheets."""
    document = Document(path)
    names = document.package.xml(document.main_part).iter("{*}definedName")
    hidden, visible = {name.get("name") for name in names if name.get("hidden")}, visible_sheets(document)
    remove_names(document, hidden.__contains__)
    for position, sheet in enumerate(document.book.sheets):
        if position not in visible:
            remove_sheet(document, sheet.name)
    target.write_bytes(document.to_bytes())
    return target


def _with_names_changed(old, new, path, target):
    return books.replace(books.repack(target, books.parts(path)), "xl/workbook.xml", old, new)


# What the copy must then say, and how to spoil it: a wrong sixth digit, no LAMBDA as in Excel 2019, and so on.
FAULTS = {
    "Do not trust any result": partial(
        _with_names_changed, "_xlfn.NUMBERVALUE(", "1.000001*_xlfn.NUMBERVALUE("
    ),
    "This book needs Excel 365 or 2024": partial(_with_names_changed, "_xlfn.LAMBDA(", "_xlfn.UNKNOWN("),
    "Inspect Document": as_inspected,
}


class InIronCalc:
    """`book["B2"]` is on the first sheet. An error is its code."""

    def __init__(self, path, evaluate=True):
        self._model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
        if evaluate:
            self._model.evaluate()
        self._first = self._model.get_worksheets_properties()[0]["name"]

    def __getitem__(self, address):
        if isinstance(address, tuple):
            return self._model.get_cell_value(*address)
        return self._model.get_cell_value_by_ref(address if "!" in address else f"{self._first}!{address}")

    def type(self, **cells):
        self.put({parse_area(address, 0).corner: typed for address, typed in cells.items()})

    def put(self, places):
        for place, typed in places.items():
            self._model.set_user_input(*place, str(typed))
        self._model.evaluate()


def stored(path):
    """Every value by its place, as `InIronCalc` would give it."""
    values = Document(path).book.values
    return {place: value.code if isinstance(value, CellError) else value for place, value in values.items()}
