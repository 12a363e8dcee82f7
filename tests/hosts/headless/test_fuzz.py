"""Seeded random formulas and random damage. FUZZ_ROUNDS=100 in the environment makes a longer run."""

import contextlib
import math
import os
import random
import re

import pytest

from tests.hosts.headless import books
from tests.hosts.xlsx.test_saved_forms import write_with_names_and_a_table
from teu_xl.cells import CellError
from teu_xl.errors import UserError
from teu_xl.hosts.headless.display import find_area, show_area
from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.headless.engine.signatures import SIGNATURES
from teu_xl.hosts.headless.freeze.frozen_copy import freeze
from teu_xl.hosts.xlsx.addresses import Area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind, Sheet
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.formula_text import replace_teu_calls, uses_teu_function
from teu_xl.hosts.xlsx.number_format import format_value
from teu_xl.hosts.xlsx.values import Failure, Unsupported, literal

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("FUZZ_ROUNDS", 1))))

OPERANDS = [
    *["0", "1", "-2", "2.5", "260", "1E+300", "1E-300", "TRUE", "#N/A", "{1,2;3,4}", '{"a",TRUE}', ""],
    *['""', '"a"', '"0.0"', '"*я"', '">1"', '"A1"', "name", "loop", "nowhere", "T[x]", "A1#"],
    *["A1", "$B$2", "A1:B3", "A:A", "2:2", "A1:A3", "Z9", "'S ''1'!A2", "[1]S!A1"],
]
FUNCTIONS = [*SIGNATURES, "TEU_KT", "[1]!teu_lambda", "_xlfn.SINGLE", "LET", "UNKNOWN"]


def random_formula(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(OPERANDS)
    parts = [
        random_formula(chance, chance.randrange(depth))
        for _ in range(chance.choice([0, 1, 1, 2, 2, 3, 3, 4]))
    ]
    if chance.random() < 0.75:
        return f"{chance.choice(FUNCTIONS)}({','.join(parts)})"
    return chance.choice(["", "-", "@"]) + "(" + chance.choice("+-*/^&=<:").join(parts) + ")"


def mangled(chance, text, alphabet):
    start = chance.randrange(len(text) + 1)
    return text[:start] + chance.choice(alphabet) + text[start + chance.randrange(3) :]


def book_of(texts):
    formulas = {}
    for index, text in enumerate(texts):
        row, kind = 5 + 2 * index, [Kind.PLAIN, Kind.FIXED_ARRAY][index % 2]
        formulas[0, row, 4] = Formula(text, Area(0, row, 4, row + index % 2, 4 + index % 2), kind)
    values = {(0, 1, 1): 1.0, (0, 2, 1): "2", (0, 3, 1): True, (0, 2, 2): CellError("#DIV/0!")}
    names = {(None, "name"): "$A$1:$B$1*2", (None, "loop"): "loop+1"}
    return Book([Sheet("S '1", last_row=3, last_column=2)], values, formulas, names)


def test_any_formula_gives_a_value_or_is_reported(seed):
    chance = random.Random(seed)
    texts = [random_formula(chance, 3) for _ in range(3000)]
    texts += [mangled(chance, text, "\"'()[]{}!,;:#@$ \\λ\0") for text in texts[:1000]]
    book = book_of(texts)
    outcome = calculate(book)
    for corner, formula in book.formulas.items():
        assert (corner in outcome.kept) != (corner in outcome.values)
        for value in map(outcome.values.get, formula.area.places()):
            assert not isinstance(value, float) or math.isfinite(value), formula
            assert not isinstance(value, CellError) or (value.reason and "IMPL" not in value.code), formula
    assert len(outcome.kept) < 0.6 * len(texts)


def test_arithmetic_and_text_keep_their_meaning(seed):
    chance = random.Random(seed)

    def arithmetic(depth):
        if depth == 0:
            return chance.choice(["", "-"]) + repr(chance.uniform(1, 9))
        terms = [arithmetic(chance.randrange(depth)) for _ in range(4)]
        return "(" + "".join(term + chance.choice("+-*/") for term in terms) + "1)"

    words = ["".join(chance.choices("\"'!#[]{}(),;я TEU_KT(", k=8)) for _ in range(100)]
    sums = [arithmetic(3) for _ in range(200)]
    book = book_of([*(f'{literal(word)}&""' for word in words), *sums])
    values = calculate(book).values
    assert [values[corner] for corner in book.formulas] == [*words, *map(eval, sums)]


def test_only_teu_calls_are_replaced(seed):
    chance = random.Random(seed)
    others = ['"TEU_KT(1)"', "'TEU_KT(я'!A1", "SUM(1,{2})", "TEU_rate", '"é"""']
    for _ in range(300):
        calls = [f"{prefix}TEU_KT(ABS({chance.choice(others)}),TEU_ETA(1))" for prefix in ("", "[1]!", "@")]
        parts = chance.choices(others + calls, k=4)
        text = f"MAX({' & '.join(parts)})"
        wanted = f"MAX({' & '.join('0' if part in calls else part for part in parts)})"
        assert replace_teu_calls(text, lambda _: "0") == wanted
        assert uses_teu_function(Book([]), text) == (text != wanted)


def test_any_number_format_gives_text_or_is_reported(seed):
    chance = random.Random(seed)
    pieces = [*'0#?.,%;@"\\_*/-:[]ymdhs ', "E+", "General", "[<1]", "[Red]", "AM/PM"]
    formatted = 0
    for _ in range(5000):
        code = "".join(chance.choices(pieces, k=chance.randrange(7)))
        with contextlib.suppress(Failure, Unsupported):
            formatted += isinstance(
                format_value(chance.choice([0, -1.5, 45e3, 1e-300, 1e300, "a"]), code), str
            )
    assert formatted > 2500


def test_a_damaged_file_is_read_or_refused(seed, tmp_path):
    chance = random.Random(seed)
    path = books.add_links(write_with_names_and_a_table(tmp_path / "in.xlsx"), "teu_xl.xlam")
    whole, contents, read = path.read_bytes(), books.parts(path), 0
    for _ in range(300):
        name = chance.choice([books.SHEET] * 9 + ["xl/workbook.xml"] * 4 + list(contents))
        text = contents[name].decode()
        if chance.random() < 0.2:
            start = chance.randrange(len(whole))
            path.write_bytes(whole[:start] + chance.randbytes(2) + whole[start + 2 :])
        elif chance.random() < 0.1:
            books.repack(path, {other: data for other, data in contents.items() if other != name})
        else:
            pattern = chance.choice(
                [r'(?<==")[^"]*', r"(?<=>)[^<]+", r' [\w:]+="[^"]*"', r"<(\w+)\b[^>]*>.*?</\1>"]
            )
            spot = chance.choice([*re.finditer(pattern, text)] or [re.match("", text)])
            new = chance.choice(
                ["", "", "-1", "99999999999", "nan", "A1:B2", "shared", "array", "s", "я", "<!---->"]
            )
            books.repack(path, contents | {name: text[: spot.start()] + new + text[spot.end() :]})
        with contextlib.suppress(UserError):
            document = Document(path)
            freeze(document)
            show_area(document, find_area(document, "A1:Z9"))
            (tmp_path / "out.xlsx").write_bytes(document.to_bytes())
            read += 1
    assert read > 30
