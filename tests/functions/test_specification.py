"""TEU_SPEC against real parts whose numbers give their legs, and against a separate derivation."""

import re
from collections import defaultdict
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import fsolve, minimize_scalar

from tests.reference import CONSTANTS, PACKAGE, properties
from tests.reference_modules import CATALOGUE, rated
from teu_xl import call
from teu_xl.model.modules import custom

RATINGS = ["i_max", "v_max", "q_max", "dt_max"]
INCH = 25.4


def legs_in(number):
    """The couples of each stage from the coldest, and the legs' side and length in mm, if the number says."""
    if found := re.match(r"TB-(\d+)-([\d.]+)-([\d.]+)", number):
        return [int(found[1])], float(found[2]), float(found[3])
    if found := re.match(r"CP([\d.]+)-(\d+)-(\d+)L", number):
        return [int(found[2])], float(found[1]), float(f"0.{found[3]}") * INCH
    if found := re.match(r"1M[AD](\d\d)-(\d+)-(\d\d)", number):
        return [int(found[2])], int(found[1]) / 10, int(found[3]) / 10
    if found := re.match(r"(?:PC|ETC|MCPE)-(\d+)-(\d\d)-(\d\d)", number):
        return [int(found[1])], int(found[2]) / 10, int(found[3]) / 10
    if found := re.match(r"\d (?:CP|SC) (\d+) (\d+)-(.*)", number):
        couples = [int(count) for count in reversed(found[3].split("-"))]
        return couples, int(found[1]) * INCH / 1000, int(found[2]) * INCH / 1000
    return None


LEGS = {name: legs for name, row in CATALOGUE.items() if (legs := legs_in(row["part"]))}


def spec(keys, couples, *others):
    return np.array(call("TEU_SPEC", [keys], [couples], *others)[0])


@cache
def errors_by_maker():
    """The signed errors of the four ratings, a row for each part. Melcor's cascades are a group of their own."""
    errors = defaultdict(list)
    for name, (couples, side, length) in LEGS.items():
        *printed, t_hot = rated(name)
        group = CATALOGUE[name]["maker"] + (", 2 to 6 stages" if len(couples) > 1 else "")
        errors[group].append(spec(RATINGS, couples, side, length, t_hot, "Bi2Te3") / printed - 1)
    return {group: np.array(rows) for group, rows in errors.items()}


def kryotherm_cascade_errors():
    """Their numbers give no leg side, so only the ratings that do not depend on it can be checked."""
    errors = []
    for name in CATALOGUE:
        if found := re.match(r"TB-\d-\((.*)\)-([\d.]+)", name):
            couples = [int(count) for count in reversed(found[1].split("-"))]
            _, v_max, _, dt_max, t_hot = rated(name)
            ours = spec(["v_max", "dt_max"], couples, 1, float(found[2]), t_hot, "Bi2Te3")
            errors.append(ours / [v_max, dt_max] - 1)
    return np.array(errors)


def size_errors():
    """Of the AC resistance, and of the side of a square of the hot face's area, where the datasheet has them."""
    resistance, width = [], []
    for name, (couples, side, length) in LEGS.items():
        row = CATALOGUE[name]
        r_ac, ours = spec(["r_ac", "width"], couples, side, length, rated(name)[4], "Bi2Te3")
        if row["r_ac_ohm"]:
            resistance.append(abs(r_ac / float(row["r_ac_ohm"]) - 1))
        if row["width_mm"]:
            width.append(abs(ours / np.sqrt(float(row["width_mm"]) * float(row["length_mm"])) - 1))
    return resistance, width


@pytest.mark.slow
def test_each_makers_ratings_follow_from_the_legs():
    errors = errors_by_maker()
    assert [len(errors[group]) for group in ("Kryotherm", "Melcor", "Melcor, 2 to 6 stages")] == [143, 59, 24]
    for group, rows in errors.items():
        assert np.median(abs(rows), axis=0).max() <= 0.10, group
        assert (abs(rows).max(axis=1) <= 0.15).mean() >= 0.9, group
    assert np.median(abs(kryotherm_cascade_errors()), axis=0).max() <= 0.10


