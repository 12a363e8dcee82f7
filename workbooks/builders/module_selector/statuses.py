"""Why a result is missing or doubtful, in the book's own labels and units.

Each status is named `TOPIC_verdict` here. The visible sheets show it under its released name.
"""

from teu_xl.model.job.settings import AUTO, COUNTS, USUAL_SWITCHES_PER_DAY
from teu_xl.model.modules.catalogue import parts
from workbooks.builders.layout import Column, Result, Sheet, Table
from workbooks.builders.layout.formulas import life_range
from workbooks.builders.module_selector import chosen, inputs, search
from workbooks.builders.module_selector.alternatives import ROW, SINKS
from workbooks.builders.module_selector.blocks import Line, cells, lines
from workbooks.builders.module_selector.cases import LABELS, RAMPS
from workbooks.builders.module_selector.pull_down import TOO_HIGH, duration
from workbooks.builders.module_selector.words import (
    CAUTION,
    DASH,
    by_code,
    cautions,
    counted,
    degrees,
    difference,
    digits,
    either,
    is_caution,
    is_failure,
    only_if,
    say,
)
from workbooks.builders.parts import status

SHOWN = {
    "module_status": ("The part", "module_verdict"),
    "life_status": ("Life", "life_verdict"),
    "supply_status": ("Supply", "supply_verdict"),
    "dew_status": ("Condensation", "dew_words"),
    "Status": ("The search", "search_verdict"),
}
"""Each status by its name on a visible sheet, the most important first, with its label and its working cell."""

_INPUT_PROBLEM = {'input_problem<>""': "input_problem"}
_NO_LOAD = "AND(MIN(case_loads)=0,MAX(case_loads)=0)"
# Cycling is worth a caution if a module that stood this many times fewer cycles would be limited by them.
_WORSE_GRADE = 10
# A drive is worth a caution if it leaves less than this share of the life on a regulated current.
_MOST_OF_THE_LIFE = 0.5
_LONGEST_VERDICT = 620  # characters; more would not fit its cell on Select


def write(sheet: Sheet, points: Table, compared: Table, timed: Table) -> None:
    sheet.heading("The functions' own words, where the book has none")
    # A portable copy cannot find the nearest part. If any one part can be judged, the job itself is sound.
    unexplained = 'AND(input_problem="",parts_found=0,judged_part="")'
    readable = f'NOT(ISERROR(TEU_JOB("part","{next(iter(parts()))}",job_cases,job_settings)))'
    sheet.results([Result("job_is_sound", "The job can be read", f"=IF({unexplained},{readable},TRUE)")])
    _ask_why(sheet, "search_why", "NOT(job_is_sound)", "TEU_JOB_PARTS", f'"part",{search.ARGUMENTS}')
    unjudged = f'AND({chosen.IS_SHOWN},judged_limit&""={DASH})'
    _ask_why(sheet, "job_why", unjudged, "TEU_JOB", f'"fits",{chosen.MODULE},job_cases,job_settings')
    _ask_why(sheet, "datasheet_why", chosen.IS_SHOWN, "TEU_RATING", f'"q_max",{chosen.MODULE}')
    sheet.heading("The statuses")
    words = {
        "limit_words": _limit(points),
        "remedy_words": _remedies(compared),
        "failed_case": f'IFERROR(INDEX({points["name"]},IF(judged_limit_case>0,judged_limit_case,NA()))&"","")',
        "proposed_series": _proposed_series(),
        "wiring_advice": _wiring_advice(),
        "misfit_words": say("The part does not fit. {}{}", "limit_words", "remedy_words"),
        "search_verdict": _search(),
        "module_verdict": _module(),
        "life_verdict": _life(compared),
        "supply_verdict": _supply(timed),
    }
    lines(sheet, [Line(name.replace("_", " ").capitalize(), each, name) for name, each in words.items()])
    _verdict(sheet)


