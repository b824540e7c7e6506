"""From notebooks to a book: claims, exhibits, citations, execution and rendering.

Notebooks use `chapter` and `plots`. Nothing is imported here, so that commands start quickly.
"""
