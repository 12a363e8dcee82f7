"""Reading the numbers of a datasheet, and noticing when they contradict each other."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, reduce
from itertools import combinations
from operator import or_
from typing import Any

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import printed_values, tables, units
from teu_xl.functions.arguments.cooler import stage_count
from teu_xl.functions.arguments.kinds import Number, Temperature, out_of_range, unreadable
from teu_xl.functions.arguments.tables import Heading
from teu_xl.functions.messages.temperatures import both_scales
from teu_xl.model import thresholds
from teu_xl.model.arrays import NAN, ONE, Array, Mask, anywhere, floats, quietly, where
from teu_xl.model.modules.catalogue import GRADES, Datasheet
from teu_xl.model.modules.datasheet_fit import Ratings
from teu_xl.model.modules.module import T_MAX, T_MIN, T_RATED, VOLTS_PER_COUPLE, WORST_MISS, Module
from teu_xl.model.reliability.lifetime import T_MAX_ORDINARY

T_RATED_FIELD = Temperature(
    "t_rated",
    "the hot-side temperature of the ratings, in K.",
    optional=True,
    default=T_RATED,
    tidy=printed_values.nominal,
)
FIELDS = (
    Number("i_max", "the datasheet's Imax, in A.", units.CURRENT, tidy=printed_values.rating),
    Number("v_max", "the datasheet's Vmax, in V.", units.VOLTAGE, tidy=printed_values.rating),
    Number("q_max", "the datasheet's Qmax, in W.", units.POWER, tidy=printed_values.rating),
    Number("dt_max", "the datasheet's ΔTmax, in K.", units.DIFFERENCE, tidy=printed_values.rating),
    T_RATED_FIELD,
    Number("couples", "the number of couples.", optional=True, default=math.nan, tidy=printed_values.nominal),
    replace(stage_count(1), tidy=printed_values.stage_count),
    Number(
        "r_ac",
        "the AC resistance, in Ω.",
        units.RESISTANCE,
        optional=True,
        default=math.nan,
        tidy=printed_values.midpoint,
    ),
    Temperature(
        "t_max",
        "the maximum operating temperature, in K.",
        coldest_bare=250,
        optional=True,
        default=T_MAX_ORDINARY,
        tidy=printed_values.upper_end,
    ),
)
SIDES = ("width", "length", "height")
ROW = "{i_max, v_max, q_max, dt_max, [t_rated], [couples], [stages], [r_ac], [t_max]}"
_CAUTION_ERROR, _SWAP_ERROR = 0.06, 0.04
# `couples` and `r_ac` may differ by these factors from what the ratings imply.
_CAUTION_FACTOR, _REFUSAL_FACTOR = 1.4, 2.2
_HIGHEST_T_MAX = max(GRADES.values()) + 50  # K; no solder that modules are made with withstands more
_LEAST_Q_OF_ONE_STAGE = 0.48  # of Imax·Vmax. Single stages have 0.52 to 0.64, and cascades 0.44 or less
_WHAT_TO_CHECK = "Check the order and units: i_max (A), v_max (V), q_max (W), dt_max (K)."

# A finding is a condition and its message. The conditions are traced into portable formulas, so they must not branch.
Findings = Iterator[tuple[Any, Callable[[], str]]]


def read_datasheet(row: list[Cell]) -> Datasheet | CellError:
    """Return the row's datasheet, or an error if no module can be fitted to it."""
    values = [tables.read_field(field, row, Heading(position)) for position, field in enumerate(FIELDS)]
    for field, value in zip(FIELDS, values, strict=True):
        if not isinstance(value, (float, int)):
            return value if isinstance(value, CellError) else unreadable(f"{field.name} is not a number.")
    sheet = Datasheet._make(values)
    module = fitted(sheet)
    return module if isinstance(module, CellError) else sheet


@lru_cache(maxsize=4096)
def fitted(sheet: Datasheet) -> Module | CellError:
    """Return the module that fits the datasheet, or an error that says why none does."""
    if fault := _first_message(impossibilities(sheet)):
        return out_of_range(fault)
    module = Module(*sheet)
    fault = _first_message(contradictions(sheet, module))
    return out_of_range(fault) if fault else module


def doubts(sheet: Datasheet) -> list[str]:
    """Return the cautions about a datasheet that can be used."""
    return [words() for holds, words in suspicions(sheet) if holds]


