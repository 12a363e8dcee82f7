"""What in install/ can be tested without Wine. No test here reaches a package index."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from install.support import environment
from tests.install.site import altered, cut_off
from tests.install.wine import zipped

INSTALL = Path(environment.__file__).parents[1]
PYTHON_ZIP = zipped({"python.exe": b"PE\0\0\x64\x86", "python313._pth": ""})
# Stands for the teu command: it notes its arguments, and fails when told to.
MAIN = """
import os, sys
print("{version}", *sys.argv[1:], file=open(os.environ["TEU_TEST_LOG"], "a"), flush=True)
sys.exit(int(os.environ.get("TEU_TEST_EXIT", 0)))
"""


def wheel(folder, name, version, *requires):
    folder.mkdir(parents=True, exist_ok=True)
    path, info = folder / f"{name}-{version}-py3-none-any.whl", f"{name}-{version}.dist-info"
    fields = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(f"{name}/__main__.py", MAIN.format(version=version))
        archive.writestr(f"{name}/cli.py", "")
        archive.writestr(f"{info}/METADATA", "\n".join(fields + [f"Requires-Dist: {r}" for r in requires]))
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        archive.writestr(f"{info}/RECORD", "")
    return path


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="runs the sh scripts")
def test_install_failed_upgrade_upgrade_and_uninstall_from_an_offline_folder(tmp_path):
    home = tmp_path / "Иван Петров"
    folder, log = home / "Загрузки (1) & co", tmp_path / "log"
    shutil.copytree(INSTALL, folder / "install")
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/python3").symlink_to(Path(sys.executable).resolve())
    variables = {"PATH": f"{tmp_path}/bin:{os.defpath}", "HOME": str(home), "TEU_TEST_LOG": str(log)}

    def run(script, **more):
        command = ["sh", folder / "install" / script]
        return subprocess.run(command, env=variables | more, cwd="/", capture_output=True, text=True)

    assert "Extract the whole zip" in run("install-libreoffice.sh").stderr

    first = wheel(folder / "wheels", "teu_xl", "1")
    assert run("install-libreoffice.sh").returncode == 0
    (private,) = home.glob("**/teu_xl/env")

    first.unlink()
    wheel(folder / "wheels", "teu_xl", "2", "library")
    assert "nothing was changed" in run("install-libreoffice.sh").stderr
    assert "was not removed" in run("uninstall.sh", TEU_TEST_EXIT="2").stderr

    wheel(folder / "wheels", "library", "1")
    assert run("install-libreoffice.sh").returncode == 0
    assert list(private.parent.iterdir()) == [private]

    assert run("uninstall.sh").returncode == 0
    assert not private.parent.exists()
    assert "not installed" in run("uninstall.sh").stdout
    assert log.read_text().splitlines() == [
        "1 install libreoffice",
        "1 uninstall excel",
        "2 install libreoffice",
        "2 uninstall excel",
        "2 uninstall libreoffice",
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="runs the sh scripts")
def test_a_missing_python_is_explained(tmp_path):
    command = [shutil.which("sh"), INSTALL / "support/run.sh", "libreoffice"]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == 2
    assert "python.org" in done.stderr


def test_a_mac_keeps_it_in_application_support(monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    assert environment.home() == Path.home() / "Library/Application Support/teu_xl"


@pytest.mark.parametrize("script", sorted(INSTALL.glob("**/*.cmd")), ids=lambda path: path.name)
def test_cmd_scripts_are_ascii_with_crlf(script):
    data = script.read_bytes()
    assert data.isascii()
    assert data.count(b"\n") == data.count(b"\r\n")
    assert set(re.findall(rb"goto (\w+)", data)) == set(re.findall(rb"(?m)^:(\w+)", data))


@pytest.mark.parametrize(
    ("build", "folder", "refused"),
    [
        ("win-amd64", r"C:\Python313", False),
        ("win-amd64", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.13", True),
        ("win32", r"C:\Python313-32", True),
        ("win-arm64", r"C:\Python313-arm64", True),
        ("mingw_x86_64_ucrt_gnu", r"C:\msys64\ucrt64", True),
    ],
)
def test_the_windows_installer_takes_only_a_python_that_the_wheels_fit(monkeypatch, build, folder, refused):
    (check,) = re.findall(r'set "SUITS=(.*)"', (INSTALL / "support/run.cmd").read_text())
    monkeypatch.setattr(sysconfig, "get_platform", lambda: build)
    monkeypatch.setattr(sys, "base_prefix", folder)
    with pytest.raises(SystemExit) as stopped:
        exec(check, {})
    assert stopped.value.code is refused


def test_an_environment_in_use_is_left_whole(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    (tmp_path / "env").mkdir()
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(SystemExit, match="Close Excel"):
        environment.replace(tmp_path / "env", tmp_path)
    assert (tmp_path / "env").is_dir()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (cut_off(PYTHON_ZIP), "Cannot read"),
        (zipped({"python.exe": b"PE\0\0\x64\x86"}), "not an embeddable Python"),
        (zipped({"python.exe": b"PE\0\0\x4c\x01", "python313._pth": ""}), "for 64-bit Windows"),
    ],
    ids=["cut off", "full", "32-bit"],
)
def test_no_bundle_is_built_around_the_wrong_python(tmp_path, data, words):
    (tmp_path / "python.zip").write_bytes(data)
    command = [sys.executable, INSTALL / "support/bundle.py", "dist", "--python-zip", "python.zip"]
    assert words in subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr
    assert not (tmp_path / "dist").exists()


@pytest.mark.parametrize("damage", [cut_off, altered])
def test_no_bundle_is_built_around_a_bad_download(tmp_path, site, monkeypatch, damage):
    shutil.copytree(INSTALL, tmp_path / "install")
    site.publish(tmp_path, python=PYTHON_ZIP, pip=b"")
    monkeypatch.setattr(site, "tamper", lambda _, data: damage(data))
    command = [sys.executable, "install/support/bundle.py", "dist"]
    assert "--python-zip" in subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr
    assert not (tmp_path / "dist").exists()


def test_the_workflow_fits_githubs_schema():
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows"]
    subprocess.run([*command, INSTALL.parent / ".github/workflows/ci.yml"], check=True)
