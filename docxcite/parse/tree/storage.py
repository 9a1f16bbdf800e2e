"""Trees as versioned TOML files."""

import tomllib
from pathlib import Path
from typing import Any

from docxcite.errors import DocxciteError
from docxcite.files import read_bytes
from docxcite.parse.tree.nodes import Node, Tree, TreeError

VERSION = 1
MAX_BYTES = 16 * 2**20
_TEXTS = ("name", "about", "match", "type", "stop", "pattern")
_LISTS = ("under", "has", "lacks", "examples")
_TABLES = ("cues", "mentions", "avoids")
_ATTRIBUTES = {
    "name": "name", "pattern": "pattern", "under": "under", "about": "about", "match": "match", "type": "type",
    "cues": "cues", "mentions": "mentions", "avoids": "avoids", "has": "has", "lacks": "lacks", "stop": "stop",
    "learned": "learned", "examples": "examples",
}  # fmt: skip
"""Each key of a node in the file, in the order of writing, and the attribute that holds it. The keys never change."""


def read_tree(path: Path) -> Tree:
    from docxcite.files.decoding import decode

    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"STbl"):
        raise DocxciteError(f"{path}: this is an .rgxt file. Convert it with `docxcite tree import`.")
    text = decode(data, str(path))
    try:
        tree = parse_tree(text)
        tree.check()
    except TreeError as error:
        raise refusal(path, error) from error
    return tree


def refusal(path: Path, error: TreeError) -> DocxciteError:
    return DocxciteError(f"{path}: this tree cannot be used: {error}. Correct the file, or move it away.")


def parse_tree(text: str) -> Tree:
    """One file's nodes and fragments. Whether they form a tree is for `Tree.check` to say."""
    try:
        data = tomllib.loads(text)
    except RecursionError as error:
        raise TreeError("its values are nested too deeply") from error
    except ValueError as error:
        raise TreeError(f"it is not TOML ({error})") from error
    version = data.pop("version", None)
    if type(version) is not int or version < 1:
        raise TreeError(f"it must begin with the line `version = {VERSION}`")
    if version > VERSION:
        raise TreeError("it was written by a newer docxcite, so upgrade to read it")
    fragments, nodes = _table(data.pop("fragments", {}), "[fragments]"), data.pop("node", [])
    if data:
        raise TreeError(f"the key {next(iter(data))[:40]!r} is none of version, fragments, node")
    if not isinstance(nodes, list) or not all(isinstance(node, dict) for node in nodes):
        raise TreeError("each node must begin with [[node]]")
    return Tree(tuple(_node(node, number) for number, node in enumerate(nodes, 1)), fragments)


def _node(table: dict[str, Any], number: int) -> Node:
    values: dict[str, Any] = {}
    for key, value in table.items():
        where = f"{key[:40]!r} of node {number}"
        if key in _TABLES:
            values[key] = _table(value, where)
        elif key in _TEXTS:
            if not isinstance(value, str):
                raise TreeError(f"{where} must be text in quotes")
            values[key] = value
        elif key == "learned":
            if not isinstance(value, bool):
                raise TreeError(f"{where} must be true or false")
            values[key] = value
        elif key in _LISTS:
            texts = value if isinstance(value, list) else [value]
            if not all(isinstance(text, str) for text in texts):
                raise TreeError(f"{where} must be a list of texts in quotes")
            values[key] = tuple(texts)
        else:
            raise TreeError(f"{where} is none of {', '.join((*_TEXTS, *_LISTS, *_TABLES, 'learned'))}")
    if "name" not in values:
        raise TreeError(f"node {number} has no name")
    return Node(**{_ATTRIBUTES[key]: value for key, value in values.items()})


def _table(value: object, where: str) -> dict[str, str]:
    if not isinstance(value, dict) or not all(isinstance(text, str) for text in value.values()):
        raise TreeError(f"{where} must be a table of texts in quotes")
    return value


def encode_tree(tree: Tree) -> bytes:
    parts = [f"version = {VERSION}\n"]
    if tree.fragments:
        parts.append("[fragments]\n" + "".join(_line(name, text) for name, text in tree.fragments.items()))
    for node in tree.nodes:
        values = {key: value for key, attribute in _ATTRIBUTES.items() if (value := getattr(node, attribute))}
        lines = [_line(key, value) for key, value in values.items() if key not in _TABLES]
        lines += [f"{key}.{_line(*item)}" for key in _TABLES for item in values.get(key, {}).items()]
        parts.append("[[node]]\n" + "".join(lines))
    return "\n".join(parts).encode("utf-8", "replace")


def _line(key: str, value: str | bool | tuple[str, ...]) -> str:
    import tomli_w

    # tomli_w doubles every backslash, which makes a pattern hard to read. A literal string keeps it as typed.
    if isinstance(value, str) and "\\" in value and "'''" not in value and value.replace("\n", "").isprintable():
        start = "\n" if "\n" in value else ""
        return tomli_w.dumps({key: 0}).removesuffix("0\n") + f"'''{start}{value}'''\n"
    return tomli_w.dumps({key: value})
