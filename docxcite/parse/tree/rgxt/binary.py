"""The bytes of an .rgxt file: a string table, then the nodes in breadth-first order, then their order lists."""

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from docxcite.parse.tree.nodes import MAX_NODES, TreeError

ORDER_NAMES = ("", "Author", "Year", "Title", "Publication", "Location", "Date", "Volume", "Issue", "Pages")
"""By ordinal. 0 is a group that goes to no column."""
MAX_PATTERN_BYTES = 200_000
_CHUNK = struct.Struct(">4sI")
_STRINGS_HEADER = struct.Struct(">8xI4xII")
_STRING_ENTRY = struct.Struct(">QI4x")
_NODES_HEADER = struct.Struct(">8xII4x")
_NODE_FIELDS = struct.Struct(">Q4xIIII")
_NODE_SIZE = _NODE_FIELDS.size + 32
_ORDINAL_SIZE = 4


@dataclass(frozen=True, slots=True)
class RgxtNode:
    pattern: str
    """In Java's syntax."""
    order: tuple[str, ...] = ()
    """The column of each capturing group."""
    children: range = range(0)
    """Their places in the list of nodes, where the root is first."""


def encode(nodes: Sequence[RgxtNode]) -> bytes:
    keys = {pattern: key for key, pattern in enumerate(dict.fromkeys(node.pattern for node in nodes), 1)}
    entries, strings = bytearray(), bytearray()
    for pattern, key in keys.items():
        entries += _STRING_ENTRY.pack(key, len(strings))
        strings += pattern.encode("utf-8", "replace") + b"\0"
    table = _STRINGS_HEADER.pack(len(keys), len(strings), 4 + len(entries)) + entries + strings
    body, ordinals = bytearray(_NODES_HEADER.pack(len(nodes), _NODE_SIZE)), bytearray()
    for node in nodes:
        children = len(node.children), node.children.start * _NODE_SIZE if node.children else 0
        order = len(node.order), len(ordinals) if node.order else 0
        body += _NODE_FIELDS.pack(keys[node.pattern], *children, *order).ljust(_NODE_SIZE, b"\0")
        ordinals += b"".join(ORDER_NAMES.index(name).to_bytes(_ORDINAL_SIZE) for name in node.order)
    body += ordinals
    return _CHUNK.pack(b"STbl", len(table)) + table + _CHUNK.pack(b"NOBJ", len(body)) + body


def decode(data: bytes) -> list[RgxtNode]:
    if not data.startswith((b"STbl", b"NOBJ")):
        raise TreeError("it is empty" if not data else "it does not begin with STbl, as an .rgxt file does")
    chunks: dict[bytes, tuple[int, bytes]] = {}
    at = 0
    while len(chunks) < 2:
        name, size = _unpack(_CHUNK, data, at)
        at += _CHUNK.size
        if name not in (b"STbl", b"NOBJ") or name in chunks:
            raise TreeError(f"the chunk at byte {at - _CHUNK.size} is not the STbl or NOBJ that belongs there")
        if at + size > len(data):
            raise TreeError("it is cut short")
        chunks[name], at = (at, data[at : at + size]), at + size
    return _nodes(*chunks[b"NOBJ"], _strings(chunks[b"STbl"][1]))


def _unpack(layout: struct.Struct, data: bytes, at: int) -> tuple[Any, ...]:
    if at + layout.size > len(data):
        raise TreeError("it is cut short")
    return layout.unpack_from(data, at)


