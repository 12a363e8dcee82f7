"""The reference, for the terminal and as a page. Run as a module, it rewrites docs/functions.md."""

import textwrap
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import groupby
from pathlib import Path

from teu_xl.cells import Value
from teu_xl.functions import FUNCTIONS, Function, call
from teu_xl.functions.arguments import job_cases, job_settings
from teu_xl.functions.arguments.cooler import MODE
from teu_xl.functions.arguments.kinds import Argument
from teu_xl.functions.core import job_keys
from teu_xl.functions.core.cooler_keys import COOLER_KEYS, ROWS_OF_EACH_STAGE, STAGE_KEYS, WHOLE_KEYS
from teu_xl.functions.core.keys import Key
from teu_xl.functions.core.module_keys import MODULE_KEYS
from teu_xl.model.job.drive import Limit

_WIDTH = 100
_MOST_USED = {
    "TEU_JOB_PARTS": "Which parts can do my whole job, even in the worst case?",
    "TEU_JOB": "How do I wire and supply this part, and how long will it last?",
    "TEU_HOLD": "What current and power hold this setpoint?",
    "TEU_DRIVE": "How cold does the object get on a fixed voltage?",
    "TEU_COOLDOWN": "What is the pull-down time?",
    "TEU_BOX_LOAD": "How much heat leaks into this box?",
    "TEU_DEW_POINT": "Will the cold side get wet?",
    "TEU_DESIGN": "How many couples does a custom cooler need, and what is its failure rate?",
    "TEU_WHY": "Why is this result an error, or doubtful?",
}
# Several functions have each of these sets of keys, so the page lists each set once.
_KEY_SETS = {"a job": job_keys.KEYS, "a module": MODULE_KEYS, "a cooler": COOLER_KEYS}


def example(function: Function) -> str:
    """Return the function's example as a formula."""
    return f"={function.name}({', '.join(map(_typed, function.example))})"


def _typed(value: object) -> str:
    if isinstance(value, (tuple, list)):
        rows = value if isinstance(value[0], (tuple, list)) else [value]
        return "{" + ";".join(",".join(map(_typed, row)) for row in rows) + "}"
    return "" if value is None else f'"{value}"' if isinstance(value, str) else f"{value:g}"


def overview() -> str:
    lines = []
    for title, members in _topics().items():
        lines += [title, *(_hanging(function.name, function.summary, 22) for function in members), ""]
    return "\n".join([*lines, "`teu functions NAME` describes one."])


def description(function: Function) -> str:
    lines = [signature(function), "", textwrap.fill(function.summary, _WIDTH), ""]
    lines += [_hanging(name, words, 17) for name, words in arguments(function)]
    if job_settings.SETTINGS in function.arguments:
        lines += ["", "Settings:", *(_hanging(name, words, 22) for name, words in _settings())]
        lines += ["", "Keys:", *(_hanging(name, key.label, 22) for name, key in job_keys.KEYS.items())]
    if function.what:
        lines += ["", textwrap.fill(f'"all" lists: {", ".join(_rows(function))}.', _WIDTH)]
    return "\n".join([*lines, "", f"Example: {example(function)} gives {_result(function)}"])


def page() -> str:
    """Return docs/functions.md."""
    blocks = [
        "# Functions",
        "Most work needs only these:",
        _table(
            ("question", "function"),
            ((asked, _link(name, f"`{name}`")) for name, asked in _MOST_USED.items()),
        ),
        "[Writing formulas](formulas.md) gives the rules for units, ranges and errors. An argument in square "
        "brackets is optional.\nThe argument `what` names the result that you want by its key, in quotes, or "
        'is `"all"` for a labelled table.\nThis page is generated from the code, and `teu functions NAME` '
        "prints one entry.",
        f"All topics: {' · '.join(map(_link, _topics()))}.",
    ]
    for title, members in _topics().items():
        blocks += [f"## {title}", *(block for function in members for block in _section(function))]
        if FUNCTIONS["TEU_JOB"] in members:
            blocks += _job_tables()
    return "\n\n".join([*blocks, *_common_tables()]) + "\n"


def _topics() -> dict[str, list[Function]]:
    return {title: list(group) for title, group in groupby(FUNCTIONS.values(), lambda each: each.topic.title)}


def _section(function: Function) -> list[str]:
    entries = [entry for entry in arguments(function) if entry[0] != "what"]
    items = [f"- `{name}`: {words}" for name, words in entries if (name, words) not in _shared()]
    if shared := [name for name, words in entries if (name, words) in _shared()]:
        items.append(f"- {_code(shared)}: see {_link('shared arguments')}.")
    blocks = [f"### {function.name}", f"`{signature(function)}`", function.summary, "\n".join(items)]
    if function.what:
        blocks += _keys(function.what.keys)
    return [*filter(None, blocks), f"`{example(function)}` gives {_result(function)}"]


def _keys(keys: Mapping[str, Key]) -> list[str]:
    """Return a link to the largest common set among the keys, and a table of the others."""
    for owner, common in _KEY_SETS.items():
        if common.keys() <= keys.keys():
            takes = f"`what` takes {_link(f'the keys of {owner}')}"
            others = {name: key for name, key in keys.items() if name not in common}
            return [f"{takes}, and these:", _key_table(others)] if others else [f"{takes}."]
    return [_key_table(keys)]


