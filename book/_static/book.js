// Search shows excerpts by fetching each page, which browsers forbid when the book is opened as a file.
DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";
