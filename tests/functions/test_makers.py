"""Real modules against their makers' numbers, and the validation page against these."""

import csv
import re
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from tests.reference import PACKAGE
from tests.reference_modules import CASCADES, CATALOGUE, rated
from teu_xl import call
from teu_xl.model.modules import datasheet_fit

RATINGS = ["i_max", "v_max", "q_max", "dt_max"]
# The makers' own selections for 22 W at 5 °C, on 0.15 K/W in air at 25 °C, and the current that each gives:
# Tan and Fok, Energy Conversion and Management 49 (2008) 1715.
MAKERS_CURRENTS = {
    (6.0, 15.4, 51.4, 67): 3.5,
    (6.1, 15.9, 60, 70): 3.1,
    (7.6, 15.9, 75, 70): 3.5,
    (6.0, 17.5, 57, 71): 3.1,
}
MAKERS_VOLTAGES = (8.5, 7.8, 7.0, 8.5)


def rows(name):
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def rating_error(name):
    """The worst error in Vmax, Qmax and ΔTmax when the part is driven at its Imax."""
    current, voltage, heat, span, t_hot = rated(name)
    spans = span * np.linspace(0.9, 1.1, 401)
    lifted, volts = call(
        "TEU_MODULE", [["q0"], ["voltage"]], name, current, [(t_hot - spans).tolist()], t_hot
    )
    deepest = sum(isinstance(value, float) for value in lifted) - 1
    level = call("TEU_MODULE", "q0", name, current, t_hot, t_hot)
    return max(abs(np.array([volts[deepest] / voltage, level / heat, spans[deepest] / span]) - 1))


def single_errors(*makers):
    singles = [name for name in CATALOGUE if name not in CASCADES]
    return [rating_error(name) for name in singles if not makers or CATALOGUE[name]["maker"] in makers]


def couples_errors():
    """Of Melcor's cascades, given only their four ratings."""
    errors = []
    for name in CASCADES:
        row = CATALOGUE[name]
        if row["maker"] == "Melcor" and re.search(r"-\d+-\d+(-\d+)*$", name):
            found = call("TEU_MODULE", "couples", [[*rated(name), None, int(row["stages"])]], 0.1, 300, 300)
            errors.append(abs(found / sum(map(int, name.split("-")[1:])) - 1))
    return errors


@cache
def chart_errors():
    """By part, the mean error of heat as a share of Qmax, and of voltage as a share and in V."""
    errors = defaultdict(list)
    for row in rows("chart-points.csv"):
        name = row.pop("part")
        stages, *ratings, t_rated, r_ac, current, t_cold, t_hot, q0, voltage = (
            float(value) if value else None for value in row.values()
        )
        module = [[*ratings, f"{t_rated} °C", None, stages, r_ac]]
        ((heat, volts),) = call(
            "TEU_MODULE", [["q0", "voltage"]], module, current, f"{t_cold} °C", f"{t_hot} °C"
        )
        if not isinstance(heat, float):
            assert "at best" in heat.reason
            heat, volts = 0, None
        off = abs(volts - voltage) if volts and voltage else np.nan
        errors[name].append((abs(heat - q0) / ratings[2], off / (voltage or 1), off))
    return {name: np.ma.masked_invalid(each).mean(axis=0).filled(np.nan) for name, each in errors.items()}


def hotter_errors():
    """By maker and rating, the signed errors of the ratings at other hot sides."""
    errors = defaultdict(list)
    for row in rows("hotter-ratings.csv"):
        part, maker, t_hot, *printed = row.values()
        name = f"{maker} {part}" if f"{maker} {part}" in CATALOGUE else part
        for key, value in zip(RATINGS, printed, strict=True):
            if value:
                errors[maker, key].append(call("TEU_RATING", key, name, float(t_hot)) / float(value) - 1)
    return errors


def makers_current_error():
    currents = [
        call("TEU_HOLD", "current", [[*row, 298.15]], 22, 278.15, 298.15, 0.15) for row in MAKERS_CURRENTS
    ]
    return abs(np.array(currents) / list(MAKERS_CURRENTS.values()) - 1).mean()


def selections():
    """For each selection: Imax, Qmax, the current and the voltage, each the maker's, nominal and worst case."""
    case = [["load", "setpoint", "ambient"], [22, 278.15, 298.15]]
    for (row, current), voltage in zip(MAKERS_CURRENTS.items(), MAKERS_VOLTAGES, strict=True):
        currents, voltages = (
            call("TEU_JOB", [[key, f"worst_{key}"]], [[*row, 298.15]], case, [["r_sink", 0.15]])[0]
            for key in ("current", "voltage")
        )
        yield row[0], row[2], (current, *currents), (voltage, *voltages)


