"""Build the offline bundle: the installer, Python and every wheel for 64-bit Windows, in one zip.

Run it on any system that has pip and packaging.
"""

import argparse
import hashlib
import io
import re
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import Distribution, PathDistribution
from pathlib import Path

from environment import SOURCE, fetch, pinned
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
}


def pip(*arguments: str | Path) -> None:
    if subprocess.run([sys.executable, "-m", "pip", "--quiet", *arguments]).returncode:
        sys.exit("pip failed for the reason above, so no bundle was written.")


def metadata(wheel: Path) -> Distribution:
    name, version = wheel.name.split("-")[:2]
    return PathDistribution(zipfile.Path(wheel, f"{name}-{version}.dist-info/"))


def unmet(folder: Path, python: str) -> list[str]:
    """Return the requirements that the wheels in `folder` have on Windows and that the folder lacks."""
    wheels = [metadata(wheel) for wheel in folder.glob("*.whl")]
    system = {**WINDOWS, "python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    needs = [Requirement(line) for wheel in wheels for line in wheel.requires or []]
    return sorted(
        {
            f"{need.name}{need.specifier}"
            for need in needs
            if (need.marker is None or need.marker.evaluate(system))
            and not any(
                canonicalize_name(wheel.name) == canonicalize_name(need.name)
                and wheel.version in need.specifier
                for wheel in wheels
            )
        }
    )


def download(ours: Path, python: str, folder: Path) -> None:
    target = ["--only-binary=:all:", "--platform=win_amd64", f"--python-version={python}"]
    # pip evaluates environment markers for the system that it runs on, so it can leave out pywin32 and the like.
    wanted = [str(ours), "pip"]
    while wanted:
        pip("download", *target, "--dest", folder, *wanted)
        asked, wanted = wanted, unmet(folder, python)
        if wanted == asked:
            sys.exit(f"No wheel satisfies {', '.join(wanted)} on Python {python}, so no bundle was written.")


def members(archive: Path | io.BytesIO) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as opened:
        return {each.filename: opened.read(each) for each in opened.infolist() if not each.is_dir()}


def embeddable_python(given: Path | None) -> tuple[str, dict[str, bytes]]:
    """Return the version of the embeddable Python, such as 3.13, and its files."""
    advice = "so no bundle was written. Try again, or save it with a browser and give it as --python-zip."
    try:
        data = given.read_bytes() if given else fetch("PYTHON", advice)
        files = members(io.BytesIO(data))
    except (OSError, zipfile.BadZipFile) as error:
        sys.exit(f"Cannot read {given} ({error}), so no bundle was written.")
    minors = [found[1] for name in files if (found := re.fullmatch(r"python3(\d+)\._pth", name))]
    url, sha256 = pinned("PYTHON")
    if not minors or b"PE\0\0\x64\x86" not in files.get("python.exe", b""):  # The header of an AMD64 program
        sys.exit(f"{given} is not an embeddable Python for 64-bit Windows. Give one such as {url}")
    if hashlib.sha256(data).hexdigest() != sha256:
        print(f"Note: {given} is not the Python that downloads.txt names, so it goes in unchecked.")
    return f"3.{minors[0]}", files


def build(directory: Path, python_zip: Path | None) -> Path:
    python, interpreter = embeddable_python(python_zip)
    files = {f"python/{name}": data for name, data in interpreter.items()}
    for pattern in (
        "install/**/*.cmd",
        "install/support/environment.py",
        "install/support/*.txt",
        "docs/**/*.md",
        "docs/images/*.png",
        "workbooks/README.md",
    ):
        files |= {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in SOURCE.glob(pattern)}
    files["Install.txt"] = files["docs/install.md"]
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        pip("wheel", "--no-deps", "--wheel-dir", scratch, SOURCE)
        (ours,) = scratch.glob("*.whl")
        download(ours, python, scratch / "wheels")
        files |= {f"wheels/{wheel.name}": wheel.read_bytes() for wheel in scratch.glob("wheels/*.whl")}
        books = {name: data for name, data in members(ours).items() if name.startswith("teu_xl/workbooks/")}
        files |= {name.removeprefix("teu_xl/"): data for name, data in books.items()}
        bundle = directory / f"teu_xl-{metadata(ours).version}-windows-python-{python}.zip"

    directory.mkdir(parents=True, exist_ok=True)
    draft = bundle.with_suffix(".part")
    with zipfile.ZipFile(draft, "w") as archive:
        for member, data in sorted(files.items()):
            archive.writestr(
                member, data, zipfile.ZIP_STORED if member.endswith(".whl") else zipfile.ZIP_DEFLATED
            )
    return draft.replace(bundle)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path, help="where to write the zip")
    parser.add_argument(
        "--python-zip", type=Path, help="an embeddable Python to use, in place of the download"
    )
    parser.add_argument("--python", nargs="+", help="ignored: the bundle needs no Python on the PC")
    options = parser.parse_args()
    print(f"Wrote {build(options.directory, options.python_zip)}")
