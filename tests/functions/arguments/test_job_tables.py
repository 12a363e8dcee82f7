"""Tables of cases and of settings as people type them. Each is read as the clean one, or names its fault."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.functions.arguments.test_catalogue import table
from teu_xl import call
from teu_xl.functions.arguments.job_cases import CASES
from teu_xl.functions.arguments.job_settings import SETTINGS

HEAD = "load | setpoint | ambient"
SUMMER, SPRING = "20 | 278.15 | 303.15", "12 | 278.15 | 293.15"
CELSIUS = ("20 | 5 | 30", "12 | 5 | 20")
SINK = [["r_sink", 0.1]]


def read(rows):
    """Return each case's load, setpoint, ambient and share."""
    found = CASES.read_record(rows)
    assert getattr(found, "doubts", found) == ()
    return np.column_stack(found.cases[1:])


def clean(*shares):
    return pytest.approx(np.array([[20, 278.15, 303.15, shares[0]], [12, 278.15, 293.15, shares[1]]]))


def why(rows, settings=SINK):
    return call("TEU_WHY", "TEU_JOB", "power", "Frost-74", rows, settings)


@pytest.mark.parametrize(
    "lines",
    [
        ("Heat load, W | Set-point temperature, °C | Air temp. (°C)", *CELSIUS),
        ("Qc (mW) | Tc (°F) | Ta (°F)", "20000 | 41 | 86", "12 W | 5 °C | 68"),
        ("load (×10⁻³ kW) | setpoint °C | ambient °C", *CELSIUS),
        (HEAD, "W | °C | [°C]", *CELSIUS),
        ("load | setpoint | ambient (°C) | share", "- | °C | – | [-]", *CELSIUS),
        ("Our cabinet", "", HEAD, SUMMER, "", HEAD, SPRING, "Loads from the May test"),
        (HEAD, SUMMER, SPRING, "Total"),
        ("name |" + HEAD, "a |" + SUMMER, "b |" + SPRING, "Total | 32"),
        ("name |" + HEAD, "Peak |" + SUMMER, "Average |" + SPRING),
        (
            f"Load case | Case | Name | {HEAD} | Heat sink",
            f"x | 1 | a | {SUMMER} | A",
            f"y | 2 | b | {SPRING} | B",
        ),
        ("Hour |" + HEAD, "1 |" + SUMMER, "2 |" + SPRING),
        ("load | 20 | 12", "setpoint (°C) | 5 | 5", "ambient (°C) | 30 | 20"),
        (HEAD + "| share", SUMMER, SPRING),
    ],
)
def test_a_table_is_read_as_the_clean_one(lines):
    assert read(table(*lines)) == clean(0.5, 0.5)


@pytest.mark.parametrize(
    ("title", "first", "second"),
    [
        ("Shares", "0,25", "0,75"),
        ("% of time", "25", "75"),
        ("Share (%)", "25%", "0.75"),
        ("Hours per day", "6", "18"),
        ("Duration (h)", "2.190", "6.570"),
        ("Hours per year", " 2.190", "6.570,0"),
    ],
)
def test_shares_in_any_unit(title, first, second):
    rows = table(f"{HEAD} | {title}", f"{SUMMER} | {first}", f"{SPRING} | {second}")
    rows[1][3] = first if first.startswith(" ") else rows[1][3]
    assert read(rows) == clean(0.25, 0.75)