def _strings(chunk: bytes) -> dict[int, str]:
    count, _, _ = _unpack(_STRINGS_HEADER, chunk, 0)
    table = _STRINGS_HEADER.size + count * _STRING_ENTRY.size
    if table > len(chunk) or count > 2 * MAX_NODES:
        raise TreeError("its string table claims more strings than it can hold")
    strings: dict[int, str] = {}
    by_offset: dict[int, str] = {}
    room = len(chunk)
    for key, offset in _STRING_ENTRY.iter_unpack(chunk[_STRINGS_HEADER.size : table]):
        if offset not in by_offset:
            if table + offset > len(chunk):
                raise TreeError("a string lies outside its string table")
            raw = chunk[table + offset : table + offset + MAX_PATTERN_BYTES + 1].partition(b"\0")[0]
            room -= len(raw)
            if len(raw) > MAX_PATTERN_BYTES or room < 0:
                raise TreeError("its strings overlap or never end")
            by_offset[offset] = _text(raw)
        strings[key] = by_offset[offset]
    return strings


def _text(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:  # Java's default on a Western Windows machine
        return raw.decode("cp1252", "replace")


def _nodes(file_offset: int, chunk: bytes, strings: dict[int, str]) -> list[RgxtNode]:
    count, size = _unpack(_NODES_HEADER, chunk, 0)
    dump = _NODES_HEADER.size + count * size
    if not 0 < count <= MAX_NODES:
        raise TreeError(f"it has {count:,} nodes, and 1 to {MAX_NODES:,} can be read")
    if size < _NODE_FIELDS.size or dump > len(chunk):
        raise TreeError("its node chunk claims more nodes than it can hold")
    rows = [_NODE_FIELDS.unpack_from(chunk, _NODES_HEADER.size + index * size) for index in range(count)]
    ordinals = [int.from_bytes(chunk[at : at + _ORDINAL_SIZE]) for at in range(dump, len(chunk) - 3, _ORDINAL_SIZE)]
    # The layout does not say what offsets count from: the first node, the chunk's body, the chunk or the file.
    bases = (0, _NODES_HEADER.size, _NODES_HEADER.size + _CHUNK.size, _NODES_HEADER.size + file_offset)
    children = _children([row[1:3] for row in rows], [*((base, size) for base in bases), (0, 1)])
    readings = [(0, _ORDINAL_SIZE), *((base + count * size, _ORDINAL_SIZE) for base in bases), (0, 1)]
    orders = next(_separate_ranges([row[3:5] for row in rows], readings, len(ordinals)), None)
    if orders is None:
        raise TreeError("its order lists overlap or lie outside the file")
    nodes = []
    for number, ((key, *_), own_children, order) in enumerate(zip(rows, children, orders, strict=True), 1):
        if key not in strings:
            raise TreeError(f"the pattern of node {number} is not in its string table")
        if any(ordinals[at] >= len(ORDER_NAMES) for at in order):
            raise TreeError(f"the order list of node {number} names a column that does not exist")
        nodes.append(RgxtNode(strings[key], tuple(ORDER_NAMES[ordinals[at]] for at in order), own_children))
    return nodes


def _children(lists: Sequence[Sequence[int]], readings: Sequence[tuple[int, int]]) -> list[range]:
    for ranges in _separate_ranges(lists, readings, len(lists)):
        forwards = all(children.start > parent for parent, children in enumerate(ranges) if children)
        if forwards and sum(map(len, ranges)) == len(lists) - 1:
            return ranges
    raise TreeError("its nodes do not form a tree: there is a cycle, or a child is shared, missing or out of place")


def _separate_ranges(
    lists: Sequence[Sequence[int]], readings: Sequence[tuple[int, int]], total: int
) -> Iterator[list[range]]:
    """Each (count, offset) as a range of items, under every (base, item size) that keeps them inside and apart."""
    for base, size in readings:
        if all((offset - base) % size == 0 for count, offset in lists if count):
            starts = [(offset - base) // size if count else 0 for count, offset in lists]
            ranges = [range(start, start + count) for start, (count, _) in zip(starts, lists, strict=True)]
            ordered = [range(0), *sorted(filter(None, ranges), key=lambda each: each.start), range(total, total)]
            if all(first.stop <= second.start for first, second in pairwise(ordered)):
                yield ranges
