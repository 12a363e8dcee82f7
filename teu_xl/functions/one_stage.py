"""The functions of single-stage coolers."""

from dataclasses import replace
from typing import Any

from teu_xl import model
from teu_xl.functions.arguments.cooler import (
    COUPLES,
    CURRENT,
    DEFAULT_HOURS,
    DEFAULT_LAMBDA0,
    HOURS,
    L_S,
    LAMBDA0,
    MATERIAL,
    MODE,
    Q0,
    Q0_OR_NONE,
    T_COLD,
    T_HOT,
    Drive,
    Legs,
)
from teu_xl.functions.arguments.kinds import Temperature
from teu_xl.functions.arguments.material import as_material
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import (
    COOLER_KEYS,
    DT_KEY,
    L_S_KEY,
    T_COLD_KEY,
    CoolerQuantities,
)
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, what
from teu_xl.functions.messages import reasons
from teu_xl.model import equations
from teu_xl.model.arrays import ONE, Array

TOPIC = Topic(10, "One stage")
_SIZING = (Q0, T_COLD, T_HOT, L_S, MODE, MATERIAL)
_EXAMPLE = (2, 260, 300, 10)


def _design(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    lambda0: Array = DEFAULT_LAMBDA0,
    hours: Array = DEFAULT_HOURS,
) -> CoolerQuantities:
    material = as_material(material)
    cooler = model.design(q0, t_cold, t_hot, l_s, mode, material)
    reasons.explain_no_design(checks, cooler.feasible, t_cold, t_hot, mode, material, 1)
    return CoolerQuantities(cooler, lambda0, hours)


@declare(TOPIC, (*_SIZING, LAMBDA0), _EXAMPLE)
def TEU_LAMBDA(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    lambda0: Array,
) -> Any:
    """Failure rate, in 1/h, of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material, lambda0).get("lambda", checks)


@declare(TOPIC, _SIZING, _EXAMPLE)
def TEU_COUPLES(
    checks: Checks, q0: Array, t_cold: Array, t_hot: Array, l_s: Array, mode: Drive, material: Legs
) -> Any:
    """Number of couples, not rounded, of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material).get("couples", checks)


@declare(TOPIC, _SIZING, _EXAMPLE)
def TEU_CURRENT(
    checks: Checks, q0: Array, t_cold: Array, t_hot: Array, l_s: Array, mode: Drive, material: Legs
) -> Any:
    """Current, in A, of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material).get("current", checks)


@declare(TOPIC, _SIZING, _EXAMPLE)
def TEU_VOLTAGE(
    checks: Checks, q0: Array, t_cold: Array, t_hot: Array, l_s: Array, mode: Drive, material: Legs
) -> Any:
    """Voltage, in V, of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material).get("voltage", checks)


@declare(TOPIC, _SIZING, _EXAMPLE)
def TEU_POWER(
    checks: Checks, q0: Array, t_cold: Array, t_hot: Array, l_s: Array, mode: Drive, material: Legs
) -> Any:
    """Input power, in W, of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material).get("power", checks)


@declare(TOPIC, _SIZING, _EXAMPLE)
def TEU_COP(
    checks: Checks, q0: Array, t_cold: Array, t_hot: Array, l_s: Array, mode: Drive, material: Legs
) -> Any:
    """Coefficient of performance (heat load over input power) of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material).get("cop", checks)


@declare(TOPIC, (what(COOLER_KEYS), *_SIZING, LAMBDA0, HOURS), ("mttf", *_EXAMPLE))
def TEU_DESIGN(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of the single-stage cooler sized for a load."""
    return _design(checks, q0, t_cold, t_hot, l_s, mode, material, lambda0, hours)


@declare(
    TOPIC,
    (what(COOLER_KEYS), Q0_OR_NONE, T_COLD, T_HOT, L_S, COUPLES, MATERIAL, LAMBDA0, HOURS),
    ("current", *_EXAMPLE, 31),
)
def TEU_OPERATE(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    couples: Array,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of a single-stage cooler of given size, at the lowest current that pumps the load."""
    material = as_material(material)
    cooler = model.operate(q0, t_cold, t_hot, l_s, couples, material)
    if checks.must_explain(cooler.feasible):
        couple = reasons.require_one_stage_reaches(checks, t_cold, t_hot, material)
        checks.require(
            (q0 > 0) | (t_cold < t_hot), "There is no load and no temperature difference. Give one of them."
        )
        per_couple = couple.gamma / l_s * equations.relative_load(ONE, couple.theta)
        checks.require(
            cooler.feasible | (q0 <= couples * per_couple),
            "{:g} couples pump {:.4g} W at most here. Lower q0, use {:.4g} couples or more, or lower l_s.",
            couples,
            reasons.rounded(couples * per_couple, up=False, digits=4),
            reasons.rounded(q0 / per_couple, up=True, digits=4),
        )
        reasons.incomputable(checks, cooler.feasible)
    return CoolerQuantities(cooler, lambda0, hours)


@declare(
    TOPIC,
    (
        what(COOLER_KEYS | {"mu": Key("Heat moved per watt μ", "", ("μ",))}),
        Q0,
        Temperature("t", 'Temperature of both sides, in K, or text such as "27 °C".'),
        *(L_S, COUPLES, MATERIAL, LAMBDA0, HOURS),
    ),
    ("mu", 2.2, 300, 30, 27),
)
def TEU_PUMP(
    checks: Checks,
    q0: Array,
    t: Array,
    l_s: Array,
    couples: Array,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of a heat pump: a cooler of given size that moves heat with no temperature difference."""
    cooler = TEU_OPERATE.compute(checks, q0, t, t, l_s, couples, material, lambda0, hours).cooler
    return CoolerQuantities(cooler, lambda0, hours, mu=cooler.cop)


@declare(
    TOPIC,
    (
        what(COOLER_KEYS | L_S_KEY | T_COLD_KEY | DT_KEY),
        *(CURRENT, T_HOT, COUPLES),
        replace(Q0, help="Heat load on the cold side, in W. Default 0.", optional=True, default=0.0),
        *(MATERIAL, LAMBDA0, HOURS),
    ),
    ("dt", 5, 300, 27),
)
def TEU_DTMAX(
    checks: Checks,
    current: Array,
    t_hot: Array,
    couples: Array,
    q0: Array,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of the single stage whose legs give the lowest cold-side temperature at a given current."""
    material = as_material(material)
    cooler = model.deepest_cooling(current, t_hot, couples, q0, material)
    if checks.must_explain(cooler.feasible):
        most = 2 * couples * material.at(t_hot).seebeck * current * t_hot
        checks.require(
            cooler.feasible | (q0 < most * (1 - 1e-9)),
            "At {:g} A, {:g} couples cool only loads under {:.4g} W. Lower q0, or raise current or couples.",
            current,
            couples,
            reasons.rounded(most, up=False, digits=4),
        )
        reasons.outside_material_data(checks, cooler.feasible, material)
    t_cold = cooler.temperatures[0]
    return CoolerQuantities(cooler, lambda0, hours, l_s=cooler.l_s, t_cold=t_cold, dt=t_hot - t_cold)
