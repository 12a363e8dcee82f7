"""The sheet that tells a colleague what the copy is, describes its functions, and checks them on the spot."""

import textwrap
from collections.abc import Iterator, Sequence

from teu_xl import __version__
from teu_xl.functions.core import reference
from teu_xl.functions.core.cooler_keys import COOLER_KEYS
from teu_xl.functions.core.declaration import Function, declared
from teu_xl.functions.core.keys import Key
from teu_xl.hosts.headless.lone_formula import evaluate
from teu_xl.hosts.portable.library import is_live, portable_name
from teu_xl.hosts.xlsx import styles
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import dotted
from teu_xl.hosts.xlsx.sheets_and_names import add_name, add_sheet, free_title
from teu_xl.hosts.xlsx.values import literal

_INK = "1F3A5F"
_WIDTHS = (22, 92, 20, 20, 9)
_LINE_POINTS = 15
_CELLS_NAMED = 30
_ABOUT = {
    "What this is": f"A book that carries the thermoelectric functions of teu_xl {__version__} inside it. "
    "Its formulas are live with no add-in, no macros and no network.",
    "What it needs": "Excel 365 or Excel 2024, on Windows, a Mac or the web. "
    "Older Excel and LibreOffice cannot calculate it: ask the sender for a frozen copy.",
    "To type a formula": '=TEU.COP(2, "-13 °C", "27 °C", 10). A bare temperature is in kelvin. '
    "In the list below, [x] may be left out.",
    "To explain an error": "Put the function's name before the same arguments: "
    '=TEU.WHY("TEU.COP", 2, 230, 300, 10). It gives cautions too.',
    "How it was tested": "In two other spreadsheet engines, and not in Excel. "
    "So read the self-check before you trust a result.",
}
_UNCHECKED = "NOT RUN. In Excel, choose Enable Editing; if this line stays, press Ctrl+Alt+F9."
_FAILED = "FAIL: this program does not calculate the functions rightly. Use Excel 365 or 2024."
# What the functions' own examples leave out. The fields are cells of the sheet.
_TRIALS = (
    'TEU.COP(2, "-13 °C", "80.6 °F", 10, , "Bi2Te3")',
    "SUM(TEU.COP(2, {row}, {{295;300}}, 10, {blank}))",
    'INDEX(TEU.DESIGN("all", 2, 260, 300, 10), 3, 2)',
    "ERROR.TYPE(TEU.COP(2, 200, 300, 10))",
    'ERROR.TYPE(TEU.COP("two", 260, 300, 10))',
    'TEU.WHY("TEU.COP", 2, 260, 300, 10)',
)
_ROW = [250.0, 260.0]


def add_about_sheet(document: Document, kept: Sequence[str]) -> list[Place]:
    """Returns the cells that call a LAMBDA. `kept` are the addresses of those that cannot be live."""
    return _AboutSheet(document).write(kept)


