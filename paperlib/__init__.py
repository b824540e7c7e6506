"""The library behind *Software Reliability Growth, Reproduced*.

models/     the four papers' mathematics: start here
failures/   `FailureLog`, and the bundled data sets
io/         the parser, from a user's file to a `FailureLog`
forecast/   our own forecaster, trend test and release outlook
publish/    from notebooks to the book
cli/        the `paperlib` command
"""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from paperlib import _aliases

if TYPE_CHECKING:
    from paperlib.failures import FailureLog, load
    from paperlib.io import read

__version__ = "1.2.0"


def _on_first_use(package: str, modules: dict[str, str]) -> Callable[[str], Any]:
    """A package's `__getattr__`, which imports a name's module only when the name is used.

    As a result `paperlib --help` needs no numpy, and a model loads only its own dependencies.
    """

    def find(name: str) -> Any:
        if name in modules:
            return getattr(import_module(f"{package}.{modules[name]}"), name)
        if name.isidentifier() and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return find


_MODULES = {"FailureLog": "failures", "load": "failures", "read": "io"}
__all__ = list(_MODULES)
__getattr__ = _on_first_use(__name__, _MODULES)
_aliases.install()
