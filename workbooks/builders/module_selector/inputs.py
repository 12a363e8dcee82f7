"""The input cells of Select and Details, apart from the sources of heat in `loads`."""

from dataclasses import replace

from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.job.settings import AUTO, USUAL_SWITCHES_PER_DAY, Settings
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, SHAPES
from workbooks.builders.layout import Input
from workbooks.builders.parts import fields
from workbooks.builders.parts.temperatures import temperature, unit_input

OPEN, SEALED = "open to the air", "sealed and dry"
BOTH, CATALOGUE, OWN = "Both", "Catalogue", "My modules"
# Each choice, and the word that the functions take for it.
DRIVES = {"regulated": "dc", "PWM": "pwm", "thermostat": "on-off"}
CONTROLS = {"cool and heat": "both", "cool only": "cool"}
ORDERS = {"longest life": "life", "least power": "power", "smallest size": "size"}
# The seconds in each unit of a ramp's time, and in each unit of its rate.
SECONDS = {"s": 1, "min": 60, "h": 3600}
RATES = {"K/s": 1, "K/min": 60}
MOST_MODULES = 100
_MATERIALS = (
    *("aluminium", "copper", "brass", "stainless steel", "silicon", "alumina", "glass", "acrylic"),
    *("water", "ethylene glycol"),
)


def share(name: str, label: str, value: float | None, hint: str, low: float = 0, high: float = 1) -> Input:
    """Return an input that is formatted as a percentage, so that typing 10 and typing 10% are the same."""
    valid = f"{100 * low:g} to {high:.0%}"
    return Input(name, label, value, "", low, high, valid=valid, hint=hint, number_format="0.0%")


def _count(name: str, label: str, value: str | None, hint: str) -> Input:
    choices = (AUTO, 1, 2, 3, 4, 6, 8, 12, 16)
    return Input(
        name, label, value, choices=choices, strict=False, valid=f"auto, or 1 to {MOST_MODULES}", hint=hint
    )


T_COLD = temperature("t_cold", "Setpoint", 15)
T_AMBIENT = temperature("t_ambient", "Nominal ambient", 25, "air or coolant")
T_HOTTEST = temperature("t_hottest", "Maximum ambient", None, "optional")
T_COLDEST = temperature("t_coldest", "Minimum ambient", None, "optional")
T_CYCLE = temperature("t_cycle", "Second setpoint", None, "for a cycle")
T_AGEING = temperature("t_ageing", "Temperature of that life", None, "the hotter side")
OPTIONAL_TEMPERATURES = (T_HOTTEST, T_COLDEST, T_CYCLE, T_AGEING)
COUNTS = (
    _count("module_count", "Modules", AUTO, ""),
    _count("series", "Modules in series", None, "optional"),
)

ON_SELECT = {
    "The job": (
        Input("load", "Heat load", 22, "W", 0, 2000, hint="more on Details"),
        T_COLD,
        T_AMBIENT,
        T_HOTTEST,
        share("hottest_share", "Time at the maximum", 0.1, "if there is one"),
        Input("r_sink", "Hot-side thermal resistance", 0.15, "K/W", 0, 100, hint="modules to ambient"),
        Input("r_cold", "Cold-side thermal resistance", 0, "K/W", 0, 100, hint="object to modules"),
        replace(unit_input("°C"), valid="K, °C or °F; then retype"),
    ),
    "Supply and modules": (
        Input("supply_voltage", "Supply voltage", None, "V", 0, 1000, hint="empty to size one"),
        Input("drive", "Drive", "regulated", choices=list(DRIVES), valid="regulated, PWM or thermostat"),
        *COUNTS,
        Input("max_voltage", "Module voltage, at most", 12, "V", 0, 1000, hint="empty for any"),
        Input("max_current", "Module current, at most", 6, "A", 0, 200, hint="empty for any"),
    ),
}
SORT_BY = Input("sort_by", "Sort by", next(iter(ORDERS)), choices=list(ORDERS))

