"""Words for why a result is missing or doubtful, and the checks of the inputs behind them."""

from collections.abc import Mapping, Sequence

from workbooks.builders.layout import Input, Sheet, styles
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.layout.grid import is_formula
from workbooks.builders.layout.watch import NOT_CURRENT
from workbooks.builders.parts import temperatures

_LONGEST_WARNING = 190  # characters, as a portable copy's self-check may write
_NO_ANSWER = (
    "No result: an input cell holds an error, or this is a portable copy and only the add-in can tell."
)


def title(sheet: Sheet, text: str, purpose: str) -> None:
    """Write a title, with a warning below it while the sheet's results are missing or out of date."""
    sheet.title(text, purpose)
    line = sheet.take()
    look = {**styles.NOTE, "bold": True, "font_color": styles.BAD["font_color"]}
    sheet.grid.write(line, f"={NOT_CURRENT}", look)
    sheet.grid.fit_text(line, "-" * _LONGEST_WARNING, look)


def wording(**arguments: Input) -> dict[str, str]:
    """Return a Book's `wording`: the label of the input that stands for each of the functions' arguments.

    A name is replaced wherever it occurs, so leave out any that is also a word, such as `mode` or `count`.
    """
    labels = {name: f"“{arguments[name].label}”" for name in sorted(arguments, key=len, reverse=True)}
    # q0 also begins the names of three modes.
    return labels | ({f"{labels['q0']}_": "q0_"} if "q0" in labels else {})


def prepared_inputs(
    sheet: Sheet, fields: Sequence[Input], problems: Mapping[str, str], optional: Sequence[Input] = ()
) -> None:
    """Convert the temperatures in `fields` and `optional` to kelvin, and name the first problem `input_problem`.

    `problems` maps more conditions to their words, or to a formula for them.
    """
    sheet.heading("Inputs as the functions take them")
    sheet.results(temperatures.in_kelvin([*fields, *optional]))
    sheet.show_temperatures_in("shown_unit")
    found = {temperatures.NO_UNIT: temperatures.PICK_A_UNIT}
    for field in (*fields, *optional):
        unreadable = f"COUNT({field.name})" + (f"<COUNTA({field.name})" if field in optional else "=0")
        found[unreadable] = f"{field.label}: type a plain number, and pick its unit from the list."
        found[f"AND(COUNT({field.name})=1,OR({field.name}_k<150,{field.name}_k>{temperatures.HOTTEST}))"] = (
            f"{field.label} is outside the valid range. Check that the temperature unit is the one you mean."
        )
    cases = {
        when: words[1:] if is_formula(words) else f'"{words}"'
        for when, words in {**found, **problems}.items()
    }
    # A status is volatile, and would make every call that reads this cell volatile too.
    sheet.note("Problem with the inputs, if any:")
    sheet.name("input_problem", sheet.note(first_true(cases, '""'), 2, styles.STATUS).cell(0))


def explained(function: str, arguments: str) -> str:
    """Return an expression for the add-in's own words on a call."""
    return f'IFERROR(TEU_WHY("{function}",{arguments}),"{_NO_ANSWER}")'


def why(function: str, arguments: str) -> str:
    """Return `explained` for a book with `prepared_inputs`, in which a problem with the inputs comes first."""
    return f'IF(input_problem<>"",input_problem,{explained(function, arguments)})'
