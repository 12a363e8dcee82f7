"""TEU_SPEC: the datasheet of a custom cooler."""

from dataclasses import replace
from functools import partial

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments import datasheet
from teu_xl.functions.arguments.cooler import MATERIAL, T_HOT, Legs
from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.arguments.legs import CONTACT, COUPLES, GAP, LEG_LENGTH, LEG_SIDE
from teu_xl.functions.arguments.material import as_material
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import L_S_KEY
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.core.module_keys import RATING_KEYS
from teu_xl.functions.messages.modules import covered
from teu_xl.model.arrays import Array, Mask, floats
from teu_xl.model.modules import custom
from teu_xl.model.modules.catalogue import Datasheet
from teu_xl.model.modules.custom import CustomCooler
from teu_xl.model.modules.datasheet_fit import Ratings
from teu_xl.model.modules.module import T_RATED

TOPIC = Topic(58, "A custom cooler")
NEAREST_PARTS = 3
# A cascade's fit is exact unless it runs into its bounds, and then its operating points are far off.
_MOST_CASCADE_MISS = 0.01
_NUMBER_KEYS = (
    RATING_KEYS
    | {"r_ac": Key("AC resistance", "Ω", ("ACR",))}
    | L_S_KEY
    | {"width": Key("Side of the hot plate", "mm")}
)
_TABLE_KEYS = {
    "datasheet": Key("A row that any module argument takes"),
    "nearest": Key(f"The {NEAREST_PARTS} catalogue parts with the nearest ratings"),
}
_RATED_AT = replace(
    T_HOT,
    help='The hot side that the ratings are for, in K, or text such as "27 °C". Default 300.',
    optional=True,
    default=T_RATED,
)


@declare(
    TOPIC,
    (what(_NUMBER_KEYS | _TABLE_KEYS), COUPLES, LEG_SIDE, LEG_LENGTH, _RATED_AT, MATERIAL, CONTACT, GAP),
    ("dt_max", ((31, 127),), 1.4, 1.5),
    portable=False,
)
def TEU_SPEC(
    checks: Checks,
    couples: Array | tuple[float, ...],
    leg_side: Array,
    leg_length: Array,
    t_hot: Array,
    material: Legs,
    contact: Array,
    gap: Array | None,
) -> Quantities:
    """The ratings and size of a cooler of your own, from its couples and legs, with contact resistance.
    "datasheet" gives a row that any module argument takes, and "nearest" the three most similar parts."""
    stages = tuple(map(floats, couples)) if isinstance(couples, tuple) else (couples,)
    cooler = CustomCooler(stages, leg_side, leg_length, as_material(material), contact)
    covered(checks, "t_hot", t_hot)
    rated = custom.ratings(cooler, t_hot)
    _caution_legs(checks, cooler, t_hot)
    if gap is not None:
        checks.caution(gap == 0, "With a gap of 0 the legs touch, so the real plate must be wider.")

    def rating(checks: Checks, key: str) -> Array:
        _require_data(checks, cooler, ~np.isnan(rated.dt_max))
        return floats(getattr(rated, key))

    def resistance(checks: Checks) -> Array:
        _require_data(checks, cooler, cooler.material.covers(t_hot))
        return cooler.ac_resistance(t_hot)

    def row(checks: Checks, key: str) -> list[list[Cell]]:
        if np.ndim(rating(checks, "i_max")):
            return []  # The caller refuses a table for each of many designs.
        if key == "nearest":
            return [list(custom.nearest_parts(rated, t_hot, len(stages))[:NEAREST_PARTS])]
        return [_datasheet_row(checks, cooler, rated, t_hot)]

    values = {
        **{key: partial(rating, key=key) for key in RATING_KEYS},
        **{"r_ac": resistance, "l_s": cooler.l_s, "width": cooler.width(gap)},
        **{key: partial(row, key=key) for key in _TABLE_KEYS},
    }
    return Quantities(values, tuple(_NUMBER_KEYS))


def _caution_legs(checks: Checks, cooler: CustomCooler, t_hot: Array) -> None:
    for name, size, smallest in (
        ("leg_side", cooler.leg_side, custom.SMALLEST_LEG_SIDE),
        ("leg_length", cooler.leg_length, custom.SHORTEST_LEG),
    ):
        checks.caution(
            size < smallest,
            f"{name} is {{:.3g}} mm, but the smallest in the catalogue is {{:g}} mm. Ask a maker if it can be built.",
            *(size, smallest),
        )
    share = cooler.contact_share(t_hot)
    checks.caution(
        share > custom.MOST_CONTACT_COST,
        "The contacts are {:.0%} of the resistance, and waste that share of the power or more. "
        "Longer, wider legs of the same l/s waste less.",
        share,
    )


def _require_data(checks: Checks, cooler: CustomCooler, ok: Mask) -> None:
    checks.require(
        ok,
        "The ratings need properties beyond the material's data, which run from {:K} to {:K}. "
        "Change t_hot, or give a material with a wider table.",
        *(cooler.material.t_min, cooler.material.t_max),
    )


def _datasheet_row(checks: Checks, cooler: CustomCooler, rated: Ratings, t_hot: Array) -> list[Cell]:
    i_max, v_max, q_max, dt_max = map(float, rated)
    couples, stages, r_ac = (
        float(sum(cooler.couples)),
        len(cooler.couples),
        float(cooler.ac_resistance(t_hot)),
    )
    sheet = Datasheet(i_max, v_max, q_max, dt_max, float(t_hot), couples, stages, r_ac)
    module = datasheet.fitted(sheet)
    if isinstance(module, CellError) or (stages > 1 and module.miss > _MOST_CASCADE_MISS):
        raise checks.refuse(
            out_of_range(
                f"A cooler with a ΔTmax of {dt_max:.0f} K is too unlike any real module to be used as one. "
                "Check material and contact, or give couples fewer stages or a smaller ratio between them."
            )
        )
    # The temperature limit is left out, because it depends on the solder and not on the legs.
    return [float(value) for value in sheet[:-1]]
