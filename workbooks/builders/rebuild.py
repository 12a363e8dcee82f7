"""Turns a template's builder into a finished workbook."""

from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from teu_xl.files import write_whole
from teu_xl.hosts.headless import recalculate
from teu_xl.templates import Template
from workbooks.builders.layout import Book


def rebuild(template: Template, target: Path) -> None:
    """Write the book with its values cached, so that it reads correctly in a preview."""
    module, _, function = template.builder.partition(":")
    book: Book | bytes = getattr(import_module(f"workbooks.builders.{module}"), function or "build")()
    if isinstance(book, bytes) or not template.stores_results:
        write_whole(target, book if isinstance(book, bytes) else book.finish())
        return
    with TemporaryDirectory() as scratch:
        formulas_only, calculated = Path(scratch, "formulas.xlsx"), Path(scratch, "calculated.xlsx")
        formulas_only.write_bytes(book.finish())
        report = recalculate(formulas_only, calculated)
        if not report.ok:
            raise ValueError(
                f"{template.name} does not calculate: {[*report.not_recalculated, *report.errors][:5]}"
            )
        write_whole(target, calculated.read_bytes())
