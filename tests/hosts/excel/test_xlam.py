"""The built file, read back by other people's tools."""

import io
import re
import subprocess
import sys
import warnings
import zipfile
from importlib.metadata import version

import openpyxl
import pyopenvba
import pytest
from lxml import etree
from pyvbaanalysis import analyze_office_file

from teu_xl.errors import UserError
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.excel import xlam
from teu_xl.templates import TEMPLATES


@pytest.fixture(scope="module")
def modules(addin):
    with warnings.catch_warnings(action="ignore"):  # Its own use of pyparsing is deprecated.
        from oletools.olevba import VBA_Parser
    parser = VBA_Parser(str(addin))
    sources = {name: source for _, _, name, source in parser.extract_macros()}
    parser.close()
    return sources


def test_oletools_finds_every_function(modules):
    assert re.findall(r"(?m)^Function (\w+)", modules["TeuFunctions.bas"]) == list(FUNCTIONS)


def test_the_file_is_sound(addin):
    report = pyopenvba.check_file(addin)
    assert (report.issues, report.complete) == ((), True)


def test_the_vba_passes_a_static_check(addin):
    problems = [
        (module, problem.code, problem.message)
        for module, found in analyze_office_file(str(addin)).items()
        for problem in found
    ]
    assert problems == []


def test_every_module_is_strict_ascii_with_lines_that_vba_accepts(modules):
    for name, source in modules.items():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert "Option Explicit" in source or name == "Sheet2.cls"


def test_xlwings_licence_and_dll_version_come_along(modules):
    source = modules["XlwingsServer.cls"]
    assert "Zoomer Analytics" in source
    assert "Redistributions in binary form" in source
    assert set(re.findall(r'Lib "xlwings\d\d-(.*?)\.dll"', source)) == {version("xlwings")}


def test_a_cell_can_reach_nothing_that_runs_a_program(modules):
    for name, source in modules.items():
        assert not re.search(r"RunPython|RunFrozen|GetConfig|\.Run\b|\.Exec\b|\bShell\b[ (]", source)
        if name.endswith(".bas"):
            assert "Declare " not in source
        else:
            assert not re.search(r"(?m)^ *(Public )?Declare ", source)


def test_nothing_is_declared_that_is_not_called(modules):
    source = "\n".join(modules.values())
    called = re.sub(r"(?m)^ *('|Private Declare).*$", "", source)
    assert [name for name in re.findall(r"Declare PtrSafe \w+ (\w+)", source) if name not in called] == []
    assert not re.search(r"WScript|CreateObject|libc|Environ\b", source)


def test_each_excel_loads_the_dll_of_its_own_width(modules):
    wide, narrow = modules["XlwingsServer.cls"].split("#If Win64 Then")[1].split("#Else")
    assert [re.findall(r'"xlwings(\d\d)', half) for half in (wide, narrow)] == [["64", "64"], ["32", "32"]]


def test_the_sheet_holds_settings_and_help_as_text(addin):
    book = io.BytesIO()
    with zipfile.ZipFile(addin) as source, zipfile.ZipFile(book, "w") as copy:
        for name in source.namelist():  # openpyxl reads a macro workbook, but not an add-in.
            copy.writestr(name, source.read(name).replace(b"excel.addin.macro", b"excel.sheet.macro"))
    (sheet,) = openpyxl.load_workbook(book)
    rows = {row[0]: [text for text in row[1:] if text] for row in sheet.values}
    assert rows["python_folder"] == [r"%LOCALAPPDATA%\teu_xl\env\Scripts"]
    assert rows["TEU_KT"] == [FUNCTIONS["TEU_KT"].summary, FUNCTIONS["TEU_KT"].arguments[0].help]


def test_the_ribbon_offers_every_template_and_calls_what_exists(addin, modules):
    with zipfile.ZipFile(addin) as package:
        assert b'Target="customUI/customUI.xml"' in package.read("_rels/.rels")
        ribbon = etree.fromstring(package.read("customUI/customUI.xml"))
    assert ribbon.xpath("//@tag") == [template.path.name for template in TEMPLATES.values()] + [
        "share",
        "freeze",
    ]
    assert len(ribbon.xpath("//@id")) == len(set(ribbon.xpath("//@id")))
    callbacks = re.findall(r"Public Sub (\w+)\(ByVal control As IRibbonControl\)", modules["TeuRibbon.bas"])
    assert set(ribbon.xpath("//@onAction")) == set(callbacks)


def test_the_ribbons_relationship_is_the_one_for_its_namespace(addin):
    with zipfile.ZipFile(addin) as package:
        kinds = etree.fromstring(package.read("_rels/.rels")).xpath("*[contains(@Target, 'customUI')]/@Type")
        ribbon = etree.fromstring(package.read("customUI/customUI.xml"))
    assert kinds == ["http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"]
    assert ribbon.tag == "{http://schemas.microsoft.com/office/2006/01/customui}customUI"


def test_the_add_in_is_not_a_hidden_workbook_and_needs_only_offices_library(addin):
    with zipfile.ZipFile(addin) as package:
        assert b"visibility" not in package.read("xl/workbook.xml")
    with pyopenvba.ExcelFile(addin) as file:
        assert [reference.name for reference in file.references()] == ["Office"]


def test_teu_build_makes_the_folder_and_never_imports_xlwings(tmp_path):
    folder = tmp_path / "новая папка" / "out"
    code = "import sys; sys.modules['xlwings'] = None; from teu_xl.cli import main; main()"
    done = subprocess.run([sys.executable, "-c", code, "build", "excel", folder], capture_output=True)
    assert done.returncode == 0, done.stderr
    assert [path.name for path in folder.iterdir()] == ["teu_xl.xlam"]
    assert xlam.stored_settings(folder / "teu_xl.xlam").xlwings_version == version("xlwings")


def test_a_file_in_place_of_the_folder_is_named(tmp_path):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(UserError, match="taken"):
        xlam.build(tmp_path / "taken")
    assert (tmp_path / "taken").read_text() == "mine"
