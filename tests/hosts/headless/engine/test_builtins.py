"""The built-in functions, against LibreOffice and against Excel's documented rules."""

import math
import re
from pathlib import Path
from typing import NamedTuple

import formualizer
import pytest
import xlsxwriter

from tests.hosts.headless import books
from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.engine.signatures import SIGNATURES, WHOLE
from teu_xl.hosts.xlsx.document import Document

DATA = {
    "A": [1, 2, 3, 4, 5],
    "B": [10, 20, 30, -5, 40.5],
    "C": [4, "2", "abc", None, True],
    "D": ["apple", "pear", "Pear", "plum", "a*b", "яблоко"],
    "E": [1, "=NA()", 3],
    "F": ['=""', "x", "=0.1+0.2", "2,5"],
    "G": [3, None, 8, "text", 15],
    "H": [1, 3],
    "I": [2, 5],
    "K": [1, "=SUBTOTAL(9,K1)", 2],
    "L": [1e-13, 2e-13, 3e-13, 3.5e-13, 7e-13],
    "N": [5e-9, 3e-9, 3e-9, 4e-9, 1e-9],
}
NAMES = {"digits": "$C$2", "word": "$C$3", "blank": "$C$4", "truth": "$C$5", "error": "$E$2"}
FIRST_ROW, FIRST_COLUMN, SIDE = 20, 20, 3


class Case(NamedTuple):
    formula: str
    is_array: bool
    documented: str | None


