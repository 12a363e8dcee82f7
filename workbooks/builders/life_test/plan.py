"""The sheet Plan: the life to show goes in, and units against test time come out."""

from teu_xl.functions.arguments.wear_out import ENERGY
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.reliability.lifetime import AGEING, SHAPES, T_MAX_ORDINARY
from workbooks.builders.layout import Array, Axis, Chart, Column, Input, Result, Series, Sheet
from workbooks.builders.layout.formulas import first_true, or_gap, or_missing
from workbooks.builders.parts import status, temperatures

WHOLE = "#,##0"
_UNIT_COUNTS = [3, 5, 7, 10, 15, 22, 30, 50, 100, 200]
_FAILURE_COUNTS = {0: "No failure", 1: "One failure", 2: "Two failures"}

_OVEN_RANGE = (250, 500)  # K. Tests run hotter than any temperature that the other books take.


def _oven(name: str, label: str, value: float, hint: str) -> Input:
    low, high = (f"IFERROR({temperatures.shown(str(limit))},{limit})" for limit in _OVEN_RANGE)
    valid = f'=ROUNDDOWN({low},0)&" to "&ROUNDDOWN({high},0)&"; {hint}"'
    return Input(name, label, value, temperatures.UNIT, f"={low}", f"={high}", valid=valid)


_GOAL = Input("life_goal", "B10 life to show", 5, "=life_unit", 0.01, 1e9, valid="90% of units outlast it")
_CONFIDENCE = Input(
    "confidence", "Confidence", 0.9, "", 0.5, 0.999, valid="50% to 99.9%; 90% is usual", number_format="0.0%"
)
_T_USE = temperatures.temperature("t_use", "Use temperature", 55, "the module's hottest face")
_T_TEST = _oven("t_test", "Test temperature", 125, "the module's hottest face")
_T_LIMIT = _oven("t_limit", "Temperature limit", 150, "change it to your datasheet's")
_UNITS = Input("test_units", "Units on test", 22, "", 1, 100_000, whole=True, valid="1 to 100,000")
_FAILURES = Input("failures_allowed", "Failures allowed", 0, "", 0, 100, whole=True)
_SHAPE = Input(
    "assumed_shape", "Weibull shape", float(AGEING.shape), "", *SHAPES, hint="1 is random, 3 is wear-out"
)
_ENERGY = Input(
    "assumed_energy",
    "Activation energy",
    float(AGEING.energy),
    "eV",
    0.05,
    ENERGY.most,
    hint="a smaller value is more cautious",
)
WORDING = status.wording(t_use=_T_USE, t_test=_T_TEST)


def write(sheet: Sheet, working: Sheet) -> None:
    status.title(
        sheet,
        "Plan a life test",
        "Fill in the yellow cells to see how many units must run for how long. "
        "After the test, paste its log on Log, and read Result.",
    )
    _prepare(working)
    _inputs(sheet.pane(0, 3))
    _answer(sheet.pane(0, 3))
    _choices(sheet.pane(5, 8), working)


def above_the_limit(kelvin: str) -> str:
    """Return an expression for a warning about a test at that temperature, or for an empty string."""
    limit = f'ROUND({temperatures.shown("limit_k")},0)&" "&shown_unit'
    words = (
        f'" The test is hotter than the part\'s limit of "&{limit}&". '
        'The units may fail from overheating, which says nothing about their life in use."'
    )
    return f'IF(N({kelvin})>limit_k+0.01,{words},"")'


def with_cautions(why: str, cautions: str, otherwise: str) -> str:
    """Return an expression that joins a function's verdict and the book's own cautions into one status."""
    cases = {
        f'LEFT({why},7)="Caution"': f'"Caution:"&{cautions}&MID({why},9,2000)',
        f'{why}<>"OK"': why,
        f'{cautions}<>""': f'"Caution:"&{cautions}',
    }
    return first_true(cases, otherwise)[1:]


def _arguments(key: str, units: str, failures: str) -> str:
    return f'"{key}",goal,{units},,plan_t_test,plan_t_use,confidence,,{failures},assumed_shape,assumed_energy'


def _planned(key: str, units: str = "test_units", failures: str = "failures_allowed") -> str:
    return f'IF(input_problem="",TEU_TEST_PLAN({_arguments(key, units, failures)}),NA())'


