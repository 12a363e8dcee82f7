"""Cautions for results that lie outside the range in which the model was validated."""

from functools import reduce

import numpy as np

from teu_xl.functions.core.checks import Checks
from teu_xl.functions.messages.temperatures import span
from teu_xl.model import equations, thresholds
from teu_xl.model.arrays import Array
from teu_xl.model.cooler import Cooler

COUNTS = {1: "one", 2: "two", 3: "three", 4: "four", 5: "five", 6: "six"}


def hot_side(checks: Checks, t_hot: Array, name: str = "hot side") -> None:
    if not checks.cautious:
        return
    coldest, hottest = thresholds.HOT_SIDES
    outside = f"The {name} is {{:K}}, outside the {span(coldest, hottest)} for which λ0 is valid."
    checks.caution(t_hot < coldest, outside, t_hot)
    ageing = "The failure rate and MTTF do not include thermal ageing, so use the B10 life."
    checks.caution(t_hot > hottest, f"{outside} {ageing}", t_hot)


def cold_material(checks: Checks, t_mean: Array) -> None:
    checks.caution(
        t_mean < thresholds.COLDEST_MEAN,
        "A mean temperature of {:.4gK} is below {:K}, where material data are sparse.",
        *(t_mean, thresholds.COLDEST_MEAN),
    )


def legs(checks: Checks, l_s: Array) -> None:
    least, most = thresholds.USUAL_L_S
    checks.caution(
        (l_s < least) | (l_s > most),
        "l/s is {:.3g} 1/cm, far from the papers' 1–40. Check its unit; TEU_LS takes mm.",
        l_s,
    )


def constant_rate(checks: Checks, rate: Array, hours: Array) -> None:
    survival = equations.survival(rate, hours)
    checks.caution(
        survival < thresholds.LEAST_SURVIVAL,
        "The survival probability over {:g} h is {:.3g}; a constant failure rate is justified only above {:g}.",
        *(hours, survival, thresholds.LEAST_SURVIVAL),
    )
    least = f"{thresholds.LEAST_RATE:.0e}".replace("e-0", "e-")
    checks.caution(
        rate < thresholds.LEAST_RATE,
        f"λ = {{:.2g}} 1/h is below {least}. Use it to compare designs, not to predict a life.",
        rate,
    )


def stress(checks: Checks, b: Array, theta: Array) -> None:
    checks.caution(
        theta > thresholds.MOST_THETA,
        "A stage has Θ = {:.3f}, so close to ΔTmax that the results are very sensitive to the inputs.",
        theta,
    )
    checks.caution(
        b > thresholds.MOST_B,
        "A stage runs at B = {:.3f}, above Imax, where more current gives less cooling.",
        b,
    )


def ideal_stages(checks: Checks, cooler: Cooler) -> None:
    """Add the cautions for a cooler that was sized from a material, and so lacks the losses of a real part."""
    if not checks.cautious:
        return
    t_cold, *_, t_hot = cooler.temperatures
    count, difference = len(cooler.stages), t_hot - t_cold
    legs(checks, cooler.l_s)
    cold_material(checks, cooler.stages[0].couple.t_mean)
    theta = reduce(np.maximum, [stage.couple.theta for stage in cooler.stages])
    stress(checks, reduce(np.maximum, [stage.b for stage in cooler.stages]), theta)
    if count > 1:
        checks.caution(
            difference < thresholds.LEAST_CASCADE_SPAN,
            "ΔT is only {:.3g} K, and the model omits the losses between stages. A single stage is a better choice.",
            difference,
        )
        checks.caution(
            difference > thresholds.REAL_SPANS[count],
            f"ΔT is {{:.4g}} K, but real {COUNTS[count]}-stage parts reach only about {{:g}} K with no load. "
            "The model omits the losses between stages, so look for a catalogue part (TEU_PARTS).",
            *(difference, thresholds.REAL_SPANS[count]),
        )


def base_rate(checks: Checks, lambda0: Array) -> None:
    checks.caution(
        lambda0 > thresholds.MOST_LAMBDA0,
        'lambda0 is {:g} 1/h, far above the papers\' 3e-8. For failures per 10⁹ h, write "30 FIT".',
        lambda0,
    )
