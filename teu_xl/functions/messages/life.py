"""Refusals and cautions for a life or a failure rate that the data do not support."""

import numpy as np

from teu_xl.functions.core.checks import Checks
from teu_xl.model.arrays import Array
from teu_xl.model.equations import HOURS_A_YEAR, survival
from teu_xl.model.reliability.lifetime import LONGEST_PROMISED_YEARS, lifetime, too_hot

_MOST_OPTIMISM = 3.0  # The life model itself is good only to a factor of a few.


def require_within_t_max(checks: Checks, t_face: Array, t_max: Array) -> None:
    checks.require(
        ~too_hot(t_face, t_max),
        "The hottest face is at {:.4gK}, past the limit of {:K}, so no life can be given. "
        "Keep that face cooler, or choose a part with a higher temperature rating.",
        *(t_face, t_max),
    )


def require_failure_rate(checks: Checks, rate: Array, current: Array) -> None:
    checks.require(
        ~np.isnan(rate),
        "At {:.3g} A the module is far past its rating, and beyond the failure model. Lower the current.",
        abs(current),
    )


def long_life(checks: Checks, hours: Array) -> None:
    checks.caution(
        hours > LONGEST_PROMISED_YEARS * HOURS_A_YEAR,
        "The life is over {:g} years, and no maker promises so long.",
        LONGEST_PROMISED_YEARS,
    )


def wear_out_ignored(
    checks: Checks, key: str, rate: Array, t_face: Array, count: Array, hours: Array
) -> None:
    """Caution where `mttf`, `fit` or `survival`, taken from `rate` alone, is far better than with wear-out."""
    words = f"{key} counts random failures only. With wear-out it is about "
    advice = ": use life, or TEU_LIFE."
    wearing = lifetime(rate, t_face, count)
    if key == "mttf":
        mean = wearing.mean
        checks.caution(_MOST_OPTIMISM * mean * rate < 1, words + "{:.0f} h" + advice, mean)
    elif key == "fit":
        mean_rate = wearing.hazard(hours) / hours
        checks.caution(mean_rate > _MOST_OPTIMISM * rate, words + "{:.0f} FIT" + advice, 1e9 * mean_rate)
    elif key == "survival":
        total, random = wearing.survival(hours), survival(rate, hours)
        checks.caution(1 - total > _MOST_OPTIMISM * (1 - random), words + "{:.4g}" + advice, total)
