"""TEU_PARTS: the parts that can do a job, ranked by life or any other key."""

import numpy as np

from teu_xl.cells import Cell
from teu_xl.functions.arguments.catalogue import CATALOGUE, Catalogue, built_in
from teu_xl.functions.arguments.heat_sink import COUNT, LOAD, R_COLD, R_SINK, T_AMBIENT, T_OBJECT
from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.arguments.part_table import COLUMNS, LIMITS, SORT_BY
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.part_table import KEYS, Job, PartTable, laid_out, order_by
from teu_xl.functions.messages import no_part
from teu_xl.functions.messages.modules import covered
from teu_xl.functions.messages.ranked_parts import caution_ranking, rows_left_out
from teu_xl.model.arrays import Array, Index
from teu_xl.model.modules import ranking

TOPIC = Topic(55, "Choosing a part")


@declare(
    TOPIC,
    (COLUMNS, LOAD, T_OBJECT, T_AMBIENT, R_SINK, LIMITS, COUNT, R_COLD, CATALOGUE, SORT_BY),
    ("all", 0.5, "-40 °C", "25 °C", 1),
    broadcasts=False,
)
def TEU_PARTS(
    checks: Checks,
    columns: tuple[str, ...],
    q0: Array,
    t_cold: Array,
    t_ambient: Array,
    r_sink: Array,
    limits: tuple[tuple[str, float], ...],
    count: Array,
    r_cold: Array,
    catalogue: Catalogue | None,
    sort_by: str,
) -> list[list[Cell]]:
    """A table of the parts that can cool or heat an object to t_cold within your limits, the longest life first."""
    catalogue = catalogue or built_in()
    covered(checks, "t_ambient", t_ambient)
    table = PartTable(catalogue, Job(q0, t_cold, t_ambient, r_sink, count, r_cold))
    left_out = rows_left_out(catalogue)
    fitting = _fitting(checks, table, dict(limits), [*left_out, *catalogue.doubts])
    life, power, area = table["life"], table["power"], table["width"] * table["length"]
    ranked = fitting[ranking.by_life(life[fitting], power[fitting], area[fitting])]
    if checks.cautious:
        for words in left_out:
            checks.remark(words)
        first = ranked[order_by(sort_by, table[sort_by][ranked])[0]]
        caution_ranking(checks, catalogue, table.job, table.graded(first), "life")
    return laid_out(KEYS, columns, lambda key: table[key][ranked], sort_by)


def _fitting(checks: Checks, table: PartTable, limits: dict[str, float], doubts: list[str]) -> Index:
    if "width" in limits and "length" in limits:
        table.turn_to_fit(limits["width"], limits["length"])
    fits = sound = table.sound
    for key, most in limits.items():
        fits = fits & ranking.keeps_limit(table[key], most)
    if fits.any():
        return np.flatnonzero(fits)
    if sound.any():
        reason = no_part.past_a_limit(table, sound, limits)
    elif np.isfinite(table["i_share"]).any():
        reason = no_part.past_its_rating(table)
    else:
        reason = no_part.out_of_reach(
            table.job, table["part"].tolist(), table.coldest(), "its temperature limit"
        )
    raise checks.refuse(out_of_range(" ".join([reason, *doubts])))
