"""Random data, in a random layout, dialect, language and banner, are never silently misread."""

import csv
import gzip
import io
import json
import random
from collections import Counter
from datetime import UTC, datetime, timedelta, timezone
from itertools import accumulate
from typing import NamedTuple

import numpy as np
import openpyxl
import pytest
from babel.dates import format_datetime

from paperlib import read
from paperlib.errors import InputError

TITLES = [
    [],
    [],
    ["Ausfälle im Test"],
    ["Log 7", "-----", ""],
    ["Figures from a pump that ran for", "2048 cycles. It stood in a cellar.", ""],
    ["# exported on 2024-01-05", "# by the test team"],
    ["Release 2.1, build 3047", ""],
    ["Table 4. Results of system test", "==========="],
]
SUMMARIES = [
    "Crash",
    "# of items wrong",
    'Label "Go" is cut',
    "a, b; c",
    "Steps:\n1. Open\n2. Wait",
]
JIRA = {
    "en": ("Summary", "Issue Type", "Created", "Updated", "Bug", "Story"),
    "de": ("Zusammenfassung", "Vorgangstyp", "Erstellt", "Aktualisiert", "Fehler", "Aufgabe"),
    "fr": ("Résumé", "Type de ticket", "Création", "Mise à jour", "Bogue", "Tâche"),
    "es": ("Resumen", "Tipo de Incidencia", "Creada", "Actualizada", "Error", "Historia"),
    "pt": ("Resumo", "Tipo de item", "Criado", "Atualizado(a)", "Bug", "Tarefa"),
    "ru": ("Тема", "Тип задачи", "Создано", "Обновлено", "Ошибка", "Задача"),
    "ja": ("要約", "課題タイプ", "作成日", "更新日", "バグ", "タスク"),
    "hu": ("Összefoglalás", "Issue Type", "Létrehozva", "Frissítve", "Hiba", "Feladat"),
}
DATE_FORMATS = [
    "dd/MMM/yy HH:mm",
    "d MMMM yyyy HH:mm",
    "yyyy-MM-dd HH:mm:ss",
    "dd.MM.yyyy HH:mm",
    "M/d/yyyy HH:mm",
    "dd/MM/yy HH:mm",
    "yy-MM-dd HH:mm",
    "ISO",
]


class Written(NamedTuple):
    names: list[str]
    columns: list[list]
    checkpoints: list[float]
    """Times by which a known number of failures had happened. The last is the end."""
    so_far: list[int]


def intervals(rng):
    gaps = [rng.randint(1, 9999) / rng.choice([1, 1, 4]) for _ in range(rng.randint(3, 25))]
    gaps = gaps if rng.random() < 0.5 else [round(gap) + 1 for gap in gaps]
    times = list(accumulate(gaps))
    options = [
        (rng.choice(["gap", "TBF", "Time Between Failures", "Time", "Y1"]), gaps),
        (rng.choice(["FT", "Failure Time", "Cumulative time", "Hours", "x"]), times),
    ]
    chosen = rng.choice([options[:1], options[1:], options])
    if rng.random() < 0.5:
        counter = rng.choice(["FN", "No.", "Failure", "T", "Defect", "k"])
        chosen = [(counter, list(range(1, len(gaps) + 1))), *chosen]
    so_far = list(range(1, len(gaps) + 1))
    if rng.random() < 0.2:
        name, failure, end = rng.choice(
            [("event", 1, 0), ("event", "Repair", "End"), ("c", 0, 1), ("status", "F", "S")]
        )
        chosen = [*chosen, (name, [failure] * (len(gaps) - 1) + [end])]
        so_far[-1] -= 1
    return Written([name for name, _ in chosen], [cells for _, cells in chosen], times, so_far)


def counts(rng):
    found = [rng.choice([0, 1, 2, 3, 5, 8, 13]) for _ in range(rng.randint(3, 25))]
    found[rng.randrange(len(found))] += 1
    totals = list(accumulate(found))
    lengths = [rng.randint(5, 60) for _ in found] if rng.random() < 0.5 else [1] * len(found)
    ends = list(accumulate(lengths))
    names = ["T", "Time", "T(i)", "Bench clock"] + ["Week", "Interval"] * (lengths[0] == 1)
    clock = rng.choice([(rng.choice(names), ends)] * 3 + [("length", lengths), ("time", lengths)])
    options = [
        (rng.choice(["FC", "fault", "Failures", "Number of Failures", "Tally"]), found),
        (rng.choice(["CFC", "C(i)", "Cumulative Failures", "Defects", "Sum so far"]), totals),
    ]
    chosen = rng.choice([options[:1], options[1:], options])
    chosen = [clock, *chosen] if rng.random() < 0.8 else [*chosen, clock]
    return Written([name for name, _ in chosen], [cells for _, cells in chosen], ends, totals)


