"""The sheet My modules: the user's own datasheets, each with a check in words."""

from workbooks.builders.layout import LABEL, Area, Array, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.module_selector import lists, reasons
from workbooks.builders.module_selector.blocks import NAME
from workbooks.builders.module_selector.lists import FIELDS, OWN_ROWS
from workbooks.builders.module_selector.words import CAUTION, either, is_caution, only_if, say

PROBLEMS = {
    f'AND(look_in="{lists.OWN}",own_count=0)': "My modules is empty. Fill it in, or change “Look in” on Job."
}
_LEFT_OUT = say(
    "Caution: {}, in row {} of My modules, is left out{}. Its Check says why.",
    lists.looked_up("first_left_out", "part"),
    "(own_top+first_left_out)",
    only_if("SUM(own_left_out)>1", ", with {} more", "(SUM(own_left_out)-1)"),
)
WORDS = either({"SUM(own_left_out)>0": _LEFT_OUT, is_caution("own_doubts"): "own_doubts"}, '"OK"')
"""An expression for the search's status, if nothing else is wrong."""

_REQUIRED = 4
_ANY_MODULE_CAN = '"part",0,299,300,0,,,,own_table'


def write(sheet: Sheet) -> Area:
    """Returns the cells to type in."""
    sheet.title(
        "My modules",
        "Copy a datasheet's first four ratings into a yellow row, and the module joins the ranking. The rest is "
        "optional: one stage, rated at 27 °C and good to 80 °C unless you say otherwise. A limit on size leaves "
        "out a part with no size. A part with a catalogue part's number takes its place. "
        "If its name turns red or amber, the last column says why.",
    )
    empty = [None] * OWN_ROWS
    checks = [sheet.guarded(f"=INDEX(own_verdicts,{row + 1})")[1:] for row in range(OWN_ROWS)]
    table = sheet.table(
        [
            Column("Part", empty, "@", "part", {**styles.INPUT, "align": "left"}),
            *(
                Column(f"{f.header}\n{f.low:g} to {f.high:g}", empty, key=f.key, style=styles.INPUT)
                for f in FIELDS
            ),
            Column(
                "Check",
                [f'=IF(COUNTA([@part]:[@{FIELDS[-1].key}])=0,"",{check})' for check in checks],
                key="check",
                style={**styles.ASIDE, "font_size": 9},
            ),
        ]
    )
    typed = table.body.columns(0, 1 + len(FIELDS))
    sheet.watch(typed)
    sheet.grid.fit_lines(table.body, 1.65 * OWN_ROWS)
    for field in FIELDS:
        rule = Input("", field.header, None, low=field.low, high=field.high).validation
        sheet.grid.worksheet.data_validation(*table[field.key].corners, rule)
    for row in range(OWN_ROWS):
        for marked in ("part", "check"):  # on a small screen the check is out of sight
            sheet.colour_status(table["check"].cell(row), table[marked].cell(row))
    sheet.name("own_checks", table["check"])
    sheet.name("my_modules", table["part"].through(table["couples"]))
    return typed


def judge(sheet: Sheet, typed: Area) -> None:
    """A row is unreadable if it is not listed for a job that any module can do. To save calls, only the first
    such row is asked why."""
    sheet.heading("Your own modules, judged")
    sheet.results(
        [
            Result("own_count", "Rows in use", '=SUMPRODUCT((own_names<>"")*1)'),
            Result("own_top", "Rows above the first", f"=ROW({typed.cell(0)})-1"),
            Result("first_left_out", "The first that is left out", "=IFERROR(MATCH(1,own_left_out,0),0)"),
        ]
    )
    record = sheet.take().columns(0, len(lists.RECORD))
    for column, key in enumerate(lists.RECORD):
        sheet.grid.write(record.cell(0, column), f"={lists.looked_up('first_left_out', key)}", styles.NUMBER)
    reasons.write(sheet, "left_out_why", "first_left_out>0", "TEU_RATING", f'"q_max",{record}')
    reasons.write(sheet, "own_doubts", "own_count>0", "TEU_PARTS", _ANY_MODULE_CAN)
    readable = Array(f'=IF(own_count>0,{lists.padded(f"TEU_PARTS({_ANY_MODULE_CAN})")},"")')
    listed = sheet.table(
        [
            Column("Readable", readable, key="part", style=NAME),
            Column("For look-up", Array(f"={lists.plain('[part]')}"), key="key", style=NAME),
            Column("Row", list(range(1, OWN_ROWS + 2)), key="row"),
        ]
    )
    missing = f"ISERROR(MATCH([@key],{listed['key'].rows(1, OWN_ROWS)},0))"
    table = sheet.table(
        [
            Column("For look-up", "=INDEX(own_names,[@row])", key="key", style=NAME),
            Column("Row", list(range(1, OWN_ROWS + 1)), key="row"),
            Column("Left out", f'=IF([@key]="",0,IF({missing},1,0))', key="left_out"),
            Column(
                "Check",
                [_verdict(typed.rows(row)) for row in range(OWN_ROWS)],
                key="words",
                style=LABEL,
                span=12,
            ),
        ]
    )
    sheet.name("own_verdicts", table["words"])
    sheet.name("own_left_out", table["left_out"])


def _verdict(typed: Area) -> str:
    doubt = f'FIND(" "&{lists.looked_up("[@row]", "part")}&": ",own_doubts)'
    # A portable copy reads all the rows or none, so there a sound row can be left out for another's fault.
    sound = f'OR(left_out_why="OK",{is_caution("left_out_why")})'
    return first_true(
        {
            f'OR(look_in="{lists.CATALOGUE}",COUNTA({typed})=0)': '""',
            '[@key]=""': '"Left out: a row above has this part number. Rename one."',
            f"COUNTA({typed.columns(1, _REQUIRED)})<{_REQUIRED}": '"Left out: fill in Imax, Vmax, Qmax and ΔTmax."',
            "[@row]=first_left_out": f'"Left out. "&IF({sound},own_doubts,left_out_why)',
            "[@left_out]=1": '"Left out: it cannot be read. Mend the first such row, and this one will say why."',
            f"ISNUMBER({doubt})": f'"{CAUTION}"&MID(own_doubts,{doubt},2000)',
        },
        '"OK"',
    )
