"""A portable and a frozen copy that release 0.2.0 made, and that users have kept."""

from pathlib import Path

import openpyxl
import pytest

import teu_xl
from tests.hosts.headless import books
from tests.hosts.portable.book.copies import InIronCalc, alike, shared, trimmed
from teu_xl.hosts.headless import recalculate
from teu_xl.hosts.headless.freeze.frozen_copy import freeze
from teu_xl.hosts.portable.book.taking_back import take_back
from teu_xl.hosts.xlsx.document import Document

PORTABLE, FROZEN = (Path(__file__).with_name("released") / f"cooler.{x}.xlsx" for x in ("portable", "frozen"))


def right(load):
    couples = teu_xl.call("TEU_COUPLES", load, 260, 300, 10)
    hold = ("TEC1-12706", 10 * load, 278.15, 303.15, 0.3)
    return alike(
        {
            "A1": load,
            "B1": couples,
            "C1": teu_xl.call("TEU_BEST", "lambda", load, 260, 300, 3),
            "D1": 2 * couples,
            "E1": teu_xl.call("TEU_HOLD", "current", *hold),
            "E2": teu_xl.call("TEU_HOLD", "power", *hold),
        }
    )


@pytest.fixture
def returned(tmp_path):
    return books.with_inputs(PORTABLE, tmp_path / "returned.xlsx", {"load": 1})


def test_a_portable_copy_is_recalculated(returned):
    assert books.read(PORTABLE) == right(2)
    assert books.run("calc", returned, "-o", copy := returned.with_stem("out")).returncode == 0
    assert books.read(copy) == right(1)
    assert books.read(copy, 2)["B2"].startswith("NOT RUN")
    assert books.read(copy, 2, formulas=True)["B2"].startswith("=IF(")


def test_a_portable_copy_is_frozen(returned):
    document = take_back(Document(returned))
    assert freeze(document).ok
    returned.write_bytes(document.to_bytes())
    assert books.without_notice(books.read(returned)) == right(1)
    assert b"LAMBDA" not in books.parts(returned)["xl/workbook.xml"]


@pytest.mark.slow
def test_a_portable_copy_is_shared_anew(returned):
    copy, report, not_live = shared(returned)
    book = InIronCalc(trimmed(copy))
    assert {address: book[address] for address in right(1)} == right(1)
    assert (report.ok, list(not_live)) == (True, ["Data!C1"])
    assert openpyxl.load_workbook(copy).sheetnames == openpyxl.load_workbook(PORTABLE).sheetnames


def test_a_frozen_copy_keeps_its_values_and_still_notices_a_changed_input(tmp_path):
    assert recalculate(FROZEN, same := tmp_path / "same.xlsx").ok
    assert books.without_notice(books.read(same)) == right(2)
    assert books.read(same)["A3"].startswith("Frozen on")
    values, _ = books.recalculated(books.with_inputs(FROZEN, tmp_path / "changed.xlsx", {"load": 1}))
    assert values["A3"].startswith("OUT OF DATE")
