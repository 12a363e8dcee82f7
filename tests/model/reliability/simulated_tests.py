"""Life tests drawn from a known life, to count how often the 90% bound on B10 lies below the true B10.

`python -m tests.model.reliability.simulated_tests` prints the table of docs/life.md.
"""

import math
from typing import NamedTuple

import numpy as np

from teu_xl.model.reliability.analysis import Analysis
from teu_xl.model.reliability.observations import LifeTest

T_USE = 318.15
THREE_OVENS = (383.15, 398.15, 413.15)


class Scenario(NamedTuple):
    units: int
    """At each temperature."""
    failing: float
    """The share that is expected to have failed by the end, at the middle temperature."""
    temperatures: tuple = (T_USE,)
    inspections: int = 0
    held_shape: float | None = None
    shape: float = 3.0
    energy: float = 0.55

    def scale(self, temperature):
        return 1e5 * np.exp(self.energy * 11_604.518 * (1 / temperature - 1 / T_USE))

    def draw(self, random):
        temperature = np.repeat(self.temperatures, self.units)
        lives = self.scale(temperature) * random.weibull(self.shape, temperature.size)
        end = self.scale(np.median(self.temperatures)) * (-math.log1p(-self.failing)) ** (1 / self.shape)
        hours, last_good = np.minimum(lives, end), None
        if self.inspections:
            step = end / self.inspections
            last_good = np.floor(lives / step) * step
            hours = np.minimum(last_good + step, end)
        return LifeTest(hours, lives < end, np.ones(hours.size), temperature, last_good)

    def coverage(self, runs):
        """Return the share of the bounds that hold, the share of the tests that give one, and the mean failures."""
        random = np.random.default_rng(0)
        tests = [self.draw(random) for _ in range(runs)]
        analyses = [Analysis(test, self.held_shape) for test in tests]
        bounds = np.array([each.b10_lower(0.9, T_USE) if each.energy > 0 else np.nan for each in analyses])
        given = bounds[~np.isnan(bounds)]
        true_b10 = self.scale(T_USE) * (-math.log(0.9)) ** (1 / self.shape)
        return np.mean(given <= true_b10), given.size / runs, np.mean([test.failures for test in tests])


SCENARIOS = {
    "22 units, right shape given": Scenario(22, 0.1, held_shape=3),
    "100 units, right shape given": Scenario(100, 0.3, held_shape=3),
    "22 units, shape fitted from two failures on": Scenario(22, 0.1),
    "20 units, few failures": Scenario(20, 0.25),
    "20 units, half fail": Scenario(20, 0.5),
    "10 units, all fail": Scenario(10, 0.9999),
    "30 units, all fail": Scenario(30, 0.9999),
    "100 units, half fail": Scenario(100, 0.5),
    "3 × 5 units": Scenario(5, 0.5, THREE_OVENS),
    "3 × 10 units": Scenario(10, 0.5, THREE_OVENS),
    "3 × 30 units": Scenario(30, 0.5, THREE_OVENS),
    "3 × 30 units, 8 inspections": Scenario(30, 0.5, THREE_OVENS, 8),
    "3 × 10 units, right shape given": Scenario(10, 0.5, THREE_OVENS, held_shape=3),
    "shape 3 given, truly 1.5, test of 2.3 lives": Scenario(7, 0.3075, held_shape=3, shape=1.5),
    "0.55 eV assumed at 125 °C, truly 0.45": Scenario(30, 0.5, (398.15,), energy=0.45),
}

if __name__ == "__main__":
    for name, scenario in SCENARIOS.items():
        holds, answered, failures = scenario.coverage(2000)
        print(f"| {name} | {failures:.0f} | {holds:.1%} | {answered:.1%} |", flush=True)
