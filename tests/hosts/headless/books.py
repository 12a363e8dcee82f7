"""Making, altering and reading small workbooks."""

import math
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.display import find_area
from teu_xl.hosts.headless.freeze.frozen_copy import freeze
from teu_xl.hosts.xlsx.document import Document

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


RELEASED = Path(__file__).with_name("released")
SHEET = "xl/worksheets/sheet1.xml"


def write(path, cells, **other_sheets):
    """A book saved by openpyxl, so with no stored results. The first sheet is named Data."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, contents in {"Data": cells, **other_sheets}.items():
        sheet = book.create_sheet(name)
        for address, value in contents.items():
            sheet[address] = value
    book.save(path)
    return path


def read(path, sheet=0, formulas=False):
    book = openpyxl.load_workbook(path, data_only=not formulas)
    return {c.coordinate: c.value for row in book.worksheets[sheet] for c in row if c.value is not None}


def without_notice(cells):
    return {address: value for address, value in cells.items() if "Frozen on" not in str(value)}


def recalculated(path, sheet=0):
    target = path.with_stem("out")
    report = recalculate(path, target)
    return read(target, sheet), report


def with_inputs(source, target, inputs):
    """A copy with other values in its named cells, and all else as it was."""
    document = Document(source)
    for name, value in inputs.items():
        document.write(find_area(document, name).corner, value if isinstance(value, str) else float(value))
    target.write_bytes(document.to_bytes())
    return target


def alike(one, other):
    """Numbers to nine digits. A sentence may be worded otherwise, but a caution must stay one."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9)
    if all(isinstance(text, str) and " " in text and "." in text for text in (one, other)):
        return all(one.startswith(word) == other.startswith(word) for word in ("OK", "Caution"))
    return str(one) == str(other)


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return path


def replace(path, part, old, new):
    contents = parts(path)
    assert old.encode() in contents[part]
    return repack(path, contents | {part: contents[part].replace(old.encode(), new.encode())})


def through_libreoffice(path, profile):
    """Open and save it. LibreOffice calculates every formula that has no stored result."""
    folder = path.parent / "libreoffice"
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", folder, path], check=True, capture_output=True, timeout=600)
    return folder / path.name


def run(*arguments, **options):
    command = [sys.executable, "-m", "teu_xl", *map(str, arguments)]
    environment = os.environ | {"PYTHONUTF8": "1"}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, **options)


def add_links(path, *targets):
    """Give a book the parts with which Excel records links to other files, numbered from 1."""
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    contents, entries, relations, types = parts(path), "", "", ""
    for number, target in enumerate(targets, start=1):
        name = f"externalLink{number}.xml"
        contents[f"xl/externalLinks/{name}"] = (
            '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            f'<externalBook xmlns:r="{office}" r:id="rId1"/></externalLink>'
        )
        contents[f"xl/externalLinks/_rels/{name}.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{office}/externalLinkPath" Target="{target}" '
            'TargetMode="External"/></Relationships>'
        )
        entries += f'<externalReference xmlns:r="{office}" r:id="link{number}"/>'
        relations += (
            f'<Relationship Id="link{number}" Type="{office}/externalLink" Target="externalLinks/{name}"/>'
        )
        types += (
            f'<Override PartName="/xl/externalLinks/{name}" '
            'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"/>'
        )
    repack(path, contents)
    replace(
        path, "xl/workbook.xml", "</sheets>", f"</sheets><externalReferences>{entries}</externalReferences>"
    )
    replace(path, "xl/_rels/workbook.xml.rels", "</Relationships>", relations + "</Relationships>")
    return replace(path, "[Content_Types].xml", "</Types>", types + "</Types>")


def frozen(path, sheet=0):
    document, target = Document(path), path.with_stem("out")
    report = freeze(document)
    target.write_bytes(document.to_bytes())
    return read(target, sheet), report
