"""The Specification sheet: one printed page that a module maker can quote from."""

from collections.abc import Sequence
from typing import NamedTuple

from teu_xl.functions.specification import NEAREST_PARTS
from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.custom import DEFAULT_GAP, MOST_CONTACT_COST
from workbooks.builders.designer import contacts, inputs, life
from workbooks.builders.designer.sheets import caption
from workbooks.builders.layout import FIGURE, LABEL, RATE, Area, Array, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import MISSING, constant, first_true, or_missing
from workbooks.builders.layout.watch import NOT_CURRENT
from workbooks.builders.parts import status

# The row for My modules needs 13 separate cells. The tables above it merge them three at a time.
WIDTHS = [37, 8, 8, 8, 8, 9, 8, 7, 10, 9, 8, 8, 8]
_SPAN = 3

_INPUTS = (
    Input("spec_sheet", "Take the design from the sheet", "Design", choices=["Design", "Limits"]),
    Input("spec_stages", "Stages", 1, choices=[1, 2]),
    Input(
        "spec_leg_length", "Leg length", None, "mm", 0.1, 20, hint="empty for the length on the Design sheet"
    ),
    Input(
        "spec_gap", "Gap between legs", None, "mm", 0.01, 20, hint=f"empty for {DEFAULT_GAP} × the leg side"
    ),
    Input("spec_extra_couples", "Extra couples", 0, "%", 0, 200, hint="a margin, added to each stage"),
)
_LEGS = "spec_side,spec_length,t_hot_k,material"
_COOLER = f"spec_couples,{_LEGS},{inputs.CONTACT.name},spec_gap_used"
_HOT_PLATE = "ROUND(IF(spec_stages=2,spec_width2,spec_width1),1)"
_HOLDING = "load,t_cold_k,t_hot_k,0,1,0,base_rate"


class _Row(NamedTuple):
    key: str
    label: str
    number_format: str = FIGURE


_RATINGS = (
    _Row("i_max", "Imax, A"),
    _Row("v_max", "Vmax, V"),
    _Row("q_max", "Qmax, W"),
    _Row("dt_max", "ΔTmax, K", "0.0"),
)
_OPERATING_POINT = (
    _Row("current", "Current, A"),
    _Row("voltage", "Voltage, V"),
    _Row("power", "Power, W"),
    _Row("q_hot", "Heat rejected, W"),
    _Row("cop", "COP", "0.000"),
    _Row("lambda", "Failure rate λ, 1/h (random failures only)", RATE),
)
_LIMITED = {"current": "max_current", "voltage": "max_voltage", "power": "max_power", "total": "max_couples"}


def write(sheet: Sheet, working: Sheet) -> None:
    _choose_design(working)
    parts, operating_points = _calculate(working)
    status.title(
        sheet,
        "Thermoelectric cooler specification",
        "This page takes one design through to whole couples, legs in mm and datasheet ratings, with contact "
        "resistance counted. The load, temperatures and material come from the Design sheet.",
    )
    sheet.take()
    sheet.inputs(_INPUTS)
    _construction(sheet)
    _comparison(sheet, parts, operating_points)
    sheet.take()
    sheet.labelled_status("Construction", _construction_verdict(), "specification_status", 3)
    sheet.labelled_status("Operating point", _operating_verdict(), "spec_operating_status", 3)
    no_life = (
        '"There "&IF(COUNT(spec_i_max)=0,"are no ratings","is no operating point")&", so there is no life."'
    )
    sheet.labelled_status("Life", life.verdict("spec", no_life), "spec_life_status", 3)
    _row_for_selector(sheet)
    sheet.take()
    sheet.note(
        "The ratings are calculated, not measured. With the material Bi2Te3, those of real parts come out within "
        "about 10%. The operating point follows from these ratings, as for any datasheet, at the lowest current that "
        "holds the load, so it differs somewhat from the design's. The B10 life is the time until 10% have failed, "
        "and is an estimate, not a promise. Most catalogue datasheets are old, so check that a part is still sold.",
        style={**styles.NOTE, "font_size": 10},
    )


