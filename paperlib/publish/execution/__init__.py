"""Running notebooks: for the book, for a rerun, and to store their outputs."""
