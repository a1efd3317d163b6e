"""What chapter 05 says about the defaults of other libraries."""

import cv2
import numpy as np
import skimage
from numpy.testing import assert_allclose
from scipy import ndimage

import dipnb as dip

F = dip.load("camera")[100:160, 220:300]
X = F.astype(float)


def test_scipy_and_opencv_keep_uint8():
    assert ndimage.uniform_filter(F, 5).dtype == ndimage.gaussian_filter(F, 2).dtype == np.uint8
    assert cv2.blur(F, (5, 5)).dtype == cv2.GaussianBlur(F, (13, 13), 2).dtype == np.uint8


def test_scikit_image_rescales_uint8():
    assert_allclose(255 * skimage.filters.gaussian(F, 2, truncate=3), dip.gaussian_filter(F, 2))


def test_scipy_and_scikit_image_cut_the_bell_at_four_sigma():
    ours = dip.gaussian_filter(F, 2, size=17)
    assert_allclose(ndimage.gaussian_filter(X, 2, mode="nearest"), ours)
    assert_allclose(skimage.filters.gaussian(X, 2), ours)


def test_scipy_repeats_the_outermost_pixel_in_its_mirror_and_opencv_does_not():
    row = np.array([[10.0, 20, 60, 0, 0]])
    assert_allclose(ndimage.uniform_filter(row, (1, 5))[0, 0], (20 + 10 + 10 + 20 + 60) / 5)
    assert_allclose(cv2.blur(row, (5, 1))[0, 0], (60 + 20 + 10 + 20 + 60) / 5)
