"""What in Windows or Excel itself can stop the add-in, as far as the registry shows it."""

import re
from pathlib import Path

from teu_xl.hosts.excel.windows import profile_folder, registry_values
from teu_xl.hosts.excel.xlam import FILE_NAME
from teu_xl.hosts.findings import Finding

_USER = r"HKEY_CURRENT_USER\Software"
_MACHINE = r"HKEY_LOCAL_MACHINE\SOFTWARE"
_OFFICES = ("14.0", "15.0", "16.0")  # 2010, 2013, and every one since 2016

_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_BLOCK, _WARN = "1", "6"
_SECURITY_KEYS = (
    "Common",
    r"Common\Security\Trusted Locations",
    r"Excel\Security",
    r"Excel\Security\Trusted Locations",
)
_SIGNED_MACROS_ONLY, _NO_MACROS = 3, 4
WITHOUT_ADDIN = "Until then, use LibreOffice, or share.cmd for a copy that needs no add-in."


def excel_program() -> str:
    """Return the path at which Windows says Excel is installed, or an empty string."""
    for root in (_USER, _MACHINE):
        if path := registry_values(rf"{root}\Microsoft\Windows\CurrentVersion\App Paths\excel.exe").get(""):
            return str(path)
    # Its data folder can outlast the Store's Office, so it counts only when no other Excel is known.
    store = profile_folder("LOCALAPPDATA") / "Packages" / "Microsoft.Office.Desktop_8wekyb3d8bbwe"
    return str(store) if store.is_dir() else ""


def edition() -> Finding:
    program = excel_program()
    if not program:
        return Finding("Excel", False, "Windows lists no Excel.", "Install Excel, or use LibreOffice.")
    if "microsoft.office.desktop" in program.lower():
        remedy = "Remove it and install Office from office.com, with the same licence."
        return Finding(
            "Excel", False, "This is the Microsoft Store's Excel, which cannot reach Python.", remedy
        )
    return Finding("Excel", True, program)


def defender() -> Finding:
    rules = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    states = registry_values(rf"{_MACHINE}\{rules}") | registry_values(rf"{_MACHINE}\Policies\{rules}")
    # Intune keeps its rules in one text, as id=state|id=state.
    managed = registry_values(rf"{_MACHINE}\Policies\Microsoft\Windows Defender\Policy Manager").get(
        "asrrules"
    )
    states |= dict(re.findall(r"([0-9a-f-]{36})=(\d)", str(managed).lower()))
    active = [
        f'"{name}"' for rule, name in _DEFENDER_RULES.items() if str(states.get(rule)) in (_BLOCK, _WARN)
    ]
    if not active:
        return Finding("Defender", True, "No rule against the add-in is visible to this account.")
    folder = profile_folder("LOCALAPPDATA") / "teu_xl"
    remedy = f"If self-check fails, ask IT to exclude {folder} and {FILE_NAME} from it. {WITHOUT_ADDIN}"
    return Finding("Defender", False, f"It enforces {' and '.join(active)}.", remedy)


def smart_app_control() -> Finding:
    policy = registry_values(r"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Control\CI\Policy")
    if policy.get("verifiedandreputablepolicystate") != 1:  # 0 is off, and 2 only watches.
        return Finding("Smart App Control", True, "Not on.")
    remedy = (
        "It allows no exceptions. If self-check fails, the only remedy is to turn it off, under Windows Security > "
        "App & browser control, and turning it on again can take a reset of Windows."
    )
    return Finding("Smart App Control", False, "On: it may block Python's unsigned libraries.", remedy)


def trust_center() -> Finding:
    for office in _OFFICES:
        security = _security(office)
        for name, meaning in (
            ("vbaoff", "VBA is switched off"),
            ("disablealladdins", "All add-ins are disabled"),
            ("requireaddinsig", "Add-ins must be signed, and this one is not"),
        ):
            if security.get(name) == 1:
                remedy = (
                    "Look in File > Options > Trust Center > Trust Center Settings > Add-ins, or ask IT. "
                    + WITHOUT_ADDIN
                )
                return Finding("Trust Center", False, f"{meaning} (Office {office}).", remedy)
        untrusted = security.get("alllocationsdisabled") == 1 or security.get("allow user locations") == 0
        if untrusted and security.get("vbawarnings") in (_SIGNED_MACROS_ONLY, _NO_MACROS):
            detail = f"Unsigned macros are blocked, and your trusted locations are off (Office {office})."
            remedy = r"If self-check fails, ask IT to trust %APPDATA%\Microsoft\Excel\XLSTART."
            return Finding("Trust Center", False, detail, f"{remedy} {WITHOUT_ADDIN}")
    return Finding("Trust Center", True, "Add-ins are allowed.")


def _security(office: str) -> dict[str, object]:
    """Return the user's security settings, overridden by Group Policy and then by Microsoft 365's Cloud Policy."""
    values: dict[str, object] = {}
    for root in (
        rf"{_USER}\Microsoft",
        rf"{_MACHINE}\Policies\Microsoft",
        rf"{_USER}\Policies\Microsoft",
        rf"{_USER}\Policies\Microsoft\Cloud",
    ):
        for key in _SECURITY_KEYS:
            values |= registry_values(rf"{root}\Office\{office}\{key}")
    return values


def disabled_items() -> Finding:
    name = FILE_NAME.encode("utf-16-le")
    items = [item for _, item in _excel_values(r"Resiliency\DisabledItems")]
    if any(isinstance(item, bytes) and name in item.lower() for item in items):
        remedy = (
            f"In File > Options > Add-ins, choose Manage: Disabled Items, press Go and enable {FILE_NAME}."
        )
        return Finding("Disabled items", False, "Excel disabled the add-in after a crash.", remedy)
    return Finding("Disabled items", True, "The add-in is not among them.")


def second_copy(addin: Path) -> Finding:
    for name, value in _excel_values("Options"):
        entry = str(value).lower()
        if re.fullmatch(r"open\d*", name) and FILE_NAME in entry and str(addin).lower() not in entry:
            remedy = "In File > Options > Add-ins, choose Manage: Excel Add-ins, press Go and untick Teu_Xl."
            return Finding("Second copy", False, f"Excel also loads {value}.", remedy)
    return Finding("Second copy", True, "None.")


def _excel_values(subkey: str) -> list[tuple[str, object]]:
    keys = [rf"{_USER}\Microsoft\Office\{office}\Excel\{subkey}" for office in _OFFICES]
    return [item for key in keys for item in registry_values(key).items()]
