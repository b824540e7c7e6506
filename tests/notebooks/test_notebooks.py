"""The stored notebooks are in step with their sources, and read well in plain Jupyter."""

import re
from itertools import pairwise

import jupytext
import nbformat
import pytest
from nbformat.v4 import new_output
from nbval.plugin import IPyNbFile

from paperlib.paths import ROOT
from paperlib.publish import quotes, records, results
from paperlib.publish.cells import code_cells, prose, tags
from paperlib.publish.contents import Notebook, all_notebooks, chapters, opening_page
from paperlib.publish.execution.execute import joined
from paperlib.publish.site.expand import SOLUTION_LABEL

each_notebook = pytest.mark.parametrize("notebook", all_notebooks(), ids=str)
MYST = re.compile(r"\{[a-z:]+\}`|^(```|:::)+ ?\{\w|^\([\w-]+\)=$|<!-- generated", re.M)
FENCE = re.compile(r"^```.*?^```", re.M | re.S)


def pair_problems(notebook, root=ROOT):
    stored = nbformat.read(notebook.path(root=root), 4).cells
    source = jupytext.read(notebook.path(".py", root)).cells
    shape = [[(c.cell_type, c.source, tags(c)) for c in cells] for cells in (stored, source)]
    counts = [cell.execution_count for cell in stored if cell.cell_type == "code"]
    with_parameters = sum("parameters" in tags(cell) for cell in source)
    return {
        problem
        for problem, found in {
            "stale": shape[0] != shape[1],
            "not executed": counts != list(range(1, len(counts) + 1)),
            "no parameters": notebook.takes_any_log and with_parameters != 1,
            "opts out of nbval": any("nbval" in f"{c.source}{tags(c)}".lower() for c in stored),
        }.items()
        if found
    }


def all_markdown(content):
    told = [output.get("data", {}).get("text/markdown", "") for output in records.outputs(content)]
    return "\n\n".join([prose(content), *told])


@each_notebook
def test_each_pair_is_in_step_and_executed(notebook):
    assert pair_problems(notebook) == set(), "run `make refresh`"


@each_notebook
def test_the_stored_outputs_are_those_of_the_build(request, executed, notebook):
    """By nbval's rules. `pytest notebooks/CHAPTER` has nbval itself run the notebooks."""
    stored = IPyNbFile.from_parent(request.session, path=notebook.path())
    cells = zip(stored.collect(), code_cells(executed(notebook).content), strict=True)
    for cell, fresh in cells:
        same = cell.compare_outputs(fresh.outputs, cell.cell.outputs)
        assert same, "\n".join([cell.name, *cell.comparison_traceback])


def test_a_stale_or_unexecuted_notebook_is_noticed(checkout):
    notebook = Notebook("ruggeri", "ruggeri")
    checkout.edit("notebooks/ruggeri/ruggeri.py", "states: int = 2", "states: int = 3")
    assert pair_problems(notebook, checkout.root) == {"stale"}
    path = notebook.path(root=checkout.root)
    nbformat.write(jupytext.read(path.with_suffix(".py")), path)
    assert pair_problems(notebook, checkout.root) == {"not executed"}


def test_every_notebook_is_in_the_book():
    assert {*ROOT.glob("notebooks/*/*.py"), *ROOT.glob("book/*.py")} == {
        each.path(".py") for each in all_notebooks()
    }


@each_notebook
def test_a_notebook_has_one_title_and_no_myst(notebook):
    text = all_markdown(nbformat.read(notebook.path(), 4))
    assert len(re.findall(r"^# ", FENCE.sub("", text), re.M)) == 1
    assert not MYST.search(text)


@each_notebook
def test_a_notebook_holds_no_local_path_or_doubled_backslash(notebook):
    assert str(ROOT) not in notebook.path().read_text("utf-8")
    assert not re.search(r"\\\\[a-z]{2}", prose(nbformat.read(notebook.path(), 4)))


@each_notebook
def test_no_backslash_was_eaten_and_no_field_left_unfilled(notebook):
    text = all_markdown(nbformat.read(notebook.path(), 4))
    assert not re.search(r"[\a\b\f\r\t\v]", text)
    outside_math = re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", FENCE.sub("", text), flags=re.S)
    assert not re.search(r"\{\w+(:[^{}]*)?\}", outside_math)


LESSONS = [each for each in all_notebooks() if each.folder in chapters() and not each.takes_any_log]
each_lesson = pytest.mark.parametrize("notebook", LESSONS, ids=str)


@each_lesson
def test_a_lesson_opens_with_prose_and_judges_its_claims_after_its_last_exhibit(notebook):
    content = nbformat.read(notebook.path(), 4)
    assert content.cells[0].cell_type == "markdown"
    held = (output.get("metadata", {}).get(records.KEY, ()) for output in records.outputs(content))
    shown = [name for names in held for name in names]
    assert "claims" not in shown or "exhibits" not in shown[shown.index("claims") :]


@each_lesson
def test_imports_are_in_view_and_solutions_are_labelled(notebook):
    cells = jupytext.read(notebook.path(".py")).cells
    (imports,) = (cell for cell in cells if re.search(r"^(from \S+ )?import ", cell.source, re.M))
    assert not tags(imports) and imports.source.endswith(f'Chapter("{notebook.folder}")')
    for before, cell in pairwise(cells):
        if "solution" in tags(cell) and "solution" not in tags(before):
            assert cell.source.startswith(SOLUTION_LABEL)


@pytest.mark.parametrize("chapter", chapters())
def test_a_chapter_opens_with_its_rerun_commands(chapter):
    assert f"paperlib run {chapter}" in (ROOT / f"{opening_page(chapter)}.md").read_text("utf-8")


def test_the_numbers_that_pages_quote_are_up_to_date():
    book = results.stored()
    for path in quotes.pages():
        text = path.read_text("utf-8")
        assert quotes.fill(text, book) == text, f"{path}: run `make refresh`"


def test_printed_text_is_stored_whole_however_it_arrived():
    def stream(text, name="stdout"):
        return new_output("stream", name=name, text=text)

    picture = new_output("display_data", {"text/plain": "a picture"})
    arrived = [stream("a"), stream("b"), stream("c", "stderr"), picture, stream("d")]
    assert joined(arrived) == [stream("ab"), stream("c", "stderr"), picture, stream("d")]
