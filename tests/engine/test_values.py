"""Value classes, and the committed table of units."""

import inspect
import json
import pickle
from dataclasses import dataclass, field, replace

import pytest

from mechgen.units.measuring import measured_by_pint
from mechgen.units.registry import TABLE_FILE
from mechgen.values import value_class


@value_class
class Wheel:
    teeth: int
    module: float = 1


@value_class
class Pinion(Wheel):
    def __repr__(self):
        return "a pinion"


@value_class
class Nothing:
    pass


def test_values_are_equal_when_their_classes_and_fields_are():
    assert Wheel(20) == Wheel(20, 1) == replace(Wheel(30), teeth=20)
    assert Wheel(20) not in (Wheel(20, 2), Wheel(21), Pinion(20), (20, 1))
    assert len({Wheel(20), Wheel(20), Wheel(21), Nothing(), Nothing()}) == 3
    assert pickle.loads(pickle.dumps(Wheel(20))) == Wheel(20)


def family(decorate):
    @decorate
    class Shaft:
        length: float
        diameter: float = 3

    @decorate
    class Keyed(Shaft):
        keys: list = field(default_factory=list)

    @decorate
    class Named(Shaft):
        name: str = field(default="I", kw_only=True)
        steps: int = 1

    @decorate
    class Doubled(Shaft):
        def __post_init__(self):
            self.length *= 2

    return Shaft, Keyed, Named, Doubled


def test_a_value_is_built_as_a_dataclass_is():
    for ours, theirs in zip(family(value_class), family(dataclass), strict=True):
        assert inspect.signature(ours) == inspect.signature(theirs)
        assert vars(ours(5, diameter=4)) == vars(theirs(5, diameter=4))
        assert vars(ours(length=5)) == vars(theirs(length=5))
    with pytest.raises(TypeError, match=r"Wheel.__init__\(\) missing .* 'teeth'"):
        Wheel()


def test_a_value_shows_its_fields_unless_it_has_words_of_its_own():
    assert (repr(Wheel(20)), repr(Pinion(9))) == ("Wheel(teeth=20, module=1)", "a pinion")


def test_the_table_of_units_is_what_pint_makes_of_their_definitions():
    committed = json.loads(TABLE_FILE.read_text("utf-8"))
    assert {name: tuple(row) for name, row in committed.items()} == measured_by_pint()
