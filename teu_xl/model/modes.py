"""The rules that choose a stage's current."""

from enum import StrEnum
from typing import TypeAlias, assert_never

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ONE, ZERO, Array, Symbol, floats, where
from teu_xl.model.cooler import Couple
from teu_xl.model.search.solvers import find_root


class Mode(StrEnum):
    """An operating mode: the rule that sets the relative current B = I/Imax when a cooler is sized.

    With Θ = ΔT/ΔTmax and x = ΔT/T0, the modes are:

    ================  =======================  ==========================================================
    LAMBDA_MIN        B = η·Θ                  lowest failure rate, with η from the papers' chart (2018)
    LAMBDA_MIN_EXACT  solved numerically       lowest failure rate for the load
    Q0_MAX            B = 1                    highest cooling capacity, and so the fewest couples
    Q0_PER_I          B = √Θ                   most heat pumped per ampere (2017)
    Q0_PER_I2         B = Θ                    most heat pumped per ampere squared (2017)
    COP_MAX           B = x/(√(1 + z·Tm) − 1)  lowest input power, where Tm is the mean temperature
    ================  =======================  ==========================================================

    docs/model.md lists the papers. A function that takes a mode also takes its name, or a number for B.

    Examples
    --------
    >>> Mode("q0_max") is Mode.Q0_MAX
    True
    """

    LAMBDA_MIN = "lambda_min"
    LAMBDA_MIN_EXACT = "lambda_min_exact"
    Q0_MAX = "q0_max"
    Q0_PER_I = "q0_per_i"
    Q0_PER_I2 = "q0_per_i2"
    COP_MAX = "cop_max"


ModeLike: TypeAlias = Mode | str | ArrayLike


def as_mode(mode: ModeLike) -> Mode | Array:
    if not isinstance(mode, str):
        return floats(mode)
    try:
        return Mode(mode)
    except ValueError:
        raise ValueError(f"mode {mode!r} is unknown. Use {', '.join(Mode)} or a number in (0, 1].") from None


def is_exact(mode: Mode | Array) -> bool:
    """Return whether the mode is a true optimum, which in a cascade also sets the interstage temperatures."""
    return mode is Mode.LAMBDA_MIN_EXACT or mode is Mode.COP_MAX


def choose_b(mode: Mode | Array, couple: Couple, stages: int = 1) -> Array:
    """Return B = I/Imax of the coldest stage in a cooler of that many stages. A numeric mode is B itself."""
    if not isinstance(mode, Mode):
        if isinstance(mode, Symbol):
            return floats(mode.take_over(choose_b, mode, couple, stages))
        return where(mode <= 1, mode, NAN)
    match mode:
        case Mode.LAMBDA_MIN:
            return equations.eta(couple.theta, stages) * couple.theta
        case Mode.LAMBDA_MIN_EXACT:
            return _b_of_lowest_failure_rate(couple.theta, couple.x)
        case Mode.Q0_MAX:
            return ONE
        case Mode.Q0_PER_I:
            return np.sqrt(couple.theta)
        case Mode.Q0_PER_I2:
            return couple.theta
        case Mode.COP_MAX:
            return floats(couple.x / (np.sqrt(1 + couple.z * couple.t_mean) - 1))
        case _:
            assert_never(mode)


def _b_of_lowest_failure_rate(theta: Array, x: Array) -> Array:
    """Minimise λ ∝ B³(2 − B)(B + x)²/C at a given load. The minimum lies between C = 0 and B = Θ."""

    def slope(b: Array) -> Array:
        """Return C·d(ln λ)/dB, which stays finite at C = 0."""
        return equations.relative_load(b, theta) * (3 / b - 1 / (2 - b) + 2 / (b + x)) - 2 * (1 - b)

    return find_root(slope, equations.relative_current(ZERO, theta), theta, 1e-13)
