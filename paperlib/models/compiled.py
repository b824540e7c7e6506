"""How the loops that cannot be vectorised are compiled."""

from collections.abc import Callable
from typing import Any

import numba
from platformdirs import user_cache_dir


def compiled(function: Callable[..., Any], **options: Any) -> Any:
    """`numba.njit` without the interpreter lock, cached for the user and not beside the package.

    Numba notices a change only in the file that defines a function, so a compiled function
    must not call one from another file. Its versions cannot read each other's files.
    """
    config: Any = numba.config
    chosen = config.CACHE_DIR
    config.CACHE_DIR = chosen or user_cache_dir("paperlib", False, f"numba-{numba.__version__}")
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function)
    finally:
        config.CACHE_DIR = chosen


def vectorised(function: Callable[..., Any]) -> Any:
    """`compiled`, and free to regroup sums and products so that several are taken at once.

    The last bits of a result then depend on the processor, as those of a matrix product do.
    """
    return compiled(function, fastmath={"reassoc", "contract"})
