"""Answer an explorer's picture menu: samples, uploads, and one picture for every explorer."""

from typing import TYPE_CHECKING, Any

from ..pictures import load, samples
from ..pictures.upload import read_upload
from . import lifetime, uploads

if TYPE_CHECKING:
    from .explorer import Explorer

LIVE_SIDE = 768  # larger pictures no longer follow a slider at once


class Chooser:
    """Swaps the picture of one explorer."""

    def __init__(self, explorer: "Explorer") -> None:
        self._explorer = explorer
        self._color = explorer.image is not None and explorer.image.ndim == 3
        self._receiver = uploads.Receiver()
        self._choice = "own:"
        self._publish()

    def answer(self, message: dict[str, Any], buffers: list) -> None:
        """Act on a message from the menu, and report a bad file in the widget."""
        try:
            if message["type"] == "choose":
                self.choose(message["choice"])
            elif message["type"] == "everywhere":
                for chooser in _open_choosers():
                    if chooser is not self:
                        chooser.choose(self._choice)
                self._publish("Every explorer in this notebook now has this picture.")
            elif message["type"] == "piece":
                self._receive(message, buffers[0] if buffers else b"")
        except (ValueError, OSError, MemoryError) as error:
            self._publish(str(error) or "There is not enough memory for this picture.", failed=True)
            self._explorer._viewer.send({"type": "received", "more": False})

    def choose(self, choice: str, note: str = "") -> None:
        """Switch to "own:", "sample:NAME" or "upload:NAME"."""
        origin, name = choice.split(":", 1)
        if origin == "own":
            self._explorer._use_own_picture()
        elif origin == "sample":
            picture = load(name, color=self._color, max_side=LIVE_SIDE)
            options = ", color=True" * self._color
            options += f", max_side={LIVE_SIDE}" * (max(picture.shape) == LIVE_SIDE)
            self._explorer.use_picture(picture, f"dip.load({name!r}{options})")
        else:
            self._explorer.use_picture(uploads.uploaded(name), f"dip.uploaded({name!r})")
        self._choice = choice
        self._publish(note)

    def _receive(self, message: dict[str, Any], piece: bytes) -> None:
        name = message["name"]
        data = self._receiver.add(name, message["size"], message["offset"], piece)
        if data is not None:
            picture, done = read_upload(data, name, color=self._color, max_side=LIVE_SIDE)
            uploads.remember(name, picture)
            for chooser in _open_choosers():
                chooser._publish()
            self.choose(f"upload:{name}", " ".join([f"Loaded {name}.", *done]))
        self._explorer._viewer.send({"type": "received", "more": data is None})

    def _publish(self, note: str = "", failed: bool = False) -> None:
        self._explorer._viewer._source = {
            "swappable": self._explorer.image is not None,
            "choice": self._choice,
            "samples": samples(),
            "uploads": list(uploads.pictures),
            "note": note,
            "failed": failed,
        }


def _open_choosers() -> list[Chooser]:
    widgets: list[Any] = lifetime.live_widgets()
    return [w._chooser for w in widgets if hasattr(w, "_chooser") and w.image is not None]
