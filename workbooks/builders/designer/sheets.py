"""The three sheets that the user reads: Design, Modes and Limits."""

from collections.abc import Callable, Sequence

from teu_xl.model.reliability.lifetime import FAILED_AT_LIFE
from workbooks.builders.designer import inputs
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
from workbooks.builders.layout.formulas import constant, or_missing, two_digits
from workbooks.builders.layout.watch import NOT_CURRENT
from workbooks.builders.parts import caveats, coolers, fields, status, temperatures
from workbooks.builders.parts.coolers import Quantity

_TASK = 'load&" W lifted from "&t_cold&" to "&t_hot&" "&shown_unit&", "&material'
_DESIGNED = coolers.quantities()
_BEST = [
    Quantity("l_s", "Leg l/s", "1/cm", meaning="length over cross-section"),
    *coolers.quantities(whole_couples=True),
]
_LIFE = (
    coolers.LIFE,
    coolers.CAUSE,
    Quantity("survival", "Survival, all causes", "", "0.00000", "through the service time"),
)


def design(sheet: Sheet, against_current: Sequence[Chart], of_life: Sequence[Chart]) -> None:
    status.title(
        sheet,
        "Thermoelectric cooler designer",
        "How large a cooler holds this load, and how long will it last? Change the yellow cells. "
        "Modes compares the choices of current; Limits fits your supply.",
    )
    left, right = sheet.pane(0, 4), sheet.pane(6, 9)
    left.heading("What to cool")
    left.inputs(inputs.TASK)
    right.heading("The cooler")
    right.inputs(fields.legs("", 4, 2))
    leg = or_missing("TEU_LS(leg_length,leg_side)")
    right.results([Result("l_s", "Leg l/s", leg, "1/cm", "0.0", "length over cross-section")])
    right.inputs(inputs.COOLER)
    right.note("The hot junction is warmer than the air, by the rise across your heat sink.")

    sheet.heading("Design")
    task = _caption(left, f'{_TASK}&", "&design_mode')
    results = _results(left, "", "design_keys", _DESIGNED, Cooler.call)
    right.charts(against_current[:1], across=1, rows=results.height + 2)
    _statuses(sheet, "", Cooler.status, lines=3)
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
    _caption(sheet, _TASK)
    numbers = [
        Column("Couples", None, "0.0", "couples"),
        Column("Current, A", None, FIGURE, "current"),
        Column("Voltage, V", None, FIGURE, "voltage"),
        Column("Power, W", None, FIGURE, "power"),
        Column("COP", None, "0.000", "cop"),
        Column("Failure rate λ, 1/h", None, RATE, "lambda"),
        Column("Mean time to failure, h", None, RATE, "mttf"),
    ]
    asked = constant([column.key for column in numbers], ",")
    for cooler in COOLERS:
        sheet.heading(cooler.label)
        verdicts = [sheet.guarded(_first_sentence(cooler.status(f'"{mode}"'))) for mode in coolers.MODES]
        table = sheet.table(
            [
                Column("Mode", list(coolers.MODES), key="mode", style=LABEL),
                Column("Aim", list(coolers.MODES.values()), style=LABEL),
                *numbers,
                Column("Status", verdicts, key="status", style={**styles.ASIDE, "font_size": 9}),
                Column("Life, years", _life(coolers.LIFE, "[@lambda]"), YEARS),
            ]
        )
        # A formula for each row, so that a portable copy loses only the modes that need a search.
        for row, mode in enumerate(coolers.MODES):
            cells = table["couples"].through(table["mttf"]).rows(row)
            looks = [[column.style_at(row) for column in numbers]]
            sheet.grid.write_array(cells, or_missing(cooler.call(asked, f'"{mode}"')), looks)
        sheet.name(f"{cooler.name}_modes", table.body)
        sheet.grid.fit_lines(table.body, 1.7 * len(coolers.MODES))
        words = table["status"]
        sheet.highlight(words, f'=LEFT({words.relative},7)="Caution"', styles.DOUBTFUL)
        sheet.highlight(words, f'={words.relative}<>"OK"', styles.BAD)
        sheet.highlight(table.body, f"=${table['mode'].relative}=design_mode", {"bold": True})
    sheet.take()
    sheet.note("The chosen mode is in bold. Choose a mode on the Design sheet to read its status in full.")
    sheet.note(coolers.MODES_OF_TWO_STAGES)
    sheet.note(caveats.IN_BRIEF)


