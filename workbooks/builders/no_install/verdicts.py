"""Formulas that explain why there is no result, or why a result is doubtful."""

from collections.abc import Mapping, Sequence

from teu_xl.model import thresholds
from workbooks.builders.layout import Input
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.no_install import inputs
from workbooks.builders.parts import temperatures

IS_COP_MAX = 'IFERROR(design_mode="cop_max",FALSE)'

_ONE_STAGE = {
    "single_theta>=1": (
        '"One stage cannot reach a ΔT of "&ROUND(t_hot_k-t_cold_k,1)&" K: at this cold side its ΔTmax is "'
        '&ROUND(single_dt_max,1)&" K. Raise the cold side, or use two stages."'
    ),
    "single_c<=0": (
        '"This current is too low to maintain this ΔT. Set the mode above "'
        '&ROUNDUP(1-SQRT(1-single_theta),3)&", or choose one from the list."'
    ),
}
_TWO_STAGES = {
    IS_COP_MAX: '"cop_max for two stages needs a search, which only the add-in does. Choose another mode."',
    "last_change<>0": '"The approximations of T1 do not converge. Check the Materials sheet."',
    "MAX(cold_theta,hot_theta)>=1": (
        '"Two stages cannot reach a ΔT of "&ROUND(t_hot_k-t_cold_k,1)&" K. '
        'Raise the cold side, or lower the hot side."'
    ),
    "MIN(cold_c,hot_c)<=0": (
        '"At this mode\'s current the "&IF(cold_c<=0,"cold","hot")&" stage pumps no heat. '
        'Raise the cold side, or choose another mode."'
    ),
}
_HEAT_PUMP = {
    "pump_c>1": (
        'pump_couples&" couples pump "&ROUNDDOWN(pump_couples*pump_gamma,3)&" W at most. Lower the load, '
        'use "&ROUNDUP(pump_load/pump_gamma,0)&" couples or more, or shorten the legs."'
    )
}


def problems() -> dict[str, tuple[str, str]]:
    """Map each cell's name to its label and a formula that gives the first problem, or empty text."""
    cooler = _faults((*inputs.COOLER, *inputs.SHARED))
    cooler["t_cold_k>=t_hot_k"] = (
        '"The cold side must be colder than the hot side. For ΔT = 0, use the Heat pump sheet."'
    )
    pump = _faults((inputs.UNIT, *inputs.HEAT_PUMP, *inputs.SHARED))
    return {
        "input_problem": ("Cooler's inputs", first_true(cooler, '""')),
        "one_stage_problem": ("One stage", _after("input_problem", _ONE_STAGE)),
        "two_stages_problem": ("Two stages", _after("input_problem", _TWO_STAGES)),
        "pump_input_problem": ("Heat pump's inputs", first_true(pump, '""')),
        "heat_pump_problem": ("Heat pump", _after("pump_input_problem", _HEAT_PUMP)),
    }


def status(device: str, stages: Sequence[str]) -> str:
    """Return a formula that gives the problem, or else the first caution that TEU_WHY would give, or OK."""
    first, last = stages[0], stages[-1]
    coldest, hottest = thresholds.HOT_SIDES
    hot_side = f"the hot side is outside the {temperatures.in_words(coldest, hottest)} for which λ0 is valid."
    cautions = {
        f"{last}_t_hot<{coldest:G}": hot_side,
        f"{last}_t_hot>{hottest:G}": f"{hot_side} λ does not include thermal ageing, so use the B10 life.",
        f"{first}_t_mean<{thresholds.COLDEST_MEAN:G}": "a stage is so cold that material data are sparse.",
        f"MAX({first}_theta,{last}_theta)>{thresholds.MOST_THETA:G}": (
            "a stage is so close to ΔTmax that the results are very sensitive to the inputs."
        ),
        f"MAX({first}_b,{last}_b)>{thresholds.MOST_B:G}": "a stage runs above Imax.",
        f"{device}_survival<{thresholds.LEAST_SURVIVAL:G}": (
            f"the survival probability is below {thresholds.LEAST_SURVIVAL:G}, where a constant λ is not justified."
        ),
        f"{device}_lambda<{thresholds.LEAST_RATE:G}": (
            f"λ is below {thresholds.LEAST_RATE:G} 1/h. Use it to compare designs, not to predict a life."
        ),
    }
    if len(stages) > 1:
        least, most = thresholds.LEAST_CASCADE_SPAN, thresholds.REAL_SPANS[len(stages)]
        losses = "Losses between stages are not modelled."
        cautions[f"t_hot_k-t_cold_k<{least:G}"] = f"for a ΔT under {least:G} K, one stage is better. {losses}"
        cautions[f"t_hot_k-t_cold_k>{most:G}"] = (
            f"real two-stage parts reach about {most:G} K at most. {losses}"
        )
    cases = {when: f'"Caution: {words}"' for when, words in cautions.items()}
    return _after(f"{device}_problem", cases, '"OK"')


def _after(earlier: str, cases: Mapping[str, str], otherwise: str = '""') -> str:
    return first_true({f'{earlier}<>""': earlier, **cases}, otherwise)


def _faults(fields: Sequence[Input]) -> dict[str, str]:
    """Map a condition to a message for each bad input. Pasting bypasses a cell's validation, so this repeats it."""
    faults = {}
    for field in fields:
        name = field.name
        if field is inputs.MODE:
            unusable = f"IF(ISNUMBER({name}),OR({name}<=0,{name}>1),{_unlisted(field)})"
            faults[unusable] = "Mode: choose one from the list, or type a number above 0 and up to 1."
        elif field is inputs.UNIT:
            faults[temperatures.NO_UNIT] = temperatures.PICK_A_UNIT
        elif field.choices:
            faults[_unlisted(field)] = f"{field.label}: choose one from the list."
        else:
            faults[f"NOT(ISNUMBER({name}))"] = f"{field.label}: type a plain number, without its unit."
            if field in inputs.TEMPERATURES:
                faults[f"OR({name}_k<{temperatures.COLDEST},{name}_k>{temperatures.HOTTEST})"] = (
                    f"{field.label}: keep within the range shown beside it, and check the unit."
                )
            else:
                faults[f"OR({name}<{field.low:G},{name}>{field.high:G})"] = (
                    f"{field.label}: keep within the range shown beside it."
                )
    return {when: f'"{words}"' for when, words in faults.items()}


def _unlisted(field: Input) -> str:
    listed = ",".join(f'{field.name}="{choice}"' for choice in field.choices)
    return f"NOT(IFERROR(OR({listed}),FALSE))"
