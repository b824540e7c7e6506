"""Calendar time: how days, instants and time zones become times since the start of observation.

A date without a time of day stands for that whole day, from midnight to midnight, and so does a
week or a month. A date without a time zone is in that of its data set. Times are kept to the
millisecond.
"""

from contextlib import suppress
from datetime import UTC, datetime, time, timedelta, tzinfo

from dateutil.relativedelta import relativedelta

from paperlib.failures import units

TICK = timedelta(microseconds=1)
_GRAINS = {
    "days": relativedelta(days=0),
    "weeks": relativedelta(days=6),
    "months": relativedelta(day=31),
}
"""From the first day of each kind of period to its last."""


def _aware(when: datetime) -> datetime:
    return when if when.tzinfo else when.replace(tzinfo=UTC)


def timestamp(when: datetime) -> float:
    """Seconds since 1970, for putting dates in order. One without a zone counts as UTC."""
    return _aware(when).timestamp()


def elapsed(origin: datetime, when: datetime, unit: str = "days") -> float:
    """The time from one instant to another."""
    return round((_aware(when) - _aware(origin)).total_seconds(), 3) / units.SECONDS[unit]


def after(origin: datetime, length: float, unit: str) -> datetime | None:
    """The instant that much later. None if it is outside the range of `datetime`."""
    try:
        return origin + timedelta(seconds=round(length * units.SECONDS[unit], 3))
    except (OverflowError, ValueError):
        return None


def close(when: datetime, grain: str | None) -> datetime:
    """The last instant of the day, week or month that begins then; without a grain, `when`.

    >>> print(close(datetime(2024, 2, 1), "months"))
    2024-02-29 23:59:59.999999
    """
    if grain is None:
        return when
    with suppress(OverflowError):
        when += _GRAINS[grain]
    return datetime.combine(when, time.max, when.tzinfo)


def in_zone(when: datetime, zone: tzinfo | None) -> datetime:
    """The same instant in another time zone. A date without a zone is taken to be in that one."""
    if when.tzinfo is None:
        return when.replace(tzinfo=zone)
    with suppress(OverflowError):
        return when.astimezone(zone or when.tzinfo)
    return when


def iso(when: datetime) -> str:
    """An instant in ISO 8601. A day's last instant is written as the midnight that ends it."""
    with suppress(OverflowError):
        if when.time() == time.max:
            when += TICK
    return when.isoformat()
