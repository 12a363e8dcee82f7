"""The input cells."""

from teu_xl.model import Mode, materials
from workbooks.builders.layout import Input
from workbooks.builders.parts import fields, temperatures

# The exact minimum of λ needs a search.
MODES = [mode.value for mode in Mode if mode is not Mode.LAMBDA_MIN_EXACT]


UNIT = temperatures.unit_input("K")
T_COLD = temperatures.temperature("t_cold", "Cold side Tc", 250)
T_HOT = temperatures.temperature("t_hot", "Hot side Th", 300)
PUMP_TEMPERATURE = temperatures.temperature("pump_temperature", "Both sides", 300)
TEMPERATURES = (T_COLD, T_HOT, PUMP_TEMPERATURE)
MATERIAL = Input("material", "Material", materials.DEFAULT, choices=materials.NAMES)
MODE = Input(
    "design_mode", "Mode", MODES[0], choices=MODES, strict=False, valid="choose one, or type I/Imax up to 1"
)

COOLER = (Input("load", "Heat load", 2, "W", 0.001, 1000), UNIT, T_COLD, T_HOT, *fields.legs("", 4, 2), MODE)
SHARED = (MATERIAL, fields.BASE_RATE, fields.SERVICE_TIME)
HEAT_PUMP = (
    Input("pump_load", "Heat load", 2.2, "W", 0.001, 1000),
    PUMP_TEMPERATURE,
    *fields.legs("pump_", 3, 1),
    Input("pump_couples", "Couples", 27, "", 1, 10_000),
)
