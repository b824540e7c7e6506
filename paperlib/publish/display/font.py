"""A subset of the plots' font, which makes a figure much quicker to write.

Each PDF embeds the letters that it uses, and Matplotlib reads all 6,000 of DejaVu Sans to find
them. So we put a copy with a few hundred in front of it. Any other letter, as in a user's unit,
still comes from the whole font.

Matplotlib writes a PDF's fonts in the order of their paths. The whole font and its bold and
slanted faces are therefore copied beside the subset. Otherwise a figure's bytes would depend
on where Matplotlib is installed.
"""

import io
import os
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from tempfile import NamedTemporaryFile

import matplotlib
from matplotlib.font_manager import FontEntry, fontManager, get_font, ttfFontProperty

from paperlib.paths import user_cache

_FAMILY = "DejaVu Sans"
_WHOLE = "DejaVu Sans, whole"
_REGULAR = "DejaVuSans.ttf"
_OTHER_FACES = ("DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf", "DejaVuSans-BoldOblique.ttf")
_LETTERS = [
    *range(0x20, 0x100),  # Latin
    *range(0x391, 0x3CA),  # Greek
    *range(0x2070, 0x209D),  # superscripts and subscripts
    *map(ord, "–—‘’“”…′←→−√∞≈≠≤≥"),
]


def _whole(name: str) -> bytes:
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name).read_bytes()


def _short() -> bytes:
    from fontTools import subset  # slow to import

    options = subset.Options(glyph_names=True, notdef_outline=True, layout_features=["kern"])
    options.name_IDs = ["*"]  # its name and its licence
    options.drop_tables += ["FFTM", "MATH"]
    font = subset.load_font(io.BytesIO(_whole(_REGULAR)), options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=_LETTERS)
    subsetter.subset(font)
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def _cached(name: str, make: Callable[[], bytes]) -> FontEntry:
    """The font of this file name in the cache, which is made first if it is not there."""
    path = user_cache() / f"fonts-{matplotlib.__version__}" / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=path.parent, delete=False) as part:  # others may be reading
            part.write(make())
        os.replace(part.name, path)
    return ttfFontProperty(get_font(path))


@cache
def families() -> list[str]:
    """The value for `font.family`. Without a cache to keep the subset in, the whole font."""
    try:
        short = _cached("short.ttf", _short)
        whole, *others = (_cached(n, partial(_whole, n)) for n in (_REGULAR, *_OTHER_FACES))
    except (OSError, RuntimeError):  # the second is FreeType's, for a damaged file
        return [_FAMILY]
    fontManager.ttflist[:0] = [short, *others]  # of two equal matches, the first is taken
    fontManager.ttflist.append(replace(whole, name=_WHOLE))
    return [_FAMILY, _WHOLE]
