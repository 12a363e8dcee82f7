"""A value goes from a cell through a host and a function to the model, and no import points back up."""

import ast
from importlib.util import resolve_name

import pytest

from tests.reference import PACKAGE

# From the top down. A module may import from its own layer and from those below it.
LAYERS = (
    ("workbooks", "tests"),
    ("teu_xl.cli", "teu_xl.__main__"),
    ("teu_xl.hosts.excel", "teu_xl.hosts.libreoffice"),
    ("teu_xl.hosts.copies", "teu_xl.hosts.findings"),
    ("teu_xl.hosts.portable.book", "teu_xl.hosts.headless"),
    ("teu_xl.hosts.portable",),
    ("teu_xl.hosts.xlsx", "teu_xl.hosts"),
    ("teu_xl",),
    ("teu_xl.functions",),
    ("teu_xl.cells", "teu_xl.errors", "teu_xl.files", "teu_xl.templates", "teu_xl._version"),
    ("teu_xl.model",),
)
DEPTHS = {prefix: depth for depth, prefixes in enumerate(LAYERS) for prefix in prefixes}


def depth(name):
    """Return the layer of the longest listed prefix, or None for another project's module."""
    parts = name.split(".")
    prefixes = (".".join(parts[:length]) for length in range(len(parts), 0, -1))
    return next((DEPTHS[prefix] for prefix in prefixes if prefix in DEPTHS), None)


def imports(source, package):
    """Yield every imported name in full, including those imported inside a function."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def upward_imports(module, source):
    names = imports(source, module.rpartition(".")[0])
    return [name for name in names if depth(name) is not None and depth(name) < depth(module)]


def modules():
    for file in sorted(PACKAGE.rglob("*.py")):
        yield ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts), file.read_text("utf-8")


def test_no_import_points_back_up():
    assert {module: found for module, source in modules() if (found := upward_imports(module, source))} == {}


def test_within_the_functions_only_a_topic_imports_a_topic():
    topics = {f"teu_xl.functions.{file.stem}" for file in PACKAGE.glob("functions/[!_]*.py")}
    found = [
        (module, name)
        for module, source in modules()
        if module.startswith("teu_xl.functions.") and module not in topics
        for name in imports(source, module.rpartition(".")[0])
        if ".".join(name.split(".")[:3]) in topics
    ]
    assert found == []


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("teu_xl.model.cooler", "from teu_xl.cells import CellError"),
        ("teu_xl.model.job.cases", "def late():\n    from teu_xl import call"),
        ("teu_xl.functions.parts", "import teu_xl.hosts.xlsx.book"),
        ("teu_xl.hosts.xlsx.book", "from ..headless import recalculate"),
        ("teu_xl.cli.new", "from workbooks import builders"),
    ],
)
def test_the_check_finds_an_upward_import(module, source):
    assert len(upward_imports(module, source)) == 1
