"""The sheet Module: the chosen part, and how it runs in each case."""

from workbooks.builders.layout import FIGURE, LABEL, Area, Array, Column, Input, Result, Sheet, Table, styles
from workbooks.builders.layout.formulas import constant, first_true, or_missing
from workbooks.builders.module_selector import blocks, dew, lists, reasons
from workbooks.builders.module_selector.blocks import PLAIN, Line, answers, copies, in_unit, local, worked
from workbooks.builders.module_selector.cases import HARDEST, Case
from workbooks.builders.module_selector.lists import CHOSEN
from workbooks.builders.module_selector.words import DASH, digits, only_if, say
from workbooks.builders.parts import status, temperatures
from workbooks.builders.parts.temperatures import shown

NO_RESULT = {
    'input_problem<>""': "input_problem",
    "COUNT(most_voltage,life_years)<2": '"No result: Select and Module say why."',
}
"""For the statuses of the sheets that follow the chosen part."""

_HELD = ("current", "voltage", "power", "cop", "lambda", "mttf")
_KEYS = (*_HELD, "t_hot", "i_share", "life_years")
_RATINGS = {"i_max": "Imax, A", "v_max": "Vmax, V", "q_max": "Qmax, W", "dt_max": "ΔTmax, K"}
_ON_THE_SINK = "r_sink,modules,r_cold,base_rate"


def work_out(sheet: Sheet, cases: Table) -> Table:
    """Names the chosen part's cells, and returns how it runs in each case."""
    _chosen(sheet)
    sheet.heading("The chosen module in each case")
    job = ",".join(local(cases[key]) for key in ("load", "object", "air"))
    copied = {"load": "Load, W", "object": "Object, K", "air": "Air, K", "share": "Share of the time"}
    table = sheet.table(
        [
            Column("Case", copies(cases["label"]), key="label", style=LABEL),
            *answers(_KEYS, f"TEU_HOLD({constant(_KEYS, ',')},{CHOSEN},{job},{_ON_THE_SINK})"),
            *(Column(header, copies(cases[key]), PLAIN, key) for key, header in copied.items()),
            Column("Cold face, K", or_missing("[@object]-[@load]*N(r_cold)+0*[@current]"), PLAIN, "t_cold"),
            Column(
                "COP in cooling", f"=IF(AND(N([@current])>0,N([@cop])>0),[@cop],{DASH})", PLAIN, "cooling"
            ),
            Column("Line shown", [f"=SUM({cases['listed'].rows(0, case + 1)})" for case in Case], key="line"),
            Column(
                "Strain",
                "=IF(COUNT([@load])=0,-1,IF(COUNT([@life_years])=0,1E9,[@i_share]))",
                PLAIN,
                "strain",
            ),
        ]
    )
    for key in _HELD:
        sheet.name(f"held_{key}", table[key].cell(Case.USUAL))

    def most(key: str) -> str:
        return f"MAX({','.join(f'ABS({table[key].cell(case)})' for case in HARDEST)})"

    hot_face = f"=IFERROR({table['t_hot'].cell(Case.COOLING)}+0,hottest_air)"
    usual_hot_face = shown(str(table["t_hot"].cell(Case.USUAL)))
    sheet.results(
        [
            worked("held_t_hot", "Hot face in the usual air", usual_hot_face, temperatures.UNIT),
            Result("curve_t_hot", "Hot face at the hardest cooling", hot_face, "K", PLAIN),
            worked("most_current", "Most current", most("current"), "A"),
            worked("most_voltage", "Most voltage", most("voltage"), "V"),
            Result("worst_row", "Row of most strain", f"=MATCH(MAX({table['strain']}),{table['strain']},0)"),
        ]
    )
    case = ",".join(f"INDEX({table[key]},worst_row)" for key in ("load", "object", "air"))
    reasons.write(
        sheet, "module_why", 'wanted_part<>""', "TEU_HOLD", f'"life",{CHOSEN},{case},{_ON_THE_SINK}'
    )
    return table


def _chosen(sheet: Sheet) -> None:
    sheet.heading("The chosen module")
    part = lists.described(sheet, ['=IFERROR(IF(TRIM(chosen_part)="",best_part,TRIM(chosen_part)),"?")'])
    names = {"wanted_part": "asked", "chosen_row": "row", "chosen_is_own": "own", "shown_part": "part"}
    for name, key in (names | {f"chosen_{side}": side for side in ("width", "length", "height")}).items():
        sheet.name(name, part[key])
    sheet.name("chosen_module", part[lists.RECORD[0]].through(part[lists.RECORD[-1]]))
    sheet.results([worked("t_limit", "Hottest allowed", f'TEU_RATING("t_max",{CHOSEN})', "K")])
    words = say(
        "{}{}, from {}: {} stage{}{}{}",
        only_if("modules>1", "{} × ", "modules"),
        "shown_part",
        part["maker"],
        part["stage_count"],
        only_if(f"{part['stage_count']}>1", "s"),
        only_if(f'{part["sides"]}<>""', ", {} mm", part["sides"]),
        only_if('TRIM(chosen_part)<>""', "; picked on Module"),
    )
    blocks.lines(sheet, [Line("In words", f"IF(COUNT(t_limit)=1,{words},{DASH})", "part_words")])


