"""Calls of the LAMBDAs, worked out by two spreadsheet engines that know nothing of this project."""

import tempfile
from functools import cache
from pathlib import Path
from unittest.mock import patch

import ironcalc
import openpyxl
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from pyofficeeditor.excel import Workbook
from pyofficeeditor.excel._xstring import decode

from teu_xl.cells import CellError
from teu_xl.hosts.portable.library import Name, library, portable_name, with_inner_names
from teu_xl.hosts.portable.printing import Printer
from teu_xl.hosts.portable.stored_form import stored
from teu_xl.hosts.portable.terms import function

SKIPPED = object()  # as in f(1,,3); None is an empty cell
_INPUTS_FROM = 70  # the columns before it are for results


def plain(arguments):
    """As `teu_xl.call` takes them."""
    return [None if each is SKIPPED else each for each in arguments]


def _book(carried):
    book = openpyxl.Workbook()
    book.active.title = "Calls"
    data = book.create_sheet(carried.sheet)
    for row, cells in enumerate(carried.rows, 1):
        for column, value in enumerate(cells, 1):
            _put(data.cell(row, column), value)
    for name in carried.names:
        book.defined_names[name.name] = DefinedName(name.name, attr_text=name.formula)
    return book


def _put(cell, value):
    cell.value = value.code if isinstance(value, CellError) else value
    if isinstance(value, str):
        cell.data_type = "s"


def _laid_out(calls, heights):
    """Each call's row and formula, and the cells that hold its arguments."""
    top = 1
    for (name, arguments), height in zip(calls, heights, strict=True):
        left, cells, texts = _INPUTS_FROM, {}, []
        for value in arguments:
            rows = value if isinstance(value, list) else [[value]]
            corners = [
                f"{get_column_letter(left)}{top}",
                f"{get_column_letter(left + len(rows[0]) - 1)}{top + len(rows) - 1}",
            ]
            texts.append("" if value is SKIPPED else ":".join(dict.fromkeys(corners)))
            cells |= {(top + i, left + j): cell for i, row in enumerate(rows) for j, cell in enumerate(row)}
            left, height = left + len(rows[0]), max(height, len(rows))
        yield (
            top,
            f"={portable_name(name)}({','.join(texts)})",
            {at: v for at, v in cells.items() if v not in (None, SKIPPED)},
        )
        top += height + 1


def loaded(carried):
    with tempfile.TemporaryDirectory() as folder:
        _book(carried).save(path := Path(folder) / "book.xlsx")
        return ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")


@cache
def _model():
    """One for all tests, since loading takes seconds."""
    return loaded(library())


def traced_in_ironcalc(term):
    """The value of a term that is not part of the library."""
    printer = Printer()
    trial = Name("TEU.TRIAL", stored(printer.formula(function(0, lambda: term))))
    model = loaded(with_inner_names(printer, [trial]))
    model.set_user_input(0, 1, 1, "=TEU.TRIAL()")
    model.evaluate()
    return model.get_cell_value(0, 1, 1)


def in_ironcalc(name, arguments):
    """A cell's value, or a list of rows. An error is its code."""
    model, ((_, formula, cells),) = _model(), _laid_out([(name, arguments)], [1])
    for (row, column), value in cells.items():
        if isinstance(value, CellError):
            model.set_user_input(0, row, column, f"={value.code}")
        else:
            kind = "text" if isinstance(value, str) else "bool" if isinstance(value, bool) else "number"
            getattr(model, f"update_cell_with_{kind}")(0, row, column, value)
    model.set_user_input(0, 1, 1, formula)
    model.evaluate()
    rows = []
    while model.get_cell_value(0, len(rows) + 1, 1) is not None:
        found = (model.get_cell_value(0, len(rows) + 1, column) for column in range(1, _INPUTS_FROM))
        rows.append([cell for cell in found if cell is not None])
    for row, column in [(1, 1), *cells]:
        model.clear_cell_contents(0, row, column)
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def in_pyofficeeditor(calls, shapes, folder):
    """The same, for results of those heights and widths."""
    book, areas = _book(library()), []
    laid_out = _laid_out(calls, [height for height, _ in shapes])
    for (top, formula, cells), (height, width) in zip(laid_out, shapes, strict=True):
        for (row, column), value in cells.items():
            _put(book.active.cell(row, column), value)
        book.active[f"A{top}"] = ArrayFormula(f"A{top}:{get_column_letter(width)}{top + height - 1}", formula)
        areas.append([[f"{get_column_letter(j + 1)}{top + i}" for j in range(width)] for i in range(height)])
    book.save(path := folder / "book.xlsx")
    opened = Workbook.open(path)
    # It decodes the text of every name whenever it looks one up, which would take minutes.
    with patch("pyofficeeditor.excel._names.decode", cache(decode)):
        opened.calculate()
    values = [[[opened["Calls"][cell].value for cell in row] for row in area] for area in areas]
    values = [[[getattr(cell, "code", cell) for cell in row] for row in rows] for rows in values]
    return [rows[0][0] if len(rows) == len(rows[0]) == 1 else rows for rows in values]
