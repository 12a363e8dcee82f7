"""The sheet Supply: what to buy, how fast the object gets there on it, and what happens with no controller."""

from workbooks.builders.layout import FIGURE, LABEL, YEARS, Area, Array, Column, Input, Result, Sheet, Table
from workbooks.builders.layout.formulas import constant, first_true, or_missing, two_digits
from workbooks.builders.module_selector import trips
from workbooks.builders.module_selector.blocks import PLAIN, answers, cells, copies, each, in_unit, worked
from workbooks.builders.module_selector.cases import AIRS, Case
from workbooks.builders.module_selector.lists import CHOSEN
from workbooks.builders.module_selector.module import NO_RESULT
from workbooks.builders.module_selector.words import (
    DASH,
    TRUST,
    cautions,
    degrees,
    digits,
    either,
    only_if,
    say,
)
from workbooks.builders.parts import status
from workbooks.builders.parts.temperatures import shown

_HEADROOM = 0.2
VOLTAGE = Input(
    "supply_voltage",
    "Your supply",
    None,
    "V",
    0,
    1000,
    hint=f"on each module; empty for {_HEADROOM:.0%} more than it needs",
)


def write(sheet: Sheet, working: Sheet, plotted: Sheet, cases: Table, planned: Table, points: Table) -> None:
    status.title(
        sheet, "The supply", "What to drive the chosen module with, and how fast the object gets there."
    )
    sheet.inputs([VOLTAGE])
    timed = trips.work_out(working, cases, planned)
    sheet.status(_status(timed), "supply_status", lines=3)
    sheet.heading("The supply to buy")
    _to_buy(sheet, timed, points)
    sheet.heading("Getting there, on the supply's full voltage")
    trips.write(sheet, working, plotted, timed)
    sheet.heading("Left on that voltage, with no controller")
    _uncontrolled(sheet, _settled(working, cases))


def _to_buy(sheet: Sheet, timed: Table, points: Table) -> None:
    def within(key: str, wanted: str) -> str:
        """What is wanted, if the user's limit allows it, and never less than the job needs."""
        return f"MAX(most_{key}+0,IF(N(max_{key})>0,MIN({wanted},max_{key}),{wanted}))"

    def figure(name: str, label: str, expression: str, unit: str, remark: str) -> Result:
        return worked(name, label, expression, unit, FIGURE, remark)

    enough = within("voltage", f"MAX(0.1,ROUNDUP({1 + _HEADROOM}*most_voltage,1))")
    voltage = f"IF(N(supply_voltage)>0,supply_voltage,{enough})+0*most_voltage"
    current = within("current", "ROUNDUP(MIN(start_current+0,rated_i_max),1)")
    at_starts = f"MAX({','.join(f'ABS({cell})' for cell in cells(timed['current']))})"
    # An object that gives off heat may stop doing so.
    cools = f"OR(MAX({points['current']})>0,cooling_object<cooling_air,COUNT(t_cycle)=1)"
    heats = f"OR(MIN({points['current']})<0,heating_object>heating_air)"
    kind = either(
        {"COUNT(most_current)=0": DASH, f"NOT({heats})": '"cool"', cools: '"cool and heat"'}, '"heat"'
    )
    sheet.results(
        [
            figure("drive_voltage", "Voltage", voltage, "V", "for each module; add them up in series"),
            figure(
                "supply_current", "Current limit", current, "A", "for each module; add them up in parallel"
            ),
            figure("supply_power", "Power", "modules*drive_voltage*supply_current", "W", "for all together"),
            Result(
                "supply_kind", "Its controller must", f"={kind}", remark="to do both, it reverses the current"
            ),
            figure(
                "start_current", "Current at the start", at_starts, "A", "on the full voltage, with no limit"
            ),
        ]
    )


