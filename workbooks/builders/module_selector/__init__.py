"""module-selector.xlsx: from a cooling job to a part, a supply and a life.

Values flow one way: the inputs (select, job, load), the cases, the search, the ranking, then the chosen part
(module, supply, life) and the report. Sheets find each other's cells by defined names.
"""

from workbooks.builders.layout import Book, Sheet
from workbooks.builders.module_selector import (
    cases,
    checks,
    curves,
    job,
    life,
    lists,
    load,
    module,
    own_modules,
    profile,
    ranking,
    reasons,
    report,
    search,
    select,
    supply,
    words,
)

_PURPOSE = "Which module should you buy, on what supply, and how long will it last?"


def build(purpose: str = _PURPOSE) -> Book:
    book = Book("Thermoelectric module selector", reasons.WORDING)
    first = book.sheet("Select", [23, 11, 5, 26, 1.5, 4, 3, 23, 11, 14, 7, 8.5, 8.5, 8, 6], landscape=True)
    job_sheet = book.sheet("Job", [28, 14, 7, 35, 1.5, 23, 11, 8, 36], landscape=True)
    load_sheet = book.sheet("Load", [17, 17, 10, 38, 1.5, 15, *[12] * 5], landscape=True)
    module_sheet = book.sheet("Module", [20, 30, *[10] * 10])
    supply_sheet = book.sheet("Supply", [21, 14, *[15] * 5])
    life_sheet = book.sheet("Life", [24, 16, *[15] * 3, *[11] * 3])
    report_sheet = book.sheet("Report", [19, 9, *[10] * 10])
    own = own_modules.write(book.sheet("My modules", [*lists.WIDTHS, 70], landscape=True))
    catalogue = lists.catalogue(book.sheet("Catalogue", [*lists.WIDTHS, 20, 20], landscape=True))
    plotted = book.sheet("Curves", [32, *[12] * 16], landscape=True)
    plotted.title(
        "Curves", "The charts' numbers. A grey #N/A is a point out of reach, which a chart leaves out."
    )
    plotted.note(words.TRUST)
    working = _hidden(book, "Working", "What the functions are given, and what they return.")
    searches = _hidden(book, "Searches", "The parts that manage the hardest cases.")
    shortlist = _hidden(book, "Shortlist", "The best of them, run through the whole job.")

    checks.write(working)
    table, trips = cases.write(working, {leak.key: (leak.given, leak.heat) for leak in load.LEAKS})
    profile.makers_data(working)
    own_modules.judge(searches, own)
    found = search.write(searches, table, catalogue.height)
    parts = select.write(first, purpose, ranking.write(shortlist, table, *found))
    points = module.work_out(working, table)
    job.write(job_sheet)
    load.write(load_sheet, plotted, table)
    module.write(module_sheet, parts, points, table)
    curves.write(module_sheet, plotted, points)
    supply.write(supply_sheet, working, plotted, table, trips, points)
    life.write(life_sheet, working, plotted, table)
    report.write(report_sheet, points)
    lists.searched(searches, own, catalogue)
    return book


def _hidden(book: Book, name: str, purpose: str) -> Sheet:
    sheet = book.sheet(name, [34, *[14] * 39], landscape=True)
    sheet.title(name, f"{purpose} The functions work in kelvin. There is nothing to change here.")
    sheet.grid.worksheet.hide()
    return sheet
