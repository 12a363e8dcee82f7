"""Parts, datasheets and catalogues, more closely than random calls look at them."""

import random

import pytest

import teu_xl
from tests.hosts.portable import random_parts
from tests.hosts.portable.agreement import assert_agrees, check
from tests.hosts.portable.engines import in_ironcalc
from tests.hosts.portable.random_parts import HEADER, OWN, PARTS, with_row
from teu_xl.functions.arguments.part_table import LIMITED
from teu_xl.functions.core.module_keys import WHAT
from teu_xl.functions.core.part_table import KEYS
from teu_xl.hosts.portable import part_rows
from teu_xl.hosts.portable.catalogue_reader import TITLES
from teu_xl.hosts.portable.functions import reader
from teu_xl.hosts.portable.library import is_live, parts_left_out

JOB = (5.0, 278.0, 298.0, 0.3)


@pytest.mark.slow
def test_every_name_on_the_data_sheet_finds_the_add_ins_part():
    names = [[name] for name in part_rows.listed().places]
    assert len(names) > 2 * len(PARTS) and is_live("TEU_RATING", ["q_max", names])
    assert_agrees("TEU_RATING", ["q_max", names], in_ironcalc("TEU_RATING", ["q_max", names]))
    graded = [name for name in names if " HT" in name[0]][::5]
    assert check("TEU_RATING", "t_max", graded)


def test_a_part_keeps_its_cautions():
    doubted = [
        name for name in part_rows.listed().places if teu_xl.call("TEU_WHY", "RATING", "i_max", name) != "OK"
    ]
    assert len(doubted) > 4
    for name in doubted:
        assert in_ironcalc("TEU_WHY", ["RATING", "i_max", name]) == teu_xl.call(
            "TEU_WHY", "RATING", "i_max", name
        )


@pytest.mark.slow
@pytest.mark.parametrize("stages", range(1, 7))
def test_every_key_at_every_number_of_stages(stages):
    part = next(part for part in PARTS if part.sheet.stages == stages)
    keys = [[key] for key in reader(WHAT).meanings if key != "all"]
    assert check("TEU_MODULE", keys, part.name, part.sheet.i_max / 2, 270.0, 300.0)
    for q0, t_cold in ((part.sheet.q_max / 10, 260.0), (-part.sheet.q_max / 10, 315.0)):
        assert check("TEU_HOLD", "life", part.name, q0, t_cold, 298.0, 0.1)
    assert check("TEU_RATING", "all", part.name, 320.0)
    assert check("TEU_MODULE_V", "q0", part.name, part.sheet.v_max / 2, 280.0, 300.0)
    assert check("TEU_DRIVE", "t_cold", part.name, 0.0, -part.sheet.v_max / 20, 298.0, 0.1)
    assert check("TEU_COOLDOWN", "time", part.name, part.sheet.v_max / 2, 5.0, 298.0, 280.0, 298.0, 0.1)


@pytest.mark.slow
def test_typed_datasheets_are_refused_and_doubted_as_in_the_add_in():
    chance, verdicts = random.Random(0), set()
    for part in chance.sample([part for part in PARTS if part.sheet.stages == 1], 150):
        row = [random_parts.datasheet(part, chance)]
        check("TEU_RATING", "q_max", row, 310.0)
        verdicts.add(teu_xl.call("TEU_WHY", "RATING", "q_max", row)[:8])
    assert {"OK", "Caution:", "The data"} <= verdicts


@pytest.mark.slow
@pytest.mark.parametrize("name", ["TEU_PARTS", "TEU_SELECT"])
def test_random_catalogues(name):
    chance, answered = random.Random(name), 0
    for _ in range(30):
        own = random_parts.catalogue(chance)
        if name == "TEU_PARTS":
            answered += check(name, [list(KEYS)], 0.5, 280.0, 298.0, 0.3, None, None, None, own)
        else:
            answered += check(name, 0.5, 280.0, 298.0, 0.3, None, None, None, own)
    assert 5 < answered < 30


@pytest.mark.slow
def test_every_title_means_what_it_does_in_the_add_in():
    row = {"part": "a", "maker": "b", "width": 40.0, "length": 30.0, "height": 4.0, "couples": 120.0}
    row |= {"i_max": 6.0, "v_max": 15.4, "q_max": 51.4, "dt_max": 67.0, "t_rated": 310.0, "stages": 1.0}
    row |= {"r_ac": 2.2, "t_max": 380.0}
    for title, name in TITLES.items():
        own = [[title.upper() if each == name else each for each in row], list(row.values())]
        arguments = [[list(KEYS)], *JOB, None, None, None, own]
        assert is_live("TEU_PARTS", arguments) and check("TEU_PARTS", *arguments)


