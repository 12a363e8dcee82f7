"""`teu calc`: bring a workbook's stored values up to date, and change nothing else."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from teu_xl.cells import Cell, CellError
from teu_xl.files import write_whole
from teu_xl.hosts.headless.engine.calculation import Outcome, calculate
from teu_xl.hosts.headless.engine.dependencies import dependants, precedents
from teu_xl.hosts.xlsx.addresses import Area, Place, joined
from teu_xl.hosts.xlsx.book import Book, Kind
from teu_xl.hosts.xlsx.charts import refresh_charts
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.progress import Progress, silent, tracked
from teu_xl.hosts.xlsx.sheets_and_names import visible_sheets


class ErrorCell(NamedTuple):
    address: str
    code: str
    reason: str


class KeptCell(NamedTuple):
    address: str
    reason: str
    """The words that complete "not recalculated, because …"."""


@dataclass
class Report:
    formulas: int
    teu_formulas: int
    errors: list[ErrorCell]
    not_recalculated: list[KeptCell]
    notes: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.errors and not self.not_recalculated


def recalculate(source: Path, target: Path) -> Report:
    """Write `source` to `target` with fresh values in its cells and charts."""
    document = Document(source)
    report = update(document, calculate(document.book))
    write_whole(target, document.to_bytes())
    return report


def update(document: Document, outcome: Outcome, progress: Progress = silent) -> Report:
    """Put a calculation's results into the document."""
    book = document.book
    for place, value in tracked(outcome.values.items(), "Writing values", progress):
        document.store(place, value)
    for place in outcome.resized:
        document.formula_element(place).set("ref", book.formulas[place].area.a1)
    # On a hidden sheet, an array formula that is too small is a book's way to take the first rows of a list.
    visible = visible_sheets(document)
    notes = [
        f"{book.address(book.formulas[place].area)} shows only part of a result of {rows} rows and "
        f"{columns} columns. Enter it as an array formula of that size to see it all."
        for place, (rows, columns) in outcome.cut.items()
        if place[0] in visible or book.formulas[place].kind is Kind.PLAIN
    ]
    plotted, missed = refresh_charts(document)
    notes += [f"A chart still shows the old values of {reference}." for reference in missed]
    if gaps := _chart_gaps(book, outcome, plotted):
        first = book.address(book.formulas[min(gaps)].area)
        notes.append(f"A chart leaves out points that its formulas mark with NA(), as in {first}.")
    if book.precision_as_displayed:
        notes.append("The book is set to round values to their displayed digits, which was not done here.")
    return Report(
        len(book.formulas),
        len(outcome.teu_formulas),
        list(_errors(book, outcome, gaps)),
        [KeptCell(book.address(book.formulas[place].area), why) for place, why in outcome.kept.items()],
        notes,
    )


def _chart_gaps(book: Book, outcome: Outcome, plotted: list[Area]) -> set[Place]:
    """Return the formulas that feed a chart an #N/A from NA(), which is the usual way to leave a point out."""
    if not (plotted and outcome.deliberate_na):
        return set()
    fills = book.formula_areas()
    lacking = {
        corner: outcome.reads[corner]
        for corner, area in fills.items()
        if any(_is_na(outcome.values.get(place)) for place in area.places())
    }
    meant = outcome.deliberate_na & lacking.keys()
    return (meant | dependants(meant, fills, lacking).keys()) & precedents(plotted, fills, outcome.reads)


def _is_na(value: Cell) -> bool:
    return isinstance(value, CellError) and value.code == "#N/A"


def _errors(book: Book, outcome: Outcome, gaps: set[Place]) -> Iterator[ErrorCell]:
    """Yield the errors. Cells of one array formula that share a cause and fill a rectangle go together."""
    for corner, formula in book.formulas.items():
        alike: dict[CellError, list[Place]] = {}
        for place in formula.area.places():
            if isinstance(value := outcome.values.get(place), CellError) and not (
                corner in gaps and _is_na(value)
            ):
                alike.setdefault(value, []).append(place)
        for error, places in alike.items():
            for area in joined([Area.of(place) for place in places]):
                yield ErrorCell(book.address(area), error.code, error.reason)
