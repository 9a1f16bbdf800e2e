"""A record that is being added or edited, as its form holds it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from docxcite.formats import bibtex
from docxcite.formats.bibtex.plain_text import to_text, to_value
from docxcite.library.group.stamps import STAMPS, version_of
from docxcite.server.boxes import Box, boxes_of

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f]")


@dataclass(frozen=True, slots=True)
class EntryForm:
    type: str = "article"
    key: str = ""
    texts: Mapping[str, str] = field(default_factory=dict)
    """By BibTeX field."""
    latex: frozenset[str] = frozenset()
    """The fields whose text is LaTeX. All others are plain text."""
    handle: str = ""
    """The record being edited, if it is not a new one."""
    version: str = ""
    """What that record held when the form was opened."""

    @classmethod
    def of(cls, entry: bibtex.Record, handle: str = "") -> Self:
        values = {name: " ".join(value.split()) for name, value in entry.fields.items() if name not in STAMPS}
        plain = {name: to_text(name, value) for name, value in values.items()}
        texts = {name: values[name] if text is None else text for name, text in plain.items()}
        latex = frozenset(name for name, text in plain.items() if text is None)
        return cls(entry.type, entry.key, texts, latex, handle, version_of(entry) if handle else "")

    @property
    def boxes(self) -> list[Box]:
        """The type's own, then one for each other field that is filled."""
        own = boxes_of(self.type)
        names = {box.name for box in own}
        return [*own, *(Box(name, name) for name, text in self.texts.items() if name not in names and text.strip())]

    def entry(self, original: bibtex.Record | None) -> bibtex.Record:
        """A field whose box was left alone keeps the value that it has in `original`."""
        fields = dict(original.fields) if original else {}
        shown = EntryForm.of(original).texts if original else {}
        for name, text in self.texts.items():
            if _lines(text) != _lines(shown.get(name, "")):
                typed = _CONTROLS.sub(" ", text)
                fields[name] = " ".join(typed.split()) if name in self.latex else to_value(name, typed)
                if not fields[name]:
                    del fields[name]
        return replace(original or bibtex.Record("", "", {}), type=self.type, key=self.key, fields=fields)


def _lines(text: str) -> list[list[str]]:
    return [line.split() for line in text.splitlines() if line.strip()]
