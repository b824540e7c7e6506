// The search page. EXHIBITS lists the figures and tables, which a reader who holds a paper
// asks for by number. Sphinx's index has no numbers, so we put them ahead of its results.

// Excerpts are made by fetching each page, which browsers forbid when the book is opened as a file.
DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";

const NUMBERED = /\b(fig|tab|exhibit)(?:ures?|les?|s)?\.?[ -]*((?:a[.\s-]?)?\d+|[ivx]+)\b/i;
const ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

// "Figure 14" and "Fig. 14" have the same `written`; "Table II" and "Table 2" the same `value`.
function numberIn(text) {
  const found = text.toLowerCase().match(NUMBERED);
  if (!found) return null;
  const digits = found[2].replace(/\W/, "");
  return { written: found[1] + digits, value: found[1] + (ROMAN.indexOf(digits) + 1 || digits) };
}

function exhibitsFor(query) {
  const asked = numberIn(query);
  const words = query.toLowerCase().replace(NUMBERED, " ").match(/[\p{L}\d-]{3,}/gu) ?? [];
  const results = [];
  for (const [id, page, heading, paper] of [...EXHIBITS].reverse()) {
    const number = numberIn(heading);
    if (!asked || asked.value !== number?.value) continue;
    const named = words.filter((word) => `${id} ${paper} ${heading}`.toLowerCase().includes(word));
    const score = 2 * named.length + Number(asked.written === number.written);
    results.push([page.replace(/\.html$/, ""), heading, `#${id}`, paper, score, page]);
  }
  return results.sort((one, other) => one[4] - other[4]); // Sphinx shows the last one first
}

const searchPages = Search._performSearch;
Search._performSearch = (query, ...rest) => [...searchPages(query, ...rest), ...exhibitsFor(query)];

// An excerpt is prose: no code, links to downloads or TeX.
const wholeText = Search.htmlToText;
Search.htmlToText = (html, anchor) => {
  const page = new DOMParser().parseFromString(html, "text/html");
  const around = ".cell, .tools, .verdicts, div.math, .bd-header-article, .onlyprint";
  page.querySelectorAll(around).forEach((element) => element.remove());
  for (const formula of page.querySelectorAll("span.math")) {
    const tex = formula.textContent.slice(2, -2);
    formula.textContent = /[\\{_^]/.test(tex) ? "…" : tex;
  }
  return wholeText(page.documentElement.outerHTML, anchor);
};
