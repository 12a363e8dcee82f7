"""The LAMBDAs against the add-in, in two engines."""

import pytest

import teu_xl
from tests.hosts.portable.agreement import assert_agrees, cells, check, differ
from tests.hosts.portable.engines import SKIPPED, in_ironcalc, in_pyofficeeditor, plain
from tests.hosts.portable.random_calls import full_calls, random_calls
from tests.hosts.portable.random_parts import OWN, with_row
from teu_xl.functions import FUNCTIONS
from teu_xl.functions.core import ranges
from teu_xl.hosts.portable.library import is_live, library, portable_name

NOT_PORTABLE = {"TEU_BEST", "TEU_LIFE_TEST", "TEU_TEST_PLAN", "TEU_DATASHEET", "TEU_SPEC", "TEU_STACK"}
RANKINGS = ("TEU_PARTS", "TEU_SELECT", "TEU_JOB_PARTS")
PORTABLE = [name for name in FUNCTIONS if name not in NOT_PORTABLE]
WITH_INPUTS = [name for name in PORTABLE if name not in ("TEU_WHY", "TEU_VERSION")]
# Only the exact optimum moves T1, and that mode of a cascade needs the add-in.
WITHOUT_EFFECT = {("TEU_CASCADE_T1", "mode")}
OPTIONAL = [
    (name, place)
    for name in WITH_INPUTS
    for place, each in enumerate(FUNCTIONS[name].arguments)
    if each.optional and (name, each.name) not in WITHOUT_EFFECT
]


def example(name):
    return [ranges.as_cells(each) for each in FUNCTIONS[name].example]


def test_every_function_but_the_searches_and_fits_is_portable():
    assert [name for name in FUNCTIONS if portable_name(name)] == PORTABLE
    offered = {name.name: name.help for name in library().names if not name.hidden}
    assert offered == {name.replace("TEU_", "TEU."): FUNCTIONS[name].summary for name in PORTABLE}


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_INPUTS)
def test_random_calls_give_the_add_ins_values_errors_and_verdicts(name):
    count = 12 if name in RANKINGS else 40
    answered = [check(name, *arguments) for _, arguments in random_calls(name, count)]
    assert 0.1 < sum(answered) / count < 1, "the inputs must be both good and bad"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "place"), OPTIONAL, ids=[f"{n}-{FUNCTIONS[n].arguments[p].name}" for n, p in OPTIONAL]
)
def test_an_optional_argument_agrees_where_it_changes_the_result(name, place):
    def matters(arguments):
        without = [*arguments[:place], None, *arguments[place + 1 :]]
        return differ(teu_xl.call(name, *arguments), teu_xl.call(name, *without)) and is_live(name, arguments)

    telling = next(filter(matters, full_calls(name, 500, seed=place)), None)
    assert telling, "no call was drawn in which this argument changes the result"
    assert check(name, *telling)


@pytest.mark.slow
def test_a_sample_agrees_in_a_second_engine(tmp_path):
    # This engine takes a minute over the built-in catalogue.
    quick = [name for name in WITH_INPUTS if name not in RANKINGS]
    calls = [(name, example(name)) for name in quick]
    calls += [call for name in quick for call in random_calls(name, 1, seed=1)]
    calls = [(name, arguments) for name, arguments in calls if is_live(name, plain(arguments))]
    own, job = with_row("half", 6.0, 15.4), (5.0, 278.0, 298.0, 0.3)
    cases = [["load", "setpoint", "ambient (°C)"], [15.0, 280.0, 25.0], [None, "off", 40.0]]
    calls += [
        ("TEU_PARTS", ["all", *job, [["width", 22.0], ["length", 45.0]], None, None, own, "maker"]),
        ("TEU_PARTS", ["part", 500.0, *job[1:], None, None, None, own]),
        ("TEU_JOB_PARTS", ["all", cases, [["r_sink", 0.2], ["count", "auto"], ["series", "auto"]], OWN]),
        ("TEU_JOB", ["cases", "TEC1-12706", cases, [["r_sink", 0.2], ["supply", 12.0], ["drive", "pwm"]]]),
        (
            "TEU_JOB",
            [
                [["fits", "life", "cause"]],
                "TEC1-12706",
                cases,
                [["r_sink", 0.1], ["count", 3.0], ["spares", 1.0]],
            ],
        ),
        ("TEU_SELECT", [*job, None, None, None, OWN]),
        ("TEU_HOLD", ["life", [OWN[1][1:6]], *job]),
        ("TEU_HOLD", ["life", "TB-2-(59-18)-1.5", [[0.5, 50.0]], 240.0, 298.0, 0.3]),
    ]
    calls += [("TEU_VERSION", []), ("TEU_WHY", ["TEU_DESIGN", "all", 2, "-13 °C", 325, SKIPPED])]
    expected = [cells(teu_xl.call(name, *plain(arguments))) for name, arguments in calls]
    results = in_pyofficeeditor(calls, [(len(rows), len(rows[0])) for rows in expected], tmp_path)
    for (name, arguments), got in zip(calls, results, strict=True):
        assert_agrees(name, arguments, got)


def test_shares_that_the_add_in_reads_as_thousands_are_an_error():
    arguments = [[[300.0], [350.0]], [["2.100"], ["2,5"]]]
    assert teu_xl.call("TEU_AGEING_T", *arguments) == teu_xl.call(
        "TEU_AGEING_T", arguments[0], [[2100], [2.5]]
    )
    assert not is_live("TEU_AGEING_T", arguments) and in_ironcalc("TEU_AGEING_T", arguments) == "#VALUE!"
    assert check("TEU_AGEING_T", arguments[0], [["2.1"], ["2,5"]])
