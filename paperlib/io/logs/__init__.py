"""Step 4 of `pipeline`: from the columns of a recognised layout to a `FailureLog`."""
