"""life-test.xlsx: plan a life test, paste its log, and get the life that it shows."""

from workbooks.builders.layout import Book
from workbooks.builders.life_test import analysis, log, plan, plot, result


def build() -> Book:
    book = Book("Life test", plan.WORDING)
    plan_sheet = book.sheet("Plan", [29, 19, 7, 44, 2, 10, 15, 15, 15], landscape=True)
    log_sheet = book.sheet("Log", [17] * log.COLUMNS)
    result_sheet = book.sheet("Result", [30, 16, 16, 16, 22])
    plan_sheet.grid.on_one_page = result_sheet.grid.on_one_page = True
    working = book.sheet("Working", [34, *[20] * 8])
    columns = book.sheet("Columns", [14] * len(log.FIELDS))
    for hidden in (working, columns):
        hidden.grid.worksheet.hide()

    plan.write(plan_sheet, working)
    log.write(log_sheet, columns)
    groups, points = analysis.write(working)
    result.write(result_sheet, groups, plot.chart(working, groups, points))
    return book
