"""The sheets Design, Modes and Limits, which size coolers by the papers' model."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from teu_xl.model.reliability.lifetime import LONGEST_PROMISED_YEARS
from workbooks.builders.designer import contacts, inputs, life
from workbooks.builders.designer.inputs import COOLERS, Cooler
from workbooks.builders.layout import (
    FIGURE,
    LABEL,
    RATE,
    YEARS,
    Area,
    Array,
    Chart,
    Column,
    Result,
    Sheet,
    Table,
    styles,
)
from workbooks.builders.layout.formulas import constant, or_missing
from workbooks.builders.layout.watch import NOT_CURRENT
from workbooks.builders.parts import caveats, coolers, status, temperatures
from workbooks.builders.parts.coolers import Quantity

_LONGEST_MODE_STATUS = 170  # characters, which fill the cell
_RANDOM_ONLY, _WITH_WEAR_OUT = "Random failures only", "B10 life, years"
_NAMED = ("l_s", "couples", "couples1", "couples2", "lambda")
_DESIGNED = coolers.quantities()
_BEST = [
    Quantity("l_s", "Leg l/s", "1/cm", meaning="length over cross-section"),
    *coolers.quantities(whole_couples=True),
]
_LIFE = (
    coolers.LIFE._replace(label="Nominal B10 life", meaning="the top of that range"),
    coolers.CAUSE,
    Quantity("survival", "Survival, all causes", "", "0.00000", "nominal, in the service life"),
)


def design(sheet: Sheet, against_current: Sequence[Chart], of_life: Sequence[Chart]) -> None:
    status.title(
        sheet,
        "Thermoelectric cooler designer",
        "How large a cooler holds this load, and how long will it last? Change the yellow cells. "
        "Modes compares the choices of current, Limits fits your supply, and Specification is the page for a maker.",
    )
    left, right = sheet.pane(0, 4), sheet.pane(6, 9)
    left.heading("Operating conditions")
    left.inputs(inputs.TASK)
    right.heading("Cooler")
    right.inputs(inputs.LEGS)
    leg = or_missing("TEU_LS(leg_length,leg_side)")
    right.results([Result("l_s", "Leg l/s", leg, "1/cm", "0.0", "length over cross-section")])
    right.inputs(inputs.COOLER)
    left.note("The hot side is the ambient plus the temperature rise across your heat sink.")

    sheet.heading("Design by the papers' model, which leaves out contact resistance")
    task = caption(left, f'{inputs.CAPTION}&", mode "&design_mode')
    results = _results(left, "", "design_keys", _DESIGNED, Cooler.call)
    right.charts(against_current[:1], across=1, rows=results.height + 2)
    _statuses(sheet, "", Cooler.status, lines=3)
    sheet.labelled_status("Legs and contacts", contacts.verdict(), "legs_status", 2)
    sheet.name("Summary", task.through(sheet.note(caveats.IN_BRIEF).columns(0, 4)))

    sheet.heading("Life, with wear-out")
    sheet.charts(of_life, rows=17)
    sheet.heading("Size and efficiency")
    sheet.charts(against_current[1:], rows=17)
    caveats.what_the_model_does_not_know(sheet)


def modes(sheet: Sheet) -> None:
    status.title(
        sheet,
        "All modes side by side",
        "A mode is a rule for choosing the current. Each row is a cooler sized for the inputs on the "
        "Design sheet.",
    )
    caption(sheet, inputs.CAPTION)
    numbers = [
        Column("Couples", None, "0.0", "couples"),
        Column("Current, A", None, FIGURE, "current"),
        Column("Voltage, V", None, FIGURE, "voltage"),
        Column("Power, W", None, FIGURE, "power"),
        Column("COP", None, "0.000", "cop"),
        Column("Failure rate λ, 1/h", None, RATE, "lambda", group=_RANDOM_ONLY),
        Column("MTTF, h", None, RATE, "mttf", group=_RANDOM_ONLY),
    ]
    asked = constant([column.key for column in numbers], ",")
    for cooler in COOLERS:
        sheet.heading(cooler.label)
        verdicts = [_shortened(sheet.guarded("=" + cooler.status(f'"{mode}"'))) for mode in coolers.MODES]
        table = sheet.table(
            [
                Column("Mode", list(coolers.MODES), key="mode", style=LABEL),
                Column("Aim", list(coolers.MODES.values()), style=LABEL),
                *numbers,
                Column("Status", verdicts, key="status", style={**styles.ASIDE, "font_size": 9}),
                Column("Nominal", or_missing(life.years("[@lambda]")), YEARS, "life", group=_WITH_WEAR_OUT),
                Column("Range", life.as_range("[@lambda]"), group=_WITH_WEAR_OUT),
            ]
        )
        # Each row has its own formula, so that a portable copy loses only the modes that need a search.
        for row, mode in enumerate(coolers.MODES):
            cells = table["couples"].through(table["mttf"]).rows(row)
            looks = [[column.style_at(row) for column in numbers]]
            sheet.grid.write_array(cells, or_missing(cooler.call(asked, f'"{mode}"')), looks)
        sheet.name(f"{cooler.name}_modes", table["mode"].through(table["life"]))
        sheet.grid.fit_lines(table.body, 2.5 * len(coolers.MODES))
        words = table["status"]
        sheet.highlight(words, f'=LEFT({words.relative},7)="Caution"', styles.DOUBTFUL)
        sheet.highlight(words, f'={words.relative}<>"OK"', styles.BAD)
        sheet.highlight(table.body, f"=${table['mode'].relative}=design_mode", {"bold": True})
    sheet.take()
    sheet.note("The chosen mode is in bold. Choose a mode on the Design sheet to read its status in full.")
    sheet.note(coolers.MODES_OF_TWO_STAGES)
    sheet.note(f"{caveats.IN_BRIEF} No maker promises a life of over {LONGEST_PROMISED_YEARS:g} years.")


def limits(sheet: Sheet) -> None:
    status.title(
        sheet,
        "Best design within your limits",
        "This is the cooler with the lowest failure rate that keeps every limit, in whole couples. It takes the load, "
        "temperatures, cycles and material from the Design sheet, and chooses its own l/s and current. "
        "Contact resistance is left out here, and counted on the Specification sheet.",
    )
    sheet.heading("Limits")
    sheet.inputs(inputs.LIMITS)
    sheet.heading("Design")
    caption(sheet, inputs.CAPTION)

    def arguments(cooler: Cooler, what: str) -> str:
        limits = "max_current,max_power,max_couples,max_voltage,min_l_s"
        return f"{what},load,t_cold_k,t_hot_k,{limits},{COOLERS.index(cooler) + 1},material,base_rate,service_time"

    results = _results(sheet, "best_", "limits_keys", _BEST, lambda *each: f"TEU_BEST({arguments(*each)})")
    sheet.name("best_designs", results)
    _statuses(sheet, "best_", lambda cooler: status.why("TEU_BEST", arguments(cooler, '"lambda"')), lines=4)
    sheet.note(caveats.IN_BRIEF)
    caveats.what_the_model_does_not_know(sheet)


def keys(sheet: Sheet) -> None:
    sheet.heading("The quantities that Design and Limits ask the functions for")
    table = sheet.table(
        [
            Column("Quantity", [quantity.label for quantity in _BEST], style=LABEL),
            Column("Key", [quantity.key for quantity in _BEST], key="key", style=LABEL),
        ]
    )
    sheet.name("limits_keys", table["key"])
    sheet.name("design_keys", table["key"].rows(1, len(_DESIGNED)))


def caption(sheet: Sheet, words: str) -> Area:
    """Write a line that repeats the inputs, and is blank while the results are for other ones."""
    return sheet.note(f'=IF({NOT_CURRENT}="",IFERROR({words},""),"")', style={"font_color": styles.GREY})


def _results(
    sheet: Sheet, prefix: str, keys: str, quantities: Sequence[Quantity], call: Callable[[Cooler, str], str]
) -> Area:
    """Write a column for each cooler: the papers' quantities, whose keys are in the range `keys`, and its life.

    The cells that other formulas read get names, such as `best_one_stage_lambda`.
    """

    def rate(cooler: Cooler) -> str:
        return f"{prefix}{cooler.name}_lambda"

    def designed(cooler: Cooler) -> Column:
        cells = Array(or_missing(temperatures.shown(call(cooler, keys), where=f'{keys}="t1"')))
        return Column(cooler.label, cells)

    def lasting(cooler: Cooler) -> Column:
        others = [life.call(quantity.key, rate(cooler)) for quantity in _LIFE[1:]]
        return Column(
            life.as_range(rate(cooler)), [or_missing(each) for each in (life.years(rate(cooler)), *others)]
        )

    papers = _table(sheet, Quantity("", "Quantity", "Unit"), quantities, designed)
    # The range heads the rows of life, so that they keep their places in the named ranges.
    lives = _table(sheet, coolers.LIFE._replace(label="B10 life, with wear-out"), _LIFE, lasting)
    for cooler in COOLERS:
        name = prefix + cooler.name
        for table, rows in ((papers, quantities), (lives, _LIFE)):
            for row, quantity in enumerate(rows):
                if table is lives or quantity.key in _NAMED:
                    sheet.name(f"{name}_{quantity.key}", table[cooler.name].cell(row))
        sheet.name(f"{name}_life_range", lives[cooler.name].cell(-1))
    return papers.body.through(lives.body)


def _table(
    sheet: Sheet, header: Quantity, quantities: Sequence[Quantity], column: Callable[[Cooler], Column]
) -> Table:
    _, labels, units, formats, meanings = zip(*quantities, strict=True)
    table = sheet.table(
        [
            Column(header.label, labels, style=LABEL),
            *(replace(column(cooler), number_format=formats, key=cooler.name) for cooler in COOLERS),
            Column(header.unit, units, style=styles.ASIDE),
            Column(header.meaning, meanings, style=styles.ASIDE, span=sheet.width - 4),
        ]
    )
    values = table.header.through(table.body).columns(1, len(COOLERS))
    sheet.highlight(values, f'={NOT_CURRENT}<>""', styles.FAINT)
    return table


def _statuses(sheet: Sheet, prefix: str, verdict: Callable[[Cooler], str], lines: int) -> None:
    for cooler in COOLERS:
        label, name = f"Status, {cooler.label.lower()}", f"{prefix}{cooler.name}_status"
        sheet.labelled_status(label, f"={verdict(cooler)}", name, lines)
    for cooler in COOLERS:
        label, name = f"Life, {cooler.label.lower()}", prefix + cooler.name
        sheet.labelled_status(label, life.verdict(name), f"{name}_life_status", lines - 1)


def _shortened(formula: str) -> str:
    words = formula.removeprefix("=")
    return f'=IF(LEN({words})>{_LONGEST_MODE_STATUS},LEFT({words},{_LONGEST_MODE_STATUS})&"…",{words})'
