"""Expressions for sentences with live numbers in them."""

from collections.abc import Mapping

from workbooks.builders.layout.formulas import MISSING, first_true, two_digits
from workbooks.builders.parts import caveats
from workbooks.builders.parts.temperatures import shown

DASH = f'"{MISSING}"'
CAUTION = "Caution:"
TRUST = caveats.IN_BRIEF.replace("in TEU_LIFE", "on Job")


def say(sentence: str, *expressions: object) -> str:
    """The sentence, with each `{}` filled in."""
    first, *rest = (f'"{words}"' for words in sentence.split("{}"))
    pieces = [first, *(piece for pair in zip(map(str, expressions), rest, strict=True) for piece in pair)]
    return "&".join(piece for piece in pieces if piece != '""')


def only_if(condition: object, sentence: str, *expressions: object) -> str:
    return f'IF({condition},{say(sentence, *expressions)},"")'


def either(cases: Mapping[str, str], otherwise: str) -> str:
    """What belongs to the first condition that holds."""
    return first_true(cases, otherwise)[1:]


def cautions(cases: Mapping[str, str], otherwise: str = '"OK"') -> str:
    """A status that gives the words of every condition that holds."""
    each = "&".join(f'IF({when}," "&{words},"")' for when, words in cases.items())
    return f'IF(OR({",".join(cases)}),"{CAUTION}"&{each},{otherwise})'


def is_caution(status: str) -> str:
    return f'(LEFT({status},{len(CAUTION)})="{CAUTION}")'


def with_unit(temperature: str) -> str:
    return f'ROUND({temperature},1)&" "&shown_unit'


def degrees(kelvin: object) -> str:
    return with_unit(shown(str(kelvin)))


def digits(number: object) -> str:
    """To three significant digits."""
    return f"IF({number}=0,0,ROUND({number},2-INT(LOG10(ABS({number})))))"


def percent(share: str) -> str:
    return f'ROUND(100*{share},2)&"%"'


def years(life: str) -> str:
    return f'{two_digits(life)}&" years"'
