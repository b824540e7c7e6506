"""List the public names of the paperlib that is on the path: `python record.py > names.yml`.

A function or class has its signature, with `...` for a default. Anything else has null.
"""

import ast
import inspect
import pkgutil
from importlib import import_module

import yaml

import paperlib
from paperlib.paths import ROOT


class Default:
    def __repr__(self):
        return "..."


def signature(value):
    if not (inspect.isroutine(value) or inspect.isclass(value)):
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


def defined(body):
    """The public names that these statements define, each with its statement."""
    for node in body:
        names = [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else []
        if isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names = [n.id for target in targets for n in ast.walk(target) if type(n) is ast.Name]
        if isinstance(node, ast.ImportFrom):
            names = [alias.name for alias in node.names if alias.asname == alias.name]
        yield from ((name, node) for name in names if not name.startswith("_"))


def names_in(module):
    yield module.__name__, None
    for name in getattr(module, "__all__", []):
        yield f"{module.__name__}.{name}", signature(getattr(module, name))
    for name, node in defined(ast.parse(inspect.getsource(module)).body):
        value = getattr(module, name)
        yield f"{module.__name__}.{name}", signature(value)
        if isinstance(node, ast.ClassDef):
            for member, _ in defined(node.body):
                yield f"{module.__name__}.{name}.{member}", signature(getattr(value, member, None))


def imported_by_notebooks():
    for path in (ROOT / "notebooks").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("paperlib"):
                for name in (f"{node.module}.{alias.name}" for alias in node.names):
                    yield name, signature(pkgutil.resolve_name(name))


if __name__ == "__main__":
    names = dict(names_in(paperlib))
    for found in pkgutil.walk_packages(paperlib.__path__, "paperlib."):
        if not found.name.endswith("__main__"):
            names.update(names_in(import_module(found.name)))
    names.update(imported_by_notebooks())
    print(yaml.safe_dump(names, width=1000), end="")