def _choose_design(sheet: Sheet) -> None:
    """Write the chosen design's l/s, whole couples and leg sizes on the Working sheet."""

    def chosen(one_stage: str, two_stages: str) -> str:
        design, limits = (
            f"IF(spec_stages=1,{prefix}one_stage_{one_stage},{prefix}two_stages_{two_stages})"
            for prefix in ("", "best_")
        )
        return f'IF(spec_sheet="Limits",{limits},{design})'

    def whole(couples: str) -> str:
        # The inner rounding keeps a whole number from rising by one through floating-point noise.
        return f'IF(spec_input_problem="",ROUNDUP(ROUND({couples}*(1+spec_extra_couples/100),6),0),NA())'

    sheet.heading("The design on the Specification sheet")
    sheet.name("spec_input_problem", sheet.note(_input_problem(), style=styles.STATUS).cell(0))
    best_l_s = "IF(spec_stages=1,best_one_stage_l_s,best_two_stages_l_s)"
    side = 'ROUND(TEU_LEG_SIDE(spec_l_s,spec_length),IF(spec_input_problem="",2,NA()))'
    name = '"Custom "&spec_couples1&IF(spec_stages=2,"+"&spec_couples2,"")&"-"&spec_side&"-"&spec_length'
    sheet.results(
        [
            Result("spec_l_s", "Leg l/s", f'=IF(spec_sheet="Limits",{best_l_s},l_s)', "1/cm", "0.00"),
            Result("spec_length", "Leg length", '=IF(spec_leg_length="",leg_length,spec_leg_length)', "mm"),
            Result("spec_side", "Leg side, to 0.01 mm", or_missing(side), "mm"),
            Result(
                "spec_gap_used", "Gap", or_missing(f'IF(spec_gap="",{DEFAULT_GAP}*spec_side,spec_gap)'), "mm"
            ),
            Result("spec_total", "Couples in all stages", "=SUM(spec_couples)"),
        ]
    )
    sheet.name("spec_name", sheet.note(f'=IF(COUNT(spec_i_max)=1,{name},"{MISSING}")').cell(0))
    second = f'=IF(spec_stages=2,{or_missing(whole(chosen("couples", "couples2")))[1:]},"")'
    table = sheet.table(
        [
            Column("", ["Whole couples"], style=LABEL),
            Column("Stage 1", [or_missing(whole(chosen("couples", "couples1")))], key="first"),
            Column("Stage 2", [second], key="second"),
        ]
    )
    sheet.name("spec_couples1", table["first"])
    sheet.name("spec_couples2", table["second"])
    sheet.name("spec_couples", table["first"].through(table["second"]))


def _input_problem() -> str:
    sheet, stages, length, gap, extra = _INPUTS
    problems = {
        f'AND({sheet.name}<>"Design",{sheet.name}<>"Limits")': '"Pick Design or Limits as the sheet."',
        f"AND({stages.name}<>1,{stages.name}<>2)": '"Pick 1 or 2 stages."',
    }
    for field in (length, gap):
        bad = f'IF(ISNUMBER({field.name}),{field.name}<=0,{field.name}<>"")'
        problems[bad] = f'"{field.label} must be a number above zero, or empty."'
    for field in (extra, inputs.CONTACT):
        problems[f"IF(ISNUMBER({field.name}),{field.name}<0,TRUE)"] = (
            f'"{field.label} must be a number of 0 or more."'
        )
    return first_true(problems, '""')


def _calculate(sheet: Sheet) -> tuple[list[Area], list[Area]]:
    """Write the array formulas, which cannot stand in merged cells, on the Working sheet.

    Returns the cells that name the nearest parts, and a column of `_OPERATING_POINT` for this cooler and each part.
    """
    keys = ("i_max", "v_max", "q_max", "dt_max", "t_rated", "couples", "stages", "r_ac")
    rows = sheet.table(
        [Column("Datasheet", ["With contacts", "Without contacts"], style=LABEL)]
        + [Column(key, None, FIGURE, key) for key in keys]
    )
    with_contacts, without = (rows.body.rows(row).columns(1, len(keys)) for row in range(2))
    for cells, arguments in ((with_contacts, _COOLER), (without, f"spec_couples,{_LEGS},0")):
        looks = [[{**styles.NUMBER, "num_format": FIGURE}] * len(keys)]
        sheet.grid.write_array(cells, or_missing(f'TEU_SPEC("datasheet",{arguments})'), looks)
    sheet.name("spec_datasheet", with_contacts)
    for key in (*(row.key for row in _RATINGS), "r_ac"):
        sheet.name(f"spec_{key}", rows[key].cell(0))

    nearest = Array(or_missing(f'TRANSPOSE(TEU_SPEC("nearest",{_COOLER}))'))
    names = sheet.table([Column("Nearest catalogue parts", nearest, style=LABEL)], rows=NEAREST_PARTS).body
    parts = [names.cell(row) for row in range(NEAREST_PARTS)]
    sheet.name("spec_nearest_parts", names)

    asked = constant([row.key for row in _OPERATING_POINT], ";")
    formats = [row.number_format for row in _OPERATING_POINT]
    modules = {"This cooler": "spec_datasheet", **{f"Part {n}": part for n, part in enumerate(parts, 1)}}
    points = sheet.table(
        [Column("Operating point", [row.label for row in _OPERATING_POINT], style=LABEL)]
        + [
            Column(label, Array(or_missing(f"TEU_HOLD({asked},{module},{_HOLDING})")), formats, label)
            for label, module in modules.items()
        ]
    )
    for place, row in enumerate(_OPERATING_POINT):
        sheet.name(f"spec_{row.key}", points["This cooler"].cell(place))
    bare_power = or_missing(f'TEU_HOLD("power",{without},{_HOLDING})')
    survival, cause = (or_missing(life.call(key, "spec_lambda")) for key in ("survival", "cause"))
    sheet.results(
        [
            Result("spec_bare_power", "Power without contacts", bare_power, "W", FIGURE),
            Result("spec_survival", "Survival over the service life", survival, "", "0.00000"),
            Result("spec_cause", "Limited by", cause),
        ]
    )
    return parts, [points[label] for label in modules]


