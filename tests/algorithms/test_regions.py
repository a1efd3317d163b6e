"""Polygons, beside OpenCV, and processing inside them."""

import cv2
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import dipnb as dip
from tests.algorithms.support import noise, same, seeded

coordinate = st.integers(-8, 28).map(lambda n: n / 2)


@seeded
@given(st.lists(st.tuples(coordinate, coordinate), min_size=3, max_size=7))
def test_polygon_mask_matches_opencvs_point_test(vertices):
    outline = np.float32(vertices)
    expected = [
        [cv2.pointPolygonTest(outline, (r, c), False) >= 0 for c in range(12)] for r in range(10)
    ]
    same(dip.polygon_mask((10, 12), vertices), expected)


def test_polygons_far_outside():
    assert dip.polygon_mask((3, 3), [(-1e9, -1e9), (-1e9, 1e9), (1e9, 0)]).all()
    assert not dip.polygon_mask((3, 3), [(50, 50), (50, 60), (60, 60)]).any()


def test_only_the_region_changes():
    image, region = np.uint8([[10, 20, 30]]), [[False, True, True]]
    same(dip.apply_in_region(image, region, dip.negative), [[10, 235, 225]])
    same(dip.apply_in_region(image, region, dip.laplacian), [[10, 0, -10]])
    same(dip.apply_in_region(image, region, image > 25), [[10, 0, 255]])
    same(dip.apply_in_region(image, [[0, 0.25, 1]], [[np.nan, 100, 100]]), [[10, 40, 100]])


def test_a_gray_result_inside_a_color_picture():
    color = noise((1, 2, 3))
    same(dip.apply_in_region(color, [[True, False]], [[9, 9]]), [[[9, 9, 9], color[0, 1]]])


def test_an_operation_that_works_in_place_cannot_change_the_input():
    image = np.array([1, 2])
    same(dip.apply_in_region(image, [True, False], lambda f: np.add(f, 5, out=f)), [6, 2])
    same(image, [1, 2])
