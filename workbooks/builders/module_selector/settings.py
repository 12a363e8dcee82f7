"""The tables of settings that the functions are given."""

from collections.abc import Mapping, Sequence

from teu_xl.model.job.settings import AUTO, Settings
from workbooks.builders.layout import LABEL, Area, Array, Column, Sheet
from workbooks.builders.module_selector import inputs
from workbooks.builders.module_selector.words import by_code


def _if_given(name: str, value: str = "") -> str:
    return f'IF(COUNT({name})=1,{value or name},"")'


def _unless_zero(name: str) -> str:
    return f'IF(N({name})>0,{name},"")'


def _code(name: str, choices: Mapping[str, str]) -> str:
    return by_code(name, {choice: f'"{code}"' for choice, code in choices.items()}, '""')


_AUTO = f'"{AUTO}"'
_SETTINGS = {
    "r_sink": "r_sink",
    "r_cold": "N(r_cold)",
    "count": f"IF(module_count={_AUTO},{_AUTO},MAX(1,N(module_count)))",
    "supply": _unless_zero("supply_voltage"),
    # With a count that the user gave, an empty cell leaves the supply across each module.
    "series": f"IF(N(series)>0,series,IF(OR(series={_AUTO},AND(module_count={_AUTO},N(supply_voltage)>0)),{_AUTO},1))",
    "drive": _code("drive", inputs.DRIVES),
    "ripple": 'IF(AND(drive="regulated",N(ripple)>0),ripple,"")',
    "switches_per_day": _if_given("switches_per_day"),
    "control": _code("control", inputs.CONTROLS),
    "tolerance": f"IF(COUNT(tolerance)=1,tolerance,{Settings.tolerance})",
    "spares": "N(spares)",
    "cycles_per_day": "N(cycles)",
    "service_years": f"IF(N(service_years)>0,service_years,{Settings.service_years:g})",
    "lambda0": _unless_zero("base_rate"),
    **{
        name: _unless_zero(name)
        for name in ("max_current", "max_voltage", "max_width", "max_height", "max_stages")
    },
    "max_length": f"IF(N(max_length)>0,max_length,{_unless_zero('max_width')})",
    "ageing_median": _if_given("ageing_hours"),
    "ageing_temperature": _if_given("t_ageing", "t_ageing_k"),
    **{name: _if_given(name) for name in ("ageing_energy", "ageing_shape")},
    **{f"cycling_{name}": _if_given(f"cycling_{name}") for name in ("mean", "swing", "exponent", "shape")},
    "built_in": f'IF(look_in="{inputs.OWN}","no","yes")',
}


def write(sheet: Sheet) -> None:
    """Name `job_settings`, and the values that sentences quote as `set_NAME`."""
    sheet.heading("The settings, as the functions take them")
    table = sheet.table(
        [
            Column("Setting", list(_SETTINGS), key="name", style=LABEL),
            Column("Value", [f'=IFERROR({value},"")' for value in _SETTINGS.values()], key="value"),
        ]
    )
    sheet.name("job_settings", table.body)
    sheet.name("setting_values", table["value"])
    for name in ("count", "series", "tolerance", "service_years", "max_length"):
        sheet.name(f"set_{name}", table["value"].cell(list(_SETTINGS).index(name)))


def changed(sheet: Sheet, variants: Sequence[Mapping[str, str]]) -> list[Area]:
    """Write copies of the settings side by side, each with some values replaced, and return their cells."""
    columns = []
    for number, changes in enumerate(variants):
        values = "setting_values"
        for name, value in changes.items():
            values = f'IF([name{number}]="{name}",{value},{values})'
        columns += [
            Column("Setting", list(_SETTINGS), key=f"name{number}", style=LABEL),
            Column("Value", Array(f'=IF(judged_part="","",IFERROR({values},"?"))')),
        ]
    table = sheet.table(columns)
    return [table.body.columns(2 * number, 2) for number in range(len(variants))]
