"""The audit finds what it should, and every mutant of the book can be planted."""

import os
import shutil

import pytest
import yaml
from audit.trials import replace_once
from fixtures.commands import command

from paperlib.paths import ROOT
from paperlib.publish.contents import chapters, read_yaml

GAPS = "return np.diff(self.times, prepend=0.0)"
FAULTS = {"A wrong mean": f"{GAPS} + 1", "A harmless change": f"{GAPS} + 0"}


@pytest.mark.parametrize("chapter", chapters())
def test_every_mutant_is_valid_python(chapter):
    plants = read_yaml(ROOT / f"tests/audit/plants/{chapter}.yml")
    mutants = [(fault["file"], [fault]) for fault in plants["faults"]]
    for plant in plants.get("inputs", []):
        mutants.append((f"notebooks/{chapter}/{plant['notebook']}.py", plant["edits"]))
    for name, edits in mutants:
        text = (ROOT / name).read_text("utf-8")
        for edit in edits:
            text = replace_once(text, edit["old"], edit["new"], name)
        compile(text, name, "exec")


def test_it_reports_an_uncaught_fault_and_a_sentence_that_never_fails(guide_book):
    audit = shutil.copytree(ROOT / "tests/audit", guide_book.root / "tests/audit")
    faults = [
        {"what": what, "file": "paperlib/failures/log.py", "old": GAPS, "new": new}
        for what, new in FAULTS.items()
    ]
    (audit / "plants/example.yml").write_text(yaml.safe_dump({"faults": faults}))
    env = guide_book.env | {"PYTHONPATH": os.pathsep.join(map(str, [guide_book.root, audit]))}
    done = command("run", "example", "--seeds", 2, cwd=guide_book.root, env=env)
    assert done.returncode == 1, done.stderr
    assert "A wrong mean: caught by example-mean-gap" in done.stdout
    assert [line.partition("PROBLEM: ")[2] for line in done.stdout.splitlines()[-3:-1]] == [
        "example-growth fails on no input",
        "nothing catches “A harmless change”",
    ]
