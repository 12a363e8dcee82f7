"""The first parts that the search found, run through the whole job and sorted again."""

from teu_xl.model.modules.ranking import LIKE_LIVES
from workbooks.builders.layout import FIGURE, RATE, Area, Column, Result, Sheet, Table, styles
from workbooks.builders.module_selector import lists, profile
from workbooks.builders.module_selector.blocks import NAME, PLAIN, cells, copies, each, in_unit
from workbooks.builders.module_selector.profile import point
from workbooks.builders.module_selector.words import either
from workbooks.builders.parts.temperatures import shown

PLACES = 12
_SHORTLIST = 16
_LAST = 1e9
# The named range Ranking, after the place and the part: keys in the usual air, their headers and formats.
_IN_USUAL_AIR = {
    "current": ("Current, A", FIGURE),
    "voltage": ("Voltage, V", FIGURE),
    "power": ("Power, W", FIGURE),
    "t_hot": (in_unit("Hot face"), "0.0"),
    "cop": ("COP", PLAIN),
    "lambda": ("Failure rate λ, 1/h", RATE),
    "mttf": ("Mean time to failure, h", RATE),
}


class Ranking:
    def __init__(self, slots: Table, run: Table, order: Area) -> None:
        self._columns, self._order = {**slots.keyed, **run.keyed}, order

    def column(self, key: str, form: str = "{0}") -> list[str]:
        """A formula for each place, which is empty below the last part."""
        found = form.format(f"INDEX({self._columns[key]},{{0}})")
        return each(f'IF({{0}}="","",{found})', self._order)

    @property
    def places(self) -> list[str]:
        return [f'=IF({slot}="","",{place})' for place, slot in enumerate(cells(self._order), 1)]


def write(sheet: Sheet, cases: Table, own: Table, built_in: Table) -> Ranking:
    slots = lists.described(sheet, _shortlist(sheet, own, built_in))
    sheet.heading("The shortlist, run through the whole job")
    rows = [(lists.module(slots, row), "r_sink") for row in range(_SHORTLIST)]
    names = Column("Part", copies(slots["part"]), style=NAME)
    run = profile.write(sheet, cases, rows, names, [key for key in _IN_USUAL_AIR if key != "lambda"])
    ranking = Ranking(slots, run, _order(sheet, slots, run))
    sheet.heading("The ranking in the usual air, with the papers' random failures")
    table = sheet.table(
        [
            Column("No.", ranking.places),
            Column("Part", ranking.column("part"), key="part", style=NAME),
            *(
                Column(header, ranking.column(point(key), shown("{0}") if key == "t_hot" else "{0}"), form)
                for key, (header, form) in _IN_USUAL_AIR.items()
            ),
        ]
    )
    sheet.name("Ranking", table.header.through(table.body))
    sheet.name("best_part", table["part"].cell(0))
    return ranking


def _shortlist(sheet: Sheet, own: Table, built_in: Table) -> list[str]:
    """Formulas for its parts. The user's own come first, and leave the catalogue half the places."""
    sheet.heading("The shortlist")
    own_places = f"=MIN(own_found,{_SHORTLIST}-MIN(catalogue_found,{_SHORTLIST // 2}))"
    sheet.results(
        [
            Result("modules_found", "Modules that can do it", "=own_found+catalogue_found"),
            Result("own_places", "Places for your own", own_places),
        ]
    )

    def nth(found: Table, number: object) -> str:
        row = f"SMALL({found['found']},{number})"
        other_row = f"MATCH(INDEX({found['harder_key']},{row}),{found['other_key']},0)"
        harder, other = f'INDEX({found["harder"]},{row})&""', f'INDEX({found["other"]},{other_row})&""'
        # The two cases may need unlike grades. The hotter grade's name sorts later.
        return f"IF({harder}>{other},{harder},{other})"

    return [
        f'=IFERROR(IF({slot}<=own_places,{nth(own, slot)},{nth(built_in, f"{slot}-own_places")}),"")'
        for slot in range(1, _SHORTLIST + 1)
    ]


def _order(sheet: Sheet, slots: Table, run: Table) -> Area:
    """The slot in each place, by TEU_PARTS's rule: lives near the longest still unplaced count as equal."""
    sheet.heading("The shortlist, sorted again")
    first = either({'sort_key="life"': "-[@band]", 'sort_key="power"': "[@power]"}, "[@side]")
    ahead = "[slot]<[@slot]"
    for key in ("area", "power", "first"):
        ahead = f"([{key}]<[@{key}])+([{key}]=[@{key}])*({ahead})"
    bands = [f"=IFERROR(INDEX([leader],MATCH({life},[sorted],0)),0)" for life in cells(run["life"])]

    def size(form: str) -> list[str]:
        return each(f"IFERROR({form},{_LAST:g})", slots["width"], slots["length"])

    table = sheet.table(
        [
            Column("Slot", list(range(1, _SHORTLIST + 1)), key="slot"),
            Column("Lives, longest first", f"=IFERROR(LARGE({run['life']},[@slot]),0)", PLAIN, "sorted"),
            Column("Counts as", None, PLAIN, "leader"),
            Column("The slot's life counts as", bands, PLAIN, "band"),
            Column("Most power, W", each("ROUND(N({0}),9)", run["most_power"]), PLAIN, "power"),
            Column("Area, mm²", size("{0}*{1}"), key="area"),
            Column("Longer side, mm", size("MAX({0}+0,{1}+0)"), key="side"),
            Column("Sorted by", f"=IF([@band]>0,{first},{2 * _LAST:g})", key="first"),
            Column("Place", f'=IF([@band]>0,1+SUMPRODUCT({ahead}),"")', key="place"),
            Column("The slot in this place", '=IFERROR(MATCH([@slot],[place],0),"")', key="order"),
        ]
    )
    for life, cell in zip(cells(table["sorted"]), cells(table["leader"]), strict=True):
        above = f"N({cell.rows(-1)})"
        leader = f"=IF(AND({above}>0,{life}>={LIKE_LIVES}*{above}),{above},{life})"
        sheet.grid.write(cell, leader, {**styles.NUMBER, "num_format": PLAIN})
    return table["order"].rows(0, PLACES)
