"""From a node's pattern, with its fragments, spaces and comments, to a compiled expression."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import regex

from docxcite.model.types import FIELD_LABELS
from docxcite.parse.tree import vocabulary
from docxcite.parse.tree.nodes import Node, TreeError

MAX_LENGTH = 30_000
MAX_UNROLLED = 100_000
MAX_NESTING = 40
CUE_START, CUE_END = "\ue000", "\ue001"
"""Put around a formatted stretch of the text and around a cue's group, so that one must meet the other."""

ESCAPE = r"\\[pPN]\{[^{}()\[\]]*\}|\\."
CHARACTER_SET = r"\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]\\])*+\]"
_SOURCE = re.compile(
    rf"(?P<kept>{ESCAPE}|{CHARACTER_SET})|\{{(?P<fragment>[A-Za-z][\w:-]*)\}}|(?P<open>\[)"
    r"|[ \t\r\n]+|\(\?#[^)]*\)|#[^\n]*",
    re.DOTALL,
)
_TOKEN = re.compile(
    rf"{ESCAPE}|{CHARACTER_SET}|\(\?P?<\w+>|\(\?(?:<?[=!]|[>|]|[\w-]*:)|\(\?[\w-]+\)|\{{\d*,?\d*\}}|.", re.DOTALL
)
_GROUP_NAME = re.compile(r"\(\?P?<(\w+)>")
_LEAST_REPEATS = re.compile(r"\{(\d+)")
# Version 1 syntax nests sets, and verbose mode hides brackets: either would get past the size check.
_BARRED_FLAGS = re.compile(r"\(\?[\w-]*(?:V1|x|#)")
Run = Callable[..., regex.Match[str] | None]


@dataclass(frozen=True, slots=True)
class Compiled:
    run: Run
    groups: dict[str, int]
    """The number of each named group: a field, or a name that begins with "_", which only conditions see."""


def tokens(pattern: str) -> list[str]:
    """An expanded pattern in pieces: an escape, a set, a group's opening and a counted repeat are one each."""
    return _TOKEN.findall(pattern)


def opens_group(token: str) -> bool:
    return token[0] == "(" and token[-1] != ")"


def group_name(token: str) -> str:
    """The name in a group's opening, if any. It has "_" where its field has "-"."""
    named = _GROUP_NAME.fullmatch(token)
    return named[1] if named else ""


class Expander:
    """Writes out fragments and word lists, and drops spaces and comments."""

    def __init__(self, fragments: Mapping[str, str]) -> None:
        self._fragments = fragments
        self._expanded: dict[str, str] = {}

    def expand(self, pattern: str, within: tuple[str, ...] = ()) -> str:
        parts, length = [], 0
        for part in self._parts(pattern, within):
            length += len(part)
            if length > MAX_LENGTH:
                raise TreeError(f"the pattern is longer than {MAX_LENGTH:,} characters with its fragments written out")
            parts.append(part)
        return "".join(parts)

    def _parts(self, pattern: str, within: tuple[str, ...]) -> Iterator[str]:
        at = 0
        for found in _SOURCE.finditer(pattern):
            if found["open"]:
                raise TreeError("a [ is never closed (write \\[ for the bracket itself)")
            yield pattern[at : found.start()]
            yield self._fragment(found["fragment"], within) if found["fragment"] else found["kept"] or ""
            at = found.end()
        yield pattern[at:]

    def _fragment(self, name: str, within: tuple[str, ...]) -> str:
        if name not in self._expanded:
            if name in within or len(within) > MAX_NESTING:
                raise TreeError(f"the fragment {{{name}}} contains itself, or is nested too deeply")
            if name.startswith("words:") and name.removeprefix("words:") in vocabulary.kinds():
                text = vocabulary.pattern_for(name.removeprefix("words:"))
            elif name in self._fragments:
                text = self.expand(self._fragments[name], (*within, name))
            else:
                raise TreeError(f"there is no fragment {{{name[:40]}}}")
            self._expanded[name] = f"(?:{text})"
        return self._expanded[name]


