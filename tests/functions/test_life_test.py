"""TEU_LIFE_TEST, on the examples of the NIST/SEMATECH e-Handbook and on logs as people keep them."""

import math

import pytest

from teu_xl import CellError, call

FAILED_AT = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386]  # section 8.4.1.3
HOURS, FAILED = FAILED_AT + [500] * 10, [1] * 10 + [0] * 10
FIT = [[pytest.approx(1.7208, abs=5e-5), pytest.approx(606.53, abs=5e-3), pytest.approx(10 / 7771)]]


def marked(failed, survived):
    return [failed if mark else survived for mark in FAILED]


@pytest.mark.parametrize(("hours", "failed", "mtbf"), [([300, 500], 1, 127), (800, False, 267)])
@pytest.mark.parametrize("confidence", [0.95, 95, "95%"])
def test_the_least_mtbf_of_section_8_4_5_1(hours, failed, mtbf, confidence):
    assert round(1 / call("TEU_LIFE_TEST", "rate_upper", hours, failed, confidence)) == mtbf


def test_with_no_failure_the_default_bound_is_ln_10_over_the_unit_hours():
    case = (2000, "no", None, 22)
    assert call("TEU_LIFE_TEST", [["rate", "rate_upper"]], *case) == [
        [0, pytest.approx(math.log(10) / 44_000)]
    ]
    assert call("TEU_WHY", "TEU_LIFE_TEST", "rate_upper", *case) == "OK"


def test_groups_at_one_time():
    assert call("TEU_LIFE_TEST", "rate", 1000, [1, 0], None, [2, 48]) == pytest.approx(2 / 50_000)


@pytest.mark.parametrize(
    ("hours", "failed", "units"),
    [
        (HOURS, FAILED, None),
        ([[each] for each in HOURS], [[each] for each in marked(True, False)], 0),
        (HOURS, marked("Yes ", "NO"), 1),
        (HOURS, marked("F", "s"), None),
        (HOURS, marked("failed", "still running"), None),
        (HOURS, marked("1", "0"), None),
        ([*FAILED_AT, 500], [1] * 10 + [0], [None] * 10 + [10]),
        ([*FAILED_AT, 500, 900], [1] * 10 + [0, 1], [1] * 10 + [10, 0]),
        (["Hours", *HOURS], ["Failed", *marked("failed", "ok")], ["Units"] + [1] * 20),
        (["Lot 7, 85 °C", None, "Hours", *HOURS], [None, None, "Failed?", *FAILED], None),
        (["Time", "(days)", *(each / 24 for each in HOURS)], ["Status", None, *FAILED], None),
        (["Time in weeks", *(each / 168 for each in HOURS)], ["1 = failed, 0 = survived", *FAILED], None),
        (["Cycles", *HOURS], ["Censored", *marked("F", "S")], None),
        ([None, *HOURS[:5], "", *HOURS[5:], 0, None], [None, *FAILED[:5], "", *FAILED[5:], 0, False], None),
        ([f"{each * 60} min" for each in HOURS], FAILED, None),
    ],
)
def test_the_weibull_fit_of_section_8_4_1_3_however_it_is_kept(hours, failed, units):
    assert call("TEU_LIFE_TEST", [["shape", "scale", "rate"]], hours, failed, None, units) == FIT
    assert call("TEU_WHY", "TEU_LIFE_TEST", "shape", hours, failed, None, units) == "OK"


@pytest.mark.parametrize(
    "title", ["Not failed", "Works", "In spec", "Survived", "Failure-free", "No failure?"]
)
def test_a_heading_that_may_turn_the_marks_round_is_refused(title):
    assert (
        "may mean the opposite" in call("TEU_LIFE_TEST", "rate", ["Hours", *HOURS], [title, *FAILED]).reason
    )


@pytest.mark.parametrize(
    "title", ["Thousand hours", "khours", "kh", "kcycles", "Time, mo", "Дни", "Time (kh)"]
)
def test_a_heading_of_an_unknown_scale_is_refused(title):
    assert (
        "unit cannot be"
        in call("TEU_LIFE_TEST", "rate", [title, *HOURS], ["Failed (yes/no)", *FAILED]).reason
    )


