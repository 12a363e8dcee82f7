"""The charts, and their numbers on the Working sheet."""

from collections.abc import Sequence
from dataclasses import replace

from teu_xl.model.equations import HOURS_A_YEAR, ZERO_CELSIUS
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, T_MAX_ORDINARY
from teu_xl.model.reliability.low_estimate import low_estimate
from workbooks.builders.designer import life
from workbooks.builders.designer.inputs import COOLERS
from workbooks.builders.layout import (
    LABEL,
    RATE,
    Area,
    Array,
    Axis,
    Chart,
    Column,
    Result,
    Series,
    Sheet,
    Table,
    styles,
)
from workbooks.builders.layout.formulas import MISSING, constant, or_gap, or_missing, or_origin
from workbooks.builders.parts import temperatures
from workbooks.builders.parts.coolers import Quantity

_PLOTTED = (
    Quantity("current", "Current, A"),
    Quantity("lambda", "λ, 1/h", number_format=RATE),
    Quantity("couples", "Couples", number_format="0.0"),
    Quantity("cop", "COP", number_format="0.000"),
)
_STEPS = 30
_LIFE_STEPS = 22
# Excel starts an axis at zero if its values span more than a sixth of the greatest, so the span stays below that.
_HOT_SPAN = 55
_BELOW_HOT_SIDE = 15  # K; the chart starts this far below the design, to show what a better sink gives


def against_current(sheet: Sheet) -> list[Chart]:
    chosen = sheet.pane(0, 4)
    chosen.heading("The chosen mode")
    points = chosen.table([Column("Cooler", [c.label for c in COOLERS], style=LABEL), *_plotted()])
    for row, cooler in enumerate(COOLERS):
        cells = points.body.rows(row).columns(1, len(_PLOTTED))
        looks = [[column.style_at(row) for column in _plotted()]]
        sheet.grid.write_array(cells, or_gap(cooler.call(_keys(_PLOTTED))), looks)
    sheet.fade_gaps(points.body)

    sheet.heading("From just above the minimum current that holds the temperatures, up to Imax")
    sweep = _currents(sheet)
    sheet.fade_gaps(sweep.body)

    def chart(title: str, key: str, axis: Axis) -> Chart:
        curves = [Series(c.label, sweep[f"{c.name}current"], sweep[c.name + key]) for c in COOLERS]
        marks = Series("Chosen mode", points["current"], points[key], "points", colour=styles.BLACK)
        currents = Axis("Current, A (the cooler is sized for the load at each)", low=0)
        return Chart(title, currents, axis, [*curves, marks])

    return [
        chart(
            "Failure rate, random failures only", "lambda", Axis("λ, 1/h", log=True, number_format="0E+00")
        ),
        chart("Couples", "couples", Axis("Couples", log=True)),
        chart("Coefficient of performance", "cop", Axis("COP, load over power", low=0)),
    ]


def of_life(sheet: Sheet) -> list[Chart]:
    return [_survival(sheet), _against_hot_side(sheet)]


def _keys(quantities: Sequence[Quantity]) -> str:
    return constant([quantity.key for quantity in quantities], ",")


def _plotted(prefix: str = "", group: str = "") -> list[Column]:
    return [Column(each.label, None, each.number_format, prefix + each.key, group=group) for each in _PLOTTED]


def _currents(sheet: Sheet) -> Table:
    """Write a sweep of currents in equal ratios, which puts most points where the curves bend."""
    columns = [Column("Step", list(range(_STEPS + 1)), key="step")]
    for cooler in COOLERS:
        least, first = f"{cooler.name}_least_b", f"{cooler.name}_first_b"
        theta = cooler.call(f'"{cooler.cold_theta}"', '"q0_max"')
        sheet.results(
            [
                Result(
                    least,
                    f"{cooler.label}: minimum B",
                    or_missing(f"1-SQRT(1-{theta})"),
                    "",
                    "0.000",
                    "B is I/Imax of the cold stage. At its minimum, 1 − √(1 − Θ), the stage lifts no heat.",
                ),
                Result(
                    first,
                    f"{cooler.label}: first B drawn",
                    or_missing(f"MAX(0.002,MIN(1.1*{least},0.15+0.85*{least}))"),
                    "",
                    "0.000",
                ),
            ]
        )
        b = or_missing(f"{first}^(1-[@step]/{_STEPS})")
        columns.append(Column("B", b, "0.000", f"{cooler.name}b", group=cooler.label))
        current, *curves = _plotted(cooler.name, cooler.label)
        modes = f"[{cooler.name}b]"
        columns += [
            replace(current, cells=Array(or_origin(cooler.call('"current"', modes)))),
            replace(curves[0], cells=Array(or_gap(cooler.call(_keys(_PLOTTED[1:]), modes)))),
            *curves[1:],
        ]
    sheet.take()
    return sheet.table(columns)


