"""Read and work our widgets on a page, as a student would."""

import base64

import numpy as np
from playwright.sync_api import expect


def canvas_pixels(canvas):
    """The canvas as an (H, W, 3) array."""
    height, width, text = canvas.evaluate(
        """(canvas) => {
            const { height, width } = canvas;
            const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
            return [height, width, btoa(Array.from(data, (b) => String.fromCharCode(b)).join(""))];
        }"""
    )
    return np.frombuffer(base64.b64decode(text), np.uint8).reshape(height, width, 4)[..., :3]


def rounded(values):
    return np.clip(np.floor(np.asarray(values, float) + 0.5), 0, 255).astype(np.uint8)


def expect_pixels(canvas, values):
    """Wait until a canvas shows exactly these gray levels."""
    expected = np.dstack([rounded(values)] * 3)
    for _ in range(150):
        if np.array_equal(canvas_pixels(canvas), expected):
            return
        canvas.page.wait_for_timeout(100)
    np.testing.assert_array_equal(canvas_pixels(canvas), expected)


def widget_in(notebook, index):
    """The output of a cell, once it is on the screen and has its size."""
    output = notebook.cell(index).locator(".jp-OutputArea")
    expect(output.locator(".dip-widget").last).to_be_visible()
    output.evaluate("(node) => node.scrollIntoView({ block: 'center' })")
    output.locator(".dip-widget").last.hover(position={"x": 1, "y": 1})
    return output


def on_pixel(canvas, row, column):
    """Where a pixel's center is on the page."""
    box = canvas.bounding_box()
    scale = box["width"] / canvas.evaluate("(canvas) => canvas.width")
    return box["x"] + (column + 0.5) * scale, box["y"] + (row + 0.5) * scale


def center(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end, steps=8):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=steps)
    page.mouse.up()


def press(widget, name):
    widget.get_by_role("button", name=name, exact=True).click()


def watch_messages(notebook):
    """Return a function that counts the widget messages sent to the kernel from now on."""
    notebook.page.evaluate(
        """() => {
            const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
            if (window.sent === undefined) kernel.anyMessage.connect((_, { direction, msg }) => {
                if (direction === "send" && msg.header.msg_type === "comm_msg") window.sent++;
            });
            window.sent = 0;
        }"""
    )
    return lambda: notebook.page.evaluate("window.sent")
