"""Spectra and frequency filters, beside SciPy and the formula."""

import numpy as np
import pytest
from hypothesis import given
from scipy import fft, ndimage, signal

import dipnb as dip
from tests.algorithms.support import PHOTO, close, noise, pictures, same, seeded, whole_kernels


@pytest.mark.parametrize("length", [1, 2, 7, 8])
def test_frequencies(length):
    close(dip.frequencies(length), fft.fftshift(fft.fftfreq(length)))


@pytest.mark.parametrize("shape", [(5, 8), (6, 7), (1, 1)])
def test_spectrum_is_the_sum_in_the_formula(shape):
    image = noise(shape)
    down, across = (
        np.exp(-2j * np.pi * np.outer(np.arange(n) - n // 2, np.arange(n)) / n) for n in shape
    )
    close(dip.spectrum(image), np.abs(down @ image @ across.T))
    close(dip.spectrum(image, log=True), np.log(1 + np.abs(down @ image @ across.T)))


def test_a_grating_has_three_peaks_and_nothing_else():
    grating = np.tile(100 + 50 * np.cos(2 * np.pi * np.arange(32) / 8), (16, 1))
    expected = np.zeros((16, 32))
    expected[8, [12, 16, 20]] = 25 * 512, 100 * 512, 25 * 512
    same(dip.spectrum(grating), expected)


def test_response_matches_scipy():
    kernel, w = [1, -2, 5, 0.5, 3], 2 * np.pi * np.arange(-8, 8) / 16
    close(dip.frequency_response(kernel, 16), signal.freqz(kernel, worN=w)[1] * np.exp(2j * w))


@seeded
@given(pictures(), whole_kernels(high=15))
def test_the_convolution_theorem(image, kernel):
    result = dip.frequency_filter(image, dip.frequency_response(kernel, image.shape))
    same(result, dip.convolve(image, kernel, border="circular"))


def test_gaussian_low_pass_is_a_gaussian_blur():
    response = dip.low_pass(PHOTO.shape, 1 / (2 * np.pi * 3), "gaussian")
    expected = ndimage.gaussian_filter(PHOTO, 3, output=float, mode="wrap", truncate=9)
    close(dip.frequency_filter(PHOTO, response), expected)
    close(
        dip.frequency_filter(PHOTO, dip.high_pass(PHOTO.shape, 1 / 6 / np.pi, "gaussian")),
        PHOTO - expected,
    )


def test_the_ideal_filter_keeps_its_own_circle():
    v, u = np.indices((50, 50)) - 25
    same(dip.low_pass((50, 50), 0.1), u**2 + v**2 <= 25)
    same(dip.high_pass((50, 50, 3), 0.1), u**2 + v**2 > 25)
    same(dip.low_pass((4,), 0.25), [0, 1, 1, 1])


@pytest.mark.parametrize("kind", ["ideal", "gaussian"])
def test_a_cutoff_of_zero_leaves_the_mean(kind):
    result = dip.frequency_filter(PHOTO, dip.low_pass(PHOTO.shape, 0, kind))
    close(result, np.full(PHOTO.shape, PHOTO.mean()))


# Even and odd sides, several strips, and a single row or column: all take the half-spectrum route.
LARGE = [(260, 300), (259, 301), (260, 301), (259, 300), (1, 16_400), (16_400, 1), (8_200, 2)]


@pytest.mark.parametrize("shape", LARGE)
@pytest.mark.parametrize("dtype", [np.uint8, np.float32, np.float64])
def test_large_spectra_match_scipy(shape, dtype):
    image = np.random.default_rng(0).integers(0, 3, shape).astype(dtype)
    expected = np.abs(fft.fftshift(fft.fft2(image.astype(float))))
    close(dip.spectrum(image), expected)


@pytest.mark.parametrize("shape", LARGE)
def test_large_responses_are_the_sum_in_the_formula(shape):
    kernel = np.random.default_rng(0).normal(size=(3, 5))
    down, across = (
        np.exp(-2j * np.pi * np.outer(fft.fftshift(fft.fftfreq(n)), np.arange(k) - k // 2))
        for n, k in zip(shape, kernel.shape, strict=True)
    )
    close(dip.frequency_response(kernel, shape), down @ kernel @ across.T)


@pytest.mark.parametrize("shape", LARGE)
@pytest.mark.parametrize("dtype", [bool, np.uint8, np.float32, np.complex64, np.complex128])
def test_large_pictures_take_responses_with_no_symmetry(shape, dtype):
    image, real, imaginary = np.random.default_rng(0).integers(0, 256, (3, *shape))
    response = (real + 1j * imaginary if np.dtype(dtype).kind == "c" else real).astype(dtype)
    expected = fft.ifft2(fft.fft2(image) * fft.ifftshift(response)).real
    close(dip.frequency_filter(image, response), expected)
