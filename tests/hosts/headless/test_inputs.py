"""`teu calc --set`."""

import pytest
import xlsxwriter

from tests.hosts.headless import books
from teu_xl.errors import UserError
from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.headless.inputs import set_inputs
from teu_xl.hosts.headless.recalculation import update
from teu_xl.hosts.xlsx.document import Document


@pytest.fixture
def path(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("Load")
        sheet.write_column("A1", [2, "text", "=load*3", '=IF(ISBLANK(A2),"blank",A2)'])
        sheet.write_array_formula("B1:B2", "=A1:A2")
        sheet.merge_range("C1:D1", 1, book.add_format())
        sheet.add_table("F1:G3")
        book.add_worksheet("My data").write("A1", 1)
        for name, cells in {
            "load": "$A$1",
            "result": "$A$3",
            "both": "$A$1:$A$2",
            "wide": "$C$1:$D$1",
        }.items():
            book.define_name(name, f"=Load!{cells}")
        book.define_name("'My data'!local", "='My data'!$A$1")
    return tmp_path / "in.xlsx"


def calculated(path, *assignments):
    document = Document(path)
    set_inputs(document, assignments)
    update(document, calculate(document.book))
    (copy := path.with_stem("out")).write_bytes(document.to_bytes())
    return copy


def test_the_copy_is_recalculated_from_the_new_values_and_the_book_is_unchanged(path):
    before = path.read_bytes()
    done = books.run("calc", path, "--set", "load=1", "--set", "LOAD=-4", "--set", "A2=on", "--show", "A1:A4")
    assert (done.returncode, done.stdout.split()[:4]) == (0, ["-4", "on", "-12", "on"])
    assert books.read(path.with_name("in.calc.xlsx"))["A3"] == -12
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0", 0),
        ("3e-8", 3e-8),
        ("5%", 0.05),
        ("−40", -40),
        ("true", True),
        ("", "blank"),
        ("25 °C", "25 °C"),
        ("nan", "nan"),
        ("1,000", "1,000"),
        ("TEC1-12706", "TEC1-12706"),
        ("=1+1", "=1+1"),
        ("<a>&_x0041_", "<a>&_x0041_"),
    ],
)
def test_a_value_is_a_number_or_text_and_never_a_formula(path, typed, value):
    book = Document(calculated(path, f"A2={typed}")).book
    assert book.values[0, 4, 1] == value
    assert (0, 2, 1) not in book.formulas


def test_other_sheets_empty_cells_and_merged_cells_can_be_set(path):
    copy = calculated(path, "local=7", "'My data'!C9 = 8", "wide=9")
    assert (books.read(copy, 1), books.read(copy)["C1"]) == ({"A1": 7, "C9": 8}, 9)


@pytest.mark.parametrize(
    ("assignment", "cause"),
    [
        ("load", "NAME=VALUE"),
        ("=3", "NAME=VALUE"),
        ("loads=3", "Did you mean load"),
        ("Other!A1=3", "no cell of that name"),
        ("result=3", "Load!A3 is calculated by a formula"),
        ("B2=3", "Load!B2 is calculated by a formula"),
        ("both=3", "Load!A1:A2 has 2 cells"),
        ("D1=3", "Set Load!C1 instead"),
        ("load=0,15", "decimal point"),
        ("E9=-1,500", "decimal point"),
        ("G1=3", "a heading of a table"),
        pytest.param("A2=" + "x" * 40_000, "at most 32,767", id="long text"),
    ],
)
def test_what_cannot_be_set_is_refused(path, assignment, cause):
    with pytest.raises(UserError, match=cause):
        set_inputs(Document(path), [assignment])


def test_a_refusal_exits_with_2_and_writes_nothing(path):
    done = books.run("calc", path, "--set", "load=1", "--set", "result=1")
    assert (done.returncode, done.stdout, list(path.parent.iterdir())) == (2, "", [path])


def test_show_marks_each_value_that_was_not_recalculated(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", [2, "=A1*2"])
        sheet.write_formula("A3", "=MY_MACRO(A1)", None, 7)
        sheet.write_formula("A4", '=IF(A3>0,"OK","no")', None, "OK")
    done = books.run("calc", tmp_path / "in.xlsx", "--set", "A1=3", "--show", "A2:A4")
    assert [line.strip() for line in done.stdout.splitlines()[:3]] == ["6", "[stale] 7", "[stale] OK"]
    assert done.returncode == 1 and "[stale] marks a stored value" in done.stdout
