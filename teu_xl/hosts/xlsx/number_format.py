"""Excel's number formats, in English, for TEXT and for printing cells."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from teu_xl.hosts.xlsx.dates import LAST_DAY, MARCH_1900, moment_of
from teu_xl.hosts.xlsx.values import COMPARISONS, Failure, Unsupported, to_decimal

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p|e[+-]|y+|m+|d+|h+|s+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d*\.?\d+(?:[eE][+-]?\d+)?)\]")
_DIGITS = ("0", "#", "?")
_HALVES = ("am/pm", "a/p")
_PADDING = {"0": "0", "#": "", "?": " "}
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_WIDE = Context(prec=1000, rounding=ROUND_HALF_UP)


def format_value(value: float | str, code: str, dates_from_1904: bool = False) -> str:
    """Return the value as Excel shows it. Fractions, elapsed time and foreign codes raise `Unsupported`."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    text_section = sections.pop() if len(sections) == 4 or "@" in sections[-1] else ["@"]
    if isinstance(value, str):
        return "".join(value if token == "@" else _literal(token) for token in text_section)
    tokens, signed = _choose(sections or [["General"]], value)
    if any(token[0] in "yYmMdDhHsS" or token.lower() in _HALVES for token in tokens):
        return _date(tokens, value, dates_from_1904)
    text = _number(tokens, abs(value))
    return "-" + text if signed and value < 0 and text != _number(tokens, 0) else text


def round_half_up(number: Decimal, places: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-places), context=_WIDE)


def _choose(sections: list[list[str]], value: float) -> tuple[list[str], bool]:
    """Return the section of the format for `value`, and whether a minus sign is to be added."""
    conditions = [next(filter(None, map(_CONDITION.fullmatch, tokens)), None) for tokens in sections]
    if not any(conditions):
        if value < 0 and len(sections) > 1:
            return sections[1], False
        return sections[2 if value == 0 and len(sections) > 2 else 0], True
    for tokens, condition in zip(sections, conditions, strict=True):
        if condition is None:
            return tokens, True
        test, bound = condition[1], float(condition[2])
        if COMPARISONS[test](value, bound):
            only_negatives = (test == "<" and bound <= 0) or (test in ("<=", "=") and bound < 0)
            return tokens, not only_negatives
    return ["General"], True


def _literal(token: str) -> str:
    if len(token) > 1 and token[0] in '"\\_*':
        return {'"': token[1:-1], "\\": token[1], "_": " ", "*": ""}[token[0]]
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if _CONDITION.fullmatch(token) or re.fullmatch(r"\[(?!h+\]|m+\]|s+\])[a-z]+ ?\d*\]", token, re.I):
        return ""
    if token.startswith("[") or token.lower() in ("b", "e", "g", "n", '"') or token in "ДМГЧдмгч":
        raise Unsupported(f"its number format has the code {token}")
    return token


def _general(value: float) -> str:
    """Return the number in the General format, which has at most 11 characters."""
    number = to_decimal(value)
    fixed = round_half_up(number, max(0, 9 - max(0, number.adjusted())))
    if fixed < 10**11 and (number.adjusted() >= -4 or fixed == number):
        return f"{fixed.normalize():f}"
    return _number(_TOKEN.findall("0.#####E+00"), value).replace(".E", "E")


def _number(tokens: list[str], value: float) -> str:
    if not any(token in _DIGITS for token in tokens):
        return "".join(_general(value) if token.lower() == "general" else _literal(token) for token in tokens)
    if re.search(r"[0#?].*/.*[\d#?]|[0#?]/", "".join(token for token in tokens if len(token) == 1)):
        raise Unsupported("its number format is a fraction")
    number = to_decimal(value).scaleb(2 * tokens.count("%"))
    mark = next((i for i, token in enumerate(tokens) if token.lower() in ("e+", "e-")), len(tokens))
    body, scale, grouped = _without_commas(tokens[:mark])
    number = number.scaleb(-scale)
    point = body.index(".") if "." in body else len(body)
    whole, fraction = body[:point], body[point + 1 :]
    places = sum(token in _DIGITS for token in fraction)
    suffix = ""
    if mark < len(tokens):
        step = max(1, sum(token in _DIGITS for token in whole))
        exponent = number.adjusted() // step * step if number else 0
        if round_half_up(number.scaleb(-exponent), places) >= 10**step:
            exponent += step
        number = number.scaleb(-exponent)
        sign = "-" if exponent < 0 else tokens[mark][1].strip("-")
        suffix = tokens[mark][0] + sign + _whole_digits(tokens[mark + 1 :], str(abs(exponent)), False)
    before, _, after = f"{round_half_up(number, places):f}".partition(".")
    text = _whole_digits(whole, before.lstrip("0"), grouped)
    return text + "." * (point < len(body)) + _fraction_digits(fraction, after.rstrip("0")) + suffix


