"""What chapter 08 says about the defaults of other libraries."""

import cv2
import numpy as np
import pytest
from scipy import fft, ndimage, signal
from skimage import filters

import dipnb as dip

PICTURE = np.random.default_rng(8).integers(0, 256, (12, 15)).astype(float)


def test_frequency_zero_is_in_the_corner_and_opencv_uses_two_channels():
    assert fft.fft2(PICTURE)[0, 0] == pytest.approx(PICTURE.sum())
    channels = cv2.dft(PICTURE, flags=cv2.DFT_COMPLEX_OUTPUT)
    assert np.allclose(channels[..., 0] + 1j * channels[..., 1], fft.fft2(PICTURE))


def test_idft_divides_only_when_asked():
    channels = cv2.dft(PICTURE, flags=cv2.DFT_COMPLEX_OUTPUT)
    assert np.allclose(cv2.idft(channels)[..., 0], PICTURE * PICTURE.size)
    assert np.allclose(cv2.idft(channels, flags=cv2.DFT_SCALE)[..., 0], PICTURE)


@pytest.mark.parametrize("cutoff", [0.05, 0.1])
def test_sigma_in_pixels_is_one_over_two_pi_times_the_cutoff(cutoff):
    sigma, response = 1 / (2 * np.pi * cutoff), dip.low_pass(PICTURE.shape, cutoff, "gaussian")
    theirs = ndimage.fourier_gaussian(np.ones(PICTURE.shape), sigma)
    assert np.allclose(fft.fftshift(theirs), response)
    blurred = filters.gaussian(PICTURE, sigma, mode="wrap")
    assert np.allclose(blurred, dip.frequency_filter(PICTURE, response), rtol=0, atol=0.1)


def test_fftconvolve_pads_with_zeros():
    kernel = dip.kernels.sobel("x")
    theirs = signal.fftconvolve(PICTURE, kernel, mode="same")
    assert np.allclose(theirs, dip.convolve(PICTURE, kernel, border="zero"))


def test_butterworth_is_high_pass_unless_told_otherwise():
    flat = np.full((8, 8), 100.0)
    assert np.allclose(filters.butterworth(flat), 0)
    assert np.allclose(filters.butterworth(flat, high_pass=False), 100)


def test_a_higher_butterworth_order_cuts_more_suddenly():
    def gain(period, order):
        wave = np.cos(2 * np.pi * np.arange(40) / period)[np.newaxis]
        return filters.butterworth(wave, 0.15, high_pass=False, order=order).max()

    assert gain(10, order=6) > gain(10, order=1)
    assert gain(5, order=6) < gain(5, order=1)
