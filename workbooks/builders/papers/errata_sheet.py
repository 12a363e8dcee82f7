"""The Errata sheet: each disagreeing cell, with a live check of its explanation."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from workbooks.builders.layout import Area, Book, Column, Sheet, styles
from workbooks.builders.layout.formulas import MISSING, or_missing
from workbooks.builders.papers.comparison import DIFFERENCE, Comparison, difference
from workbooks.builders.papers.errata import KINDS, Erratum, errata
from workbooks.builders.papers.printed import Digits, PrintedTable, Quantity, expression, substitute

_SMALL = {**styles.ASIDE, "font_size": 9}
_INPUT_NAMES = {"z_step": "ΔZ/Z", "z_from": "first Z", "z_to": "second Z"}


def write(
    book: Book, comparisons: Mapping[str, Comparison], other_errors: Sequence[str], status: str
) -> dict[str, Area]:
    """Write the sheet, and return the cells of its Kind column for each table that has errata."""
    longest = max(len(row) + row.count("/") for each in comparisons.values() for row in each.table.rows)
    sheet = book.sheet("Errata", [max(longest, 16) + 3, 17, 12, 12, 10, 18, 12, 10, 80], landscape=True)
    sheet.title(
        "Errata",
        "Every printed cell that is over 5% from the computed one, beyond its rounding. The check of a misprint is one "
        "of the paper's equations over the printed numbers of its own row and block, and should come near the computed "
        "number. The check of different inputs is the add-in's result with those inputs, and should come near the "
        "printed one. A material in braces is {e, σ, z}, or rows of {T, e, σ, z}. "
        "The classification is model-labelled.",
    )
    sheet.status(status, name=None)
    kinds = {name: _table(sheet, comparisons, name) for name in comparisons if errata(name)}
    sheet.heading("Outside the tables")
    for error in other_errors:
        sheet.note(f"• {error}")
    return kinds


def _table(sheet: Sheet, comparisons: Mapping[str, Comparison], name: str) -> Area:
    """Write one table's errata, under a paragraph for each cause."""
    table = comparisons[name].table
    sheet.heading(table.title)
    checks: dict[tuple[str, str], Area] = {}
    for (kind, note), cause in groupby(errata(name).values(), lambda each: (each.kind, each.note)):
        listed = list(cause)
        line = sheet.grid.take(sheet.left, sheet.width, 1, keep_with_next=True)
        sheet.grid.write(line, f"{kind.label}. {note}", {**styles.STATUS, **kind.mark})
        results = sheet.table(_columns(comparisons[name], listed))["check"]
        checks |= {(each.row, each.column): results.cell(index) for index, each in enumerate(listed)}
        sheet.take()
    # The checks are written last, because one check may use the result of another as a corrected number.
    for place, erratum in errata(name).items():
        quantity, printed = _subject(table, erratum)
        style = {**styles.NUMBER, "num_format": quantity.computed_format(printed)}
        sheet.grid.write(checks[place], _check(comparisons, table, erratum, checks), style)
    first, *_ = checks.values()
    return first.through(results.cell(results.height - 1)).columns(-1)


def _subject(table: PrintedTable, erratum: Erratum) -> tuple[Quantity, Digits]:
    quantity = next(each for each in table.quantities if each.column == erratum.column)
    return quantity, Digits(table.rows[erratum.row][erratum.column])


def _columns(comparison: Comparison, listed: Sequence[Erratum]) -> list[Column]:
    table = comparison.table
    subjects = [_subject(table, each) for each in listed]
    cells = [comparison.cells[each.row, each.column] for each in listed]
    computed_formats = [quantity.computed_format(printed) for quantity, printed in subjects]
    misprint = listed[0].kind is KINDS["misprint"]
    remaining = [
        _from_computed(quantity) if misprint else difference(quantity, printed, "[@check]", "[@printed]")
        for quantity, printed in subjects
    ]
    return [
        Column(
            "; ".join(key.label for key in table.keys),
            [_row_name(table, each.row) for each in listed],
            style=styles.TEXT,
        ),
        Column("Column", [quantity.label.replace("\n", " ") for quantity, _ in subjects], style=styles.TEXT),
        Column(
            "Printed",
            [f"={each.printed}" for each in cells],
            [p.number_format for _, p in subjects],
            "printed",
        ),
        Column("Computed", [f"={each.computed}" for each in cells], computed_formats, "computed"),
        Column("Difference", [f"={each.difference}" for each in cells], DIFFERENCE),
        Column("Kind", [each.kind.label for each in listed], style=styles.ASIDE),
        Column("Check", [None] * len(listed), key="check"),
        Column("From computed" if misprint else "From printed", remaining, DIFFERENCE),
        Column("How it is checked", [_method(table, each) for each in listed], style=_SMALL),
    ]


def _row_name(table: PrintedTable, row: str) -> str:
    return "; ".join(key.shown.get(text, text) for key, text in zip(table.keys, row.split("/"), strict=True))


def _from_computed(quantity: Quantity) -> str:
    ratio = "(1-[@check])/(1-[@computed])" if quantity.is_survival else "[@check]/[@computed]"
    return or_missing(f"ROUND({ratio}-1,6)")


def _method(table: PrintedTable, erratum: Erratum) -> str:
    if erratum.equation:
        equation = erratum.equation.replace("λrel", "(λ/λ0)").replace("SQRT", "√").replace("EXP", "exp")
        for typed, printed in (
            ("*", "·"),
            ("-", " − "),
            ("+", " + "),
            ("( − ", "(−"),
            ("^2", "²"),
            ("^4", "⁴"),
        ):
            equation = equation.replace(typed, printed)
        return equation
    symbols = _INPUT_NAMES | {key.column: key.symbol for key in table.keys}
    changes = "; ".join(f"{symbols.get(name, name)} = {value}" for name, value in erratum.instead.items())
    return re.sub("([,;]) ?", r"\1 ", changes)


def _check(
    comparisons: Mapping[str, Comparison],
    table: PrintedTable,
    erratum: Erratum,
    checks: Mapping[tuple[str, str], Area],
) -> str:
    quantity, _ = _subject(table, erratum)
    keys = {key: str(comparisons[table.name].keys[erratum.row, key.column]) for key in table.keys}
    if erratum.instead:
        inputs = {key.column: cell for key, cell in keys.items()} | dict(erratum.instead)
        return or_missing(substitute(expression([quantity]), inputs))
    if not erratum.equation:
        return MISSING
    numbers = {symbol: f"{value:G}" for symbol, value in table.stated.items()}
    numbers |= {key.symbol: cell for key, cell in keys.items()}
    if table.headers:
        numbers |= _printed_numbers(comparisons[table.headers.name], erratum.row.split("/")[0], {})
    corrected = {place: cell for place, cell in checks.items() if errata(table.name)[place].equation}
    numbers |= _printed_numbers(comparisons[table.name], erratum.row, corrected)
    return (
        "="
        + substitute(erratum.equation, numbers)
        + (f"*{quantity.scale:.0f}" if quantity.scale != 1 else "")
    )


def _printed_numbers(
    comparison: Comparison, row: str, corrected: Mapping[tuple[str, str], Area]
) -> dict[str, str]:
    """Return references to a row's printed cells by symbol, converted to the units of the functions."""
    numbers = {}
    for quantity in comparison.table.quantities:
        if cells := comparison.cells.get((row, quantity.column)):
            cell = corrected.get((row, quantity.column), cells.printed)
            numbers[quantity.symbol] = str(cell) if quantity.scale == 1 else f"({cell}/{quantity.scale:.0f})"
    return numbers
