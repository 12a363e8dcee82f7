"""`teu calc`, `teu eval`, `teu share` and `teu freeze` as a user runs them."""

import contextlib
import os
import subprocess
import sys

import pytest
import xlsxwriter

import teu_xl
from tests.hosts.headless import books
from teu_xl.hosts.headless.display import find_area, show_area
from teu_xl.hosts.xlsx.document import Document


def test_calc_writes_a_copy_beside_the_book(tmp_path):
    path = books.write(tmp_path / "Мой 'охладитель' v1.2.xlsm", {"A1": "=TEU_KT(260)", "A2": "=A1"})
    done = books.run("calc", path)
    copy = tmp_path / "Мой 'охладитель' v1.2.calc.xlsm"
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == f"Recalculated 2 formulas (1 TEU) into {copy}.\n"
    assert books.read(copy)["A2"] == pytest.approx(1 + 4.6e-4 * 40 + 2.2e-6 * 40**2)


@pytest.mark.parametrize(
    ("command", "copy"),
    [
        ("calc", "in.calc.xlsx"),
        ("freeze", "in.frozen.xlsx"),
        pytest.param("share", "in.portable.xlsx", marks=pytest.mark.slow),
    ],
)
def test_errors_are_listed_and_give_exit_1(tmp_path, command, copy):
    path = books.write(tmp_path / "in.xlsx", {"B2": "=TEU_LAMBDA(2,200,300,10)", "B3": "=MyMacro()"})
    done = books.run(command, path)
    assert done.returncode == 1
    assert f"Data!B2  #NUM!  {teu_xl.call('TEU_LAMBDA', 2, 200, 300, 10).reason}" in done.stdout
    assert "Data!B3  because it uses MYMACRO" in done.stdout
    assert books.without_notice(books.read(tmp_path / copy)) == {"B2": "#NUM!"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["calc", "no.xlsx"], "no.xlsx: there is no such file"),
        (["freeze", "in.xlsx", "-o", "./in.xlsx"], "the workbook being read"),
        (["calc", "in.xlsx", "-o", "out.xlsm"], "ends in .xlsx"),
        (["calc", "in.xlsx", "--show", "Results"], "a sheet's name (Data)"),
    ],
)
def test_a_refusal_is_one_line_with_exit_2_and_nothing_written(tmp_path, arguments, cause):
    before = books.write(tmp_path / "in.xlsx", {"A1": "=1"}).read_bytes()
    done = books.run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize("name", ["design", "Summary", "Design!B2:D9"])
def test_show_prints_cells_in_their_number_formats(tmp_path, name):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        book.add_worksheet("Other").write("B2", "elsewhere")
        sheet = book.add_worksheet("Design")
        book.define_name("Summary", "=Design!$B$2:$D$9")
        rows = [("Rate", "=1/3E7", "1/h", "0.00E+00"), ("Share", "=1/8", "", "0.0%"), ("COP", "=2/3", "", "")]
        for row, (*cells, code) in enumerate(rows, start=1):
            sheet.write_row(row, 1, cells, book.add_format({"num_format": code}))
        sheet.write("B8", "A long line of status, which widens no column.")
    assert books.run("calc", tmp_path / "in.xlsx", "--show", name).stdout.splitlines()[:5] == [
        "Rate   3.33E-08  1/h",
        "Share     12.5%",
        "COP    0.666667",
        "",
        "A long line of status, which widens no column.",
    ]


@pytest.mark.parametrize(
    ("formula", "status", "output"),
    [
        ("=teu_kt(260)", 0, "1.02192\n"),
        ("-1/4", 0, "-0.25\n"),
        ('HSTACK({"a";"bc"},TEU_KT({300;260}))', 0, "a         1\nbc  1.02192\n"),
        ("TEU_KT(20)", 1, f"#NUM! {teu_xl.call('TEU_KT', 20).reason}\n"),
        ("TEU_KT(B2)", 1, "it reads B2 and there is no workbook"),
        ("TEU_KT(260", 1, "brackets do not pair up"),
        ("TEU_KT(“-13 °C”)", 1, "straight quotes"),
        ("TEU_KT(-13 °C)", 1, "needs double quotes"),
    ],
)
def test_eval(formula, status, output):
    done = books.run("eval", formula)
    assert done.returncode == status
    assert output in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")
def test_a_terminal_is_shown_progress(tmp_path):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "teu_xl", "calc", books.write(tmp_path / "in.xlsx", {"A1": "=1"})]
    shown = b""
    with subprocess.Popen(command, stderr=terminal, stdout=terminal, env=os.environ | {"TERM": "xterm"}):
        os.close(terminal)
        with contextlib.suppress(OSError):
            while block := os.read(screen, 4096):
                shown += block
    os.close(screen)
    assert shown.index(b"Writing values") < shown.index(b"Recalculated 1 formula")


def test_show_wraps_a_wide_table_to_the_screen_and_keeps_numbers_whole(tmp_path, monkeypatch):
    cells = {"A1": "Operating case", "B1": "Cold side temperature", "C1": "Hot side temperature"}
    document = Document(books.write(tmp_path / "in.xlsx", cells | {"A2": "Nominal", "B2": 5, "C2": 31.25}))
    monkeypatch.setenv("COLUMNS", "36")
    assert show_area(document, find_area(document, "Data")) == [
        "Operating    Cold side     Hot side",
        "case       temperature  temperature",
        "Nominal              5        31.25",
    ]
