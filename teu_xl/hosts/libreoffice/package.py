"""Builds teu_xl.oxt from the functions' declarations."""

import io
import json
import sys
import zipfile
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from teu_xl import __version__, call
from teu_xl.files import make_folder, write_whole
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.libreoffice import extension
from teu_xl.hosts.libreoffice.configuration import (
    BASIC_LIBRARY,
    load_event,
    menu,
    parameter_name,
    wizard_entries,
)
from teu_xl.hosts.libreoffice.extension import names
from teu_xl.hosts.libreoffice.worker import real_zeros

IDENTIFIER = "org.teuxl.calc"

_PACKAGE = "pythonpath/teu_xl_calc"
_MANIFEST = "{http://openoffice.org/2001/manifest}"
_CONFIGURATION = {"CalcAddIns.xcu": wizard_entries, "Addons.xcu": menu, "Events.xcu": load_event}
_MEDIA_TYPES = {
    "functions.idl": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "services.components": "application/vnd.sun.star.uno-components",
    f"{BASIC_LIBRARY}/": "application/vnd.sun.star.basic-library",
    **dict.fromkeys(_CONFIGURATION, "application/vnd.sun.star.configuration-data"),
}
_DESCRIPTION = f"""<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="{IDENTIFIER}"/>
  <version value="{__version__}"/>
  <display-name><name lang="en">teu_xl: thermoelectric cooler functions</name></display-name>
  <extension-description><src lang="en" xlink:href="about.txt"/></extension-description>
</description>
"""
# Declared here, since unopkg would otherwise import the component before it knows the interface.
_COMPONENTS = f"""<?xml version="1.0" encoding="UTF-8"?>
<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="./services.py">
    <implementation name="{names.FUNCTIONS_SERVICE}">
      <service name="{names.FUNCTIONS_SERVICE}"/>
    </implementation>
    <implementation name="{names.COMMANDS_SERVICE}">
      <service name="{names.COMMANDS_SERVICE}"/>
    </implementation>
  </component>
</components>
"""
_LIBRARY = f"""<library:library xmlns:library="http://openoffice.org/2000/library"
    library:name="{BASIC_LIBRARY}" library:readonly="true" library:passwordprotected="false">{{}}</library:library>
"""
_MODULE = """<script:module xmlns:script="http://openoffice.org/2000/script"
    script:name="Loading" script:language="StarBasic">{}</script:module>
"""


def build(directory: Path) -> Path:
    """Write teu_xl.oxt into `directory`. It calls this Python, so it serves this computer only."""
    text_functions = [name for name, each in FUNCTIONS.items() if isinstance(call(name, *each.example), str)]
    zeros = {name: found for name in FUNCTIONS if (found := real_zeros(name))}
    settings = {
        "python": sys.executable,
        "functions": list(FUNCTIONS),
        "text_functions": text_functions,
        "real_zeros": zeros,
    }
    parts: dict[str, str | bytes] = {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _DESCRIPTION,
        # unopkg lists this text, which is how the doctor learns the interpreter.
        "about.txt": f"The TEU_ functions for Calc. Python: {Path(sys.executable).as_uri()}",
        "functions.idl": _interface(text_functions, [*zeros, "TEU_WHY"]),
        **{name: _serialised(entries()) for name, entries in _CONFIGURATION.items()},
        **_basic_library(),
        "services.components": _COMPONENTS,
        "services.py": "from teu_xl_calc.component import g_ImplementationHelper\n",
        f"{_PACKAGE}/{names.SETTINGS_FILE}": json.dumps(settings),
    }
    for source in files(extension).iterdir():
        if source.name.endswith(".py"):
            parts[f"{_PACKAGE}/{source.name}"] = source.read_bytes()
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    make_folder(directory)
    target = directory / "teu_xl.oxt"
    write_whole(target, archive.getvalue())
    return target


def _manifest() -> bytes:
    root = etree.Element(f"{_MANIFEST}manifest", nsmap={"manifest": _MANIFEST.strip("{}")})
    for path, media_type in _MEDIA_TYPES.items():
        attributes = {f"{_MANIFEST}full-path": path, f"{_MANIFEST}media-type": media_type}
        etree.SubElement(root, f"{_MANIFEST}file-entry", attributes)
    return _serialised(root)


def _interface(text_functions: list[str], needing_document: list[str]) -> str:
    """Return the IDL of the functions.

    Python cannot return a table as `any`, so a function that may give one always does, even if it is 1 by 1.
    Functions that give text return it bare, because in Calc no text in an add-in's table equals any other text.
    An XVolatileResult could carry either, but its event repaints the window in the middle of a calculation,
    which gives false circular references.
    """
    *modules, interface = names.FUNCTIONS_INTERFACE.split(".")
    lines = [*(f"module {module} {{" for module in modules), f"interface {interface} {{"]
    for function in FUNCTIONS.values():
        parameters = [f"[in] any {parameter_name(at)}" for at in range(len(function.arguments))]
        if function.name in needing_document:  # Calc fills a parameter of this type itself.
            parameters.insert(0, "[in] com::sun::star::beans::XPropertySet document")
        result = "any" if function.name in text_functions else "sequence< sequence< any > >"
        lines.append(f"  {result} {function.name}({', '.join(parameters)});")
    return "\n".join(lines + ["};"] * (len(modules) + 1)) + "\n"


def _basic_library() -> dict[str, str | bytes]:
    constants = f'Const FUNCTION_NAMES = "{" ".join(FUNCTIONS)}"\nConst COMMANDS_SERVICE = "{names.COMMANDS_SERVICE}"\n'
    source = escape(f"Option Explicit\n{constants}\n{(files(extension) / 'Loading.bas').read_text('ascii')}")
    return {
        f"{BASIC_LIBRARY}/script.xlb": _LIBRARY.format('<library:element library:name="Loading"/>'),
        f"{BASIC_LIBRARY}/dialog.xlb": _LIBRARY.format(""),
        f"{BASIC_LIBRARY}/Loading.xba": _MODULE.format(source),
    }


def _serialised(root: etree._Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
