"""TEU_PARTS and TEU_SELECT. Each part's row is traced; going through the parts and sorting takes sheet functions."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, cast

from teu_xl.functions import selection
from teu_xl.functions.arguments.cooler import DEFAULT_LAMBDA0
from teu_xl.functions.arguments.part_table import LIMITED
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS
from teu_xl.functions.core.part_table import AT_WORK, KEYS, WORDS, Job, PartTable, heading, sort_value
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

_UNABLE, _PAST_A_LIMIT, _FITS = 0, 1, 2  # a part's state
_ORDERING = ("state", "place", "graded_place", "minus_life", "power", "area", "sort_value")
_NONE_ABLE = "No part can do it within its ratings. Raise t_cold, lower q0 or r_sink, or change count."
_NONE_FITS = "No part does it within the limits. Raise one, lower q0 or r_sink, or change count."


class _Results:
    """A row for each part: the cells of `ordering`, by name, and then those that are shown, under `header`."""

    def __init__(
        self,
        catalogue: AnyCatalogue,
        ordering: Sequence[str],
        header: Sequence[str],
        cells: Callable[[Term], Term],
    ) -> None:
        """`cells` gives the row of the part at a place, or an error if it is unable."""

        def row(place: Term) -> Term:
            found = when(catalogue.is_listed(place), cells(place), terms.NAN)
            return when(
                call("TEU._is_error", found), array([[_UNABLE] * (len(ordering) + len(header))]), found
            )

        self._ordering, self._header = ordering, header
        self._rows = call("TEU._stacked", function(1, row), 1, catalogue.size)
        self._states = self["state"]

    def __getitem__(self, name: str) -> Term:
        return call("INDEX", self._rows, 0, self._ordering.index(name) + 1)

    def require_one(self, checks: Checks) -> None:
        best: Any = call("MAX", self._states)
        checks.require(best > _UNABLE, _NONE_ABLE)
        checks.require(best == _FITS, _NONE_FITS)

    def sort(self, *rising: Term) -> None:
        """Those that fit come first, and equal ones keep the catalogue's order."""
        keys = [part for each in (*rising, self["place"]) for part in (each, 1)]
        self._rows = call("SORTBY", self._rows, self["state"], -1, *keys)

    def first(self, name: str) -> Term:
        return call("INDEX", self[name], 1, 1)

    def table(self) -> Term:
        """Of the parts that fit."""
        count = call("SUM", call("MAP", self._states, function(1, lambda state: when(state == _FITS, 1, 0))))
        return call("VSTACK", array([self._header]), call("TAKE", self._rows, count, -len(self._header)))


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

    results = _Results(catalogue, _ORDERING, [heading(key) for key in KEYS], cells)
    results.require_one(checks)
    results.sort(results["minus_life"])
    leaders = call("SCAN", -HUGE, results["minus_life"], function(2, _leader))
    results.sort(results["sort_value"], leaders, results["power"], results["area"])

    best = catalogue.row(results.first("graded_place"))
    checks.remark(catalogue.left_out())
    checks.remark(
        by_stages(best, lambda stages: _cautions(module_of(best, stages), job, "life", DEFAULT_LAMBDA0))
    )
    checks.remark(catalogue.doubts())
    return call("TEU._columns", results.table(), columns)


@cache
def _at_work(stages: int) -> Callable[..., Term]:
    """The values of AT_WORK, or an error where there is no balance."""

    def values(row: Term, *job: Any) -> Term:
        held = Job(*job).held_by(module_of(row, stages))
        cells = [held.get(key, Checks(1, explaining=False, cautious=False)) for key in AT_WORK]
        return when(held.cooler.feasible, call("HSTACK", *map(_or_blank, cells)), terms.NAN)

    return named("at_work", 1 + len(Job._fields), values)


def _lowest_grade(catalogue: AnyCatalogue, place: Term, t_face: Any) -> Any:
    """The place of the part's first grade that stands t_face, or else of its last."""
    hotter = field(catalogue.row(place), "grades")

    def will_do(step: int) -> Any:
        return (hotter == step) | ~too_hot(t_face, number_or_nan(field(catalogue.row(place + step), "t_max")))

    return place + first([(will_do(step), step) for step in range(len(GRADES))], hotter)


def _judged(catalogue: AnyCatalogue, place: Term, work: Term, limits: Term, sort_by: Term) -> Term:
    """The cells of _ORDERING and of KEYS."""
    table: dict[str, Any] = {
        key: number_or_nan(call("INDEX", work, 1, n)) for n, key in enumerate(AT_WORK, 1)
    }
    graded = _lowest_grade(catalogue, place, table["t_face"])
    row = catalogue.row(graded)
    table |= {key: words(row, "name" if key == "part" else key) for key in WORDS}
    table |= {key: number_or_nan(field(row, key)) for key in KEYS if key not in (*table, "size")}
    most: dict[str, Any] = {key: call("INDEX", limits, 1, n) for n, key in enumerate(LIMITED, 1)}
    width, length = table["width"], table["length"]
    table["width"], table["length"] = turned_to_fit(width, length, most["width"], most["length"])
    table["size"] = call("MAX", width, length)

    fits = every(*(when(most[key] < HUGE, keeps_limit(table[key], most[key]), True) for key in LIMITED))
    cells = [when(fits, _FITS, _PAST_A_LIMIT), place, graded, -table["life"]]
    cells += [_last_if_unknown(comparable(value)) for value in (table["power"], width * length)]
    cells += [choose(sort_by, [_sort_value(key, table[key]) for key in KEYS])]
    cells += [_or_blank(table[key]) for key in KEYS]
    return when(cast(Any, PartTable.sound).fget(table), call("HSTACK", *cells), terms.NAN)


def _sort_value(key: str, value: Any) -> Any:
    if key in WORDS:
        return call("TEU._letter_codes", value)
    return 0 if key in LIFE_KEYS else _last_if_unknown(sort_value(key, value))


def _leader(leader: Term, life: Term) -> Term:
    """The longest life that this one counts as equal to. Both are negated, to rise."""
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

    results = _Results(catalogue, ("state", "place", "lambda"), selection.HEADER, cells)
    results.require_one(checks)
    results.sort(results["lambda"])
    best = catalogue.row(results.first("place"))
    checks.remark(_cautions(module_of(best, 1), job, "lambda", lambda0))
    checks.remark(catalogue.doubts())
    return results.table()


def _cautions(module: Module, job: Job, key: str, lambda0: Any) -> Term:
    checks = Recorder()
    job.held_by(module, lambda0).add_cautions(checks, key)
    return terms.joined(*checks.doubts)
