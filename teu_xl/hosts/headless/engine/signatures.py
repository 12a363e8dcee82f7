"""The built-in functions that are recalculated, and how each takes its arguments.

A function is listed only once the tests compare it with LibreOffice. Any other is reported, not computed.
"""

from dataclasses import dataclass
from enum import Enum, auto

WHOLE = "rla"
"""The letters of `Signature` for arguments that are taken whole."""


class Gives(Enum):
    VALUE = auto()
    ARRAY = auto()


@dataclass(frozen=True)
class Signature:
    """`first` and then `repeated`, over and over, have one letter for each argument.

    v  one value; given an array, the function is applied to each element
    t, n, i  as v, but first made text, a number or a whole number, which the engine would do wrongly
    x  as v, and a number, which the engine reads rightly but for text such as "2,5"
    s  as n, but TRUE and FALSE are refused
    r  a range, taken whole
    l  as r, but one value that is not in a cell is made a number
    a  a range, or an expression worked out over arrays even in an ordinary formula
    p  a branch that is passed on as the result
    """

    first: str
    repeated: str
    gives: Gives

    def kind(self, position: int) -> str:
        if position < len(self.first):
            return self.first[position]
        return self.repeated[(position - len(self.first)) % len(self.repeated)]


def _each(
    names: str, first: str = "", repeated: str = "v", gives: Gives = Gives.VALUE
) -> dict[str, Signature]:
    return dict.fromkeys(names.split(), Signature(first, repeated, gives))


_OF_SQUARES = "SUMSQ DEVSQ STDEV STDEV.S STDEV.P STDEVP VAR VAR.S VAR.P VARP"

SIGNATURES = {
    **_each(
        """
        ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH COMBIN COS COSH DEGREES
        EVEN EXP FACT FLOOR FLOOR.MATH GAMMA GAMMALN INT LN LOG LOG10 MOD ODD PI POWER
        RADIANS RAND ROUND ROUNDDOWN ROUNDUP SIGN SIN SINH SQRT TAN TANH TRUNC
        DAY HOUR MINUTE MONTH SECOND WEEKDAY YEAR
        """,
        repeated="x",
    ),
    **_each(
        """
        FALSE TRUE NOT NA ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER ISTEXT
        ERROR.TYPE N T SWITCH
        ADDRESS CHAR FIXED HYPERLINK LOWER NUMBERVALUE REPLACE SEARCH TEXT TRIM UNICHAR UPPER VALUE
        DATE DAYS NOW TIME TODAY
        BETA.INV BETAINV BINOM.DIST BINOMDIST CHIDIST CHIINV CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT
        EXPON.DIST EXPONDIST GAMMA.DIST GAMMADIST GAMMA.INV GAMMAINV LOGINV LOGNORM.DIST LOGNORM.INV
        NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV POISSON POISSON.DIST
        T.INV T.INV.2T TINV WEIBULL WEIBULL.DIST PMT
        """
    ),
    **_each("CLEAN CODE CONCATENATE EXACT LEN PROPER UNICODE", repeated="t"),
    **_each("LEFT MID REPT RIGHT", "t", "i"),
    **_each("FIND", "tt"),
    **_each("SUBSTITUTE", "ttt"),
    **_each("EDATE EOMONTH ERF ERFC ISEVEN ISODD MROUND QUOTIENT RANDBETWEEN", repeated="s"),
    **_each("CONVERT", "s"),
    **_each("FV PV", repeated="n"),
    **_each("AND OR XOR COUNT COUNTA COUNTBLANK CONCAT ROWS COLUMNS", repeated="r"),
    **_each("SUM AVERAGE MIN MAX MEDIAN GEOMEAN HARMEAN AVEDEV PRODUCT " + _OF_SQUARES, repeated="l"),
    **_each("SUMPRODUCT CORREL RSQ SLOPE INTERCEPT MDETERM", repeated="a"),
    **_each("IF IFERROR IFNA", "v", "p"),
    **_each("CHOOSE", "i", "p"),
    **_each("IFS", repeated="vp"),
    **_each("LARGE SMALL PERCENTILE PERCENTILE.INC QUARTILE QUARTILE.INC", "l"),
    **_each("COUNTIF COUNTIFS SUMIF AVERAGEIF", repeated="rv"),
    **_each("SUMIFS AVERAGEIFS MINIFS MAXIFS", "r", "rv"),
    **_each("VLOOKUP HLOOKUP MATCH RANK RANK.EQ", "vr"),
    **_each("XMATCH", "va"),
    **_each("LOOKUP FORECAST FORECAST.LINEAR", "v", "a"),
    **_each("SUBTOTAL", "i", "r"),
    **_each("NPV", "n", "r"),
    **_each("TEXTJOIN", "vv", "r"),
    **_each("INDEX", "a", gives=Gives.ARRAY),
    **_each("OFFSET", "r", gives=Gives.ARRAY),
    **_each("INDIRECT", gives=Gives.ARRAY),
    **_each("XLOOKUP", "vaaa", gives=Gives.ARRAY),
    **_each("UNIQUE TAKE DROP SORT", "a", gives=Gives.ARRAY),
    **_each("SORTBY", "a", "av", Gives.ARRAY),
    **_each("ROW COLUMN", repeated="r", gives=Gives.ARRAY),
    **_each(
        "TRANSPOSE MMULT MINVERSE LINEST TREND FILTER SEQUENCE HSTACK VSTACK",
        repeated="a",
        gives=Gives.ARRAY,
    ),
}

MAY_OVERFLOW = f"""
    AVEDEV AVERAGE COMBIN CORREL COSH DEGREES FORECAST FORECAST.LINEAR FV INTERCEPT MEDIAN MOD MROUND NPV PRODUCT
    PV QUOTIENT ROUND ROUNDDOWN ROUNDUP RSQ SINH SLOPE SUBTOTAL TRUNC {_OF_SQUARES}
    """.split()
"""The engine lets these give an infinity or a NaN, which its IFERROR takes for a number."""

DATED = ("DATE", "EDATE", "EOMONTH", "TEXT")
"""Our versions of these are first told whether the book counts days from 1904."""

WHEN_SKIPPED = {
    ("BETA.INV", 4): "1",
    ("BETAINV", 4): "1",
    ("CEILING.MATH", 1): "1",
    ("FLOOR.MATH", 1): "1",
    ("INDEX", 3): "1",
    ("LINEST", 2): "TRUE",
    ("TREND", 3): "TRUE",
    **{("SEQUENCE", position): "1" for position in range(4)},
}
"""The value of a skipped argument, by function and position, where it is not that of a blank cell."""
