"""Binds the calls that Calc did not recognise when it loaded a workbook.

7.4 recognises no add-in's function in an .xlsx, and no version follows Excel's link to the add-in.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import groupby, product
from typing import Any

from com.sun.star.lang import IllegalArgumentException
from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.table import CellAddress

from .names import BOUND_PREFIX, with_plain_calls

_SCRATCH_NAME = "teu_xl_binding"


def bind_calls(document: Any, functions: Container[str]) -> None:
    sheets = list(document.Sheets)
    names = [
        name
        for owner in (document, *sheets)
        for name in owner.NamedRanges
        if _is_unbound(name.Content, functions)
    ]
    runs = [(sheet, found) for sheet in sheets if (found := list(_unbound_runs(sheet, functions)))]
    if not names and not runs:
        return
    with _unnoticed_edit(document):
        for sheet, found in runs:
            with _unprotected(sheet):
                for cells, formulas in found:
                    _drop_links(sheet, cells, formulas, functions)
        for name in names:
            name.Content = with_plain_calls(name.Content, functions)
        # A change to the names makes Calc read every unrecognised formula again, even under a password.
        document.NamedRanges.addNewByName(_SCRATCH_NAME, "0", CellAddress(), 0)
        document.NamedRanges.removeByName(_SCRATCH_NAME)
        for sheet in sheets:
            _measure_arrays(sheet)


def _measure_arrays(sheet: Any) -> None:
    """Make Calc work out the size of each array formula again, by asking for its cells.

    An array formula that has been parsed again loses its size, and would be saved as an ordinary formula.
    """
    measured: set[tuple[int, int]] = set()
    for row, column in _array_cells(sheet):
        if (row, column) not in measured:
            area = _array_at(sheet, sheet.getCellByPosition(column, row)).RangeAddress
            rows = range(area.StartRow, area.EndRow + 1)
            measured.update(product(rows, range(area.StartColumn, area.EndColumn + 1)))


def _array_cells(sheet: Any) -> Iterator[tuple[int, int]]:
    for block in sheet.queryContentCells(FORMULA):
        corner = block.RangeAddress
        for row, formulas in enumerate(block.getFormulaArray(), corner.StartRow):
            cells = enumerate(formulas, corner.StartColumn)
            yield from ((row, column) for column, formula in cells if formula.startswith("{"))


def _array_at(sheet: Any, cell: Any) -> Any:
    array = sheet.createCursorByRange(cell)
    array.collapseToCurrentArray()
    return array


def _is_unbound(formula: str, functions: Container[str]) -> bool:
    if "teu_" not in formula.lower():
        return False
    return with_plain_calls(formula, functions) != formula.replace(BOUND_PREFIX, "")


def _unbound_runs(sheet: Any, functions: Container[str]) -> Iterator[tuple[Any, list[str]]]:
    """Yield runs of unbound cells in a column, with their formulas. A run is plain cells or one array formula."""

    def kind(formula: str) -> tuple[bool, str]:
        return _is_unbound(formula, functions), formula if formula.startswith("{") else ""

    for block in sheet.queryContentCells(FORMULA):
        for column, cells in enumerate(zip(*block.getFormulaArray())):  # noqa: B905
            top = 0
            for (unbound, _array), run in groupby(cells, kind):
                formulas = list(run)
                if unbound:
                    yield block.getCellRangeByPosition(column, top, column, top + len(formulas) - 1), formulas
                top += len(formulas)


def _drop_links(sheet: Any, cells: Any, formulas: list[str], functions: Container[str]) -> None:
    plain = [with_plain_calls(formula, functions) for formula in formulas]
    if "".join(plain).lower() == "".join(formulas).lower():
        return
    if not formulas[0].startswith("{"):
        cells.setFormulaArray(tuple((formula,) for formula in plain))
        return
    for row, formula in enumerate(formulas):
        cell = cells.getCellByPosition(0, row)
        if cell.Formula == formula:  # Otherwise it was entered with an earlier cell of its array.
            _array_at(sheet, cell).setArrayFormula(plain[row][1:-1])


@contextmanager
def _unnoticed_edit(document: Any) -> Iterator[None]:
    """Allow edits, even to a read-only document, that leave nothing to undo or to save."""
    with ExitStack() as restore:
        restore.callback(document.setModified, document.isModified())
        restore.callback(setattr, document, "IsChangeReadOnlyEnabled", document.IsChangeReadOnlyEnabled)
        document.IsChangeReadOnlyEnabled = True
        restore.callback(document.UndoManager.unlock)
        document.UndoManager.lock()
        restore.callback(document.removeActionLock)
        document.addActionLock()
        restore.callback(document.enableAutomaticCalculation, document.isAutomaticCalculationEnabled())
        document.enableAutomaticCalculation(False)
        yield


@contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    """Unprotect the sheet for a while. One with a password stays protected, and Calc ignores edits to it."""
    lifted = False
    if sheet.isProtected():
        with suppress(IllegalArgumentException):
            sheet.unprotect("")
            lifted = True
    try:
        yield
    finally:
        if lifted:
            sheet.protect("")
