"""Seeded calls of any function, made from its declaration: mostly sound, some odd, some bad."""

import random

from tests.hosts.portable import random_jobs, random_parts
from tests.hosts.portable.engines import SKIPPED
from teu_xl.cells import CellError
from teu_xl.functions.arguments.kinds import Choice, Number, Temperature
from teu_xl.functions.core.declaration import declared

_TABLE = [[200, 1.6e-4, 1400, 1.9e-3], [350, 2.2e-4, 800, 2.4e-3], [280, 2e-4, 1000, 2.5e-3]]
_GRADES = ["Z2.40", "z2.75", "Z2,6", 2.5, 2.7e-3, "2.45", "Z2.5", 2.3, "Z3"]
_USUAL = {
    "material": [
        *(*_GRADES, "Bi2Te3", "bi2te3", "Z2.60", [[2e-4, 900, 2.4e-3]], [["210 µV/K"], [1000], [2.6e-3]]),
        *(_TABLE, [["T", "e", "σ", "z"], *_TABLE, [None] * 4], [[200, 900, 2.4e-3]], [["Z2.40", 2.6]]),
    ],
    "z_from": _GRADES,
    "z_to": _GRADES,
    "mode": (0.3, 1.05),
    "stages": [1, 2, 2, 2, 3],
    "lambda0": (1e-9, 1e-7),
    "hours": (1e3, 1e6),
    "t1": (245, 275),
    "ageing": [
        [[6e4, "70 °C"]],
        [[1e5], [350], [0.7], [2]],
        [[2e4, 360, None, 1.5, None]],
        [[None, None]],
        [[1e5, 85]],
    ],
    "cycling": [[[3e4, 50]], [[1e5, "40 K", 2, 0.8]], [[1e5, 40, 0, 30]], [[1, 2], [3, 4]]],
    "cycles_per_day": (0, 200),
    "swing": (0, 120),
    "t_face": (270, 370),
    "t_faces": [
        [[300, "75 °C"]],
        [[310], [None], [360]],
        330,
        [["T"], [300], [320]],
        [[300, 320, 340]],
        [[300, 45]],
    ],
    "shares": [[[0.9, "10%"]], [[5], [None], [1]], 1, [[1, 0, 3]], [[0, 0]]],
    "energy": (0.3, 1),
    "diameter": [0.2, "24 AWG", "awg 30", "25 µm", 3],
    "humidity": [0.6, 45, "0.5%", "80 %RH", "60", 1, 120, "120%"],
    "duty": (0.2, 1),
    "count": [1, 2, 3],
    "r_cold": (0, 0.2),
}
# The declared example is beyond what is portable.
_NEARER = {"TEU_MULTISTAGE": ("power", 2, 245, 300, 10)}
_BAD = [
    None,
    SKIPPED,
    0,
    -1,
    0.5,
    1.5,
    27,
    1e4,
    1e-7,
    True,
    "",
    " ",
    "abc",
    "1,000",
    "2 parsecs",
    "5 MW",
    "1-2",
    "1e",
]
_BAD += [
    CellError("#DIV/0!", ""),
    CellError("#N/A", ""),
    CellError("#NUM!", ""),
    "-300 °C",
    "3·10^-1",
    "1 000",
]


def random_calls(name, count, seed=0):
    function, chance = declared()[name], random.Random(f"{name}{seed}")
    required = sum(not argument.optional for argument in function.arguments)
    for _ in range(count):
        examples = _examples(function, chance)
        given = function.arguments[: chance.randint(required, len(function.arguments))]
        yield name, [_value(each, examples.get(each.name), 1 / len(given), chance) for each in given]


def full_calls(name, count, seed=0):
    """Yield sound arguments for a function, with few of the optional ones left blank."""
    function, chance = declared()[name], random.Random(f"{name}{seed}")
    for _ in range(count):
        examples = _examples(function, chance)
        yield [
            None if each.optional and chance.random() < 0.2 else _sound(each, examples.get(each.name), chance)
            for each in function.arguments
        ]


def _examples(function, chance):
    names = [argument.name for argument in function.arguments]
    examples = dict(zip(names, _NEARER.get(function.name, function.example), strict=False))
    if {"module", "catalogue"} & set(names):
        part = random_parts.any_part(chance)
        examples |= random_parts.job_for(part) | dict.fromkeys(("module", "cases", "settings"), part)
    return examples


def _value(argument, example, share, chance):
    luck = chance.random()
    if luck < 0.3 * share:
        return chance.choice(_BAD)
    if luck < 0.5 * share:
        cells = [_sound(argument, example, chance) for _ in range(chance.choice([2, 2, 2, 3]))]
        cells = [
            chance.choice(_BAD[2:]) if chance.random() < 0.1 or isinstance(cell, list) else cell
            for cell in cells
        ]
        return [cells] if chance.random() < 0.5 else [[cell] for cell in cells]
    if argument.optional and luck > 0.7:
        return chance.choice([None, SKIPPED, ""])
    return _sound(argument, example, chance)


def _sound(argument, example, chance):
    usual = _USUAL.get(argument.name)
    if argument.name == "module":
        return random_parts.module(example, chance)
    if argument.name in ("cases", "settings"):
        return getattr(random_jobs, argument.name)(example, chance)
    if argument.name in ("catalogue", "limits"):
        return getattr(random_parts, argument.name)(chance)
    if isinstance(argument, Choice) and (argument.number is None or chance.random() < 0.7):
        name = chance.choice(list(argument.spellings))
        name = chance.choice([str(name), str(name), *argument.spellings[name]])
        name += chance.choice(["", "", "1", "2", "3"]) if "By stage" in argument.help else ""
        return chance.choice([name, name, name.upper(), name.replace("_", " ")])
    if isinstance(usual, list):
        return chance.choice(usual)
    if usual:
        number = chance.uniform(*usual)
    elif isinstance(argument, Temperature):
        number = (example if isinstance(example, int | float) else 300) + chance.gauss(0, 15)
    else:
        number = (example if isinstance(example, int | float) else 1) * chance.lognormvariate(0, 0.5)
    if isinstance(argument, Number) and argument.signed and chance.random() < 0.2:
        number /= -2
    if isinstance(argument, Number) and argument.whole:
        number = round(number)
    return (
        _typed(number, argument.measure, chance)
        if isinstance(argument, Number) and chance.random() < 0.2
        else number
    )


def _typed(number, measure, chance):
    unit = chance.choice(["", *(each for group in measure.factors for each in group.split())])
    factor, zero = measure.converter(unit) if unit else (1, 0)
    digits = format((number - zero) / factor, chance.choice([".5g", ".4e"])).replace(
        ".", chance.choice("..,")
    )
    return f"{digits.replace('-', chance.choice('-−'), 1)}{chance.choice([' ', ' ', '', chr(160)])}{unit}"
