"""The catalogue, joined with the user's own modules for looking a part up."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.catalogue import GRADES, parts
from workbooks.builders.layout import LABEL, Area, Array, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import constant, or_missing
from workbooks.builders.module_selector.blocks import NAME, titled
from workbooks.builders.module_selector.words import either

BOTH, CATALOGUE, OWN = SOURCES = ("Both", "Catalogue", "My modules")
OWN_ROWS = 30
CHOSEN = "IF(chosen_is_own,chosen_module,shown_part)"
"""The chosen part, as a function's `module`."""
_FACTS = ("maker", "stages", "width", "length", "height")
CATALOGUE_AGE = (
    "Most of the catalogue's datasheets are ten years old or more. "
    "Check that a part is still sold, and check it against today's datasheet, before you order it."
)


class _Field(NamedTuple):
    key: str
    header: str
    low: float
    high: float
    number_format: str
    celsius: bool = False


FIELDS = (
    _Field("i_max", "Imax, A", 0.01, 200, "0.0"),
    _Field("v_max", "Vmax, V", 0.01, 200, "0.00"),
    _Field("q_max", "Qmax, W", 0.01, 2000, "0.0"),
    _Field("dt_max", "ΔTmax, K", 20, 150, "0.0"),
    _Field("t_rated", "Rated hot side, °C", -50, 125, "0", celsius=True),
    _Field("couples", "Couples", 1, 5000, "0"),
    _Field("stages", "Stages", 1, 6, "0"),
    _Field("r_ac", "AC resistance, Ω", 0.001, 100, "0.00"),
    _Field("t_max", "Hottest allowed, °C", 30, 250, "0", celsius=True),
    _Field("width", "Width, mm", 0.1, 500, "0.0"),
    _Field("length", "Length, mm", 0.1, 500, "0.0"),
    _Field("height", "Height, mm", 0.1, 100, "0.0"),
)
COLUMNS = ("part", *(field.key for field in FIELDS), "maker")
RECORD = COLUMNS[1 : COLUMNS.index("t_max") + 1]
"""The row that a function takes as `module`."""
WIDTHS = [30, *[12] * len(FIELDS)]


def plain(part: object) -> str:
    """An expression for a part's number with no grade, spaces, hyphens or MATCH wildcards."""
    key = f"UPPER({part})"
    grades = [(f" {grade}", "") for grade in GRADES]
    for old, new in (*grades, (" ", ""), ("-", ""), ("*", "×"), ("?", "¿"), ("~", "≈")):
        key = f'SUBSTITUTE({key},"{old}","{new}")'
    return key


def padded(call: str) -> str:
    """For a column of a table that has [row]: IF stretches a shorter list with #N/A, which IFERROR can reach."""
    return f'IFERROR(IF([row],{call}),"")'


def looked_up(row: object, column: str) -> str:
    return f"INDEX(searched_modules,{row}+1,{COLUMNS.index(column) + 1})"


def catalogue(sheet: Sheet) -> Area:
    sheet.title("Catalogue", f"The parts that are built in. {CATALOGUE_AGE}")
    listed = list(parts().values())

    def column(field: _Field) -> Column:
        values = [(part._asdict() | part.sheet._asdict())[field.key] for part in listed]
        cells = [
            None if math.isnan(value) else round(value - ZERO_CELSIUS * field.celsius, 6) for value in values
        ]
        return Column(field.header, cells, field.number_format)

    grades = [", ".join(part.grades) or None for part in listed]
    table = sheet.table(
        [
            Column("Part", [part.name for part in listed], style=LABEL),
            *map(column, FIELDS),
            Column("Maker", [part.maker for part in listed], style=styles.ASIDE),
            Column("Hotter grades", grades, style=styles.ASIDE),
        ]
    )
    sheet.grid.worksheet.freeze_panes(table.header.bottom, 0)
    sheet.grid.worksheet.repeat_rows(table.header.top - 1)
    return table.body.columns(0, len(COLUMNS))


