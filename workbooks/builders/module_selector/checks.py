"""The first thing wrong with the inputs, in the sheets' own words. Pasting passes by a cell's validation."""

from collections.abc import Sequence

from workbooks.builders.layout import LABEL, Column, Input, Sheet
from workbooks.builders.module_selector import job, load, own_modules, select, supply
from workbooks.builders.parts import status

_REQUIRED = ("r_sink",)
_ZERO_IS_THE_DEFAULT = ("module_count", "base_rate")


def write(sheet: Sheet) -> None:
    """Names `input_problem`. Each check has a row, since Excel nests no more than 64 IFs."""
    required, optional = [select.T_COLD, select.T_AMBIENT], [*job.TEMPERATURES, load.T_INLET]
    status.prepared_inputs(sheet, required, {'first_problem<>""': "=first_problem"}, optional)
    sources = ",".join(source.given for source in load.LEAKS)
    problems = {
        **_of_ranges("Select", [*select.SIX_CELLS, *select.OPTIONS]),
        **_of_ranges("Job", job.INPUTS),
        **_of_ranges("Load", load.INPUTS),
        **_of_ranges("Supply", [supply.VOLTAGE]),
        f"NOT(OR(COUNT(load,flow,mass)>0,{sources}))": "Type the heat load on Select, or build it up on Load.",
        **job.PROBLEMS,
        **load.PROBLEMS,
        **own_modules.PROBLEMS,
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


def _of_ranges(sheet_name: str, inputs: Sequence[Input]) -> dict[str, str]:
    """Conditions and their words, for each input but the temperatures and the choices that may be typed."""
    problems = {}
    for field in inputs:
        name, place = field.name, f"{sheet_name}, “{field.label}”"
        if field.choices and field.strict:
            picked = ",".join(f'{name}="{choice}"' for choice in field.choices)
            problems[f"NOT(OR({picked}))"] = f"{place}: pick from the list."
        elif isinstance(field.low, int | float):
            least = 0 if name in _ZERO_IS_THE_DEFAULT else field.low
            wrong = f"OR({name}<{least},{name}>{field.high}{f',{name}<>INT({name})' * field.whole})"
            unread = "TRUE" if name in _REQUIRED else f"COUNTA({name})>0"
            problems[f"IF(ISNUMBER({name}),{wrong},{unread})"] = (
                f"{place}: type a plain {'whole ' * field.whole}number in the range shown beside it."
            )
    return problems
