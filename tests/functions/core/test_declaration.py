"""A new function is one new file."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.reference import PACKAGE
from teu_xl import call
from teu_xl.functions import FUNCTIONS
from teu_xl.functions.arguments.cooler import T_COLD, T_HOT
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.lookup import declaring_files, load

_ASK = """
import json, teu_xl
from teu_xl.functions.core import reference
from teu_xl.hosts.excel import udfs
print(json.dumps([
    teu_xl.call("TEU_LEAK", [["heat"], ["direction"]], [[280, 310]], 300, 2),
    teu_xl.call("TEU_LEAK", "all", "37 °C", "27 °C", "2 K/W"),
    teu_xl.call("TEU_WHY", "TEU_LEAK", "heat", 280, 300, 0),
    udfs.TEU_LEAK("heat", 310.0, 300.0, 2.0),
    reference.description(teu_xl.functions.FUNCTIONS["TEU_LEAK"]),
]))
"""


def test_the_recipe_in_the_manual_makes_a_whole_function(tmp_path):
    page = (PACKAGE.parent / "docs/development.md").read_text(encoding="utf-8")
    shutil.copytree(PACKAGE, tmp_path / "teu_xl")
    source = page.partition("```python\n")[2].partition("```")[0]
    (tmp_path / "teu_xl/functions/z_leak.py").write_text(source, encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", _ASK], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    grid, table, why, in_excel, described = json.loads(done.stdout)
    assert grid == [[10, -5], ["in", "out"]]
    assert table == [["Heat that leaks in (heat)", -5, "W"], ["Its direction (direction)", "out", ""]]
    assert why.startswith("r_leak is 0 K/W.")
    assert in_excel == [[-5]]
    assert "heat, direction" in described
    assert "lambda" not in described


def test_arguments_bind_by_name():
    @declare(Topic(0, ""), (T_COLD, T_HOT), ())
    def TEU_RISE(checks, t_hot, t_cold):
        return t_hot - t_cold

    assert TEU_RISE.run(Checks(1, True, False), [260, 300]) == 40


def test_a_parameter_that_is_not_declared_is_refused_at_once():
    def TEU_RISE(checks, t_cold, t_warm):
        return t_warm - t_cold

    with pytest.raises(TypeError, match=r"TEU_RISE declares .*t_hot.* takes .*t_warm"):
        declare(Topic(0, ""), (T_COLD, T_HOT), ())(TEU_RISE)


def test_a_search_of_the_source_finds_every_function():
    assert {name: load(name) for name in declaring_files()} == FUNCTIONS


def test_zero_hours_is_zero_and_a_blank_is_the_default():
    assert call("TEU_SURVIVAL", 1e-5, [[0, 1000, "0 h", None]]) == [
        pytest.approx([1, 0.990050, 1, 0.904837], abs=1e-6)
    ]
    assert call("TEU_DESIGN", "survival", 2, 260, 300, 10, 0, 0, 0, 0) == 1


@pytest.mark.parametrize(
    ("word", "key"), [("MTBF", "mttf"), ("V", "voltage"), ("Th", "t_hot"), ("Tc", "t_cold"), ("Qh", "q_hot")]
)
def test_the_makers_words_for_keys(word, key):
    ((by_word, by_key),) = call("TEU_DRIVE", [[word, key]], *FUNCTIONS["TEU_DRIVE"].example[1:])
    assert by_word == by_key > 0


def test_the_makers_units():
    assert call("TEU_MODULE", "Qc", "TEC1-12706", 3, 280, 300) > 0
    in_btu, in_watts = (call("TEU_POWER", load, 260, 300, 10) for load in ("68 BTU/h", 19.93))
    assert in_btu == pytest.approx(in_watts, rel=1e-4)
    assert call("TEU_LS", '0.5"', "1 in") == pytest.approx(10 * 12.7 / 25.4**2)


def test_a_key_that_is_refused_spoils_no_other():
    ((life, rate),) = call("TEU_DESIGN", [["life", "lambda"]], 2, "60 °C", "90 °C", 10)
    assert (life.code, "353.15 K (80 °C)" in life.reason, rate > 0) == ("#NUM!", True, True)
    assert call("TEU_WHY", "TEU_DESIGN", "life", 2, "40 °C", "70 °C", 10) == "OK"
