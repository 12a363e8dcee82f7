"""Multistage coolers, whose stages share one current. Each stage pumps the heat that the colder one rejects."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model import equations
from teu_xl.model.arrays import Array, floats, quietly, where
from teu_xl.model.cooler import Cooler, Couple, Stage, assemble_from
from teu_xl.model.materials import DEFAULT, Material, as_material, grade
from teu_xl.model.modes import Mode, ModeLike, as_mode, choose_b, is_exact
from teu_xl.model.search.cascade_optimum import optimise
from teu_xl.model.search.coldest_cascade import coldest
from teu_xl.model.search.solvers import find_root
from teu_xl.model.single_stage import design

MOST_STAGES = 6


@quietly
def cascade(
    q0: ArrayLike,
    t_cold: ArrayLike,
    t_hot: ArrayLike,
    l_s: ArrayLike,
    mode: ModeLike = Mode.LAMBDA_MIN,
    material: Material | str = DEFAULT,
    stages: int = 2,
    t1: ArrayLike | None = None,
) -> Cooler:
    """Size a cooler of one to six stages for a heat load.

    The mode sets the current from the coldest stage, and each stage is sized as in `design`. The interstage
    temperatures make η·Θ·Imax equal in all stages (the two-stage paper, eq. 11). The modes `lambda_min_exact`
    and `cop_max` instead optimise them together with the current. Losses between stages are not modelled.

    Parameters
    ----------
    q0 : heat load on the cold side, in W.
    t_cold, t_hot : cold-side and hot-side temperatures, in K.
    l_s : length of a leg over its cross-section, in 1/cm, the same in every stage.
    mode : a `Mode`, its name, or the coldest stage's B = I/Imax.
    material : a `Material` or its name.
    stages : number of stages.
    t1 : interstage temperature of a two-stage cooler, in K. It is calculated if left out.

    Returns
    -------
    The `Cooler`, with the coldest stage first. Its results are NaN where the stages cannot reach t_cold.
    ValueError is raised if `stages` is out of range, or is not 2 when t1 is given.

    Examples
    --------
    >>> round(float(cascade(2, 230, 300, 10, t1=262).current), 1)  # 2015, ΔT = 70 K
    2.1
    """
    require_stages(stages)
    if t1 is not None and stages != 2:
        raise ValueError(f"t1 is the junction between two stages, not {stages}. Leave it out.")
    if stages == 1:
        return design(q0, t_cold, t_hot, l_s, mode, material)
    material, mode = as_material(material), as_mode(mode)
    load, t_cold, t_hot, l_s = floats(q0), floats(t_cold), floats(t_hot), floats(l_s)
    t1 = None if t1 is None else floats(t1)

    if isinstance(mode, Mode) and is_exact(mode):
        unit_current, *interstage = optimise(mode, t_cold, t_hot, stages, material, t1)
        couples = _stack([t_cold, *interstage, t_hot], material, l_s)
        current = unit_current / l_s
    else:
        interstage = _equation_11(t_cold, t_hot, stages, material) if t1 is None else [t1]
        couples = _stack([t_cold, *interstage, t_hot], material, l_s)
        current = choose_b(mode, couples[0], stages) * couples[0].i_max

    sized = [Stage.sized(couples[0], current / couples[0].i_max, load)]
    for couple in couples[1:]:
        sized.append(Stage.sized(couple, current / couple.i_max, sized[-1].q_hot))
    return assemble_from(material, sized, l_s)


@quietly
def sensitivity(
    t_cold: ArrayLike,
    t_hot: ArrayLike,
    mode: ModeLike = Mode.LAMBDA_MIN,
    stages: int = 2,
    z_from: ArrayLike = 2.4e-3,
    z_to: ArrayLike = 2.75e-3,
    t1: ArrayLike | None = None,
) -> Array:
    """Return the percentage by which the failure rate falls for each percent that the figure of merit rises.

    This is the 2015 paper's K = −(Δλ/λ)/(ΔZ/Z), with both changes relative to the first material.
    It does not depend on the heat load or on the size of the legs.

    Parameters
    ----------
    t_cold, t_hot : cold-side and hot-side temperatures, in K.
    mode, stages, t1 : as in `cascade`.
    z_from, z_to : figures of merit of the two materials at 300 K, from 2.4e-3 to 2.75e-3 1/K.

    Returns
    -------
    K, which has no unit. It is NaN where either cooler cannot be built.

    Examples
    --------
    >>> bool(4.1 < sensitivity(230, 300) < 5.2)  # between the paper's K at 60 and at 90 K
    True
    """
    before, after = (cascade(1, t_cold, t_hot, 1, mode, grade(z), stages, t1) for z in (z_from, z_to))
    return sensitivity_between(before, after, floats(z_from), floats(z_to))


def sensitivity_between(before: Cooler, after: Cooler, z_from: Array, z_to: Array) -> Array:
    return (1 - after.lambda_rel / before.lambda_rel) / (z_to / z_from - 1)


def require_stages(stages: int) -> None:
    if stages not in range(1, MOST_STAGES + 1):
        raise ValueError(f"stages is {stages!r}. Use a whole number from 1 to {MOST_STAGES}.")


def coldest_in_mode(t_hot: Array, mode: Mode | Array, material: Material, stages: int) -> Array:
    """Return the lowest t_cold that the mode reaches, in K. There the smallest_margin stage pumps no heat (C = 0)."""
    limit = coldest(t_hot, stages, material)[1][0]
    if is_exact(mode):
        return limit

    def smallest_margin(t_cold: Array) -> Array:
        couples = _stack([t_cold, *_equation_11(t_cold, t_hot, stages, material), t_hot], material, floats(1))
        current = choose_b(mode, couples[0], stages) * couples[0].i_max
        margins = [equations.relative_load(current / each.i_max, each.theta) / each.theta for each in couples]
        return floats(np.min(margins, axis=0))

    return find_root(smallest_margin, limit - 1, t_hot - 0.01, 1e-6)


def _stack(temperatures: list[Array], material: Material, l_s: Array) -> list[Couple]:
    return [Couple.of(material, cold, hot, l_s) for cold, hot in pairwise(temperatures)]


def _equation_11(t_cold: Array, t_hot: Array, stages: int, material: Material) -> list[Array]:
    """Return the interstage temperatures that make η·Θ·Imax equal in all stages (two-stage paper, eq. 11)."""

    def current_per_kelvin(cold: Array, hot: Array) -> Array:
        """Return η·Θ·Imax over the stage's ΔT. The ratio of this for two stages is the paper's φ·T1/T0."""
        couple = Couple.of(material, cold, hot)
        return equations.eta(couple.theta, stages) * couple.i_max / couple.dt_max

    def next_junction(cold: Array, current: Array) -> Array:
        def excess(hot: Array) -> Array:
            return hot - cold - current / current_per_kelvin(cold, hot)

        return where(excess(t_hot) > 0, find_root(excess, cold, t_hot, 1e-12), t_hot)

    def follow_from(t1: Array) -> tuple[list[Array], Array]:
        """Return the interstage temperatures that follow from t1, and roughly how many K too high they are."""
        first = current_per_kelvin(t_cold, t1)
        current, interstage = first * (t1 - t_cold), [t1]
        for _ in range(stages - 2):
            interstage.append(next_junction(interstage[-1], current))
        last = current_per_kelvin(interstage[-1], t_hot)
        return interstage, (current - last * (t_hot - interstage[-1])) / (first + last)

    t1 = find_root(lambda t1: follow_from(t1)[1], t_cold, t_hot, 1e-11)
    return [t1] if stages == 2 else follow_from(t1)[0]
