"""The Life sheet: the B10 life in steady operation, from random failures and thermal ageing."""

from teu_xl.model.reliability import lifetime as life
from workbooks.builders.layout import RATE, Column, Result, Sheet, styles
from workbooks.builders.no_install.calculators import DEVICES, Device
from workbooks.builders.no_install.formulas import result_or_dash
from workbooks.builders.parts import caveats, coolers

# The root is less than a third below the first guess, and each of Newton's steps squares the error.
_STEPS = 5
_CONSTANTS = (
    ("ageing_median", "Median life", life.AGEING.median, "h", "#,##0", "published by the maker RMT"),
    ("ageing_t", "at a hot side of", life.AGEING.temperature, "K", "0.00", ""),
    (
        "ageing_energy",
        "Activation energy E",
        life.AGEING.energy,
        "eV",
        "0.00",
        "fitted to RMT's median lives",
    ),
    ("ageing_shape", "Weibull shape β", life.AGEING.shape, "", "0.0", "our assumption"),
    (
        "low_factor",
        "Low estimate: median divided by",
        life.LOW_ESTIMATE_FACTOR,
        "",
        "0",
        "for makers who state less",
    ),
    ("boltzmann", "Boltzmann's constant k", life.BOLTZMANN, "eV/K", RATE, ""),
    ("failed_at_life", "Fraction failed at the B10 life", life.FAILED_AT_LIFE, "", "0%", ""),
)


def fill(sheet: Sheet) -> None:
    sheet.title(
        "Life",
        "The survival probability after t hours is exp(−λt − ln 2·(t/t50)^β). The first term is for random "
        "failures and the second for thermal ageing. Nothing here needs changing.",
    )
    sheet.heading("Constants")
    sheet.results(
        [Result(name, label, f"={float(value)!r}", *rest) for name, label, value, *rest in _CONSTANTS]
    )
    sheet.results(
        [Result("hazard_at_life", "Cumulative hazard at B10, H", "=-LN(1-failed_at_life)", "", "0.0000")]
    )
    sheet.heading("Solving λt + ln 2·(t/t50)^β = H")
    keys, labels, units, words, _ = zip(*_rows(DEVICES[0]), strict=True)
    table = sheet.table(
        [
            Column("Quantity", labels, style=styles.TEXT),
            *(Column(device.label, _formulas(device), "#,##0", device.name) for device in DEVICES),
            Column("Unit", units, style=styles.ASIDE),
            Column("From", words, style=styles.ASIDE),
        ]
    )
    for device in DEVICES:
        for row, key in enumerate(keys):
            sheet.name(f"{device.name}_{key}", table[device.name].cell(row))
    sheet.note(caveats.IN_BRIEF)


def _formulas(device: Device) -> list[str]:
    too_hot = coolers.too_hot(f"{device.stages[-1]}_t_hot")
    ready = f'IF({device.name}_problem="",NOT({too_hot}),FALSE)'
    return [
        result_or_dash(ready, expression.replace("@", f"{device.name}_")) for *_, expression in _rows(device)
    ]


def _rows(device: Device) -> list[tuple[str, str, str, str, str]]:
    """Return each row's key, label, unit, description and expression. `@` stands for the device's prefix."""
    median = f"ageing_median*EXP(ageing_energy/boltzmann*(1/{device.stages[-1]}_t_hot-1/ageing_t))"
    cause = 'IF(@lambda*@life>=hazard_at_life/2,"random","ageing")'
    return [
        ("median", "Median ageing life t50", "h", "Arrhenius's law, at the hot side", median),
        *_newtons_steps("", "B10 life"),
        ("main_cause", "Limited by", "", "the larger share of H", cause),
        ("low_median", "t50, low estimate", "h", "", "@median/low_factor"),
        *_newtons_steps("low_", "B10 life, low estimate"),
    ]


def _newtons_steps(prefix: str, label: str) -> list[tuple[str, str, str, str, str]]:
    """Return the rows that lead from the row `{prefix}median` to the row `{prefix}life`."""
    median = f"@{prefix}median"
    guess = f"MIN(hazard_at_life/@lambda,{median}*(hazard_at_life/LN(2))^(1/ageing_shape))"
    rows = [(f"{prefix}guess_0", "First guess", "h", "the faster cause alone", guess)]
    for step in range(1, _STEPS + 1):
        hours = f"@{rows[-1][0]}"
        random, ageing = f"@lambda*{hours}", f"LN(2)*({hours}/{median})^ageing_shape"
        better = f"{hours}*(1-({random}+{ageing}-hazard_at_life)/({random}+ageing_shape*{ageing}))"
        key, shown = ("life", label) if step == _STEPS else (f"guess_{step}", "Next guess")
        rows.append((prefix + key, shown, "h", "Newton's step", better))
    return rows
