import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from dipnb import patterns


@pytest.mark.parametrize("name", patterns.__all__)
def test_shape_levels_and_limits(name):
    make = getattr(patterns, name)
    image = make((40, 70), low=20, high=200)
    assert image.shape == (40, 70)
    assert image.dtype == (np.float64 if name in ("grating", "zone_plate") else np.uint8)
    assert_allclose([image.min(), image.max()], [20, 200], atol=0.01)
    for shape in (0, 2.5, 10**6):
        with pytest.raises(ValueError, match="shape"):
            make(shape)
    with pytest.raises(ValueError, match="high"):
        make(high=256)


def test_known_values():
    assert_array_equal(patterns.ramp()[9], np.arange(256))
    assert patterns.step((1, 4)).tolist() == [[0, 0, 255, 255]]
    assert patterns.step((1, 6), width=2, high=90).tolist() == [[0, 0, 30, 60, 90, 90]]
    assert patterns.staircase((1, 6), 3).tolist() == [[0, 0, 128, 128, 255, 255]]
    assert patterns.checkerboard((2, 3), 1, high=1).tolist() == [[0, 1, 0], [1, 0, 1]]
    assert np.argwhere(patterns.impulse((4, 7))).tolist() == [[2, 3]]
    assert_array_equal(patterns.square(7, high=1), np.pad(np.ones((3, 3)), 2))
    assert patterns.disk(11, 5, high=1).sum() == 81  # Gauss's circle problem


def test_a_grating_has_one_frequency():
    spectrum = np.abs(np.fft.fft2(patterns.grating(32, period=8, angle=90)))
    assert np.argwhere(spectrum > 1e-6).tolist() == [[0, 0], [4, 0], [28, 0]]


def test_the_zone_plate_ends_at_half_a_cycle_a_pixel():
    assert_allclose(patterns.zone_plate(256)[128, :4], [255, 0, 255, 0], atol=1)
