"""Replies on disk, one file an address. Losing one only costs a request, so no trouble here is reported."""

import contextlib
import hashlib
import json
import time
from pathlib import Path
from typing import Any

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.locations import config_dir

_VERSION = 1
_DAY = 24 * 3600
KEPT_SECONDS = 7 * _DAY
"""Short, since a work may be retracted meanwhile."""
_ABSENCE_KEPT_SECONDS = _DAY
"""A new DOI may take a day to be registered."""


def recall(url: str) -> tuple[bool, Any] | None:
    """Whether the thing exists, and its JSON."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        path = _path(url)
        stored, age = json.loads(path.read_bytes()), time.time() - path.stat().st_mtime
        if stored["version"] == _VERSION and age < (KEPT_SECONDS if stored["exists"] else _ABSENCE_KEPT_SECONDS):
            return bool(stored["exists"]), stored["content"]
    return None


def remember(url: str, exists: bool, content: Any) -> None:
    with contextlib.suppress(DocxciteError):
        files.write_atomic(_path(url), json.dumps({"version": _VERSION, "exists": exists, "content": content}).encode())


def forget_old_replies() -> None:
    for path in _folder().glob("*.json"):
        with contextlib.suppress(OSError):
            if time.time() - path.stat().st_mtime > KEPT_SECONDS:
                path.unlink()


def _folder() -> Path:
    return config_dir() / "look-ups"


def _path(url: str) -> Path:
    return _folder() / f"{hashlib.sha256(url.encode()).hexdigest()[:32]}.json"
