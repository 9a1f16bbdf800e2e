"""A checked xBib script: what it asks for, whatever order it was written in."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from docxcite import files
from docxcite.files.decoding import decode
from docxcite.text.keys import key_problem
from docxcite.xbib.layout import Layout
from docxcite.xbib.syntax import Instruction, Statement, Word, either, parse, suggestion

FIELD_ACTIONS = ("abbreviate", "flip_name", "declutter", "remove", "capitalize", "lowercase", "sentence_case")
MAX_SCRIPT_BYTES = 2 * 2**20
_MAX_INDENT = 100
_SPELLINGS = {"capitalise": "capitalize", "curly": "braces", "tabs": "tab", "spaces": "space"}


class _Usage(NamedTuple):
    category: str
    verbs: tuple[str, ...]
    example: str


_FLAG = ("enable", "disable", "action")
_VALUE = ("set", "action")
_USAGES = {
    "indentation": _Usage("format", _VALUE, "set indentation to (space, 4)"),
    "string_identifier": _Usage("format", _VALUE, "set string_identifier to braces"),
    "line_wrap": _Usage("format", (*_VALUE, "disable"), "set line_wrap to 80"),
    "last_comma": _Usage("format", _FLAG, "enable last_comma"),
    "sort": _Usage("order", _FLAG, "enable sort"),
    "filter": _Usage("order", _VALUE, "action filter ('key1', 'key2')"),
    "smart_filter": _Usage("order", (*_FLAG, "set"), "enable smart_filter"),
    "remove_duplicates": _Usage("content", _FLAG, "enable remove_duplicates"),
    "prefer_uri": _Usage("content", _VALUE, "set prefer_uri to doi"),
    "change_type": _Usage("content", _VALUE, "action change_type ('old', 'new')"),
    "rename_key": _Usage("content", _VALUE, "action rename_key ('old', 'new')"),
    "blind": _Usage("content", _VALUE, "action blind 'key'"),
    "validate": _Usage("content", _FLAG, "enable validate"),
    "generate_keys": _Usage("content", _FLAG, "enable generate_keys"),
}
_CATEGORIES = ("format", "order", "content")


@dataclass(slots=True)
class Script:
    layout: Layout = field(default_factory=Layout)
    flags: dict[str, Word] = field(default_factory=dict)
    """Those that are on: sort, smart_filter, remove_duplicates, validate and generate_keys."""
    filter: list[Word] = field(default_factory=list)
    blind: list[Word] = field(default_factory=list)
    prefer_uri: str = ""
    type_changes: list[tuple[Word, Word]] = field(default_factory=list)
    renames: list[tuple[Word, Word]] = field(default_factory=list)
    field_actions: list[tuple[Word, str]] = field(default_factory=list)
    files: dict[str, Word] = field(default_factory=dict)
    """The "input", "output" and "cited" files, where the script names them."""
    messages: list[str] = field(default_factory=list)

    def path_of(self, role: str) -> Path | None:
        """From the current folder, as the published tool has it, or from the script's if the file is only there."""
        if (word := self.files.get(role)) is None:
            return None
        if not word.text.isprintable() or not word.text:
            raise word.error(f"{word} is not a file's name. Write it in quotes, on one line.")
        probe = self.files.get("input", word) if role == "output" else word
        return Path(word.text) if os.path.exists(probe.text) else Path(word.source).parent / word.text  # noqa: PTH110


def load_script(path: Path) -> Script:
    return read_script(decode(files.read_bytes(path, MAX_SCRIPT_BYTES), str(path)), str(path))


def read_script(text: str, name: str) -> Script:
    script = Script()
    for command in parse(text, name):
        if isinstance(command, Instruction):
            _take_instruction(script, command)
        else:
            _take_statement(script, command)
    return script


