"""no-install.xlsx, calculated by a LibreOffice that does not have the extension."""

import random
import re
import zipfile

import openpyxl
import pytest

from tests.hosts.libreoffice.office import running_calc
from teu_xl import CellError, call
from teu_xl.templates import TEMPLATES

BOOK = TEMPLATES["no-install"].path
MATERIALS = ["Z2.40", "Z2.60", "Z2.75", "Bi2Te3"]
MODES = ["lambda_min", "q0_max", "q0_per_i", "q0_per_i2", "cop_max", 0.85]
KEYS = ["couples", "current", "voltage", "power", "q_hot", "cop", "lambda", "mttf", "survival"]
DEVICES = {"one_stage": KEYS, "two_stages": [*KEYS, "couples1", "couples2", "t1"], "heat_pump": KEYS}
HOT_STAGES = {"one_stage": "single", "two_stages": "hot", "heat_pump": "pump"}
UNITS = {"K": "K", "°C": "°C", "c": "°C", " deg F": "°F", "kelvin": "K"}
USUAL = {
    "load": 2,
    "temperature_unit": "K",
    "t_cold": 260,
    "t_hot": 300,
    "leg_length": 4,
    "leg_side": 2,
    "design_mode": "lambda_min",
    "material": "Z2.40",
    "base_rate": 3e-8,
    "service_time": 1e4,
    "pump_load": 2.2,
    "pump_temperature": 300,
    "pump_leg_length": 3,
    "pump_leg_side": 1,
    "pump_couples": 27,
}


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    (folder / BOOK.name).write_bytes(BOOK.read_bytes())
    with running_calc(folder) as running:
        assert running.wizard() == {}
        running.open(folder / BOOK.name)
        running.recalculate()
        yield running


def in_unit(kelvin, typed):
    return {"K": kelvin, "°C": kelvin - 273.15, "°F": (kelvin - 273.15) * 1.8 + 32}[UNITS[typed]]


def fill_in(calc, **changes):
    calc.fill({**USUAL, **changes})


