"""Sharing a book, and opening the copy in an engine that knows nothing of this project."""

import re

import ironcalc
import pytest

from teu_xl.cells import CellError
from teu_xl.hosts.portable.book.portable_copy import share
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.xlsx.addresses import parse_area
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.sheets_and_names import remove_names, remove_sheet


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
    waiting = [formula.text for place, formula in book.formulas.items() if place[0] != about]
    while waiting:
        found = set(re.findall(r"teu\.[\w.]+", waiting.pop().lower())) - used
        used |= found
        waiting += [book.names.get((None, name), "") for name in found]
    remove_names(document, lambda name: name.startswith("TEU.") and name.lower() not in used)
    remove_sheet(document, "About TEU")
    (target := path.with_stem("trimmed")).write_bytes(document.to_bytes())
    return target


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
