"""The design with the lowest failure rate within limits on current, power, couples, voltage and leg size.

For given whole numbers of couples the best current is solved directly, which leaves a search over the couples.
The limits confine good designs to thin, slanted regions, so each round draws its candidates from the
distribution of the best designs so far (the cross-entropy method). The draws are seeded, so results repeat.
"""

from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model.arrays import Array, Index, Mask, flatten, floats, quietly
from teu_xl.model.cascades import require_stages
from teu_xl.model.cooler import Cooler, Couple, Stage, assemble_from
from teu_xl.model.materials import DEFAULT, Material, as_material
from teu_xl.model.search.coldest_cascade import feasible_start
from teu_xl.model.search.whole_couples import Limits, Requirement, at_lowest_current, violation

_CANDIDATES = {1: 24, 2: 200, 3: 400, 4: 600, 5: 800, 6: 1000}
_CANDIDATES_AT_ONCE = 8000
_MOST_ROUNDS, _IDLE_ROUNDS = 150, 6
_PENALTY = 1e3  # exceeds the log of any failure rate, so a design within the limits always wins
_SLACK = 1e-6  # candidates are solved to this accuracy, so the search tightens the limits to match


@quietly
def best(
    q0: ArrayLike,
    t_cold: ArrayLike,
    t_hot: ArrayLike,
    max_current: ArrayLike,
    max_power: ArrayLike = np.inf,
    max_couples: ArrayLike = np.inf,
    max_voltage: ArrayLike = np.inf,
    min_l_s: ArrayLike = 1,
    stages: int = 1,
    material: Material | str = DEFAULT,
) -> Cooler:
    """Find the cooler with the lowest failure rate that stays within a designer's limits.

    It minimises the sum over the stages of λ/λ0 = n·B²·(Θ + C)·((B + x)/(1 + x))²·K_T (2018, eq. 4) by choosing
    whole numbers of couples, the current and l/s. With several stages the search does not prove the optimum;
    docs/model.md says how close it comes.

    Parameters
    ----------
    q0 : heat load on the cold side, in W.
    t_cold, t_hot : cold-side and hot-side temperatures, in K.
    max_current, max_power, max_voltage : limits on the supply, in A, W and V.
    max_couples : limit on the couples of all stages together.
    min_l_s : lowest length of a leg over its cross-section, in 1/cm.
    stages : number of stages, from 1 to 6.
    material : a `Material` or its name.

    Returns
    -------
    The `Cooler`. Its results are NaN where no design was found within the limits.

    Examples
    --------
    >>> round(float(best(2, 260, 300, max_current=3).current), 3)  # a lower l/s fails less, and takes more current
    3.0
    """
    require_stages(stages)
    requirement = Requirement(floats(q0), floats(t_cold), floats(t_hot), as_material(material))
    limits = Limits(*map(floats, (max_current, max_power, max_couples, max_voltage, min_l_s)))
    q0 = np.where(has_an_optimum(requirement, limits, stages), requirement.q0, np.nan)
    return search_within(requirement._replace(q0=q0), limits, stages, stop_at_first=False)


def has_an_optimum(requirement: Requirement, limits: Limits, stages: int) -> Mask:
    """Return where an optimum exists. With no temperature difference, more couples are always better."""
    return (requirement.t_cold < requirement.t_hot) | ((limits.couples < np.inf) & (stages == 1))


def search_within(requirement: Requirement, limits: Limits, stages: int, stop_at_first: bool) -> Cooler:
    """Search for the best design within the limits, or, if `stop_at_first`, stop at the first that meets them."""
    shape = np.broadcast_shapes(requirement.material.shape, *map(np.shape, (*requirement[:3], *limits)))
    numbers = np.array([flatten(value, shape) for value in (*requirement[:3], *limits)])

    def problem(points: Index) -> tuple[Requirement, Limits]:
        q0, t_cold, t_hot, *rest = numbers[:, points]
        return Requirement(q0, t_cold, t_hot, requirement.material._of_points(shape, points)), Limits(*rest)

    everywhere = np.arange(numbers.shape[1])
    found = np.full((2, stages, everywhere.size), np.nan)
    for points in np.array_split(
        everywhere, everywhere.size * _CANDIDATES[stages] // _CANDIDATES_AT_ONCE + 1
    ):
        found[..., points] = _search(*problem(points), stages, stop_at_first)
    counts, state = found.reshape((2, stages, *shape))
    return _finish(requirement, limits, counts, state)


def _finish(requirement: Requirement, limits: Limits, counts: Array, state: Array) -> Cooler:
    unit, _ = at_lowest_current(
        requirement, limits._replace(power=limits.power * (1 - 1e-12)), counts, state, rounds=30
    )
    # Clipping only removes rounding errors. A larger violation makes the design NaN.
    l_s = np.maximum(unit.q0 / requirement.q0, limits.min_l_s)
    l_s = floats(np.where(violation(requirement, limits, unit) < 1e-9, l_s, np.nan))
    stages: list[Stage] = []
    for stage in unit.stages:
        old = stage.couple
        couple = Couple(floats(old.t_cold), floats(old.t_hot), old.seebeck, old.resistance * l_s, old.z)
        stages.append(Stage(couple, stage.b, stage.couples, stages[-1].q_hot if stages else requirement.q0))
    return assemble_from(
        requirement.material, stages, l_s, floats(np.minimum(unit.current / l_s, limits.current))
    )


