"""The books that carry the functions inside them: an almost empty one, and copies of two templates."""

from pathlib import Path
from tempfile import TemporaryDirectory

from teu_xl.hosts.portable.book.portable_copy import share
from teu_xl.hosts.xlsx.document import Document
from workbooks.builders import designer, module_selector
from workbooks.builders.layout import Book, Input, Result

# In kelvin, since text such as "26,125 °C" is ambiguous where the decimal mark is a comma.
_COOLER = "load,t_cold+273.15,t_hot+273.15,10"


def build() -> bytes:
    book = Book("Portable teu_xl book", watched=False)
    sheet = book.sheet("Sheet1", [26, 12, 8, 46])
    sheet.title(
        "Peltier coolers in formulas",
        "Type =TEU. in any cell to use them. They need Excel 365 or 2024, and nothing installed. "
        "The sheet About TEU describes each function, and checks them on your computer: read it first.",
    )
    sheet.heading(
        "An example to change or delete: the most reliable single stage, with legs of l/S = 10 1/cm"
    )
    sheet.inputs(
        [
            Input("load", "Heat load", 2, "W", 0.01, 1000),
            Input("t_cold", "Cold side", -13, "°C", -100, 100),
            Input("t_hot", "Hot side", 27, "°C", -100, 100),
        ]
    )
    sheet.results(
        [
            Result(None, "Couples", f"=TEU_COUPLES({_COOLER})", "", "0.0"),
            Result(None, "Current", f"=TEU_CURRENT({_COOLER})", "A", "0.00"),
            Result(None, "Power", f"=TEU_POWER({_COOLER})", "W", "0.00"),
        ]
    )
    sheet.status(f'=TEU_WHY("TEU.POWER",{_COOLER})', name=None)
    return _shared(book)


def build_designer() -> bytes:
    return _shared(designer.build())


def build_selector() -> bytes:
    return _shared(module_selector.build())


def _shared(book: Book) -> bytes:
    with TemporaryDirectory() as scratch:
        (path := Path(scratch, "book.xlsx")).write_bytes(book.finish())
        document = Document(path)
    report = share(document).report
    if not report.ok:
        raise ValueError(f"The book does not calculate: {[*report.not_recalculated, *report.errors][:5]}")
    return document.to_bytes()
