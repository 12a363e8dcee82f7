"""Changing a template's named inputs, recalculating it, and reading it back with openpyxl."""

import shutil
import subprocess
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

import openpyxl
import pytest
from lxml import etree

from teu_xl.hosts.headless import recalculate
from teu_xl.templates import TEMPLATES

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


@dataclass
class Curve:
    """A chart series' stored points, with None where there is no number."""

    name: str
    x: list
    y: list


class Values:
    """The values stored in a workbook. `values["load"]` is a named cell's, or a named range's rows."""

    def __init__(self, path):
        self.path = path
        self.book = openpyxl.load_workbook(path, data_only=True)

    def __getitem__(self, name):
        sheet, address = locate(self.book, name)
        cells = sheet[address]
        return [[cell.value for cell in row] for row in cells] if isinstance(cells, tuple) else cells.value

    def row(self, sheet, label):
        """The filled cells to the right of the first cell that holds `label`."""
        for row in self.book[sheet].iter_rows(values_only=True):
            if label in row:
                return [value for value in row[row.index(label) + 1 :] if value is not None]
        raise KeyError(label)

    def errors(self):
        return {
            f"{sheet.title}!{cell.coordinate}": cell.value
            for sheet in self.book
            for row in sheet.iter_rows()
            for cell in row
            if cell.data_type == "e"
        }

    def charts(self):
        """Each chart's curves, by its title."""
        return {
            chart.findtext("{*}chart/{*}title//{*}t"): [
                Curve(
                    series.findtext("{*}tx//{*}v"),
                    _points(series, "xVal"),
                    _points(series, "yVal") or _points(series, "val"),
                )
                for series in chart.iter("{*}ser")
            ]
            for chart in xml_parts(self.path, "xl/charts/chart")
        }


def recalculated(template, folder, inputs=None, **named):
    """A book after `teu calc`, with some inputs changed. `template` is a shipped book's name, or a path."""
    source = template if isinstance(template, Path) else TEMPLATES[template].path
    changed = Path(mkdtemp(dir=folder), source.name)
    change_inputs(source, changed, {**(inputs or {}), **named})
    recalculate(changed, changed.with_suffix(".calc.xlsx"))
    return Values(changed.with_suffix(".calc.xlsx"))


def change_inputs(source, target, inputs):
    """Copy a book with new values in some cells, each given by its name or as `Sheet!B7`. None clears one.

    It edits the XML, because saving through openpyxl would drop the charts and the stored values.
    """
    book = openpyxl.load_workbook(source, read_only=True)
    with zipfile.ZipFile(source) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for name, value in inputs.items():
        sheet, address = locate(book, name)
        part = f"xl/worksheets/sheet{book.sheetnames.index(sheet.title) + 1}.xml"
        root = etree.fromstring(parts[part])
        _set(root.find(f".//{MAIN}c[@r='{address}']"), value)
        parts[part] = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
    book.close()
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


def opened_without_add_in(path, folder):
    """The book as LibreOffice shows it with a new profile, which has no extension."""
    soffice = shutil.which("soffice")
    if not soffice:
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, path]
    subprocess.run(convert, check=True, capture_output=True, timeout=300)
    return Values(folder / path.name)


def locate(book, name):
    sheet, address = name.split("!") if "!" in name else next(book.defined_names[name].destinations)
    return book[sheet], address.replace("$", "")


def xml_parts(path, prefix):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.startswith(prefix)]
        return [etree.fromstring(archive.read(name)) for name in sorted(names, key=lambda n: (len(n), n))]


def _set(cell, value):
    cell[:] = []
    cell.attrib.pop("t", None)
    if isinstance(value, str):
        cell.set("t", "inlineStr")
        etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t").text = value
    elif value is not None:
        etree.SubElement(cell, f"{MAIN}v").text = repr(float(value))


def _points(series, axis):
    count = series.find(f"{{*}}{axis}//{{*}}ptCount")
    points = [None] * (0 if count is None else int(count.get("val")))
    for point in series.iterfind(f"{{*}}{axis}//{{*}}pt"):
        with suppress(ValueError):
            points[int(point.get("idx"))] = float(point.findtext("{*}v"))
    return points
