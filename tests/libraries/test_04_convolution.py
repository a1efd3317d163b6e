"""What chapter 04 says about the defaults of other libraries."""

import cv2
import numpy as np
import pytest
from scipy import ndimage, signal

import dipnb as dip

PICTURE = np.random.default_rng(4).integers(0, 256, (7, 9), dtype=np.uint8)
FLOATS = PICTURE.astype(float)
# It has no symmetry, and reaches two pixels, which tells a mirror from a repeated edge.
KERNEL = np.arange(25.0).reshape(5, 5) ** 2 % 7 - 3
ROW = np.array([[1.0, 2.0, 3.0]])


def test_filter2d_correlates():
    theirs = cv2.filter2D(FLOATS, -1, KERNEL, borderType=cv2.BORDER_CONSTANT)
    assert np.allclose(theirs, dip.correlate(FLOATS, KERNEL))
    assert not np.allclose(theirs, dip.convolve(FLOATS, KERNEL))


def test_uint8_comes_back_as_uint8_without_its_negative_results():
    kernel = dip.kernels.sobel("x")
    assert dip.correlate(PICTURE, kernel)[1:-1, 1:-1].min() < 0
    assert ndimage.correlate(PICTURE, kernel).dtype == np.uint8
    assert cv2.filter2D(PICTURE, -1, kernel).dtype == np.uint8


def test_convolve2d_is_full_by_default():
    assert signal.convolve2d(FLOATS, KERNEL).shape == (11, 13)


@pytest.mark.parametrize("size", [2, 4])
def test_convolve2d_puts_an_even_kernel_one_pixel_further_down_and_right(size):
    kernel = KERNEL[:size, :size]
    theirs = signal.convolve2d(FLOATS, kernel, mode="same")
    assert np.allclose(theirs[1:, 1:], dip.convolve(FLOATS, kernel)[:-1, :-1])


@pytest.mark.parametrize(
    ("ours", "padding", "numpy", "scipy", "opencv"),
    [
        ("zero", [0, 0], "constant", "constant", cv2.BORDER_CONSTANT),
        ("replicate", [1, 1], "edge", "nearest", cv2.BORDER_REPLICATE),
        ("symmetric", [2, 1], "symmetric", "reflect", cv2.BORDER_REFLECT),
        ("circular", [2, 3], "wrap", "wrap", cv2.BORDER_WRAP),
        (None, [3, 2], "reflect", "mirror", cv2.BORDER_REFLECT_101),
    ],
)
def test_the_table_of_border_names(ours, padding, numpy, scipy, opencv):
    assert np.pad(ROW[0], 2, numpy)[:2].tolist() == padding
    assert ndimage.correlate(ROW[0], [1, 0, 0, 0, 0], mode=scipy)[:2].tolist() == padding
    assert cv2.copyMakeBorder(ROW, 0, 0, 2, 2, opencv)[0, :2].tolist() == padding
    if ours:
        assert dip.pad(ROW[0], 2, ours)[:2].tolist() == padding


def test_the_default_borders():
    def padded_with(mode):
        return dip.correlate(np.pad(FLOATS, 2, mode), KERNEL, shape="valid")

    assert np.pad([5], 1).tolist() == [0, 5, 0]
    assert np.allclose(dip.correlate(FLOATS, KERNEL), padded_with("constant"))
    assert np.allclose(ndimage.correlate(FLOATS, KERNEL), padded_with("symmetric"))
    assert np.allclose(cv2.filter2D(FLOATS, -1, KERNEL), padded_with("reflect"))
