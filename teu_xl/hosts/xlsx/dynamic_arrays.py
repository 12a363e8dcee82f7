"""Marking formulas as Excel 365 does those typed into it, so that they show no `@` and may spill."""

from collections.abc import Iterable

from lxml import etree

from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.package import Element, add, child

_KIND = "XLDAPR"
_NAMESPACE = "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"
_EXTENSION = "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"
_SURVIVES = "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce"
_BEFORE_FUTURE = "metadataTypes metadataStrings mdxMetadata futureMetadata"


def make_dynamic(document: Document, places: Iterable[Place]) -> None:
    mark = _metadata_number(document.edit_related("sheetMetadata", "metadata.xml", '<metadata xmlns="{}"/>'))
    for place in places:
        document.formula_element(place).attrib.update({"t": "array", "ref": Area.of(place).a1})
        document.cells[place].set("cm", mark)


def _metadata_number(root: Element) -> str:
    """Return the number of the cell metadata that means "dynamic array". Add it if the book has none."""
    types, marks = child(root, "metadataTypes"), child(root, "cellMetadata", _BEFORE_FUTURE)
    if _KIND not in [each.get("name") for each in types]:
        flags = dict.fromkeys([*_SURVIVES.split(), "cellMeta"], "1")
        add(types, "metadataType", name=_KIND, minSupportedVersion="120000", **flags)
        future = child(root, "futureMetadata", _BEFORE_FUTURE, another=True)
        future.attrib.update({"name": _KIND, "count": "1"})
        extension = add(add(add(future, "bk"), "extLst"), "ext", uri=_EXTENSION)
        tag = f"{{{_NAMESPACE}}}dynamicArrayProperties"
        etree.SubElement(extension, tag, {"fDynamic": "1", "fCollapsed": "0"}, nsmap={"xda": _NAMESPACE})
    record = {"t": str([each.get("name") for each in types].index(_KIND) + 1), "v": "0"}
    if record not in [dict(block[0].attrib) for block in marks]:
        add(add(marks, "bk"), "rc", **record)
    types.set("count", str(len(types)))
    marks.set("count", str(len(marks)))
    return str([dict(block[0].attrib) for block in marks].index(record) + 1)
