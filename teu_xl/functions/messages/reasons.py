"""The reasons why a design cannot be built, each with the values that would work."""

import numpy as np

from teu_xl.functions.core.checks import Checks
from teu_xl.functions.messages.cautions import COUNTS
from teu_xl.functions.messages.temperatures import span
from teu_xl.model import equations
from teu_xl.model.arrays import ONE, ZERO, Array, Mask, floats
from teu_xl.model.cascades import MOST_STAGES, cascade, coldest_in_mode
from teu_xl.model.cooler import Couple
from teu_xl.model.materials import Material
from teu_xl.model.modes import Mode, is_exact
from teu_xl.model.search.cascade_optimum import feasible_currents
from teu_xl.model.search.coldest_cascade import coldest


def rounded(value: Array, up: bool, digits: int = 3) -> Array:
    """Round toward the safe side, so that the number in a message works when it is typed back in."""
    unit = 10 ** (np.floor(np.log10(value)) + 1 - digits)
    return floats((np.ceil(value / unit - 1e-9) if up else np.floor(value / unit + 1e-9)) * unit)


def warmer(limit: Array) -> Array:
    """Return the next tenth of a kelvin above a limit, so that the temperature in a message is reachable."""
    return np.floor(limit * 10 + 1) / 10


def colder(limit: Array) -> Array:
    """Return the next tenth of a kelvin below a limit."""
    return -warmer(-limit)


def require_cold_below_hot(checks: Checks, t_cold: Array, t_hot: Array) -> None:
    checks.require(
        t_cold <= t_hot, "t_cold, {:K}, is above t_hot, {:K}. Swap them, or lower t_cold.", t_cold, t_hot
    )


def covered(checks: Checks, material: Material, t_mean: Array) -> None:
    """Refuse a mean temperature that lies outside the material's data."""
    checks.require(
        material.covers(t_mean),
        f"The mean temperature is {{:K}}, but the material's data cover {span(material.t_min, material.t_max)}. "
        "Stay within that range, or give a material table that covers more.",
        t_mean,
    )


def outside_material_data(checks: Checks, ok: Mask, material: Material) -> None:
    """Blame the material's range, which is the only cause left when a solver chose the temperatures."""
    if material.t_max < np.inf:
        checks.require(
            ok,
            "A stage's mean temperature would lie outside the material's data, "
            f"{span(material.t_min, material.t_max)}. Stay within it, or give a table that covers more.",
        )
    incomputable(checks, ok)


def incomputable(checks: Checks, ok: Mask) -> None:
    checks.require(ok, "No design can be computed from inputs of this size. Check their sizes and units.")


def require_one_stage_reaches(checks: Checks, t_cold: Array, t_hot: Array, material: Material) -> Couple:
    """Refuse a temperature difference beyond a single stage, and return the couple between those temperatures."""
    require_cold_below_hot(checks, t_cold, t_hot)
    couple = Couple.of(material, t_cold, t_hot)
    if checks.must_explain(couple.theta < 1):
        limit = coldest(t_hot, 1, material)[1][0]
        ok = (couple.theta < 1) | ~material.covers((limit + t_hot) / 2)
        opening = "One stage reaches {:.0fK} at best from {:K}. Raise t_cold or "
        two_reach = cascade(ONE, t_cold, t_hot, ONE, material=material).feasible
        checks.require(ok | ~two_reach, opening + "use two stages (TEU_CASCADE).", np.ceil(limit), t_hot)
        checks.require(ok, opening + "try more stages (TEU_MULTISTAGE).", np.ceil(limit), t_hot)
    covered(checks, material, couple.t_mean)
    return couple


