"""The sheet Report: the whole job on one page, to sign and hand on."""

from teu_xl.model.job.settings import USUAL_SWITCHES_PER_DAY
from workbooks.builders.layout import Sheet, Table, styles
from workbooks.builders.module_selector import case_table, catalogue, loads
from workbooks.builders.module_selector.blocks import Line, lines
from workbooks.builders.module_selector.statuses import SHOWN
from workbooks.builders.module_selector.words import (
    ABOUT_LIFE,
    only_if,
    percent,
    say,
    with_unit,
)
from workbooks.builders.parts import status

WIDTHS = case_table.WIDTHS
_STATUS_LINES = {"module_status": 5, "Status": 4, "life_status": 4, "supply_status": 3}
_ASSUMPTIONS = (
    "The worst case raises each module's resistance and both thermal resistances by the tolerance, and its thermal "
    "conductance by half of it. The life is that of nominal parts.",
    ABOUT_LIFE,
    "Ageing follows the maker RMT's median lives, and cycling a module of Ferrotec's that is built for it. Random "
    "failures follow the papers' empirical rate. Moisture, shock, bad mounting, the fan and the supply are not "
    "counted.",
    catalogue.AGE,
)


def write(sheet: Sheet, points: Table) -> None:
    status.title(
        sheet,
        "Cooler report",
        '="Calculated by teu_xl "&teu_version_used&". Change the job on Select and Details."',
    )
    sheet.heading("The job")
    project = sheet.take()
    sheet.grid.write(project.cell(0), "Project", {**styles.TEXT, "bold": True})
    sheet.grid.write(
        project.columns(1, project.width - 1), None, {**styles.INPUT, "align": "left", "num_format": "@"}
    )
    sheet.name("project", project.cell(0, 1))
    lines(sheet, _job())
    sheet.heading("The design")
    lines(
        sheet,
        [
            Line("Part", "part_words"),
            Line("Wiring", "wiring_words"),
            Line("Supply", "supply_words"),
            Line("Power", "power_words"),
            Line("Worst case", "margin_words", height=2),
            Line("Pull-down time", "pull_down_words", height=2),
            Line("B10 life", "life_words", height=2),
            Line("Survival", "survival_words"),
            Line("Failure rate", "failure_rate_words"),
            Line("Spares", 'IF(N(spares)>0,spares_words,"None")', height=2),
        ],
    )
    sheet.heading("Each case")
    case_table.write(sheet, points)
    sheet.heading("Checks")
    for name, (label, words) in SHOWN.items():
        sheet.labelled_status(
            label, f"={words}", name if name == "Status" else f"reported_{name}", _STATUS_LINES.get(name, 2)
        )
    sheet.heading("Assumptions")
    for assumption in _ASSUMPTIONS:
        sheet.note(f"• {assumption}")
    _signature(sheet)
    sheet.grid.on_one_page = True


def _signature(sheet: Sheet) -> None:
    line = sheet.take(2).rows(1)
    sheet.grid.fit_lines(line, 1.5)
    for label, first, count in (("Prepared by", 0, 4), ("Checked by", 5, 6), ("Date", 12, 4)):
        sheet.grid.write(
            line.columns(first, count), label, {"bottom": 1, "font_color": styles.GREY, "valign": "bottom"}
        )


def _given(name: str, sentence: str, *more: str) -> str:
    return only_if(f"N({name})>0", sentence, name, *more)


def _job() -> list[Line]:
    material = 'IF(ISNUMBER(material),material&" J/(kg·K)",material)'
    setpoint = [
        with_unit("t_cold"),
        only_if('control="cool only"', " or below"),
        only_if(
            "COUNT(t_cycle)=1", ", and {} for {} of the time", with_unit("t_cycle"), percent("cycle_share")
        ),
        _given("mass", "; {} g of {}", material),
        only_if(
            "N(ramp)>0", "; ramps {} {} {}", 'IF(LEFT(ramp_unit,1)="K","at","within")', "ramp", "ramp_unit"
        ),
    ]
    ambient = [
        say("Nominally {}", with_unit("t_ambient")),
        *(
            only_if(
                f"COUNT(t_{end})=1",
                "; {} for {} of the time",
                with_unit(f"t_{end}"),
                percent(f"N({end}_share)"),
            )
            for end in ("coldest", "hottest")
        ),
        only_if("N(humidity)>0", "; humidity {}", percent("humidity")),
        say("; cold side {}", "cold_side"),
    ]
    drive = [
        "UPPER(LEFT(drive,1))&MID(drive,2,20)",
        _given("supply_voltage", " on {} V"),
        only_if('AND(drive="regulated",N(ripple)>0)', ", with {} ripple", percent("ripple")),
        only_if(
            'drive="thermostat"',
            ", closing {} times a day",
            f"IF(N(switches_per_day)>0,switches_per_day,{USUAL_SWITCHES_PER_DAY:g})",
        ),
    ]
    units = {
        "max_voltage": "V",
        "max_current": "A",
        "max_width": "mm wide",
        "set_max_length": "mm long",
        "max_height": "mm high",
        "max_stages": "stages",
    }
    limits = "&".join(_given(name, f"; {{}} {unit}") for name, unit in units.items())
    service = [
        say("On for {} h a day", "ROUND(24*share_on,2)"),
        _given("cycles", "; {} cycles a day"),
        _given("service_years", "; service life {} years"),
        only_if("N(base_rate)>0", "; base failure rate {} FIT per couple", "ROUND(base_rate*1E9,3)"),
        _given("ageing_hours", "; own median life {} h at {}", with_unit("t_ageing")),
        _given("ageing_energy", "; {} eV"),
        _given("ageing_shape", "; ageing shape {}"),
        _given("cycling_mean", "; own mean of {} cycles of {} K", "cycling_swing"),
        _given("cycling_exponent", "; exponent {}"),
        _given("cycling_shape", "; cycling shape {}"),
    ]
    return [
        Line("Setpoint", "&".join(setpoint)),
        Line("Ambient", "&".join(ambient)),
        Line("Load", loads.in_words(), height=2),
        Line("Thermal resistances", say("Hot side {} K/W; cold side {} K/W", "r_sink", "N(r_cold)")),
        Line("Drive", "&".join(drive)),
        Line("Limits on each module", f'IF({limits}="","None",MID({limits},3,200))'),
        Line("Service", "&".join(service), height=2),
    ]
