"""LaTeX text as a row of letters, so that it can be edited without harm to commands, maths and protected words."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

import regex

from docxcite.formats.bibtex.scanner import BRACED
from docxcite.text import letter_case

OPAQUE = letter_case.OPAQUE
"""Stands for a braced group, a command or maths."""

_LETTER_COMMAND = r"\\(?P<special>aa|AA|ae|AE|oe|OE|ss|[oOlLij])(?![a-zA-Z])"
_BASE = r"(?:(?P<base>\p{L})|\\(?P<dotless>[ij])(?![a-zA-Z]))"
_ACCENTED = rf"""\\(?:[`'^"~=.]\s*|[bcdHkrtuv](?![a-zA-Z])\s*)(?:\{{{_BASE}\}}|{_BASE})"""
_UNIT = regex.compile(
    rf"""
    (?=[\\{{$hw])(?:
      \{{(?:{_ACCENTED}|{_LETTER_COMMAND})\}} | {_ACCENTED} | {_LETTER_COMMAND}(?:\{{\}}|\ )?
    | \{{(?P<protected>\p{{L}})\}}
    | \\(?P<escaped>[&%$\#_\s])
    | (?P<opaque>{BRACED} | \$[^$]*\$ | \\\(.*?\\\) | \\[a-zA-Z]+(?:\[[^\]{{}}]*\])?(?:{BRACED})* | \\[^{{}}]
        | (?:https?://|www\.)[^\s{{}}]+)
    )
    """,
    regex.VERBOSE | regex.DOTALL,
)
_MARKUP = re.compile(r"[\\{$]|://|www\.")
# The commonest markup in names, which holds no separator.
_SIMPLE_ACCENT = re.compile(r"""\{\\[`'^"=.][a-zA-Z]\}""")
_WRAPPED = regex.compile(BRACED)


class Letters:
    """`view` has one plain character for each of `units`. Patterns run on the view, and edits go to the units."""

    def __init__(self, text: str) -> None:
        if not _MARKUP.search(text):
            self.units, self.view = list(text), text
            return
        self.units, views, at = [], list[str](), 0
        for unit in _UNIT.finditer(text):
            plain = text[at : unit.start()]
            self.units += (*plain, unit[0])
            views += (plain, _plain(unit[0]))
            at = unit.end()
        self.units += text[at:]
        self.view = "".join(views) + text[at:]

    def __str__(self) -> str:
        return "".join(self.units)

    def text(self, start: int, end: int) -> str:
        return "".join(self.units[start:end])

    def replace(self, start: int, end: int, text: str) -> None:
        """Offsets stay valid."""
        self.units[start:end] = [text, *[""] * (end - start - 1)]

    def recase(self, start: int, end: int, upper: bool) -> None:
        for at in range(start, end):
            self.units[at] = _recased(self.units[at], upper)


def view_of(text: str) -> str:
    return Letters(text).view if _MARKUP.search(text) else text


def split(text: str, separator: re.Pattern[str]) -> list[str]:
    """The parts outside braces and commands, with the separators between them. The pattern is one group."""
    if not _MARKUP.search(text) or not _MARKUP.search(_SIMPLE_ACCENT.sub("", text)):
        return separator.split(text)
    letters = Letters(text)
    cuts = [0, *(at for found in separator.finditer(letters.view) for at in found.span()), len(letters.view)]
    return [letters.text(start, end) for start, end in pairwise(cuts)]


def inside_wrapping(text: str, edit: Callable[[str], str]) -> str:
    """Braces around a whole phrase only keep BibTeX's styles from changing its case, so an edit reaches inside."""
    depth = 0
    while text[:1] == "{" and text[1:2] != "\\" and len(text.split(maxsplit=1)) > 1 and _WRAPPED.fullmatch(text):
        text, depth = text[1:-1], depth + 1
    return "{" * depth + edit(text) + "}" * depth


@lru_cache(maxsize=1024)
def _plain(latex: str) -> str:
    unit = _UNIT.match(latex)
    assert unit
    return (unit["base"] or unit["dotless"] or unit["special"] or unit["protected"] or unit["escaped"] or OPAQUE)[0]


@lru_cache(maxsize=1024)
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
