"""Pictures in and out: files, the sample images, and generated test patterns."""

from . import patterns
from .loading import load
from .sample_images import samples
from .saving import save

__all__ = ["load", "patterns", "samples", "save"]
