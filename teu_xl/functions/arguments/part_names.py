"""Finding a part by its name, as people write it.

A number that is nearly right is a different part, so no similar number is ever suggested.
"""

import re
from functools import cache, lru_cache
from typing import Any

from teu_xl.functions.arguments import part_codes
from teu_xl.functions.arguments.datasheet import ROW, SIDES
from teu_xl.functions.arguments.units import Unreadable, name_key, quoted
from teu_xl.model.modules import catalogue
from teu_xl.model.modules.catalogue import GRADES, Part
from teu_xl.model.modules.generic import generic_datasheet

_GRADE = rf"(?:{'|'.join(GRADES)})"
_SIZE = r"(\d+(?:\.\d+)?) ?(?:MM)? ?[X×*] ?(\d+(?:\.\d+)?)(?: ?(?:MM)? ?[X×*] ?(\d+(?:\.\d+)?))?(?: ?MM)?"
_GENERIC = "GENERIC"
_SIZE_TOLERANCE = 1.0  # mm
_USE_A_DATASHEET = f"For any other module give a row from its datasheet: {ROW}."


def _key(name: str) -> str:
    return name_key(name).replace(",", ".")


def _number(part: Part) -> str:
    return part.name.removeprefix(f"{part.maker} ")


@cache
def _by_name() -> dict[str, Part]:
    return {_key(name): part for name, part in catalogue.parts().items()}


@cache
def _by_number() -> dict[str, list[Part]]:
    """Map each number to every maker's part. Either half of "TB-127-1.4-1.5 (Frost-74)" counts as a number."""
    whole = [(_number(part), part) for part in catalogue.parts().values()]
    halves = [(half, part) for number, part in whole if " (" in number for half in number.split(" (")]
    found: dict[str, dict[str, Part]] = {}
    for number, part in (*whole, *halves):
        found.setdefault(_key(number), {}).setdefault(part.maker, part)
    return {key: list(makers.values()) for key, makers in found.items()}


@lru_cache(maxsize=1024)
def find(text: str) -> Part:
    """Return the part, with any cautions that this way of naming it needs."""
    if part := _by_name().get(_key(text)):
        return _with_maker_caution(part) if part_codes.is_shared(part.name) else part
    name = part_codes.in_capitals(text)
    generic = part_codes.generic_number(name)
    if generic and _GENERIC in name:
        return _generic_part(generic)
    for spelling, doubts in part_codes.spellings(name):
        if found := _longest_number(spelling):
            part = _matching_part(*found)
            return part._replace(doubts=(*part.doubts, *doubts))
    if generic:
        raise Unreadable(
            f'which is not in the catalogue. For an estimate from the number, write "{_generic_name(generic)}": '
            f"one stage and {int(generic['couples'])} couples, for about {int(generic['amps'])} A. "
            f"For a better result give a row from its datasheet: {ROW}."
        )
    hint = ' "generic" goes only with a number such as TEC1-12703 or TES1-12703.' if _GENERIC in name else ""
    raise Unreadable(
        f"which is not in the catalogue.{part_codes.what_it_indicates(name)}{hint} {_USE_A_DATASHEET}"
    )


def _generic_name(number: re.Match[str]) -> str:
    return f"generic TE{number['series']}1-{number['couples']:0>3}{number['amps']}"


def _generic_part(number: re.Match[str]) -> Part:
    """Estimate a part from its number. A size beside the number becomes the part's size."""
    words = f"{number.string[: number.start()]} {number.string[number.end() :]}".replace(_GENERIC, " ")
    _, sizes, grades = _descriptions(words)
    part = generic_part(_generic_name(number), float(number["couples"]), float(number["amps"]))
    sides: dict[str, Any] = {
        side: float(size) for side, size in zip(SIDES, sizes[0] if sizes else (), strict=False) if size
    }
    return _in_grade(part._replace(**sides), grades) if grades else part._replace(**sides)


