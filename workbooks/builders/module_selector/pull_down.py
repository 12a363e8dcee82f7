"""The pull-down and warm-up times of the nominal part on a fixed voltage, and where it settles with no controller."""

from workbooks.builders.layout import LABEL, Array, Column, Result, Sheet, Table
from workbooks.builders.layout.formulas import or_missing, two_digits
from workbooks.builders.module_selector import chosen
from workbooks.builders.module_selector.blocks import PLAIN, copied, each, result_or_dash
from workbooks.builders.module_selector.cases import RAMPS, Case
from workbooks.builders.module_selector.words import DASH

ARGUMENTS = ("voltage", "from", "to", "ambient", "fixed", "resistance")
"""The columns that `cooldown` takes, in its order."""
TOO_HIGH = "N(judged_suggested_series)>N(in_series)"
"""The condition that the supply would put more than Vmax on each module."""


def cooldown(key: str, voltage: str, start: str, target: str, ambient: str, heat: str, leak: str) -> str:
    capacity = "capacity" if key == "time" else "1"
    rig = f"{ambient},r_sink,{heat},{leak},modules,r_cold"
    return f'TEU_COOLDOWN("{key}",{chosen.MODULE},{voltage},{capacity},{start},{target},{rig})'


def duration(seconds: object) -> str:
    return f'{two_digits(f"{seconds}/time_scale")}&" "&time_unit'


def _resistance(conductance: object) -> str:
    # An r_leak of 0 means that there is no leak.
    return f"IF({conductance}>0,1/{conductance},0)"


def write(sheet: Sheet, heat: Table, transitions: Table) -> Table:
    """Name `cooling_seconds` and `heating_seconds`, and return a row for each of the two."""
    sheet.heading("Pull-down and warm-up")
    # A regulator on a supply that is too high for the module must hold its output down.
    voltage = f'IF(AND(drive="regulated",{TOO_HIGH}),job_worst_voltage+0,drive_voltage+0)'
    sheet.results([result_or_dash("timed_voltage", "Voltage on each module", voltage, "V")])
    ramps = {key: heat[key].rows(RAMPS[0], len(RAMPS)) for key in ("ambient", "fixed", "leak")}
    time = cooldown("time", *(f"[{key}]" for key in ARGUMENTS))
    table = sheet.table(
        [
            Column("Transition", copied(transitions["label"]), key="label", style=LABEL),
            Column("Voltage, V", copied(transitions["sign"], "{0}*timed_voltage"), PLAIN, "voltage"),
            *(
                Column(f"{key.capitalize()}, K", copied(transitions[key]), PLAIN, key)
                for key in ("from", "to", "span")
            ),
            Column("Ambient, K", copied(ramps["ambient"]), PLAIN, "ambient"),
            Column("Fixed heat, W", copied(ramps["fixed"]), PLAIN, "fixed"),
            Column("Leak, K/W", each(_resistance("{0}"), ramps["leak"]), PLAIN, "resistance"),
            Column("Timed", "=AND(N(capacity)>0,N([@span])>0,COUNT([@voltage])=1)", key="timed"),
            Column("Allowed, s", each("{0}/{1}", transitions["span"], transitions["rate"]), "0.0", "allowed"),
            Column(
                "Time, s",
                Array(or_missing(f"IF([timed],{time},{DASH})")),
                "0.0",
                "time",
            ),
        ]
    )
    for row, name in enumerate(("cooling", "heating")):
        sheet.name(f"{name}_seconds", table["time"].cell(row))
        sheet.name(f"{name}_start", table["from"].cell(row))
    longest = f"MAX({table['time']})"
    fixed, leak = (heat[key].cell(Case.NOMINAL).absolute for key in ("fixed", "leak"))
    direction = "IF(N(held_current)<0,-1,1)*timed_voltage"
    settles = cooldown(
        "t_final", direction, "t_ambient_k", "t_cold_k", "t_ambient_k", fixed, _resistance(leak)
    )
    sheet.results(
        [
            Result("time_scale", "Unit of time", f"=IF({longest}<180,1,IF({longest}<10800,60,3600))", "s"),
            Result("time_unit", "Its name", '=IF(time_scale=1,"s",IF(time_scale=60,"min","h"))'),
            result_or_dash("uncontrolled_object", "With no controller the object settles at", settles, "K"),
        ]
    )
    return table
