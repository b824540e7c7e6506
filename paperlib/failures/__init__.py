"""Failure data: the type that holds them, and the bundled data sets."""

from paperlib.failures.bundled import catalogue, counted_catalogue, load
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import Periods

__all__ = ["FailureLog", "Periods", "catalogue", "counted_catalogue", "load"]
