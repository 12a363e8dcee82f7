"""Converts a formula to the form that a file must hold, which differs from what Excel shows.

In the formulas of this package, functions are in capitals and every name in small letters is a local one.
"""

import re

_NEWER = (
    *("GAMMA", "HSTACK", "ISOMITTED", "LAMBDA", "LET", "MAKEARRAY", "MAP", "NUMBERVALUE", "REDUCE", "SCAN"),
    *("SEQUENCE", "SORTBY", "SWITCH", "TAKE", "TOCOL", "UNICHAR", "UNICODE", "UNIQUE", "VSTACK", "XMATCH"),
)
_PREFIXES = dict.fromkeys(_NEWER, "_xlfn.") | dict.fromkeys(("FILTER", "SORT"), "_xlfn._xlws.")
_TOKEN = re.compile(r'"[^"]*"|\s+|\[\w+\]|[0-9.]+(?:E[-+]?[0-9]+)?|[A-Za-z][\w.]*')


def stored(formula: str) -> str:
    return _TOKEN.sub(_stored_token, formula)


def _stored_token(match: re.Match[str]) -> str:
    # The last underscore keeps a local name from looking like a cell (q0, t1), or like a name of the book.
    token = match[0]
    if token[0] == "[":
        return f"_xlop.{token[1:-1]}_"
    if token[0].islower():
        return f"_xlpm.{token}_"
    return "" if token.isspace() else _PREFIXES.get(token, "") + token
