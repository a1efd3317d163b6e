"""Chromium with nothing listening in, for timing.

Playwright has the browser copy every websocket message to it, which delays each picture by about
10 ms and an empty message not at all. Students pay no such toll, so the timed pages are driven
through the DevTools protocol alone.
"""

import contextlib
import itertools
import json
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import websocket

from tests.browser.harness import (
    NO_BROWSER,
    TIMEOUT,
    Lab,
    Notebook,
    find_browser,
    stop_process,
    write_notebook,
)

FLAGS = """--headless --no-sandbox --no-first-run --disable-gpu --disable-background-networking
--disable-component-update --disable-sync --disable-extensions --disable-renderer-backgrounding
--disable-backgrounding-occluded-windows --disable-background-timer-throttling
--remote-debugging-port=0""".split()  # noqa: SIM905


class Target:
    """The browser or one of its pages. A page has the few methods that `Notebook` needs."""

    def __init__(self, url: str) -> None:
        self.socket = websocket.create_connection(url, suppress_origin=True, timeout=4 * TIMEOUT)

    def call(self, method: str, **parameters: Any) -> dict:
        self.socket.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        while "id" not in (answer := json.loads(self.socket.recv())):
            pass
        if "error" in answer or "exceptionDetails" in answer["result"]:
            raise RuntimeError(answer)
        return answer["result"]

    def evaluate(self, script: str, argument: Any = None) -> Any:
        code = f"((x) => typeof x === 'function' ? x({json.dumps(argument)}) : x)({script})"
        answer = self.call(
            "Runtime.evaluate", expression=code, awaitPromise=True, returnByValue=True
        )
        return answer["result"].get("value")

    def wait_for_function(self, script: str, polling: int = 100) -> None:
        deadline = time.monotonic() + TIMEOUT
        while time.monotonic() < deadline:
            with contextlib.suppress(RuntimeError):  # the page may still be loading
                if self.evaluate(script):
                    return
            time.sleep(polling / 1000)
        raise TimeoutError(script)

    def on(self, *event_and_listener: Any) -> None:
        """Listen to nothing."""


class PlainLab:
    """Opens notebooks of a running `Lab`, each in a window of 1280 x 900. Made by `plain_lab`."""

    def __init__(self, lab: Lab, port: str, path: str) -> None:
        self.lab, self.address = lab, f"ws://127.0.0.1:{port}"
        self.browser = Target(self.address + path)
        self.numbers = itertools.count(1)

    @contextlib.contextmanager
    def open(self, source: list[str] | Path, run: bool = True) -> Iterator[Notebook]:
        """Open a list of cells, or a copy of the notebook at a path, and run it all."""
        lab, name = self.lab, f"timed{next(self.numbers)}"
        path = lab.folder / f"{name}.ipynb"
        if isinstance(source, Path):
            shutil.copy(source, path)
        else:
            write_notebook(path, source)
        url = f"{lab.url}/lab/workspaces/{name}/tree/{path.name}?token={lab.token}"
        window = self.browser.call("Target.createTarget", url=url, newWindow=True)
        try:
            page = Target(f"{self.address}/devtools/page/{window['targetId']}")
            screen = {"width": 1280, "height": 900, "deviceScaleFactor": 1, "mobile": False}
            page.call("Emulation.setDeviceMetricsOverride", **screen)
            notebook = Notebook(page)
            notebook.wait_for_kernel()
            page.evaluate("window.jupyterapp.shell.collapseLeft()")
            if run:
                notebook.run_all()
            yield notebook
        finally:
            self.browser.call("Target.closeTarget", **window)
            lab.end_kernel(path.name)


@contextlib.contextmanager
def plain_lab(*options: str) -> Iterator[PlainLab]:
    """`dipnb lab OPTIONS...` and a browser of its own."""
    if (program := find_browser()) is None:
        raise RuntimeError(NO_BROWSER)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [program, *FLAGS, f"--user-data-dir={profile}", "about:blank"]
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        try:
            with Lab(None, arguments=options) as lab:
                address = Path(profile, "DevToolsActivePort")
                while not address.exists() and process.poll() is None:
                    time.sleep(0.1)
                yield PlainLab(lab, *address.read_text().split())
        finally:
            stop_process(process)
