"""The sheet Job: what the six cells leave out. Empty, it changes nothing."""

from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.reliability.lifetime import AGEING, CYCLING
from workbooks.builders.layout import Input, Sheet, styles
from workbooks.builders.module_selector import lists
from workbooks.builders.module_selector.words import TRUST, only_if, say
from workbooks.builders.parts import fields, status
from workbooks.builders.parts.temperatures import temperature

OPEN, SEALED = "open to the air", "sealed and dry"
SECONDS = {"s": 1, "min": 60, "h": 3600}
RATES = {"K/s": 1, "K/min": 60}
_MATERIALS = (
    *("aluminium", "copper", "brass", "stainless steel", "silicon", "alumina", "glass", "acrylic"),
    *("water", "ethylene glycol"),
)


def share(name: str, label: str, value: float | None, hint: str, low: float = 0, high: float = 1) -> Input:
    """In a cell formatted as a percentage, 10 and 10% are the same. In any other they are not."""
    valid = f"{100 * low:g} to {high:.0%}"
    return Input(name, label, value, "", low, high, valid=valid, hint=hint, number_format="0.0%")


T_COLDEST = temperature("t_coldest", "Coldest air", None, "optional")
T_HOTTEST = temperature("t_hottest", "Hottest air", None, "optional")
T_CYCLE = temperature("t_cycle", "A cycle's second temperature", None, "optional")
T_AGEING = temperature("t_ageing", "Its hottest face", None)
TEMPERATURES = (T_COLDEST, T_HOTTEST, T_CYCLE, T_AGEING)

_OUR_MEDIAN = f"ours: {AGEING.median:,.0f} at {AGEING.temperature - ZERO_CELSIUS:g} °C"
_LEFT = {
    "The air": (
        T_COLDEST,
        share("coldest_share", "Time in the coldest air", None, ""),
        T_HOTTEST,
        share("hottest_share", "Time in the hottest air", None, "the rest is usual"),
        share("humidity", "Humidity", 0.5, "in the hottest air", low=0.01),
        Input(
            "cold_side", "The cold side is", OPEN, choices=[OPEN, SEALED], valid="pick; a vacuum is sealed"
        ),
    ),
    "The object, and how soon it must get there": (
        Input("mass", "Mass", None, "g", 0, 1e6, valid="0 to 1,000,000; for the cool-down"),
        Input(
            "material",
            "Material",
            "aluminium",
            choices=_MATERIALS,
            strict=False,
            valid="pick, or type J/(kg·K)",
        ),
        Input("ramp", "Time allowed, or least rate", None, "=ramp_unit", 0, 100_000, hint="empty for any"),
        Input("ramp_unit", "Its unit", "min", choices=[*SECONDS, *RATES]),
        T_CYCLE,
        share("cycle_share", "Time at the second", 0.5, "of the time it is on"),
    ),
    "Room for each module": (
        Input("max_width", "Width, at most", None, "mm", 0, 1000, hint="empty for any"),
        Input("max_length", "Length, at most", None, "mm", 0, 1000, hint="empty for the same"),
        Input("max_height", "Height, at most", None, "mm", 0, 1000, hint="empty for any"),
    ),
}
_RIGHT = {
    "Service": (
        Input("service_years", "It must last", 10, "years", 0, 100),
        Input("hours_on", "Switched on", None, "h a day", 0.1, 24, hint="empty for always"),
        Input("cycles", "Cycles, or starts", None, "a day", 0, 10_000),
    ),
    "Parts": (
        Input("look_in", "Look in", lists.BOTH, choices=lists.SOURCES, valid="Catalogue, My modules or both"),
        fields.BASE_RATE,
    ),
    "Your maker's life data, if you have any": (
        Input("ageing_hours", "Median life in a test", None, "h", 1, 1e8, valid=f"1 to 1E8; {_OUR_MEDIAN}"),
        T_AGEING,
        Input(
            "cycling_mean",
            "Mean cycles to failure",
            None,
            "",
            1,
            1e9,
            valid=f"1 to 1E9; ours: {CYCLING.mean:,.0f}",
        ),
        Input("cycling_swing", "Swing of those cycles", None, "K", 1, 200, hint=f"ours: {CYCLING.swing:g}"),
    ),
}
INPUTS = tuple(field for block in (_LEFT | _RIGHT).values() for field in block)

_FAULTS = {
    "N(t_coldest_k)>t_ambient_k": "the coldest air is warmer than the usual air on Select",
    "AND(COUNT(t_hottest)=1,N(t_hottest_k)<t_ambient_k)": "the hottest air is colder than the usual air on Select",
    **{
        f"OR(COUNT(t_{air})>COUNT({air}_share),AND(N({air}_share)>0,COUNT(t_{air})=0))": (
            f"give both the {air} air and the time in it, or neither. The time may be 0%"
        )
        for air in ("coldest", "hottest")
    },
    "ROUND(N(coldest_share)+N(hottest_share),9)>1": "the times in the two airs add up to more than 100%",
    "AND(N(ramp)>0,N(mass)=0)": "give the object's mass, or empty the time allowed",
    "COUNT(capacity)=0": "pick the material from the list, or type its specific heat",
    "COUNT(t_cycle)>COUNT(cycles)": "the object has a second temperature, so give its cycles a day",
    "COUNT(t_cycle)>COUNT(cycle_share)": "the object has a second temperature, so give the time at it",
    "COUNT(ageing_hours,t_ageing)=1": "give both the median life and its hottest face, or neither",
    "COUNT(cycling_mean,cycling_swing)=1": "give both the mean cycles and their swing, or neither",
}
PROBLEMS = {when: f"Job: {words}." for when, words in _FAULTS.items()}


def write(sheet: Sheet) -> None:
    status.title(
        sheet, "The job", "What the six cells on Select leave out. Fill in only what applies to you."
    )
    inputs_status(sheet)
    left, right = sheet.pane(0, 3), sheet.pane(5, 8)
    for pane, blocks in ((left, _LEFT), (right, _RIGHT)):
        for heading, block in blocks.items():
            pane.heading(heading)
            pane.inputs(block)
    right.take()
    right.grid.write(right.take(3), TRUST, styles.NOTE)


def inputs_status(sheet: Sheet) -> None:
    """So that the user sees what an input does without leaving the sheet."""
    plural = only_if("modules_found>1", "s")
    found = say(
        "OK: {} part{} can do this job. The first is {}; see Select.", "modules_found", plural, "best_part"
    )
    sheet.status(f'=IF(Status="OK",{found},Status)', None, lines=3)