def _start(requirement: Requirement, limits: Limits, stages: int) -> tuple[Array, Array]:
    """Return the couples and the state of a design that pumps the load, though it may break the limits."""
    t_cold = np.minimum(requirement.t_cold, requirement.t_hot - (requirement.t_cold == requirement.t_hot))
    unit_current, *interstage = feasible_start(t_cold, requirement.t_hot, stages, requirement.material)
    l_s = np.maximum(unit_current / limits.current, limits.min_l_s)
    counts, load = [], requirement.q0
    for cold, hot in pairwise([t_cold, *interstage, requirement.t_hot]):
        couple = Couple.of(requirement.material, cold, hot)
        stage = Stage.sized(couple, unit_current / couple.i_max, load)
        counts.append(stage.couples * l_s)
        load = stage.q_hot
    return np.array(counts) / np.minimum(counts[0], 1), np.array([unit_current, *interstage])


@cache
def _draws(stages: int, round_number: int) -> Array:
    # RandomState's stream, unlike a Generator's, is the same in every numpy release.
    half = np.random.RandomState(round_number).standard_normal((stages, _CANDIDATES[stages] // 2))
    return np.concatenate([np.zeros((stages, 1)), half, -half], axis=1)


def _search(requirement: Requirement, limits: Limits, stages: int, stop_at_first: bool) -> Array:
    """Return the best numbers of couples and their state. Arrays are indexed [stage, candidate, point]."""
    tight = Limits(*(limit * (1 - 2 * _SLACK) for limit in limits))
    tight = tight._replace(couples=limits.couples, min_l_s=limits.min_l_s * (1 + 2 * _SLACK))
    counts, state = _start(requirement, limits, stages)
    size, kept = counts.shape[-1], _CANDIDATES[stages] // 10 + 2
    elite, elite_score = np.ones((2, stages, kept, size)), np.full((kept, size), np.inf)
    elite[1] = state[:, None]
    centre = np.log(counts)
    spread = np.tile(0.5 + 0.05 * np.eye(stages), (size, 1, 1))
    idle, points = np.zeros(size), np.flatnonzero(np.isfinite(centre).all(axis=0))

    for round_number in range(_MOST_ROUNDS):
        if not points.size:
            break
        steps = np.einsum(
            "pij,jc->icp", np.linalg.cholesky(spread[points]), _draws(stages, round_number % 16)
        )
        counts = np.clip(np.round(np.exp(centre[:, None, points] + steps)), 1, 1e15)
        q0, t_cold, t_hot = (value[points] for value in requirement[:3])
        here = Requirement(q0, t_cold, t_hot, requirement.material._of_points((size,), points))
        guess = np.broadcast_to(elite[1][:, :1, points], counts.shape)
        score, state = _scores(here, Limits(*(limit[points] for limit in tight)), counts, guess)

        before = elite_score[0, points]
        pool = np.concatenate([elite[..., points], np.array([counts, state])], axis=2)
        elite[..., points], elite_score[:, points] = _fittest(
            pool, np.concatenate([elite_score[:, points], score]), kept
        )
        centre[:, points], spread[points] = _spread(
            elite[0][..., points], elite_score[:, points], centre[:, points]
        )
        idle[points] = np.where(elite_score[0, points] < before - 1e-6, 0, idle[points] + 1)
        done = (idle[points] >= _IDLE_ROUNDS + stages) | (stop_at_first & (elite_score[0, points] < _PENALTY))
        points = points[~done]
    return np.where(elite_score[0] < _PENALTY, elite[:, :, 0], np.nan)


def _scores(requirement: Requirement, limits: Limits, counts: Array, guess: Array) -> tuple[Array, Array]:
    cooler, state = at_lowest_current(
        requirement, limits, counts, guess, rounds=8 if len(counts) == 1 else 12
    )
    broken = violation(requirement, limits, cooler)
    score = np.where(broken < _SLACK, np.log(cooler.lambda_rel), _PENALTY + broken)
    return np.where(np.isnan(score), np.inf, score), state


def _fittest(pool: Array, score: Array, kept: int) -> tuple[Array, Array]:
    """Return the best designs of the pool and their scores, with no set of couples repeated."""
    order = np.lexsort((score, *pool[0]), axis=0)
    pool, score = (
        np.take_along_axis(pool, order[None, None], axis=2),
        np.take_along_axis(score, order, axis=0),
    )
    score[1:][(pool[0][:, 1:] == pool[0][:, :-1]).all(axis=0)] = np.inf
    order = score.argsort(axis=0, kind="stable")[:kept]
    return np.take_along_axis(pool, order[None, None], axis=2), np.take_along_axis(score, order, axis=0)


def _spread(elite: Array, score: Array, old_centre: Array) -> tuple[Array, Array]:
    """Return the mean and covariance of the next round's candidates, in logarithms of the couples."""
    weights = np.linspace(1, 0.1, len(score))[:, None] * np.isfinite(score) + 1e-12
    weights /= weights.sum(axis=0)
    logs = np.log(elite)
    centre = (logs * weights).sum(axis=1)
    # Measured from the old centre, the spread stretches the way that the search is moving.
    away = logs - old_centre[:, None]
    spread = 2 * np.einsum("icp,jcp,cp->pij", away, away, weights)
    one_couple = (0.4 * np.exp(-centre.T)) ** 2 + 1e-12
    return centre, spread + one_couple[:, None] * np.eye(len(elite))