def _verdict(sheet: Sheet) -> None:
    """Name `whole_verdict`: the first failure, if any, and then as many of the cautions as its cell holds."""
    names = [name for _, name in SHOWN.values()]
    failures = {"judged_fits=FALSE": "misfit_words", **{is_failure(name): name for name in names}}
    # Doubts about a datasheet can be long, and come last.
    doubtful = [*names[1:], "datasheet_why"]
    table = sheet.table(
        [
            Column(
                "Caution",
                [f'=IF({is_caution(name)},{_after_caution(name)},"")' for name in doubtful],
                key="words",
            ),
            Column(
                "Shown", f'=IF(LEN(first_failure)+[@length]<={_LONGEST_VERDICT},[@words],"")', key="shown"
            ),
            Column("Length", "=LEN([@words])", key="own_length"),
            Column("Length so far", "=SUMPRODUCT([own_length]*([row]<=[@row]))", key="length"),
            Column("Row", list(range(len(doubtful))), key="row"),
        ]
    )
    shown = "&".join(str(cell) for cell in cells(table["shown"]))
    more = only_if(f"LEN({shown})<MAX({table['length']})", " The Report has more cautions.")
    whole = {
        f'OR(shown_part="",AND({_NO_LOAD},first_failure="{CAUTION}"))': "search_verdict",
        f'AND(first_failure="{CAUTION}",MAX({table["length"]})=0)': '"OK: no cautions."',
    }
    lines(
        sheet,
        [
            Line("The first failure", either(failures, f'"{CAUTION}"'), "first_failure"),
            Line("The verdict", either(whole, f"first_failure&{shown}&{more}"), "whole_verdict"),
        ],
    )


def _after_caution(status: str) -> str:
    return f"MID({status},{len(CAUTION) + 1},2000)"


def _ask_why(sheet: Sheet, name: str, when: str, function: str, arguments: str) -> None:
    words = sheet.guarded(f'=IF({when},{status.explained(function, arguments)}&"","")')
    sheet.name(name, sheet.note(words).cell(0))


def _limit(points: Table) -> str:
    """Return the words on the limit that the judged part breaks, chosen by TEU_JOB's code for it."""

    def needed(key: str) -> str:
        nominal, worst = (f"INDEX({points[column]},judged_limit_case)" for column in (key, f"worst_{key}"))
        return digits(f"ABS(IF(judged_nominal_fits=TRUE,{worst},{nominal}))")

    def beyond(key: str, unit: str) -> str:
        figure = say(f"{{}} {unit}, which is ", needed(key))
        return say(f"needs {{}}more than “Module {key}, at most”", f'IFERROR({figure},"")')

    limits = {
        "reach": '"cannot reach the setpoint at any current"',
        "supply_low": '"cannot reach the setpoint on this supply"',
        "supply_high": '"heats the heat sink so much, on the full supply voltage, that it loses the setpoint"',
        "i_max": '"needs more current than its Imax"',
        "t_max": '"gets hotter than its maximum temperature"',
        "max_current": beyond("current", "A"),
        "max_voltage": beyond("voltage", "V"),
        "size": '"is larger than the limits on Details allow"',
        "max_stages": '"has more stages than Details allows"',
    }
    of_the_part = 'OR(judged_limit&""="size",judged_limit&""="max_stages")'
    subject = either(
        {of_the_part: '"It"', "judged_nominal_fits=TRUE": '"In the worst case it"'}, '"Even the nominal part"'
    )
    case = only_if('failed_case<>""', " ({})", "LOWER(failed_case)")
    short = only_if(
        "N(judged_shortfall)>0", " The worst-case shortfall is {}.", difference("judged_shortfall")
    )
    return say("{} {}{}.{}", subject, by_code("judged_limit", limits, "NA()"), case, short)


