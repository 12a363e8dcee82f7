"""The first thing that is wrong with the inputs, in the sheets' own labels.

A cell's validation is not enough, since pasting gets past it.
"""

from collections.abc import Iterable, Sequence

from teu_xl.model.job.settings import AUTO
from workbooks.builders.layout import LABEL, Column, Input, Result, Sheet
from workbooks.builders.layout.watch import NO_ADD_IN
from workbooks.builders.module_selector import inputs, loads
from workbooks.builders.module_selector.blocks import result_or_dash
from workbooks.builders.module_selector.words import DASH
from workbooks.builders.parts import status

_REQUIRED = ("r_sink", "sun_absorptance")
_ZERO_IS_THE_DEFAULT = ("base_rate", "max_stages")
_SOURCES = ",".join(source.given for source in loads.LEAKS)
_CONTRADICTIONS = {
    f"NOT(OR(COUNT(load,flow,mass)>0,{_SOURCES}))": "Type the heat load on Select, or build it up on Details.",
    "N(t_coldest_k)>t_ambient_k": "“Minimum ambient” on Details is above “Nominal ambient” on Select.",
    "AND(COUNT(t_hottest)=1,N(t_hottest_k)<t_ambient_k)": "“Maximum ambient” is below “Nominal ambient”.",
    "AND(N(coldest_share)>0,COUNT(t_coldest)=0)": "Details: “Time at the minimum” needs a “Minimum ambient”.",
    "ROUND(N(coldest_share)+COUNT(t_hottest)*N(hottest_share),9)>1": (
        "“Time at the minimum” and “Time at the maximum” add up to more than 100%."
    ),
    'AND(drive<>"regulated",N(supply_voltage)=0)': (
        "With PWM or a thermostat as the “Drive”, the modules get the full “Supply voltage”. Type it on Select."
    ),
    "IF(N(module_count)*N(series)>0,MOD(module_count,series)>0,FALSE)": (
        "“Modules in series” must divide “Modules”, so that the strings are equal. Change either."
    ),
    "AND(N(module_count)>0,N(module_count)<=N(spares)*MAX(1,N(series)))": (
        "“Spare strings” on Details leaves no working string. Raise “Modules”, or lower “Modules in series”."
    ),
    "N(lowest_load)>N(load)": "“Lowest heat load” on Details is above “Heat load” on Select.",
    "AND(N(ramp)>0,N(mass)=0)": "Details: “Time allowed, or least rate” needs the “Mass of the object”.",
    "COUNT(capacity)=0": "Details: pick the object's “Material” from the list, or type its specific heat.",
    "COUNT(t_cycle)>COUNT(cycles)": "Details: a “Second setpoint” needs “Cycles or start-ups”.",
    "COUNT(t_cycle)>COUNT(cycle_share)": "Details: a “Second setpoint” needs “Time at the second setpoint”.",
    "COUNT(ageing_hours,t_ageing)=1": "Details: give both “Median life” and “Temperature of that life”, or neither.",
    "COUNT(cycling_mean,cycling_swing)=1": (
        "Details: give both “Mean cycles to failure” and “Swing of those cycles”, or neither."
    ),
    **{
        f"COUNT(INDEX({source.key}_heat,1))=0": (
            f"Details, “{source.heading}”: fill in all its cells, with a material from the list, or empty its sizes."
        )
        for source in loads.LEAKS
    },
    "COUNT(sun_heat)=0": "Details: “Sunshine on that box” needs a box. Fill in “An insulated box”.",
    f'AND(look_in="{inputs.OWN}",own_count=0)': "My modules is empty. Fill it in, or change “Look in” on Details.",
}


def write(sheet: Sheet) -> None:
    """Name `input_problem`. Each check has a row of its own, since Excel nests no more than 64 IFs."""
    required, optional = [inputs.T_COLD, inputs.T_AMBIENT], [*inputs.OPTIONAL_TEMPERATURES, loads.T_INLET]
    status.prepared_inputs(sheet, required, {'first_problem<>""': "=first_problem"}, optional)
    sheet.results(
        [Result("difference_unit", "Unit of a temperature difference", '=IF(shown_unit="°F","°F","K")')]
    )
    sheet.results([result_or_dash("teu_version_used", "Version of teu_xl", "TEU_VERSION()")])
    problems = {
        # Until the functions answer, there is nothing worth calculating.
        f'teu_version_used&""={DASH}': NO_ADD_IN,
        **_out_of_range("Select", [*inputs.ON_SELECT.values(), [inputs.SORT_BY]]),
        **_out_of_range("Details", [*inputs.ON_DETAILS.values(), *loads.GROUPS.values(), [loads.MARGIN]]),
        **_CONTRADICTIONS,
    }
    sheet.heading("Checks of the inputs")
    table = sheet.table(
        [
            Column("Fails", [f"=IFERROR(IF({when},1,0),1)" for when in problems], key="fails"),
            Column("Words", list(problems.values()), key="words", style={**LABEL, "indent": 1}, span=10),
        ]
    )
    first = sheet.note(f'=IFERROR(INDEX({table["words"]},MATCH(1,{table["fails"]},0)),"")')
    sheet.name("first_problem", first.cell(0))


def _out_of_range(sheet_name: str, groups: Iterable[Sequence[Input]]) -> dict[str, str]:
    """Return conditions and their words. Temperatures and typed-in materials are checked elsewhere."""
    problems = {}
    for field in (field for group in groups for field in group):
        name, place = field.name, f"{sheet_name}, “{field.label}”"
        if field in inputs.COUNTS:
            wrong = f"OR({name}<0,{name}>{inputs.MOST_MODULES},{name}<>INT({name}))"
            problems[f'IF(ISNUMBER({name}),{wrong},AND({name}<>"",{name}<>"{AUTO}"))'] = (
                f"{place}: type auto, or a whole number from 1 to {inputs.MOST_MODULES}."
            )
        elif field.choices and field.strict:
            picked = ",".join(f'{name}="{choice}"' for choice in field.choices)
            problems[f"NOT(OR({picked}))"] = f"{place}: pick one of {', '.join(map(str, field.choices))}."
        elif isinstance(field.low, int | float):
            least = 0 if name in _ZERO_IS_THE_DEFAULT else field.low
            wrong = f"OR({name}<{least},{name}>{field.high}{f',{name}<>INT({name})' * field.whole})"
            unread = "TRUE" if name in _REQUIRED else f"COUNTA({name})>0"
            problems[f"IF(ISNUMBER({name}),{wrong},{unread})"] = (
                f"{place}: type a plain {'whole ' * field.whole}number in the range shown beside it."
            )
    return problems