@pytest.mark.slow
def test_every_order_and_every_limit():
    for key in KEYS:
        assert check("TEU_PARTS", "part", *JOB, None, None, None, OWN, key)
    for key in LIMITED:
        _, *values = teu_xl.call("TEU_PARTS", key, *JOB, None, None, None, OWN, key)
        least = values[0][0] or 1.0
        check("TEU_PARTS", "all", *JOB, [[key, least]], None, None, OWN)
    assert check("TEU_PARTS", "all", *JOB, [["width", 22.0], ["length", 45.0]], None, None, OWN)


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        ([list(KEYS)], 0.3, "-45 °C", "25 °C", 1.0),
        ([["part", "t_max", "t_face"]], -2.0, "130 °C", "60 °C", 0.5, None, None, None, None, "part"),
        ("part", 3.0, 270.0, 300.0, 0.0, None, None, None, None, "t_hot"),
        ("part", 2.0, 278.0, 298.0, 0.5, None, None, None, None, "couples"),
    ],
    ids=["cascades", "hotter grades", "equal t_hot on a perfect sink", "equal couples"],
)
def test_the_built_in_catalogue(arguments):
    assert check("TEU_PARTS", *arguments)


@pytest.mark.slow
def test_parts_of_equal_failure_rate_keep_one_order():
    assert check("TEU_SELECT", 0.0, 280.0, 300.0, 0.0)


@pytest.mark.slow
@pytest.mark.parametrize(
    "own",
    [
        with_row("Total", 6.0, 15.4, 51.4, 67.0),
        with_row(True, 6.0, 15.4, 51.4, 67.0),
        with_row("All rated at 50 °C"),
        with_row("loose", "6 A ±10%", 15.4, 51.4, 67.0),
        with_row("odd r_ac", 6.0, 15.4, 51.4, 67.0, None, None, 20.0),
        [["part", "Imax (mA)", *HEADER[2:]], *OWN[1:]],
        [["Our modules", *[None] * 10], *OWN],
    ],
)
def test_a_table_that_the_add_in_reads_more_cleverly_is_an_error(own):
    arguments = ["part", *JOB, None, None, None, own]
    assert not is_live("TEU_PARTS", arguments)
    assert in_ironcalc("TEU_PARTS", arguments) == "#VALUE!"


@pytest.mark.slow
def test_a_row_that_is_left_out_is_named_as_the_selector_expects():
    arguments = ["TEU_PARTS", "part", *JOB, None, None, None, with_row("half", 3.0, 5.0)]
    assert "Row 6 of catalogue: q_max is blank" in in_ironcalc("TEU_WHY", arguments)
    assert check(*arguments)


def test_a_typed_cascade_needs_the_add_in():
    arguments = ["q_max", [[2.8, 15.4, 16.1, 83.0, None, None, 2.0]]]
    assert not is_live("TEU_RATING", arguments)
    assert in_ironcalc("TEU_RATING", arguments) == "#N/A"
    assert "add-in" in in_ironcalc("TEU_WHY", ["RATING", *arguments])


@pytest.mark.slow
def test_a_typed_cascade_in_a_catalogue_drops_out_alone_and_is_named():
    own = with_row("My cascade", 2.8, 15.4, 16.1, 83.0, None, 2.0)
    arguments = ["part", 2.0, *JOB[1:], None, None, None, own]
    listed = teu_xl.call("TEU_PARTS", *arguments)
    assert ["My cascade"] in listed and len(listed) == len(own)
    assert in_ironcalc("TEU_PARTS", arguments) == [row for row in listed if row != ["My cascade"]]
    assert "Row 6 of catalogue: My cascade has several stages" in in_ironcalc(
        "TEU_WHY", ["PARTS", *arguments]
    )
    assert is_live("TEU_PARTS", arguments) and parts_left_out("TEU_PARTS", arguments) == ["My cascade"]


@pytest.mark.slow
def test_a_generic_number_gives_the_add_ins_estimate_and_caution():
    for name in ("generic TEC1-12703", " Generic tes1-07102 "):
        assert is_live("TEU_RATING", ["all", name]) and check("TEU_RATING", "all", name)
        assert check("TEU_HOLD", "life", name, 2.0, *JOB[1:]) and not check("TEU_RATING", "width", name)
        arguments = ["RATING", "source", name]
        assert in_ironcalc("TEU_WHY", arguments) == teu_xl.call("TEU_WHY", *arguments)
    assert check("TEU_RATING", "q_max", [["generic TEC1-12703"], ["generic TEC1-12709"]])
    for name in (
        "generic TEC1-00003",
        "generic TEC1-12700",
        "generic TEC1-1270x",
        "generic TEC1-12703 HT120",
    ):
        assert in_ironcalc("TEU_RATING", ["q_max", name]) == "#VALUE!"
