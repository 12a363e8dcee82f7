"""The sheet Life: how long the chosen module lasts, what limits it, and what another sink would change."""

from teu_xl.model.equations import HOURS_A_YEAR
from workbooks.builders.layout import YEARS, Array, Axis, Chart, Column, Result, Series, Sheet, Table, styles
from workbooks.builders.layout.formulas import constant, first_true, or_gap, or_missing, or_origin, two_digits
from workbooks.builders.module_selector import sinks
from workbooks.builders.module_selector.blocks import PLAIN, worked
from workbooks.builders.module_selector.module import NO_RESULT
from workbooks.builders.module_selector.profile import life_call
from workbooks.builders.module_selector.words import DASH, TRUST, cautions, either, only_if, say, years
from workbooks.builders.parts import status
from workbooks.builders.parts.temperatures import UNIT, shown

_COOLER_BY = (1, 2, 3, 4, 5, 7, 10, 15, 20, 25, 30, 40, 50)
_STEPS = 20
# Cold enough for ageing to play no part, and the least that TEU_LIFE takes.
_NO_AGEING = 250
# Cycling is worth a caution if a module that stood this many times fewer cycles would be limited by them.
_WORSE_GRADE = 10
_CAUSES = {"ageing": "ageing by heat", "cycling": "thermal cycling", "random": "random failures"}
_CAVEATS = (
    "Ageing follows the maker RMT's median lives. How widely lives spread is our assumption.",
    "Cycling follows a module of Ferrotec's that is built for it. Ordinary modules do worse.",
    "Random failures follow the papers' empirical rate, which was checked only at full current.",
    "The current is taken as smooth. If a thermostat switches the module, count those cycles on Job.",
    "Damp, shock, bad mounting, and the lives of the fan and the supply are left out. Any can end it sooner.",
)


def write(sheet: Sheet, working: Sheet, plotted: Sheet, cases: Table) -> None:
    status.title(
        sheet, "The life", "How long the chosen module lasts in the whole job: every air, and the cycles."
    )
    on_sinks = sinks.work_out(working, cases)
    _work_out(working)
    sheet.status(_status(working, on_sinks), "life_status", lines=3)
    sheet.results(_figures())
    sheet.note(TRUST)
    against_sink = sinks.write(sheet, plotted, on_sinks)
    sheet.take()
    sheet.charts([_survival(plotted), against_sink])
    sheet.heading("What the model does not know")
    for sentence in _CAVEATS:
        sheet.note(f"• {sentence}")


def _whole(what: str, face: str = "whole_face", hours: str = "") -> str:
    """A call for the chosen module over the whole job, which fails if it has no life."""
    return life_call(what, "whole_rate+0*life_years", face, "whole_swing", hours)


def _work_out(sheet: Sheet) -> None:
    sheet.heading("Its life on your sink")
    cycling = life_call('"life_years"', "0*life_years", _NO_AGEING, "whole_swing")
    sheet.results(
        [
            worked("service_hours", "Service life", f"N(service_years)*{HOURS_A_YEAR:g}", "h"),
            worked(
                "cycling_life",
                "Under cycling alone",
                f"IF(daily_cycles*whole_swing>0,{cycling},{DASH})",
                "years",
            ),
        ]
    )
    headers = {"median": "Median life, h", "survival": "Still working", "cause": "Limited by"}
    call = Array(or_missing(_whole(constant(headers, ","), hours="service_hours")))
    columns = [Column(words, call if key == "median" else None, key=key) for key, words in headers.items()]
    found = sheet.table(columns, rows=1)
    for key in headers:
        sheet.name(f"whole_{key}", found[key])