def generic_part(name: str, couples: float, amps: float) -> Part:
    """Return the part that a generic number stands for, with its caution."""
    sheet = generic_datasheet(couples, amps)
    doubt = (
        f"The ratings of {name} are estimated from its number: Imax {sheet.i_max:g} A, Vmax {sheet.v_max:.3g} V, "
        f"Qmax {sheet.q_max:.3g} W and ΔTmax {sheet.dt_max:g} K at 25 °C. A real part may take a quarter "
        "more or less power, so get its datasheet before you order."
    )
    return Part(name, sheet, source="estimated from the part number", doubts=(doubt,))


def _longest_number(name: str) -> tuple[list[Part], str] | None:
    """Return the parts of the longest known number within the name, and the words around it."""
    words = list(re.finditer(r"[^\W\d_]+|\d+(?:\.\d+)?", name))
    spans = [(first.start(), last.end()) for place, first in enumerate(words) for last in words[place:]]
    for start, end in sorted(spans, key=lambda span: span[0] - span[1]):
        if parts := _by_number().get(_key(name[start:end])):
            return parts, f"{name[:start]} {name[end:]}"
    return None


def _descriptions(words: str) -> tuple[list[set[str]], list[tuple[str, ...]], set[str]]:
    """Return the makers, sizes and grades in the words around a number. An unknown word may mark another part."""
    words = re.sub(r"HT[ (-]*(?=\d)", " HT", words)
    makers, words = part_codes.makers_in(words)
    sizes, grades = re.findall(_SIZE, words), set(re.findall(_GRADE, words))
    rest = re.split(r"[\s,;:/()\[\]®™_-]+", re.sub(f"{_SIZE}|{_GRADE}", " ", words))
    if unknown := part_codes.first_unknown_word(" ".join(rest)):
        raise Unreadable(
            f"in which {quoted(unknown)} is unknown and may mark another part. Leave it out if it does not. "
            + _USE_A_DATASHEET
        )
    return makers, sizes, grades


def _matching_part(parts: list[Part], words: str) -> Part:
    """Return the part that suits the maker, size and grade in the words around its number."""
    makers, sizes, grades = _descriptions(words)
    parts = [part for part in parts if all(part.maker in each for each in makers)]
    if not parts:
        raise Unreadable(f"but the catalogue has that number only from another maker. {_USE_A_DATASHEET}")
    part = next((part for part in parts if all(_has_size(part, size) for size in sizes)), None)
    if not part:
        size = f"{parts[0].width:g} × {parts[0].length:g} mm"
        raise Unreadable(
            f"but the catalogue's part of that number is {size}, so it is another part. {_USE_A_DATASHEET}"
        )
    part = _with_maker_caution(part) if part_codes.is_shared(_number(part)) and not makers else part
    return _in_grade(part, grades) if grades else part


def _has_size(part: Part, size: tuple[str, ...]) -> bool:
    sides = zip(sorted(map(float, size[:2])), sorted((part.width, part.length)), strict=True)
    return not any(abs(said - own) > _SIZE_TOLERANCE for said, own in sides)


def _in_grade(part: Part, named: set[str]) -> Part:
    grade, *others = named
    if not others and grade in part.grades:
        return part.in_grade(grade)
    if not others and GRADES[grade] == part.sheet.t_max:
        return part
    sold = f"the hotter grades {', '.join(part.grades)}" if part.grades else "no hotter grade"
    raise Unreadable(f"but the catalogue lists {sold} for that part. {_USE_A_DATASHEET}")


def _with_maker_caution(part: Part) -> Part:
    number = _number(part)
    others = [other for other in _by_number()[_key(number)] if other.maker != part.maker]
    theirs = "".join(f"; {other.maker}'s has {other.sheet.q_max:g} W" for other in others[:2])
    doubt = (
        f"Makers differ on {number}. These are {part.maker}'s ratings, with a q_max of {part.sheet.q_max:g} W"
        f'{theirs}. Name the maker, as in "{part.maker} {number}", or give your own datasheet.'
    )
    return part._replace(doubts=(doubt,))
