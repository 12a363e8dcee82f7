"""TEU_LIFE over a long range, against the scipy script that an engineer would write."""

from tests import reference_modules
from tests.bench.functions import column, over_a_range
from teu_xl import call


def measure():
    for work, cycles_per_day in (("in steady running", 0.0), ("with cycles", 120.0)):
        yield over_a_range(
            f"TEU_LIFE over 100,000 cells, {work}",
            lambda t_face, cycles=cycles_per_day: call("TEU_LIFE", "life", 4e-8, t_face, None, cycles, 40.0),
            lambda t_face, cycles=cycles_per_day: reference_modules.life(4e-8, t_face, cycles, 40.0),
            column(290, 350, 100_000),
            50,
        )
