"""Resizing and interpolation, beside SciPy, scikit-image and Pillow."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from scipy import ndimage
from skimage import metrics, transform

import dipnb as dip
from tests.algorithms.support import PHOTO, close, noise, pictures, same, seeded

METHODS = ["nearest", "bilinear", "bicubic"]
SHAPES = [(97, 131), (194, 262), (40, 300), (33, 17), (1, 1)]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("method", "order"), [("nearest", 0), ("bilinear", 1)])
def test_resize_matches_scikit_image(method, order, shape):
    expected = transform.resize(PHOTO * 1.0, shape, order, "edge", anti_aliasing=False)
    close(dip.resize(PHOTO, shape=shape, method=method), expected)


@pytest.mark.parametrize("shape", [(194, 262), (300, 200), (40, 50), (33, 17)])
@pytest.mark.parametrize("method", ["bilinear", "bicubic"])
def test_antialiased_resize_matches_pillow_away_from_the_edge(method, shape):
    picture = Image.fromarray(PHOTO.astype(np.float32))
    expected = np.asarray(picture.resize(shape[::-1], Image.Resampling[method.upper()]))
    result = dip.resize(PHOTO, shape=shape, method=method, antialias=True)
    close(result[5:-5, 5:-5], expected[5:-5, 5:-5], 1e-4)


def test_antialiased_nearest_is_the_mean_of_each_block():
    image = PHOTO[:96, :128]
    result = dip.resize(image, 0.25, method="nearest", antialias=True)
    same(result, transform.downscale_local_mean(image, 4))


def test_bicubic_reproduces_a_parabola():
    source = (np.arange(50) + 0.5) / 5 - 0.5
    close(dip.resize(np.arange(10) ** 2, 5, method="bicubic")[8:-8], source[8:-8] ** 2)


@pytest.mark.parametrize(
    ("side", "factor", "expected"), [(5, 0.5, 3), (50, 0.29, 15), (3, 0.01, 1), (7, 1.2, 8)]
)
def test_sides_round_half_up(side, factor, expected):
    assert dip.resize(np.ones((side, 4)), (factor, 2)).shape == (expected, 8)


@seeded
@given(pictures(high=30), st.tuples(st.integers(1, 40), st.integers(1, 40)), st.booleans())
def test_resize_keeps_a_constant_and_the_same_size_exact(image, shape, antialias):
    for method in METHODS:
        options = {"method": method, "antialias": antialias}
        same(dip.resize(np.full(image.shape, 255), shape=shape, **options), np.full(shape, 255))
        same(dip.resize(image, 1, **options), image)


@seeded
@given(pictures(), st.integers(1, 5), st.integers(1, 5))
def test_whole_factors(image, down, across):
    first = np.zeros((down, across))
    first[0, 0] = 1
    same(dip.upsample(image, (down, across)), np.kron(image, first))
    zoomed = dip.zoom(image, (down, across))
    same(zoomed, np.kron(image, np.ones((down, across))))
    same(dip.resize(image, (down, across), method="nearest"), zoomed)
    same(dip.downsample(zoomed, (down, across)), image)


def test_downsample():
    same(dip.downsample(PHOTO, 15), PHOTO[7::15, 7::15])
    same(dip.downsample(np.arange(6), 4), [2, 5])  # 1.5 blocks round up
    same(dip.downsample(np.arange(3), 100), [2])


def test_interpolation_weights():
    distances = [-2.5, -1.5, -1, -0.5, 0, 0.25, 0.5, 2]
    same(dip.interpolation_weight(distances, "nearest"), [0, 0, 0, 1, 1, 1, 0, 0])
    same(dip.interpolation_weight(distances), [0, 0, 0, 0.5, 1, 0.75, 0.5, 0])
    same(dip.interpolation_weight(distances, "bicubic") * 128, [0, -8, 0, 72, 128, 111, 72, 0])


def test_the_four_bilinear_weights():
    mixed = (dip.bilinear_weights(10.3, 20.9) * PHOTO[10:12, 20:22]).sum()
    close([mixed], ndimage.map_coordinates(PHOTO, [[10.3], [20.9]], float, order=1))


def test_mse_and_psnr_match_scikit_image():
    other = noise(PHOTO.shape)
    close(dip.mse(PHOTO, other), metrics.mean_squared_error(PHOTO, other))
    close(dip.psnr(PHOTO, other), metrics.peak_signal_noise_ratio(PHOTO, other))
    close(dip.psnr(PHOTO / 255, other / 255, peak=1), dip.psnr(PHOTO, other))
    assert dip.psnr(PHOTO, PHOTO) == np.inf
