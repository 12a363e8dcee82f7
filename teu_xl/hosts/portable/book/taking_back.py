"""A portable copy made an ordinary TEU book again, to be frozen or shared anew."""

import re

from teu_xl.errors import UserError
from teu_xl.hosts.xlsx.addresses import quote_sheet, split_sheet
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import formula_elements, outside_quotes
from teu_xl.hosts.xlsx.sheets_and_names import remove_names, remove_sheet

_OPENING = re.compile(
    r"(?<![\w.])TEU\.(?:KEPT\.(\w+)\((?:'(?:[^']|'')*')?[^,)]*,?|([A-Z]\w*)\()", re.IGNORECASE
)
_RANGE = re.compile(r"[$A-Z\d:]+")


def take_back(document: Document) -> Document:
    """Any other book is returned as it is."""
    book = document.book
    if not any(name.startswith("teu._") for _, name in book.names):
        return document
    # The names lead to the sheets that came with them. One that was renamed is the user's now, and stays.
    places = [split_sheet(text) for (_, name), text in book.names.items() if name.startswith("teu._")]
    carried = {title for title, rest in places if title and "TEU" in title and _RANGE.fullmatch(rest)}
    remove_names(document, lambda name: name.upper().startswith("TEU."))
    for sheet, part, element in formula_elements(document):
        text = outside_quotes(
            _OPENING, lambda match: f"TEU_{(match[1] or match[2]).upper()}(", element.text or ""
        )
        if text != element.text:
            document.package.edit(part)
            element.text = text
        for title in carried if book.sheets[sheet].name not in carried else ():
            if f"{quote_sheet(title)}!" in text:
                raise UserError(
                    f"Cannot copy {document.package.path}: a formula of yours, ={text}, reads the sheet {title}, "
                    "which the copy does not keep; move what it reads to another sheet."
                )
    for title in sorted(carried):
        remove_sheet(document, title)
    return Document(document.package)
