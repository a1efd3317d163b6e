"""Values between the pixels."""

import numpy as np
from numpy.typing import ArrayLike

from .checks import as_number, as_numbers, one_of

RADIUS = {"nearest": 0.5, "bilinear": 1, "bicubic": 2}  # how far each method's weights reach


def interpolation_weight(distance: ArrayLike, method: str = "bilinear") -> np.ndarray:
    """Return the weight that a pixel gets at this distance, along one axis.

    With d for the absolute distance:

    - "nearest": 1 within half a pixel. A tie goes to the later pixel.
    - "bilinear": ``1 - d`` up to 1.
    - "bicubic" (Keys, a = -0.5): ``1.5 d^3 - 2.5 d^2 + 1`` up to 1,
      then ``-0.5 d^3 + 2.5 d^2 - 4 d + 2`` up to 2.

    Parameters
    ----------
    distance : number or array
        The position wanted minus the position of the pixel.
    method : "nearest", "bilinear" or "bicubic"

    Returns
    -------
    float64 array

    Examples
    --------
    >>> interpolation_weight([1.5, 0.5, -0.5, -1.5], "bicubic")
    array([-0.0625,  0.5625,  0.5625, -0.0625])
    """
    signed = as_numbers(distance, "distance").astype(np.float64, copy=False)
    if one_of(method, "method", RADIUS) == "nearest":
        return ((signed >= -0.5 - 1e-9) & (signed < 0.5 - 1e-9)).astype(np.float64)
    d = np.abs(signed)
    if method == "bilinear":
        return np.maximum(1 - d, 0)
    return np.where(d <= 1, _cubic_near(d), _cubic_far(np.minimum(d, 2)))


def bilinear_weights(row: float, column: float) -> np.ndarray:
    """Return the weights of the four pixels around a position.

    With a and b for the fractions of `row` and `column`, they are
    ``[(1 - a)(1 - b), (1 - a) b; a (1 - b), a b]``.

    Parameters
    ----------
    row, column : float
        Pixel centers lie at whole numbers.

    Returns
    -------
    2 x 2 array, whose top left belongs to the pixel ``[floor(row), floor(column)]``

    Examples
    --------
    >>> bilinear_weights(10.25, 3.5)
    array([[0.375, 0.375],
           [0.125, 0.125]])
    """
    a, b = as_number(row, "row") % 1, as_number(column, "column") % 1
    return np.outer([1 - a, a], [1 - b, b])


def interpolate(
    image: np.ndarray, rows: np.ndarray, columns: np.ndarray, method: str
) -> np.ndarray:
    """Return a contiguous gray image's values at fractional positions. The edge repeats."""
    width = image.shape[1]
    across = _neighbors(columns, width, method)
    result = np.zeros(rows.shape)
    for row, row_weight in _neighbors(rows, len(image), method):
        start = row * width
        result += row_weight * sum(weight * image.take(start + column) for column, weight in across)
    return result


def _neighbors(position: np.ndarray, length: int, method: str) -> list[tuple[np.ndarray, ...]]:
    """Return (index, weight) of each of the 2 or 4 pixels around a position."""
    floor = np.floor(position)
    t, before = position - floor, floor.astype(np.intp)
    weights = {0: 1 - t, 1: t}
    if method == "bicubic":
        weights = {-1: _cubic_far(1 + t), 0: _cubic_near(t)}
        weights |= {1: _cubic_near(1 - t), 2: _cubic_far(2 - t)}
    between = t > 0  # exactly on a pixel, stay off its neighbors: 0 * NaN would be NaN
    return [((before + k * between).clip(0, length - 1), weight) for k, weight in weights.items()]


def _cubic_near(d: np.ndarray) -> np.ndarray:
    return (1.5 * d - 2.5) * d * d + 1


def _cubic_far(d: np.ndarray) -> np.ndarray:
    return ((-0.5 * d + 2.5) * d - 4) * d + 2
