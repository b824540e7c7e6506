"""Step 2 of `pipeline`: from rows to one table with named columns."""
