"""Finding formulas in a file, and TEU calls in a formula, for changes that must keep the user's wording."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from formualizer import tokenize

from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.charts import chart_parts
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import is_ours, plain_name
from teu_xl.hosts.xlsx.package import Element
from teu_xl.hosts.xlsx.reading import name_key

FORMULA_TAGS = ("{*}f", "{*}formula", "{*}formula1", "{*}formula2")
# A sheet's name in single quotes is matched first, since it may hold a double quote.
_QUOTED = re.compile(r"""'(?:[^']|'')*'|("(?:[^"]|"")*")""")


def formula_elements(document: Document) -> Iterator[tuple[int, str, Element]]:
    """Every element whose text is a formula, with the sheet that bare references mean, and its part."""
    package = document.package
    for name in package.xml(document.main_part).iter("{*}definedName"):
        yield name_key(name)[0] or 0, document.main_part, name
    parts = [(0, part) for part in chart_parts(document)]
    for index, sheet in enumerate(document.book.sheets):
        if sheet.part:
            parts.append((index, sheet.part))
            parts += [
                (index, found.target) for found in package.relations(sheet.part) if found.kind == "table"
            ]
    for index, part in parts:
        tags = (*FORMULA_TAGS, "{*}calculatedColumnFormula", "{*}totalsRowFormula")
        for element in list(package.xml(part).iter(*tags)):
            if element.text:
                yield index, part, element


def outside_quotes(pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str], text: str) -> str:
    """`pattern.sub`, but not within the formula's own text values."""
    pieces, start = [], 0
    for quoted in _QUOTED.finditer(text):
        if quoted[1]:
            pieces += [pattern.sub(replace, text[start : quoted.start()]), quoted[1]]
            start = quoted.end()
    return "".join(pieces) + pattern.sub(replace, text[start:])


def mentions_ours(book: Book, text: str) -> bool:
    """Whether a formula, even one that cannot be read, calls a TEU function itself or through a name."""
    waiting, seen = [text], set()
    while waiting:
        for word in re.findall(r"[\w.\\]+\(?", _QUOTED.sub(" ", waiting.pop())):
            if word.endswith("(") and is_ours(plain_name(word)):
                return True
            if (name := word.lower().removesuffix("(")) not in seen:
                seen.add(name)
                waiting += [definition for (_, key), definition in book.names.items() if key == name]
    return False


class CallText(NamedTuple):
    """A TEU call, with the positions of its name, its first argument and its end."""

    name: str
    start: int
    arguments: int
    end: int


def our_calls(text: str) -> list[CallText]:
    """In the order in which they start."""
    source = ("=" + text.removeprefix("=")).encode()

    def position(offset: int) -> int:
        return len(source[:offset].decode()) - (not text.startswith("="))  # Tokens count in bytes.

    calls, opened = [], []
    for token in tokenize(source.decode()).tokens():
        if str(token.token_type) == "Func" and str(token.subtype) == "Open":
            opened.append(token)
        elif str(token.token_type) == "Func" and is_ours(
            name := plain_name((first := opened.pop()).value[:-1])
        ):
            start = first.start + first.value.startswith("@")
            calls.append(CallText(name, position(start), position(first.end), position(token.end)))
    return sorted(calls, key=lambda call: call.start)


def replace_our_calls(text: str, replace: Callable[[str], str]) -> str:
    """Put `replace(call)` in place of each outermost TEU call."""
    pieces, copied = [], 0
    for call in our_calls(text):
        if call.start >= copied:
            pieces += [text[copied : call.start].removesuffix("@"), replace(text[call.start : call.end])]
            copied = call.end
    return ("".join(pieces) + text[copied:]).removeprefix("=")
