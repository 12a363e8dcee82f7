"""The sheet Details: every optional input, in groups. Left as it is, it adds nothing to the job on Select."""

from workbooks.builders.layout import LABEL, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.module_selector import inputs, loads
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import ABOUT_LIFE, DASH, say
from workbooks.builders.parts import status

WIDTHS = [27, 16, 9, 38, 1.5, 22, 17, 11, 13, 13, 13]
_SOURCES = {
    "own": "Object",
    "box": "Box",
    "sun": "Sunshine",
    **{source.key: source.label for source in loads.LEAKS[1:]},
    "flow": "Liquid",
    "ramp": "Ramp",
    "margin": "Margin",
    "total": "Total",
}
_CASES = {
    "Minimum": Case.MINIMUM,
    "Nominal": Case.NOMINAL,
    "Maximum": Case.MAXIMUM,
    "Cooling": Case.COOLING,
    "Heating": Case.HEATING,
}


def write(sheet: Sheet, heat: Table) -> None:
    purpose = (
        "Fill in only what applies. The loads on the right are added to the heat load on Select, which is then "
        "only what the object itself gives off."
    )
    status.title(sheet, "Details of the job", purpose)
    # The user sees what an input does without leaving the sheet.
    answer = say("OK: {}; {}. B10 life: {} years.", "shown_part", "wiring_words", "life_range_words")
    sheet.status(f'=IF(LEFT(verdict,2)="OK",{answer},verdict)', None, lines=3)
    left, right = sheet.pane(0, 3), sheet.pane(5, sheet.width - 1)
    for pane, groups in ((left, inputs.ON_DETAILS), (right, loads.GROUPS)):
        for heading, fields in groups.items():
            pane.heading(heading)
            pane.inputs(fields)
    left.take()
    left.grid.write(left.take(4), ABOUT_LIFE, styles.NOTE)
    right.heading("The heat load, in W")
    right.inputs([loads.MARGIN])
    _breakdown(right, heat)
    sheet.grid.on_one_page = True
    sheet.grid.worksheet.set_zoom(85)


def _breakdown(sheet: Sheet, heat: Table) -> None:
    def column(header: str, case: Case) -> Column:
        given = heat["given"].cell(case)
        values = [or_missing(f"IF({given}=1,{heat[key].cell(case)},{DASH})") for key in _SOURCES]
        return Column(header, values, "0.00", group="End of a ramp" if case >= Case.COOLING else "Ambient")

    source = Column("Source", list(_SOURCES.values()), style=LABEL)
    table = sheet.table([source, *(column(header, case) for header, case in _CASES.items())])
    sheet.highlight(table.body.rows(len(_SOURCES) - 1), "=TRUE", {"bold": True})
    sheet.note("Negative heat leaves the object. The sun does not shine at the minimum ambient.")
