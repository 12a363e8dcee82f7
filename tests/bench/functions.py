"""The speed of the functions, each against its baseline in the same run."""

import compileall
import subprocess
import sys
import time

import numpy as np

from tests import reference_modules
from tests.bench import baseline
from tests.reference import PACKAGE
from teu_xl import call

_PEAK_MEMORY = """
import resource, sys
from teu_xl import call
call("TEU_CASCADE_T1", [[210 + place / 2e4] for place in range(1_000_000)], 300)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""
# xlwings imports these if it finds them. Only the tests install them, and they would flatter the ratio.
_AS_INSTALLED = (
    "import sys; sys.modules.update(dict.fromkeys(('pandas', 'matplotlib', 'PIL', 'cryptography')))"
)


def quickest(*jobs, repeats=7):
    """Each job's best time. They take turns, so that a busy moment slows them alike."""
    times = np.full(len(jobs), np.inf)
    for _ in range(repeats):
        for place, job in enumerate(jobs):
            start = time.perf_counter()
            kept = job()
            times[place] = min(times[place], time.perf_counter() - start)
            del kept
    return times


def python(code):
    return subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout


def column(low, high, size):
    return np.random.default_rng(0).uniform(low, high, (size, 1)).tolist()


def over_a_range(work, ours, theirs, cold_sides, target):
    sample = [t_cold for (t_cold,) in cold_sides[:1000]]
    np.testing.assert_allclose(np.ravel(ours(cold_sides)[:1000]), list(map(theirs, sample)), rtol=1e-8)
    our_time, their_time = quickest(lambda: ours(cold_sides), lambda: list(map(theirs, sample)))
    ratio = their_time / len(sample) * len(cold_sides) / our_time
    return work, f"{ratio:.0f} times the baseline's speed", f"at least {target}", ratio >= target


def one_cell(work, ours, theirs, cold_sides, agreement):
    sample = [t_cold for (t_cold,) in cold_sides]
    np.testing.assert_allclose(list(map(ours, sample)), list(map(theirs, sample)), rtol=agreement)
    our_time, their_time = quickest(lambda: list(map(ours, sample)), lambda: list(map(theirs, sample)))
    return (
        work,
        f"{our_time / their_time:.1f} times the baseline's time",
        "at most 5",
        our_time <= 5 * their_time,
    )


def first_call(work, formula, target):
    compileall.compile_dir(PACKAGE, quiet=1)  # as pip does, and did for numpy and xlwings
    code = f"{_AS_INSTALLED}; from teu_xl.hosts.excel import udfs; udfs.{formula}"
    imports = f"{_AS_INSTALLED}; import numpy, xlwings"
    ours, theirs = quickest(lambda: python(code), lambda: python(imports), repeats=40)
    return (
        work,
        f"{ours / theirs:.2f} times importing numpy and xlwings",
        f"at most {target}",
        ours <= target * theirs,
    )


def measure():
    def t1(t_cold):
        return call("TEU_CASCADE_T1", t_cold, 300.0)

    def baseline_t1(t_cold):
        return baseline.cascade_t1(t_cold, 300.0)

    yield over_a_range(
        "lambda_min_exact over 100,000 cells",
        lambda t_cold: call("TEU_LAMBDA", 2.0, t_cold, 300.0, 10.0, "lambda_min_exact"),
        lambda t_cold: baseline.least_failure_rate(2.0, t_cold, 300.0, 10.0),
        column(240, 295, 100_000),
        100,
    )
    yield over_a_range("TEU_CASCADE_T1 over 100,000 cells", t1, baseline_t1, column(205, 260, 100_000), 50)
    yield one_cell("One TEU_CASCADE_T1 cell", t1, baseline_t1, column(205, 260, 300), 1e-9)
    yield one_cell(
        "One TEU_HOLD cell",
        lambda t_cold: call("TEU_HOLD", "current", "TEC1-12706", 15.0, t_cold, 298.0, 0.2),
        lambda t_cold: reference_modules.hold("TEC1-12706", 15.0, t_cold, 298.0, 0.2)[0],
        column(270, 290, 300),
        1e-8,
    )

    yield first_call("From starting Python to the first cell", "TEU_LAMBDA(2.0, 260.0, 300.0, 10.0)", 1.3)

    small, large = column(205, 260, 100_000), column(205, 260, 1_000_000)
    small_time, large_time = quickest(lambda: t1(small), lambda: t1(large), repeats=5)
    ratio, gigabytes = large_time / small_time, int(python(_PEAK_MEMORY)) / 1e9
    measured = f"{ratio:.1f} times the time, {gigabytes:.2f} GB"
    yield (
        "A range of 1,000,000 cells against 100,000",
        measured,
        "at most 12, under 1.5 GB",
        ratio <= 12 and gigabytes < 1.5,
    )
