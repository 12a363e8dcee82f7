import ast
import os
import subprocess
import sys
import venv
import zipfile

import pytest
import xlsxwriter

from tests.hosts.libreoffice.office import private_profile, required_office, running_calc
from teu_xl.errors import UserError
from teu_xl.hosts.libreoffice import build, diagnose, doctor, install, installation, locate, uninstall


@pytest.fixture
def profile(tmp_path):
    required_office()
    with private_profile(tmp_path):
        yield tmp_path


def failures():
    return [finding for finding in diagnose() if not finding.ok]


@pytest.mark.slow
def test_install_upgrade_and_uninstall(profile, monkeypatch):
    assert "teu install libreoffice" in failures()[0].remedy
    assert "Restart LibreOffice" in install()
    install()
    assert failures() == []
    *_, extension, worker = diagnose()
    assert sys.executable in extension.detail
    assert "= 4.12e-08" in worker.detail

    monkeypatch.setattr(doctor, "__version__", "99.0")
    assert "but teu_xl is 99.0" in failures()[0].detail

    assert "Removed" in uninstall()
    assert failures()[0].detail == "Not installed."
    assert "not installed" in uninstall()
    with running_calc(profile) as calc:
        assert calc.wizard() == {}


@pytest.mark.slow
def test_the_doctor_warns_of_a_terminal_whose_python_would_break_calc(profile, monkeypatch):
    venv.create(profile / "venv", symlinks=True)
    monkeypatch.setenv("PATH", os.defpath + os.pathsep + os.environ["PATH"])
    assert diagnose()[0].remedy == ""
    monkeypatch.setenv("PATH", str(profile / "venv" / "bin") + os.pathsep + os.environ["PATH"])
    has_its_own = sys.platform != "linux" or (required_office().programs / "python").exists()
    assert ("desktop's menu" in diagnose()[0].remedy) != has_its_own


@pytest.mark.slow
def test_a_book_without_teu_calls_opens_when_libreoffices_python_cannot_start(profile, monkeypatch):
    install()
    with xlsxwriter.Workbook(profile / "ships.xlsx") as book:
        book.define_name("TEU_2024", "=1")
        sheet = book.add_worksheet()
        sheet.write_formula("A1", "=1+SUM(TEU_2024)", None, 2)
        sheet.write("B1", "TEU_KT(")
    venv.create(profile / "venv", symlinks=True)
    monkeypatch.setenv("PATH", str(profile / "venv" / "bin") + os.pathsep + os.environ["PATH"])
    # That breaks only a distribution's LibreOffice. Every loader imports this module first.
    (profile / "uno.py").write_text("import os; os.abort()")
    monkeypatch.setenv("PYTHONPATH", str(profile))
    convert = [
        required_office().programs / "soffice",
        f"-env:UserInstallation={(profile / 'profile').as_uri()}",
    ]
    convert += ["--headless", "--convert-to", "csv", "--outdir", profile]
    subprocess.run([*convert, profile / "ships.xlsx"], check=True, timeout=120)
    assert (profile / "ships.csv").read_text().strip() == "2,TEU_KT("

    with xlsxwriter.Workbook(profile / "cooler.xlsx") as book:
        book.add_worksheet().write("A1", "=TEU_KT(260)")
    assert subprocess.run([*convert, profile / "cooler.xlsx"], timeout=120).returncode, (
        "Python was not broken"
    )


@pytest.mark.slow
def test_a_python_that_has_gone_is_named_in_the_sheet_and_by_the_doctor(profile, monkeypatch):
    gone = str(profile / "старый python")
    monkeypatch.setattr(sys, "executable", gone)
    install()
    (finding,) = failures()
    assert f"{gone} does not start" in finding.detail
    with running_calc(profile) as calc:
        calc.open()
        calc.enter("A1", "=TEU_KT(260)")
        calc.enter("A2", '=TEU_WHY("TEU_KT";260)')
        assert calc.value("A1") == "#N/A"
        assert gone in calc.value("A2")


@pytest.fixture
def empty_computer(tmp_path, monkeypatch):
    monkeypatch.setattr(locate.shutil, "which", lambda _command: None)
    monkeypatch.setattr(locate, "_registered_folders", list)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("ProgramFiles", str(tmp_path))
    return tmp_path


def lay_out(folder, *files):
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


@pytest.mark.parametrize(
    ("platform", "unopkg", "loader"),
    [
        ("win32", "LibreOffice/program/unopkg.com", "LibreOffice/program/pythonloader.py"),
        (
            "darwin",
            "Applications/LibreOffice.app/Contents/MacOS/unopkg",
            "Applications/LibreOffice.app/Contents/Resources/pythonloader.py",
        ),
    ],
)
def test_libreoffice_is_found_in_its_usual_place(empty_computer, monkeypatch, platform, unopkg, loader):
    monkeypatch.setattr(sys, "platform", platform)
    lay_out(empty_computer, unopkg, loader)
    office = locate.find_office()
    assert (office.unopkg, office.runs_python) == (empty_computer / unopkg, True)


def test_what_is_missing_is_said_with_the_way_out(tmp_path, monkeypatch):
    monkeypatch.setattr(locate, "_candidates", lambda: [tmp_path])
    with pytest.raises(UserError, match=r"not found\. Install it"):
        install()
    assert failures() == []

    lay_out(tmp_path, "unopkg")
    with pytest.raises(UserError, match="python3-uno"):
        install()
    assert "python3-uno" in failures()[0].remedy


def test_only_root_installs_for_everyone_and_a_refusal_is_passed_on(tmp_path, monkeypatch):
    monkeypatch.setattr(locate, "_candidates", lambda: [tmp_path])
    lay_out(tmp_path, "pythonloader.py")
    (tmp_path / "unopkg").write_text('#!/bin/sh\necho "locked: $1 $2" >&2\nexit 1\n')
    (tmp_path / "unopkg").chmod(0o755)
    for user, option in ((1000, "--force"), (0, "--shared")):
        monkeypatch.setattr(installation.os, "geteuid", lambda user=user: user)
        with pytest.raises(UserError, match=f"locked: add {option}.*Close LibreOffice"):
            install()


def test_the_extension_keeps_to_the_syntax_of_the_oldest_bundled_python(tmp_path):
    with zipfile.ZipFile(build(tmp_path / "new folder")) as package:
        sources = [package.read(name) for name in package.namelist() if name.endswith(".py")]
    assert len(sources) > 1
    for source in sources:
        tree = ast.parse(source, feature_version=(3, 8))
        imports = [
            node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and not node.level
        ]
        assert not [module for module in imports if module.split(".")[0] == "teu_xl"]
