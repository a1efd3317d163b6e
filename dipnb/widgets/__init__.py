"""The viewer, the explorer, the stepper and the parts that a student drags."""

from .cards import panel, plot, surface, table
from .explorer import explore
from .kernel_editor import KernelEditor
from .kernel_text import parse_kernel
from .parts import Curve, Point, Polygon
from .stepping import stepper
from .uploads import uploaded
from .viewer import show

__all__ = [
    "Curve",
    "KernelEditor",
    "Point",
    "Polygon",
    "explore",
    "panel",
    "parse_kernel",
    "plot",
    "show",
    "stepper",
    "surface",
    "table",
    "uploaded",
]
