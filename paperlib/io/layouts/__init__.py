"""Step 3 of `pipeline`: which layout a table has, and which of its rows are failures."""
