"""How long the object takes to cool down and to warm up, on the supply's full voltage."""

from workbooks.builders.layout import (
    LABEL,
    YEARS,
    Array,
    Axis,
    Chart,
    Column,
    Result,
    Series,
    Sheet,
    Table,
    styles,
)
from workbooks.builders.layout.formulas import or_missing, two_digits
from workbooks.builders.module_selector.blocks import PLAIN, cells, copies, each, in_unit, local
from workbooks.builders.module_selector.cases import HARDEST
from workbooks.builders.module_selector.lists import CHOSEN
from workbooks.builders.module_selector.words import DASH
from workbooks.builders.parts.temperatures import shown

# An r_leak of 0 means that there is no leak.
RESISTANCE = Column("Leak, K/W", or_missing("IF([@leak]>0,1/[@leak],0)"), PLAIN, "resistance")
_STEPS = 10
_TRIP = ("voltage", "from", "to", "air", "fixed", "resistance")


def cooldown(key: str, voltage: str, start: str, target: str, air: str, heat: str, leak: str) -> str:
    rig = f"{air},r_sink,{heat},{leak},modules,r_cold"
    return f'TEU_COOLDOWN("{key}",{CHOSEN},{voltage},timed_capacity,{start},{target},{rig})'


def duration(seconds: object) -> str:
    return f'{two_digits(f"{seconds}/time_scale")}&" "&time_unit'


def work_out(sheet: Sheet, cases: Table, planned: Table) -> Table:
    def hardest(key: str) -> list[str]:
        return copies(cases[key].rows(HARDEST[0], len(HARDEST)))

    sheet.heading("The trips on the supply")
    time = cooldown("time", *(f"[{key}]" for key in _TRIP))
    start = f'TEU_MODULE_V("current",{CHOSEN},[voltage],[from],[air])'
    table = sheet.table(
        [
            Column("Trip", copies(planned["label"]), key="label", style=LABEL),
            Column("Voltage, V", each("{0}*drive_voltage", planned["sign"]), PLAIN, "voltage"),
            *(
                Column(f"{key.capitalize()}, K", copies(planned[key]), PLAIN, key)
                for key in ("from", "to", "span")
            ),
            Column("Air, K", hardest("air"), PLAIN, "air"),
            Column("Fixed heat, W", hardest("fixed"), PLAIN, "fixed"),
            Column("Leak, W/K", hardest("leak"), PLAIN, "leak"),
            RESISTANCE,
            Column("Made", "=AND(N(capacity)>0,N([@span])>0)", key="made"),
            Column("Allowed, s", each("{0}/{1}", planned["span"], planned["rate"]), "0.0", "allowed"),
            Column("Time, s", Array(or_missing(f"IF([made],{time},{DASH})")), "0.0", "time"),
            Column("At the start, A", Array(or_missing(start)), PLAIN, "current"),
        ]
    )
    longest = f"MAX({table['time']})"
    sheet.results(
        [
            Result(
                "timed_capacity",
                "Heat capacity; any will do to settle",
                "=IF(N(capacity)>0,capacity,1)",
                "J/K",
            ),
            Result(
                "time_scale",
                "The unit of time shown",
                f"=IF({longest}<180,1,IF({longest}<10800,60,3600))",
                "s",
            ),
            Result("time_unit", "Its name", '=IF(time_scale=1,"s",IF(time_scale=60,"min","h"))'),
        ]
    )
    for trip, cell in zip(("cooling", "heating"), cells(table["time"]), strict=True):
        sheet.name(f"{trip}_seconds", cell)
    return table


def write(sheet: Sheet, working: Sheet, plotted: Sheet, timed: Table) -> None:
    def column(header: str, number_format: str, form: str, *keys: str) -> Column:
        made = f"IF({{{len(keys)}}},{form},{DASH})"
        return Column(header, each(made, *(timed[key] for key in (*keys, "made"))), number_format)

    sheet.table(
        [
            Column("Trip", copies(timed["label"]), style=LABEL),
            *(column(in_unit(key.capitalize()), "0.0", shown("{0}"), key) for key in ("from", "to", "air")),
            column('="Time, "&time_unit', YEARS, two_digits("{0}/time_scale"), "time"),
            column('="Allowed, "&time_unit', "0.0", "{0}/time_scale", "allowed"),
            column('="Mean rate, K/"&time_unit', YEARS, two_digits("{0}/{1}*time_scale"), "span", "time"),
        ]
    )
    no_mass = "Give the object's mass on Job to see how long it takes."
    settled = "The sink is taken as settled throughout, so with a heavy one it cools a little faster."
    sheet.note(f'=IF(N(capacity)=0,"{no_mass}","{settled}")')
    plotted.heading("Getting there")
    curves = [_curve(working, plotted, timed, row) for row in range(len(HARDEST))]
    # LibreOffice keeps the legend live, but not an axis title that is taken from a cell.
    across, up = Axis("Time, in the legend's unit", low=0), Axis("The object's temperature")
    sheet.charts([Chart("Getting there", across, up, curves)], across=1)


def _curve(working: Sheet, plotted: Sheet, timed: Table, trip: int) -> Series:
    """A point out of reach repeats the one before it, so the curve has no gaps."""
    made, label = timed["made"].cell(trip), timed["label"].cell(trip)
    voltage, start, end, *rest = (local(timed[key].cell(trip)) for key in _TRIP)
    time = f"IF({local(made)},{cooldown('time', voltage, start, '[kelvin]', *rest)},{DASH})"
    # The points crowd towards the end, where the object slows.
    way = [1 - (1 - step / _STEPS) ** 2 for step in range(_STEPS + 1)]
    worked = working.table(
        [
            Column(f'={label}&": share of the way"', way, PLAIN, "way"),
            Column("Object, K", or_missing(f"{start}+[@way]*({end}-{start})"), PLAIN, "kelvin"),
            Column("Time, s", Array(or_missing(time)), "0.0", "seconds"),
        ]
    )
    name = plotted.note(f'={label}&IF({made},": "&shown_unit&" against "&time_unit,": none")').cell(0)
    headers = {"x": '="Time, "&time_unit', "y": in_unit("Object")}
    table = plotted.table([Column(header, None, key=key) for key, header in headers.items()], len(way))
    style = {**styles.NUMBER, "num_format": PLAIN}
    for step, (kelvin, seconds) in enumerate(
        zip(cells(worked["kelvin"]), cells(worked["seconds"]), strict=True)
    ):
        for key, value in (("x", f"N({seconds})/time_scale"), ("y", shown(str(kelvin)))):
            cell = table[key].cell(step)
            later = f"=IF(ISNUMBER({seconds}),{value},{cell.rows(-1).relative})"
            plotted.grid.write(cell, later if step else f"=IFERROR({value},0)", style)
    return Series(name, table["x"], table["y"])