def validation_rows():
    for group, rows in errors_by_maker().items():
        medians = " | ".join(f"{median:.1%}" for median in np.median(abs(rows), axis=0))
        within = (abs(rows).max(axis=1) <= 0.15).sum()
        yield f"| {group} | {len(rows)} | {medians} | {within} |"
    rows = abs(kryotherm_cascade_errors())
    v_max, dt_max = np.median(rows, axis=0)
    within = (rows.max(axis=1) <= 0.15).sum()
    yield f"| Kryotherm, 2 and 4 stages | {len(rows)} | | {v_max:.1%} | | {dt_max:.1%} | {within} |"
    for errors in size_errors():
        yield f"| {len(errors)} | {np.median(errors):.1%} | {np.quantile(errors, 0.9):.0%} |"


@pytest.mark.slow
def test_the_validation_page_gives_these_errors():
    page = (PACKAGE.parent / "docs/validation.md").read_text(encoding="utf-8")
    assert [row for row in validation_rows() if row not in page] == []


@pytest.mark.parametrize("name", ["TB-127-1.4-1.5", "CP1.4-127-06L", "3 CP 055 065-71-31-17"])
def test_a_real_part_is_met_within_a_tenth(name):
    *printed, t_hot = rated(name)
    assert spec(RATINGS, *LEGS[name], t_hot, "Bi2Te3") == approx(printed, rel=0.1)


def test_the_smallest_legs_are_the_catalogues():
    _, sides, lengths = zip(*LEGS.values(), strict=True)
    assert (min(sides), min(lengths)) == (custom.SMALLEST_LEG_SIDE, custom.SHORTEST_LEG)


@pytest.mark.parametrize("contact", [0, 2e-6, 3e-5])
def test_one_stage_of_constant_properties_gives_the_textbook_ratings(contact):
    e, sigma, z = CONSTANTS
    area, length = 0.12**2, 0.08  # cm
    resistance, conductance = (length / sigma + 2 * contact) / area, e**2 * sigma / z * area / length
    merit = e**2 / (resistance * conductance)
    coldest = (np.sqrt(1 + 2 * merit * 310) - 1) / merit
    current = e * coldest / resistance
    heat = 62 * (e * current * 310 - current**2 * resistance / 2)
    expected = [current, 62 * e * 310, heat, 310 - coldest, 62 * resistance, length / area]
    ours = spec([*RATINGS, "r_ac", "l_s"], [31], 1.2, 0.8, 310, [CONSTANTS], contact)
    assert ours == approx(expected, rel=1e-5)


def derived(couples, side, length, t_hot, material, contact):
    """The four ratings, from all the junctions' heat balances solved at once with scipy."""
    area, length = (side / 10) ** 2, length / 10

    def flows(current, temperatures):
        for count, (cold, hot) in zip(couples, pairwise(temperatures), strict=True):
            e, sigma, z = properties(material, (cold + hot) / 2)
            resistance, conductance = (length / sigma + 2 * contact) / area, e**2 * sigma / z * area / length
            taken = (
                2 * count * (e * current * cold - current**2 * resistance / 2 - conductance * (hot - cold))
            )
            volts = 2 * count * (current * resistance + e * (hot - cold))
            yield taken, taken + current * volts, volts

    def settled(current, level):
        def imbalances(unknown):
            taken, given, _ = zip(*flows(current, [*unknown, t_hot]), strict=True)
            return [unknown[0] - t_hot if level else taken[0], *np.subtract(given[:-1], taken[1:])]

        return [*fsolve(imbalances, [t_hot - 30] * len(couples), xtol=1e-12, full_output=True)[0], t_hot]

    scale = 60 * area / length
    best = minimize_scalar(
        lambda i: settled(i, False)[0], bounds=(0.1 * scale, scale), options={"xatol": 1e-8}
    )
    voltage = sum(volts for *_, volts in flows(best.x, settled(best.x, False)))
    return best.x, voltage, next(flows(best.x, settled(best.x, True)))[0], t_hot - best.fun