def searched(sheet: Sheet, own: Area, listed: Area) -> None:
    """Both lists as one range, in kelvin, with empty rows for what is not to be searched."""
    named = _own_names(sheet, own)
    sheet.heading("The modules searched, your own first, under the headers that the functions read")
    columns = [Column(key, None, style=NAME) for key in COLUMNS]
    table = sheet.table(
        [*columns, Column("For look-up", None, key="key", style=NAME)], own.height + listed.height
    )
    mine, theirs = table.body.rows(0, own.height), table.body.rows(own.height, listed.height)

    def fill(area: Area, formula: str) -> None:
        sheet.grid.write_array(area, formula, [[NAME]] * area.height)

    for row in range(own.height):
        name, typed, key = mine.cell(row), named["part"].cell(row), named["key"].cell(row)
        unused = f'OR(look_in="{CATALOGUE}",{typed}="",MATCH({key},{named["key"]},0)<={row})'
        sheet.grid.write(name, f'=IFERROR(IF({unused},"",{typed}),"")', NAME)
        for column, field in enumerate(FIELDS, 1):
            cell = own.cell(row, column)
            value = f"IF(ISNUMBER({cell}),{cell}{f'+{ZERO_CELSIUS}' * field.celsius},TRIM({cell}))"
            sheet.grid.write(mine.cell(row, column), f'=IF({name.relative}="","",IFERROR({value},"?"))', NAME)
        sheet.grid.write(mine.cell(row, len(COLUMNS) - 1), f'=IF({name.relative}="","","{OWN}")', NAME)
        sheet.grid.write(table["key"].cell(row), f"={plain(name.relative)}", NAME)
    keys = table["key"].rows(own.height, listed.height)
    fill(keys, f"={plain(listed.columns(0))}")
    for row in range(listed.height):
        unused = f'OR(look_in="{OWN}",ISNUMBER(MATCH({keys.cell(row).relative},own_names,0)))'
        sheet.grid.write(theirs.cell(row), f'=IF({unused},"",{listed.cell(row)})', NAME)
    for column, celsius in enumerate([*(field.celsius for field in FIELDS), False], 1):
        source = listed.columns(column)
        value = f"{source}{f'+{ZERO_CELSIUS}' * celsius}"
        fill(theirs.columns(column), f'=IF({theirs.columns(0)}="","",IF({source}="","",{value}))')
    sheet.name("searched_modules", table.header.through(table.body).columns(0, len(COLUMNS)))
    sheet.name("searched_names", table["key"])
    sheet.name("searched_ratings", table.body.columns(1, len(RECORD)))
    sheet.name("own_names", table["key"].rows(0, own.height))
    sheet.name("own_table", table.header.through(mine).columns(0, len(COLUMNS) - 1))


def _own_names(sheet: Sheet, own: Area) -> Table:
    sheet.heading("The names of your own modules")
    names = []
    for row in range(own.height):
        typed, unnamed = f"TRIM({own.cell(row)})", f'"My module {row + 1}"'
        names.append(f'=IF(COUNTA({own.rows(row)})=0,"",IFERROR(IF({typed}="",{unnamed},{typed}),{unnamed}))')
    key = Column("For look-up", f"={plain('[@part]')}", key="key", style=NAME)
    return sheet.table([Column("Part", names, key="part", style=NAME), key])


def described(sheet: Sheet, names: Sequence[str]) -> Table:
    """The parts of these names, each with its RECORD, maker and size.

    A catalogue part's facts come from the add-in, whose catalogue may be newer than this book's.
    """

    def listed(key: str) -> str:
        return f'IFERROR({looked_up("[@row]", key)},"")'

    def fact(key: str) -> str:
        return f"IF([@own],{listed(key)},[@told_{key}])"

    graded = {
        f'AND(NOT([@own]),RIGHT(UPPER([@asked]),{len(grade) + 1})=" {grade}")': grade for grade in GRADES
    }
    grade = either({when: f'" {grade}"' for when, grade in graded.items()}, '""')
    record = {key: listed(key) for key in RECORD}
    record["t_max"] = either({when: f"{GRADES[grade]:g}" for when, grade in graded.items()}, record["t_max"])
    headers = {field.key: field.header.replace("°C", "K") for field in FIELDS}
    row = f'MATCH(IF([@asked]="",NA(),{plain("[@asked]")}),searched_names,0)'
    told = Array(f'=IFERROR(TEU_RATING({constant(_FACTS, ",")},[part]),"")')
    sides = """=IF([@width]="","",[@width]&" × "&[@length]&IF([@height]="",""," × "&[@height]))"""
    return sheet.table(
        [
            Column("Asked for", names, key="asked", style=NAME),
            Column("Row", or_missing(row), key="row"),
            Column("Your own", f"=IF(COUNT([@row])=1,[@row]<={OWN_ROWS},FALSE)", key="own"),
            Column(
                "Part", f'=IF({listed("part")}="",[@asked],{listed("part")}&{grade})', key="part", style=NAME
            ),
            *(Column(headers[key], f"={value}", key=key) for key, value in record.items()),
            *(Column(titled(key), None if key != _FACTS[0] else told, key=f"told_{key}") for key in _FACTS),
            *(Column(headers[key], f"={fact(key)}", key=key) for key in ("width", "length", "height")),
            Column("Maker", f'={fact("maker")}&""', key="maker", style=NAME),
            Column("Stages", f"=IFERROR(MAX(1,{fact('stages')}+0),1)", key="stage_count"),
            Column("Size, mm", sides, key="sides", style=NAME),
        ]
    )


def module(parts: Table, row: int) -> str:
    """A function's `module`, on the same sheet. By name a part needs no fit, which a portable copy cannot make."""
    own, first, last, part = (parts[key].cell(row).relative for key in ("own", RECORD[0], RECORD[-1], "part"))
    return f"IF({own},{first}:{last},{part})"
