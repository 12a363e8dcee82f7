"""Six cells, the list of parts and the user's own modules.

Expected values are datasheets', Melcor's own selection for the shipped inputs, the heat balance, and the first
release's book.
"""

import re

import numpy as np
import pytest
from pytest import approx

import teu_xl
from tests.hosts.headless.books import RELEASED
from tests.workbooks.books import Values
from tests.workbooks.module_selector.selector import STATUSES, changed, in_usual_air, parts, shipped, words

MELCOR = "CP1.4-127-06L"
# That part's datasheet: Imax, Vmax, Qmax, ΔTmax, the rated hot side in °C, couples.
DATASHEET = (6.0, 15.4, 51.4, 67, 25, 127)


@pytest.fixture(scope="module")
def melcor(tmp_path_factory):
    return changed(tmp_path_factory.mktemp("melcor"), chosen_part="cp1.4 127 06l")


def test_six_cells_give_the_parts_of_teu_parts_each_in_balance():
    book = shipped()
    listed = teu_xl.call("TEU_PARTS", "part", 22, "5 °C", "25 °C", 0.15, [["voltage", 12], ["current", 6]])
    assert list(parts(book)) == [name for (name,) in listed[1:13]]
    assert (book["shown_part"], book["modules_found"]) == (listed[1][0], len(listed) - 1)
    for module in in_usual_air(book).values():
        assert module["current"] <= 6 and module["voltage"] <= 12
        assert module["t_hot"] == approx(25 + 0.15 * (22 + module["current"] * module["voltage"]))


def test_five_degrees_in_a_room_is_said_to_sweat():
    assert shipped()["dew_point"] == approx(13.9, abs=0.05)  # psychrometric tables: 25 °C at 50%
    assert re.match("Caution: .* it will sweat", shipped()["verdict"])


@pytest.mark.slow
@pytest.mark.parametrize(("order", "key"), [("least power", "power"), ("smallest size", "size")])
def test_the_list_is_sorted_as_asked(tmp_path, order, key):
    found = [part[key] for part in parts(changed(tmp_path, sort_by=order, max_width=50)).values()]
    if key == "size":
        found = [max(map(float, size.split(" × ")[:2])) for size in found]
    assert found == sorted(found) and found[0] < found[-1]


@pytest.mark.slow
def test_released_names_give_the_released_numbers_for_the_released_part(tmp_path):
    then = Values(RELEASED / "module-selector.xlsx")
    now = changed(tmp_path, chosen_part=then["shown_part"])
    assert then.book.defined_names.keys() <= now.book.defined_names.keys()
    # These count rows of the catalogue, which has grown.
    single = set(then.book.defined_names) - {"chosen_row", "modules_found"}
    for name in single:
        if isinstance(then[name], int | float):
            assert now[name] == approx(then[name], rel=1e-6), name
    assert (now["Status"], now["module_status"], now["look_in"]) == ("OK", "OK", "Both")
    assert now["chosen_module"][0][:6] == approx(then["chosen_module"][0])
    assert now["Ranking"][0] == then["Ranking"][0]
    for name in ("Ranking", "my_modules", "own_checks"):
        assert np.shape(now[name]) == np.shape(then[name])


@pytest.mark.slow
def test_chosen_part_runs_as_its_maker_says(melcor):
    assert melcor["shown_part"] == MELCOR
    assert melcor["held_current"] == approx(3.5, rel=0.1)
    assert melcor["held_voltage"] == approx(8.5, rel=0.1)


@pytest.mark.slow
def test_curves_end_at_the_datasheet_ratings(tmp_path):
    charts = changed(tmp_path, chosen_part="TEC1-12706", t_ambient=27, r_sink=1e-6).charts()
    full_current = charts["Heat lifted"][3]
    assert full_current.name == "6.1 A"
    assert (full_current.y[0], full_current.x[-1]) == approx((61.4, 70), rel=0.03)
    assert 0 <= full_current.y[-1] < 1
    assert all(curve.x[-1] == approx(6.1) for curve in charts["Voltage"][:-1])


