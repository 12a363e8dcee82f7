import subprocess
import sys

import pytest
from typer.testing import CliRunner

from teu_xl.cli import app
from teu_xl.errors import UserError
from teu_xl.templates import TEMPLATES


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def new(*arguments):
    return CliRunner().invoke(app, ["new", *arguments], catch_exceptions=False).output


def test_bare_lists_every_template_and_writes_nothing(tmp_path):
    listing = new()
    assert all(name in listing and template.title in listing for name, template in TEMPLATES.items())
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "written"),
    [
        (["module-selector"], "module-selector.xlsx"),
        (["Module_Selector.xlsx"], "module-selector.xlsx"),
        (["module-selector", "мой охладитель.XLSX"], "мой охладитель.XLSX"),
        (["module-selector", "rev 1.2"], "rev 1.2.xlsx"),
        (["module-selector", "folder"], "folder/module-selector.xlsx"),
    ],
)
def test_copies_the_book(arguments, written, tmp_path):
    (tmp_path / "folder").mkdir()
    new(*arguments)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [tmp_path / written]
    assert (tmp_path / written).read_bytes() == TEMPLATES["module-selector"].path.read_bytes()


def test_never_replaces_a_file(tmp_path):
    (tmp_path / "designer.xlsx").write_text("a week of work")
    with pytest.raises(UserError, match="already exists"):
        new("designer")
    assert (tmp_path / "designer.xlsx").read_text() == "a week of work"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["desinger"], 'no template "desinger"; choose one of designer'),
        (["designer", "missing/"], "no folder missing"),
        (["designer", "old.xls"], "end the name in .xlsx"),
        (["designer", "x" * 300], "give another path"),
    ],
)
def test_refuses_in_words_and_leaves_nothing(arguments, words, tmp_path):
    with pytest.raises(UserError, match=words):
        new(*arguments)
    assert not list(tmp_path.iterdir())


def test_failed_write_leaves_no_empty_file(tmp_path, monkeypatch):
    def disk_full(path, data):
        raise UserError("The disk is full.")

    monkeypatch.setattr("teu_xl.files.write_whole", disk_full)
    with pytest.raises(UserError, match="full"):
        new("designer")
    assert not list(tmp_path.iterdir())


def test_catalogue_loads_no_builder():
    code = "import sys, teu_xl.templates; print({'xlsxwriter', 'formualizer'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
