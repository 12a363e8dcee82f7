"""Reading the Windows profile and registry. Nothing here writes."""

import os
import platform
import sys
from importlib import import_module
from pathlib import Path

from teu_xl.errors import UserError


def is_this_system() -> bool:
    return platform.system() == "Windows"


def python_is_from_store() -> bool:
    """Detect the Microsoft Store's Python. Windows hides what it writes under AppData from other programs."""
    return "windowsapps" in sys.base_prefix.lower()


def profile_folder(variable: str) -> Path:
    if not os.environ.get(variable):
        raise UserError(f"Windows has not set {variable}, so run this from your own account's desktop.")
    return Path(os.environ[variable])


def is_marked_as_downloaded(path: Path) -> bool:
    try:
        mark = Path(f"{path}:Zone.Identifier").read_text(errors="replace")
    except OSError:
        return False
    return "ZoneId=3" in mark or "ZoneId=4" in mark


def registry_values(key: str) -> dict[str, object]:
    r"""Return the values of `HKEY_…\path` by lower-case name, or none if the key is absent or unreadable."""
    winreg = import_module("winreg")
    hive, path = key.split("\\", 1)
    try:
        with winreg.OpenKey(
            getattr(winreg, hive), path, 0, winreg.KEY_READ | winreg.KEY_WOW64_64KEY
        ) as opened:
            values = [winreg.EnumValue(opened, index) for index in range(winreg.QueryInfoKey(opened)[1])]
    except OSError:
        return {}
    return {name.lower(): data for name, data, _ in values}
