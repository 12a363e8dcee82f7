"""self-check.xlsx: the functions, each beside a value found without it, and one PASS or FAIL.

A stored PASS would prove nothing about the machine that shows it. So the book ships with no results,
and every call depends on a volatile cell, which makes a saved copy calculate again when it is opened.
"""

from collections.abc import Sequence

from workbooks.builders.layout import LABEL, Area, Array, Book, Column, Result, Sheet, styles
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.self_check.cases import CHECKS, GRID, JOB_CASES, JOB_SETTINGS, REFERENCE, Check
from workbooks.builders.self_check.plain_formulas import A_MODULE, BY_HAND, CONSTANTS, RATINGS

_BANNER = {"bold": True, "font_size": 28, "align": "center", **styles.DOUBTFUL}
_NOT_RUN = "Nothing is calculated yet. Click Enable Editing; in LibreOffice, press Ctrl+Shift+F9."
_STORED = "Unless that time is now, this is a stored result, perhaps another computer's, and proves nothing."
_FROZEN = "This copy is frozen and runs no checks. Make a fresh one with teu new self-check."
_IS_FROZEN = "IF(ISNUMBER(checked_at),ABS(NOW()-checked_at)*24*60>5,FALSE)"  # minutes, for a slow first start


def build() -> Book:
    book = Book("teu_xl self-check", watched=False)
    sheet = book.sheet("Self-check", [27, 13, 13, 9, 11, 33])
    sheet.title(
        "Does the add-in work here?",
        "Each function is called and compared with a value found without it. The checks run whenever the "
        "book is opened for editing.",
    )
    banner = sheet.take()
    _stamp(sheet)
    advice = sheet.take()
    outcomes = [_checks(sheet, heading, checks) for heading, checks in CHECKS.items()]
    outcomes.append(_checks(sheet, "A table from one array formula", _working_sheet(book)))
    _verdict(sheet, banner, advice, outcomes)
    return book


def _live(expression: str) -> str:
    return f'=IF(running,{expression},"")'


def _stamp(sheet: Sheet) -> None:
    """Show when the add-in last answered. Freezing stops this clock, which is how a frozen copy is known."""
    line = sheet.take()
    look: styles.Style = {"bold": True, "align": "center", "num_format": '"Checked at "yyyy-mm-dd hh:mm'}
    sheet.grid.write(line, '=IF(ISERROR(TEU_VERSION()),"",NOW())', look)
    sheet.name("checked_at", line.cell(0))
    sheet.note(_STORED, style={**styles.NOTE, "align": "center"})


def _checks(sheet: Sheet, heading: str, checks: Sequence[Check]) -> Area:
    def outcome(check: Check) -> str:
        agrees = (
            "EXACT([@result],[@expected])"
            if _is_word(check)
            else "AND(ISNUMBER([@result]),ABS([@result]/[@expected]-1)<=[@within])"
        )
        return f'=IFERROR(IF({agrees},"ok","FAIL"),"FAIL")'

    sheet.heading(heading)
    formats = [check.number_format for check in checks]
    table = sheet.table(
        [
            Column("Check", [check.what for check in checks], style=LABEL),
            Column("Result", [_live(check.formula) for check in checks], formats, "result"),
            Column("Expected", [check.expected for check in checks], formats, "expected"),
            Column(
                "Within",
                [0 if _is_word(check) else check.tolerance for check in checks],
                '[=0]"exactly";[<0.001]0E+00;0.0%',
                "within",
            ),
            Column(
                "Outcome",
                [outcome(check) for check in checks],
                key="outcome",
                style={**styles.NUMBER, "align": "center"},
            ),
            Column("Expected value from", [check.source for check in checks], style=styles.ASIDE),
        ]
    )
    _colour(sheet, table["outcome"], "ok")
    return table["outcome"]


def _is_word(check: Check) -> bool:
    return isinstance(check.expected, str) and not check.expected.startswith("=")


