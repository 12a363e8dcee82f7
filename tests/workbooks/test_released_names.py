"""Each name in the first release's books still exists, with its numbers in the same places.

released_names.json holds the numbers stored in those books, and null for any other cell.
"""

import json
from pathlib import Path

import pytest

from tests.workbooks.books import Values
from teu_xl.templates import TEMPLATES

RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_text(encoding="utf-8"))


def numbers(value, place):
    if isinstance(value, list):
        return {k: v for index, each in enumerate(value) for k, v in numbers(each, (*place, index)).items()}
    return {place: value} if isinstance(value, int | float) else {}


@pytest.mark.parametrize("template", RELEASED)
def test_released_names_keep_their_numbers(template):
    book = Values(TEMPLATES[template].path)
    assert RELEASED[template].keys() <= book.book.defined_names.keys()
    for name, value in RELEASED[template].items():
        if then := numbers(value, (name,)):
            now = numbers(book[name], (name,))
            assert {place: now.get(place) for place in then} == pytest.approx(then, rel=1e-6, abs=1e-14)
