"""The arguments of TEU_LIFE_TEST and TEU_TEST_PLAN, and the reading of a test log."""

import re
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from teu_xl.cells import Cell, CellError
from teu_xl.functions.arguments.failure_marks import Failed
from teu_xl.functions.arguments.kinds import Number, Temperature, out_of_range, unreadable
from teu_xl.functions.arguments.logs import Column, Log, column_of, read_logs
from teu_xl.functions.arguments.shares import Share
from teu_xl.functions.arguments.units import RATIO, TIME, Measure, quoted
from teu_xl.functions.arguments.wear_out import (
    COLDEST_BARE_FACE,
    COLDEST_BARE_TEST,
    ENERGY,
    HOTTEST_TEST,
    Shape,
)
from teu_xl.model.arrays import Array, Mask
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.reliability.observations import LifeTest

_CYCLES = "cycles cycle cyc zyklen ciclos"
# Logs are kept in more units and languages than other times. A log of cycles gives its results in cycles.
DURATION = Measure(
    "h",
    {
        **TIME.factors,
        "seconds sec s sekunden": 1 / 3600,
        "weeks week wk wks wochen semaines semanas": 168,
        "months month monate mois meses": HOURS_A_YEAR / 12,
        _CYCLES: 1,
        "mins minuten": 1 / 60,
        "stunden std betriebsstunden heures horas": 1,
        "tage tagen jours días dias": 24,
        "yrs jahre années años": HOURS_A_YEAR,
    },
)
_HEADING_WITHOUT_A_UNIT = (
    r"(?i)(?:\W*(?:t|time|times|duration|age|life|ttf|elapsed|test|run|running|runtime|operating|total|to|at|on|"
    r"in|of|or|until|failure|fail|end|suspension|service)\b)*\W*"
)


class _FaceTemperature(Temperature):
    """The temperature of a face, which cannot be so hot that the solder has melted."""

    def read_number(self, number: float) -> Hashable:
        return self._unless_molten(super().read_number(number))

    def read_converted(self, number: float) -> Hashable:
        return self._unless_molten(super().read_converted(number))

    def keeps(self, numbers: Array) -> Mask | None:
        return (numbers >= self.coldest_bare) & (numbers < HOTTEST_TEST)

    def _unless_molten(self, value: Hashable) -> Hashable:
        if isinstance(value, float) and value >= HOTTEST_TEST:
            return out_of_range(f"{self.name} is {value:g} K, at which a module melts. Check its unit.")
        return value


class _Held(Number):
    """A parameter to hold fixed. It is read as a choice, because each value needs a fit of its own."""

    def read_number(self, number: float) -> Hashable:
        value = super().read_number(number)
        return np.float64(value) if isinstance(value, float) else value

    def keeps(self, numbers: Array) -> Mask | None:
        return None


class _HeldShape(_Held, Shape):
    pass


class _LastGood(Number):
    """A time, or the dash that people put in the rows to which it does not apply."""

    def read(self, cell: Cell) -> Hashable:
        is_dash = isinstance(cell, str) and re.fullmatch(r"(?i)\s*(?:[-–—]+|n/?a)\s*", cell)
        return super().read(None if is_dash else cell)


def t_test_argument(help: str) -> Temperature:
    return _FaceTemperature("t_test", help, coldest_bare=COLDEST_BARE_TEST, optional=True)


def confidence_argument(help: str) -> Share:
    return Share("confidence", help, RATIO, optional=True, default=0.9)


T_USE = _FaceTemperature(
    "t_use",
    'The hottest face in use, in K, or text such as "45 °C". It is needed with t_test.',
    coldest_bare=COLDEST_BARE_FACE,
    optional=True,
)
HOURS = column_of(
    Number(
        "hours",
        "Each unit's hours, until it failed or was last seen working, as a column.",
        DURATION,
        zero=True,
    )
)
FAILED = column_of(Failed("failed", "Whether each failed: 1 or 0, TRUE or FALSE, yes or no, or F or S."))
UNITS = column_of(
    Number(
        "units",
        "How many units each row stands for, all failed or all working. Default 1.",
        zero=True,
        whole=True,
        optional=True,
        default=1.0,
    )
)
T_TEST = column_of(
    t_test_argument(
        "The hottest face in the test, in K: one temperature or a column. Results are then for t_use."
    )
)
LAST_GOOD = column_of(
    _LastGood(
        "last_good",
        "For failures found at inspections: the hours at which each was last seen working. Blank if hours is exact.",
        DURATION,
        zero=True,
        optional=True,
    ),
    keeps_zero=True,
)
HELD_SHAPE = _HeldShape("shape", "A Weibull shape to hold fixed. It is fitted if left out.", optional=True)
HELD_ENERGY = _Held(
    "energy",
    f"An activation energy to hold fixed, in eV. If left out it is fitted, or is {ENERGY.default} for one t_test.",
    ENERGY.measure,
    most=ENERGY.most,
    optional=True,
)


class ReadLog(NamedTuple):
    test: LifeTest
    in_cycles: bool
    cautions: list[str]


def read_test_log(hours: Log, failed: Log, units: Log, t_test: Log, last_good: Log) -> ReadLog | CellError:
    listed = read_logs(hours, failed, units, t_test, last_good)
    if isinstance(listed, CellError):
        return listed
    times, marks, counts, temperatures, inspections = (column.values for column in listed.columns)
    unknown = np.isnan(temperatures)
    if unknown.any() and not unknown.all():
        words = "t_test is blank. Give every row its temperature, also where it repeats the row above."
        return listed.in_row(unreadable(words), int(unknown.argmax()))
    if (late := (marks == 1) & (inspections > times * (1 + 1e-12))).any():
        words = "last_good is later than hours, at which the unit was found failed. Are the two swapped?"
        return listed.in_row(out_of_range(words), int(late.argmax()))
    if not (counts * times).any():
        return out_of_range("No unit ran for any time. Check hours and units.")
    cautions = [*(column.caution for column in listed.columns), *_doubts(listed.columns[0])]
    test = LifeTest(times, marks == 1, counts, None if unknown.all() else temperatures, inspections)
    if test.failed.all() and test.units.max() > 1 and np.isnan(inspections).all():
        cautions.append(
            f"This says that all {test.failures:g} units failed. If some did not, give those a row of their own."
        )
    return ReadLog(test, listed.columns[0].unit.casefold() in _CYCLES.split(), list(filter(None, cautions)))


def _doubts(times: Column) -> list[str]:
    doubts = []
    if not times.unit and not re.fullmatch(_HEADING_WITHOUT_A_UNIT, times.heading):
        doubts.append(
            f"The heading {quoted(times.heading)} names no unit that is known, so hours were assumed. "
            "Head the column Hours, Days or Cycles."
        )
    if len(times.values) > 3 and np.isclose(times.values[-1], times.values[:-1].sum()):
        doubts.append("The last row's hours are the sum of the others. If it is a total, leave it out.")
    return doubts
