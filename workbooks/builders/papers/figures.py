"""The papers' figures. Each family of curves is computed by one call on a range."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from workbooks.builders.layout import Area, Array, Axis, Book, Chart, Column, Series, styles
from workbooks.builders.layout.formulas import or_gap
from workbooks.builders.papers.printed import substitute

_PANE = 6


@dataclass(frozen=True)
class Sweep:
    """The points along a curve and the members of its family. Formulas call them `[point]` and `[member]`."""

    label: str
    points: Sequence[float]
    family: str
    members: Mapping[float | str, str]
    """Each member's value and its name in the legend. Either may be a formula."""


@dataclass(frozen=True)
class Curves:
    name: str
    axis: Axis
    sweep: Sweep
    formula: str
    number_format: str = "[<0.01]0.00E+00;[<10]0.0000;0.0"
    along: "Curves | None" = None
    """For curves that start or end at different places, each one's x values. Formulas call them `[along]`."""
    mode: str = ""
    """The operating mode, which is named in the heading over the numbers."""


@dataclass(frozen=True)
class Figure:
    title: str
    x: Axis
    solid: Sequence[Curves]
    dashed: Curves | None = None
    """This family goes on a second axis if its axis differs from that of the first solid family."""
    only: float | None = None
    """If this is given, only that member of each family is drawn."""
    y: Axis | None = None
    """If this is given, all the families share it as their axis."""

    @property
    def families(self) -> list[Curves]:
        return [*self.solid, *filter(None, [self.dashed])]


def legend(pattern: str, *members: float) -> dict[float | str, str]:
    return {member: pattern.format(f"{member:g}") for member in members}


def evenly(first: float, last: float, step: float) -> list[float]:
    return [round(first + step * index, 6) for index in range(round((last - first) / step) + 1)]


class ChartData:
    """The sheet behind the figures. Curves are written once, however many figures draw them."""

    def __init__(self, book: Book) -> None:
        self._sheet = book.sheet("Chart data", [*[12] * _PANE, 3, *[12] * _PANE])
        self._sheet.title(
            "Chart data",
            "The numbers behind the figures; there is nothing to change here. "
            "A grey #N/A is a point that cannot be built, which the figures leave out.",
        )
        self._written: dict[str, Area] = {}

    def chart(self, figure: Figure) -> Chart:
        families = figure.families
        y = figure.y or families[0].axis
        series = []
        for number, curves in enumerate(families):
            values = self._values(curves)
            members = list(curves.sweep.members.items())
            drawn = [place for place, (member, _) in enumerate(members) if figure.only in (None, member)]
            for place in drawn:
                names = [curves.name] * (len(families) > 1 or len(drawn) == 1) + [members[place][1]] * (
                    len(drawn) > 1
                )
                x = self._values(curves.along).columns(place) if curves.along else values.columns(-1)
                dashed = curves is figure.dashed
                series.append(
                    Series(
                        self._legend(names, values.columns(place)),
                        x,
                        values.columns(place),
                        "dashed" if dashed else "line",
                        second_axis=dashed and curves.axis != y,
                        colour=place if len(drawn) > 1 else number,
                    )
                )
        second_y = families[-1].axis if series[-1].second_axis else None
        return Chart(figure.title, figure.x, y, series, second_y)

    def _legend(self, names: Sequence[str], values: Area) -> str | Area:
        """Return a curve's name. One that is a formula needs a cell, and goes under the curve's values."""
        if not any(name.startswith("=") for name in names):
            return ", ".join(names)
        formula = "=" + '&", "&'.join(name[1:] if name.startswith("=") else f'"{name}"' for name in names)
        cell = values.cell(values.height)
        self._sheet.grid.write(cell, formula, {**styles.NOTE, "font_size": 8, "align": "right"})
        return cell

    def _values(self, curves: Curves) -> Area:
        """Return the curves' values: a column for each member, with the sweep's points to their left."""
        along = {"along": str(self._values(curves.along))} if curves.along else {}
        formula = substitute(curves.formula, along)
        key = repr((formula, curves.sweep))
        if key not in self._written:
            self._written[key] = self._write(curves, formula)
        return self._written[key]

    def _write(self, curves: Curves, formula: str) -> Area:
        sweep = curves.sweep
        on_right = len(self._written) % 2
        if not on_right:
            # Start a new row across both panes, so that a pair of tables starts level and a page can break above it.
            self._sheet.take(0)
        pane = self._sheet.pane(on_right * (_PANE + 1), on_right * (_PANE + 1) + _PANE - 1)
        pane.heading(
            ", ".join(filter(None, (str(curves.axis.title), curves.mode and f"in mode {curves.mode}")))
        )
        last = len(sweep.members) - 1
        cells = Array(
            or_gap(formula.replace("[member]", f"[^member0]:[^member{last}]" if last else "[^member0]"))
        )
        table = pane.table(
            [
                Column(sweep.label, list(sweep.points), key="point", style={**styles.NUMBER, "bold": True}),
                *(
                    Column(
                        member,
                        None if place else cells,
                        curves.number_format,
                        f"member{place}",
                        group=sweep.family,
                    )
                    for place, member in enumerate(sweep.members)
                ),
            ]
        )
        values = table.body.columns(1, last + 1)
        pane.fade_gaps(values)
        return values
