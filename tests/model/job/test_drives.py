"""The drives of a job, against published check values, conservation laws and simulations in time."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

from tests import reference_modules as reference
from teu_xl import model
from teu_xl.model import Case, Limit, Settings, evaluate_job

pytestmark = pytest.mark.filterwarnings("error")

REVIEW = [Case(60, 278.15, 303.15)]
FOUR = Settings(r_sink=0.08, r_cold=0.05, count=4)
# The second derivation fits a single stage to its four ratings alone.
PARTS = [name for name, row in reference.CATALOGUE.items() if not row["r_ac_ohm"] or row["stages"] != "1"]


def review(**changes):
    return evaluate_job("TEC1-12706", REVIEW, replace(FOUR, **changes))


def random_jobs(seed, count, heating=True):
    """Yield a part, a case and settings that suit its size."""
    random = np.random.default_rng(seed)
    for name in random.choice(PARTS, count):
        q_max, modules = reference.rated(name)[2], int(random.integers(1, 5))
        ambient = random.uniform(218, 340)
        setpoint = ambient - random.uniform(-25 if heating else 1, 25)
        load = modules * q_max * random.uniform(-0.1 if heating else 0, 0.2)
        r_sink, r_cold = random.uniform(0, (8, 3)) / (modules * q_max)
        yield str(name), Case(load, setpoint, ambient), Settings(r_sink, r_cold, count=modules)


@pytest.mark.parametrize(
    ("changes", "mean_current", "power", "t_hot", "duty"),
    [
        ({}, 3.2126, 120.72, 317.61, 1),
        ({"ripple": 0.2}, 3.3445, 134.90, 318.74, 1),
        ({"drive": "pwm", "supply": 12}, 3.7643, 180.68, 322.40, 0.9010),
        ({"drive": "on-off", "supply": 12}, 4.0766 * 0.9142, 178.89, 324.37, 0.9142),
    ],
)
def test_each_drive_gives_the_values_of_a_separate_prototype(changes, mean_current, power, t_hot, duty):
    found = review(**changes).nominal
    assert found.current * found.duty == pytest.approx(mean_current, abs=1e-4)
    assert found.duty == pytest.approx(duty, abs=5e-5)
    assert (found.power, found.t_hot) == pytest.approx((power, t_hot), abs=0.005)


def test_the_worst_case_gives_the_values_of_a_separate_prototype():
    worst = review(tolerance=0.05).worst
    assert (worst.current, worst.voltage) == pytest.approx((3.7588, 11.524), abs=5e-4)
    assert (worst.power, worst.t_hot) == pytest.approx((173.27, 322.75), abs=0.005)
    # At 10% the worst case lifts 53.4 W at most.
    assert evaluate_job("TEC1-12706", [Case(53.35, 278.15, 303.15)], FOUR).fits
    assert not evaluate_job("TEC1-12706", [Case(53.45, 278.15, 303.15)], FOUR).fits


def test_dead_modules_still_conduct():
    settings = Settings(0.03, 0.02, count=6, series=2, spares=1, tolerance=0)
    chiller = evaluate_job("PC-200-14-11", [Case(150, 288.15, 303.15)], settings)
    assert (chiller.nominal.voltage, chiller.worst.voltage) == pytest.approx((8.387, 14.133), abs=5e-4)
    assert (chiller.nominal.power, chiller.worst.power) == pytest.approx((126.96, 262.49), abs=0.005)
    assert chiller.supply_voltage == 2 * chiller.worst.voltage
    assert chiller.supply_current == 2 * chiller.worst.current
    assert chiller.supply_power == pytest.approx(262.49, abs=0.005)


@pytest.mark.parametrize("name", reference.CASCADES[::4])
def test_dead_cascades_leak_what_a_second_derivation_finds(name):
    """That derivation solves the junctions of four working and two dead modules side by side."""
    (i_max, _, q_max, dt_max, _), stages = reference.rated(name), reference.stages_of(name)
    load, t_cold, r_sink, inner = 0.6 * q_max, 300 - 0.4 * dt_max, 0.05 / q_max, len(stages) - 1

    def flows(current, t_hot, *junctions):
        working = reference.flows(stages, current, [t_cold, *junctions[:inner], t_hot])
        return np.array(working), np.array(reference.flows(stages, 0, [t_cold, *junctions[inner:], t_hot]))

    def imbalances(unknowns):
        working, dead = flows(*unknowns)
        both = 4 * working + 2 * dead
        between = [each[1:, 0] - each[:-1, 1] for each in (working, dead)]
        return [both[0, 0] - load, 300 + r_sink * both[-1, 1] - unknowns[1], *np.concatenate(between)]

    start = np.linspace(t_cold, 300, inner + 2)[1:-1]
    found = fsolve(imbalances, [0.2 * i_max, 300, *start, *start])
    worst = evaluate_job(
        name, [Case(load, t_cold, 300)], Settings(r_sink, count=6, spares=2, tolerance=0)
    ).worst
    assert worst.power == pytest.approx(4 * found[0] * flows(*found)[0][:, 2].sum(), rel=0.005)


def test_the_supply_of_a_thermostat_feeds_the_spare_strings_too():
    settings = Settings(0.03, 0.02, count=6, supply=12, drive="on-off", spares=2)
    chiller = evaluate_job("PC-200-14-11", [Case(80, 288.15, 303.15)], settings)
    assert chiller.supply_current == 6 * chiller.nominal.current > 4 * chiller.worst.current


def test_the_start_current_is_ohms_law_in_the_coldest_ambient():
    cases = [Case(20, 278.15, 303.15), Case(20, 278.15, 263.15), Case(0, None, 230)]
    found = evaluate_job(PARTS[0], cases, Settings(0.05, count=6, series=2, supply=24))
    resistance = sum(stage[1] for stage in reference.stages_of(PARTS[0])) * reference.trend(263.15)[1]
    assert found.start_current == pytest.approx(3 * 12 / resistance)


def test_the_worst_case_agrees_with_a_second_derivation():
    compared = 0
    for name, case, settings in random_jobs(1, 40):
        found = evaluate_job(name, [case], settings)
        if not found.fits:
            continue
        share, stages = case.load / settings.count, reference.worsened(reference.stages_of(name), 0.1)
        face = case.setpoint - 1.1 * settings.r_cold * case.load
        current, temperatures = reference.hold(
            name, share, face, case.ambient, 1.1 * settings.r_sink * settings.count, stages
        )
        point = found.worst.points
        assert (point.current, point.t_hot) == pytest.approx((current, temperatures[-1]), rel=1e-4, abs=1e-5)
        compared += 1
    assert compared > 25


def test_the_defaults_agree_with_hold():
    for name, case, settings in random_jobs(2, 30):
        held = model.hold(model.part(name), *case[:3], settings.r_sink, settings.count, settings.r_cold)
        nominal = evaluate_job(name, [case], settings).nominal
        expected = abs(held.current), abs(held.voltage), abs(held.power), held.temperatures[-1]
        np.testing.assert_allclose((nominal.current, nominal.voltage, nominal.power, nominal.t_hot), expected)


def test_a_wider_tolerance_never_helps_in_cooling():
    for name, case, settings in random_jobs(3, 30, heating=False):
        narrow, wide = (evaluate_job(name, [case], replace(settings, tolerance=t)) for t in (0.04, 0.12))
        assert narrow.fits >= wide.fits
        assert not narrow.worst.points.power > wide.worst.points.power
        assert narrow.worst.shortfall <= wide.worst.shortfall


def test_pwm_balances_energy_and_never_takes_less_power_than_a_regulated_drive_in_cooling():
    compared = 0
    for name, case, settings in random_jobs(4, 30, heating=False):
        settings = replace(settings, supply=0.7 * reference.rated(name)[1])
        regulated, pwm = (
            evaluate_job(name, [case], replace(settings, drive=d)).nominal for d in ("dc", "pwm")
        )
        if pwm.fits:
            assert regulated.power <= pwm.power
            assert pwm.power == pytest.approx(settings.count * settings.supply * pwm.current * pwm.duty)
            for each in (regulated, pwm):
                assert each.t_hot == pytest.approx(case.ambient + settings.r_sink * (case.load + each.power))
            compared += 1
    assert compared > 20


def heat_gains(name, case, settings, is_on, temperatures):
    """Return the W that flow into one module's share of the object and into each junction, and the total power."""
    stages, count, (t_object, *junctions) = reference.stages_of(name), settings.count, temperatures
    back, at_one_ampere = (sum(v for *_, v in reference.flows(stages, i, junctions)) for i in (0, 1))
    voltage = np.sign(case.ambient - case.setpoint) * settings.supply
    current = is_on * (voltage - back) / (at_one_ampere - back)
    lifted, r_sink = (t_object - junctions[0]) / (settings.r_cold * count), settings.r_sink * count
    *gains, sink = reference.imbalances(stages, current, junctions, lifted, case.ambient, r_sink)
    return np.array([case.load / count - lifted, *gains, sink / r_sink, count * current * voltage])


