"""The sheet Results: how the chosen part runs, what limits its life, and what a change would bring."""

from collections.abc import Sequence

from workbooks.builders.layout import FIGURE, LABEL, Chart, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import life_range
from workbooks.builders.module_selector import case_table
from workbooks.builders.module_selector.alternatives import ROW
from workbooks.builders.module_selector.blocks import Line, each, in_unit, lines
from workbooks.builders.module_selector.statuses import SHOWN
from workbooks.builders.module_selector.words import (
    ABOUT_LIFE,
    DASH,
    by_code,
    degrees,
    difference,
    digits,
    only_if,
    say,
    with_unit,
)
from workbooks.builders.parts import status
from workbooks.builders.parts.temperatures import shown

WIDTHS = case_table.WIDTHS
_LIMITS = {
    "none": '"yes"',
    "reach": '"no: misses the setpoint"',
    "supply_low": '"no: supply too low"',
    "supply_high": '"no: supply too high"',
    "i_max": '"no: above Imax"',
    "t_max": '"no: too hot"',
    "max_current": '"no: above your current limit"',
    "max_voltage": '"no: above your voltage limit"',
    "size": '"no: too large"',
    "max_stages": '"no: too many stages"',
}


def write(sheet: Sheet, points: Table, compared: Table, charts: Sequence[Chart]) -> None:
    status.title(
        sheet, "Results", "How the part on Select runs in the whole job, and what a change would bring."
    )
    sheet.heading("The part")
    lines(
        sheet,
        [
            Line("Part", "part_words"),
            Line("Wiring", "wiring_words"),
            _ratings(),
            Line("Worst case", "margin_words", height=1.7),
        ],
    )
    _status(sheet, "module_status", 3.5)
    sheet.heading("Each case")
    case_table.write(sheet, points)
    sheet.heading("Life")
    lines(sheet, _life())
    _status(sheet, "life_status", 2.6)
    sheet.note(ABOUT_LIFE)
    sheet.heading("The same part with another drive, heat sink or number of modules")
    _alternatives(sheet, compared)
    lines(sheet, [Line("Spares", f"IF(COUNT(life_years)=1,spares_words,{DASH})", height=1.7)])
    sheet.heading("Supply")
    lines(sheet, _supply())
    _status(sheet, "supply_status", 1.7)
    sheet.heading("Condensation")
    lines(sheet, [_surfaces()])
    _status(sheet, "dew_status", 2)
    sheet.heading("Charts")
    sheet.charts(charts, rows=17)


def _status(sheet: Sheet, name: str, height: float) -> None:
    sheet.status(f"={SHOWN[name][1]}", name, height)


def _ratings() -> Line:
    words = "Imax {} A, Vmax {} V, Qmax {} W and ΔTmax {} with the hot side at {}. Maximum temperature {}."
    ratings = (digits(f"rated_{key}") for key in ("i_max", "v_max", "q_max"))
    return Line(
        "Ratings",
        say(words, *ratings, difference("rated_dt_max"), *map(degrees, ("design_t_hot", "rated_t_max"))),
    )


def _life() -> list[Line]:
    alone = only_if(
        "COUNT(cycles_to_failure)=1",
        " By cycling alone the B10 life is up to {} cycles.",
        "FIXED(cycles_to_failure,0)",
    )
    cycled = say("The largest swing of either side is {}.{}", difference("job_swing"), alone)
    return [
        Line("B10 life", "life_words", height=1.7),
        Line("Survival", "survival_words"),
        Line("Failure rate", "failure_rate_words"),
        Line("Thermal ageing", say("The equivalent ageing temperature is {}.", degrees("job_t_ageing"))),
        Line(
            "Thermal cycling",
            f'IF(OR(N(cycles)>0,drive="thermostat"),{cycled},IF(COUNT(life_years)=1,"The job has no cycles.",{DASH}))',
        ),
    ]


def _alternatives(sheet: Sheet, compared: Table) -> None:
    def figure(header: str, key: str, group: str) -> Column:
        return Column(header, each("{0}+0", compared[key]), FIGURE, group=group)

    def hotter_side(key: str, group: str) -> Column:
        return Column(
            in_unit("Hotter side", stacked=True),
            each(shown("{0}"), compared[key]),
            "0.0",
            group=group,
            span=2,
        )

    life = each(life_range("{0}", "{1}"), compared["life_low_years"], compared["life_years"])
    table = sheet.table(
        [
            Column("Change", each("{0}", compared["label"]), style=LABEL),
            Column("Count", each("{0}+0", compared["count"])),
            figure("Mean power\nW", "mean_power", "Nominal"),
            figure("Peak power\nW", "power", "Nominal"),
            hotter_side("t_face", "Nominal"),
            Column("B10 life\nyears", life, group="Nominal", span=2),
            figure("Peak power\nW", "worst_power", "Worst case"),
            hotter_side("worst_t_face", "Worst case"),
            Column(
                "Meets the job",
                each(by_code("{0}", _LIMITS), compared["limit"]),
                style=styles.ASIDE,
                group="Worst case",
                span=5,
            ),
        ]
    )
    sheet.highlight(table.body.rows(ROW["design"]), "=TRUE", {"bold": True})


def _supply() -> list[Line]:
    voltage, current, start = (
        digits(name, "ROUNDUP") for name in ("drive_voltage", "supply_current", "start_current")
    )
    worst = only_if("COUNT(supply_current)=1", "; {} A in the worst case", current)
    each_module = say("{} V available{}; {} A at start-up.", voltage, worst, start)
    no_mass = '"Give the mass of the object on Details to see the pull-down time."'
    runs_away = '"Left on the full voltage, the object finds no steady temperature: it needs a controller."'
    uncontrolled = say(
        "Left on {} V each at the nominal ambient, the modules take the object to {}.",
        digits("timed_voltage", "ROUNDUP"),
        degrees("uncontrolled_object"),
    )
    return [
        Line("Supply to buy", "supply_words"),
        Line("Each module", each_module),
        Line("Pull-down time", f"IF(N(capacity)=0,{no_mass},pull_down_words)", height=1.7),
        Line(
            "With no controller",
            f"IF(COUNT(timed_voltage)>COUNT(uncontrolled_object),{runs_away},{uncontrolled})",
        ),
    ]


def _surfaces() -> Line:
    box = only_if(
        "COUNT(box_length)=1", " The outside of the box is at {} on average.", with_unit("box_outside")
    )
    words = "The dew or frost point is {}, and the coldest surface is at {}.{}"
    return Line("At the maximum ambient", say(words, with_unit("dew_point"), with_unit("coldest_face"), box))
