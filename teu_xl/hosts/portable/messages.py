"""Turns the add-in's reasons and cautions into formulas. Their wording goes on the data sheet."""

import re
from typing import Any

from teu_xl.hosts.portable.terms import MARK, WORDS, Term, call, joined, term

_PLACE = re.compile(f"{MARK}([0-9]+):([^{MARK}]*){MARK}")
_FORM = re.compile(r"[+,]?(?:\.([0-9]+))?([efg%]?)(K?)")


def message(text: str) -> Term:
    """Return a formula for text into which terms were formatted."""
    words = term(WORDS, value=_PLACE.sub("{}", text))
    for serial, form in _PLACE.findall(text):
        words = call("TEU._fill", words, _shown(Term.made[int(serial)], form))
    return words


def as_value(value: Any) -> Any:
    """Return text that has terms formatted into it as a message, and anything else as it is."""
    return message(value) if isinstance(value, str) and MARK in value else value


def _shown(value: Term, form: str) -> Any:
    digits, kind, kelvin = _FORM.findall(form)[0]
    if kelvin:
        return call("TEU._both_scales", _shown(value, form[:-1] or ".5g"), value)
    if kind == "%":
        return joined(call("FIXED", 100 * value, int(digits), True), "%")
    if kind == "f":
        return call("FIXED", value, int(digits), True)
    return call("TEU._digits", value, int(digits or 6)) if kind or digits else value
