"""Serve the chapters through Voilà: code hidden, widgets live."""

import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from tornado.web import RedirectHandler
from voila.app import Voila

from .chapters import list_chapters
from .lab import prepare_environment


def serve(folder: Path, start: Path | None, options: Sequence[str] = ()) -> None:
    """Serve `folder` until Ctrl+C. The front page is the chapter `start`, or a list of all."""
    list_chapters(folder)  # complains if there are none
    prepare_environment()

    class App(Voila):
        # Given one notebook, Voilà would serve that alone and break the links between chapters.
        def init_handlers(self) -> list:
            if start is None:
                return super().init_handlers()
            url = f"{self.base_url}voila/render/{quote(start.name)}"
            return [(self.server_url, RedirectHandler, {"url": url, "permanent": False})] + (
                super().init_handlers()
            )

    # Jupyter's --ip goes by a longer name here.
    options = [
        f"--Voila.{o[2:]}" if o.split("=")[0] in ("--ip", "--browser") else o for o in options
    ]
    App.launch_instance([os.fspath(folder), "--template=dipnb", "--classic-tree", *options])
