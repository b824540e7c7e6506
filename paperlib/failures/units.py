"""The units of time that failure data can be converted between."""

SECONDS = {
    "milliseconds": 0.001,
    "seconds": 1,
    "minutes": 60,
    "hours": 3600,
    "days": 86_400,
    "weeks": 604_800,
    "months": 2_629_746,
    "years": 31_556_952,
}
"""The length of each unit. Months and years are those of the Gregorian calendar, on average."""

UNKNOWN = "time units"
