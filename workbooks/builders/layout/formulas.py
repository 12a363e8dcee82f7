"""Small pieces of formula: what stands in for a missing result, choices and rounding."""

from collections.abc import Iterable, Mapping

MISSING = "–"


def first_true(cases: Mapping[str, str], otherwise: str) -> str:
    """Return a formula for the first case that holds. It nests IFs, since IFS came only with Excel 2019."""
    return "=" + "".join(f"IF({when},{then}," for when, then in cases.items()) + otherwise + ")" * len(cases)


def or_missing(expression: str) -> str:
    return f'=IFERROR({expression},"{MISSING}")'


def or_gap(expression: str) -> str:
    """Return a formula for a chart's y. A chart leaves out #N/A, but draws text and other errors as zero."""
    return f"=IFERROR({expression},NA())"


def or_origin(expression: str) -> str:
    """Return a formula for a chart's x. Given only #N/A, LibreOffice would number the axis 1, 2, 3."""
    return f"=IFERROR({expression},0)"


def two_digits(cell: str) -> str:
    """Return an expression that rounds a positive number to two significant digits."""
    return f"ROUND({cell},1-INT(LOG10({cell})))"


def span(low: str, high: str) -> str:
    """Return an expression for `7 to 34`, or for one number if the two are equal."""
    return f'IF({low}={high},"",{low}&" to ")&{high}'


def life_range(low: object, high: object) -> str:
    """Return an expression for a life and its low estimate, each to two digits."""
    return span(two_digits(str(low)), two_digits(str(high)))


def reworded(words: str, wording: Mapping[str, str]) -> str:
    """Return an expression for the words with each name in `wording` replaced by its label, in that order."""
    for name, label in wording.items():
        words = f'SUBSTITUTE({words},"{name}","{label}")'
    return words


def constant(words: Iterable[str], separator: str) -> str:
    """Return an array constant. Commas make a row, and semicolons a column."""
    return "{" + separator.join(f'"{word}"' for word in words) + "}"
