"""The sheet Report: the whole job on one page, to hand to someone else."""

from workbooks.builders.layout import Sheet, Table
from workbooks.builders.module_selector import lists, load, module
from workbooks.builders.module_selector.blocks import Line, lines
from workbooks.builders.module_selector.trips import duration
from workbooks.builders.module_selector.words import (
    TRUST,
    degrees,
    digits,
    only_if,
    percent,
    say,
    with_unit,
    years,
)
from workbooks.builders.parts import status

STATUSES = {
    "The search": "search_words",
    "The part": "module_status",
    "Life": "life_status",
    "Supply": "supply_status",
    "Dew": "dew_status",
}
_TRIPS = "&".join(
    only_if(f"COUNT({trip}_seconds)=1", f"; {verb} in {{}}", duration(f"{trip}_seconds"))
    for trip, verb in (("cooling", "cools"), ("heating", "heats"))
)
_CYCLES = only_if("COUNT(cycles_in_life)=1", " or {} cycles", "FIXED(cycles_in_life,0)")
_SUPPLY = (
    digits("drive_voltage"),
    digits("supply_current"),
    only_if("modules>1", " each"),
    "supply_kind",
    _TRIPS,
)
ANSWER = (
    Line("Part", "part_words"),
    Line("Life", say("{}{}, limited by {}", years("life_years"), _CYCLES, "life_cause")),
    Line("Supply", say("{} V and {} A{}, to {}{}", *_SUPPLY)),
    Line(
        "Power", say("{} W in the usual air, for a load of {} W", digits("held_power"), digits("usual_load"))
    ),
)


def write(sheet: Sheet, points: Table) -> None:
    made_by = '="Worked out by teu_xl "&IFERROR(TEU_VERSION(),"")&". Change the job on Select, Job and Load."'
    status.title(sheet, "Cooler report", made_by)
    sheet.heading("The job")
    lines(sheet, _job())
    sheet.heading("The answer")
    lines(sheet, [*ANSWER, _dew(), _uncontrolled()])
    sheet.note(TRUST)
    sheet.heading("Operating points")
    module.operating_points(sheet, points)
    sheet.heading("Cautions")
    for label, name in STATUSES.items():
        sheet.labelled_status(
            label, f"={name}", "Status" if name == "search_words" else f"reported_{name}", 4
        )
    sheet.take()
    sheet.note(lists.CATALOGUE_AGE)
    sheet.grid.on_one_page = True


def _dew() -> Line:
    return Line(
        "Dew point", say("{}; the coldest surface is at {}", *map(with_unit, ("dew_point", "coldest_face")))
    )


def _uncontrolled() -> Line:
    settles = say("the object settles at {} and ", degrees("uncontrolled_object"))
    lasts = say("the life is {}", years("uncontrolled_life_years"))
    outcome = f'IFERROR({settles},"")&IFERROR({lasts},"the module overheats")'
    return Line("No controller", say("Left on {} V in the usual air, {}", "drive_voltage+0", outcome))


def _given(name: str, sentence: str, *more: str) -> str:
    return only_if(f"N({name})>0", sentence, name, *more)


def _job() -> list[Line]:
    material = 'IF(ISNUMBER(material),material&" J/(kg·K)",material)'
    held = [
        say("Held at {}", with_unit("t_cold")),
        only_if(
            "COUNT(t_cycle)=1", ", and at {} for {} of the time", with_unit("t_cycle"), percent("cycle_share")
        ),
        _given("mass", "; {} g of {}", material),
        only_if(
            "N(ramp)>0",
            "; to get there {} {} {}",
            'IF(LEFT(ramp_unit,1)="K","at","within")',
            "ramp",
            "ramp_unit",
        ),
    ]
    air = [
        say("Usually {}", with_unit("t_ambient")),
        *(
            only_if(
                f"COUNT(t_{air})=1", "; {} for {} of the time", with_unit(f"t_{air}"), percent(f"{air}_share")
            )
            for air in ("coldest", "hottest")
        ),
        only_if("N(humidity)>0", "; humidity {}", percent("humidity")),
        say("; cold side {}", "cold_side"),
    ]
    units = {"max_voltage": "V", "max_current": "A", "max_width": "mm wide", "most_length": "mm long"}
    limits = "&".join(
        _given(name, f"; {{}} {unit}") for name, unit in (units | {"max_height": "mm high"}).items()
    )
    service = [
        say("On for {} h a day", "ROUND(24*share_on,2)"),
        _given("cycles", "; {} cycles a day"),
        _given("service_years", "; to last {} years"),
        only_if("N(base_rate)>0", "; base failure rate {} FIT a couple", "ROUND(base_rate*1E9,3)"),
        _given("ageing_hours", "; maker's median life {} h at {}", with_unit("t_ageing")),
        _given("cycling_mean", "; maker's {} cycles of {} K", "cycling_swing"),
    ]
    return [
        Line("Object", "&".join(held)),
        Line("Air", "&".join(air), height=2),
        Line("Load", load.in_words(), height=3),
        Line("Mounting", say("Sink {} K/W; cold joint {} K/W", "r_sink", "N(r_cold)")),
        Line("Limits", f'IF({limits}="","None","For each module: "&MID({limits},3,200))'),
        Line("Service", "&".join(service), height=2),
    ]
