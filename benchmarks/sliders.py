"""Slider to pixels for a Gaussian blur of 512 x 512, beside the peers, in real JupyterLab.

    pip install -e ".[test]" ipympl stackview
    python -m benchmarks.sliders

Every contender runs the same filter on the same sigmas, 1 to 8, so only the way to the screen
differs. They take turns, and the medians are compared.
"""

import argparse
import contextlib
import time

import numpy as np
import psutil
from jupyter_core.paths import jupyter_path

import dipnb as dip
from benchmarks.plain_browser import PlainLab, plain_lab
from benchmarks.stopwatch import EMPTY, MATPLOTLIB, SET_UP, Stopwatch
from tests.browser.harness import Lab, Notebook, chromium
from tests.browser.widgets import canvas_pixels, center

# The least that any widget must do to show these bytes.
BARE_CANVAS = """\
import anywidget, traitlets
class Canvas(anywidget.AnyWidget):
    pixels = traitlets.Bytes().tag(sync=True)
    _esm = '''export default { render({ model, el }) {
      const canvas = el.appendChild(document.createElement("canvas"));
      canvas.width = canvas.height = 512;
      const data = new ImageData(512, 512), words = new Uint32Array(data.data.buffer);
      model.on("change:pixels", () => {
        const { buffer, byteOffset, byteLength } = model.get("pixels");
        const gray = new Uint8Array(buffer, byteOffset, byteLength);
        for (let i = 0; i < gray.length; i++) words[i] = 0xff000000 | (gray[i] * 0x10101);
        canvas.getContext("2d").putImageData(data, 0, 0);
      });
    } }'''
canvas = Canvas()
def blur(change):
    canvas.pixels = dip.to_uint8(dip.gaussian_filter(camera, change.new)).tobytes()
slider.observe(blur, "value")
ipywidgets.VBox([slider, canvas])"""
CONTENDERS = {
    "empty widget round trip": EMPTY,
    "bare canvas": BARE_CANVAS,
    "dipnb": """\
def blur(image, sigma=1.0):
    return dip.gaussian_filter(image, sigma)
dip.explore(blur, camera, sigma=(0, 25, 1))""",
    "stackview": """\
import stackview
def blur(image, sigma: float = 1):
    return dip.gaussian_filter(image, sigma)
stackview.interact(blur, camera)""",
    "ipympl": """\
%matplotlib widget
import matplotlib.pyplot as plt
with plt.ioff():
    figure, axes = plt.subplots(figsize=(6.65, 6.65))
shown = axes.imshow(camera, cmap="gray", vmin=0, vmax=255)
def blur(change):
    shown.set_data(dip.gaussian_filter(camera, change.new))
    figure.canvas.draw_idle()
slider.observe(blur, "value")
ipywidgets.VBox([slider, figure.canvas])""",
    "`interact` + matplotlib": MATPLOTLIB,
}
DRAGGED = "dip.explore(dip.gaussian_filter, camera, sigma=(0.5, 10, 0.01))"


def processor_seconds() -> np.ndarray:
    """Seconds used so far, and seconds waited for a virtual machine's host (known on Linux)."""
    times = psutil.cpu_times()
    return np.array(
        [times.user + times.system + getattr(times, "nice", 0), getattr(times, "steal", 0)]
    )


def compare(lab: PlainLab, rounds: int) -> None:
    with contextlib.ExitStack() as stack:
        watches = {}
        for name, code in CONTENDERS.items():
            notebook = stack.enter_context(lab.open([SET_UP + code]))
            time.sleep(2)
            watches[name] = Stopwatch(notebook).warm_up()
        before = processor_seconds()
        for _ in range(rounds):
            for watch in watches.values():
                watch.sweep(7)
        used, stolen = processor_seconds() - before
    ours = watches["dipnb"]
    print(
        "| Path | Drawn, ms | Against dipnb | Painted, ms | Against dipnb |\n|---|--:|--:|--:|--:|"
    )
    for name, watch in watches.items():
        drawn = f"{watch.drawn:.1f} | {watch.drawn / ours.drawn:.2f}"
        print(f"| {name} | {drawn} | {watch.painted:.1f} | {watch.painted / ours.painted:.2f} |")
    print(f"\nStolen by other virtual machines: {stolen / (used + stolen):.0%} of the time wanted.")


def drag_fast(notebook: Notebook) -> None:
    """Shake the slider for three seconds, then count the pictures that come after letting go."""
    page = notebook.page
    x, y = center(page.locator(".noUi-handle"))
    serial = "Number(document.querySelector('.dip-viewer').dataset.serial)"
    first = page.evaluate(serial)
    page.evaluate(f"addEventListener('mouseup', () => {{ window.atRelease = {serial}; }}, true)")
    page.mouse.move(x, y)
    page.mouse.down()
    start, moves = time.monotonic(), 0
    while (elapsed := time.monotonic() - start) < 3:
        page.mouse.move(x + 100 * np.sin(9 * elapsed), y)
        moves += 1
    page.mouse.up()
    page.wait_for_timeout(2000)
    last, at_release = page.evaluate(serial), page.evaluate("atRelease")
    sigma = float(page.locator(".widget-readout").inner_text())
    expected = dip.to_uint8(dip.gaussian_filter(dip.load("camera"), sigma))
    right = np.array_equal(canvas_pixels(page.locator(".dip-pixels").last)[..., 0], expected)
    print(
        f"\nA three-second drag: {moves} moves, {last - first} pictures, {last - at_release} of "
        f"them after release. The last is {'exactly' if right else 'NOT'} that of the last value."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=12, help="each has 14 key presses")
    parser.add_argument("--stock", action="store_true", help="leave out the extension dipnb-calm")
    args = parser.parse_args()
    installed = [f"--LabApp.labextensions_path={path}" for path in jupyter_path("labextensions")]
    with plain_lab(*(installed if args.stock else [])) as plain:
        compare(plain, args.rounds)
    with chromium() as browser, Lab(browser) as lab, lab.open([SET_UP + DRAGGED]) as notebook:
        drag_fast(notebook)


if __name__ == "__main__":
    main()
