"""Step 1 of `pipeline`: from a file's bytes to numbered rows of cells, in any file format."""
