"""The worked examples of the course, with their numbers written out."""

import numpy as np

import dipnb as dip
from tests.algorithms.support import close, same


def test_pure_red_is_76():
    same(dip.to_gray(np.uint8([[[255, 0, 0], [0, 255, 0], [0, 0, 255]]])), [[76, 150, 29]])


def test_nothing_wraps_and_halves_round_up():
    same(dip.to_uint8(dip.convolve(np.uint8([235, 30]), [1, 1], shape="valid")), [255])
    same(dip.to_uint8([0.5, 1.5, 2.5, 254.5, -0.6, 0.499]), [1, 2, 3, 255, 0, 0])


def test_downsample_takes_the_middle_of_each_block():
    same(dip.downsample(np.arange(12), 4), [2, 6, 10])


def test_bilinear_samples_at_pixel_centers():
    same(dip.resize([0, 100], shape=8), [0, 0, 12.5, 37.5, 62.5, 87.5, 100, 100])


def test_upsampling_divides_the_mean_by_the_factor_squared():
    assert dip.upsample(np.full((4, 5), 90), 3).mean() == 10


def test_stretch_and_log():
    same(dip.stretch(np.uint8([72, 131, 190])), [0, 128, 255])
    same(dip.log_transform(np.uint8([0, 3, 255])), [0, 64, 255])


def test_piecewise_presets():
    same(dip.piecewise_linear([0, 100, 255], [0, 255], [255, 0]), [255, 155, 0])
    x, y = 255 * np.array([[0, 0.25, 0.5, 0.75, 1], [0, 0.75, 0.25, 0.5, 1]])
    # The four pieces are 3r, 318.75 - 2r, r - 63.75 and 2r - 255.
    same(dip.piecewise_linear([0, 20, 100, 160, 200, 255], x, y), [0, 60, 119, 96, 145, 255])


def test_equalize_and_match():
    same(dip.equalize([0, 1, 2, 3]), [64, 128, 191, 255])
    same(dip.match_histogram([0, 1, 2, 3], [10, 10, 200, 200]), [10, 10, 200, 200])


def test_convolution_of_a_row():
    same(dip.convolve([0, 1, 2, 3, 2, 1, 0], [1, 3, -1]), [1, 5, 8, 9, 4, 1, -1])


def test_impulse_response():
    impulse, kernel = [0, 0, 0, 1, 0, 0, 0], [1, 2, 3, 4, 5]
    same(dip.convolve(impulse, kernel, shape="full"), [0, 0, 0, 1, 2, 3, 4, 5, 0, 0, 0])
    same(dip.correlate(impulse, kernel, shape="full"), [0, 0, 0, 5, 4, 3, 2, 1, 0, 0, 0])


def test_turning_the_kernel_changes_the_sign():
    image = np.uint8([[140, 108, 94], [89, 99, 125], [121, 134, 221]])
    kernel = [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]]
    assert dip.correlate(image, kernel)[1, 1] == 126
    assert dip.convolve(image, kernel)[1, 1] == -126


def test_convolution_of_fractions():
    image = [
        [0.8, 0.9, 0.3, 0.4, 0.3, 0.8],
        [0.0, 0.2, 0.3, 0.4, 0.2, 0.1],
        [0.2, 0.8, 0.2, 0.1, 0.2, 0.3],
        [0.5, 0.3, 0.2, 0.1, 0.3, 0.2],
    ]
    result = dip.convolve(image, [[1, 0, 1], [0, -4, 0], [1, 0, 1]])
    close([result[0, 0], result[0, 2], result[1, 2]], [-3.0, -0.6, 1.0], 1e-15)


def test_even_kernels_are_centered_as_in_matlab():
    magic = [[16, 2, 3, 13], [5, 11, 10, 8], [9, 7, 6, 12], [4, 14, 15, 1]]
    same(dip.convolve(magic, [[1, 2], [3, 4]])[0], [91, 49, 79, 68])
    same(dip.correlate(magic, [[1, 2], [3, 4]])[0], [79, 81, 91, 37])


def test_unsharp_kernel():
    corner, side = -1 / 6, -2 / 3
    outer = [corner, side, corner]
    close(dip.kernels.unsharp(0.2), [outer, [side, 13 / 3, side], outer], 1e-15)


def test_sobel_at_a_step():
    slope = dip.gradient(np.uint8([[0, 0, 100, 100]] * 3))
    same(slope.dx, [[0, 400, 400, 0]] * 3)
    same(slope.dy, np.zeros((3, 4)))


def test_laplacian_of_gaussian_kernel():
    kernel = dip.kernels.laplacian_of_gaussian(0.5, 7)
    close([kernel[3, 3], kernel[3, 4], kernel[0, 0]], [-4.9267, 0.6927, 0.0228], 5e-5)


def test_response_of_three_weights():
    d, e = 0.3, -0.7
    at_pi, _, at_zero, _ = dip.frequency_response([d, 1, e], 4)
    close([at_zero, at_pi], [1 + d + e, 1 - d - e])


def test_responses_of_the_sobel_and_prewitt_smoothers():
    w = 2 * np.pi * np.arange(-6, 6) / 12
    close(dip.frequency_response([1, 2, 1], 12), 2 + 2 * np.cos(w))
    prewitt = np.abs(dip.frequency_response([1, 1, 1], 12))
    close(prewitt, np.abs(1 + 2 * np.cos(w)))
    assert prewitt[10] == 0  # at 2 pi / 3
