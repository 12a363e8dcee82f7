"""The answer in figures and in sentences, which Select, Results and Report all show."""

from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.settings import AUTO
from teu_xl.model.modules.ranking import LIKE_LIVES
from teu_xl.model.reliability.lifetime import LONGEST_PROMISED_YEARS
from workbooks.builders.layout import Result, Sheet, Table
from workbooks.builders.layout.formulas import life_range, span, two_digits
from workbooks.builders.module_selector import chosen, condensation, inputs
from workbooks.builders.module_selector.alternatives import ROW
from workbooks.builders.module_selector.blocks import Line, lines, result_or_dash
from workbooks.builders.module_selector.pull_down import duration
from workbooks.builders.module_selector.search import size_in_words
from workbooks.builders.module_selector.words import (
    DASH,
    by_code,
    counted,
    degrees,
    difference,
    digits,
    either,
    only_if,
    percent,
    say,
)

_ANY_SINK = 100  # K/W, the most that the book takes
_CAUSES = {"ageing": '"thermal ageing"', "cycling": '"thermal cycling"', "random": '"random failures"'}


def write(sheet: Sheet, points: Table, compared: Table) -> None:
    """Name each sentence as `TOPIC_words`. One whose figures are missing is a dash."""
    sheet.heading("The supply for each module, and the cycles")
    sheet.results(_figures(points))
    sheet.heading("The answer in words")
    sentences = {
        "part": _part(),
        "wiring": _wiring(),
        "supply": _supply(),
        "power": _power(points),
        "worst_case": _worst_case(),
        "margin": f"worst_case_words&{_sink_margin()}",
        "life_range": life_range("job_life_low_years", "life_years"),
        "life": _life(),
        "survival": _survival(),
        "failure_rate": _failure_rate(),
        "pull_down": _pull_down(),
        "spares": _spares(compared),
    }
    lines(
        sheet,
        [
            Line(
                topic.replace("_", " ").capitalize(),
                f"IF({chosen.IS_SHOWN},{words},{DASH})",
                f"{topic}_words",
            )
            for topic, words in sentences.items()
        ],
    )


def _figures(points: Table) -> list[Result]:
    def cycles(years: str) -> str:
        return two_digits(f"{years}*{HOURS_A_YEAR / 24:g}*cycles")

    # An object that gives off heat may stop doing so.
    low, high = (f"{end}(t_cold_k,t_cycle_k)" for end in ("MIN", "MAX"))
    cools = f"OR(MAX({points['current']})>0,{low}<highest_ambient,COUNT(t_cycle)=1)"
    heats = f'AND(control<>"cool only",OR(MIN({points["current"]})<0,{high}>lowest_ambient))'
    kind = either(
        {"COUNT(job_current)=0": DASH, f"NOT({heats})": '"cool"', cools: '"cool and heat"'}, '"heat"'
    )
    voltage = "IF(N(supply_voltage)>0,supply_voltage,job_supply_voltage+0)"
    return [
        result_or_dash(
            "bus_voltage", "Voltage of the supply", f"IF({chosen.IS_SHOWN},{voltage},{DASH})", "V"
        ),
        result_or_dash("drive_voltage", "Voltage", "bus_voltage/in_series", "V"),
        result_or_dash("supply_current", "Current", "job_worst_current+0", "A"),
        result_or_dash("start_current", "Start-up current", "job_start_current/job_parallel", "A"),
        result_or_dash("supply_power", "Power of the supply", "job_supply_power+0", "W"),
        result_or_dash("supply_kind", "The controller must", kind),
        result_or_dash("life_cause", "The life is limited by", by_code("job_cause", _CAUSES)),
        result_or_dash("low_cycles_in_life", "Cycles in the low estimate", cycles("job_life_low_years")),
        result_or_dash("cycles_in_life", "Cycles in the B10 life", cycles("life_years")),
        result_or_dash("cycles_to_failure", "B10 cycles, by cycling alone", cycles("job_cycling_life_years")),
    ]


def _part() -> str:
    own = (f"INDEX(own_sizes,own_row,{column})" for column in (1, 2, 3))
    size = (
        f"IF(own_row>0,{size_in_words(*own)},{size_in_words('rated_width', 'rated_length', 'rated_height')})"
    )
    maker = f'IF(own_row>0,"{inputs.OWN}",rated_maker&"")'
    return say(
        "{}{}: {}{}{}",
        "shown_part",
        only_if(f'AND({maker}<>"",{maker}<>{DASH})', ", from {}", maker),
        counted("(rated_stages+0)", "stage"),
        only_if(f'{size}<>""', ", {} mm", size),
        only_if('picked_part<>""', " (your choice)"),
    )


def _wiring() -> str:
    strings = either(
        {"modules=1": '""', "in_series=1": '" in parallel"', "job_parallel=1": '" in series"'},
        say(": {} parallel strings of {} in series", "job_parallel", "in_series"),
    )
    spare = only_if("N(spares)>0", ", of which {} may fail", counted("spares", "string"))
    fewest = only_if(f'AND(set_count="{AUTO}",modules>1,judged_fits=TRUE)', " (the fewest that fit)")
    return "&".join([counted("(modules+0)", "module"), fewest, strings, spare])


