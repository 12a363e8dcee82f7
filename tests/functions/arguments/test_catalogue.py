"""Catalogues as people paste them. Each expected part is written out as its table's author meant it."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from teu_xl import CellError, call
from teu_xl.functions.arguments.catalogue import CATALOGUE
from teu_xl.model.modules.catalogue import Datasheet

JOB = (22, 278, 298, 0.15)
HEAD = "Part | Imax | Vmax | Qmax | ΔTmax"
A = "A | 6.1 | 16 | 61.4 | 70"
B = "B | 9 | 15.4 | 77.1 | 68"
HOT = "A | 6.1 | 17.2 | 66.7 | 79"
AT_27, AT_50 = Datasheet(6.1, 16, 61.4, 70, 300.15), Datasheet(6.1, 17.2, 66.7, 79, 323.15)
BOTH = {"A": Datasheet(6.1, 16, 61.4, 70), "B": Datasheet(9, 15.4, 77.1, 68)}


def table(*lines):
    """Plain numbers become numbers, as a spreadsheet makes them."""
    rows = [[cell.strip(" ") for cell in line.split("|")] for line in lines]
    width = max(map(len, rows))
    return [
        [
            float(cell) if re.fullmatch(r"\d+(\.\d+)?", cell) else cell or None
            for cell in row + [""] * (width - len(row))
        ]
        for row in rows
    ]


def select(rows):
    return call("TEU_SELECT", *JOB, None, None, None, rows)


def ranked(rows, columns="part"):
    return call("TEU_PARTS", columns, *JOB, None, None, None, rows)


def why(rows):
    return call("TEU_WHY", "TEU_PARTS", "part", *JOB, None, None, None, rows)


def assert_reads(rows, expected):
    read = CATALOGUE.read_record(rows)
    assert not isinstance(read, CellError), read.reason
    assert (list(read.unread), list(read.doubts)) == ([], [])
    assert [part.name for part in read.parts] == list(expected)
    for part, sheet in zip(read.parts, expected.values(), strict=True):
        assert part.sheet == pytest.approx(sheet, nan_ok=True)
    return read.parts


PUBLISHED = {
    "a distributor's": (
        table(
            "Mfr Part # | Price | Qmax @ Th | Delta Tmax @ Th | Number of Stages | Current - Max | Voltage - Max",
            "X-1 | $20 | 50.5W @ 27°C | 66°C @ 27°C | 1 | 6 A | 15.4 V",
        ),
        {"X-1": Datasheet(6, 15.4, 50.5, 66, 300.15)},
    ),
    "Russian": (
        table("Тип | Imax, А | Qmax, Вт | Umax, В | ΔTmax, K | Rac, Ом", "X-2 | 6,1 | 60 | 15,9 | 70 | 2,05"),
        {"X-2": Datasheet(6.1, 15.9, 60, 70, r_ac=2.05)},
    ),
    "Russian words": (
        table(
            "НАИМЕНОВАНИЕ | Максимальный ток, А | Напряжение макс., В | Qмакс, Вт | ΔTмакс | Тг, °С",
            A + "| 27",
        ),
        {"A": AT_27},
    ),
    "hot sides over the ratings": (
        table(
            "Product | Imax | Vmax | Th=27°C | | Th=50°C |",
            "| (A) | (V) | Qmax (W) | ΔTmax (°C) | Qmax (W) | ΔTmax (°C)",
            "X-3 | 6.1 | 16 | 61.4 | 70 | 66.7 | 79",
        ),
        {"X-3": AT_27},
    ),
    "the hotter set first, under a caption": (
        table(
            "Coolers for a load at 5 °C",
            "Model | Th = 50 °C | | | | Th = 27 °C",
            "| Imax | Vmax | Qmax | ΔTmax | Imax | Vmax | Qmax | ΔTmax",
            "| A | V | W | K | mA | V | W | K",
            HOT + "| 6100 | 16 | 61.4 | 70",
        ),
        {"A": AT_27},
    ),
    "hot sides under the ratings": (
        table(
            "Part | Imax | Vmax | Qmax (W) | | ΔTmax (°C) |",
            "| | | 27 °C | 50 °C | 27 °C | 50 °C",
            "A | 6.1 | 16 | 61.4 | 66.7 | 70 | 79",
        ),
        {"A": AT_27},
    ),
    "symbols after words, with footnotes": (
        table(
            "MODEL | input voltage max (Vdc) | Maximum current Imax² (A) | "
            "output Qmax³ Th=27°C (W) | Qmax Th=50°C | △Tmax (Qc = 0), Th=27°C",
            "A | 16 max | 6.1 ±10% | 61.4* | 66.7 | ≥70",
        ),
        {"A": AT_27},
    ),
    "units": (table(HEAD, "| [mA] | (V) | kW | °F", "A | 6100 | 16 | 0.0614 | 126"), {"A": BOTH["A"]}),
    "units of only some": (table(HEAD, "Units | mA | | W |", "A | 6100 | 16 | 61.4 | 70"), {"A": BOTH["A"]}),
    "totals": (
        table(HEAD, A, B, "Total | 15.1 | 31.4 | 138.5 | 138", "Average: | 7.55 | 15.7 | 69.25 | 69"),
        BOTH,
    ),
    "a total with no label": (table(HEAD, A, B, "| 15.1 | | 138.5", "Total parts | 2"), BOTH),
    "names with no known title": (
        table("| Bauteil | Imax | Vmax | Qmax | ΔTmax", "1 |" + A, "2 |" + B),
        BOTH,
    ),
    "notes, blanks and a repeated header": (
        table("Our stock", "", HEAD, A, "0 | 0 | 0 | 0 | 0", HEAD, B, "Checked in May"),
        BOTH,
    ),
    "captions that name columns": (
        table("Dimensions in mm | For a load at 5 °C", HEAD + "| Width", "| Qmax and Imax are typical", A, B),
        BOTH,
    ),
    "any order and spelling": (
        table(
            "ΔTmax (°C) | PART No. | Imax, mA | Umax [V] | Price | Qmax | Th (°C)",
            "70 | A | 6100 | 16,0 | 3 | 61,4 W | 27",
            "68 | 7 | 9 A | 15,4 | | 77,1 | 0",
        ),
        {"A": AT_27, "7": BOTH["B"]},
    ),
    "keys with units": (
        table("Model | i_max_A | v_max_V | q_max_W | dt_max_K | t_rated_K", A + "| 300.15"),
        {"A": AT_27},
    ),
    "a part number beside a type": (
        table("Type | Part status | " + HEAD, "single | Active |" + A),
        {"A": BOTH["A"]},
    ),
    "down the side": (
        table("Part | A | B", "Imax | 6.1 | 9", "Vmax | 16 | 15.4", "Qmax | 61.4 | 77.1", "ΔTmax | 70 | 68"),
        BOTH,
    ),
    "down the side, with units and a caption": (
        table(
            "Ratings for Th = 50 °C",
            "Parameter | Unit | A",
            "Price | $ | 20",
            *("Imax | mA | 6100", "Vmax | V | 17.2", "Qmax | W | 66.7", "ΔTmax | °C | 79"),
        ),
        {"A": AT_50},
    ),
    "one datasheet": (
        table(
            "Item | Symbol | Value | Unit | Condition",
            "Current | Imax | 6100 | mA | Th=50℃",
            "Voltage | Vmax | 17.2 | V | Th=50℃",
            "Cooling power | Qmax | 66.7 | W | Th=50℃",
            "Difference | △Tmax | 79 | ℃ | Th=50℃",
        ),
        {"Value": AT_50},
    ),
    "one datasheet at two hot sides": (
        table(
            "Hot Side Temperature (ºC) | 27ºC | 50ºC",
            *(
                "Qmax (Watts) | 61.4 | 66.7",
                "Delta Tmax (ºC) | 70 | 79",
                "Imax (Amps) | 6.1 | 6.1",
                "Vmax (Volts) | 16 | 17.2",
            ),
        ),
        {"column 2": AT_27, "column 3": AT_50},
    ),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_tables_as_they_are_published(name):
    rows, expected = PUBLISHED[name]
    assert_reads(rows, expected)
    _, *found = ranked(rows, [["part", "q_max"]])
    assert dict(found) == pytest.approx({name: sheet.q_max for name, sheet in expected.items()})


@pytest.mark.parametrize(
    "lines",
    [
        ("Part | Imax | Vmax | Qmax @ 50°C | ΔTmax (50 °C)", HOT),
        ("Part | Imax (A) | Vmax (V) at 50 °C | Qmax @ Th=50°C (W) | ΔTmax (°C)\nTh = 50 °C", HOT),
        ("Ratings for Th = 50 °C", HEAD, HOT),
        ("Hot side: | 122 °F", HEAD, HOT),
        ("| | | Th=50°C", HEAD, HOT),
        (HEAD, "| A | V | W, Th=50°C | K, Th=50°C", HOT),
        (HEAD + "| Th", HOT, "All rated at 50 °C"),
        (HEAD + "| T hot side, °C", HOT + "| 50"),
        ("Th = 27 °C or Th = 50 °C", HEAD + "| Rated temp (°C)", HOT + "| 50"),
        (HEAD, "A | 6.1 A | 17.2 V | 66.7W @ 50°C | 79°C (Th = 50°C)"),
    ],
)
def test_the_hot_side_is_read_wherever_it_is_stated(lines):
    assert_reads(table(*lines), {"A": AT_50})


@pytest.mark.parametrize(
    ("note", "t_rated"),
    [
        ("Max. hot side temperature 80 °C", 300),
        ("Note: do not exceed Th = 80 °C", 300),
        ("Maximum allowed hot side: 80 °C", 300),
        ("Hot side 80 °C max.", 300),
        ("Th = 80 °C or less", 300),
        ("Max ratings for Th = 50 °C", 323.15),
        ("Th = 50 °C; max Th = 80 °C", 323.15),
    ],
)
def test_a_limit_in_a_note_is_not_the_hot_side(note, t_rated):
    assert CATALOGUE.read_record(table(HEAD, A, note)).parts[0].sheet.t_rated == t_rated


def test_other_temperatures_are_not_taken_for_the_hot_side():
    rows = table(
        "For a load at 5 °C, with 85 °C solder", HEAD + "| Temp (°C) | Hot side (mm)", A + "| 80 | 40"
    )
    assert CATALOGUE.read_record(rows).parts[0].sheet.t_rated == 300
    assert "'Temp (°C)' is ignored" in why(rows)


@pytest.mark.parametrize(
    ("titles", "cells", "expected"),
    [
        ("Manufacturer | Width | Length (cm) | Thickness", "Acme | 30 | 4 | 3,8 mm", ("Acme", 30, 40, 3.8)),
        (
            "Mfr | Size / Dimension | Height",
            '- | Rectangular - 40.00mm L x 30.00mm W | 0.150" (3.80mm)',
            ("", 30, 40, 3.8),
        ),
        ("Size (W x L x H), cm", "3*4*0.38", ("", 30, 40, 3.8)),
        ("Dimensions (in)", "1x2x0.1", ("", 25.4, 50.8, 2.54)),
        ("Размеры, мм", "30х40х3,8", ("", 30, 40, 3.8)),
        ("Size (H x W x L)", "3.8 x 30 x 40", ("", 30, 40, 3.8)),
        ("Size (H x W x L)", "30 x 40", ("", 30, 40, math.nan)),
        ("Size (H x W x L)", "40 L x 30 W x 3.8 H", ("", 30, 40, 3.8)),
        ("Dimensions (cm) [L×W×T]", "4×3×0.38", ("", 30, 40, 3.8)),
        ("Height x Length x Width (in)", "0.1x2x1", ("", 25.4, 50.8, 2.54)),
        ("H*W*D, mm", "3.8*30*40", ("", 30, 40, 3.8)),
        ("Размеры (ДхШхВ), мм", "40х30х3,8", ("", 30, 40, 3.8)),
        ("Package (L x W x H)", "90x60x20", ("", math.nan, math.nan, math.nan)),
        ("W | L | H", '1 1/2" | 2 in | 4 ±0.1', ("", 38.1, 50.8, 4)),
        ("L | W | H", "40 | 30 | 3.8", ("", 30, 40, 3.8)),
        ("L | Length of leads | Size", "200 | 150 | 30 × 40 mm", ("", 30, 40, math.nan)),
    ],
)
def test_maker_and_size(titles, cells, expected):
    (part,) = assert_reads(table(f"{HEAD} | {titles}", f"{A} | {cells}"), {"A": BOTH["A"]})
    assert part[2:6] == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    "header",
    [
        ("| | | | | Dimensions (cm)", HEAD + "| W | L | H"),
        (HEAD + "| Dimensions (cm)", "| | | | | W | L | H"),
    ],
)
def test_sides_take_the_unit_of_the_title_over_them(header):
    (part,) = assert_reads(table(*header, A + "| 3 | 4 | 0.38"), {"A": BOTH["A"]})
    assert (part.width, part.length, part.height) == pytest.approx((30, 40, 3.8))


@pytest.mark.parametrize(
    ("title", "cell", "detail"),
    [
        ("Operating Temperature", "-50°C ~ 120°C", {"t_max": 393.15}),
        ("Max temp", "-55° to 83°C", {"t_max": 356.15}),
        ("N", "*", {}),
        ("Th max (°C)", "150", {"t_max": 423.15}),
        ("Max operating temp, °C", "-40...+90", {"t_max": 363.15}),
        ("Module resistance", "2.05 Ohms ±10%", {"r_ac": 2.05}),
        ("ACR (Ω)", "1.9~2.2", {"r_ac": 2.05}),
        ("Stages", "Single stage", {}),
        ("Couples", "–", {}),
        ("N", "127", {"couples": 127}),
    ],
)
def test_details(title, cell, detail):
    assert_reads(table(f"{HEAD} | {title}", f"{A} | {cell}"), {"A": BOTH["A"]._replace(**detail)})


def test_a_cascade_needs_its_stages_and_is_no_candidate_for_select():
    cascade = "C | 2.8 | 15.3 | 16.2 | 85.5"
    assert re.search("Row 3 of catalogue: .*looks like two stages", why(table(HEAD, A, cascade)))
    rows = table(HEAD + "| Stages", A, cascade + "| 2-stage")
    assert_reads(rows, {"A": BOTH["A"], "C": Datasheet(2.8, 15.3, 16.2, 85.5, stages=2)})
    assert [row[0] for row in call("TEU_SELECT", 1, 278, 298, 0.15, None, None, None, rows)] == ["part", "A"]


@pytest.mark.parametrize(
    ("title", "cell", "words"),
    [
        ("Size", "small", "A: size is 'small'"),
        ("Size", "Ø26 x 3.3", "A: size is"),
        ("t_max", "120", "A: t_max is 120, which is probably Celsius"),
        ("Rac", "20", "A: .*r_ac is 20"),
        ("Width | Width", "30 | 34", "Two columns are headed width"),
    ],
)
def test_a_detail_that_cannot_be_read_is_passed_over_with_a_caution(title, cell, words):
    rows = table(f"{HEAD} | {title}", f"{A} | {cell}")
    assert select(rows) == select(table(HEAD, A))
    assert ranked(rows, "all") == ranked(table(HEAD, A), "all")
    assert re.search(f"{words}.*ignored", why(rows))


SERIES = [(3, 25.7), (3.9, 33.4), (6, 51.4), (8.5, 72), (9, 77.1), (14, 120)]


@pytest.mark.parametrize("sideways", [False, True])
def test_a_rating_that_is_merged_down_serves_each_row_with_a_caution(sideways):
    rows = table(HEAD, *(f"P{n} | {i_max} | | {q_max} | 67" for n, (i_max, q_max) in enumerate(SERIES)))
    rows[1][2] = 15.4
    rows = [list(column) for column in zip(*rows, strict=True)] if sideways else rows
    read = CATALOGUE.read_record(rows)
    assert [part.sheet[:4] for part in read.parts] == [(i_max, 15.4, q_max, 67) for i_max, q_max in SERIES]
    assert re.match("Caution.*P1: v_max is blank.*as if the cells were merged", why(rows))


def test_a_merged_rating_brings_its_hot_side():
    read = CATALOGUE.read_record(table(HEAD + "| Th (°C)", HOT + "| 50", "B | 3 | | 32.8 | |"))
    assert read.parts[1].sheet[:5] == (3, 17.2, 32.8, 79, 323.15)


@pytest.mark.parametrize(
    "lines",
    [
        ("B | 6 | | 28.7 | 67",),  # 71 couples, so 8.6 V
        ("", "B | 6.1 | | 61.4 | 70"),
        ("B | 6.1 | | |",),
        ("B | 6.1 | | 61.4 | 70 | 50 °C",),
    ],
)
def test_a_blank_rating_is_not_filled_from_a_row_that_does_not_suit(lines):
    read = CATALOGUE.read_record(table(HEAD + "| Th", A, *lines))
    assert ([part.name for part in read.parts], read.doubts) == (["A"], [])
    assert "v_max is blank" in read.unread[0].reason


def test_parts_uses_a_stated_resistance_and_select_does_not():
    rows = table(HEAD + "| Rac", A + "| 2.2")
    plain, stated = (call("TEU_HOLD", "voltage", [[6.1, 16, 61.4, 70, 300, 0, 1, r]], *JOB) for r in (0, 2.2))
    assert abs(stated / plain - 1) > 0.01
    assert (select(rows)[1][2], ranked(rows, "voltage")[1][0]) == pytest.approx((plain, stated))


@pytest.mark.parametrize(
    ("cells", "code", "words"),
    [
        (["C", 6.0, None, 50.0, 67.0, None], "#VALUE!", "v_max is blank"),
        (["C", 6.0, 50.0, 15.0, 67.0, None], "#NUM!", "v_max and q_max swapped"),
        (["C", 6.0, 15.0, 50.0, 67.0, 27.0], "#NUM!", "Celsius"),
        (["C", CellError("#REF!"), 15.0, 50.0, 67.0, None], "#REF!", "i_max"),
        ([CellError("#N/A"), 6.0, 15.0, 50.0, 67.0, None], "#N/A", "part"),
        (["C", "ask", "ask", "ask", "66 °C", None], "#VALUE!", "i_max is 'ask'"),
        (["C", None, None, None, "66 °C", None], "#VALUE!", "i_max is blank"),
        (["C", 6.0, 15.0, "50/57", 67.0, None], "#VALUE!", "q_max is '50/57'"),
        (["C", 6.0, 15.0, "50 W @ 27°C", "75°C @ 50°C", None], "#VALUE!", "several hot sides"),
        (["C", 6.0, 15.0, "50 W @ 27°C", 67.0, "50 °C"], "#VALUE!", "another hot side"),
    ],
)
def test_a_bad_row_stops_select_while_parts_names_it_and_ranks_the_rest(cells, code, words):
    head, *good = table(HEAD + "| Th", A, B)
    rows = [head, cells, *good]
    assert select(rows).code == code
    assert re.match(f"Row 2 of catalogue: .*{words}", select(rows).reason)
    assert ranked(rows, "all") == ranked([head, *good], "all")
    assert select(rows).reason in why(rows)
    assert ranked([head, cells]) == select(rows)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (("Part | Imax | Vmax | Qmax", "A | 6.1 | 16 | 61.4"), "no column headed dt_max"),
        (("Imax | Vmax | Qmax | ΔTmax", "6.1 | 16 | 61.4 | 70"), "no column headed part"),
        (("Part;Imax;Vmax;Qmax;ΔTmax", "A;6.1;16;61.4;70"), "each in a cell of its own"),
        ((HEAD + "| Qmax", A + "| 66.7"), "two columns for q_max"),
        (("Part | Imax | Vmax | Qmax @ 27 °C | ΔTmax @ 50 °C", A), "several hot sides"),
        ((HEAD, "| A | V | hp | K", A), "unit cannot be 'hp'"),
        ((HEAD + "| Th", "| A | V | W | K | max", A + "| 353"), "unit cannot be 'max'"),
        (
            (HEAD, A, "Part | Vmax | Imax | Qmax | ΔTmax", "B | 15.4 | 9 | 77.1 | 68"),
            "Row 3 .* second header",
        ),
        (("Part | A", "Imax | 6.1", "Vmax | ?", "Qmax | 61.4", "ΔTmax | 70"), "Column 2 of catalogue: v_max"),
        ((HEAD,), "no modules"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(lines, words):
    assert re.search(words, ranked(table(*lines)).reason)


@given(st.permutations(range(7)), st.booleans(), st.booleans(), st.integers(0, 2))
def test_the_layout_does_not_change_the_parts(order, units_apart, sideways, margin):
    titles, units = (
        ["Part", "Imax", "Vmax", "Qmax", "ΔTmax", "Th", "Stock"],
        ["", "mA", "V", "W", "K", "°C", ""],
    )
    header = (
        [titles, units]
        if units_apart
        else [[f"{t} ({u})" if u else t for t, u in zip(titles, units, strict=True)]]
    )
    body = table("A | 6100 | 16 | 61.4 | 70 | 27 | 3", "B | 6100 | 17.2 | 66.7 | 79 | 50 | 0")
    rows = [[None] * (7 + margin)] * margin + [
        [None] * margin + [row[place] for place in order] for row in header + body
    ]
    assert_reads(
        [list(column) for column in zip(*rows, strict=True)] if sideways else rows, {"A": AT_27, "B": AT_50}
    )
