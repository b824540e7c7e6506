"""Showing figures, tables and prose in a notebook: the parts behind `publish.chapter`."""
