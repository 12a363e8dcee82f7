"""paper-2018-geometry.xlsx: a single stage at its minimum failure rate, at ΔTmax, and as a heat pump."""

from dataclasses import replace

from workbooks.builders.layout import Axis, Book, Input, Result
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.papers import single_stage
from workbooks.builders.papers.figures import Curves, Figure, Sweep, evenly, legend
from workbooks.builders.papers.inputs import Inputs
from workbooks.builders.papers.paper_book import PaperBook
from workbooks.builders.papers.printed import Key, PrintedTable, Quantity
from workbooks.builders.papers.single_stage import (
    L_S_AXIS,
    L_S_KEY,
    SURVIVAL_AXIS,
    SURVIVAL_FORMAT,
    Mode,
    reliability,
    resistance,
)

_CONSTANTS = (
    Input("seebeck", "Seebeck coefficient e", 2e-4, "V/K", 2e-5, 1e-3, valid="2E-5 to 1E-3; Tables 2 and 3"),
    Input("sigma", "Conductivity σ", 900, "S/cm", 50, 20_000, hint="Tables 2 and 3"),
    Input("z_value", "Figure of merit z", 2.4e-3, "1/K", 1e-4, 1e-2, hint="Tables 2 and 3"),
)
_COUPLES = Input("couples", "Couples n", 27, "", 1, 1000, hint="Table 3 and its figures")
_SHARED = [
    replace(each, hint="Table 1") if each.name in ("load", "material", "leg_length") else each
    for each in single_stage.INPUTS
]
_INPUTS = Inputs((*_SHARED, *_CONSTANTS, _COUPLES), {"constants": _CONSTANTS})
_LOAD_KEY = Key("q0_W", "Q0", "W")

_LAMBDA_MIN = Mode(
    "lambda_min", "λmin", 1, "2018-table1", "2018-table1-lambda-min.csv", prints_properties=False
)


def _dt_max(what: str, current: object, couples: object, load: object) -> str:
    return f"TEU_DTMAX({what},{current},t_hot,{couples},{load},constants,base_rate,service_time)"


def _pump(what: str, load: object, l_s: object, couples: object) -> str:
    return f"TEU_PUMP({what},{load},t_hot,{l_s},{couples},constants,base_rate,service_time)"


def _table_2() -> tuple[PrintedTable, ...]:
    # With no load the legs do not depend on the couples, nor the temperatures and λ on the current.
    legs = _dt_max("[what]", "[current_A]", 1, 0)
    side = "TEU_LEG_SIDE(" + _dt_max('"l_s"', "[current_A]", 1, 0) + ",[what])"
    heading = _dt_max("[what]", 5, 1, "[q0_W]")
    leg = "TEU_MATERIAL([what],t_hot,constants)"
    return (
        PrintedTable(
            "2018-table2-heading",
            "Table 2: heading",
            "2018-table2-dt-max-heading.csv",
            [_LOAD_KEY],
            [
                [
                    Quantity("t_cold_K", "T0min, K", heading, "t_cold"),
                    Quantity("dt_K", "ΔTmax, K", heading, "dt"),
                    Quantity("k_t", "K_T", heading, "k_t"),
                    Quantity("seebeck_V_per_K", "e, V/K", leg, "seebeck"),
                    Quantity("kappa_1e-3_W_per_cmK", "κ, mW/cm·K", leg, "kappa", "κ", 1e3),
                ]
            ],
            stated={"σ": 900, "z": 2.4e-3},
        ),
        PrintedTable(
            "2018-table2",
            "Table 2: legs",
            "2018-table2-dt-max-geometry.csv",
            [Key("current_A", "I", "A", corrected={"2.25": "2.5"})],
            [
                [
                    Quantity("l_s_opt_per_cm", "(l/s)opt, 1/cm", legs, "l_s"),
                    resistance(legs),
                    Quantity("current_A", "Imax, A", legs, "i_max"),
                    Quantity("gamma_W", "γ, W", legs, "gamma", "γ"),
                ],
                [Quantity(f"side_mm_at_l{mm}", f"Side for\nl = {mm}", side, mm) for mm in (4, 3, 2, 1.5, 1)],
            ],
            remarks=True,
        ),
        PrintedTable(
            "2018-table2-reliability",
            "Table 2: reliability, the same at each current",
            "2018-table2-dt-max-reliability.csv",
            [Key("couples", "n")],
            [reliability(_dt_max("[what]", 5, "[couples]", 0))],
        ),
    )


