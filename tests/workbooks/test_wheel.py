import shutil
import subprocess
import sys
import zipfile

from teu_xl.templates import DIRECTORY, TEMPLATES


def test_a_wheel_holds_the_templates_and_nothing_else_from_workbooks(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(
        DIRECTORY.parent, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests", "docs")
    )
    for stray in ("designer.calc.xlsx", "my cooler.xlsx", "~$designer.xlsx", "notes.txt"):
        (source / "workbooks" / stray).write_text("not a template")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=source, check=True)
    (wheel,) = source.glob("dist/*.whl")
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if "workbooks/" in name}
    assert shipped == {f"teu_xl/workbooks/{name}.xlsx" for name in TEMPLATES}
