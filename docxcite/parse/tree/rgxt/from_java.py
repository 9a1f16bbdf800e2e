"""A Java regular expression in the tree's own syntax."""

import re
from collections.abc import Sequence

from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.patterns import MAX_NESTING

_QUOTED = re.compile(r"\\Q(.*?)(?:\\E|\Z)|\\.", re.DOTALL)
_ESCAPE = re.compile(r"\\(?:[pPxN]\{[^{}]*\}|k<\w+>|c.|0[0-3]?[0-7]{1,2}|[1-9]|.)", re.DOTALL)
_OPENING = re.compile(r"\((?:\?(?:<(?P<name>[A-Za-z]\w*)>|<?[=!]|>|(?P<flags>[a-zA-Z-]*)(?P<scope>[:)])))?")
_REPEAT = re.compile(r"\{\d+(?:,\d*)?\}")
_SPACE_OR_COMMENT = re.compile(r"\s+|#[^\n]*")
_VERTICAL = r"\n\x0b\f\r\x85\u2028\u2029"
# What each escape stands for, as the inside of a set.
_CLASSES = {
    "Lower": "a-z", "Upper": "A-Z", "Alpha": "a-zA-Z", "Digit": "0-9", "Alnum": "a-zA-Z0-9", "XDigit": "0-9a-fA-F",
    "Punct": r"!-/:-@\[-`{-~", "Graph": "!-~", "Print": r"\x20-~", "Blank": r"\x20\t", "Space": r"\s",
    "ASCII": r"\x00-\x7f", "Cntrl": r"\x00-\x1f\x7f", "javaLowerCase": r"\p{Ll}", "javaUpperCase": r"\p{Lu}",
    "javaWhitespace": r"\s", "javaLetter": r"\p{L}", "javaDigit": r"\d", "javaLetterOrDigit": r"\p{L}\d",
    "h": r"\t\p{Zs}", "v": _VERTICAL,
}  # fmt: skip
_ESCAPES = {r"\z": r"\Z", r"\Z": r"(?=\n?\Z)", r"\R": rf"(?:\r\n|[{_VERTICAL}])"}


def from_java(pattern: str, fields: Sequence[str]) -> tuple[str, int]:
    """The pattern with each capturing group named by its place in `fields`, and the number of its groups."""
    reader = _Reader(_QUOTED.sub(lambda found: found[0] if found[1] is None else re.escape(found[1]), pattern), fields)
    return reader.read(), len(reader.groups)


class _Reader:
    def __init__(self, pattern: str, fields: Sequence[str]) -> None:
        self._pattern, self._fields = pattern, fields
        self._at = 0
        self._spaced = [False]
        """For each open group, whether the flag x is on."""
        self.groups: list[str] = []
        """Java's name for each capturing group so far."""

    def read(self) -> str:
        parts = []
        while self._at < len(self._pattern):
            character = self._pattern[self._at]
            if self._spaced[-1] and self._take(_SPACE_OR_COMMENT):
                continue
            if found := self._take(_ESCAPE):
                parts.append(self._escape(found[0]))
            elif found := self._take(_OPENING):
                parts.append(self._opening(found))
            elif found := self._take(_REPEAT):
                parts.append(found[0])
            elif character == "[":
                parts.append(self._set(0))
            else:
                self._at += 1
                parts.append(character if character in ".^$*+?|)\\" else re.escape(character))
                if character == ")" and len(self._spaced) > 1:
                    self._spaced.pop()
        return "".join(parts)

    def _take(self, token: re.Pattern[str]) -> re.Match[str] | None:
        if found := token.match(self._pattern, self._at):
            self._at = found.end()
        return found

    def _opening(self, found: re.Match[str]) -> str:
        if found["scope"] != ")":
            self._spaced.append(self._spaced[-1])
        if found["scope"]:
            on, _, off = found["flags"].partition("-")
            if set(on + off) - set("imsxduU"):
                raise TreeError(f"Java has no flag {found[0]}")
            self._spaced[-1] = "x" not in off and ("x" in on or self._spaced[-1])
            on, off = ("".join(flag for flag in flags if flag in "ims") for flags in (on, off))
            flags = f"{on}-{off}" if off else on
            return f"(?{flags}{found['scope']}" if flags or found["scope"] == ":" else ""
        if found[0] != "(" and not found["name"]:
            return found[0]
        if found[0] == "(" and self._pattern.startswith(("?", "*"), self._at):
            raise TreeError(f"Java has no group that begins {self._pattern[found.start() : self._at + 2]}")
        self.groups.append(found["name"] or "")
        return f"(?<{self._group_name(len(self.groups))}>"

    def _group_name(self, number: int) -> str:
        field = self._fields[number - 1] if number <= len(self._fields) else ""
        return field.replace("-", "_") or f"_{number}"

    def _escape(self, token: str) -> str:
        if token[1] == "k" or token[1] in "123456789":
            name = token[3:-1]
            number = int(token[1]) if token[1] != "k" else self.groups.index(name) + 1 if name in self.groups else 0
            if not 0 < number <= len(self.groups) or token == r"\k":
                raise TreeError(f"{token} refers to no group")
            return f"(?P={self._group_name(number)})"
        members, negated = _members(token)
        return _ESCAPES.get(token, token) if members == token else f"[{'^' * negated}{members}]"

    def _set(self, depth: int) -> str:
        """Java nests sets and intersects them with &&. Alternatives and look-aheads say the same."""
        if depth > MAX_NESTING:
            raise TreeError("its sets are nested too deeply")
        negated = self._pattern.startswith("[^", self._at)
        self._at = first = self._at + 1 + negated
        operands: list[list[str]] = [[""]]  # of &&: the plain members, then any nested sets
        while not self._pattern.startswith("]", self._at) or self._at == first:
            if self._at >= len(self._pattern):
                raise TreeError("a [ is never closed")
            if self._spaced[-1] and self._take(_SPACE_OR_COMMENT):
                continue
            if self._pattern.startswith("&&", self._at):
                self._at += 2
                operands.append([""])
            elif self._pattern[self._at] == "[":
                operands[-1].append(self._set(depth + 1))
            elif found := self._take(_ESCAPE):
                members, excluded = _members(found[0])
                if excluded:
                    operands[-1].append(f"[^{members}]")
                else:
                    operands[-1][0] += members
            else:
                character = self._pattern[self._at]
                operands[-1][0] += "\\" + character if character in "^]" else character
                self._at += 1
        self._at += 1
        if len(operands) == len(operands[0]) == 1:
            return f"[{'^' * negated}{operands[0][0]}]"
        unions = ["|".join([f"[{plain}]", *nested] if plain else nested) for plain, *nested in operands]
        tests = "".join(f"(?={union})" for union in unions if union)
        return f"(?:(?!{tests})(?s:.))" if negated else f"(?:{tests}(?s:.))"


def _members(escape: str) -> tuple[str, bool]:
    """An escape as the inside of a set, and whether that set is to be negated."""
    letter, name = escape[1], escape[3:-1]
    if letter in "pP" and name in _CLASSES:
        return _CLASSES[name], letter == "P"
    if letter in "hHvV":
        return _CLASSES[letter.lower()], letter.isupper()
    try:
        if letter == "x" and escape[2:3] == "{":
            return f"\\U{int(name, 16):08x}", False
        if letter in "c0":
            return f"\\u{ord(escape[2]) ^ 64 if letter == 'c' else int(escape[2:], 8):04x}", False
    except (ValueError, IndexError) as error:
        raise TreeError(f"the escape {escape[:20]!r} is malformed") from error
    return r"\x1b" if letter == "e" else escape, False
