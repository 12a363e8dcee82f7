"""Reading numbers, units and names as people type them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from teu_xl.model.equations import HOURS_A_YEAR, ZERO_CELSIUS


class Unreadable(Exception):
    """Raised for text that is not one value of the right kind. Its message completes "name is 'text', …"."""


_CYRILLIC_TWINS = str.maketrans("АВСЕКМНОРТХавсекмнортх", "ABCEKMHOPTXabcekmhoptx")
_PUNCTUATION = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"⁄": "/"})
_SUPERSCRIPTS = "[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+"
# These patterns are compiled on first use, because most cells hold numbers rather than text.
_QUANTITY = r"""(?xs)(?P<sign>[-+]?)\ ?
    (?:10\ ?\^\ ?\(?(?P<power>[-+]?[0-9]+)\)?
      |(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)
       (?:[eEеЕ](?P<exponent>[-+]?[0-9]+)|\ ?[·⋅∙•×xXх*]\ ?10\ ?\^\ ?\(?(?P<times>[-+]?[0-9]+)\)?)?)
    (?P<unit>.*)"""
_PLAIN = r"[0-9]*[.,]?[0-9]*"
_GROUPED = r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[ ,.'’])[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?P<rest>[.,][0-9]+)?"
_AMBIGUOUS = r"[1-9][0-9]{0,2},[0-9]{3}"
_INCH = "in inch inches \" ″ ′′ ” ''"
# Elsewhere a slash separates two values, as in "50/57 W", so only inches come in fractions.
_FRACTION = r"(?:(?P<whole>[0-9]+)[ -])?(?P<top>[0-9]+) ?/ ?(?P<bottom>2|4|8|16|32|64) ?(?P<unit>\D+)"
_SECOND_NUMBER = r"(?:[-+/~±x×÷]|\.\.|to\b)[-/ ]*[0-9]|[0-9]+/[0-9]"
LONGEST_TEXT = 200  # characters; longer text is not a number


def plain(text: str) -> str:
    # Normalising alone would turn 10⁴ into 104, and 1½ into 11/2.
    """Normalise typographic characters and white space, and remove invisible characters."""
    marked = re.sub("[¼-¾⅛-⅞]", r" \g<0>", re.sub(_SUPERSCRIPTS, r"^\g<0>", text))
    folded = unicodedata.normalize("NFKC", marked.replace("º", "°").replace("˚", "°")).translate(_PUNCTUATION)
    return " ".join("".join(letter for letter in folded if unicodedata.category(letter) != "Cf").split())


def latin(text: str) -> str:
    """Replace the Cyrillic letters that look like Latin ones, since people type either."""
    return text.translate(_CYRILLIC_TWINS)


@lru_cache(maxsize=1024)
def name_key(text: str) -> str:
    """Return the form in which names are compared: without case, spaces, hyphens, underscores or brackets."""
    return re.sub(r"[ _\-()^]", "", latin(plain(text)).casefold()).replace("λ", "lambda")


@lru_cache(maxsize=1024)
def unit_key(unit: str) -> str:
    """Return the form in which units are compared, so that °C, C and deg C are equal."""
    bare = re.sub(r"(?i)[ °^()·⋅*.]|deg(?:rees?)?", "", latin(plain(unit)))
    # Case is ignored, except that MW and MA must not be read as mW and mA.
    return re.sub(r"^M(?=[WAVBJΩ])", "mega", bare).casefold().replace("μ", "u")


@dataclass(frozen=True)
class Measure:
    """A kind of quantity, such as a power or a length.

    `unit` is the unit of a bare number. The keys of `factors` are the spellings of one unit, separated by
    spaces. `zeros` holds the offsets of temperature scales under the same keys.
    """

    unit: str
    factors: Mapping[str, float] = field(default_factory=dict)
    zeros: Mapping[str, float] = field(default_factory=dict)
    example: str = "2.5"  # for the message about text that is not a number

    def knows(self, unit: str) -> bool:
        return any(unit_key(unit) in map(unit_key, spellings.split()) for spellings in self.factors)

    def converter(self, unit: str) -> tuple[float, float]:
        """Return the factor and the offset that convert from that unit to `self.unit`."""
        key = unit_key(unit)
        for spellings, factor in self.factors.items():
            if key in map(unit_key, spellings.split()):
                return factor, self.zeros.get(spellings, 0.0)
        known = ", ".join(spellings.split()[0] for spellings in self.factors)
        raise Unreadable(
            f"but its unit cannot be {unit!r}. " + (f"Use {known}." if known else "Give a bare number.")
        )


_DEGREES = {"K kelvin": 1.0, "°C celsius": 1.0, "°F fahrenheit": 5 / 9}
_BTU = 1055.05585262  # J
COUNT = Measure("")
RATIO = Measure("", {"%": 0.01})
TEMPERATURE = Measure("K", _DEGREES, {"°C celsius": ZERO_CELSIUS, "°F fahrenheit": 459.67 * 5 / 9}, '"25 °C"')
DIFFERENCE = Measure("K", _DEGREES)
POWER = Measure(
    "W",
    {
        "W watt watts Вт": 1,
        "mW мВт": 1e-3,
        "µW мкВт": 1e-6,
        "kW кВт": 1e3,
        "BTU/h BTU/hr BTUh": _BTU / 3600,
        "kcal/h ккал/ч": 1.163,
    },
)
CURRENT = Measure("A", {"A amp amps ampere amperes": 1, "mA": 1e-3})
VOLTAGE = Measure("V", {"V volt volts VDC В": 1, "mV мВ": 1e-3})
LEG_RATIO = Measure("1/cm", {"1/cm /cm cm^-1": 1, "1/mm /mm mm^-1": 10, "1/m /m m^-1": 0.01})
LENGTH = Measure(
    "mm",
    {
        "mm мм": 1,
        "cm см": 10,
        "m": 1e3,
        "µm мкм": 1e-3,
        _INCH: 25.4,
        "ft foot feet": 304.8,
        "mil mils thou": 0.0254,
    },
)
TIME = Measure(
    "h",
    {
        "h hr hrs hour hours ч": 1,
        "min minute minutes": 1 / 60,
        "days day d": 24,
        "years year yr yrs y": HOURS_A_YEAR,
    },
)
RATE = Measure("1/h", {"1/h /h h^-1 1/hr /hr 1/ч ч^-1": 1, "FIT": 1e-9})
THERMAL_RESISTANCE = Measure("K/W", {"K/W К/Вт": 1, "°C/W °С/Вт": 1, "°F/W": 5 / 9})
RESISTANCE = Measure("Ω", {"Ω ohm ohms Ом": 1, "mΩ mohm mohms мОм": 1e-3})
HEAT_CAPACITY = Measure("J/K", {"J/K J/°C Дж/К": 1, "mJ/K": 1e-3, "kJ/K kJ/°C": 1e3, "BTU/°F": _BTU * 9 / 5})
SEEBECK = Measure("V/K", {"V/K В/К": 1, "mV/K мВ/К": 1e-3, "µV/K мкВ/К": 1e-6})
CONDUCTIVITY = Measure("S/cm", {"S/cm См/см": 1, "S/m См/м": 0.01})
MERIT = Measure("1/K", {"1/K /K K^-1": 1, "1e-3/K 10^-3/K 10^-3·1/K 10^-3·K^-1": 1e-3})


def split_number(text: str) -> tuple[float, str] | None:
    """Return the number that the text starts with and the rest of the text, or None if there is no number."""
    text = plain(text) if len(text) <= LONGEST_TEXT else ""
    match = re.fullmatch(_QUANTITY, text)
    if not match:
        return None
    if "/" in text and (inches := _fraction_of_inches(text)):
        return inches, "in"
    exponent = match["power"] or match["exponent"] or match["times"] or "0"
    digits = _decimal(match["digits"] or "1", scientific=exponent != "0")
    return float(f"{match['sign']}{digits}e{exponent}"), match["unit"].strip()


def _fraction_of_inches(text: str) -> float | None:
    """Read text such as 1/4" or 1 1/2 in."""
    match = re.fullmatch(_FRACTION, text)
    if not match or unit_key(match["unit"]) not in _INCH.split():
        return None
    fraction = int(match["top"]) / int(match["bottom"])
    # 11/2 in is more likely 1 1/2 in that has lost its space.
    return int(match["whole"] or 0) + fraction if fraction < 1 else None


