"""The sheet Log, where the user pastes a test log and says which column holds what."""

from typing import NamedTuple

from teu_xl.functions.arguments.wear_out import WIDEST_SWING
from workbooks.builders.layout import Area, Input, Sheet, styles
from workbooks.builders.layout.formulas import constant
from workbooks.builders.layout.grid import Content
from workbooks.builders.life_test.plan import with_cautions
from workbooks.builders.parts import status

COLUMNS, ROWS = 8, 500
EXAMPLE_MARK = "example"
ALL_CELLS = "log_cells"
_LETTERS, _NONE = "ABCDEFGH", "none"
_FURTHEST_ROW = 2000


class _Field(NamedTuple):
    """A column that the analysis reads. `unit` is a formula for the unit of its bare numbers."""

    name: str
    label: str
    hint: str
    required: bool = False
    unit: str | None = None

    @property
    def number(self) -> str:
        """The name of the cell that holds the column's number in the log, or 0 if there is none."""
        return f"{self.name}_number"


FIELDS = (
    _Field("times", "Time", "When each unit was found failed, or was last seen working", True, "=log_unit"),
    _Field("marks", "Failed or not", "Yes or no, 1 or 0, or F (failed) and S (survived)", True),
    _Field("units", "Number of units", "With none, each row is one unit"),
    _Field(
        "temperatures",
        "Test temperature",
        "With none, every unit ran at the temperature on Plan",
        unit="=shown_unit",
    ),
    _Field(
        "last_good", "Last seen working", "For failures found at inspections; with none, the times are exact"
    ),
)
# One draw from the default ageing model, with 15 units at each temperature in °C. Each entry has the hours
# between inspections, the end of the test, and the failures that were found at each inspection.
_EXAMPLE = {
    140: (500, 3000, {1000: 1, 1500: 1, 2000: 3, 2500: 3, 3000: 4}),
    125: (1000, 5000, {3000: 2, 4000: 3, 5000: 2}),
    110: (1000, 8000, {4000: 2, 7000: 1, 8000: 1}),
    95: (1000, 10_000, {4000: 1, 6000: 1, 10_000: 1}),
}


def write(sheet: Sheet, columns: Sheet) -> None:
    status.title(
        sheet,
        "Paste the test log",
        "Clear the example below, and paste your log as it was kept, with its headings. A row is one unit, "
        "or a group of units that shared one fate. Include the survivors.",
    )
    sheet.heading("Which column holds what, and the first cell of that column")
    sheet.inputs(
        [
            Input(
                f"{field.name}_column",
                field.label,
                letter,
                f'=IF({field.number}=0,"",LEFT(INDEX({ALL_CELLS},2,{field.number}),17))',
                choices=[*_LETTERS, *[_NONE] * (not field.required)],
                valid=field.hint,
            )
            for field, letter in zip(FIELDS, _LETTERS, strict=False)
        ]
    )
    sheet.heading("How to analyse it")
    sheet.inputs(
        [
            Input(
                "log_unit",
                "Times are in",
                "hours",
                choices=("hours", "days", "cycles"),
                valid="A heading that names hours, days or weeks comes first",
            ),
            Input(
                "test_swing", "Swing of a cycle", None, "K", 1, WIDEST_SWING, hint="only for a log in cycles"
            ),
            Input(
                "shape_source",
                "Weibull shape",
                "fit",
                choices=("fit", "assume"),
                valid="Fit it to the log, or assume the one on Plan",
            ),
            Input(
                "energy_source",
                "Activation energy",
                "fit",
                choices=("fit", "assume"),
                valid="The same; a fit needs failures at two temperatures",
            ),
        ]
    )
    read = '"OK. The log has "&log_units_total&" units, of which "&log_failures&" failed. See Result."'
    sheet.take()
    sheet.status("=" + with_cautions("log_why", "log_cautions", read), "log_status", lines=3)
    heading = sheet.heading(f"The log, up to {ROWS} rows")
    # Rows taken one at a time may be split across printed pages.
    rows = [sheet.take() for _ in range(ROWS)]
    for row, contents in zip(rows, [*_example_rows(), *[[]] * ROWS], strict=False):
        for column in range(COLUMNS):
            content = contents[column] if column < len(contents) else None
            sheet.grid.write(row.cell(0, column), content, styles.INPUT)
    log = rows[0].through(rows[-1])
    sheet.name("test_log", log)
    # Formulas find the log's rows by their place in this longer range, so the user may delete rows.
    sheet.name(ALL_CELLS, heading.rows(0, _FURTHEST_ROW))
    _pick_columns(columns, log)


def overflows() -> str:
    """Return an expression for whether there are times below the rows that are read."""
    return f"COUNTA({_rows_of(FIELDS[0], ROWS + 2, f'ROWS({ALL_CELLS})')})>0"


def _rows_of(field: _Field, first: int, last: int | str) -> str:
    return ":".join(f"INDEX({ALL_CELLS},{row},MAX(1,{field.number}))" for row in (first, last))


def _pick_columns(sheet: Sheet, log: Area) -> None:
    """Copy each field's column to the same rows of another sheet, so that a message's row is the log's row."""
    whole, numbers = sheet.take(log.bottom), sheet.take()
    for place, field in enumerate(FIELDS):
        number = f"=IFERROR(MATCH({field.name}_column,{constant(_LETTERS, ',')},0),0)"
        sheet.grid.write(numbers.cell(0, place), number, {})
        sheet.name(field.number, numbers.cell(0, place))
        column, cells = whole.columns(place), _rows_of(field, 2, ROWS + 1)
        picked = column.rows(log.top - 1, ROWS)
        sheet.grid.write(column.cell(0), field.unit, {})
        formula = f'=IF({field.number}=0,"",IFERROR(IF({cells}="","",{cells}),"an error"))'
        sheet.grid.write_array(picked, formula, [[{}]] * ROWS)
        sheet.name(f"log_{field.name}", column)
        sheet.watch(picked)


def _example_rows() -> list[list[Content]]:
    rows: list[list[Content]] = [["Time", "Failed", "Units", "Hot side (°C)", "Last seen working", "Note"]]
    for celsius, (interval, end, failures) in _EXAMPLE.items():
        rows += [
            [hours, "yes", count, celsius, hours - interval, EXAMPLE_MARK]
            for hours, count in failures.items()
        ]
        rows.append([end, "no", 15 - sum(failures.values()), celsius, None, EXAMPLE_MARK])
    return rows
