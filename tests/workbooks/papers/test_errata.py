"""A misprint must show in its own row, and different inputs must give the printed number."""

import math
import re
from functools import cache
from itertools import product

import openpyxl
import pytest

from tests.workbooks.papers.reading import (
    BOOK_OF,
    EVERY_TABLE,
    NAMED,
    TOLERANCE,
    calculated,
    compared,
    disagreeing,
    key_values,
    listed_errata,
    miss,
    printed_range,
)
from teu_xl.hosts.headless import recalculate
from workbooks.builders.papers.errata import KINDS, errata
from workbooks.builders.papers.printed import expression, substitute

ARITHMETIC = {"EXP": math.exp, "SQRT": math.sqrt, "__builtins__": {}}


def of_kind(kind):
    return [
        (table, each)
        for table in EVERY_TABLE
        for each in errata(table.name).values()
        if each.kind is KINDS[kind]
    ]


def each_of(kind):
    cases = of_kind(kind)
    ids = [f"{table.name}:{each.row}:{each.column}" for table, each in cases]
    return pytest.mark.parametrize(("table", "erratum"), cases, ids=ids)


@cache
def lines_of(name):
    return listed_errata(calculated(BOOK_OF[name]), NAMED[name])


def line_of(table, erratum):
    return lines_of(table.name)[erratum.row, erratum.column]


def from_own_row(table, erratum):
    """What a misprint's equation gives: from the printed digits, and the least and most that their rounding allows."""
    exact = {
        **table.stated,
        **dict(zip((key.symbol for key in table.keys), key_values(erratum.row), strict=True)),
    }
    numbers = {symbol: (value,) * 3 for symbol, value in exact.items()}
    used = set(re.findall(r"[^\W\d]\w*", erratum.equation)) - set(ARITHMETIC)
    sources = [(table.headers, erratum.row.split("/")[0])] * bool(table.headers) + [(table, erratum.row)]
    for source, row in sources:
        for quantity in (each for each in source.quantities if each.symbol in used):
            assert (source, quantity.column) != (table, erratum.column), "A number cannot vouch for itself."
            other = errata(source.name).get((row, quantity.column))
            if other and other.equation:
                spread = from_own_row(source, other)
            else:
                value, rounding = printed_range(source.rows[row][quantity.column])
                spread = value, value - rounding, value + rounding
            numbers[quantity.symbol] = tuple(number / quantity.scale for number in spread)
    scale = next(each.scale for each in table.quantities if each.column == erratum.column)

    def solve(values):
        return scale * eval(
            erratum.equation.replace("^", "**"), ARITHMETIC, dict(zip(used, values, strict=True))
        )

    corners = [solve(corner) for corner in product(*(set(numbers[symbol][1:]) for symbol in used))]
    return solve([numbers[symbol][0] for symbol in used]), min(corners), max(corners)


@each_of("misprint")
def test_misprint_contradicts_its_own_row_and_the_row_agrees_with_the_model(table, erratum):
    implied, least, most = from_own_row(table, erratum)
    printed, rounding = printed_range(table.rows[erratum.row][erratum.column])
    assert printed + rounding < least or printed - rounding > most
    line = line_of(table, erratum)
    assert line["Check"] == pytest.approx(implied, rel=1e-12)
    sizes = [
        1 - number if erratum.column == "survival" else number
        for number in (implied, line["Computed"], printed)
    ]
    assert sizes[0] == pytest.approx(sizes[1], rel=TOLERANCE, abs=0)
    assert abs(sizes[0] - sizes[1]) < abs(sizes[0] - sizes[2])


@each_of("inputs")
def test_different_inputs_give_the_printed_number(table, erratum):
    assert erratum.instead and not erratum.equation
    assert (
        miss(erratum.column, table.rows[erratum.row][erratum.column], line_of(table, erratum)["Check"])
        <= TOLERANCE
    )


@pytest.mark.parametrize(
    "table",
    list({table.name: table for table, _ in of_kind("inputs")}.values()),
    ids=lambda table: table.name,
)
def test_different_inputs_fit_the_whole_row_better(table, tmp_path):
    """So that one cell is not bought at the price of its neighbours."""
    values = calculated(BOOK_OF[table.name])
    stated = {name: literal(values[name]) for name in values.book.defined_names if name.islower()}
    cases = list(
        {(each.row, *each.instead.items()): each for t, each in of_kind("inputs") if t is table}.values()
    )
    scratch = openpyxl.Workbook()
    for case in cases:
        keys = {
            key.column: literal(value) for key, value in zip(table.keys, key_values(case.row), strict=True)
        }
        inputs = stated | keys | dict(case.instead)
        scratch.active.append([f"={substitute(expression([each]), inputs)}" for each in table.quantities])
    scratch.save(tmp_path / "rows.xlsx")
    assert recalculate(tmp_path / "rows.xlsx", tmp_path / "done.xlsx").ok
    results = openpyxl.load_workbook(tmp_path / "done.xlsx", data_only=True).active.values
    as_stated = disagreeing(table, {place: cell.computed for place, cell in compared(values, table).items()})
    for case, numbers in zip(cases, results, strict=True):
        after = disagreeing(
            table, {(case.row, each.column): n for each, n in zip(table.quantities, numbers, strict=True)}
        )
        before = {place for place in as_stated if place[0] == case.row}
        assert len(after) < len(before), case
        assert len(after - before) <= 1, case


def literal(value):
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in value) + "}"
    return f'"{value}"' if isinstance(value, str) else repr(value)


def implied_properties(row):
    """T, e, σ and z of both stages, from a Q0max row of the 2015 table and without its λ, E or P."""
    temperatures = 300 - float(row["dt_K"]), float(row["t1_K"]), 300
    heat, found = 2, []
    for stage, cold, hot in ((1, *temperatures[:2]), (2, *temperatures[1:])):
        b, theta, couples = (float(row[f"{name}{stage}"]) for name in ("b", "theta", "couples"))
        gamma, i_max = heat / couples / (2 * b - b * b - theta), float(row["current_A"]) / b
        resistance = gamma / i_max**2
        found += [
            (cold + hot) / 2,
            i_max * resistance / cold,
            10 / resistance,
            2 * (hot - cold) / theta / cold**2,
        ]
        heat += 2 * couples * gamma * b * (b + (hot - cold) / cold)
    return found


def test_implied_properties_are_those_of_the_q0_max_rows():
    rows = NAMED["2015-table"].rows
    grades = {"z_from": "2.40", "z_to": "2.75"}
    checked = 0
    for _, erratum in (case for case in of_kind("inputs") if case[0].name.startswith("2015")):
        dt, t1, grade, *_ = erratum.row.split("/")
        for name, text in erratum.instead.items():
            if text.startswith("{"):
                numbers = [float(number) for number in re.split("[,;]", text.strip("{}"))]
                row = rows[f"{dt}/{t1}/{grades.get(name, grade)}/q0_max"]
                assert numbers == pytest.approx(implied_properties(row), rel=1e-3)
                checked += 1
    assert checked


@each_of("unexplained")
def test_unexplained_claims_no_check(table, erratum):
    assert (erratum.equation, erratum.instead, line_of(table, erratum)["Check"]) == ("", {}, "–")