def _table_3() -> PrintedTable:
    pump = _pump("[what]", "[q0_W]", "[l_s_per_cm]", "couples")
    bands = (
        (
            resistance(pump),
            Quantity("b", "B", pump, "b", "B"),
            Quantity("i_max_A", "Imax, A", pump, "i_max", "Imax"),
            Quantity("current_A", "I, A", pump, "current", "I"),
            Quantity("c", "C", pump, "c", "C"),
            Quantity("power_W", "Power, W", pump, "power", "W"),
        ),
        (
            Quantity("voltage_V", "U, V", pump, "voltage", "U"),
            Quantity("mu", "μ", pump, "mu"),
            *reliability(pump, "lambda_as_printed"),
        ),
    )
    stated = {"n": 27, "λ0": 3e-8, "t": 1e4}
    return PrintedTable(
        "2018-table3",
        "Table 3",
        "2018-table3-heat-pump.csv",
        (_LOAD_KEY, L_S_KEY),
        bands,
        stated=stated,
        remarks=True,
    )


_TABLE_2, _TABLE_3 = _table_2(), _table_3()
TABLES = (_LAMBDA_MIN.table, _LAMBDA_MIN.headers, *_TABLE_2, _TABLE_3)

_OTHER_ERRORS = (
    "Equation 6 lacks the current I in its first term, and equations 7 and 8 have χ² for χ. "
    "The add-in uses the corrected forms.",
    "The text lists ΔT = 0 K among the inputs of Table 1, whose first block is for 10 K.",
    "Figure 6 stands in the section on Q0 = 0, but its caption says 2.0 W and gives no n. Both loads are drawn.",
)


def _lambda_min_figures() -> list[Figure]:
    return [
        _LAMBDA_MIN.against_legs("Figure 1a. γ and I", "gamma", "current"),
        _LAMBDA_MIN.against_legs("Figure 1b. n and U", "couples", "voltage"),
        _LAMBDA_MIN.reliability_against_legs(2),
        _LAMBDA_MIN.against_dt("Figure 3a. Current", "current"),
        _LAMBDA_MIN.against_dt("Figure 3b. Couples", "couples"),
        _LAMBDA_MIN.against_dt("Figure 4a. Failure rate", "lambda"),
        _LAMBDA_MIN.against_dt("Figure 4b. Survival probability", "survival"),
        _LAMBDA_MIN.current_against_legs(5),
    ]


def _figure_6() -> Figure:
    currents = (1.25, 1.5, 2, 2.5, 3.5, 5, 7, 11, 16, 25)
    sweep = Sweep("I, A", currents, "Q0, W", {0: "No load", "=load": "The heat load Q0, on n couples"})
    legs = Curves(
        "l/s",
        Axis("(l/s)opt, 1/cm", low=0),
        sweep,
        _dt_max('"l_s"', "[point]", "couples", "[member]"),
        mode="ΔTmax",
    )
    current = _dt_max('"current"', "[point]", "couples", "[member]")
    curves = Curves("I", Axis("Current I, A", low=0), sweep, current, along=legs, mode="ΔTmax")
    return Figure("Figure 6. Current against the optimal l/s for ΔTmax", legs.axis, [curves])


