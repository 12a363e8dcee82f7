"""The two-stage paper's successive approximations of T1, with a column for each."""

from typing import NamedTuple

from workbooks.builders.layout import Column, Result, Sheet, styles
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.papers.printed import substitute
from workbooks.builders.parts.status import explained

_STEPS = 6
_ARGUMENTS = 't_hot-example_dt,t_hot,"lambda_min",material'
CONVERGED = f"TEU_CASCADE_T1({_ARGUMENTS})"
WIDTHS = (46, *[12] * _STEPS)
PURPOSE = (
    "The paper starts from equal differences in both stages, takes each stage's properties at its mean temperature, "
    "solves equation 11, φ·T1² − (φ − 1)·T0·T1 − T·T0 = 0, and starts again from the root. "
    "TEU_CASCADE_T1 solves the same equation to full precision."
)


class Line(NamedTuple):
    key: str
    label: str
    formula: str
    """The formula is empty where the array formula of a line above fills this one too."""
    number_format: str


def _stage(n: int, cold: str, hot: str) -> list[Line]:
    properties = f'TEU_MATERIAL({{"seebeck";"sigma";"z"}},[mean{n}],material)*{{1E6;1;1E3}}'
    return [
        Line(f"mean{n}", f"Stage {n}: mean temperature, K", f"({cold}+{hot})/2", "0.00"),
        Line(f"e{n}", f"    e{n}, µV/K", properties, "0.0"),
        Line(f"sigma{n}", f"    σ{n}, S/cm", "", "0"),
        Line(f"z{n}", f"    z{n}, 10⁻³/K", "", "0.000"),
        Line(f"i_max{n}", f"    Imax{n} = e·σ·Tcold/(l/s), A", f"[e{n}]/1E6*[sigma{n}]*{cold}/l_s", "0.000"),
        Line(f"dt_max{n}", f"    ΔTmax{n} = z·Tcold²/2, K", f"[z{n}]/1E3*{cold}^2/2", "0.00"),
        Line(f"theta{n}", f"    Θ{n}", f"({hot}-{cold})/[dt_max{n}]", "0.0000"),
        Line(f"eta{n}", f"    η{n}, from Figure 1", f"TEU_ETA([theta{n}],2)", "0.0000"),
    ]


_ROOT = "(([phi]-1)*example_t_cold+SQRT((([phi]-1)*example_t_cold)^2+4*[phi]*t_hot*example_t_cold))/(2*[phi])"
_LINES = (
    Line("guess", "Assumed T1, K", "[start]", "0.000"),
    *_stage(1, "example_t_cold", "[guess]"),
    *_stage(2, "[guess]", "t_hot"),
    Line(
        "phi",
        "φ = (η1/η2)·(e1·σ1·z2)/(e2·σ2·z1)",
        "[eta1]/[eta2]*[e1]*[sigma1]*[z2]/([e2]*[sigma2]*[z1])",
        "0.0000",
    ),
    Line("root", "T1 from equation 11, K", _ROOT, "0.000"),
    Line("converged", "TEU_CASCADE_T1, K", "converged_t1", "0.000"),
    Line("error", "Difference", "ROUND([root]/[converged]-1,6)", "0.000%"),
)
_BOLD = ("guess", "root", "converged")


def write(sheet: Sheet) -> None:
    sheet.heading("The worked example")
    sheet.results(
        [
            Result("example_t_cold", "Cold side T0", or_missing("t_hot-example_dt"), "K", "0.000"),
            Result("converged_t1", "T1 from TEU_CASCADE_T1", or_missing(CONVERGED), "K", "0.000"),
        ]
    )
    sheet.status("=" + explained("TEU_CASCADE_T1", _ARGUMENTS), name=None, lines=1)
    sheet.take()
    steps = [Column(f"Step {step + 1}", [None] * len(_LINES)) for step in range(_STEPS)]
    table = sheet.table([Column("Quantity", [line.label for line in _LINES], style=styles.TEXT), *steps])
    start = "(example_t_cold+t_hot)/2"
    for step in range(1, _STEPS + 1):
        cells = {line.key: table.body.cell(row, step) for row, line in enumerate(_LINES)}
        names = {"start": start} | {key: cell.relative for key, cell in cells.items()}
        cell_styles = [
            {**styles.NUMBER, "num_format": line.number_format, "bold": line.key in _BOLD} for line in _LINES
        ]
        for row, line in enumerate(_LINES):
            formula = or_missing(substitute(line.formula, names))
            if "TEU_MATERIAL" in formula:
                sheet.grid.write_array(
                    cells[line.key].rows(0, 3), formula, [[style] for style in cell_styles[row : row + 3]]
                )
            elif line.formula:
                sheet.grid.write(cells[line.key], formula, cell_styles[row])
        start = names["root"]
    for name, key in (("step_guesses", "guess"), ("step_roots", "root"), ("step_errors", "error")):
        sheet.name(name, cells[key].columns(1 - _STEPS, _STEPS))
