"""A record that is being added or edited, as its form holds it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from docxcite.formats import bibtex
from docxcite.formats.bibtex.plain_text import to_text, to_value
from docxcite.library.group import field_names, marks
from docxcite.library.group.boxes import Box, boxes_of
from docxcite.library.group.stamps import own_fields, version_of

TYPE, KEY = "@type", "@key"
"""What stands for these two where fields are listed by name."""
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
    """That record's, when the form was opened."""
    opened: Mapping[str, str] = field(default_factory=dict)
    """The form's `values` then, which tell this member's changes from another's."""
    is_checked: bool = False
    """Whether saving clears the mark "to be checked"."""
    in_biblatex_library: bool = False

    @classmethod
    def of(cls, entry: bibtex.Record, handle: str = "", *, in_biblatex_library: bool = False) -> Self:
        values = {name: " ".join(value.split()) for name, value in own_fields(entry).items()}
        plain = {name: to_text(name, value) for name, value in values.items()}
        texts = {name: values[name] if text is None else text for name, text in plain.items()}
        latex = frozenset(name for name, text in plain.items() if text is None)
        form = cls(entry.type, entry.key, texts, latex, in_biblatex_library=in_biblatex_library)
        return replace(form, handle=handle, version=version_of(entry), opened=form.values) if handle else form

    @property
    def filled(self) -> dict[str, str]:
        return {name: text for name, text in self.texts.items() if text.strip()}

    @property
    def values(self) -> dict[str, str]:
        return {TYPE: self.type, KEY: self.key} | self.filled

    @property
    def boxes(self) -> list[Box]:
        """The type's own, then one for each other field that is filled."""
        own = boxes_of(self.type, self.filled, biblatex=self._is_biblatex)
        names = {box.name for box in own}
        return [*own, *(Box(name, name) for name in self.filled if name not in names)]

    @property
    def _is_biblatex(self) -> bool:
        leaning = field_names.leaning({*self.filled, *self.opened})
        return leaning > 0 if leaning else self.in_biblatex_library

    def retyped_from(self, old_type: str) -> Self:
        """With each text in the field that the new type has for it, if the boxes were those of another type."""
        if old_type == self.type:
            return self
        texts, latex = dict(self.texts), set(self.latex)
        for old, new in field_names.moves(old_type, self.type, self.filled, biblatex=self._is_biblatex).items():
            if new:
                texts[new] = texts[old]
                latex = latex - {old} | {new} if old in latex else latex - {new}
            texts[old] = ""
        return replace(self, texts=texts, latex=frozenset(latex))

    def as_new(self) -> Self:
        return replace(self, handle="", version="", opened={})

    def entry(self, original: bibtex.Record | None) -> bibtex.Record:
        """A field whose text was left alone keeps the value that it has in `original`, even under another name."""
        before = original.fields if original else {}
        fields, shown = dict(before), EntryForm.of(original).texts if original else {}
        # A box that was emptied is not drawn again.
        texts = dict.fromkeys(self.opened.keys() & shown.keys(), "") | dict(self.texts)
        emptied = [name for name in shown if not texts.get(name, shown[name]).strip()]
        for name, text in texts.items():
            if not is_same_text(text, shown.get(name, "")):
                moved = (old for old in emptied if text.strip() and is_same_text(text, shown[old]))
                source = next(moved, "") if original and original.type != self.type else ""
                fields[name] = before[source] if source else self.value_of(name, before.get(name, ""))
                if not fields[name]:
                    del fields[name]
        entry = replace(original or bibtex.Record("", "", {}), type=self.type, key=self.key, fields=fields)
        if self.is_checked and original:
            return marks.as_checked(entry)
        return entry if fields == before else marks.as_corrected(entry)

    def value_of(self, name: str, before: str = "") -> str:
        """The box's text as LaTeX."""
        typed = _CONTROLS.sub(" ", self.texts.get(name, ""))
        return " ".join(typed.split()) if name in self.latex else to_value(name, typed, before=before)


def is_same_text(first: str, second: str) -> bool:
    """Browsers change line ends, and spaces do not count."""
    return _lines(first) == _lines(second)


def _lines(text: str) -> list[list[str]]:
    return [line.split() for line in text.splitlines() if line.strip()]
