"""The main job, from run.py and from a copy installed outside the checkout."""

import os
import re
import shutil
import site
import subprocess
import sys

import openpyxl
import pytest

import run as launcher
from tests.reference import PACKAGE
from tests.workbooks.books import Values
from teu_xl.templates import TEMPLATES


def run(*command, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, encoding="utf-8", errors="replace", **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_reports_a_design(report, calculated):
    book = Values(calculated)
    assert book["life_years"] > 0
    assert book["shown_part"] in report
    assert re.search(r"Supply.*\d V", report)
    assert re.search(r"B10.*\d years", report)


def test_run_py_with_no_command_prints_the_selectors_report(tmp_path, monkeypatch, capfd):
    (tmp_path / "workbooks").mkdir()
    shutil.copy(TEMPLATES["module-selector"].path, tmp_path / "workbooks")
    monkeypatch.setattr(launcher, "ROOT", tmp_path)
    monkeypatch.setattr(launcher, "PYTHON", sys.executable)
    monkeypatch.setattr(launcher, "set_up", lambda extra: None)
    assert launcher.main([]) == 0
    assert_reports_a_design(capfd.readouterr().out, tmp_path / "workbooks/module-selector.calc.xlsx")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    folder = tmp_path_factory.mktemp("source") / "teu_xl"
    shutil.copytree(PACKAGE.parent, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "*.calc.*"))
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for words in (("init",), ("add", "."), (*author, "commit", "-m", "Copy")):
        run("git", *words, cwd=folder)
    return folder


@pytest.mark.parametrize("source", ["wheel", pytest.param("git", marks=pytest.mark.slow)])
def test_an_installed_copy_runs_the_main_job(repository, tmp_path, source):
    pip, offline = (sys.executable, "-m", "pip"), ("--no-deps", "--no-build-isolation", "--no-index")
    requirement = f"git+{repository.as_uri()}"
    if source == "wheel":
        run(*pip, "wheel", *offline, "--wheel-dir", tmp_path, repository)
        (requirement,) = tmp_path.glob("*.whl")
    run(*pip, "install", *offline, "--target", tmp_path / "lib", requirement)

    # -S skips the .pth file that points at the checkout; the dependencies are named outright.
    path = os.pathsep.join([str(tmp_path / "lib"), *site.getsitepackages()])
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": path, "PYTHONUTF8": "1"}}
    teu = (sys.executable, "-S", "-m", "teu_xl")
    assert str(tmp_path) in run(*teu[:2], "-c", "import teu_xl; print(teu_xl.__file__)", **options)
    installed = [path.relative_to(tmp_path / "lib") for path in (tmp_path / "lib").rglob("*.py")]
    assert {path.parts[0] for path in installed} == {"teu_xl"}
    assert [path for path in installed if {"builders", "workbooks"} & set(path.parts)] == []

    run(*teu, "new", "module-selector", "mine.xlsx", **options)
    winter = ("--set", "t_coldest=-40", "--set", "coldest_share=0.05")
    report = run(*teu, "calc", "mine.xlsx", *winter, "--show", "Report", **options)
    assert_reports_a_design(report, tmp_path / "mine.calc.xlsx")
    run(*teu, "share", "mine.calc.xlsx", "-o", "shared.xlsx", **options)
    shared = Values(tmp_path / "shared.xlsx")
    assert {"TEU.JOB", "TEU.JOB_PARTS"} <= set(shared.book.defined_names)
    assert shared["shown_part"] in report

    book = openpyxl.Workbook()
    book.active.append(
        ["=TEU_LAMBDA(2,260,300,10)", "=TEU_CASCADE_T1(230,300)", '=TEU_RATING("i_max","TEC1-12706","27 C")']
    )
    book.save(tmp_path / "own.xlsx")
    run(*teu, "calc", "own.xlsx", **options)
    (values,) = openpyxl.load_workbook(tmp_path / "own.calc.xlsx", data_only=True).active.values
    assert values == pytest.approx((4.119453e-8, 260.55852, 6.1), rel=1e-6, abs=0)
