// What the pages of the book share with reports, which carry this script inside them.
document.addEventListener("DOMContentLoaded", () => {
  const everything = (selector) => document.querySelectorAll(`:is(article, .standalone) ${selector}`);

  // Whatever scrolls sideways says so, and is a stop of the Tab key, for the keyboard to scroll it.
  // It may begin to scroll when the window narrows, a fold opens or MathJax draws an equation.
  const scrollers = everything(
    ":is(.math, pre, .scroll, .cell_output > .output, .pst-scrollable-table-container)",
  );
  function mark(element) {
    const hidden = element.scrollWidth - element.clientWidth;
    element.classList.toggle("scrolls", hidden > 2);
    element.classList.toggle("goes-on", hidden - element.scrollLeft > 2);
    if (hidden > 2) element.tabIndex = 0;
  }
  // Marking changes an element's size, which an observer may not do until the next frame.
  const resized = new ResizeObserver((entries) =>
    requestAnimationFrame(() => entries.forEach(({ target }) => mark(target))),
  );
  for (const element of scrollers) {
    resized.observe(element);
    element.addEventListener("scroll", () => mark(element));
  }

  // On a phone the rows of these tables become cards, so each cell repeats its column's heading.
  for (const table of everything("table.claims:has(thead)")) {
    const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
    for (const cell of table.querySelectorAll("td:not(:first-child)")) {
      const heading = headings[cell.cellIndex];
      if (cell.textContent.trim()) cell.dataset.heading = heading.replace(/([^?])$/, "$1:");
    }
  }

  // A link's target may lie in a fold, and it moves while the equations and pictures above it load.
  function showTarget() {
    const target = document.getElementById(location.hash.slice(1));
    const fold = target?.closest("details");
    if (fold) fold.open = true;
    target?.scrollIntoView({ behavior: "instant" });
  }
  let hasMoved = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  for (const type of ["wheel", "touchmove", "keydown", "mousedown"]) {
    addEventListener(type, () => (hasMoved = true), { passive: true });
  }
  addEventListener("hashchange", showTarget);
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    scrollers.forEach(mark);
    if (!hasMoved) showTarget();
  });
});