def explain_no_design(
    checks: Checks,
    ok: Mask,
    t_cold: Array,
    t_hot: Array,
    mode: Mode | Array,
    material: Material,
    stages: int,
    t1: Array | None = None,
) -> None:
    """Explain each point at which a cooler that is sized by a mode cannot be built."""
    if not checks.must_explain(ok):
        return
    require_cold_below_hot(checks, t_cold, t_hot)
    if isinstance(mode, Mode) and mode is not Mode.Q0_MAX:
        checks.require(
            t_cold < t_hot,
            f"With no temperature difference, {mode} needs an infinite number of couples. "
            "Use q0_max or a number for the mode, or treat it as a heat pump (TEU_PUMP).",
        )
    if stages == 1:
        _enough_current(checks, ok, mode, require_one_stage_reaches(checks, t_cold, t_hot, material))
    elif t1 is not None:
        _given_t1(checks, ok, [t_cold, t1, t_hot], mode, material)
    else:
        require_cascade_reaches(checks, ok, t_cold, t_hot, mode, material, stages)
        outside_material_data(checks, ok, material)
    incomputable(checks, ok)


def require_cascade_reaches(
    checks: Checks, ok: Mask, t_cold: Array, t_hot: Array, mode: Mode | Array, material: Material, stages: int
) -> None:
    """Refuse a t_cold that so many stages cannot reach."""
    opening = COUNTS[stages].capitalize() + " stages reach {:.1fK} at best from {:K}"
    more = " or add a stage" if stages < MOST_STAGES else ""

    def limit_and_whether_exceeded(mode: Mode | Array) -> tuple[Array, Mask]:
        shown = warmer(coldest_in_mode(t_hot, mode, material, stages))
        # A limit is quoted only if a design at that temperature lies within the material's data.
        return shown, (t_cold <= shown) & cascade(ONE, shown, t_hot, ONE, mode, material, stages).feasible

    deepest, beyond = limit_and_whether_exceeded(Mode.LAMBDA_MIN_EXACT)
    if is_exact(mode):
        checks.require(ok | ~beyond, f"{opening}. Raise t_cold{more}.", deepest, t_hot)
        return
    limit, short = limit_and_whether_exceeded(mode)
    opening += " in this mode" if isinstance(mode, Mode) else " at this B"
    other = "" if isinstance(mode, Mode) else ", raise B"
    checks.require(
        ok | ~short | (t_cold <= deepest),
        f"{opening}. Raise t_cold{other}{more}; or lambda_min_exact reaches {{:.1fK}}.",
        limit,
        t_hot,
        deepest,
    )
    checks.require(ok | ~short, f"{opening}. Raise t_cold{other}{more}.", limit, t_hot)


def _enough_current(checks: Checks, ok: Mask, mode: Mode | Array, couple: Couple) -> None:
    if not isinstance(mode, Mode):
        least = equations.relative_current(ZERO, couple.theta)
        checks.require(
            ok | (mode > least),
            "At B = {:g} the current is too low to maintain a ΔT of {:g} K. Raise mode above {:.3g}.",
            mode,
            couple.t_hot - couple.t_cold,
            rounded(least, up=True),
        )


def _given_t1(
    checks: Checks, ok: Mask, temperatures: list[Array], mode: Mode | Array, material: Material
) -> None:
    way_out = "Move t1, or leave it blank to have it calculated."
    couples = [Couple.of(material, *temperatures[:2]), Couple.of(material, *temperatures[1:])]
    for number, couple in enumerate(couples, 1):
        covered(checks, material, couple.t_mean)
        checks.require(
            couple.theta < 1,
            f"Stage {number} would need a ΔT of {{:.4g}} K, but its ΔTmax is {{:.4g}} K. {way_out}",
            couple.t_hot - couple.t_cold,
            couple.dt_max,
        )
    _enough_current(checks, ok, mode, couples[0])
    least, most = feasible_currents(temperatures, material)
    checks.require(
        ok | (least < most),
        f"With t1 = {{:K}} no single current suits both stages. {way_out}",
        temperatures[1],
    )
    checks.require(
        ok | cascade(ONE, temperatures[0], temperatures[2], ONE, mode, material, 2, temperatures[1]).feasible,
        f"With t1 = {{:K}}, stage 1's current cannot maintain stage 2's ΔT of {{:.4g}} K. {way_out}",
        temperatures[1],
        temperatures[2] - temperatures[1],
    )
