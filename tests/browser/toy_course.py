"""A two-chapter course with one of everything that slides, app and handouts must handle."""

import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell
from PIL import Image
from playwright.sync_api import expect

from tests.browser.harness import write_notebook

EXPLORER = """\
def flat(image, level=100):
    return image * 0 + level

explorer = dip.explore(flat, np.zeros((64, 64)), level=(0, 250, 10)).look(original=False)
explorer"""


def _cell(make, kind, source, **wishes):
    return make(source, metadata={"slideshow": {"slide_type": kind}, "dipnb": wishes})


def write_toy_course(folder):
    text, code = new_markdown_cell, new_code_cell
    Image.fromarray(np.zeros((20, 30), np.uint8)).save(folder / "dark square.png")
    first = [
        _cell(text, "slide", "# 1 Toy\nLong prose", slide_text="# Toy\n![dark](dark%20square.png)"),
        _cell(code, "skip", "import numpy as np\nimport dipnb as dip\nprint('hidden', 6 * 7)"),
        _cell(
            text, "slide", "## Idea\n$$g = \\frac{a}{b}$$ and $x < 2$ ![dark](dark%20square.png)"
        ),
        _cell(text, "skip", "An aside. See [the next part](02_more.ipynb#Far-down,-at-last)."),
        _cell(text, "skip", '<span class="dipnb-notebook-only">Choose **Run All**.</span>'),
        _cell(text, "-", "Same slide"),
        _cell(text, "fragment", "The answer"),
        _cell(code, "slide", EXPLORER, slide_text="## Drag it"),
        _cell(code, "slide", "print(open('dark square.png', 'rb').read(4))"),
        _cell(
            code,
            "skip",
            "def mine(image):\n    ...\nchecked = dip.check('negative', mine)\nchecked",
        ),
        _cell(code, "skip", "dip.solution('negative')"),
    ]
    second = [text("# 2 More\n" + "Filler\n\n" * 60), text("## Far down, at last")]
    write_notebook(folder / "01_toy.ipynb", first)
    write_notebook(folder / "02_more.ipynb", second)
    return folder


def expect_level(page, level):
    """Wait until the toy explorer's picture is this gray."""
    expect(page.locator("canvas.dip-pixels").first).to_be_visible()
    page.wait_for_function(
        """(level) => {
            const canvas = document.querySelector("canvas.dip-pixels");
            const middle = [canvas.width >> 1, canvas.height >> 1, 1, 1];
            const [red, , , alpha] = canvas.getContext("2d").getImageData(...middle).data;
            return red === level && alpha === 255;
        }""",
        arg=level,
    )


def watch_network(page):
    """Block every request that would leave this machine, and return a growing list of them."""
    blocked = []

    def block(route):
        blocked.append(route.request.url)
        route.abort()

    page.route(lambda url: url.startswith("http") and "//127.0.0.1:" not in url, block)
    return blocked
