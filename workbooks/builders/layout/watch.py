"""The hidden sheet that keeps a status from vouching for results that are missing or out of date.

`teu freeze` turns each formula that calls the add-in into its value. So a visible status makes no such call:
it shows an answer from this sheet, and only while the inputs equal copies made by formulas that freeze too.
"""

import re
from collections.abc import Mapping

from xlsxwriter.utility import quote_sheetname

from workbooks.builders.layout.area import Area
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.layout.grid import Grid

NAME = "Watch"
NOT_CURRENT = "not_current"
"""The cell that says why no result can be trusted, or is empty."""
NO_ADD_IN = (
    "The teu_xl add-in is not answering, so nothing is calculated. Install it, or run teu doctor. "
    "A portable copy needs Excel 365 or 2024."
)
_OUT_OF_DATE = (
    "Out of date: this copy is frozen, and its results are for other inputs. Use the original book."
)

_MISSING = "ISERROR(TEU_VERSION())"
_MOST_TEMPERATURES = 8  # in one answer; any more would stay in both scales
_REFERENCE = re.compile(
    r""" "[^"]*" | (?:'[^']*'|\w+)![$\w:]+ | (?<![\w.])(?P<local>\$?[A-Z]{1,2}\$?\d+(?::[$\w]+)?)(?![\w(.]) """,
    re.VERBOSE,
)


class Watch:
    def __init__(self, wording: Mapping[str, str]) -> None:
        self._wording = wording
        self.inputs: list[Area] = []
        self.in_celsius = ""
        """The condition under which answers give their temperatures in °C alone."""
        self._answers: list[str] = []

    def guarded(self, formula: str, sheet: str) -> str:
        """The formula to show in place of one that is written for `sheet`."""
        words = formula.removeprefix("=")
        if "TEU_" in words:
            prefix = f"{quote_sheetname(sheet)}!"
            self._answers.append(_REFERENCE.sub(lambda m: prefix * bool(m["local"]) + m[0], formula))
            words = str(Area.of((NAME, 1 + len(self._answers), 2)))
        return f'=IF({NOT_CURRENT}<>"",{NOT_CURRENT},{words})'

    def write(self, grid: Grid) -> None:
        """The verdict, then a row for each answer, then the copies of the inputs."""
        verdict = grid.take(0, 2, 1)
        for formula in self._answers:
            answer = grid.take(0, 2, 1)
            grid.write(answer.cell(0), formula, {})
            words = answer.cell(0)
            for step in range(_MOST_TEMPERATURES if self.in_celsius else 0):
                shorter = f"=IF({self.in_celsius},{_without_a_kelvin(words.relative)},{words.relative})"
                words = answer.cell(0, 2 + step)
                grid.write(words, shorter, {})
            grid.write(answer.cell(0, 1), f"={self._reworded(words.relative)}", {})
        changes = self._changes(grid)
        # On opening a book, LibreOffice calculates again only array formulas, and what hangs on a volatile one.
        _fill(grid, verdict.cell(0), f"={_MISSING}")
        cases = {
            # A portable copy's formulas are unreadable to LibreOffice, ISERROR and all.
            f"AND(NOW()>0,IFERROR({verdict.relative},TRUE))": f'"{NO_ADD_IN}"',
            f"{changes.relative}>0": f'"{_OUT_OF_DATE}"',
        }
        grid.write(verdict.cell(0, 1), first_true(cases, '""'), {})
        grid.define(NOT_CURRENT, verdict.cell(0, 1))
        grid.worksheet.hide()

    def _reworded(self, words: str) -> str:
        for old, new in self._wording.items():
            words = f'SUBSTITUTE({words},"{old}","{new}")'
        return words

    def _changes(self, grid: Grid) -> Area:
        """Stacks the inputs, copies the stack with one call, and returns a cell that counts the differences."""
        count = grid.take(0, 2, 1).cell(0)
        height, width = (
            sum(area.height for area in self.inputs),
            max((a.width for a in self.inputs), default=0),
        )
        if not self.inputs:
            return count
        stack = count.rows(1, height).columns(0, width)
        for area in self.inputs:
            place = grid.take(0, 2, area.height).columns(0, area.width)
            _fill(grid, place, f'=IFERROR(IF({area}="","",{area}),"error")')
        copy = stack.columns(width, width)
        _fill(grid, copy, f'=IF({_MISSING},"",IF({stack}="","",{stack}))')
        _fill(grid, count, f"=SUM(IF({stack}={copy},0,1))")
        return count


def _without_a_kelvin(words: str) -> str:
    """An expression for the words with their first `236 K (−37 °C)`, if any, as `−37 °C`."""
    unit = f'FIND(" K (",{words})'
    digits = f'LEN(TRIM(RIGHT(SUBSTITUTE(LEFT({words},{unit}-1)," ",REPT(" ",20)),20)))'
    return f'IFERROR(REPLACE(SUBSTITUTE({words}," °C)"," °C",1),{unit}-{digits},{digits}+4,""),{words})'


def _fill(grid: Grid, area: Area, formula: str) -> None:
    grid.write_array(area, formula, [[{}] * area.width] * area.height)