def _construction(sheet: Sheet) -> None:
    sheet.heading("Construction")
    contact = f'", contacts of "&ROUND({inputs.CONTACT.name}*1E6,2)&" µΩ·cm²"'
    merit = '" (Z = "&ROUND(1000*TEU_MATERIAL("z",300,material),2)&"·10⁻³/K at 300 K)"'
    caption(sheet, f'spec_name&": square legs in series, material "&material&{merit}&{contact}')
    labels = [
        "Couples",
        "Leg side, mm",
        "Leg length, mm",
        "Gap between legs, mm",
        "Side of the square plate, mm",
    ]
    columns = [Column("", labels, style=LABEL)]
    for number, label in (
        (1, '=IF(spec_stages=2,"Cold stage","Single stage")'),
        (2, '=IF(spec_stages=2,"Hot stage","")'),
    ):
        couples = f"spec_couples{number}"
        width = f'TEU_SPEC("width",{couples},{_LEGS},0,spec_gap_used)'
        cells = [
            f'=IF({couples}="","",IF(COUNT({couples},spec_side)=2,IFERROR({value},"{MISSING}"),"{MISSING}"))'
            for value in (couples, "spec_side", "spec_length", "spec_gap_used", width)
        ]
        columns.append(
            Column(label, cells, ["0", "0.00", "0.00", "0.00", "0.0"], f"stage{number}", span=_SPAN)
        )
    table = sheet.table(columns)
    for number in (1, 2):
        sheet.name(f"spec_width{number}", table[f"stage{number}"].cell(len(labels) - 1))
    sheet.name("spec_construction", table.body)
    _fade_when_stale(sheet, table.body)


def _comparison(sheet: Sheet, parts: Sequence[Area], operating_points: Sequence[Area]) -> None:
    """Write the ratings and the operating point, with this cooler beside the nearest catalogue parts."""

    def table(name: str, rows: Sequence[_Row], cells: Sequence[Sequence[str]]) -> Area:
        formats = [row.number_format for row in rows]
        headers = ["This cooler", *(f"={part}" for part in parts)]
        found = sheet.table(
            [Column("", [row.label for row in rows], style=LABEL)]
            + [Column(header, each, formats, span=_SPAN) for header, each in zip(headers, cells, strict=True)]
        )
        sheet.grid.fit_lines(found.header, 1.6)
        sheet.name(name, found.body)
        _fade_when_stale(sheet, found.body)
        return found.body

    def ratings_of(part: Area) -> list[str]:
        size = f'TEU_RATING("width",{part})&" × "&TEU_RATING("length",{part})'
        rated = [f'TEU_RATING("{row.key}",{part},t_hot_k)' for row in _RATINGS]
        return [*map(or_missing, (*rated, f'"{MISSING}"', size, f'TEU_RATING("maker",{part})'))]

    sheet.heading("Ratings, beside the nearest catalogue parts")
    caption(sheet, '"With the hot side at "&t_hot&" "&shown_unit')
    rows: tuple[_Row, ...] = (*_RATINGS, _Row("r_ac", "AC resistance, Ω", "0.000"))
    own = [*(f"=spec_{row.key}" for row in rows), or_missing(f'{_HOT_PLATE}&" × "&{_HOT_PLATE}'), MISSING]
    rows += (_Row("", "Hot plate, mm"), _Row("", "Maker"))
    table("spec_ratings", rows, [own, *map(ratings_of, parts)])

    sheet.heading("Operating point and life")
    cycles = 'IF(cycles_per_day>0,", with "&cycles_per_day&" cycles of "&swing&" K per day","")'
    caption(sheet, f'{inputs.DUTY}&{cycles}&". A part that cannot do this shows dashes."')
    extra_rows = (_Row("", "B10 life with wear-out, years"), _Row("", "Power added by the contacts", "0.0%"))
    costs = [or_missing("spec_power/spec_bare_power-1"), *[MISSING] * len(parts)]
    cells = [
        [
            *(f"={point.cell(row)}" for row in range(point.height)),
            life.as_range(str(point.cell(point.height - 1))),
            cost,
        ]
        for point, cost in zip(operating_points, costs, strict=True)
    ]
    body = table("spec_operating_point", _OPERATING_POINT + extra_rows, cells)
    sheet.name("spec_life_range", body.cell(body.height - 2, 1))
    sheet.name("spec_contact_cost", body.cell(body.height - 1, 1))


