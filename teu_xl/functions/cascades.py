"""The functions of multistage coolers."""

from typing import Any

from teu_xl import model
from teu_xl.functions.arguments.cooler import (
    DEFAULT_HOURS,
    HOURS,
    L_S,
    LAMBDA0,
    MATERIAL,
    MODE,
    Q0,
    T_COLD,
    T_HOT,
    Drive,
    Legs,
    stage_count,
)
from teu_xl.functions.arguments.kinds import Temperature, out_of_range
from teu_xl.functions.arguments.material import Grade, as_material
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import (
    COOLER_KEYS,
    RATIO_KEY,
    CoolerQuantities,
    staged_what,
)
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.messages import cautions, reasons
from teu_xl.model import Cooler
from teu_xl.model.arrays import ONE, Array
from teu_xl.model.cascades import sensitivity_between

TOPIC = Topic(20, "Cascades")
T1 = Temperature("t1", "Interstage temperature, in K. It is calculated if left out.", optional=True)
_WHAT = staged_what(COOLER_KEYS | RATIO_KEY)
_EXAMPLE = (2, 230, 300, 10)


def _size(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    stages: int,
    t1: Array | None,
) -> Cooler:
    if t1 is not None:
        reasons.require_cold_below_hot(checks, t_cold, t_hot)
        checks.require(
            (t_cold < t1) & (t1 < t_hot),
            "t1 is {:K}, but must lie between t_cold, {:K}, and t_hot, {:K}. Move it, or leave it blank.",
            *(t1, t_cold, t_hot),
        )
    material = as_material(material)
    cooler = model.cascade(q0, t_cold, t_hot, l_s, mode, material, stages, t1)
    reasons.explain_no_design(checks, cooler.feasible, t_cold, t_hot, mode, material, stages, t1)
    return cooler


@declare(TOPIC, (T_COLD, T_HOT, MODE, MATERIAL), (230, 300))
def TEU_CASCADE_T1(checks: Checks, t_cold: Array, t_hot: Array, mode: Drive, material: Legs) -> Array:
    """Interstage temperature, in K, of a two-stage cooler."""
    cooler = _size(checks, ONE, t_cold, t_hot, ONE, mode, material, 2, None)
    cautions.hot_side(checks, t_hot)
    cautions.ideal_stages(checks, cooler)
    return cooler.temperatures[1]


@declare(TOPIC, (Q0, T_COLD, T_HOT, L_S, MODE, MATERIAL, T1, LAMBDA0), _EXAMPLE)
def TEU_CASCADE_LAMBDA(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    t1: Array | None,
    lambda0: Array,
) -> Any:
    """Failure rate, in 1/h, of the two-stage cooler sized for a load."""
    two_stages = TEU_CASCADE.compute(
        checks, q0, t_cold, t_hot, l_s, mode, material, t1, lambda0, DEFAULT_HOURS
    )
    return two_stages.get("lambda", checks)


@declare(TOPIC, (_WHAT, Q0, T_COLD, T_HOT, L_S, MODE, MATERIAL, T1, LAMBDA0, HOURS), ("couples2", *_EXAMPLE))
def TEU_CASCADE(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    mode: Drive,
    material: Legs,
    t1: Array | None,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of the two-stage cooler sized for a load. Stage 1 is the cold one."""
    cooler = _size(checks, q0, t_cold, t_hot, l_s, mode, material, 2, t1)
    return CoolerQuantities(cooler, lambda0, hours)


@declare(
    TOPIC,
    (_WHAT, Q0, T_COLD, T_HOT, L_S, stage_count(), MODE, MATERIAL, LAMBDA0, HOURS),
    ("power", 2, 210, 300, 10, 3),
)
def TEU_MULTISTAGE(
    checks: Checks,
    q0: Array,
    t_cold: Array,
    t_hot: Array,
    l_s: Array,
    stages: int,
    mode: Drive,
    material: Legs,
    lambda0: Array,
    hours: Array,
) -> CoolerQuantities:
    """Any quantity of a cooler of one to six stages, sized for a load. Stage 1 is the cold one."""
    cooler = _size(checks, q0, t_cold, t_hot, l_s, mode, material, stages, None)
    return CoolerQuantities(cooler, lambda0, hours)


@declare(
    TOPIC,
    (
        *(T_COLD, T_HOT, MODE, stage_count(2)),
        Grade(
            "z_from",
            "The first grade: Z2.40 (default), or Z from 2.4 to 2.75.",
            optional=True,
            default=2.4e-3,
        ),
        Grade(
            "z_to",
            "The second grade: Z2.75 (default), or Z from 2.4 to 2.75.",
            optional=True,
            default=2.75e-3,
        ),
        T1,
    ),
    (230, 300),
)
def TEU_SENSITIVITY(
    checks: Checks,
    t_cold: Array,
    t_hot: Array,
    mode: Drive,
    stages: int,
    z_from: Array,
    z_to: Array,
    t1: Array | None,
) -> Array:
    """The percent by which the failure rate falls for each percent that the material's Z rises."""
    if t1 is not None and stages != 2:
        raise checks.refuse(
            out_of_range(f"t1 applies only to two stages, but stages is {stages}. Leave t1 blank.")
        )
    checks.require(z_from != z_to, "z_from and z_to are both {:g}. Give two different grades.", z_to)
    before, after = (_size(checks, ONE, t_cold, t_hot, ONE, mode, z, stages, t1) for z in (z_from, z_to))
    cautions.hot_side(checks, t_hot)
    cautions.ideal_stages(checks, before)
    return sensitivity_between(before, after, z_from, z_to)