def _first_message(findings: Findings) -> str:
    return next((words() for holds, words in findings if holds), "")


def impossibilities(sheet: Datasheet) -> Findings:
    """Yield the errors that can be seen without fitting a module."""
    yield (
        (sheet.t_rated < T_MIN) | (sheet.t_rated > T_MAX),
        lambda: f"t_rated is {both_scales(sheet.t_rated)}. Give the datasheet's hot side, usually 300 K.",
    )
    # A number of couples in t_rated's place would be read as a cold hot side, and could double the ratings at 300 K.
    like_couples = _factor(sheet.t_rated, sheet.v_max / VOLTS_PER_COUPLE) < 1.2
    yield (
        np.isnan(sheet.couples)
        & (sheet.t_rated < 293)
        & (sheet.t_rated == np.floor(sheet.t_rated))
        & like_couples,
        lambda: (
            f"t_rated is {sheet.t_rated:g}, which looks like the number of couples. Give the datasheet's hot side, "
            "usually 300 K, and then the couples."
        ),
    )
    yield (
        sheet.t_max > _HIGHEST_T_MAX,
        lambda: (
            f"t_max is {both_scales(sheet.t_max)}, which no module withstands. Give the datasheet's limit."
        ),
    )
    little_heat = sheet.q_max < _LEAST_Q_OF_ONE_STAGE * sheet.i_max * sheet.v_max
    yield _exceeds_one_stage(sheet) & little_heat, lambda: _cascade_message(sheet)
    yield (
        sheet.dt_max >= sheet.t_rated / 2,
        lambda: f"dt_max is {sheet.dt_max:g} K, which no module reaches.{_swap_hint(sheet)} {_WHAT_TO_CHECK}",
    )


def contradictions(sheet: Datasheet, module: Module) -> Findings:
    """Yield the errors that the fit reveals."""
    yield (
        _factor(sheet.r_ac, _implied_resistance(sheet)) > _REFUSAL_FACTOR,
        lambda: _resistance_message(sheet),
    )
    yield ~(module.miss <= WORST_MISS), lambda: _misfit_message(sheet)
    yield _factor(sheet.couples, _implied_couples(sheet)) > _REFUSAL_FACTOR, lambda: _couples_message(sheet)


def suspicions(sheet: Datasheet) -> Findings:
    """Yield what looks wrong in a datasheet that can still be used."""
    miss = _fit_error(sheet)
    if sheet.stages == 1 and anywhere(miss > _SWAP_ERROR):
        slack = sum(map(_rounding, sheet[:3]))
        within = [sheet._replace(q_max=sheet.q_max * (1 + slack * step / 4)) for step in range(-4, 5)]
        miss = reduce(np.minimum, map(_fit_error, within))
    # Qmax and ΔTmax are often so alike that swapping them stays just under the limit for a caution.
    swapped = (miss > _SWAP_ERROR) & _has_too_much_q(sheet)
    if anywhere(swapped):
        swapped = swapped & reduce(or_, [better for better, *_ in _swaps(sheet)])
    yield (miss > _CAUTION_ERROR) | swapped, lambda: _misfit_message(sheet)
    yield (
        _exceeds_one_stage(sheet),
        lambda: f"{_dt_max_message(sheet)}. Check dt_max and t_rated against the maker's own datasheet.",
    )
    yield (
        sheet.stages > 1 and sheet.q_max > _LEAST_Q_OF_ONE_STAGE * sheet.i_max * sheet.v_max,
        lambda: f"q_max is as large as a single stage's. Does the module really have {sheet.stages} stages?",
    )
    odd_couples = _factor(sheet.couples, _implied_couples(sheet)) > _CAUTION_FACTOR
    yield odd_couples & (sheet.couples > 1), lambda: _couples_message(sheet)
    yield (
        _factor(sheet.r_ac, _implied_resistance(sheet)) > _CAUTION_FACTOR,
        lambda: _resistance_message(sheet),
    )


def _fit_error(sheet: Datasheet) -> Array:
    """Return the fit's largest relative error when it is made to the four ratings alone."""
    return Module(*sheet._replace(r_ac=math.nan)).miss


