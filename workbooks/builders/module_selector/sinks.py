"""The chosen module, run through the whole job on the user's sink and on better and worse ones."""

from workbooks.builders.layout import FIGURE, LABEL, YEARS, Axis, Chart, Column, Series, Sheet, Table, styles
from workbooks.builders.layout.formulas import or_gap, or_missing, two_digits
from workbooks.builders.module_selector import profile
from workbooks.builders.module_selector.blocks import PLAIN, copies, each, in_unit
from workbooks.builders.module_selector.lists import CHOSEN
from workbooks.builders.module_selector.words import DASH, either, say
from workbooks.builders.parts.temperatures import shown

# Multiples of the user's sink resistance.
_SINKS = {
    "Perfect": 0,
    "A quarter of the K/W": 0.25,
    "Half": 0.5,
    "Yours": 1,
    "Half as much again": 1.5,
    "Twice": 2,
}
_OWN = list(_SINKS).index("Yours")
_PLOTTED = {"sink": "Sink, K/W", "life": "Life, years", "power": "Usual power, W"}


def work_out(sheet: Sheet, cases: Table) -> Table:
    """Names `life_years`, and the `whole_face`, `whole_rate` and `whole_swing` behind it."""
    sheet.heading("The chosen module, run through the whole job on several sinks")
    first = Column(
        _PLOTTED["sink"], [or_missing(f"{factor}*r_sink") for factor in _SINKS.values()], key="sink"
    )
    table = profile.write(sheet, cases, [(CHOSEN, "[@sink]")] * len(_SINKS), first, ["power"])
    lives = each(f"IF({{0}}+0<=t_limit+1E-9,{{1}},{DASH})", table["hottest"], table["life"])
    allowed = sheet.table([Column("Life within the part's limit, years", lives, PLAIN, "life")])["life"]
    sheet.name("life_years", allowed.cell(_OWN))
    for key in ("face", "rate", "swing"):
        sheet.name(f"whole_{key}", table[key].cell(_OWN))
    return Table(table.header, table.body, {**table.keyed, "life": allowed})


def that_would_do(sinks: Table) -> dict[str, str]:
    """Conditions and words for the better sinks that reach the service life, the nearest first."""
    return {
        f"N({sinks['life'].cell(row)})>=service_years": say(
            "A sink of {} K/W would do.", sinks["sink"].cell(row)
        )
        for row in range(_OWN - 1, 0, -1)
    }


def write(sheet: Sheet, plotted: Sheet, sinks: Table) -> Chart:
    sheet.heading("With a better or a worse sink")
    remarks = {
        "COUNT(t_limit)=0": '""',
        "COUNT({0})=0": '"the part cannot do the job"',
        "COUNT({1})=0": '"too hot for the part"',
        "AND(N(max_current)>0,{2}>N(max_current))": '"beyond your limit on current"',
        "AND(N(max_voltage)>0,{3}>N(max_voltage))": '"beyond your limit on voltage"',
    }
    judged = (sinks[key] for key in ("hottest", "life", "most_current", "most_voltage"))
    table = sheet.table(
        [
            Column("Sink", list(_SINKS), style=LABEL),
            Column(_PLOTTED["sink"], copies(sinks["sink"]), "0.000", "sink"),
            Column(_PLOTTED["life"], each(two_digits("{0}"), sinks["life"]), YEARS, "life"),
            Column(_PLOTTED["power"], each("{0}+0", sinks[profile.point("power")]), FIGURE, "power"),
            Column(in_unit("Hottest face"), each(shown("{0}"), sinks["hottest"]), "0.0"),
            Column("", each(either(remarks, '""'), *judged), style=styles.ASIDE, span=3),
        ]
    )
    sheet.highlight(table.body.rows(_OWN), "=TRUE", {"bold": True})
    return _chart(plotted, table)


def _chart(sheet: Sheet, sinks: Table) -> Chart:
    """A sink that will not do repeats its neighbour nearer to the user's, so the curves have no gaps."""
    sheet.heading("Against the sink")
    table = sheet.table([Column(header, None, key=key) for key, header in _PLOTTED.items()], len(_SINKS))
    for row in range(len(_SINKS)):
        for key in _PLOTTED:
            nearer = table[key].cell(row + (1 if row < _OWN else -1))
            otherwise = nearer if row != _OWN else "0" if key == "sink" else "NA()"
            formula = f"IF(COUNT({sinks['life'].cell(row)})=1,{sinks[key].cell(row)},{otherwise})"
            sheet.grid.write(table[key].cell(row), or_gap(formula), {**styles.NUMBER, "num_format": "0.000"})
    sheet.fade_gaps(table.body)
    series = [
        Series("Life", table["sink"], table["life"], "line and points"),
        Series("Power", table["sink"], table["power"], "line and points", second_axis=True),
    ]
    sink, life, power = (Axis(title, low=0) for title in _PLOTTED.values())
    return Chart("Against the sink", sink, life, series, power)
