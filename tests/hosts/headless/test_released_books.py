"""The designer and the selector of the first release, which users have filled in and kept.

That selector searches its own Catalogue sheet, so parts added to the package since then do not enter.
"""

import pytest

from tests.hosts.headless import books
from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.xlsx.document import Document


@pytest.mark.parametrize(("name", "least"), [("designer", 400), ("module-selector", 1000)])
def test_they_give_the_numbers_that_they_stored(name, least):
    book = Document(books.RELEASED / f"{name}.xlsx").book
    stored = {place: book.values.pop(place, "") for f in book.formulas.values() for place in f.area.places()}
    outcome = calculate(book)
    assert not outcome.kept
    assert sum(isinstance(value, float) for value in stored.values()) > least
    assert [place for place, value in stored.items() if not books.alike(outcome.values[place], value)] == []
