"""Parts that are estimated from a number such as TEC1-12703."""

import re

import numpy as np
import pytest

from tests.reference import PACKAGE
from teu_xl import call
from teu_xl.model.modules.catalogue import parts

RATINGS = [["i_max", "v_max", "q_max", "dt_max"]]
NAME = "generic TEC1-12703"


@pytest.mark.parametrize(
    ("typed", "offered", "couples", "amps"),
    [
        ("TEC1-12703", NAME, 127, 3),
        ("Peltier tec-12703 12V", NAME, 127, 3),
        ("ТЕС1‑12703", NAME, 127, 3),
        ("Hebei TEC112703", NAME, 127, 3),
        ("TES1-12704", "generic TES1-12704", 127, 4),
        ("TES1-4902", "generic TES1-04902", 49, 2),
        ("TEC1-00706", "generic TEC1-00706", 7, 6),
        ("TEC1-19940", "generic TEC1-19940", 199, 40),
    ],
)
def test_an_unlisted_number_is_refused_with_a_way_out_that_works(typed, offered, couples, amps):
    assert f'write "{offered}"' in call("TEU_RATING", "q_max", typed).reason
    for name in (offered, f"Generic {typed}", f"{typed} (generic)"):
        ((i_max, v_max, _, dt_max),) = call("TEU_RATING", RATINGS, name)
        assert (i_max, v_max, dt_max) == pytest.approx((amps, 0.121 * couples, 66))
        assert call("TEU_MODULE", "couples", name, amps, 290, 300) == couples


@pytest.mark.parametrize(
    "number",
    [
        "",
        "TEC2-19006",
        "TEC1-1270",
        "TEC1-1990",
        "TEC1-0710",
        "TEC1-127060",
        "TEC1-12700",
        "TEC1-00003",
        "TEC1-12703.5",
        "TEG1-12703",
    ],
)
def test_a_number_that_does_not_give_couples_and_current_has_no_generic_part(number):
    assert "goes only with a number such as" in call("TEU_RATING", "q_max", f"generic {number}").reason


def test_an_unknown_suffix_or_grade_is_refused():
    assert "'T200' is unknown" in call("TEU_RATING", "q_max", f"{NAME}T200").reason
    assert "no hotter grade" in call("TEU_RATING", "q_max", f"{NAME} HT200").reason


def test_the_size_is_known_only_if_it_is_given():
    assert call("TEU_RATING", "width", NAME).code == "#NUM!"
    assert call("TEU_RATING", [["width", "length", "height"]], f"{NAME} 30x40x4.2 mm") == [[30, 40, 4.2]]


@pytest.mark.parametrize(
    "case",
    [
        ("TEU_RATING", "q_max", NAME),
        ("TEU_RATING", "q_max", "generic TEC1-12706"),
        ("TEU_MODULE", "q0", NAME, 2, 280, 300),
        ("TEU_MODULE_V", "q0", NAME, 12, 280, 300),
        ("TEU_HOLD", "life", NAME, 8, 280, 300, 0.4),
        ("TEU_DRIVE", "t_cold", NAME, 8, 12, 300, 0.4),
        ("TEU_COOLDOWN", "time", NAME, 12, 100, 300, 280, 300, 0.4),
    ],
)
def test_every_result_carries_the_caution(case):
    assert call(*case) > 0
    assert re.match("Caution.*estimated from its number", call("TEU_WHY", *case))


def test_the_model_reproduces_the_estimated_ratings():
    assert call("TEU_MODULE", "q0", NAME, 3, 298.15, 298.15) == pytest.approx(28.15, abs=0.01)
    assert call("TEU_MODULE", "voltage", NAME, 3, 232.1501, 298.15) == pytest.approx(15.367, abs=0.001)


def test_a_generic_part_is_never_listed():
    call("TEU_RATING", "q_max", NAME)
    assert not [name for (name,) in call("TEU_PARTS", "part", 8, 280, 300, 0.4) if "generic" in name]


def errors(part):
    generic = "generic " + re.search(r"TEC1-\d+", part.name)[0]
    load = 0.3 * call("TEU_RATING", "q_max", generic)
    ours, theirs = (
        call("TEU_RATING", RATINGS, name, part.sheet.t_rated)[0]
        + call("TEU_HOLD", [["current", "voltage", "power"]], name, load, "5 °C", "25 °C", 6 / load)[0]
        for name in (generic, part.name)
    )
    return 100 * (np.divide(ours, theirs) - 1)


def test_the_manual_states_the_errors_against_real_parts():
    found = np.array([errors(part) for name, part in parts().items() if "TEC1-" in name])
    page = (PACKAGE.parent / "docs/catalogue.md").read_text(encoding="utf-8").replace("−", "-")
    stated = np.array(re.findall(r"\| (\d+)% \| (\S+)% to (\S+)% \|", page), dtype=float)
    measured = np.column_stack([np.median(abs(found), axis=0), found.min(axis=0), found.max(axis=0)])
    assert (len(found), stated.tolist()) == (7, measured.round().tolist())
