"""The sheet Load: the heat that reaches the object besides its own, source by source."""

from typing import NamedTuple

from workbooks.builders.layout import LABEL, Axis, Chart, Column, Input, Series, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_missing, or_origin
from workbooks.builders.module_selector import job
from workbooks.builders.module_selector.blocks import copies, more_places_when_small
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import only_if, percent, say
from workbooks.builders.parts import status
from workbooks.builders.parts.temperatures import temperature

_INSULATION = ("polyurethane foam", "Styrofoam", "glass wool", "acrylic", "rubber")
_RODS = (
    *("copper", "gold", "aluminium", "brass", "nickel", "constantan", "manganin", "platinum"),
    *("stainless steel", "mild steel", "titanium", "kovar", "glass", "acrylic", "PTFE"),
)
_OR_TYPED = "pick, or type W/(m·K)"
_SHOWN_CASES = {
    "Coldest air": Case.COLDEST,
    "Usual air": Case.USUAL,
    "Hottest air": Case.HOTTEST,
    "Hardest\ncooling": Case.COOLING,
    "Hardest\nheating": Case.HEATING,
}


class Source(NamedTuple):
    key: str
    label: str
    heading: str
    inputs: tuple[Input, ...]
    given: str
    """A condition: whether the user has begun to fill it in."""
    heat: str
    """An expression in W for the table of cases, from its columns [object] and [around]."""
    words: str


def _rods(key: str, label: str, metal: str) -> Source:
    inputs = (
        Input(f"{key}_count", "How many", None, "", 0, 10_000, whole=True),
        Input(f"{key}_diameter", "Diameter", None, "mm", 0.001, 100),
        Input(f"{key}_length", "Length", None, "mm", 0.01, 10_000, hint="from cold to warm"),
        Input(f"{key}_metal", "Made of", metal, choices=_RODS, strict=False, valid=_OR_TYPED),
    )
    count, diameter, length, made_of = names = [field.name for field in inputs]
    return Source(
        key,
        label,
        label,
        inputs,
        f"COUNT({count},{diameter},{length})>0",
        f"TEU_WIRE_LOAD({count},{diameter},{length},[object],[around],{made_of})",
        say("{} of {} mm by {} mm, {}", *names),
    )


def _surface(key: str, label: str) -> Source:
    inputs = (
        Input(f"{key}_area", "Area", None, "cm²", 0, 100_000),
        Input(f"{key}_h", "Air film", 10, "W/(m²·K)", 0, 1000, hint="still 10, fan 50, vacuum 0"),
        Input(f"{key}_emissivity", "Emissivity", 0.9, "", 0, 1, hint="paint 0.9, bright metal 0.05"),
    )
    area, film, emissivity = names = [field.name for field in inputs]
    return Source(
        key,
        label,
        label,
        inputs,
        f"COUNT({area})>0",
        f"TEU_SURFACE_LOAD({area},[object],[around],{film},{emissivity})",
        say("{} cm², {} W/(m²·K), emissivity {}", *names),
    )


_BOX = Source(
    "box",
    "Box",
    "An insulated box",
    (
        *(
            Input(f"box_{side}", f"Inner {side}", None, "mm", 1, 10_000)
            for side in ("length", "width", "height")
        ),
        Input("box_wall", "Wall", None, "mm", 0, 1000),
        Input(
            "box_insulation", "Insulation", _INSULATION[0], choices=_INSULATION, strict=False, valid=_OR_TYPED
        ),
        Input("box_h", "Air film outside", 10, "W/(m²·K)", 1, 1000, hint="still air 10, fan 50"),
    ),
    "COUNT(box_length,box_width,box_height,box_wall)>0",
    "TEU_BOX_LOAD(box_length,box_width,box_height,box_wall,[object],[around],box_insulation,box_h)",
    say(
        "{} × {} × {} mm, {} mm of {}", "box_length", "box_width", "box_height", "box_wall", "box_insulation"
    ),
)
LEAKS = (
    _BOX,
    _rods("wires", "Wires", "copper"),
    _rods("screws", "Screws or posts", "stainless steel"),
    _surface("surface", "Open surface"),
    _surface("other_surface", "Second surface"),
)
T_INLET = temperature("t_inlet", "It arrives at", None, "empty for the air")
_FLOW = (
    Input("flow", "Flow", None, "L/min", 0, 1000),
    Input("liquid", "Liquid", "water", choices=["water", "ethylene glycol"]),
    T_INLET,
)
_MARGIN = job.share("margin", "Margin", 0, "20% is usual", high=2)
INPUTS = (_MARGIN, *(field for source in LEAKS for field in source.inputs), *_FLOW)

PROBLEMS = {
    f"COUNT(INDEX({source.key}_heat,1))=0": (
        f"Load, “{source.heading}”: fill in all its cells, with any material from the list; or empty its sizes."
    )
    for source in LEAKS
}


def in_words() -> str:
    """An expression that lists the sources in use."""
    sources = [only_if(source.given, f"; {source.label.lower()}: {{}}", source.words) for source in LEAKS]
    flow = only_if("N(flow)>0", "; {} L/min of {}", "flow", "liquid")
    inlet = only_if("N(flow)*COUNT(t_inlet)>0", " from {} {}", "t_inlet", "shown_unit")
    margin = only_if("N(margin)>0", "; margin {}", percent("margin"))
    return "&".join([say("{} W of its own", "N(load)"), *sources, flow, inlet, margin])


def write(sheet: Sheet, plotted: Sheet, cases: Table) -> None:
    status.title(
        sheet,
        "The load",
        "What you fill in here is added to the heat load on Select, which is then only what the object itself "
        "gives off: 0 if it gives off none.",
    )
    job.inputs_status(sheet)
    left, right = sheet.pane(0, 3), sheet.pane(5, sheet.width - 1)
    for heading, inputs in (
        *((source.heading, source.inputs) for source in LEAKS),
        ("A liquid that is brought to the object's temperature", _FLOW),
    ):
        left.heading(heading)
        left.inputs(inputs)
    right.heading("Heat that the module must lift, W")
    right.inputs([_MARGIN])
    table = _breakdown(right, cases)
    right.note("Negative heat leaves the object. The hardest cases include any ramp.")
    plotted.heading("Heat at the hardest cooling")
    sources = range(table.body.height - 1)
    bars = plotted.table(
        [
            Column("Source", copies(table["source"].rows(0, len(sources))), key="x", style=LABEL),
            Column(
                "Heat, W", [or_origin(f"{table['COOLING'].cell(row)}+0") for row in sources], "0.000", "y"
            ),
        ]
    )
    series = [Series("Heat", bars["x"], bars["y"], "bars")]
    chart = Chart("Where the heat comes from", Axis("Source"), Axis("Hardest cooling, W"), series)
    right.charts([chart], across=1, rows=18)
    sheet.grid.on_one_page = True


def _breakdown(sheet: Sheet, cases: Table) -> Table:
    rows = {
        "own": "Own heat",
        **{source.key: source.label for source in LEAKS},
        "flow": "Liquid",
        "ramp": "Ramp",
        "margin": "Margin",
        "total": "Total",
    }
    table = sheet.table(
        [
            Column("Source", list(rows.values()), key="source", style=LABEL),
            *(
                Column(header, [or_missing(str(cases[key].cell(case))) for key in rows], "0.00", case.name)
                for header, case in _SHOWN_CASES.items()
            ),
        ]
    )
    sheet.highlight(table.body.rows(len(rows) - 1), "=TRUE", {"bold": True})
    sheet.highlight(table.body, f"={table.body.relative}=0", styles.FAINT)
    more_places_when_small(sheet, table.body)
    return table
