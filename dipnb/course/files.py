"""Write files so that an interruption loses nothing."""

import os
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    """Afterward `path` holds its old bytes or all the new ones, never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)
