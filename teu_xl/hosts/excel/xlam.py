"""Making teu_xl.xlam from the empty add-in that the installed xlwings carries."""

import io
import tempfile
import zipfile
from dataclasses import asdict, fields
from importlib.metadata import distribution
from pathlib import Path

from lxml import etree
from openpyxl.utils import get_column_letter
from pyopenvba import ExcelFile  # type: ignore[import-untyped]

from teu_xl.errors import UserError
from teu_xl.files import make_folder, write_whole
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.excel.project import replace_project
from teu_xl.hosts.excel.ribbon import ribbon_xml
from teu_xl.hosts.excel.settings import Settings, current_settings

FILE_NAME = "teu_xl.xlam"

_SHEET = "xl/worksheets/sheet1.xml"
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_CORRECTIONS = (
    ("xl/workbook.xml", b'"_myaddin.conf"', b'"teu_xl.conf"'),
    # An add-in that Excel saves has no such mark, and MacroOptions refuses a hidden workbook.
    ("xl/workbook.xml", b' visibility="hidden"', b""),
    # The ribbon's 2006 namespace belongs with the 2006 relationship ([MS-CUSTOMUI]).
    ("_rels/.rels", b"/2007/relationships/ui/extensibility", b"/2006/relationships/ui/extensibility"),
)


def build(directory: Path) -> Path:
    """Write the add-in into `directory`, which is made if need be."""
    data = _assemble()
    make_folder(directory)
    write_whole(directory / FILE_NAME, data)
    return directory / FILE_NAME


def stored_settings(addin: Path) -> Settings | None:
    """Return the settings in a built add-in, or None if the file is damaged or not ours."""
    try:
        with zipfile.ZipFile(addin) as package:
            sheet = etree.fromstring(package.read(_SHEET))
        rows = [[text.text or "" for text in row.iter(f"{_MAIN}t")] for row in sheet.iter(f"{_MAIN}row")]
        stored = {row[0]: row[1] for row in rows}
        return Settings(*(stored[field.name] for field in fields(Settings)))
    except Exception:  # A damaged zip fails in many ways, and all have one remedy.
        return None


def _assemble() -> bytes:
    stock = Path(str(distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")))
    if not stock.is_file():
        raise UserError(
            f"{stock} is missing, perhaps removed by an antivirus program, so install teu_xl again."
        )
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, FILE_NAME)
        with ExcelFile(stock) as addin:
            replace_project(addin)
            addin.save(draft)
        with zipfile.ZipFile(draft) as package:
            parts = {name: package.read(name) for name in package.namelist()}
    parts[_SHEET] = _with_rows(parts[_SHEET], _sheet_rows())
    for name, old, new in _CORRECTIONS:
        parts[name] = parts[name].replace(old, new)
    parts["customUI/customUI.xml"] = ribbon_xml()
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as package:
        for name, data in parts.items():
            package.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _sheet_rows() -> list[list[str]]:
    """Return the rows that vba/TeuSheet.bas reads."""
    settings = [[name, value] for name, value in asdict(current_settings()).items()]
    helps = [[name, f.summary, *(argument.help for argument in f.arguments)] for name, f in FUNCTIONS.items()]
    return settings + helps


def _with_rows(sheet_xml: bytes, rows: list[list[str]]) -> bytes:
    sheet = etree.fromstring(sheet_xml)
    etree.strip_elements(sheet, f"{_MAIN}dimension", f"{_MAIN}row")
    (data,) = sheet.iter(f"{_MAIN}sheetData")
    for number, texts in enumerate(rows, start=1):
        row = etree.SubElement(data, f"{_MAIN}row", r=str(number))
        for column, text in enumerate(texts, start=1):
            cell = etree.SubElement(row, f"{_MAIN}c", r=f"{get_column_letter(column)}{number}", t="inlineStr")
            etree.SubElement(etree.SubElement(cell, f"{_MAIN}is"), f"{_MAIN}t").text = text
    return etree.tostring(sheet, xml_declaration=True, encoding="UTF-8", standalone=True)
