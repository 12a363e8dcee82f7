"""The Approximations sheet: the two-stage paper's successive approximations, one to a row."""

from teu_xl.model.equations import CASCADE_ETA
from workbooks.builders.layout import RATE, Column, Sheet, styles
from workbooks.builders.no_install import materials
from workbooks.builders.no_install.formulas import eta, result_or_dash

# The slowest case between 170 and 400 K keeps 0.73 of its error at each step, and ends within 1e-9 K.
_STEPS = 75
_READY = 'input_problem=""'
_PHI = "[@eta1]/[@eta2]*([@seebeck1]*[@sigma1]*[@z2])/([@seebeck2]*[@sigma2]*[@z1])"
_ROOT = "(([@phi]-1)*t_cold_k+SQRT((([@phi]-1)*t_cold_k)^2+4*[@phi]*t_cold_k*t_hot_k))/(2*[@phi])"


def fill(sheet: Sheet) -> None:
    sheet.title(
        "The interstage temperature",
        "Both stages carry the same current when φ·T1² − (φ − 1)·T0·T1 − T·T0 = 0, where "
        "φ = (η1/η2)·(e1·σ1·z2)/(e2·σ2·z1). Since φ depends on T1, each row solves the equation with the φ "
        "of the T1 before it. The first guess is √(T0·T). The last row gives the result.",
    )
    steps = sheet.table(
        [
            Column("Step", [*range(1, _STEPS + 1)]),
            Column("Assumed T1, K", [None] * _STEPS, key="tried"),
            *_stage("Cold stage", 1, "t_cold_k", "[@tried]"),
            *_stage("Hot stage", 2, "[@tried]", "t_hot_k"),
            Column("φ", result_or_dash(_READY, _PHI), "0.0000", "phi"),
            Column("Next T1, K", result_or_dash(_READY, _ROOT), "0.000000", "next"),
            Column("Change, K", result_or_dash(_READY, "ROUND([@next]-[@tried],6)"), "0.000000", "change"),
        ]
    )
    guesses = ["SQRT(t_cold_k*t_hot_k)", *(steps["next"].cell(step).relative for step in range(_STEPS - 1))]
    style = {**styles.NUMBER, "num_format": "0.000000"}
    for step, guess in enumerate(guesses):
        sheet.grid.write(steps["tried"].cell(step), result_or_dash(_READY, guess), style)
    sheet.name("t_between_k", steps["next"].cell(_STEPS - 1))
    sheet.name("last_change", steps["change"].cell(_STEPS - 1))
    sheet.grid.worksheet.freeze_panes(steps.header.bottom, 0)
    sheet.grid.worksheet.repeat_rows(steps.header.top - 2, steps.header.top - 1)


def _stage(group: str, number: int, cold: str, hot: str) -> list[Column]:
    mean, row, share, z, theta = (f"[@{key}{number}]" for key in ("mean", "row", "share", "z", "theta"))
    columns = (
        ("mean", "Mean, K", f"({cold}+{hot})/2", "0.00"),
        ("row", "Row", materials.row_below(mean), "0"),
        ("share", "Fraction", materials.share_to_next_row(mean, row), "0.000"),
        ("seebeck", "e, V/K", materials.between_rows("seebeck", row, share), RATE),
        ("sigma", "σ, S/cm", materials.between_rows("sigma", row, share), "0"),
        ("z", "z, 1/K", materials.between_rows("z", row, share), RATE),
        ("theta", "Θ", f"({hot}-{cold})/({z}*{cold}^2/2)", "0.000"),
        ("eta", "η", eta(theta, CASCADE_ETA), "0.000"),
    )
    return [
        Column(header, result_or_dash(_READY, expression), number_format, f"{key}{number}", group=group)
        for key, header, expression, number_format in columns
    ]