def _settled(sheet: Sheet, cases: Table) -> Table:
    """The load changes as the object settles, so where it settles is found first."""
    sheet.heading("Left on the supply")
    voltage = "IF(held_current+0<0,-1,1)*drive_voltage"
    sheet.results([worked("fixed_voltage", "Voltage, with the usual air's sign", voltage, "V")])

    def airs(key: str) -> Area:
        return cases[key].rows(0, len(AIRS))

    settled = trips.cooldown(
        "t_final", "fixed_voltage", "[air]", "t_cold_k", "[air]", "[fixed]", "[resistance]"
    )
    keys = ("current", "power", "t_hot", "life_years")
    driven = f"TEU_DRIVE({constant(keys, ',')},{CHOSEN},[load],fixed_voltage,[air],r_sink,modules,r_cold,base_rate)"
    table = sheet.table(
        [
            Column("Case", copies(airs("label")), key="label", style=LABEL),
            Column("Air, K", each(f"IF({{0}}=1,{{1}},{DASH})", airs("listed"), airs("air")), PLAIN, "air"),
            Column("Fixed heat, W", copies(airs("fixed")), PLAIN, "fixed"),
            Column("Leak, W/K", copies(airs("leak")), PLAIN, "leak"),
            trips.RESISTANCE,
            Column("Settles at, K", Array(or_missing(settled)), PLAIN, "object"),
            Column("Load there, W", or_missing("[@fixed]+[@leak]*([@air]-[@object])"), PLAIN, "load"),
            *answers(keys, driven),
        ]
    )
    for key in ("object", "life_years"):
        sheet.name(f"uncontrolled_{key}", table[key].cell(Case.USUAL))
    return table


def _uncontrolled(sheet: Sheet, settled: Table) -> None:
    def temperature(label: str, key: str) -> Column:
        return Column(in_unit(label), each(shown("{0}"), settled[key]), "0.0")

    sheet.table(
        [
            Column("Case", copies(settled["label"]), style=LABEL),
            temperature("Air", "air"),
            temperature("Object settles at", "object"),
            temperature("Sink's face", "t_hot"),
            Column("Current, A", copies(settled["current"]), PLAIN),
            Column("Power, W", copies(settled["power"]), PLAIN),
            Column("Life if left so,\nyears", each(two_digits("{0}"), settled["life_years"]), YEARS),
        ]
    )
    overheats = f"AND(COUNT(fixed_voltage)=1,COUNT({settled['life_years']})<COUNT({settled['air']}))"
    sheet.note(
        "="
        + only_if(overheats, "Where an air has no life, the module would overheat: it needs a controller.")
    )
    sheet.note(TRUST)


def _status(timed: Table) -> str:
    limited = "AND(N(capacity)+N(supply_voltage)>0,N(start_current)>1.1*N(supply_current))"
    cases = {
        "drive_voltage<most_voltage": say(
            "The supply gives less than the {} V that the hardest case needs.", digits("most_voltage")
        ),
        "drive_voltage>N(rated_v_max)": say(
            "The supply is above the part's Vmax of {} V: never leave it on the full voltage.",
            digits("N(rated_v_max)"),
        ),
        limited: say(
            "On the full voltage it would start at {} A. Limited to {} A, it starts more slowly than shown{}.",
            digits("N(start_current)"),
            digits("supply_current"),
            only_if("AND(N(ramp)>0,drive_voltage>=most_voltage)", ", but is in time"),
        ),
    }
    for row, verb in enumerate(("cools", "warms")):
        made, time, allowed, end = (timed[key].cell(row) for key in ("made", "time", "allowed", "to"))
        never = f"On {{}} V the object never {verb} to {{}}. Try another voltage."
        late = f"It {verb} in {{}}, longer than allowed."
        cases[f"AND({made},COUNT({time})=0)"] = say(never, digits("drive_voltage"), degrees(end))
        cases[f"AND(COUNT({time},{allowed})=2,{time}>{allowed})"] = say(late, trips.duration(time))
    return first_true(NO_RESULT, cautions(cases))