def _remedies(compared: Table) -> str:
    def fits(row: str) -> str:
        return f"{compared['fits'].cell(ROW[row]).absolute}=TRUE"

    count = compared["count"].cell(ROW["more"]).absolute
    sink = digits("judged_r_sink_max", "ROUNDDOWN")
    on_a_ramp = ",".join(f'failed_case="{LABELS[case]}"' for case in RAMPS)
    ways = "&".join(
        [
            only_if(
                "N(judged_r_sink_max)>0", ", or with a hot-side thermal resistance of {} K/W or less", sink
            ),
            only_if(fits("more"), ", or with {}", counted(count, "module")),
            only_if(f'AND(drive<>"regulated",{fits("regulated")})', ", or with a regulated drive"),
        ]
    )
    return "&".join(
        [
            f'IF({ways}="","",{say(" It would fit {}.", f"MID({ways},6,300)")})',
            only_if("N(judged_r_sink_max)=0", " No better heat sink would make it fit."),
            only_if(f'AND(shown_part="",set_count<>"{AUTO}")', " Try auto for “Modules”."),
            only_if(
                'OR(judged_limit&""="max_current",judged_limit&""="max_voltage")',
                " Raise that limit if you can.",
            ),
            only_if('AND(judged_limit&""="supply_low",N(in_series)>1)', " Try fewer “Modules in series”."),
            only_if('judged_limit&""="supply_high"', " A lower supply voltage may also do."),
            only_if(f"OR({on_a_ramp})", " Allow more time for the ramp if you can."),
            only_if(f'AND(drive<>"regulated",{TOO_HIGH})', " {}", "wiring_advice"),
        ]
    )


def _proposed_series() -> str:
    """Return the words for the shortest string that suits the supply, or "" if none does.

    A count that the user gave is kept if it can be wired. Otherwise auto must find one among COUNTS.
    """

    def suits(length: int, *also: str) -> str:
        # A regulator can step the supply down, so it is not worth more than twice the modules.
        regulated = f"AND({length}*N(job_worst_voltage)<=supply_voltage,{length}<=2*modules)"
        return f'AND(judged_suggested_series<={length},IF(drive="regulated",{regulated},TRUE){"".join(also)})'

    and_auto = only_if(f'set_count<>"{AUTO}"', " and “Modules” to auto")
    dividing = {suits(n, f",MOD(modules,{n})=0,modules>N(spares)*{n}"): f'"{n}"' for n in COUNTS[1:]}
    return either(dividing | {suits(n): f'"{n}"&{and_auto}' for n in COUNTS[1:]}, '""')


def _wiring_advice() -> str:
    voltage = digits("in_series*job_worst_voltage", "ROUNDUP")
    stepped_down = say("a supply or a step-down driver of {} V", voltage)
    lower = f'IF(AND(drive="regulated",COUNT(job_worst_voltage)=1),{stepped_down},"a lower supply")'
    rewire = 'IF(proposed_series="","Use ","Set “Modules in series” to "&proposed_series&", or use ")'
    words = "The supply puts {} V on each module, which is above its Vmax. {}{}."
    return say(words, digits("supply_voltage/in_series"), rewire, lower)


def _search() -> str:
    nearest = say(
        "No part fits. The nearest is {} × {}. {}{}", "modules", "nearest_part", "limit_words", "remedy_words"
    )
    return either(
        {
            **_INPUT_PROBLEM,
            f'AND(look_in="{inputs.OWN}",own_left_out=own_count)': '"No row of My modules can be read: see its Check."',
            'AND(parts_found=0,picked_part<>"")': '"Caution: No listed part fits this job."',
            'AND(parts_found=0,nearest_part<>"")': nearest,
            "NOT(job_is_sound)": "search_why",
            "parts_found=0": (
                '"No part fits. Lower the load or the thermal resistances, or ease the setpoint or a limit. '
                'Type a part number in “Your part” to see how far it falls short."'
            ),
            _NO_LOAD: '"Caution: With no load, any part will do. Add the leaks on Details."',
        },
        "own_words",
    )


def _module() -> str:
    doubts = only_if(is_caution("datasheet_why"), "{}", _after_caution("datasheet_why"))
    return either(
        {
            **_INPUT_PROBLEM,
            'shown_part=""': "search_verdict",
            "judged_fits=FALSE": f"misfit_words&{doubts}",
            "NOT(judged_fits=TRUE)": f'IF({is_failure("job_why")},job_why,"No result for this part.")',
            is_caution("datasheet_why"): "datasheet_why",
        },
        '"OK"',
    )