def _without_commas(tokens: list[str]) -> tuple[list[str], int, bool]:
    """A comma between digits groups thousands, and one after the last digit divides by a thousand."""
    kept: list[str] = []
    scale, grouped = 0, False
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if token != "," or not kept or kept[-1] not in _DIGITS:
            kept.append(token)
        elif following in _DIGITS:
            grouped = True
        else:
            scale += 3
    return kept, scale, grouped


def _whole_digits(tokens: list[str], digits: str, grouped: bool) -> str:
    if not any(token in _DIGITS for token in tokens):
        return "".join(map(_literal, tokens)) + digits
    first = next(i for i, token in enumerate(tokens) if token in _DIGITS)
    left, backwards, written = list(digits), [], 0
    for index in reversed(range(len(tokens))):
        if tokens[index] not in _DIGITS:
            backwards.append(_literal(tokens[index]))
            continue
        for _ in range(max(1, len(left)) if index == first else 1):
            digit = left.pop() if left else _PADDING[tokens[index]]
            backwards.append(digit + "," * (grouped and digit.isdigit() and written > 0 and written % 3 == 0))
            written += 1
    return "".join(reversed(backwards))


def _fraction_digits(tokens: list[str], digits: str) -> str:
    left = iter(digits)
    return "".join(next(left, _PADDING[token]) if token in _DIGITS else _literal(token) for token in tokens)


def _date(tokens: list[str], serial: float, from_1904: bool) -> str:
    if not 0 <= serial < LAST_DAY + 1:
        raise Failure("#VALUE!")
    codes = [token.lower() for token in tokens]
    if any(code in _DIGITS for code in codes):
        raise Unsupported("its number format mixes digits with a date or time")
    moment = moment_of(serial, from_1904)
    fields = [index for index, code in enumerate(codes) if code[0] in "ymdhs"]
    pieces = list(map(_literal, tokens))
    for before, index, after in zip([None, *fields], fields, [*fields[1:], None], strict=False):
        letter, length = codes[index][0], len(codes[index])
        beside = (before is not None and codes[before][0] == "h") or (after and codes[after][0] == "s")
        if letter == "m" and length <= 2 and beside:
            letter = "n"
        if letter in "ymd" and serial < MARCH_1900 and not from_1904:
            raise Unsupported("it formats a date before March 1900")
        if letter == "y":
            pieces[index] = str(moment.year)[-2 if length <= 2 else 0 :]
        elif letter in "md" and length > 2:
            name = _MONTHS.split()[moment.month - 1] if letter == "m" else _DAYS.split()[moment.weekday()]
            pieces[index] = name[: {"ddd": 3, "mmm": 3, "mmmmm": 1}.get(codes[index])]
        else:
            hour = (moment.hour - 1) % 12 + 1 if set(_HALVES) & set(codes) else moment.hour
            count = {"m": moment.month, "d": moment.day, "h": hour, "n": moment.minute, "s": moment.second}
            pieces[index] = str(count[letter]).zfill(min(length, 2))
    if "am/pm" in codes:
        pieces[codes.index("am/pm")] = "AM" if moment.hour < 12 else "PM"
    if "a/p" in codes:
        pieces[codes.index("a/p")] = tokens[codes.index("a/p")][0 if moment.hour < 12 else 2]
    return "".join(pieces)
