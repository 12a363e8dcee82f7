"""A module's life over the whole job: every air and temperature for its share of the time, and the cycles."""

from collections.abc import Sequence

from workbooks.builders.layout import LABEL, RATE, Area, Array, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector.blocks import PLAIN, local, number_format, titled
from workbooks.builders.module_selector.cases import HARDEST, LABELS, STEADY, Case
from workbooks.builders.module_selector.words import DASH

_FIRST_POINT = 2
_DRAWN = ("current", "voltage", "power")


def life_call(what: str, rate: object, face: object, swing: object, hours: object = "") -> str:
    return f"TEU_LIFE({what},{rate},{face},{hours},daily_cycles,{swing},modules,ageing_data,cycling_data)"


def point(key: str, case: Case = Case.USUAL) -> str:
    """The key of the column that holds that quantity in that case."""
    return f"{key}_{case.name}"


def makers_data(sheet: Sheet) -> None:
    sheet.heading("The maker's life data: hours and K, then cycles and K")
    row = sheet.take().columns(0, 4)
    for column, name in enumerate(("ageing_hours", "t_ageing_k", "cycling_mean", "cycling_swing")):
        sheet.grid.write(row.cell(0, column), f'=IF(ISNUMBER({name}),{name},"")', styles.NUMBER)
    sheet.name("ageing_data", row.columns(0, 2))
    sheet.name("cycling_data", row.columns(2, 2))


def write(
    sheet: Sheet, cases: Table, rows: Sequence[tuple[str, str]], first: Column, usual_keys: Sequence[str]
) -> Table:
    """`rows` holds each row's module and sink. The table has each `point`, and the columns of `_whole_job`."""
    wanted = [
        *((key, case) for key in ("t_face", "lambda") for case in STEADY),
        *((key, case) for key in ("t_face", "t_hot", *_DRAWN) for case in HARDEST),
        *((key, Case.USUAL) for key in dict.fromkeys(("t_hot", *usual_keys))),
    ]
    asked, shares = _questions(sheet, cases, wanted)
    points = [Column(titled(key), None, number_format(key), point(key, case)) for key, case in wanted]
    switched_off = Column("Face when off, K", "=ageing_air", PLAIN, "off")
    table = sheet.table([first, switched_off, *points, *_whole_job(cases, shares)], len(rows))
    keys, *case = (local(asked.rows(row)) for row in range(asked.height))
    looks = [[column.style_at(0) for column in points]]
    for row, (module, sink) in enumerate(rows):
        call = f"TEU_HOLD({keys},{module},{','.join(case)},{sink},modules,r_cold,base_rate)"
        answers = table.body.rows(row).columns(_FIRST_POINT, len(points))
        sheet.grid.write_array(answers, table.resolve(f'=IFERROR({call},"")', row), looks)
    return table


def _whole_job(cases: Table, shares: Area) -> list[Column]:
    def cell(key: str, case: Case) -> str:
        return f"[@{point(key, case)}]"

    def span(key: str, among: Sequence[Case]) -> str:
        return f"{cell(key, among[0])}:{cell(key, among[-1])}"

    def most(key: str) -> str:
        return or_missing(f"MAX({','.join(f'ABS({cell(key, case)})' for case in HARDEST)})")

    def rise(case: Case) -> str:
        return f"({cell('t_hot', case)}-{case.name.lower()}_air)"

    rates, listed = span("lambda", STEADY), cases["listed"].rows(0, len(STEADY))
    solved = (
        f"COUNT({span('t_face', STEADY)},{rates},{span('t_face', HARDEST)})=2*SUM({listed})+{len(HARDEST)}"
    )
    ageing = f"TEU_AGEING_T([@off]:{cell('t_face', STEADY[-1])},{shares})"
    cycled = f"MAX(ABS(t_cycle_k-t_cold_k),ABS({rise(Case.COOLING)}-{rise(Case.HEATING)}))"
    switched = f"MAX(ABS(t_ambient_k-t_cold_k),ABS({rise(Case.USUAL)}))"
    life = life_call('"life_years"', "[rate]", "[face]", "[swing]")
    return [
        *(Column(f"Most {key}", most(key), PLAIN, f"most_{key}") for key in _DRAWN),
        Column("Hottest face, K", most("t_face"), PLAIN, "hottest"),
        Column("One face that ages as much, K", or_missing(f"IF({solved},{ageing},{DASH})"), PLAIN, "face"),
        Column("Swing, K", or_missing(f"IF(COUNT(t_cycle)=1,{cycled},{switched})"), PLAIN, "swing"),
        Column(
            "Mean λ, 1/h", or_missing(f"SUMPRODUCT({rates},{shares.columns(1, len(STEADY))})"), RATE, "rate"
        ),
        Column("Life, years", Array(or_missing(life)), PLAIN, "life"),
    ]


def _questions(sheet: Sheet, cases: Table, wanted: Sequence[tuple[str, Case]]) -> tuple[Area, Area]:
    """Rows of keys, loads and temperatures, which pair up in one call; and the faces' shares of the time."""
    copied = {"Load, W": "load", "Object, K": "object", "Air, K": "air", "Share of the time": "share"}
    rows = {
        "Case": [LABELS[case] for _, case in wanted],
        "Key": [key for key, _ in wanted],
        **{label: [f"={cases[key].cell(case)}" for _, case in wanted] for label, key in copied.items()},
    }
    block = sheet.take(len(rows))
    number = {**styles.NUMBER, "num_format": PLAIN, "shrink": True}
    for row, (label, contents) in enumerate(rows.items()):
        sheet.grid.write(block.cell(row), label, LABEL)
        for place, content in enumerate(contents, _FIRST_POINT):
            sheet.grid.write(block.cell(row, place), content, number)
    shares = block.rows(len(rows) - 1).columns(1, 1 + len(STEADY))
    sheet.grid.write(shares.cell(0), or_missing("1-share_on"), number)
    return block.rows(1, len(rows) - 2).columns(_FIRST_POINT, len(wanted)), shares
