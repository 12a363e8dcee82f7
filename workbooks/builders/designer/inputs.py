"""The designer's inputs, and the function calls that take them."""

from dataclasses import replace
from typing import NamedTuple

from teu_xl.model import materials
from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.custom import DEFAULT_CONTACT
from workbooks.builders.layout import RATE, Input, Result
from workbooks.builders.layout.formulas import MISSING, or_missing
from workbooks.builders.parts import coolers, fields, status, temperatures

_LOAD = Input("load", "Heat load", 2, "W", 0.001, 1000)
_T_COLD, _T_HOT = TEMPERATURES = (
    temperatures.temperature("t_cold", "Cold side Tc", 260),
    temperatures.temperature("t_hot", "Hot side Th", 300),
)
_CYCLES = Input(
    "cycles_per_day", "Cycles per day", 0, "", 0, 10_000, valid="0 to 10,000; 0 for steady running"
)
_SWING = Input("swing", "Temperature swing", 40, "K", 0, 200, hint="of a face, in each cycle")
_SERVICE_LIFE = replace(fields.SERVICE_TIME, label="Service life")
TASK = (_LOAD, temperatures.unit_input("K"), *TEMPERATURES, _SERVICE_LIFE, _CYCLES, _SWING)

LEG_LENGTH, LEG_SIDE = LEGS = fields.legs("", 4, 2)
CONTACT = Input(
    "contact_resistance",
    "Contact resistance",
    DEFAULT_CONTACT,
    "Ω·cm²",
    0,
    1e-4,
    valid="0 to 1E-4, at each end of a leg",
    number_format=RATE,
)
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
    CONTACT,
)
LIMITS = (
    Input("max_current", "Maximum current", 2, "A", 0.001, 200),
    Input("max_voltage", "Maximum voltage", 12, "V", 0, 1000, hint="empty for no limit"),
    Input("max_power", "Maximum power", 6, "W", 0, 10_000, hint="empty for no limit"),
    Input(
        "max_couples",
        "Maximum couples",
        127,
        "",
        0,
        10_000,
        whole=True,
        hint="all stages; empty for no limit",
    ),
    Input(
        "min_l_s",
        "Minimum leg l/s",
        4.5,
        "1/cm",
        0,
        200,
        hint="the lowest that can be built",
    ),
)

PROBLEMS = {"COUNT(l_s)=0": "Leg length and leg side must be numbers above zero."}
DUTY = 'load&" W pumped from "&t_cold&" to "&t_hot&" "&shown_unit'
CAPTION = f'{DUTY}&", material "&material'
WORDING = status.wording(
    q0=_LOAD,
    t_cold=_T_COLD,
    t_hot=_T_HOT,
    t_face=_T_HOT,
    leg_length=LEG_LENGTH,
    leg_side=LEG_SIDE,
    lambda0=fields.BASE_RATE,
    cycles_per_day=_CYCLES,
    **{limit.name: limit for limit in LIMITS},
)
_AGEING_TEMPERATURE = f'IF({coolers.too_hot("t_hot_k")},"{MISSING}",MAX({ZERO_CELSIUS:g},ROUND(t_hot_k,6)))'
FOR_LIFE = (
    Result(
        "ageing_face",
        "Hot side, for ageing",
        or_missing(_AGEING_TEMPERATURE),
        "K",
        "0.00",
        "none above the solder's limit; at least 0 °C, below which ageing takes centuries",
    ),
    Result("cycle_swing", "Swing, if there are cycles", or_missing("IF(cycles_per_day=0,0,swing)"), "K"),
)


class Cooler(NamedTuple):
    """One of the two designs, and how its function is called."""

    label: str
    function: str
    name: str
    cold_theta: str
    after_material: str
    """TEU_CASCADE takes T1 after the material. It is left empty, so that the function finds it."""

    def arguments(
        self, what: str, mode: str = "design_mode", t_hot: str = "t_hot_k", material: str = "material"
    ) -> str:
        return (
            f"{what},load,t_cold_k,{t_hot},l_s,{mode},{material},{self.after_material}base_rate,service_time"
        )

    def call(
        self, what: str, mode: str = "design_mode", t_hot: str = "t_hot_k", material: str = "material"
    ) -> str:
        return f"{self.function}({self.arguments(what, mode, t_hot, material)})"

    def status(self, mode: str = "design_mode") -> str:
        return status.why(self.function, self.arguments('"lambda"', mode))


COOLERS = (
    Cooler("One stage", "TEU_DESIGN", "one_stage", "theta", ""),
    Cooler("Two stages", "TEU_CASCADE", "two_stages", "theta1", ","),
)
