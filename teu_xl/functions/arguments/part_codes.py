"""What makers' part numbers mean, and the other ways in which they are written."""

import re
from collections.abc import Iterator

from teu_xl.functions.arguments.units import latin, plain
from teu_xl.model.modules import catalogue

_MAKER_NAMES = {
    r"HEBEI(?: I\.? ?T\b\.?)?|HB": {"Hebei"},
    r"SAME ?SKY|CUI(?: DEVICES)?": {"Same Sky"},
    r"LAIRD(?: THERMAL(?: SYSTEMS)?| TECHNOLOGIES)?|MELCOR|TARK": {
        "Laird",
        "Melcor",
    },  # successive names of one firm
    r"ROSSMANN(?: ELECTRONIC)?": {"Rossmann Electronic"},
    "КРИОТЕРМ": {"Kryotherm"},
}
# These codes for finishes, seals and leads (Melcor's catalogue, p. 24) and these shop words leave the ratings alone.
_NEUTRAL_WORDS = (
    r"(?:L[1-3]|T[12AB]|[HC][0-5G]|RTV?|E[PC]?|SR?|W\d+(?:\.\d+)?|(?:DC ?)?\d+(?:\.\d+)? ?(?:V|VDC|A|W|В|ВТ)"
    r"|DC|TEC|BY|FROM|PELTIER|THERMOELECTRIC|MODULE|ELEMENT|COOLER|COOLING|PLATE|SEALED|ПЕЛЬТЬЕ|МОДУЛЬ|ЭЛЕМЕНТ)"
)
_TEC = r"(?<![\w.-])(?:TEC[ -]?[1IL]?[ -]?)?(\d{5})(?!\d)"
# TEC1-7108 means TEC1-07108, but TEC1-1270 has more likely lost its last digit.
_TEC_WITHOUT_ZERO = r"\bTEC1[ -](?!12)(\d{4})(?!\d)"
# Four digits have dropped a leading zero, unless they start like a common count of couples, such as 127 or 199.
_GENERIC = (
    r"(?<![A-Z\d])TE(?P<series>[CS])(?:[ -]?[1IL][ -]?(?=\d{5})|1[ -](?!0|1[269]|2[4-9])(?=\d{4})|[ -]?(?=\d{5}))"
    r"(?!000)(?P<couples>\d{2,3})(?!00)(?P<amps>\d\d)(?![.]?\d)"
)
_CERAMIC_PLATE = r"\bCP ?(\d)(\.?)(\d?)[ ,-]+(\d+)[ ,-]+(\d+)(?:[ ,-]*(?:[LMT][LMT]|L)(?:-?[12])?\b)?"
_OPTO = r"\b(H?OT)(\d)(\d)[ ,-]+(\d+)[ ,-]+(F\d[A-Z]?)(?:[ ,-]+\d{4}\b)?(?:[ ,-]+(?:00|11|22|GG)\b)?"
_STAGES = ("one stage", "two stages", "three stages", "four stages", "five stages", "six stages")
_LONGEST = 120  # characters


def in_capitals(text: str) -> str:
    """Return the text in Latin capitals, with a decimal point in place of a decimal comma."""
    name = latin(plain(text if len(text) <= _LONGEST else "").upper()).replace("_", "-")
    return name if re.search(r"\d,\d+,", name) else re.sub(r"(?<=\d),(?=\d)", ".", name)


def is_shared(number: str) -> bool:
    """Return whether many makers use the number, each with its own ratings."""
    return number.startswith(("TEC1-", "TEC2-", "TES1-"))


def generic_number(name: str) -> re.Match[str] | None:
    """Find a number such as TEC1-12703 or TES1-7102, whose digits give the `couples` and the `amps`."""
    return re.search(_GENERIC, name)


def spellings(name: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield the ways in which the catalogue may list a name, the most certain first, each with its cautions."""
    if match := re.search(_CERAMIC_PLATE, name):
        whole, point, tenths, couples, height = match.groups()
        melcors = f"CP{whole}{'.' * bool(tenths)}{tenths}-{couples}-{height}L"
        if not point:
            yield _substituted(match, f"CP{whole}{tenths}-{couples}-{height}"), ()
        yield (
            _substituted(match, melcors),
            () if point or match[0].endswith("L") else _renaming_caution(melcors),
        )
    elif match := re.search(_OPTO, name):
        melcors = match.expand(r"\1\2.\3-\4-\5")
        yield _substituted(match, melcors), _renaming_caution(melcors)
    else:
        yield name, ()
        yield re.sub(_TEC, r"TEC1-\1", re.sub(_TEC_WITHOUT_ZERO, r"TEC1-0\1", name)), ()


def _substituted(match: re.Match[str], number: str) -> str:
    return f"{match.string[: match.start()]}{number} {match.string[match.end() :]}"


def _renaming_caution(number: str) -> tuple[str]:
    return (f"These are the ratings that Melcor gave it as {number}. Laird's present datasheet may differ.",)


def makers_in(words: str) -> tuple[list[set[str]], str]:
    """Return the catalogue's makers for each firm that the words name, and the remaining words."""
    own = {re.escape(part.maker.upper()): {part.maker} for part in catalogue.parts().values()}
    named = []
    for pattern, makers in (*_MAKER_NAMES.items(), *own.items()):
        words, count = re.subn(rf"\b(?:{latin(pattern)})(?:['’]S)?(?!\w)", " ", words)
        named += [makers] * count
    return named, words


def first_unknown_word(words: str) -> str:
    """Return the first word that might change the part's ratings, or "" if there is none."""
    rest = re.sub(rf"(?<!\S){latin(_NEUTRAL_WORDS)}(?!\S)", " ", words).split()
    return rest[0] if rest else ""


def what_it_indicates(name: str) -> str:
    """Return a sentence, after a space, on what a name in capitals says about its part, or else ""."""
    if re.search(r"\b(?:TEG|TEP|TGM|SP ?1848)", name):
        return " That is a thermoelectric generator, which has no ratings as a cooler."
    if match := re.search(r"\bTE[CS][ -]?([1-6]?)[ -]?(\d{3})(\d\d)(?!\d)", name):
        return _sentence(int(match[1] or 1), int(match[2]), f", for about {int(match[3])} A")
    if match := re.search(r"\b(?:TB-?([2-6])-?\(|([2-6]) ?(?:CP|SC) ?\d{3} ?\d{3}-)(\d+(?:-\d+)+)", name):
        return _sentence(int(match[1] or match[2]), sum(map(int, match[3].split("-"))))
    if match := re.search(r"^(?:\D* )?(?:TB|CP[\d.]+|H?OT[\d.]+)[ -](?![2-6]-\d+-)(\d+)-", name):
        return _sentence(1, int(match[1]))
    return ""


def _sentence(stages: int, couples: int, current: str = "") -> str:
    return f" The number indicates {_STAGES[stages - 1]} and {couples} couples{current}, but not all the ratings."
