"""One part over the whole job: the part that the user picked, or else the first of the list.

If no part fits, the nearest is judged in its place, so that a status can say what is wrong. Its results are not shown.
"""

from workbooks.builders.layout import LABEL, Array, Column, Result, Sheet, Table
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import cases, own_modules, settings
from workbooks.builders.module_selector.blocks import cells, result_or_dash, returned_table
from workbooks.builders.module_selector.words import DASH

MODULE = own_modules.module("judged_part", "own_row")
"""The part, as a function's `module`."""
IS_SHOWN = 'wanted_part<>""'
ARGUMENTS = f"{MODULE},job_cases,design_settings"
WIRING = {"count": "modules", "series": "in_series"}
"""The settings that fix the chosen part's count and wiring."""
RATINGS = {"i_max": "Imax, A", "v_max": "Vmax, V", "q_max": "Qmax, W", "dt_max": "ΔTmax, K"}

_OF_THE_VERDICT = (
    "fits",
    "limit",
    "limit_case",
    "nominal_fits",
    "shortfall",
    "r_sink_max",
    "suggested_series",
)
_RESULTS = (
    *("parallel", "current", "voltage", "power", "mean_power", "t_face", "i_share"),
    *("worst_current", "worst_voltage", "worst_power", "worst_t_face", "worst_i_share"),
    *("supply_voltage", "supply_current", "supply_power", "start_current"),
    *("life_years", "life_low_years", "median", "survival", "survival_low", "fit", "fit_high", "fit_random"),
    *("cause", "swing", "t_ageing", "cycling_life_years"),
)
_OF_EACH_CASE = (
    *(
        "name",
        "load",
        "setpoint",
        "ambient",
        "share",
        "current",
        "voltage",
        "power",
        "duty",
        "t_cold",
        "t_hot",
    ),
    *("worst_current", "worst_voltage", "worst_power", "worst_t_hot", "shortfall", "limit"),
)
_FACTS = ("maker", "stages", "width", "length", "height", "t_max")


def write(sheet: Sheet, listed: Table) -> Table:
    """Name each key of TEU_JOB as `judged_KEY` or `job_KEY`, and return how the part runs in each case."""
    _part(sheet, listed)
    sheet.heading("The settings, with that count and wiring")
    sheet.name("design_settings", settings.changed(sheet, [WIRING])[0])

    sheet.heading("That part over the whole job")
    keys = (*_OF_THE_VERDICT, *_RESULTS)
    table = sheet.table(
        [
            Column("Key", keys, key="key", style=LABEL),
            Column(
                "Value",
                Array(or_missing(f'IF(judged_part="",{DASH},TEU_JOB([key],{ARGUMENTS}))')),
                key="value",
            ),
            Column("As shown", Array(f"=IF({IS_SHOWN},[value],{DASH})"), key="shown"),
        ]
    )
    for row, key in enumerate(keys):
        prefix, column = ("judged", "value") if key in _OF_THE_VERDICT else ("job", "shown")
        sheet.name(f"{prefix}_{key}", table[column].cell(row))
    sheet.name("life_years", table["shown"].cell(keys.index("life_years")))

    sheet.heading("That part in each case")
    points = returned_table(
        sheet, _OF_EACH_CASE, cases.ROWS, 'judged_part<>""', f'TEU_JOB("cases",{ARGUMENTS})'
    )
    _ratings(sheet, points)
    return points


def _part(sheet: Sheet, listed: Table) -> None:
    sheet.heading("The chosen part")
    wanted = 'IF(input_problem<>"","",IF(picked_part="",best_part,picked_part))'
    sheet.results(
        [
            Result("picked_part", "Picked by the user", '=IFERROR(TRIM(chosen_part),"?")'),
            Result("wanted_part", "Picked, or first in the list", f"={wanted}"),
            Result("judged_part", "Judged", f"=IF({IS_SHOWN},wanted_part,nearest_part)"),
            Result("own_row", "Its row of My modules, or 0", f"={own_modules.row_of('judged_part')}"),
        ]
    )
    # The list has already found the count and the wiring of its first part.
    keys, asked = ("part", *WIRING), f"TEU_JOB([key],{MODULE},job_cases,job_settings)"
    used = [f"=IF(judged_part=best_part,{listed[key].cell(0)},[@asked])" for key in keys]
    table = sheet.table(
        [
            Column("Key", keys, key="key", style=LABEL),
            Column("Asked for", Array(or_missing(f'IF(judged_part=best_part,"",{asked})')), key="asked"),
            Column("Used", used, key="used"),
        ]
    )
    spelt, *wiring = cells(table["used"])
    for name, cell in zip(WIRING.values(), wiring, strict=True):
        sheet.name(name, cell)
    as_typed = f'OR(wanted_part="",own_row>0,{spelt}&""="",{spelt}&""={DASH})'
    sheet.results(
        [Result("shown_part", "As the catalogue writes it", f'=IF({as_typed},wanted_part,{spelt}&"")')]
    )


def _ratings(sheet: Sheet, points: Table) -> None:
    sheet.heading("Its ratings, with the hot side of the case that takes the most cooling current")
    on = Array(f'=IF({points["row"]}<=cases_on+1,{points["current"]},"")')
    currents = sheet.table([Column("Current while switched on, A", on, key="current")], cases.ROWS)["current"]
    design_row = f"MATCH(MAX({currents}),{currents},0)"
    hot_side = f"=IFERROR(INDEX({points['t_hot']},design_row)+0,highest_ambient)"
    sheet.results(
        [
            result_or_dash("design_row", "Row of that case", design_row, form="0"),
            Result("design_t_hot", "Its hot side", hot_side, "K"),
        ]
    )
    keys = (*RATINGS, *_FACTS)
    call = f"IF({IS_SHOWN},TEU_RATING([key],{MODULE},design_t_hot),{DASH})"
    table = sheet.table(
        [Column("Key", keys, key="key", style=LABEL), Column("Value", Array(or_missing(call)), key="value")]
    )
    for row, key in enumerate(keys):
        sheet.name(f"rated_{key}", table["value"].cell(row))
