"""TEU_BEST: the most reliable design that a designer's limits allow."""

import math

from teu_xl import model
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.cooler import (
    HOURS,
    LAMBDA0,
    MATERIAL,
    Q0,
    T_COLD,
    T_HOT,
    Legs,
    stage_count,
)
from teu_xl.functions.arguments.kinds import Number
from teu_xl.functions.arguments.material import as_material
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import (
    COOLER_KEYS,
    L_S_KEY,
    RATIO_KEY,
    CoolerQuantities,
    staged_what,
)
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.messages import reasons
from teu_xl.model import Mode
from teu_xl.model.arrays import Array, Mask
from teu_xl.model.search.binding_limits import limits_to_raise
from teu_xl.model.search.least_failing_design import has_an_optimum
from teu_xl.model.search.whole_couples import Limits, Requirement

TOPIC = Topic(40, "Design within limits")
_UNITS = {"power": " W", "voltage": " V", "couples": ""}


@declare(
    TOPIC,
    (
        *(staged_what(COOLER_KEYS | L_S_KEY | RATIO_KEY), Q0, T_COLD, T_HOT),
        Number("max_current", "Maximum current, in A.", units.CURRENT),
        Number("max_power", "Maximum input power, in W.", units.POWER, optional=True, default=math.inf),
        Number("max_couples", "Maximum number of couples, in all stages.", optional=True, default=math.inf),
        Number("max_voltage", "Maximum voltage, in V.", units.VOLTAGE, optional=True, default=math.inf),
        Number(
            "min_l_s",
            "Minimum l/s of a leg, in 1/cm. Default 1.",
            units.LEG_RATIO,
            optional=True,
            default=1.0,
        ),
        *(stage_count(1), MATERIAL, LAMBDA0, HOURS),
    ),
    ("lambda", 2, 260, 300, 3, 6),
    portable=False,
)
def TEU_BEST(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    max_current: Array,
    max_power: Array,
    max_couples: Array,
    max_voltage: Array,
    min_l_s: Array,
    stages: int,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of the cooler with the lowest failure rate within your limits. It chooses the legs, the
    current and the couples.
    """
    material = as_material(material)
    limits = Limits(max_current, max_power, max_couples, max_voltage, min_l_s)
    cooler = model.best(q0, t_cold, t_hot, *limits, stages, material)
    if checks.must_explain(cooler.feasible):
        _explain_no_design(checks, cooler.feasible, Requirement(q0, t_cold, t_hot, material), limits, stages)
    return CoolerQuantities(cooler, lambda0, hours, l_s=cooler.l_s)


def _explain_no_design(
    checks: Checks, ok: Mask, requirement: Requirement, limits: Limits, stages: int
) -> None:
    _, t_cold, t_hot, material = requirement
    reasons.require_cold_below_hot(checks, t_cold, t_hot)
    checks.require(
        has_an_optimum(requirement, limits, stages),
        "With no temperature difference more couples are always better. Give max_couples, with one stage.",
    )
    if stages == 1:
        reasons.require_one_stage_reaches(checks, t_cold, t_hot, material)
    else:
        reasons.require_cascade_reaches(checks, ok, t_cold, t_hot, Mode.LAMBDA_MIN_EXACT, material, stages)
    for names, binding, enough in limits_to_raise(requirement, limits, stages, ~ok):
        given = [getattr(limits, name) for name in names]
        needed = [
            enough[name] if name == "couples" else reasons.rounded(1.001 * enough[name], up=True)
            for name in names
        ]
        listed = " and ".join(f"max_{name} = {{:.10g}}{_UNITS[name]}" for name in names)
        other = "" if "power" in names else " A higher max_current or a lower min_l_s may help too."
        checks.require(~binding, f"No design fits {listed}. With {listed} one does.{other}", *given, *needed)
    reasons.outside_material_data(checks, ok, material)