@pytest.mark.slow
def test_your_point_lies_on_your_curve(tmp_path):
    charts = changed(tmp_path, module_count=2, r_cold=0.2).charts()
    assert charts["Heat lifted"][-1].y == [11]
    for title in ("Life", "Voltage", "Coefficient of performance"):
        *_, curve, point = charts[title]
        assert np.interp(point.x[0], curve.x, curve.y) == approx(point.y[0], rel=0.03)


@pytest.mark.slow
def test_unreadable_rows_are_marked_and_named_and_the_rest_are_ranked(tmp_path, melcor):
    own = [
        ("Swapped", 6.0, 51.4, 15.4, 67),
        (),
        ("Mine*", *DATASHEET),
        ("Half", 3),
        ("Shop", 3, 15.4, 25.7, 83),
        (None, "6,0", 15.4, 51.4, 67),
        ("mine *", *DATASHEET),
    ]
    book = changed(tmp_path, own=own, look_in="My modules", chosen_part="Mine*")
    assert set(parts(book)) == {"Mine*", "My module 6"}
    assert in_usual_air(book)["Mine*"]["current"] == approx(melcor["held_current"]) == book["held_current"]
    swapped, empty, sound, half, doubtful, unnamed, repeated = (row[0] for row in book["own_checks"][:7])
    assert "Are Vmax and Qmax swapped?" in swapped and "fill in Imax" in half and "Rename one" in repeated
    assert (empty, sound, unnamed) == (None, "OK", "OK")
    assert re.match("Caution: .*No single stage reaches", doubtful)
    assert book["Status"].startswith("Caution: Swapped, in row 4 of My modules, is left out, with 1 more.")


@pytest.mark.slow
def test_own_parts_join_the_catalogue_and_replace_its_part_of_the_same_number(tmp_path):
    first = shipped()["shown_part"]
    cascade = ("Two", 2.8, 15.3, 16.2, 85.5, None, None, 2, None, None, 30, 30, 6)
    book = changed(tmp_path, own=[(first.lower(), *DATASHEET), cascade], load=1, t_cold=-40, max_width=30)
    assert parts(book)["Two"]["stages"] == 2 and parts(book)["Two"]["size"] == "30 × 30 × 6"
    assert {part["maker"] for part in parts(book).values()} > {"My modules"}
    assert first not in parts(changed(tmp_path, own=[(first.lower(), *DATASHEET)]))


@pytest.mark.slow
def test_the_way_out_that_is_suggested_does_give_a_part(tmp_path):
    book = changed(tmp_path, load=60, r_sink=0.1)
    count = re.search(r"could with (\d+) modules, or a sink of 0.05 K/W", book["Status"])[1]
    assert not parts(book)
    assert parts(changed(tmp_path, load=60, r_sink=0.1, module_count=int(count)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"r_sink": 2}, r"One could with a sink of 0.1 K/W. The coldest within reach is [\d.]+ °C,"),
        ({"box_length": 300}, "An insulated box”: fill in all its cells"),
        ({"load": "22 W"}, "“Heat load”: type a plain number"),
        ({"look_in": "My modules"}, "My modules is empty"),
        ({"chosen_part": "TEC9"}, "'TEC9', which is not in the catalogue"),
    ],
)
def test_impossible_input_gives_words_and_no_results(tmp_path, inputs, expected):
    book = changed(tmp_path, **inputs)
    assert re.search(expected, book["verdict"])
    assert book["held_current"] == book["life_years"] == "–"
    assert not any(book[name].startswith("OK") for name in STATUSES[1:4])
    assert {(place.split("!")[0], code) for place, code in book.errors().items()} == {("Curves", "#N/A")}
    assert all(y is None for curve in book.charts()["Voltage"] + book.charts()["Survival"] for y in curve.y)
    assert [
        text for _, text in words(book) if re.search(r"\d K \(|[a-z]_[a-z]", text.replace("teu_xl", ""))
    ] == []


@pytest.mark.slow
def test_a_chosen_part_beyond_the_supply_is_flagged(tmp_path):
    assert (
        "more voltage than your limit"
        in changed(tmp_path, chosen_part=MELCOR, max_voltage=5)["module_status"]
    )
