"""Adds the extension to LibreOffice and removes it, through LibreOffice's own unopkg."""

import os
import subprocess
import tempfile
from pathlib import Path

from teu_xl.errors import UserError
from teu_xl.hosts.libreoffice.locate import Office, find_office
from teu_xl.hosts.libreoffice.package import IDENTIFIER, build

GET_LIBREOFFICE = (
    "Install it from libreoffice.org or your system's packages (a Snap or Flatpak cannot start teu_xl), "
    "or put the folder of its soffice on PATH."
)
GET_PYTHON_SUPPORT = "Install the package python3-uno (Debian, Ubuntu) or libreoffice-pyuno (Fedora, SUSE)."
_TIMEOUT_SECONDS = 180


def install() -> str:
    """Add or upgrade the extension, and say what happened."""
    office = find_office()
    if office is None:
        raise UserError(f"LibreOffice was not found. {GET_LIBREOFFICE}")
    if not office.runs_python:
        raise UserError(f"The LibreOffice in {office.programs} cannot run Python. {GET_PYTHON_SUPPORT}")
    with tempfile.TemporaryDirectory() as folder:
        _change(office, "add", "--force", str(build(Path(folder))))
    users = "every user of" if _is_root() else "your"
    return f"Added teu_xl to {users} LibreOffice. Restart LibreOffice, then type =TEU_VERSION() in a cell."


def uninstall() -> str:
    """Remove the extension, and say what happened."""
    office = find_office()
    if office is None or listing(office) is None:
        return "teu_xl is not installed in LibreOffice."
    if _listing(office, shared=_is_root()) is None:
        raise UserError("teu_xl was added to LibreOffice for every user. Remove it as an administrator.")
    _change(office, "remove", IDENTIFIER)
    return "Removed teu_xl from LibreOffice. Restart LibreOffice if it is open."


def listing(office: Office) -> str | None:
    """Return unopkg's entry for the copy that this user's Calc would load, if there is one."""
    own = None if _is_root() else _listing(office, shared=False)
    return own or _listing(office, shared=True)


def _listing(office: Office, shared: bool) -> str | None:
    everything = _unopkg(office, "list", shared=shared)
    entries = everything.split("Identifier: ")
    return next((entry for entry in entries if entry.split()[:1] == [IDENTIFIER]), None)


def _change(office: Office, command: str, *arguments: str) -> None:
    # unopkg lets root change only the extensions that all users share.
    _unopkg(office, command, *arguments, shared=_is_root())


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(office: Office, command: str, *arguments: str, shared: bool) -> str:
    try:
        done = subprocess.run(
            [str(office.unopkg), command, *(["--shared"] if shared else []), *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_TIMEOUT_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        complaint = str(error)
    else:
        if done.returncode == 0:
            return done.stdout
        complaint = " ".join((done.stderr or done.stdout).split())
    raise UserError(f"LibreOffice's unopkg {command} failed ({complaint}). Close LibreOffice and try again.")
