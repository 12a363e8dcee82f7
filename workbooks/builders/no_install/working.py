"""The Working sheet: each stage from its temperatures to its failure rate, in named cells."""

from collections.abc import Mapping
from typing import NamedTuple

from teu_xl.model import Mode
from teu_xl.model.equations import CASCADE_ETA, K_T_LINEAR, K_T_REFERENCE, K_T_SQUARE, SINGLE_STAGE_ETA
from workbooks.builders.layout import FIGURE, RATE, Column, Sheet, styles
from workbooks.builders.layout.formulas import MISSING, first_true
from workbooks.builders.no_install import inputs, materials, verdicts
from workbooks.builders.no_install.formulas import eta, result_or_dash
from workbooks.builders.parts import temperatures


class Stage(NamedTuple):
    name: str
    label: str
    ready: str
    """This formula is true if the stage's inputs are valid. `built` is true if the stage can be built."""
    built: str


class Step(NamedTuple):
    key: str
    label: str
    unit: str
    number_format: str
    words: str
    expression: str | Mapping[str, str]
    """There is one expression for all stages, or one for each. `@` stands for the stage's name and an underscore."""


_CASCADE_READY = f'AND(input_problem="",NOT({verdicts.IS_COP_MAX}))'
_STAGES = (
    Stage("single", "One stage", 'input_problem=""', 'one_stage_problem=""'),
    Stage("cold", "Cold stage", _CASCADE_READY, 'two_stages_problem=""'),
    Stage("hot", "Hot stage", _CASCADE_READY, 'two_stages_problem=""'),
    Stage("pump", "Heat pump", 'pump_input_problem=""', 'heat_pump_problem=""'),
)


def _each(*expressions: str) -> dict[str, str]:
    return {stage.name: expression for stage, expression in zip(_STAGES, expressions, strict=True)}


def _b_of_mode(eta_of_theta: str) -> str:
    rules = {
        Mode.LAMBDA_MIN: f"{eta_of_theta}*@theta",
        Mode.Q0_MAX: "1",
        Mode.Q0_PER_I: "SQRT(@theta)",
        Mode.Q0_PER_I2: "@theta",
        Mode.COP_MAX: "@x/(SQRT(1+@z*@t_mean)-1)",
    }
    cases = {f'design_mode="{mode}"': rules[Mode(mode)] for mode in inputs.MODES}
    return first_true(cases, "design_mode").removeprefix("=")


_T_COLD = _each("t_cold_k", "t_cold_k", "t_between_k", "pump_temperature_k")
_T_HOT = _each("t_hot_k", "t_between_k", "t_hot_k", "pump_temperature_k")
_RESISTANCE = _each(*["l_s/@sigma"] * 3, "pump_l_s/@sigma")
_B = _each(
    _b_of_mode(eta("@theta", SINGLE_STAGE_ETA)),
    _b_of_mode(eta("@theta", CASCADE_ETA)),
    "cold_b*cold_i_max/hot_i_max",
    f'IF(pump_c<=1,pump_c/(1+SQRT(1-pump_c)),"{MISSING}")',
)
_C = _each(*["@b*(2-@b)-@theta"] * 3, "pump_load/(pump_couples*pump_gamma)")
_LOAD = _each("load", "load", "load+cold_power", "pump_load")
_COUPLES = _each(*["@q0/(@gamma*@c)"] * 3, "pump_couples")
_BELOW = f"MAX({K_T_REFERENCE}-@t_cold,0)"
_K_T = f"1+{K_T_LINEAR:G}*{_BELOW}+{K_T_SQUARE:G}*{_BELOW}^2"
_RATE = "@n*@b^2*(@theta+@c)*((@b+@x)/(1+@x))^2*@k_t"


def _property(key: str, label: str, unit: str, number_format: str) -> Step:
    return Step(
        key, label, unit, number_format, "between the two rows", materials.between_rows(key, "@row", "@share")
    )


