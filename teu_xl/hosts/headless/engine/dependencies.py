"""Following references between formulas, in both directions."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

import numpy as np

from teu_xl.hosts.xlsx.addresses import Area, Places

_Key = TypeVar("_Key", bound=Hashable)


def precedents(
    areas: Iterable[Area], fills: Mapping[_Key, Area], reads: Mapping[_Key, list[Area]]
) -> set[_Key]:
    """Return the formulas in `areas`, and all that they depend on, directly or not."""
    owners = {place: key for key, area in fills.items() for place in area.places()}
    calculated, waiting = Places(owners), set(areas)
    reached: set[_Key] = set()
    seen: set[Area] = set()
    while waiting:
        seen |= waiting
        found = {owners[place] for area in waiting for place in calculated.all_in(area)} - reached
        reached |= found
        waiting = {area for key in found for area in reads[key]} - seen
    return reached


def dependants(
    origins: Iterable[_Key], fills: Mapping[_Key, Area], reads: Mapping[_Key, list[Area]]
) -> dict[_Key, _Key]:
    """Map each formula that depends on one of `origins`, directly or not, to that origin."""
    reached = {origin: origin for origin in origins}
    if not reached:
        return {}
    readers: dict[Area, list[_Key]] = defaultdict(list)
    for key, areas in reads.items():
        for area in areas:
            readers[area].append(key)
    ranges = [area for area in readers if area.size > 1]
    sheets, tops, lefts, bottoms, rights = np.array(ranges, dtype=np.int32).reshape(-1, 5).T.copy()
    queue = deque(reached)
    while queue:
        source = queue.popleft()
        filled = fills[source]
        touched = np.flatnonzero(
            (sheets == filled.sheet)
            & (tops <= filled.bottom)
            & (bottoms >= filled.top)
            & (lefts <= filled.right)
            & (rights >= filled.left)
        )
        sheets[touched] = -1
        for area in [*map(Area.of, filled.places()), *(ranges[index] for index in touched)]:
            for reader in readers.pop(area, []):
                if reader not in reached:
                    reached[reader] = reached[source]
                    queue.append(reader)
    return {key: origin for key, origin in reached.items() if key != origin}
