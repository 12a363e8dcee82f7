"""The titles that makers and distributors give to a catalogue's columns."""

import re
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from teu_xl.cells import Cell
from teu_xl.functions.arguments import tables
from teu_xl.functions.arguments.catalogue import hot_sides

RATINGS = ("i_max", "v_max", "q_max", "dt_max")
SIDE_LETTERS = "WLH"


def _combinations(first: str, second: str) -> str:
    return ", ".join(map(" ".join, product(first.split(", "), second.split(", "))))


def _maximum_of(things: str) -> str:
    most = "max, max., maximum, макс, макс., максимальный, максимальная, максимальное"
    return f"{_combinations(most, things)}, {_combinations(things, most)}"


# If two columns give the same quantity, the title that is listed first wins. "item" is used if there is no "part".
_TITLES = {
    "part": "part number, part no, P/N, model, module, name, "
    f"{_combinations('Mfr, Mfr., Manufacturer', 'part #, part number, part no, #')}, MPN, type",
    "item": "catalog number, catalogue number, модель, модуль, тип, наименование, обозначение, артикул, product, item",
    "i_max": f"{_maximum_of('current, input current, ток')}, Iмакс",
    "v_max": f"Umax, {_maximum_of('voltage, input voltage, напряжение')}, Uмакс",
    "q_max": "Qcmax, Q0max, Pcmax, Qмакс, "
    + _maximum_of(
        "heat, cooling, Qc, cooling power, cooling capacity, heat pumped, холодопроизводительность"
    ),
    "dt_max": "ΔTmax, ΔTмакс, "
    + _maximum_of("ΔT, dT, delta T, temperature difference, temp difference, разность температур"),
    "t_rated": "Th, Th rated, t_hot, t_hot side, hot side, rated at, Tref, "
    f"{_combinations('hot, hot side, rated, rating, test, reference', 'temp, temperature')}, rated hot side, "
    "Тг, Тгор, температура горячей стороны",
    "couples": f"N, {_combinations('number of, no. of, no of, #, # of', 'couples')}, pairs, "
    + _combinations("число, количество", "пар, термопар"),
    "stages": f"stage, {_combinations('number of, no. of, no of, #, # of, N', 'stages')}, каскады, "
    + _combinations("число, количество", "каскадов"),
    "r_ac": f"ACR, {_combinations('AC, module, internal', 'resistance')}, resistance, R, сопротивление",
    "t_max": _maximum_of(
        "temp, temperature, operating temp, operating temperature, hot side temperature, Th, температура"
    )
    + ", operating temperature, operating temperature range, operating temp, working temperature, "
    "temperature limit, hottest allowed, рабочая температура",
    "width": "W, ширина",
    "length": "L, длина",
    "height": "H, thickness, высота, толщина",
    "size": "size / dimension, dimensions, dimension, размер, размеры, габариты",
    "maker": "manufacturer, mfr, brand, производитель, изготовитель",
    "temperature": "T, temp",
}
BY_LETTER = 1  # the rank of W, L and H
_AFTER_WORDS = 1000  # the rank of a symbol that follows other words, as in "Cooling power Qmax"
_SYMBOL = r"(?i)[^@/]*?(?<!\bat)(?<!\bper)(?<!\bпри)[\s,(]+((?:[IUV]|Qc?|[Δd]T) ?max\b.*)"
_CONDITION = rf"(?i){hot_sides.AT}?\s*\b(?:[Δd]T|Qc?|I)\s*=\s*(?:0\b(?:\s*(?:°?[CK]|W)\b)?|Imax)"
_FOOTNOTE_OR_AT = r"(?i)\([1-9]\)|[*†‡¹²³⁴]|(?<=max)[1-9]\b|(?:@|\bat)\s*(?:Th|Imax|ΔTmax)\b"
_SIDE = r"(?:W(?:idth)?|L(?:ength)?|H(?:eight)?|T(?:hickness)?|D(?:epth)?|[ДШВ])"
_SIDES_IN_ONE = rf"(?i)\b(?P<first>{_SIDE}) ?[xх×*] ?(?P<second>{_SIDE})(?: ?[xх×*] ?(?P<third>{_SIDE}))?\b"
_SIDE_SYNONYMS = str.maketrans("TДШВ", "HLWH")
_DELTAS = str.maketrans("∆△", "ΔΔ")


class Title(NamedTuple):
    """One cell of a header. If it names no known column, `unit` holds its text without the hot sides."""

    name: str = ""
    unit: str = ""
    hot_sides: tuple[str, ...] = ()
    rank: int = 0
    size_order: str = ""  # the order of the sides in a column of sizes, such as "HWL"


def read_titles(row: list[Cell]) -> list[Title]:
    return [_read_title(cell[:200]) if isinstance(cell, str) else Title() for cell in row]


@lru_cache(maxsize=1024)
def _read_title(cell: str) -> Title:
    words, stated = hot_sides.split_title(re.sub(_CONDITION, " ", " ".join(cell.translate(_DELTAS).split())))
    if sides := re.search(_SIDES_IN_ONE, words):
        name, unit, rank = _named(re.sub(r"[\s,()\[\]]+", " ", words.replace(sides[0], " ")).strip())
        if name == "size" or not words[: sides.start()].strip("( "):
            unit = unit if name == "size" else words[sides.end() :]
            return Title(
                "size", re.sub(r"^in (?=\S)", "", unit.strip(" ,;()[]*")), stated, rank, _size_order(sides)
            )
    words = " ".join(re.sub(_FOOTNOTE_OR_AT, " ", words).split())
    name, unit, rank = _named(words)
    if symbol := re.fullmatch(_SYMBOL, words):
        meant, own_unit, _ = _named(symbol[1])
        # In "Maximum current Imax (A)" the symbol only repeats the words.
        if name in ("", meant):
            name, unit, rank = meant, own_unit, rank if name else _AFTER_WORDS
    return Title(name, (unit if name else words).strip(" ,;()[]"), stated, rank)


def _size_order(sides: re.Match[str]) -> str:
    """Return the letters W, L and H in the order of a title such as "H x W x L", or "" if it does not tell."""
    letters = "".join(side[0] for side in sides.groups() if side).upper().translate(_SIDE_SYNONYMS)
    if len(letters) == 2:
        letters += "H"
    # A depth is whichever side the title does not name otherwise.
    letters = letters.replace("D", "".join(set(SIDE_LETTERS) - set(letters)))
    return letters if sorted(letters) == sorted(SIDE_LETTERS) else ""


def _named(words: str) -> tuple[str, str, int]:
    return tables.read_title(words, _names()) or ("", "", 0)


@lru_cache(maxsize=1)
def _names() -> dict[str, tuple[str, int]]:
    return tables.index_of_titles({name: titles.split(", ") for name, titles in _TITLES.items()})
