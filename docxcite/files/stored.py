"""The envelope of every JSON file that docxcite keeps: its kind, its version, and dataclasses as objects."""

import dataclasses
import json
import os
import types
import typing
from collections.abc import Callable, Mapping
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from docxcite import files
from docxcite.errors import DocxciteError

T = TypeVar("T")
Decoder = Callable[[Any], Any]
Memo = dict[int, tuple[object, str]]
"""Immutable values by id(), with their JSON. Holding a value keeps its id from being used again."""
# Parsing takes several times a file's size in memory. 100,000 references fill about 150 MB.
MAX_BYTES = 500 * 2**20


class NewerFile(DocxciteError):
    """A file from a later version, which must be neither read nor replaced."""


@dataclasses.dataclass(frozen=True)
class StoredFormat(Generic[T]):
    kind: str
    version: int
    content: type[T]
    """A dataclass, whose field names are the file's keys."""
    cure: str
    """What to do about a damaged file."""

    def encode(self, value: T, memo: Memo | None = None) -> bytes:
        """Each item of a list gets a line. With a `memo`, only those that are new since the last call are encoded."""
        known, lines = {} if memo is None else memo, Memo()
        members = [json.dumps(self._header())[1:-1]]
        kind: type = type(value)
        for name, _ in _defaults(kind):
            items = getattr(value, name)
            if isinstance(items, tuple):
                lines |= {id(item): known.get(id(item)) or (item, _dumps(item)) for item in items}
                members.append(f'"{name}": [' + ",".join(f"\n{lines[id(item)][1]}" for item in items) + "\n]")
            else:
                members.append(f'"{name}": {_dumps(items)}')
        known.clear()
        known.update(lines)
        # A lone surrogate, which UTF-8 cannot hold, becomes a valid JSON escape.
        return ("{" + ",\n".join(members) + "}\n").encode("utf-8", "backslashreplace")

    def decode(self, data: bytes, name: str) -> T:
        document = self._open(data, name)
        content: type = self.content
        try:
            value: T = _decoder(content)(document)
        except (TypeError, ValueError) as error:
            raise self.damaged(name, str(error)) from error
        return value

    def _open(self, data: bytes, name: str) -> dict[str, Any]:
        try:
            # Each call of the hook lets the window's thread run, which a large project would otherwise hold up.
            document = json.loads(data, object_hook=lambda members: members)
        except (ValueError, RecursionError) as error:
            raise self.damaged(name, "it is cut short or is not JSON" if data.strip() else "it is empty") from error
        if not isinstance(document, dict) or document.get("format") != f"docxcite {self.kind}":
            raise DocxciteError(f"{name}: this is not a docxcite {self.kind} file. {self.cure}")
        version = document.get("version")
        if type(version) is not int or version < 1:
            raise self.damaged(name, "it has no version")
        if version > self.version:
            raise NewerFile(f"{name}: a newer docxcite wrote this {self.kind} file. Update docxcite to use it.")
        return document

    def read(self, path: Path) -> T:
        return self.decode(files.read_bytes(path, MAX_BYTES), str(path))

    def write(self, path: Path, value: T, memo: Memo | None = None) -> None:
        if os.path.isfile(path):  # noqa: PTH113  (Path.is_file raises on an overlong name)
            self._refuse_newer(path)
        files.write_atomic(path, self.encode(value, memo))

    def _refuse_newer(self, path: Path) -> None:
        try:
            data = files.read_bytes(path, MAX_BYTES)
            # Parsing a large file is slow, and one of this version is known by its first bytes.
            if not data.startswith(json.dumps(self._header()).encode()[:-1] + b","):
                self._open(data, str(path))
        except NewerFile:
            raise
        except DocxciteError:
            return

    def _header(self) -> dict[str, object]:
        return {"format": f"docxcite {self.kind}", "version": self.version}

    def damaged(self, name: str, cause: str) -> DocxciteError:
        return DocxciteError(f"{name}: this {self.kind} file is damaged ({' '.join(cause.split())[:120]}). {self.cure}")


@cache
def _defaults(kind: type) -> tuple[tuple[str, object], ...]:
    return tuple(
        (field.name, field.default_factory() if callable(field.default_factory) else field.default)
        for field in dataclasses.fields(kind)
    )


def _dumps(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=_plain)


def _plain(value: Any) -> object:
    """What JSON has no form for. A dataclass's fields that hold their default are left out."""
    if isinstance(value, frozenset):
        return sorted(value)
    kind: type = type(value)
    return {name: item for name, default in _defaults(kind) if (item := getattr(value, name)) != default}


def _expect(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError(f"{type(value).__name__} in place of {kind.__name__}")
    return value


@cache
def _decoder(kind: Any) -> Decoder:
    """A function that checks parsed JSON against a type annotation and builds the value."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin is types.UnionType:
        present = _decoder(arguments[0])
        return lambda value: None if value is None else present(value)
    if origin is Mapping:
        item = _decoder(arguments[1])
        return lambda value: {key: item(each) for key, each in _expect(value, dict).items()}
    if origin is frozenset or (origin is tuple and arguments[-1] is ...):
        item = _decoder(arguments[0])
        return lambda value: origin(map(item, _expect(value, list)))
    if origin is tuple:
        return _row_decoder(arguments, lambda *items: items)
    if issubclass(kind, tuple):
        return _row_decoder(tuple(typing.get_type_hints(kind).values()), kind)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        known = {name: _decoder(hint) for name, hint in typing.get_type_hints(kind).items()}
        return lambda value: kind(
            **{name: known[name](each) for name, each in _expect(value, dict).items() if name in known}
        )
    if issubclass(kind, Enum):
        return lambda value: kind(_expect(value, str))
    return lambda value: value if type(value) is kind else _expect(value, kind)


def _row_decoder(hints: tuple[Any, ...], build: Callable[..., Any]) -> Decoder:
    items = [_decoder(hint) for hint in hints]
    return lambda value: build(*[item(each) for item, each in zip(items, _expect(value, list), strict=True)])
