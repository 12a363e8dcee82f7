"""Formulas that read names and quantities as people type them.

The formulas read less than the add-in does. Beside each reader is a test of whether it can read a given text.
"""

import re
import string
from collections.abc import Callable, Iterable, Mapping
from functools import cache

from teu_xl.functions.arguments.units import Measure, name_key, unit_key
from teu_xl.hosts.portable.terms import UNREADABLE, Term, array, call, lift, named, some, table, when

_CYRILLIC = "".join(map(chr, range(ord("А"), ord("я") + 1)))
_PIECES = ("degrees", "degree", "deg", *string.punctuation, *" \xa0‐‑‒–—−°º˚℃℉·⋅µμλΛ⁻⁰¹²³", *_CYRILLIC)
# MW is not mW, and Excel's look-ups ignore case.
_MEGA = "MМ"
MIXED_MARKS = (
    "has both a comma and a number such as 2.100, which may be 2.1 or 2100. Keep to one decimal mark."
)
_LEAD = re.compile(r"[0-9.,+\-eE]*")
_NUMBER = re.compile(
    r"[-+]?(?![1-9][0-9]*,[0-9]{3}(?![0-9]))([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?"
)


class Folding:
    """Folds text as one of the add-in's key functions does. The rule is found by trying each character."""

    def __init__(self, hint: str, key: Callable[[str], str]) -> None:
        self._pairs = [(piece, key(piece)) for piece in _PIECES if key(piece) != piece.lower()]
        self.formula = named(hint, 1, lambda typed: call("TEU._replaced", typed, array(self._pairs)))

    def __call__(self, typed: str) -> str:
        for old, new in self._pairs:
            typed = typed.replace(old, new)
        return typed.lower()


_NAMES, _UNITS = Folding("name_key", name_key), Folding("unit_key", unit_key)


class Names:
    """Looks up a number by its name, in any of the spellings that the add-in takes for it."""

    def __init__(self, numbers: Mapping[str, float], as_they_are: Mapping[str, float] | None = None) -> None:
        # Most people type a name as it is printed, which is then found without folding it.
        self._numbers = {key: number for name, number in numbers.items() for key in (name, name_key(name))}
        self._numbers |= as_they_are or {}

    def number(self, typed: Term) -> Term:
        """Return a formula for the name's number, which is an error if the name is unknown."""
        rows = _keyed(self._numbers.items())
        place = call("IFERROR", row_of(typed, rows), row_of(_NAMES.formula(typed), rows))
        return call("INDEX", rows, place, 2)

    def find(self, typed: str) -> float | None:
        """Return what that formula would give, or None for an error."""
        return self._numbers.get(typed, self._numbers.get(_NAMES(typed)))


def read_quantity(typed: Term, measure: Measure) -> tuple[Term, Term]:
    """Return the value in the measure's own unit or an error, and whether the text names a unit."""
    return _quantity(tuple(_units(measure).values()))(typed), call("<>", _split(typed)[1], "")


def _split(typed: Term) -> tuple[Term, Term]:
    plain = call("TEU._plain", typed)
    length = call("TEU._lead", plain)
    return call("TEU._number", call("LEFT", plain, length)), call("MID", plain, length + 1, 999)


def can_read_quantity(typed: str, measure: Measure) -> bool:
    plain = typed.translate(str.maketrans("\xa0−–", " --")).strip(" ")
    number = _LEAD.findall(plain)[0]
    unit = plain.removeprefix(number)
    known = not unit or (_UNITS(unit) in _units(measure) and set(_MEGA).isdisjoint(unit))
    return known and len(number) < 50 and bool(_NUMBER.fullmatch(number))


def mixes_marks(cells: Iterable[object]) -> bool:
    """Tell whether a column has text such as 2.100 beside text with a comma, as TEU._mixes_marks does."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    decimals = (_LEAD.findall(text.partition(".")[2])[0] for text in texts)
    return any("," in text for text in texts) and any(len(digits) == 3 for digits in decimals)


def _units(measure: Measure) -> dict[str, tuple[str, float, float]]:
    spellings = [each for group in measure.factors for each in group.split()]
    return {unit_key(each): (unit_key(each), *measure.converter(each)) for each in spellings}


def _keyed(rows: Iterable[tuple[float | str, ...]]) -> Term:
    # Not every engine searches a range of one cell.
    listed = list(rows)
    return table(listed if len(listed) > 1 else listed * 2)


def row_of(key: Term, rows: Term) -> Term:
    return call("XMATCH", key, call("INDEX", rows, 0, 1))


@cache
def _quantity(rows: tuple[tuple[str, float, float], ...]) -> Callable[..., Term]:
    def convert(number: Term, unit: Term) -> Term:
        place = row_of(_UNITS.formula(unit), _keyed(rows))
        factor, zero = (call("INDEX", _keyed(rows), place, column) for column in (2, 3))
        mega = some(*(call("ISNUMBER", call("FIND", lift(letter), unit)) for letter in _MEGA))
        return when(mega, UNREADABLE, number * factor + zero)

    def read(typed: Term) -> Term:
        number, unit = _split(typed)
        return when(call("<>", unit, ""), convert(number, unit) if rows else UNREADABLE, number)

    return named("quantity", 1, read)
