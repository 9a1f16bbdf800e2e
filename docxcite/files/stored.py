"""The envelope of every JSON file that docxcite keeps: its kind, its version, and the steps from older versions."""

import contextlib
import json
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Generic, TypeVar

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.schema import ListOf, Object, Strays

T = TypeVar("T")
Migration = Callable[[dict[str, Any]], None]
"""Changes a file's JSON, in place, from one version into the next."""
Memo = dict[int, tuple[object, str]]
"""Immutable values by id(), with their JSON. Holding a value keeps its id from being used again."""
# Parsing takes several times a file's size in memory. 100,000 references fill about 150 MB.
MAX_BYTES = 500 * 2**20


class NewerFile(DocxciteError):
    """A file from a later version, which must be neither read nor replaced."""


class StoredFormat(Generic[T]):
    """Keys that the schema does not have are no fault, and stay in the file when it is written again."""

    def __init__(self, kind: str, schema: Object, cure: str, migrations: Sequence[Migration] = ()) -> None:
        """`cure` says what to do about a damaged file. The version is 1, and one more for each migration."""
        self.kind, self.version = kind, len(migrations) + 1
        self._schema, self._cure, self._migrations = schema, cure, migrations
        self._last_seen: tuple[int, Strays] = (hash(b""), {})

    def encode(self, value: T, replacing: bytes = b"", memo: Memo | None = None) -> bytes:
        """Each item of a list gets a line. With a `memo`, only those that are new since the last call are encoded."""
        known, lines = {} if memo is None else memo, Memo()
        strays = self._strays_in(replacing)
        members = [json.dumps({"format": f"docxcite {self.kind}", "version": self.version})[1:-1]]
        for name, attribute, shape, _ in self._schema.keys.values():
            items = getattr(value, attribute)
            if isinstance(shape, ListOf) and isinstance(items, tuple):
                lines |= {id(item): known.get(id(item)) or (item, _dumps(shape.item.write(item))) for item in items}
                members.append(f'"{name}": [' + ",".join(f"\n{lines[id(item)][1]}" for item in items) + "\n]")
            else:
                members.append(f'"{name}": {_dumps(_with_strays(shape.write(items), name, strays))}')
        members += [f"{_dumps(path[0])}: {_dumps(stray)}" for path, stray in strays.items() if len(path) == 1]
        known.clear()
        known.update(lines)
        # A lone surrogate, which UTF-8 cannot hold, becomes a valid JSON escape.
        data = ("{" + ",\n".join(members) + "}\n").encode("utf-8", "backslashreplace")
        self._last_seen = hash(data), strays
        return data

    def decode(self, data: bytes, name: str) -> T:
        document, version = self._open(data, name)
        strays: Strays = {}
        try:
            for migrate in self._migrations[version - 1 :]:
                migrate(document)
            value: T = self._schema.read(document, (), strays)
        except (TypeError, ValueError) as error:
            raise self.damaged(name, str(error)) from error
        self._last_seen = hash(data), strays
        return value

    def _open(self, data: bytes, name: str) -> tuple[dict[str, Any], int]:
        try:
            # Each call of the hook lets the window's thread run, which a large project would otherwise hold up.
            document = json.loads(data, object_hook=lambda members: members)
        except (ValueError, RecursionError) as error:
            raise self.damaged(name, "it is cut short or is not JSON" if data.strip() else "it is empty") from error
        if not isinstance(document, dict) or document.pop("format", "") != f"docxcite {self.kind}":
            raise DocxciteError(f"{name}: this is not a docxcite {self.kind} file. {self._cure}")
        version = document.pop("version", None)
        if type(version) is not int or version < 1:
            raise self.damaged(name, "it has no version")
        if version > self.version:
            raise NewerFile(f"{name}: a newer docxcite wrote this {self.kind} file. Update docxcite to use it.")
        return document, version

    def read(self, path: Path) -> T:
        return self.decode(files.read_bytes(path, MAX_BYTES), str(path))

    def write(self, path: Path, value: T, memo: Memo | None = None, *, private: bool = False) -> None:
        replacing = b""
        if os.path.isfile(path):  # noqa: PTH113  (Path.is_file raises on an overlong name)
            with contextlib.suppress(DocxciteError):
                replacing = files.read_bytes(path, MAX_BYTES)
        self._strays_in(replacing, str(path))
        files.write_atomic(path, self.encode(value, replacing, memo), private=private)

    def _strays_in(self, data: bytes, name: str = "") -> Strays:
        """Raises NewerFile. Parsing a large file is slow, so the one last read or written is not parsed again."""
        seen, strays = self._last_seen
        if data and hash(data) != seen:
            try:
                self.decode(data, name)
            except NewerFile:
                raise
            except DocxciteError:
                return {}
            seen, strays = self._last_seen
        return strays if hash(data) == seen else {}

    def damaged(self, name: str, cause: str) -> DocxciteError:
        cause = " ".join(cause.split())[:120]
        return DocxciteError(f"{name}: this {self.kind} file is damaged ({cause}). {self._cure}")


def _dumps(stored: object) -> str:
    return json.dumps(stored, ensure_ascii=False)


def _with_strays(stored: Any, name: str, strays: Strays) -> Any:
    """A stray key goes with what it belonged to: one of an account goes when the account is removed."""
    for (top, *path), stray in strays.items():
        if top == name and path:
            parent = stored
            for step in path[:-1]:
                parent = parent.get(step, {})
            parent[path[-1]] = stray
    return stored
