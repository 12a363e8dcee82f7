"""The hidden sheet that keeps a status from vouching for results that are missing or out of date.

`teu freeze` turns each formula that calls the add-in into its value. So a visible status makes no such call:
it shows an answer from this sheet, and only while the inputs equal copies made by formulas that freeze too.
"""

import re
from collections.abc import Mapping

from xlsxwriter.utility import quote_sheetname

from teu_xl.hosts.headless.notices import TEMPLATE_WARNING
from workbooks.builders.layout.area import Area
from workbooks.builders.layout.formulas import first_true, reworded
from workbooks.builders.layout.grid import Grid

NAME = "Watch"
NOT_CURRENT = TEMPLATE_WARNING
"""The cell that says why no result can be trusted, or is empty. `teu share` adds its self-check to it."""
NO_ADD_IN = "The teu_xl add-in is not answering, so nothing is calculated. Install it, or run teu doctor."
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
        self.temperature_unit = ""
        """The cell that names the book's unit. If that is °C or °F, answers give temperatures in it alone."""
        self._answers: list[str] = []

    def guarded(self, formula: str, sheet: str) -> str:
        """Return the formula to show in place of one that is written for `sheet`."""
        words = formula.removeprefix("=")
        if "TEU_" in words:
            prefix = f"{quote_sheetname(sheet)}!"
            self._answers.append(_REFERENCE.sub(lambda m: prefix * bool(m["local"]) + m[0], formula))
            words = str(Area.of((NAME, 1 + len(self._answers), 2)))
        return f'=IF({NOT_CURRENT}<>"",{NOT_CURRENT},{words})'

    def write(self, grid: Grid) -> None:
        """Write the verdict, then a row for each answer, and then the copies of the inputs."""
        verdict = grid.take(0, 2, 1)
        for formula in self._answers:
            answer = grid.take(0, 2, 1)
            grid.write(answer.cell(0), formula, {})
            words = answer.cell(0)
            for step in range(_MOST_TEMPERATURES if self.temperature_unit else 0):
                kelvin, shorter = answer.cell(0, 2 + 2 * step), answer.cell(0, 3 + 2 * step)
                grid.write(kelvin, _first_kelvin(words.relative), {})
                grid.write(shorter, _in_one_scale(words.relative, kelvin.relative, self.temperature_unit), {})
                words = shorter
            grid.write(answer.cell(0, 1), f"={reworded(words.relative, self._wording)}", {})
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

    def _changes(self, grid: Grid) -> Area:
        """Stack the inputs, copy each stack with one call, and return a cell that counts the differences."""
        count = grid.take(0, 2, 1).cell(0)
        differences = []
        for width in sorted({area.width for area in self.inputs}):
            places = []
            for area in (area for area in self.inputs if area.width == width):
                places.append(grid.take(0, 2, area.height).columns(0, width))
                _fill(grid, places[-1], f'=IFERROR(IF({area}="","",{area}),"error")')
            stack = places[0].through(places[-1])
            copy = stack.columns(width, width)
            _fill(grid, copy, f'=IF({_MISSING},"",IF({stack}="","",{stack}))')
            differences.append(f"SUM(IF({stack}={copy},0,1))")
        if differences:
            _fill(grid, count, f"={'+'.join(differences)}")
        return count


def _first_kelvin(words: str) -> str:
    """Return a formula for the `236` of the first `236 K (−37 °C)` in the words, or for "" if there is none."""
    before = f'LEFT({words},FIND(" K (",{words})-1)'
    return f'=IFERROR(TRIM(RIGHT(SUBSTITUTE({before}," ",REPT(" ",20)),20)),"")'


def _in_one_scale(words: str, kelvin: str, unit: str) -> str:
    """Return a formula for the words with that temperature as `−37 °C` or as `-35 °F`."""

    def fahrenheit(text: str) -> str:
        # A message has a decimal point, whereas VALUE expects the reader's own decimal mark.
        number = f'VALUE(SUBSTITUTE({text},".",MID(1/2,2,1)))'
        return f'ROUND({number}*1.8-459.67,IF(ISNUMBER(FIND(".",{text})),1,0))'

    start = f'FIND(" K (",{words})-LEN({kelvin})'
    in_celsius = f'REPLACE(SUBSTITUTE({words}," °C)"," °C",1),{start},LEN({kelvin})+4,"")'
    # A range reads `170–400 K (−103 to 127 °C)`.
    ends = f'{fahrenheit(f"LEFT({kelvin},3)")}&" to "&{fahrenheit(f"RIGHT({kelvin},3)")}'
    degrees = f'IF(ISNUMBER(FIND("–",{kelvin})),{ends},{fahrenheit(kelvin)})&" °F"'
    in_fahrenheit = f'REPLACE({words},{start},FIND(" °C)",{words})+4-({start}),{degrees})'
    cases = {f'{kelvin}=""': words, f'{unit}="°C"': in_celsius, f'{unit}="°F"': in_fahrenheit}
    return f"=IFERROR({first_true(cases, words)[1:]},{words})"


def _fill(grid: Grid, area: Area, formula: str) -> None:
    grid.write_array(area, formula, [[{}] * area.width] * area.height)
