"""From notebooks to a book. Each of these imports only those above it:

    display/     showing results in a notebook
    chapter      what a notebook calls, with `plots` and `diagrams`
    charts/      figures that several notebooks draw
    execution/   running notebooks
    site/        making the site, the reports and the citations
    rerun        `paperlib run`

The other modules are what these share, and `extension` is Sphinx's entry point. Nothing is
imported in this file, so that commands start quickly.
"""