def _rounding(rating: float) -> Any:
    """Return half of the last printed digit, relative to the rating. A rating under 10 has at least one decimal."""
    digit = where(floats(rating) < 10, floats(0.1), ONE)
    for decimals in range(6):
        digit = where(
            floats(abs(rating - round(rating, decimals))) > 5e-7, floats(0.1 ** (decimals + 1)), digit
        )
    return digit / 2 / rating


def _exceeds_one_stage(sheet: Datasheet) -> Any:
    """Return whether a single stage claims a ΔTmax that no single stage reaches."""
    deepest = thresholds.BEST_Z_OF_A_MODULE * np.maximum(sheet.t_rated - sheet.dt_max, 0) ** 2 / 2
    return sheet.stages == 1 and sheet.dt_max > deepest


def _dt_max_message(sheet: Datasheet) -> str:
    return f"No single stage reaches a dt_max of {sheet.dt_max:g} K from {both_scales(sheet.t_rated)}"


def _cascade_message(sheet: Datasheet) -> str:
    count, words = (2, "two stages") if sheet.dt_max < 96 else (3, "three stages or more")
    return (
        f"{_dt_max_message(sheet)}, and q_max is small for one: this looks like {words}. For a module of "
        f"several stages give stages, such as {count}, as the seventh of {ROW}.{_swap_hint(sheet)}"
    )


def _misfit_message(sheet: Datasheet) -> str:
    miss = float(Module(*sheet).miss)
    size = f" by {miss:.0%}" if miss < 10 else ""
    stages = f" Does it really have {sheet.stages} stages?" if sheet.stages > 1 else _swap_hint(sheet)
    return (
        f"The datasheet contradicts itself: the fit misses one of its ratings{size}.{stages} {_WHAT_TO_CHECK}"
    )


def _has_too_much_q(sheet: Datasheet) -> bool:
    """Return whether Qmax exceeds an ideal module's, which losses can only lower."""
    return sheet.q_max > sheet.i_max * sheet.v_max * (1 + sheet.dt_max / sheet.t_rated) / 2


def _swaps(sheet: Datasheet) -> Iterator[tuple[Mask, Array, str]]:
    """Yield, for each pair of ratings, whether swapping them fits far better, the fit's error and their names."""
    before = _fit_error(sheet._replace(stages=1))
    for first, second in combinations(range(len(Ratings._fields)), 2):
        ratings = list(sheet[:4])
        ratings[first], ratings[second] = ratings[second], ratings[first]
        miss = Module(ratings[0], ratings[1], ratings[2], ratings[3], sheet.t_rated).miss
        names = f"{Ratings._fields[first]} and {Ratings._fields[second]}"
        yield (miss < _CAUTION_ERROR) & ~(miss > before / 2), miss, names


def _swap_hint(sheet: Datasheet) -> str:
    found = [(float(miss), names) for better, miss, names in _swaps(sheet) if better]
    return f" Are {min(found)[1]} swapped?" if found else ""


@quietly
def _factor(given: float, implied: float) -> Array:
    """Return the larger value over the smaller, or NaN if one is unknown."""
    ratio = floats(given) / implied
    return where(ratio > 0, np.maximum(ratio, 1 / ratio), NAN)


def _implied_couples(sheet: Datasheet) -> float:
    """Return the number of couples that the ratings imply."""
    if sheet.stages == 1:
        return sheet.v_max / VOLTS_PER_COUPLE
    return float(Module(*sheet._replace(couples=math.nan)).couples)


def _implied_resistance(sheet: Datasheet) -> float:
    """Return the resistance that a single stage's ratings imply, or NaN for a cascade."""
    return sheet.v_max * (1 - sheet.dt_max / sheet.t_rated) / sheet.i_max if sheet.stages == 1 else math.nan


def _couples_message(sheet: Datasheet) -> str:
    return (
        f"The datasheet contradicts itself: {sheet.v_max:g} V takes about {_implied_couples(sheet):.0f} couples, not "
        f"{sheet.couples:g}. Are i_max and v_max swapped? If not, correct couples (pairs of legs, in all stages) "
        "or leave it out."
    )


def _resistance_message(sheet: Datasheet) -> str:
    return (
        f"The datasheet contradicts itself: its ratings imply about {_implied_resistance(sheet):.3g} Ω, but r_ac is "
        f"{sheet.r_ac:g} Ω. Are i_max and v_max swapped? If not, correct r_ac or leave it out."
    )
