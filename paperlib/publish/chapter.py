"""What a notebook calls to show an exhibit, judge a claim or put a number into its prose."""

import inspect
import math
import os
from collections.abc import Mapping
from pathlib import Path
from textwrap import dedent
from typing import TYPE_CHECKING, Any

from matplotlib.figure import Figure

from paperlib.digits import formatted
from paperlib.errors import BuildError
from paperlib.failures import FailureLog, bundled
from paperlib.io import load_or_read
from paperlib.publish import folders, formatting, plots
from paperlib.publish.contents import notebooks_of
from paperlib.publish.display import figures, outputs, tables
from paperlib.publish.published import Published
from paperlib.publish.records import Exhibit, Judgement, LogUsed, Passage

if TYPE_CHECKING:
    import pandas as pd


class Chapter:
    """One notebook's link to the book. Ids are given without the chapter's prefix.

    `any_log` marks the chapter's notebook for any data. Its exhibits are numbered in order of
    appearance, and not as the paper numbers them.
    """

    def __init__(self, name: str, any_log: bool = False) -> None:
        self.name = name
        self._published = Published(name)
        self._shown: list[str] = []
        self.inputs = self._published.inputs
        """The parameters that the paper printed, from `data/published/`."""
        # `paperlib build` and `paperlib run` set these three.
        self._any_log = any_log or bool(os.environ.get("PAPERLIB_ANY_LOG"))
        folder = os.environ.get("PAPERLIB_EXHIBITS")
        self._folder = Path(folder) if folder else None
        self._is_rerun = bool(os.environ.get("PAPERLIB_RERUN"))
        plots.use_style()
        outputs.catch_warnings()

    def load(self, source: str) -> FailureLog:
        """Load a bundled data set or a file, and record its checksum for the provenance."""
        log = load_or_read(source)
        if bundled.is_bundled(source):
            checksum = bundled.checksum(source)
        else:
            checksum = folders.checksum(Path(source))
        record = LogUsed(
            source=source,
            sha256=checksum,
            name=log.name,
            failures=len(log),
            end=log.end,
            unit=log.unit,
            step=log.step,
            ties=log.periods is None and not log.gaps.all(),
            notes=[note for note in log.notes if not note.startswith("warning: ")],
        )
        outputs.log(record, "\n".join([repr(log), *record.notes]))
        for text in log.warnings:
            self.warn(text)
        return log

    def tell(self, text: str, /, **values: Any) -> None:
        """Show Markdown in which each `{name}` or `{name:spec}` is one of `values`.

        The spec "~" gives three significant digits, and "~2" two. A value that is text stays
        text, whatever it holds. Other braces, such as LaTeX's, are left alone.
        """
        self._passage(text, values, lead=False)

    def summary(self, text: str, /, **values: Any) -> None:
        """Like `tell`, for the first screen of a report."""
        self._passage(text, values, lead=True)

    def warn(self, text: str) -> None:
        """Say why a result may be wrong, and what to do about it. A report opens with this."""
        outputs.warning(text)

    def unused(self, *names: str) -> None:
        """Keep parameters that play no part in this run out of its report and its provenance."""
        if self._is_rerun:
            outputs.unused(list(names))

    def say(self, spec: str = "", **values: Any) -> None:
        """Format values for `{glue:text}` roles. Only the book renders those, so prefer `tell`."""
        from myst_nb import glue  # slow to import

        for name, value in values.items():
            glue(name, formatted(value, spec), display=False)

    def save(self, name: str, text: str) -> None:
        """Put a file beside a rerun's report."""
        if self._folder:
            (self._folder.parent / name).write_bytes(text.encode())

    def printed(self, id: str) -> dict[Any, float]:
        """The paper's numbers in a claim with rows. Compare with them; never compute from them."""
        prefix = self._published.id(f"{id}-")
        numbers: dict[Any, float] = {}
        for claim in self._published.claims.values():
            row = claim.id.removeprefix(prefix)
            if row != claim.id and claim.printed is not None:
                numbers[int(row) if row.isdigit() else row] = float(claim.printed)
        return numbers

    def claims(self, ours: Mapping[str, Any], errors: Mapping[str, Any] | None = None) -> None:
        """Judge claims by our values; None stands for a claim that cannot be checked.

        A mapping or a Series as the value fills the rows of a claim. `errors` holds the computed
        Monte Carlo or input-rounding errors, in the same shape.
        """
        allowed = self._by_id(errors or {})
        values = self._by_id(ours)
        outputs.claims([self._judge(id, values[id], float(allowed.get(id, 0))) for id in values])

    def plot(
        self,
        id: str,
        figure: Figure,
        title: str,
        caption: str,
        alt: str,
        digits: int = 4,
        lead: bool = False,
    ) -> None:
        """Show a plot. nbval checks every curve in it to `digits` significant digits.

        With `lead`, a report shows it on its first screen.
        """
        drawn, named = figures.numbers_drawn(figure), figures.quantities(figure)
        plots.finish(figure)
        width = figure.get_figwidth()
        exhibit = self._exhibit(id, "plot", title, caption, alt=alt, width=width, lead=lead)
        if self._folder_for(exhibit):
            self._write(exhibit, {"csv": tables.to_csv(figures.as_rows(drawn, named)).encode()})
        self._picture(exhibit, figure, figures.digest(drawn, digits))

    def diagram(self, id: str, figure: Figure, title: str, caption: str, alt: str) -> None:
        """Show a drawing that holds no data."""
        words = [text.get_text() for ax in figure.axes for text in ax.texts]
        exhibit = self._exhibit(id, "diagram", title, caption, alt=alt, width=figure.get_figwidth())
        self._picture(exhibit, figure, " | ".join(filter(None, words)))

    def table(
        self,
        id: str,
        frame: "pd.DataFrame",
        title: str,
        caption: str,
        formats: str | Mapping[str, str] = "",
    ) -> None:
        """Show a table, with one number format in all or one per column. A named index is kept."""
        rows = tables.formatted(frame, formats)
        exhibit = self._exhibit(id, "table", title, caption, rows=rows)
        files = {"csv": tables.to_csv(rows).encode(), "tex": tables.to_latex(rows).encode()}
        self._write(exhibit, files)
        outputs.table(exhibit)

    def listing(self, id: str, function: Any, title: str, caption: str) -> None:
        """Show a function of the library, taken from its source."""
        code = inspect.getsource(function)
        exhibit = self._exhibit(id, "listing", title, caption, code=code)
        self._write(exhibit, {"txt": code.encode()})
        outputs.listing(exhibit)

    def _passage(self, template: str, values: Mapping[str, Any], lead: bool) -> None:
        text, shown = formatting.fill(dedent(template).strip(), values, formatting.as_markdown)
        outputs.passage(Passage(shown, lead), text)

    def _by_id(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values by their claims' whole ids, with one entry for each row."""
        flat = {}
        for name, value in values.items():
            if hasattr(value, "items"):
                for row, entry in value.items():
                    flat[self._published.id(f"{name}-{row}")] = entry
            else:
                flat[self._published.id(name)] = value
        return flat

    def _judge(self, id: str, value: Any, error: float) -> Judgement:
        if id not in self._published.claims:
            raise BuildError(f"data/published/{self.name}.yml has no claim {id}")
        claim = self._published.claims[id]
        if value is None:
            return claim.judge(None)
        if self._is_rerun and not math.isfinite(value + error):
            return claim.undecided()
        return claim.judge(float(value), error)

    def _exhibit(self, name: str, kind: str, title: str, caption: str, **content: Any) -> Exhibit:
        id = self._published.id(name)
        if id not in self._shown:
            self._shown.append(id)
        return Exhibit(
            id=id,
            paper=self.name,
            title=title,
            kind=kind,
            caption=caption,
            number=self._published.number(id),
            label=self._published.label_of(id, self._shown if self._any_log else ()),
            **content,
        )

    def _folder_for(self, exhibit: Exhibit) -> Path | None:
        """Where its files go. An example in the book has none, which saves drawing them."""
        if self._folder and self._any_log and not self._is_rerun:
            could_be_cited = exhibit.id in self._published.exhibits and not exhibit.number
            if not could_be_cited and len(notebooks_of(self.name)) > 1:
                return None
        return self._folder

    def _picture(self, exhibit: Exhibit, figure: Figure, digest: str) -> None:
        if self._folder_for(exhibit):
            png, files = figures.for_print(figure)
            self._write(exhibit, files)
        else:
            png = figures.for_screen(figure)
        outputs.picture(exhibit, png, digest)

    def _write(self, exhibit: Exhibit, files: Mapping[str, bytes]) -> None:
        if folder := self._folder_for(exhibit):
            for suffix, content in files.items():
                (folder / f"{exhibit.id}.{suffix}").write_bytes(content)
