"""What chapter 0 says about the defaults of other libraries."""

import cv2
import numpy as np
from numpy.testing import assert_allclose
from scipy import ndimage
from skimage import color, util

import dipnb as dip

RED_GREEN_BLUE = 255 * np.eye(3, dtype=np.uint8)[np.newaxis]


def test_opencv_reads_blue_first(tmp_path):
    dip.save(tmp_path / "colors.png", RED_GREEN_BLUE)
    assert cv2.imread(str(tmp_path / "colors.png"))[0, 0].tolist() == [0, 0, 255]


def test_opencv_clips_sums_and_differences():
    f = np.tile(np.uint8([10, 100, 235]), (2, 1))
    assert cv2.add(f, 30)[0].tolist() == [40, 130, 255]
    assert cv2.subtract(f, 30)[0].tolist() == [0, 70, 205]


def test_scikit_image_has_1_for_white_and_other_gray_weights():
    assert util.img_as_float(np.uint8([255])).tolist() == [1]
    gray = color.rgb2gray(RED_GREEN_BLUE)[0]
    assert_allclose(gray, [0.2125, 0.7154, 0.0721])
    assert round(255 * gray[0]) == 54


def test_scipy_keeps_the_dtype():
    f = np.uint8([0, 1, 0])
    assert ndimage.uniform_filter(f, 3).dtype == np.uint8
    assert_allclose(ndimage.uniform_filter(f.astype(float), 3), 1 / 3)
