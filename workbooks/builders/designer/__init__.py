"""designer.xlsx: a load and two temperatures in, a one-stage and a two-stage cooler out."""

from workbooks.builders.designer import curves, inputs, sheets
from workbooks.builders.layout import Book
from workbooks.builders.parts import caveats, status


def build() -> Book:
    book = Book("Thermoelectric cooler designer", inputs.WORDING)
    design = book.sheet("Design", [22, 13, 11, 7, 27, 2, 20, 17, 6, 35])
    modes = book.sheet("Modes", [18, 33, 10, 11, 11, 10, 8, 12, 13, 48, 8], landscape=True)
    limits = book.sheet("Limits", [26, 13, 11, 8, 50])
    design.grid.on_one_page = limits.grid.on_one_page = True
    working = book.sheet("Working", [29, *[11] * 10])
    working.title(
        "Working",
        "The numbers behind the charts; there is nothing to change here. A grey #N/A is a point that "
        "cannot be built, which the charts leave out.",
    )
    status.prepared_inputs(working, inputs.TEMPERATURES, inputs.PROBLEMS)
    working.results(inputs.FOR_LIFE)
    sheets.design(design, curves.against_current(working), curves.of_life(working))
    working.note(caveats.IN_BRIEF)
    sheets.keys(working)
    sheets.modes(modes)
    sheets.limits(limits)
    return book