def _pump_figures() -> list[Figure]:
    def sized_pump(what: str, l_s: float, b: object) -> str:
        return f'TEU_DESIGN("{what}",[member],t_hot,t_hot,{l_s},{b},constants)'

    # Each curve starts just inside the pump's full load. It bends most there, so its points are closest there.
    steps = [round(step**2, 4) for step in evenly(0, 1, 0.0625)]
    loads = Sweep("Position along the curve", steps, "Q0, W", legend("Q0 = {} W", 1, 2.2, 2.9, 4, 8.8))
    fewest = "1.0001*" + sized_pump("couples", 20, 1)
    longest = "0.9999*couples/" + sized_pump("couples", 1, 1)
    couples = Curves("n", Axis("Couples n", low=0, high=100), loads, f"({fewest})^(1-[point])*100^[point]")
    legs = Curves("l/s", L_S_AXIS, loads, f"IF({longest}<40,{longest},40)^(1-[point])*2^[point]")

    def figure(title: str, key: str, y: Axis, x: Curves) -> Figure:
        size = ("20", "[along]") if x is couples else ("[along]", "couples")
        formula = _pump(f'"{key}"', "[member]", *size)
        digits = SURVIVAL_FORMAT if key == "survival" else x.number_format
        against = "couples at l/s = 20" if x is couples else "l/s"
        curves = Curves(key, y, loads, formula, digits, x, f"heat pump, against {against}")
        return Figure(f"Figure {title} against {against}", x.axis, [curves])

    mu, b = Axis("Heat coefficient μ", low=0), Axis("Relative current B", low=0, high=1)
    rate = Axis("Relative failure rate λ/λ0", log=True, number_format="0E+00")
    currents = Sweep("B", [0.05, 0.06, 0.08, 0.1, 0.125, 0.15, *evenly(0.2, 1, 0.1)], "Q0, W", {1: ""})
    return [
        Figure(
            "Figure 7a. μ against relative current",
            b,
            [Curves("μ", mu, currents, sized_pump("cop", 20, "[point]"))],
        ),
        figure("7b. μ", "mu", mu, couples),
        figure("8. B", "b", b, couples),
        figure("9a. λ/λ0", "lambda_rel", rate, couples),
        figure("9b. Survival", "survival", SURVIVAL_AXIS, couples),
        figure("10. B", "b", b, legs),
        figure("11a. λ/λ0", "lambda_rel", rate, legs),
        figure("11b. Survival", "survival", SURVIVAL_AXIS, legs),
    ]


def build() -> Book:
    book = PaperBook(
        "Leg geometry and the reliability of one stage (2018)",
        "Zaykov, Meshcheryakov and Zhuravlov ask how a leg's length over its cross-section, l/s, sets the failure rate "
        "of a single-stage cooler: at its minimum failure rate, at its maximum ΔT, and as a heat pump.",
        _INPUTS,
    )
    book.tables("Table 1", "Minimum failure rate, λmin", [_LAMBDA_MIN.table], single_stage.SIDE)
    book.tables(
        "Block headers",
        "Values common to each ΔT of Table 1",
        [_LAMBDA_MIN.headers],
        single_stage.BLOCK_HEADERS,
    )
    book.tables(
        "Table 2",
        "Maximum temperature difference, ΔTmax",
        _TABLE_2,
        "With no load. Side is that of a square leg of length l, both in mm. "
        "With e = 0.000189 and σ = 1070 on the Overview sheet, the legs agree too.",
    )
    book.tables(
        "Table 3",
        "The heat pump, ΔT = 0",
        [_TABLE_3],
        "As printed, two rows are 0.6% beyond what the couples can pump.",
    )
    figures = [*_lambda_min_figures(), _figure_6()]
    book.figures(
        "Figures 1-6",
        "Modes λmin and ΔTmax",
        figures,
        f"{single_stage.OPTIMAL_LEG} The kink in Figure 3b is a corner of the paper's η(Θ).",
    )
    book.figures(
        "Figures 7-11", "The heat pump", _pump_figures(), "A curve ends where the pump is fully loaded."
    )
    gain = or_missing("couples/" + _pump('"lambda_rel"', 2.2, 30, "couples"))
    findings = [
        *_LAMBDA_MIN.halving("8.30E-08", "6.34 W"),
        Result(
            "pump_gain",
            "2.2 W pump: λ at full load over λ at l/s = 30",
            gain,
            "times",
            "0.0",
            "printed: 21; full load is l/s = 40",
        ),
    ]
    return book.finish(findings, _LAMBDA_MIN.status, figures[5], _OTHER_ERRORS)
