"""Finding which limits rule out every design, and how far they must be raised."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from teu_xl.model.arrays import Array, Mask, anywhere
from teu_xl.model.search.least_failing_design import search_within
from teu_xl.model.search.whole_couples import Limits, Requirement

# The limits on current and leg size never rule out a design alone, since more couples make up for them.
_CAN_BIND = ("power", "couples", "voltage")
_CLOSE_ENOUGH = 1.01


def limits_to_raise(
    requirement: Requirement, limits: Limits, stages: int, infeasible: Mask
) -> Iterator[tuple[tuple[str, ...], Mask, dict[str, Array]]]:
    """Yield each smallest set of limits to raise, the points where that helps, and values that are enough."""
    for size in (1, 2, 3):
        for names in combinations(_CAN_BIND, size):
            asked = infeasible
            for name in names:
                asked = asked & (getattr(limits, name) < np.inf)
            if anywhere(asked):
                enough = _lowest_values(requirement, limits, stages, names, asked)
                binding = np.isfinite(enough[names[0]])
                infeasible = infeasible & ~binding
                yield names, binding, enough


def _lowest_values(
    requirement: Requirement, limits: Limits, stages: int, names: tuple[str, ...], asked: Mask
) -> dict[str, Array]:
    """Bisect on one factor for all the named limits, and return the values of the last design that fitted."""
    given = {name: getattr(limits, name) for name in names}
    enough: dict[str, Array] = dict.fromkeys(names, np.full((), np.nan))
    low, high, factor = np.ones(()), np.full((), np.inf), np.full((), np.inf)
    while anywhere(asked):
        wider = limits._replace(**{name: limit * factor for name, limit in given.items()})
        found = search_within(
            requirement._replace(q0=np.where(asked, requirement.q0, np.nan)),
            wider,
            stages,
            stop_at_first=True,
        )
        fits = found.feasible
        enough = {name: np.where(fits, getattr(found, name), value) for name, value in enough.items()}
        used = np.max([getattr(found, name) / limit for name, limit in given.items()], axis=0)
        low, high = np.where(fits, low, factor), np.where(fits, np.minimum(used, factor), high)
        asked = asked & (high > low * _CLOSE_ENOUGH) & (high < np.inf)
        factor = np.sqrt(low) * np.sqrt(high)
    return enough
