"""The papers' individual equations, for users who build their own sheets."""

from teu_xl._version import __version__
from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.cooler import COUPLES, HOURS, L_S, MATERIAL, T_COLD, Legs, stage_count
from teu_xl.functions.arguments.kinds import Number, Temperature
from teu_xl.functions.arguments.material import as_material
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.messages import cautions, reasons
from teu_xl.model import equations
from teu_xl.model.arrays import ZERO, Array

TOPIC = Topic(30, "Building blocks")
_THETA = Number("theta", "Θ = ΔT/ΔTmax, from 0 to 1.", units.RATIO, zero=True, most=1)
_PROPERTIES = {
    "seebeck": Key("Seebeck coefficient of one leg", "V/K", ("e", "α", "alpha")),
    "sigma": Key("Electrical conductivity", "S/cm", ("σ",)),
    "kappa": Key("Thermal conductivity", "W/(cm·K)", ("κ", "χ")),
    "z": Key("Figure of merit", "1/K"),
}
_LENGTH = Number("length_mm", "The leg's length along the current, in mm.", units.LENGTH)


@declare(
    TOPIC,
    (
        COUPLES,
        Number("b", "B = I/Imax.", units.RATIO, most=2),
        _THETA,
        Number("x", "x = ΔT/T0, with T0 the cold side in K.", units.RATIO, zero=True, most=2),
        Number("k_t", "The temperature factor, as TEU_KT gives it. Default 1.", optional=True, default=1.0),
    ),
    (57.4, 0.4, 0.5, 0.154, 1.022),
)
def TEU_LAMBDA_REL(checks: Checks, couples: Array, b: Array, theta: Array, x: Array, k_t: Array) -> Array:
    """Relative failure rate λ/λ0 of a stage, from the papers' dimensionless values."""
    least = equations.relative_current(ZERO, theta)
    checks.require(
        equations.relative_load(b, theta) > -1e-12,
        "At b = {:g} a stage cannot maintain theta = {:g}. Keep b between {:.4g} and {:.4g}.",
        *(
            b,
            theta,
            reasons.rounded(least, up=True, digits=4),
            reasons.rounded(2 - least, up=False, digits=4),
        ),
    )
    cautions.stress(checks, b, theta)
    return equations.relative_failure_rate(couples, b, theta, x, k_t)


@declare(TOPIC, (Number("rate", "Failure rate, in 1/h.", units.RATE, zero=True), HOURS), (4.2e-8,))
def TEU_SURVIVAL(checks: Checks, rate: Array, hours: Array) -> Array:
    """Survival probability over a service life, at a constant failure rate: P = exp(-rate × hours)."""
    cautions.constant_rate(checks, rate, hours)
    return equations.survival(rate, hours)


@declare(TOPIC, (T_COLD,), (260,))
def TEU_KT(checks: Checks, t_cold: Array) -> Array:
    """The temperature factor K_T, by which a lower cold-side temperature raises the failure rate."""
    return equations.temperature_factor(t_cold)


@declare(TOPIC, (_THETA, stage_count(1)), (0.5,))
def TEU_ETA(checks: Checks, theta: Array, stages: int) -> Array:
    """The factor η in the papers' current of lowest failure rate, B = η × Θ. Cascades have their own chart."""
    return equations.eta(theta, stages)


@declare(
    TOPIC,
    (
        _LENGTH,
        Number("side_mm", "One side of its cross-section, in mm.", units.LENGTH),
        Number(
            "other_side_mm",
            "The other side, in mm. The leg is square if left out.",
            units.LENGTH,
            optional=True,
        ),
    ),
    (4, 2),
)
def TEU_LS(checks: Checks, length_mm: Array, side_mm: Array, other_side_mm: Array | None) -> Array:
    """A leg's length over its cross-section, in 1/cm, from its size in mm."""
    l_s = equations.leg_ratio(length_mm, side_mm, side_mm if other_side_mm is None else other_side_mm)
    cautions.legs(checks, l_s)
    return l_s


@declare(TOPIC, (L_S, _LENGTH), (10, 4))
def TEU_LEG_SIDE(checks: Checks, l_s: Array, length_mm: Array) -> Array:
    """The side, in mm, of a square leg of given l/s and length."""
    return equations.leg_side(l_s, length_mm)


@declare(
    TOPIC,
    (
        what(_PROPERTIES),
        Temperature("t_mean", 'Mean temperature of the leg, in K, or text such as "7 °C".'),
        MATERIAL,
    ),
    ("z", 280),
)
def TEU_MATERIAL(checks: Checks, t_mean: Array, material: Legs) -> Quantities:
    """A property of the leg material at a mean temperature."""
    material = as_material(material)
    reasons.covered(checks, material, t_mean)
    cautions.cold_material(checks, t_mean)
    leg = material.at(t_mean)
    return Quantities({"seebeck": leg.seebeck, "sigma": leg.sigma, "kappa": leg.kappa, "z": leg.z})


@declare(TOPIC, (), (), broadcasts=False)
def TEU_VERSION(checks: Checks) -> str:
    """The version of teu_xl, as text."""
    return __version__
