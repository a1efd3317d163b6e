"""Gradients and edge detectors, beside SciPy, scikit-image and OpenCV."""

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage
from skimage import feature, filters

import dipnb as dip
from tests.algorithms.support import PHOTO, SCIPY_MODES, close, noise, pictures, same, seeded

F = PHOTO.astype(float)


@pytest.mark.parametrize("border", ["zero", "replicate", "symmetric", "circular"])
@pytest.mark.parametrize("operator", ["sobel", "prewitt"])
def test_gradient_matches_scipy(operator, border):
    dy, dx = (getattr(ndimage, operator)(F, axis, **SCIPY_MODES[border]) for axis in (0, 1))
    slope = dip.gradient(PHOTO, operator, border=border)
    same(slope.dx, dx)
    same(slope.dy, dy)
    close(slope.magnitude, np.hypot(dx, dy))
    same(slope.magnitude_l1, abs(dx) + abs(dy))
    close(slope.magnitude * np.exp(1j * slope.direction), dx + 1j * dy)


def test_differences_and_roberts():
    same(dip.gradient(PHOTO, "difference").dx, np.diff(F, axis=1, append=F[:, -1:]))
    same(dip.gradient(PHOTO, "central").dy[1:-1], 2 * np.gradient(F)[0][1:-1])
    close(dip.gradient(PHOTO, "roberts").magnitude, np.sqrt(2) * filters.roberts(F))


@pytest.mark.parametrize("operator", ["difference", "central", "roberts", "prewitt", "sobel"])
@pytest.mark.parametrize("angle", [0, 30, 90, 135, -100])
def test_the_direction_points_uphill(operator, angle):
    y, x = np.indices((5, 5))
    ramp = x * np.cos(np.radians(angle)) + y * np.sin(np.radians(angle))
    close(np.degrees(dip.gradient(ramp, operator).direction[2, 2]), angle)


def test_laplacian_of_gaussian_matches_scipy():
    expected = ndimage.gaussian_laplace(F, 2, mode="nearest", radius=15)
    close(dip.laplacian_of_gaussian(PHOTO, 2, 31), expected, 1e-7)


@seeded
@given(pictures(), st.integers(0, 3))
def test_zero_crossings(picture, threshold):
    signed = picture % 7 - 2.0
    expected = np.zeros(signed.shape, bool)
    for line, marks in zip([*signed, *signed.T], [*expected, *expected.T], strict=True):
        for i in range(len(line) - 1):
            if line[i] * line[i + 1] < 0 and abs(line[i] - line[i + 1]) > threshold:
                marks[i if abs(line[i]) <= abs(line[i + 1]) else i + 1] = True
            if i and line[i] == 0 and line[i - 1] * line[i + 1] < 0:
                marks[i] |= abs(line[i - 1] - line[i + 1]) > threshold
    same(dip.zero_crossings(signed, threshold), expected)


@seeded
@given(pictures(), st.sampled_from(["sobel", "roberts"]))
def test_non_maximum_suppression(image, operator):
    slope = dip.gradient(image, operator)
    padded, expected = np.pad(slope.magnitude, 1), np.zeros(image.shape)
    for (r, c), angle in np.ndenumerate(slope.direction):
        i, j = [(0, 1), (1, 1), (1, 0), (1, -1)][round(np.degrees(angle) / 45) % 4]
        if padded[r + 1 - i, c + 1 - j] < padded[r + 1, c + 1] >= padded[r + 1 + i, c + 1 + j]:
            expected[r, c] = padded[r + 1, c + 1]
    same(dip.non_maximum_suppression(slope), expected)


@seeded
@given(pictures(high=40), st.integers(0, 200), st.integers(0, 100))
def test_hysteresis_matches_scipys_propagation(image, low, gap):
    expected = ndimage.binary_propagation(image > low + gap, np.ones((3, 3)), image > low)
    same(dip.hysteresis(image, low, low + gap), expected)


@pytest.mark.parametrize(("low", "high"), [(10, 250), (130, 200), (140, 252)])
def test_hysteresis_as_its_front_widens_and_narrows(low, high):
    image = noise((300, 200))
    expected = ndimage.binary_propagation(image > high, np.ones((3, 3)), image > low)
    same(dip.hysteresis(image, low, high), expected)


@pytest.mark.parametrize(("low", "high"), [(20, 60), (100, 250)])
def test_canny_without_blur_is_opencvs(low, high):
    expected = cv2.Canny(PHOTO, low, high, L2gradient=True) > 0
    # They differ only where two diagonal neighbors tie, and OpenCV drops both.
    assert np.count_nonzero(dip.canny(PHOTO, 0, low, high) != expected) < 0.01 * expected.sum()


def test_canny_finds_the_edges_that_scikit_image_finds():
    ours = dip.canny(PHOTO, 2, 20, 50)
    theirs = feature.canny(F, 2, 20, 50, mode="nearest")  # interpolates, where we round to 45
    for one, other in (ours, theirs), (theirs, ours):
        near = ndimage.binary_dilation(other, np.ones((3, 3)))
        assert near[2:-2, 2:-2][one[2:-2, 2:-2]].mean() > 0.95


@pytest.mark.parametrize("sigma", [0, 0.7, 1, 2, 3.3])
def test_a_straight_step_gives_one_straight_line(sigma):
    step = np.tile(np.repeat([50, 200], 30), (50, 1))
    expected = np.tile(np.arange(60) == 29, (50, 1))
    same(dip.canny(step, sigma, 10, 20), expected)
    same(dip.canny(step.T, sigma, 10, 20), expected.T)
    same(
        dip.zero_crossings(dip.laplacian_of_gaussian(step, sigma + 0.5))[:, 28:32],
        expected[:, 28:32],
    )


@pytest.mark.parametrize("border", ["keep", "blank"])
def test_canny_marks_no_edge_in_the_rim(border):
    expected = np.pad(dip.canny(PHOTO, 1, 20, 50)[4:-4, 4:-4], 4)
    same(dip.canny(PHOTO, 1, 20, 50, border=border), expected)
