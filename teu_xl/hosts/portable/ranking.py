"""Ranks parts for TEU.PARTS, TEU.SELECT and TEU.JOB_PARTS. Each part's row is traced, and the sheet sorts them."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, cast

from teu_xl.functions import selection
from teu_xl.functions.arguments.cooler import DEFAULT_LAMBDA0
from teu_xl.functions.arguments.part_table import LIMITED
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS
from teu_xl.functions.core.part_table import (
    AT_WORK,
    DATASHEET_KEYS,
    KEYS,
    WORDS,
    Job,
    PartTable,
    heading,
    sort_value,
)
from teu_xl.functions.messages.modules import covered
from teu_xl.hosts.portable import terms
from teu_xl.hosts.portable.any_module import module_of
from teu_xl.hosts.portable.catalogue_reader import AnyCatalogue
from teu_xl.hosts.portable.part_rows import by_stages, field, number_or_nan, words
from teu_xl.hosts.portable.recording import Recorder
from teu_xl.hosts.portable.terms import HUGE, Term, array, call, choose, every, first, function, named, when
from teu_xl.model import Module, hold
from teu_xl.model.modules.catalogue import GRADES
from teu_xl.model.modules.ranking import LIKE_LIVES, comparable, keeps_limit, turned_to_fit
from teu_xl.model.reliability.lifetime import too_hot

_UNABLE, _PAST_A_LIMIT, _FITS = 0, 1, 2  # A part is in one of these states.
ORDERING = ("state", "place", "graded_place", "minus_life", "power", "area", "sort_value")
_NONE_ABLE = "No part can do it within its ratings. Raise t_cold, lower q0 or r_sink, or change count."
_NONE_FITS = "No part does it within the limits. Raise one, lower q0 or r_sink, or change count."


def rows_of_parts(catalogue: AnyCatalogue, width: Any, cells: Callable[[Term], Term]) -> Term:
    """Return a row for each place in the catalogue. `cells` gives a part's row, or an error if it is unable."""
    unable = call("SEQUENCE", 1, width, _UNABLE, 0)

    def row(place: Term) -> Term:
        found = when(catalogue.is_listed(place), cells(place), terms.NAN)
        return when(call("TEU._is_error", found), unable, found)

    return call("TEU._stacked", function(1, row), 1, catalogue.size)


class Results:
    """A row for each part, which holds the cells that are named in `ordering` and then those that are shown."""

    def __init__(self, rows: Term, ordering: Sequence[str] = ORDERING) -> None:
        self._rows, self._ordering = rows, ordering

    def __getitem__(self, name: str) -> Term:
        return call("INDEX", self._rows, 0, self._ordering.index(name) + 1)

    @property
    def has_one_that_fits(self) -> Any:
        return call("MAX", self["state"]) == _FITS

    def require_one(self, checks: Checks) -> None:
        checks.require(cast(Any, call("MAX", self["state"])) > _UNABLE, _NONE_ABLE)
        checks.require(self.has_one_that_fits, _NONE_FITS)

    def fitting(self) -> "Results":
        fits = call("MAP", self["state"], function(1, lambda state: state == _FITS))
        return Results(call("FILTER", self._rows, fits), self._ordering)

    def sorted(self, *rising: Term) -> "Results":
        """Sort by those columns. Equal parts keep the catalogue's order."""
        keys = [part for each in (*rising, self["place"]) for part in (each, 1)]
        # Given one row, SORTBY could not tell whether the rows or the columns are meant.
        rows = when(call("ROWS", self._rows) == 1, self._rows, call("SORTBY", self._rows, *keys))
        return Results(rows, self._ordering)

    def by_life(self) -> "Results":
        """Keep the parts that fit, and put them in the order of the model's `by_life` and then of `sort_by`."""
        fitting = self.fitting()
        longest = fitting.sorted(fitting["minus_life"])
        leaders = call("SCAN", -HUGE, longest["minus_life"], function(2, _leader))
        return longest.sorted(longest["sort_value"], leaders, longest["power"], longest["area"])

    def first(self, name: str) -> Term:
        return call("INDEX", self._rows, 1, self._ordering.index(name) + 1)

    def table(self, header: Term) -> Term:
        shown = call("TAKE", self._rows, call("ROWS", self._rows), -call("COLUMNS", header))
        return call("VSTACK", header, shown)


def ordering(
    fits: Any, place: Term, graded: Term, life: Any, power: Any, area: Any, order: Term
) -> list[Term]:
    """Return a part's cells of ORDERING."""
    ties = [_last_if_unknown(value) for value in (-life, comparable(power), comparable(area))]
    return [when(fits, _FITS, _PAST_A_LIMIT), place, graded, *ties, order]


def of_datasheet(row: Term) -> dict[str, Any]:
    """Return a part's values of DATASHEET_KEYS."""
    values = {key: words(row, "name" if key == "part" else key) for key in WORDS}
    values |= {key: number_or_nan(field(row, key)) for key in DATASHEET_KEYS if key not in (*WORDS, "size")}
    return values | {"size": call("MAX", values["width"], values["length"])}


