"""What it means for a LAMBDA to agree with the add-in."""

import math

import teu_xl
from tests.hosts.portable.engines import in_ironcalc, plain
from teu_xl.cells import CellError
from teu_xl.hosts.portable.library import is_live, parts_left_out


def cells(value):
    rows = value if isinstance(value, list) else [[value]]
    return [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in rows]


def flat(value):
    return [cell for row in cells(value) for cell in row]


def is_error(cell):
    return isinstance(cell, str) and cell.startswith("#")


def same(got, expected):
    if isinstance(got, int | float) and isinstance(expected, float):
        return math.isclose(got, expected, rel_tol=1e-9)
    return got == expected


def assert_agrees(name, arguments, got):
    arguments = plain(arguments)
    expected = teu_xl.call(name, *arguments)
    report = f"{name}{arguments} gave {got}, not {expected}"
    alike = [len(row) for row in cells(got)] == [len(row) for row in cells(expected)]
    pairs = list(zip(flat(got), flat(expected), strict=False))
    if not is_live(name, arguments):
        assert (
            all(map(is_error, flat(got)))
            or (alike and all(is_error(a) or same(a, b) for a, b in pairs))
            or "That row is left out." in in_ironcalc("TEU_WHY", [name, *arguments])
        ), report
    elif parts_left_out(name, arguments):
        assert "only the add-in can fit" in in_ironcalc("TEU_WHY", [name, *arguments]), report
    elif any(isinstance(each, list) for each in arguments) and all(map(is_error, flat(expected))):
        # A bad table is refused whole, where the add-in may tell its faults apart.
        assert all(map(is_error, flat(got))), report
    else:
        assert alike and all(same(a, b) for a, b in pairs), report


def assert_verdict_agrees(name, arguments, got):
    expected = teu_xl.call("TEU_WHY", name, *plain(arguments))
    kinds = [
        next((kind for kind in ("OK", "Caution: ", "#") if words.startswith(kind)), "")
        for words in (got, expected)
    ]
    allowed = {kinds[1]} if is_live(name, plain(arguments)) else {kinds[1], ""}
    if "That row is left out." in got:
        allowed |= {"Caution: "} if not is_live(name, plain(arguments)) else set()
    assert kinds[0] in allowed, f"{name}{arguments} gave {got!r}, not {expected!r}"


def differ(one, other):
    """Whether the first result has an answer that the second lacks, by far more than the tolerance of `same`."""
    if all(map(is_error, flat(one))):
        return False
    return len(flat(one)) != len(flat(other)) or any(
        not math.isclose(a, b, rel_tol=1e-6) if isinstance(a, float) and isinstance(b, float) else a != b
        for a, b in zip(flat(one), flat(other), strict=True)
    )


def check(name, *arguments):
    """Whether the call has an answer. Its value and its verdict must agree."""
    got = in_ironcalc(name, arguments)
    assert_agrees(name, arguments, got)
    assert_verdict_agrees(name, arguments, in_ironcalc("TEU_WHY", [name, *arguments]))
    return not all(map(is_error, flat(got)))
