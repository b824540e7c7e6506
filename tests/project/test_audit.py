"""The audit finds what it should, and every mutant of the book can be planted."""

import importlib
import os
import re
import shutil
from dataclasses import replace

import pytest
import yaml
from audit.trials import replace_once
from fixtures.commands import command

from paperlib.paths import ROOT
from paperlib.publish.contents import chapters, read_yaml


@pytest.mark.parametrize("chapter", chapters())
def test_every_mutant_can_be_planted_and_has_no_undefined_name(chapter, tmp_path):
    """One that crashed would be caught for the wrong reason."""
    plants = read_yaml(ROOT / f"tests/audit/plants/{chapter}.yml")
    mutants = [(fault["file"], [fault]) for fault in plants["faults"]]
    for plant in plants.get("inputs", []):
        mutants.append((f"notebooks/{chapter}/{plant['notebook']}.py", plant["edits"]))
    for number, (name, edits) in enumerate(mutants):
        text = (ROOT / name).read_text("utf-8")
        for edit in edits:
            text = replace_once(text, edit["old"], edit["new"], name)
        (tmp_path / f"{number}.py").write_text(text, "utf-8")
    done = command("ruff", "check", "--select=F821", cwd=tmp_path, cold=True)
    assert done.returncode == 0, done.stdout


def test_it_reports_an_uncaught_fault_and_a_sentence_that_never_fails(guide_book):
    audit = shutil.copytree(
        ROOT / "tests/audit", guide_book.root / "tests/audit", dirs_exist_ok=True
    )
    env = guide_book.env | {"PYTHONPATH": os.pathsep.join(map(str, [guide_book.root, audit]))}
    path = audit / "plants/example.yml"
    plants = read_yaml(path)

    def problems(changed, *options):
        path.write_text(yaml.safe_dump(plants | changed))
        done = command("run", "example", *options, cwd=guide_book.root, env=env)
        assert done.returncode == 1, done.stderr
        return re.findall("PROBLEM: (.*)", done.stdout)

    (fault,) = plants["faults"]
    harmless = fault | {"what": "Adding 0", "new": f"{fault['old']} + 0", "tests": []}
    assert problems({"faults": [fault, harmless]}, "--seeds", 2) == ["nothing catches “Adding 0”"]
    assert problems({"inputs": []}, "--only", "inputs") == [
        "example-growth fails on no input of plants/example.yml"
    ]


def test_a_verdict_that_one_project_decides_must_say_so(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tests/audit")
    run = importlib.import_module("run")
    monkeypatch.setattr(run, "PROJECTS", {"ntds": "NTDS", "sys5": "System 5"})
    auditor = run.Auditor("brazenas", run.Copy(tmp_path))
    claims = auditor.published.claims
    claims["brazenas-realistic"] = replace(claims["brazenas-realistic"], finding="It is {ours}.")
    assert auditor.projects()["brazenas-realistic"] == {"System 5": "reproduced"}
    (problem,) = auditor.problems
    assert problem.startswith("brazenas-realistic must say: without System 5")
