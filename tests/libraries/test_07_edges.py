"""What chapter 07 says about the defaults of other libraries."""

import cv2
import numpy as np
import skimage
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

import dipnb as dip

STRIPE = np.array([[0, 0, 10, 10, 0, 0]] * 3, dtype=np.uint8)
DX = np.array([0, 40, 40, -40, -40, 0])


def test_scikit_image_divides_by_four_and_rescales_uint8():
    assert_allclose(skimage.filters.sobel_v(STRIPE.astype(float))[1], DX / 4)
    assert_allclose(skimage.filters.sobel_v(STRIPE)[1], DX / 4 / 255)


def test_on_uint8_scipy_wraps_and_opencv_clips():
    assert_array_equal(ndimage.sobel(STRIPE, axis=1)[1], DX % 256)
    assert_array_equal(cv2.Sobel(STRIPE, -1, 1, 0)[1], np.maximum(DX, 0))
    assert_array_equal(cv2.Sobel(STRIPE, cv2.CV_64F, 1, 0)[1], DX)


def test_opencvs_canny_does_not_blur():
    step = dip.patterns.step(12, high=100)  # any blur would lower its magnitude from 400
    assert cv2.Canny(step, 399, 399).any()
    assert not cv2.Canny(step, 401, 401).any()


def test_opencvs_canny_adds_the_two_slopes():
    diagonal = 100 * np.tri(16, dtype=np.uint8)  # |dx| = |dy| = 300: sum 600, root of squares 424
    assert cv2.Canny(diagonal, 550, 550).any()
    assert not cv2.Canny(diagonal, 550, 550, L2gradient=True).any()


def test_the_canny_detectors_nearly_agree():
    f = dip.load("camera")
    ours = dip.canny(f, 2, 20, 60)
    for theirs in (
        skimage.feature.canny(f.astype(float), 2, 20, 60, mode="nearest"),
        cv2.Canny(cv2.GaussianBlur(f, (13, 13), 2), 20, 60, L2gradient=True) > 0,
    ):
        for first, second in (ours, theirs), (theirs, ours):
            assert ndimage.maximum_filter(first, 3)[second].mean() >= 0.95
