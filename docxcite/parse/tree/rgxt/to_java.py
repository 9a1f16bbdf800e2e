"""One of the tree's patterns, with its fragments written out, in Java's syntax."""

import re

from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.patterns import ESCAPE, group_name, opens_group, tokens

LOOK_BEHIND = 200
"""Java looks behind by a bounded number of characters only."""
_UNSUPPORTED = re.compile(r"\(\?(?:[|(&R+\d]|-\d|P>|[\w-]*[abefLprw][\w-]*[:)])|\(\*|\\[KLmMg]")
_REFERENCE = re.compile(r"\(\?P=(\w+)\)|\\([1-9])")
_SET_MEMBER = re.compile(rf"{ESCAPE}|\[:(\^?)(\w+):\]|.", re.DOTALL)
_LONG_ESCAPE = re.compile(r"\\U([0-9a-fA-F]{8})|\\.", re.DOTALL)
_CATEGORY = re.compile(r"[CLMNPSZ][a-zC]?|I[sn][A-Z]\w*|\w+=\w+")
_ESCAPES = {r"\Z": r"\z", r"\v": r"\x0b", r"\ ": " ", r"\#": "#", "\0": r"\x00", "{": r"\{"}


def to_java(pattern: str, groups: list[str]) -> str:
    """Java allows no two groups of one name, so all are numbered. Their names, or "", are added to `groups`."""
    parts: list[str] = []
    behind: list[bool] = [False]
    first_group, at, skip_to = len(groups), 0, 0
    for token in tokens(pattern):
        start, at = at, at + len(token)
        if start < skip_to:
            continue
        if reference := _REFERENCE.match(pattern, start):
            skip_to = reference.end()
            parts.append(_reference(reference, groups, first_group))
        elif unsupported := _UNSUPPORTED.match(pattern, start):
            raise TreeError(f"Java has nothing like {unsupported[0]}")
        elif opens_group(token):
            behind.append(behind[-1] or token in ("(?<=", "(?<!"))
            captures = token == "(" or group_name(token)
            groups += [group_name(token)] if captures else []
            parts.append("(" if captures else token)
        elif token == ")":
            behind[1:] = behind[1:-1]
            parts.append(token)
        elif behind[-1] and token in "*+" and parts[-1] not in "*+?" and not _is_repeat(parts[-1]):
            parts.append(f"{{{int(token == '+')},{LOOK_BEHIND}}}")
        elif token[0] == "[":
            parts.append("[" + _SET_MEMBER.sub(_set_member, token[1:-1]) + "]")
        else:
            parts.append(token.replace("{,", "{0,") if _is_repeat(token) else _plain(token))
    return _LONG_ESCAPE.sub(lambda found: rf"\x{{{int(found[1], 16):x}}}" if found[1] else found[0], "".join(parts))


def _is_repeat(token: str) -> bool:
    return token[0] == "{" and len(token) > 2


def _reference(found: re.Match[str], groups: list[str], first_group: int) -> str:
    own = groups[first_group:]
    if found[1] and own.count(found[1]) != 1:
        raise TreeError(f"Java has nothing like {found[0]} here")
    number = own.index(found[1]) + 1 if found[1] else int(found[2])
    return f"(?:\\{first_group + number})"


def _plain(token: str) -> str:
    if token[:3] in (r"\p{", r"\P{") and not _CATEGORY.fullmatch(token[3:-1]):
        return f"{token[:3]}Is{token[3:]}"
    return r"\{\}" if token == "{}" else _ESCAPES.get(token, token)


def _set_member(found: re.Match[str]) -> str:
    if found[2]:
        name = {"xdigit": "XDigit", "ascii": "ASCII"}.get(found[2], found[2].capitalize())
        return ("\\P{" if found[1] else "\\p{") + name + "}"
    return "\\" + found[0] if found[0] in "[]&" else _plain(found[0])
