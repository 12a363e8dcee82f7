"""Calls with tables, Booleans and many arguments, which every host must carry unchanged."""

import math

# A blank row, a blank setting, a switched-off case and units typed as text all come as a user leaves them.
CASES = [
    ["name", "load", "setpoint", "ambient", "share"],
    ["Лето", 20.0, "5 °C", "30 °C", 0.3],
    [None, None, None, None, None],
    ["Winter", 0.0, 278.15, "-25 °C", 0.5],
    ["Stored", 0.0, "off", 293.15, 0.2],
]
SETTINGS = [["r_sink", 0.2], ["supply", 12.0], ["max_height", None], ["r_cold", 0.0]]
TOO_LITTLE_SUPPLY = [["r_sink", 0.2], ["supply", 2.0]]
PART = "TEC1-12706"


def hourly_cases(count):
    rows = [[10.0, 283.15, 290 + 12 * math.sin(hour / 100)] for hour in range(count)]
    return [["load", "setpoint", "ambient"], *rows]


# Hours, failed, units, test temperature and the last good inspection. The last two columns have blanks or text.
LOG = [
    [900.0, True, 1.0, "85 °C", 700.0],
    [1500.0, True, 2.0, "85 °C", 0.0],
    [2000.0, False, 7.0, "85 °C", None],
    [3500.0, True, 1.0, "70 °C", 3000.0],
    [4000.0, False, 9.0, "70 °C", None],
]
_HOURS, _FAILED, _UNITS, _T_TEST, _LAST_GOOD = (
    [[cell] for cell in column] for column in zip(*LOG, strict=True)
)
# No argument has its default, so each result depends on all of them arriving in order.
EVERY_ARGUMENT = {
    "TEU_LIFE_TEST": ["life_lower", _HOURS, _FAILED, 0.8, _UNITS, _T_TEST, "40 °C", _LAST_GOOD, 2.5, 0.6],
    "TEU_TEST_PLAN": ["hours", "10 years", 30.0, None, "80 °C", "45 °C", 0.8, 0.95, 1.0, 2.5, 0.6],
}
