"""Shapes of stored JSON, written down apart from the classes that they are read into.

A file's keys and defaults stand in its schema, so renaming an attribute cannot change a file. A schema that no longer
fits its class fails when it is imported.
"""

import dataclasses
from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple, Protocol

KeyPath = tuple[str | int, ...]
Strays = dict[KeyPath, Any]
"""The keys of a file that its schema does not have, by where they stand, with their JSON."""
REQUIRED = object()


class Shape(Protocol):
    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        """Raises TypeError or ValueError for JSON of another shape."""

    def write(self, value: Any) -> Any: ...


def expect(stored: Any, kind: type) -> Any:
    if type(stored) is not kind:
        raise TypeError(f"{type(stored).__name__} in place of {kind.__name__}")
    return stored


@dataclasses.dataclass(frozen=True)
class Plain:
    kind: type

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return stored if type(stored) is self.kind else expect(stored, self.kind)

    def write(self, value: Any) -> Any:
        return value


TEXT, NUMBER, FLAG = Plain(str), Plain(int), Plain(bool)


@dataclasses.dataclass(frozen=True)
class OneOf:
    """An enumeration, stored by its values."""

    kind: type[StrEnum]

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return self.kind(expect(stored, str))

    def write(self, value: Any) -> Any:
        return str(value)


@dataclasses.dataclass(frozen=True)
class OrNull:
    shape: Shape

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return None if stored is None else self.shape.read(stored, at, strays)

    def write(self, value: Any) -> Any:
        return None if value is None else self.shape.write(value)


@dataclasses.dataclass(frozen=True)
class ListOf:
    item: Shape
    build: type = tuple
    """tuple, or frozenset, which is written in sorted order."""

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return self.build([self.item.read(each, (*at, n), strays) for n, each in enumerate(expect(stored, list))])

    def write(self, value: Any) -> Any:
        return list(map(self.item.write, sorted(value) if self.build is frozenset else value))


@dataclasses.dataclass(frozen=True)
class MapOf:
    """An object whose keys are data, such as account names."""

    item: Shape
    build: Callable[[dict[str, Any]], Any] = lambda members: members

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return self.build({key: self.item.read(each, (*at, key), strays) for key, each in expect(stored, dict).items()})

    def write(self, value: Any) -> Any:
        return {key: self.item.write(each) for key, each in dict(value).items()}


@dataclasses.dataclass(frozen=True)
class Row:
    """A list of fixed length, such as [start, end]."""

    kinds: tuple[type, ...]
    build: Callable[..., Any] = lambda *items: items

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        return self.build(*[expect(each, kind) for each, kind in zip(expect(stored, list), self.kinds, strict=True)])

    def write(self, value: Any) -> Any:
        return list(value)


class Key(NamedTuple):
    """One key of an object: its name in the file, the attribute that holds it, and the JSON that its absence means."""

    name: str
    attribute: str
    shape: Shape
    default: Any = REQUIRED


class Object:
    """A dataclass as an object. A key that has its default is not written."""

    def __init__(self, kind: type, *keys: Key, keep: Callable[[Any, Strays], Any] | None = None) -> None:
        """`keep` gives the value with the unknown keys below it put somewhere safe. Otherwise they pass upwards."""
        if unmatched := {field.name for field in dataclasses.fields(kind)} ^ {key.attribute for key in keys}:
            raise TypeError(f"{kind.__name__} and its schema differ in {', '.join(sorted(unmatched))}")
        self._kind, self._keep = kind, keep
        self.keys: Mapping[str, Key] = {key.name: key for key in keys}
        optional = (key for key in keys if key.default is not REQUIRED)
        self._defaults = {key.attribute: key.shape.read(key.default, (), {}) for key in optional}

    def read(self, stored: Any, at: KeyPath, strays: Strays) -> Any:
        if self._keep:
            at, strays = (), {}
        values = dict(self._defaults)
        for name, each in expect(stored, dict).items():
            if key := self.keys.get(name):
                values[key.attribute] = key.shape.read(each, (*at, name), strays)
            else:
                strays[(*at, name)] = each
        if len(values) < len(self.keys):
            lacking = next(key.name for key in self.keys.values() if key.attribute not in values)
            raise ValueError(f"the key “{lacking}” is missing")
        value = self._kind(**values)
        return self._keep(value, strays) if self._keep and strays else value

    def write(self, value: Any) -> Any:
        return {
            name: shape.write(item)
            for name, attribute, shape, _ in self.keys.values()
            if (item := getattr(value, attribute)) != self._defaults.get(attribute, REQUIRED)
        }
