"""The module selector, filled in for six jobs. A job's statement gives some values; the others are typical."""

from workbooks.builders.layout import Book
from workbooks.builders.layout.grid import Content
from workbooks.builders.module_selector import build
from workbooks.builders.module_selector.inputs import SEALED


def laser() -> Book:
    return _filled(
        "A 0.3 W laser at 25 °C, in a package 10 mm wide whose case is at −5, 40 and 70 °C. Will it last 20 years?",
        load=0.3, t_cold=25, t_ambient=40, r_sink=2, max_voltage=3.3, max_current=1.5,
        t_coldest=-5, coldest_share=0.1, t_hottest=70, hottest_share=0.05, cold_side=SEALED,
        max_width=10, service_years=20, lowest_load=0,
    )  # fmt: skip


def box() -> Book:
    return _filled(
        "A 20 litre box at 4 °C with 2 litres of drink, in a room of up to 32 °C, on 12 V. "
        "How long does it take to pull down, and will it sweat?",
        load=0, t_cold=4, t_ambient=23, r_sink=0.2, r_cold=0.3, max_voltage=12, max_current=6, supply_voltage=12,
        t_hottest=32, hottest_share=0.1, humidity=0.6, mass=2000, material="water",
        box_length=400, box_width=250, box_height=200, box_wall=50,
    )  # fmt: skip


def camera() -> Book:
    return _filled(
        "A 0.5 W sensor at −40 °C in a vacuum housing in 25 °C air, with its wires and radiation. Which part?",
        load=0.5, t_cold=-40, t_ambient=25, r_sink=0.5, r_cold=0.3, max_voltage=12, max_current=5,
        cold_side=SEALED, mass=10, material="alumina", max_width=30, margin=0.2,
        wires_count=24, wires_diameter=0.05, wires_length=10, wires_metal="copper",
        surface_area=8, surface_h=0, surface_emissivity=0.9,
    )  # fmt: skip


def cycler() -> Book:
    return _filled(
        "A 50 g aluminium block, cycled between 55 and 95 °C at 1 K/s or more. How fast, and for how many cycles?",
        load=0, t_cold=55, t_ambient=25, r_sink=0.3, r_cold=0.05, max_voltage=24, max_current=10,
        mass=50, material="aluminium", ramp=1, ramp_unit="K/s", t_cycle=95, cycle_share=0.3,
        cycles=120, hours_on=8, service_years=2, max_width=40, surface_area=35,
    )  # fmt: skip


def cabinet() -> Book:
    return _filled(
        "A 600 × 400 × 300 mm outdoor cabinet with 20 mm of foam, in the sun, with 60 W inside. "
        "Keep it at or below 30 °C in air from −25 to 45 °C, on 48 V.",
        load=60, t_cold=30, t_ambient=20, t_hottest=45, hottest_share=0.05, t_coldest=-25, coldest_share=0.05,
        r_sink=0.035, r_cold=0.06, supply_voltage=48, series=4, max_voltage=None, max_current=None, control="cool only",
        humidity=0.25, box_length=600, box_width=400, box_height=300, box_wall=20, sun_irradiance=1000,
    )  # fmt: skip


def chiller() -> Book:
    return _filled(
        "A 150 W liquid chiller at 15 °C in 30 °C air, on 24 V, that keeps working with one string dead. "
        "Does the spare pay?",
        load=150, t_cold=15, t_ambient=30, r_sink=0.03, r_cold=0.02, supply_voltage=24, series=2,
        max_voltage=None, max_current=None, spares=1, cold_side=SEALED,
    )  # fmt: skip


def _filled(job: str, **values: Content) -> Book:
    book = build(f"Example: {job}")
    book.fill_in(values)
    return book