def at_rest(name, case):
    return [case.setpoint, *np.linspace(case.setpoint, case.ambient, len(reference.stages_of(name)) + 1)]


SIMULATED = [
    ("CP1.4-127-06L", Case(30, 283.15, 303.15), Settings(0.1, 0.1, count=2, supply=12)),
    ("CP1.4-127-06L", Case(-20, 303.15, 263.15), Settings(0.1, 0.1, count=2, supply=9)),
    ("TB-2-(127-127)-1.3", Case(3, 273.15, 298.15), Settings(0.2, 0.3, supply=10)),
]


@pytest.mark.parametrize(("name", "case", "settings"), SIMULATED)
def test_pwm_agrees_with_a_simulation_of_its_pulses(name, case, settings):
    """Every node holds 1 J/K. The test finds the temperatures that repeat after one period of 0.1 ms."""
    found, period = evaluate_job(name, [case], replace(settings, drive="pwm")).nominal, 1e-4

    def mean_gains(start):
        gained = np.zeros(len(start) + 1)
        for is_on, share in ((1, found.duty), (0, 1 - found.duty)):

            def rates(_, gained, is_on=is_on):
                return heat_gains(name, case, settings, is_on, start + gained[:-1])

            gained = solve_ivp(rates, (0, share * period), gained, rtol=1e-10, atol=1e-14).y[:, -1]
        return gained / period

    settled = fsolve(lambda start: mean_gains(start)[:-1], at_rest(name, case))
    assert 0.1 < found.duty < 0.9
    assert (settled[0], settled[-1]) == pytest.approx((case.setpoint, found.t_hot), abs=0.002)
    assert mean_gains(settled)[-1] == pytest.approx(found.power, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "case", "settings"), SIMULATED)