def test_one_decimal_comma_settles_the_loads():
    rows = [HEAD.split(" | "), ["1.450,5", 280.0, 300.0], ["2.100", 280.0, 300.0]]
    assert read(rows)[:, 0].tolist() == [1450.5, 2100]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        *(
            ((f"{HEAD} | {title}", SUMMER + "| 10", SPRING + "| 90"), f"'{title}' is ignored.*equal shares")
            for title in ("Anteil", "hours", "Weight, kg")
        ),
        ((HEAD + "| Time", SUMMER + "| 10%", SPRING + "| 90%"), "'Time' is ignored"),
        (
            ("name |" + HEAD, "a |" + SUMMER, "b |" + SPRING, "Mean | 16 | 278 | 298"),
            "Row 4 .* read as a case",
        ),
    ],
)
def test_what_may_have_been_misread_gets_a_caution_from_both_functions(lines, words):
    assert re.match(f"Caution.*{words}", why(table(*lines)))
    assert re.match(f"Caution.*{words}", call("TEU_WHY", "TEU_JOB_PARTS", "part", table(*lines), SINK))


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ((SUMMER,), "no column headed load, setpoint, ambient"),
        (("load | 20", "ambient | 300"), "no column headed setpoint\\."),
        ((HEAD + "| Coolant", SUMMER + "| 290"), "two columns for ambient"),
        (("load (A) | setpoint | ambient", SUMMER), "Row 2 of cases: load .* unit cannot be 'A'"),
        ((HEAD, *CELSIUS), r'Row 2 of cases: setpoint is 5, .* Celsius.* column "setpoint \(°C\)"'),
        ((HEAD, "20 | of | 300"), 'setpoint is .of.* like "5 °C", or as off'),
        ((HEAD, "20 | 280 | 20-25 °C"), "ambient .* more than one number"),
        ((HEAD, "20 | 280 | 200 °C"), "ambient is 473.* Keep it within"),
        ((HEAD + "| share", SUMMER + "| 90%", SPRING + "| 10"), "Row 3 of cases: share is 10, .* Write 10%"),
        (
            (HEAD + "| share | name", SUMMER + "| 1", SPRING + "| | May"),
            r"Row 3 of cases \('May'\): share is blank",
        ),
        (("load | 20 | ?", "setpoint | 280 | 280", "ambient | 300 | 300"), "Column 3 of cases: load"),
        ((HEAD, "W | K | K"), "0 rows below its header"),
    ],
)
def test_a_bad_table_of_cases_names_the_row_and_the_cause(lines, words):
    assert re.search(words, call("TEU_JOB", "power", "Frost-74", table(*lines), SINK).reason)


@given(st.permutations(range(5)), st.booleans(), st.booleans(), st.integers(0, 2))
def test_the_layout_does_not_change_the_cases(order, units_apart, sideways, margin):
    header = [HEAD + "| share | name", "kW | °C | °F | % |"]
    header = header if units_apart else ["load (kW) | setpoint (°C) | ambient (°F) | share (%) | name"]
    rows = table(*header, "0.02 | 5 | 86 | 25 | a", "0.012 | 5 | 68 | 75 | b")
    rows = [[None] * (5 + margin)] * margin + [[None] * margin + [row[n] for n in order] for row in rows]
    assert read([list(column) for column in zip(*rows, strict=True)] if sideways else rows) == clean(
        0.25, 0.75
    )


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("Tolerance | ±5%", "tolerance", 0.05),
        ("tolerance (%) | 5", "tolerance", 0.05),
        ("tolerance (%) | 2,5", "tolerance", 0.025),
        ("tolerance (%) | 0.5%", "tolerance", 0.005),
        ("tolerance (%) | 0", "tolerance", 0),
        ("Max width (cm) | 4", "max_width", 40),
        ('max_height | 1/4"', "max_height", 6.35),
        ("service_years | 87600 h", "service_years", 10),
        ("Supply: | 12 VDC | |", "supply", 12),
    ],
)
def test_a_setting_as_people_type_it(line, name, value):
    found = SETTINGS.read_record(table("Parameter | Value", "r_sink | 0.1", line))
    assert found.values[name] == pytest.approx(value)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tolerance (%) | 0.5", "could mean 0.5% or 50%"),
        ("tolerance | 10", "tolerance is 1000%"),
        ("service_years | 87600", "service_years is 87600 years.* at most 200"),
        ("max_width | 4 | cm", "max_width has more cells after its value"),
        ("voltage | 12", "Did you mean supply\\?"),
        ("supply voltage | 12", "Did you mean supply\\?"),
        ("aging_median | 12", "Did you mean ageing_median\\?"),
        ("load | 20", "column of cases"),
        ("control | heat", "unknown. Use both, cool"),
        ("| 12", "no name"),
        ("R_sink | 0.2", "r_sink is given twice"),
    ],
)
def test_a_bad_setting_names_its_row_and_the_cause(line, words):
    assert re.match(f"Row 2 of settings: .*{words}", why(table(HEAD, SUMMER), table("r_sink | 0.1", line)))


def test_settings_side_by_side_are_told_to_be_turned():
    assert "TRANSPOSE" in why(table(HEAD, SUMMER), table("r_sink | supply", "0.1 | 12"))
