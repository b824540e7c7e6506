"""pyproject.toml declares all that we import, and the lock agrees with it."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from paperlib.paths import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
PLATFORMS = [("linux", "x86_64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")]


def imported(folder):
    """The dotted name of everything from another package that the code in a folder imports."""
    paths = list((ROOT / folder).rglob("*.py"))
    names = set()
    for path in paths:
        neighbours = {other.stem for other in path.parent.iterdir()} if folder == "tests" else set()
        ours = {"paperlib", "audit", "fixtures", "released", *sys.stdlib_module_names, *neighbours}
        for node in ast.walk(ast.parse(path.read_bytes())):
            found = []
            if isinstance(node, ast.Import):
                found = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and not node.level:
                found = [f"{node.module}.{alias.name}" for alias in node.names]
            names.update(name for name in found if name.partition(".")[0] not in ours)
    return names


@pytest.mark.parametrize(
    ("folder", "extras"), [("paperlib", []), ("notebooks", []), ("tests", list(EXTRAS))]
)
def test_every_import_is_declared_and_public(folder, extras):
    needs = PROJECT["dependencies"] + [need for extra in extras for need in EXTRAS[extra]]
    declared = {canonicalize_name(Requirement(need).name) for need in needs}
    providers = packages_distributions()
    names = imported(folder)
    undeclared = {
        module
        for module in {name.partition(".")[0] for name in names}
        if not declared & set(map(canonicalize_name, providers.get(module, [module])))
    }
    assert names and not undeclared
    assert not [name for name in names if "._" in name and not name.endswith("__")]


def test_no_private_attribute_of_another_package_is_used():
    """A private name that follows a dot must be one that this project defines."""
    paths = [path for name in ("paperlib", "notebooks") for path in (ROOT / name).rglob("*.py")]
    defined = {"_asdict", "_fields", "_make", "_replace"}  # a named tuple's, which are public
    defined.add("_exit")  # os's documented way to end a forked process
    used = set()
    for path in paths:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                defined.add(node.name)
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                defined.add(node.id)
            elif isinstance(node, ast.Attribute):
                is_own = isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self"
                (defined if is_own else used).add(node.attr)
    private = {name for name in used if name.startswith("_") and not name.endswith("__")}
    assert private and private <= defined, private - defined


def test_every_dependency_has_a_lower_bound():
    assert [need for need in PROJECT["dependencies"] if ">=" not in need] == []


@pytest.mark.parametrize(("system", "machine"), PLATFORMS)
def test_the_lock_meets_every_requirement_and_names_no_address(system, machine):
    def applying(lines):
        platform = {"sys_platform": system, "platform_machine": machine}
        needs = map(Requirement, lines)
        return [need for need in needs if not need.marker or need.marker.evaluate(platform)]

    lock = (ROOT / "requirements.lock").read_text()
    assert "://" not in lock
    locked = {pin.name: next(iter(pin.specifier)).version for pin in applying(lock.splitlines())}
    for need in applying(PROJECT["dependencies"] + EXTRAS["test"]):
        assert locked[canonicalize_name(need.name)] in need.specifier, need
