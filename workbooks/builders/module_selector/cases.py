"""The table of cases that the functions are given, named `job_cases`.

It has each ambient at each setpoint, the end of each ramp, the lowest load, and each ambient while switched off.
A case that the job does not have is a blank row.
"""

from collections.abc import Sequence
from enum import IntEnum

from workbooks.builders.layout import LABEL, Array, Column, Sheet, Table
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import inputs, loads
from workbooks.builders.module_selector.blocks import PLAIN, cells, each, result_or_dash
from workbooks.builders.module_selector.words import DASH, either


class Case(IntEnum):
    """The rows in which the cooler is switched on."""

    MINIMUM = 0
    NOMINAL = 1
    MAXIMUM = 2
    MINIMUM_SECOND = 3
    NOMINAL_SECOND = 4
    MAXIMUM_SECOND = 5
    COOLING = 6
    HEATING = 7
    LOWEST_LOAD = 8


RAMPS = (Case.COOLING, Case.HEATING)
_AMBIENTS = ("Minimum ambient", "Nominal ambient", "Maximum ambient")
LABELS = (
    *_AMBIENTS,
    *(f"{ambient}, setpoint 2" for ambient in _AMBIENTS),
    *("End of cooling ramp", "End of heating ramp"),
    "Lowest load",
)
ROWS = len(Case) + len(_AMBIENTS)
_IN_THE_SUN = (Case.NOMINAL, Case.MAXIMUM, Case.NOMINAL_SECOND, Case.MAXIMUM_SECOND, Case.COOLING)
# With the ambient at the setpoint, a leak's conductance would be 0/0.
_NUDGE = 1e-4


def write(sheet: Sheet) -> tuple[Table, Table]:
    """Return the heat of each case by its source, and the two transitions: pull-down and warm-up."""
    _derived(sheet)
    ambients, transitions = _ambients(sheet), _transitions(sheet)
    sheet.heading("The heat load of each case, in W")
    heat = sheet.table([*_conditions(ambients, transitions), *_sources(transitions)])
    for source in loads.LEAKS:
        sheet.name(f"{source.key}_heat", heat[source.key])
    sheet.name("case_loads", heat["total"])
    sheet.name("nominal_load", heat["total"].cell(Case.NOMINAL))
    _for_the_functions(sheet, heat, ambients)
    return heat, transitions


def _derived(sheet: Sheet) -> None:
    specific = 'IF(ISNUMBER(material),IF(material>0,material,"?"),TEU_SUBSTANCE("specific_heat",material))'
    per_litre = 'TEU_SUBSTANCE("density",liquid)*TEU_SUBSTANCE("specific_heat",liquid)/1000'
    length, width, height = (f"(box_{side}+2*box_wall)" for side in ("length", "width", "height"))
    faces = [f"{length}*{width}/100", f"{width}*{height}/100", f"{height}*{length}/100"]
    # The largest outline that a box can show the sun.
    outline = f"SQRT({'+'.join(f'({face})^2' for face in faces)})"
    sun = f"IF(N(sun_irradiance)>0,IF(COUNT(box_length)=1,{loads.SUN_HEAT},{DASH}),0)"
    sheet.heading("What follows from the inputs")
    sheet.results(
        [
            result_or_dash("capacity", "Heat capacity", f"IF(N(mass)>0,mass/1000*{specific},0)", "J/K"),
            result_or_dash(
                "flow_conductance", "Capacity rate", f"IF(N(flow)>0,flow/60*{per_litre},0)", "W/K"
            ),
            result_or_dash("sunlit_area", "Sunlit area", f"IF(COUNT(sun_area)=1,sun_area,{outline})", "cm²"),
            result_or_dash("sun_heat", "Heat from sunshine", sun, "W"),
            result_or_dash("with_margin", "Factor for the margin", "1+N(margin)"),
            result_or_dash(
                "share_on", "Share of the time switched on", "IF(COUNT(hours_on)=1,hours_on/24,1)"
            ),
            result_or_dash("share_second", "Share of that at setpoint 2", "COUNT(t_cycle)*N(cycle_share)"),
        ]
    )


def _ambients(sheet: Sheet) -> Table:
    sheet.heading("The ambients")
    names = ("t_coldest", "t_ambient", "t_hottest")
    low, high = "N(coldest_share)", "COUNT(t_hottest)*N(hottest_share)"
    table = sheet.table(
        [
            Column("Ambient", _AMBIENTS, style=LABEL),
            Column("Given", [f"=COUNT({name})" for name in names], key="given"),
            Column(
                "Temperature, K",
                [f"=IF([@given]=1,{name}_k,t_ambient_k)" for name in names],
                PLAIN,
                "ambient",
            ),
            Column(
                "Share of the time",
                [*map(or_missing, (low, f"MAX(0,1-{low}-{high})", high))],
                "0.0%",
                "share",
            ),
        ]
    )
    sheet.name("lowest_ambient", table["ambient"].cell(Case.MINIMUM))
    sheet.name("highest_ambient", table["ambient"].cell(Case.MAXIMUM))
    return table


