"""designer.xlsx sizes a one-stage and a two-stage cooler for a load, and specifies the one that is chosen."""

from workbooks.builders.designer import contacts, curves, inputs, sheets, specification
from workbooks.builders.layout import Book
from workbooks.builders.parts import caveats, status


def build() -> Book:
    book = Book("Thermoelectric cooler designer", inputs.WORDING)
    design = book.sheet("Design", [27, 14, 14, 7, 27, 2, 20, 17, 7, 35])
    modes = book.sheet("Modes", [18, 33, 9, 10, 10, 10, 7, 12, 11, 54, 9, 14], landscape=True)
    limits = book.sheet("Limits", [28, 14, 14, 8, 50])
    specified = book.sheet("Specification", specification.WIDTHS)
    for sheet in (design, modes, limits, specified):
        sheet.grid.on_one_page = True
    working = book.sheet("Working", [36, *[11] * 10])
    working.title(
        "Working",
        "These are the numbers behind the charts and the specification. There is nothing to change here. "
        "A grey #N/A is a point that cannot be built, which the charts leave out.",
    )
    status.prepared_inputs(working, inputs.TEMPERATURES, inputs.PROBLEMS)
    working.results(inputs.FOR_LIFE)
    sheets.design(design, curves.against_current(working), curves.of_life(working))
    working.note(caveats.IN_BRIEF)
    sheets.keys(working)
    contacts.estimate_losses(working)
    sheets.modes(modes)
    sheets.limits(limits)
    specification.write(specified, working)
    return book
