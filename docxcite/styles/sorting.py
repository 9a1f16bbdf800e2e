"""The order of a list's entries, and of the cites within a citation."""

import re
from collections.abc import Iterable, Sequence

from docxcite.model import Date
from docxcite.styles.engine import dates, markup
from docxcite.styles.engine.elements import Section
from docxcite.styles.engine.locales import Locale
from docxcite.styles.engine.names import END_OF_NAME, END_OF_PART, NameList
from docxcite.styles.engine.nodes import Node
from docxcite.styles.engine.rendering import Rendering
from docxcite.styles.engine.works import PrintedWork
from docxcite.text.spelling import fold

_WORD = re.compile(rf"\d+|[^\W\d_]+|[{END_OF_NAME}{END_OF_PART}]")
_DIGITS = 16
_LAST_LETTER = "\uffdc"
# Letters that an alphabet sets apart, each after the plain letter that it follows.
_DANISH = {"z": "æøå"}
_OWN_LETTERS = {
    "sv": {"z": "åäö"},
    "fi": {"z": "åäö"},
    "da": _DANISH,
    "nb": _DANISH,
    "nn": _DANISH,
    "es": {"n": "ñ"},
    "pl": {"a": "ą", "c": "ć", "e": "ę", "l": "ł", "n": "ń", "o": "ó", "s": "ś", "z": "źż"},
    "cs": {"c": "č", "r": "ř", "s": "š", "z": "ž"},
    "tr": {"c": "ç", "g": "ğ", "o": "ö", "s": "ş", "u": "ü"},
}


class Sorter:
    """It remembers each work's keys, so make another when the works' numbers change."""

    def __init__(self, section: Section, locale: Locale, works: Sequence[PrintedWork]) -> None:
        self._section, self._works = section, works
        self._values: dict[tuple[int, int], list[str]] = {}
        whole_names = {"demote-non-dropping-particle": section.options.get("demote-non-dropping-particle", "")}
        self._names = NameList(Node("names", {}), whole_names, locale)
        self._alphabet = {
            ord(letter): plain + _LAST_LETTER * place
            for plain, letters in _OWN_LETTERS.get(locale.language, {}).items()
            for place, letter in enumerate(letters, 1)
        } | dict.fromkeys(map(ord, "'’"), "")

    def sorted(self, indexes: Iterable[int], depth: int = 0) -> list[int]:
        """A later key is worked out only for the works that the earlier ones leave equal. Empty values go last."""
        order, keys = list(indexes), self._section.sort_keys
        if len(order) < 2 or depth == len(keys):
            return order
        equal: dict[tuple[str, ...], list[int]] = {}
        for index in order:
            if (index, depth) not in self._values:
                self._values[index, depth] = self._value(self._works[index], keys[depth])
            equal.setdefault(tuple(self._values[index, depth]), []).append(index)
        values = sorted(filter(None, equal), reverse=keys[depth].get("sort") == "descending")
        return [index for value in (*values, ()) for index in self.sorted(equal.get(value, ()), depth + 1)]

    def _value(self, work: PrintedWork, key: Node) -> list[str]:
        rendering = Rendering(work, sort_key=key)
        macro = key.get("macro")
        value = self._section.macro(macro)(rendering) if macro else rendering.variables.get(key.get("variable"), "")
        if isinstance(value, Date):
            value = dates.sort_text(value)
        elif isinstance(value, tuple):
            value = self._names.of(rendering, value, cut_short=False)
        words = _WORD.findall(fold(markup.unmarked(value).lower().translate(self._alphabet)))
        return [word.zfill(_DIGITS) if word.isdecimal() else word for word in words]
