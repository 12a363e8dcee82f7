"""Temperatures that are typed and shown in the unit the user picks, and worked in kelvin."""

from collections.abc import Sequence
from typing import NamedTuple

from teu_xl.model.equations import ZERO_CELSIUS
from workbooks.builders.layout import Input, Result
from workbooks.builders.layout.formulas import MISSING, first_true, or_missing

UNIT = "=shown_unit"
"""The formula for a unit cell, which shows the chosen unit in its proper spelling."""
NO_UNIT = "NOT(ISNUMBER(kelvin_offset))"
PICK_A_UNIT = "Pick K, °C or °F as the temperature unit."
COLDEST, HOTTEST = 170, 400


class _Unit(NamedTuple):
    symbol: str
    zero: str
    degree: str
    spellings: str
    """They are in capitals, without spaces or degree signs, and include the Cyrillic К and С."""


_UNITS = (
    _Unit("K", "0", "1", "K|К|KELVIN"),
    _Unit("°C", f"{ZERO_CELSIUS}", "1", "C|С|℃|OC|DEGC|CELSIUS|CENTIGRADE"),
    _Unit("°F", "459.67*5/9", "5/9", "F|℉|OF|DEGF|FAHRENHEIT"),
)


def unit_input(default: str) -> Input:
    symbols = [unit.symbol for unit in _UNITS]
    return Input(
        "temperature_unit", "Temperature unit", default, choices=symbols, strict=False, valid="K, °C or °F"
    )


def temperature(name: str, label: str, value: float | None, hint: str = "") -> Input:
    """Return an input in the chosen unit. `in_kelvin` converts it into the cell `NAME_k`."""
    low, high = f"IFERROR({shown(str(COLDEST))},{COLDEST})", f"IFERROR({shown(str(HOTTEST))},{HOTTEST})"
    valid = f'=ROUNDDOWN({low},0)&" to "&ROUNDDOWN({high},0)' + (f'&"; {hint}"' if hint else "")
    return Input(name, label, value, UNIT, low=f"={low}", high=f"={high}", valid=valid)


def shown(kelvin: str, where: str = "") -> str:
    """Convert an expression in kelvin to the chosen unit. In an array, `where` picks the temperatures."""
    if where:
        return f"({kelvin}-({where})*kelvin_offset)/IF({where},kelvin_a_degree,1)"
    return f"({kelvin}-kelvin_offset)/kelvin_a_degree"


def in_words(*kelvins: float) -> str:
    """Return a temperature or a range in whole degrees of the chosen unit, to put inside a formula's text."""
    degrees = '&" to "&'.join(f"ROUND({shown(f'{kelvin:g}')},0)" for kelvin in kelvins)
    return f'"&{degrees}&" "&shown_unit&"'


def in_kelvin(fields: Sequence[Input]) -> list[Result]:
    """Return the cells that define the unit, and `NAME_k` for each field. An empty field gives a dash."""
    typed = 'UPPER(SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(temperature_unit," ",""),"°",""),"º",""))'

    def by_unit(name: str, label: str, values: Sequence[str]) -> Result:
        cases = {f'shown_unit="{unit.symbol}"': value for unit, value in zip(_UNITS, values, strict=True)}
        return Result(name, label, first_true(cases, f'"{MISSING}"'), "K", "0.00")

    def converted(field: Input) -> Result:
        kelvin = f'IF(ISNUMBER({field.name}),{field.name}*kelvin_a_degree+kelvin_offset,"{MISSING}")'
        return Result(f"{field.name}_k", field.label, or_missing(kelvin), "K", "0.00")

    spelt = {f'ISNUMBER(FIND("|"&{typed}&"|","|{unit.spellings}|"))': f'"{unit.symbol}"' for unit in _UNITS}
    return [
        Result("shown_unit", "Temperature unit, as read", first_true(spelt, '"?"')),
        by_unit("kelvin_offset", "Zero of that unit", [unit.zero for unit in _UNITS]),
        by_unit("kelvin_a_degree", "One degree of it", [unit.degree for unit in _UNITS]),
        *map(converted, fields),
    ]
