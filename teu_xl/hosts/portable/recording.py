"""Runs a function on terms, and records its value, its refusals and its cautions."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import singledispatch
from typing import Any, NamedTuple

from teu_xl.cells import CellError
from teu_xl.functions.core.checks import AllRefused, Checks
from teu_xl.functions.core.keys import ALL, What
from teu_xl.functions.messages.temperatures import Shown
from teu_xl.hosts.portable import terms
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.terms import (
    FALSE,
    LOOP,
    NAN,
    Code,
    Term,
    Untraceable,
    call,
    choose,
    every,
    first,
    lift,
    negate,
    when,
)

_UNEXPLAINED = (
    "The cooler cannot do this. Check the inputs, or ask for a smaller load or temperature difference. "
    "With the add-in installed, TEU_WHY names the cause."
)


class Refusal(NamedTuple):
    ok: Term
    code: Term
    words: Term


class Recorder(Checks):
    """Notes each check as a term. Unless it is `explaining`, it skips the search for reasons."""

    def __init__(self, explaining: bool = False, unexplained: str = _UNEXPLAINED) -> None:
        super().__init__(1, explaining, cautious=True)
        self._plain_reason = unexplained
        self.refusals: list[Refusal] = []
        self.doubts: list[Term] = []

    def must_explain(self, ok: Any) -> bool:
        if not self.explaining:
            self.require(ok, self._plain_reason)
        return self.explaining

    def require(self, ok: Any, template: str, *values: Any) -> None:
        self.refusals.append(Refusal(lift(ok), NAN, _filled(template, values)))

    def refuse(self, error: CellError) -> AllRefused:
        self.refusals.append(Refusal(FALSE, lift(Code(error.code)), message(error.reason)))
        return AllRefused()

    def pass_on(self, value: Term, words: str) -> None:
        """Refuse with the value itself, if that is an error."""
        self.refusals.append(Refusal(negate(call("TEU._is_error", value)), value, message(words)))

    def caution(self, doubtful: Any, template: str, *values: Any) -> None:
        self.doubts.append(when(doubtful, terms.joined(" ", _filled(template, values)), ""))

    def remark(self, words: str | Term) -> None:
        """Add a caution. If it is a term, it holds any number of sentences, each after a space."""
        self.doubts.append(words if isinstance(words, Term) else terms.joined(" ", message(words)))

    @property
    def ok(self) -> Term:
        return every(*(each.ok for each in self.refusals))

    def unless_refused(self, value: Any) -> Term:
        return first([(negate(each.ok), each.code) for each in self.refusals], value)

    def reason(self) -> Term:
        return first([(negate(each.ok), each.words) for each in self.refusals], "")

    def run(self, compute: Callable[[Checks], Any]) -> Any:
        with suppress(AllRefused):
            return compute(self)
        return None


def _filled(template: str, values: Sequence[Any]) -> Term:
    return message(
        template.format(*(each if isinstance(each, Term | str) else Shown(each) for each in values))
    )


def answer(
    compute: Callable[[Checks], Any], why: Term, what: What | None, key: Term, keys: Sequence[str]
) -> Term:
    """Return the value, or the verdict if `why` is true. `key` is the place in `keys` of the one asked for."""
    checks = Recorder()
    result = checks.run(compute)
    if result is None:
        found = NAN
    elif what is None:
        found = outcome(why, lift(result), lift(""), terms.joined(*checks.doubts))
    else:
        found = _keyed(why, result, checks, what, key, keys)
    codes = {each.code for each in checks.refusals}
    error = checks.unless_refused(NAN) if codes - {NAN} else NAN
    return when(checks.ok, found, when(why, _explanation(compute, checks), error))


def _keyed(why: Term, result: Any, checks: Recorder, what: What, key: Term, keys: Sequence[str]) -> Term:
    of_key = outcome_of_key(result, why, key, keys, when(why, terms.joined(*checks.doubts), ""))
    return when(call("=", key, keys.index(ALL) + 1), labels(what, result.rows), of_key)


def labels(what: What, rows: Sequence[str]) -> Term:
    """Return the table of "all", with each key in the place of its value."""
    described = {row: what.describe(row) for row in rows}
    return terms.table((f"{each.label} ({row})", row, each.unit or None) for row, each in described.items())


@singledispatch
def outcome_of_key(result: Any, why: Term, key: Term, keys: Sequence[str], common_doubts: Term) -> Term:
    values, reasons, doubts = [], [], []
    for name in keys:
        own = Recorder()
        value = None if name == ALL else own.run(lambda own, name=name: result.get(name, own))  # type: ignore[misc]
        values.append(own.unless_refused(NAN if value is None else value))
        reasons.append(own.reason())
        doubts.append(terms.joined(*own.doubts))
    return outcome(
        why, choose(key, values), choose(key, reasons), terms.joined(common_doubts, choose(key, doubts))
    )


def outcome(why: Term, value: Term, reason: Term, doubts: Term) -> Term:
    return call("TEU._outcome", why, value, when(why, reason, ""), when(why, doubts, ""))


def _explanation(compute: Callable[[Checks], Any], checks: Recorder) -> Term:
    """Return the add-in's own reason if it needs no further search, and otherwise a general one."""
    explaining = Recorder(explaining=True)
    with suppress(Untraceable):
        explaining.run(compute)
    searches, told = _searches(checks.ok), Recorder()
    for each in explaining.refusals:
        if not _searches(each.ok, each.words) <= searches:
            break
        told.refusals.append(each)
    told.refusals += [each for each in checks.refusals if all(each.ok is not old.ok for old in told.refusals)]
    return told.reason()


def _searches(*roots: Term) -> set[Term]:
    return {each for each in terms.below(roots) if each.head == LOOP}
