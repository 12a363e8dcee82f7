"""Finds LibreOffice on this computer."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Office:
    """An installed LibreOffice. `programs` is the folder that holds soffice and unopkg."""

    programs: Path

    @property
    def unopkg(self) -> Path:
        # On Windows the .exe has no console to report to.
        return self.programs / ("unopkg.com" if sys.platform == "win32" else "unopkg")

    @property
    def runs_python(self) -> bool:
        folders = (self.programs, self.programs.parent / "Resources")
        return any((folder / "pythonloader.py").is_file() for folder in folders)


def find_office() -> Office | None:
    """Return the LibreOffice on PATH, or else the one in this system's usual place."""
    return next((office for office in map(Office, _candidates()) if office.unopkg.is_file()), None)


def _candidates() -> Iterator[Path]:
    for command in ("soffice", "libreoffice"):
        if found := shutil.which(command):
            yield Path(found).resolve().parent
    if sys.platform == "win32":
        yield from _registered_folders()
        for variable in ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"):
            if folder := os.environ.get(variable):
                yield Path(folder, "LibreOffice", "program")
    elif sys.platform == "darwin":
        for applications in (Path("/Applications"), Path.home() / "Applications"):
            yield applications / "LibreOffice.app" / "Contents" / "MacOS"
    else:
        yield from sorted(Path("/opt").glob("libreoffice*/program"), key=os.path.getmtime, reverse=True)


def _registered_folders() -> list[Path]:
    folders: list[Path] = []
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError):
                folders.append(Path(winreg.QueryValue(hive, r"SOFTWARE\LibreOffice\UNO\InstallPath")))
    return folders