def test_a_thermostat_agrees_with_a_simulation_of_its_switching(name, case, settings):
    """The object is heavy and the junctions are light, so that they settle between the switchings."""
    state, is_on, record = np.array(at_rest(name, case)), False, []
    capacities = np.array([4000.0, *[0.05] * (state.size - 1)])
    for _ in range(80_000):
        error = np.sign(case.ambient - case.setpoint) * (state[0] - case.setpoint)
        is_on = error > 0.05 or (is_on and error > -0.05)
        gains = heat_gains(name, case, settings, is_on, state.tolist())
        state = state + 0.007 * gains[:-1] / capacities
        record.append((is_on, gains[-1], state[1], state[-1]))
    on, power, t_cold, t_hot = np.array(record[2000:]).T
    first, *_, last = np.flatnonzero(np.diff(on) > 0)
    found = evaluate_job(name, [case], replace(settings, drive="on-off"))
    assert on[first:last].mean() == pytest.approx(found.nominal.duty, rel=0.01)
    assert power[first:last].mean() == pytest.approx(found.nominal.power, rel=0.01)
    settled_on = first + np.flatnonzero(np.diff(on[first:]) < 0)[0]
    swings = [abs(face[settled_on] - face[first]) for face in (t_cold, t_hot)]
    assert max(swings) == pytest.approx(found.life.swing, abs=0.15)