def varied(seed):
    """Inputs for which one stage, two stages and the heat pump can all be built."""
    draw = random.Random(seed).uniform
    unit = list(UNITS)[seed % 5]
    t_hot = draw(275, 345)
    return {
        "load": 10 ** draw(-1, 2),
        "temperature_unit": unit,
        "t_cold": in_unit(t_hot - draw(3, 52), unit),
        "t_hot": in_unit(t_hot, unit),
        "leg_length": draw(1, 6),
        "leg_side": draw(0.6, 3),
        "design_mode": MODES[seed % 6],
        "material": MATERIALS[seed // 6 % 4],
        "base_rate": draw(1e-8, 1e-7),
        "service_time": draw(1e3, 5e4),
        "pump_load": draw(0.1, 3),
        "pump_temperature": in_unit(draw(250, 390), unit),
        "pump_leg_length": draw(1, 3),
        "pump_leg_side": draw(1, 2),
        "pump_couples": round(draw(40, 200)),
    }


def core_call(device, key, given):
    unit = UNITS[given["temperature_unit"]]
    t_cold, t_hot, t_pump = (f"{given[name]!r} {unit}" for name in ("t_cold", "t_hot", "pump_temperature"))
    life = (given["base_rate"], given["service_time"])
    if device == "heat_pump":
        l_s = call("TEU_LS", given["pump_leg_length"], given["pump_leg_side"])
        sizes = (given["pump_load"], t_pump, l_s, given["pump_couples"])
        return ("TEU_PUMP", key, *sizes, given["material"], *life)
    l_s = call("TEU_LS", given["leg_length"], given["leg_side"])
    task = (given["load"], t_cold, t_hot, l_s)
    start = (key, *task, given["design_mode"], given["material"])
    return ("TEU_DESIGN", *start, *life) if device == "one_stage" else ("TEU_CASCADE", *start, None, *life)


def assert_agrees(calc, device, given):
    for key in DEVICES[device]:
        expected = call(*core_call(device, key, given))
        if key == "t1":
            expected = in_unit(expected, given["temperature_unit"])
        assert calc.value(f"{device}_{key}") == pytest.approx(expected, rel=1e-6, abs=0), (device, key)
    hours = call(*core_call(device, "life", given))
    if isinstance(hours, CellError):
        assert calc.value(f"{device}_life_years") == "–"
        limit = f"above {in_unit(353.15, given['temperature_unit']):.0f} {UNITS[given['temperature_unit']]}"
        assert limit in calc.value(f"{device}_life_status")
    else:
        assert calc.value(f"{device}_life") == pytest.approx(hours, rel=1e-6)
        assert calc.value(f"{device}_life_years") == pytest.approx(float(f"{hours / 8760:.2g}"))
        rate, t_hot = call(*core_call(device, "lambda", given)), calc.value(f"{HOT_STAGES[device]}_t_hot")
        low_years = call("TEU_LIFE", "life_low_years", rate, f"{t_hot!r} K")
        assert calc.value(f"{device}_low_life") == pytest.approx(low_years * 8760, rel=1e-6)
    verdict = call("TEU_WHY", *core_call(device, "lambda", given))
    assert calc.value(f"{device}_status").partition(":")[0] == verdict.partition(":")[0]


def assert_refuses(calc, device, words):
    assert words in calc.value(f"{device}_status")
    assert {calc.value(f"{device}_{key}") for key in DEVICES[device]} == {"–"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_every_mode_and_material_agrees_with_the_core(calc, seed):
    given = varied(seed)
    fill_in(calc, **given)
    assert_agrees(calc, "one_stage", given)
    assert_agrees(calc, "heat_pump", given)
    if given["design_mode"] == "cop_max":
        assert_refuses(calc, "two_stages", "only the add-in")
    else:
        assert_agrees(calc, "two_stages", given)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("t_hot", "material", "mode"),
    [(300, "Z2.40", "lambda_min"), (400, "Z2.60", "q0_max"), (250, "Bi2Te3", "q0_per_i2")],
)
def test_down_to_the_limit_it_builds_just_what_the_core_builds(calc, t_hot, material, mode):
    outcomes = set()
    for t_cold in range(t_hot - 30, 169, -11):
        given = {**USUAL, "t_cold": t_cold, "t_hot": t_hot, "material": material, "design_mode": mode}
        fill_in(calc, **given)
        for device in ("one_stage", "two_stages"):
            refused = isinstance(call(*core_call(device, "lambda", given)), CellError)
            outcomes.add(refused)
            if refused:
                assert_refuses(calc, device, "Raise the cold side")
            else:
                assert_agrees(calc, device, given)
    assert outcomes == {True, False}


def test_the_published_check_values(calc):
    fill_in(calc)
    assert calc.value("one_stage_lambda") == pytest.approx(4.119453e-8, rel=2e-7, abs=0)
    fill_in(calc, t_cold=230)
    assert calc.value("two_stages_t1") == pytest.approx(260.55852, abs=5e-6)
    assert calc.value("two_stages_lambda") == pytest.approx(2.365296e-7, rel=3e-7, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "cause", "words"),
    [
        ({"t_cold": 303.15, "t_hot": 343.15}, "ageing", "a better heat sink helps"),
        ({"design_mode": "q0_max", "load": 50}, "random", "a lower l/s helps"),
    ],
)
def test_it_says_what_ends_the_life(calc, changes, cause, words):
    fill_in(calc, **changes)
    assert calc.value("one_stage_cause") == cause
    assert words in calc.value("one_stage_life_status")


@pytest.mark.slow
@pytest.mark.parametrize(("t_hot", "past_30_years"), [(300, True), (325, False)])
def test_a_life_is_a_range_and_no_maker_promises_over_30_years(calc, t_hot, past_30_years):
    fill_in(calc, t_cold=t_hot - 40, t_hot=t_hot)
    low, high, status = (calc.value(f"one_stage_life_{key}") for key in ("low_years", "years", "status"))
    assert f"{low:g} to {high:g} years" in status
    assert ("no maker promises" in status) == (high > 30) == past_30_years


@pytest.mark.slow
def test_a_caution_speaks_in_the_chosen_unit(calc):
    fill_in(calc, temperature_unit="C", t_cold=30, t_hot=70)
    assert "outside the 7 to 47 °C for which" in calc.value("one_stage_status")


