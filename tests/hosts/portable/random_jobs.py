"""Seeded cases and settings of a size that suits a part."""


def cases(part, chance):
    """Return a table of cases that cool, heat or are switched off."""
    sheet = part.sheet
    rows = []
    for number in range(chance.choice([1, 2, 3, 4])):
        ambient = chance.choice([298.15, 298.15, chance.uniform(235, 325)])
        setpoint = chance.choice([298.15 - sheet.dt_max * chance.uniform(0, 0.45)] * 5 + [330.0, "off"])
        load = sheet.q_max * chance.uniform(-0.05, 0.25)
        share = chance.choice([0.0, 0.5, chance.random()]) if number else 1.0
        rows.append([load, setpoint if number or setpoint != "off" else 280.0, ambient, share, f"n{number}"])
    kept = [0, 1, 2, *chance.sample([3, 4], chance.choice([0, 1, 2]))]
    chance.shuffle(kept)
    return [
        [row[column] for column in kept] for row in [["load", "setpoint", "ambient", "share", "name"], *rows]
    ]


def values(part, chance):
    """Return a value for every setting. They do not contradict each other, unless by `count` and `series`."""
    sheet, uniform = part.sheet, chance.uniform
    count, series = chance.choice(
        [(1, 1), (2, 1), (4, 2), (6, 2), (4, "auto"), ("auto", 1), ("auto", "auto")]
    )
    drive = chance.choice(["dc", "dc", "pwm", "on-off"])
    return {
        "r_sink": uniform(1, 12) / (sheet.i_max * sheet.v_max),
        "r_cold": uniform(0, 4) / sheet.q_max,
        "count": count,
        "supply": sheet.v_max * uniform(0.4, 1) * (2 if series == "auto" else series),
        "series": series,
        "drive": drive,
        "ripple": uniform(0, 0.3) if drive == "dc" else "",
        "switches_per_day": uniform(10, 500),
        "control": chance.choice(["both", "cool"]),
        "tolerance": chance.choice([0.0, 0.05, "15%"]),
        "spares": 0 if count == 1 else 1,
        "cycles_per_day": uniform(0, 100),
        "swing": uniform(5, 60),
        "service_years": uniform(1, 20),
        "lambda0": uniform(1e-8, 1e-7),
        "max_current": sheet.i_max * uniform(0.3, 1.5),
        "max_voltage": sheet.v_max * uniform(0.3, 1.5),
        **{f"max_{side}": uniform(20, 120) for side in ("width", "length")},
        "max_height": uniform(3, 20),
        "max_stages": chance.choice([1, 2, 6, 6]),
        "ageing_median": uniform(2e4, 2e5),
        "ageing_temperature": f"{uniform(50, 90):.0f} °C",
        "ageing_energy": uniform(0.3, 0.9),
        "ageing_shape": uniform(1, 5),
        "cycling_mean": uniform(2e4, 2e5),
        "cycling_swing": uniform(30, 90),
        "cycling_exponent": uniform(1, 3),
        "cycling_shape": uniform(1, 5),
        "built_in": "no",
    }


# These are kept or left out together, since one of them alone may be refused.
GROUPS = [
    ("count", "series", "spares"),
    ("supply", "drive", "ripple"),
    ("ageing_median", "ageing_temperature"),
    ("cycling_mean", "cycling_swing"),
]


def settings(part, chance, share=0.4):
    """Return rows of r_sink and about that share of the other settings."""
    given = values(part, chance)
    groups = GROUPS + [(name,) for name in given if not any(name in group for group in GROUPS)]
    kept = [name for group in groups if group == ("r_sink",) or chance.random() < share for name in group]
    chance.shuffle(kept)
    return [[name, given[name]] for name in kept]
