"""Adding to a document's styles. A new style is returned as the number by which cells name it."""

import copy

from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.package import Element, add, child, detach

_AREAS_A_FORMAT = 500
_BEFORE_FORMATS = """sheetData sheetCalcPr sheetProtection protectedRanges scenarios autoFilter sortState
    dataConsolidate customSheetViews mergeCells phoneticPr"""
_LISTS = "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs"
_PLAIN = """<styleSheet xmlns="{}"><fonts><font/></fonts>
<fills><fill><patternFill/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/></cellXfs></styleSheet>"""


def text_style(
    document: Document, colour: str = "000000", size: int = 11, bold: bool = False, wraps: bool = True
) -> str:
    font, font_number = _entry(document, "fonts", "font")
    if bold:
        add(font, "b")
    add(font, "sz", val=str(size))
    add(font, "color", rgb=f"FF{colour}")
    add(font, "name", val="Calibri")
    style, number = _entry(document, "cellXfs", "xf")
    style.attrib.update({"numFmtId": "0", "fontId": font_number, "fillId": "0", "borderId": "0"})
    style.attrib.update({"applyFont": "1", "applyAlignment": "1"})
    add(style, "alignment", horizontal="left", vertical="top", wrapText=str(int(wraps)))
    return number


def with_lock(document: Document, number: str, locked: bool) -> str:
    styles = _list(document, "cellXfs")
    style, new_number = _entry(document, "cellXfs", "xf")
    old = styles[min(int(number), len(styles) - 1)]
    style.attrib.update({**old.attrib, "applyProtection": "1"})
    style.extend([copy.deepcopy(part) for part in old])
    child(style, "protection", "alignment").set("locked", str(int(locked)))
    return new_number


def conditional_style(document: Document, colour: str, fill: str, struck_out: bool = False) -> str:
    style, number = _entry(document, "dxfs", "dxf")
    font = add(style, "font")
    if struck_out:
        add(font, "strike")
    add(font, "color", rgb=f"FF{colour}")
    add(add(add(style, "fill"), "patternFill"), "bgColor", rgb=f"FF{fill}")
    return number


def highlight(document: Document, sheet: int, areas: list[str], condition: str, style: str) -> None:
    """Add a conditional format that takes priority over all that the sheet has."""
    root = document.package.edit(document.book.sheets[sheet].part)
    starts = range(0, len(areas), _AREAS_A_FORMAT)
    for rule in root.iterfind(".//{*}cfRule[@priority]"):
        rule.set("priority", str(int(rule.get("priority", 0)) + len(starts)))
    for priority, start in enumerate(starts, start=1):
        block = child(root, "conditionalFormatting", _BEFORE_FORMATS, another=True)
        block.set("sqref", " ".join(areas[start : start + _AREAS_A_FORMAT]))
        rule = add(block, "cfRule", type="expression", dxfId=style, priority=str(priority), stopIfTrue="1")
        add(rule, "formula").text = condition


def remove_highlights(document: Document, condition: str) -> None:
    """Take out every conditional format that `highlight` added for this condition."""
    for part in (sheet.part for sheet in document.book.sheets if sheet.part):
        for block in document.package.xml(part).findall("{*}conditionalFormatting"):
            for rule in [rule for rule in block if rule.findtext("{*}formula") == condition]:
                document.package.edit(part)
                detach(rule if len(block) > 1 else block)


def _list(document: Document, name: str) -> Element:
    return child(document.edit_related("styles", "styles.xml", _PLAIN), name, _LISTS.partition(name)[0])


def _entry(document: Document, list_name: str, tag: str) -> tuple[Element, str]:
    entries = _list(document, list_name)
    entry = add(entries, tag)
    entries.set("count", str(len(entries)))
    return entry, str(len(entries) - 1)
