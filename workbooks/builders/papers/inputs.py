"""The inputs of the papers' workbooks, and the check that they still have the paper's values."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from teu_xl.model import materials
from workbooks.builders.layout import Input, Sheet, styles
from workbooks.builders.parts import fields
from workbooks.builders.parts.status import explained

LOAD = Input("load", "Heat load Q0", 2, "W", 0.01, 100)
T_HOT = Input("t_hot", "Hot side T", 300, "K", 270, 350)
L_S = Input("l_s", "Leg l/s", 10, "1/cm", 0.5, 100)
MATERIAL = Input(
    "material",
    "Material",
    "Z2.40",
    choices=materials.NAMES,
    strict=False,
    valid="choose, or type Z, 2.4 to 2.75",
)
SERVICE_TIME = replace(fields.SERVICE_TIME, label="Service life t")


def remark(sheet: Sheet, function: str, arguments: str) -> None:
    """Write a line that explains the first missing or doubtful result of a range call, if there is one."""
    line = sheet.take()
    # Arithmetic on a range needs an array formula, which a merged cell cannot hold.
    answer, words = line.cell(0), line.columns(1, line.width - 1)
    sheet.grid.write_array(answer, f"={explained(function, arguments)}", [[{"num_format": ";;;"}]])
    sheet.grid.write(words, sheet.guarded(f'=IF({answer.relative}="OK","",{answer.relative})'), styles.NOTE)
    sheet.grid.fit_lines(line, 1.6)


@dataclass(frozen=True)
class Inputs:
    fields: Sequence[Input]
    ranges: Mapping[str, Sequence[Input]] = field(default_factory=dict)
    """The named ranges of neighbouring inputs, which formulas take as one argument."""

    def write(self, sheet: Sheet) -> None:
        cells = sheet.inputs(self.fields)
        for name, members in self.ranges.items():
            sheet.name(name, cells[members[0].name].through(cells[members[-1].name]))

    def used_by(self, formulas: Iterable[str]) -> "Inputs":
        names = set(re.findall(r"\w+", re.sub(r'"[^"]*"|\[[^]]*\]', "", " ".join(formulas))))
        names |= {member.name for name in names for member in self.ranges.get(name, ())}
        return Inputs([each for each in self.fields if each.name in names])

    @property
    def unchanged(self) -> str:
        """A formula that is true while every input has the paper's value."""
        values = [
            f'"{each.value}"' if isinstance(each.value, str) else f"{each.value:G}" for each in self.fields
        ]
        return (
            "AND("
            + ",".join(f"{each.name}={value}" for each, value in zip(self.fields, values, strict=True))
            + ")"
        )

    def status(self, *, with_values: bool) -> str:
        words = (
            f'IF({self.unchanged},"OK: these are the paper\'s inputs.",'
            '"Caution: the inputs are no longer the paper\'s, so its printed numbers do not apply.")'
        )
        for each in self.fields:
            # Programs differ in how they turn a very small number into text.
            if with_values and each.number_format == "General":
                unit = f" {each.unit}".rstrip()
                words += f'&"  {each.label}: "&{each.name}&"{unit}."'
        return f'=IFERROR({words},"An input cell holds an error. Type it again.")'
