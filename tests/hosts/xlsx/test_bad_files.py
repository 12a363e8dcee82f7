"""A file that cannot be used is refused in a sentence that names it and the cause."""

import tracemalloc
import zipfile

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.hosts.headless import books
from teu_xl.errors import UserError
from teu_xl.hosts.xlsx.package import MAX_CELLS, MAX_UNPACKED_BYTES

OLE = bytes.fromhex("D0CF11E0A1B11AE1").ljust(1024, b"\0")


@pytest.fixture
def path(tmp_path):
    return books.write(tmp_path / "book.xlsx", {"A1": "text", "A2": 7, "B1": "=A1"})


def refusal(path):
    with pytest.raises(UserError) as caught:
        books.recalculated(path)
    assert str(path) in str(caught.value)
    assert not path.with_stem("out").exists()
    return str(caught.value)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"load,cold\n2,260\n", "not an .xlsx"),
        (OLE + "Workbook".encode("utf-16-le"), "old .xls"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "password-protected"),
    ],
    ids=["empty", "csv", "xls", "password"],
)
def test_files_that_are_no_zip(path, data, cause):
    path.write_bytes(data)
    assert cause in refusal(path)


@pytest.mark.parametrize(
    ("names", "cause"),
    [(["mimetype", "content.xml"], ".ods"), (["xl/workbook.bin"], ".xlsb"), (["book.xlsx"], "unpack")],
)
def test_zips_of_other_kinds(path, names, cause):
    assert cause in refusal(books.repack(path, dict.fromkeys(names, "")))


def test_a_file_cut_short_and_a_folder(path):
    path.write_bytes(path.read_bytes()[:-100])
    assert "cut short" in refusal(path)
    assert "folder" in refusal(path.parent)


@pytest.mark.parametrize(("old", "new"), [("</sheetData>", ""), ('r="A2"', 'r="A$2"'), ('r="2"', 'r="0"')])
def test_damage_within(path, old, new):
    assert "damaged" in refusal(books.replace(path, books.SHEET, old, new))


def test_entities_are_not_expanded(path):
    outside = path.with_name("outside.txt")
    outside.write_text("123")
    declaration = f'<!DOCTYPE worksheet [<!ENTITY x SYSTEM "{outside.as_uri()}">]><worksheet'
    books.replace(path, books.SHEET, "<worksheet", declaration)
    assert "entities" in refusal(books.replace(path, books.SHEET, "<v>7", "<v>&x;"))


def test_a_linked_workbook_is_not_opened(tmp_path):
    other = books.write(tmp_path / "other.xlsx", {"A1": 123})
    path = books.add_links(books.write(tmp_path / "in.xlsx", {"A1": "=[1]Data!A1"}), other.as_uri())
    values, report = books.recalculated(path)
    assert (values, report.not_recalculated) == ({}, [("Data!A1", "it reads another workbook")])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("filler", "count", "cause"),
    [(b" " * 100, MAX_UNPACKED_BYTES // 100, "500 MB"), (b"<c/>", MAX_CELLS, "3,000,000 cells")],
    ids=["bytes", "cells"],
)
def test_past_the_limits_it_refuses_in_little_memory(path, filler, count, cause):
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet2.xml", "w") as part,
    ):
        for _ in range(100):
            part.write(filler * (count // 100))
    tracemalloc.start()
    try:
        assert cause in refusal(path)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("cells", "cause"),
    [({"A1": ArrayFormula("A1:Z999999", "=1")}, "3,000,000 cells"), ({"XFD1048576": 1}, "XFD1048576")],
)
def test_a_small_file_that_claims_a_huge_sheet(path, cells, cause):
    assert cause in refusal(books.write(path, cells))
