"""`teu calc` on the selector, against the same on the selector of release 0.2.0."""

import sys
from pathlib import Path

from tests.bench.workbooks import run
from tests.hosts.headless.books import RELEASED
from teu_xl.templates import TEMPLATES

# The job that release 0.2.0 opens with.
JOB = ("--set", "load=22", "--set", "t_cold=5", "--set", "module_count=1")


def measure(folder: Path) -> list[tuple[str, str, str, bool]]:
    """Rows of work, measured, target, and whether the target is met."""
    books = (TEMPLATES["module-selector"].path, RELEASED / "module-selector-0.2.xlsx")
    commands = [
        [sys.executable, "-m", "teu_xl", "calc", book, *JOB, "-o", folder / "out.xlsx"] for book in books
    ]
    # The two take turns, so that a busy moment does not fall on one alone.
    rounds = [[run(command, times=1)[0] for command in commands] for _ in range(5)]
    now, then = map(min, zip(*rounds, strict=True))
    measured = f"{now / then:.2f} of the 0.2.0 book's time ({now:.2f} s against {then:.2f} s)"
    return [("teu calc, the selector", measured, "at most half", now <= then / 2)]
