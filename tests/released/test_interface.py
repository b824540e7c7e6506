"""The first promise: every name, flag, parameter, id and address of a release still works."""

import ast
import inspect
import json
import pkgutil
from enum import EnumType
from inspect import Parameter

import jupytext
import pytest
import typer
from pybtex.database import parse_string

from paperlib.cli import app
from paperlib.paths import ROOT
from paperlib.publish.site.citations import cite

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
STARRED = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def function_with(signature):
    scope = {}
    exec(f"def function{signature}: pass", scope)
    return scope["function"]


def parse(signature):
    return inspect.signature(function_with(signature))


def accepts_every_call(function, old):
    """Whether each way to call a function with the signature `old` suits `function` too."""
    new = inspect.signature(function)
    renamed = getattr(function.__init__ if inspect.isclass(function) else function, "renamed", {})
    renamed = renamed or getattr(function.__new__, "renamed", {})
    named = [
        p.replace(name=renamed.get(p.name, p.name))
        for p in old.parameters.values()
        if p.kind not in STARRED
    ]
    in_order = [p.name for p in named if p.kind in POSITIONAL]
    new_order = [p.name for p in new.parameters.values() if p.kind in POSITIONAL]
    by_position = [None for p in named if p.kind is Parameter.POSITIONAL_ONLY]
    by_name = [p for p in named if p.kind is not Parameter.POSITIONAL_ONLY]
    try:
        new.bind(*by_position, **{p.name: None for p in by_name})
        new.bind(*by_position, **{p.name: None for p in by_name if p.default is p.empty})
    except TypeError:
        return False
    return new_order[: len(in_order)] == in_order


def is_a_field(name):
    owner, _, field = name.rpartition(".")
    bases = getattr(pkgutil.resolve_name(owner), "__mro__", [])
    return any(field in inspect.get_annotations(base) for base in bases)


def problem_with(name, signature):
    try:
        if signature is None and "." in name and is_a_field(name):
            return None
        found = pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        return "is gone"
    if isinstance(found, EnumType):  # its signature is Python's, which differs between versions
        return None
    if signature and not accepts_every_call(found, parse(signature)):
        return f"must still take {signature}"
    return None


def test_names_and_signatures(listed):
    problems = {name: problem_with(name, signature) for name, signature in listed("names").items()}
    assert [f"{name} {problem}" for name, problem in problems.items() if problem] == []


@pytest.mark.parametrize(
    ("new", "holds"),
    [
        ("(a, b=1, d=3, *, c=2)", True),
        ("(a=0, b=1, c=2)", True),
        ("(a, d=3, b=1, *, c=2)", False),
        ("(a, *, b=1, c=2)", False),
        ("(a, b, *, c=2)", False),
        ("(a, b=1)", False),
        ("(a, b=1, *, c=2, d)", False),
    ],
)
def test_a_broken_signature_is_noticed(new, holds):
    assert accepts_every_call(function_with(new), parse("(a, b=1, *, c=2)")) == holds


def test_commands_and_flags(listed):
    commands = typer.main.get_command(app).commands
    for name, flags in listed("commands").items():
        known = {flag for p in commands[name].params for flag in p.opts + p.secondary_opts}
        assert set(flags) <= known, name


def test_chapter_parameters(listed):
    for chapter, released in listed("parameters").items():
        cells = jupytext.read(ROOT / "notebooks" / chapter / f"{chapter}.py").cells
        (cell,) = [cell for cell in cells if "parameters" in cell.metadata.get("tags", [])]
        found = {
            line.target.id: [ast.unparse(line.annotation), ast.literal_eval(line.value)]
            for line in ast.parse(cell.source).body
        }
        assert {name: found.get(name) for name in released} == released, chapter


def test_every_exhibit_can_be_cited(listed):
    ids = listed("ids")["exhibits"]
    assert set(ids) <= set(parse_string(cite(ids), "bibtex").entries)


def test_claim_ids_and_keys(cli, listed):
    released = listed("ids")
    claims = json.loads(cli("claims", "--json").stdout)
    assert set(released["claims"]) <= {claim["id"] for claim in claims}
    assert all(set(released["keys of a claim"]) <= set(claim) for claim in claims)


def test_page_addresses(html, listed):
    assert [page for page in listed("ids")["pages"] if not (html / f"{page}.html").exists()] == []
