"""paper-two-stage.xlsx: two stages at the minimum failure rate, with T1 by successive approximation."""

from collections.abc import Sequence
from dataclasses import replace

from workbooks.builders.layout import FIGURE, RATE, Array, Axis, Book, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.papers import approximations
from workbooks.builders.papers.comparison import KEY, TINTED
from workbooks.builders.papers.figures import Curves, Figure, Sweep, evenly
from workbooks.builders.papers.inputs import MATERIAL, SERVICE_TIME, T_HOT, Inputs, remark
from workbooks.builders.papers.paper_book import PaperBook
from workbooks.builders.papers.single_stage import RATE_TITLE, SURVIVAL_AXIS, SURVIVAL_FORMAT
from workbooks.builders.parts import fields
from workbooks.builders.parts.status import explained

_LOADS = [
    Input(f"{size}_load", f"{size.title()} load Q0", watts, "W", 0.01, 100)
    for size, watts in (("light", 0.2), ("middle", 0.5), ("heavy", 0.8))
]
_INPUTS = Inputs(
    (
        *_LOADS,
        T_HOT,
        Input("example_dt", "ΔT of the worked example", 70, "K", 20, 110),
        Input("l_s", "Leg l/s", 10, "1/cm", 0.5, 100, hint="not stated"),
        replace(MATERIAL, valid="not stated; choose, or type Z"),
        fields.BASE_RATE,
        SERVICE_TIME,
    )
)
_DIFFERENCES = (60, 70, 80, 90)
# Each key has a header, a number format and a factor that converts it to the paper's unit.
_COLUMNS = {
    "t1": ("T1, K", "0.0", "1"),
    "theta1": ("Θ1", "0.000", "1"),
    "theta2": ("Θ2", "0.000", "1"),
    "b1": ("B1", "0.000", "1"),
    "b2": ("B2", "0.000", "1"),
    "current": ("I, A", "0.00", "1"),
    "couples1": ("n1", "0.0", "1"),
    "couples2": ("n2", "0.0", "1"),
    "couples": ("n1 + n2", "0.0", "1"),
    "couples_ratio": ("n2/n1", "0.00", "1"),
    "power": ("Power, W", FIGURE, "1"),
    "cop": ("E", "0.0000", "1"),
    "lambda": ("λ, 10⁻⁸/h", FIGURE, "1E8"),
    "survival": ("P", "0.000000", "1"),
}


def _arguments(what: str, load: str, dt: str, mode: str = "lambda_min") -> str:
    return f'{what},{load},t_hot-{dt},t_hot,l_s,"{mode}",material,,base_rate,service_time'


def _cascade(key: str, load: str, dt: str, mode: str = "lambda_min") -> str:
    return "TEU_CASCADE(" + _arguments(f'"{key}"', load, dt, mode) + ")"


def _block(keys: Sequence[str], mode: str, load: str, group: str = "") -> list[Column]:
    whats = "{" + ",".join(f'"{key}"' for key in keys) + "}"
    factors = "*{" + ",".join(_COLUMNS[key][2] for key in keys) + "}" if "lambda" in keys else ""
    cells = Array(or_missing(f"TEU_CASCADE({_arguments(whats, load, '[dt]', mode)}){factors}"))
    return [
        Column(
            _COLUMNS[key][0],
            None if place else cells,
            _COLUMNS[key][1],
            f"{mode}_{key}",
            TINTED if mode == "lambda_min_exact" else styles.NUMBER,
            group=group,
        )
        for place, key in enumerate(keys)
    ]


def _differences() -> Column:
    return Column("ΔT, K", _DIFFERENCES, key="dt", style=KEY)


def _results(sheet: Sheet) -> None:
    keys = list(_COLUMNS)
    relative = Column(
        "λ/(n1·λ0)", or_missing("[@lambda_min_lambda]/1E8/base_rate/[@lambda_min_couples1]"), "0.0000"
    )
    for load in _LOADS:
        sheet.heading(f'="Q0 = "&{load.name}&" W"')
        design, life = (_block(part, "lambda_min", load.name) for part in (keys[:-2], keys[-2:]))
        table = sheet.table([_differences(), *design, *life, relative])
        sheet.name(f"{load.name}_results", table.body)
        remark(sheet, "TEU_CASCADE", _arguments('"lambda"', load.name, str(table["dt"])))


def _optimum(sheet: Sheet) -> None:
    keys = ("t1", "current", "couples", "cop", "lambda")
    fall = or_missing("ROUND(1-[@lambda_min_exact_lambda]/[@lambda_min_lambda],6)")
    for load in _LOADS:
        sheet.heading(f'="Q0 = "&{load.name}&" W"')
        columns = [
            _differences(),
            *_block(keys, "lambda_min", load.name, "The paper's rule"),
            *_block(keys, "lambda_min_exact", load.name, "The exact optimum"),
            Column("λ falls by", fall, "0.0%", style=KEY),
        ]
        sheet.name(f"{load.name}_optimum", sheet.table(columns).body)


