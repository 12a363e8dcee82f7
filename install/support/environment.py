"""Make or remove teu_xl's private Python environment. `teu install` and `teu uninstall` do the rest.

The scripts in install/ run it, with nothing installed but Python: environment.py excel|libreoffice|remove
"""

import hashlib
import http.client
import io
import os
import platform
import shutil
import subprocess
import sys
import urllib.request
from importlib.util import find_spec
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
HOSTS = ("excel", "libreoffice")
# python.org's small Python for Windows, which has neither venv nor pip.
EMBEDDED = os.name == "nt" and find_spec("venv") is None
UNCHANGED = "so nothing was changed. Check the internet connection and try again, or use the offline bundle."


def home() -> Path:
    if platform.system() == "Windows":
        return Path(os.environ["LOCALAPPDATA"], "teu_xl")
    if platform.system() == "Darwin":
        return Path.home() / "Library" / "Application Support" / "teu_xl"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "teu_xl")


def program(environment: Path, name: str) -> Path:
    return environment / (f"Scripts/{name}.exe" if platform.system() == "Windows" else f"bin/{name}")


def python(environment: Path, *arguments: str | Path) -> int:
    try:
        return subprocess.run([program(environment, "python"), "-I", *arguments]).returncode
    except OSError:
        return 2


def pinned(name: str) -> tuple[str, str]:
    """Return the address and the SHA-256 that downloads.txt gives for PYTHON or PIP."""
    lines = Path(__file__).with_name("downloads.txt").read_text().splitlines()
    values = dict(line.split("=", 1) for line in lines if not line.startswith("#"))
    return values[f"{name}_URL"], values[f"{name}_SHA256"]


def fetch(name: str, advice: str = UNCHANGED) -> bytes:
    url, sha256 = pinned(name)
    try:
        with urllib.request.urlopen(url, timeout=60) as response:
            data: bytes = response.read()
    except (OSError, http.client.HTTPException) as error:
        sys.exit(f"The download of {url} failed or was cut off ({error}), {advice}")
    if hashlib.sha256(data).hexdigest() != sha256:
        sys.exit(f"What came from {url} is not the file that was published there, {advice}")
    return data


def create(environment: Path) -> None:
    if not EMBEDDED:
        if subprocess.run([sys.executable, "-I", "-m", "venv", environment]).returncode:
            sys.exit(f"Python could not make {environment}. On Debian or Ubuntu, install python3-venv first.")
        return
    # Laid out as a virtual environment that holds its own Python. A ._pth file would hide the libraries,
    # and copyfile leaves behind the mark that Windows puts on downloaded files.
    shutil.copytree(
        Path(sys.executable).parent,
        environment / "Scripts",
        ignore=shutil.ignore_patterns("*._pth"),
        copy_function=shutil.copyfile,
    )
    (environment / "pyvenv.cfg").write_text("include-system-site-packages = false\n")


def pip(environment: Path, wheels: Path, *arguments: str | Path) -> int:
    start: list[str | Path] = [next(wheels.glob("pip[-.]*")) / "pip"] if EMBEDDED else ["-m", "pip"]
    return python(environment, *start, "--quiet", "--disable-pip-version-check", *arguments)


def gather_wheels(scratch: Path) -> Path:
    """Return a folder with every wheel. Ours is always this copy, never a package of our name from an index."""
    bundled = list(SOURCE.glob("wheels/teu_xl-*.whl"))
    if len(bundled) > 1:
        sys.exit(f"{SOURCE} mixes several versions of teu_xl. Extract the zip into an empty folder.")
    if bundled:
        return SOURCE / "wheels"
    if not (SOURCE / "pyproject.toml").is_file():
        sys.exit(f"{SOURCE} does not hold teu_xl. Extract the whole zip, and run the installer from there.")
    print("Downloading the libraries. This takes a few minutes.", flush=True)
    create(scratch / "env")
    if EMBEDDED:
        (scratch / "pip.pyz").write_bytes(fetch("PIP"))
    if pip(scratch / "env", scratch, "wheel", "--prefer-binary", "--wheel-dir", scratch, SOURCE):
        sys.exit(f"The libraries could not be downloaded, {UNCHANGED}")
    return scratch


def set_aside(environment: Path) -> Path:
    """Move the environment away. Windows refuses if it is in use, which keeps it from being half deleted."""
    previous = environment.with_name("previous")
    shutil.rmtree(previous, ignore_errors=True)
    try:
        if environment.exists():
            environment.rename(previous)
    except OSError:
        sys.exit(f"{environment} is in use. Close Excel and LibreOffice, and try again.")
    return previous


def fill(environment: Path, wheels: Path) -> None:
    create(environment)
    # Isolated, so that no setting of the user sends pip to the network while the old version is set aside.
    offline = ("--isolated", "--no-index", "--find-links", wheels.as_uri())
    options = (*offline, "--no-compile", "--no-warn-script-location")
    if pip(environment, wheels, "install", *options, *wheels.glob("teu_xl-*.whl")):
        sys.exit(
            "The libraries could not be installed, so nothing was changed. "
            "Check that the disk has room, and that the whole zip was extracted."
        )
    if python(environment, "-c", "import teu_xl.cli"):
        sys.exit(
            "The new teu_xl cannot start, so nothing was changed. If a policy has blocked a file, that is "
            "Smart App Control or your company's rule: ask IT, or use workbooks that need no add-in."
        )


def replace(environment: Path, wheels: Path) -> None:
    previous = set_aside(environment)
    print(f"Installing into {environment}. This takes a minute or two.", flush=True)
    try:
        fill(environment, wheels)
    except BaseException:
        shutil.rmtree(environment, ignore_errors=True)
        if previous.exists():
            previous.rename(environment)
        raise
    shutil.rmtree(previous, ignore_errors=True)


def install(host: str) -> int:
    """Install or upgrade. The old environment stays until everything is downloaded, even if this is cut off."""
    environment, scratch = home() / "env", home() / "download"
    shutil.rmtree(scratch, ignore_errors=True)
    try:
        replace(environment, gather_wheels(scratch))
    except OSError as error:
        sys.exit(f"Cannot write in {home()} ({error}). Free some disk space, or ask IT to allow it.")
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    print(f"The teu command is {program(environment, 'teu')}", flush=True)
    return python(environment, "-m", "teu_xl", "install", host)


def remove() -> int:
    environment = home() / "env"
    if not environment.exists():
        print("teu_xl is not installed.")
        return 0
    if any(python(environment, "-m", "teu_xl", "uninstall", host) for host in HOSTS):
        sys.exit(
            "teu_xl was not removed. If no reason shows above, install it again and then uninstall it. "
            f"Once the add-ins are gone, all that is left is the folder {home()}, which you can delete."
        )
    for folder in (set_aside(environment), home() / "download"):
        shutil.rmtree(folder, ignore_errors=True)
    if not any(home().iterdir()):
        home().rmdir()
    print("teu_xl is removed. Your workbooks are untouched.")
    return 0


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A log file's code page may lack the letters of the user's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    if sys.argv[1:] == ["remove"]:
        sys.exit(remove())
    if len(sys.argv) == 2 and sys.argv[1] in HOSTS:
        sys.exit(install(sys.argv[1]))
    sys.exit(__doc__)
