"""TEU.JOB. The model supplies every rule; this file supplies the loops, and solves a job once for all its keys."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, cast

from teu_xl.functions import job
from teu_xl.functions.arguments.job_cases import OFF
from teu_xl.functions.core import job_keys
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.keys import ALL, What
from teu_xl.functions.messages.job import caution_job
from teu_xl.hosts.portable import recording
from teu_xl.hosts.portable.any_cases import AnyCases
from teu_xl.hosts.portable.any_module import AnyPart
from teu_xl.hosts.portable.job_readers import settings_of
from teu_xl.hosts.portable.part_rows import words
from teu_xl.hosts.portable.readers import is_error
from teu_xl.hosts.portable.recording import Recorder
from teu_xl.hosts.portable.shared_steps import shared
from teu_xl.hosts.portable.terms import (
    NAN,
    Term,
    array,
    call,
    choose,
    function,
    joined,
    when,
)
from teu_xl.model.job.assembly import Assembly, size_of
from teu_xl.model.job.settings import COUNTS, Settings, can_be_wired
from teu_xl.model.job.wiring import distance

WHAT = cast(What, job.TEU_JOB.what)
KEYS = tuple(WHAT.spellings)
_NOT_HELD = "A setpoint is not held, so there is no value. Ask TEU.WHY about fits for the case and the cause."


class Trial(NamedTuple):
    """One part in one wiring. `part`, `cases` and `settings` are the arrays that their readers give."""

    part: Term
    cases: Term
    settings: Term
    count: Any
    series: Any

    def assembly(self) -> Assembly:
        part, cases = AnyPart(self.part, None), cast(Any, AnyCases(self.cases))
        settings = checked_settings(self.settings)
        return Assembly(part.model, size_of(part.part), cases, settings, self.count, self.series)


class Solved(NamedTuple):
    """A trial with the operating points of its cases, nominally and in the worst case."""

    trial: Trial
    nominal: Term
    worst: Term

    @classmethod
    def of(cls, trial: Trial) -> "Solved":
        return cls(trial, shared(_points, trial, "nominal"), shared(_points, trial, "worst"))

    def assembly(self) -> Assembly:
        assembly = self.trial.assembly()
        for condition, rows in ((assembly.nominal, self.nominal), (assembly.worst, self.worst)):
            condition.points = cast(Any, condition.points)._replace(rows=rows)
        return assembly


def _points(trial: Trial, condition: str) -> Any:
    return getattr(trial.assembly(), condition).points.rows


def checked_settings(row: Term, checks: Checks | None = None) -> Settings:
    return settings_of(row).checked(checks or Recorder())


def first_found(options: Term, attempt: Callable[[Term], Any]) -> Term:
    """Return the first result that is not an error, of an attempt with each value of a column."""
    return call("TEU._first_found", function(1, attempt), options, 1)


def counts(settings: Term) -> Term:
    """Return a column of the counts that the settings allow, the fewest first."""
    fixed = checked_settings(settings).fixed_count
    return when(fixed > 0, fixed, array([count] for count in COUNTS))


def string_lengths(settings: Term, count: Term) -> Term:
    """Return a column of the lengths that the settings allow, the longest first, or an error if there is none."""
    allowed = checked_settings(settings)
    fixed = allowed.fixed_series

    def can_be(series: Any) -> Any:
        return can_be_wired(cast(Any, count), series, allowed)

    lengths = call("SEQUENCE", count, 1, count, -1)
    possible = call("FILTER", lengths, call("MAP", lengths, function(1, can_be)))
    return when(fixed > 0, when(can_be(fixed), fixed, NAN), possible)


def _wiring(part: Term, cases: Term, settings: Term) -> Term:
    """Return a row of the count and the series that fit first, or else that come nearest."""

    def over_wirings(
        search: Callable[[Term, Callable[[Term], Any]], Any], attempt: Callable[[Trial], Any]
    ) -> Any:
        def with_count(count: Term) -> Any:
            lengths = shared(string_lengths, settings, count)
            found = search(lengths, lambda series: attempt(Trial(part, cases, settings, count, series)))
            return when(is_error(lengths), NAN, found)

        return search(counts(settings), with_count)

    def if_it_fits(trial: Trial) -> Term:
        return when(shared(_fits, trial), call("HSTACK", trial.count, trial.series), NAN)

    def nearest(options: Term, attempt: Callable[[Term], Any]) -> Term:
        return call("TEU._least_found", function(1, attempt), options)

    def rated(trial: Trial) -> Term:
        return call("HSTACK", trial.count, trial.series, shared(_distance, trial))

    allowed = checked_settings(settings)
    count, series = allowed.fixed_count, allowed.fixed_series
    fitting = over_wirings(first_found, if_it_fits)
    chosen = when(is_error(fitting), over_wirings(nearest, rated), fitting)
    return when((count > 0) & (series > 0), call("HSTACK", count, series), chosen)


def _fits(trial: Trial) -> Any:
    return trial.assembly().fits


def _distance(trial: Trial) -> Any:
    return distance(Solved.of(trial).assembly())


def answer(why: Term, part: Term, cases: Term, settings: Term, show: Callable[..., Term]) -> Term:
    """Solve the job, and return `show(of_key)`. `of_key` gives the value or verdict of a place in KEYS."""
    checks = Recorder()
    checked_settings(settings, checks)
    wiring = shared(_wiring, part, cases, settings)
    solved = Solved.of(Trial(part, cases, settings, call("INDEX", wiring, 1, 1), call("INDEX", wiring, 1, 2)))
    doubts = when(why, shared(_doubts, solved), "")
    shown = show(lambda key: shared(of_key, why, key, doubts, solved))
    return when(checks.ok, shown, when(why, checks.reason(), NAN))


def _doubts(solved: Solved) -> Term:
    checks, trial = Recorder(), solved.trial
    cases: Any = AnyCases(trial.cases)
    caution_job(checks, AnyPart(trial.part, None), cases, settings_of(trial.settings), solved.assembly())
    return joined(*checks.doubts)


def of_key(why: Any, key: Any, doubts: Any, solved: Solved) -> Term:
    """Return the value of the key at that place in KEYS, or if `why` its verdict."""
    labels = recording.labels(WHAT, job_keys.ROWS_OF_ALL)
    return choose(key, [labels if name == ALL else shared(_key, why, name, doubts, solved) for name in KEYS])


def _key(why: Term, name: str, doubts: Term, solved: Solved) -> Term:
    checks = Recorder(unexplained=_NOT_HELD)
    value = _Quantities(solved).get(name, checks)
    if name in ("fits", "nominal_fits"):
        value = when(value, True, False)
    return recording.outcome(
        why, checks.unless_refused(value), checks.reason(), joined(doubts, *checks.doubts)
    )


class _Quantities(job.JobQuantities):
    """Builds the two tables row by row."""

    def __init__(self, solved: Solved) -> None:
        self._cases = AnyCases(solved.trial.cases)
        super().__init__(
            cast(str, words(solved.trial.part, "name")), solved.assembly(), cast(Any, self._cases)
        )

    def cases(self, _: Checks) -> Any:
        tables: Any = self.assembly.nominal.points, self.assembly.worst.points

        def row(case: Any, *points: Any) -> Term:
            load, setpoint, *others = job_keys.case_row(self.assembly, case, *points)
            return _cells([self._cases.name(case.number), load, call("IFERROR", setpoint, OFF), *others])

        rows = self._cases.stacked(row, *tables)
        return call("VSTACK", array([job_keys.CASE_HEADER]), rows)

    def curve(self, checks: Checks) -> Any:
        self.require_life(checks)
        row = function(1, lambda step: _cells(job_keys.curve_row(self.assembly, step)))
        return call(
            "VSTACK", array([job_keys.CURVE_HEADER]), call("TEU._stacked", row, 0, job_keys.CURVE_STEPS)
        )


def _cells(values: Sequence[Any]) -> Term:
    return call("HSTACK", *(call("IFERROR", value, "") for value in values))
