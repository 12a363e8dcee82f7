"""The Weibull probability plot, and its numbers on the sheet Working.

Its vertical axis is the cumulative hazard on a log scale, on which a Weibull life is a straight line. The
hazard is scaled so that 10% failed lies at 10. Then 1 is 1% failed and 100 is 65%, and the axis is labelled so.
"""

import math
from collections.abc import Sequence

from teu_xl.model.reliability.lifetime import FAILED_AT_LIFE
from workbooks.builders.layout import (
    LABEL,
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
from workbooks.builders.layout.formulas import or_gap, or_missing
from workbooks.builders.life_test import analysis
from workbooks.builders.parts import temperatures

GROUPS = 4
_POINTS = 50  # for each temperature; more failure times than that are thinned evenly
_B10_HEIGHT, _LOWEST, _HIGHEST = 10, 0.1, 400
_HEIGHT_OF_SCALE = _B10_HEIGHT / -math.log1p(-FAILED_AT_LIFE)
_AXIS_LABELS = '[>50]"65%";General"%"'
_FIGURE = "0.000"
_GREY = len(styles.CURVES) - 1


def chart(sheet: Sheet, groups: Table, points: Table) -> Chart:
    sheet.heading("The probability plot, in thousands of hours or cycles")
    title, use_name, _ = sheet.results(
        [
            Result(None, "Title of the axis", '=IF(log_cycles,"Thousands of cycles","Thousands of hours")'),
            Result(
                None, "Name of the line in use", f'=IF(log_cycles,"Fit","In use, at "&{_named("t_use_k")})'
            ),
            # Given only #N/A, LibreOffice would stretch the axis to 1, 2, 3 and so on.
            Result("gap_x", "Where a missing point is put", f"=MAX({groups['hours']},1)/1000", "", _FIGURE),
        ]
    )
    at_each = analysis.arguments('"scale"', t_use=str(groups["t_test"].rows(1, GROUPS)))
    curves = sheet.table(
        [
            Column(
                "Temperature",
                [or_missing(_group_name(groups, row)) for row in range(1, GROUPS + 1)],
                key="name",
                style=LABEL,
            ),
            Column("Group", list(range(1, GROUPS + 1)), key="group"),
            Column("First point", or_missing(f"MATCH([@group],{points['group']},0)"), key="first"),
            Column("Points", f"=COUNTIF({points['group']},[@group])", key="count"),
            Column("Scale", Array(or_missing(f"TEU_LIFE_TEST({at_each})")), "0", "scale"),
        ]
    )
    series = _failures(sheet, curves, points)
    # A temperature with no failure gets no line, and nor does one that the log lacks.
    scales = [f"IF({curves['count'].cell(row)}>0,{curves['scale'].cell(row)},NA())" for row in range(GROUPS)]
    series += [
        Series("Fitted lines", *_lines(sheet, scales), colour=_GREY),
        Series(use_name, *_lines(sheet, ["fit_scale"]), "dashed", colour=styles.BLACK),
        Series(
            "Bound on B10",
            *_xy(sheet, [("fit_life_lower/1000", str(_B10_HEIGHT))]),
            "points",
            colour=styles.BLACK,
        ),
    ]
    failed = Axis(
        "Units failed (Weibull scale)", log=True, low=_LOWEST, high=_HIGHEST, number_format=_AXIS_LABELS
    )
    return Chart("Weibull probability plot", Axis(title, log=True), failed, series)


def _named(kelvin: object) -> str:
    return f'ROUND({temperatures.shown(str(kelvin))},0)&" "&shown_unit'


def _group_name(groups: Table, row: int) -> str:
    return f'IF({row}>log_groups,"(not used)",IF(log_cycles,"Failures",{_named(groups["t_test"].cell(row))}))'


def _failures(sheet: Sheet, curves: Table, points: Table) -> list[Series]:
    columns = [Column("Step", [step / (_POINTS - 1) for step in range(_POINTS)], _FIGURE, "step")]
    for row in range(GROUPS):
        place = f"{curves['first'].cell(row)}+ROUND([@step]*({curves['count'].cell(row)}-1),0)"
        height = f"-{_HEIGHT_OF_SCALE!r}*LN(1-INDEX({points['share_failed']},{place}))"
        columns += [
            Column("Time", f"=IFERROR(INDEX({points['hours']},{place})/1000,gap_x)", _FIGURE, f"x{row}"),
            Column("Height", or_gap(height), _FIGURE, f"y{row}"),
        ]
    table = sheet.table(columns)
    return [
        Series(curves["name"].cell(row), table[f"x{row}"], table[f"y{row}"], "points")
        for row in range(GROUPS)
    ]


def _lines(sheet: Sheet, scales: list[str]) -> tuple[Area, Area]:
    """Write a straight line for each scale, with an empty row between them, which a chart draws as a gap."""
    ends: list[tuple[str, str] | None] = []
    for scale in scales:
        for height in (_LOWEST, _HIGHEST):
            ends.append((f"{scale}*{height / _HEIGHT_OF_SCALE!r}^(1/fit_shape)/1000", str(height)))
        ends.append(None)
    return _xy(sheet, ends[:-1])


def _xy(sheet: Sheet, points: Sequence[tuple[str, str] | None]) -> tuple[Area, Area]:
    table = sheet.table(
        [
            Column("Time", [point and f"=IFERROR({point[0]},gap_x)" for point in points], _FIGURE, "x"),
            Column(
                "Height",
                [point and f"=IF(ISNUMBER({point[0]}),{point[1]},NA())" for point in points],
                _FIGURE,
                "y",
            ),
        ]
    )
    return table["x"], table["y"]