def test_a_fit_becomes_an_ageing_row():
    ((shape, median, life),) = call("TEU_LIFE_TEST", [["shape", "median", "life"]], HOURS, FAILED)
    assert (median, life) == pytest.approx(
        [606.53 * each ** (1 / 1.7208) for each in (0.693147, 0.105361)], 1e-4
    )
    row = [median, "125 °C", 0, shape]
    assert call("TEU_LIFE", "life", 0, "125 °C", None, None, None, None, row) == pytest.approx(life)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (("shape", [100, 200, 300, 400, 500], [1, 1, 1, 1, 0]), "fewer than 5 failures (here 4)"),
        (("rate", 1000, 0), "fewer than 5"),
        (("rate_upper", 1000, 1, None, 50), "all 50 units failed"),
        (("rate_upper", [100, 250, 500, 850], [1, 0, 0, 1]), "a total"),
        (("rate_upper", 1000, 0, 0.05), "give 95%"),
    ],
)
def test_what_is_answered_with_a_caution(case, words):
    assert call("TEU_LIFE_TEST", *case) >= 0
    assert words in call("TEU_WHY", "TEU_LIFE_TEST", *case)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (("shape", [100, 500], [1, 0]), "#NUM!", "needs two failures"),
        (("life", [500, 500, 500], [1, 1, 0]), "#NUM!", "no spread"),
        (("scale", [0, 100, 500], [1, 1, 0]), "#NUM!", "at 0 hours"),
        (("rate", [0, 0], [1, 1]), "#NUM!", "No unit ran"),
        (("rate", [100, -5], [1, 0]), "#NUM!", "Row 2"),
        (("rate", 800, 2), "#VALUE!", "a row each"),
        (("rate", [100, 200], [1, None]), "#VALUE!", "failed is blank"),
        (("rate", [100, None], [1, "F"]), "#VALUE!", "hours is blank"),
        (("rate", [100, 200], [1, "maybe"]), "#VALUE!", "'maybe'"),
        (("rate", [">1000", 200], ["survived", "failed"]), "#VALUE!", "Row 1"),
        (("rate", ["n/a", 200], ["F", "S"]), "#VALUE!", "Row 1"),
        (("rate", ["Hours", 100, 200], [1, 0, 0]), "#VALUE!", "Row 1"),
        (("rate", ["Hours", 100, 200], ["Censored", 1, 0]), "#VALUE!", "the opposite"),
        (("rate", ["Hours", 100, 200], ["Passed?", "yes", "no"]), "#VALUE!", "the opposite"),
        (("rate", ["Time (1000 h)", 1, 2], ["Failed", 1, 0]), "#VALUE!", "1000 h"),
        (("rate", ["Time (shifts)", 1, 2], ["Failed", 1, 0]), "#VALUE!", "shifts"),
        (("rate", 1000, ["Failed", "yes", "no"]), "#VALUE!", "same rows"),
        (("rate", [100, 200, 300], [1, 0]), "#VALUE!", "hours has 3, failed has 2"),
        (("rate", [100, CellError("#REF!")], [1, 0]), "#REF!", "hours"),
        (("rate_upper", 1000, 0, 1), "#NUM!", "100%"),
        (("rate", 1000, 0, None, 2.5), "#NUM!", "whole"),
    ],
)
def test_what_is_refused(case, code, words):
    error = call("TEU_LIFE_TEST", *case)
    assert (error.code, words in error.reason) == (code, True), error.reason


@pytest.mark.parametrize(
    "hours",
    [
        ["1.450,5", "2.100", "2.350", "4.000"],
        ["1,450.5", "2,100", "2,350 h", "4,000"],
        ["1450,5", "2.100", 2350, "4 000"],
        ["Tage", "60,4375", "87,500", "2350 h", "4.000 h"],
    ],
)
def test_one_cells_decimal_mark_settles_the_column(hours):
    failed = ["Ausgefallen", 1, 1, 1, 0][-len(hours) :]
    assert call("TEU_LIFE_TEST", "rate", hours, failed) == pytest.approx(3 / 9900.5)
    assert call("TEU_LIFE_TEST", "median", hours, failed) == pytest.approx(2577, abs=0.5)
    assert call("TEU_WHY", "TEU_LIFE_TEST", "rate_upper", hours, failed) == "OK"