def _life(compared: Table) -> str:
    def life(row: str, key: str = "life_years") -> str:
        return compared[key].cell(ROW[row]).absolute

    sinks = {
        f"N({life(row)})>=service_years": say(
            " A hot-side thermal resistance of {} K/W would reach it.", digits(f"{factor}*r_sink")
        )
        for row, factor in reversed(SINKS.items())
        if factor < 1
    }
    more_modules = {
        f"AND({life(row, 'fits')}=TRUE,N({life(row)})>=service_years)": say(" {} would reach it.", words)
        for row, words in (
            ("spares", 'IF(N(spares)>0,"Leaving out the spare","A spare string")'),
            ("more", counted(life("more", "count"), "module")),
        )
    }
    remedies = {
        "ageing": either(sinks, '" A better heat sink is not enough: it needs a lower ambient or setpoint."'),
        "cycling": '" It needs fewer or smaller cycles."',
        "random": either(
            more_modules, '" A part that runs at a smaller share of its Imax fails less often."'
        ),
    }
    regulated = life_range(life("regulated", "life_low_years"), life("regulated"))
    short, by_cycling = "life_years<N(service_years)", "N(job_cycling_life_years)"
    cycled = f"AND(COUNT(cycling_mean)=0,{by_cycling}>0,{by_cycling}<{_WORSE_GRADE}*life_years,NOT({short}))"
    cases = {
        f"life_years<{_MOST_OF_THE_LIFE}*N({life('regulated')})": say(
            "The {} costs most of the life: on a regulated current it would be {} years.",
            'IF(drive="regulated","ripple",IF(drive="PWM","PWM drive",drive))',
            regulated,
        ),
        short: say("The B10 life is too short: {}{}", "survival_words", by_code("job_cause", remedies, '""')),
        f"AND(job_life_low_years<N(service_years),NOT({short}))": say(
            "Only the upper estimate of the B10 life reaches the service life: {} A life test would settle it.",
            "survival_words",
        ),
        'AND(drive="thermostat",COUNT(switches_per_day)=0)': (
            f'"The thermostat is assumed to close {USUAL_SWITCHES_PER_DAY:g} times a day: give yours on Details."'
        ),
        cycled: '"The life is for modules built for cycling. Order that grade, or give your own life data on Details."',
    }
    lasts = only_if("N(service_years)>0", ": {}", "survival_words")
    refused = '"No life is given: the nominal part misses the job or overheats."'
    missing = f'IF({chosen.IS_SHOWN},{refused},"No part, so no life.")'
    return either({**_INPUT_PROBLEM, "COUNT(life_years)=0": missing}, cautions(cases, f'"OK"&{lasts}'))


def _supply(timed: Table) -> str:
    limited = "AND(COUNT(cooling_seconds,heating_seconds)>0,N(job_start_current)>1.1*N(job_supply_current))"
    needs_heating = 'control<>"cool only",MAX(t_cold_k,t_cycle_k)>lowest_ambient'
    cases = {
        f"AND({TOO_HIGH},judged_fits=TRUE)": "wiring_advice",
        f"AND({needs_heating},N(load)>0,COUNT(lowest_load)=0)": (
            '"The setpoint is above an ambient, and the design relies on the heat load to help heat the object. '
            'Give the “Lowest heat load” on Details, which is 0 if the load can be switched off."'
        ),
    }
    for row, verb in enumerate(("cools", "warms")):
        made, time, allowed, end = (
            timed[key].cell(row).absolute for key in ("timed", "time", "allowed", "to")
        )
        never = f"On a steady {{}} V the object never {verb} to {{}}, or the modules overheat on the way."
        late = f"It {verb} in {{}}, which is longer than allowed."
        cases[f"AND({made},COUNT({time})=0)"] = say(never, digits("timed_voltage", "ROUNDUP"), degrees(end))
        cases[f"AND(COUNT({time},{allowed})=2,{time}>{allowed})"] = say(late, duration(time))
    slower = only_if(
        limited,
        ": a supply limited to {} A pulls down more slowly than shown.",
        digits("job_supply_current", "ROUNDUP"),
    )
    missing = (
        f'IF({chosen.IS_SHOWN},"No supply is sized: the worst case is not met.","No part, so no supply.")'
    )
    return either({**_INPUT_PROBLEM, "COUNT(supply_current)=0": missing}, cautions(cases, f'"OK"&{slower}'))
