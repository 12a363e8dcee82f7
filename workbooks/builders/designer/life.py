"""Formulas for the life of a cooler whose random failure rate is known."""

from teu_xl.model.reliability.lifetime import FAILED_AT_LIFE
from workbooks.builders.layout.formulas import life_range, or_missing, two_digits
from workbooks.builders.parts import coolers, status


def arguments(key: str, rate: str, hours: str = "service_time", t_face: str = "ageing_face") -> str:
    return f'"{key}",{rate},{t_face},{hours},cycles_per_day,cycle_swing'


def call(key: str, rate: str, hours: str = "service_time", t_face: str = "ageing_face") -> str:
    return f"TEU_LIFE({arguments(key, rate, hours, t_face)})"


def years(rate: str) -> str:
    """Return an expression for the nominal B10 life in years, to two digits."""
    return two_digits(call("life_years", rate))


def as_range(rate: str) -> str:
    """Return a formula for text such as "7.2 to 34", from the low estimate to the nominal one."""
    return or_missing(life_range(call("life_low_years", rate), call("life_years", rate)))


def verdict(name: str, no_rate: str = coolers.NO_DESIGN) -> str:
    """Return a status formula that says what limits the life, and what would lengthen it.

    It reads the cells NAME_lambda, NAME_survival and NAME_cause. `no_rate` is the expression to show without λ.
    """
    # LibreOffice can compare a function's text only after it has been joined to something.
    doubt = status.explained("TEU_LIFE", arguments("life", f"{name}_lambda")) + '&" "'
    problems = {
        f"COUNT({name}_lambda)=0": no_rate,
        f"AND(COUNT(ageing_face)=1,COUNT({name}_survival)=0)": doubt,
    }
    short = f"{name}_survival<1-{FAILED_AT_LIFE}"
    return coolers.life_verdict(
        problems, "t_hot_k", short, f"{name}_cause", f'IF({doubt}="OK ","OK. ",{doubt})'
    )
