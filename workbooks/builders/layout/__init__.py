"""The parts that every template is made of, over XlsxWriter.

    book = Book("Heat pump")
    sheet = book.sheet("Pump", widths=[24, 12, 8, 30])
    sheet.title("Heat pump", "How often does it fail?")
    sheet.inputs([Input("load", "Heat load", 2.2, "W", low=0.01, high=100)])
    sheet.status('=TEU_WHY("TEU_PUMP","lambda",load,300,30,27)')
    table = sheet.table([
        Column("Couples", [27, 40, 60], key="n"),
        Column("λ, 1/h", Array('=TEU_PUMP("lambda",load,300,30,[n])'), RATE, key="rate"),
    ])
    curve = Series("λ", table["n"], table["rate"])
    sheet.charts([Chart("Failure rate", Axis("Couples"), Axis("λ, 1/h", log=True), [curve])])

Each part goes below whatever its columns already hold, so nothing can cover anything else.
`sheet.pane(first, last)` is the same sheet narrowed to some columns, for parts side by side.
Text that starts with `=` is a formula.
"""

from workbooks.builders.layout import styles
from workbooks.builders.layout.area import Area
from workbooks.builders.layout.book import Book
from workbooks.builders.layout.charts import Axis, Chart, Series
from workbooks.builders.layout.fields import Input, Result
from workbooks.builders.layout.sheet import Sheet
from workbooks.builders.layout.styles import FIGURE, LABEL, RATE, YEARS
from workbooks.builders.layout.tables import Array, Column, Table

__all__ = [
    "FIGURE",
    "LABEL",
    "RATE",
    "YEARS",
    "Area",
    "Array",
    "Axis",
    "Book",
    "Chart",
    "Column",
    "Input",
    "Result",
    "Series",
    "Sheet",
    "Table",
    "styles",
]
