"""Formatting temperatures for messages, in both K and °C."""

import math
from typing import SupportsFloat

from teu_xl.model.arrays import Symbol
from teu_xl.model.equations import ZERO_CELSIUS


def both_scales(kelvin: SupportsFloat, form: str = ".5g") -> str:
    """Return text such as `236 K (−37 °C)`, with as many decimals in °C as that format shows in K."""
    if isinstance(kelvin, Symbol):
        return f"{kelvin:{form}K}"
    value = float(kelvin)
    shown = format(value, form)
    if not abs(value) < 1e5:
        return f"{shown} K"
    scale = 10 ** len(shown.partition(".")[2])
    # A half rounds up, so that a lowest reachable temperature is still reachable when typed back in °C.
    celsius = math.floor((value - ZERO_CELSIUS) * scale + 0.5 + 1e-6) / scale
    return f"{shown} K ({celsius:g} °C)".replace("(-", "(−")


def span(low: float, high: float) -> str:
    """Return text such as `170–400 K (−103 to 127 °C)`."""
    celsius = " to ".join(f"{limit - ZERO_CELSIUS:.0f}" for limit in (low, high)).replace("-", "−")
    return f"{low:g}–{high:g} K ({celsius} °C)"


class Shown(float):
    """A number for a template, in which `{:K}` or `{:.1fK}` shows it as a temperature."""

    def __format__(self, form: str) -> str:
        return both_scales(self, form[:-1] or ".5g") if form.endswith("K") else super().__format__(form)
