"""Why no part does a job: the limit that binds, and the nearest part."""

import numpy as np

from teu_xl.functions.core.part_table import KEYS, Job, PartTable
from teu_xl.functions.messages import reasons
from teu_xl.functions.messages.temperatures import both_scales
from teu_xl.model.arrays import Array, Mask


def past_a_limit(table: PartTable, sound: Mask, limits: dict[str, float]) -> str:
    """Explain the case in which the `sound` parts could do the job, but none keeps the user's limits."""
    excess = {key: np.nan_to_num(abs(table[key]) / most, nan=1e300) for key, most in limits.items()}
    place = int(np.where(sound, np.max(list(excess.values()), axis=0), np.inf).argmin())
    broken = [key for key in limits if excess[key][place] > 1]
    listed = " and ".join(f"{key} ({_shown(key, limits[key])})" for key in broken)
    needs = " and ".join(_need(key, table[key][place]) for key in broken)
    unknown = any(np.isnan(table[key][place]) for key in broken)
    way_out = (
        "Drop that limit, or give the figure in catalogue"
        if unknown
        else "Raise that limit, lower q0 or r_sink, or change count"
    )
    return f"No part does it within the limit on {listed}. The nearest, {table['part'][place]}, has {needs}. {way_out}."


def past_its_rating(table: PartTable) -> str:
    """Explain the case in which some parts hold the setpoint, but none within its own ratings."""
    within = table["i_share"] <= 1
    if within.any():
        place = int(np.where(within, table["t_face"] - table["t_max"], np.inf).argmin())
        return (
            f"Every part that can do it would pass its temperature limit, t_max. The nearest, {table['part'][place]}, "
            f"gets to {both_scales(table['t_face'][place], '.4g')} and stands {both_scales(table['t_max'][place])}. "
            "Lower r_sink or q0, bring t_cold nearer to t_ambient, or add a part of a hotter grade to catalogue."
        )
    place = int(np.nanargmin(table["i_share"]))
    return (
        f"Every part would pass its rated current, i_max. The nearest, {table['part'][place]}, takes "
        f"{table['i_share'][place]:.0%} of it. Raise count, or bring q0 nearer to 0."
    )


def out_of_reach(job: Job, names: list[str], faces: Array, limit: str) -> str:
    """Explain the case in which no part holds the setpoint. `faces` are the coldest that each reaches."""
    if not np.isfinite(faces).any():
        return (
            f"With {job.q0:g} W on this sink every module would pass {limit}. "
            "Lower q0 or r_sink, or raise count."
        )
    coldest = faces + job.q0 * job.r_cold
    place = int(np.nanargmin(coldest))
    if coldest[place] <= job.t_cold:
        return (
            f"No module can keep the object as warm as {both_scales(job.t_cold)} within its limits. "
            "Lower t_cold, or change count or r_sink."
        )
    return coldest_within("reach", job, names[place], reasons.warmer(coldest[place]))


def coldest_within(within: str, job: Job, name: str, coldest: Array) -> str:
    return (
        f"No module can hold {both_scales(job.t_cold)} with {job.q0:g} W on this sink. The coldest within {within} "
        f"is {both_scales(coldest, '.1f')}, with {name}. Raise t_cold, lower q0 or r_sink, or change count."
    )


def _need(key: str, value: Array) -> str:
    if np.isnan(value):
        return f"an unknown {key}"
    return f"{key} {_shown(key, float(reasons.rounded(abs(value), up=True, digits=4 if KEYS[key].unit == 'K' else 3)))}"


def _shown(key: str, value: float) -> str:
    return both_scales(value) if KEYS[key].unit == "K" else f"{value:g} {KEYS[key].unit}".strip()