def parts_table(
    checks: Recorder, columns: Term, limits: Term, catalogue: AnyCatalogue, sort_by: Term, **given: Any
) -> Term:
    """`columns` and `sort_by` are places in KEYS, and `limits` is a row of the most allowed for each of LIMITED."""
    job = Job(modules=given.pop("count"), **given)
    covered(checks, "t_ambient", job.t_ambient)

    def cells(place: Term) -> Term:
        hottest_grade = catalogue.row(place + field(catalogue.row(place), "grades"))
        work = by_stages(hottest_grade, lambda stages: _at_work(stages)(hottest_grade, *job))
        return when(call("TEU._is_error", work), work, _judged(catalogue, place, work, limits, sort_by))

    results = Results(rows_of_parts(catalogue, len(ORDERING) + len(KEYS), cells))
    results.require_one(checks)
    results = results.by_life()
    best = catalogue.row(results.first("graded_place"))
    checks.remark(catalogue.left_out())
    checks.remark(
        by_stages(best, lambda stages: _cautions(module_of(best, stages), job, "life", DEFAULT_LAMBDA0))
    )
    checks.remark(catalogue.doubts())
    return call("TEU._columns", results.table(array([[heading(key) for key in KEYS]])), columns)


@cache
def _at_work(stages: int) -> Callable[..., Term]:
    """Return a function that gives a row of the values of AT_WORK, or an error where there is no balance."""

    def values(row: Term, *job: Any) -> Term:
        held = Job(*job).held_by(module_of(row, stages))
        cells = [held.get(key, Checks(1, explaining=False, cautious=False)) for key in AT_WORK]
        return when(held.cooler.feasible, call("HSTACK", *map(_or_blank, cells)), terms.NAN)

    return named("at_work", 1 + len(Job._fields), values)


def lowest_grade(catalogue: AnyCatalogue, place: Term, t_face: Any) -> Any:
    """Return the place of the part's first grade that withstands t_face, or else of its hottest grade."""
    hotter = field(catalogue.row(place), "grades")

    def will_do(step: int) -> Any:
        return (hotter == step) | ~too_hot(t_face, number_or_nan(field(catalogue.row(place + step), "t_max")))

    return place + first([(will_do(step), step) for step in range(len(GRADES))], hotter)


def _judged(catalogue: AnyCatalogue, place: Term, work: Term, limits: Term, sort_by: Term) -> Term:
    """Return a part's row, with the cells of ORDERING and then those of KEYS."""
    table: dict[str, Any] = {
        key: number_or_nan(call("INDEX", work, 1, n)) for n, key in enumerate(AT_WORK, 1)
    }
    graded = lowest_grade(catalogue, place, table["t_face"])
    table |= of_datasheet(catalogue.row(graded))
    most: dict[str, Any] = {key: call("INDEX", limits, 1, n) for n, key in enumerate(LIMITED, 1)}
    width, length = table["width"], table["length"]
    table["width"], table["length"] = turned_to_fit(width, length, most["width"], most["length"])

    fits = every(*(when(most[key] < HUGE, keeps_limit(table[key], most[key]), True) for key in LIMITED))
    order = choose(sort_by, [sort_key(key, table[key], key in WORDS) for key in KEYS])
    cells = ordering(fits, place, graded, table["life"], table["power"], width * length, order)
    cells += [_or_blank(table[key]) for key in KEYS]
    return when(cast(Any, PartTable.sound).fget(table), call("HSTACK", *cells), terms.NAN)


def sort_key(key: str, value: Any, is_text: bool) -> Any:
    if is_text:
        return call("TEU._letter_codes", value)
    return 0 if key in LIFE_KEYS else _last_if_unknown(sort_value(key, value))


def _leader(leader: Term, life: Term) -> Term:
    """Return the longest life that this one counts as equal to. Both are negated, so that the longest sorts first."""
    return when(life <= LIKE_LIVES * leader, leader, life)


def _or_blank(value: Any) -> Term:
    return call("IFERROR", value, "")


def _last_if_unknown(value: Any) -> Term:
    return call("IFERROR", value, HUGE)


def selection_table(
    checks: Recorder, max_current: Any, max_voltage: Any, catalogue: AnyCatalogue, lambda0: Any, **given: Any
) -> Term:
    job, catalogue = Job(modules=given.pop("count"), **given), catalogue.without_own_r_ac
    left_out = call("TRIM", catalogue.faulty_rows())
    checks.require(left_out == "", "{}", left_out)
    covered(checks, "t_ambient", job.t_ambient)

    def cells(place: Term) -> Term:
        row = catalogue.row(place)
        cooler = hold(module_of(row, 1), *job)
        state = when(selection.excess(cooler, max_current, max_voltage) <= 1, _FITS, _PAST_A_LIMIT)
        order = comparable(cooler.lambda_rel)
        found = call("HSTACK", state, place, order, words(row, "name"), *selection.figures(cooler, lambda0))
        return when(
            field(row, "stages") == 1, when(selection.cools(cooler, lambda0), found, terms.NAN), terms.NAN
        )

    names = ("state", "place", "lambda")
    results = Results(rows_of_parts(catalogue, len(names) + len(selection.HEADER), cells), names)
    results.require_one(checks)
    fitting = results.fitting()
    results = fitting.sorted(fitting["lambda"])
    best = catalogue.row(results.first("place"))
    checks.remark(_cautions(module_of(best, 1), job, "lambda", lambda0))
    checks.remark(catalogue.doubts())
    return results.table(array([selection.HEADER]))


def _cautions(module: Module, job: Job, key: str, lambda0: Any) -> Term:
    checks = Recorder()
    job.held_by(module, lambda0).add_cautions(checks, key)
    return terms.joined(*checks.doubts)
