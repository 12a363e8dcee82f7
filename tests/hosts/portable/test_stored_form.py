"""One slip in a name makes Excel refuse the whole file, so each is parsed here and held to Excel's rules.

The prefixes come from XlsxWriter's list of Excel's newer functions, and the parser is openpyxl's.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from io import BytesIO

import pytest
import xlsxwriter
from openpyxl.formula import Tokenizer
from openpyxl.utils import FORMULAE

from teu_xl.hosts.portable.library import library
from teu_xl.model.search.solvers import MOST_SECANTS, MOST_STEPS

_VALID_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.]{0,254}")
# How deep each may call itself. Halving a sheet's million rows takes 21 levels.
_RECURSIONS = {"TEU._secant": MOST_SECANTS, "TEU._root_step": MOST_STEPS}
_RECURSIONS |= {"TEU._stacked": 21, "TEU._rows_holding": 21}
_RECURSIONS |= {"TEU._first_found": 64}  # No count up to 10,000 has more divisors.
_OPERAND_STACK = 16 * 1024  # 1,024 in the beta of LAMBDA
_LIKE_A_CELL = re.compile(r"(?i)[a-z]{1,3}[0-9]+|r[0-9]*(c[0-9]*)?|c[0-9]*")


@dataclass
class Node:
    head: str
    kind: str = "FUNC"
    arguments: list[list["Node"]] = field(default_factory=lambda: [[]])


def parsed(formula):
    stack = [Node("")]
    for token in Tokenizer(f"={formula}").items:
        if token.subtype == "OPEN":
            stack[-1].arguments[-1].append(node := Node(token.value[:-1], token.type))
            stack.append(node)
        elif token.subtype == "CLOSE":
            stack.pop()
        elif token.type == "SEP":
            stack[-1].arguments.append([])
        else:
            assert token.type != "WHITE-SPACE", "a space is an operator"
            stack[-1].arguments[-1].append(Node(token.value, token.subtype or token.type, []))
    (root,) = stack
    return root


@cache
def as_xlsxwriter_stores(function):
    sheet = xlsxwriter.Workbook(BytesIO(), {"use_future_functions": True}).add_worksheet()
    return sheet._prepare_formula(f"{function}(", expand_future_functions=True)[:-1]


def check(node, names, scope=frozenset(), depth=0):
    depth += node.kind == "FUNC"
    assert depth <= 64 + 1, "nested too deep"
    assert len(node.arguments) <= 253, "too many arguments, or more than 126 LET pairs"
    if node.kind == "TEXT":
        assert len(node.head) <= 255 + 2, "text too long"
    if node.kind == "ARRAY":
        kinds = {each.kind for argument in node.arguments for each in argument}
        assert kinds <= {"NUMBER", "TEXT", "LOGICAL", "OPERATOR-PREFIX"}, "an array holds only constants"
    if node.kind == "RANGE" or (node.kind == "FUNC" and node.head):
        bare = node.head.removeprefix("_xlfn.").removeprefix("_xlws.")
        built_in = node.kind == "FUNC" and bare.isupper() and as_xlsxwriter_stores(bare) == node.head
        built_in &= node.head in FORMULAE or node.head.startswith("_xlfn.")
        assert built_in or node.head in scope or node.head in names, f"{node.head} is unknown"
    if node.kind == "FUNC" and node.head in names:
        least, most = names[node.head]
        assert least <= len([each for each in node.arguments if each]) <= most, f"wrong count for {node.head}"
    declared = {
        "_xlfn.LAMBDA": range(len(node.arguments) - 1),
        "_xlfn.LET": range(0, len(node.arguments) - 1, 2),
    }
    waiting = set()
    for place, argument in enumerate(node.arguments):
        if place in declared.get(node.head, ()):
            (local,) = argument
            prefix, _, bare = local.head.partition(".")
            assert prefix == "_xlpm" or (prefix == "_xlop" and node.head == "_xlfn.LAMBDA"), (
                "a local lacks _xlpm"
            )
            assert _VALID_NAME.fullmatch(bare) and "." not in bare and not _LIKE_A_CELL.fullmatch(bare), (
                "bad local"
            )
            assert f"_xlpm.{bare}" not in scope | waiting, "declared twice"
            waiting.add(f"_xlpm.{bare}")
            continue
        for each in argument:
            check(each, names, scope | waiting if place == len(node.arguments) - 1 else scope, depth)
        scope, waiting = scope | waiting, set()


@cache
def trees():
    return {name.name: parsed(name.formula) for name in library().names}


def arities():
    found = {}
    for name in library().names:
        parameters = trees()[name.name].arguments[0][0].arguments[:-1]
        found[name.name] = sum(each[0].head.startswith("_xlpm") for each in parameters), len(parameters)
    return found


def test_every_name_is_one_that_excel_takes():
    names = [name.name for name in library().names]
    assert len({name.upper() for name in names}) == len(names)
    for name in library().names:
        assert _VALID_NAME.fullmatch(name.name) and not _LIKE_A_CELL.fullmatch(name.name)
        assert name.hidden == name.name.startswith("TEU._") == (not name.help)
        assert len(name.help) <= 255


def test_every_formula_is_in_excels_stored_form_and_within_its_limits():
    names = arities()
    for name in library().names:
        assert len(name.formula) <= 8192
        if not re.fullmatch(r"'TEU data'!\$A\$[0-9]+:\$[A-Z]+\$[0-9]+", name.formula):
            assert name.formula.startswith("_xlfn.LAMBDA(")
            check(trees()[name.name], names)


def operands(node, within):
    """The most that stand at once, counting every parameter and LET name of every call under way."""
    inside = [operands(each, within) for argument in node.arguments for each in argument]
    if node.head in ("_xlfn.LAMBDA", "_xlfn.LET"):
        return len(node.arguments) // (2 if node.head == "_xlfn.LET" else 1) + max(inside)
    if node.kind == "FUNC" and node.head in trees() and node.head != within:
        # A LAMBDA that is passed in runs on top of the one that takes it.
        passed = any(each.head == "_xlfn.LAMBDA" for argument in node.arguments for each in argument)
        return (sum if passed else max)([operands_of(node.head), max(inside, default=0)])
    return max(inside, default=0)


@cache
def operands_of(name):
    return operands(trees()[name], name) * _RECURSIONS.get(name, 1)


def test_no_function_overflows_excels_operand_stack():
    assert (
        MOST_STEPS
        < max(operands_of(name.name) for name in library().names if not name.hidden)
        <= _OPERAND_STACK
    )


def callees(name):
    return set(re.findall(r"TEU\._\w+", name.formula)) - {name.name}


def test_names_come_after_those_that_they_call_and_no_more_than_31_deep():
    depths = {}
    for name in library().names:
        assert callees(name) <= depths.keys(), f"{name.name} comes before a name that it calls"
        depths[name.name] = 1 + max((depths[callee] for callee in callees(name)), default=0)
    assert max(depths.values()) <= 31


def test_the_size_of_a_single_value_is_never_an_error():
    for name in library().names:
        assert not re.search(r"(?<!IFERROR\()\b(ROWS|COLUMNS)\(", name.formula), name.name


def test_every_inner_name_is_used():
    used = {found for name in library().names for found in re.findall(r"TEU\._\w+", name.formula)}
    assert used == {name.name for name in library().names if name.hidden}


@pytest.mark.parametrize(
    "formula",
    [
        "_xlfn.LAMBDA(x,x)",
        "_xlfn.LAMBDA(_xlpm.x,x)",
        "_xlfn.LAMBDA(_xlpm.q0,_xlpm.q0)",
        "_xlfn.LAMBDA(_xlop.x,_xlop.x)",
        "_xlfn.LAMBDA(_xlpm.x,_xlpm.y)",
        "_xlfn.LAMBDA(_xlpm.x,LET(_xlpm.y,1,2))",
        "_xlfn.LET(_xlpm.x,_xlpm.x,1)",
        "_xlfn.FILTER(1,1)",
        "_xlfn.SUM(1)",
        "TEU._none(1)",
        "ABS(" * 66 + "1" + ")" * 66,
        f'"{"x" * 256}"',
        "_xlfn.LET(" + "".join(f"_xlpm.v_{n},1," for n in range(127)) + "1)",
    ],
)
def test_the_check_finds_a_slip(formula):
    with pytest.raises(AssertionError):
        check(parsed(formula), {})
