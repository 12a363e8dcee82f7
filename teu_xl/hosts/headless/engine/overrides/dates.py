"""Making dates and times. The engine knows neither their limits nor Excel's 29 February 1900."""

import math
from calendar import monthrange
from collections.abc import Callable
from datetime import datetime

from teu_xl.cells import Value
from teu_xl.hosts.xlsx.dates import LAST_DAY, MARCH_1900, moment_of, serial_of
from teu_xl.hosts.xlsx.values import require


def _day(from_1904: bool, year: int, month: int, day: int) -> float:
    years, months = divmod(month - 1, 12)
    first = serial_of(datetime(year + years, months + 1, 1), from_1904)
    serial = first - (first < MARCH_1900 and not from_1904) + day - 1
    require(0 <= serial <= LAST_DAY)
    return serial


def _date(from_1904: bool, year: float, month: float, day: float) -> float:
    require(0 <= year < 10_000)
    return _day(from_1904, int(year) + 1900 * (year < 1900), math.floor(month), math.floor(day))


def _months_on(from_1904: bool, start: float, months: int, last_day: bool) -> float:
    require(0 <= start < LAST_DAY + 1)
    early = start < MARCH_1900 - 1 and not from_1904
    moment = moment_of(max(int(start), early) + early, from_1904)
    first = _day(from_1904, moment.year, moment.month + months, 1)
    later = moment_of(first + 1, from_1904)
    length = monthrange(later.year, later.month)[1]
    return first - 1 + (length if last_day else min(length, moment.day - (early and start < 1)))


def _days(end: float, start: float) -> float:
    require(min(start, end) >= 0 and max(start, end) < LAST_DAY + 1)
    return float(int(end) - int(start))


def _time(hour: int, minute: int, second: int) -> float:
    seconds = 3600 * hour + 60 * minute + second
    require(seconds >= 0 and max(hour, minute, second) <= 32_767)
    return seconds % 86_400 / 86_400


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "DATE": _date,
    "EDATE": lambda from_1904, start, months: _months_on(from_1904, start, int(months), last_day=False),
    "EOMONTH": lambda from_1904, start, months: _months_on(from_1904, start, int(months), last_day=True),
    "DAYS": _days,
    "TIME": _time,
}
