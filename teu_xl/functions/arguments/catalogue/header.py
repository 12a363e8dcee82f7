"""Finding a catalogue's header, which may take several rows, and the column of each quantity."""

from typing import NamedTuple

from teu_xl.cells import Cell
from teu_xl.functions.arguments import tables, units
from teu_xl.functions.arguments.catalogue import hot_sides
from teu_xl.functions.arguments.catalogue.cells import COLUMNS
from teu_xl.functions.arguments.catalogue.titles import BY_LETTER, RATINGS, SIDE_LETTERS, Title, read_titles
from teu_xl.functions.arguments.datasheet import SIDES
from teu_xl.functions.arguments.kinds import is_empty
from teu_xl.functions.arguments.tables import Heading
from teu_xl.model.modules.module import T_RATED

_MEASURES = {name: field.measure for name, field in COLUMNS.items() if field.measure.unit} | {
    "size": units.LENGTH,
    "temperature": units.TEMPERATURE,
}
_MAX_EXTRA_ROWS = 3  # above and below the header's main row

Columns = dict[str, list[tuple[int, Title]]]


class Header(NamedTuple):
    """A catalogue's header.

    `rows` are its indices among the filled rows, and `main` is the one with the most titles. `hot_sides` are
    those that the ratings' titles state, and `twice` names the quantities that have two columns.
    """

    rows: list[int]
    main: int
    headings: dict[str, Heading]
    hot_sides: list[str]
    twice: list[str]
    size_order: str

    @property
    def missing(self) -> list[str]:
        return [name for name in ("part", *RATINGS) if name not in self.headings]

    @property
    def fault_count(self) -> int:
        """The number of required columns that are missing or doubled."""
        return len(self.missing) + len(set(self.twice).intersection(RATINGS))

    def is_header_row(self, row: list[Cell]) -> bool:
        """Return whether the row holds titles, units or hot sides where a part has its ratings."""
        return _continues_header(row, [self.headings[name].position for name in RATINGS])


def find_header(rows: list[list[Cell]], sideways: bool) -> Header:
    """Find the header. In a table that is turned sideways, units and conditions may also follow the parts."""
    needed, counts = {"part", *RATINGS}, []
    for row in rows[: tables.DEEPEST_HEADER]:
        counts.append(len(needed & {title.name for title in read_titles(row)}))
        if counts[-1] == len(needed):
            break
    main = counts.index(max(counts))
    titles = {main: read_titles(rows[main])}
    rated = [place for place, title in enumerate(titles[main]) if title.name in RATINGS]
    for place in range(main + 1, len(rows) if sideways else min(main + 1 + _MAX_EXTRA_ROWS, len(rows))):
        if _continues_header(rows[place], rated) or _continues_other_columns(rows[place], rated):
            titles[place] = read_titles(rows[place])
        elif not sideways:
            break
    header = _header(titles, main)
    for place in reversed(range(max(main - _MAX_EXTRA_ROWS, 0), main)):
        above = read_titles(rows[place])
        if header.fault_count and not tables.is_note(rows[place]):
            titles = {place: above} | titles
            header = min(header, _header(titles, main), key=lambda each: each.fault_count)
        elif place == main - 1 and "width" in header.headings:
            # A row above a complete header is a caption, except that it may give the unit of the sizes.
            sizes = [Title("size", title.unit) if title.name == "size" else Title() for title in above]
            header = _header({place: sizes} | titles, main)
    return header


def _continues_header(row: list[Cell], rated: list[int]) -> bool:
    """Return whether the row continues the header in the ratings' columns, which are at `rated`."""
    cells = [row[place] for place in rated if not is_empty(row[place])]
    titles = read_titles(cells)
    if any(isinstance(cell, float) for cell in cells) or any(
        tables.number_in(title.unit) for title in titles
    ):
        return False
    if len(cells) == 1:  # A lone cell could also be a note, or a ΔTmax in degrees.
        return _is_unit(tables.unit_in(cells[0]))
    return 2 * sum(map(_is_known, titles)) >= len(cells) > 0


def _continues_other_columns(row: list[Cell], rated: list[int]) -> bool:
    """Return whether the row continues the header in other columns only."""
    return all(is_empty(row[place]) for place in rated) and sum(map(_is_known, read_titles(row))) > 1


def _is_known(title: Title) -> bool:
    return bool(title.name or (title.hot_sides and not title.unit) or _is_unit(title.unit))


def _is_unit(words: str) -> bool:
    return any(measure.knows(words) for measure in _MEASURES.values())