def _survival(sheet: Sheet) -> Chart:
    sheet.heading("Survival, up to twice the median life")
    medians = ",".join(f"IFERROR({life.call('median', f'{c.name}_lambda')},0)" for c in COOLERS)
    sheet.results(
        [Result("last_year", "Last year drawn", f"=2*MAX({medians})/{HOURS_A_YEAR:g}", "years", "0.0")]
    )
    hours = f"[years]*{HOURS_A_YEAR:g}"
    low_data = ",".join(
        f"{{{float(data[0]):g},{float(data[1]):g}}}" for data in low_estimate(AGEING, CYCLING)
    )
    columns = []
    for cooler in COOLERS:
        arguments = life.arguments("survival", f"{cooler.name}_lambda", hours)
        nominal, low = (Array(or_gap(f"TEU_LIFE({arguments}{data})")) for data in ("", f",1,{low_data}"))
        columns += [
            Column("Nominal", nominal, "0.0%", cooler.name, group=cooler.label),
            Column("Low", low, "0.0%", f"{cooler.name}low", group=cooler.label),
        ]
    table = sheet.table(
        [
            Column("Step", list(range(_LIFE_STEPS + 1)), key="step"),
            # The steps grow, so that the low estimate, which falls early, gets enough of them.
            Column("Years", f"=last_year*([@step]/{_LIFE_STEPS})^1.6", "0.00", "years"),
            *columns,
        ]
    )
    sheet.fade_gaps(table.body)
    working = Axis("Survival, all causes", low=0, high=1, number_format="0%")
    return Chart("Survival", Axis("Years of operation", low=0), working, _curves(table, table["years"]))


def _against_hot_side(sheet: Sheet) -> Chart:
    sheet.heading("Life of a cooler sized for each hot side, at the same load and cold side")
    limit = f"{T_MAX_ORDINARY:g}"
    first = f"MIN({limit},MAX({ZERO_CELSIUS},t_cold_k+2,MIN(t_hot_k-{_BELOW_HOT_SIDE},{limit}-{_HOT_SPAN})))"
    first = f'IF(t_cold_k<t_hot_k,{first},"{MISSING}")'
    sheet.results([Result("first_hot", "First hot side drawn", or_missing(first), "K", "0.00")])
    kelvin = f"MIN({limit},first_hot+MIN({_HOT_SPAN},{limit}-first_hot)*[@step]/{_LIFE_STEPS})"
    columns = [
        Column("Step", list(range(_LIFE_STEPS + 1)), key="step"),
        Column("In kelvin", or_missing(kelvin), "0.0", "kelvin"),
        Column('="Hot side, "&shown_unit', or_origin(temperatures.shown("[@kelvin]")), "0.0", "hot"),
    ]
    for cooler in COOLERS:
        rate = f"{cooler.name}rate"
        rates = or_missing(cooler.call('"lambda"', t_hot="[kelvin]"))
        years, low = (
            Array(or_gap(life.call(key, f"[{rate}]", t_face="[kelvin]")))
            for key in ("life_years", "life_low_years")
        )
        columns += [
            Column("λ, 1/h", Array(rates), RATE, rate, group=cooler.label),
            Column("Nominal B10, years", years, "0.0", cooler.name, group=cooler.label),
            Column("Low B10, years", low, "0.0", f"{cooler.name}low", group=cooler.label),
        ]
    table = sheet.table(columns)
    sheet.grid.fit_lines(table.header, 2)
    sheet.fade_gaps(table.body)
    years_axis = Axis("B10 life, years", log=True)
    return Chart(
        "Life against the hot side", Axis(table["hot"].cell(-1)), years_axis, _curves(table, table["hot"])
    )


def _curves(table: Table, x: Area) -> list[Series]:
    """Return the nominal and low curves. Two stages get points, since wear-out puts both coolers on one line."""
    one, two = (Series(cooler.label, x, table[cooler.name]) for cooler in COOLERS)
    low = [
        Series(f"{cooler.label}, low estimate", x, table[f"{cooler.name}low"], "dashed", colour=colour)
        for colour, cooler in enumerate(COOLERS)
    ]
    return [one, replace(two, look="line and points"), *low]