class _AboutSheet:
    def __init__(self, document: Document) -> None:
        self._document, self._row = document, 0
        title = free_title(document, "About TEU")
        self._sheet = add_sheet(document, title, _WIDTHS)
        add_name(document, "TEU._about", f"'{title}'!$A$1", hidden=True)
        self._text = styles.text_style(document)
        self._bold = styles.text_style(document, _INK, bold=True, wraps=False)
        self._large = styles.text_style(document, _INK, size=15, bold=True, wraps=False)

    def write(self, kept: Sequence[str]) -> list[Place]:
        carried = [function for name, function in declared().items() if portable_name(name)]
        self._line(self._large, "A portable teu_xl book")
        self._line(self._bold, "Self-check")
        verdict = (self._sheet, self._row, 2)
        for label, words in (_ABOUT | _limits(kept)).items():
            self._line(self._bold, label, words)
        self._heading(self._large, "Functions")
        for function in carried:
            self._describe(function)
        self._heading(self._large, "Keys of a cooler")
        for name, key in COOLER_KEYS.items():
            self._line(self._text, name, _meaning(key))
        self._heading(self._large, "Self-check")
        checked = self._check(carried)
        self._judge(verdict, Area(self._sheet, checked[0][1], 5, checked[-1][1], 5))
        return checked

    def _describe(self, function: Function) -> None:
        self._heading(self._bold, dotted(reference.signature(function)))
        self._line(self._text, "gives", dotted(function.summary))
        for name, words in reference.arguments(function):
            self._line(self._text, name, dotted(words))
        keys = function.what.keys if function.what else {}
        if own := [f"{name}: {_meaning(key)}." for name, key in keys.items() if key != COOLER_KEYS.get(name)]:
            self._line(self._text, "its own keys", " ".join(own))
        self._line(self._text, "example", dotted(reference.example(function)))

    def _check(self, carried: list[Function]) -> list[Place]:
        self._line(self._text, "", "Two temperatures and a blank cell, for a formula below to read")
        for column, value in enumerate(_ROW, start=3):
            self._document.write((self._sheet, self._row, column), value, self._text)
        cells = {"row": f"C{self._row}:D{self._row}", "blank": f"E{self._row}"}
        trials = {each.format(**cells): each.format(row=literal([[*_ROW]]), blank="") for each in _TRIALS}
        for column, words in enumerate(("Formula", "Here", "In teu_xl", "Check"), start=2):
            self._document.write((self._sheet, self._row + 1, column), words, self._bold)
        self._row += 1
        return [self._trial(*each) for each in [*trials.items(), *_examples(carried)]]

    def _trial(self, formula: str, without_cells: str) -> Place:
        grid, row = evaluate(without_cells), self._row + 1
        if len(grid) * len(grid[0]) > 1:
            formula = f"INDEX({formula}, {len(grid)}, {len(grid[0])})"  # It hangs on the rows before it.
        expected = grid[-1][-1]
        self._line(self._text, "", f"={formula}")
        self._document.write((self._sheet, row, 4), expected, self._text)
        same = f"ABS(C{row}/D{row}-1)<1E-9" if isinstance(expected, float) else f"C{row}=D{row}"
        self._document.write((self._sheet, row, 3), "", self._text, f'IFERROR({formula},"error")')
        self._document.write((self._sheet, row, 5), "", self._text, f'IF(IFERROR({same},FALSE),"OK","FAIL")')
        return self._sheet, row, 3

    def _judge(self, verdict: Place, checks: Area) -> None:
        passed = f"PASS: all {checks.size} formulas at the foot of this sheet give here what teu_xl gives."
        # NOW() makes even a program that trusts stored values work this out, so an old PASS does not stand.
        holds = f'AND(NOW()>0,COUNTIF({checks.a1},"OK")={checks.size})'
        formula = f"IF({holds},{literal(passed)},{literal(_FAILED)})"
        self._document.write(verdict, _UNCHECKED, self._bold, formula)
        cell = Area.of(verdict).a1
        red = styles.conditional_style(self._document, "9C0006", "FFC7CE")
        styles.highlight(self._document, self._sheet, [cell], f'LEFT({cell},4)<>"PASS"', red)

    def _heading(self, style: str, words: str) -> None:
        self._row += 1
        self._line(style, words)

    def _line(self, style: str, label: str, words: str = "") -> None:
        self._row += 1
        self._document.write((self._sheet, self._row, 1), label or None, style)
        self._document.write((self._sheet, self._row, 2), words or None, self._text)
        lines = 1.4 if style == self._large else len(textwrap.wrap(words, _WIDTHS[1])) or 1
        self._document.rows[self._sheet, self._row].attrib.update(
            {"ht": f"{lines * _LINE_POINTS:g}", "customHeight": "1"}
        )


def _limits(kept: Sequence[str]) -> dict[str, str]:
    missing = ", ".join(dotted(name) for name in declared() if portable_name(name) is None)
    limits = {
        "What needs the add-in": f"{missing}, designs of three stages or more, and the exact cascade optima. "
        "Here they give #N/A."
    }
    if kept:
        more = f" and {len(kept) - _CELLS_NAMED:,} more" if len(kept) > _CELLS_NAMED else ""
        limits["Cells that are not live"] = (
            f"{', '.join(kept[:_CELLS_NAMED])}{more}. These keep the sender's results while their inputs are "
            "unchanged. After that they give #N/A, or what their formula shows for an error."
        )
    return limits


def _meaning(key: Key) -> str:
    return ", ".join(filter(None, (key.label, key.unit)))


def _examples(carried: list[Function]) -> Iterator[tuple[str, str]]:
    """TEU.WHY's is left out, since its reasons may be worded more briefly than the add-in's."""
    for function in carried:
        if not function.unread and is_live(function.name, function.example):
            formula = dotted(reference.example(function)).removeprefix("=")
            yield formula, formula
