"""The add-in's VBA project: our modules, the wrappers made from the declarations, and xlwings' DLL calls."""

import re
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind  # type: ignore[import-untyped]

from teu_xl.functions import FUNCTIONS

_SOURCES = Path(__file__).parent / "vba"


def replace_project(addin: ExcelFile) -> None:
    """Put our modules in place of xlwings'.

    Its procedures all go: they take settings from the active workbook, and a cell could call RunPython.
    """
    project = addin.vba_project()
    declarations = _declarations(addin.get_module("xlwings"))
    for name in ("xlwings", "Dictionary", "RibbonMyAddin"):
        project.delete_module(name)
    # Nothing uses it, and VBA compiles nothing while any reference is broken.
    addin.remove_reference("MSForms")
    project.add_module("TeuFunctions", _crlf(_wrappers()))
    for path in sorted([*_SOURCES.glob("*.bas"), *_SOURCES.glob("*.cls")], key=lambda path: path.name):
        source = path.read_text(encoding="ascii")
        if path.stem == "XlwingsServer":
            source = f"Option Explicit\n{declarations}\n{source}"
        if path.stem == "ThisWorkbook":
            addin.set_module(path.stem, _crlf(source))
        else:
            kind = VBAModuleKind.standard if path.suffix == ".bas" else VBAModuleKind.other
            project.add_module(path.stem, _crlf(source), kind=kind)


def _declarations(xlwings_module: str) -> str:
    """Return xlwings' licence and the one DLL call that we make. Virus scanners object to the other calls."""
    start, end = xlwings_module.index("'Version:"), xlwings_module.index("'Attribute VB_Name")
    # The first of each is for 64-bit Excel, and the second for 32-bit.
    names = re.findall(r"Const XLPyDLLName .*\S", xlwings_module)
    calls = re.findall(r"Declare PtrSafe Function XLPyDLLActivateAuto .*\S", xlwings_module)
    wide, narrow = (f"Private {names[at]}\nPrivate {calls[at]}" for at in (0, 1))
    return f"{xlwings_module[start:end]}#If Win64 Then\n{wide}\n#Else\n{narrow}\n#End If\n"


def _wrappers() -> str:
    lines = ["Option Explicit"]
    for name, function in FUNCTIONS.items():
        parameters = ", ".join(f"Optional {a.name}" if a.optional else a.name for a in function.arguments)
        values = ", ".join(argument.name for argument in function.arguments)
        lines += [
            "",
            f"Function {name}({parameters})",
            f'    {name} = TeuCall("{name}", Array({values}))',
            "End Function",
        ]
    return "\n".join(lines)


def _crlf(source: str) -> str:
    return "".join(f"{line}\r\n" for line in source.splitlines())