def _row_for_selector(sheet: Sheet) -> None:
    sheet.heading("For the module selector")
    sheet.note("Copy this row, and paste it as values into a row of the selector's sheet My modules.")

    def if_rated(value: str) -> str:
        return f'=IF(COUNT(spec_i_max)=1,{value},"{MISSING}")'

    table = sheet.table(
        [
            Column("Part", ["=spec_name"], style=LABEL),
            *(Column(row.label, [f"=spec_{row.key}"], row.number_format) for row in _RATINGS),
            Column("Rated hot side, °C", [if_rated(f"t_hot_k-{ZERO_CELSIUS}")], "0.00"),
            Column("Couples", [if_rated("spec_total")], "0"),
            Column("Stages", [if_rated("spec_stages")], "0"),
            Column("AC resistance, Ω", ["=spec_r_ac"], "0.000"),
            # The solder and the plates, which decide these two, are the maker's choice.
            Column("Maximum temp., °C", [None]),
            Column("Width, mm", [if_rated(_HOT_PLATE)], "0.0"),
            Column("Length, mm", [if_rated(_HOT_PLATE)], "0.0"),
            Column("Height, mm", [None]),
        ]
    )
    sheet.grid.fit_lines(table.header, 2.6)
    sheet.name("spec_row", table.body)
    _fade_when_stale(sheet, table.body)


def _fade_when_stale(sheet: Sheet, body: Area) -> None:
    sheet.highlight(body.columns(1, body.width - 1), f'={NOT_CURRENT}<>""', styles.FAINT)


def _construction_verdict() -> str:
    no_design = '"There is no such design. The status on the "&spec_sheet&" sheet says why."'
    return first_true(
        {
            'input_problem<>""': "input_problem",
            'spec_input_problem<>""': "spec_input_problem",
            "COUNT(spec_couples1)=0": no_design,
        },
        status.explained("TEU_SPEC", f'"datasheet",{_COOLER}'),
    )


def _operating_verdict() -> str:
    """Return a status formula that gathers the cautions on contacts, on the limits and from TEU_HOLD."""
    costly = f"N(spec_contact_cost)>{MOST_CONTACT_COST}"
    cost = f'" Contacts add "&{contacts.percent("spec_contact_cost")}&" to the power. {contacts.ADVICE}"'
    past = ",".join(f"AND(N({limit})>0,spec_{key}>N({limit}))" for key, limit in _LIMITED.items())
    past_limit = f'AND(spec_sheet="Limits",OR({past}))'
    limit = '" As specified, it exceeds a limit on the Limits sheet. Tighten that limit to leave a margin."'
    doubt = status.explained("TEU_HOLD", f'"lambda",spec_datasheet,{_HOLDING}')
    cautions = (
        f'"Caution:"&IF({costly},{cost},"")&IF({past_limit},{limit},"")&IF({doubt}="OK",""," "&{doubt})'
    )
    return first_true(
        {
            "COUNT(spec_i_max)=0": '"There are no ratings, so there is no operating point. See the line above."',
            "COUNT(spec_power)=0": '"As specified, the cooler cannot lift the load between these temperatures. Add '
            'extra couples, lengthen the legs, choose a mode with less current, or use two stages."',
            f"OR({costly},{past_limit})": cautions,
        },
        doubt,
    )
