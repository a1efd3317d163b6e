"""Convolution, correlation and borders, beside SciPy and the formula."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, signal

import dipnb as dip
from tests.algorithms.support import (
    BORDERS,
    PHOTO,
    SCIPY_MODES,
    borders,
    close,
    extended,
    noise,
    pictures,
    plain_correlate,
    same,
    seeded,
    whole_kernels,
)

endless_borders = st.sampled_from(["zero", "replicate", "symmetric", "circular"])


@pytest.mark.parametrize("border", SCIPY_MODES)
@pytest.mark.parametrize("size", [(1, 1), (3, 3), (5, 9), (15, 11)])
def test_odd_kernels_match_ndimage(size, border):
    kernel, mode = noise(size) / 77 - 1, SCIPY_MODES[border]
    for ours, theirs in (dip.convolve, ndimage.convolve), (dip.correlate, ndimage.correlate):
        close(ours(PHOTO, kernel, border=border), theirs(PHOTO, kernel, float, **mode))


@pytest.mark.parametrize("shape", ["full", "valid"])
@pytest.mark.parametrize("size", [(1, 2), (3, 3), (4, 5), (10, 8)])
def test_full_and_valid_match_signal(size, shape):
    kernel = noise(size) - 100.0
    same(dip.convolve(PHOTO, kernel, shape=shape), signal.convolve2d(PHOTO, kernel, shape))
    same(dip.correlate(PHOTO, kernel, shape=shape), signal.correlate2d(PHOTO, kernel, shape))


@seeded
@given(pictures(), whole_kernels(high=16))
def test_any_kernel_even_one_larger_than_the_image(image, kernel):
    for border in BORDERS:
        same(dip.correlate(image, kernel, border=border), plain_correlate(image, kernel, border))


@seeded
@given(pictures(), whole_kernels(), borders, st.sampled_from(["same", "full"]))
def test_convolution_is_correlation_with_the_kernel_turned(image, kernel, border, shape):
    options = {"border": border, "shape": shape}
    turned = np.rot90(kernel, 2)
    same(dip.convolve(image, kernel, **options), dip.correlate(image, turned, **options))


@seeded
@given(pictures(high=50), whole_kernels(high=10), st.floats(-9, 9), endless_borders)
def test_linearity(f, kernel, a, border):
    def blur(image):
        return dip.convolve(image, kernel, border=border)

    g = noise(f.shape, 100) / 3
    close(blur(a * f + g), a * blur(f) + blur(g), 1e-8)


@seeded
@given(pictures(), whole_kernels(), whole_kernels())
def test_commutativity_and_associativity(f, g, h):
    def full(a, b):
        return dip.convolve(a, b, shape="full")

    same(full(f, g), full(g, f))
    same(full(full(f, g), h), full(f, full(g, h)))


@seeded
@given(pictures(), whole_kernels(), borders)
def test_same_is_the_middle_of_full(image, kernel, border):
    (top, left), (height, width) = np.array(kernel.shape) // 2, image.shape
    full = dip.convolve(image, kernel, border=border, shape="full")
    same(dip.convolve(image, kernel, border=border), full[top:, left:][:height, :width])


def test_the_rim_by_hand():
    row, ones = [1, 2, 3, 4], [1, 1, 1]
    same(dip.convolve(row, ones, border="keep"), [1, 6, 9, 4])
    same(dip.convolve(row, ones, border="blank"), [0, 6, 9, 0])
    same(dip.convolve(row, ones, border="keep", shape="full"), [0, 1, 6, 9, 4, 0])
    same(dip.convolve(row, ones, border="keep", shape="valid"), [6, 9])
    same(dip.convolve(np.uint8(row), ones, border=-0.5), [2.5, 6, 9, 6.5])


def test_a_row_with_a_2d_kernel():
    same(dip.convolve([1, 2], [[1], [10]], shape="full"), [[1, 2], [10, 20]])


@pytest.mark.parametrize("border", [*SCIPY_MODES, 300, -1, 0.5])
def test_pad_and_neighborhood(border):
    image = noise((3, 4))
    expected = extended(image, np.arange(-7, 4), np.arange(0, 13), border)
    same(dip.pad(image, ((7, 1), (0, 9)), border), expected)
    window = extended(image, np.arange(0, 5), np.arange(-1, 2), border)
    same(dip.neighborhood(image, (2, 0), (5, 3), border=border), window)
