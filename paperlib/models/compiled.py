"""How the loops that cannot be vectorised are compiled."""

from collections.abc import Callable
from typing import Any

import numba

from paperlib.paths import user_cache


def compiled(function: Callable[..., Any]) -> Any:
    """`numba.njit` without the interpreter lock, cached for the user and not beside the package.

    Numba notices a change only in the file that defines a function, so a compiled function
    must not call one from another file.
    """
    config: Any = numba.config
    chosen = config.CACHE_DIR
    config.CACHE_DIR = chosen or str(user_cache())
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    finally:
        config.CACHE_DIR = chosen
