"""The photographs that come with the course."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package once it is installed, beside it in a checkout.
FOLDER = _PACKAGE / "images" if (_PACKAGE / "images").is_dir() else _PACKAGE.parent / "images"


def sample_paths() -> dict[str, Path]:
    """Return each sample's file, by the sample's name."""
    return {path.stem: path for path in FOLDER.iterdir() if path.suffix in (".png", ".jpg")}


def samples() -> list[str]:
    """Return the names of the sample images, each of which `load` accepts.

    Examples
    --------
    >>> samples()[:3]
    ['astronaut', 'brick', 'camera']
    """
    return sorted(sample_paths())
