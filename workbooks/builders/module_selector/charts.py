"""The charts of Results, and their numbers.

A chart's axis titles are fixed words, since LibreOffice does not update a title that is taken from a cell.
"""

from workbooks.builders.layout import Area, Array, Axis, Chart, Column, Result, Series, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_gap, or_missing, or_origin
from workbooks.builders.module_selector import chosen, pull_down
from workbooks.builders.module_selector.alternatives import ROW, SINKS
from workbooks.builders.module_selector.blocks import PLAIN, cells, result_or_dash, returned_table
from workbooks.builders.module_selector.words import DASH

_SURVIVAL_POINTS = 21
_STEPS = 10


def write(sheet: Sheet, points: Table, compared: Table, timed: Table) -> list[Chart]:
    return [
        _survival(sheet),
        _against_the_sink(sheet, compared),
        _heat_pumped(sheet, points),
        _pull_down(sheet, timed),
    ]


def _survival(sheet: Sheet) -> Chart:
    sheet.heading("Chart: survival")
    call = f'TEU_JOB("survival_curve",{chosen.ARGUMENTS})'
    curve = returned_table(sheet, ("years", "survival", "low"), _SURVIVAL_POINTS, "COUNT(life_years)=1", call)
    table = sheet.table(
        [
            Column("Years", Array(or_origin(f"{curve['years']}+0")), PLAIN, "years"),
            Column("Estimate", Array(or_gap(f"{curve['survival']}+0")), "0.0%", "survival"),
            Column("Low estimate", Array(or_gap(f"{curve['low']}+0")), "0.0%", "low"),
        ],
        _SURVIVAL_POINTS,
    )
    series = [
        Series("Estimate", table["years"], table["survival"]),
        Series("Low estimate", table["years"], table["low"], "dashed", colour=0),
    ]
    return Chart(
        "Survival", Axis("Years", low=0), Axis("Surviving", low=0, high=1, number_format="0%"), series
    )


def _against_the_sink(sheet: Sheet, compared: Table) -> Chart:
    """A sink on which the part has no life repeats the design's point, so that the curves have no gaps."""

    def or_design(row: str, value: object, of_the_design: object) -> str:
        return f"IF(COUNT({compared['life_years'].cell(ROW[row])})=1,{value},{of_the_design})+0"

    def column(header: str, key: str) -> Column:
        design = compared[key].cell(ROW["design"])
        values = [or_gap(or_design(row, compared[key].cell(ROW[row]), design)) for row in SINKS]
        return Column(header, values, "0.000", key)

    resistances = [or_origin(or_design(row, f"{factor}*r_sink", "r_sink")) for row, factor in SINKS.items()]
    sheet.heading("Chart: against the heat sink")
    sink, life, power = "Hot-side thermal resistance, K/W", "B10 life, years", "Mean power, W"
    table = sheet.table(
        [
            Column(sink, resistances, "0.000", "sink"),
            column(life, "life_years"),
            column("Low", "life_low_years"),
            column(power, "mean_power"),
        ]
    )
    series = [
        Series("Life", table["sink"], table["life_years"], "line and points"),
        Series("Low estimate", table["sink"], table["life_low_years"], "dashed", colour=0),
        Series("Power", table["sink"], table["mean_power"], "line and points", second_axis=True, colour=1),
    ]
    return Chart(
        "Life and power against the heat sink",
        Axis(sink, low=0),
        Axis(life, low=0),
        series,
        Axis(power, low=0),
    )


def _heat_pumped(sheet: Sheet, points: Table) -> Chart:
    """Plot one module between the two temperatures of the case that takes the most current."""
    sheet.heading("Chart: heat pumped")

    def of_the_case(key: str) -> str:
        return f"INDEX({points[key]},design_row)"

    unloaded = f'MAX(0,TEU_HOLD("current",{chosen.MODULE},0,design_t_cold,design_t_hot,0))+0.01*rated_i_max'
    *_, current, load = sheet.results(
        [
            result_or_dash("design_t_cold", "Cold side", f"{of_the_case('t_cold')}+0", "K"),
            result_or_dash("least_current", "Just above the current with no load", unloaded, "A"),
            Result(None, "Current", or_origin(f"{of_the_case('current')}+0"), "A"),
            Result(
                None,
                "Load on one module",
                or_gap(f"IF({chosen.IS_SHOWN},{of_the_case('load')}/modules,NA())"),
                "W",
            ),
        ]
    )
    pumped = f'TEU_MODULE("q0",{chosen.MODULE},[current],design_t_cold,design_t_hot)'
    table = sheet.table(
        [
            Column("Along the curve", [step / _STEPS for step in range(_STEPS + 1)], key="along"),
            Column(
                "Current, A",
                Array(or_origin("least_current+(rated_i_max-least_current)*[along]")),
                key="current",
            ),
            Column(
                "Heat, W", Array(or_gap(f"IF(COUNT(rated_i_max,least_current)=2,{pumped},NA())")), key="heat"
            ),
        ]
    )
    series = [
        Series("On a steady current, up to Imax", table["current"], table["heat"]),
        Series("Your hardest cooling", current, load, "points", colour=styles.BLACK),
    ]
    return Chart("Heat pumped by one module", Axis("Current, A"), Axis("Qc, W"), series)


def _pull_down(sheet: Sheet, timed: Table) -> Chart:
    sheet.heading("Chart: pull-down and warm-up")
    series = [
        Series(label, *_approach(sheet, timed, row)) for row, label in enumerate(("Pull-down", "Warm-up"))
    ]
    return Chart(
        "Pull-down and warm-up",
        Axis("Time, min", low=0),
        Axis("Distance from the setpoint, K", low=0),
        series,
    )


def _approach(sheet: Sheet, timed: Table, row: int) -> tuple[Area, Area]:
    """A point that is out of reach repeats the one before it, so that the curve has no gaps."""
    is_timed = timed["timed"].cell(row).absolute
    voltage, start, end, *rest = (timed[key].cell(row).absolute for key in pull_down.ARGUMENTS)
    time = f"IF({is_timed},{pull_down.cooldown('time', voltage, start, '[kelvin]', *rest)},{DASH})"
    # The points crowd towards the end, where the object slows.
    left = [(1 - step / _STEPS) ** 2 for step in range(_STEPS + 1)]
    table = sheet.table(
        [
            Column("Share of the way left", left, PLAIN, "left"),
            Column("Object, K", Array(or_missing(f"{end}+[left]*({start}-{end})")), PLAIN, "kelvin"),
            Column("Time, s", Array(or_missing(time)), "0.0", "seconds"),
            Column("Time, min", [None] * len(left), PLAIN, "x"),
            Column("From the setpoint, K", [None] * len(left), PLAIN, "y"),
        ]
    )
    for step, (kelvin, seconds) in enumerate(
        zip(cells(table["kelvin"]), cells(table["seconds"]), strict=True)
    ):
        values = {"x": f"N({seconds.relative})/60", "y": f"ABS({kelvin.relative}-{end})"}
        for key, value in values.items():
            cell = table[key].cell(step)
            otherwise = cell.rows(-1).relative if step else "0"
            reached = f"ISNUMBER({seconds.relative})" if step else is_timed
            sheet.grid.write(cell, f"=IF({reached},{value},{otherwise})", {"num_format": PLAIN})
    return table["x"], table["y"]