def _figures() -> list[Result]:
    def cycles(life: str) -> str:
        return two_digits(f"{life}*{HOURS_A_YEAR / 24:g}*daily_cycles")

    cause = first_true({f'whole_cause&""="{key}"': f'"{words}"' for key, words in _CAUSES.items()}, DASH)
    median, face = two_digits(f"whole_median/{HOURS_A_YEAR:g}"), shown("whole_face+0*life_years")
    after = '=IF(service_hours>0,"after your "&service_years&" years","give a service life on Job")'
    swing = "=" + only_if(
        "COUNT(cycles_in_life)=1", "of {} K, at the face that moves most", "ROUND(whole_swing,1)"
    )
    return [
        worked(None, "Life", two_digits("life_years"), "years", YEARS, "until a tenth have failed"),
        worked(None, "Median life", median, "years", YEARS, "until half have failed"),
        worked(None, "Still working", f"IF(service_hours>0,whole_survival,{DASH})", "", "0.0%", after),
        Result("life_cause", "Limited by", cause),
        worked(None, "It ages as if always at", face, UNIT, "0.0", "the hottest face, over all the cases"),
        worked("cycles_in_life", "Cycles in that life", cycles("life_years"), "", "#,##0", swing),
        worked(
            "cycles_to_failure",
            "Cycles to failure",
            cycles("cycling_life"),
            "",
            "#,##0",
            "by cycling alone",
        ),
    ]


def _survival(sheet: Sheet) -> Chart:
    sheet.heading("Survival")
    end = f"MAX(1.5*whole_median,service_hours)/{HOURS_A_YEAR:g}"
    survival = _whole('"survival"', hours=f"[years]*{HOURS_A_YEAR:g}")
    table = sheet.table(
        [
            Column(
                "Years", [or_origin(f"{step / _STEPS}*{end}") for step in range(_STEPS + 1)], PLAIN, "years"
            ),
            Column("Still working", Array(or_gap(survival)), "0.0%", "working"),
        ]
    )
    service, then = sheet.results(
        [
            Result(None, "Service life", "=N(service_years)", "years"),
            Result(None, "Still working then", or_gap("whole_survival+0"), "", "0.0%"),
        ]
    )
    sheet.fade_gaps(table.body.through(then))
    series = [
        Series("Your cooler", table["years"], table["working"]),
        Series("Service life", service, then, "points", colour=styles.BLACK),
    ]
    return Chart(
        "Survival", Axis("Years", low=0), Axis("Still working", low=0, high=1, number_format="0%"), series
    )


def _status(sheet: Sheet, on_sinks: Table) -> str:
    short = say(
        "It falls short of {} years: the life is {}, and {}% last that long. {}",
        "service_years",
        years("life_years"),
        "ROUNDDOWN(100*whole_survival,0)",
        _remedy(sheet, on_sinks),
    )
    cycled = f"AND(COUNT(cycling_mean)=0,COUNT(cycling_life)=1,N(cycling_life)<{_WORSE_GRADE}*life_years)"
    grade = (
        '"The life is for a module built for cycling, and an ordinary one does worse. '
        "Order that grade, or give your maker's data on Job.\""
    )
    lasts = only_if(
        "service_hours>0", ": {}% last your {} years.", "ROUNDDOWN(100*whole_survival,1)", "service_years"
    )
    return first_true(
        NO_RESULT, cautions({"life_years<N(service_years)": short, cycled: grade}, f'"OK"&{lasts}')
    )


def _remedy(sheet: Sheet, on_sinks: Table) -> str:
    sheet.heading("What would reach the service life")
    cooler = sheet.table(
        [
            Column("A face cooler by, K", _COOLER_BY, key="by"),
            Column(
                "Life, years", Array(or_missing(_whole('"life_years"', "whole_face-[by]"))), PLAIN, "life"
            ),
            Column("Enough", "=IF(N([@life])>=N(service_years),1,0)", key="enough"),
        ]
    )
    by = f"INDEX({cooler['by']},MATCH(1,{cooler['enough']},0))"
    hotter = 'IF(MAX(t_cold_k,t_cycle_k)>hottest_air,"a cooler object","cooler air")'
    how = either(sinks.that_would_do(on_sinks), say("No real sink does that: it takes {}.", hotter))
    remedies = {
        f'AND(whole_cause&""="ageing",SUM({cooler["enough"]})>0)': say(
            "Its hottest face must run {} K cooler. {}", by, how
        ),
        'whole_cause&""="random"': '"Pick a larger part, or share the load among more."',
        'whole_cause&""="cycling"': '"It needs fewer or smaller cycles."',
    }
    return either(remedies, '"It needs far cooler faces, and fewer cycles if it has any."')
