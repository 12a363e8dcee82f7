"""The two functions through which a Python program does a whole job."""

import math
from collections.abc import Sequence

from teu_xl.model.arrays import quietly
from teu_xl.model.job.assembly import Assembly, Size, size_of
from teu_xl.model.job.cases import Case, Cases
from teu_xl.model.job.selection import select
from teu_xl.model.job.settings import Settings, require_valid
from teu_xl.model.job.wiring import wired
from teu_xl.model.modules import catalogue
from teu_xl.model.modules.catalogue import PartBatch
from teu_xl.model.modules.module import T_MAX, T_MIN, Module


@quietly
def evaluate_job(module: str | Module, cases: Sequence[Case], settings: Settings) -> Assembly:
    """Put one part to a whole job, nominally and in the worst case. This is `TEU_JOB`.

    In each case it finds the least current or duty that holds the setpoint. With tolerance t, the worst case
    has R and both thermal resistances times 1 + t, and K times 1 + t/2. docs/job.md gives the whole method.

    Parameters
    ----------
    module : a part number of the catalogue, with its grade if it has one, or a `Module`.
    cases : the operating conditions that the cooler must meet, each a `Case`.
    settings : the mounting, wiring, drive and use.

    Returns
    -------
    The `Assembly`, whose attributes are the results.

    Raises
    ------
    ValueError : if a case or a setting is out of range, or if two settings contradict each other.

    Examples
    --------
    >>> settings = Settings(r_sink=0.08, r_cold=0.05, count=4, supply=12, drive="pwm")
    >>> review = evaluate_job("TEC1-12706", [Case(load=60, setpoint=278.15, ambient=303.15)], settings)
    >>> round(float(review.nominal.duty), 3), bool(review.fits)
    (0.901, False)
    """
    checked = _checked(cases, settings)
    if isinstance(module, Module):
        return wired(module, Size(), checked, settings)
    part = catalogue.find(module)
    return wired(Module(*part.sheet), size_of(part), checked, settings)


@quietly
def select_parts(cases: Sequence[Case], settings: Settings) -> dict[str, Assembly]:
    """Find every part of the catalogue that fits a job. This is `TEU_JOB_PARTS`.

    Lives within 10% of the longest count as equal, and those parts are ranked by power and then by area.

    Parameters
    ----------
    cases, settings : as for `evaluate_job`. An automatic count is the first with which any part fits.

    Returns
    -------
    Each part's `Assembly` by its part number and grade, the longest life first. It is empty if no part fits.

    Examples
    --------
    >>> parts = select_parts([Case(load=20, setpoint=278.15, ambient=298.15)], Settings(r_sink=0.2))
    >>> "TEC1-12706" in parts
    True
    """
    checked = _checked(cases, settings)
    parts, columns = select(PartBatch(list(catalogue.parts().values())), checked, settings, {})
    return {
        part.name: Assembly(
            Module(*part.sheet),
            size_of(part),
            checked,
            settings,
            columns["count"][row],
            columns["series"][row],
        )
        for row, part in enumerate(parts)
    }


def _checked(cases: Sequence[Case], settings: Settings) -> Cases:
    require_valid(settings)
    for number, (load, setpoint, ambient, share) in enumerate(cases, 1):
        if not all(T_MIN <= each <= 2 * T_MAX for each in (ambient, setpoint) if each is not None):
            raise ValueError(
                f"Case {number} has a temperature out of range. Give it in K, from {T_MIN:g} up."
            )
        if not (math.isfinite(load) and 0 <= share < math.inf):
            raise ValueError(f"Case {number} needs a finite load, and a finite share of 0 or more.")
    if not any(case.share > 0 for case in cases):
        raise ValueError("cases has no case with a share of the time. Give at least one a share above 0.")
    return Cases.of(
        [(load, math.nan if held is None else held, air, share) for load, held, air, share in cases]
    )
