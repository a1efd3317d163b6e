"""What is a whole number or a half on paper is exactly that here, on any processor."""

import numpy as np
import pytest

import dipnb as dip
from tests.algorithms.support import close, noise, same

TURN = dip.about_center(dip.rotation_matrix(20), (60, 70))
KEEP_A_CONSTANT = {
    "box": lambda f: dip.convolve(f, dip.kernels.box(3), border="replicate"),
    "separable": lambda f: dip.convolve(f, dip.kernels.box(7), border="replicate"),
    "fourier": lambda f: dip.convolve(f, dip.kernels.disk(7), border="replicate"),
    "gaussian": lambda f: dip.gaussian_filter(f, 2.3),
    "unsharp_mask": lambda f: dip.unsharp_mask(f, 1.1, 3),
    "unsharp_laplacian": dip.unsharp_laplacian,
    "affine": lambda f: dip.affine(f, TURN, method="bicubic", fill=f[0, 0]),
    "low_pass": lambda f: dip.frequency_filter(f, dip.low_pass(f.shape, 0.1)),
}


@pytest.mark.parametrize("name", KEEP_A_CONSTANT)
@pytest.mark.parametrize("level", [1, 77, 100.5, 255, 65535])
def test_a_flat_picture_stays_exactly_flat(name, level):
    flat = np.full((60, 70), level)
    same(KEEP_A_CONSTANT[name](flat), flat)


def test_a_blurred_ramp_is_the_ramp():
    ramp = np.tile(np.arange(200), (30, 1))
    same(dip.gaussian_filter(ramp, 3)[:, 9:-9], ramp[:, 9:-9])


@pytest.mark.parametrize("sigma", [0.5, 1, 3])
def test_a_derivative_of_a_flat_picture_is_zero_without_a_sign(sigma):
    result = dip.laplacian_of_gaussian(np.full((60, 70), 201), sigma)
    assert not result.any() and not np.signbit(result).any()


def test_a_half_rounds_up_though_round_off_left_it_low():
    assert 50 * 0.29 < 14.5
    same(dip.to_uint8([50 * 0.29]), [15])
    same(dip.negative([50 * 0.29]), [240])


def test_tiny_values_are_not_mistaken_for_round_off():
    image = noise((60, 70))
    close(dip.gaussian_filter(image * 1e-20, 2) * 1e20, dip.gaussian_filter(image, 2))
    close(dip.convolve(image, [1e-20, 2e-20]) * 1e20, dip.convolve(image, [1, 2]))
