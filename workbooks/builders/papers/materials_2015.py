"""paper-2015-materials.xlsx: two stages against the figure of merit of their material."""

from workbooks.builders.layout import RATE, Array, Axis, Book, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.papers.comparison import TINTED, key_columns
from workbooks.builders.papers.figures import Curves, Figure, Sweep, evenly, legend
from workbooks.builders.papers.inputs import L_S, LOAD, SERVICE_TIME, T_HOT, Inputs
from workbooks.builders.papers.paper_book import PaperBook
from workbooks.builders.papers.printed import Key, PrintedTable, Quantity
from workbooks.builders.papers.single_stage import (
    DT_KEY,
    RATE_TITLE,
    SURVIVAL_AXIS,
    SURVIVAL_FORMAT,
    reliability,
)
from workbooks.builders.parts import fields
from workbooks.builders.parts.status import explained

_INPUTS = Inputs(
    (
        LOAD,
        T_HOT,
        L_S,
        fields.BASE_RATE,
        SERVICE_TIME,
        Input("z_from", "First Z, for K", 2.4, "10⁻³/K", 2.4, 2.75),
        Input("z_to", "Second Z, for K", 2.75, "10⁻³/K", 2.4, 2.75),
    )
)
_MODES = {"q0_max": "Q0max", "lambda_min": "λmin"}
_T1_KEY, _Z_KEY = Key("t1_K", "T1", "K"), Key("z_1e-3_per_K", "Z", "10⁻³/K")
_MODE_KEY = Key("mode", "Mode", shown=_MODES)
_T1_NOTE = "T1 is the printed one at a 300 K hot side, and moves with the hot side."


def _shifted_with_hot_side(t1: object) -> str:
    return f"{t1}+t_hot-300"


def _arguments(what: str, dt: object, mode: str, z: object, t1: str) -> str:
    return f"{what},load,t_hot-{dt},t_hot,l_s,{mode},{z},{t1},base_rate,service_time"


def _cascade(what: str, dt: object, mode: str, z: object, t1: str) -> str:
    return f"TEU_CASCADE({_arguments(what, dt, mode, z, t1)})"


def _table() -> PrintedTable:
    design = _cascade("[what]", "[dt_K]", "[mode]", "[z_1e-3_per_K]", _shifted_with_hot_side("[t1_K]"))
    _, rate, survival = reliability(design)
    bands = (
        (
            Quantity("b1", "B1", design, "b1", "B1"),
            Quantity("b2", "B2", design, "b2", "B2"),
            Quantity("theta1", "Θ1", design, "theta1", "Θ1"),
            Quantity("theta2", "Θ2", design, "theta2", "Θ2"),
            Quantity("couples1", "n1", design, "couples1"),
            Quantity("couples2", "n2", design, "couples2"),
        ),
        (
            Quantity("couples_ratio", "n2/n1", design, "couples_ratio"),
            Quantity("cop", "E", design, "cop"),
            Quantity("current_A", "I, A", design, "current"),
            rate,
            survival,
        ),
    )
    keys = (DT_KEY, _T1_KEY, _Z_KEY, _MODE_KEY)
    return PrintedTable(
        "2015-table", "Table", "2015-table-two-stage.csv", keys, bands, stated={"T": 300}, remarks=True
    )


def _sensitivities() -> PrintedTable:
    # K is written out, since TEU_SENSITIVITY takes neither a material table nor another ΔZ/Z, which the errata need.
    # λ needs no service life, and with it the array formula would be too long for VBA to enter again.
    better, base = (
        _cascade('"lambda"', "[dt_K]", "[mode]", z, _shifted_with_hot_side("[t1_K]")).replace(
            ",service_time", ""
        )
        for z in ("z_to", "z_from")
    )
    bands = [[Quantity("k", "K", f"(1-{better}/{base})/z_step")]]
    return PrintedTable(
        "2015-text", "K in the text", "2015-text-sensitivity.csv", (DT_KEY, _T1_KEY, _MODE_KEY), bands
    )


_TABLE = _table()
TABLES = (_TABLE, _sensitivities())
_PRINTED_T1 = {float(row["dt_K"]): row["t1_K"] for row in _TABLE.rows.values()}

_OTHER_ERRORS = (
    "Equation 1 lacks Θ in its numerator, and Imax of the second stage takes T1, not T0. "
    "The add-in uses the corrected forms.",
    "T1 in the table is an input. It is not what equation 11 of the two-stage paper gives; "
    "the sheet Best T1 compares them.",
)


