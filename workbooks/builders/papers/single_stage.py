"""The table and the curves that the 2017 and 2018 papers print for each mode of one stage."""

from dataclasses import dataclass
from functools import cached_property

from workbooks.builders.layout import RATE, Axis, Input, Result
from workbooks.builders.layout.formulas import or_missing
from workbooks.builders.papers.figures import Curves, Figure, Sweep, evenly, legend
from workbooks.builders.papers.inputs import LOAD, MATERIAL, SERVICE_TIME, T_HOT
from workbooks.builders.papers.printed import Key, PrintedTable, Quantity
from workbooks.builders.parts import fields
from workbooks.builders.parts.status import explained

INPUTS = (
    LOAD,
    T_HOT,
    MATERIAL,
    Input("leg_length", "Leg length l", 4, "mm", 0.1, 20),
    fields.BASE_RATE,
    SERVICE_TIME,
)
STATED = {"Q0": 2, "T": 300, "λ0": 3e-8, "t": 1e4}
DT_KEY, L_S_KEY = Key("dt_K", "ΔT", "K"), Key("l_s_per_cm", "l/s", "1/cm")

SIDE = "Side is that of a square leg, the paper's S = a × b."
BLOCK_HEADERS = "The line printed above each block of rows."
OPTIMAL_LEG = "The optimal l/s is the one that puts a given current in this mode."

L_S_AXIS = Axis("l/s, 1/cm", low=0, high=40)
_DT_AXIS = Axis("ΔT, K", low=10, high=60)
_LEGS = (1, 1.2, 1.5, 2, 2.5, 3.25, 4.5, 6, 8, 10, 12.5, 15, 20, 25, 30, 40)
_AGAINST_DT = Sweep("ΔT, K", evenly(10, 60, 2.5), "l/s, 1/cm", legend("l/s = {}", 40, 20, 10, 4.5, 2))

RATE_TITLE = "Failure rate λ, 10⁻⁸/h"
# Each key has a symbol, an axis title and a factor that converts it to the paper's unit.
_PLOTTED = {
    "gamma": ("γ", "Capacity per couple γ, W", ""),
    "current": ("I", "Current I, A", ""),
    "couples": ("n", "Couples n", ""),
    "voltage": ("U", "Voltage U, V", ""),
    "lambda": ("λ", RATE_TITLE, "*1E8"),
}
SURVIVAL_AXIS = Axis("Survival probability P", high=1)
SURVIVAL_FORMAT = "0.0000000"


def reliability(formula: str, rate_column: str = "lambda_1e-8_per_h") -> list[Quantity]:
    return [
        Quantity("lambda_rel", "λ/λ0", formula, "lambda_rel", "λrel"),
        Quantity(rate_column, "λ, 10⁻⁸/h", formula, "lambda", "λ", 1e8),
        Quantity("survival", "P", formula, "survival", "P"),
    ]


def resistance(formula: str) -> Quantity:
    return Quantity("resistance_mOhm", "R, mΩ", formula, "resistance", "R", 1e3)


