"""What a spreadsheet's first call imports. tests/bench times it, and this keeps it from creeping up."""

import subprocess
import sys

import pytest

from teu_xl.functions.core.lookup import declaring_files

_LIST_IMPORTS = """
import sys
sys.modules.update(dict.fromkeys(("pandas", "matplotlib")))  # xlwings would import these, slowly
import numpy, xlwings
before = set(sys.modules)
from teu_xl.hosts.excel import udfs
assert not str(udfs.{name}(*{arguments})[0][0]).startswith("#")
print(*set(sys.modules) - before)
"""
_JOB = ([["load", "setpoint", "ambient"], [20.0, 278.0, 298.0]], [["r_sink", 0.2]])
_JOB_AND_OPTIMISER = ("teu_xl.model.job", "teu_xl.model.search.least_failing_design")


@pytest.mark.parametrize(
    ("name", "arguments", "unneeded", "most_modules"),
    [
        ("TEU_LAMBDA", (2.0, 260.0, 300.0, 10.0), (*_JOB_AND_OPTIMISER, "teu_xl.model.modules"), 48),
        ("TEU_PARTS", ("all", 2.0, 268.0, 298.0, 0.5), _JOB_AND_OPTIMISER, 75),
        ("TEU_JOB", ("life_years", "TEC1-12706", *_JOB), _JOB_AND_OPTIMISER[1:], 90),
    ],
)
def test_a_first_call_imports_only_what_it_needs(name, arguments, unneeded, most_modules):
    code = _LIST_IMPORTS.format(name=name, arguments=arguments)
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    imported = set(done.stdout.split())

    assert {each.partition(".")[0] for each in imported} - sys.stdlib_module_names <= {"teu_xl", "numpy"}
    topics = {f"teu_xl.functions.{file}" for file in declaring_files().values()}
    assert imported & topics == {f"teu_xl.functions.{declaring_files()[name]}"}
    assert [each for each in imported if each.startswith(unneeded)] == []
    # Each module costs about 0.5% of the time that numpy and xlwings take. Run the benchmark before raising this.
    assert sum(each.startswith("teu_xl") for each in imported) <= most_modules
