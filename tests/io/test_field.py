"""Invented values in layouts that people really use. expected.json has each right result."""

import json
from pathlib import Path

import pytest

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = [
    case | {"file": SAMPLES / folder / case["file"]}
    for folder in ("field", "trackers", "incidents")
    for case in json.loads((SAMPLES / folder / "expected.json").read_bytes())
]


def is_right(log, expected):
    found = {"failures": len(log), "end": round(log.end, 2), "unit": log.unit}
    expected = expected | {"end": round(expected.get("end", log.end), 2)}
    return all(found[key] == expected[key] for key in found.keys() & expected.keys())


def cases(*musts):
    return [pytest.param(case, id=case["file"].name) for case in EXPECTED if case["must"] in musts]


@pytest.mark.parametrize("expected", cases("read", "quiet"))
def test_what_the_file_settles_is_read_without_a_warning(command, expected):
    log, message = command("data", expected["file"])
    assert (message, is_right(log, expected)) == ("", True)


@pytest.mark.parametrize("expected", cases("ask"))
def test_the_rest_is_right_or_offers_a_command_that_is(command, expected):
    outcome = command("data", expected["file"])
    offered = [command(*words).log for words in outcome.commands]
    assert None not in offered
    assert len({tuple(words) for words in outcome.commands}) == len(offered) <= 3
    if expected["file"].parent.name == "incidents":  # the right command comes first
        offered = offered[:1]
    logs = list(filter(None, [outcome.log, *offered]))
    if expected.get("failures") == 0:
        assert not logs and "no row is a bug" in outcome.message
    else:
        assert any(is_right(log, expected) for log in logs)
    if "failures" not in expected:
        assert "order of the rows" in outcome.message


@pytest.mark.parametrize("expected", cases("warn"))
def test_an_export_that_may_be_cut_short_is_read_with_a_warning(command, expected):
    log, message = command("data", expected["file"])
    assert is_right(log, expected) and message.startswith("warning: ") and "export" in message


@pytest.mark.parametrize("expected", cases("refuse"))
def test_a_table_without_dates_is_refused_for_that_with_no_offer(command, expected):
    outcome = command("data", expected["file"])
    assert (outcome.log, outcome.commands) == (None, []) and "no column of dates" in outcome.message


def test_one_release_is_selected_from_lists_of_versions(command):
    file = SAMPLES / "incidents/jira-mined-versions.csv"
    assert len(command("data", file, "--where", "AffectsVersions=1.2").log) == 25


def test_durations_are_hours(command):
    log, _ = command("data", SAMPLES / "field/durations.xlsx")
    assert (log.gaps.tolist(), log.unit) == ([2, 30, 5.5, 50], "hours")
