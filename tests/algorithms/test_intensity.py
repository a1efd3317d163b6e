"""Point operations, beside scikit-image, OpenCV and exact fractions."""

import math
from fractions import Fraction

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import exposure

import dipnb as dip
from tests.algorithms.support import PHOTO, close, half_up, noise, same, seeded

RAMP = np.arange(256, dtype=np.uint8)
ROUNDING = 0.5 + 1e-9


def test_to_uint8():
    same(dip.to_uint8([np.nan, np.inf, -np.inf, 1e300]), [0, 255, 0, 255])
    same(dip.to_uint8([True, False]), [255, 0])
    same(dip.to_uint8(np.int8([-128, 127])), [0, 127])
    same(dip.to_uint8([2**63 - 1, 256, -1]), [255, 255, 0])
    same(dip.to_uint8(np.float16([0.5, 254.4])), [1, 254])
    assert dip.to_uint8(2.5) == 3


def test_to_gray():
    color = noise((40, 50, 3))
    red, green, blue = np.moveaxis(color.astype(int), 2, 0)
    same(dip.to_gray(color), (299 * red + 587 * green + 114 * blue + 500) // 1000)
    floats = color.astype(np.float32)
    close(dip.to_gray(floats), cv2.cvtColor(floats, cv2.COLOR_RGB2GRAY), 1e-4)
    same(dip.to_gray(np.dstack([RAMP] * 3)), [RAMP])


def test_table_negative_and_threshold_match_opencv():
    table = noise(256)
    same(dip.apply_table(PHOTO, table), cv2.LUT(PHOTO, table))
    same(dip.negative(PHOTO), cv2.bitwise_not(PHOTO))
    same(dip.threshold(PHOTO, 100), cv2.threshold(PHOTO, 100, 255, cv2.THRESH_BINARY)[1])
    same(dip.threshold([-5.0, 400.1, 400], 400), [0, 255, 0])


@pytest.mark.parametrize("exponent", [0.04, 0.5, 1, 2.2, 25])
def test_gamma_matches_scikit_image(exponent):
    close(dip.gamma(RAMP, exponent), 255 * exposure.adjust_gamma(RAMP / 255, exponent), ROUNDING)


def test_log():
    expected = [half_up(255 * math.log2(1 + r) / 8) for r in range(256)]
    same(dip.log_transform(RAMP), expected)
    same(dip.log_transform([-3, 99, 9999.0]), [0, 128, 255])


@seeded
@given(st.integers(0, 200), st.integers(1, 55), st.integers(0, 255), st.integers(0, 255))
def test_stretch_in_exact_fractions(low, span, black, white):
    shares = [Fraction(min(max(r - low, 0), span), span) for r in range(256)]
    expected = [half_up(black + (white - black) * share) for share in shares]
    same(dip.stretch(RAMP, low, low + span, out=(black, white)), expected)
    same(dip.piecewise_linear(RAMP, [low, low + span, 256], [black, white, white]), expected)


@pytest.mark.parametrize("values", [[-30, 0, 30], [0, 0.5, 1], [0, 500, 1000], [0, 5e-324, 1e-323]])
def test_stretch_takes_any_range(values):
    same(dip.stretch(values), [0, 128, 255])


def test_percentile_stretch_matches_scikit_image():
    limits = tuple(np.percentile(PHOTO, [2, 90]))
    expected = exposure.rescale_intensity(PHOTO * 1.0, limits, (0, 255))
    close(dip.percentile_stretch(PHOTO, 2, 90), expected, ROUNDING)
    same(dip.percentile_stretch([5] * 999 + [9])[-2:], [0, 255])


@pytest.mark.parametrize("function", [dip.stretch, dip.percentile_stretch, dip.log_transform])
def test_a_constant_image_is_returned_as_it_is(function):
    same(function(np.full((2, 3), 77)), np.full((2, 3), 77))
    same(function([77, 77 + 1e-14]), [77, 77])


def test_a_repeated_input_makes_a_jump():
    same(dip.piecewise_linear([99, 101], [0, 100, 100, 255], [0, 0, 255, 255]), [0, 255])


@pytest.mark.parametrize("bits", range(1, 9))
def test_quantize_keeps_the_high_bits(bits):
    expected = [half_up(Fraction(255 * (r >> 8 - bits), 2**bits - 1)) for r in range(256)]
    same(dip.quantize(RAMP, bits), expected)


def test_other_depths():
    same(dip.negative([0, 2, 7], levels=8), [7, 5, 0])
    same(dip.threshold([3, 4], 3, levels=8), [0, 7])
    same(dip.stretch([2, 3, 4], levels=8), [0, 4, 7])
    same(dip.quantize([0, 3, 4, 7], 1, levels=8), [0, 0, 7, 7])
    deep = dip.gamma(np.uint16([0, 13107, 65535]), 2, levels=65536)
    same(deep, [0, 2621, 65535])
    assert deep.dtype == np.uint16


def test_floats_are_rounded_and_clipped_and_true_is_white():
    same(dip.negative([-9.0, 0.5, 300.0]), [255, 254, 0])
    same(dip.negative([True, False]), [0, 255])
