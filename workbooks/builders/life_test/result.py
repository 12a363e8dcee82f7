"""The sheet Result: one printed page that says what the test showed, and what was assumed."""

import math

from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.reliability.lifetime import CYCLING, FAILED_AT_LIFE, SHAPES
from workbooks.builders.layout import YEARS, Chart, Column, Sheet, Table, styles
from workbooks.builders.layout.formulas import MISSING, or_missing, two_digits
from workbooks.builders.life_test import plot
from workbooks.builders.life_test.plan import WHOLE, above_the_limit, with_cautions
from workbooks.builders.parts import status, temperatures

_HAS_BOUND = "ISNUMBER(fit_life_lower)"
_MEETS_GOAL = "fit_life_lower>=goal*(1-1E-9)"
_COMPARABLE = "log_cycles=plan_cycles"


def write(sheet: Sheet, groups: Table, chart: Chart) -> None:
    status.title(sheet, "Life test result", '=IF(part="","","Part: "&part)')
    sheet.name(
        "conclusion", sheet.note(sheet.guarded(_conclusion()), 5, {**styles.TEXT, "valign": "top"}).cell(0)
    )
    sheet.status(_status(groups), lines=4)
    _lives(sheet)
    _test(sheet, groups)
    sheet.take()
    sheet.charts([chart], across=1, rows=19)
    sheet.note(
        "Each point is the share of the units that had failed by that time. Points that bend away from their "
        "line, or that are steeper at one temperature, mean a second cause of failure: then do not trust the fit."
    )
    _for_the_selector(sheet)


def _rounded_down(value: str, digits: int = 2) -> str:
    """Return an expression for a bound to so many digits, which rounding must never raise."""
    return f"ROUNDDOWN({value}*(1+1E-9),{digits - 1}-INT(LOG10({value}*(1+1E-9))))"


def _conclusion() -> str:
    in_years = 'AND(NOT(log_cycles),life_unit<>"hours")'
    bound = (
        f'IF({in_years},{_rounded_down(f"fit_life_lower/{HOURS_A_YEAR:g}")}&" years",'
        f'FIXED({_rounded_down("fit_life_lower")},0)&IF(log_cycles," cycles"," hours"))'
    )
    use = f'IF(log_cycles," at the swing of the test"," at "&ROUND({temperatures.shown("t_use_k")},1)&" "&shown_unit)'
    verdict = f'IF({_MEETS_GOAL}," That meets"," That falls short of")'
    goal = f'IF({_COMPARABLE},{verdict}&" the goal of "&life_goal&" "&life_unit&".","")'

    def source(name: str) -> str:
        return f'IF(held_{name}="","fitted to the log","assumed")'

    parts = (
        f'"With "&ROUND(100*confidence,1)&"% confidence, 90% of the units last at least "&{bound}&{use}&"."',
        goal,
        '" The test had "&log_units_total&" units, of which "&log_failures&" failed."',
        f'" The Weibull shape of "&ROUND(fit_shape,2)&" was "&{source("shape")}',
        f'IF(log_cycles,"",", and the activation energy of "&ROUND(fit_energy,2)&" eV was "&{source("energy")})',
        '". It is assumed that units fail in use in the same way as in the test. "',
        'IF(log_cycles,"Thermal ageing","Thermal cycling")&", moisture and mounting are not covered."',
    )
    return f'=IF({_HAS_BOUND},{"&".join(parts)},"The log shows no life yet. The reason is below.")'


def _status(groups: Table) -> str:
    least, most = SHAPES
    cautions = {
        f"AND({_COMPARABLE},NOT({_MEETS_GOAL}))": "The test does not show the life that Plan asks for.",
        "N(fit_shape)<1": "A shape below 1 means early failures, from making or mounting, and not wear-out.",
        f"OR(N(fit_shape)<{least:g},N(fit_shape)>{most:g})": f"The selector takes shapes from {least:g} to {most:g}.",
        "AND(log_cycles,COUNT(test_swing)=0)": "Give the swing of a cycle on Log.",
        f"log_groups>{plot.GROUPS}": f"The fit uses all temperatures; this page shows the {plot.GROUPS} hottest.",
    }
    joined = "&".join(
        [
            "log_cautions",
            above_the_limit(str(groups["t_test"].cell(1))),
            *(f'IF({when}," {words}","")' for when, words in cautions.items()),
        ]
    )
    return "=" + with_cautions("fit_why", f"({joined})", '"OK: no cautions."')


