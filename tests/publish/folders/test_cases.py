"""One test for each way in which a user's file could be lost."""

import errno
import json
import os
import shutil
import subprocess

import nbformat
import pytest

from paperlib.errors import InputError
from paperlib.publish import folders

FIRST = {"index.html": "one", "book/a.html": "a", "old/gone.html": "gone"}
SECOND = {"index.html": "two", "book/a.html": "a", "new/page.html": "page"}


def test_a_rebuild_gives_what_a_first_build_would(commands, snapshot):
    commands.build(SECOND)
    fresh = snapshot(commands.html)
    commands.build(FIRST)
    commands.build(SECOND)
    rebuilt = snapshot(commands.html)
    assert json.loads(rebuilt.pop(folders.MANIFEST)[1]) == json.loads(
        fresh.pop(folders.MANIFEST)[1]
    )
    assert rebuilt == fresh and folders.is_whole(commands.html)


def test_someone_elses_sphinx_site_is_refused(commands, snapshot):
    commands.html.mkdir(parents=True)
    (commands.html / ".buildinfo").write_text("# Sphinx build info version 1")
    (commands.html / "thesis.html").write_text("mine")
    before = snapshot(commands.html)
    with pytest.raises(InputError, match="not a book that paperlib built"):
        commands.build(FIRST)
    assert snapshot(commands.html) == before


@pytest.mark.parametrize(
    "text",
    [
        "",
        "{}",
        "[]",
        "null",
        '{"format": 1, "key": "", "files": {"index.ht',
        '{"format": 1, "key": "", "files": {}}',
        '{"format": 1, "key": "", "files": [[1, 2]]}',
        '{"format": 2, "key": "", "files": {}}',
    ],
)
def test_an_emptied_or_damaged_manifest_changes_nothing(commands, snapshot, text):
    commands.build(FIRST)
    (commands.html / "CNAME").write_text("mine")
    (commands.html / folders.MANIFEST).write_text(text)
    before = snapshot(commands.html)
    with pytest.raises(InputError, match="move"):
        commands.build(SECOND)
    assert snapshot(commands.html) == before


@pytest.mark.parametrize("name", ["../../mine.txt", "book/../../../mine.txt", "absolute", "link"])
def test_a_manifest_cannot_reach_outside_its_folder(commands, name):
    commands.build(FIRST)
    mine = commands.root / "mine.txt"
    mine.write_text("mine")
    (commands.html / "up").symlink_to(commands.root)
    name = {"absolute": str(mine), "link": "up/mine.txt"}.get(name, name)
    content = {"format": 1, "key": "", "files": {name: folders.checksum(mine)}}
    (commands.html / folders.MANIFEST).write_text(json.dumps(content))
    with pytest.raises(InputError):
        commands.build(SECOND)
    folders.discard(commands.html)
    assert mine.read_text() == "mine"


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_gh_pages_checkout_stays_a_repository(commands):
    commands.html.mkdir(parents=True)
    git = ["git", "-C", commands.html]
    subprocess.run([*git, "init", "-q"], check=True)
    (commands.html / "CNAME").write_text("mine")
    commands.build(FIRST)
    commands.build(SECOND)
    status = subprocess.check_output([*git, "status", "--short"], text=True)
    assert "?? CNAME" in status and "?? new/" in status and "old" not in status


def test_empty_folders_links_and_files_among_ours_stay(commands, snapshot):
    commands.build(FIRST)
    (commands.html / "empty/inner").mkdir(parents=True)
    (commands.html / "slides").symlink_to(commands.notebook.parent)
    (commands.html / "dangling").symlink_to("nowhere")
    (commands.html / "old/mine.txt").write_text("mine")
    (commands.html / "old/gone.html").write_text("edited")
    before = snapshot(commands.html)
    commands.build(SECOND)
    after = snapshot(commands.html)
    assert {name for name in before if after[name] != before[name]} == {
        "index.html",
        folders.MANIFEST,
    }


def test_a_site_that_is_a_link_updates_the_web_root(commands):
    web_root = commands.root / "www"
    web_root.mkdir()
    commands.out.mkdir()
    commands.html.symlink_to(web_root)
    commands.build(FIRST)
    commands.build(SECOND)
    assert commands.html.is_symlink() and (web_root / "index.html").read_text() == "two"
    web_root.rename(commands.root / "unmounted")
    with pytest.raises(InputError, match="nor a link to one"):
        commands.build(FIRST)


