"""The arguments that describe a cooler and its operating point."""

from typing import TypeAlias

from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Choice, Number, Stages, Temperature
from teu_xl.functions.arguments.material import MaterialArgument
from teu_xl.model import equations, materials
from teu_xl.model.arrays import Array, floats
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.modes import Mode

# `mode` and `material` read either as a named choice or as numbers, which are B and Z.
Drive: TypeAlias = Mode | Array
Legs: TypeAlias = materials.Material | Array

DEFAULT_LAMBDA0, DEFAULT_HOURS = floats(equations.LAMBDA0), floats(equations.HOURS)

Q0 = Number("q0", "Heat load on the cold side, in W.", units.POWER)
Q0_OR_NONE = Number("q0", "Heat load on the cold side, in W; may be 0.", units.POWER, zero=True)
T_COLD = Temperature("t_cold", 'Cold-side temperature, in K, or text such as "-13 °C".')
T_HOT = Temperature("t_hot", 'Hot-side temperature, in K, or text such as "27 °C".')
L_S = Number(
    "l_s", "A leg's length over its cross-section, in 1/cm. TEU_LS works it out from mm.", units.LEG_RATIO
)
COUPLES = Number("couples", "Number of couples (pairs of legs).")
CURRENT = Number("current", "Current, in A.", units.CURRENT)
MODE = Choice(
    "mode",
    "How the current is chosen: lambda_min (default), lambda_min_exact, q0_max, q0_per_i, q0_per_i2, "
    "cop_max, or a share B of the maximum current, above 0 and up to 1.",
    {
        Mode.LAMBDA_MIN: (),
        Mode.LAMBDA_MIN_EXACT: (),
        Mode.Q0_MAX: (),
        Mode.Q0_PER_I: ("(Q0/I)max",),
        Mode.Q0_PER_I2: ("(Q0/I²)max",),
        Mode.COP_MAX: ("Emax",),
    },
    Mode,
    Number("mode", "a number B above 0 and up to 1", units.RATIO, most=1),
    optional=True,
    default=Mode.LAMBDA_MIN,
)
MATERIAL = MaterialArgument(
    "material",
    "Z2.40 (default), Z2.60, Z2.75 or Bi2Te3; or Z at 300 K, from 2.4 to 2.75; or three constants "
    "{e, σ, z}; or a table of rows {T, e, σ, z}, in K, V/K, S/cm and 1/K.",
    optional=True,
    default=materials.DEFAULT,
)
LAMBDA0 = Number(
    "lambda0",
    "Nominal failure rate of one couple, in 1/h. Default 3e-8.",
    units.RATE,
    optional=True,
    default=equations.LAMBDA0,
)
HOURS = Number(
    "hours",
    "Service life for which the survival probability is given, in h. Default 10000.",
    units.TIME,
    zero=True,
    optional=True,
    default=equations.HOURS,
)


def stage_count(default: int | None = None) -> Stages:
    words = f"Number of stages, 1 to {MOST_STAGES}." + (f" Default {default}." if default else "")
    return Stages(
        "stages", words, most=MOST_STAGES, whole=True, optional=default is not None, default=default
    )
