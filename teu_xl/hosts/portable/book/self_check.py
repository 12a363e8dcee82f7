"""Trials that a portable copy runs on the computer that opens it, and their verdict."""

from collections.abc import Iterator

from teu_xl.functions.core import reference
from teu_xl.hosts.headless.lone_formula import evaluate
from teu_xl.hosts.headless.notices import template_warning
from teu_xl.hosts.portable.book.about_sheet import AboutSheet, portable_functions
from teu_xl.hosts.portable.library import is_live
from teu_xl.hosts.xlsx import styles
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import dotted
from teu_xl.hosts.xlsx.references import named_area
from teu_xl.hosts.xlsx.sheets_and_names import add_name
from teu_xl.hosts.xlsx.values import Grid, literal

PROBLEM = "TEU.PROBLEM"
"""Names the cell that says why the self-check fails, or is empty. Inspect Document leaves a visible name."""
DATA_SHEET_MARK = "TEU._data"
"""A hidden name for a cell of a hidden sheet. It is an error once either kind has been removed."""

_ABOUT_IN_FIRST_COPIES = "TEU._about"  # Release 0.2.0 marked the sheet with this name.
_NOT_RUN = "NOT RUN. In Excel, choose Enable Editing. If this line stays, press Ctrl+Alt+F9."
# Each of these must fit on one line of any sheet.
_PARTS_REMOVED = "Inspect Document or an edit has deleted this book's hidden functions. Ask for a fresh copy."
_NO_LAMBDA = (
    "This book needs Excel 365 or 2024. Otherwise use a frozen copy, or the original with the add-in."
)
_WRONG_RESULTS = (
    "Do not trust any result: this program fails the self-check on About TEU. Ask for a frozen copy."
)

# Cells of the sheet that the trials read, each with its description.
_INPUTS: dict[str, tuple[str, Grid]] = {
    "temperatures": ("Two temperatures", [[250.0, 260.0]]),
    "blank": ("A blank cell", [[None]]),
    "cases": (
        "A job that cools, heats and is switched off",
        [
            ["load", "setpoint", "ambient", "share"],
            [25.0, "10 °C", "30 °C", 3.0],
            [0.0, "10 °C", "-25 °C", 1.0],
            [0.0, "off", "20 °C", 2.0],
        ],
    ),
    "settings": (
        "Its settings, one of them blank",
        [
            ["r_sink", 0.08],
            ["count", 6.0],
            ["series", 2.0],
            ["spares", 1.0],
            ["cycles_per_day", 2.0],
            ["r_cold", None],
        ],
    ),
    "catalogue": (
        "A catalogue",
        [
            ["part", "i_max", "v_max", "q_max", "dt_max"],
            ["Small", 2.1, 0.85, 1.0, 67.0],
            ["Large", 6.0, 15.4, 51.4, 67.0],
        ],
    ),
}
# These add what the functions' own examples leave out.
_TRIALS = (
    'TEU.COP(2, "-13 °C", "80.6 °F", 10, , "Bi2Te3")',
    "SUM(TEU.COP(2, {temperatures}, {{295;300}}, 10, {blank}))",
    'INDEX(TEU.DESIGN("all", 2, 260, 300, 10), 3, 2)',
    'TEU.MULTISTAGE("cop", 2, 230, 300, 10, 2)',
    "ERROR.TYPE(TEU.COP(2, 200, 300, 10))",
    'ERROR.TYPE(TEU.COP("two", 260, 300, 10))',
    'TEU.WHY("TEU.COP", 2, 260, 300, 10)',
    'TEU.JOB("fits", "TEC1-12706", {cases}, {settings})',
    'SUM(TEU.JOB({{"worst_power";"supply_current";"life_low_years"}}, "TEC1-12706", {cases}, {settings}))',
    'INDEX(TEU.JOB("cases", "TEC1-12706", {cases}, {settings}), 3, 6)',
    'TEU.JOB("duty", "TEC1-12706", {cases}, {{"r_sink",0.08;"count",4;"supply",12;"drive","pwm"}})',
    'TEU.JOB("life", "TEC1-12706", {cases}, {{"r_sink",0.08;"count",4;"supply",12;"drive","on-off"}})',
    'TEU.JOB("shortfall", "TEC1-12706", {cases}, {{"r_sink",0.3}})',
    'TEU.JOB_PARTS({{"count","power"}}, {cases}, {{"r_sink",0.08;"count","auto"}}, {catalogue})',
)


