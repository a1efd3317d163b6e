"""Noise, means and medians, beside SciPy and the formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, stats

import dipnb as dip
from tests.algorithms.support import (
    PHOTO,
    SCIPY_MODES,
    borders,
    by_windows,
    close,
    odd,
    pictures,
    plain_correlate,
    plain_middle_mean,
    same,
    seeded,
)


@pytest.mark.parametrize("border", SCIPY_MODES)
def test_filters_match_scipy(border):
    mode, image = SCIPY_MODES[border], PHOTO[:70, :45]
    for size in 3, (5, 9), 31:
        expected = ndimage.uniform_filter(image, size, float, **mode)
        close(dip.mean_filter(image, size, border=border), expected)
        same(
            dip.min_filter(image, size, border=border), ndimage.minimum_filter(image, size, **mode)
        )
        same(
            dip.max_filter(image, size, border=border), ndimage.maximum_filter(image, size, **mode)
        )
    for size in 3, (5, 9), 15:
        expected = ndimage.median_filter(image, size, **mode)
        same(dip.median_filter(image, size, border=border), expected)
    for sigma, radius in (0.5, 2), (2, 6), (10, 30):
        expected = ndimage.gaussian_filter(image, sigma, output=float, radius=radius, **mode)
        close(dip.gaussian_filter(image, sigma, border=border), expected)


def test_gaussian_with_a_chosen_size_or_no_blur():
    expected = ndimage.gaussian_filter(PHOTO, 3, output=float, radius=(1, 4), mode="nearest")
    close(dip.gaussian_filter(PHOTO, 3, (3, 9)), expected)
    same(dip.gaussian_filter(PHOTO, 0), PHOTO)


@seeded
@given(pictures(), st.tuples(odd, odd), borders)
def test_any_window_even_one_larger_than_the_image(image, size, border):
    for ours, reduce in [
        (dip.mean_filter, np.mean),
        (dip.median_filter, np.median),
        (dip.min_filter, np.min),
        (dip.max_filter, np.max),
    ]:
        expected = by_windows(lambda w, f=reduce: f(w, axis=(2, 3)), image, size, border)
        same(ours(image, size, border=border), expected)
    expected = plain_correlate(image, dip.kernels.gaussian(1.5, size), border)
    close(dip.gaussian_filter(image, 1.5, size, border=border), expected)


@seeded
@given(pictures(), st.tuples(odd, odd), st.floats(0, 0.999), borders)
def test_k_nearest_mean(image, size, share, border):
    k = int(share * size[0] * size[1]) | 1
    expected = plain_middle_mean(image, size, k, border)
    close(dip.k_nearest_mean(image, size, k, border=border), expected)


def test_k_nearest_mean_is_scipys_trimmed_mean():
    expected = stats.trim_mean(PHOTO[8:13, 8:13].ravel(), 0.2)
    close(dip.k_nearest_mean(PHOTO, 5, 15)[10, 10], expected)


@seeded
@given(pictures(), odd, st.integers(0, 60), borders)
def test_selective_mean(image, size, threshold, border):
    def select(windows):
        mean = windows.mean(axis=(2, 3))
        return np.where(np.abs(mean - image) < threshold, mean, image)

    expected = by_windows(select, image, (size, size), border)
    same(dip.selective_mean(image, size, threshold, border=border), expected)


@seeded
@given(pictures(), odd, borders, st.sampled_from([np.uint8, np.float32]))
def test_directional_mean(image, size, border, dtype):
    def closest(windows):
        result = np.empty(image.shape)
        for pixel in np.ndindex(image.shape):
            w = windows[pixel]
            sums = np.sum([w[size // 2], w[:, size // 2], w.diagonal(), w[::-1].diagonal()], 1)
            result[pixel] = sums[np.abs(sums - size * int(image[pixel])).argmin()] / size
        return result

    expected = by_windows(closest, image, (size, size), border)
    same(dip.directional_mean(image.astype(dtype), size, border=border), expected)


def test_a_row_of_numbers_gets_a_window_of_one_row():
    same(dip.mean_filter([3, 6, 9], 3, border="zero"), [3, 6, 5])
    same(dip.median_filter([3, 9, 6], 3, border="keep"), [3, 6, 6])


def test_gaussian_noise():
    gray = np.full((200, 200), 100)
    error = dip.add_gaussian_noise(gray, 20, clip=False) - gray
    assert stats.kstest(error.ravel(), stats.norm(0, 20).cdf).pvalue > 0.01
    same(dip.add_gaussian_noise(gray, 20), np.floor(gray + error + 0.5).clip(0, 255))
    same(dip.add_gaussian_noise(PHOTO, 0), PHOTO)


def test_salt_and_pepper():
    noisy = dip.add_salt_and_pepper(np.full((200, 200), 100), 0.4, salt=0.25)
    close([(noisy == level).mean() for level in (0, 100, 255)], [0.3, 0.6, 0.1], 0.01)
    same(dip.add_salt_and_pepper(PHOTO, 0), PHOTO)
    assert set(np.unique(dip.add_salt_and_pepper(PHOTO, 1))) == {0, 255}


@pytest.mark.parametrize("add", [dip.add_gaussian_noise, dip.add_salt_and_pepper])
def test_noise_follows_its_seed(add):
    same(add(PHOTO, 0.9, seed=5), add(PHOTO, 0.9, seed=5))
    assert (add(PHOTO, 0.9, seed=5) != add(PHOTO, 0.9, seed=6)).any()
    assert (add(PHOTO, 0.9, seed=None) != add(PHOTO, 0.9, seed=None)).any()


def test_averaging_divides_the_variance_by_the_number_of_frames():
    frames = (dip.add_gaussian_noise(PHOTO, 20, seed=n, clip=False) for n in range(16))
    assert (dip.average_frames(frames) - PHOTO).var() == pytest.approx(400 / 16, rel=0.05)
    same(dip.average_frames(np.uint8([[[200]], [[251]]])), [[225.5]])
