"""no-install.xlsx: the model in plain formulas, for someone who has no add-in.

The formulas restate teu_xl.model in functions that Excel 2007 has. The tests check that the two agree.
"""

from workbooks.builders.layout import Book
from workbooks.builders.no_install import approximations, calculators, life_formulas, materials, working


def build() -> Book:
    book = Book("Thermoelectric cooler calculator", watched=False)
    calculators.cooler(book.sheet("Cooler", calculators.WIDTHS))
    calculators.heat_pump(book.sheet("Heat pump", calculators.WIDTHS))
    working.fill(book.sheet("Working", [34, 12, 12, 12, 12, 8, 12, 44]))
    life_formulas.fill(book.sheet("Life", [34, 12, 12, 12, 6, 52]))
    widths = [5, 12, *[9, 6, 7, 10, 9, 10, 7, 7] * 2, 8, 12, 11]
    approximations.fill(book.sheet("Approximations", widths, landscape=True))
    materials.fill(book.sheet("Materials", [12, 14, 12, 12, 12, 44]))
    return book
