"""Finding the hot side of a table's ratings in text such as "Qmax @ 50 °C", "50.5W @ 27°C" or "Th = 50 °C"."""

import re
from collections.abc import Hashable, Sequence

from teu_xl.cells import Cell
from teu_xl.functions.arguments.datasheet import T_RATED_FIELD
from teu_xl.functions.arguments.kinds import is_empty, unreadable

_DEGREES = r"(?P<degrees>(?:(?<=[ =@])[-−])?(?<![0-9])[0-9]+(?:[.,][0-9]+)?\s*(?:[°º˚]?\s*[CСKКF]\b|℃))"
_HOT_SIDE = (
    r"(?<![a-zа-я])(?:[tт][ _]?(?:h(?:ot)?|г(?:ор)?)|t_rated|hot[ -]side(?: temp(?:erature)?)?"
    r"|горяч\w+ (?:сторон|спа)\w+)\s*(?:[=:@]|at|of|is)?\s*"
)
AT = r"(?:@|\bat\b|\bпри\b)"
_IN_TITLE = rf"(?i){AT}?\s*(?:{_HOT_SIDE})?{_DEGREES}"
_IN_NOTE = rf"(?i)(?:{_HOT_SIDE}|\brat(?:ed|ings?) (?:at|@)\s*){_DEGREES}"
_A_LIMIT = (
    rf"(?i)\b(?:max(?:imum)?|exceed\w*|up to|below|under|limit\w*|макс\w*)\.?(?: (?:allow\w+|operating|the|an?|on|of))*"
    rf"\s*{_HOT_SIDE}|(?<![a-z])(?:th|hot)(?=[^,;]*[0-9] ?°? ?[CKF] ?\(?(?:max\b|maximum\b|or (?:less|below)))"
)
# A ΔTmax is in degrees too, so in a cell only words or brackets mark a hot side.
_IN_CELL = rf"(?i)(?<=\S)\s*(?=[@(]|at\b|при\b|[tт][ _]?[hг])\(?\s*{AT}?\s*(?:{_HOT_SIDE})?{_DEGREES}"


def split_title(title: str) -> tuple[str, tuple[str, ...]]:
    """Return the title without the hot sides that it states, and those hot sides."""
    return re.sub(_IN_TITLE, " ", title), tuple(match["degrees"] for match in re.finditer(_IN_TITLE, title))


def split_cell(cell: Cell) -> tuple[Cell, str]:
    """Return a cell's first rating, and its hot side if the cell states one."""
    match = re.search(_IN_CELL, cell[:200]) if isinstance(cell, str) else None
    return (match.string[: match.start()], match["degrees"]) if match else (cell, "")


def in_notes(notes: list[list[Cell]]) -> list[str]:
    """Return the hot sides that captions and notes state, leaving out those that are limits."""
    lines = (" ".join(str(cell) for cell in row if not is_empty(cell))[:500] for row in notes)
    stated = (re.finditer(_IN_NOTE, re.sub(_A_LIMIT, "limit ", line)) for line in lines)
    return [match["degrees"] for matches in stated for match in matches]


def agreed(stated: Sequence[str], where: str = "table") -> Hashable:
    """Return the one temperature that all the texts give, None if there are none, or an error."""
    hot_sides = dict.fromkeys(map(T_RATED_FIELD.read, stated))
    if len(hot_sides) > 1:
        return unreadable(
            f"The {where} names several hot sides: {', '.join(dict.fromkeys(stated))}. "
            "Give all four ratings for one, and that in a column headed t_rated."
        )
    return next(iter(hot_sides), None)