def issues(rng):
    language = rng.choice(list(JIRA))
    *names, bug, work = JIRA[language]
    pattern = rng.choice(DATE_FORMATS)
    start = datetime(2021, 1, 1, tzinfo=UTC) + timedelta(days=rng.randrange(1000))
    longest = rng.choice([2000, 50_000])
    minutes = list(accumulate(rng.randint(1, longest) for _ in range(rng.randint(3, 25))))
    types = [bug, *(rng.choice([bug, bug, work]) for _ in minutes[2:]), bug]

    def date(minute):
        when = start + timedelta(minutes=minute)
        if pattern == "ISO":
            return when.astimezone(timezone(timedelta(hours=rng.randint(-8, 9)))).isoformat()
        return format_datetime(when, pattern, locale=language)

    columns = [
        [rng.choice(SUMMARIES) for _ in minutes],
        types,
        [date(minute) for minute in minutes],
        [date(minute + rng.randint(1, 9999)) for minute in minutes],
    ]
    days = [(m - minutes[0]) / 1440 for m, kind in zip(minutes, types, strict=True) if kind == bug]
    step = rng.choice([1, -1])
    return Written(names, [cells[::step] for cells in columns], days, list(range(1, len(days) + 1)))


def as_text(written, rng):
    numeric = not any(isinstance(cell, str) for cells in written.columns for cell in cells)
    delimiter = rng.choice(",;\t|" + "  " * numeric)
    mark = rng.choice(".,") if delimiter in ";\t" else "."
    rows = [
        [cell if isinstance(cell, str) else f"{cell:.10g}".replace(".", mark) for cell in row]
        for row in zip(*written.columns, strict=True)
    ]
    lines = list(rng.choice(TITLES))
    heading = rng.choice(["header"] * 4 + ["none", "legend"] * numeric)
    if heading == "header":
        rows.insert(0, list(map(rng.choice([str, str, str.upper, str.lower]), written.names)))
    elif heading == "legend":
        lines += [f"Column{i}: {name}" for i, name in enumerate(written.names, 1)]
    text = io.StringIO()
    text.writelines(line + "\n" for line in lines)
    if delimiter == " ":
        text.writelines(rng.choice(["  ", "\t", "    "]).join(row) + "\n" for row in rows)
    else:
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text, delimiter=delimiter, lineterminator="\n", quoting=quoting).writerows(rows)
    content = text.getvalue().replace("\n", rng.choice(["\n", "\r\n"]))
    return content.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))


def as_json(written, rng):
    rows = zip(*written.columns, strict=True)
    records = [dict(zip(written.names, row, strict=True)) for row in rows]
    nested = {"issues": [{"fields": record} for record in records]}
    forms = [json.dumps(records), json.dumps(nested), "\n".join(map(json.dumps, records))]
    return rng.choice(forms).encode()


def as_workbook(written, rng):
    book = openpyxl.Workbook()
    titles = [[line] for line in rng.choice(TITLES) if not line.startswith("=")]
    for row in [*titles, written.names, *zip(*written.columns, strict=True)]:
        book.active.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def example(seed):
    rng = random.Random(seed)
    written = rng.choice([intervals, counts, issues])(rng)
    content = rng.choice([as_text] * 15 + [as_json] * 4 + [as_workbook])(written, rng)
    return written, gzip.compress(content) if rng.random() < 0.1 else content


def is_right(log, written):
    so_far = log.count(np.array(written.checkpoints) + 1e-7).tolist()
    return so_far == written.so_far and np.isclose(log.end, written.checkpoints[-1])


def outcome(seed, path):
    written, content = example(seed)
    path.write_bytes(content)
    try:
        log = read(path)
    except InputError:
        return "refused"
    if log.warnings:
        return "warned"
    return "right" if is_right(log, written) else "wrong"


@pytest.mark.parametrize(
    "seeds", [range(200), pytest.param(range(200, 6000), marks=pytest.mark.long)]
)
def test_no_log_is_silently_wrong(tmp_path, seeds):
    outcomes = {seed: outcome(seed, tmp_path / "log") for seed in seeds}
    assert [seed for seed, found in outcomes.items() if found == "wrong"] == []
    assert Counter(outcomes.values())["right"] > len(seeds) / 2
