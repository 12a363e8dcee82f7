"""The look that all templates share, as XlsxWriter format properties."""

from collections.abc import Mapping
from typing import TypeAlias

Style: TypeAlias = Mapping[str, str | int | bool]

INK = "#1F3A5F"
GREY = "#595959"
RULE = "#D9DEE4"
# Told apart with the common kinds of colour blindness.
CURVES = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999")
BLACK = CURVES.index("#000000")

RATE = "0.00E+00"
# About three significant digits, from milliwatts to kilowatts.
FIGURE = "[<0.1]0.0000;[<100]0.00;0"
# For a life that `formulas.two_digits` has rounded.
YEARS = "[<1]0.00###;[<10]0.0;#,##0"

TITLE: Style = {"bold": True, "font_size": 18, "font_color": INK}
HEADING: Style = {"bold": True, "font_size": 12, "font_color": INK, "bottom": 2, "bottom_color": INK}
NOTE: Style = {"font_color": GREY, "text_wrap": True, "valign": "top"}
TEXT: Style = {"bottom": 1, "bottom_color": RULE, "text_wrap": True, "align": "left"}
LABEL: Style = {**TEXT, "text_wrap": False}
ASIDE: Style = {**TEXT, "font_color": GREY, "indent": 1}
NUMBER: Style = {"bottom": 1, "bottom_color": RULE, "align": "right"}
HEADER: Style = {"bold": True, "font_color": INK, "bg_color": "#E4EBF3", "text_wrap": True}
INPUT: Style = {
    "font_color": "#0000C0",
    "bg_color": "#FFF9DB",
    "border": 1,
    "border_color": "#C9BE8A",
    "align": "right",
}
STATUS: Style = {"text_wrap": True, "align": "left", "indent": 1}

# For conditional formats.
GOOD: Style = {"font_color": "#1B5E20", "bg_color": "#E3F2E1"}
DOUBTFUL: Style = {"font_color": "#7A4B00", "bg_color": "#FFE9C7"}
BAD: Style = {"font_color": "#9C0006", "bg_color": "#FBDDDD"}
FAINT: Style = {"font_color": "#BFBFBF"}
