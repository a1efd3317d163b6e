"""What chapter 03 says about the ways other libraries differ."""

import cv2
import numpy as np
from skimage import exposure

import dipnb as dip

PHOTO = dip.load("astronaut", max_side=128)


def test_opencv_subtracts_the_first_occupied_bin():
    four = np.array([[0, 1, 2, 3]], np.uint8)
    assert cv2.equalizeHist(four).tolist() == [[0, 85, 170, 255]]
    assert dip.equalize(four).tolist() == [[64, 128, 191, 255]]

    cdf = dip.cdf(dip.histogram(PHOTO))[PHOTO]
    formula = 255 * (cdf - cdf.min()) / (1 - cdf.min())
    assert np.abs(cv2.equalizeHist(PHOTO) - formula).max() < 0.501


def test_opencv_clahe_counts_tiles_and_limits_at_40():
    assert cv2.createCLAHE().getClipLimit() == 40
    corner = np.s_[:32, :32]  # where one table of a 2 x 2 grid acts alone
    for limit in (2, 4, 40):
        theirs = cv2.createCLAHE(limit, (2, 2)).apply(PHOTO).astype(int)
        assert np.abs(theirs - dip.clahe(PHOTO, tiles=2, clip_limit=limit))[corner].max() <= 1


def test_scikit_image_equalizes_to_floats_up_to_1():
    for result in (exposure.equalize_hist(PHOTO), exposure.equalize_adapthist(PHOTO)):
        assert result.dtype.kind == "f" and result.min() >= 0 and result.max() == 1


def test_scikit_image_takes_a_tile_size_and_a_limit_in_256ths_of_ours():
    theirs = 255 * exposure.equalize_adapthist(PHOTO, 64, clip_limit=4 / 256)
    settings = [(size, limit) for size in (2, 32, 64, 128) for limit in (1, 2, 4, 8)]
    assert min(settings, key=lambda s: dip.mse(theirs, dip.clahe(PHOTO, *s))) == (64, 4)


def test_scikit_image_stretches_before_and_after_clahe():
    narrow = PHOTO // 4
    result = exposure.equalize_adapthist(narrow)
    assert (result.min(), result.max()) == (0, 1)
    assert np.allclose(result, exposure.equalize_adapthist(2 * narrow + 100))


def test_scikit_image_matching_interpolates_and_does_not_round():
    image, reference = np.array([[0, 1, 2, 3]], np.uint8), np.array([[10, 10, 201, 201]], np.uint8)
    assert exposure.match_histograms(image, reference).tolist() == [[10, 10, 105.5, 201]]
