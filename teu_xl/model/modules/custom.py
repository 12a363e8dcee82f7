"""The datasheet of a custom cooler, worked out from its couples and the size of its legs.

The legs follow the papers' model, with the material's properties at each stage's mean temperature.
Unlike the papers, this model counts the electrical resistance of the two soldered contacts of each leg.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ZERO, Array, anywhere, floats, quietly, where
from teu_xl.model.cooler import Cooler, Couple, Stage
from teu_xl.model.materials import Material
from teu_xl.model.modules import catalogue, module
from teu_xl.model.modules.datasheet_fit import Ratings
from teu_xl.model.search.solvers import find_minimum

DEFAULT_CONTACT = 2e-6  # Ω·cm², at each end of a leg
DEFAULT_GAP = 0.8  # as a share of the leg's side, so that 127 couples of 1.4 mm make the usual 40 mm
# The smallest legs of the catalogue, in mm, are those of 1MD02-030-04/1 and 1MD04-017-03/1.
SMALLEST_LEG_SIDE, SHORTEST_LEG = 0.2, 0.3
MOST_CONTACT_COST = 0.1  # the share of the power above which contacts get a caution

_MOST_PROPERTY_UPDATES = 60
_SETTLED = 1e-10  # K


class CustomCooler(NamedTuple):
    """Stages of equal square legs, all in series.

    `couples` has one entry for each stage, the cold stage first. `leg_side` and `leg_length` are in mm, and
    `contact` is the electrical resistance of each end of a leg, in Ω·cm².
    """

    couples: tuple[Array, ...]
    leg_side: Array
    leg_length: Array
    material: Material
    contact: Array = floats(DEFAULT_CONTACT)

    @property
    def l_s(self) -> Array:
        """The leg's length over its cross-section, in 1/cm."""
        return equations.leg_ratio(self.leg_length, self.leg_side, self.leg_side)

    @property
    def contact_resistance(self) -> Array:
        """The resistance of both contacts of one leg, in Ω."""
        return 2 * self.contact / (self.leg_side / 10) ** 2

    def couple(self, t_cold: Array, t_hot: Array) -> Couple:
        """Return one couple. Contacts add resistance but conduct no less heat, so they lower its z."""
        bare = Couple.of(self.material, t_cold, t_hot, self.l_s)
        resistance = bare.resistance + self.contact_resistance
        return Couple(t_cold, t_hot, bare.seebeck, resistance, bare.z * bare.resistance / resistance)

    def ac_resistance(self, temperature: Array) -> Array:
        """Return the resistance between the leads, in Ω, with the whole cooler at one temperature."""
        return 2 * sum(self.couples) * self.couple(temperature, temperature).resistance

    def contact_share(self, temperature: Array) -> Array:
        """Return the contacts' share of the AC resistance, which is also their share of the Joule heat."""
        return self.contact_resistance / self.couple(temperature, temperature).resistance

    def width(self, gap: Array | None = None) -> Array:
        """Return the side of the largest plate, in mm, for legs on a square grid with that gap in mm.

        Two places on the grid are kept free for the leads.
        """
        pitch = self.leg_side + (DEFAULT_GAP * self.leg_side if gap is None else gap)
        return floats(np.ceil(np.sqrt(2 * np.max(self.couples, axis=0) + 2)) * pitch)