def _figures() -> list[Figure]:
    differences, x = evenly(60, 90, 2.5), Axis("ΔT, K", low=60, high=90)
    loads = Sweep(
        "ΔT, K", differences, "Q0, W", {f"={load.name}": f'="Q0 = "&{load.name}&" W"' for load in _LOADS}
    )
    one_load = Sweep("ΔT, K", differences, "Q0, W", {"=middle_load": ""})
    thetas = Sweep("Θ1", evenly(0.1, 0.9, 0.1), "Stages", {2: ""})
    modes = Sweep("ΔT, K", differences, "Mode", {"λmin": "Equation 11", "λmin exact": "Exact optimum"})

    def call(key: str, mode: str = "lambda_min") -> str:
        return _cascade(key, "[member]", "[point]", mode)

    def both_modes(title: str, y: Axis, key: str, factor: str, digits: str) -> Figure:
        solid, dashed = (
            Curves(label, y, loads, call(key, mode) + factor, digits, mode=label)
            for mode, label in (("lambda_min", "λmin"), ("q0_max", "Q0max"))
        )
        return Figure(title, x, [solid], dashed)

    eta = Curves("η1", Axis("Current coefficient η1", low=0.6, high=1), thetas, "TEU_ETA([point],[member])")
    t1 = Curves(
        "T1",
        Axis("Interstage temperature T1, K"),
        modes,
        "TEU_CASCADE_T1(t_hot-[point],t_hot,[member],material)",
        "0.00",
    )
    ratios = [
        Curves(name, Axis(name), one_load, formula)
        for name, formula in (
            ("E", call("cop")),
            ("n2/n1", call("couples_ratio")),
            ("λ/(n1·λ0)", f"{call('lambda_rel')}/{call('couples1')}"),
        )
    ]
    couples = Curves("n", Axis("Couples n1 + n2", low=0), loads, call("couples"))
    return [
        Figure("Figure 1. η1 against Θ1", Axis("Relative difference Θ1", low=0, high=1), [eta]),
        Figure("Figure 2. T1 against ΔT", x, [t1]),
        Figure(
            "Figure 3. Efficiency, size ratio and relative λ against ΔT",
            x,
            ratios,
            y=Axis("E, n2/n1 and λ/(n1·λ0)", log=True),
        ),
        Figure("Figure 4. Couples against ΔT", x, [couples]),
        both_modes(
            "Figure 5a. Failure rate against ΔT", Axis(RATE_TITLE, log=True), "lambda", "*1E8", FIGURE
        ),
        both_modes("Figure 5b. Survival against ΔT", SURVIVAL_AXIS, "survival", "", SURVIVAL_FORMAT),
    ]


def build() -> Book:
    book = PaperBook(
        "Two stages at the minimum failure rate",
        "The paper, whose copy has no title page, chooses the current of a two-stage cooler, and the temperature T1 "
        "between its stages, to minimise its failure rate. It prints figures but no table, "
        "so there are no printed cells to compare and no errata to count. "
        "It states neither l/s nor the material, so those of the 2015 paper are used.",
        _INPUTS,
    )
    steps = book.sheet(
        "Steps",
        "T1 by successive approximation",
        approximations.PURPOSE,
        approximations.WIDTHS,
        [approximations.CONVERGED, "l_s"],
    )
    approximations.write(steps)
    formulas = [_cascade("lambda", load.name, "[dt]") for load in _LOADS]
    purpose = "The designs behind the paper's figures. Stage 1 is the cold one; E is the coefficient of performance."
    _results(book.sheet("Results", "Mode λmin from ΔT = 60 to 90 K", purpose, [7, *[10] * 15], formulas))
    purpose = "The paper takes the current from Figure 1 and T1 from equation 11. The exact optimum searches for both."
    _optimum(
        book.sheet(
            "Optimum", "The paper's rule beside the exact minimum of λ", purpose, [7, *[11] * 11], formulas
        )
    )
    figures = _figures()
    measured = (
        "The paper's Figure 5 also has measured points for mode Q0max, whose values we lack. They are left out. "
        "The exact optimum in Figure 2 is an addition."
    )
    book.figures("Figures 1-5", "Against the temperature difference", figures, measured)

    rate, best = (
        _cascade("lambda", "middle_load", "example_dt", mode) for mode in ("lambda_min", "lambda_min_exact")
    )
    findings = [
        Result(None, "T1 of the worked example", or_missing("converged_t1"), "K", "0.00"),
        Result(
            "third_step_error",
            "Its third approximation is off by",
            or_missing("ABS(INDEX(step_errors,1,3))"),
            "",
            "0.000%",
            "printed: within 1%",
        ),
        Result("example_rate", "Its λ at the middle load", or_missing(rate), "1/h", RATE),
        Result(
            "example_fall",
            "Fall in λ at the exact optimum",
            or_missing(f"1-{best}/example_rate"),
            "",
            "0.0%",
            "not in the paper",
        ),
    ]
    return book.finish(
        findings,
        "=" + explained("TEU_CASCADE", _arguments('"lambda"', "middle_load", "example_dt")),
        figures[4],
    )
