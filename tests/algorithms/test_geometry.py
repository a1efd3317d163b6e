"""Affine transforms, beside scikit-image, OpenCV and NumPy's own turns."""

import cv2
import numpy as np
import pytest
from skimage import transform

import dipnb as dip
from tests.algorithms.support import PHOTO, close, noise, same

# Its digits keep every pixel center off the lines between pixels, where round-off decides.
MATRIX = np.array([[0.93172, 0.41043, -7.30517], [-0.27391, 1.17289, 4.90733], [0, 0, 1]])


def test_matrices():
    same(dip.scaling_matrix(2), [[2, 0, 0], [0, 2, 0], [0, 0, 1]])
    same(dip.translation_matrix(3, 4), [[1, 0, 3], [0, 1, 4], [0, 0, 1]])
    same(dip.shear_matrix(3, 4), [[1, 3, 0], [4, 1, 0], [0, 0, 1]])
    turn = dip.about_center(dip.rotation_matrix(25), (40, 100))
    close(turn[:2], cv2.getRotationMatrix2D((50, 20), 25, 1))


@pytest.mark.parametrize(("method", "order"), [("nearest", 0), ("bilinear", 1), ("bicubic", 3)])
def test_affine_matches_scikit_image(method, order):
    half = np.array([[1, 0, 0.5], [0, 1, 0.5], [0, 0, 1]])  # its origin is a pixel's center
    backwards = np.linalg.inv(half) @ np.linalg.inv(MATRIX) @ half
    expected = transform.warp(PHOTO * 1.0, backwards, order=order, mode="edge", clip=False)
    inside = transform.warp(np.ones(PHOTO.shape), backwards, order=0) == 1
    close(dip.affine(PHOTO, MATRIX, method=method, fill=-1), np.where(inside, expected, -1))


@pytest.mark.parametrize("method", ["nearest", "bilinear", "bicubic"])
def test_quarter_turns_and_scaling(method):
    for turns in range(5):
        turned = dip.affine(PHOTO, dip.rotation_matrix(90 * turns), method=method, shape="fit")
        same(turned, np.rot90(PHOTO, turns))
    scaled = dip.affine(PHOTO, dip.scaling_matrix(3, 2), method=method, shape="fit")
    close(scaled, dip.resize(PHOTO, (2, 3), method=method))


def test_a_2_by_3_matrix_and_a_chosen_canvas():
    result = dip.affine([[1, 2]], [[1, 0, 1], [0, 1, 1]], shape=(2, 4), fill=9)
    same(result, [[9, 9, 9, 9], [9, 1, 2, 9]])


def test_forward_mapping_sends_each_pixel_to_its_place():
    image = noise((20, 30))
    expected = np.full(image.shape, -1)
    for (row, column), value in np.ndenumerate(image):
        x, y, _ = MATRIX @ [column + 0.5, row + 0.5, 1]
        if 0 <= x < 30 and 0 <= y < 20:
            expected[int(y), int(x)] = value
    same(dip.forward_map(image, MATRIX, fill=-1), expected)


def test_only_forward_mapping_leaves_holes():
    white, double = np.full((10, 10), 255), dip.scaling_matrix(2)
    assert (dip.forward_map(white, double, shape="fit") == 0).mean() == 0.75
    assert (dip.affine(white, double, shape="fit") == 255).all()


@pytest.mark.parametrize("scale", [1e-300, 1e-12, 1e12, 1e299])
def test_an_extreme_scale_still_gives_a_picture(scale):
    expected = np.full((2, 2), 5 if scale > 1 else 0)
    same(dip.affine([[5, 6], [7, 8]], dip.scaling_matrix(scale)), expected)
