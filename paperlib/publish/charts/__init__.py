"""Figures that more than one notebook draws, one file a chapter. They take numbers, not models."""
