"""What every paper's workbook has: an overview with the inputs, then tables, figures and errata."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from workbooks.builders.layout import RATE, Area, Book, Column, Result, Sheet, styles
from workbooks.builders.layout.formulas import MISSING
from workbooks.builders.papers import comparison, errata_sheet
from workbooks.builders.papers.comparison import Comparison
from workbooks.builders.papers.errata import KINDS, TOLERANCE
from workbooks.builders.papers.figures import ChartData, Curves, Figure
from workbooks.builders.papers.inputs import Inputs
from workbooks.builders.papers.printed import PrintedTable
from workbooks.builders.papers.single_stage import RATE_TITLE
from workbooks.builders.parts import caveats

# Sheets up to this many characters wide stay legible on a portrait page.
_PORTRAIT_WIDTH = 185
_DIFFERENCES = (
    "A difference is how far the computed number lies outside the rounding of the printed one, relative to it. "
    "P is compared by 1 − P. Over 5%, the printed number is shaded as below, and the Errata sheet says why. "
    "A dash means that the design cannot be built, or that the add-in is not installed."
)
_SYMBOLS = (
    "T0 and T: the cold-side and hot-side temperatures. l/s: a leg's length over its cross-section. n: couples. "
    "e, σ, κ, z: a leg's Seebeck coefficient, conductivities and figure of merit. R: its resistance. "
    "Imax: the current of maximum cooling, and B = I/Imax. γ = Imax²·R: a couple's maximum cooling capacity, "
    "and C the fraction of it in use. Θ = ΔT/ΔTmax. W: input power. E, or μ at ΔT = 0: the coefficient of "
    "performance. λ: failure rate. K_T: its temperature factor. P: the survival probability over the service life. "
    "Stage 1 is the cold one."
)


class PaperBook:
    """A paper's workbook under construction. Add its sheets in order, then call `finish`."""

    def __init__(self, title: str, source: str, inputs: Inputs) -> None:
        self._book = Book(title)
        self._inputs = inputs
        self._overview = self._book.sheet("Overview", [46, 11, 10, 11, 13, 14, 2, 72])
        self._overview.title(
            title,
            f"{source} This book computes the paper again with the teu_xl add-in. "
            "Change the yellow cells, and the tables and figures follow.",
        )
        self._contents: dict[str, str] = {}
        self._comparisons: dict[str, Comparison] = {}
        self._figures: list[tuple[Sheet, Sequence[Figure]]] = []

    def sheet(
        self, name: str, title: str, purpose: str, widths: Sequence[float], formulas: Iterable[str]
    ) -> Sheet:
        """Add a sheet whose status line shows the inputs that its `formulas` use."""
        sheet = self._book.sheet(name, widths, landscape=sum(widths) > _PORTRAIT_WIDTH)
        sheet.title(f"{name}. {title}", purpose)
        sheet.status(self._inputs.used_by(formulas).status(with_values=True), name=None)
        self._contents[name] = title
        return sheet

    def tables(self, name: str, title: str, tables: Sequence[PrintedTable], remark: str = "") -> None:
        formulas = [quantity.formula for table in tables for quantity in table.quantities]
        sheet = self.sheet(
            name, title, f"{remark} {_DIFFERENCES}".strip(), comparison.widths(tables), formulas
        )
        line = sheet.take()
        for place, kind in enumerate(KINDS.values()):
            sheet.grid.write(line.columns(2 * place, 2), kind.label, {**kind.mark, "align": "center"})
        for table in tables:
            self._comparisons[table.name] = comparison.write(sheet, table, self._unchanged(table))

    def figures(self, name: str, title: str, figures: Sequence[Figure], remark: str = "") -> None:
        formulas = [curves.formula for figure in figures for curves in figure.families]
        purpose = (
            f"Drawn from the paper's captions and text, over the live cells of the Chart data sheet. {remark}"
        )
        self._figures.append((self.sheet(name, title, purpose.strip(), [80, 80], formulas), figures))

    def finish(
        self, findings: Sequence[Result], status: str, headline: Figure, other_errors: Sequence[str] = ()
    ) -> Book:
        """Add the errata, chart data and overview. `status` is a formula that explains the findings' design."""
        kinds = {}
        if self._comparisons:
            kinds = errata_sheet.write(
                self._book, self._comparisons, other_errors, self._inputs.status(with_values=True)
            )
            self._contents["Errata"] = "Each printed cell that disagrees, and why"
        data = ChartData(self._book)
        self._contents["Chart data"] = "The numbers behind the figures"
        for sheet, figures in self._figures:
            sheet.charts([data.chart(figure) for figure in figures], rows=18)

        left, right = self._overview.pane(0, 5), self._overview.pane(7, 7)
        left.heading("Inputs")
        self._inputs.write(left)
        left.status(self._inputs.status(with_values=False), "Inputs_status")
        left.heading("The paper's findings, recalculated")
        values = left.results(findings)
        left.name("Summary", values[0].columns(-1).through(values[-1].columns(1)))
        left.status(status)
        if kinds:
            self._counts(left, kinds)
        right.heading("Sheets")
        self._links(right)
        right.take()
        right.charts([data.chart(_per_hour(headline))], across=1)
        self._overview.heading("Symbols")
        self._overview.note(_SYMBOLS)
        caveats.what_the_model_does_not_know(self._overview, shows_life=False)
        return self._book

    def _unchanged(self, table: PrintedTable) -> str:
        return self._inputs.used_by(quantity.formula for quantity in table.quantities).unchanged

    def _counts(self, sheet: Sheet, kinds: Mapping[str, Area]) -> None:
        """Count each table's agreeing cells and errata. `kinds` holds its cells of the Errata sheet's Kind column."""
        compared = list(self._comparisons.values())

        def agreeing(each: Comparison) -> str:
            counts = (
                f'COUNTIFS({area},"<="&{TOLERANCE},{area},">="&-{TOLERANCE})' for area in each.differences
            )
            return f'=IF({self._unchanged(each.table)},{"+".join(counts)},"{MISSING}")'

        def of_kind(each: Comparison, label: str) -> str | int:
            return f'=SUMPRODUCT(--({kinds[each.table.name]}="{label}"))' if each.table.name in kinds else 0

        sheet.heading("Printed cells against computed ones")
        table = sheet.table(
            [
                Column("Table", [each.table.title for each in compared], style=styles.TEXT),
                Column("Cells", [len(each.cells) for each in compared]),
                Column("Within 5%", [agreeing(each) for each in compared]),
                *(
                    Column(kind.label, [of_kind(each, kind.label) for each in compared])
                    for kind in KINDS.values()
                ),
            ]
        )
        sheet.name("Counts", table.body)
        sheet.note(" ".join(f"{kind.label}: {kind.meaning}." for kind in KINDS.values()))

    def _links(self, sheet: Sheet) -> None:
        for name, title in self._contents.items():
            cell = sheet.take()
            sheet.grid.worksheet.write_url(cell.relative, f"internal:'{name}'!A1")
            sheet.grid.write(cell, f"{name}. {title}", {**styles.TEXT, "font_color": styles.CURVES[0]})


def _per_hour(figure: Figure) -> Figure:
    """Return the figure with λ in 1/h, like the findings beside it, instead of the paper's 10⁻⁸/h."""

    def rescaled(curves: Curves) -> Curves:
        if curves.axis.title != RATE_TITLE:
            return curves
        axis = replace(curves.axis, title="Failure rate λ, 1/h", number_format="0E+00")
        return replace(curves, axis=axis, formula=curves.formula.removesuffix("*1E8"), number_format=RATE)

    return replace(
        figure, solid=[*map(rescaled, figure.solid)], dashed=figure.dashed and rescaled(figure.dashed)
    )
