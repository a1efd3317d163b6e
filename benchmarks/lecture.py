"""A lecture-long run in real JupyterLab: 2,000 slider moves and 100 re-runs of an explorer's cell.

python -m benchmarks.lecture
"""

import psutil

from benchmarks.stopwatch import Stopwatch
from tests.browser.harness import Lab, chromium

CELL = """\
import dipnb as dip
def blur(image, sigma=1.0):
    smooth = dip.gaussian_filter(image, sigma)
    return {"smoothed": smooth, "removed": image - smooth}
dip.explore(blur, dip.load("camera"), sigma=(1, 11, 1.0))"""
COUNT = "import ipywidgets; print(len(ipywidgets.widget._instances))"


def main() -> None:
    with chromium() as browser, Lab(browser) as lab, lab.open([CELL]) as notebook:
        kernel = psutil.Process(int(notebook.run("import os; print(os.getpid())")))
        memory, widgets = kernel.memory_info().rss, notebook.run(COUNT)
        for _ in range(100):
            Stopwatch(notebook).sweep(10)
            notebook.run_all()
        growth = (kernel.memory_info().rss - memory) / 1e6
        print(f"The kernel grew by {growth:.0f} MB, from {memory / 1e6:.0f} MB.")
        print(f"Open widgets: {widgets} at the start, {notebook.run(COUNT)} at the end.")


if __name__ == "__main__":
    main()
