"""The two sheets that the user works on."""

from collections.abc import Sequence
from typing import NamedTuple

from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.reliability.lifetime import LONGEST_PROMISED_YEARS
from workbooks.builders.layout import LABEL, Column, Input, Result, Sheet, styles
from workbooks.builders.layout.formulas import MISSING, span, two_digits
from workbooks.builders.no_install import inputs, verdicts
from workbooks.builders.no_install.formulas import result_or_dash
from workbooks.builders.parts import caveats, coolers, temperatures

WIDTHS = (21, 14, 6, 35, 2, 28, 12, 12, 7, 27)


class Device(NamedTuple):
    name: str
    label: str
    stages: tuple[str, ...]
    """These name the device's columns on the Working sheet, from the cold end."""


_ONE_STAGE = Device("one_stage", "One stage", ("single",))
_TWO_STAGES = Device("two_stages", "Two stages", ("cold", "hot"))
_HEAT_PUMP = Device("heat_pump", "Heat pump", ("pump",))
DEVICES = (_ONE_STAGE, _TWO_STAGES, _HEAT_PUMP)

_LIFE_NOTE = f"{caveats.IN_BRIEF} This book counts no thermal cycles."
_LOW_LIFE = coolers.LIFE._replace(
    key="life_low_years", label="B10 life, low estimate", meaning="for makers who state less"
)
_QUANTITIES = {each.key: each for each in (*coolers.quantities(), _LOW_LIFE, coolers.LIFE, coolers.CAUSE)}


def cooler(sheet: Sheet) -> None:
    sheet.title(
        "Thermoelectric cooler calculator",
        "How large a cooler does this heat load need, and how long will it last? Change the yellow cells. "
        "This book needs no add-in and has no macros.",
    )
    left, right = sheet.pane(0, 3), sheet.pane(5, 9)
    _inputs(left, (*inputs.COOLER, *inputs.SHARED), "")
    left.note("Both temperatures are at the junctions, so add the heat sink's rise to the ambient.")
    _results(right, [_ONE_STAGE, _TWO_STAGES])
    sheet.note(_LIFE_NOTE)
    sheet.heading("Modes: rules for choosing the current")
    words = [coolers.MODES[mode] for mode in inputs.MODES]
    sheet.table(
        [
            Column("Mode", inputs.MODES, style=styles.TEXT),
            Column("Gives", words, style=styles.TEXT, span=sheet.width - 1),
        ]
    )
    sheet.note(f"{coolers.MODES_OF_TWO_STAGES} Minimum power for two stages needs the add-in.")
    caveats.what_the_model_does_not_know(sheet)


def heat_pump(sheet: Sheet) -> None:
    sheet.title(
        "Heat pump",
        "A cooler of given size moves heat with no temperature difference. "
        "What does it draw, and how long will it last? Change the yellow cells.",
    )
    left, right = sheet.pane(0, 3), sheet.pane(5, 9)
    _inputs(left, inputs.HEAT_PUMP, "pump_")
    left.note("Unit, material, λ0 and service life come from the Cooler sheet.")
    _results(right, [_HEAT_PUMP])
    sheet.note(_LIFE_NOTE)


def _inputs(sheet: Sheet, fields: Sequence[Input], prefix: str) -> None:
    sheet.heading("Inputs")
    sheet.inputs(fields)
    ratio = result_or_dash(f'{prefix}input_problem=""', f"10*{prefix}leg_length/{prefix}leg_side^2")
    sheet.results([Result(f"{prefix}l_s", "Leg l/s", ratio, "1/cm", "0.0", "length over cross-section")])


def _expressions(device: Device) -> dict[str, str]:
    name, first = device.name, device.stages[0]

    def total(key: str) -> str:
        return "+".join(f"{stage}_{key}" for stage in device.stages)

    def years(hours: str) -> str:
        return f'IF(ISNUMBER({hours}),{two_digits(f"{hours}/{HOURS_A_YEAR:g}")},"{MISSING}")'

    of_each_stage = {"couples1": "cold_n", "couples2": "hot_n", "t1": temperatures.shown("t_between_k")}
    return {
        "couples": total("n"),
        **(of_each_stage if len(device.stages) > 1 else {}),
        "current": f"{first}_b*{first}_i_max",
        "voltage": f"{name}_power/{name}_current",
        "power": total("power"),
        "q_hot": f"{first}_q0+{name}_power",
        "cop": f"{first}_q0/{name}_power",
        "lambda": f"base_rate*({total('lambda_rel')})",
        "mttf": f"1/{name}_lambda",
        "survival": f"EXP(-{name}_lambda*service_time)",
        "life_low_years": years(f"{name}_low_life"),
        "life_years": years(f"{name}_life"),
        "cause": f"{name}_main_cause",
    }


def _results(sheet: Sheet, devices: Sequence[Device]) -> None:
    """Write a column for each device. Its cells have names such as `one_stage_lambda`."""
    sheet.heading("Results")
    formulas = {
        device: {
            key: result_or_dash(f'{device.name}_problem=""', each)
            for key, each in _expressions(device).items()
        }
        for device in devices
    }
    keys = [key for key in _QUANTITIES if any(key in known for known in formulas.values())]
    _, labels, units, formats, meanings = zip(*(_QUANTITIES[key] for key in keys), strict=True)
    table = sheet.table(
        [
            Column("Quantity", labels, style=LABEL),
            *(
                Column(device.label, [known.get(key, MISSING) for key in keys], formats, device.name)
                for device, known in formulas.items()
            ),
            Column("Unit", units, style=styles.ASIDE),
            Column("", meanings, style=styles.ASIDE, span=sheet.width - 2 - len(devices)),
        ]
    )
    for device, known in formulas.items():
        for key in known:
            sheet.name(f"{device.name}_{key}", table[device.name].cell(keys.index(key)))
        status = verdicts.status(device.name, device.stages)
        sheet.labelled_status(f"Status, {device.label.lower()}", status, f"{device.name}_status", lines=3)
    for device in devices:
        name = device.name
        no_design = {f'{name}_problem<>""': coolers.NO_DESIGN}
        years = span(f"{name}_life_low_years", f"{name}_life_years")
        promise = f'IF({name}_life_years>{LONGEST_PROMISED_YEARS:g},", though no maker promises so long","")'
        words = coolers.life_verdict(
            no_design,
            f"{device.stages[-1]}_t_hot",
            f"{name}_life<service_time",
            f"{name}_cause",
            opening=f'"OK: "&{years}&" years"&{promise}&". "',
        )
        sheet.labelled_status(f"Life, {device.label.lower()}", words, f"{name}_life_status", lines=4)
