"""The manual's links lead somewhere, and its worked formulas give what it says."""

import re

import pytest

from tests.reference import PACKAGE
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.headless.lone_formula import evaluate
from teu_xl.templates import TEMPLATES

ROOT = PACKAGE.parent
README, INDEX = ROOT / "README.md", ROOT / "workbooks/README.md"
FOLDERS = ("docs", "workbooks", "teu_xl", "tests")
PAGES = {
    page: page.read_text(encoding="utf-8")
    for page in sorted([README, *(page for folder in FOLDERS for page in (ROOT / folder).rglob("*.md"))])
}


def worked_formulas(text):
    """Yield each formula that has a number beside it, with the arrays that the page gives names to written out."""
    arrays = re.findall(r"`(\w+)` is\s+`(\{[^`]*\})`", text)
    for formula, whole, decimals in re.findall(r"`(=[^`]*TEU_[^`]*)` \| (\d+)(\.\d+)?", text):
        for name, array in arrays:
            formula = formula.replace(f", {name}", f", {array}")
        yield formula, whole, decimals


WORKED = [found for text in PAGES.values() for found in worked_formulas(text)]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", PAGES[page])
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page])
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def test_every_link_leads_to_a_file_and_a_heading():
    broken = [
        (page.name, target.name, anchor)
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_links_every_page():
    assert set((ROOT / "docs").rglob("*.md")) - {target for target, _ in links(README)} == set()


def test_the_index_links_every_workbook():
    assert {each.path for each in TEMPLATES.values()} - {target for target, _ in links(INDEX)} == set()


def test_every_page_that_the_code_names_exists():
    files = [file for folder in ("teu_xl", "workbooks", "install") for file in (ROOT / folder).rglob("*.py")]
    named = {name for file in files for name in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8"))}
    assert "docs/install.md" in named
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_every_function_that_the_manual_names_exists():
    named = {name for text in PAGES.values() for name in re.findall(r"\bTEU_[A-Z][A-Z0-9_]+\b", text)}
    assert named - FUNCTIONS.keys() == {"TEU_LEAK"}  # the example in development.md


@pytest.mark.parametrize(("formula", "whole", "decimals"), WORKED)
def test_a_worked_formula_gives_the_number_beside_it(formula, whole, decimals):
    assert round(evaluate(formula)[0][0], len(decimals[1:])) == float(whole + decimals)
