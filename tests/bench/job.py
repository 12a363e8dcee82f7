"""TEU_JOB and TEU_JOB_PARTS, against TEU_PARTS and against a scipy script that takes one case at a time."""

import numpy as np

from tests import reference_modules as reference
from tests.bench.functions import python, quickest
from tests.bench.parts import JOB, catalogue
from teu_xl import call

PART, R_SINK, HOURS = "CP1.4-127-06L", 0.2, 8760
_PEAK_MEMORY = """
import resource, sys
from tests.bench.job import hourly_job, year
hourly_job(year())
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def cases(count, load, setpoint, ambient):
    """Return a table of cases whose load and ambient vary below those values."""
    random = np.random.default_rng(0)
    loads, ambients = load * random.uniform(0.3, 1, count), ambient - random.uniform(0, 20, count)
    return [["load", "setpoint", "ambient"], *np.transpose([loads, [setpoint] * count, ambients]).tolist()]


def year():
    return cases(HOURS, 15.0, 278.0, 303.0)


def hourly_job(table):
    return call(
        "TEU_JOB", [["fits", "mean_power", "worst_power", "life"]], PART, table, [["r_sink", R_SINK]]
    )[0]


def baseline_job(rows):
    """Return the same four results, with a nominal and a worst-case solution for each case."""
    nominal, worse = reference.stages_of(PART), reference.worsened(reference.stages_of(PART), 0.1)
    found = []
    for load, setpoint, ambient in rows:
        current, faces = reference.hold(PART, load, setpoint, ambient, R_SINK)
        most, hotter = reference.hold(PART, load, setpoint, ambient, 1.1 * R_SINK, worse)
        power, worst = (
            i * reference.flows(*each)[0][2]
            for i, each in ((current, (nominal, current, faces)), (most, (worse, most, hotter)))
        )
        found.append(
            (
                most,
                power,
                worst,
                reference.failure_rate(PART, current, faces),
                np.exp(-0.55 / 8.617333e-5 / faces[1]),
            )
        )
    most, power, worst, rate, ageing = np.transpose(found)
    life = reference.life(rate.mean(), -0.55 / 8.617333e-5 / np.log(ageing.mean()))
    return [most.max() <= reference.rated(PART)[0], power.mean(), worst.max(), life]


def parts(table, own=None, **settings):
    listed = call("TEU_JOB_PARTS", "all", table, [*map(list, ({"r_sink": JOB[3]} | settings).items())], own)
    assert isinstance(listed, list), listed.reason
    return listed


def ratio(work, of_what, slow, quick, target):
    slow_time, quick_time = quickest(slow, quick)
    times = slow_time / quick_time
    return work, f"{times:.1f} times {of_what}", f"at most {target}", times <= target


def measure():
    eight, eighty, small, large = cases(8, *JOB[:3]), cases(80, *JOB[:3]), catalogue(1), catalogue(10)
    same = "the time"
    yield ratio(
        "TEU_JOB_PARTS with 8 cases",
        "one TEU_PARTS",
        lambda: parts(eight),
        lambda: call("TEU_PARTS", "all", *JOB),
        10,
    )
    yield ratio("The same with ten times the cases", same, lambda: parts(eighty), lambda: parts(eight), 12)
    yield ratio(
        "The same with ten times the parts",
        same,
        lambda: parts(eight, large),
        lambda: parts(eight, small),
        12,
    )

    # No part of this size lifts this load alone, so the search must try many counts.
    heavy, limits = cases(8, 150.0, 283.0, 303.0), {"r_sink": 0.02, "max_width": 30, "max_length": 30}
    count = parts(heavy, count="auto", **limits)[1][6]
    yield ratio(
        f"The same with count on auto, where it comes to {count:g}",
        "the time with that count given",
        lambda: parts(heavy, count="auto", **limits),
        lambda: parts(heavy, count=count, **limits),
        4,
    )

    table = year()
    sample = table[:501]
    np.testing.assert_allclose(hourly_job(sample), baseline_job(sample[1:]), rtol=1e-6)
    ours, theirs = quickest(lambda: hourly_job(table), lambda: baseline_job(sample[1:]))
    speed, gigabytes = theirs / 500 * HOURS / ours, int(python(_PEAK_MEMORY)) / 1e9
    yield (
        "TEU_JOB on 8,760 hourly cases",
        f"{speed:.0f} times the baseline's speed, {gigabytes:.2f} GB",
        "at least 50, under 0.5 GB",
        speed >= 50 and gigabytes < 0.5,
    )
