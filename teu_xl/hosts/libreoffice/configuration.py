"""The extension's entries in LibreOffice's configuration: the function wizard, the menu and the load event."""

from lxml import etree

from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.copies import BUTTONS
from teu_xl.hosts.libreoffice.extension import names

BASIC_LIBRARY = "TeuXl"

_REGISTRY = "{http://openoffice.org/2001/registry}"
_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_CALC = "com.sun.star.sheet.SpreadsheetDocument"


def parameter_name(position: int) -> str:
    # IDL allows no underscore in a lower-case name. Users see the display name.
    return f"p{position}"


def wizard_entries() -> etree._Element:
    root = _configuration("CalcAddIns")
    entries = _node(_new_node(_node(root, "AddInInfo"), names.FUNCTIONS_SERVICE), "AddInFunctions")
    for function in FUNCTIONS.values():
        entry = _new_node(entries, function.name)
        _set(entry, "Category", "Add-In")
        _set(entry, "DisplayName", function.name, language="en-US")
        _set(entry, "CompatibilityName", function.name, language="en-US")
        _set(entry, "Description", function.summary, language="en-US")
        parameters = _node(entry, "Parameters")
        for position, argument in enumerate(function.arguments):
            parameter = _new_node(parameters, parameter_name(position))
            # Calc labels every argument of type `any` as optional.
            description = argument.help if argument.optional else f"Required. {argument.help}"
            _set(parameter, "DisplayName", argument.name, language="en-US")
            _set(parameter, "Description", description, language="en-US")
    return root


def menu() -> etree._Element:
    root = _configuration("Addons")
    top = _new_node(_node(_node(root, "AddonUI"), "OfficeMenuBar"), names.COMMANDS_SERVICE)
    _set(top, "Title", "TEU")
    _set(top, "Context", _CALC)
    entries = _node(top, "Submenu")
    labels = {command: label for command, (label, _tip) in BUTTONS.items()} | {"repair": "Repair formulas"}
    for number, (command, label) in enumerate(labels.items()):
        entry = _new_node(entries, f"m{number}")
        _set(entry, "Title", label)
        _set(entry, "URL", f"service:{names.COMMANDS_SERVICE}?{command}")
        _set(entry, "Context", _CALC)
    return root


def load_event() -> etree._Element:
    """Run Loading.bas when a document has loaded. A user's own macro for this event replaces it.

    It is a Basic macro because a job would start LibreOffice's Python for every document.
    """
    root = _configuration("Events")
    event = _new_node(_node(_node(root, "ApplicationEvents"), "Bindings"), "OnLoadFinished")
    # The Customize dialog copies this to the user's settings, where it may outlive the extension.
    # A macro: address then fails in silence, where a script's would show an error on every load.
    _set(event, "BindingURL", f"macro:///{BASIC_LIBRARY}.Loading.BindLoadedBook")
    return root


def _configuration(name: str) -> etree._Element:
    attributes = {f"{_REGISTRY}name": name, f"{_REGISTRY}package": "org.openoffice.Office"}
    return etree.Element(f"{_REGISTRY}component-data", attributes, nsmap={"oor": _REGISTRY.strip("{}")})


def _node(parent: etree._Element, name: str) -> etree._Element:
    return etree.SubElement(parent, "node", {f"{_REGISTRY}name": name})


def _new_node(parent: etree._Element, name: str, operation: str = "replace") -> etree._Element:
    node = _node(parent, name)
    node.set(f"{_REGISTRY}op", operation)
    return node


def _set(node: etree._Element, name: str, text: str, language: str = "") -> None:
    setting = etree.SubElement(node, "prop", {f"{_REGISTRY}name": name})
    etree.SubElement(setting, "value", {_XML_LANG: language} if language else {}).text = text
