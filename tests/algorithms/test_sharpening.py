"""Sharpening, beside SciPy, scikit-image and OpenCV."""

import cv2
import numpy as np
import pytest
from scipy import ndimage
from skimage import exposure

import dipnb as dip
from tests.algorithms.support import PHOTO, close, same

F = PHOTO.astype(float)
FOUR = ndimage.laplace(F, mode="nearest")
BOX = ndimage.uniform_filter(F, 3, mode="nearest")
EIGHT = np.rint(9 * (BOX - F))
BLURRED = ndimage.gaussian_filter(F, 2, mode="nearest", truncate=3)


@pytest.mark.parametrize(("neighbors", "expected"), [(4, FOUR), (8, EIGHT)])
def test_laplacians_and_what_is_built_on_them(neighbors, expected):
    same(dip.laplacian(PHOTO, neighbors), expected)
    same(dip.laplacian(PHOTO, neighbors, "positive"), -expected)
    same(dip.laplacian_sharpen(PHOTO, neighbors), F - expected)
    close(dip.laplacian_sharpen(PHOTO, neighbors, 0.3), F - 0.3 * expected)
    close(dip.high_boost(PHOTO, 1.7, neighbors), 1.7 * F - expected)


def test_box_form_of_high_boost():
    close(dip.high_boost(PHOTO, 1.7, form="box"), 1.7 * F - BOX)


def test_unsharp_mask():
    close(dip.unsharp_mask(PHOTO, 2, 1.5), cv2.addWeighted(F, 2.5, BLURRED, -1.5, 0))


@pytest.mark.parametrize(("border", "rim"), [("keep", F), ("blank", 0 * F)])
def test_unsharp_mask_leaves_a_rim_as_wide_as_its_blur(border, rim):
    expected = rim.copy()
    expected[6:-6, 6:-6] = (2 * F - BLURRED)[6:-6, 6:-6]
    close(dip.unsharp_mask(PHOTO, 2, 1, border=border), expected)


def test_unsharp_subtract():
    faint = np.floor(exposure.rescale_intensity(BLURRED, out_range=(0, 102)) + 0.5)
    expected = exposure.rescale_intensity(F - faint, out_range=(0, 255))
    close(dip.unsharp_subtract(PHOTO, 2), expected, 0.5 + 1e-9)
    same(dip.unsharp_subtract(np.full((9, 9), 77), 2), np.full((9, 9), 77))


def test_unsharp_laplacian():
    corners = EIGHT - FOUR
    close(dip.unsharp_laplacian(PHOTO, 0.3), F - (0.3 * corners + 0.7 * FOUR) / 1.3)


def test_emboss():
    same(dip.emboss(PHOTO)[1:-1, 1:-1], F[:-2, :-2] - F[2:, 2:])
    same(dip.emboss(PHOTO, 0)[:, 1:-1], F[:, 2:] - F[:, :-2])
