"""A browser to read the book in."""

import os
import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from fixtures.book import installed_browser
from playwright.sync_api import sync_playwright

from paperlib.publish.site import pdf

FLAGS = ["--disable-gpu", "--disable-software-rasterizer"]


@pytest.fixture(scope="session")
def served(html):
    """The site on a local server: from a file, a browser opens what it could save."""
    handler = partial(SimpleHTTPRequestHandler, directory=html)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    if not installed_browser() and not os.environ.get("PAPERLIB_REQUIRE_BROWSER"):
        pytest.skip("no Chromium or Chrome is installed, so the browser tests did not run")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=pdf.find_browser(), args=FLAGS)


@pytest.fixture(scope="session")
def window(browser):
    """One window for all tests: opening it costs more than most of them."""
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        context.new_page()  # keeps it open
        yield context


@pytest.fixture
def page(window):
    """A new tab, which may log no error and ask for nothing from outside."""
    problems = []
    page = window.new_page()
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("requestfailed", lambda r: "ABORTED" in r.failure or problems.append(r.url))
    page.route(
        re.compile(r"^http(?!://127\.0\.0\.1:)"),
        lambda route: (problems.append(route.request.url), route.abort()),
    )
    yield page
    page.evaluate("localStorage.clear()")  # the colour mode
    page.close()
    assert problems == []