def add_self_check(document: Document, about: AboutSheet) -> list[Place]:
    """Write the trials and the verdict, define `PROBLEM`, and return the cells that call a LAMBDA."""
    about.heading("Self-check")
    problem = about.line("Why it fails, if it does", lines=2)
    addresses = {name: _write_input(about, *each).a1 for name, each in _INPUTS.items()}
    constants = {name: _constant(grid) for name, (_, grid) in _INPUTS.items()}
    header = about.line("")
    for column, words in enumerate(("Formula", "Here", "In teu_xl", "Check")):
        about.write(header.columns(column), words, about.bold)
    formulas = {each.format(**addresses): each.format(**constants) for each in _TRIALS}
    results = [_write_trial(about, *each) for each in [*formulas.items(), *_examples()]]
    _write_verdict(document, about, problem, results[0].through(results[-1]).columns(2))
    return [cell.corner for cell in results]


def leave_unrun(document: Document) -> None:
    """Take a copy's self-check out of the coming calculation, and store it as not run.

    `teu calc` does not use the LAMBDAs, so it cannot vouch for them. Nor may it fail them because a later
    release gives another result.
    """
    book = document.book
    problem = named_area(book, PROBLEM)
    if not (about := problem or named_area(book, _ABOUT_IN_FIRST_COPIES)):
        return
    verdict, warning = (about.sheet, 2, 2), template_warning(book)
    for place in [place for place in book.formulas if place[0] == about.sheet]:
        if not (warning and warning.holds(place)):
            del book.formulas[place]
            book.values[place] = _NOT_RUN if place == verdict else ""
            document.store(place, book.values[place])


def _examples() -> Iterator[tuple[str, str]]:
    """Yield each function's example. TEU.WHY's is left out, since a LAMBDA may word a reason more briefly."""
    for function in portable_functions():
        if not function.unread and is_live(function.name, function.example):
            formula = dotted(reference.example(function)).removeprefix("=")
            yield formula, formula


def _constant(grid: Grid) -> str:
    """Return the cells as they can be written inside a formula, where empty text stands for a blank."""
    rows: Grid = [["" if cell is None else cell for cell in row] for row in grid]
    return "" if rows == [[""]] else literal(rows)


def _write_input(about: AboutSheet, description: str, grid: Grid) -> Area:
    lines = [
        about.line("", "" if row else f"{description}, for the formulas below") for row in range(len(grid))
    ]
    area = lines[0].through(lines[-1]).columns(1, len(grid[0]))
    for row, cells in enumerate(grid):
        for column, value in enumerate(cells):
            about.write(area.cell(row, column), value)
    return area


def _write_trial(about: AboutSheet, formula: str, with_constants: str) -> Area:
    """Write a formula beside what teu_xl gives for it, and return the cell that calculates it."""
    grid = evaluate(with_constants)
    if len(grid) * len(grid[0]) > 1:
        formula = f"INDEX({formula}, {len(grid)}, {len(grid[0])})"  # The last cell depends on all the rows.
    line, value = about.line("", f"={formula}"), grid[-1][-1]
    here, expected, check = (line.columns(column) for column in (1, 2, 3))
    same = f"{here.a1}={expected.a1}"
    if isinstance(value, float):
        same = f"AND(ISNUMBER({here.a1}),ABS({here.a1}-{expected.a1})<=1E-9*ABS({expected.a1}))"
    about.write(here, "", formula=f'IFERROR({formula},"error")')
    about.write(expected, value)
    about.write(check, "", formula=f'IF(IFERROR({same},FALSE),"OK","FAIL")')
    return here


def _write_verdict(document: Document, about: AboutSheet, problem: Area, checks: Area) -> None:
    passed = f'COUNTIF({checks.a1},"OK")'
    cause = (
        f"IF(ISERROR({DATA_SHEET_MARK}),{literal(_PARTS_REMOVED)},"
        f"IF({passed}=0,{literal(_NO_LAMBDA)},{literal(_WRONG_RESULTS)}))"
    )
    # NOW() makes even a program that trusts stored values calculate this, so an old PASS does not stand.
    about.write(problem, "", formula=f'IF(AND(NOW()>0,{passed}={checks.size}),"",{cause})')
    add_name(document, PROBLEM, document.book.fixed_address(problem), "Why the self-check fails, if it does.")
    success = f"PASS: all {checks.size} formulas at the foot of this sheet give here what teu_xl gives."
    verdict = f'IF({problem.a1}="",{literal(success)},"FAIL. "&{problem.a1})'
    about.write(about.verdict, _NOT_RUN, about.bold, verdict)
    red, address = styles.conditional_style(document, "9C0006", "FFC7CE"), about.verdict.a1
    styles.highlight(document, problem.sheet, [address], f'LEFT({address},4)<>"PASS"', red)
