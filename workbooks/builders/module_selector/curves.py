"""The chosen module's curves: a datasheet's usual three, and life against current.

Each curve runs only as far as the module lifts heat, so it has no gaps and no negative loads.
"""

from collections.abc import Sequence
from dataclasses import replace

from workbooks.builders.layout import (
    FIGURE,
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
from workbooks.builders.layout.formulas import or_gap, or_missing, or_origin
from workbooks.builders.module_selector.blocks import cells, worked
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.lists import CHOSEN
from workbooks.builders.module_selector.words import TRUST

_STEPS = 14
_SHARES_OF_I_MAX = (0.25, 0.5, 0.75, 1)
_DIFFERENCES = (10, 30, 50)
# Heat lifted is nearly a straight line in ΔT, so two points find its end. The curve stops just short of it.
_NEARLY = 0.99
_SHORT_OF_A_GUESS = 0.9


def write(module_sheet: Sheet, sheet: Sheet, points: Table) -> None:
    at = {key: str(column.cell(Case.COOLING)) for key, column in points.keyed.items()}
    sheet.heading("Your point: the hardest cooling")
    difference = "curve_t_hot-cooling_object+cooling_load*N(r_cold)"
    sheet.results([worked("own_dt", "Your ΔT, face to face", difference, "K")])
    cools = f"IF({at['current']}+0>0,0,NA())"
    point = sheet.results(
        [
            Result(None, label, or_gap(f"{expression}+{cools}"), unit, FIGURE)
            for label, expression, unit in (
                ("ΔT", "own_dt", "K"),
                ("Load on one module", "cooling_load/modules", "W"),
                ("Current", at["current"], "A"),
                ("Voltage", at["voltage"], "V"),
                ("COP", at["cop"], ""),
                ("Life of one module", _module('"life_years"', at["current"], "own_dt"), "years"),
            )
        ]
    )
    sheet.fade_gaps(point[0].through(point[-1]))
    dt, load, current, voltage, cop, life = point
    loads = _against_difference(sheet)
    voltages, cops, lives = _against_current(sheet, at["current"])
    amperes = Axis("Current, A", low=0)

    def chart(title: str, x: Axis, y: Axis, curves: list[Series], at: tuple[Area, Area]) -> Chart:
        return Chart(title, x, y, [*curves, Series("Your point", *at, "points", colour=styles.BLACK)])

    charts = [
        chart("Heat lifted", Axis("ΔT, K"), Axis("Q, W", low=0), loads, (dt, load)),
        chart("Life", amperes, Axis("Years, if always so", low=0), lives, (current, life)),
        chart("Voltage", amperes, Axis("U, V", low=0), voltages, (current, voltage)),
        chart("Coefficient of performance", amperes, Axis("COP", low=0), cops, (current, cop)),
    ]
    module_sheet.charts(charts, rows=17)
    module_sheet.note(TRUST)


def _module(what: str, current: object, difference: object) -> str:
    return f"TEU_MODULE({what},{CHOSEN},{current},curve_t_hot-{difference},curve_t_hot,base_rate)"


def _line(sheet: Sheet, label: str, contents: Sequence[str | float] | Array, count: int = 4) -> Area:
    """A row with a cell for each curve."""
    line = sheet.take()
    sheet.grid.write(line.cell(0), label, styles.TEXT)
    row, style = line.columns(1, count), {**styles.NUMBER, "num_format": "0.00", "shrink": True}
    if isinstance(contents, Array):
        sheet.grid.write_array(row, contents.formula, [[style] * count])
    else:
        for column, content in enumerate(contents):
            sheet.grid.write(row.cell(0, column), content, style)
    return row


def _points(sheet: Sheet, names: Area, blocks: dict[str, tuple[str, str]]) -> Table:
    """`blocks` has, by key, a heading and one formula for all the curves. `[x]` in it is the first block."""
    along = Column("Along the curve", [step / _STEPS for step in range(_STEPS + 1)], "0.00", "along")
    count = names.width
    columns = [
        Column(f"={names.cell(0, curve)}", None, "0.00", f"{key}{curve}", group=heading)
        for key, (heading, _) in blocks.items()
        for curve in range(count)
    ]
    table = sheet.table([along, *columns])
    looks = [[columns[0].style_at(0)] * count] * table.body.height
    for key, (_, formula) in blocks.items():
        filled = table.resolve(formula.replace("[x]", str(table["x0"].columns(0, count))), 0)
        sheet.grid.write_array(table[f"{key}0"].columns(0, count), filled, looks)
    sheet.fade_gaps(table.body)
    return table


def _against_difference(sheet: Sheet) -> list[Series]:
    sheet.heading("Against ΔT, at four currents")
    currents = _line(sheet, "Current, A", [or_missing(f"{share}*rated_i_max") for share in _SHARES_OF_I_MAX])
    names = _line(sheet, "Curve", [or_missing(f'ROUND({cell},2)&" A"') for cell in cells(currents)])
    level = _line(sheet, "Heat at no ΔT, W", Array(or_missing(_module('"q0"', currents, 0))))
    guesses = [or_missing(f"{share}*rated_dt_max") for share in _SHARES_OF_I_MAX]
    ends = _line(sheet, "A first guess at the largest ΔT, K", guesses)
    for _ in range(2):
        probe = f"{_SHORT_OF_A_GUESS}*{ends}"
        probed = _line(
            sheet, "Heat a little short of it, W", Array(or_missing(_module('"q0"', currents, probe)))
        )
        ends = _line(sheet, "The largest ΔT, K", Array(or_missing(f"{probe}*{level}/({level}-{probed})")))
    blocks = {
        "x": ("ΔT, K", or_origin(f"{_NEARLY}*{ends}*[along]")),
        "q": ("Q, W", or_gap(_module('"q0"', currents, "[x]"))),
    }
    points = _points(sheet, names, blocks)
    sheet.name("shares", points["along"])
    return _series(names, points, "q")


def _against_current(sheet: Sheet, own_current: str) -> list[list[Series]]:
    sheet.heading("Against current, at four temperature differences")
    differences = _line(sheet, "ΔT, K", [*_DIFFERENCES, "=own_dt"])
    names = _line(sheet, "Curve", [or_missing(f'"ΔT "&ROUND({cell},0)&" K"') for cell in cells(differences)])
    unloaded = f'TEU_HOLD("current",{CHOSEN},0,curve_t_hot-{differences},curve_t_hot,0)'
    least = _line(sheet, "Current with no load, A", Array(or_missing(unloaded)))
    # With little or no ΔT the COP runs off the chart at low current.
    starts = _line(
        sheet,
        "First point, A",
        [
            or_missing(f"IF({difference}>=5,{current}/{_NEARLY},MIN(0.25*rated_i_max,ABS({own_current})))")
            for difference, current in zip(cells(differences), cells(least), strict=True)
        ],
    )
    results = {"voltage": "U, V", "cop": "COP", "life_years": "Life, years"}
    # Squaring crowds the points at low current, where the COP peaks.
    blocks = {"x": ("I, A", or_origin(f"{starts}+(rated_i_max-{starts})*[along]^2"))}
    blocks |= {
        key: (heading, or_gap(_module(f'"{key}"', "[x]", differences))) for key, heading in results.items()
    }
    points = _points(sheet, names, blocks)
    families = [_series(names, points, key) for key in results]
    return [[*fixed, replace(own, look="dashed", colour=styles.BLACK)] for *fixed, own in families]


def _series(names: Area, points: Table, key: str) -> list[Series]:
    return [
        Series(names.cell(0, curve), points[f"x{curve}"], points[f"{key}{curve}"])
        for curve in range(names.width)
    ]
