"""CONVERT, for the units of thermal design. The engine answers #N/A to most of them."""

from collections.abc import Callable

from teu_xl.cells import Value
from teu_xl.hosts.xlsx.values import Failure, Unsupported

_PREFIXES = {
    "": 1,
    "G": 1e9,
    "M": 1e6,
    "k": 1e3,
    "h": 1e2,
    "d": 0.1,
    "c": 0.01,
    "m": 1e-3,
    "u": 1e-6,
    "n": 1e-9,
}
_METRIC = {
    "m": "length",
    "g": "mass",
    "s": "time",
    "sec": "time",
    "J": "energy",
    "W": "power",
    "Pa": "pressure",
}
# Each unit's quantity, size, and the amount to add before scaling. All are exact by definition.
_UNITS: dict[str, tuple[str, float, float]] = {
    **{
        prefix + unit: (quantity, size, 0)
        for prefix, size in _PREFIXES.items()
        for unit, quantity in _METRIC.items()
    },
    "in": ("length", 0.0254, 0),
    "ft": ("length", 0.3048, 0),
    "lbm": ("mass", 453.59237, 0),
    **dict.fromkeys(("mn", "min"), ("time", 60, 0)),
    "hr": ("time", 3600, 0),
    **dict.fromkeys(("d", "day"), ("time", 86_400, 0)),
    "yr": ("time", 365.25 * 86_400, 0),
    "Wh": ("energy", 3600, 0),
    "kWh": ("energy", 3.6e6, 0),
    "BTU": ("energy", 1055.05585262, 0),
    "atm": ("pressure", 101_325, 0),
    **dict.fromkeys(("K", "kel"), ("temperature", 1, 0)),
    **dict.fromkeys(("C", "cel"), ("temperature", 1, 273.15)),
    **dict.fromkeys(("F", "fah"), ("temperature", 5 / 9, 459.67)),
}


def _convert(amount: float, from_unit: str, to_unit: str) -> float:
    names = from_unit, to_unit
    for name in names:
        if name not in _UNITS:
            raise Unsupported(f'its CONVERT has the unit "{name}"')
    (quantity, size, offset), (other_quantity, other_size, other_offset) = (_UNITS[name] for name in names)
    if quantity != other_quantity:
        raise Failure("#N/A")
    converted = (amount + offset) * size / other_size - other_offset
    # The offsets leave a residue: 32 °F would be 6E-14 °C.
    return round(converted, 11) if offset or other_offset else converted


FUNCTIONS: dict[str, Callable[..., Value]] = {"CONVERT": _convert}
