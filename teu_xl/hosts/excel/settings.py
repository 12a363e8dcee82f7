"""Where a built add-in finds Python, xlwings' DLL and the templates."""

import site
import sys
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from teu_xl._version import __version__
from teu_xl.hosts.excel import windows
from teu_xl.templates import DIRECTORY

# Where install/support/environment.py puts the private environment.
_STANDARD = r"%LOCALAPPDATA%\teu_xl\env"


@dataclass(frozen=True)
class Settings:
    """These are stored in the add-in's own sheet, where the VBA reads each by its field's name."""

    python_folder: str
    dll_folder: str
    template_folder: str
    teu_version: str
    xlwings_version: str


def current_settings() -> Settings:
    """Return this Python's settings on Windows, and elsewhere those of a standard Windows installation."""
    versions = __version__, version("xlwings")
    if not windows.is_this_system():
        templates = rf"{_STANDARD}\Lib\site-packages\teu_xl\workbooks"
        return Settings(rf"{_STANDARD}\Scripts", _STANDARD, templates, *versions)
    return Settings(str(Path(sys.executable).parent), str(_dll_folder()), str(DIRECTORY), *versions)


def dll_names() -> list[str]:
    """Return the names of xlwings' DLLs for 32-bit and 64-bit Excel."""
    return [f"xlwings{bits}-{version('xlwings')}.dll" for bits in (32, 64)]


def _dll_folder() -> Path:
    # pip puts them at the top of the environment, or of the user's own folder after `--user`.
    folders = [Path(sys.prefix), Path(site.getuserbase())]
    return next((f for f in folders if any((f / name).is_file() for name in dll_names())), folders[0])
