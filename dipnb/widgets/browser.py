"""The base of every widget that draws itself in the browser, and the files it sends there."""

import re
from base64 import b64encode
from functools import cache
from pathlib import Path
from typing import Any

import anywidget

from . import lifetime
from .cards import Card

_FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+)\.js";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def script(name: str) -> str:
    """Return js/NAME.js with the modules it imports written in front of it.

    anywidget loads one text, which cannot import its neighbors. The modules end up in one scope,
    so their top-level names must differ.
    """
    sources: dict[str, str] = {}

    def include(module: str) -> None:
        if module not in sources:
            text = (_FOLDER / "js" / f"{module}.js").read_text(encoding="utf-8")
            for imported in _IMPORT.findall(text):
                include(imported)
            sources[module] = _EXPORT.sub("", _IMPORT.sub("", text))

    include(name)
    return "\n".join(sources.values())


def _styles() -> str:
    """Return every style sheet, so that no rule depends on which widget appeared first."""
    paths = sorted((_FOLDER / "css").glob("*.css"))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def with_still(bundle: Any, png: bytes, description: str) -> tuple[dict, dict]:
    """Add a still picture and its description to a widget's display bundle."""
    data, metadata = bundle if isinstance(bundle, tuple) else (bundle, {})
    still = {"image/png": b64encode(png).decode(), "text/plain": description}
    return data | still, metadata | {"image/png": {"alt": description}}


class BrowserWidget(anywidget.AnyWidget):
    """A widget with a still picture for readers who have no kernel."""

    _css = _styles()

    def _cards_for_still(self) -> list[tuple[str, Card]]:
        raise NotImplementedError

    def _still(self) -> bytes:
        from .still import draw_cards  # it needs matplotlib, which is slow to import

        return draw_cards(self._cards_for_still())

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        return with_still(super()._repr_mimebundle_(**kwargs), self._still(), repr(self))

    def close(self) -> None:
        lifetime.close_helpers(self)
        super().close()
