"""The first sheet: what nearly every job needs goes in, and the answer and the list of parts come out."""

from teu_xl.model.loads import substances
from workbooks.builders.layout import FIGURE, Column, Input, Sheet, Table, styles
from workbooks.builders.layout.formulas import life_range
from workbooks.builders.layout.grid import Content
from workbooks.builders.module_selector import catalogue, inputs, search
from workbooks.builders.module_selector.blocks import NAME, Line, cells, copied, each, lines
from workbooks.builders.module_selector.words import ABOUT_LIFE, counted, only_if, say
from workbooks.builders.parts import status

WIDTHS = [28, 10, 5, 29, 1, 3.5, 6.5, 21, 11, 14, 6.5, 6, *[6.5] * 6, 11]
_SINKS = {
    "Small fins, still air": (5, "the size of a fist"),
    "Large fins, still air": (1, "the size of a thick book"),
    "Small fins and a fan": (0.5, "a 60 mm cube"),
    "Large fins and a fan": (0.15, "a large processor cooler"),
    "Water block": (0.05, "the coolant is the ambient"),
}
_GREASE_MM = 0.05
_ANSWER = (
    Line("Part", "part_words"),
    Line("Wiring", "wiring_words"),
    Line("Supply", "supply_words"),
    Line("Power", "power_words"),
    Line("Worst case", "worst_case_words"),
)


def write(sheet: Sheet, purpose: str, listed: Table) -> None:
    how = "Change the yellow cells. Details takes the rest of the job, Results explains it, and Report prints it."
    status.title(sheet, "Thermoelectric module selector", f"{purpose}\n{how}")
    left, right = sheet.pane(0, 3), sheet.pane(5, sheet.width - 1)
    for heading, fields in inputs.ON_SELECT.items():
        left.heading(heading)
        left.inputs(fields)
    _typical_resistances(left)
    right.heading("The answer")
    lines(right, _ANSWER, label_span=2)
    _life_and_verdict(right)
    right.heading("Parts that meet the whole job and your limits in the worst case")
    _parts(right, listed)
    sheet.take()
    sheet.note(f"{ABOUT_LIFE} {catalogue.AGE}")
    sheet.grid.on_one_page = True
    sheet.grid.worksheet.set_zoom(85)  # The whole width then fits a laptop's screen.


def _typical_resistances(sheet: Sheet) -> None:
    sheet.heading("Typical thermal resistances")
    grease = substances()["thermal grease"].conductivity
    interfaces = {
        f"Grease, {side} × {side} mm": (1e3 * _GREASE_MM / (grease * side**2), f"a layer of {_GREASE_MM} mm")
        for side in (10, 20, 40)
    }
    for kind, (value, remark) in (_SINKS | interfaces).items():
        line = sheet.take()
        contents: tuple[Content, ...] = (kind, float(f"{value:.2g}"), "K/W", remark)
        looks = (styles.TEXT, styles.NUMBER, styles.ASIDE, styles.ASIDE)
        for cell, content, look in zip(cells(line), contents, looks, strict=True):
            sheet.grid.write(cell, content, look)
    sheet.note("Add the grease to the heat sink. Fins inside a box are on the cold side.")
    sheet.note("Both resistances are for all the modules together.")


def _life_and_verdict(sheet: Sheet) -> None:
    """Each takes several rows, so that the rows of the inputs beside it keep their height."""
    life = sheet.take(2)
    sheet.grid.write(life.columns(0, 2), "B10 life", {**styles.TEXT, "bold": True})
    sheet.grid.write(life.columns(2, life.width - 2), "=life_words", styles.TEXT)
    area = sheet.take(5)
    sheet.grid.write(area, sheet.guarded("=whole_verdict"), styles.STATUS)
    sheet.colour_status(area.cell(0), area)
    sheet.name("verdict", area.cell(0))


def _parts(sheet: Sheet, listed: Table) -> None:
    def electrical(group: str, prefix: str) -> list[Column]:
        units = {"current": "A", "voltage": "V", "power": "W"}
        return [
            Column(unit, copied(listed[prefix + key]), FIGURE, group=group) for key, unit in units.items()
        ]

    life = each(f'IF({{1}}="","",{life_range("{0}", "{1}")})', listed["life_low_years"], listed["life_years"])
    table = sheet.table(
        [
            Column("No.", copied(listed["place"])),
            Column("Part", each("{0}", listed["part"]), key="part", style=NAME, span=2),
            Column("Maker", copied(listed["maker"]), style=NAME),
            Column("Size, mm", copied(listed["size"]), style=NAME),
            Column("Stages", copied(listed["stages"])),
            Column("Series", copied(listed["series"])),
            *electrical("Nominal", ""),
            *electrical("Worst case", "worst_"),
            Column("years", life, key="life", group="B10 life"),
        ]
    )
    first = only_if(f"parts_found>{search.PLACES}", "More parts fit. ")
    count = only_if("parts_found>0", "Each is for {}. ", counted(listed["count"].cell(0), "module"))
    limits = only_if("N(max_voltage)+N(max_current)>0", "Emptying the limits may give more. ")
    sheet.note(
        "="
        + say(
            "{}{}{}A and V are per module, W in total, in the hardest case.",
            first,
            count,
            limits,
        )
    )
    valid = "pick one, or type any part of Catalogue or My modules; empty for the first"
    part = Input("chosen_part", "Your part", None, choices=f"={table['part']}", strict=False, valid=valid)
    sheet.inputs([part, inputs.SORT_BY], label_span=2)
