"""After any added files, folders, links and damaged manifests, all the user's things exist."""

import os
import re
import shutil
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from paperlib.errors import InputError
from paperlib.publish import folders

PAGES = ["index.html", "book/a.html", "book/guide/b.html", "exhibits/c.svg", "old/d.html"]
NAMES = ["CNAME", ".buildinfo", ".git", "index.html", "a.html", "book", "old", "scratch-notes"]
DAMAGE = ["", "{}", "not JSON", '{"format": 1, "key": "", "files": {"../mine": "0"}}']


def everything(root):
    found = (Path(home, name) for home, dirs, files in os.walk(root) for name in dirs + files)
    return sorted(found)


def content(path):
    if path.is_symlink():
        return "link", os.readlink(path)
    return "folder" if path.is_dir() else path.read_bytes()


class User:
    """Puts things anywhere under some folders, and remembers them."""

    def __init__(self, seed, root, homes):
        self.random = Random(seed)
        self.homes = homes
        self.things = {}
        self.elsewhere = root / "elsewhere"
        self.elsewhere.mkdir()
        self.write(self.elsewhere / "index.html")

    def pick(self, wanted):
        paths = [path for home in self.homes for path in everything(home)]
        paths = [path for path in paths if wanted(path) and not path.is_symlink()]
        return self.random.choice(paths) if paths else None

    def write(self, path, text=None):
        path.write_text(f"mine {self.random.random()}" if text is None else text)
        self.remember(path)

    def remember(self, path):
        self.things[path] = content(path)

    def meddle(self):
        act = self.random.choice(["file", "folder", "link", "file", "edit", "manifest", "relink"])
        if act == "manifest":
            if path := self.pick(lambda path: path.name == folders.MANIFEST):
                self.write(path, self.random.choice(DAMAGE))
        elif act in ("edit", "relink"):
            if path := self.pick(lambda path: path.is_file() and path.name != "lock"):
                self.change(path, act)
        else:
            folder = self.pick(Path.is_dir) or self.homes[0]
            self.add(folder / self.random.choice(NAMES), act)

    def change(self, path, act):
        if act == "edit":
            self.write(path)
        else:  # the same bytes as ours, but behind a link
            moved = Path(shutil.move(path, self.elsewhere / str(self.random.random())))
            path.symlink_to(moved)
            self.remember(path)
            if path.suffix != ".ipynb":  # refresh writes through a link
                self.remember(moved)

    def add(self, path, act):
        if os.path.lexists(path):
            return
        if act == "file":
            self.write(path)
            return
        if act == "folder":
            path.mkdir()
        else:
            path.symlink_to(self.random.choice([self.elsewhere, "nowhere"]))
        self.remember(path)

    def check(self):
        """Each thing is where it was. Only caches and stored notebooks may be set aside."""
        for path, thing in list(self.things.items()):
            if os.path.lexists(path) and content(path) == thing:
                continue
            assert ".paperlib" in path.parts or path.suffix == ".ipynb", f"{path} was lost"
            aside = [
                other
                for home in self.homes
                for other in everything(home)
                if without_kept(other) == without_kept(path) and content(other) == thing
            ]
            assert aside, f"{path} was lost"
            self.things[aside[0]] = self.things.pop(path)


def without_kept(path):
    return re.sub(r"\.kept(-\d+)?", "", str(path))


@pytest.mark.parametrize("first_seed", range(0, 60, 20))
def test_on_the_folder_functions(commands, first_seed):
    outcomes = Counter()
    for seed in range(first_seed, first_seed + 20):
        disk = type(commands)(commands.root / str(seed))
        disk.out.mkdir()
        user = User(seed, disk.root, [disk.out, disk.notebook.parent])
        for _ in range(12):
            name = user.random.choice(["build", "build", "run", "refresh"])
            files = {page: user.random.choice("ab") for page in user.random.sample(PAGES, 3)}
            try:
                place = getattr(disk, name)(files) or disk.html
            except InputError:
                outcomes["refused"] += 1
            else:
                outcomes[name] += 1
                if name != "refresh":
                    assert {page: (place / page).read_text() for page in files} == files
            user.check()
            user.meddle()
        with suppress(InputError):
            folders.clean(disk.out)
        user.check()
    assert min(outcomes[name] for name in ("build", "run", "refresh", "refused")) > 5


@pytest.mark.slow
def test_through_the_real_commands(small_book):
    root = small_book.root
    words = [["refresh"], ["build"], ["run", "example"]]
    for command in words:
        assert small_book.paperlib(*command).returncode == 0
    user = User(0, root, [root / "_build", root / "_runs"])
    user.write(small_book.html / "CNAME")
    user.write(next(root.glob("notebooks/example/*.ipynb")))
    user.homes.append(root / "notebooks/example")
    statuses = []
    for _ in range(2):
        for command in words:
            done = small_book.paperlib(*command)
            assert done.returncode in (0, 2) and "Traceback" not in done.stderr, done.stderr
            statuses.append(done.returncode)
            user.check()
        user.homes = user.homes[:2]
        for _ in range(25):
            user.meddle()
    assert statuses[:3] == [0, 0, 0]
