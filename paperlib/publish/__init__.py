"""From notebooks to a book. There are three jobs, each with its folder:

    display/    what a notebook calls, through `chapter`, `plots` and `diagrams`
    execution/  running notebooks
    site/       making the site, through `extension`

The other modules here are what the three share. Nothing is imported in this file, so that
commands start quickly.
"""
