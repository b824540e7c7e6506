"""A rebuild skips only what is unchanged, and survives damage, kills and company."""

import re

from paperlib.publish import folders

NOTEBOOK = "notebooks/example/example.py"
SAYS_WHEN_IT_WAS_READ = "Read at {sub-ref}`today`."


def ran(book, *options):
    done = book.paperlib("build", *options)
    assert done.returncode == 0, done.stderr
    return "example: running" in done.stdout


def test_a_rebuild_shows_each_change_and_reads_no_other_page_again(small_book):
    small_book.edit(
        "_config.yml", "    default_role:", '    today_fmt: "%H:%M:%S"\n    default_role:'
    )
    small_book.edit("book/index.md", "One paragraph.", SAYS_WHEN_IT_WAS_READ)
    assert ran(small_book)
    read_at = re.search(r"Read at [\d:]+", small_book.page("book/index.html"))[0]
    small_book.edit(NOTEBOOK, "The mean gap of", "The average gap of")
    assert not ran(small_book) and "The average gap of" in small_book.page()
    assert read_at in small_book.page("book/index.html")
    small_book.edit(NOTEBOOK, "# An example", "# A new title")
    assert not ran(small_book) and "A new title" in small_book.page("book/index.html")
    small_book.edit(NOTEBOOK, "As logged.", "As recorded.")
    small_book.edit("data/failures/catalogue.yml", "label: NTDS", "label: Naval")
    assert ran(small_book)
    assert "As recorded." in small_book.page() and "Naval" in small_book.page()


def test_a_notebook_runs_again_for_each_thing_that_it_depends_on(built_book):
    def starts():
        with built_book.paperlib("build", wait=False) as build:
            first_line = build.stdout.readline()
            build.kill()
        return {"example: running\n": True, "example: unchanged\n": False}[first_line]

    assert not starts()
    for name, old, new in [
        (NOTEBOOK, "As logged.", "As recorded."),
        (NOTEBOOK, 'data: str = "ntds"', 'data: str = "NTDS"'),
        ("data/failures/catalogue.yml", "label: NTDS", "label: Naval"),
        ("paperlib/failures/log.py", "the type that holds", "the class that holds"),
    ]:
        built_book.edit(name, old, new)
        assert starts(), new
        built_book.edit(name, new, old)
    assert not starts()
    (built_book.root / "another-2.0.dist-info").mkdir()  # a package on the path
    assert starts()


def test_a_fresh_build_gives_the_same_bytes_and_keeps_the_users_files(built_book):
    first = folders.checksums(built_book.html / "exhibits")
    (built_book.html / "CNAME").write_text("mine")
    assert ran(built_book, "--fresh")
    assert folders.checksums(built_book.html / "exhibits") == first and len(first) == 7
    assert not ran(built_book) and built_book.page("CNAME") == "mine"


def test_a_damaged_cache_is_not_trusted(built_book):
    picture, cache = (
        built_book.page("exhibits/example-fig1.svg"),
        built_book.root / "_build/.paperlib",
    )
    (cache / "notebooks/example/exhibits/example-fig1.svg").write_text("damaged")
    assert ran(built_book) and built_book.page("exhibits/example-fig1.svg") == picture
    (cache / "sphinx/html/book/index.html").write_text("damaged")
    assert not ran(built_book) and "One paragraph." in built_book.page("book/index.html")


def test_killed_and_simultaneous_builds(built_book):
    for stage in ("running", "rendering"):
        built_book.edit(NOTEBOOK, 'caption="', 'caption="Again. ')
        with built_book.paperlib("build", wait=False) as build:
            next(line for line in build.stdout if stage in line)
            build.kill()
        assert folders.is_whole(built_book.html) and "Again." not in built_book.page()
    builds = [built_book.paperlib("build", wait=False) for _ in range(2)]
    assert [(build.communicate()[1], build.returncode) for build in builds] == [("", 0)] * 2
    assert folders.is_whole(built_book.html) and "Again. Again." in built_book.page()


def test_a_kill_between_the_two_renames_is_mended(tmp_path):
    (tmp_path / ".paperlib/scratch-x/replaced/html").mkdir(parents=True)
    with folders.workspace(tmp_path):
        assert (tmp_path / "html").is_dir()


def test_someone_elses_html_folder_is_left_alone(small_book):
    small_book.html.mkdir(parents=True)
    (small_book.html / "index.html").write_text("mine")
    assert small_book.paperlib("build").returncode == 2 and small_book.page("index.html") == "mine"
