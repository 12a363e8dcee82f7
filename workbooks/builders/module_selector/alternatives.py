"""The chosen part with one thing changed: its drive, its heat sink, the number of modules, or the spares."""

from collections.abc import Mapping
from typing import NamedTuple

from teu_xl.model.job.settings import AUTO
from workbooks.builders.layout import LABEL, Column, Sheet, Table
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import chosen, inputs, settings
from workbooks.builders.module_selector.words import DASH, digits, percent, say


class _Alternative(NamedTuple):
    label: str
    """An expression."""
    changes: Mapping[str, str]
    """Expressions for the settings that differ from the design's."""
    is_the_design: str = "FALSE"
    """The condition that nothing differs, which saves a call."""


SINKS = {"quarter_sink": 0.25, "half_sink": 0.5, "design": 1, "worse_sink": 1.5}
"""The rows that differ in their hot-side thermal resistance, and its ratio to the design's."""
_SUPPLY = f"IF(N(supply_voltage)>0,supply_voltage,{digits('job_supply_voltage', 'ROUNDUP')})"
_RIPPLE = "IF(N(ripple)>0,ripple,0.1)"
_HAS_SPARES = "N(spares)>0"
_FITS = "judged_fits=TRUE"


def _switched(drive: str, label: str) -> _Alternative:
    changes = {"drive": f'"{inputs.DRIVES[drive]}"', "ripple": '""', "supply": _SUPPLY}
    words = f'"{label}"&IFERROR({say(" on {} V", _SUPPLY)},"")'
    return _Alternative(words, changes, f'drive="{drive}"')


def _sink(factor: float) -> _Alternative:
    return _Alternative(say("Hot side at {} K/W", digits(f"{factor}*r_sink")), {"r_sink": f"{factor}*r_sink"})


_ALTERNATIVES = {
    "design": _Alternative('"As designed"', {}, "TRUE"),
    "regulated": _Alternative(
        '"Regulated current"', {"drive": '"dc"', "ripple": '""'}, 'AND(drive="regulated",N(ripple)=0)'
    ),
    "ripple": _Alternative(
        say("Regulated, with {} ripple", percent(_RIPPLE)),
        {"drive": '"dc"', "ripple": _RIPPLE},
        'AND(drive="regulated",N(ripple)>0)',
    ),
    "pwm": _switched("PWM", "Unfiltered PWM"),
    "thermostat": _switched("thermostat", "Thermostat"),
    **{row: _sink(factor) for row, factor in SINKS.items() if row != "design"},
    "more": _Alternative(
        f'IF({_FITS},"Twice the modules","With Modules on auto")',
        {"count": f'IF({_FITS},2*modules,"{AUTO}")'},
    ),
    "spares": _Alternative(
        f'IF({_HAS_SPARES},"Without spare strings","With a spare string")',
        {
            "count": f"modules+in_series*IF({_HAS_SPARES},-spares,1)",
            "spares": f"IF({_HAS_SPARES},0,1)",
        },
    ),
}
ROW = {key: row for row, key in enumerate(_ALTERNATIVES)}
# The keys that are compared, and the name of the design's own value.
_KEYS = {
    "fits": "judged_fits",
    "limit": "judged_limit",
    "count": "modules",
    **{key: f"job_{key}" for key in ("power", "mean_power", "t_face", "worst_power", "worst_t_face")},
    **{key: f"job_{key}" for key in ("life_low_years", "life_years")},
}


def write(sheet: Sheet) -> Table:
    """Return a row for each alternative, in the order of ROW."""
    sheet.heading("The settings of each alternative")
    _, *others = _ALTERNATIVES.values()
    tables = settings.changed(sheet, [{**chosen.WIRING, **each.changes} for each in others])
    sheet.heading("The alternatives")
    table = sheet.table(
        [
            Column(
                "Alternative",
                [or_missing(each.label) for each in _ALTERNATIVES.values()],
                key="label",
                style=LABEL,
            ),
            Column(
                "Is the design",
                [or_missing(each.is_the_design) for each in _ALTERNATIVES.values()],
                key="same",
            ),
            *(Column(key, None, key=key) for key in _KEYS),
        ]
    )
    results = table.body.columns(2, len(_KEYS))
    design, keys = results.rows(0), results.rows(-1).absolute
    for column, name in enumerate(_KEYS.values()):
        sheet.grid.write(design.cell(0, column), f"=IF({chosen.IS_SHOWN},{name},{DASH})", {})
    for row, cells in enumerate(tables, 1):
        call = f"TEU_JOB({keys},{chosen.MODULE},job_cases,{cells.absolute})"
        formula = or_missing(f'IF(OR([@same],shown_part=""),{design.absolute},{call})')
        sheet.grid.write_array(results.rows(row), table.resolve(formula, row), [[{}] * len(_KEYS)])
    return table