def random_coolers(count):
    rng = np.random.default_rng(20)
    for number in range(count):
        couples = [int(rng.integers(1, 30))]
        for _ in range(number % 6):
            couples.append(int(np.ceil(couples[-1] * rng.uniform(1.5, 2.4))))
        material = str(rng.choice(["Z2.40", "Z2.75", "Bi2Te3"]))
        yield couples, rng.uniform(0.3, 3), rng.uniform(0.4, 4), rng.uniform(295, 330), material, 2e-6


@pytest.mark.parametrize("cooler", list(random_coolers(12)))
def test_one_to_six_stages_agree_with_a_separate_derivation(cooler):
    assert spec(RATINGS, *cooler) == approx(derived(*cooler), rel=1e-4)


@pytest.mark.parametrize("cooler", list(random_coolers(6)))
def test_the_datasheet_row_is_a_module_with_those_ratings(cooler):
    couples, *others = cooler
    row, t_hot = call("TEU_SPEC", "datasheet", [couples], *others), cooler[3]
    i_max, v_max, q_max, dt_max, r_ac = spec([*RATINGS, "r_ac"], *cooler)
    assert row == [approx([i_max, v_max, q_max, dt_max, t_hot, sum(couples), len(couples), r_ac])]
    assert call("TEU_WHY", "TEU_RATING", "q_max", row) == "OK"
    assert call("TEU_MODULE", "q0", row, i_max, t_hot, t_hot) == approx(q_max, rel=0.05)
    assert call("TEU_DRIVE", "t_cold", row, 0, v_max, t_hot, 0) == approx(t_hot - dt_max, abs=0.5)


@pytest.mark.parametrize("function", ["TEU_DESIGN", "TEU_CASCADE"])
@pytest.mark.parametrize("t_cold", [245, 260, 280])
def test_without_contacts_the_row_runs_within_a_tenth_of_the_papers_design(function, t_cold):
    duty, keys = (20, t_cold, 300, 10, "lambda_min", "Bi2Te3"), [["current", "voltage", "power"]]
    stages = ["couples"] if function == "TEU_DESIGN" else ["couples1", "couples2"]
    couples = [np.ceil(call(function, key, *duty)) for key in stages]
    row = call("TEU_SPEC", "datasheet", [couples], 2, 4, 300, "Bi2Te3", 0)
    assert call("TEU_HOLD", keys, row, 20, t_cold, 300, 0)[0] == approx(
        call(function, keys, *duty)[0], rel=0.1
    )


def test_a_steep_cascade_near_its_limit_runs_as_the_papers_design():
    ((cold, hot, power),) = call(
        "TEU_CASCADE", [["couples1", "couples2", "power"]], 2, 205, 300, 10, "cop_max"
    )
    assert hot > 10 * cold
    row = call("TEU_SPEC", "datasheet", [[round(cold), round(hot)]], 2, 4, 300, None, 0)
    assert call("TEU_HOLD", "power", row, 2, 205, 300, 0) == approx(power, rel=0.1)


def test_only_contacts_tell_short_legs_from_long_ones_of_the_same_shape():
    long, short = (2, 4), (2 / np.sqrt(40), 0.1)
    assert spec(RATINGS, [46, 154], *short, 300, None, 0) == approx(
        spec(RATINGS, [46, 154], *long, 300, None, 0)
    )
    powers = [
        call("TEU_HOLD", "power", call("TEU_SPEC", "datasheet", [[46, 154]], *legs), 2, 250, 300, 0)
        for legs in (long, short)
    ]
    assert powers[1] > 1.4 * powers[0]


def test_the_plate():
    assert call("TEU_SPEC", "width", 127, 1.4, 1.5) == approx(40, abs=0.5)
    assert call("TEU_SPEC", "width", [[7, 31]], 1, 1.5, None, None, None, "500 µm") == approx(8 * 1.5)
    assert call("TEU_SPEC", "width", 32, 1, 1.5, None, None, None, 0) == approx(9)


def test_a_row_is_a_cascade_and_a_column_is_separate_coolers():
    single = [call("TEU_SPEC", "q_max", count, 1, 1) for count in (31, 127)]
    assert call("TEU_SPEC", "q_max", [[31], [127]], 1, 1) == [[approx(each, rel=1e-9)] for each in single]
    assert call("TEU_SPEC", "q_max", [[31, None, ""]], 1, 1) == single[0]
    lengths = call("TEU_SPEC", "dt_max", [[31, 127]], 1, [[0.5, -1, 2]])[0]
    assert lengths[::2] == approx([call("TEU_SPEC", "dt_max", [[31, 127]], 1, each) for each in (0.5, 2)])
    assert lengths[1].code == "#NUM!"
    assert call("TEU_SPEC", "datasheet", 31, 1, [[1, 2]])[0][0].code == "#VALUE!"


