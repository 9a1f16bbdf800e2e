"""LaTeX text as a row of letters, so that it can be edited without harm to commands, maths and protected words."""

import re
from collections.abc import Callable
from itertools import pairwise

import regex

from docxcite.xbib.bibfile import BRACED

OPAQUE = "\ufffc"
"""Stands for a braced group, a command or maths."""

_LETTER_COMMAND = r"\\(?P<special>aa|AA|ae|AE|oe|OE|ss|[oOlLij])(?![a-zA-Z])"
_BASE = r"(?:(?P<base>\p{L})|\\(?P<dotless>[ij])(?![a-zA-Z]))"
_ACCENTED = rf"""\\(?:[`'^"~=.]\s*|[bcdHkrtuv](?![a-zA-Z])\s*)(?:\{{{_BASE}\}}|{_BASE})"""
_UNIT = regex.compile(
    rf"""
      \{{(?:{_ACCENTED}|{_LETTER_COMMAND})\}} | {_ACCENTED} | {_LETTER_COMMAND}(?:\{{\}}|\ )?
    | \{{(?P<protected>\p{{L}})\}}
    | \\(?P<escaped>[&%$\#_])
    | (?P<opaque>{BRACED} | \$[^$]*\$ | \\\(.*?\\\) | \\[a-zA-Z]+(?:\[[^\]{{}}]*\])?(?:{BRACED})* | \\[^{{}}]
        | (?:https?://|www\.)[^\s{{}}]+)
    | .
    """,
    regex.VERBOSE | regex.DOTALL,
)
_MARKUP = re.compile(r"[\\{$]|://|www\.")
_WRAPPED = regex.compile(BRACED)


class Letters:
    """`view` has one plain character for each of `units`. Patterns run on the view, and edits go to the units."""

    def __init__(self, text: str) -> None:
        if not _MARKUP.search(text):
            self.units, self.view = list(text), text
            return
        found = list(_UNIT.finditer(text))
        self.units = [unit[0] for unit in found]
        self.view = "".join(unit[0] if len(unit[0]) == 1 else _plain(unit) for unit in found)

    def __str__(self) -> str:
        return "".join(self.units)

    def text(self, start: int, end: int) -> str:
        return "".join(self.units[start:end])

    def replace(self, start: int, end: int, text: str) -> None:
        """Offsets stay valid."""
        self.units[start:end] = [text, *[""] * (end - start - 1)]

    def recase(self, start: int, end: int, upper: bool) -> None:
        self.units[start:end] = [_recased(unit, upper) for unit in self.units[start:end]]

    def split(self, separator: re.Pattern[str]) -> list[str]:
        """The parts, with the separators between them."""
        cuts = [0, *(at for found in separator.finditer(self.view) for at in found.span()), len(self.view)]
        return [self.text(start, end) for start, end in pairwise(cuts)]


def inside_wrapping(text: str, edit: Callable[[str], str]) -> str:
    """Braces around a whole phrase only keep BibTeX's styles from changing its case, so an edit reaches inside."""
    depth = 0
    while text[:1] == "{" and text[1:2] != "\\" and len(text.split(maxsplit=1)) > 1 and _WRAPPED.fullmatch(text):
        text, depth = text[1:-1], depth + 1
    return "{" * depth + edit(text) + "}" * depth


def _plain(unit: regex.Match[str]) -> str:
    return (unit["base"] or unit["dotless"] or unit["special"] or unit["protected"] or unit["escaped"] or OPAQUE)[0]


def _recased(unit: str, upper: bool) -> str:
    change = str.upper if upper else str.lower
    if len(unit) == 1:
        return changed if len(changed := change(unit)) == 1 else unit
    found = _UNIT.match(unit)
    if found and found["dotless"] and upper:
        return unit[: found.start("dotless") - 1] + found["dotless"].upper() + unit[found.end("dotless") :]
    for group in ("base", "special"):
        if found and found[group] and (group == "base" or found[group] not in ("ss", "i", "j")):
            return unit[: found.start(group)] + change(found[group]) + unit[found.end(group) :]
    return unit
