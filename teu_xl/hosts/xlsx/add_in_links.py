"""The links by which Excel ties a workbook to the add-in. Formulas name them by number: `[1]!TEU_LAMBDA`."""

import re

from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import formula_elements, outside_quotes
from teu_xl.hosts.xlsx.package import Element, detach, relation_id

_LINK = re.compile(r"(?<=')\[(\d+)\]|\[(\d+)\](?=[\w.:]*!)")
_TEU_CALL = re.compile(r"\[(\d+)\]!(?:_xl\w+\.)?TEU_", re.IGNORECASE)


def add_in_links(document: Document) -> set[int]:
    """Return the numbers of the links that lead to the add-in, even if its file has been renamed."""
    package, entries = document.package, _entries(document)
    if not entries:
        return set()
    parts = {relation.id: relation.target for relation in package.relations(document.main_part)}
    numbers = {
        int(n) for *_, element in formula_elements(document) for n in _TEU_CALL.findall(element.text or "")
    }
    for number, entry in entries.items():
        targets = [
            relation.target for relation in package.relations(parts.get(relation_id(entry) or "", "?"))
        ]
        if any(target.lower().endswith("teu_xl.xlam") for target in targets):
            numbers.add(number)
    return numbers & entries.keys()


def remove_unused_links(document: Document, candidates: set[int]) -> None:
    """Remove those of these links that no formula uses, since Excel would ask the reader to update them."""
    if not candidates:
        return
    package = document.package
    linking = [
        (part, element) for _, part, element in formula_elements(document) if "[" in (element.text or "")
    ]
    unused = set(candidates)

    def note_use(match: re.Match[str]) -> str:
        unused.discard(int(match[1] or match[2]))
        return ""

    def renumbered(match: re.Match[str]) -> str:
        number = int(match[1] or match[2])
        return f"[{number - sum(gone < number for gone in unused)}]"

    for _, element in linking:
        outside_quotes(_LINK, note_use, element.text or "")
    for part, element in linking:
        package.edit(part)
        element.text = outside_quotes(_LINK, renumbered, element.text or "")
    entries = _entries(document)
    for number in unused:
        for relation in package.relations(document.main_part):
            if relation.id == relation_id(entries[number]):
                package.remove(document.main_part, relation)
        detach(entries[number])
    for group in package.edit(document.main_part).findall("{*}externalReferences"):
        if len(group) == 0:
            detach(group)


def _entries(document: Document) -> dict[int, Element]:
    return dict(enumerate(document.package.xml(document.main_part).iter("{*}externalReference"), start=1))