@pytest.mark.parametrize("name", ["index.html", "book/a.html", "new/page.html", "new"])
def test_an_edit_or_a_file_in_the_way_is_named_and_nothing_changes(commands, snapshot, name):
    commands.build(FIRST)
    (commands.html / name).parent.mkdir(exist_ok=True)
    (commands.html / name).write_text("mine")
    before = snapshot(commands.html)
    with pytest.raises(InputError, match=f": {name}. Nothing was changed"):
        commands.build(SECOND)
    assert snapshot(commands.html) == before
    (commands.html / name).unlink()
    commands.build(SECOND)
    assert (commands.html / "new/page.html").read_text() == "page"


def test_a_users_file_stays_theirs_although_ours_was_the_same(commands):
    commands.build(FIRST)
    (commands.html / ".nojekyll").touch()
    commands.build(FIRST | {".nojekyll": ""})
    commands.build(FIRST)
    assert (commands.html / ".nojekyll").exists()


def test_a_full_disk_leaves_the_last_site_whole(commands, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    commands.build(FIRST)
    monkeypatch.setattr(shutil, "copyfile", full)
    with pytest.raises(InputError, match="No space left"):
        commands.build(SECOND)
    assert folders.is_whole(commands.html) and (commands.html / "index.html").read_text() == "one"


@pytest.mark.parametrize("kind", ["empty folder", "link", "manifest", "edit"])
def test_a_run_that_was_touched_is_left_alone(commands, snapshot, kind):
    first = commands.run(FIRST)
    assert commands.run(SECOND) == first and not (first / "old").exists()
    if kind == "empty folder":
        (first / "empty").mkdir()
    elif kind == "link":
        (first / "dangling").symlink_to("nowhere")
    else:
        (first / (f"book/{folders.MANIFEST}" if kind == "manifest" else "index.html")).write_text(
            "mine"
        )
    before = snapshot(first)
    assert commands.run(FIRST).name == "one-2" and snapshot(first) == before


def test_the_users_files_in_a_cache_are_set_aside(commands, snapshot, capsys):
    commands.build(FIRST)
    (commands.cache / "book/notes.txt").write_text("mine")
    commands.build(FIRST)
    kept = commands.cache.with_name("sphinx.kept")
    assert snapshot(kept) == {"book": ("folder", None), "book/notes.txt": ("file", b"mine")}
    assert str(kept) in capsys.readouterr().out


def test_a_cache_whose_work_failed_is_neither_trusted_nor_hoarded(tmp_path):
    cache = tmp_path / "cache"
    with pytest.raises(KeyboardInterrupt), folders.changing(cache, "key"):
        (cache / "half").write_text("done")
        raise KeyboardInterrupt
    with folders.changing(cache, "key"):
        assert list(tmp_path.rglob("*")) == [cache]


def test_files_that_only_look_like_our_scratch_or_lock_stay(commands):
    home = commands.cache.parent
    (home / "scratch-notes").mkdir(parents=True)
    commands.run(FIRST)
    assert (home / "scratch-notes").is_dir()
    (home / "lock").write_text("mine")
    commands.run(FIRST)
    assert (home / "lock").read_text() == "mine"


def test_clean_removes_only_what_is_wholly_ours(commands, snapshot):
    commands.build(FIRST)
    commands.run(FIRST)
    (commands.html / "CNAME").write_text("mine")
    (commands.out / "notes.txt").write_text("mine")
    site = snapshot(commands.html)
    assert folders.clean(commands.out) == [commands.html, commands.out / "notes.txt"]
    assert snapshot(commands.html) == site and not commands.cache.exists()
    (commands.html / "CNAME").unlink()
    assert folders.clean(commands.out) == [commands.out / "notes.txt"]
    assert folders.clean(commands.root / "absent") == []


def test_clean_leaves_a_web_root_that_a_link_leads_to(commands):
    (commands.root / "www").mkdir()
    commands.out.mkdir()
    commands.html.symlink_to(commands.root / "www")
    commands.build(FIRST)
    assert folders.clean(commands.out) == [commands.html]
    assert (commands.html / "index.html").read_text() == "one"


def test_refresh_keeps_a_notebook_that_was_edited_by_hand(commands, capsys):
    commands.refresh(FIRST)
    commands.refresh(SECOND)
    assert os.listdir(commands.notebook.parent) == ["one.ipynb"] and not capsys.readouterr().err
    edited = nbformat.read(commands.notebook, 4)
    edited.cells[0].source = "my_idea = 1"
    nbformat.write(edited, commands.notebook)
    commands.refresh(SECOND)
    assert "my_idea" in commands.notebook.with_suffix(".ipynb.kept").read_text()
    assert "my_idea" not in commands.notebook.read_text()
    assert "one.ipynb.kept" in capsys.readouterr().err


def test_writing_over_a_link_keeps_the_link_and_the_permissions(tmp_path):
    (tmp_path / "real").write_text("old")
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    folders.write_over(tmp_path / "link", b"new")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "real").read_text() == "new"
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o640