_OF_A_COUPLE = (
    Step("t_cold", "Cold side T0", "K", "0.00", "", _T_COLD),
    Step("t_hot", "Hot side T", "K", "0.00", "", _T_HOT),
    Step("t_mean", "Mean temperature", "K", "0.00", "(T0 + T)/2", "(@t_cold+@t_hot)/2"),
    Step("row", "Row of the Materials table", "", "0", "just below the mean", materials.row_below("@t_mean")),
    Step(
        "share",
        "Fraction of the way to the next row",
        "",
        "0.000",
        "",
        materials.share_to_next_row("@t_mean", "@row"),
    ),
    _property("seebeck", "Seebeck coefficient e", "V/K", RATE),
    _property("sigma", "Conductivity σ", "S/cm", "0"),
    _property("z", "Figure of merit z", "1/K", RATE),
    Step("resistance", "Resistance of a leg R", "Ω", RATE, "(l/s)/σ", _RESISTANCE),
    Step("i_max", "Maximum current Imax", "A", "0.000", "e·T0/R", "@seebeck*@t_cold/@resistance"),
    Step("gamma", "Cooling capacity per couple γ", "W", "0.0000", "Imax²·R", "@i_max^2*@resistance"),
    Step("dt_max", "Maximum difference ΔTmax", "K", "0.00", "z·T0²/2", "@z*@t_cold^2/2"),
    Step("theta", "Relative difference Θ", "", "0.0000", "(T − T0)/ΔTmax", "(@t_hot-@t_cold)/@dt_max"),
    Step("x", "x", "", "0.0000", "(T − T0)/T0", "(@t_hot-@t_cold)/@t_cold"),
    Step("k_t", "Temperature factor KT", "", "0.0000", "fitted to the papers' values", _K_T),
    Step("b", "Relative current B", "", "0.0000", "I/Imax, from the mode; heat pump: 1 − √(1 − C)", _B),
    Step("c", "Relative load C", "", "0.0000", "2B − B² − Θ; heat pump: Q0/(n·γ)", _C),
)
_OF_A_STAGE = (
    Step("q0", "Heat pumped Q0", "W", FIGURE, "the load and the power of the stage below", _LOAD),
    Step("n", "Couples n", "", "0.0", "Q0/(γ·C)", _COUPLES),
    Step("power", "Input power W", "W", FIGURE, "2n·γ·B·(B + x)", "2*@n*@gamma*@b*(@b+@x)"),
    Step(
        "lambda_rel",
        "Relative failure rate λ/λ0",
        "",
        FIGURE,
        "n·B²·(Θ + C)·((B + x)/(1 + x))²·KT",
        _RATE,
    ),
)


def fill(sheet: Sheet) -> None:
    sheet.title(
        "Working",
        "Nothing here needs changing. Each cell is named after its column (single, cold, hot or pump) and "
        "its row, as in single_theta.",
    )
    sheet.heading("A couple")
    _steps(sheet, _OF_A_COUPLE, {stage: stage.ready for stage in _STAGES})
    sheet.heading("The stage, if it can be built")
    _steps(sheet, _OF_A_STAGE, {stage: stage.built for stage in _STAGES})
    sheet.heading("Temperatures in kelvin")
    sheet.results(temperatures.in_kelvin(inputs.TEMPERATURES))
    sheet.heading("Problems, if any")
    for name, (label, formula) in verdicts.problems().items():
        sheet.labelled_status(label, formula, name, lines=2)


def _steps(sheet: Sheet, steps: tuple[Step, ...], conditions: Mapping[Stage, str]) -> None:
    def formula(step: Step, stage: Stage) -> str:
        expression = step.expression if isinstance(step.expression, str) else step.expression[stage.name]
        return result_or_dash(conditions[stage], expression.replace("@", f"{stage.name}_"))

    formats = [step.number_format for step in steps]
    table = sheet.table(
        [
            Column("Quantity", [step.label for step in steps], style=styles.TEXT),
            *(
                Column(each.label, [formula(step, each) for step in steps], formats, each.name)
                for each in _STAGES
            ),
            Column("Unit", [step.unit for step in steps], style=styles.ASIDE),
            Column("Name", [step.key for step in steps], style=styles.ASIDE),
            Column("From", [step.words for step in steps], style=styles.ASIDE),
        ]
    )
    for stage in _STAGES:
        for row, step in enumerate(steps):
            sheet.name(f"{stage.name}_{step.key}", table[stage.name].cell(row))
