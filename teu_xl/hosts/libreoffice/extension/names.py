"""The names under which LibreOffice knows the extension, and their forms in a formula."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

# Calc stores a call as SERVICE.FUNCTION: always in an .ods, so this can never change, and in 7.4 in an
# .xlsx too. `_xludf.` is Excel's own mark for a user's function, which every host of ours reads.
FUNCTIONS_SERVICE = "_xludf"
BOUND_PREFIX = f"{FUNCTIONS_SERVICE}.".upper()
FUNCTIONS_INTERFACE = "org.teuxl.XFunctions"
COMMANDS_SERVICE = "org.teuxl.Commands"
SETTINGS_FILE = "settings.json"

_CALL_OR_QUOTED = re.compile(
    r"""
    (?<![\w.])
    (?: \[\d+\]! | '(?:[^']|'')*\.xlam?'! | [\w.]+\.xlam?! )?  # Excel's link to the add-in
    (?: _xludf\. | _xll\. )?
    (?P<name> TEU_\w+ ) (?= \s*\( )
    | "[^"]*" | '[^']*'
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PUNCTUATION_OR_QUOTED = re.compile(r"""[(){};]|"[^"]*"|'[^']*' """, re.VERBOSE)


def with_plain_calls(formula: str, functions: Container[str]) -> str:
    """Return the formula with each call of ours under its plain, upper-case name. Quoted text stays as it is."""

    def plain(match: re.Match[str]) -> str:
        name = (match["name"] or "").upper()
        return name if name in functions else match[0]

    return _CALL_OR_QUOTED.sub(plain, formula)


def arguments_of_calls(formula: str, function: str) -> Iterator[list[str]]:
    """Yield the text of each argument, for each call of the function in a formula of Calc's."""
    if function not in formula.upper():
        return
    for call in _CALL_OR_QUOTED.finditer(formula):
        if (call["name"] or "").upper() == function:
            yield list(_arguments(formula, formula.index("(", call.end()) + 1))


def _arguments(formula: str, start: int) -> Iterator[str]:
    depth = 0
    for mark in _PUNCTUATION_OR_QUOTED.finditer(formula, start):
        if depth == 0 and mark[0] in ";)":
            yield formula[start : mark.start()].strip()
            start = mark.end()
        depth += (mark[0] in "({") - (mark[0] in ")}")
        if depth < 0:
            return