@pytest.mark.slow
@pytest.mark.parametrize("temperature", [170, 400])
def test_the_ends_of_the_material_table(calc, temperature):
    given = {**USUAL, "pump_temperature": temperature, "pump_load": 0.5, "material": "Bi2Te3"}
    fill_in(calc, **given)
    assert_agrees(calc, "heat_pump", given)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "device", "words"),
    [
        ({"load": -2}, "one_stage", "Heat load: keep within"),
        ({"load": "2 W"}, "two_stages", "Heat load: type a plain number"),
        ({"load": "=1/0"}, "one_stage", "Heat load: type a plain number"),
        ({"t_cold": -13}, "one_stage", "check the unit"),
        ({"temperature_unit": "°C"}, "two_stages", "check the unit"),
        ({"temperature_unit": "°C", "t_cold": "", "t_hot": 27}, "one_stage", "Cold side Tc: type a plain"),
        ({"temperature_unit": "R"}, "heat_pump", "Pick K, °C or °F"),
        ({"t_cold": 300}, "one_stage", "Heat pump sheet"),
        ({"t_cold": 310}, "two_stages", "must be colder"),
        ({"t_cold": 220}, "one_stage", "One stage cannot reach a ΔT of 80 K"),
        ({"t_cold": 175}, "two_stages", "Two stages cannot reach a ΔT of 125 K"),
        ({"leg_side": 0}, "one_stage", "Leg side: keep within"),
        ({"design_mode": "lambda_min_exact"}, "one_stage", "Mode: choose"),
        ({"design_mode": 1.5}, "one_stage", "Mode: choose"),
        ({"design_mode": "=NA()"}, "two_stages", "Mode: choose"),
        ({"design_mode": 0.05}, "one_stage", "current is too low"),
        ({"design_mode": 0.05}, "two_stages", "pumps no heat"),
        ({"material": "Z*"}, "heat_pump", "Material: choose"),
        ({"base_rate": 0}, "one_stage", "λ0: keep within"),
        ({"pump_couples": ""}, "heat_pump", "Couples: type a plain number"),
        # γ = (2e-4 · 300)² · 900/30 = 0.108 W a couple.
        ({"pump_load": 5}, "heat_pump", "27 couples pump 2.916 W at most. Lower the load, use 47 couples"),
    ],
    ids=str,
)
def test_impossible_input_is_refused_in_words_and_no_cell_shows_an_error(calc, changes, device, words):
    fill_in(calc, **changes)
    assert_refuses(calc, device, words)
    sheets = ("Cooler", "Heat pump", "Working", "Life", "Approximations")
    shown = [str(value) for sheet in sheets for row in calc.read(f"{sheet}!A1:Z99") for value in row]
    typed_errors = sum(str(value).startswith("=") for value in changes.values())
    assert sum(text.startswith(("#", "Err:")) for text in shown) == typed_errors


def test_it_needs_nothing_that_excel_2007_lacks():
    cells = [cell for sheet in openpyxl.load_workbook(BOOK) for row in sheet.iter_rows() for cell in row]
    formulas = [cell.value for cell in cells if cell.data_type == "f"]
    assert all(isinstance(formula, str) for formula in formulas), "no array formulas"
    called = {name for each in formulas for name in re.findall(r"([\w.]+)\(", re.sub(r'"[^"]*"', "", each))}
    logic = {"AND", "IF", "IFERROR", "INDEX", "ISNUMBER", "MATCH", "NOT", "OR"}
    arithmetic = {"EXP", "MAX", "MIN", "ROUND", "ROUNDDOWN", "ROUNDUP", "SQRT", "SUMPRODUCT"}
    logarithms, text = {"INT", "LN", "LOG10"}, {"FIND", "SUBSTITUTE", "UPPER"}
    assert called == logic | arithmetic | logarithms | text
    assert max(len(text) for each in formulas for text in re.findall(r'"([^"]*)"', each)) <= 255
    with zipfile.ZipFile(BOOK) as book:
        assert not [name for name in book.namelist() if "vba" in name or "external" in name]