def _job_tables() -> list[str]:
    meanings = {
        field.name: field.help[0].upper() + field.help[1:]
        for field in (job_cases.LOAD, job_cases.SETPOINT, job_cases.AMBIENT, job_cases.SHARE)
    } | {"name": "A name for the case, which messages use."}
    return [
        "### The cases of a job",
        f"`cases` has a header row and up to {job_cases.MOST_CASES:,} rows. Its columns may come in any order, and "
        "`share` and `name` may be left out.\nA heading may give the unit, as in `Ambient (°C)`. "
        "[A whole job](job.md) explains how the cases and settings are used.",
        _table(
            ("column", "meaning", "also headed"),
            ((f"`{name}`", words, ", ".join(job_cases.SPELLINGS[name])) for name, words in meanings.items()),
        ),
        "### The settings of a job",
        "`settings` has a row for each name and its value, in any order. Only `r_sink` is required, and a blank "
        "value takes the default.\n`r_sink` and `r_cold` are those of the whole assembly. The last rows take "
        "[your own life data](life.md#your-own-data), for one module.",
        _table(("setting", "meaning"), ((f"`{name}`", words) for name, words in _settings())),
        "### The keys of a job",
        "These are values of `what` in `TEU_JOB`, and of `columns` and `sort_by` in `TEU_JOB_PARTS`, which "
        "also takes `part` and the keys of [`TEU_RATING`](#teu_rating).\nA current, voltage, power, duty or "
        "temperature is the most severe over the cases, unless it is called a mean or an equivalent.",
        _key_table(job_keys.KEYS),
        f"`limit` is one of {_code(limit.name.lower() for limit in Limit)}.\nWith `reach`, no current holds the "
        "setpoint. With `supply_low`, the supply cannot drive the current that would. With `supply_high`, a "
        "switched drive has so high a voltage that the module's own heat defeats it. The others name the "
        "rating or setting that is exceeded.",
        f'The table `"cases"` has the columns {", ".join(job_keys.CASE_HEADER)}.',
    ]


def _common_tables() -> list[str]:
    spellings = (f"`{other}` for `{name}`" for name, others in MODE.spellings.items() for other in others)
    return [
        "## Shared arguments",
        _table(("argument", "meaning"), ((f"`{name}`", words) for name, words in sorted(_shared()))),
        f"`mode` also takes `λmin`, `Q0max`, {', '.join(spellings)}.",
        "## The keys of a cooler",
        _key_table(COOLER_KEYS),
        "In a cascade, a key followed by a stage's number gives that stage's value, as in `b1` or `couples2`. "
        f"The keys {_code(STAGE_KEYS)} need that number.\n`t1`, `t2`, … are the interstage temperatures.",
        "## The keys of a module",
        f"A module has {_link('the keys of a cooler')}, and those below. Its `i_max` and `dt_max` are its ratings at "
        "the actual hot-side temperature.",
        _key_table({name: key for name, key in MODULE_KEYS.items() if name not in COOLER_KEYS}),
        '## The rows of "all"',
        "Each row holds a label that ends with its key in brackets, then the value, and then the unit.",
        _table(
            ("function", "rows"),
            (
                ("`TEU_JOB`", _code(job_keys.ROWS_OF_ALL)),
                (
                    "A single stage or a module",
                    "The keys of a cooler in the order above, then the function's own",
                ),
                (
                    "Several stages",
                    f"{_code(WHOLE_KEYS)}; `l_s` for `TEU_BEST`; `t1`, `t2`, …; `couples_ratio`; "
                    f"then, for each stage in turn, {_code(ROWS_OF_EACH_STAGE)}",
                ),
                ("`TEU_RATING`", "The four ratings"),
                ("Any other function", "Its main keys, which `teu functions NAME` lists"),
            ),
        ),
    ]


def _settings() -> list[tuple[str, str]]:
    return [_entry(argument) for argument in job_settings.ARGUMENTS.values()]


def signature(function: Function) -> str:
    return f"{function.name}(function_name, arguments…)" if function.unread else function.signature


def arguments(function: Function) -> list[tuple[str, str]]:
    if function.unread:
        return [_entry(function.arguments[0]), ("arguments…", "That function's own arguments.")]
    return [_entry(argument) for argument in function.arguments]


def _entry(argument: Argument) -> tuple[str, str]:
    return argument.name, argument.help


@cache
def _shared() -> list[tuple[str, str]]:
    """Return each argument name with its commonest meaning, if three functions or more give it that."""
    entries = [
        entry for function in FUNCTIONS.values() for entry in arguments(function) if entry[0] != "what"
    ]
    common = sorted((entry for entry in entries if entries.count(entry) > 2), key=entries.count)
    return [entry for entry in dict.fromkeys(entries) if entry in dict(common).items()]


def _rows(function: Function) -> list[str]:
    table = call(function.name, "all", *function.example[1:])
    return [str(row[0]).rpartition("(")[2][:-1] for row in table] if isinstance(table, list) else []


def _result(function: Function) -> str:
    value: Value = call(function.name, *function.example)
    if isinstance(value, list):
        if len(value) == 1:
            return "{" + ", ".join(f"{cell:.4g}" for cell in value[0]) + "}."
        return f"{len(value)} rows, headed {', '.join(map(str, value[0]))}."
    return f"{value:.4g}." if isinstance(value, float) else f'"{value}"'


def _key_table(keys: Mapping[str, Key]) -> str:
    rows = ((f"`{name}`", key.label, key.unit, _code(key.spellings)) for name, key in keys.items())
    return _table(("key", "result", "unit", "also written"), rows)


def _table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ("---",) * len(header), *rows))


def _link(heading: str, text: str = "") -> str:
    return f"[{text or heading}](#{heading.lower().replace(' ', '-')})"


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _hanging(label: str, words: str, indent: int) -> str:
    return textwrap.fill(
        words, _WIDTH, initial_indent=f"  {label}".ljust(indent), subsequent_indent=" " * indent
    )


if __name__ == "__main__":
    (Path(__file__).parents[3] / "docs" / "functions.md").write_text(page(), encoding="utf-8", newline="\n")