def _header(titles: dict[int, list[Title]], main: int) -> Header:
    columns: Columns = {}
    for position, title in enumerate(_joined(list(titles.values()))):
        if _is_relevant(title):
            columns.setdefault(title.name, []).append((position, title))
    if items := columns.pop("item", None):
        columns.setdefault("part", items)
    columns |= _at_one_hot_side(columns)
    for name, found in columns.items():
        best = min(_precedence(title) for _, title in found)
        columns[name] = [each for each in found if _precedence(each[1]) == best]
    twice = [name for name, found in columns.items() if len(found) > 1 and name != "part"]
    # Without the other side, W could be a power and L the length of the leads.
    lone = [side for side, other in (SIDES[:2], SIDES[1::-1]) if other not in columns]
    headings = {
        name: Heading(position, title.unit)
        for name, ((position, title), *_) in columns.items()
        if not (name in lone and title.rank == BY_LETTER)
    }
    stated = [side for name in RATINGS for _, title in columns.get(name, ()) for side in title.hot_sides]
    order = next((title.size_order for _, title in columns.get("size", ())), "")
    return Header(sorted(titles), main, headings, stated, twice, order or SIDE_LETTERS)


def _precedence(title: Title) -> tuple[bool, int]:
    """Order the titles for one quantity, so that "Part number" is preferred to "Part status"."""
    return title.name in ("part", "item") and bool(title.unit), title.rank


def _is_relevant(title: Title) -> bool:
    """Return whether the words after a known title are its unit, unlike in "Length of leads" or "Hot side, mm"."""
    if not title.unit or title.name in ("part", "item", "couples", *RATINGS):
        return bool(title.name)
    if title.name == "t_rated":
        return not units.LENGTH.knows(title.unit.replace("(", " ").split()[-1])
    return title.name in _MEASURES and _MEASURES[title.name].knows(title.unit)


def _joined(rows: list[list[Title]]) -> list[Title]:
    """Join each column's cells into one title. A merged cell is blank except in its first column."""
    joined, spans = [], [Title()] * (len(rows) - 1)
    for stack in zip(*rows, strict=True):
        spans = [span if cell == Title() else cell for span, cell in zip(spans, stack, strict=False)]
        own, over = _stacked(stack), _stacked(tuple(spans) or (Title(),))
        if not own.name and own.hot_sides and over.name in RATINGS:
            own = over._replace(unit=own.unit or over.unit, hot_sides=own.hot_sides)
        elif own.name in SIDES and over.name == "size":
            own = own._replace(unit=own.unit or over.unit)
        elif own.name and not stack[0].name:
            own = own._replace(hot_sides=own.hot_sides or over.hot_sides)
        joined.append(own)
    return joined


def _stacked(cells: tuple[Title, ...]) -> Title:
    """Return the title that names the column, with the hot sides of all its cells and the lowest unit under it."""
    named = [place for place, cell in enumerate(cells) if cell.name]
    rated = [place for place in named if cells[place].name in RATINGS]
    top = rated[0] if rated else named[-1] if named else 0
    # Under a rating "W" is a unit, though elsewhere it is a width.
    below = ["W" if rated and cell.name == "width" else cell.unit for cell in cells[top + 1 :]]
    unit = next(filter(_is_unit, reversed(below)), "")
    if cells[top].name in (*RATINGS, "t_rated") and not unit and not cells[top].unit:
        unit = next(filter(None, below), "")  # An unknown unit then refuses each row.
    stated = tuple(side for cell in cells for side in cell.hot_sides)
    order = max(cell.size_order for cell in cells)
    return cells[top]._replace(unit=unit or cells[top].unit, hot_sides=stated, size_order=order)


def _at_one_hot_side(columns: Columns) -> Columns:
    """If ratings are given for several hot sides, choose the complete set that is nearest to 300 K."""
    sides = {
        name: [hot_sides.agreed(title.hot_sides) for _, title in columns[name]]
        for name in (*RATINGS, "r_ac")
        if name in columns
    }
    stated = {side for each in sides.values() for side in each if isinstance(side, float)}
    rated = [sides[name] for name in RATINGS if name in sides]
    whole = [side for side in sorted(stated) if all(side in each or each == [None] for each in rated)]
    chosen = min(whole, key=lambda side: abs(side - T_RATED), default=None)
    return {
        name: [column for column, side in zip(columns[name], each, strict=True) if side == chosen]
        for name, each in sides.items()
        if chosen and chosen in each and None not in each
    }
