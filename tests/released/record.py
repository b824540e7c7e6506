"""List the public interface of the paperlib that is on the path: `python record.py > names.yml`.

That is what the API page, the guide and the packages' opening tables name, and what the notebooks
import. A function or class has its signature, with `...` for a default. Anything else has null.
"""

import ast
import inspect
import pkgutil
import re
from importlib import import_module

import yaml

import paperlib
from paperlib.paths import ROOT


class Default:
    def __repr__(self):
        return "..."


def signature(value):
    if not (callable(value) and inspect.isroutine(value) or inspect.isclass(value)):
        return None
    if not getattr(value, "__module__", None) or not value.__module__.startswith("paperlib"):
        return None
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    plain = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else Default())
        for p in parameters
    ]
    return str(inspect.Signature(plain))


def members(name):
    """The public methods, properties and fields of a class."""
    ours = [c for c in pkgutil.resolve_name(name).__mro__ if c.__module__.startswith("paperlib")]
    found = {member for c in ours for member in [*vars(c), *inspect.get_annotations(c)]}
    return {member for member in found if not member.startswith("_")}


def on_the_api_page():
    page = (ROOT / "book/api.md").read_text("utf-8")
    for name, options in re.findall(r"^\.\. auto\w+:: ([\w.]+).*\n((?: +.*\n)*)", page, re.M):
        yield name
        listed = dict(re.findall(r":([\w-]+):([^:]*)", options))
        if "members" in listed:
            shown = set(re.findall(r"\w+", listed["members"])) or members(name)
            shown -= set(re.findall(r"\w+", listed.get("exclude-members", "")))
            yield from (f"{name}.{member}" for member in shown)
    yield from re.findall(r"(?<=[` ])paperlib(?:\.\w+)+", page)


def in_the_opening_tables():
    packages = [
        each.name for each in pkgutil.walk_packages(paperlib.__path__, "paperlib.") if each.ispkg
    ]
    for package in map(import_module, ["paperlib", *packages]):
        entries = re.findall(r"(?<=[ ,] )\w+(?:\.\w+)+(?=,|$)", package.__doc__ or "", re.M)
        words = re.findall(r"^ *(\w+)/?  |`(\w+)/?`", package.__doc__ or "", re.M)
        modules = {each.name for each in pkgutil.iter_modules(package.__path__)}
        named = [
            *entries,
            *modules.intersection(map("".join, words)),
            *getattr(package, "__all__", []),
        ]
        yield from (f"{package.__name__}.{name}" for name in named)


def used_by(code):
    """What the code imports, and what it takes from a module or a `Chapter` that it imports."""
    nodes = list(ast.walk(ast.parse(code)))
    imported = {
        alias.asname or alias.name: f"{node.module}.{alias.name}"
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("paperlib")
        if "example" not in node.module  # which the guide has its reader write
        for alias in node.names
    }
    yield from imported.values()
    if "Chapter" in imported:
        imported["chapter"] = imported["Chapter"]
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            owner = imported[node.value.id]
            if hasattr(pkgutil.resolve_name(owner), node.attr):
                yield f"{owner}.{node.attr}"


def in_the_notebooks_and_the_guide():
    for path in (ROOT / "notebooks").rglob("*.py"):
        yield from used_by(path.read_bytes())
    for path in [ROOT / "README.md", *(ROOT / "book/guide").glob("*.md")]:
        for code in re.findall(r"^```python\n(.*?)^```", path.read_text("utf-8"), re.M | re.S):
            yield from used_by(code)


def entry(name):
    try:
        return signature(pkgutil.resolve_name(name))
    except AttributeError:
        owner, _, field = name.rpartition(".")
        assert field in members(owner), name
        return None


def record():
    names = {*on_the_api_page(), *in_the_opening_tables(), *in_the_notebooks_and_the_guide()}
    return {name: entry(name) for name in sorted(names)}


if __name__ == "__main__":
    print(yaml.safe_dump(record(), width=1000), end="")