@pytest.mark.parametrize("contact", ["2 µΩ·cm²", "2e-10 ohm m2", "2e-6 Ω cm^2", None])
def test_contact_units(contact):
    expected = call("TEU_SPEC", "r_ac", 31, 1, 1, 300, None, 2e-6)
    assert call("TEU_SPEC", "r_ac", 31, 1, 1, 300, None, contact) == approx(expected)


@pytest.mark.parametrize("couples", [[71], [31, 71, 127]])
def test_the_nearest_parts_are_those_of_a_search_through_the_datasheets(couples):
    ours = spec(RATINGS, couples, 1, 1.5, 320)
    names = [name for name, row in CATALOGUE.items() if int(row["stages"]) == len(couples)]
    theirs = np.array(call("TEU_RATING", [RATINGS], [[name] for name in names], 320))
    order = np.argsort((np.log(theirs / ours) ** 2).sum(axis=1), kind="stable")
    assert call("TEU_SPEC", "nearest", [couples], 1, 1.5, 320) == [[names[place] for place in order[:3]]]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((127, 1.4, 1.5), "OK"),
        ((127, 0.2, 0.4, 300, "Bi2Te3"), "OK"),
        ((127, 0.15, 1.5), "leg_side is 0.15 mm, but the smallest in the catalogue is 0.2 mm"),
        ((127, 1, 0.25, 300, None, 0), "leg_length is 0.25 mm, but the smallest in the catalogue is 0.3 mm"),
        # 2 × 1e-5 Ω·cm² beside 0.1 cm / 900 S/cm
        ((127, 1, 1, 300, [CONSTANTS], 1e-5), "The contacts are 15% of the resistance"),
        ((127, 1, 1, 300, None, None, 0), "the legs touch"),
    ],
)
def test_cautions(arguments, words):
    verdict = call("TEU_WHY", "TEU_SPEC", "q_max", *arguments)
    assert verdict == "OK" if words == "OK" else verdict.startswith("Caution") and words in verdict


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ((45.9, 1, 1), "#NUM!", "couples is 45.9"),
        (([[46, 153.2]], 1, 1), "#NUM!", "couples is 153.2"),
        (([[154, 46]], 1, 1), "#NUM!", "Put the cold stage first"),
        (([[7, None, 31]], 1, 1), "#VALUE!", "couples is blank"),
        (([[1, 2, 4, 8, 16, 32, 64]], 1, 1), "#NUM!", "couples lists 7 stages"),
        (([[1, 2], [3, 4]], 1, 1), "#VALUE!", "couples is a 2×2 range"),
        ((31, 0, 1), "#NUM!", "leg_side is 0 mm"),
        ((31, 1400, 1), "#NUM!", "leg_side is 1400 mm"),
        ((31, 1, 0.0015), "#NUM!", "leg_length is 0.0015 mm"),
        ((31, 1, 1, 500), "#NUM!", "t_hot is 500 K"),
        ((31, 1, 1, 175), "#NUM!", "Change t_hot"),
        ((31, 1, 1, 300, None, 2), "#NUM!", "contact is 2"),
        ((31, 1, 1, 300, None, None, -1), "#NUM!", "gap is -1"),
        (([[10, 30]], 1, 1.5, 300, "Bi2Te3", 2e-4), "#NUM!", "Check material and contact"),
        (([[5, 110]], 1, 1.5), "#NUM!", "a smaller ratio"),
        (([[1, 4, 16, 64, 256]], 2, 3, 350, "Bi2Te3"), "#NUM!", "too unlike any real module"),
    ],
)
def test_what_cannot_be_built_is_named(arguments, code, words):
    error = call("TEU_SPEC", "datasheet", *arguments)
    assert (error.code, words in error.reason) == (code, True), error.reason
