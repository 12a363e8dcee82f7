"""The table of cases, nominal beside worst case, as Results and Report show it."""

from workbooks.builders.layout import LABEL, Array, Column, Sheet, Table, styles
from workbooks.builders.module_selector import chosen
from workbooks.builders.module_selector.blocks import in_unit
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import DASH, only_if, percent, say
from workbooks.builders.parts.temperatures import shown

WIDTHS = [27, 7, 8, 8, *[7.3] * 11, 8.3]
_NOMINAL, _WORST = "Nominal", "Worst case"


def write(sheet: Sheet, points: Table) -> None:
    """The cases in which the cooler is switched off come last, and are left to a note."""

    def column(header: str, key: str, number_format: str, group: str = "", form: str = "{0}") -> Column:
        source, row = (points[each].rows(0, len(Case)) for each in (key, "row"))
        value = str(source) if key == "name" else f"IFERROR({form.format(f'({source}+0)')},{DASH})"
        formula = f'=IF({chosen.IS_SHOWN},IF({row}<=cases_on+1,{value},""),"")'
        style = LABEL if key == "name" else {**styles.NUMBER, "shrink": True}
        return Column(header, Array(formula), number_format, key, style, group=group)

    def temperature(label: str, key: str, group: str = "") -> Column:
        return column(in_unit(label, stacked=True), key, "0.0", group, shown("{0}"))

    def electrical(group: str, prefix: str) -> list[Column]:
        headers = {"current": "Current\nA", "voltage": "Voltage\nV", "power": "Power\nW"}
        return [column(header, prefix + key, "0.00", group) for key, header in headers.items()]

    table = sheet.table(
        [
            column("Case", "name", "General"),
            column("Share of time", "share", "0.0%"),
            temperature("Ambient", "ambient"),
            temperature("Setpoint", "setpoint"),
            column("Load\nW", "load", "0.00"),
            *electrical(_NOMINAL, ""),
            column("Duty", "duty", "0%", _NOMINAL),
            temperature("Tc", "t_cold", _NOMINAL),
            temperature("Th", "t_hot", _NOMINAL),
            *electrical(_WORST, "worst_"),
            temperature("Th", "worst_t_hot", _WORST),
            column(
                '="Shortfall"&CHAR(10)&difference_unit', "shortfall", "0.0", _WORST, "{0}/kelvin_a_degree"
            ),
        ],
        len(Case),
    )
    sheet.grid.fit_lines(table.header, 2)
    for first, last in (("load", "power"), ("worst_current", "worst_power")):
        area = table[first].through(table[last])
        cell = area.relative
        sheet.highlight(
            area, f"=IF(ISNUMBER({cell}),AND({cell}<>0,ABS({cell})<0.1))", {"num_format": "0.0000"}
        )
    off = only_if("share_on<1", " It is switched off for {} of the time.", percent("ROUND(1-share_on,3)"))
    words = (
        "Current and voltage are each module's while it is on, and negative when it heats. Load and power are the "
        "total. Tc and Th are the modules' cold and hot sides.{}"
    )
    sheet.note("=" + say(words, off), lines=2)
