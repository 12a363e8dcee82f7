"""The main job, from a copy installed outside the checkout."""

import os
import shutil
import site
import subprocess
import sys

import openpyxl
import pytest

from tests.reference import PACKAGE


def run(*command, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, encoding="utf-8", errors="replace", **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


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
    run(*teu, "new", "designer", "mine.xlsx", **options)
    assert "Failure rate" in run(*teu, "calc", "mine.xlsx", "--show", "Summary", **options)

    book = openpyxl.Workbook()
    book.active.append(
        ["=TEU_LAMBDA(2,260,300,10)", "=TEU_CASCADE_T1(230,300)", '=TEU_RATING("i_max","TEC1-12706","27 C")']
    )
    book.save(tmp_path / "own.xlsx")
    run(*teu, "calc", "own.xlsx", **options)
    (values,) = openpyxl.load_workbook(tmp_path / "own.calc.xlsx", data_only=True).active.values
    assert values == pytest.approx((4.119453e-8, 260.55852, 6.1), rel=1e-6, abs=0)