def test_the_makers_voltages_lie_between_the_nominal_and_the_worst_case():
    assert [nominal < makers < worst for *_, (makers, nominal, worst) in selections()] == [True] * 4


def test_every_part_reproduces_its_datasheet():
    assert max(single_errors()) < 0.08
    assert max(map(rating_error, ("CP14-127-045", "TEC1-12706", "TEC1-12710"))) < 0.03
    assert len(CASCADES) >= 37
    assert max(map(rating_error, CASCADES)) < 0.02


def test_a_cascade_goes_deepest_at_its_rated_current():
    for name in CASCADES:
        current, *_, span, t_hot = rated(name)
        lifted = call(
            "TEU_MODULE", "q0", name, [[0.9 * current, current, 1.1 * current]], t_hot - span + 0.01, t_hot
        )
        assert [isinstance(value, float) for value in lifted[0]] == [False, True, False], name


def test_the_stored_fits_are_those_of_the_catalogues_cascades():
    sheets = {(int(CATALOGUE[name]["stages"]), *rated(name)) for name in CASCADES}
    assert set(datasheet_fit.stored_fits()) == sheets, "Run: python -m teu_xl.model.modules"
    for sheet, stored in datasheet_fit.stored_fits().items():
        assert datasheet_fit.fit_cascade(*sheet)[:4] == pytest.approx(stored[:4], rel=1e-5)


def test_the_couples_of_melcors_cascades_follow_from_their_ratings():
    errors = couples_errors()
    assert len(errors) == 24
    assert max(errors) < 0.08


def test_the_makers_charts():
    errors = chart_errors()
    assert len(errors) == 4
    assert all(heat < 0.03 for heat, *_ in errors.values())
    for name in ("CP14-127-10-L1-RT-W4.5", "CP60440"):
        assert errors[name][1] < 0.05 or errors[name][2] < 0.5


def test_the_50_degree_column_follows_from_the_27_degree_one():
    assert max(abs(hotter_errors()["Thermonamic", key][0]) for key in RATINGS) < 0.055


def test_the_makers_currents():
    assert makers_current_error() < 0.07


def test_lairds_rule_of_thumb_for_a_series_outside_the_catalogue():
    """Laird's drawing of its PC series: from 25 to 50 °C, ΔTmax gains 10 K and Qmax 10%."""
    for *ratings, heat, span in ((15.4, 15.8, 151.4, 68), (8.5, 24.9, 127.5, 71), (6, 35.8, 127.6, 71)):
        (moved,) = call("TEU_RATING", [["q_max", "dt_max"]], [[*ratings, heat, span, 298]], "50 C")
        assert moved == pytest.approx([1.1 * heat, span + 10], rel=0.03)


def test_ratings_are_the_datasheets_at_its_own_hot_side_and_no_datasheet_is_doubted():
    for name in CATALOGUE:
        *ratings, t_hot = rated(name)
        assert [line[1] for line in call("TEU_RATING", "all", name, t_hot)] == ratings
        named = name if name.startswith(CATALOGUE[name]["maker"]) else f"{CATALOGUE[name]['maker']} {name}"
        assert call("TEU_WHY", "TEU_RATING", "all", named, t_hot) == "OK"


def test_127_couples_at_full_current_last_as_melcor_states():
    assert 200_000 < call("TEU_MODULE", "mttf", "CP1.4-127-06L", 6, 298.15 - 67, 298.15) < 300_000


def validation_rows():
    singles, charts = single_errors(), chart_errors()
    yield f"| {np.median(singles):.1%} median, {max(singles):.1%} at worst |"
    yield f"| {max(map(rating_error, CASCADES)):.1%} at worst |"
    yield f"| {max(couples_errors()):.1%} at worst |"
    yield f"| {makers_current_error():.1%} on average |"
    for name, (heat, share, volts) in charts.items():
        yield f"| {name} | {heat:.1%} | {'' if np.isnan(share) else f'{share:.1%}, {volts:.2f} V'} |"
    for i_max, q_max, *quantities in selections():
        cells = (f"{makers:.1f} | {nominal:.2f} | {worst:.2f}" for makers, nominal, worst in quantities)
        yield f"| {i_max:.1f} A, {q_max:g} W | {' | '.join(cells)} |"
    hotter = hotter_errors()
    for maker in dict.fromkeys(maker for maker, _ in hotter):
        worst = [
            f"{max(hotter[maker, key], key=abs):+.1%}" if (maker, key) in hotter else "" for key in RATINGS
        ]
        yield f"| {maker} | {len(hotter[maker, 'q_max'])} | {' | '.join(worst)} |".replace("-", "−")


def test_the_validation_page_gives_these_errors():
    page = (PACKAGE.parent / "docs/validation.md").read_text(encoding="utf-8")
    assert [row for row in validation_rows() if row.replace("|  |", "| |") not in page] == []
