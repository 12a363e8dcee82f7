"""The known ways in which the add-in fails, each with its remedy."""

import os
import sys
from dataclasses import replace
from pathlib import Path

from teu_xl.hosts.excel import obstacles, proofs, windows, xlam
from teu_xl.hosts.excel.installation import addin_path
from teu_xl.hosts.excel.settings import Settings, current_settings, dll_names
from teu_xl.hosts.findings import Finding

_REINSTALL = "Close Excel and double-click install-excel.cmd, or run `teu install excel`."


def diagnose() -> list[Finding]:
    if not windows.is_this_system():
        return [Finding("Excel", True, "Not checked: the Excel add-in works only on Windows.")]
    addin = addin_path()
    if not addin.exists() and not obstacles.excel_program():
        return [Finding("Excel", True, "Not checked: neither Excel nor the add-in was found.")]
    stored, edition = xlam.stored_settings(addin), obstacles.edition()
    proved = [proofs.over_com(stored)] if stored else []
    if proved and proved[0].ok and edition.ok:
        proved.append(proofs.in_excel(addin))
    suspects = [obstacles.defender(), obstacles.smart_app_control()]
    if len(proved) == 2 and proved[1].ok:
        suspects = [replace(suspect, ok=True) for suspect in suspects]  # They have not blocked it yet.
    return [
        edition,
        *_addin(addin, stored),
        _dlls(),
        _onedrive(addin),
        *suspects,
        obstacles.trust_center(),
        obstacles.disabled_items(),
        obstacles.second_copy(addin),
        *proved,
    ]


def _addin(addin: Path, stored: Settings | None) -> list[Finding]:
    wanted = current_settings()
    if stored is None:
        state = "is damaged" if addin.exists() else "is not installed"
        return [Finding("Add-in", False, f"{addin} {state}.", _REINSTALL)]

    built = f"teu_xl {stored.teu_version} with xlwings {stored.xlwings_version}"
    installed = f"teu_xl {wanted.teu_version} with xlwings {wanted.xlwings_version}"
    if built == installed:
        versions = Finding("Versions", True, built)
    else:
        versions = Finding(
            "Versions", False, f"The add-in is for {built}, but this is {installed}.", _REINSTALL
        )

    python = Path(os.path.expandvars(stored.python_folder), "python.exe")
    if windows.python_is_from_store():
        remedy = "Double-click install-excel.cmd, which finds or fetches another."
        interpreter = Finding("Python", False, "This Python is the Microsoft Store's.", remedy)
    elif python.is_file() and python.parent.samefile(wanted.python_folder):
        interpreter = Finding("Python", True, str(python))
    else:
        detail = f"The add-in starts {python}, but teu_xl is installed in {sys.executable}."
        interpreter = Finding("Python", False, detail, _REINSTALL)
    return [Finding("Add-in", True, str(addin)), versions, interpreter, _download_mark(addin)]


def _download_mark(addin: Path) -> Finding:
    if windows.is_marked_as_downloaded(addin):
        remedy = f"Right-click {addin}, choose Properties, tick Unblock, and restart Excel."
        return Finding("Download block", False, "Windows marks the add-in as downloaded.", remedy)
    script = os.environ.get("TEU_XL_SCRIPT")  # The .cmd file that was double-clicked
    if script and windows.is_marked_as_downloaded(Path(script)):
        detail = (
            "The zip was blocked: its workbooks open in Protected View, and Windows may stop its scripts."
        )
        remedy = "Right-click the zip, choose Properties, tick Unblock, and extract it again."
        return Finding("Download block", True, detail, remedy)
    return Finding("Download block", True, "None.")


def _dlls() -> Finding:
    folder = Path(current_settings().dll_folder)
    missing = [name for name in dll_names() if not (folder / name).is_file()]
    if not missing:
        return Finding("xlwings DLL", True, f"In {folder}.")
    remedy = f"An antivirus program may have removed it: ask IT to allow {folder}. {proofs.REBUILD}"
    return Finding("xlwings DLL", False, f"{folder} lacks {' and '.join(missing)}.", remedy)


def _onedrive(addin: Path) -> Finding:
    """Check only where teu_xl itself is installed, since the add-in never looks at a workbook's path."""
    roots = [os.environ.get(name) for name in ("OneDrive", "OneDriveCommercial", "OneDriveConsumer")]
    for path in (Path(sys.prefix), addin):
        if any(root and path.is_relative_to(root) for root in roots):
            remedy = "In File Explorer, right-click that folder and choose Always keep on this device."
            detail = f"{path} is in OneDrive, which may keep its files online only."
            return Finding("OneDrive", False, detail, f"{remedy} Better, install outside OneDrive.")
    return Finding("OneDrive", True, "teu_xl is outside it. Workbooks may be kept there.")
