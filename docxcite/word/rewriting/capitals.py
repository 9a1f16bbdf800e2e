"""Titles in sentence case, by the evidence of the document's own prose and of the names in its list."""

from collections.abc import Collection, Sequence

from docxcite.model import Reference, Span
from docxcite.read import Document
from docxcite.styles.advice import recased_titles
from docxcite.styles.style import Style
from docxcite.text.sentence_case import Usage, flipped
from docxcite.word.rewriting.listed import Listed
from docxcite.word.rewriting.plan import UnsureWord, WordKey


class Capitals:
    def __init__(self, style: Style, document: Document, entries: Sequence[Listed], flips: Collection[WordKey]) -> None:
        in_list = {index for listed in entries for index in range(listed.first, listed.last + 1)}
        prose = (each for index, each in enumerate(document.paragraphs) if index not in in_list and not each.outline)
        self._prose = Usage((each.text.text for each in prose), (listed.reference for listed in entries))
        self._style, self._flips = style, flips
        self._unsure: dict[str, dict[str, tuple[Span, ...]]] = {}

    def recased(self, reference: Reference) -> Reference:
        for name, (text, unsure) in recased_titles(self._style, reference, self._prose).items():
            for word in unsure:
                text = flipped(text, word) if WordKey(reference.id, name, word[0]) in self._flips else text
            reference = reference.with_field(name, text)
            self._unsure.setdefault(reference.id, {})[name] = unsure
        return reference

    def unsure_in(self, reference: Reference, entry: str) -> tuple[UnsureWord, ...]:
        """The words whose case is a guess, where they stand in the entry's new text."""
        found = []
        for name, words in self._unsure.get(reference.id, {}).items():
            title = reference.text_of(name)
            # A style may curl the title's quotation marks, which moves nothing.
            at = _letters_only(entry).find(_letters_only(title))
            found += [UnsureWord((at + a, at + b), WordKey(reference.id, name, a)) for a, b in words if at >= 0]
        return tuple(found)


def _letters_only(text: str) -> str:
    return "".join(each.lower()[0] if each.isalnum() else " " for each in text)
