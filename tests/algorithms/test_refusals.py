"""A wrong argument is refused with its name, its value and what would work."""

import numpy as np
import pytest

import dipnb as dip
from dipnb import kernels
from tests.algorithms.support import noise, same

F = noise((8, 9))
DEEP = np.uint16([[0, 1000]])

REFUSALS = [
    (lambda: dip.convolve([[1, 2], [3]], [1]), "image is ragged"),
    (lambda: dip.convolve(5, [1]), r"image has shape \(\).*atleast_2d"),
    (lambda: dip.convolve(F, [[1, 2], [3]]), "kernel is ragged"),
    (lambda: dip.convolve(F, []), "kernel is empty"),
    (lambda: dip.convolve(F, "1 2 1"), "kernel is '1 2 1'.*array of numbers"),
    (lambda: dip.convolve(F, [1, np.nan]), "kernel holds NaN"),
    (lambda: dip.convolve(F, np.ones((3, 3, 3))), "kernel has shape.*1-D or 2-D"),
    (lambda: dip.convolve(F, kernels.sobel), r"kernel is the function sobel.*sobel\(\.\.\.\)"),
    (lambda: dip.convolve(F, [1], border="reflect"), "SciPy.*NumPy.*'symmetric'"),
    (lambda: dip.convolve(F, [1], border="wrap"), "border is 'wrap'.*'circular'"),
    (lambda: dip.convolve(F, [1], border=None), "border is None.*'zero'"),
    (lambda: dip.convolve(F, [1], border=np.nan), "border is nan.*finite"),
    (lambda: dip.convolve(F, [1], shape="big"), "shape is 'big'.*'full'"),
    (lambda: dip.convolve(F, np.ones((9, 9)), shape="valid"), "fits nowhere.*smaller kernel"),
    (lambda: dip.threshold(dip.gradient(F), 9), r"image is a Gradient.*\.magnitude"),
    (lambda: dip.mean_filter(F, 4), "size is 4.*odd.*Try 5"),
    (lambda: dip.median_filter(F, (3, 4)), r"size is \(3, 4\).*Try \(3, 5\)"),
    (lambda: dip.median_filter(F, -3), "size is -3.*from 1 to 1001"),
    (lambda: dip.min_filter(F, 0), "size is 0"),
    (lambda: dip.max_filter(F, 2.5), "size is 2.5.*whole number, such as 3"),
    (lambda: dip.mean_filter(F, "3"), "size is '3'.*number"),
    (lambda: dip.mean_filter(F, True), "size is True"),
    (lambda: dip.mean_filter(F, (3, 3, 3)), "size is.*pair"),
    (lambda: dip.directional_mean(F, 4), "size is 4.*odd"),
    (lambda: dip.local_equalize(F, 4), "size is 4.*odd"),
    (lambda: dip.gaussian_filter(F, -1), "sigma is -1.*at least 0"),
    (lambda: dip.gaussian_filter(F, np.inf), "sigma is inf"),
    (lambda: dip.gaussian_filter(F, 10**400), "sigma is.*finite"),
    (lambda: dip.k_nearest_mean(F, 3, 4), "k is 4.*Try 5"),
    (lambda: dip.k_nearest_mean(F, 3, 11), "k is 11.*from 1 to 9"),
    (lambda: dip.average_frames([]), "frames is empty"),
    (lambda: dip.average_frames(3), "frames is 3.*list of pictures"),
    (lambda: dip.average_frames([F, F.T]), r"frames\[1\] has shape \(9, 8\)"),
    (lambda: dip.add_salt_and_pepper(F, 10), "amount is 10.*from 0 to 1"),
    (lambda: dip.add_gaussian_noise(F, 1, seed=-1), "seed is -1"),
    (lambda: dip.add_gaussian_noise(DEEP, 1), "0 to 1000.*dip.stretch"),
    (lambda: dip.zoom(F, 1.5), "factor is 1.5.*dip.resize"),
    (lambda: dip.downsample(F, 0), "factor is 0.*greater than 0"),
    (lambda: dip.resize(F, -2), "factor is -2"),
    (lambda: dip.resize(F), "exactly one"),
    (lambda: dip.resize(F, 2, shape=(3, 3)), "exactly one"),
    (lambda: dip.resize(F, 2, method="linear"), "method is 'linear'.*'bilinear'"),
    (lambda: dip.affine(F, np.eye(2)), "matrix is.*3 x 3"),
    (lambda: dip.affine(F, dip.translation_matrix(1, 2).T), r"matrix\.T"),
    (lambda: dip.affine(F, dip.scaling_matrix(0)), "no inverse"),
    (lambda: dip.affine([1, 2], np.eye(3)), "atleast_2d"),
    (lambda: dip.negative(DEEP), "0 to 1000.*levels=.*stretch"),
    (lambda: dip.equalize([-1, 5]), "-1 to 5.*levels=.*stretch"),
    (lambda: dip.histogram([8], levels=8), r"levels=8 allows only 0\.\.7"),
    (lambda: dip.histogram(F, levels=1), "levels is 1.*from 2 to 65536"),
    (lambda: dip.gamma(F, 0), "exponent is 0"),
    (lambda: dip.quantize(F, 9), "bits is 9.*from 1 to 8"),
    (lambda: dip.stretch(F, 9, 9), "low is 9 and high is 9"),
    (lambda: dip.stretch(F, out=(0, 300)), r"out is \(0, 300\).*levels="),
    (lambda: dip.percentile_stretch(F, 60, 40), "low is 60 and high is 40"),
    (lambda: dip.apply_table(F, [1, 2]), "table has 2 entries"),
    (lambda: dip.piecewise_linear(F, [0, 9], [0]), "inputs has 2 values and outputs has 1"),
    (lambda: dip.piecewise_linear(F, [9, 0], [0, 9]), "must not fall"),
    (lambda: dip.piecewise_linear(F, [0, 1], [1, 0]), r"fractions of white.*255 \*"),
    (lambda: dip.cdf(F), "counts has shape.*dip.histogram"),
    (lambda: dip.cdf([0, 0]), "at least one positive"),
    (lambda: dip.clip_histogram([0.5, 0.5], 2), "counts holds fractions"),
    (lambda: dip.matching_table([1, 1], [1, 1, 1]), "target has 3 entries"),
    (lambda: dip.specify_histogram(F, [1, 1]), "target has 2 entries.*usually 256"),
    (lambda: dip.specify_histogram(DEEP, np.ones(256)), "target has 256 entries.*stretch"),
    (lambda: dip.match_histogram(F, "camera"), "reference is 'camera'.*dip.load"),
    (lambda: dip.clahe(F, 4, tiles=2), "only one may be given"),
    (lambda: dip.clahe(F, 4, 0), "clip_limit is 0.*None"),
    (lambda: dip.clahe_tile(F, (8, 0)), "row is 8.*from 0 to 7"),
    (lambda: dip.neighborhood(F, 3, 3), r"point is 3.*\(row, column\)"),
    (lambda: dip.laplacian(F, 6), "neighbors is 6.*4, 8"),
    (lambda: dip.emboss(F, 30), "angle is 30.*multiple of 45"),
    (lambda: dip.gradient(F, "scharr"), "operator is 'scharr'.*'sobel'"),
    (lambda: dip.laplacian_of_gaussian(F, 0), "sigma is 0.*greater than 0"),
    (lambda: dip.canny(F, 1, 50, 20), "low is 50 and high is 20"),
    (lambda: dip.non_maximum_suppression(F), r"dip\.gradient"),
    (lambda: dip.low_pass((8, 8), 30), "cutoff is 30.*cycles per pixel"),
    (lambda: dip.frequency_filter(F, F.T), r"response has shape \(9, 8\)"),
    (lambda: dip.mse(F, F.T), r"image has shape \(9, 8\)"),
    (lambda: dip.polygon_mask((8, 8), [(0, 0), (1, 1)]), "three or more"),
    (lambda: dip.apply_in_region(F, [(0, 0), (1, 1), (0, 1)], F), "polygon_mask"),
    (lambda: dip.apply_in_region(F, F, F), "region / 255"),
    (lambda: dip.apply_in_region(F, F > 9, lambda f: None), "result is None"),
]


@pytest.mark.parametrize(("call", "message"), REFUSALS, ids=[text for _, text in REFUSALS])
def test_refusal(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


@pytest.mark.parametrize("number", [float, np.float32, np.uint8, np.int8, np.array])
def test_a_whole_number_may_have_any_type(number):
    for function in dip.zoom, dip.upsample, dip.downsample, dip.resize, dip.clahe, dip.pad:
        same(function(F, number(100)), function(F, 100))
    for function in dip.mean_filter, dip.median_filter, dip.local_equalize, dip.directional_mean:
        same(function(F, number(17)), function(F, 17))
    same(dip.quantize(F, number(8)), F)
    same(dip.laplacian(F, number(8)), dip.laplacian(F, 8))
    same(dip.emboss(F, number(90)), dip.emboss(F, 90))
    same(dip.gaussian_filter(F, number(50)), dip.gaussian_filter(F, 50))
