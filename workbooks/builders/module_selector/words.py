"""Formula expressions for sentences that hold live numbers.

Numbers are joined to text only for display, so they follow the reader's decimal mark.
"""

from collections.abc import Mapping

from teu_xl.functions.arguments.datasheet import ROW
from teu_xl.model.reliability.lifetime import LOW_ESTIMATE_FACTOR
from workbooks.builders.layout.formulas import MISSING, first_true
from workbooks.builders.parts.temperatures import shown

DASH = f'"{MISSING}"'
CAUTION = "Caution:"
ABOUT_LIFE = (
    "B10 life is the time until 10% have failed. It is good to a factor of a few at best, and is no promise. "
    f"Its low end divides our wear-out data by {LOW_ESTIMATE_FACTOR:g}, as some makers state that much less. "
    "Your own life data, on Details, replace ours."
)

# The book's label for each name that a function's message may use. A name comes before any that it contains.
LABELS = {
    f"give a row from its datasheet: {ROW}": "fill in a row of My modules",
    f", as the seventh of {ROW}": "",
    "module is '": "The part is '",
    "switches_per_day": "“Thermostat cycles” on Details",
    "t_rated": "the rated hot side",
    "r_sink": "the hot-side thermal resistance",
    "r_cold": "the cold-side thermal resistance",
    "r_ac": "the AC resistance",
    "i_max": "Imax",
    "v_max": "Vmax",
    "q_max": "Qmax",
    "dt_max": "ΔTmax",
    "t_max": "the maximum temperature",
}


def say(sentence: str, *expressions: object) -> str:
    """Return the sentence with each `{}` filled in by an expression."""
    first, *rest = (f'"{words}"' for words in sentence.split("{}"))
    pieces = [first, *(piece for pair in zip(map(str, expressions), rest, strict=True) for piece in pair)]
    return "&".join(piece for piece in pieces if piece != '""')


def only_if(condition: object, sentence: str, *expressions: object) -> str:
    return f'IF({condition},{say(sentence, *expressions)},"")'


def either(cases: Mapping[str, str], otherwise: str) -> str:
    """Return the expression that belongs to the first condition that holds."""
    return first_true(cases, otherwise)[1:]


def by_code(code: str, words: Mapping[str, str], otherwise: str = DASH) -> str:
    """Return the expression that belongs to the code that a function gave."""
    # LibreOffice compares a function's text only once it has been joined to something.
    return either({f'{code}&""="{key}"': each for key, each in words.items()}, otherwise)


def cautions(cases: Mapping[str, str], otherwise: str = '"OK"') -> str:
    """Return a status that gives the words of every condition that holds."""
    each = "&".join(f'IF({when}," "&{words},"")' for when, words in cases.items())
    return f'IF(OR({",".join(cases)}),"{CAUTION}"&{each},{otherwise})'


def is_caution(status: object) -> str:
    return f'(LEFT({status},{len(CAUTION)})="{CAUTION}")'


def is_failure(status: object) -> str:
    return f'NOT(OR(LEFT({status},2)="OK",{is_caution(status)}))'


def with_unit(temperature: str) -> str:
    """Return the words for a temperature that is already in the book's unit."""
    return f'ROUND({temperature},1)&" "&shown_unit'


def degrees(kelvin: object) -> str:
    return with_unit(shown(str(kelvin)))


def difference(kelvin: object) -> str:
    return f'ROUND({kelvin}/kelvin_a_degree,1)&" "&difference_unit'


def digits(number: object, rounding: str = "ROUND") -> str:
    """Return the number to three significant digits."""
    return f"IF({number}=0,0,{rounding}({number},2-INT(LOG10(ABS({number})))))"


def percent(share: str) -> str:
    return f'ROUND(100*{share},2)&"%"'


def counted(number: object, noun: str) -> str:
    return f'{number}&" {noun}"&IF({number}=1,"","s")'