@quietly
def ratings(cooler: CustomCooler, t_hot: Array) -> Ratings:
    """Return the four ratings of a datasheet, with the hot side at t_hot (K).

    Imax is the current that cools deepest with no load, and ΔTmax and Vmax are those of that state. Qmax is
    the heat pumped at Imax with both sides at t_hot. They are NaN where the material's data end too soon.

    >>> from teu_xl.model.materials import named
    >>> legs = CustomCooler((floats(127),), floats(1.4), floats(1.5), named("Bi2Te3"))
    >>> round(float(ratings(legs, floats(300)).i_max))  # Kryotherm rates TB-127-1.4-1.5 at 6.1 A
    6
    """
    # Twice the best current with no temperature difference is safely above the best with one.
    highest = 2 * cooler.couple(t_hot, t_hot).i_max + 0 * sum(cooler.couples)
    current = find_minimum(lambda trial: _settle(cooler, trial, t_hot).temperatures[0], 0 * highest, highest)
    deepest, loaded = _settle(cooler, current, t_hot), _settle(cooler, current, t_hot, t_cold=t_hot)
    covered = cooler.material.covers(deepest.stages[0].couple.t_mean) & cooler.material.covers(t_hot)
    values = current, deepest.voltage, loaded.q0, t_hot - deepest.temperatures[0]
    return Ratings(*(where(covered, value, NAN) for value in values))


def nearest_parts(rated: Ratings, t_hot: Array, stages: int) -> list[str]:
    """Return the names of the catalogue's parts, those most like one cooler first.

    Parts with as many stages come first. They are ordered by the sum of the squared logarithms of the
    ratios of the four ratings, all taken at t_hot (K).
    """
    batch = catalogue.PartBatch(list(catalogue.parts().values()))
    distance = np.empty(len(batch.parts))
    for places, modules in batch.kinds:
        pairs = zip(module.ratings(modules, t_hot), rated, strict=True)
        distance[places] = sum(np.log(theirs / ours) ** 2 for theirs, ours in pairs)
    other_stages = np.array([abs(part.sheet.stages - stages) for part in batch.parts])
    return [batch.parts[place].name for place in np.lexsort((distance, other_stages))]


def _settle(cooler: CustomCooler, current: Array, t_hot: Array, t_cold: Array | None = None) -> Cooler:
    """Return the cooler at that current, with no load or else with its cold side held at t_cold.

    The temperatures and the properties depend on each other, so the two are updated in turn.
    """
    temperatures = [t_hot] * (len(cooler.couples) + 1)
    for _ in range(_MOST_PROPERTY_UPDATES):
        couples = [cooler.couple(*sides) for sides in pairwise(temperatures)]
        before, temperatures = temperatures, _junctions(cooler.couples, couples, current, t_hot, t_cold)
        change = sum((abs(new - old) for new, old in zip(temperatures, before, strict=True)), ZERO)
        if not anywhere(change > _SETTLED):
            break
    stages = [
        Stage.driven(cooler.couple(*sides), count, current)
        for sides, count in zip(pairwise(temperatures), cooler.couples, strict=True)
    ]
    return Cooler(tuple(stages), cooler.l_s, current)


def _junctions(
    counts: tuple[Array, ...], couples: list[Couple], current: Array, t_hot: Array, t_cold: Array | None
) -> list[Array]:
    """Return the junctions' temperatures from cold to hot, for fixed properties.

    Each junction's heat balance is linear in its own temperature and its neighbours'. Going up from the cold
    side, the heat that arrives at a junction at T is heat + heat_per_kelvin·T, which gives T as
    offset + factor·(the next temperature). Going back down from the hot side then gives them all.
    """
    heat: Array = ZERO
    heat_per_kelvin: Array = ZERO
    lines: list[tuple[Array, Array]] = []
    for count, couple in zip(counts, couples, strict=True):
        peltier, conductance = count * couple.seebeck * current, count * couple.conductance
        half_joule = count * current**2 * couple.resistance / 2
        if t_cold is not None and not lines:
            offset, factor = t_cold, ZERO
        else:
            net = peltier + conductance - heat_per_kelvin
            # Unless this is positive, the junction gains heat faster as it warms, and runs away.
            removed_per_kelvin = where(net > 0, net, NAN)
            offset, factor = (heat + half_joule) / removed_per_kelvin, conductance / removed_per_kelvin
        lines.append((offset, factor))
        heat, heat_per_kelvin = half_joule + conductance * offset, peltier - conductance * (1 - factor)
    temperatures = [t_hot]
    for offset, factor in reversed(lines):
        temperatures.insert(0, offset + factor * temperatures[0])
    return temperatures