def limits(sheet: Sheet) -> None:
    status.title(
        sheet,
        "Best design within your limits",
        "The cooler with the least λ that keeps every limit, in whole couples. It takes the load, temperatures, "
        "cycles and material from the Design sheet, and chooses its own legs and current.",
    )
    sheet.heading("Limits")
    sheet.inputs(inputs.LIMITS)
    sheet.heading("Design")
    _caption(sheet, _TASK)

    def arguments(cooler: Cooler, what: str) -> str:
        most = "max_current,max_power,max_couples,max_voltage,min_l_s"
        return (
            f"{what},load,t_cold_k,t_hot_k,{most},{COOLERS.index(cooler) + 1},material,base_rate,service_time"
        )

    results = _results(sheet, "best_", "limits_keys", _BEST, lambda *each: f"TEU_BEST({arguments(*each)})")
    sheet.name("best_designs", results)
    _statuses(sheet, "best_", lambda cooler: status.why("TEU_BEST", arguments(cooler, '"lambda"')), lines=4)
    sheet.note(caveats.IN_BRIEF)
    caveats.what_the_model_does_not_know(sheet)


def keys(sheet: Sheet) -> None:
    sheet.heading("What Design and Limits ask the functions for")
    table = sheet.table(
        [
            Column("Quantity", [quantity.label for quantity in _BEST], style=LABEL),
            Column("Key", [quantity.key for quantity in _BEST], key="key", style=LABEL),
        ]
    )
    sheet.name("limits_keys", table["key"])
    sheet.name("design_keys", table["key"].rows(1, len(_DESIGNED)))


def _caption(sheet: Sheet, words: str) -> Area:
    return sheet.note(f'=IF({NOT_CURRENT}="",IFERROR({words},""),"")', style={"font_color": styles.GREY})


def _results(
    sheet: Sheet, prefix: str, keys: str, quantities: Sequence[Quantity], call: Callable[[Cooler, str], str]
) -> Area:
    """A column for each cooler: the papers' quantities, whose keys are in the range `keys`, and then its life.

    λ and the rows of life are named, like `best_one_stage_life_years`.
    """
    listed = [quantity.key for quantity in quantities]

    def designed(cooler: Cooler) -> Array:
        return Array(or_missing(temperatures.shown(call(cooler, keys), where=f'{keys}="t1"')))

    def lasting(cooler: Cooler) -> list[str]:
        return [_life(quantity, f"{prefix}{cooler.name}_lambda") for quantity in _LIFE]

    papers, lives = (
        _table(sheet, "Quantity", quantities, designed),
        _table(sheet, "With wear-out", _LIFE, lasting),
    )
    for cooler in COOLERS:
        sheet.name(f"{prefix}{cooler.name}_lambda", papers[cooler.name].cell(listed.index("lambda")))
        for row, quantity in enumerate(_LIFE):
            sheet.name(f"{prefix}{cooler.name}_{quantity.key}", lives[cooler.name].cell(row))
    return papers.body.through(lives.body)


def _table(
    sheet: Sheet, header: str, quantities: Sequence[Quantity], cells: Callable[[Cooler], Array | list[str]]
) -> Table:
    _, labels, units, formats, meanings = zip(*quantities, strict=True)
    table = sheet.table(
        [
            Column(header, labels, style=LABEL),
            *(Column(cooler.label, cells(cooler), formats, cooler.name) for cooler in COOLERS),
            Column("Unit", units, style=styles.ASIDE),
            Column("", meanings, style=styles.ASIDE, span=sheet.width - 4),
        ]
    )
    sheet.highlight(table.body.columns(1, len(COOLERS)), f'={NOT_CURRENT}<>""', styles.FAINT)
    return table


def _life(quantity: Quantity, rate: str) -> str:
    call = inputs.life(quantity.key, rate)
    return or_missing(two_digits(call) if quantity is coolers.LIFE else call)


def _statuses(sheet: Sheet, prefix: str, verdict: Callable[[Cooler], str], lines: int) -> None:
    for cooler in COOLERS:
        label, name = f"Status, {cooler.label.lower()}", f"{prefix}{cooler.name}_status"
        sheet.labelled_status(label, f"={verdict(cooler)}", name, lines)
    for cooler in COOLERS:
        name = prefix + cooler.name
        doubt = status.explained("TEU_LIFE", inputs.life_arguments("life", f"{name}_lambda"))
        problems = {
            f"COUNT({name}_lambda)=0": coolers.NO_DESIGN,
            f'AND(COUNT(ageing_face)=1,{doubt}<>"OK")': doubt,
        }
        short = f"{name}_survival<1-{FAILED_AT_LIFE}"
        words = coolers.life_verdict(problems, "t_hot_k", short, f"{name}_cause")
        sheet.labelled_status(f"Life, {cooler.label.lower()}", words, f"{name}_life_status", lines // 2)


def _first_sentence(words: str) -> str:
    return f'=TRIM(LEFT(SUBSTITUTE({words},". ","."&REPT(" ",200),1),200))'
