"""What chapter 09 says about the ways other libraries differ."""

import cv2
import numpy as np
import pytest
from scipy import ndimage
from skimage import draw, filters

import dipnb as dip
from dipnb.course.chapters import find_chapter, read_chapter, shipped_folder

SHAPE = (40, 50)
VERTICES = np.array([(3, 5), (6, 38), (30, 27), (21, 8)])
PHOTO = dip.load("text", max_side=64)


def filled_by_opencv(points):
    return cv2.fillPoly(np.zeros(SHAPE, np.uint8), [points.astype(np.int32)], 1) > 0


def test_scikit_image_takes_rows_first_and_opencv_columns_first():
    box = np.array([(2, 10), (2, 30), (5, 30), (5, 10)])
    expected = np.zeros(SHAPE, bool)
    expected[2:6, 10:31] = True
    assert np.array_equal(dip.polygon_mask(SHAPE, box), expected)
    assert np.array_equal(draw.polygon2mask(SHAPE, box), expected)
    assert np.array_equal(filled_by_opencv(box[:, ::-1]), expected)


def test_opencv_adds_the_painted_outline_to_the_region():
    xy = VERTICES[:, ::-1].astype(np.int32)
    outline = cv2.polylines(np.zeros(SHAPE, np.uint8), [xy], True, 1) > 0
    ours, theirs = dip.polygon_mask(SHAPE, VERTICES), filled_by_opencv(xy)
    assert theirs.sum() > ours.sum()
    assert np.array_equal(theirs, ours | outline)


def test_dilate_is_the_max_filter():
    assert np.array_equal(cv2.dilate(PHOTO, np.ones((5, 5))), dip.max_filter(PHOTO, 5))


def test_their_means_of_uint8_lose_the_fractions():
    assert (dip.mean_filter(PHOTO, 3) % 1).any()
    assert cv2.blur(PHOTO, (3, 3)).dtype == ndimage.uniform_filter(PHOTO, 3).dtype == np.uint8


def test_threshold_local_returns_gaussian_thresholds_by_default():
    thresholds = filters.threshold_local(PHOTO, 13, mode="nearest")
    assert np.abs(thresholds - dip.gaussian_filter(PHOTO, 2, 17)).max() < 1e-6


@pytest.mark.parametrize("size", [1, 3, 15])
def test_the_running_sums_shown_for_exercise_9_4_give_the_means(size):
    cells = read_chapter(find_chapter("09", shipped_folder())).cells
    (text,) = [cell.source for cell in cells if "The means from running sums" in cell.source]
    namespace = {"np": np, "image": PHOTO, "size": size}
    exec(text.split("```")[1].removeprefix("python"), namespace)
    expected = ndimage.uniform_filter(1.0 * PHOTO, size, mode="nearest")
    assert np.allclose(namespace["means"], expected)
