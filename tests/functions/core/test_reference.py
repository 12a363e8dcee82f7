"""The reference names everything that a user can type, and the defaults that it states are the real ones."""

import re

import pytest

from teu_xl import call
from teu_xl.functions import FUNCTIONS
from teu_xl.functions.arguments import job_settings
from teu_xl.functions.core import reference

STATED_DEFAULTS = [
    (name, found[1])
    for name, argument in job_settings.ARGUMENTS.items()
    if (found := re.search(r"Default ([^ ,]+?)(?:,|\.$)", argument.help))
]


@pytest.fixture(scope="module")
def page():
    return reference.page()


def test_the_page_has_every_function_argument_and_key(page):
    for function in FUNCTIONS.values():
        section = page.partition(f"### {function.name}\n")[2].partition("\n#")[0]
        names = [name for name, _ in reference.arguments(function) if name != "what"]
        assert [name for name in names if f"`{name}`" not in section] == [], function.name
        keys = function.what.keys if function.what else ()
        assert [key for key in keys if f"| `{key}` |" not in page] == [], function.name


def test_the_page_and_the_terminal_list_every_setting(page):
    described = reference.description(FUNCTIONS["TEU_JOB"])
    for name in job_settings.ARGUMENTS:
        assert f"| `{name}` |" in page
        assert f"\n  {name} " in described


@pytest.mark.parametrize(("name", "stated"), STATED_DEFAULTS)
def test_a_setting_at_its_stated_default_changes_nothing(name, stated):
    cases = [["load", "setpoint", "ambient"], [10, "15 °C", "25 °C"]]
    given = {"r_sink": 0.2, "supply": 12, "drive": "dc" if name == "ripple" else "on-off"}

    def results(settings):
        return call("TEU_JOB", "all", "TEC1-12706", cases, [list(row) for row in settings.items()])

    expected = results(given)
    assert expected[0][1] is True
    assert results(given | {name: stated}) == expected
