"""A paper's package is light, and its table leads to the code."""

import json
import pkgutil
import re
import subprocess
import sys
from importlib import import_module

import pytest

each_paper = pytest.mark.parametrize("paper", ["barraza", "brazenas", "ruggeri"])
IMPORT_EACH_ALONE = """
import json, sys
from importlib import import_module

most = 0
for name in sys.argv[1:]:
    import_module(name)
    ours = [each for each in sys.modules if each.partition(".")[0] == "paperlib"]
    most = max(most, len(ours))
    for each in ours:
        del sys.modules[each]
print(json.dumps([most, list(sys.modules)]))
"""


@each_paper
def test_a_model_loads_at_most_15_of_our_modules_and_nothing_heavy(paper):
    package = import_module(f"paperlib.models.{paper}")
    names = [each.name for each in pkgutil.iter_modules(package.__path__, f"{package.__name__}.")]
    most, others = json.loads(
        subprocess.check_output([sys.executable, "-c", IMPORT_EACH_ALONE, *names])
    )
    assert 5 < most <= 15
    assert not set(others) & {"pandas", "matplotlib", "IPython", "nbformat", "joblib"}


@each_paper
def test_every_entry_of_the_table_exists(paper):
    table = import_module(f"paperlib.models.{paper}").__doc__
    entries = re.findall(r"(?<=[ ,] )\w+(?:\.\w+)+(?=,|$)", table, re.M)
    assert len(entries) > 10
    for entry in entries:
        assert pkgutil.resolve_name(f"paperlib.models.{paper}.{entry}")
