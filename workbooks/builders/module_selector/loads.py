"""The heat that reaches the object besides its own, source by source."""

from typing import NamedTuple

from workbooks.builders.layout import Input
from workbooks.builders.module_selector.inputs import share
from workbooks.builders.module_selector.words import only_if, percent, say
from workbooks.builders.parts.temperatures import temperature

_INSULATION = ("polyurethane foam", "Styrofoam", "glass wool", "acrylic", "rubber")
_RODS = (
    *("copper", "gold", "aluminium", "brass", "nickel", "constantan", "manganin", "platinum"),
    *("stainless steel", "mild steel", "titanium", "kovar", "glass", "acrylic", "PTFE"),
)
_OR_TYPED = "pick, or type W/(m·K)"


class Source(NamedTuple):
    key: str
    label: str
    heading: str
    inputs: tuple[Input, ...]
    given: str
    """The condition that the user has begun to fill it in."""
    heat: str
    """An expression in W for the table of cases, from its columns [setpoint] and [around]."""
    words: str


def _rods(key: str, label: str, metal: str) -> Source:
    inputs = (
        Input(f"{key}_count", "Number", None, "", 0, 10_000, whole=True),
        Input(f"{key}_diameter", "Diameter", None, "mm", 0.001, 100),
        Input(f"{key}_length", "Length", None, "mm", 0.01, 10_000, hint="from cold to warm"),
        Input(f"{key}_metal", "Material", metal, choices=_RODS, strict=False, valid=_OR_TYPED),
    )
    count, diameter, length, made_of = names = [field.name for field in inputs]
    return Source(
        key,
        label,
        label,
        inputs,
        f"COUNT({count},{diameter},{length})>0",
        f"TEU_WIRE_LOAD({count},{diameter},{length},[setpoint],[around],{made_of})",
        say("{} of {} mm by {} mm, {}", *names),
    )


def _surface(key: str, label: str) -> Source:
    inputs = (
        Input(f"{key}_area", "Area", None, "cm²", 0, 100_000),
        Input(
            f"{key}_h", "Convection coefficient", 10, "W/(m²·K)", 0, 1000, hint="still 10, fan 50, vacuum 0"
        ),
        Input(f"{key}_emissivity", "Emissivity", 0.9, "", 0, 1, hint="paint 0.9, bright metal 0.05"),
    )
    area, film, emissivity = names = [field.name for field in inputs]
    return Source(
        key,
        label,
        label,
        inputs,
        f"COUNT({area})>0",
        f"TEU_SURFACE_LOAD({area},[setpoint],[around],{film},{emissivity})",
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
        Input("box_wall", "Wall thickness", None, "mm", 0, 1000),
        Input(
            "box_insulation", "Insulation", _INSULATION[0], choices=_INSULATION, strict=False, valid=_OR_TYPED
        ),
        Input("box_h", "Convection outside", 10, "W/(m²·K)", 1, 1000, hint="still air 10, fan 50"),
    ),
    "COUNT(box_length,box_width,box_height,box_wall)>0",
    "TEU_BOX_LOAD(box_length,box_width,box_height,box_wall,[setpoint],[around],box_insulation,box_h)",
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
_SUN = (
    Input("sun_irradiance", "Irradiance", None, "W/m²", 0, 1400, hint="full sun is 1000"),
    Input("sun_absorptance", "Absorptance", 0.7, "", 0, 1, hint="white paint 0.3, black 0.95"),
    Input("sun_area", "Sunlit area", None, "cm²", 0, 1e6, valid="0 to 1E6; empty for the largest outline"),
)
SUN_HEAT = "TEU_SUN_LOAD(sunlit_area,box_wall,box_insulation,sun_absorptance,sun_irradiance,box_h)"
T_INLET = temperature("t_inlet", "Inlet temperature", None, "empty for the ambient")
_FLOW = (
    Input("flow", "Flow rate", None, "L/min", 0, 1000),
    Input("liquid", "Liquid", "water", choices=["water", "ethylene glycol"]),
    T_INLET,
)
GROUPS = {
    _BOX.heading: _BOX.inputs,
    "Sunshine on that box": _SUN,
    **{source.heading: source.inputs for source in LEAKS[1:]},
    "A liquid that is brought to the setpoint": _FLOW,
}
MARGIN = share("margin", "Margin on the load", 0, "20% is usual", high=2)


def in_words() -> str:
    """Return an expression that lists the sources in use."""
    box, *others = (
        only_if(source.given, f"; {source.label.lower()}: {{}}", source.words) for source in LEAKS
    )
    sun = only_if(
        "N(sun_irradiance)>0",
        "; sunshine: {} W/m² on {} cm², absorptance {}",
        *("sun_irradiance", "ROUND(sunlit_area,0)", "sun_absorptance"),
    )
    lowest = only_if("COUNT(lowest_load)=1", ", and at least {} W", "lowest_load")
    flow = only_if("N(flow)>0", "; {} L/min of {}", "flow", "liquid")
    inlet = only_if("N(flow)*COUNT(t_inlet)>0", " from {} {}", "t_inlet", "shown_unit")
    margin = only_if("N(margin)>0", "; margin {}", percent("margin"))
    return "&".join([say("{} W from the object", "N(load)"), lowest, box, sun, *others, flow, inlet, margin])
