"""The parts of pages that are written from results.

A line `<!-- generated: NAME [ARGUMENT] -->` becomes what the function of that name in `PARTS`
returns. With the argument `each`, it is repeated under a heading for every chapter.
"""

import json
import re
from collections.abc import Callable

from paperlib.errors import BuildError
from paperlib.publish import quotes
from paperlib.publish.audits import Audit
from paperlib.publish.formatting import as_markdown
from paperlib.publish.results import Findings
from paperlib.publish.site import scores
from paperlib.publish.site.pages import Page

MARKER = re.compile(r"^<!-- generated: (\w+) ?([\w-]*) -->$", re.M)
_PREFORMATTED = re.compile(r"<pre>.*?</pre>", re.S)


def raw(html: str) -> str:
    """HTML as MyST."""
    html = html.replace("`", "&#96;")
    # All on one line, so that nothing in it can be taken for Markdown.
    lines = _PREFORMATTED.sub(lambda m: m[0].replace("\n", "&#10;"), html)
    return "```{raw} html\n" + " ".join(lines.splitlines()) + "\n```\n"


def tally(page: Page, chapter: str) -> str:
    return page.render("tally", results=page.book[chapter])


def summary(page: Page) -> str:
    return page.render("summary")


def exhibits(page: Page) -> str:
    return page.render("exhibit-verdicts")


def discrepancies(page: Page) -> str:
    return page.render("discrepancies", ranked=scores.ranked(page.book))


def scorecard(page: Page, chapter: str) -> str:
    return page.render("scorecard", chapter=chapter, claims=page.book[chapter].claims)


def errata(page: Page, chapter: str) -> str:
    return page.render("errata", results=page.book[chapter])


def gallery(page: Page, chapter: str) -> str:
    results = page.book[chapter]
    order = results.published.exhibits
    in_order = sorted(results.exhibits, key=lambda exhibit: order.index(exhibit.id))
    return page.render("gallery", exhibits=in_order)


def show(page: Page, id: str) -> str:
    """An exhibit on a page other than its own, as a link to that."""
    for results in page.book.values():
        for exhibit in results.exhibits:
            if exhibit.id == id:
                return page.render("shown", exhibit=exhibit)
    raise BuildError(f"a page shows the exhibit {id}, which does not exist")


def data(page: Page) -> str:
    from paperlib.failures import catalogue, load  # brings numpy, which no other part needs

    rows = [["Name", "Phase", "Clock", "Hours a day", "Failures", "Ties", "End", "Failure-free"]]
    for name, entry in catalogue().items():
        log = load(name)
        hours = "" if log.unit == "days" else f"{log.end / 3600 / load(f'{name}-daily').end:.2g}"
        numbers = (f"{x:,.0f}" for x in (len(log), (log.gaps == 0).sum(), log.end, log.quiet))
        rows.append([name, entry["phase"], entry["clock"], hours, *numbers])
    return page.render("tables", tables=[rows])


def counted(page: Page) -> str:
    from paperlib.failures import bundled

    rows = [["Name", "Project", "Failures", "Periods", "Empty periods", "Days", "Checksum"]]
    for name, entry in bundled.counted_catalogue().items():
        log = bundled.load(name)
        assert log.periods is not None
        numbers = [len(log), len(log.periods), (log.periods.counts == 0).sum(), log.end]
        rows.append([name, entry["project"], *(f"{x:,.0f}" for x in numbers), entry["sha256"][:8]])
    return page.render("tables", tables=[rows])


def runs(page: Page) -> str:
    """The notebooks' seconds and the packages' versions, which only `paperlib build` knows."""
    if not page.downloads:
        return "<p>No notebook was run.</p>"
    return page.render("tables", tables=json.loads((page.root / "runs.json").read_bytes()))


def audit(page: Page) -> str:
    """What `make audit ARGS=--record` last wrote."""
    paths = {chapter: Audit.path(chapter, page.root) for chapter in page.book}
    audits = {chapter: Audit.read(path) for chapter, path in paths.items() if path.exists()}
    return page.render("audit", audits=audits)


def inputs_of(page: Page, findings: Findings) -> str:
    """What a report was made from, and what was assumed on the way."""
    given = {k: v for k, v in findings.parameters.items() if k != "data" and v is not None}
    return page.render("inputs", logs=findings.logs[:1], parameters=given)


def inputs(page: Page, chapter: str) -> str:
    return inputs_of(page, page.book[chapter].findings[-1])


_OF_A_CHAPTER = (tally, scorecard, errata, gallery, inputs)
_OTHERS = (summary, exhibits, discrepancies, show, data, counted, runs, audit)
PARTS: dict[str, Callable[..., str]] = {part.__name__: part for part in _OF_A_CHAPTER + _OTHERS}


def fill(text: str, page: Page) -> str:
    """Put the generated parts and the quoted numbers into some Markdown."""

    def part(marker: re.Match[str]) -> str:
        if quotes.is_sample(marker):
            return marker[0]
        name, argument = marker.groups()
        if name not in PARTS:
            raise BuildError(f"{marker[0]} is unknown; the parts are {', '.join(PARTS)}")
        if not argument:
            return raw(PARTS[name](page))
        if argument != "each":
            return raw(PARTS[name](page, argument))
        sections = []
        for chapter, results in page.book.items():
            if html := PARTS[name](page, chapter).strip():
                sections.append(f"## {as_markdown(results.published.label)}\n\n{raw(html)}")
        return "\n".join(sections)

    return MARKER.sub(part, quotes.fill(text, page.book))
