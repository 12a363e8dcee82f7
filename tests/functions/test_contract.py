"""Workbooks outlive releases. Add to these lists; never change or reorder what they hold."""

import re
import subprocess
import sys

import pytest

from tests.reference import PACKAGE
from teu_xl import call, model
from teu_xl.functions import FUNCTIONS
from teu_xl.functions.core import reference

RELEASED = """
TEU_LAMBDA(q0, t_cold, t_hot, l_s, [mode], [material], [lambda0])
TEU_COUPLES(q0, t_cold, t_hot, l_s, [mode], [material])
TEU_CURRENT(q0, t_cold, t_hot, l_s, [mode], [material])
TEU_VOLTAGE(q0, t_cold, t_hot, l_s, [mode], [material])
TEU_POWER(q0, t_cold, t_hot, l_s, [mode], [material])
TEU_COP(q0, t_cold, t_hot, l_s, [mode], [material])
TEU_DESIGN(what, q0, t_cold, t_hot, l_s, [mode], [material], [lambda0], [hours])
TEU_OPERATE(what, q0, t_cold, t_hot, l_s, couples, [material], [lambda0], [hours])
TEU_PUMP(what, q0, t, l_s, couples, [material], [lambda0], [hours])
TEU_DTMAX(what, current, t_hot, couples, [q0], [material], [lambda0], [hours])
TEU_CASCADE_T1(t_cold, t_hot, [mode], [material])
TEU_CASCADE_LAMBDA(q0, t_cold, t_hot, l_s, [mode], [material], [t1], [lambda0])
TEU_CASCADE(what, q0, t_cold, t_hot, l_s, [mode], [material], [t1], [lambda0], [hours])
TEU_MULTISTAGE(what, q0, t_cold, t_hot, l_s, stages, [mode], [material], [lambda0], [hours])
TEU_SENSITIVITY(t_cold, t_hot, [mode], [stages], [z_from], [z_to], [t1])
TEU_LAMBDA_REL(couples, b, theta, x, [k_t])
TEU_SURVIVAL(rate, [hours])
TEU_KT(t_cold)
TEU_ETA(theta, [stages])
TEU_LS(length_mm, side_mm, [other_side_mm])
TEU_LEG_SIDE(l_s, length_mm)
TEU_MATERIAL(what, t_mean, [material])
TEU_VERSION()
TEU_BEST(what, q0, t_cold, t_hot, max_current, [max_power], [max_couples], [max_voltage], \
[min_l_s], [stages], [material], [lambda0], [hours])
TEU_RATING(what, module, [t_hot])
TEU_MODULE(what, module, current, t_cold, t_hot, [lambda0], [hours])
TEU_HOLD(what, module, q0, t_cold, t_ambient, r_sink, [count], [r_cold], [lambda0], [hours])
TEU_DRIVE(what, module, q0, voltage, t_ambient, r_sink, [count], [r_cold], [lambda0], [hours])
TEU_SELECT(q0, t_cold, t_ambient, r_sink, [max_current], [max_voltage], [count], [catalogue], [r_cold], [lambda0])
TEU_MODULE_V(what, module, voltage, t_cold, t_hot, [lambda0], [hours])
TEU_PARTS(columns, q0, t_cold, t_ambient, r_sink, [limits], [count], [r_cold], [catalogue], [sort_by])
TEU_DATASHEET(measurements, [t_rated])
TEU_LIFE(what, rate, t_face, [hours], [cycles_per_day], [swing], [count], [ageing], [cycling])
TEU_AGEING_T(t_faces, shares, [energy])
TEU_LIFE_TEST(what, hours, failed, [confidence], [units])
TEU_COOLDOWN(what, module, voltage, capacity, t_start, t_target, t_ambient, r_sink, [q0], [r_leak], [count], [r_cold])
TEU_BOX_LOAD(length, width, height, wall, t_cold, t_ambient, [insulation], [h])
TEU_WIRE_LOAD(count, diameter, length, t_cold, t_ambient, [metal])
TEU_SURFACE_LOAD(area, t_cold, t_ambient, h, emissivity)
TEU_DEW_POINT(t_ambient, humidity)
TEU_SUBSTANCE(what, name)
TEU_JOB(what, module, cases, settings)
TEU_JOB_PARTS(columns, cases, settings, [catalogue], [sort_by])
TEU_MODULE_V(what, module, voltage, t_cold, t_hot, [lambda0], [hours], [duty])
TEU_DRIVE(what, module, q0, voltage, t_ambient, r_sink, [count], [r_cold], [lambda0], [hours], [duty])
TEU_STACK(what, layers, q0, t_ambient, r_sink)
TEU_SUN_LOAD(area, wall, [insulation], [absorptance], [irradiance], [h])
TEU_DEW_POINT(t_ambient, humidity, [kind])
TEU_SPEC(what, couples, leg_side, leg_length, [t_hot], [material], [contact], [gap])
TEU_TEST_PLAN(what, life, [units], [hours], [t_test], [t_use], [confidence], [reliability], [failures], \
[shape], [energy])
TEU_LIFE_TEST(what, hours, failed, [confidence], [units], [t_test], [t_use], [last_good], [shape], [energy])
"""
STAGE = "b theta c gamma resistance i_max dt_max k_t"
WHOLE = "couples current voltage power q_hot cop lambda_rel lambda fit mttf survival"
TWO_STAGES = f"{WHOLE} t1 couples_ratio " + " ".join(
    f"{key}{stage}" for stage in (1, 2) for key in f"{STAGE} couples voltage power lambda".split()
)
ROWS = {
    "TEU_DESIGN": f"{STAGE} {WHOLE}",
    "TEU_OPERATE": f"{STAGE} {WHOLE}",
    "TEU_PUMP": f"{STAGE} {WHOLE} mu",
    "TEU_DTMAX": f"{STAGE} {WHOLE} l_s t_cold dt",
    "TEU_CASCADE": TWO_STAGES,
    "TEU_MATERIAL": "seebeck sigma kappa z",
    "TEU_BEST": f"{STAGE} {WHOLE} l_s",
    "TEU_RATING": "i_max v_max q_max dt_max",
    "TEU_MODULE": f"{STAGE} {WHOLE} q0",
    "TEU_MODULE_V": f"{STAGE} {WHOLE} q0",
    "TEU_COOLDOWN": "time t_final",
    "TEU_HOLD": f"{STAGE} {WHOLE} t_hot",
    "TEU_DRIVE": f"{STAGE} {WHOLE} t_cold t_hot",
    "TEU_JOB": "fits count series parallel current voltage power t_hot duty mean_power worst_current "
    "worst_voltage worst_power worst_t_hot shortfall supply_voltage supply_current supply_power start_current "
    "r_sink_max life life_years life_low_years survival fit cause swing",
}


