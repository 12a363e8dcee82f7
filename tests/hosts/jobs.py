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
