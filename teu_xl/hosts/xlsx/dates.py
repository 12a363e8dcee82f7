"""Dates as spreadsheets count them."""

from datetime import datetime, timedelta

MARCH_1900 = 61
LAST_DAY = 2_958_465
"""The serial number of 31 December 9999."""

_DAY = timedelta(days=1)
# Excel counts a 29 February 1900, so this origin holds from March 1900 on.
_ORIGIN = datetime(1899, 12, 30)
_ORIGIN_1904 = datetime(1904, 1, 1)


def serial_of(moment: datetime, from_1904: bool) -> float:
    return (moment.replace(tzinfo=None) - (_ORIGIN_1904 if from_1904 else _ORIGIN)) / _DAY


def moment_of(serial: float, from_1904: bool) -> datetime:
    """Return the date and time of a serial number, to the nearest second."""
    return (_ORIGIN_1904 if from_1904 else _ORIGIN) + timedelta(seconds=round(serial * 86_400))