def _decimal(digits: str, scientific: bool) -> str:
    """Rewrite digits that have a decimal comma or thousands separators as Python reads them."""
    if re.fullmatch(_AMBIGUOUS, digits) and not scientific:
        raise Unreadable(
            f"which could be {digits.replace(',', '.')} or {digits.replace(',', '')}. Write one of those."
        )
    if re.fullmatch(_PLAIN, digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(_GROUPED, digits)
    if not grouped or (grouped["rest"] or "?")[0] == grouped["mark"]:
        raise Unreadable("which is not a number. Write it like 2.5.")
    return grouped["whole"].replace(grouped["mark"], "") + (grouped["rest"] or "").replace(",", ".")


def read_quantity(text: str, measure: Measure) -> tuple[float, bool]:
    """Return the text's value in the measure's own unit, and whether the text named a unit."""
    parts = split_number(text)
    if not parts:
        raise Unreadable(f"which is not a number. Write it like {measure.example}.")
    number, unit = parts
    if not unit:
        return number, False
    if re.match(_SECOND_NUMBER, unit):
        inches = ', or inches such as "1 1/2 in"' if measure is LENGTH else ""
        raise Unreadable(f"which is more than one number. Give a single value{inches}.")
    factor, zero = measure.converter(unit)
    return number * factor + zero, True


def quoted(text: str) -> str:
    """Quote a user's text for a message, and shorten it if it is long."""
    return repr(text if len(text) <= 40 else text[:40] + "…")