def test_signatures():
    released = [
        *RELEASED.strip().splitlines(),
        f"TEU_WHY(function_name, {', '.join(f'[arg{n}]' for n in range(1, 14))})",
    ]
    for signature in released:
        # Only optional arguments may be added, and only at the end.
        pattern = re.escape(signature[:-1]) + r"(, \[\w+\])*\)"
        assert re.fullmatch(pattern, FUNCTIONS[signature.partition("(")[0]].signature)
    assert {function.signature for function in FUNCTIONS.values()} <= set(released)


@pytest.mark.parametrize("name", ROWS)
def test_the_rows_of_all(name):
    keys, case = ROWS[name].split(), FUNCTIONS[name].example[1:]
    labels, values, _ = zip(*call(name, "all", *case), strict=True)
    assert [label.rpartition(" ")[2] for label in labels] == [f"({key})" for key in keys]
    assert [list(values)] == call(name, [keys], *case)


def test_the_python_names():
    released = (
        "Cooler Material Mode Module best cascade constant deepest_cooling design drive grade hold named"
    )
    released += " operate part properties ratings run sensitivity tabulated"
    released += " Ageing Assembly Case Cycling Limit Settings evaluate_job select_parts"
    assert sorted(model.__all__) == sorted(released.split())
    assert [name for name in model.__all__ if ">>>" not in getattr(model, name).__doc__] == []


def test_the_reference_page_is_current():
    page = (PACKAGE.parent / "docs/functions.md").read_text(encoding="utf-8")
    assert page == reference.page(), "Run: python -m teu_xl.functions.core.reference"


@pytest.mark.parametrize(
    ("words", "status", "shown"),
    [([], 0, "TEU_CASCADE_T1"), (["hold"], 0, "r_sink"), (["TEU_LAMDA"], 2, "Did you mean TEU_LAMBDA?")],
)
def test_teu_functions(words, status, shown):
    done = subprocess.run(
        [sys.executable, "-m", "teu_xl", "functions", *words], capture_output=True, text=True
    )
    assert done.returncode == status
    assert shown in done.stdout + done.stderr