_OUR_MEDIAN = f"ours is {AGEING.median:,.0f} at {AGEING.temperature - ZERO_CELSIUS:g} °C"
ON_DETAILS = {
    "Ambient": (
        T_COLDEST,
        share("coldest_share", "Time at the minimum", None, "the rest is nominal"),
        share("humidity", "Relative humidity", 0.5, "at the maximum ambient", low=0.01),
        Input(
            "cold_side",
            "The cold side is",
            OPEN,
            choices=[OPEN, SEALED],
            valid="open, or sealed as in a vacuum",
        ),
    ),
    "Control": (
        Input("control", "The controller can", next(iter(CONTROLS)), choices=list(CONTROLS)),
        Input("lowest_load", "Lowest heat load", None, "W", 0, 2000, hint="0 if it may be off"),
        share("ripple", "Current ripple, rms", None, "of a regulated drive"),
        Input(
            "switches_per_day",
            "Thermostat cycles",
            None,
            "per day",
            1,
            100_000,
            hint=f"empty for {USUAL_SWITCHES_PER_DAY:g}",
        ),
    ),
    "Worst case and spares": (
        share("tolerance", "Tolerance", Settings.tolerance, "of modules and heat sinks", high=0.5),
        Input("spares", "Spare strings", 0, "", 0, 10, whole=True, hint="strings that may fail open"),
    ),
    "Pull-down, ramps and cycles": (
        Input("mass", "Mass of the object", None, "g", 0, 1e6, valid="0 to 1,000,000"),
        Input(
            "material",
            "Material",
            "aluminium",
            choices=_MATERIALS,
            strict=False,
            valid="pick, or type J/(kg·K)",
        ),
        Input("ramp", "Time allowed, or least rate", None, "=ramp_unit", 0, 100_000, hint="empty for any"),
        Input("ramp_unit", "Ramp unit", "min", choices=[*SECONDS, *RATES]),
        T_CYCLE,
        share("cycle_share", "Time at the second setpoint", 0.5, "of the time switched on"),
        Input("cycles", "Cycles or start-ups", None, "per day", 0, 10_000),
    ),
    "Limits on each module": (
        Input("max_width", "Width, at most", None, "mm", 0, 1000, hint="empty for any"),
        Input("max_length", "Length, at most", None, "mm", 0, 1000, hint="empty for the width"),
        Input("max_height", "Height, at most", None, "mm", 0, 1000, hint="empty for any"),
        Input("max_stages", "Stages, at most", None, "", 1, 6, whole=True, hint="empty for any"),
        Input(
            "look_in", "Look in", BOTH, choices=[BOTH, CATALOGUE, OWN], valid="Catalogue, My modules or both"
        ),
    ),
    "Service": (
        Input("service_years", "Service life", 5, "years", 0, 100),
        Input("hours_on", "Switched on", None, "h/day", 0.1, 24, hint="empty for always"),
        fields.BASE_RATE,
    ),
    "Your own life data": (
        Input("ageing_hours", "Median life", None, "h", 1, 1e8, valid=f"1 to 1E8; {_OUR_MEDIAN}"),
        T_AGEING,
        Input("ageing_energy", "Activation energy", None, "eV", 0.05, 2, hint=f"ours is {AGEING.energy:g}"),
        Input("ageing_shape", "Weibull shape, ageing", None, "", *SHAPES, hint=f"ours is {AGEING.shape:g}"),
        Input(
            "cycling_mean",
            "Mean cycles to failure",
            None,
            "",
            1,
            1e9,
            valid=f"1 to 1E9; ours is {CYCLING.mean:,.0f}",
        ),
        Input("cycling_swing", "Swing of those cycles", None, "K", 1, 200, hint=f"ours is {CYCLING.swing:g}"),
        Input(
            "cycling_exponent",
            "Coffin–Manson exponent",
            None,
            "",
            0.5,
            10,
            hint=f"ours is {CYCLING.exponent:g}",
        ),
        Input(
            "cycling_shape", "Weibull shape, cycling", None, "", *SHAPES, hint=f"ours is {CYCLING.shape:g}"
        ),
    ),
}