def _take_statement(script: Script, statement: Statement) -> None:
    first = statement.subjects[0]
    if statement.verb == "go":
        _choice(first, _CATEGORIES, "a category")
    elif statement.verb == "field":
        actions = [_choice(action, FIELD_ACTIONS, "a field action") for action in statement.actions]
        script.field_actions += [(name, action) for name in statement.subjects for action in actions]
    elif statement.verb == "message":
        script.messages += [word.text for word in statement.subjects]
    else:
        script.files[statement.verb] = first


def _take_instruction(script: Script, item: Instruction) -> None:
    name, category, verb = item.name.text, item.category.text, item.verb.text
    if name not in _USAGES:
        if _SPELLINGS.get(name, name) in FIELD_ACTIONS:
            raise item.name.error(f"{item.name} is a field action. Write it outside any go: field 'title' {name};")
        known = [other for other, usage in _USAGES.items() if usage.category == category]
        raise item.name.error(f"{item.name} is not known.{suggestion(name, _USAGES) or f' Use {either(known)}.'}")
    usage = _USAGES[name]
    if usage.category != category:
        raise item.name.error(f"{item.name} belongs to {usage.category}. Write: go {usage.category} ({usage.example});")
    if verb not in usage.verbs:
        raise item.verb.error(f'{item.name} does not go with "{verb}". Write: {usage.example}')

    words, on = item.arguments, verb != "disable"
    match name, words:
        case "indentation", [unit, count] if not unit.text.isdigit():
            character = "\t" if _choice(unit, ("tab", "space"), "a kind of indentation") == "tab" else " "
            script.layout = replace(script.layout, indent=character * _number(count, _MAX_INDENT))
        case "string_identifier", [kind]:
            script.layout = replace(script.layout, delimiters=_choice(kind, ("quotes", "braces"), "a delimiter"))
        case "line_wrap", [width]:
            script.layout = replace(script.layout, width=_number(width, 1_000_000))
        case "line_wrap", [] if not on:
            script.layout = replace(script.layout, width=0)
        case "last_comma", []:
            script.layout = replace(script.layout, last_comma=on)
        case "prefer_uri", [kind]:
            script.prefer_uri = _choice(kind, ("doi", "url"), "a kind of link")
        case "filter", [_, *_]:
            script.filter += words
        case "blind", [_, *_]:
            script.blind += words
        case (("change_type" | "rename_key"), [_, *_]) if len(words) % 2 == 0:
            _take_pairs(script, name, list(zip(words[::2], words[1::2], strict=True)))
        case "smart_filter", [path]:
            script.flags[name], script.files["cited"] = item.name, path
        case _, [] if "enable" in usage.verbs and on:
            script.flags[name] = item.name
        case _, [] if "enable" in usage.verbs:
            script.flags.pop(name, None)
        case _:
            raise (words[0] if words else item.name).error(f"these values do not fit {name}. Write: {usage.example}")


def _take_pairs(script: Script, name: str, pairs: list[tuple[Word, Word]]) -> None:
    for _, new in pairs:
        if name == "rename_key" and (problem := key_problem(new.text)):
            raise new.error(f"{new} cannot be a key. {problem}")
        usable = new.text.isascii() and new.text.isalpha() and new.text.lower() not in ("string", "comment", "preamble")
        if name == "change_type" and not usable:
            raise new.error(f"{new} cannot be an entry's type. Use one such as article or book.")
    (script.renames if name == "rename_key" else script.type_changes).extend(pairs)


def _choice(word: Word, known: tuple[str, ...], kind: str) -> str:
    chosen = _SPELLINGS.get(word.text, word.text)
    if chosen not in known:
        raise word.error(f"{word} is not {kind}.{suggestion(word.text, known) or f' Use {either(known)}.'}")
    return chosen


def _number(word: Word, most: int) -> int:
    if not (word.text.isdecimal() and len(word.text) < 10 and int(word.text) <= most):
        raise word.error(f"{word} does not fit here. Use a whole number from 0 to {most}.")
    return int(word.text)
