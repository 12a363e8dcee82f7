"""Values as datasheets print them, such as "72±2 °C", "≥67", "62–63" or "Single stage".

Each function rewrites such a text as one number with its unit, and returns any other text unchanged.
"""

import re

from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.units import Unreadable

NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_UNIT = r"(?:° ?)?[^\W\d_]"
_TOLERANCE = rf" ?\(?(?:±|\+/?-) ?{NUMBER} ?%?"
_ANNOTATIONS = (
    r"\*+$",
    r"^(?:[≥≤⩾⩽><=~≈ ]+|(?:max|min|typ|nom|approx|ca)\b\.? ?)",
    r" ?\(?\b(?:max|min|typ|nom)\.?\)?$",
    # In "72 °C ± 2 °C" the tolerance's unit goes with it, but in "72 ± 2 °C" it is also the value's.
    rf"(?<=[^\W\d_]){_TOLERANCE}(?:{_UNIT}+)?\)?",
    rf"{_TOLERANCE}\)?",
)
# The lookahead keeps 5e-3 from being read as a range.
_RANGE = (
    rf"(?i)(?P<low>[-+]?{NUMBER})(?![eе]-) ?(?P<low_unit>(?:{_UNIT}+?|°)??) ?(?:~|÷|\.\.+|to|до|-) ?"
    rf"\+?(?P<high>{NUMBER}) ?(?P<unit>(?:{_UNIT}+)?)"
)
# A wider range is more likely two things, such as the ratings at two hot sides, or a supply voltage and Vmax.
_WIDEST_RATING = 1.1
_STAGE_WORDS = (
    "single|one|одно",
    "two|double|dual|двух",
    "three|triple|тр[её]х",
    "four|четыр",
    "five",
    "six",
)


def nominal(text: str) -> str:
    """Remove a tolerance, a footnote mark, a sign such as ≥ and a word such as "typ"."""
    if len(text) > units.LONGEST_TEXT:
        return text
    text = units.plain(text)
    for annotation in _ANNOTATIONS:
        text = re.sub(annotation, "", text, flags=re.IGNORECASE)
    return text


def midpoint(text: str) -> str:
    """Take the middle of a range."""
    ends = _range(text)
    return f"{(ends[0] + ends[1]) / 2:.10g} {ends[2]}" if ends else nominal(text)


def upper_end(text: str) -> str:
    """Take the upper end of a range."""
    ends = _range(text)
    return f"{ends[1]:.10g} {ends[2]}" if ends else nominal(text)


def rating(text: str) -> str:
    """Take the middle of a narrow range, and refuse a wide one."""
    ends = _range(text)
    if ends and max(ends[:2]) > _WIDEST_RATING * min(ends[:2]):
        raise Unreadable(
            "which is too wide a range for one rating. Give the single value at the rated hot side."
        )
    return midpoint(text)


def stage_count(text: str) -> str:
    """Read "Single" as 1 and "2-stage" as 2."""
    text = nominal(text)
    counts = [str(count) for count, words in enumerate(_STAGE_WORDS, 1) if re.match(f"(?i){words}", text)]
    return counts[0] if counts else re.sub(r"(?i)[ -]*(?:stages?|каскад\w*)$", "", text)


def _range(text: str) -> tuple[float, float, str] | None:
    """Return the two ends of a range and their unit, or None if the text is not a range in one unit."""
    match = re.fullmatch(_RANGE, nominal(text)) if len(text) <= units.LONGEST_TEXT else None
    if not match or len({units.unit_key(match[end]) for end in ("low_unit", "unit")} - {""}) > 1:
        return None
    low, high = (units.read_quantity(match[end], units.COUNT)[0] for end in ("low", "high"))
    return low, high, match["unit"] or match["low_unit"]
