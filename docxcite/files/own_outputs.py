"""Knowing a file that is still exactly what docxcite wrote there.

The settings folder has a small file for each output path, with the content's digest. Losing one only costs a backup.
"""

import contextlib
import hashlib
import os
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files.atomic import remove, write_atomic
from docxcite.files.locations import config_dir
from docxcite.files.paths import behind_links

MOST_REMEMBERED = 500


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_own(path: Path, digest: str) -> bool:
    try:
        return _record_of(path).read_bytes() == digest.encode()
    except OSError:
        return False


def remember(path: Path, digest: str) -> None:
    with contextlib.suppress(OSError, DocxciteError):
        record = _record_of(path)
        write_atomic(record, digest.encode())
        if len(records := list(record.parent.iterdir())) > MOST_REMEMBERED:
            for oldest in sorted(records, key=lambda each: each.stat().st_mtime_ns)[:-MOST_REMEMBERED]:
                remove(oldest)


def _record_of(path: Path) -> Path:
    return config_dir() / "outputs" / hashlib.sha256(os.fsencode(os.path.normcase(behind_links(path)))).hexdigest()