def _transitions(sheet: Sheet) -> Table:
    sheet.heading("Pull-down and warm-up: from the ambient, or between the two setpoints")
    low, high = (f"{end}(t_cold_k,t_cycle_k)" for end in ("MIN", "MAX"))
    rates = {f'ramp_unit="{unit}"': f"[@span]/(ramp*{seconds})" for unit, seconds in inputs.SECONDS.items()}
    rates |= {f'ramp_unit="{unit}"': f"ramp/{seconds}" for unit, seconds in inputs.RATES.items()}
    rate = either({"OR(N(ramp)=0,[@span]=0)": "0", **rates}, DASH)
    starts = [f"IF(COUNT(t_cycle)=1,{high},highest_ambient)", f"IF(COUNT(t_cycle)=1,{low},lowest_ambient)"]
    spans = ["MAX(0,[@from]-[@to])", 'IF(control="cool only",0,MAX(0,[@to]-[@from]))']
    return sheet.table(
        [
            Column("Transition", ["Pull-down", "Warm-up"], key="label", style=LABEL),
            Column("Sign of the current", [1, -1], key="sign"),
            Column("From, K", [*map(or_missing, starts)], PLAIN, "from"),
            Column("To, K", [*map(or_missing, (low, high))], PLAIN, "to"),
            Column("Span, K", [*map(or_missing, spans)], PLAIN, "span"),
            Column("Least rate, K/s", or_missing(rate), "0.0000", "rate"),
        ]
    )


def _conditions(ambients: Table, transitions: Table) -> list[Column]:
    given = [*each("{0}", ambients["given"]), *each("{0}*COUNT(t_cycle)", ambients["given"])]
    first, second = (
        each(f"{{0}}*share_on*{at}", ambients["share"]) for at in ("(1-share_second)", "share_second")
    )
    temperatures = [*cells(ambients["ambient"]) * 2, "highest_ambient", "lowest_ambient", "lowest_ambient"]
    setpoints = [
        *["t_cold_k"] * len(_AMBIENTS),
        *["IF(COUNT(t_cycle)=1,t_cycle_k,t_cold_k)"] * len(_AMBIENTS),
        *cells(transitions["to"]),
        transitions["to"].cell(1),
    ]
    around = f"IF(ABS([ambient]-[setpoint])<{_NUDGE},[setpoint]+{_NUDGE},[ambient])"
    return [
        Column("Case", LABELS, key="label", style=LABEL),
        Column(
            "In the job",
            [*given, *["=IF(N([@ramp])=0,0,1)"] * len(RAMPS), "=COUNT(lowest_load)"],
            key="given",
        ),
        Column("Share of the time", [*first, *second, *[0] * len(RAMPS), 0], "0.0%", "share"),
        Column("Ambient, K", [f"={each}" for each in temperatures], PLAIN, "ambient"),
        Column("Setpoint, K", [f"={each}" for each in setpoints], PLAIN, "setpoint"),
        Column("Ambient for the leaks, K", Array(or_missing(around)), PLAIN, "around"),
    ]


def _sources(transitions: Table) -> list[Column]:
    """For a transition, the steady heat is split into a fixed part and a leak from the ambient."""

    def heat(header: str, key: str, content: str | Sequence[str | float]) -> Column:
        return Column(
            header, Array(or_missing(content)) if isinstance(content, str) else content, "0.000", key
        )

    leaks = "+".join(f"[{source.key}]" for source in loads.LEAKS)
    inlet = "IF(COUNT(t_inlet)=1,t_inlet_k,[ambient])"
    ramps = each("capacity*{0}*{1}", transitions["sign"], transitions["rate"])
    return [
        heat(
            "Object", "own", ["=N(lowest_load)" if case == Case.LOWEST_LOAD else "=N(load)" for case in Case]
        ),
        *(heat(source.label, source.key, f"IF({source.given},{source.heat},0)") for source in loads.LEAKS),
        heat("Sunshine", "sun", ["=sun_heat" if case in _IN_THE_SUN else 0 for case in Case]),
        heat("Liquid", "flow", f"flow_conductance*({inlet}-[setpoint])"),
        heat("Ramp", "ramp", [*[0] * RAMPS[0], *ramps, 0]),
        heat("Margin", "margin", f"(with_margin-1)*([own]+{leaks}+[sun]+[flow]+[ramp])"),
        heat("Leak, W/K", "leak", f"with_margin*(({leaks})/([around]-[setpoint])+flow_conductance)"),
        heat("Fixed", "fixed", f"with_margin*([own]+[sun]+flow_conductance*({inlet}-[ambient]))"),
        heat(
            "Total",
            "total",
            f'IF(input_problem="",[fixed]+[leak]*([ambient]-[setpoint])+with_margin*[ramp],{DASH})',
        ),
    ]


def _for_the_functions(sheet: Sheet, heat: Table, ambients: Table) -> None:
    def column(header: str, key: str, off: Sequence[object]) -> Column:
        given = [*cells(heat["given"]), *(f"{cell}*(share_on<1)" for cell in cells(ambients["given"]))]
        values = [*cells(heat[key]), *off]
        formulas = [
            f'=IFERROR(IF({when}=1,{value},""),"")' for when, value in zip(given, values, strict=True)
        ]
        return Column(header, formulas, key=key)

    sheet.heading("The cases, as the functions take them")
    table = sheet.table(
        [
            column("name", "label", [f'"{ambient}, off"' for ambient in _AMBIENTS]),
            column("load (W)", "total", [0] * len(_AMBIENTS)),
            column("setpoint (K)", "setpoint", ['"off"'] * len(_AMBIENTS)),
            column("ambient (K)", "ambient", cells(ambients["ambient"])),
            column("share", "share", [f"{cell}*(1-share_on)" for cell in cells(ambients["share"])]),
        ]
    )
    sheet.name("job_cases", table.header.through(table.body))
    sheet.results([result_or_dash("cases_on", "Cases switched on", f"SUM({heat['given']})", form="0")])
