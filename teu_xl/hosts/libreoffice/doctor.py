"""Checks each link from LibreOffice to the functions."""

import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from teu_xl import __version__
from teu_xl.errors import UserError
from teu_xl.hosts.findings import PROOF_ARGUMENTS, PROOF_FUNCTION, Finding, proof
from teu_xl.hosts.libreoffice.extension.client import worker_command
from teu_xl.hosts.libreoffice.installation import GET_LIBREOFFICE, GET_PYTHON_SUPPORT, listing
from teu_xl.hosts.libreoffice.locate import Office, find_office

_EXTENSION = "Calc extension"
_WORKER = "Calc's worker"
_INSTALL = "Run teu install libreoffice, then restart LibreOffice."
_FROM_THE_MENU = (
    "Start it from the desktop's menu. From this terminal it would take the wrong Python (a virtual "
    "environment's, conda's or pyenv's) and crash on a book that has TEU formulas."
)
_SYSTEM_PYTHON = Path("/usr/bin/python3")


def diagnose() -> list[Finding]:
    office = find_office()
    if office is None:
        return [Finding("LibreOffice", True, "Not found; only Calc users need it.", GET_LIBREOFFICE)]
    if not office.runs_python:
        detail = f"The one in {office.programs} cannot run Python."
        return [Finding("LibreOffice", False, detail, GET_PYTHON_SUPPORT)]
    advice = _FROM_THE_MENU if _borrows_another_python(office) else ""
    return [Finding("LibreOffice", True, f"In {office.programs}.", advice), *_extension_findings(office)]


def _borrows_another_python(office: Office) -> bool:
    """A Linux distribution's LibreOffice looks for its Python library beside the first python3 on PATH."""
    if sys.platform != "linux" or (office.programs / "python").exists() or not _SYSTEM_PYTHON.exists():
        return False
    # Started under its bare name, the system's Python searches in the same way.
    trial = subprocess.run(
        ["python3", "-I", "-c", "import uno"], executable=_SYSTEM_PYTHON, capture_output=True
    )
    return trial.returncode != 0


def _extension_findings(office: Office) -> list[Finding]:
    try:
        entry = listing(office)
    except UserError as error:
        return [Finding(_EXTENSION, False, "Could not be checked.", str(error))]
    if entry is None:
        # On Windows the user may well have meant to install only the Excel add-in.
        return [Finding(_EXTENSION, sys.platform == "win32", "Not installed.", _INSTALL)]
    if _field(entry, "is registered") != "yes":
        return [
            Finding(_EXTENSION, False, "Turned off.", "Enable it in LibreOffice, under Tools > Extensions.")
        ]
    version = _field(entry, "Version")
    if version != __version__:
        return [Finding(_EXTENSION, False, f"Version {version}, but teu_xl is {__version__}.", _INSTALL)]
    python = url2pathname(urlsplit(_field(entry, "Python")).path)
    return [Finding(_EXTENSION, True, f"Version {version}, on {python}."), _worker_finding(python)]


def _field(entry: str, label: str) -> str:
    match = re.search(rf"\b{label}: (\S+)", entry)
    return match[1] if match else ""


def _worker_finding(python: str) -> Finding:
    request = json.dumps([PROOF_FUNCTION, PROOF_ARGUMENTS]) + "\n"
    try:
        done = subprocess.run(
            worker_command(python),
            input=request,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=60,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(_WORKER, False, f"{python} does not start: {error}", _INSTALL)
    try:
        value = json.loads(done.stdout)
    except ValueError:
        last_line = (done.stderr or done.stdout).strip().rpartition("\n")[2]
        return Finding(_WORKER, False, f"{python} does not run teu_xl: {last_line}", _INSTALL)
    return proof(_WORKER, value, _INSTALL)