def _lives(sheet: Sheet) -> None:
    sheet.heading('=IF(log_cycles,"Life at the swing of the test","Life at the use temperature")')
    lives = {
        "B10 life, lower bound": "fit_life_lower",
        "B10 life, best estimate": "fit_life",
        "Median life, best estimate": "fit_median",
    }
    hours = [or_missing(_rounded_down(name, 3)) for name in lives.values()]
    bound, *estimates = (f"{name}/{HOURS_A_YEAR:g}" for name in lives.values())
    years = [
        or_missing(f'IF(log_cycles,"",{each})')
        for each in (_rounded_down(bound), *map(two_digits, estimates))
    ]
    meanings = ["What the test shows; quote this", "10% have failed by then", "Half have failed by then"]
    sheet.table(
        [
            Column("", list(lives), style=styles.TEXT),
            Column('=IF(log_cycles,"Cycles","Hours")', hours, WHOLE),
            Column('=IF(log_cycles,"","Years")', years, YEARS),
            Column("", meanings, style=styles.ASIDE, span=2),
        ]
    )


def _test(sheet: Sheet, groups: Table) -> None:
    sheet.heading("The test")

    def copied(key: str, form: str = "{}") -> list[str]:
        cells = [groups[key].cell(row) for row in range(1, plot.GROUPS + 1)]
        return [f'=IF(ISNUMBER({cell}),{form.format(cell)},"")' for cell in cells]

    named = f'ROUND({temperatures.shown("{}")},1)&" "&shown_unit'
    sheet.table(
        [
            Column("Test temperature", copied("t_test", named), style=styles.TEXT),
            Column("Units", copied("units"), WHOLE),
            Column("Failed", copied("failures"), WHOLE),
            Column('=IF(log_cycles,"Most cycles","Longest time, h")', copied("hours"), WHOLE),
            Column("", [None] * plot.GROUPS),
        ]
    )


def _for_the_selector(sheet: Sheet) -> None:
    sheet.heading("Values to enter in the selector, under “Your own life data” on Details")
    labels = (
        ("Median life", "Mean cycles to failure"),
        ("Temperature of that life", "Swing of those cycles"),
        ("Activation energy", "Coffin–Manson exponent"),
        ("Weibull shape, ageing", "Weibull shape, cycling"),
    )
    units = (('"h"', '""'), ("shown_unit", '"K"'), ('"eV"', '"Our default, not measured"'), ('""', '""'))

    def values(b10: str) -> list[str]:
        scale = f"{b10}/{-math.log1p(-FAILED_AT_LIFE)!r}^(1/fit_shape)"
        pairs = (
            (
                _rounded_down(f"{scale}*LN(2)^(1/fit_shape)", 3),
                _rounded_down(f"{scale}*GAMMA(1+1/fit_shape)", 3),
            ),
            ("t_use", f'IF(ISNUMBER(test_swing),test_swing,"{MISSING}")'),
            ("ROUND(fit_energy,3)", f"{CYCLING.exponent:g}"),
            ("ROUND(fit_shape,2)",) * 2,
        )
        return [
            f'=IF(ISNUMBER({b10}),IF(log_cycles,{cycling},{ageing}),"{MISSING}")' for ageing, cycling in pairs
        ]

    formats = (WHOLE, "General", "0.000", "0.00")
    table = sheet.table(
        [
            Column(
                "",
                [f'=IF(log_cycles,"{cycling}","{ageing}")' for ageing, cycling in labels],
                style=styles.TEXT,
            ),
            Column("At the bound", values("fit_life_lower"), formats, "bound"),
            Column("Best estimate", values("fit_life"), formats, "estimate"),
            Column(
                "",
                [f"=IF(log_cycles,{cycling},{ageing})" for ageing, cycling in units],
                style=styles.ASIDE,
                span=2,
            ),
        ]
    )
    sheet.name("selector_at_bound", table["bound"])
    sheet.name("selector_estimate", table["estimate"])
    sheet.note(
        "Enter the values at the bound for a life that you will promise. The bound holds for the conditions "
        "above; if the selector's job differs much from them, change the use temperature on Plan to match."
    )
