"""ironcalc on the portable selector, against the portable selector of release 0.2.0 and against `teu calc`."""

import math
import subprocess
import sys
import time
import timeit
from pathlib import Path

import ironcalc

from tests.bench.workbooks import run

# The examples add cascades, heating, and the search for a count and a wiring.
BOOKS = ("module-selector", "example-camera", "example-cycler", "example-cabinet", "example-chiller")
RELEASED = "13f18f5:workbooks/portable-selector.xlsx"
TEU = [sys.executable, "-m", "teu_xl"]


def _life(model) -> float:
    (cell,) = (each["formula"] for each in model.get_defined_name_list() if each["name"] == "life_years")
    return model.get_cell_value_by_ref(cell.replace("$", ""))


def _in_ironcalc(path: Path) -> tuple[float, float]:
    """Return the seconds to load the book, and the fewer of two to recalculate all of it."""
    start = time.perf_counter()
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
    loading, stored = time.perf_counter() - start, _life(model)
    recalculating = min(timeit.repeat(model.evaluate, number=1, repeat=2))
    if not math.isclose(_life(model), stored, rel_tol=1e-9):
        raise AssertionError("ironcalc and teu calc disagree, so their times cannot be compared.")
    return loading, recalculating


def _against_the_release(folder: Path, seconds: float) -> tuple[str, str, str, bool]:
    released = folder / "released.portable.xlsx"
    released.write_bytes(subprocess.check_output(["git", "show", RELEASED], cwd=Path(__file__).parent))
    _, then = _in_ironcalc(released)
    measured = f"{seconds / then:.2f} times the 0.2.0 book's time ({seconds:.1f} s against {then:.1f} s)"
    return "ironcalc, the portable selector", measured, "at most 1.5 times", seconds <= 1.5 * then


def measure(folder: Path) -> list[tuple[str, str, str, bool]]:
    """Return rows of the work, what was measured, the target, and whether the target is met."""
    rows = []
    for name in BOOKS:
        book, copy = folder / f"{name}.xlsx", folder / f"{name}.portable.xlsx"
        run([*TEU, "new", name, book], times=1)
        run([*TEU, "share", book, "-o", copy], times=1)
        ours, _ = run([*TEU, "calc", book], times=2)
        loading, theirs = _in_ironcalc(copy)
        if name == "module-selector":
            rows.append(_against_the_release(folder, theirs))
        times = f"{theirs:.1f} s against {ours:.1f} s; {loading:.1f} s more to load"
        measured = f"{theirs / ours:.1f} times teu calc ({times})"
        rows.append((f"ironcalc, the portable {name}", measured, "at most 3 times", theirs <= 3 * ours))
    return rows
