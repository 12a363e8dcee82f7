"""Native scatter charts.

Excel draws text, even "", as zero. A point that does not exist must be #N/A, or be left out of the series.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from workbooks.builders.layout import styles
from workbooks.builders.layout.area import Area

_FONT = {"name": "Calibri", "size": 10, "bold": False, "color": "#404040"}


@dataclass(frozen=True)
class Axis:
    title: str | Area
    """Give a cell if the title names a unit that the user picks."""
    log: bool = False
    low: float | None = None
    high: float | None = None
    number_format: str = "General"


@dataclass(frozen=True)
class Series:
    name: str | Area
    x: Area
    y: Area
    look: Literal["line", "dashed", "points", "line and points"] = "line"
    second_axis: bool = False
    colour: int | None = None
    """An index into `styles.CURVES`. By default it is the position of the series in its chart."""


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    second_y: Axis | None = None


def draw(workbook: Any, chart: Chart, width: int, height: int) -> Any:
    drawn = workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for place, series in enumerate(chart.series):
        drawn.add_series(_series(series, place))
    title_font = {**_FONT, "size": 11, "bold": True, "color": styles.INK}
    drawn.set_title({"name": chart.title, "name_font": title_font})
    gridlines = {"major_gridlines": {"visible": True, "line": {"color": styles.RULE, "width": 0.5}}}
    # Axes cross at their low ends, or a log axis would put the other's labels across the plot.
    scale = {**gridlines, "crossing": "min"}
    drawn.set_x_axis(_axis(chart.x) | scale)
    drawn.set_y_axis(_axis(chart.y) | scale)
    if chart.second_y:
        drawn.set_y2_axis(_axis(chart.second_y))
    drawn.set_legend({"position": "bottom", "font": _FONT} if len(chart.series) > 1 else {"none": True})
    drawn.set_chartarea({"border": {"color": styles.RULE}})
    drawn.set_size({"width": width, "height": height})
    drawn.show_na_as_empty_cell()
    return drawn


def _axis(axis: Axis) -> dict[str, object]:
    return {
        "name": _words(axis.title),
        "name_font": _FONT,
        "num_font": {**_FONT, "size": 9},
        "num_format": axis.number_format,
        "log_base": 10 if axis.log else None,
        "min": axis.low,
        "max": axis.high,
        "line": {"color": "#8C8C8C"},
    }


def _series(series: Series, place: int) -> dict[str, object]:
    colour = styles.CURVES[(place if series.colour is None else series.colour) % len(styles.CURVES)]
    line = {"color": colour, "width": 1.75, "dash_type": "dash" if series.look == "dashed" else "solid"}
    size = 8 if series.look == "points" else 5
    marker = {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    return {
        "name": _words(series.name),
        "categories": f"={series.x}",
        "values": f"={series.y}",
        "line": {"none": True} if series.look == "points" else line,
        "marker": marker if "points" in series.look else {"type": "none"},
        "y2_axis": series.second_axis,
    }


def _words(words: str | Area) -> str:
    return words if isinstance(words, str) else f"={words}"
