"""Sets teu_xl up in .venv beside this file, then runs it. It needs only Python 3.11 or later and pip.

python3 run.py                  recalculate the module selector and print its report
python3 run.py test [OPTIONS]   run the tests
python3 run.py COMMAND ...      run any teu command, such as: calc my-book.xlsx
"""

from __future__ import annotations  # An old Python must get as far as the version check.

import os
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_EVERY_CORE = ("-n", "auto", "--maxprocesses", "4", "--dist", "loadfile")


def succeeds(*command: object) -> bool:
    return subprocess.run([str(word) for word in command], capture_output=True).returncode == 0


def set_up(extra: str) -> None:
    """Install once, and again when the requirements change or the folder moves."""
    stamp = HOME / f"installed-{extra or 'main'}"
    wanted = str(ROOT).encode(errors="replace") + (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up in {HOME}. This takes a minute, once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(HOME, symlinks=os.name != "nt", clear=True)
    if succeeds(PYTHON, "-m", "pip", "--version") or succeeds(PYTHON, "-m", "ensurepip", "--default-pip"):
        pip = [str(PYTHON), "-m", "pip"]
    elif find_spec("pip"):
        # Debian and Ubuntu leave ensurepip out, but the system's pip can fill the environment.
        pip = [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    else:
        sys.exit("This Python has no pip. Install it (on Debian and Ubuntu: python3-pip) and run this again.")
    target = f".[{extra}]" if extra else "."
    if subprocess.run(
        [*pip, "install", "--quiet", "--disable-pip-version-check", "-e", target], cwd=ROOT
    ).returncode:
        sys.exit(
            "pip could not install what teu_xl needs. Its message is above; fix that and run this again."
        )
    stamp.write_bytes(wanted)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            f"teu_xl needs Python 3.11 or later, and this is {sys.version.split()[0]}. Install a newer one."
        )
    if words[:1] == ["test"]:
        set_up("dev")
        return subprocess.run([str(PYTHON), "-m", "pytest", *_EVERY_CORE, *words[1:]], cwd=ROOT).returncode
    set_up("")
    words = words or ["calc", str(ROOT / "workbooks" / "module-selector.xlsx"), "--show", "Report"]
    return subprocess.run([str(PYTHON), "-P", "-m", "teu_xl", *words]).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
