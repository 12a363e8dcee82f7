"""Prints terms as named LAMBDAs. Shared terms become LET pairs, and a long formula becomes several names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count

from teu_xl.hosts.portable.terms import (
    LAMBDA,
    LITERAL,
    LOOP,
    NAMED,
    SEALED,
    TABLE,
    WORDS,
    Code,
    Rows,
    Term,
    below,
)

# Excel allows a name 8,192 characters. Pieces are joined after these tests, and grow when stored. Longer ones
# would also be slower in ironcalc, which copies a LAMBDA at every call.
_LONGEST_TERM, _LONGEST_CHOICE, _LONGEST_RUN = 500, 3000, 4000
_SHORTEST_VALUE = 300
_SOLVERS = ("TEU._root", "TEU._first_root")
_PRIORITIES = dict.fromkeys(("<", "<=", ">", ">=", "=", "<>"), 1) | {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4}
_LOCAL = re.compile(r'"[^"]*"|\bv[0-9]+\b')
_DECLARED = re.compile(r'"[^"]*"|!(v[0-9]+)')

Scope = dict[Term, str]
Branch = tuple[Term, int]


class Printer:
    """Collects the inner names and the tables that its formulas need."""

    def __init__(self) -> None:
        self.inner_names: dict[str, str] = {}  # Maps each formula to its name.
        self.tables: dict[Rows, str] = {}
        self.words: dict[str, int] = {}  # Maps each message to its row in TEU._words.
        self._numbers, self._definitions = count(), dict[int, str]()

    def formula(self, function: Term) -> str:
        return _renumbered(self._text(function, {}))

    def _new_local(self) -> str:
        # All locals have one width, so that equal formulas are cut at the same places.
        return f"v{next(self._numbers):06}"

    def _block(self, root: Term, outer: Scope) -> str:
        """Print the root, with a LET for the terms that are best worked out here."""
        scope, pairs = dict(outer), dict[str, str]()
        for each, shared in _placed_here(root, outer):
            scope[each] = self._text(each, scope)
            if shared:
                local = self._new_local()
                pairs[local], scope[each] = scope[each], local
        result = scope.get(root) or self._text(root, scope)
        # A long value in a name of its own is one call deep, while each cut of the LET is one call deeper.
        *values, result = self._fitted([*pairs.values(), result], _SHORTEST_VALUE)
        run: list[str] = []
        for local, value in reversed(list(zip(pairs, values, strict=True))):
            pair = f"!{local},{value}"
            if run and len("".join([pair, *run, result])) > _LONGEST_RUN:
                result, run = self._named(_let(run, result)), []
            run.insert(0, pair)
        return _let(run, result)

    def _text(self, term: Term, scope: Scope) -> str:
        if term in scope:
            return scope[term]
        if term.head == LITERAL:
            return _literal(term.value)
        if term.head == TABLE:
            return self.tables.setdefault(term.value, f"TEU._table{len(self.tables) + 1}")
        if term.head == WORDS:
            return f"INDEX(TEU._words,{self.words.setdefault(term.value, len(self.words) + 1)},1)"
        if term.head == SEALED:
            text = self._block(term.parts[0], scope)
            return self._named(text) if term.value and len(text) > _LONGEST_TERM else text
        if term.head in (LAMBDA, LOOP):
            *parameters, body = term.parts
            own = {each: self._new_local() for each in parameters}
            # Nested LAMBDAs may share a variable, and then the terms of the outer one mean something else.
            inner = {each: text for each, text in scope.items() if each.free.isdisjoint(own)} | own
            declared = "".join(f"!{name}," for name in own.values())
            text = self._block(body, inner)
            return f"LAMBDA({declared}{text if term.head == LAMBDA else self._fitted([text])[0]})"
        if term.head in _PRIORITIES:
            return term.head.join(
                self._fitted([self._operand(term, place, scope) for place in range(len(term.parts))])
            )
        texts = [
            self._block(part, scope) if _is_branch(term, place) else self._text(part, scope)
            for place, part in enumerate(term.parts)
        ]
        head = self.name_of(term) if term.head == NAMED else term.head
        text = f"{head}({','.join(self._fitted(texts))})"
        if term.head in ("ROWS", "COLUMNS"):
            return guarded_size(text)
        # The same search for a root turns up in many functions, which then share its name.
        return self._named(text) if term.head in _SOLVERS and len(text) > _LONGEST_TERM else text

    def _operand(self, term: Term, place: int, scope: Scope) -> str:
        part = term.parts[place]
        text = self._text(part, scope)
        binds_less = _PRIORITIES.get(part.head, 9) < _PRIORITIES[term.head] + (place > 0)
        return f"({text})" if (binds_less and not _LOCAL.fullmatch(text)) or text[0] == "-" else text

    def _fitted(self, texts: list[str], shortest: int = 60) -> list[str]:
        for place in sorted(range(len(texts)), key=lambda place: -len(texts[place])):
            if len("".join(texts)) > _LONGEST_CHOICE and not texts[place].startswith("LAMBDA"):
                texts[place] = self._named(texts[place]) if len(texts[place]) > shortest else texts[place]
        return texts

    def _named(self, text: str) -> str:
        """Move the text into a name of its own, and return a call of that name."""
        declared = set(_DECLARED.findall(text))
        free = [
            name for name in dict.fromkeys(_LOCAL.findall(text)) if name[0] == "v" and name not in declared
        ]
        formula = _renumbered(f"LAMBDA({','.join([*free, text])})")
        return f"{self._name('part', formula)}({','.join(free)})"

    def name_of(self, named: Term) -> str:
        hint, serial = named.value
        if serial not in self._definitions:
            self._definitions[serial] = self._name(hint, self.formula(Term.made[serial]))
        return self._definitions[serial]

    def _name(self, hint: str, formula: str) -> str:
        return self.inner_names.setdefault(formula, f"TEU._{hint}_{len(self.inner_names) + 1}")


def guarded_size(size: str) -> str:
    """Guard a call of ROWS or COLUMNS, since sources disagree on whether Excel takes a single value there."""
    return f"IFERROR({size},1)"


def _placed_here(root: Term, outer: Scope) -> Iterator[tuple[Term, bool]]:
    """List the terms to work out in the root's block, parts first, and whether each needs a local name.

    The rest wait in the branches that need them. A costly term that only rival branches need is repeated there.
    """
    order = below([root], outer)
    costly: set[Term] = set()
    for each in order:
        if each.head in (LOOP, NAMED) or not costly.isdisjoint(each.parts):
            costly.add(each)
    needed_by: defaultdict[Term, set[Branch | None]] = defaultdict(set, {root: {None}})
    uses: Counter[Term] = Counter()
    here = []
    for each in reversed(order):
        needs = needed_by[each]
        owners = {need[0] for need in needs if need}
        early = (
            len(owners) > 1 or (len(needs) > 1 and each not in costly) or any(o.head == LOOP for o in owners)
        )
        is_here = None in needs or (
            early and each.head not in (LAMBDA, LOOP, SEALED) and each.free <= outer.keys()
        )
        if is_here:
            here.append((each, needs != {None} or uses[each] > 1))
        for place, part in enumerate(each.parts):
            uses[part] += 1
            if each.head != SEALED:
                needed_by[part] |= {(each, place) if _is_branch(each, place) else None} if is_here else needs
    return reversed(here)


def _is_branch(term: Term, place: int) -> bool:
    return term.head in (LAMBDA, LOOP) or (place > 0 and term.head in ("IF", "CHOOSE", "IFERROR"))


def _let(pairs: list[str], result: str) -> str:
    return f"LET({','.join(pairs)},{result})" if pairs else result


def _renumbered(text: str) -> str:
    """Number the locals from 1, so that equal formulas get equal text, and remove the marks that declare them."""
    names: dict[str, str] = {}

    def rename(match: re.Match[str]) -> str:
        token = match[0].lstrip("!")
        return token if token[0] == '"' else names.setdefault(token, f"v{len(names) + 1}")

    return re.sub(rf"!?(?:{_LOCAL.pattern})", rename, text)


def _literal(value: object) -> str:
    if isinstance(value, tuple):
        return "{" + ";".join(",".join(map(_literal, row)) for row in value) + "}"
    if isinstance(value, Code):
        return value
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return repr(value).upper().removesuffix(".0")