def _figures() -> list[Figure]:
    grades = Sweep("Z, 10⁻³/K", evenly(2.4, 2.75, 0.025), "ΔT, K", legend("ΔT = {} K", *_PRINTED_T1))
    z_axis = Axis("Z at 300 K, 10⁻³/K", low=2.4, high=2.75, number_format="0.00")
    across, down = (
        _shifted_with_hot_side("{" + separator.join(_PRINTED_T1.values()) + "}") for separator in ",;"
    )
    rates, survivals = [], []
    for letter, (mode, label) in zip("ab", _MODES.items(), strict=True):
        rate, survival = (
            _cascade(what, "[member]", f'"{mode}"', "[point]", across) for what in ('"lambda"', '"survival"')
        )
        curves = Curves("λ", Axis(RATE_TITLE, log=True), grades, f"{rate}*1E8", mode=label)
        rates.append(Figure(f"Figure 1{letter}. Failure rate against Z, {label}", z_axis, [curves]))
        curves = Curves("P", SURVIVAL_AXIS, grades, survival, SURVIVAL_FORMAT, mode=label)
        survivals.append(Figure(f"Figure 2{letter}. Survival against Z, {label}", z_axis, [curves]))
    modes = Sweep("ΔT, K", list(_PRINTED_T1), "Mode", {label: label for label in _MODES.values()})
    sensitivity = f"TEU_SENSITIVITY(t_hot-[point],t_hot,[member],2,z_from,z_to,{down})"
    k = Curves("K", Axis("K, % fall in λ for 1% more Z", low=0), modes, sensitivity)
    return [
        *rates,
        *survivals,
        Figure("Figure 3. Sensitivity K against ΔT", Axis("ΔT, K", low=60, high=90), [k]),
    ]


def _best_t1(sheet: Sheet, mode: str, choices: dict[str, tuple[str, str]]) -> None:
    """Compare the paper's designs with others. `choices` maps each heading to a mode and a T1 argument."""
    rows = [row.removesuffix(f"/{mode}") for row in _TABLE.rows if row.endswith(mode)]
    columns = list(key_columns((DT_KEY, _T1_KEY, _Z_KEY), rows))
    for number, (group, (choice, t1)) in enumerate(
        {"With the printed T1": (mode, _shifted_with_hot_side("[t1_K]")), **choices}.items()
    ):
        call = _cascade('{"t1","current","lambda"}', "[dt_K]", f'"{choice}"', "[z_1e-3_per_K]", t1)
        style = styles.NUMBER if number % 2 else TINTED
        columns += [
            Column("T1, K", Array(or_missing(f"{call}*{{1,1,1E8}}")), "0.0", style=style, group=group),
            Column("I, A", None, "0.00", style=style, group=group),
            Column("λ, 10⁻⁸/h", None, "[<100]0.00;0", f"rate{number}", style, group=group),
        ]
        if number:
            fall = or_missing(f"ROUND(1-[@rate{number}]/[@rate0],6)")
            columns.append(Column("λ falls by", fall, "0.0%", style={**style, "bold": True}, group=group))
    sheet.heading(f"Mode {_MODES[mode]}")
    sheet.name(f"best_t1_{mode}", sheet.table(columns).body)


def build() -> Book:
    book = PaperBook(
        "Material efficiency and the reliability of two stages (2015)",
        "Zaykov, Meshcheryakov and Zhuravlev (DOI 10.15222/TKEA2015.2-3.34) ask how much less often a two-stage cooler "
        "fails when its material has a higher figure of merit Z.",
        _INPUTS,
    )
    book.tables(
        "Table", "Two stages of three materials", TABLES, f"{_T1_NOTE} E is the coefficient of performance."
    )
    figures = _figures()
    book.figures("Figures 1-3", "λ, P and K against the material", figures, _T1_NOTE)
    sheet = book.sheet(
        "Best T1",
        "How far λ falls when T1 is optimised",
        "The paper takes T1 as given. Here its designs stand beside those with T1 from equation 11 of the two-stage "
        "paper, and beside the exact optimum, which chooses the current too. A negative value means that λ rises.",
        [7, 7, 10, *[9.5] * 15],
        [_TABLE.quantities[0].formula],
    )
    exact = {
        "Printed T1, best current": ("lambda_min_exact", _shifted_with_hot_side("[t1_K]")),
        "Best T1 and current": ("lambda_min_exact", ""),
    }
    _best_t1(sheet, "lambda_min", {"T1 from equation 11": ("lambda_min", ""), **exact})
    _best_t1(sheet, "q0_max", {"T1 from equation 11": ("q0_max", "")})

    def rate(z: str, mode: str = '"lambda_min"', t1: str = _shifted_with_hot_side(256)) -> str:
        return _cascade('"lambda"', 80, mode, z, t1)

    best = rate("z_from", '"lambda_min_exact"', "")
    findings = [
        Result(
            "first_rate",
            "λmin at ΔT = 80 K, the first Z",
            or_missing(rate("z_from")),
            "1/h",
            RATE,
            "printed: 1.16E-06",
        ),
        Result("z_step", "Rise in Z, ΔZ/Z", or_missing("z_to/z_from-1"), "", "0.0%"),
        Result(
            "fall_with_z",
            "Fall in λ with that rise",
            or_missing(f"1-{rate('z_to')}/first_rate"),
            "",
            "0%",
            "printed: 70 to 90%",
        ),
        Result(
            "fall_with_t1",
            "Fall in λ with the best T1 and current instead",
            or_missing(f"1-{best}/first_rate"),
            "",
            "0%",
            "not in the paper",
        ),
    ]
    status = "=" + explained(
        "TEU_CASCADE", _arguments('"lambda"', 80, '"lambda_min"', "z_from", _shifted_with_hot_side(256))
    )
    return book.finish(findings, status, figures[1], _OTHER_ERRORS)