def _supply() -> str:
    current, power = (digits(f"job_supply_{key}", "ROUNDUP") for key in ("current", "power"))
    sized = say(", {} A and {} W for the worst case, to {}.", current, power, "supply_kind")
    unsized = '". It cannot be sized, as the worst case is not met."'
    start = say(" Start-up current {} A, unless it is limited.", digits("job_start_current", "ROUNDUP"))
    return f'{digits("bus_voltage", "ROUNDUP")}&" V"&IFERROR({sized},{unsized})&IFERROR({start},"")'


def _power(points: Table) -> str:
    nominal = f"INDEX({points['power']},1+COUNT(t_coldest))"  # Only the minimum ambient comes before it.
    drawn = f'IF({nominal}<0,"None (the modules generate a little)",{digits(nominal)}&" W")'
    most = only_if(f"job_power>1.005*ABS({nominal})", "; {} W at most", digits("job_power"))
    return say("{} at the nominal ambient, for a load of {} W{}", drawn, digits("nominal_load"), most)


def _worst_case() -> str:
    met = say(
        "Met with {} tolerance{}: {}% of Imax, and {} on the hotter side",
        percent("set_tolerance"),
        only_if("N(spares)>0", " and {} failed", counted("spares", "string")),
        "ROUND(100*job_worst_i_share,0)",
        degrees("job_worst_t_face"),
    )
    short = only_if("N(judged_shortfall)>0", ": it misses the setpoint by {}", difference("judged_shortfall"))
    return either({"judged_fits=TRUE": met, "judged_fits=FALSE": f'"Not met"&{short}'}, DASH)


def _sink_margin() -> str:
    words = say(
        ". It fits with a hot-side thermal resistance of up to {} K/W.",
        digits("judged_r_sink_max", "ROUNDDOWN"),
    )
    any_sink = '". It fits with any hot-side thermal resistance."'
    return either({f"N(judged_r_sink_max)>={_ANY_SINK}": any_sink, "N(judged_r_sink_max)>0": words}, '""')


def _life() -> str:
    low, high = (f"FIXED({name},0)" for name in ("low_cycles_in_life", "cycles_in_life"))
    cycles = only_if("COUNT(cycles_in_life)=1", " ({} cycles)", span(low, high))
    promise = only_if(
        f"{two_digits('life_years')}>{LONGEST_PROMISED_YEARS:g}",
        f" No maker promises more than {LONGEST_PROMISED_YEARS:g} years.",
    )
    corrosion = only_if(
        condensation.IS_WET, " Corrosion from condensation is not counted, and may end it much sooner."
    )
    return (
        f"{say('{} years{}, limited by {}.', 'life_range_words', cycles, 'life_cause')}&{promise}&{corrosion}"
    )


def _survival() -> str:
    low, high = (f"ROUNDDOWN(100*job_{key},1)" for key in ("survival_low", "survival"))
    words = say("{}% survive the {}-year service life.", span(low, high), "service_years")
    return f"IF(N(service_years)>0,{words},{DASH})"


def _failure_rate() -> str:
    def rounded(rate: str) -> str:
        return f"IF({rate}<1000,IF({rate}=0,0,{two_digits(rate)}),FIXED({two_digits(rate)},0))"

    words = "{} FIT with wear-out, as a mean over {} years; {} FIT from random failures only."
    return say(
        words,
        span(rounded("job_fit"), rounded("job_fit_high")),
        "set_service_years",
        rounded("job_fit_random"),
    )


def _pull_down() -> str:
    times = "&".join(
        only_if(
            f"COUNT({name}_seconds)=1",
            f"{label} from {{}} in {{}}. ",
            degrees(f"{name}_start"),
            duration(f"{name}_seconds"),
        )
        for name, label in (("cooling", "Pull-down"), ("heating", "Warm-up"))
    )
    assumed = say(
        "{}This assumes nominal modules on a steady {} V each, with the start-up current not limited.",
        times,
        digits("timed_voltage", "ROUNDUP"),
    )
    return f"IF(COUNT(cooling_seconds,heating_seconds)>0,{assumed},{DASH})"


def _spares(compared: Table) -> str:
    """Say whether a spare string pays, by comparing the design with its twin that has one, or has none."""

    def figure(key: str, spared: bool) -> str:
        design, other = (compared[key].cell(ROW[row]).absolute for row in ("design", "spares"))
        return f"IF(N(spares)>0,{design},{other})" if spared else f"IF(N(spares)>0,{other},{design})"

    def described(spared: bool) -> str:
        life = life_range(figure("life_low_years", spared), figure("life_years", spared))
        return say("{} years on {} W", life, digits(figure("mean_power", spared)))

    pays = f"{LIKE_LIVES}*{figure('life_years', True)}>{figure('life_years', False)}"
    compared_lives = say(
        "{} {}: with {} more, the B10 life is at least {}, against {} without.",
        'IF(N(spares)>0,"The spare","A spare string")',
        f'IF({pays},"pays","brings no sure gain")',
        counted("in_series*MAX(1,N(spares))", "module"),
        described(spared=True),
        described(spared=False),
    )
    useless = (
        '"A spare string is not enough: with a string failed, the others miss the job in the worst case."'
    )
    return f"IF({figure('fits', True)}=FALSE,{useless},{compared_lives})"
