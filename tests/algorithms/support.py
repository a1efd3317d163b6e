"""Test pictures, and plain references that share no code with the package."""

import math
from fractions import Fraction

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st
from numpy.lib.stride_tricks import sliding_window_view

import dipnb as dip

PHOTO = dip.load("camera")[90:187, 180:311]  # 97 x 131: odd, oblong, and past the tiny-image path
PHOTO.flags.writeable = False

SCIPY_MODES = {
    "zero": {"mode": "constant"},
    "replicate": {"mode": "nearest"},
    "symmetric": {"mode": "reflect"},
    "circular": {"mode": "wrap"},
    7: {"mode": "constant", "cval": 7},
}
BORDERS = [*SCIPY_MODES, "keep", "blank"]

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
borders = st.sampled_from(BORDERS)
odd = st.integers(0, 10).map(lambda n: 2 * n + 1)


def noise(shape, seed=0, levels=256):
    dtype = np.uint8 if levels <= 256 else np.uint16
    return np.random.default_rng(seed).integers(0, levels, shape, dtype)


def pictures(low=1, high=12):
    """A strategy for uint8 pictures. Those with few levels are full of ties."""
    sides = st.integers(low, high)
    return st.builds(noise, st.tuples(sides, sides), st.integers(0, 99), st.sampled_from([256, 4]))


def whole_kernels(low=1, high=6):
    return pictures(low, high).map(lambda picture: picture % 9 - 4.0)


def same(actual, expected):
    np.testing.assert_array_equal(actual, expected)
    assert np.shape(actual) == np.shape(expected)


def close(actual, expected, tolerance=1e-9):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)
    assert np.shape(actual) == np.shape(expected)


def half_up(value):
    return math.floor(value + Fraction(1, 2))


def extended(image, rows, columns, border):
    """Return image[rows, columns] as float64, where the indices may lie outside the picture."""
    inside, indices = [], []
    for index, n in zip((rows, columns), image.shape, strict=True):
        inside.append((index >= 0) & (index < n))
        mirrored = np.minimum(index % (2 * n), 2 * n - 1 - index % (2 * n))
        indices.append({"circular": index % n, "symmetric": mirrored}.get(border, index))
    values = image[np.ix_(*(i.clip(0, n - 1) for i, n in zip(indices, image.shape, strict=True)))]
    if border in ("replicate", "symmetric", "circular"):
        return values.astype(float)
    return np.where(np.outer(*inside), values, np.float64(0 if isinstance(border, str) else border))


def by_windows(function, image, size, border):
    """Call `function` on windows[r, c, i, j]. An even window reaches further down and right."""
    rows, columns = (
        np.arange(n + k - 1) - (k - 1) // 2 for n, k in zip(image.shape, size, strict=True)
    )
    result = function(sliding_window_view(extended(image, rows, columns, border), size))
    if border not in ("keep", "blank"):
        return result
    covered = sliding_window_view(extended(np.ones(image.shape), rows, columns, 0), size)
    return np.where(covered.all(axis=(2, 3)), result, image if border == "keep" else 0)


def plain_correlate(image, kernel, border):
    return by_windows(lambda w: np.einsum("rcij,ij->rc", w, kernel), image, kernel.shape, border)


def plain_middle_mean(image, size, k, border):
    def middle(windows):
        ordered = np.sort(windows.reshape(*image.shape, -1))
        skip = (ordered.shape[-1] - k) // 2
        return ordered[..., skip : skip + k].mean(axis=-1)

    return by_windows(middle, image, size, border)


def plain_local_equalize(image, size, white=255):
    result = np.empty_like(image)
    down, across = size[0] // 2, size[1] // 2
    for (r, c), value in np.ndenumerate(image):
        window = image[max(r - down, 0) : r + down + 1, max(c - across, 0) : c + across + 1]
        count = np.count_nonzero(window <= value)
        result[r, c] = (2 * white * count + window.size) // (2 * window.size)
    return result
