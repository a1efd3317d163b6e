"""Put the notebooks and the sample images inside the package when a wheel is built."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # it reads the checkout's live files; copies would only go stale
        for folder in ("notebooks", "images"):
            for path in sorted(Path(self.root, folder).rglob("*")):
                name = path.relative_to(self.root)
                if path.is_file() and not any(part.startswith((".", "__")) for part in name.parts):
                    build_data["force_include"][str(path)] = f"dipnb/{name.as_posix()}"
