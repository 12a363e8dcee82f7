"""The calls of TEU_LIFE_TEST, on the sheet Working."""

from teu_xl.model.reliability.analysis import FEWEST_FAILURES_TO_FIT
from workbooks.builders.layout import LABEL, Array, Column, Result, Sheet, Table, styles
from workbooks.builders.layout.formulas import first_true, or_missing, reworded
from workbooks.builders.life_test import log

_MOST_GROUPS = 25
_KEYS = ("life_lower", "life", "median", "scale", "shape", "energy")
_WORDING = {
    "of the list": "of Log",
    "last_good": "“Last seen working”",
    "t_test": "“Test temperature”",
    "t_use": "“Use temperature”",
    ": hours is": ": “Time” is",
    "hours holds no number above 0. Fill it in.": "The log is empty. Paste one on Log.",
}
_NO_ANSWER = "No result: an input cell holds an error."


def arguments(key: str, t_use: str = "fit_t_use") -> str:
    return _with_log(key, "confidence", t_use) + ",held_shape,held_energy"


def write(sheet: Sheet) -> tuple[Table, Table]:
    """Return the table of test temperatures and that of the plot's points. Each starts with a header row."""
    sheet.heading("The log")
    sheet.results(
        [
            Result("log_cycles", "The log is in cycles", '=log_unit="cycles"'),
            Result(
                "by_row",
                "Each row has a temperature",
                '=AND(NOT(log_cycles),SUMPRODUCT((log_temperatures<>"")*1)>1)',
            ),
            Result(
                "one_t_test", "Otherwise, the test temperature", '=IF(log_cycles,"",t_test_k)', "K", "0.00"
            ),
            Result("fit_t_use", "Use temperature, if it counts", '=IF(log_cycles,"",t_use_k)', "K", "0.00"),
        ]
    )
    _words(sheet, "log_problem", _problems())
    _why(sheet, "log_why", _with_log('"groups"'))
    _words(sheet, "log_cautions", _log_cautions())
    sheet.heading("The fit")
    too_few = f"log_failures<{FEWEST_FAILURES_TO_FIT}"
    sheet.results(
        [
            Result(
                "held_shape", "Shape, if assumed", f'=IF(OR(shape_source<>"fit",{too_few}),assumed_shape,"")'
            ),
            Result(
                "held_energy",
                "Energy, if assumed",
                f'=IF(OR(energy_source<>"fit",{too_few},log_groups=1),assumed_energy,"")',
                "eV",
            ),
        ]
    )
    values = Array(or_missing(f'IF(log_problem="",TEU_LIFE_TEST({arguments("[key]")}),NA())'))
    fit = sheet.table(
        [Column("Key", _KEYS, key="key", style=LABEL), Column("Value", values, "#,##0.00", "value")]
    )
    for row, key in enumerate(_KEYS):
        sheet.name(f"fit_{key}", fit["value"].cell(row))
    _why(sheet, "fit_why", arguments('"life_lower"'))

    groups = _table(
        sheet, "groups", _MOST_GROUPS, {"t_test": "0.00", "units": "0", "failures": "0", "hours": "0"}
    )
    sheet.results(
        [
            Result("log_groups", "Test temperatures", f"=COUNT({groups['units']})"),
            Result("log_units_total", "Units", f"=SUM({groups['units']})"),
            Result("log_failures", "Failures", f"=SUM({groups['failures']})"),
        ]
    )
    return groups, _table(sheet, "points", log.ROWS, {"group": "0", "hours": "0", "share_failed": "0.0%"})


def _with_log(key: str, confidence: str = "", t_use: str = "") -> str:
    t_test = "IF(by_row,log_temperatures,one_t_test)"
    return f"{key},log_times,log_marks,{confidence},log_units,{t_test},{t_use},log_last_good"


def _table(sheet: Sheet, key: str, rows: int, formats: dict[str, str]) -> Table:
    sheet.heading(f"The table “{key}”")
    table = "TEU_LIFE_TEST({})".format(_with_log(f'"{key}"'))
    # IF stretches a shorter table with #N/A, which IFERROR can then reach.
    call: Array | None = Array(f'=IFERROR(IF([row],IF(log_problem="",{table},"")),"")')
    columns = [Column("Row", list(range(1, rows + 2)), key="row")]
    for name, number_format in formats.items():
        columns.append(Column(name, call, number_format, name))
        call = None
    return sheet.table(columns)


def _words(sheet: Sheet, name: str, formula: str) -> None:
    sheet.name(name, sheet.note(formula, 2, styles.STATUS).cell(0))


def _why(sheet: Sheet, name: str, arguments: str) -> None:
    answer = sheet.take().cell(0)
    sheet.grid.write_array(answer, f'=IFERROR(TEU_WHY("TEU_LIFE_TEST",{arguments}),"")', [[styles.FAINT]])
    cases = {'log_problem<>""': "log_problem", f'{answer}=""': f'"{_NO_ANSWER}"'}
    _words(sheet, name, first_true(cases, reworded(str(answer), _WORDING)))


def _headed(word: str) -> str:
    """Return an expression for whether the log's own heading over the times holds that word."""
    return f'SUMPRODUCT(ISNUMBER(SEARCH("{word}",log_times))*(ROW(log_times)>1))>0'


def _problems() -> str:
    times, marks = (field.number for field in log.FIELDS[:2])
    cases = {
        'input_problem<>""': "input_problem",
        f"OR({times}=0,{marks}=0)": '"On Log, pick the columns that hold the time and whether each unit failed."',
        'AND(log_unit<>"hours",log_unit<>"days",NOT(log_cycles))': '"On Log, pick what the times are in."',
        log.overflows(): f'"The log is longer than {log.ROWS} rows. Join units that shared one fate into one row."',
        f"AND(NOT(log_cycles),{_headed('cycl')})": '"The log is in cycles. Set “Times are in” to cycles."',
        f"AND(log_cycles,{_headed('hour')})": '"The log is headed in hours, but “Times are in” says cycles."',
    }
    return first_true(cases, '""')


def _log_cautions() -> str:
    marked = f'COUNTIF({log.ALL_CELLS},"{log.EXAMPLE_MARK}")>0'
    return f'=IF({marked}," The log has rows marked “{log.EXAMPLE_MARK}”, which are made up. Clear them.","")'
