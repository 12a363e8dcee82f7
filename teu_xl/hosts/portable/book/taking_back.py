"""Making a portable copy an ordinary TEU book again, so that it can be frozen or shared anew."""

import re

from teu_xl.errors import UserError
from teu_xl.hosts.portable.book.self_check import PROBLEM
from teu_xl.hosts.portable.book.sheet_warnings import remove_warnings
from teu_xl.hosts.xlsx.addresses import quote_sheet, split_sheet
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import formula_elements, formula_holders, outside_quotes
from teu_xl.hosts.xlsx.function_names import plain_name
from teu_xl.hosts.xlsx.sheets_and_names import remove_names, remove_sheet

# The name and bracket of a call. A kept call's opening includes its first argument, the record.
_OPENING = re.compile(
    r"(?<![\w.])(?:(TEU\.KEPT\.\w+)\((?:'(?:[^']|'')*')?[^,)]*,?|(TEU\.(?:STRICT\.)?[A-Z]\w*)\()",
    re.IGNORECASE,
)
_RANGE = re.compile(r"[$A-Z\d:]+")


def take_back(document: Document) -> Document:
    """Return the book without what `teu share` added to it. Any other book is returned as it is."""
    book = document.book
    added = [
        text for (_, name), text in book.names.items() if name.startswith("teu._") or name == PROBLEM.lower()
    ]
    if not added:
        return document
    # The names lead to the sheets that came with them. One that was renamed is the user's now, and stays.
    places = map(split_sheet, added)
    titles = {title for title, rest in places if title and "TEU" in title and _RANGE.fullmatch(rest)}
    remove_warnings(document)
    remove_names(document, lambda name: name.upper().startswith("TEU."))
    for part, holder in formula_holders(document):
        if (text := outside_quotes(_OPENING, _original_opening, holder.read())) != holder.read():
            document.package.edit(part)
            holder.write(text)
    _refuse_readers(document, titles)
    for title in sorted(titles):
        if book.sheet_index(title) is not None:
            remove_sheet(document, title)
    return Document(document.package)


def _original_opening(match: re.Match[str]) -> str:
    name = plain_name(match[1] or match[2])
    return f"_xlfn.{name}(" if name == "IFNA" else f"{name}("


def _refuse_readers(document: Document, titles: set[str]) -> None:
    for sheet, _, element in formula_elements(document):
        for title in titles if document.book.sheets[sheet].name not in titles else ():
            if f"{quote_sheet(title)}!" in (element.text or ""):
                raise UserError(
                    f"Cannot copy {document.package.path}: your formula ={element.text} reads the sheet "
                    f"{title}, which the copy does not keep. Move what it reads to another sheet."
                )