@dataclass(frozen=True)
class Mode:
    mode: str
    label: str
    table_number: int
    name: str
    file: str
    differences: tuple[int, ...] = (10, 20, 40, 60)
    prints_properties: bool = True

    def arguments(self, what: str, dt: object, l_s: object) -> str:
        return f'{what},load,t_hot-{dt},t_hot,{l_s},"{self.mode}",material,base_rate,service_time'

    def call(self, what: str, dt: object, l_s: object) -> str:
        return f"TEU_DESIGN({self.arguments(what, dt, l_s)})"

    @property
    def status(self) -> str:
        return "=" + explained("TEU_DESIGN", self.arguments('"lambda"', 40, 20))

    @cached_property
    def table(self) -> PrintedTable:
        design = self.call("[what]", "[dt_K]", "[l_s_per_cm]")
        bands = (
            (
                Quantity("gamma_W", "γ, W", design, "gamma", "γ"),
                Quantity("couples", "n", design, "couples", "n"),
                resistance(design),
                Quantity("i_max_A", "Imax, A", design, "i_max", "Imax"),
                Quantity("current_A", "I, A", design, "current", "I"),
            ),
            (
                Quantity("voltage_V", "U, V", design, "voltage", "U"),
                *reliability(design),
                Quantity("leg_side_mm", "Side, mm", "TEU_LEG_SIDE([l_s_per_cm],leg_length)"),
            ),
        )
        title = f"Table {self.table_number}"
        return PrintedTable(
            self.name,
            title,
            self.file,
            (DT_KEY, L_S_KEY),
            bands,
            stated=STATED,
            headers=self.headers,
            remarks=True,
        )

    @cached_property
    def headers(self) -> PrintedTable:
        # None of these depends on l/s.
        design = self.call("[what]", "[dt_K]", 10)
        leg = "TEU_MATERIAL([what],t_hot-[dt_K]/2,material)"
        quantities = [
            Quantity("b", "B", design, "b", "B"),
            Quantity("theta", "Θ", design, "theta", "Θ"),
            Quantity("k_t", "K_T", design, "k_t", "K_T"),
            Quantity("dt_max_K", "ΔTmax, K", design, "dt_max"),
            Quantity("dt_max_over_t_cold", "ΔTmax\n/T0", f"{design}/(t_hot-[dt_K])", "dt_max"),
            Quantity("power_W", "Power, W", design, "power", "W"),
            Quantity("cop", "E", design, "cop"),
            Quantity("z_1e-3_per_K", "z, 10⁻³/K", leg, "z", scale=1e3),
        ]
        if self.prints_properties:
            quantities += [
                Quantity("seebeck_1e-4_V_per_K", "e, 10⁻⁴ V/K", leg, "seebeck", scale=1e4),
                Quantity("sigma_S_per_cm", "σ, S/cm", leg, "sigma"),
                Quantity("kappa_1e-3_W_per_cmK", "κ, mW/cm·K", leg, "kappa", scale=1e3),
            ]
        return PrintedTable(
            f"{self.name}-headers",
            f"Block headers of Table {self.table_number}",
            "single-stage-block-headers.csv",
            (DT_KEY,),
            (quantities[:5], quantities[5:]),
            only={"table": self.name},
        )

    def against_legs(self, title: str, *keys: str) -> Figure:
        """Plot quantities against l/s at ΔT = 40 K. They share an axis, since on their own axes they would coincide."""
        families = [self._against_legs(key) for key in keys]
        y = Axis(";  ".join(str(curves.axis.title) for curves in families), log=True)
        return Figure(f"{title} against l/s at ΔT = 40 K", L_S_AXIS, families, only=40, y=y)

    def reliability_against_legs(self, number: int) -> Figure:
        rate, survival = self._against_legs("lambda", log=True), self._against_legs("survival")
        return Figure(f"Figure {number}. λ and P against l/s", L_S_AXIS, [rate], survival)

    def current_against_legs(self, number: int) -> Figure:
        x = Axis("(l/s)opt, 1/cm", log=True, low=1, high=100)
        return Figure(
            f"Figure {number}. Current against the optimal l/s", x, [self._against_legs("current", log=True)]
        )

    def against_dt(self, title: str, solid: str, dashed: str = "") -> Figure:
        first, *second = (
            self._family(key, _AGAINST_DT, "[point]", "[member]", True)
            for key in filter(None, (solid, dashed))
        )
        return Figure(f"{title} against ΔT", _DT_AXIS, [first], second[0] if second else None)

    def halving(self, printed_rates: str, printed_power: str) -> list[Result]:
        """Return the results of both papers' example, which halves l/s from 20 to 10 at ΔT = 40 K."""

        def ratio(key: str) -> str:
            return or_missing("/".join(self.call(f'"{key}"', 40, l_s) for l_s in (10, 20)))

        rate = or_missing(self.call('"lambda"', 40, 20))
        return [
            Result(
                f"{self.mode}_rate",
                f"{self.label}: λ at ΔT = 40 K, l/s = 20",
                rate,
                "1/h",
                RATE,
                f"printed: {printed_rates}",
            ),
            Result(
                f"{self.mode}_rate_ratio",
                "    λ at l/s = 10, as a fraction of that",
                ratio("lambda"),
                "",
                "0.00",
                "printed: half",
            ),
            Result(
                f"{self.mode}_power_ratio",
                "    W at l/s = 10 over W at 20",
                ratio("power"),
                "",
                "0.00",
                f"printed: {printed_power} at both",
            ),
        ]

    def _against_legs(self, key: str, log: bool = False) -> Curves:
        sweep = Sweep("l/s, 1/cm", _LEGS, "ΔT, K", legend("ΔT = {} K", *self.differences))
        return self._family(key, sweep, "[member]", "[point]", log)

    def _family(self, key: str, sweep: Sweep, dt: str, l_s: str, log: bool) -> Curves:
        call = self.call(f'"{key}"', dt, l_s)
        if key == "survival":
            return Curves("P", SURVIVAL_AXIS, sweep, call, SURVIVAL_FORMAT, mode=self.label)
        symbol, title, factor = _PLOTTED[key]
        return Curves(
            symbol, Axis(title, log=log, low=None if log else 0), sweep, call + factor, mode=self.label
        )
