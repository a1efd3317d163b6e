"""Equalization, matching and CLAHE, beside the libraries and loops over exact fractions."""

from fractions import Fraction

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import exposure
from skimage.filters import rank

import dipnb as dip
from tests.algorithms.support import (
    PHOTO,
    close,
    half_up,
    noise,
    pictures,
    plain_local_equalize,
    same,
    seeded,
)

RAMP = np.arange(256)
counts_of_8_levels = st.lists(st.integers(0, 6), min_size=8, max_size=8).filter(any)


def shares(counts):
    return [Fraction(sum(counts[: r + 1]), sum(counts)) for r in range(len(counts))]


@pytest.mark.parametrize("shape", [(5, 7), (401, 403)])
def test_histogram_and_cdf(shape):
    image = noise(shape)
    counts = np.histogram(image, np.arange(257))[0]
    same(dip.histogram(image), counts)
    close(dip.cdf(counts), [(image <= r).mean() for r in RAMP])


def test_equalize_matches_scikit_image():
    close(dip.equalize(PHOTO), 255 * exposure.equalize_hist(PHOTO), 0.5 + 1e-9)
    deep = noise((30, 30), levels=65536)
    close(dip.equalize(deep, levels=65536), 65535 * exposure.equalize_hist(deep), 0.5 + 1e-9)


def test_the_textbook_example_of_8_levels():
    counts = [790, 1023, 850, 656, 329, 245, 122, 81]
    same(dip.equalization_table(counts), [1, 3, 5, 6, 6, 7, 7, 7])
    image = np.repeat(np.arange(8), counts)
    same(
        dip.histogram(dip.equalize(image, levels=8), levels=8), [0, 790, 0, 1023, 0, 850, 985, 448]
    )


@seeded
@given(counts_of_8_levels, counts_of_8_levels)
def test_tables_in_exact_fractions(counts, target):
    same(dip.equalization_table(counts), [half_up(7 * t) for t in shares(counts)])
    g, occupied = shares(target), [z for z in range(8) if target[z]]
    table = [min((abs(g[z] - t), -z, z) for z in occupied)[2] for t in shares(counts)]
    same(dip.matching_table(counts, target), table)
    image = np.repeat(np.arange(8), counts)
    same(dip.specify_histogram(image, np.divide(target, sum(target))), np.take(table, image))


def test_interpolated_matching_is_scikit_images():
    reference = noise((20, 20)) // 16 * 9
    expected = exposure.match_histograms(PHOTO * 1.0, reference * 1.0)
    close(dip.match_histogram(PHOTO, reference, method="interpolate"), expected, 0.5 + 1e-9)


@seeded
@given(pictures(), pictures(), st.floats(0.05, 20), st.integers(1, 8))
def test_tables_never_fall(image, reference, number, bits):
    counts, target = dip.histogram(image), dip.histogram(reference)
    for table in (
        dip.equalization_table(counts),
        dip.equalization_table(dip.clip_histogram(counts, number)),
        dip.matching_table(counts, target),
        dip.matching_table(counts, target, method="interpolate"),
        dip.gamma(RAMP, number),
        dip.stretch(RAMP, number, 100),
        dip.quantize(RAMP, bits),
    ):
        assert (np.diff(table.astype(int)) >= 0).all()


@seeded
@given(pictures(), st.sampled_from(["nearest", "interpolate"]))
def test_matching_to_itself_changes_nothing(image, method):
    same(dip.match_histogram(image, image, method=method), image)


def test_local_equalize_matches_scikit_image_which_truncates():
    theirs = rank.equalize(PHOTO.copy(), np.ones((15, 21), bool))
    assert set(np.unique(dip.local_equalize(PHOTO, (15, 21)) - theirs)) == {0, 1}


@pytest.mark.parametrize("levels", [8, 256, 1000])
@pytest.mark.parametrize("size", [(1, 1), (3, 7), (17, 17), (41, 45), (1001, 1001)])
def test_local_equalize_follows_the_formula(size, levels):
    image = noise((31, 37), levels=levels)
    expected = plain_local_equalize(image, size, levels - 1)
    same(dip.local_equalize(image, size, levels=levels), expected)


def test_a_window_over_everything_is_global_equalization():
    image = PHOTO[:40, :50]
    same(dip.local_equalize(image, 101), dip.equalize(image))
    same(dip.clahe(image, tiles=1, clip_limit=None), dip.equalize(image))


@pytest.mark.parametrize("limit", [1, 2.5, 4, 40, None])
def test_clahe_matches_opencv(limit):
    def opencv(image, tiles):
        return cv2.createCLAHE(limit or 0, tiles).apply(image)

    tile = PHOTO[:64, :67].copy()  # with this many pixels no level lands on a half
    same(dip.clahe(tile, tiles=1, clip_limit=limit), opencv(tile, (1, 1)))
    # OpenCV puts the centers of its tiles half a pixel further down and right.
    camera = dip.load("camera")
    difference = np.abs(dip.clahe(camera, clip_limit=limit) - opencv(camera, (8, 8)).astype(int))
    assert difference.max() <= 255 * (0.5 + 0.5) / 64 + 1
    assert difference.mean() < 0.6


@pytest.mark.parametrize("limit", [None, 1.5, 30])
@pytest.mark.parametrize("size", [(8, 8), (5, 12), (1, 7), (19, 23)])
def test_clahe_blends_the_tables_of_the_four_nearest_tiles(size, limit):
    image = PHOTO[30:49, 40:63]
    tops, lefts = range(0, 19, size[0]), range(0, 23, size[1])
    tables = [[dip.clahe_tile(image, (r, c), size, limit).table for c in lefts] for r in tops]
    blended, separate = np.empty(image.shape), np.empty(image.shape)
    for (r, c), value in np.ndenumerate(image):
        across = [
            np.interp(c + 0.5, np.add(lefts, size[1] / 2), [table[value] for table in row])
            for row in tables
        ]
        blended[r, c] = half_up(np.interp(r + 0.5, np.add(tops, size[0] / 2), across) + 1e-9)
        separate[r, c] = tables[r // size[0]][c // size[1]][value]
    same(dip.clahe(image, size, limit), blended)
    same(dip.clahe(image, size, limit, interpolate=False), separate)


def test_one_tile_by_hand():
    tile = dip.clahe_tile([[0, 0, 0, 0, 3, 3], [0, 0, 0, 1, 3, 3]], (1, 2), (2, 4), 1.5, levels=4)
    assert (tile.box, tile.size, tile.limit) == ((0, 0, 2, 4), (2, 4), 3)
    same(tile.histogram, [7, 1, 0, 0])
    same(tile.clipped, [4, 2, 1, 1])
    same(tile.table, [2, 2, 3, 3])
    assert dip.clahe_tile(PHOTO, (96, 130), 40).box == (80, 120, 17, 11)


@seeded
@given(pictures(high=40), st.floats(0.1, 300))
def test_clipping_loses_no_pixel(image, limit):
    assert dip.clip_histogram(dip.histogram(image), limit).sum() == image.size


@pytest.mark.parametrize("side", [129, 130, 143])
def test_tiles_that_do_not_divide_leave_no_stripe(side):
    image = noise((side, side)) // 4 + 100
    result = dip.clahe(image, 32)
    for level in 110, 150:  # the same texture everywhere, so a level maps alike everywhere
        assert np.ptp(result[image == level]) < 25
