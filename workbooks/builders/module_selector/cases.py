"""The cases that a part must manage: each air at each of the object's temperatures, and the two hardest.

No case needs more current than the hardest cooling or the hardest heating, or has a hotter face.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum

from workbooks.builders.layout import LABEL, Array, Column, Sheet, Table
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import job
from workbooks.builders.module_selector.blocks import PLAIN, cells, copies, each, worked
from workbooks.builders.module_selector.words import DASH, either


class Case(IntEnum):
    """Rows of the table."""

    COLDEST = 0
    USUAL = 1
    HOTTEST = 2
    COLDEST_CYCLED = 3
    USUAL_CYCLED = 4
    HOTTEST_CYCLED = 5
    COOLING = 6
    HEATING = 7


AIRS, STEADY, HARDEST = tuple(Case)[:3], tuple(Case)[:6], tuple(Case)[6:]
_AIRS = ("Coldest air", "Usual air", "Hottest air")
LABELS = (*_AIRS, *(f"{air}, cycled" for air in _AIRS), "End of cooling ramp", "End of heating ramp")
# With the air at the object's own temperature, a leak's conductance would be 0/0.
_NUDGE = 1e-4


def write(sheet: Sheet, leaks: Mapping[str, tuple[str, str]]) -> tuple[Table, Table]:
    """The cases, and the two trips. `leaks` has, by key, when one is given and an expression for its heat."""
    _derived(sheet)
    airs, trips = _airs(sheet), _trips(sheet)
    sheet.heading("The cases, and their heat in W")
    cases = sheet.table([*_conditions(airs, trips), *_heats(trips, leaks)])
    for key in leaks:
        sheet.name(f"{key}_heat", cases[key])
    for case in (Case.USUAL, *HARDEST):
        for key in ("load", "object", "air"):
            sheet.name(f"{case.name.lower()}_{key}", cases[key].cell(case))
    return cases, trips


def _derived(sheet: Sheet) -> None:
    heat = 'IF(ISNUMBER(material),IF(material>0,material,"?"),TEU_SUBSTANCE("specific_heat",material))'
    per_litre = 'TEU_SUBSTANCE("density",liquid)*TEU_SUBSTANCE("specific_heat",liquid)/1000'
    sheet.heading("What follows from the inputs")
    sheet.results(
        [
            worked("modules", "Modules", "MAX(1,N(module_count))", form="0"),
            worked("capacity", "Heat capacity", f"IF(N(mass)>0,mass/1000*{heat},0)", "J/K"),
            worked("flow_conductance", "The liquid's", f"IF(N(flow)>0,flow/60*{per_litre},0)", "W/K"),
            worked("with_margin", "Factor for the margin", "1+N(margin)"),
            worked("share_on", "Share of the time switched on", "IF(COUNT(hours_on)=1,hours_on/24,1)"),
            worked("share_cycled", "Of that, at the second temperature", "COUNT(t_cycle)*N(cycle_share)"),
            worked("daily_cycles", "Cycles a day", "N(cycles)"),
        ]
    )


def _airs(sheet: Sheet) -> Table:
    sheet.heading("The airs")
    given = [f"=IF(COUNT(t_{air})=1,t_{air}_k,t_ambient_k)" for air in ("coldest", "ambient", "hottest")]
    shares = ["N(coldest_share)", "MAX(0,1-N(coldest_share)-N(hottest_share))", "N(hottest_share)"]
    airs = sheet.table(
        [
            Column("Air", _AIRS, style=LABEL),
            Column("Temperature, K", given, PLAIN, "air"),
            Column("Share of the time", list(map(or_missing, shares)), "0.0%", "share"),
        ]
    )
    sheet.name("coldest_air", airs["air"].cell(Case.COLDEST))
    sheet.name("hottest_air", airs["air"].cell(Case.HOTTEST))
    ageing = f"TEU_AGEING_T({airs['air']},{airs['share']})"
    sheet.results([worked("ageing_air", "One air that ages as much", ageing, "K")])
    return airs


def _trips(sheet: Sheet) -> Table:
    sheet.heading("The trips: from the air, or between the two temperatures of a cycle")
    low, high = (f"{end}(t_cold_k,t_cycle_k)" for end in ("MIN", "MAX"))
    rates = {f'ramp_unit="{unit}"': f"[@span]/(ramp*{seconds})" for unit, seconds in job.SECONDS.items()}
    rates |= {f'ramp_unit="{unit}"': f"ramp/{seconds}" for unit, seconds in job.RATES.items()}
    rate = either({"OR(N(ramp)=0,[@span]=0)": "0", **rates}, DASH)
    starts = [f"=IF(COUNT(t_cycle)=1,{end},{air}_air)" for end, air in ((high, "hottest"), (low, "coldest"))]
    return sheet.table(
        [
            Column("Trip", ["Cooling", "Heating"], key="label", style=LABEL),
            Column("Sign of the current", [1, -1], key="sign"),
            Column("From, K", starts, PLAIN, "from"),
            Column("To, K", copies([low, high]), PLAIN, "to"),
            Column("Span, K", or_missing("MAX(0,[@sign]*([@from]-[@to]))"), PLAIN, "span"),
            Column("Least rate, K/s", or_missing(rate), "0.0000", "rate"),
        ]
    )


def _conditions(airs: Table, trips: Table) -> list[Column]:
    given = ("COUNT(t_coldest)", "1", "COUNT(t_hottest)")
    listed = [f"={air}{cycled}" for cycled in ("", "*COUNT(t_cycle)") for air in given]
    held, cycled = (
        each(f"{{0}}*share_on*{at}", airs["share"]) for at in ("(1-share_cycled)", "share_cycled")
    )
    objects = [*["t_cold_k"] * len(AIRS), *["IF(COUNT(t_cycle)=1,t_cycle_k,t_cold_k)"] * len(AIRS)]
    around = f"IF(ABS([@air]-[@object])<{_NUDGE},[@object]+{_NUDGE},[@air])"
    return [
        Column("Case", LABELS, key="label", style=LABEL),
        Column("In the job", [*listed, *["=IF(N([@ramp])=0,0,1)"] * len(HARDEST)], key="listed"),
        Column("Share of the time", [*held, *cycled, 0, 0], "0.0%", "share"),
        Column("Air, K", copies([*cells(airs["air"]) * 2, "hottest_air", "coldest_air"]), PLAIN, "air"),
        Column("Object, K", copies([*objects, *cells(trips["to"])]), PLAIN, "object"),
        Column("Air for the leaks, K", or_missing(around), PLAIN, "around"),
    ]


def _heats(trips: Table, leaks: Mapping[str, tuple[str, str]]) -> list[Column]:
    """For a trip, the steady heat is split into a part that is fixed and a leak from the air."""

    def heat(header: str, key: str, content: str | Array | Sequence[str | float]) -> Column:
        return Column(header, or_missing(content) if isinstance(content, str) else content, "0.000", key)

    passive = "+".join(f"[@{key}]" for key in leaks)
    inlet = "IF(COUNT(t_inlet)=1,t_inlet_k,[@air])"
    wanted = [*[f"=IF([@listed]=1,[@total],{DASH})"] * len(STEADY), *["=[@total]"] * len(HARDEST)]
    return [
        heat("Own", "own", "N(load)"),
        *(
            heat(key.replace("_", " ").capitalize(), key, Array(or_missing(f"IF({used},{watts},0)")))
            for key, (used, watts) in leaks.items()
        ),
        heat("Liquid", "flow", f"flow_conductance*({inlet}-[@object])"),
        heat("Ramp", "ramp", [*[0] * len(STEADY), *each("capacity*{0}*{1}", trips["sign"], trips["rate"])]),
        heat("Margin", "margin", f"(with_margin-1)*([@own]+{passive}+[@flow]+[@ramp])"),
        heat("Leak, W/K", "leak", f"with_margin*(({passive})/([@around]-[@object])+flow_conductance)"),
        heat("Fixed", "fixed", f"with_margin*([@own]+flow_conductance*({inlet}-[@air]))"),
        heat("Steady", "steady", "[@fixed]+[@leak]*([@air]-[@object])"),
        heat("Total", "total", f'IF(input_problem="",[@steady]+with_margin*[@ramp],{DASH})'),
        heat("To solve for", "load", wanted),
    ]
