"""The arguments that describe modules on a heat sink."""

from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.kinds import Number, Temperature

T_AMBIENT = Temperature("t_ambient", 'Ambient or coolant temperature, in K, or text such as "25 °C".')
R_SINK = Number(
    "r_sink",
    "Hot-side thermal resistance, from the module to the ambient, in K/W.",
    units.THERMAL_RESISTANCE,
    zero=True,
)
R_COLD = Number(
    "r_cold",
    "Cold-side thermal resistance, from the object to the module, in K/W. Default 0.",
    units.THERMAL_RESISTANCE,
    zero=True,
    optional=True,
    default=0.0,
)
COUNT = Number(
    "count",
    "Number of modules that share the load and the sink. Default 1. Current and voltage are per module; "
    "heat, power, couples and failure rate are the total.",
    whole=True,
    optional=True,
    default=1.0,
)
LOAD = Number(
    "q0",
    "Heat load, in W: what the object dissipates plus what leaks in. Negative if it loses heat.",
    units.POWER,
    signed=True,
)
T_OBJECT = Temperature(
    "t_cold", 'Temperature of the object, even if it is the warmer side, in K, or text such as "5 °C".'
)
VOLTAGE = Number(
    "voltage", "Voltage on each module, in V. A negative one heats the object.", units.VOLTAGE, signed=True
)
