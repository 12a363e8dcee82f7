"""The functions for heat loads, the dew point and the properties of common substances."""

from collections.abc import Callable

import numpy as np

from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Choice, Number, Temperature
from teu_xl.functions.arguments.shares import Share
from teu_xl.functions.arguments.substances import POLYSTYRENE, SUBSTANCE, SUBSTANCES, Diameter, conductor
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.messages.temperatures import span
from teu_xl.model import loads
from teu_xl.model.arrays import Array, floats
from teu_xl.model.equations import ZERO_CELSIUS

TOPIC = Topic(70, "Loads and time")
_AREA = units.Measure(
    "cm²", {"cm² см²": 1, "mm² мм²": 0.01, "m² sqm": 1e4, "in² sqin": 2.54**2, "ft² sqft": 30.48**2}
)
_HEAT_TRANSFER_COEFFICIENT = units.Measure(
    "W/(m²·K)",
    {"W/(m²·K) W/m²/K W/(m²·°C) W/m²-K Вт/(м²·К)": 1, "BTU/(h·ft²·°F) BTU/(hr·ft²·°F)": 5.678263},
)
_IRRADIANCE = units.Measure(
    "W/m²",
    {"W/m² Вт/м²": 1, "kW/m² кВт/м²": 1e3, "W/ft²": 1 / 0.3048**2, "BTU/(h·ft²) BTU/(hr·ft²)": 3.154591},
)
_T_OBJECT = Temperature(
    "t_cold",
    'Temperature of the object, in K, or text such as "4 °C". Above the ambient, the load is negative.',
)
_T_AMBIENT = Temperature("t_ambient", 'Ambient temperature, in K, or text such as "25 °C".')
_WALL = Number("wall", "The thickness of the insulation, in mm.", units.LENGTH, zero=True)
_INSULATION = conductor("insulation", "polyurethane foam")
_H_OUTSIDE = Number(
    "h",
    "The heat transfer coefficient between the air and the outside of the box, in W/(m²·K). "
    "Default 10, for still air.",
    _HEAT_TRANSFER_COEFFICIENT,
    optional=True,
    default=10.0,
)
_PROPERTIES = {
    "conductivity": Key("Thermal conductivity", "W/(m·K)", ("k", "thermal conductivity")),
    "density": Key("Density", "kg/m³", ("rho", "ρ")),
    "specific_heat": Key("Specific heat", "J/(kg·K)", ("cp", "c")),
}
_NARROWEST_BOX = 3.0  # mm; less is more likely metres
_SMALLEST_SUNLIT_AREA = 5.0  # cm²; less is more likely m²
_POOREST_INSULATION = 5.0  # W/(m·K); more is more likely mW/(m·K)
_DIMMEST_SUN, _BRIGHTEST_SUN = 2.0, 1400.0  # W/m²; less is more likely kW/m², and more is not found in space
_AMBIENT_RANGE = (170.0, 470.0)  # K; Magnus's formula is meaningless further out


@declare(
    TOPIC,
    (
        *(Number(side, f"The inner {side}, in mm.", units.LENGTH) for side in ("length", "width", "height")),
        _WALL,
        _T_OBJECT,
        _T_AMBIENT,
        _INSULATION,
        _H_OUTSIDE,
    ),
    (400, 250, 200, 40, "4 °C", "32 °C"),
)
def TEU_BOX_LOAD(
    checks: Checks,
    length: Array,
    width: Array,
    height: Array,
    wall: Array,
    t_cold: Array,
    t_ambient: Array,
    insulation: Array,
    h: Array,
) -> Array:
    """The heat, in W, that leaks through the six walls of a closed, insulated box. It errs high."""
    longest = np.maximum(np.maximum(length, width), height)
    checks.caution(
        longest < _NARROWEST_BOX,
        'The box is {:g} mm long. A bare size is in mm: for metres write "0.4 m".',
        longest,
    )
    _check_insulation(checks, insulation)
    return loads.box_load((length, width, height), wall, t_ambient - t_cold, insulation, h)


@declare(
    TOPIC,
    (
        Number("area", "The outer area that the sun shines on, in cm²; may be 0.", _AREA, zero=True),
        _WALL,
        _INSULATION,
        Number(
            "absorptance",
            "The share of the sunshine that the surface absorbs, from 0 to 1: about 0.3 for white paint and "
            "0.95 for black. Default 0.7.",
            units.RATIO,
            zero=True,
            most=1,
            optional=True,
            default=0.7,
        ),
        Number(
            "irradiance",
            "The sunshine on that area, in W/m². Default 1000, for a surface that faces a clear midday sun.",
            _IRRADIANCE,
            zero=True,
            optional=True,
            default=1000.0,
        ),
        _H_OUTSIDE,
    ),
    (2816, 20),
)
def TEU_SUN_LOAD(
    checks: Checks,
    area: Array,
    wall: Array,
    insulation: Array,
    absorptance: Array,
    irradiance: Array,
    h: Array,
) -> Array:
    """The extra heat, in W, that sunshine drives through an area of a box's wall. Add it to TEU_BOX_LOAD."""
    _check_insulation(checks, insulation)
    checks.caution(
        (area > 0) & (area < _SMALLEST_SUNLIT_AREA),
        'The sunlit area is only {:g} cm². A bare area is in cm²: for square metres write "0.3 m²".',
        area,
    )
    checks.caution(
        (irradiance > 0) & ((irradiance < _DIMMEST_SUN) | (irradiance > _BRIGHTEST_SUN)),
        "The irradiance is {:g} W/m², but full sunshine is about 1000 W/m². Check the unit.",
        irradiance,
    )
    return loads.sun_load(area, wall, insulation, h, absorptance * irradiance)


