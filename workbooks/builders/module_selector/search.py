"""The parts that fit the job, from one call of TEU_JOB_PARTS."""

from workbooks.builders.layout import FIGURE, RATE, Column, Result, Sheet, Table
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import inputs, own_modules
from workbooks.builders.module_selector.blocks import (
    NAME,
    PLAIN,
    cells,
    copied,
    each,
    in_unit,
    returned_table,
)
from workbooks.builders.module_selector.words import by_code
from workbooks.builders.parts.temperatures import shown

PLACES = 12
ARGUMENTS = "job_cases,job_settings,own_table"
_KEYS = (
    *("part", "maker", "stages", "width", "length", "height", "count", "series"),
    *("current", "voltage", "power", "worst_current", "worst_voltage", "worst_power"),
    *("life_low_years", "life_years"),
)
# The columns of the named range Parts after its fifth. The first five of these are those of release 0.2.
_IN_PARTS = {
    "stages": "Stages",
    "current": "Current, A",
    "voltage": "Voltage, V",
    "power": "Power, W",
    "life_years": "B10 life, years",
    "life_low_years": "Low estimate, years",
    "worst_current": "Worst-case current, A",
    "worst_voltage": "Worst-case voltage, V",
    "worst_power": "Worst-case power, W",
    "count": "Modules",
    "series": "In series",
}
# The columns of the named range Ranking after the part, with their formats.
_AT_NOMINAL_AMBIENT = {
    "current": ("Current, A", FIGURE),
    "voltage": ("Voltage, V", FIGURE),
    "power": ("Power, W", FIGURE),
    "t_hot": (in_unit("Hot side"), "0.0"),
    "cop": ("COP", PLAIN),
    "lambda": ("Failure rate λ, 1/h", RATE),
    "mttf": ("Mean time to failure, h", RATE),
}


def size_in_words(width: object, length: object, height: object) -> str:
    sides = f'ROUND({width},2)&" × "&ROUND({length},2)&IF(COUNT({height})=1," × "&ROUND({height},2),"")'
    return f'IF(COUNT({width},{length})=2,{sides},"")'


def write(sheet: Sheet) -> Table:
    """Return the first places of the list, which are also the named range Parts."""
    sheet.heading("The parts that fit")
    order = by_code("sort_by", {choice: f'"{key}"' for choice, key in inputs.ORDERS.items()})
    sheet.results([Result("sort_key", "Sorted by", f"={order}")])
    call = f"TEU_JOB_PARTS({{keys}},{ARGUMENTS},sort_key)"
    found = returned_table(sheet, _KEYS, PLACES + 1, 'input_problem=""', call)
    first = {key: found[key].rows(0, PLACES) for key in _KEYS}
    nearest = f'IF(AND(input_problem="",parts_found=0),TEU_JOB_PARTS("nearest",{ARGUMENTS})&"","")'
    sheet.results(
        [
            Result(
                "parts_found", "Parts that fit, counted to one past the places", f"=COUNT({found['count']})"
            ),
            Result(
                "nearest_part",
                "If none fits, the nearest",
                f'=IF(TRIM(picked_part)="",IFERROR({nearest},""),"")',
            ),
        ]
    )
    sheet.heading("The first of them")
    table = sheet.table(
        [
            Column("No.", [f'=IF([@part]="","",{place + 1})' for place in range(PLACES)], key="place"),
            Column("Part", copied(first["part"], '{0}&""'), key="part", style=NAME),
            Column("", [None] * PLACES),
            Column("Maker", copied(first["maker"]), key="maker", style=NAME),
            Column(
                "Size, mm",
                each(size_in_words("{0}", "{1}", "{2}"), first["width"], first["length"], first["height"]),
                key="size",
                style=NAME,
            ),
            *(Column(header, copied(first[key]), key=key) for key, header in _IN_PARTS.items()),
        ]
    )
    sheet.name("Parts", table.header.through(table.body))
    sheet.name("best_part", table["part"].cell(0))
    return table


def write_ranking(sheet: Sheet, listed: Table) -> None:
    """Name `Ranking` and `held_KEY`, which earlier releases offered to formulas and scripts."""
    sheet.heading("The listed parts and then the chosen one, on a regulated current at the nominal ambient")
    keys = list(_AT_NOMINAL_AMBIENT)
    names, counts = [*cells(listed["part"]), "shown_part"], [*cells(listed["count"]), "modules"]
    table = sheet.table(
        [
            Column("No.", [*each("{0}", listed["place"]), None]),
            Column("Part", [f"={name}" for name in names], key="part", style=NAME),
            *(Column(header, None, form, key) for key, (header, form) in _AT_NOMINAL_AMBIENT.items()),
            Column("Row of My modules", f"={own_modules.row_of('[@part]')}", key="own"),
            Column("Modules", [f"={count}" for count in counts], key="count"),
            *(Column(key, None, key=f"in_kelvin_{key}") for key in keys),
        ]
    )
    returned = table[f"in_kelvin_{keys[0]}"].columns(0, len(keys))
    module = own_modules.module("[@part]", "[@own]")
    job = "nominal_load,t_cold_k,t_ambient_k,r_sink,[@count],r_cold,base_rate"
    call = f'IF([@part]="","",TEU_HOLD({returned.rows(-1).absolute},{module},{job}))'
    for row in range(returned.height):
        sheet.grid.write_array(returned.rows(row), table.resolve(or_missing(call), row), [[{}] * len(keys)])
    for key, (_, form) in _AT_NOMINAL_AMBIENT.items():
        source = table[f"in_kelvin_{key}"].absolute
        value = f"IFERROR({shown(source)},{source})" if key == "t_hot" else source
        sheet.grid.write_array(table[key], f"={value}", [[{"num_format": form}]] * returned.height)
        sheet.name(f"held_{key}", table[key].cell(PLACES))
    sheet.name("Ranking", table.header.columns(0, 2 + len(keys)).rows(0, 1 + PLACES))
