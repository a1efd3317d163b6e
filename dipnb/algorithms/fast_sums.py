"""Faster routes to the weighted sums that `correlate` spells out.

Each takes a padded picture and returns one float64 value wherever the kernel fits inside it.
"""

import numpy as np

from .borders import result_shape
from .round_off import is_whole
from .strips import per_channel

_BLOCK = 16
# BLAS hands larger products to several threads, which stall for long on a busy machine.
_ONE_THREAD = 2**18


def fast_sums(padded: np.ndarray, kernel: np.ndarray) -> np.ndarray | None:
    """Take a faster route if one pays and is safe. Otherwise return None."""
    weights = np.count_nonzero(kernel)
    if weights <= 12 or padded.size <= 1024:
        return None
    # The fast routes mix distant pixels, which is harmless only for values of ordinary size.
    peak = max(-float(padded.min()), float(padded.max()))
    if not peak < 1e9:  # also true of NaN
        return None

    if factors := separate(kernel):
        result = separable_sums(padded, *factors)
    elif weights > 49:
        result = fourier_sums(padded, kernel)
    else:
        return None
    if is_whole(kernel) and is_whole(padded):
        if peak * np.abs(kernel).sum() > 1e13:  # round-off could reach a half
            return None
        np.rint(result, out=result)
        result += 0.0  # turns -0.0 into 0.0
    return result


def separate(kernel: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """Return a column and a row whose product is `kernel`, or None if there are none."""
    i, j = np.unravel_index(np.abs(kernel).argmax(), kernel.shape)
    column, row = kernel[:, j], kernel[i] / kernel[i, j]
    error = np.abs(np.outer(column, row) - kernel).max()
    return (column, row) if error <= 1e-14 * abs(kernel[i, j]) else None


def separable_sums(padded: np.ndarray, column: np.ndarray, row: np.ndarray) -> np.ndarray:
    """Filter down the columns, then along the rows. The picture must be finite."""
    if padded.ndim == 3:
        return per_channel(separable_sums, padded, column, row)
    # Whole numbers below 2^24 are exact in float32, which multiplies twice as fast.
    exact = padded.dtype == np.uint8 and is_whole(column) and is_whole(row)
    dtype = np.float32 if exact and np.abs(column).sum() * np.abs(row).sum() < 2**16 else np.float64
    down, across = _band_matrix(column).astype(dtype), _band_matrix(row).astype(dtype)

    result = np.empty(result_shape(padded, (len(column), len(row))))
    # All strips share these buffers: fresh memory costs more than the arithmetic does.
    height, extra = min(len(result), 4 * _BLOCK), len(column) - 1
    part = np.empty((height + extra, padded.shape[1]), dtype)
    halfway = np.empty((height, padded.shape[1]), dtype)
    sums = np.empty((height, result.shape[1]), dtype)
    for top in range(0, len(result), height):
        n = min(height, len(result) - top)
        part[: n + extra] = padded[top : top + n + extra]
        _filter_columns(part, down, halfway[:n])
        _filter_columns(halfway[:n].T, across, sums[:n].T)
        result[top : top + n] = sums[:n]
    return result


def _band_matrix(weights: np.ndarray) -> np.ndarray:
    """Row i holds the weights shifted by i, so one matrix product filters a block of rows."""
    band = np.zeros((_BLOCK, _BLOCK + len(weights) - 1))
    for i in range(_BLOCK):
        band[i, i : i + len(weights)] = weights
    return band


def _filter_columns(source: np.ndarray, band: np.ndarray, out: np.ndarray) -> None:
    extra, width = band.shape[1] - _BLOCK, _ONE_THREAD // band.size
    for top in range(0, len(out), _BLOCK):
        n = min(_BLOCK, len(out) - top)
        for left in range(0, out.shape[1], width):
            block = source[top : top + n + extra, left : left + width]
            np.matmul(band[:n, : n + extra], block, out=out[top : top + n, left : left + width])


def fourier_sums(padded: np.ndarray, kernel: np.ndarray) -> np.ndarray:
    """Multiply spectra, by the convolution theorem. The picture must be finite."""
    if padded.ndim == 3:
        return per_channel(fourier_sums, padded, kernel)
    height, width = kernel.shape
    result = np.empty(result_shape(padded, kernel.shape))
    # Tiles bound the memory, and one spectrum of the kernel serves them all.
    tile = [
        _fast_length(min(n, max(640, 2 * k)))
        for n, k in zip(padded.shape, kernel.shape, strict=True)
    ]
    response = np.fft.rfft2(kernel[::-1, ::-1], tile)
    rows, columns = tile[0] - height + 1, tile[1] - width + 1
    for top in range(0, result.shape[0], rows):
        for left in range(0, result.shape[1], columns):
            part = padded[top : top + tile[0], left : left + tile[1]]
            product = np.fft.rfft2(part.astype(np.float64), tile)
            product *= response
            # The first rows and columns have wrapped around, and are dropped.
            sums = np.fft.irfft2(product, tile)[height - 1 : len(part), width - 1 : part.shape[1]]
            result[top : top + rows, left : left + columns] = sums
    return result


def _fast_length(n: int) -> int:
    """Return the first length from `n` on with no prime factor above 5."""
    while 30**12 % n:
        n += 1
    return n