def test_too_high_a_switched_voltage_cannot_hold_the_setpoint():
    for drive in ("pwm", "on-off"):
        found = review(drive=drive, supply=48)
        assert (found.limit, found.suggested_series) == (Limit.SUPPLY_HIGH, 3)
        assert np.isnan(found.nominal.power)
        rewired = review(drive=drive, supply=48, series="auto", tolerance=0)
        assert (rewired.fits, rewired.series) == (True, 4)


def test_the_suggested_series_leaves_a_regulated_module_the_voltage_that_it_needs():
    # The worst case needs 11.524 V, and Vmax is 16 V.
    assert review(supply=48, tolerance=0.05).suggested_series == 3
    assert review(supply=34, tolerance=0.05).suggested_series == 2
    assert review(supply=34, tolerance=0.05, series=2).fits


def test_when_no_count_fits_a_near_miss_is_preferred_to_too_high_a_voltage():
    small, case = model.Module(3, 15.4, 26, 66, 298.15), [Case(8, 278.15, 298.15)]
    settings = Settings(0.5, 0.5, supply=12, drive="on-off")
    one, two, auto = (evaluate_job(small, case, replace(settings, count=count)) for count in (1, 2, "auto"))
    assert 0 < one.worst.shortfall < 3
    assert (two.limit, two.worst.shortfall, auto.count) == (Limit.SUPPLY_HIGH, 0, 1)


def test_cooling_only_lets_the_object_float_below_its_setpoint():
    cases = [Case(40, 303.15, 318.15), Case(10, 303.15, 248.15), Case(-15, 303.15, 248.15)]
    cool = evaluate_job("TEC1-12706", cases, replace(FOUR, control="cool")).nominal.points
    both = evaluate_job("TEC1-12706", cases, FOUR).nominal.points
    assert cool.power[0] == both.power[0]
    assert (both.current[1:] < 0).all()
    assert cool.power[1:].tolist() == [0, 0]
    assert cool.t_hot[1:] == pytest.approx([248.15 + 10 * 0.08, 248.15])


@pytest.mark.parametrize("drive", ["dc", "pwm", "on-off"])
@pytest.mark.parametrize("name", ["TEC1-12706", "TB-2-(127-127)-1.3"])
def test_with_no_load_and_no_lift_nothing_runs(name, drive):
    found = evaluate_job(name, [Case(0, 300, 300)], Settings(0.3, supply=12, drive=drive))
    assert found.fits
    assert (found.worst.power, found.worst.duty, found.life.swing) == pytest.approx((0, 0, 0), abs=1e-9)


@pytest.mark.parametrize(
    "changes", [{}, {"supply": 10}, {"max_current": 3}, {"supply": 12, "drive": "on-off"}]
)
@pytest.mark.parametrize(("case", "easier"), [(REVIEW[0], 1), (Case(-60, 352, 225), -1)])
def test_a_setpoint_that_is_eased_by_the_shortfall_is_just_met(case, easier, changes):
    settings = replace(FOUR, **changes)
    shortfall = evaluate_job("TEC1-12706", [case], settings).worst.shortfall
    assert shortfall > 1
    for margin in (0.01, -0.01):
        eased = case._replace(setpoint=case.setpoint + easier * (shortfall + margin))
        assert evaluate_job("TEC1-12706", [eased], settings).worst.fits == (margin > 0)


@pytest.mark.parametrize("changes", [{}, {"tolerance": 0.05}, {"supply": 12, "drive": "pwm"}])
def test_the_largest_sink_just_fits(changes):
    largest = review(**changes).r_sink_max
    assert review(**changes, r_sink=largest).fits
    assert not review(**changes, r_sink=1.001 * largest).fits
