"""Adding sheets and defined names to a document, and taking them out.

`document.book` does not follow these changes, so make them last, or read the package again.
"""

import posixpath
from collections.abc import Callable, Sequence
from itertools import count

from lxml import etree

from teu_xl.hosts.xlsx.book import Sheet
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.escapes import escape, unescape
from teu_xl.hosts.xlsx.package import Element, add, child, detach, relation_id
from teu_xl.hosts.xlsx.reading import name_key

_BEFORE_NAMES = "sheets functionGroups externalReferences"


def free_title(document: Document, title: str) -> str:
    titles = (f"{title} {number}" if number > 1 else title for number in count(1))
    return next(each for each in titles if document.book.sheet_index(each) is None)


def add_sheet(document: Document, title: str, widths: Sequence[float] = ()) -> int:
    """Add a last sheet, locked with no password, and return its position. With no `widths` it is hidden."""
    package, workbook = document.package, document.package.edit(document.main_part)
    # Parsing makes it a document of its own. lxml takes quadratic time to free a loose element's cells.
    root = etree.fromstring(f'<worksheet xmlns="{etree.QName(workbook).namespace}"/>')
    add(add(root, "sheetPr"), "pageSetUpPr", fitToPage="1")
    add(add(root, "sheetViews"), "sheetView", showGridLines="0", workbookViewId="0")
    for column, width in enumerate(widths, start=1):
        bounds = {"min": str(column), "max": str(column)}
        add(child(root, "cols", "sheetViews"), "col", **bounds, width=str(width), customWidth="1")
    add(root, "sheetData")
    add(root, "sheetProtection", sheet="1", formatColumns="0", formatRows="0")
    add(root, "pageSetup", orientation="landscape", fitToHeight="0")
    folder = posixpath.dirname(document.main_part)
    parts = (posixpath.join(folder, f"worksheets/sheet{number}.xml") for number in count(1))
    part = next(each for each in parts if each not in package)
    entries = _entries(document)
    number = 1 + max(int(entry.get("sheetId", 0)) for entry in entries)
    entry = add(child(workbook, "sheets"), "sheet", name=title, sheetId=str(number))
    entry.set(
        next(key for key in map(str, entries[0].keys()) if key.endswith("}id")),
        document.add_part(part, "worksheet", root),
    )
    if not widths:
        entry.set("state", "hidden")
    document.book.sheets.append(Sheet(title, part))
    return len(document.book.sheets) - 1


def move_last_sheet_to_front(document: Document) -> None:
    workbook, entries = document.package.edit(document.main_part), _entries(document)
    child(workbook, "sheets").insert(0, entries[-1])
    _renumber(workbook, lambda position: position + 1)
    _open_at(document, 0)


def remove_sheet(document: Document, title: str) -> None:
    package, workbook, entries = (
        document.package,
        document.package.edit(document.main_part),
        _entries(document),
    )
    position = [unescape(entry.get("name", "")) for entry in entries].index(title)
    for name in workbook.findall(f"{{*}}definedNames/*[@localSheetId='{position}']"):
        detach(name)
    _renumber(workbook, lambda old: old - (old > position))
    for relation in package.relations(document.main_part):
        if relation.id == relation_id(entries[position]):
            package.remove(document.main_part, relation)
    detach(entries.pop(position))
    forget_calculation_chain(document)
    _open_at(document, next((at for at, entry in enumerate(entries) if _is_visible(entry)), 0))


def visible_sheets(document: Document) -> set[int]:
    return {position for position, entry in enumerate(_entries(document)) if _is_visible(entry)}


def _is_visible(entry: Element) -> bool:
    return entry.get("state", "visible") == "visible"


def add_name(document: Document, name: str, formula: str, comment: str = "", hidden: bool = False) -> None:
    names = child(document.package.edit(document.main_part), "definedNames", _BEFORE_NAMES)
    optional = {"comment": escape(comment), "hidden": "1" * hidden}
    add(
        names, "definedName", name=name, **{key: text for key, text in optional.items() if text}
    ).text = formula


def redefine_name(document: Document, name: str, formula: str) -> None:
    """Give a new definition to a name of the whole book."""
    for element in document.package.edit(document.main_part).iter("{*}definedName"):
        if name_key(element) == (None, name.lower()):
            element.text = formula


def remove_names(document: Document, unwanted: Callable[[str], bool]) -> None:
    for names in document.package.edit(document.main_part).findall("{*}definedNames"):
        names[:] = [name for name in names if not unwanted(name.get("name", ""))]
        if len(names) == 0:
            detach(names)


def calculation_settings(document: Document) -> Element:
    return child(document.package.edit(document.main_part), "calcPr", f"{_BEFORE_NAMES} definedNames")


def forget_calculation_chain(document: Document) -> None:
    """Excel repairs a file whose chain lists a cell with no formula, but makes a missing chain anew."""
    for relation in document.package.relations(document.main_part):
        if relation.kind == "calcChain":
            document.package.remove(document.main_part, relation)


def _entries(document: Document) -> list[Element]:
    return document.package.xml(document.main_part).findall("{*}sheets/{*}sheet")


def _renumber(workbook: Element, moved: Callable[[int], int]) -> None:
    for name in workbook.iterfind("{*}definedNames/*[@localSheetId]"):
        name.set("localSheetId", str(moved(int(name.get("localSheetId", 0)))))


def _open_at(document: Document, position: int) -> None:
    """Make the book open at this sheet. If another stayed selected too, Excel would type into both."""
    for view in document.package.edit(document.main_part).iter("{*}workbookView"):
        view.set("activeTab", str(position))
        view.attrib.pop("firstSheet", "")
    for part in (sheet.part for sheet in document.book.sheets if sheet.part in document.package):
        for view in document.package.edit(part).iter("{*}sheetView"):
            view.attrib.pop("tabSelected", "")
