"""Which parts can do the whole job, and what to change when none can.

TEU_PARTS lists the parts that manage the hardest cooling, and those that manage the hardest heating. A part
must be on both lists. The list for the harder of the two cases gives the order.
"""

from workbooks.builders.layout import LABEL, Array, Column, Result, Sheet, Table
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.module_selector import lists, own_modules, reasons
from workbooks.builders.module_selector.blocks import NAME, Line, cells, lines, worked
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import degrees, digits, either, only_if, say

ORDERS = {"longest life": "life", "least power": "power", "smallest size": "size"}
_OR = ", or "
_CASE = {"load": "W", "object": "K", "air": "K"}


def write(sheet: Sheet, cases: Table, catalogue_size: int) -> tuple[Table, Table]:
    """The lists of the user's own modules and of the catalogue's. Names `search_words` for the status."""
    _settings(sheet, cases)
    _words(sheet, cases)
    own = _lists(sheet, "own", lists.OWN_ROWS, "own_count>0", "own_table")
    return own, _lists(sheet, "catalogue", catalogue_size, f'look_in<>"{lists.OWN}"', "")


def _settings(sheet: Sheet, cases: Table) -> None:
    sheet.heading("Limits and order")
    limits = {key: f"=N(max_{key})" for key in ("current", "voltage", "width", "height")}
    limits["length"] = "=IF(N(max_length)>0,max_length,N(max_width))"
    table = sheet.table([Column("Key", list(limits), style=LABEL), Column("At most", list(limits.values()))])
    sheet.name("part_limits", table.body)
    sheet.name("most_length", table.body.cell(len(limits) - 1, 1))
    orders = {f'sort_by="{words}"': f'"{key}"' for words, key in ORDERS.items()}
    same = ",".join(f"heating_{key}=cooling_{key}" for key in _CASE)
    never_heats = "AND(heating_object<=heating_air,N(heating_load)>=0)"
    heating_leads = "AND(cooling_object>cooling_air,-N(heating_load)>N(cooling_load))"
    cooling, heating = Case.COOLING + 1, Case.HEATING + 1
    sheet.results(
        [
            Result("sort_key", "Sorted by", first_true(orders, '"life"')),
            Result("one_list", "One list is enough", f"=OR({never_heats},AND({same}))"),
            Result("harder_row", "Row of the harder case", f"=IF({heating_leads},{heating},{cooling})"),
            Result("other_row", "Row of the other", f"={cooling + heating}-harder_row"),
            *_case("harder", cases),
            *_case("other", cases),
        ]
    )


def _case(name: str, cases: Table) -> list[Result]:
    return [
        worked(f"{name}_{key}", f"The {name} case's {key}", f"INDEX({cases[key]},{name}_row)", unit)
        for key, unit in _CASE.items()
    ]


def _arguments(
    case: str, catalogue: str, load: str = "", sink: str = "r_sink", count: str = "modules"
) -> str:
    job = f"{load or f'{case}_load'},{case}_object,{case}_air,{sink}"
    return f'"part",{job},part_limits,{count},r_cold,{catalogue},sort_key'


def _lists(sheet: Sheet, name: str, size: int, wanted: str, catalogue: str) -> Table:
    """The first row holds TEU_PARTS's header."""
    sheet.heading(f"The {name} parts that manage each case")
    harder, other = (
        lists.padded(f"TEU_PARTS({_arguments(case, catalogue)})") for case in ("harder", "other")
    )
    on_both = "ISNUMBER(MATCH([@harder_key],[other_key],0))"
    if name != "own":
        on_both = f"AND({on_both},ISERROR(MATCH([@harder_key],own_names,0)))"
    table = sheet.table(
        [
            Column("The harder case", Array(f'=IF({wanted},{harder},"")'), key="harder", style=NAME),
            Column(
                "The other", Array(f'=IF({wanted},IF(one_list,[harder],{other}),"")'), key="other", style=NAME
            ),
            *(
                Column("For look-up", Array(f"={lists.plain(f'[{case}]')}"), key=f"{case}_key", style=NAME)
                for case in ("harder", "other")
            ),
            Column("Row", list(range(1, size + 2)), key="row"),
            Column(
                "Row, if on both",
                f'=IF(OR([@row]=1,[@harder_key]=""),"",IF({on_both},[@row],""))',
                key="found",
            ),
        ]
    )
    sheet.results([Result(f"{name}_found", "Parts on both lists", f"=COUNT({table['found']})")])
    for case in ("harder", "other"):
        sheet.name(f"{name}_{case}", table[f"{case}_key"].cell(1))
    return table


def _words(sheet: Sheet, cases: Table) -> None:
    sheet.heading("When nothing fits")
    failed = {f'own_{case}&catalogue_{case}=""': f"{case}_row" for case in ("harder", "other")}
    row = first_true({'OR(input_problem<>"",modules_found>0)': "0", **failed}, "0")
    steady = worked("failed_steady", "Its load with no ramp", f"INDEX({cases['steady']},failed_row)", "W")
    sheet.results(
        [Result("failed_row", "Row of the failed case, or 0", row), *_case("failed", cases), steady]
    )
    catalogue = f'IF(look_in="{lists.OWN}",own_table,"")'
    reasons.write(sheet, "failure_why", "failed_row>0", "TEU_PARTS", _arguments("failed", catalogue))
    failure = say(
        "No part can {} {} W at {} in {} air. {}{}",
        'IF(failed_load<0,"supply","lift")',
        digits("ABS(failed_load)"),
        degrees("failed_object"),
        degrees("failed_air"),
        only_if('ways_out<>""', "One could with {}. ", "ways_out"),
        'MID(failure_why,IFERROR(FIND("The coldest",failure_why),1),2000)',
    )
    neither = "Some parts manage the cooling and some the heating, but none does both."
    words = {
        'input_problem<>""': "input_problem",
        f'AND(look_in="{lists.OWN}",SUM(own_left_out)=own_count)': '"No row of My modules can be read: see its Check."',
        "failed_row>0": failure,
        'best_part=""': f'"{neither} Raise the limits, add modules, or allow more time."',
        "AND(cooling_load=0,heating_load=0)": '"Caution: with no load, any part will do. Add the leaks on Load."',
    }
    ways = _ways_out(sheet, catalogue)
    lines(
        sheet,
        [
            Line("Ways out", ways, "ways_out"),
            Line("Status", either(words, own_modules.WORDS), "search_words"),
        ],
    )


def _ways_out(sheet: Sheet, catalogue: str) -> str:
    """The mildest change of each kind that lets some part fit. These searches run only when nothing does."""
    counts, sinks = [f"{times}*modules" for times in (2, 4)], [f"ROUND(r_sink/{by},6)" for by in (2, 5, 20)]
    kinds = {
        "{} modules": {count: _arguments("failed", catalogue, count=count) for count in counts},
        "a sink of {} K/W": {sink: _arguments("failed", catalogue, sink=sink) for sink in sinks},
        "more time for the ramp{}": {'""': _arguments("failed", catalogue, load="failed_steady")},
    }
    ways = []
    for words, changes in kinds.items():
        tries = [
            f'=IF(failed_row>0,IFERROR(IF(ROWS(TEU_PARTS({arguments}))>1,{say(_OR + words, value)},""),""),"")'
            for value, arguments in changes.items()
        ]
        found = cells(sheet.table([Column("A part fits with", tries, key="way", style=LABEL)])["way"])
        ways.append(either({f'{way}<>""': str(way) for way in found}, '""'))
    return f"MID({'&'.join(ways)},{len(_OR) + 1},200)"
