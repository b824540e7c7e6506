"""Every removal and replacement on disk. A user's files are never lost.

The rule: remove or replace only what a readable manifest says that we wrote, and that is unchanged.
Whatever else stands in the way is left alone, or set aside under another name.

manifests  what we wrote into a folder, and which of it is unchanged
scratch    the lock and the scratch folder of one command
sites      bringing a site up to date, around the user's files
whole      runs and caches, which are replaced as a whole
checkout   the files that `paperlib refresh` rewrites
"""

# ruff: noqa: F401
from paperlib.publish.folders.checkout import write_notebook, write_over
from paperlib.publish.folders.manifests import (
    MANIFEST,
    checksum,
    checksums,
    is_whole,
    key_of,
    read_manifest,
    write_json,
    write_manifest,
)
from paperlib.publish.folders.scratch import workspace
from paperlib.publish.folders.sites import check_site, install_site
from paperlib.publish.folders.whole import changing, clean, discard, install_run
