"""What chapter 06 says about the defaults of other libraries."""

import cv2
import numpy as np
import skimage
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

import dipnb as dip

F = dip.load("camera")[100:160, 220:300]
STEP = np.array([[10, 10, 50, 50]] * 3, dtype=np.uint8)
IMPULSE = np.pad([[1.0]], 2)


def test_scikit_images_laplacian_has_a_positive_center():
    response = skimage.filters.laplace(IMPULSE)[1:-1, 1:-1]
    assert_array_equal(response, [[0, -1, 0], [-1, 4, -1], [0, -1, 0]])


def test_on_uint8_scipy_wraps_and_opencv_clips():
    assert_array_equal(ndimage.laplace(STEP)[1], [0, 40, 256 - 40, 0])
    assert_array_equal(cv2.Laplacian(STEP, -1)[1], [0, 40, 0, 0])
    assert_array_equal(cv2.Laplacian(STEP, cv2.CV_64F)[1], [0, 40, -40, 0])


def test_opencvs_ksize_3_uses_only_the_corners():
    response = cv2.Laplacian(IMPULSE, cv2.CV_64F, ksize=3)[1:-1, 1:-1]
    assert_array_equal(response, 4 * dip.kernels.laplacian_alpha(1))


def test_scikit_images_unsharp_mask_rescales_and_clips():
    unclipped = F + 1.5 * (F - dip.gaussian_filter(F, 2, size=17, border="symmetric"))
    assert unclipped.min() < 0 and unclipped.max() > 255
    theirs = skimage.filters.unsharp_mask(F, radius=2, amount=1.5)
    assert_allclose(theirs, np.clip(unclipped / 255, 0, 1), atol=1e-9)