@pytest.mark.parametrize(
    ("hours", "words"),
    [
        (["950", "2.100", "4.000"], "'2.100' was read as a number with a decimal point"),
        (["950,5", "2.100", "4000.5"], "'2.100' was read as a number with a decimal point"),
        (["1.450,5", 2.1, 4], "Check that pasting kept its thousands"),
    ],
)
def test_a_decimal_mark_that_nothing_settles_gets_a_caution(hours, words):
    assert words in call("TEU_WHY", "TEU_LIFE_TEST", "rate_upper", hours, [1, 1, 0])


@pytest.mark.parametrize(
    ("headings", "hours_each", "assumed"),
    [
        (["Tage"], 24, False),
        (["Laufzeit in Std."], 1, False),
        (["Durée (jours)"], 24, False),
        (["Age, yrs"], 8760, False),
        (["Time to failure"], 1, False),
        (["Hours", "(lot D)"], 1, False),
        (["Giorni"], 1, True),
        (["Time in shifts"], 1, True),
        (["Date"], 1, True),
        (["Soak of 30 days", "Time"], 1, True),
        (["Lot D", "Time"], 1, True),
    ],
)
def test_a_heading_gives_its_unit_or_a_caution_that_hours_were_assumed(headings, hours_each, assumed):
    log = ([*headings, 100, 300], [None] * len(headings) + [1, 0])
    assert call("TEU_LIFE_TEST", "rate", *log) == pytest.approx(1 / 400 / hours_each)
    assert ("hours were assumed" in call("TEU_WHY", "TEU_LIFE_TEST", "rate_upper", *log)) == assumed


def test_years_may_be_written_yrs():
    assert call("TEU_LIFE_TEST", "rate", ["1 yrs", "3 yrs"], [1, 0]) == pytest.approx(1 / 4 / 8760)


@pytest.mark.parametrize(
    "heading",
    [
        "Pass/Fail",
        "OK",
        "P/F",
        "Failed or censored",
        "Fail/Pass (0/1)",
        "0 = failed, 1 = OK",
        "Status (failed = 0)",
    ],
)
def test_a_heading_that_does_not_say_what_1_means_is_named_as_ambiguous(heading):
    hours = ["Hours", 100, 200, 300, 400]
    error = call("TEU_LIFE_TEST", "rate", hours, [heading, 0, 0, 0, 1])
    assert f"headed {heading!r}, which is ambiguous" in error.reason
    assert call("TEU_LIFE_TEST", "rate", hours, [heading, "F", "F", "F", "P"]) == pytest.approx(3 / 1000)


@pytest.mark.parametrize(
    "heading",
    [
        "Failed (1), OK (0)",
        "0 = OK, 1 = failed",
        "Failed? (1 = failed, 0 = OK)",
        "Failed at 85 C",
        "Failed (0/1)",
    ],
)
def test_a_heading_that_says_what_1_means_is_followed(heading):
    assert call("TEU_LIFE_TEST", "rate", ["Hours", 100, 200, 700], [heading, 0, 0, 1]) == pytest.approx(1e-3)


@pytest.mark.parametrize("survived", ["C", "P", "c "])
def test_censored_and_passed_units_survived(survived):
    assert call("TEU_LIFE_TEST", [["shape", "scale", "rate"]], HOURS, marked("F", survived)) == FIT


def test_c_beside_s_may_mean_a_complete_life_and_is_refused():
    assert "censored or complete" in call("TEU_LIFE_TEST", "rate", HOURS, marked("C", "S")).reason


@pytest.mark.parametrize("key", ["life", "median", "scale", "life_lower"])
def test_a_result_far_beyond_the_longest_test_time_gets_a_caution(key):
    log = ([0.01, 1, 20, 300, 1000], [1, 1, 1, 1, 0], None, [1, 1, 1, 1, 5000])
    assert call("TEU_LIFE_TEST", key, *log) > 1e6
    assert "times the longest test time" in call("TEU_WHY", "TEU_LIFE_TEST", key, *log)


@pytest.mark.parametrize(("hours", "last_good"), [("1.450,5", "1.200"), ("1,450.5", "1,200")])
def test_a_decimal_mark_in_one_column_settles_another(hours, last_good):
    log = ([hours, 2000], [1, 0], None, None, None, None, [last_good, None])
    assert call("TEU_LIFE_TEST", "rate", *log) == pytest.approx(1 / 3200)
