"""The functions as xlwings sees them. tests/install calls each one over real COM."""

import atexit
import io
import re
import sys
from types import SimpleNamespace

import pytest
from pyopenvba import ExcelFile

from teu_xl import CellError, call
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.excel import server
from teu_xl.hosts.excel.variants import from_excel, to_excel

MODULE = "teu_xl.hosts.excel.udfs"


def generated_wrappers():
    text = io.StringIO()
    book = SimpleNamespace(Name="teu_xl.xlam")
    sys.modules["xlwings.udfs"].generate_vba_wrapper(MODULE, sys.modules[MODULE], text, book)
    return text.getvalue()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_xlwings_writes_the_same_wrapper_as_the_add_in_holds(com, addin, name):
    with ExcelFile(addin) as file:
        ours = file.get_module("TeuFunctions")
    pattern = rf'(?s)Function {name}\((.*?)\).*?"{name}", Array\((.*?)\)'
    parameters, passed = re.search(pattern, generated_wrappers()).groups()
    assert (parameters, passed) == re.search(pattern, ours).groups()
    assert passed == ", ".join(argument.name for argument in FUNCTIONS[name].arguments)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_is_whole_and_within_excels_limits(com, name):
    declared, udf = FUNCTIONS[name], getattr(sys.modules[MODULE], name).__xlfunc__
    helps = [udf["ret"]["doc"], *(argument["doc"] for argument in udf["args"])]
    assert helps == [declared.summary, *(argument.help for argument in declared.arguments)]
    assert all(0 < len(text) <= 255 for text in helps)
    assert sum(len(argument.name) + 1 for argument in declared.arguments) <= 254


def test_an_earlier_releases_add_in_may_pass_fewer_arguments(com):
    """Its VBA stays in place when only LibreOffice's installer upgrades the environment."""
    assert com.CallUDF(MODULE, "TEU_DEW_POINT", (300.0, 0.5)) == call("TEU_DEW_POINT", 300, 0.5)


def test_values_that_no_cell_holds():
    assert from_excel(2) == 2.0
    assert from_excel(2036) == 2036.0
    assert from_excel(object()).code == "#VALUE!"
    assert from_excel(0x800A0000 + 2099 - 2**32).code == "#VALUE!"
    assert to_excel([[None, CellError("#ODD!")]]) == [["", "#ODD!|2015"]]


def test_the_server_loads_only_the_bsd_part_of_xlwings(com):
    assert sys.modules["xlwings"].has_pywin32
    assert not [name for name, module in sys.modules.items() if name.startswith("xlwings.pro") and module]


def test_the_server_does_not_kill_other_excels_on_exit(com, monkeypatch):
    dropped = []
    monkeypatch.setattr(atexit, "unregister", dropped.append)
    assert server.load() is sys.modules["xlwings.com_server"].serve
    assert dropped == [sys.modules["xlwings._xlwindows"].cleanup]