def _colour(sheet: Sheet, area: Area, good: str) -> None:
    first = area.relative if area.width == 1 else f"${area.relative}"
    sheet.highlight(area, f'={first}="{good}"', styles.GOOD)
    sheet.highlight(area, f'={first}="FAIL"', styles.BAD)


def _verdict(sheet: Sheet, banner: Area, advice: Area, outcomes: Sequence[Area]) -> None:
    total = sum(area.height for area in outcomes)
    passed = f'COUNTIF({outcomes[0].through(outcomes[-1])},"ok")'
    sheet.grid.write(
        banner, f'=IF({_IS_FROZEN},"NOT RUN",IF({passed}={total},"PASS","FAIL"))', _BANNER, stored="NOT RUN"
    )
    sheet.grid.fit_lines(banner, 3)
    _colour(sheet, banner, "PASS")
    sheet.name("Verdict", banner.cell(0))
    cases = {
        _IS_FROZEN: f'"{_FROZEN}"',
        "ISERROR(add_in_version)": '"The teu_xl add-in is not loaded. Install it, or run teu doctor."',
        'Verdict="PASS"': f'"All {total} checks agree, with teu_xl "&add_in_version&"."',
    }
    failed = (
        f'({total}-{passed})&" of {total} checks fail, as marked below. Run teu doctor, or install again."'
    )
    sheet.grid.write(
        advice, first_true(cases, failed), {"align": "center", "text_wrap": True}, stored=_NOT_RUN
    )
    sheet.grid.fit_lines(advice, 2)
    sheet.name("Advice", advice.cell(0))


def _job(sheet: Sheet) -> None:
    """Write the job as cells, to try ranges that mix text, numbers and a blank."""
    sheet.heading("A job for four modules: its case and its settings")
    cases = sheet.table([Column(heading, [value]) for heading, value in JOB_CASES.items()])
    sheet.name("job_cases", cases.header.through(cases.body))
    sheet.take()
    settings = sheet.table(
        [Column("Setting", list(JOB_SETTINGS)), Column("Value", list(JOB_SETTINGS.values()))]
    )
    sheet.name("job_settings", settings.body)


def _working_sheet(book: Book) -> list[Check]:
    """Fill the second sheet, and return the checks on its array formula."""
    sheet = book.sheet("Working", [37, 13, 11, 15, 30])
    sheet.title(
        "Working",
        "The test material, and the expected values in plain formulas. There is nothing to change here.",
    )
    sheet.heading("A material with constant properties")
    headers = ("e, V/K", "σ, S/cm", "z, 1/K")
    material = sheet.table(
        [Column(header, [value]) for header, value in zip(headers, CONSTANTS.values(), strict=True)]
    )
    sheet.name("constants", material.body)
    for column, name in enumerate(CONSTANTS):
        sheet.name(name, material.body.cell(0, column))
    sheet.heading("Plain formulas")
    sheet.results(BY_HAND)
    sheet.heading("A module of 0.05 V/K, 2 Ω and 0.5 W/K, with its hot side at 300 K")
    sheet.results(A_MODULE)
    ratings = sheet.table([Column(header, [formula], "0.000") for header, formula in RATINGS.items()])
    sheet.name("plain_module", ratings.body)
    _job(sheet)
    sheet.heading("For the checks")
    sheet.results(
        [
            Result("running", "Running", "=NOW()>0", remark="makes every check calculate afresh"),
            Result("add_in_version", "Version of the add-in", _live("TEU_VERSION()")),
            Result("empty_cell", "An empty cell", ""),
        ]
    )
    sheet.heading("A column of keys against a row of modes")
    first, last = GRID
    call = f"TEU_DESIGN([key],2,260,300,10,[^{first}]:[^{last}],constants)"
    grid = sheet.table(
        [
            Column("Result asked for", list(GRID[first]), key="key", style=LABEL),
            Column(first, Array(f"={call}*running"), "0.00000", first),
            Column(last, None, "0.00000", last),
        ]
    )
    return [
        Check(f"{key}, {mode}", str(grid[mode].cell(row)), expected, REFERENCE)
        for mode, column in GRID.items()
        for row, (key, expected) in enumerate(column.items())
    ]
