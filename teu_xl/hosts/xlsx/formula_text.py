"""Finding formulas in a file, and TEU calls in a formula, for changes that must keep the user's wording."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from formualizer import Token, tokenize

from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.charts import chart_parts
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import is_teu_function, plain_name
from teu_xl.hosts.xlsx.package import Element
from teu_xl.hosts.xlsx.reading import name_key

FORMULA_TAGS = ("{*}f", "{*}formula", "{*}formula1", "{*}formula2")
# A sheet's name in single quotes is matched first, since it may hold a double quote.
_QUOTED = re.compile(r"""'(?:[^']|'')*'|("(?:[^"]|"")*")""")


def formula_elements(document: Document) -> Iterator[tuple[int, str, Element]]:
    """Yield every element whose text is a formula, with the sheet that bare references mean, and its part."""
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


class FormulaHolder(NamedTuple):
    """Where a formula is stored. A colour scale keeps its bounds in an attribute, and all else in its text."""

    element: Element
    attribute: str = ""

    def read(self) -> str:
        return (self.element.get(self.attribute) if self.attribute else self.element.text) or ""

    def write(self, text: str) -> None:
        if self.attribute:
            self.element.set(self.attribute, text)
        else:
            self.element.text = text


def formula_holders(document: Document) -> Iterator[tuple[str, FormulaHolder]]:
    """Yield every formula of the file with its part, including the bounds of colour scales."""
    for _, part, element in formula_elements(document):
        yield part, FormulaHolder(element)
    for part in (sheet.part for sheet in document.book.sheets if sheet.part):
        for bound in document.package.xml(part).iter("{*}cfvo"):
            yield part, FormulaHolder(bound, "val")


def outside_quotes(pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str], text: str) -> str:
    """Apply `pattern.sub` to a formula, except inside its quoted text."""
    pieces, start = [], 0
    for quoted in _QUOTED.finditer(text):
        if quoted[1]:
            pieces += [pattern.sub(replace, text[start : quoted.start()]), quoted[1]]
            start = quoted.end()
    return "".join(pieces) + pattern.sub(replace, text[start:])


def uses_teu_function(book: Book, text: str) -> bool:
    return any(map(is_teu_function, functions_used(book, text)))


def functions_used(book: Book, text: str) -> set[str]:
    """Return the functions that a formula calls, itself or through names, even if it cannot be parsed."""
    waiting, seen, functions = [text], set(), set()
    while waiting:
        for word in re.findall(r"[\w.\\]+\(?", _QUOTED.sub(" ", waiting.pop())):
            if word.endswith("("):
                functions.add(plain_name(word[:-1]))
            if (name := word.lower().removesuffix("(")) not in seen:
                seen.add(name)
                waiting += [definition for (_, key), definition in book.names.items() if key == name]
    return functions


class CallText(NamedTuple):
    """A function call, with the positions in the formula of its parts."""

    name: str
    start: int
    arguments: int
    """Where the first argument starts."""
    first_argument_end: int
    end: int


def function_calls(text: str) -> list[CallText]:
    """Return the calls in a formula, in the order in which they start."""
    source = ("=" + text.removeprefix("=")).encode()

    def position(offset: int) -> int:
        return len(source[:offset].decode()) - (not text.startswith("="))  # Tokens count in bytes.

    calls = []
    opened: list[list[Token]] = []  # Each bracket that is still open, with the commas directly inside it.
    for token in tokenize(source.decode()).tokens():
        if str(token.subtype) == "Open":
            opened.append([token])
        elif str(token.token_type) == "Sep" and opened:
            opened[-1].append(token)
        elif str(token.subtype) == "Close":
            first, second, *_ = *opened.pop(), token
            if str(token.token_type) == "Func":
                offsets = first.start + first.value.startswith("@"), first.end, second.start, token.end
                calls.append(CallText(plain_name(first.value[:-1]), *map(position, offsets)))
    return sorted(calls, key=lambda call: call.start)


def replace_teu_calls(text: str, replace: Callable[[str], str]) -> str:
    """Put `replace(call)` in place of each outermost TEU call."""
    pieces, copied = [], 0
    for call in function_calls(text):
        if is_teu_function(call.name) and call.start >= copied:
            pieces += [text[copied : call.start].removesuffix("@"), replace(text[call.start : call.end])]
            copied = call.end
    return ("".join(pieces) + text[copied:]).removeprefix("=")
