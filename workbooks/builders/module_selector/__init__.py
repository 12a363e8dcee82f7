"""module-selector.xlsx: from a cooling job to a part, a supply and a life.

The book is a view of TEU_JOB and TEU_JOB_PARTS. The hidden sheet Working turns the inputs into a table of cases
and a table of settings, and makes every call. The visible sheets find its results by their defined names.
"""

from workbooks.builders.layout import Book
from workbooks.builders.module_selector import (
    alternatives,
    cases,
    catalogue,
    charts,
    checks,
    chosen,
    condensation,
    details,
    own_modules,
    pull_down,
    report,
    results,
    search,
    select,
    settings,
    statuses,
    summary,
)
from workbooks.builders.module_selector.words import LABELS

_PURPOSE = "Which module should you buy, on what supply, and how long will it last?"


def build(purpose: str = _PURPOSE) -> Book:
    book = Book("Thermoelectric module selector", LABELS)
    select_sheet = book.sheet("Select", select.WIDTHS, landscape=True)
    details_sheet = book.sheet("Details", details.WIDTHS)
    results_sheet = book.sheet("Results", results.WIDTHS)
    report_sheet = book.sheet("Report", report.WIDTHS)
    typed_modules = own_modules.write(book.sheet("My modules", own_modules.WIDTHS, landscape=True))
    catalogue.write(book.sheet("Catalogue", catalogue.WIDTHS, landscape=True))
    working = book.sheet("Working", [40, *[14] * 23], landscape=True)
    working.title(
        "Working", "What the functions are given and what they return, in kelvin. Change nothing here."
    )
    working.grid.worksheet.hide()

    checks.write(working)
    heat, transitions = cases.write(working)
    settings.write(working)
    own_modules.prepare(working, typed_modules)
    listed = search.write(working)
    points = chosen.write(working, listed)
    search.write_ranking(working, listed)
    compared = alternatives.write(working)
    timed = pull_down.write(working, heat, transitions)
    condensation.write(working, heat, points)
    summary.write(working, points, compared)
    statuses.write(working, points, compared, timed)

    select.write(select_sheet, purpose, listed)
    details.write(details_sheet, heat)
    results.write(results_sheet, points, compared, charts.write(working, points, compared, timed))
    report.write(report_sheet, points)
    return book
