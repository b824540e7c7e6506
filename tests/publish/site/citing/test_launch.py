"""The ways from a page to a running notebook, as far as they can be tried with no network."""

import json
import os
import subprocess
import sys
import tomllib

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from paperlib.errors import InputError
from paperlib.paths import ROOT
from paperlib.publish.site import launch, portable
from paperlib.publish.site.launch import Repository

PLAIN = "title: A Book\nauthors: [{name: The team}]\n"
GITHUB = "https://github.com/owner/book"
SHA = "0123456789abcdef0123456789abcdef01234567"
PATH = "notebooks/one/1-first.ipynb"


@pytest.mark.parametrize(
    ("variables", "line", "expected"),
    [
        ({}, "", None),
        ({}, f"repository-code: {GITHUB}.git", Repository(GITHUB, "main")),
        ({"GITHUB_SHA": SHA}, f"repository-code: {GITHUB}/", Repository(GITHUB, "main")),
        ({"PAPERLIB_REPOSITORY": "owner/book", "PAPERLIB_REF": "v1"}, "", Repository(GITHUB, "v1")),
        (
            {"GITHUB_REPOSITORY": "owner/book", "GITHUB_SHA": SHA},
            "repository-code: https://github.com/forked/from",
            Repository(GITHUB, SHA),
        ),
        (
            {"PAPERLIB_REPOSITORY": GITHUB, "GITHUB_REPOSITORY": "other/one", "GITHUB_SHA": SHA},
            "",
            Repository(GITHUB, "main"),
        ),
    ],
)
def test_where_the_address_comes_from(sources, monkeypatch, variables, line, expected):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert launch.repository(sources(PLAIN + line)) == expected


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("PAPERLIB_REPOSITORY", "git@example.org:owner/book.git", "starts with https://"),
        ("PAPERLIB_REPOSITORY", "https://jo:hidden@example.org/book", "would publish"),
        ("PAPERLIB_REF", "main; ls", "commit, tag or branch"),
    ],
)
def test_a_bad_address_is_refused(monkeypatch, name, value, cause):
    monkeypatch.setenv(name, value)
    with pytest.raises(InputError, match=cause) as raised:
        launch.repository()
    assert "hidden" not in str(raised.value)


def test_other_hosts_have_binder_and_no_colab():
    gitlab = Repository("https://gitlab.com/owner/book", "fix/one")
    assert gitlab.source(PATH) == f"https://gitlab.com/owner/book/-/blob/fix/one/{PATH}"
    assert "/v2/git/https%3A%2F%2Fgitlab.com%2Fowner%2Fbook/fix%2Fone?" in gitlab.binder(PATH)
    assert gitlab.colab(PATH) is None
    assert Repository("https://example.org/book", "main").source(PATH) == "https://example.org/book"


@pytest.mark.parametrize("address", ["", GITHUB])
def test_a_notebook_that_leaves_says_once_how_to_install(monkeypatch, address):
    monkeypatch.setenv("PAPERLIB_REPOSITORY", address)
    stored = new_markdown_cell("git+ADDRESS", metadata={"tags": ["remove-cell", "setup"]})
    cells = [new_markdown_cell("# Title"), stored, new_code_cell("import paperlib")]
    copy = portable.copy(portable.copy(new_notebook(cells=cells), []), [])
    nbformat.validate(copy)
    _, note, _ = (cell.source for cell in copy.cells)
    assert (f"%pip install git+{GITHUB}@main\n" if address else "%pip install PATH") in note
    assert "install paperlib" not in note


def test_binder_and_the_devcontainer_have_a_python_that_we_support():
    """`.ci/run wheel` has pip resolve what Binder installs."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    python = project["requires-python"].removeprefix(">=")
    assert (ROOT / ".binder/runtime.txt").read_text().strip() == f"python-{python}"
    container = json.loads((ROOT / ".devcontainer/devcontainer.json").read_bytes())
    assert f":{python}" in container["image"]
    command = container["postCreateCommand"].split()
    planned = subprocess.run(
        [*command, "--dry-run", "-B"], cwd=ROOT, capture_output=True, text=True
    )
    assert "requirements.lock" in planned.stdout


@pytest.mark.slow
def test_a_built_site_links_describes_and_cites_itself(guide_book, tmp_path):
    (guide_book.root / "CITATION.cff").write_text(
        "title: A </script> Book\nabstract: About it.\ndoi: 10.5555/made.up\n"
        "date-released: '2031-02-03'\nlicense: MIT\nauthors:\n"
        "- {family-names: Meulen, name-particle: van der, given-names: Néstor}\n"
        '- name: The "team"\n',
        "utf-8",
    )
    guide_book.env |= {"GITHUB_REPOSITORY": "owner/book", "GITHUB_SHA": SHA}
    guide_book.env |= {"PAPERLIB_SITE_URL": "https://example.org/book"}
    done = guide_book.paperlib("build")
    assert done.returncode == 0, done.stderr
    name = f"notebooks/example/{min(guide_book.root.glob('notebooks/example/*.py')).stem}"
    page = BeautifulSoup(guide_book.page(f"{name}.html"), "html.parser")

    assert [link["href"] for link in page.select("h1 + .launch a")] == [
        f"../../_sources/{name}.ipynb",
        f"{GITHUB}/blob/{SHA}/{name}.py",
        f"https://mybinder.org/v2/gh/owner/book/{SHA}?urlpath=lab/tree/{name}.ipynb",
        f"https://colab.research.google.com/github/owner/book/blob/{SHA}/{name}.ipynb",
    ]
    download = tmp_path / "alone.ipynb"
    download.write_text(guide_book.page(f"_sources/{name}.ipynb"), "utf-8")
    assert page.select_one(".launch pre").text in download.read_text("utf-8")
    run = "import nbclient, nbformat; nbclient.execute(nbformat.read('alone.ipynb', 4))"
    environment = os.environ | guide_book.env
    subprocess.run([sys.executable, "-c", run], cwd=tmp_path, env=environment, check=True)

    def tags(soup, name):
        return [tag["content"] for tag in soup.select(f"head meta[name={name}]")]

    assert tags(page, "citation_author") == ["van der Meulen, Néstor", 'The "team"']
    assert tags(page, "citation_publication_date") == ["2031/02/03"]
    assert tags(page, "citation_doi") == ["10.5555/made.up"]
    assert tags(page, "citation_title") == [page.select_one("article h1").text.removesuffix("#")]
    assert len(tags(page, "description")) == 1
    linked = json.loads(page.select_one("script[type='application/ld+json']").string)
    assert linked["isPartOf"]["name"] == "A </script> Book"
    assert linked["isPartOf"]["identifier"] == "https://doi.org/10.5555/made.up"
    assert linked["url"] == page.select_one("link[rel=canonical]")["href"]
    assert [author["@type"] for author in linked["author"]] == ["Person", "Organization"]
    front = BeautifulSoup(guide_book.page("book/index.html"), "html.parser")
    assert tags(front, "description") == ["About it."] and not front.select(".launch")
    for path in [guide_book.html / "citations.bib", *guide_book.html.glob("exhibits/*.bib")]:
        assert "doi = {10.5555/made.up}" in path.read_text("utf-8")

    guide_book.env["GITHUB_SHA"] = "f" * 40
    assert guide_book.paperlib("build").returncode == 0
    assert SHA not in guide_book.page(f"{name}.html")
