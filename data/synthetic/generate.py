"""Write the synthetic files that the README and the guide use. No real project is behind them.

`bugs.csv` imitates a Jira export of one release. Its issues are opened in working hours, with a
Rayleigh intensity that peaks after ten weeks. A duplicate is closed within a day. Of the other
issues one in twenty is never resolved, and the rest after a lognormal time. The export is made when
the last bug is opened. `crashes.csv` has Poisson counts beside dates.
"""

import csv
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

START = datetime(2024, 1, 8)  # a Monday
WORKING_DAYS = 150
PEAK = 50
ISSUES = 220
MEDIAN_FIX = 20  # working days


def write(name: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    with Path(__file__).with_name(name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def date(working_day: float) -> str:
    weeks, day = divmod(int(working_day), 5)
    when = START + timedelta(weeks=weeks, days=day, hours=9 + 8 * (working_day % 1))
    return f"{when:%Y-%m-%d %H:%M}"


rng = np.random.default_rng(0)
times = np.sort(rng.rayleigh(PEAK, ISSUES))
times = times[times < WORKING_DAYS]
kinds, labels, resolutions = np.transpose(
    [
        (
            rng.choice(["Bug", "Story", "Task"], p=[0.7, 0.15, 0.15]),
            rng.choice(["ui", "server", "ui, server"], p=[0.4, 0.5, 0.1]),
            rng.choice(["Fixed", "Duplicate"], p=[0.93, 0.07]),
        )
        for _ in times
    ]
)
fixing = np.random.default_rng(1)
waits = fixing.lognormal(np.log(MEDIAN_FIX), 1.4, len(times))
waits[fixing.random(len(times)) < 1 / 20] = np.inf
resolved = times + np.where(resolutions == "Duplicate", fixing.random(len(times)), waits)
is_open = resolved > times[kinds == "Bug"][-1]
write(
    "bugs.csv",
    "Issue key,Issue Type,Summary,Labels,Resolution,Created,Resolved",
    (
        [
            f"SYN-{i + 1}",
            kinds[i],
            f"Synthetic issue {i + 1}",
            labels[i],
            "" if is_open[i] else resolutions[i],
            date(times[i]),
            "" if is_open[i] else date(resolved[i]),
        ]
        for i in range(len(times))
    ),
)
write(
    "crashes.csv",
    "date,exceptions",
    ([f"{START + timedelta(day):%Y-%m-%d}", rng.poisson(12 * 0.9**day)] for day in range(20)),
)
