"""TEU_SELECT: single stages that cool, ranked by the papers' failure rate."""

import math

import numpy as np

from teu_xl.cells import Cell
from teu_xl.functions import parts
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.catalogue import CATALOGUE, Catalogue, built_in
from teu_xl.functions.arguments.cooler import DEFAULT_LAMBDA0, LAMBDA0, Q0_OR_NONE, T_COLD
from teu_xl.functions.arguments.heat_sink import COUNT, R_COLD, R_SINK, T_AMBIENT
from teu_xl.functions.arguments.kinds import Number, out_of_range
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.part_table import Job, PartTable
from teu_xl.functions.messages import no_part, reasons
from teu_xl.functions.messages.modules import covered
from teu_xl.functions.messages.ranked_parts import caution_ranking
from teu_xl.functions.messages.temperatures import both_scales
from teu_xl.model import Cooler, Module, hold
from teu_xl.model.arrays import Array, Mask
from teu_xl.model.modules.module import T_MAX
from teu_xl.model.modules.ranking import comparable

HEADER = ("part", "current", "voltage", "power", "t_hot", "cop", "lambda", "mttf")
_HALVINGS = 16


def _most(name: str, measure: units.Measure) -> Number:
    words = f"The most {name} for each module, in {measure.unit}."
    return Number(f"max_{name}", words, measure, optional=True, default=math.inf)


_SUPPLY = (_most("current", units.CURRENT), _most("voltage", units.VOLTAGE))


@declare(
    parts.TOPIC,
    (Q0_OR_NONE, T_COLD, T_AMBIENT, R_SINK, *_SUPPLY, COUNT, CATALOGUE, R_COLD, LAMBDA0),
    (22, 278, 298, 0.15, 6, 12),
    broadcasts=False,
)
def TEU_SELECT(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_ambient: Array,
    r_sink: Array,
    max_current: Array,
    max_voltage: Array,
    count: Array,
    catalogue: Catalogue | None,
    r_cold: Array,
    lambda0: Array,
) -> list[list[Cell]]:
    """A table of the single stages that can cool a load to t_cold, the lowest λ first. TEU_PARTS does more."""
    catalogue = (catalogue or built_in()).without_own_r_ac
    if catalogue.unread:
        raise checks.refuse(catalogue.unread[0])
    covered(checks, "t_ambient", t_ambient)
    job, supply = Job(q0, t_cold, t_ambient, r_sink, count, r_cold), (max_current, max_voltage)
    places, modules = catalogue.kinds[0]
    if modules.stages == 1:
        cooler = hold(modules, *job)
        fits = cools(cooler, lambda0) & (excess(cooler, *supply) <= 1)
        ranked = [place for place in np.argsort(comparable(cooler.lambda_rel), kind="stable") if fits[place]]
        names = [catalogue.parts[place].name for place in places]
        if ranked:
            if checks.cautious:
                caution_ranking(checks, catalogue, job, catalogue.parts[places[ranked[0]]], "lambda", lambda0)
            rows = np.array(figures(cooler, lambda0)).T.tolist()
            return [list(HEADER), *([names[place], *rows[place]] for place in ranked)]
        reason = _none_fits(job, modules, names, *supply)
    else:
        reason = "The catalogue has no single stage."
    raise checks.refuse(out_of_range(reason + _other_part(PartTable(catalogue, job), *supply)))


def figures(cooler: Cooler, lambda0: Array) -> tuple[Array, ...]:
    """Return the columns after the part's name."""
    rate = cooler.failure_rate(lambda0)
    return cooler.current, cooler.voltage, cooler.power, cooler.temperatures[1], cooler.cop, rate, 1 / rate


def cools(cooler: Cooler, lambda0: Array) -> Mask:
    """Tell whether the module draws power to cool, within the temperatures that the model covers."""
    rate = cooler.failure_rate(lambda0)
    return (cooler.current > 0) & (cooler.power > 0) & (cooler.t_face <= T_MAX) & np.isfinite(rate + 1 / rate)


def excess(cooler: Cooler, max_current: Array, max_voltage: Array) -> Array:
    """Return the larger ratio of the current and the voltage to their limits."""
    return np.maximum(cooler.current / max_current, cooler.voltage / max_voltage)


def _none_fits(job: Job, modules: Module, names: list[str], *supply: Array) -> str:
    cooler = hold(modules, *job)
    able = cools(cooler, DEFAULT_LAMBDA0)
    if able.any():
        place = int(np.where(able, excess(cooler, *supply), np.inf).argmin())
        current, voltage = (
            reasons.rounded(value[place], up=True) for value in (cooler.current, cooler.voltage)
        )
        return (
            f"No module does it within max_current and max_voltage. The nearest, {names[place]}, "
            f"needs {current:.3g} A and {voltage:.3g} V. Raise the limits or count."
        )
    faces = job.coldest(modules)
    coldest = faces + job.q0 * job.r_cold
    if np.isinf(supply).all() or not (faces <= T_MAX).any() or (coldest <= job.t_cold).any():
        return no_part.out_of_reach(job, names, np.where(faces <= T_MAX, faces, np.nan), both_scales(T_MAX))
    # Bisection finds the coldest setpoint within the limits, since a warmer one needs less current and voltage.
    low, high = coldest, np.full_like(coldest, T_MAX + job.q0 * job.r_cold)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_cold = excess(hold(modules, *job._replace(t_cold=middle)), *supply) > 1
        low, high = np.where(too_cold, middle, low), np.where(too_cold, high, middle)
    reach = reasons.warmer(high)
    cooler = hold(modules, *job._replace(t_cold=reach))
    within = cools(cooler, DEFAULT_LAMBDA0) & (excess(cooler, *supply) <= 1)
    if not within.any():
        return "No module can do it on this sink. Raise the limits and t_cold, lower q0 or r_sink, or change count."
    place = int(np.where(within, reach, np.inf).argmin())
    return no_part.coldest_within("max_current and max_voltage", job, names[place], reach[place])


def _other_part(table: PartTable, max_current: Array, max_voltage: Array) -> str:
    fits = table.sound & (abs(table["current"]) <= max_current) & (abs(table["voltage"]) <= max_voltage)
    if not fits.any():
        return ""
    name = table["part"][np.where(fits, table["power"], np.inf).argmin()]
    return f" TEU_PARTS, which also tries several stages and heating, finds {name}."
