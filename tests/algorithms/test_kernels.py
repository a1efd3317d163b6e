"""Every kernel, written out or beside a library's."""

import cv2
import numpy as np
import pytest
from scipy import signal
from skimage import morphology

from dipnb import kernels
from tests.algorithms.support import close, same

WRITTEN_OUT = [
    ("identity", (), "0 0 0; 0 1 0; 0 0 0", 1),
    ("box", ((2, 3),), "1 1 1; 1 1 1", 6),
    ("binomial", (), "1 2 1; 2 4 2; 1 2 1", 16),
    ("weighted_mean", (), ".075 .125 .075; .125 .2 .125; .075 .125 .075", 1),
    ("gaussian_273", (), "1 4 7 4 1; 4 16 26 16 4; 7 26 41 26 7; 4 16 26 16 4; 1 4 7 4 1", 273),
    ("motion", (9,), "1 1 1 1 1 1 1 1 1", 9),
    ("motion", (4, 180), "1 2 2 2 1", 8),
    ("motion", (3, 90), "1; 1; 1", 3),
    ("motion", (1, 30), "1", 1),
    ("laplacian", (), "0 1 0; 1 -4 1; 0 1 0", 1),
    ("laplacian", (8,), "1 1 1; 1 -8 1; 1 1 1", 1),
    ("laplacian", (4, "positive"), "0 -1 0; -1 4 -1; 0 -1 0", 1),
    ("laplacian", (8, "positive"), "-1 -1 -1; -1 8 -1; -1 -1 -1", 1),
    ("laplacian_alpha", (0,), "0 1 0; 1 -4 1; 0 1 0", 1),
    ("laplacian_alpha", (0.2,), "1 4 1; 4 -20 4; 1 4 1", 6),
    ("sharpen", (), "0 -1 0; -1 5 -1; 0 -1 0", 1),
    ("sharpen", (8,), "-1 -1 -1; -1 9 -1; -1 -1 -1", 1),
    ("sharpen", (4, 0.5), "0 -1 0; -1 6 -1; 0 -1 0", 2),
    ("unsharp", (), "-1 -4 -1; -4 26 -4; -1 -4 -1", 6),
    ("high_boost", (0,), "-1 -1 -1; -1 8 -1; -1 -1 -1", 1),
    ("high_boost", (3, 4), "0 -1 0; -1 7 -1; 0 -1 0", 1),
    ("emboss", (0,), "0 0 0; -1 0 1; 0 0 0", 1),
    ("emboss", (45,), "0 0 1; 0 0 0; -1 0 0", 1),
    ("emboss", (90,), "0 1 0; 0 0 0; 0 -1 0", 1),
    ("emboss", (), "1 0 0; 0 0 0; 0 0 -1", 1),
    ("difference", ("y",), "-1; 1", 1),
    ("central_difference", (), "-1 0 1", 1),
    ("prewitt", (), "-1 0 1; -1 0 1; -1 0 1", 1),
    ("sobel", ("y",), "-1 -2 -1; 0 0 0; 1 2 1", 1),
    ("roberts", ("x",), "0 1; -1 0", 1),
    ("roberts", ("y",), "-1 0; 0 1", 1),
]


@pytest.mark.parametrize(("name", "arguments", "cells", "divisor"), WRITTEN_OUT)
def test_written_out(name, arguments, cells, divisor):
    kernel = getattr(kernels, name)(*arguments)
    assert kernel.dtype == np.float64
    close(kernel, np.array([row.split() for row in cells.split(";")], float) / divisor, 1e-15)
    assert not np.signbit(kernel[kernel == 0]).any(), "-0. would be printed"


def test_box_form_of_high_boost():
    close(kernels.high_boost(2, form="box") * 9, [[-1, -1, -1], [-1, 17, -1], [-1, -1, -1]])


@pytest.mark.parametrize(("sigma", "side"), [(0.3, 3), (1, 7), (1.1, 9), (2.5, 17), (10, 61)])
def test_gaussian_is_opencvs(sigma, side):
    column = cv2.getGaussianKernel(side, sigma)
    close(kernels.gaussian_1d(sigma), column.ravel(), 1e-15)
    close(kernels.gaussian(sigma), column * column.T, 1e-15)
    close(kernels.gaussian(sigma, (side, 3)), column * cv2.getGaussianKernel(3, sigma).T, 1e-15)


@pytest.mark.parametrize("sigma", [0, 1e-300, 0.01])
def test_a_vanishing_gaussian_is_the_impulse(sigma):
    same(kernels.gaussian_1d(sigma, 3), [0, 1, 0])


def test_two_gaussians_make_one():
    both = signal.convolve(kernels.gaussian_1d(3, 51), kernels.gaussian_1d(4, 51))
    close(both, kernels.gaussian_1d(5, 101))


def test_binomial_is_a_pair_of_ones_convolved_with_itself():
    same(kernels.binomial(5) * 256, np.outer([1, 4, 6, 4, 1], [1, 4, 6, 4, 1]))
    close(kernels.binomial(1001).sum(), 1)


@pytest.mark.parametrize("radius", [0, 1, 2, 5, 13])
def test_disk_is_scikit_images(radius):
    close(kernels.disk(radius), morphology.disk(radius) / morphology.disk(radius).sum(), 1e-15)


@pytest.mark.parametrize("angle", [10, 30, 45, 60, 135, 170, 200, -20])
def test_motion_lies_along_its_line(angle):
    kernel = kernels.motion(21, angle)
    close(kernel.sum(), 1)
    close(kernel, kernel[::-1, ::-1], 1e-15)
    down, right = np.indices(kernel.shape) - np.array(kernel.shape)[:, None, None] // 2
    z = right - 1j * down
    moment = (kernel * z**2).sum()  # its angle is twice that of the principal axis
    assert abs(np.angle(moment / np.exp(2j * np.radians(angle)), deg=True)) < 2
    assert abs(moment) == pytest.approx(21**2 / 12, rel=0.06)


def test_laplacian_of_gaussian_is_the_second_derivative_of_the_bell():
    def bell(x, y):
        return np.exp(-(x**2 + y**2) / 8) / (8 * np.pi)

    (y, x), h = np.mgrid[-15:16, -15:16], 1e-3
    around = bell(x + h, y) + bell(x - h, y) + bell(x, y + h) + bell(x, y - h)
    close(kernels.laplacian_of_gaussian(2, 31), (around - 4 * bell(x, y)) / h**2, 1e-8)
    close(kernels.laplacian_of_gaussian(2).sum(), 0, 1e-15)


def test_every_kernel_is_tested():
    beside_a_reference = {"disk", "gaussian", "gaussian_1d", "laplacian_of_gaussian"}
    assert {name for name, *_ in WRITTEN_OUT} | beside_a_reference == set(kernels.__all__)
