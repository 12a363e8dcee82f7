"""Expected values, derived on the self-check's Working sheet. Their constants are retyped on purpose."""

from workbooks.builders.layout import RATE, Result

CONSTANTS = {"seebeck": 2e-4, "sigma": 900, "merit": 2.4e-3}

# A couple's heat balance in volts, amperes and ohms, which the functions do not use.
BY_HAND = (
    Result("leg_r", "Resistance of a leg", "=10/sigma", "Ω", "0.00000", "l/s = 10 over σ"),
    Result(
        "leg_k", "Conductance of a leg", "=seebeck^2*sigma/merit/10", "W/K", "0.00000", "κ = e²σ/z, over l/s"
    ),
    Result("half_i", "Half of Imax at 260 K", "=0.5*seebeck*260/leg_r", "A", "0.00000", "Imax = e·T0/R"),
    Result(
        "half_n",
        "Couples that lift 2 W to 300 K",
        "=2/(2*seebeck*260*half_i-half_i^2*leg_r-2*leg_k*40)",
        "",
        "0.00000",
        "Peltier heat, less Joule heat and conduction",
    ),
    Result(
        "half_u",
        "Their voltage",
        "=2*half_n*(half_i*leg_r+seebeck*40)",
        "V",
        "0.00000",
        "ohmic and Seebeck voltage",
    ),
    Result(
        "pump_i",
        "Current for 27 couples to pump 2 W",
        "=(seebeck*300-SQRT((seebeck*300)^2-leg_r*2/27))/leg_r",
        "A",
        "0.00000",
        "the same balance at 300 K with no ΔT",
    ),
    Result(
        "kt_cold", "K_T at 260 K", "=1+0.00046*40+0.0000022*40^2", "", "0.00000", "the temperature factor"
    ),
    Result("theta_cold", "Θ from 260 to 300 K", "=40/(merit*260^2/2)", "", "0.00000", "ΔT over z·T0²/2"),
    Result(
        "best_half_sum",
        "1 − C/2B for 40 couples at 2 A",
        "=1-2/(2*40*seebeck*260*2)",
        "",
        "0.00000",
        "both limits bind, and 2 W fixes C/B",
    ),
    Result(
        "best_b",
        "Their B",
        "=best_half_sum-SQRT(best_half_sum^2-theta_cold)",
        "",
        "0.00000",
        "the lesser root of C = 2B − B² − Θ",
    ),
    Result(
        "lift_low",
        "Lift of Z2.40 at Imax",
        "=194^2*980*(1-40/(0.00237*260^2/2))",
        "",
        RATE,
        "e²σ(1 − Θ), with the properties at 280 K",
    ),
    Result(
        "lift_high",
        "Lift of Z2.75 at Imax",
        "=206.5^2*1200*(1-40/(0.00274*260^2/2))",
        "",
        RATE,
        "at Imax, λ is inversely as the lift",
    ),
)


def _lift(cold: int) -> str:
    """Return a formula for the heat that the module lifts from `cold` K on 12 V."""
    current = f"(12-0.05*(300-{cold}))/2"
    return f"=0.05*{cold}*{current}-({current})^2*2/2-0.5*(300-{cold})"


A_MODULE = (
    Result(
        "coldest",
        "Lowest cold-side temperature",
        "=(SQRT(1+2*0.0025*300)-1)/0.0025",
        "K",
        "0.000",
        "with z = S²/(R·K) = 0.0025/K",
    ),
    *(
        Result(f"lift_at_{cold}", f"Heat pumped from {cold} K on 12 V", _lift(cold), "W", "0.000")
        for cold in (300, 295, 290)
    ),
)
RATINGS = {
    "Imax, A": "=0.05*coldest/2",
    "Vmax, V": "=0.05*300",
    "Qmax, W": "=0.05*300*0.05*coldest/2-(0.05*coldest/2)^2*2/2",
    "ΔTmax, K": "=300-coldest",
    "Rated hot side, K": "=300",
}
