"""Walk through `dipnb present` as a lecturer would."""

import contextlib

from tests.browser.harness import PANEL, Notebook, Server, new_page


@contextlib.contextmanager
def presenting(browser, *arguments):
    """The slideshow of `dipnb present ARGUMENTS...` on a 1280 x 720 projector."""
    with (
        Server("present", *arguments, "--expose-app-in-browser") as server,
        new_page(browser, viewport=(1280, 720)) as page,
    ):
        deck = Deck(page, server)
        page.goto(f"{server.url}/?token={server.token}")
        deck.wait_until_run()
        yield deck


class Deck:
    def __init__(self, page, server):
        self.page, self.server = page, server
        self.notebook = Notebook(page)
        self.slide = page.locator(".jp-Cell.jp-deck-mod-visible")

    def wait_until_run(self):
        self.page.wait_for_selector("body[data-dip-slides=ready]", state="attached")

    def heading(self):
        return self.slide.first.inner_text().strip().split("\n")[0]

    def turn(self, key="ArrowRight"):
        before = self._position()
        self.page.keyboard.press(key)
        self.page.wait_for_function(f"{PANEL}.content.activeCellIndex !== {before}")

    def walk(self):
        """Stop on every slide once all its fragments show."""
        kinds = self.page.evaluate(
            f"{PANEL}.model.toJSON().cells.map((cell) => cell.metadata.slideshow?.slide_type)"
        )
        stops = [kind for kind in kinds if kind in ("slide", "fragment")]
        for following in stops[1:]:
            if following == "slide":
                yield
            self.turn()
        yield

    def overflow(self):
        """By how many pixels the slide is too large for the screen, or would need scrolling."""
        return self.slide.evaluate_all(
            """(cells) => {
                const boxes = cells.map((cell) => cell.getBoundingClientRect());
                const height = boxes.at(-1).bottom - boxes[0].top;
                const scrollers = ".cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown";
                const inner = cells.flatMap((cell) => [...cell.querySelectorAll(scrollers)]);
                const wide = inner.map((each) => each.scrollWidth - each.clientWidth - 2);
                return Math.ceil(Math.max(0, height - innerHeight, ...wide));
            }"""
        )

    def _position(self):
        return self.page.evaluate(f"{PANEL}.content.activeCellIndex")
