"""The first sheet: six cells in, a part and its life out."""

from teu_xl.model.loads import substances
from workbooks.builders.layout import FIGURE, YEARS, Area, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import first_true, two_digits
from workbooks.builders.module_selector import lists, report, search
from workbooks.builders.module_selector.blocks import NAME, lines
from workbooks.builders.module_selector.ranking import PLACES, Ranking
from workbooks.builders.module_selector.words import TRUST, is_caution, only_if
from workbooks.builders.parts import status, temperatures

T_COLD = temperatures.temperature("t_cold", "Hold the object at", 5)
T_AMBIENT = temperatures.temperature("t_ambient", "Usual air", 25)
SIX_CELLS = (
    Input("load", "Heat load", 22, "W", 0, 2000, hint="plus Load"),
    T_COLD,
    T_AMBIENT,
    Input("r_sink", "Heat sink", 0.15, "K/W", 0, 100, hint="hot face to air"),
    Input("max_voltage", "Module voltage, at most", 12, "V", 0, 1000, hint="0 for any"),
    Input("max_current", "Module current, at most", 6, "A", 0, 200, hint="0 for any"),
)
OPTIONS = (
    Input("sort_by", "First in the list", next(iter(search.ORDERS)), choices=list(search.ORDERS)),
    Input("module_count", "Modules", 1, "", 1, 100, whole=True, hint="on one sink"),
    Input("r_cold", "Cold joint", 0, "K/W", 0, 100, hint="object to face"),
    temperatures.unit_input("°C"),
)

_SINKS = {
    "Small fins, still air": (5, "the size of a fist"),
    "Large fins, still air": (1, "the size of a thick book"),
    "Small fins and a fan": (0.5, "a 60 mm cube"),
    "Large fins and a fan": (0.15, "a large processor cooler"),
    "Water block": (0.05, "give the water as the air"),
}
_GREASE_MM = 0.05


def write(sheet: Sheet, purpose: str, ranking: Ranking) -> Area:
    """Returns the cells that name the ranked parts."""
    how = "Change the yellow cells: six are enough. Job and Load take the rest, and Report prints it all on a page."
    status.title(sheet, "Thermoelectric module selector", f"{purpose}\n{how}")
    left, right = sheet.pane(0, 3), sheet.pane(5, sheet.width - 1)
    left.heading("The job in six cells")
    left.inputs(SIX_CELLS)
    left.heading("Options")
    left.inputs(OPTIONS)
    _typical_resistances(left)
    right.heading("The answer")
    lines(right, report.ANSWER, label_span=2)
    _verdict(right)
    sheet.grid.write(
        right.take(2), f'="{TRUST}"', {**styles.NOTE, "font_size": 9}
    )  # a formula stretches no row
    right.heading("Parts that can do the whole job")
    parts = _parts(right, ranking)
    more = only_if(f"modules_found>{PLACES}", f"The first {PLACES} of {{}}. ", "modules_found")
    right.note(
        f'={more}&"Current, voltage and power are the most that it needs. Pick another part on Module."'
    )
    sheet.note(lists.CATALOGUE_AGE)
    return parts


def _typical_resistances(sheet: Sheet) -> None:
    sheet.heading("No figure for the sink or joint? Roughly:")
    grease = substances()["thermal grease"].conductivity
    joints = {
        f"Joint, {side} × {side} mm": (1e3 * _GREASE_MM / (grease * side**2), f"{_GREASE_MM} mm of grease")
        for side in (10, 20, 40)
    }
    typical = (_SINKS | joints).items()
    sheet.results(
        [Result(None, kind, f"={value:.2g}", "K/W", remark=remark) for kind, (value, remark) in typical]
    )
    sheet.note("Add the hot face's joint to the sink.")
    sheet.note("Fins that cool the air in a box are a cold joint.")


def _verdict(sheet: Sheet) -> None:
    """The first status that is red, or else the first caution. It takes several rows, so that those of the
    inputs beside it keep their height."""
    names = report.STATUSES.values()
    more = only_if(f"{'+'.join(map(is_caution, names))}>1", " Report has more cautions.")
    failed = {f'NOT(OR(LEFT({name},2)="OK",{is_caution(name)}))': name for name in names}
    doubtful = {is_caution(name): f"{name}&{more}" for name in names}
    area = sheet.take(4)
    sheet.grid.write(area, sheet.guarded(first_true(failed | doubtful, '"OK: no cautions."')), styles.STATUS)
    sheet.colour_status(area.cell(0), area)
    sheet.name("verdict", area.cell(0))


def _parts(sheet: Sheet, ranking: Ranking) -> Area:
    table = sheet.table(
        [
            Column("No.", ranking.places),
            Column("Part", ranking.column("part"), key="part", style=NAME, span=2),
            Column("Maker", ranking.column("maker"), style=NAME),
            Column("Size, mm", ranking.column("sides"), style=NAME),
            Column("Stages", ranking.column("stage_count")),
            Column("Current,\nA", ranking.column("most_current"), FIGURE),
            Column("Voltage,\nV", ranking.column("most_voltage"), FIGURE),
            Column("Power,\nW", ranking.column("most_power"), FIGURE),
            Column("Life, years", ranking.column("life", two_digits("{0}")), YEARS, "life"),
        ]
    )
    life = table["life"].relative
    sheet.highlight(table["life"], f"=AND(ISNUMBER({life}),{life}<N(service_years))", styles.DOUBTFUL)
    sheet.name("Parts", table.header.through(table.body))
    return table["part"]
