"""TEU.JOB_PARTS. Each part is put to the job as in TEU.JOB, and sheet functions sort those that fit."""

from typing import Any

from teu_xl.functions.core import job_keys
from teu_xl.functions.core.part_table import DATASHEET_KEYS, WORDS, heading
from teu_xl.functions.job_parts import KEYS, NO_MODULES
from teu_xl.functions.messages.job import caution_settings
from teu_xl.hosts.portable import job, ranking
from teu_xl.hosts.portable.any_cases import AnyCases
from teu_xl.hosts.portable.catalogue_reader import AnyCatalogue, WithBuiltIn
from teu_xl.hosts.portable.job import Solved, Trial, checked_settings, first_found
from teu_xl.hosts.portable.job_readers import settings_of
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.part_rows import field
from teu_xl.hosts.portable.readers import is_error
from teu_xl.hosts.portable.recording import Recorder
from teu_xl.hosts.portable.shared_steps import shared
from teu_xl.hosts.portable.terms import (
    FALSE,
    NAN,
    NOT_LIVE,
    Term,
    array,
    call,
    choose,
    function,
    lift,
    sealed,
    table,
    when,
)

_NONE_FITS = (
    "No part fits. Lower the load or r_sink, ease the setpoint or a limit, or change count, series or supply. "
    "To learn what stops one part, ask TEU.WHY about its fits in TEU.JOB."
)
_NEAREST = 'Only the add-in can search for the "nearest" part. Ask TEU.JOB for the shortfall of a part.'
_TEXTS = (*WORDS, "limit", "cause")


def job_parts_table(
    checks: Recorder, columns: Term, cases: Term, settings: Term, catalogue: AnyCatalogue, sort_by: Term
) -> Term:
    """`columns` is a column of places in KEYS, and `sort_by` is one such place."""
    checked_settings(settings, checks)
    checks.pass_on(when(call("MAX", columns) > len(KEYS), NOT_LIVE, 0), _NEAREST)
    parts = WithBuiltIn(catalogue, settings_of(settings).values["built_in"] == "yes")
    checks.require(parts.has_parts, NO_MODULES + "{}", catalogue.left_out())
    hardest, width = AnyCases(cases).hardest().rows, call("ROWS", columns)

    def with_count(count: Term) -> Term:
        lengths = shared(job.string_lengths, settings, count)

        def cells(place: Term) -> Term:
            hottest_grade = parts.row(place + field(parts.row(place), "grades"))

            def with_series(series: Term) -> Term:
                trial = Trial(hottest_grade, cases, settings, count, series)
                solved = Solved.of(trial)
                # Each test is a step of its own, so that the sheet solves no more than it must.
                row = when(
                    shared(_fits_nominally, solved),
                    sealed(_part_row(solved, parts, place, columns, sort_by), is_rare=True),
                    NAN,
                )
                may_fit = when(
                    call("ROWS", cases) == 1, True, shared(_may_fit, trial._replace(cases=hardest))
                )
                return when(may_fit, when(shared(_fits_worst, solved), row, NAN), NAN)

            return first_found(lengths, with_series)

        rows = ranking.rows_of_parts(parts, len(ranking.ORDERING) + width, cells)
        return when(is_error(lengths), NAN, when(ranking.Results(rows).has_one_that_fits, rows, NAN))

    rows = when(checks.ok, sealed(first_found(job.counts(settings), with_count)), NAN)
    checks.require(~is_error(rows), "{}{}", message(_NONE_FITS), catalogue.left_out())
    caution_settings(checks, settings_of(settings))
    checks.remark(catalogue.left_out())
    checks.remark(catalogue.doubts())
    headings = table([heading(key, KEYS)] for key in KEYS)
    header = _row(columns, lambda key: call("INDEX", headings, key, 1))
    return ranking.Results(rows).by_life().table(header)


def _row(columns: Term, cell: Any) -> Term:
    size = call("ROWS", columns)
    return call("MAKEARRAY", 1, size, function(2, lambda _, n: cell(call("TEU._at", columns, n, 1))))


def _may_fit(in_the_hardest_case: Trial) -> Any:
    """A part that fails one case cannot fit, so trying the hardest first leaves the list exact."""
    return in_the_hardest_case.assembly()._fits_in_the_worst_case


def _fits_worst(solved: Solved) -> Any:
    return solved.assembly()._fits_in_the_worst_case


def _fits_nominally(solved: Solved) -> Any:
    return solved.assembly().nominal.fits


def _part_row(solved: Solved, parts: AnyCatalogue, place: Term, columns: Term, sort_by: Term) -> Term:
    """Return the cells of ORDERING, and then those of the columns."""
    assembly = solved.assembly()
    graded = ranking.lowest_grade(parts, place, assembly.worst.t_face)
    # The part was tried in its hottest grade, but its margins are those of the grade that is listed.
    listed = solved._replace(trial=solved.trial._replace(part=parts.row(graded)))

    def cell(key: Any) -> Any:
        return shared(_cell, key, listed)

    life, power = (cell(list(KEYS).index(key) + 1) for key in ("life", "power"))
    order = choose(sort_by, [ranking.sort_key(key, cell(sort_by), key in _TEXTS) for key in KEYS])
    area = assembly._size.width * assembly._size.length
    ordering = ranking.ordering(True, place, graded, life, power, area, order)
    return call("HSTACK", *ordering, _row(columns, cell))


def _cell(key: Term, solved: Solved) -> Term:
    """Return the value of the key at that place in KEYS, or "" if it has none."""
    in_job = [job.KEYS.index(name) + 1 if name in job_keys.KEYS else 0 for name in KEYS]
    job_key = call("INDEX", array([in_job]), 1, key)
    of_job = shared(job.of_key, FALSE, job_key, lift(""), solved)
    return call("IFERROR", when(job_key > 0, of_job, shared(_of_datasheet, key, solved.trial)), "")


def _of_datasheet(key: Term, trial: Trial) -> Term:
    values = ranking.of_datasheet(trial.part)
    values["width"], values["length"], _ = trial.assembly()._fitted_size
    return choose(key, [values[name] for name in list(KEYS)[: len(DATASHEET_KEYS)]])
