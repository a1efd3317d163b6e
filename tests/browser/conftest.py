import contextlib
import os

import pytest
from playwright.sync_api import expect

from tests.browser import harness

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if harness.find_browser() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(harness.NO_BROWSER)
    with harness.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def lab(browser):
    with harness.Lab(browser) as lab:
        yield lab


@pytest.fixture
def open_notebook(lab):
    """`lab.open` for one test: its pages close and its kernels stop when the test ends."""
    with contextlib.ExitStack() as stack:
        yield lambda source, **options: stack.enter_context(lab.open(source, **options))
