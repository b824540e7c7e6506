"""What a chapter's executed notebooks found."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from paperlib.errors import BuildError, InputError
from paperlib.paths import ROOT
from paperlib.publish import cells, folders, records
from paperlib.publish.contents import Notebook, chapters, notebooks_of
from paperlib.publish.published import Published
from paperlib.publish.records import Exhibit, Json, Judgement, LogUsed, Passage, in_notebook


@dataclass(frozen=True)
class Findings:
    """The records of one executed notebook."""

    notebook: Notebook
    exhibits: list[Exhibit]
    claims: list[Judgement]
    logs: list[LogUsed]
    passages: list[Passage]
    warnings: list[str]
    parameters: dict[str, Any]
    """Those that the notebook used."""
    reading: dict[str, Any] = field(default_factory=dict)
    """The options with which a user's file was read."""

    @property
    def key(self) -> str:
        """A short name for these data and parameters."""
        return folders.key_of([log.sha256 for log in self.logs], self.parameters)[:8]

    @classmethod
    def of(cls, notebook: Notebook, executed: Json) -> Self:
        given = [*cells.parameters(executed), *cells.parameters(executed, "injected-parameters")]
        unused = [name for each in in_notebook(executed, records.Unused) for name in each.names]
        warnings = [each.text for each in in_notebook(executed, records.Caution)]
        return cls(
            notebook=notebook,
            exhibits=[replace(each, page=notebook.page) for each in in_notebook(executed, Exhibit)],
            claims=[replace(each, page=notebook.page) for each in in_notebook(executed, Judgement)],
            logs=in_notebook(executed, LogUsed),
            passages=in_notebook(executed, Passage),
            warnings=list(dict.fromkeys(warnings)),
            parameters={each.name: each.value for each in given if each.name not in unused},
        )


@dataclass(frozen=True)
class Results:
    """The findings of a chapter, beside what its paper printed."""

    published: Published
    findings: list[Findings]

    @classmethod
    def of(cls, chapter: str, executed: Mapping[Notebook, Json], root: Path = ROOT) -> Self:
        """From those of `executed` that belong to the chapter."""
        own = [notebook for notebook in executed if notebook.folder == chapter]
        return cls(Published(chapter, root), [Findings.of(each, executed[each]) for each in own])

    @cached_property
    def exhibits(self) -> list[Exhibit]:
        """The exhibits to cite.

        The notebook for any data also draws some of the paper's, and some that are not listed.
        In the book those are only examples.
        """
        found: list[Exhibit] = []
        for findings in self.findings:
            if findings.notebook.takes_any_log and len(self.findings) > 1:
                left = set(self.published.exhibits) - {exhibit.id for exhibit in found}
                found += [
                    replace(exhibit, label=self.published.label_of(exhibit.id))
                    for exhibit in findings.exhibits
                    if exhibit.id in left and not exhibit.number
                ]
            else:
                found += findings.exhibits
        return found

    def exhibits_of(self, notebook: Notebook) -> list[Exhibit]:
        return [exhibit for exhibit in self.exhibits if exhibit.page == notebook.page]

    @cached_property
    def claims(self) -> list[Judgement]:
        return [claim for findings in self.findings for claim in findings.claims]

    @property
    def warnings(self) -> list[str]:
        """Each warning once."""
        return list(dict.fromkeys(text for each in self.findings for text in each.warnings))

    def page_of(self, id: str) -> str:
        """The page that shows an exhibit or a claim."""
        shown: list[Exhibit | Judgement] = [*self.exhibits, *self.claims]
        for record in shown:
            if record.id == id:
                return record.page
        raise BuildError(f"no notebook of {self.published.chapter} shows {id}")

    def value(self, name: str) -> str:
        """A value as the paper's notebooks reported it, or else the notebook for any data."""
        for any_log in (False, True):
            told = {
                passage.values[name]
                for findings in self.findings
                for passage in findings.passages
                if findings.notebook.takes_any_log == any_log and name in passage.values
            }
            if len(told) == 1:
                return told.pop()
            if told:
                raise BuildError(
                    f"{self.published.chapter} reports {name!r} as {' and '.join(sorted(told))}; "
                    "a value that a page quotes needs a name of its own"
                )
        raise BuildError(f"no notebook of {self.published.chapter} reports a value named {name!r}")

    def problems(self, verdicts: bool = True) -> list[str]:
        """Everything in which the results depart from `data/published/`."""
        problems = self.published.missing(self.claims, self.exhibits)
        if not verdicts:
            return problems
        for claim in self.published.unexpected(self.claims):
            expected = self.published.claims[claim.id].expect
            problems.append(
                f"claim {claim.id} is '{claim.verdict}', expected '{expected}' "
                f"(paper {claim.printed or claim.test}, ours {claim.shown})"
            )
        return problems

    def check(self, verdicts: bool = True) -> None:
        """Fail unless every claim and exhibit is there and, if asked, has the verdict expected."""
        if problems := self.problems(verdicts):
            lines = "".join(f"\n  {problem}" for problem in problems)
            raise BuildError(f"data/published/{self.published.chapter}.yml is not met:{lines}")


def read_stored(notebook: Notebook, root: Path = ROOT) -> Json:
    path = notebook.path(root=root)
    try:
        return json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} is missing; `make refresh` writes it") from None
    except ValueError as error:
        raise InputError(f"{path} is not a notebook ({error}); `make refresh` writes it") from None


def stored_chapter(chapter: str, root: Path = ROOT) -> Results:
    executed = {notebook: read_stored(notebook, root) for notebook in notebooks_of(chapter, root)}
    return Results.of(chapter, executed, root)


def stored(root: Path = ROOT) -> dict[str, Results]:
    """The results in the executed notebooks under `root`."""
    return {chapter: stored_chapter(chapter, root) for chapter in chapters(root)}
