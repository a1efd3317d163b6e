"""What chapter 2 says about the defaults of other libraries."""

import cv2
import numpy as np
from numpy.testing import assert_array_equal
from skimage import exposure

LEVELS = np.arange(256, dtype=np.uint8)


def test_scikit_image_truncates_a_stretch():
    assert exposure.rescale_intensity(np.uint8([72, 131, 190])).tolist() == [0, 127, 255]


def test_scikit_image_takes_the_logarithm_of_fractions():
    theirs = exposure.adjust_log(LEVELS)
    assert np.abs(theirs - 255 * np.log2(1 + LEVELS / 255)).max() < 1
    assert theirs[3] == 4


def test_opencv_stretches_a_constant_picture_to_black():
    constant = np.full((2, 3), 90, np.uint8)
    assert_array_equal(cv2.normalize(constant, None, 0, 255, cv2.NORM_MINMAX), 0)


def test_opencv_returns_the_level_with_the_picture():
    level, picture = cv2.threshold(np.uint8([[100, 101]]), 100, 255, cv2.THRESH_BINARY)
    assert (level, picture.tolist()) == (100, [[0, 255]])