def read_cases():
    for line in Path(__file__).with_name("builtins.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            formula, _, expected = line.partition(" => ")
            is_array = formula.startswith("{")
            yield Case(formula[1:-1] if is_array else formula, is_array, expected or None)


CASES = list(read_cases())


def lay_out(path, cases):
    with xlsxwriter.Workbook(path, {"use_future_functions": True}) as book:
        sheet = book.add_worksheet("Data")
        for column, values in DATA.items():
            sheet.write_column(f"{column}1", values)
        for name, address in NAMES.items():
            book.define_name(name, f"=Data!{address}")
        for index, case in enumerate(cases):
            row = FIRST_ROW + SIDE * index
            if case.is_array:
                last = SIDE - 1
                sheet.write_array_formula(row, FIRST_COLUMN, row + last, FIRST_COLUMN + last, case.formula)
            else:
                sheet.write_formula(row, FIRST_COLUMN, case.formula)
    # XlsxWriter's stored zeros would pass for results, and it marks the newer functions as dynamic arrays.
    contents = books.parts(path)
    xml = contents["xl/worksheets/sheet1.xml"].replace(b"</f><v>0</v>", b"</f>").replace(b' cm="1"', b"")
    books.repack(path, contents | {"xl/worksheets/sheet1.xml": xml})


def results(path, cases):
    values = Document(path).book.values
    return [
        [
            values.get((0, FIRST_ROW + SIDE * index + row + 1, FIRST_COLUMN + column + 1))
            for row in range(SIDE if case.is_array else 1)
            for column in range(SIDE if case.is_array else 1)
        ]
        for index, case in enumerate(cases)
    ]


def documented(case):
    """The expected cells. A single row or column repeats, and cells beyond the result hold #N/A."""

    def cell(text):
        if text[0] in '"#':
            return text.strip('"')
        return text == "TRUE" if text in ("TRUE", "FALSE") else float(text)

    if not case.is_array:
        return [cell(case.documented)]
    rows = [[cell(text) for text in row.split(",")] for row in case.documented.strip("{}").split(";")]
    rows = [(row * SIDE if len(row) == 1 else row + ["#N/A"] * SIDE)[:SIDE] for row in rows]
    rows = rows * SIDE if len(rows) == 1 else rows + [["#N/A"] * SIDE] * SIDE
    return [value for row in rows[:SIDE] for value in row]


def agree(ours, theirs, exactly):
    """LibreOffice has error codes of its own, and its TRUE is the number 1."""

    def same(one, other):
        if str(one).startswith("#") and str(other).startswith("#"):
            return str(one) == str(other) or not exactly
        if isinstance(one, float) and isinstance(other, float):
            return math.isclose(one, other, rel_tol=1e-9)
        return one == other and (type(one) is type(other) or not exactly)

    return all(same(one, other) for one, other in zip(ours, theirs, strict=True))


AWKWARD_VALUES = ("blank", "digits", "word", "error", "0", "-1.5", "2.7", "1E-13")
AWKWARD_RANGES = ("D1:D5", "E1:E5", "G1:G5", "L1:L5", "M1:M5", "N1:N5")
# The awkward cases that LibreOffice cannot judge, and why.
LIBREOFFICE_DIFFERS = {
    r"(NOT|IFS?|SWITCH|[VH]LOOKUP|TEXTJOIN|FIXED|ADDRESS|LARGE|SMALL)\(.*digits": "its own rules for text",
    r"RANK(\.EQ)?\([^2]|RANK(\.EQ)?\(2\.7": "it ranks a number that is not in the list",
    r"\w+IFS?\(.*error": "in Excel an error is a criterion like any other",
    r"(LOOKUP|MATCH|FORECAST.LINEAR)\(.*E1:E5": "its own rules for errors within a range",
    r"SWITCH\(.*error": "it steps over a case that is an error",
    r"(DATE|DAYS?|MONTH|YEAR|EDATE|EOMONTH|WEEKDAY)\(.*(blank|digits|\b0|-1.5|2.7|1E-13)": "its dates before 1901",
    r"(TIME|HOUR|MINUTE|SECOND|FIXED)\(.*(-1.5|2.7)|TIME\(1E-13": "it keeps fractions and signs",
    r"(UNI)?(CHAR|CODE)\((blank|0|1E-13)": "it has a character 0",
    r"(FIND|SEARCH)\(blank": "in Excel empty text is found at once",
    r"MROUND\(.*-1.5": "Excel refuses unlike signs",
    r"(CHI|EXPON|LOGNORM|POISSON|BETA|GAMMAD)[\w.]*\(.*(blank|\b0[,)]|-1.5)": "the edges of the domain",
    r"([\w.]+DIST|WEIBULL|POISSON)\(.*digits\)|IS(EVEN|ODD)\((blank|digits)": "it converts in other ways",
    r"(EXPON|BETA.INV|GAMMA.?INV).*1E-13|WEIBULL\((digits|2.7|1E-13)": "it loses the digits of a far tail",
    r"(MOD|CHI[\w.]+|T.INV[\w.]*|FV|PV|PMT|TEXT)\(.*1E-13": "rounding errors decide the result",
    r"MATCH\(.*,(digits|2.7|1E-13)\)$|LARGE\(.*,1E-13": "its versions 7.4 and 25.2 disagree",
    r"PMT\(-1.5|NUMBERVALUE\(.*(1.5|2.7|1E-13)|(ADDRESS|\w+.MATH)\(.*blank": "no rule is documented",
}


def awkward_cases():
    """Each argument of each function, in turn, replaced by each awkward value."""
    varied = set()
    for case in CASES:
        call = formualizer.parse("=" + case.formula)
        name = call.get_function_name()
        if case.is_array or name in (None, "LET", "XLOOKUP", "XMATCH", "RANDBETWEEN"):
            continue
        arguments = [node.to_formula()[1:] for node in call.children()]
        for index, argument in enumerate(arguments):
            if (name, index) in varied or "(" in argument:
                continue
            varied.add((name, index))
            whole = SIGNATURES[name].kind(index) in WHOLE
            for awkward in AWKWARD_RANGES * (":" in argument) if whole else AWKWARD_VALUES:
                formula = f"{name}({','.join([*arguments[:index], awkward, *arguments[index + 1 :]])})"
                if not any(re.match(pattern, formula) for pattern in LIBREOFFICE_DIFFERS):
                    yield Case(formula, False, None)


def calculated(folder, cases):
    lay_out(folder / "cases.xlsx", cases)
    report = recalculate(folder / "cases.xlsx", folder / "ours.xlsx")
    return results(folder / "ours.xlsx", cases), report


def test_every_function_that_is_computed_has_a_case():
    called = {name for case in CASES for name in re.findall(r"([A-Z][A-Z0-9.]*)\(", case.formula)}
    assert set(SIGNATURES) <= called


def test_documented_results(tmp_path):
    cases = [case for case in CASES if case.documented]
    ours, _ = calculated(tmp_path, cases)
    pairs = zip(cases, ours, strict=True)
    assert [(case, cells) for case, cells in pairs if not agree(cells, documented(case), exactly=True)] == []


@pytest.mark.slow
@books.needs_libreoffice
def test_results_agree_with_libreoffice(tmp_path, libreoffice_profile):
    chosen = [case for case in CASES if not case.documented]
    cases = [*chosen, *awkward_cases()]
    ours, report = calculated(tmp_path, cases)
    theirs = results(books.through_libreoffice(tmp_path / "cases.xlsx", libreoffice_profile), cases)
    rows = [int(re.search(r"\d+", kept.address)[0]) for kept in report.not_recalculated]
    reported = {cases[(row - FIRST_ROW) // SIDE] for row in rows}
    assert not reported & set(chosen)
    assert len(cases) - len(reported) > 2500
    assert [
        (case.formula, mine, other)
        for case, mine, other in zip(cases, ours, theirs, strict=True)
        if case not in reported and not agree(mine, other, exactly=False)
    ] == []


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("BESSELI(1.5,1)", "BESSELI"),
        ('IFERROR(CELL("row"),0)', "CELL"),
        ('IFERROR(TEXT(1.5,"# ?/?"),0)', "fraction"),
        ('TEXT(1.5,"[h]:mm")', "[h]"),
        ('TEXT(45000,"ДД.ММ.ГГГГ")', "Д"),
        ('VALUE("2,5")', "regional settings"),
        ('COUNTIF(A1:A5,">2,5")', "regional settings"),
        ('SUMIF(D1:D5,"pear",B1)', "differ in size"),
        ('CONVERT(1,"gal","l")', "gal"),
        ('INDIRECT("R1C1",FALSE)', "R1C1"),
        ("SUM((A1,A2))", "joins or intersects"),
        ("SUM(A1:B2 B2:C3)", "joins or intersects"),
        ("SUM(Data:Other!A1)", "several sheets"),
        ("LAMBDA(x,x+1)(2)", "LAMBDA"),
        ('TEXT(2.75,"#\\:#=/=?")', "fraction"),
        ("XLOOKUP(20,B1:B5,A1:A5,,0,2)", "not sorted"),
        ("MATCH(15,B:B)", "not sorted"),
        ("POISSON.DIST(1E+12,1E+12,TRUE)", "events"),
        ("IFERROR(SQRT(F4),0)", "regional settings"),
        ("VLOOKUP(1)", "number of arguments"),
        ("SUM(1;2)", "commas"),
        ("SUM(1,2", "brackets"),
    ],
)
def test_what_cannot_be_computed_rightly_is_reported(tmp_path, formula, cause):
    ours, report = calculated(tmp_path, [Case(formula, False, None)])
    assert ours == [[None]]
    assert [cause in kept.reason for kept in report.not_recalculated] == [True]


@pytest.mark.parametrize("cells", ["A2:A4", 'INDIRECT("A2"):INDIRECT("A4")', "OFFSET(A1,1,0,3)"])
def test_a_subtotal_that_may_cover_hidden_rows_is_reported(tmp_path, cells):
    path = books.write(tmp_path / "in.xlsx", {"A2": 1, "A3": 2, "A4": 4, "B1": f"=SUBTOTAL(109,{cells})"})
    _, report = books.recalculated(books.replace(path, books.SHEET, '<row r="3"', '<row r="3" hidden="1"'))
    assert ["hidden rows" in kept.reason for kept in report.not_recalculated] == [True]
