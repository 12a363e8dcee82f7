"""What the user types, and the calls that take it."""

from typing import NamedTuple

from teu_xl.model import materials
from teu_xl.model.equations import ZERO_CELSIUS
from workbooks.builders.layout import Input, Result
from workbooks.builders.layout.formulas import MISSING, or_missing
from workbooks.builders.parts import coolers, fields, status, temperatures

_LOAD = Input("load", "Heat load", 2, "W", 0.001, 1000)
_T_COLD, _T_HOT = TEMPERATURES = (
    temperatures.temperature("t_cold", "Cold junction", 260),
    temperatures.temperature("t_hot", "Hot junction", 300),
)
_CYCLES = Input("cycles_per_day", "Cycles a day", 0, "", 0, 10_000, valid="0 to 10,000; 0 for steady running")
_SWING = Input("swing", "Swing of a cycle", 40, "K", 0, 200, hint="how far a face moves")
TASK = (_LOAD, temperatures.unit_input("K"), *TEMPERATURES, fields.SERVICE_TIME, _CYCLES, _SWING)

COOLER = (
    Input(
        "material",
        "Material",
        "Z2.40",
        choices=materials.NAMES,
        strict=False,
        valid="pick, or type Z from 2.4 to 2.75",
    ),
    Input(
        "design_mode",
        "Mode",
        "lambda_min",
        choices=list(coolers.MODES),
        strict=False,
        valid="pick, or type B = I/Imax, up to 1",
    ),
    fields.BASE_RATE,
)
LIMITS = (
    Input("max_current", "Most current", 2, "A", 0.001, 200),
    Input("max_voltage", "Most voltage", 12, "V", 0, 1000, hint="empty for no limit"),
    Input("max_power", "Most power", 6, "W", 0, 10_000, hint="empty for no limit"),
    Input(
        "max_couples", "Most couples", 127, "", 0, 10_000, whole=True, hint="all stages; empty for no limit"
    ),
    Input("min_l_s", "Least leg l/s", 4.5, "1/cm", 0, 200, hint="the stubbiest leg you can make"),
)

PROBLEMS = {"COUNT(l_s)=0": "Leg length and leg side must be numbers above zero."}
WORDING = status.wording(
    q0=_LOAD,
    t_cold=_T_COLD,
    t_hot=_T_HOT,
    t_face=_T_HOT,
    lambda0=fields.BASE_RATE,
    cycles_per_day=_CYCLES,
    **{limit.name: limit for limit in LIMITS},
) | {
    "hours is": f"“{fields.SERVICE_TIME.label}” is",
    "use TEU_CASCADE": "use two stages",
    "try more stages with TEU_MULTISTAGE": "try more stages, with the function TEU_MULTISTAGE",
    "look for a part with TEU_PARTS": "look for a part in the module selector",
    "lambda and mttf leave": "λ and the mean time to failure leave",
}
_BEARABLE = f'IF({coolers.too_hot("t_hot_k")},"{MISSING}",MAX({ZERO_CELSIUS:g},ROUND(t_hot_k,6)))'
FOR_LIFE = (
    Result(
        "ageing_face",
        "Hot junction, for ageing",
        or_missing(_BEARABLE),
        "K",
        "0.00",
        "none if solder cannot bear it; 0 °C at least, where ageing takes centuries",
    ),
    Result("cycle_swing", "Swing, if there are cycles", or_missing("IF(cycles_per_day=0,0,swing)"), "K"),
)


class Cooler(NamedTuple):
    label: str
    function: str
    name: str
    cold_theta: str
    after_material: str
    """TEU_CASCADE has one more argument there, T1, which is left for it to find."""

    def arguments(self, what: str, mode: str = "design_mode", t_hot: str = "t_hot_k") -> str:
        return f"{what},load,t_cold_k,{t_hot},l_s,{mode},material,{self.after_material}base_rate,service_time"

    def call(self, what: str, mode: str = "design_mode", t_hot: str = "t_hot_k") -> str:
        return f"{self.function}({self.arguments(what, mode, t_hot)})"

    def status(self, mode: str = "design_mode") -> str:
        return status.why(self.function, self.arguments('"lambda"', mode))


COOLERS = (
    Cooler("One stage", "TEU_DESIGN", "one_stage", "theta", ""),
    Cooler("Two stages", "TEU_CASCADE", "two_stages", "theta1", ","),
)


def life_arguments(key: str, rate: str, hours: str = "service_time", t_face: str = "ageing_face") -> str:
    return f'"{key}",{rate},{t_face},{hours},cycles_per_day,cycle_swing'


def life(key: str, rate: str, hours: str = "service_time", t_face: str = "ageing_face") -> str:
    return f"TEU_LIFE({life_arguments(key, rate, hours, t_face)})"
