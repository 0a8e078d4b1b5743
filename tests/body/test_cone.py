"""The sizes of a clutch's cone."""

import pytest

from mechgen.body.clutch_parts import cone
from mechgen.body.turned import Step


def test_a_cone_with_both_diameters_and_its_angle_has_no_length_of_its_own():
    part = cone(13, 15.5, 4.6, [Step(15.5, 1.5), Step(12.5, 1)])
    lengths = sorted(size.value for size in part.sizes if size.kind == "length")
    assert lengths == pytest.approx([1, 7.1])
