"""The words that the designer and no-install.xlsx share for a cooler's quantities, modes and life."""

from collections.abc import Mapping
from typing import NamedTuple

from teu_xl.model.reliability.lifetime import T_MAX_ORDINARY
from workbooks.builders.layout import FIGURE, RATE, YEARS
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.parts import temperatures


class Quantity(NamedTuple):
    key: str
    label: str
    unit: str = ""
    number_format: str = FIGURE
    meaning: str = ""


LIFE = Quantity("life_years", "B10 life", "years", YEARS, "until 10% have failed")
CAUSE = Quantity("cause", "Limited by", "", "General", "the main cause of failure")

MODES = {
    "lambda_min": "Few failures, by the papers' chart",
    "lambda_min_exact": "Fewest failures, the true minimum",
    "q0_per_i2": "Most cooling per current squared",
    "cop_max": "Least power",
    "q0_per_i": "Most cooling per ampere",
    "q0_max": "Full current, Imax",
}
MODES_OF_TWO_STAGES = (
    "With two stages, lambda_min, q0_per_i2, q0_per_i and q0_max set the cold stage's current alone, "
    "so the whole cooler may miss their aim."
)

NO_DESIGN = '"There is no design, so there is no life."'
_TOO_HOT = (
    f"No life is given: above {temperatures.in_words(T_MAX_ORDINARY)} ordinary solder "
    "can fail within weeks. Keep the hot side cooler."
)
_ADVICE = {
    "ageing": "Limited by thermal ageing: a better heat sink helps, and more couples do not.",
    "cycling": "Limited by thermal cycling: fewer or smaller swings help, and more couples do not.",
    "random": "Limited by random failures: a lower l/s helps, at a higher current. Widen the legs rather than "
    "shorten them, because short legs lose power in their contacts.",
}


def quantities(whole_couples: bool = False) -> list[Quantity]:
    """Return what the papers' model gives, in the order of the books' named ranges."""
    couples, meaning = (
        ("0", "whole pairs of legs") if whole_couples else ("0.0", "pairs of legs; not rounded")
    )
    return [
        Quantity("couples", "Couples", "", couples, meaning),
        Quantity("couples1", "Couples, cold stage", "", couples),
        Quantity("couples2", "Couples, hot stage", "", couples),
        Quantity("t1", "Interstage temperature", temperatures.UNIT, "0.0", "T1 in the papers"),
        Quantity("current", "Current", "A", meaning="the same in every stage"),
        Quantity("voltage", "Voltage", "V", meaning="all couples in series"),
        Quantity("power", "Power", "W"),
        Quantity("q_hot", "Heat rejected", "W", meaning="load plus power"),
        Quantity("cop", "COP", "", "0.000", "load over power"),
        Quantity("lambda", "Failure rate λ", "1/h", RATE, "random failures only"),
        Quantity("mttf", "MTTF", "h", RATE, "random failures only"),
        Quantity("survival", "Survival over the service life", "", "0.00000", "random failures only"),
    ]


def too_hot(kelvin: str) -> str:
    """Return the condition that a temperature is past the solder's limit. The rounding lets 176 °F pass as 80 °C."""
    return f"ROUND({kelvin},6)>{T_MAX_ORDINARY:g}"


def life_verdict(
    problems: Mapping[str, str], t_hot: str, short: str, cause: str, opening: str = '"OK. "'
) -> str:
    """Return a status formula: the first of `problems` that holds, or else what limits the life.

    `problems` maps conditions to expressions. `short` is the condition that the life is shorter than the service
    life. Unless it holds, the advice follows the expression `opening`.
    """
    *others, last = _ADVICE
    # LibreOffice compares text from TEU_LIFE only once it has been joined to something.
    advice = first_true(
        {f'{cause}&""="{each}"': f'"{_ADVICE[each]}"' for each in others}, f'"{_ADVICE[last]}"'
    )
    opening = f'IF({short},"Caution: the B10 life is shorter than the service life. ",{opening})'
    return first_true({**problems, too_hot(t_hot): f'"{_TOO_HOT}"'}, f"{opening}&{advice[1:]}")
