"""The sheet that tells a colleague what a portable copy is, and describes its functions."""

import textwrap
from collections.abc import Sequence

from teu_xl import __version__
from teu_xl.cells import Cell
from teu_xl.functions.core import reference
from teu_xl.functions.core.cooler_keys import COOLER_KEYS
from teu_xl.functions.core.declaration import Function, declared
from teu_xl.functions.core.keys import Key
from teu_xl.hosts.portable.library import portable_name
from teu_xl.hosts.xlsx import styles
from teu_xl.hosts.xlsx.addresses import Area, shortened
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import dotted
from teu_xl.hosts.xlsx.sheets_and_names import add_sheet, free_title

_INK = "1F3A5F"
_WIDTHS = (24, 92, 20, 20, 12, 12, 12)
_LINE_POINTS = 15
_CELLS_NAMED = 30
_ABOUT = {
    "What this is": f"This book carries the thermoelectric functions of teu_xl {__version__} inside it. "
    "Its formulas are live with no add-in, no macros and no network.",
    "What it needs": "It needs Excel 365 or Excel 2024, on Windows, a Mac or the web. Excel 2021 and older "
    "cannot calculate it, and replace its results with errors. There, ask the sender for a frozen copy.",
    "Other programs": "It is for Excel alone. LibreOffice and the other spreadsheet programs that were tried "
    "show errors or never finish opening it. For those too, ask the sender for a frozen copy.",
    "Before you send it on": "Do not let Excel's Inspect Document remove hidden names or hidden worksheets. "
    "They hold the functions, and removing them cannot be undone.",
    "To type a formula": 'Type =TEU.COP(2, "-13 °C", "27 °C", 10). A temperature with no unit is in kelvin. '
    "In the list below, an argument in [brackets] may be left out.",
    "To explain an error": "Put the function's name before the same arguments: "
    '=TEU.WHY("TEU.COP", 2, 230, 300, 10). It gives cautions too.',
    "How it was tested": "The functions were tested in two calculation libraries, and not in Excel. So the "
    "self-check runs whenever the book is opened. If it fails, every sheet of results says so.",
}


class AboutSheet:
    """A new last sheet, which is filled a line at a time. `verdict` is left empty for the self-check."""

    def __init__(self, document: Document) -> None:
        self._document, self._row = document, 0
        self._sheet = add_sheet(document, free_title(document, "About TEU"), _WIDTHS)
        self.plain = styles.text_style(document)
        self.bold = styles.text_style(document, _INK, bold=True)
        self._unwrapped = styles.text_style(document, _INK, bold=True, wraps=False)
        self._large = styles.text_style(document, _INK, size=15, bold=True, wraps=False)
        self.line("A portable teu_xl book", style=self._large, lines=1.4)
        self.verdict = self.line("Self-check", style=self.bold, lines=2)

    def describe(self, not_live: Sequence[str], left_out: Sequence[str]) -> None:
        """Say what the copy is and needs, list what is not live or left out, and describe each function."""
        for label, words in (_ABOUT | _limits(not_live)).items():
            self.line(label, words, self.bold)
        for words in left_out:
            self.line("Part left out", words, self.bold)
        self.heading("Functions")
        for function in portable_functions():
            self._describe(function)
        self.heading("Keys of a cooler")
        for name, key in COOLER_KEYS.items():
            self.line(name, _meaning(key))

    def heading(self, words: str) -> None:
        self._row += 1
        self.line(words, style=self._large, lines=1.4)

    def line(self, label: str, words: str = "", style: str = "", lines: float = 1) -> Area:
        """Add a row with a label in `style` and words beside it, and return the cell of the words."""
        self._row += 1
        cell = Area.of((self._sheet, self._row, 2))
        self.write(cell.cell(0, -1), label or None, style)
        self.write(cell, words or None)
        height = _LINE_POINTS * max(lines, len(textwrap.wrap(words, _WIDTHS[1])))
        self._document.rows[self._sheet, self._row].attrib.update({"ht": f"{height:g}", "customHeight": "1"})
        return cell

    def write(self, cell: Area, value: Cell, style: str = "", formula: str = "") -> None:
        self._document.write(cell.corner, value, style or self.plain, formula)

    def _describe(self, function: Function) -> None:
        self._row += 1
        self.line(dotted(reference.signature(function)), style=self._unwrapped)
        self.line("gives", dotted(function.summary))
        for name, words in reference.arguments(function):
            self.line(name, dotted(words))
        keys = function.what.keys if function.what else {}
        if own := [f"{name}: {_meaning(key)}." for name, key in keys.items() if key != COOLER_KEYS.get(name)]:
            self.line("its own keys", " ".join(own))
        self.line("example", dotted(reference.example(function)))


def portable_functions() -> list[Function]:
    return [function for name, function in declared().items() if portable_name(name)]


def _limits(not_live: Sequence[str]) -> dict[str, str]:
    missing = ", ".join(dotted(name) for name in declared() if portable_name(name) is None)
    limits = {
        "What needs the add-in": f"{missing}, designs of three stages or more, and the exact cascade optima "
        "need the add-in. Here they give #N/A."
    }
    if not_live:
        limits["Cells that are not live"] = (
            f"{shortened(not_live, _CELLS_NAMED)}. These keep the sender's results while their inputs are "
            "unchanged. After that they give #N/A, or what their formula shows for an error."
        )
    return limits


def _meaning(key: Key) -> str:
    return ", ".join(filter(None, (key.label, key.unit)))
