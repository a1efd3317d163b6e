"""The methods of the course: arrays in, arrays out, in NumPy alone."""

from .basics import to_gray, to_uint8

__all__ = ["to_gray", "to_uint8"]
