"""A chart stores a copy of the cells that it plots, which previews draw. This keeps that copy current."""

from collections.abc import Iterator

from formualizer import ParserError, TokenizerError, tokenize
from lxml import etree

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.xlsx.addresses import LAST_ROW, Area
from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.escapes import escape
from teu_xl.hosts.xlsx.package import Element, add, sibling_tag
from teu_xl.hosts.xlsx.references import resolve_area
from teu_xl.hosts.xlsx.values import Failure, Unsupported, check_size, exact_text, to_text

_CHART = "application/vnd.openxmlformats-officedocument.drawingml.chart+xml"


def chart_parts(document: Document) -> list[str]:
    types = document.package.xml("[Content_Types].xml")
    parts = [entry.get("PartName", "").lstrip("/") for entry in types if entry.get("ContentType") == _CHART]
    return [part for part in parts if part in document.package]


def refresh_charts(document: Document) -> tuple[list[Area], list[str]]:
    """Update every chart. Return the cells plotted, and the references that could not be followed."""
    book, plotted, missed = document.book, [], []
    for part in chart_parts(document):
        for source in list(document.package.edit(part).iter("{*}numRef", "{*}strRef")):
            reference = source.findtext("{*}f", "")
            if reference.startswith('"'):
                continue  # LibreOffice saves a typed-in name as if it were a reference.
            try:
                areas = list(_areas(book, reference))
                _refresh(source, [book.values.get(place) for area in areas for place in area.places()])
                plotted += areas
            except (Failure, Unsupported, ParserError, TokenizerError):
                missed.append(reference)
    return plotted, list(dict.fromkeys(missed))


def _areas(book: Book, reference: str) -> Iterator[Area]:
    """A series may be several ranges, in brackets with commas between."""
    for token in tokenize("=" + reference.removeprefix("=")).tokens():
        if str(token.token_type) == "Operand":
            area = resolve_area(book, token.value, (0, 1, 1))
            area = book.used(area) if area.height == LAST_ROW else area
            check_size(area.size)
            yield area


def _refresh(source: Element, cells: list[Cell]) -> None:
    # A writer that had no values to go by may have guessed the kind wrongly.
    words = any(isinstance(cell, str) and cell for cell in cells)
    match etree.QName(next(source.iterancestors())).localname:
        case "tx":
            numbers = False
        case "cat":
            numbers = not words
        case "xVal":
            numbers = not words or any(isinstance(cell, float) for cell in cells)
        case "val" | "yVal" | "bubbleSize":
            numbers = True
        case _:
            numbers = str(source.tag).endswith("numRef")
    number_format = source.findtext("{*}numCache/{*}formatCode", "General")
    etree.strip_elements(source, "{*}numCache", "{*}strCache")
    source.tag = sibling_tag(source, "numRef" if numbers else "strRef")
    cache = add(source, "numCache" if numbers else "strCache")
    source.insert(1, cache)
    if numbers:
        add(cache, "formatCode").text = number_format
    add(cache, "ptCount", val=str(len(cells)))
    for index, cell in enumerate(cells):
        if numbers and isinstance(cell, float):
            add(add(cache, "pt", idx=str(index)), "v").text = exact_text(cell)
        elif not numbers and cell is not None:
            text = cell.code if isinstance(cell, CellError) else to_text(cell)
            add(add(cache, "pt", idx=str(index)), "v").text = escape(text)
