"""Named cells on a line of their own: label, value, unit and a remark."""

from collections.abc import Sequence
from dataclasses import dataclass

from workbooks.builders.layout.grid import Content


@dataclass(frozen=True)
class Result:
    name: str | None
    label: str
    formula: str
    unit: str = ""
    number_format: str = "General"
    remark: str = ""


@dataclass(frozen=True)
class Input:
    """A cell for the user to change. It has a range (`low` and `high`) or a drop-down (`choices`)."""

    name: str
    label: str
    value: Content
    unit: str = ""
    low: float | str | None = None
    """`low` and `high` are numbers or formulas. With a formula, give `valid` too."""
    high: float | str | None = None
    choices: Sequence[str | float] | str = ()
    """The entries, or a formula for the range that holds them."""
    whole: bool = False
    strict: bool = True
    """False lets the user type what the drop-down lacks."""
    valid: str = ""
    """What to show beside the cell, in place of the words made from the range."""
    hint: str = ""
    """Words to show after the range."""
    number_format: str = "General"

    @property
    def remark(self) -> str:
        return "; ".join(filter(None, (self.valid or self._range_in_words, self.hint)))

    @property
    def validation(self) -> dict[str, object]:
        if self.choices:
            source = self.choices if isinstance(self.choices, str) else list(self.choices)
            return {
                "validate": "list",
                "source": source,
                "show_error": self.strict,
                "error_title": "Not one of the choices",
                "error_message": "Click the arrow beside the cell, and pick from the list.",
            }
        return {
            "validate": "integer" if self.whole else "decimal",
            "criteria": "between",
            "minimum": self.low,
            "maximum": self.high,
            "error_title": "Outside the valid range",
            "error_message": f"Type a {'whole ' * self.whole}number in the range shown beside the cell.",
        }

    @property
    def _range_in_words(self) -> str:
        return "pick from the list" if self.choices else f"{self.low:g} to {self.high:g}"
