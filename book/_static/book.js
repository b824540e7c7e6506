// From a file, a browser shows a notebook's text instead of saving it, and may not fetch it either.
// It may load a script, so the build puts one beside each notebook, which calls `saveNotebook`.
function saveNotebook(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  link.download = name;
  link.click();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href*="_sources/"][href$=".ipynb"]');
  if (!link) return;
  link.download = "";
  if (location.protocol !== "file:") return;
  event.preventDefault();
  const script = document.createElement("script");
  script.src = `${link.href}.js`;
  script.onerror = () => location.assign(link.href); // a preview has no such scripts
  document.head.append(script);
});
