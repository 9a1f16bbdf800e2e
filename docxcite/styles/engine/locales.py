"""A style's own words, date formats and punctuation in one language."""

import json
from collections.abc import Iterable
from functools import cache
from typing import Any

from docxcite.errors import DocxciteError
from docxcite.files.safe_xml import parse_xml
from docxcite.styles.engine.nodes import Node, from_xml
from docxcite.styles.installed import locales_folder

DEFAULT = "en-US"
_FALLBACK_FORMS = {"verb-short": "verb", "symbol": "short", "verb": "long", "short": "long"}
_LONGEST_TERM = 200
_LAST_LONG_ORDINAL = 10


@cache
def _index() -> dict[str, Any]:
    index: dict[str, Any] = json.loads((locales_folder() / "locales.json").read_bytes())
    return index


def languages() -> dict[str, str]:
    """The English name of each language that a style's own words can be in, by its code."""
    return {code: names[1] for code, names in sorted(_index()["language-names"].items(), key=lambda pair: pair[1][1])}


def known_code(language: str) -> str:
    """ "de_at" gives "de-AT", "de" gives "de-DE", and what has no locale gives ""."""
    codes = {code.lower(): code for code in _index()["language-names"]} | _index()["primary-dialects"]
    return str(codes.get(language.lower().replace("_", "-"), ""))


def chosen_code(language: str) -> str:
    if language and not known_code(language):
        offered = ", ".join(_index()["primary-dialects"])
        raise DocxciteError(f"{language}: the styles have no words in this language. Use {offered}.")
    return known_code(language)


@cache
def _file(code: str) -> Node:
    path = locales_folder() / f"locales-{code}.xml"
    return from_xml(parse_xml(path.read_bytes(), path.name))


class Locale:
    def __init__(self, code: str, in_style: Iterable[Node]) -> None:
        self.language = code.partition("-")[0]
        own = list(in_style)
        files = dict.fromkeys(filter(None, (DEFAULT, known_code(self.language), known_code(code))))
        layers = [*map(_file, files), *(n for lang in ("", self.language, code) for n in own if n.get("lang") == lang)]
        self.options: dict[str, str] = {}
        self.dates: dict[str, Node] = {}
        self._terms: dict[tuple[str, str, str], Node] = {}
        for layer in layers:
            self._overlay(layer)
        marks = ("open-quote", "close-quote", "open-inner-quote", "close-inner-quote")
        self.quotes = tuple(map(self.term, marks))

    def _overlay(self, layer: Node) -> None:
        for options in layer.all("style-options"):
            self.options |= options.attributes
        self.dates |= {date.get("form"): date for date in layer.all("date")}
        terms = [term for group in layer.all("terms") for term in group.children]
        if any(term.get("name").startswith("ordinal") for term in terms):  # they are replaced as a set
            self._terms = {key: term for key, term in self._terms.items() if not key[0].startswith("ordinal")}
        self._terms |= {(term.get("name"), term.get("form", "long"), term.get("gender-form")): term for term in terms}

    def term(self, name: str, form: str = "long", plural: bool = False) -> str:
        while (term := self._terms.get((name, form, ""))) is None:
            if not (form := _FALLBACK_FORMS.get(form, "")):
                return ""
        return _wording(term, plural)

    def ordinal(self, number: int, noun: str, in_words: bool = False) -> str:
        """ "2nd" or "second", in the gender of the term `noun`."""
        gender = term.get("gender") if (term := self._terms.get((noun, "long", ""))) else ""

        def find(name: str) -> Node | None:
            return self._terms.get((name, "long", gender)) or self._terms.get((name, "long", ""))

        if in_words and number <= _LAST_LONG_ORDINAL and (word := find(f"long-ordinal-{number:02}")):
            return _wording(word)
        general = find("ordinal") or self._terms.get(("ordinal", "long", "masculine"))
        if general is None and (rest := find("ordinal-04")):  # the scheme of CSL 1.0
            special = find(f"ordinal-{number % 10:02}") if number % 100 not in (11, 12, 13) else None
            return f"{number}{_wording(special or rest)}"
        for ending in (number % 100, number % 10):
            if term := find(f"ordinal-{ending:02}"):
                compared = {"whole-number": number, "last-two-digits": number % 100}.get(term.get("match"), ending)
                if compared == ending:
                    return f"{number}{_wording(term)}"
        return f"{number}{_wording(general) if general else ''}"


def _wording(term: Node, plural: bool = False) -> str:
    text = (term.child("multiple" if plural else "single") or term.child("single") or term).text
    return "" if text.isspace() and "\n" in text else text[:_LONGEST_TERM]
