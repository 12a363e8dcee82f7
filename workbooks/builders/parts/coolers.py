"""How the designer and no-install.xlsx word a cooler: its quantities, its modes and what ends its life."""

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


LIFE = Quantity("life_years", "Life", "years", YEARS, "until a tenth have failed")
CAUSE = Quantity("cause", "Ended by", "", "General", "the main cause")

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

NO_DESIGN = '"No design, so no life."'
_TOO_HOT = (
    f"No life is given: above {temperatures.in_words(T_MAX_ORDINARY)} ordinary solder "
    "can fail within weeks. Keep the hot junction cooler."
)
_ADVICE = {
    "ageing": "Wear-out by heat is the limit: a better heat sink helps, and more couples do not.",
    "cycling": "Wear-out by cycling is the limit: fewer or smaller swings help, and more couples do not.",
    "random": "Random failures are the limit, so a lower λ helps: try stubbier legs.",
}


def quantities(whole_couples: bool = False) -> list[Quantity]:
    """What the papers' model gives, in the order of the books' named ranges."""
    couples, meaning = (
        ("0", "whole pairs of legs") if whole_couples else ("0.0", "pairs of legs; not rounded")
    )
    return [
        Quantity("couples", "Couples", "", couples, meaning),
        Quantity("couples1", "Couples, cold stage", "", couples),
        Quantity("couples2", "Couples, hot stage", "", couples),
        Quantity("t1", "Between the stages", temperatures.UNIT, "0.0", "the temperature T1"),
        Quantity("current", "Current", "A", meaning="the same in every stage"),
        Quantity("voltage", "Voltage", "V", meaning="all couples in series"),
        Quantity("power", "Power", "W"),
        Quantity("q_hot", "Heat to the sink", "W", meaning="load plus power"),
        Quantity("cop", "COP", "", "0.000", "load over power"),
        Quantity("lambda", "Failure rate λ", "1/h", RATE, "random failures only"),
        Quantity("mttf", "Mean time to failure", "h", RATE, "1/λ, without wear-out"),
        Quantity("survival", "Chance of survival", "", "0.00000", "service time, by λ alone"),
    ]


def too_hot(kelvin: str) -> str:
    """A condition. The rounding lets 176 °F pass as 80 °C."""
    return f"ROUND({kelvin},6)>{T_MAX_ORDINARY:g}"


def life_verdict(problems: Mapping[str, str], t_hot: str, short: str, cause: str) -> str:
    """A status formula: the first of `problems` (conditions and expressions), or else what ends the life.

    `short` is the condition that life is shorter than the service time.
    """
    *others, last = _ADVICE
    # LibreOffice compares text from TEU_LIFE only once it has been joined to something.
    advice = first_true(
        {f'{cause}&""="{each}"': f'"{_ADVICE[each]}"' for each in others}, f'"{_ADVICE[last]}"'
    )
    opening = f'IF({short},"Caution: life is shorter than the service time. ","OK. ")'
    return first_true({**problems, too_hot(t_hot): f'"{_TOO_HOT}"'}, f"{opening}&{advice[1:]}")
