import math

import numpy as np
import pytest
from pytest import approx

from mechgen.methods.measuring.low_pass import bessel, butterworth, rectified_sine
from mechgen.problems import InputError
from support import solve


def chain(**given):
    signals = {"amplitude_a": "1,2 В", "amplitude_b": "0,8 В", "frequency": "1 кГц"}
    return solve("signal_chain", **signals | given)


def test_a_first_order_filter_in_closed_form():
    found = chain(order=1, cutoff="20 Гц", allowable_time="30 мс", scale="100 мкм")
    assert found["mean_a"].si == approx(2.4 / math.pi)
    assert found["output"].to("мкм") == approx(20)
    assert found["ripple"].si == approx(2 / 3 / math.hypot(1, 100))
    assert found["settling_time"].si == approx(math.log(100) / (40 * math.pi), rel=1e-5)
    assert found.checks == {"ripple": False, "speed": False}


def test_the_cutoff_is_the_highest_that_smooths_enough():
    # 2000 / ((2/3 / 0,005)² − 1)^(1/4) = 173,2 Гц
    found = chain(filter="butterworth")
    assert found["cutoff"].to("Гц") == approx(170)
    assert found.checks == {"ripple": True}


def test_the_second_order_bessel_poles_are_the_tabulated_ones():
    pole = max(bessel(2).poles, key=lambda pole: pole.imag)
    assert pole == approx(-1.1016 + 0.6360j, abs=1e-4)


@pytest.mark.parametrize("order", range(1, 9))
def test_every_filter_is_down_three_decibels_at_its_cutoff_and_settles(order):
    for low_pass in (bessel(order), butterworth(order)):
        assert abs(low_pass.gain(1)) == approx(0.5**0.5)
        assert low_pass.response([(1, 0)], np.array([0, 80])) == approx([0, 1], abs=1e-6)


def test_the_response_agrees_with_stepping_the_equation():
    step, value, rate, values = 1e-4, 0.0, 0.0, []
    for tick in range(50_000):
        values.append(value)
        rate += step * (abs(math.sin(4 * tick * step + 0.3)) - 2**0.5 * rate - value)
        value += step * rate
    exact = butterworth(2).response(rectified_sine(4, 0.3), np.arange(0, 5, 0.5))
    assert exact == approx(values[::5000], abs=2e-4)


def test_a_filter_that_passes_the_ripple_is_refused():
    with pytest.raises(InputError, match="пропускає пульсації"):
        chain(cutoff="5 кГц")


def test_the_cut_off_lies_midway_between_its_two_bounds():
    given = {"amplitude_a": "1 В", "amplitude_b": "1 В", "frequency": "2500 Гц", "order": 1}
    chain = solve("signal_chain", **given, allowable_time="200 мс")
    # A first-order filter settles to 1 % in ln 100 time constants, and its gain falls as 1/f.
    least, most = math.log(100) / (math.tau * 0.2), 5000 * 0.005 * 3 / 2
    assert chain["cutoff"].to("Гц") == round(math.sqrt(least * most))