def write(sheet: Sheet, ranked_parts: Area, points: Table, cases: Table) -> None:
    status.title(
        sheet, "The chosen module", "How one part runs in your job. Supply, Life and Report follow it."
    )
    valid = "pick one, or type any from Catalogue or My modules; empty for the first"
    sheet.inputs([Input("chosen_part", "Part", None, choices=f"={ranked_parts}", strict=False, valid=valid)])
    blocks.lines(sheet, [Line("Shown", "part_words")])
    sheet.status(_status(points), "module_status")
    sheet.heading("In each case, with a controller that holds the object's temperature")
    operating_points(sheet, points)
    dew.write(sheet, cases)
    sheet.heading("Ratings and curves of one module, with its hot face as at the hardest cooling")
    ratings = Array(or_missing(f"TEU_RATING({constant(_RATINGS, ',')},{CHOSEN},curve_t_hot)"))
    table = sheet.table(
        [
            Column(in_unit("Hot face"), or_missing(shown("curve_t_hot")), "0.0"),
            Column(in_unit("Hottest allowed"), or_missing(shown("t_limit")), "0"),
            *(
                Column(words, ratings if key == "i_max" else None, FIGURE, key)
                for key, words in _RATINGS.items()
            ),
        ],
        rows=1,
    )
    for key in _RATINGS:
        sheet.name(f"rated_{key}", table[key])


def operating_points(sheet: Sheet, points: Table) -> None:
    """The cases that the job has, with no gaps between them."""

    def column(header: str, key: str, form: str = "{0}", number_format: str = PLAIN) -> Column:
        cells = []
        for line in range(1, len(Case) + 1):
            found = form.format(f"INDEX({points[key]},MATCH({line},{points['line']},0))")
            cells.append(or_missing(f'IF({line}>MAX({points["line"]}),"",{found})'))
        style = LABEL if number_format == "General" else styles.NUMBER
        return Column(header, cells, number_format, key, style)

    def temperature(label: str, key: str) -> Column:
        return column(in_unit(label), key, shown("{0}"), "0.0")

    table = sheet.table(
        [
            column("Case", "label", number_format="General"),
            column("It is", "current", 'IF({0}+0<0,"heating",IF({0}>0,"cooling","idle"))', "General"),
            column("Share of the time", "share", f"IF({{0}}>0,{{0}},{DASH})", "0.0%"),
            temperature("Air", "air"),
            temperature("Object", "object"),
            column("Load, W", "load"),
            column("Current, A", "current"),
            column("Voltage, V", "voltage"),
            column("Power, W", "power"),
            temperature("Object's face", "t_cold"),
            temperature("Sink's face", "t_hot"),
            column("COP", "cooling"),
        ]
    )
    blocks.more_places_when_small(sheet, table["load"].through(table["power"]))
    sheet.note(
        "Current and voltage are each module's, and negative when it heats. Load and power are the total."
    )


def _status(points: Table) -> str:
    def over(value: str, limit: str) -> str:
        return f"AND(N({limit})>0,N({value})>N({limit}))"

    def too_large(across: str, along: str) -> str:
        return f"OR({over(f'chosen_{across}', 'max_width')},{over(f'chosen_{along}', 'most_length')})"

    def beyond(key: str, unit: str) -> str:
        words = f"It needs more {key} than your limit: {{}} {unit}. Pick a part from the list, or raise the limit."
        return say(words, digits(f"most_{key}"))

    too_wide = f"AND({too_large('width', 'length')},{too_large('length', 'width')})"
    problems = {
        'input_problem<>""': "input_problem",
        'wanted_part=""': '"No module can do it: see Select. Type a part number on Module to see how far it gets."',
        f"COUNT({points['life_years']})<COUNT({points['load']})": "module_why",
        over("most_voltage", "max_voltage"): beyond("voltage", "V"),
        over("most_current", "max_current"): beyond("current", "A"),
        f"OR({too_wide},{over('chosen_height', 'max_height')})": '"It is larger than the room given on Job."',
    }
    return first_true(problems, "module_why")
