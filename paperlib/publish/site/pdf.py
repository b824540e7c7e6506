"""The whole book as one PDF: Sphinx's single page, printed by a Chromium on this machine.

A browser can be installed and yet not start, as `chromium` does where it has no usable sandbox.
So every installed browser is tried in turn, until one prints.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path
from tempfile import mkdtemp

from paperlib.errors import BuildError, InputError
from paperlib.publish.site import render
from paperlib.publish.site.printed_contents import page_numbers, with_contents
from paperlib.publish.site.standalone import standalone

NAME = "book.pdf"
PATIENCE = 600
"""The seconds after which a browser is taken to hang."""

_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
    "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
)
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-sync",
    "--disable-component-update",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
    "--virtual-time-budget=120000",
)
_PICTURE = re.compile(r'(<img [^>]*?src=")(?:\.\./)*(?=exhibits/|book/)')
"""The start of the address of a picture that the build, not Sphinx, puts into the site."""
_QUOTED = 400
"""How many characters of a browser's complaint are passed on."""


def _installed() -> list[str]:
    """The browsers to try, in order. One that the user chose is the only one."""
    chosen = os.environ.get("PAPERLIB_BROWSER")
    names = [chosen] if chosen else _BROWSERS
    return [path for name in names if (path := shutil.which(name))]


def find_browser() -> str:
    """The browser to try first."""
    if installed := _installed():
        return installed[0]
    message = (
        "--pdf needs Chromium, Chrome or Edge. Install one (on Debian: apt-get install chromium), "
        "or set PAPERLIB_BROWSER to its path"
    )
    if chosen := os.environ.get("PAPERLIB_BROWSER"):
        message += f". It is set to {chosen}, which is not a program"
    raise InputError(message)


def _print(browser: str, page: Path, folder: Path) -> Path:
    """Have one browser print `page` into an empty folder, and return the PDF."""
    printed = folder / NAME
    log = folder / "log.txt"
    command = [browser, *_FLAGS, f"--user-data-dir={folder}/profile", f"--print-to-pdf={printed}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium refuses to start as root without it
    command.append(page.as_uri())
    try:
        with log.open("wb") as output:  # a pipe would wait for the browser's children too
            subprocess.run(command, stdout=output, stderr=output, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        raise BuildError(f"no answer in {PATIENCE} seconds") from None
    except OSError as error:
        raise BuildError(error.strerror) from None
    if printed.exists() and printed.read_bytes().rstrip().endswith(b"%%EOF"):
        return printed
    complaint = log.read_text("utf-8", errors="replace").strip()
    cause = complaint[max(complaint.find("FATAL"), 0) :]
    raise BuildError(cause[:_QUOTED] or "it gave no reason")


def print_page(browser: str, page: Path, to: Path, scratch: Path) -> None:
    """Print `page` with `browser`, or else with the first other browser that can."""
    failures = []
    for candidate in dict.fromkeys([browser, *_installed()]):
        try:
            printed = _print(candidate, page, Path(mkdtemp(dir=scratch)))
        except BuildError as error:
            failures.append(f"{candidate}: {error}")
        else:
            shutil.copyfile(printed, to)
            return
    advice = "no browser printed the PDF. Set PAPERLIB_BROWSER to one that starts. These failed:"
    raise BuildError("\n".join([advice, *failures]))


def print_book(browser: str, stage: Path, html: Path, scratch: Path) -> None:
    """Write `html / NAME` from the staged sources and the pictures already under `html`."""
    render.sphinx(stage, scratch, "singlehtml")
    pages = scratch / "singlehtml"
    book = standalone(pages / "book" / "index.html", pages, "article.bd-article", for_print=True)
    book = _PICTURE.sub(lambda start: f"{start[1]}{html.as_uri()}/", book)
    page = scratch / "print.html"
    draft = scratch / "draft.pdf"
    page.write_bytes(with_contents(book, {}).encode())
    print_page(browser, page, draft, scratch)
    page.write_bytes(with_contents(book, page_numbers(draft)).encode())
    print_page(browser, page, html / NAME, scratch)