def _prepare(working: Sheet) -> None:
    numbers = (_GOAL, _CONFIDENCE, _UNITS, _FAILURES, _SHAPE, _ENERGY, _T_TEST)
    problems = {
        f"COUNT({field.name})=0": f"{field.label}, on Plan: type a plain number." for field in numbers
    }
    problems['AND(life_unit<>"years",life_unit<>"hours",life_unit<>"cycles")'] = (
        "Pick the unit of the life on Plan."
    )
    problems["OR(confidence<0.5,confidence>=1)"] = "Confidence, on Plan: type a percentage from 50% to 99.9%."
    problems["COUNT(t_limit)<COUNTA(t_limit)"] = f"{_T_LIMIT.label}, on Plan: type a plain number."
    for field in (_T_TEST, _T_LIMIT):
        kelvin, (coldest, hottest) = f"{field.name}_k", _OVEN_RANGE
        problems[f"AND(COUNT({kelvin})=1,OR({kelvin}<{coldest},{kelvin}>{hottest}))"] = (
            f"{field.label} is outside the valid range. Check the temperature unit."
        )
    status.prepared_inputs(working, (_T_USE,), problems)
    working.results(temperatures.in_kelvin((_T_TEST, _T_LIMIT))[-2:])
    working.heading("The plan")
    limits = "t_limit_k,part_limit_k"
    working.results(
        [
            Result("plan_cycles", "The life is in cycles", '=life_unit="cycles"'),
            Result(
                "goal",
                "Life to show",
                or_missing(f'life_goal*IF(life_unit="years",{HOURS_A_YEAR:g},1)'),
                "",
                WHOLE,
            ),
            Result(
                "plan_t_test", "Test temperature, if it counts", '=IF(plan_cycles,"",t_test_k)', "K", "0.00"
            ),
            Result("plan_t_use", "Use temperature, if it counts", '=IF(plan_cycles,"",t_use_k)', "K", "0.00"),
            Result(
                "part_limit_k",
                "The catalogue's limit",
                or_missing('TEU_RATING("t_max",part&"")'),
                "K",
                "0.00",
            ),
            Result(
                "limit_k",
                "The limit that counts",
                f"=IF(COUNT({limits})=0,{T_MAX_ORDINARY},MIN({limits}))",
                "K",
                "0.00",
            ),
        ]
    )


def _inputs(sheet: Sheet) -> None:
    sheet.heading("What the test must show")
    unit = Input(
        "life_unit",
        "Unit of that life",
        "years",
        choices=("years", "hours", "cycles"),
        valid="Running time, or cycles of the test's swing",
    )
    sheet.inputs([_GOAL, unit, _CONFIDENCE, temperatures.unit_input("°C"), _T_USE])
    sheet.heading("The test")
    part = Input(
        "part",
        "Part",
        None,
        choices=("TEC1-12706",),
        strict=False,
        valid="Optional; a catalogue part has its own limit",
        number_format="@",
    )
    sheet.inputs([part, _T_LIMIT, _T_TEST, _UNITS, _FAILURES])
    sheet.heading("Assumptions, until your own test measures them")
    sheet.inputs([_SHAPE, _ENERGY])


def _answer(sheet: Sheet) -> None:
    sheet.heading("The plan")
    sheet.results(
        [
            Result(
                "test_time",
                "Run each unit for",
                or_missing(f"ROUNDUP({_planned('hours')},0)"),
                '=IF(plan_cycles,"cycles","h")',
                WHOLE,
                '=IF(plan_cycles,"",IFERROR("That is "&ROUNDUP(test_time/24,0)&" days",""))',
            ),
            Result(
                "acceleration",
                "Acceleration factor",
                or_missing(_planned("acceleration")),
                "",
                "0.0",
                '=IF(plan_cycles,"Temperatures do not count for cycles","Hours of use that one test hour stands for")',
            ),
        ]
    )
    passes = (
        '"OK. The test shows the life if "&IF(failures_allowed=0,"none","at most "&failures_allowed)'
        '&" of the "&test_units&" units "&IF(failures_allowed>1,"fail.","fails.")'
        '&IF(plan_cycles,""," Check that your part is rated for "&t_test&" "&shown_unit&".")'
    )
    why = status.why("TEU_TEST_PLAN", _arguments("hours", "test_units", "failures_allowed"))
    sheet.status("=" + with_cautions(why, above_the_limit("plan_t_test"), passes), "plan_status", lines=4)


def _choices(sheet: Sheet, working: Sheet) -> None:
    working.heading("Test time against units")
    curves = working.table(
        [
            Column("Units", _UNIT_COUNTS, key="units"),
            *(
                Column(name, Array(or_gap(_planned("hours", "[units]", str(count)))), WHOLE, name)
                for count, name in _FAILURE_COUNTS.items()
            ),
        ]
    )
    title = '=IF(plan_cycles,"Cycles for each unit","Hours for each unit")'
    (axis_title,) = working.results([Result(None, "Title of the axis", title)])
    sheet.heading("Other plans that show the same life")
    rows = range(len(_UNIT_COUNTS))
    table = sheet.table(
        [
            Column("Units", _UNIT_COUNTS),
            *(
                Column(
                    name,
                    [or_missing(f"ROUNDUP({curves[name].cell(row)},0)") for row in rows],
                    WHOLE,
                    group=title,
                )
                for name in _FAILURE_COUNTS.values()
            ),
        ]
    )
    sheet.name("plans", table.body)
    series = [
        Series(name, curves["units"], curves[name], "line and points") for name in _FAILURE_COUNTS.values()
    ]
    axes = Axis("Units on test", log=True, low=1, high=1000), Axis(axis_title, low=0, number_format=WHOLE)
    sheet.charts([Chart("Test time against units", *axes, series)], across=1, rows=15)