def _check_insulation(checks: Checks, insulation: Array) -> None:
    checks.caution(
        insulation > _POOREST_INSULATION,
        "Walls of {:g} W/(m·K) hardly insulate: foam has about 0.035. Check the unit.",
        insulation,
    )


@declare(
    TOPIC,
    (
        Number("count", "The number of wires, screws or posts; may be 0.", zero=True),
        Diameter("diameter", 'Diameter of the bare metal, in mm, or text such as "24 AWG".', units.LENGTH),
        Number("length", "Length from the object to the point at ambient temperature, in mm.", units.LENGTH),
        _T_OBJECT,
        _T_AMBIENT,
        conductor("metal", "copper"),
    ),
    (8, 0.2, 30, "-40 °C", "25 °C"),
)
def TEU_WIRE_LOAD(
    checks: Checks,
    count: Array,
    diameter: Array,
    length: Array,
    t_cold: Array,
    t_ambient: Array,
    metal: Array,
) -> Array:
    """The heat, in W, that is conducted along wires, screws or round posts."""
    checks.caution(
        diameter > length,
        "Each is {:g} mm thick and only {:g} mm long. Check that diameter comes before length, both in mm.",
        *(diameter, length),
    )
    return loads.wire_load(count, diameter, length, t_ambient - t_cold, metal)


@declare(
    TOPIC,
    (
        Number("area", "The bare area, in cm²; may be 0.", _AREA, zero=True),
        _T_OBJECT,
        _T_AMBIENT,
        Number(
            "h",
            "Convection coefficient, in W/(m²·K): 0 in a vacuum, 2 to 25 in still air, 25 to 250 with a fan.",
            _HEAT_TRANSFER_COEFFICIENT,
            zero=True,
        ),
        Number(
            "emissivity",
            "Emissivity, from 0 for a perfect mirror to 1, the worst case.",
            units.RATIO,
            zero=True,
            most=1,
        ),
    ),
    (20, "5 °C", "30 °C", 10, 0.9),
)
def TEU_SURFACE_LOAD(
    checks: Checks, area: Array, t_cold: Array, t_ambient: Array, h: Array, emissivity: Array
) -> Array:
    """The heat, in W, that a bare surface gains by convection and radiation."""
    return loads.surface_load(area, t_cold, t_ambient, h, emissivity)


@declare(
    TOPIC,
    (
        _T_AMBIENT,
        Share(
            "humidity",
            'Relative humidity: a fraction up to 1, a percentage above 1, or text such as "60%".',
            units.Measure("", {"% %RH": 0.01}),
        ),
        Choice(
            "kind",
            '"dew", the default, gives the dew point over liquid water. "frost" gives the frost point where '
            "that is below 0 °C, and the dew point elsewhere: use it to tell whether a surface stays dry.",
            {"dew": ("dew point", "water"), "frost": ("frost point", "ice")},
            optional=True,
            default="dew",
        ),
    ),
    ("25 °C", 0.6),
)
def TEU_DEW_POINT(checks: Checks, t_ambient: Array, humidity: Array, kind: str) -> Array:
    """The dew point or frost point, in K: the temperature below which a surface in that air gets wet or icy."""
    checks.require(
        (t_ambient >= _AMBIENT_RANGE[0]) & (t_ambient <= _AMBIENT_RANGE[1]),
        f"t_ambient is {{:K}}. Keep it within {span(*_AMBIENT_RANGE)}.",
        t_ambient,
    )
    dew_point = loads.dew_point(t_ambient, humidity)
    coldest, hottest = loads.MAGNUS_RANGE
    checks.caution(
        (dew_point < coldest) | (t_ambient > hottest),
        "The formula is made for air and dew points from {:K} to {:K}, and is less exact here.",
        *loads.MAGNUS_RANGE,
    )
    frost_point = loads.frost_point(t_ambient, humidity)
    if kind == "frost":
        return frost_point
    checks.caution(
        dew_point < ZERO_CELSIUS - 1,
        'The dew point of {:.1fK} is below freezing. Frost forms sooner, from {:.1fK}: give "frost" as kind.',
        dew_point,
        frost_point,
    )
    return dew_point


@declare(TOPIC, (what(_PROPERTIES), SUBSTANCE), ("specific_heat", "aluminium"))
def TEU_SUBSTANCE(checks: Checks, name: str) -> Quantities:
    """A property of a common substance at room temperature, in SI units."""
    if name == POLYSTYRENE:
        checks.remark('Polystyrene is taken as the foam, EPS. For the plastic, write "solid polystyrene".')

    def listed(key: str) -> Callable[[Checks], Array]:
        def read(checks: Checks) -> Array:
            value = floats(getattr(SUBSTANCES[name], key))
            checks.require(value > 0, f"No {key} is listed for this substance. Type in its maker's figure.")
            return value

        return read

    return Quantities({key: listed(key) for key in _PROPERTIES})
