"""The sheet My modules: the user's own datasheets, each with a check in words."""

from teu_xl.model.equations import ZERO_CELSIUS
from workbooks.builders.layout import LABEL, Area, Array, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import first_true, reworded
from workbooks.builders.module_selector import inputs
from workbooks.builders.module_selector.blocks import NAME, Line, lines
from workbooks.builders.module_selector.catalogue import FIELD_WIDTHS, FIELDS, Field
from workbooks.builders.module_selector.words import LABELS, either, is_failure, only_if, say
from workbooks.builders.parts import status

ROWS = 30
WIDTHS = [30, *FIELD_WIDTHS, 70]
_REQUIRED = 4
_DATASHEET = [field.key for field in FIELDS].index("t_max") + 1
"""The number of fields in the row that a function takes as `module`."""
# A temperature that is too high to be in °C is in kelvin already, as in a row from TEU_SPEC.
_KELVIN_ABOVE = {"t_rated": 150, "t_max": 250}


def row_of(part: object) -> str:
    """Return an expression for the row of My modules that has this part number, or 0."""
    # MATCH would take a * or a ? in the name as a wildcard.
    return f"SUMPRODUCT((own_names={part})*own_rows)"


def module(part: object, row: object) -> str:
    """Return a function's `module`: the datasheet in that row of My modules, or else the part number."""
    return f"IF({row}>0,INDEX(own_datasheets,{row},0),{part})"


def write(sheet: Sheet) -> Area:
    """Return the cells to type in."""
    sheet.title(
        "My modules",
        "Copy a datasheet's first four ratings into a yellow row, or paste a row from the designer as values, and "
        "the module joins the list. The rest is optional: one stage, rated at 27 °C and good to 80 °C unless you say "
        "otherwise. A limit on size leaves out a part with no size. A part with a catalogue part's number takes its "
        "place. If its name turns red or amber, the last column says why.",
    )
    empty = [None] * ROWS
    checks = [sheet.guarded(f"=INDEX(own_verdicts,{row + 1})")[1:] for row in range(ROWS)]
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
    sheet.grid.fit_lines(table.body, 1.65 * ROWS)
    for field in FIELDS:
        rule = Input("", field.header, None, low=field.low, high=field.high).validation
        sheet.grid.worksheet.data_validation(*table[field.key].corners, rule)
    for row in range(ROWS):
        for marked in ("part", "check"):  # On a small screen the check is out of sight.
            sheet.colour_status(table["check"].cell(row), table[marked].cell(row))
    sheet.name("own_checks", table["check"])
    sheet.name("my_modules", table["part"].through(table["couples"]))
    return typed


def prepare(sheet: Sheet, typed: Area) -> None:
    """Check each row. Name the sound ones `own_table`, as a `catalogue`, and the words on the rest `own_words`."""
    sheet.heading("My modules, checked")
    repeated = "SUMPRODUCT(([part]=[@part])*([row]<[@row]))>0"
    table = sheet.table(
        [
            Column("part", [_name(typed, row) for row in range(ROWS)], key="part", style=NAME),
            *(Column(f.key, _in_kelvin(f, typed.columns(at)), key=f.key) for at, f in enumerate(FIELDS, 1)),
            Column("maker", [inputs.OWN] * ROWS, key="maker"),
            Column("Row", list(range(1, ROWS + 1)), key="row"),
            Column(
                "Row, if the first of its name", f'=IF([@part]="",0,IF({repeated},0,[@row]))', key="first"
            ),
            Column("Left out", f'=IF([@part]="",0,IF({is_failure("[@check]")},1,0))', key="left_out"),
            Column("Check", [_verdict(typed.rows(row)) for row in range(ROWS)], key="check", style=LABEL),
        ]
    )
    rows = table["part"].through(table["maker"])
    sheet.name("own_names", table["part"])
    sheet.name("own_rows", table["first"])
    sheet.name("own_datasheets", rows.columns(1, _DATASHEET))
    sheet.name("own_sizes", table["width"].through(table["height"]))
    sheet.name("own_verdicts", table["check"])

    sheet.heading("My modules, as the functions take them")
    sound = Array(f'=IF(own_count=0,"",IF(({table["part"]}<>"")*({table["left_out"]}=0),{rows},""))')
    keys = ("part", *(field.key for field in FIELDS), "maker")
    passed = sheet.table([Column(key, sound if key == "part" else None) for key in keys], ROWS)
    sheet.name("own_table", passed.header.through(passed.body))
    sheet.results(
        [
            Result("own_count", "Rows in use", '=SUMPRODUCT((own_names<>"")*1)'),
            Result("own_left_out", "Rows left out", f"=SUM({table['left_out']})"),
        ]
    )
    first = f"MATCH(1,{table['left_out']},0)"
    left_out = say(
        "Caution: {}, in row {} of My modules, is left out{}. Its Check says why.",
        f"INDEX(own_names,{first})",
        f"(ROW({typed.cell(0)})-1+{first})",
        only_if("own_left_out>1", ", with {} more", "(own_left_out-1)"),
    )
    lines(sheet, [Line("Status", either({"own_left_out>0": left_out}, '"OK"'), "own_words")])


def _name(typed: Area, row: int) -> str:
    unused = f'OR(look_in="{inputs.CATALOGUE}",COUNTA({typed.rows(row)})=0)'
    name, unnamed = f"TRIM({typed.cell(row)})", f'"My module {row + 1}"'
    return f'=IFERROR(IF({unused},"",IF({name}="",{unnamed},{name})),{unnamed})'


def _in_kelvin(field: Field, typed: Area) -> Array:
    value = str(typed)
    if field.celsius:
        value = f"IFERROR({typed}+IF({typed}+0>{_KELVIN_ABOVE[field.key]},0,{ZERO_CELSIUS}),{typed})"
    return Array(f'=IF(own_count=0,"",IFERROR(IF({typed}="","",{value}),"?"))')


def _verdict(typed: Area) -> str:
    ratings, sizes = typed.columns(1, _REQUIRED), typed.columns(1 + _DATASHEET, len(FIELDS) - _DATASHEET)
    bad_size = f'SUMPRODUCT(([@width]:[@height]<>"")*1)>COUNTIF({sizes},">0")'
    return first_true(
        {
            '[@part]=""': '""',
            "[@first]=0": '"Left out: a row above has this part number. Rename one."',
            f"COUNTA({ratings})<{_REQUIRED}": '"Left out: fill in Imax, Vmax, Qmax and ΔTmax."',
            bad_size: '"Left out: type each size as a number above 0."',
        },
        reworded(status.explained("TEU_RATING", '"q_max",[@i_max]:[@t_max]'), LABELS),
    )
