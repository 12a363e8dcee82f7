"""Reading a substance's name, its conductivity, or the size of a wire."""

import re
from collections.abc import Hashable

from teu_xl.functions.arguments.kinds import Choice, Number
from teu_xl.functions.arguments.units import Measure
from teu_xl.model import loads

CONDUCTIVITY = Measure(
    "W/(m·K)",
    {
        "W/(m·K) W/m/K W/(m·°C) W/m-K Вт/(м·К)": 1,
        "mW/(m·K) mW/m/K": 1e-3,
        "W/(cm·K) W/cm/K Вт/(см·К)": 100,
        "BTU/(h·ft·°F) BTU/(hr·ft·°F)": 1.730735,
    },
)
_OTHER_NAMES = {
    "acrylic": ("PMMA", "Plexiglas", "plexiglass", "Perspex"),
    "alumina": ("Al2O3",),
    "aluminium": ("aluminum", "Al"),
    "copper": ("Cu",),
    "ethylene glycol": ("glycol",),
    "expanded polystyrene": ("EPS", "EPS foam", "Styropor"),
    "glass wool": ("fibreglass insulation", "fiberglass insulation"),
    "gold": ("Au",),
    "mild steel": ("steel", "carbon steel"),
    "nickel": ("Ni",),
    "platinum": ("Pt",),
    "polyurethane foam": ("polyurethane", "PU foam", "PU", "PUR"),
    "PTFE": ("Teflon",),
    "silicon": ("Si",),
    "silver": ("Ag",),
    "stainless steel": ("stainless",),
    "Styrofoam": ("polystyrene foam", "extruded polystyrene", "XPS", "XPS foam"),
    "thermal grease": ("grease", "thermal paste"),
    "titanium": ("Ti",),
}
# It has a name of its own so that TEU_SUBSTANCE can warn that it may also mean the solid plastic.
POLYSTYRENE = "polystyrene"
SUBSTANCES = loads.substances() | {POLYSTYRENE: loads.substances()["expanded polystyrene"]}
_SPELLINGS = {name: _OTHER_NAMES.get(name, ()) for name in sorted(SUBSTANCES, key=str.lower)}

SUBSTANCE = Choice(
    "name",
    'The substance, such as "aluminium", "copper", "stainless steel", "water" or "polyurethane foam".',
    _SPELLINGS,
)


def conductor(name: str, default: str) -> Choice:
    """Return an argument that reads a substance's name or a number as a thermal conductivity."""
    return Choice(
        name,
        f"A substance that TEU_SUBSTANCE knows, or a conductivity in W/(m·K). Default {default}.",
        _SPELLINGS,
        lambda substance: SUBSTANCES[substance].conductivity,
        Number(name, "a conductivity in W/(m·K)", CONDUCTIVITY),
        optional=True,
        default=SUBSTANCES[default].conductivity,
    )


class Diameter(Number):
    """A length, or an American wire gauge such as "24 AWG"."""

    def read_text(self, cell: str) -> Hashable:
        gauge = re.fullmatch(r"(?i)([1-9][0-9]?)\s*AWG|AWG\s*([1-9][0-9]?)", cell.strip())
        # By definition, gauge 36 is 0.127 mm and the diameter grows 92 times over 39 gauges.
        return 0.127 * 92 ** ((36 - int(gauge[1] or gauge[2])) / 39) if gauge else super().read_text(cell)
