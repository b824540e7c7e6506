import json
from importlib import metadata

import pytest
from pybtex.database import parse_string
from typer.main import get_command
from typer.testing import CliRunner

from paperlib.cli import app
from paperlib.paths import ROOT

SAMPLES = ROOT / "tests" / "io" / "samples"


@pytest.mark.parametrize("words", [["--help"], ["cite", "ruggeri-fig1"], ["claims"]])
def test_light_commands_import_no_numerical_library(cli, words):
    done = cli(*words, env={"PYTHONPROFILEIMPORTTIME": "1"}, cold=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "typer" in imported
    assert not imported & {"numpy", "scipy", "pandas", "numba", "matplotlib"}


def test_the_version_is_that_of_the_installed_package(cli):
    done = cli("--version")
    assert (done.returncode, done.stdout) == (0, f"paperlib {metadata.version('paperlib')}\n")


@pytest.mark.parametrize("words", [[], *([name] for name in get_command(app).commands)], ids=str)
def test_help_gives_a_flag_no_type(words):
    printed = CliRunner().invoke(app, [*words, "--help"]).output
    assert "Show this message" in printed and "bool" not in printed.lower()


def test_data_lists_the_sets_and_shows_one(cli):
    assert len(cli("data").stdout.splitlines()) == 17 + 21
    log = json.loads(cli("data", SAMPLES / "jira.csv", "--json", "--unit", "hours").stdout)
    assert (log["failures"], log["end"], log["unit"]) == (34, 840 * 24, "hours")
    assert "1 Story" in " ".join(log["notes"])


def test_claims_as_json(cli):
    claims = {claim["id"]: claim for claim in json.loads(cli("claims", "--json").stdout)}
    mode = claims["brazenas-mode"]
    assert (mode["published"], mode["tolerance"], mode["verdict"]) == (16, 0.5, "differs")
    assert (mode["paper"], mode["exhibit"]) == ("brazenas", "brazenas-fig14")


def test_a_citation_names_the_exhibit_its_version_and_the_paper(cli):
    id = "barraza-growth-table-a1"
    ours, paper = parse_string(cli("cite", id).stdout, "bibtex").entries.values()
    assert (
        ours.key == id and "Table A.1" in ours.fields["note"] and "Version" in ours.fields["note"]
    )
    assert paper.fields["volume"] == "62"
    assert "Barraza (2015)" in cli("cite", id, "--format", "text").stdout
    items = json.loads(cli("cite", id, "--format", "csl").stdout)
    assert items[1]["author"] == [{"family": "Barraza", "given": "Néstor R."}]
    assert "URL" not in items[0]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["cite", "rugeri-fig1"], "ruggeri-fig1"),
        (["cite", "ruggeri-fig1", "--format", "ris"], "bibtex"),
        (["data", "sys99"], "sys14c"),
        (["data", "missing.csv"], "missing.csv"),
        (["data", SAMPLES / "bad-negative.csv"], "line 4"),
        (["run", "nothing"], "barraza-ngram"),
        (["run", "ruggeri", "-p", "state", "3"], "states: int = 2"),
        (["run", "ruggeri", "-p", "states", "two"], "must be int"),
        (["run", "ruggeri", "-p", "states"], "a name and a value"),
        (["run", "comparison", "--period", "30"], "-p period 30"),
        (["run", "comparison", "--target-rate=0.1"], "-p target_rate 0.1"),
        (["run", "barraza-growth", "-p", "mu", "nan"], "must be float"),
        (
            ["run", "barraza-growth", "--data", "ntds", "-p", "beta", "-1"],
            "beta must be positive, got -1",
        ),
        (
            ["run", "comparison", "--data", SAMPLES / "ambiguous-rising.txt", "--kind", "gaps"],
            "too short",
        ),
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, words, cause):
    done = cli(*words)
    assert done.returncode == 2
    message, *rest = done.stderr.splitlines()
    assert message.startswith("paperlib: ") and cause in message
    assert all(line.startswith(("  ", "For ")) for line in rest)  # a file's rows, and commands


def test_pdf_says_what_to_install(cli):
    done = cli("build", "--pdf", env={"PAPERLIB_BROWSER": "no-such-browser"})
    assert done.returncode == 2 and "install chromium" in done.stderr