def compile_node(node: Node, expander: Expander, *, trusted: bool = False) -> Compiled:
    """`trusted` skips the checks that the tests already make of the shipped trees."""
    pattern = expander.expand(node.pattern)
    if not trusted:
        _check_size(pattern)
    if node.cues:
        pattern = _mark_cues(pattern, node.cues)
    try:
        compiled = regex.compile(pattern, regex.V0 | (regex.REVERSE if node.mode == "end" else 0), cache_pattern=False)
    except regex.error as error:
        # Its position counts in the pattern as written out, which the user has never seen.
        message, at = " ".join(str(error).partition(" at position")[0].split()), getattr(error, "pos", None)
        near = "" if at is None else re.sub(f"[{CUE_START}{CUE_END}]", "", pattern[max(0, at - 16) : at + 4])
        raise TreeError(f"{message}, near “{' '.join(near.split())}”" if near else message) from error
    except Exception as error:  # regex reports some malformed patterns by whatever its parser tripped on
        raise TreeError("the pattern is not a valid regular expression") from error
    groups = {
        name if name[0] == "_" else name.replace("_", "-"): number for name, number in compiled.groupindex.items()
    }
    for field in groups:
        if field not in FIELD_LABELS and field[0] != "_":
            raise TreeError(f"the group <{field[:40]}> is not a field, such as author, issued or container_title")
    for field in (*node.mentions, *node.avoids):
        if field != "text" and field not in groups:
            raise TreeError(f"there is a word condition for {field}, but the pattern has no such group")
    run = {"all": compiled.fullmatch, "anywhere": compiled.search}.get(node.mode, compiled.match)
    if node.type and node.mode == "anywhere":
        # Otherwise a last group such as (.+?) would take one letter.
        return Compiled(lambda *arguments: compiled.fullmatch(*arguments) or compiled.search(*arguments), groups)
    return Compiled(run, groups)


def _check_size(pattern: str) -> None:
    """Compiling has no time limit, and writes out counted repeats: ((a{999}){999}){999} would fill the memory."""
    sizes, last = [0], 0
    for found in _TOKEN.finditer(pattern):
        token = found[0]
        if token[0] == "(" and _BARRED_FLAGS.match(pattern, found.start()):
            raise TreeError("the flags x and V1 cannot be set: patterns are always verbose and in version 0 syntax")
        if opens_group(token):
            sizes.append(0)
        elif token == ")" and len(sizes) > 1:
            last = sizes.pop() + 1
            sizes[-1] += last
        elif token == "+" or _LEAST_REPEATS.match(token):
            copies = 1 if token == "+" else int(token[1:-1].partition(",")[0][:9])
            sizes[-1] += last * copies
            last *= copies + 1
        elif token not in "*?" and token[0] != "(":
            last = 1
            sizes[-1] += 1
        if len(sizes) > MAX_NESTING:
            raise TreeError(f"the pattern's groups are nested more than {MAX_NESTING} deep")
        if sizes[-1] > MAX_UNROLLED:
            raise TreeError("the pattern repeats too much: lower the numbers in its {n} repeats")


def _mark_cues(pattern: str, cues: Mapping[str, str]) -> str:
    marked: list[str] = []
    open_fields: list[str] = []
    missing = set(cues)
    for token in tokens(pattern):
        if opens_group(token):
            open_fields.append(group_name(token).replace("_", "-"))
            missing.discard(open_fields[-1])
            marked.append(f"{token}{CUE_START}(?:" if open_fields[-1] in cues else token)
        elif token == ")" and open_fields:
            marked.append(f"){CUE_END})" if open_fields.pop() in cues else token)
        else:
            marked.append(token)
    if missing:
        raise TreeError(f"there is a cue for {min(missing)}, but the pattern has no such group")
    return "".join(marked)
