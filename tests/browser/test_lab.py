import urllib.error

import psutil
import pytest
from playwright.sync_api import expect

from dipnb.course.folder import init
from tests.browser.harness import PANEL, KernelError, write_notebook
from tests.browser.widgets import widget_in

SLOW_AT_TWO = """\
import os, time, dipnb as dip
def wait(n=0):
    while n == 2 and not os.path.exists("go on"):
        time.sleep(0.02)
    return {"n": n}
dip.explore(wait, n=(0, 2))"""


def test_the_token_is_required_and_only_loopback_is_served(lab):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        lab.api("contents", token=False)
    sockets = psutil.Process(lab.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} <= {"127.0.0.1", "::1"}


def test_no_news_pop_up_or_kernel_prompt_even_without_a_kernel_name(open_notebook, lab, tmp_path):
    path = tmp_path / "bare.ipynb"
    path.write_text('{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}')
    notebook = open_notebook(path, run=False)
    assert notebook.run("print(6 * 7)") == "42"
    with pytest.raises(KernelError, match="ZeroDivisionError"):
        notebook.run("1 / 0")
    expect(notebook.page.locator(".jp-Dialog, .Toastify__toast")).to_have_count(0)
    assert not list(lab.home.rglob("notification.jupyterlab-settings"))


def test_the_kernel_looks_busy_for_a_cell_or_a_slow_move_but_not_a_quick_one(open_notebook, lab):
    notebook = open_notebook([SLOW_AT_TWO])
    page, output = notebook.page, widget_in(notebook, 0)
    sign = page.locator(".jp-Notebook-ExecutionIndicator")
    expect(sign).to_have_attribute("data-status", "idle")
    # Holding back the extension's timer makes the first move quick on any machine.
    page.evaluate(
        f"""() => {{
            window.heard = [];
            {PANEL}.sessionContext.statusChanged.connect((_, status) => heard.push(status));
            const real = setTimeout;
            window.setTimeout = (action, ms, ...rest) =>
                real(action, window.frozen && rest[0] === "busy" ? 1e6 : ms, ...rest);
            window.frozen = true;
        }}"""
    )
    output.locator(".noUi-handle").press("ArrowRight")
    expect(output.locator(".dip-readouts")).to_contain_text("n 1")
    notebook.run("pass")
    page.wait_for_function("heard.length >= 3")
    assert page.evaluate("heard") == ["idle", "busy", "idle"]  # the move, then the cell

    page.evaluate("frozen = false")
    output.locator(".noUi-handle").press("ArrowRight")
    expect(sign).to_have_attribute("data-status", "busy")
    (lab.folder / "go on").touch()
    expect(sign).to_have_attribute("data-status", "idle")


def test_an_update_tells_a_saved_chapter_from_an_edited_one(lab, tmp_path):
    def release(version):
        for name in ("ran", "edited"):
            write_notebook(tmp_path / f"{name}.ipynb", [f"print('version {version}')"])
        return {outcome.name: outcome.state for outcome in init(lab.folder, tmp_path)}

    release(1)
    for name in ("ran.ipynb", "edited.ipynb"):
        with lab.visit(name) as notebook:
            if name == "edited.ipynb":
                notebook.cell(0).locator(".cm-content").fill("print('my own')")
            notebook.run_all()
            notebook.page.evaluate(f"{PANEL}.context.save()")
        assert "stdout" in (lab.folder / name).read_text()
    mine = (lab.folder / "edited.ipynb").read_bytes()

    assert release(2) == {"ran.ipynb": "updated", "edited.ipynb": "edited"}
    assert (lab.folder / "edited.ipynb").read_bytes() == mine and b"my own" in mine
    assert "version 2" in (lab.folder / "ran.ipynb").read_text()
    with lab.visit("edited.new.ipynb") as notebook:
        notebook.run_all()
        expect(notebook.cell(0).locator(".jp-OutputArea")).to_contain_text("version 2")
