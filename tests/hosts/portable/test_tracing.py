"""The ways in which a trace could quietly differ from the model."""

from copy import copy

import numpy as np
import pytest

from tests.hosts.portable.engines import traced_in_ironcalc
from teu_xl import model
from teu_xl.functions.arguments.kinds import Number
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.hosts.portable import library, part_rows
from teu_xl.hosts.portable.any_module import module_of
from teu_xl.hosts.portable.terms import NAMED, Untraceable, below, call
from teu_xl.model.arrays import floats, traced_once


def listed(name, stages):
    table = part_rows.listed()
    return module_of(call("INDEX", table.table, table.places[name], 0), stages)


def with_more_resistance(module):
    changed = copy(module)
    changed._stack = module._stack._replace(resistance=1.5 * module._stack.resistance)
    return changed


@traced_once
def holding_voltage(module, q0):
    return model.hold(module, q0, 280.0, t_ambient=300.0, r_sink=0.2).voltage


@pytest.mark.parametrize(
    ("name", "stages"), [("TEC1-12706", 1), ("TEC1-12706", None), ("TB-2-(59-18)-1.5", None)]
)
def test_a_changed_module_is_traced_as_changed(name, stages):
    expected = holding_voltage(with_more_resistance(model.part(name)), floats(0.5))
    assert expected > 1.1 * holding_voltage(model.part(name), floats(0.5))
    got = traced_in_ironcalc(holding_voltage(with_more_resistance(listed(name, stages)), floats(0.5)))
    assert got == pytest.approx(expected, rel=1e-9)


def test_the_stages_of_any_module_are_refused_outside_a_shared_step():
    with pytest.raises(Untraceable):
        model.hold(listed("TEC1-12706", None), 2.0, 280.0, 300.0, 0.2)


def test_arguments_by_keyword_share_the_formula_of_those_by_position():
    module = listed("TEC1-12706", 1)
    by_position = model.hold(module, 2.0, 280.0, 300.0, 0.2, 2.0).current
    by_keyword = model.hold(
        module=module, q0=2.0, t_cold=280.0, count=2.0, r_sink=0.2, t_ambient=300.0
    ).current
    assert by_keyword is by_position and any(each.head == NAMED for each in below([by_keyword]))


@pytest.mark.parametrize(
    "untraceable",
    [lambda x: x * np.all(x == 1), lambda x: x if x > 1 else -x, lambda x: x.reshape(-1), lambda x: float(x)],
)
def test_a_portable_function_that_cannot_be_traced_fails_the_build(untraceable, monkeypatch):
    @declare(Topic(1, "Trial"), (Number("x", "A number."),), (1,))
    def TEU_TRIAL(checks, x):
        return untraceable(x)

    monkeypatch.setattr(library, "declared", lambda: {"TEU_TRIAL": TEU_TRIAL})
    with pytest.raises((Untraceable, AttributeError), match="TEU_TRIAL cannot be traced"):
        library.portable_name("TEU_TRIAL")
