"""The ribbon tab, as Office's custom UI markup. Its callbacks are in vba/TeuRibbon.bas."""

from lxml import etree
from lxml.builder import ElementMaker

from teu_xl.hosts import copies
from teu_xl.templates import TEMPLATES

_NAMESPACE = "http://schemas.microsoft.com/office/2006/01/customui"
_BUTTONS = (
    (
        "TeuExplainCell",
        "Explain cell",
        "ErrorChecking",
        "Says why the selected TEU formula shows an error, or why its result is doubtful.",
    ),
    (
        "TeuRepairActiveBook",
        "Repair formulas",
        "RefreshAll",
        "Connects this workbook's TEU formulas to this computer's add-in, and recalculates.",
    ),
)
_COPY_ICONS = {"share": "FileSaveAs", "freeze": "PasteValues"}


def ribbon_xml() -> bytes:
    ui = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})
    templates = [
        ui.button(
            {"tag": template.path.name},
            id=f"teuTemplate{number}",
            label=template.name,
            description=template.title,
            onAction="TeuOpenTemplate",
        )
        for number, template in enumerate(TEMPLATES.values())
    ]
    group = ui.group(
        ui.menu(
            *templates,
            id="teuTemplates",
            label="New from template",
            size="large",
            itemSize="large",
            imageMso="FileNew",
        ),
        *(
            ui.button(id=macro, onAction=macro, label=label, imageMso=icon, supertip=tip, size="large")
            for macro, label, icon, tip in _BUTTONS
        ),
        id="teuGroup",
        label="Thermoelectric coolers",
    )
    sharing = ui.group(
        *(
            ui.button(
                {"tag": command},
                id=f"teu_{command}",
                onAction="TeuShareCopy",
                label=label,
                imageMso=_COPY_ICONS[command],
                supertip=tip,
                size="large",
            )
            for command, (label, tip) in copies.BUTTONS.items()
        ),
        id="teuSharing",
        label="For a colleague",
    )
    return etree.tostring(ui.customUI(ui.ribbon(ui.tabs(ui.tab(group, sharing, id="teuTab", label="TEU")))))
