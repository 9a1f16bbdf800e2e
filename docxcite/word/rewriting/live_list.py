"""Whether a typed list or citation can become a field. An update erases all that is inside the field."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from docxcite.files.safe_xml import Element
from docxcite.model import Place
from docxcite.read.ooxml import W
from docxcite.text.spelling import bare
from docxcite.word.editing import nodes
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.blocks import elements_of
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import Block
from docxcite.word.rewriting.listed import Listed, lists_of
from docxcite.word.rewriting.phrasing import examples

_SUBHEADING_WORDS = 6
_ERASED_BY_UPDATE = {
    "drawing": "a picture",
    "pict": "a picture",
    "object": "an object",
    "footnoteReference": "a note",
    "endnoteReference": "a note",
}
_WORDS_OWN_BOOKMARKS = ("_GoBack", "_Hlk")


class TypedList:
    def __init__(self, draft: WorkingCopy, entries: Sequence[Listed], program: str = "Word") -> None:
        """`entries` are in the document's order."""
        self._draft, self._entries, self._program = draft, entries, program
        self.block = self._block()
        self.elements = elements_of(draft, self.block) if self.block else []
        """The paragraphs from the first entry to the last, or the table that they fill."""
        self._other_texts = self._texts_of_no_entry()

    def obstacle(self) -> str:
        entries, fields = self._entries, self._draft.fields
        if kept := next((each for each in entries if each.manager or each.is_enclosed), None):
            return f"It is {kept.obstacle}."
        if any(field.code == "BIBLIOGRAPHY" for field in fields):
            return "The document has a Word bibliography already."
        if any(listed.paragraph.note for listed in entries):
            return "The references are in notes." + " Their sources are in the Current List." * (
                self._program == "Word"
            )
        if len(lists_of(entries)) > 1:
            return (
                f"The document has several lists, and {self._program}'s bibliography would list every source in each."
            )
        if any(listed.letter for listed in entries):
            return f"Some of its works share a number, and {self._program} would give each its own."
        if any(listed.entry.annotation for listed in entries):
            return f"It has annotations, which {self._program} would erase on update."
        if not self.elements:
            return "It lies partly in a table or content control."
        if other := [text for text in self._other_texts if not _is_subheading(text)]:
            return (
                f"It has other text among its entries, which {self._program} would erase on update: “{other[0][:60]}”."
            )
        for name, thing in _ERASED_BY_UPDATE.items():
            if self._all(name):
                return f"It holds {thing}, which {self._program} would erase on update."
        marks = Counter(mark.get(W + "fldCharType") for mark in self._all("fldChar"))
        if marks["begin"] != marks["end"]:
            return "Another field begins or ends inside it."
        if any(nodes.within(element, "sectPr") for element in self.elements[:-1]):
            return f"It has a section break inside it, which {self._program} would erase on update."
        bookmarks = self._bookmarks()
        if any("REF" in field.code and not bookmarks.isdisjoint(field.instruction.split()) for field in fields):
            return "The text has cross-references to its entries, which an update would break."
        return ""

    def warnings(self) -> Iterator[str]:
        if self._other_texts:
            yield f"On update, {self._program} will drop the headings inside the list: {examples(self._other_texts)}."
        things = {
            "links": any(listed.passage.links() for listed in self._entries),
            "comments": self._all("commentReference"),
            "bookmarks": self._bookmarks(),
            "page breaks": any(mark.get(W + "type") == "page" for mark in self._all("br")),
            "hidden text": any(run.find(f"{W}rPr/{W}vanish") is not None for run in self._all("r")),
        }
        if lost := [thing for thing, present in things.items() if present]:
            yield f"On update, {self._program} writes the list anew, without the {' and '.join(lost)} in it."

    def _all(self, name: str) -> list[Element]:
        return [found for element in self.elements for found in nodes.within(element, name)]

    def _bookmarks(self) -> set[str]:
        names = (mark.get(W + "name", "") for mark in self._all("bookmarkStart"))
        return {name for name in names if not name.startswith(_WORDS_OWN_BOOKMARKS)}

    def _block(self) -> Block | None:
        paragraphs, opening, closing = self._draft.document.paragraphs, self._entries[0], self._entries[-1]
        places = Place(opening.first, 0, 0), Place(closing.last, 0, len(paragraphs[closing.last].text))
        first, last = self._draft.element(opening.first), self._draft.element(closing.last)
        if first.getparent() is last.getparent() and not opening.number_cell:
            return Block(*places)
        tables = {next(paragraph.iterancestors(W + "tbl"), None) for paragraph in (first, last)}
        return Block(*places, "tbl") if len(tables) == 1 and None not in tables else None

    def _texts_of_no_entry(self) -> list[str]:
        inside = set(self._all("p"))
        paragraphs = enumerate(self._draft.document.paragraphs)
        texts = {index: list(each.text.text) for index, each in paragraphs if self._draft.element(index) in inside}
        for place in (place for listed in self._entries for place in listed.entry.places if place.paragraph in texts):
            texts[place.paragraph][place.start : place.end] = " " * (place.end - place.start)
        return [text for letters in texts.values() if bare(text := " ".join("".join(letters).split()))]


def field_obstacle(cited: Cited, program: str, *, is_replaced: bool) -> str:
    """Why the citation cannot become that program's field, or "" if it can."""
    citation = cited.citation
    if not cited.has_brackets:
        return f"It has no brackets, and {program} would add some."
    if any(item.part for item in citation.items):
        return f"{program} would drop the letter after its number."
    if cited.host.story == "textbox":
        return "It is in a text box."
    if is_replaced or cited.draft.editor(citation.paragraph).can_enclose(citation.start, citation.end):
        return ""
    return f"It holds part of a link, a comment or a note, which {program} would erase on update."


def _is_subheading(text: str) -> bool:
    return len(text.split()) <= _SUBHEADING_WORDS and len(text) < 60 and not re.search(r"\d{3}|[/.,]\s*\w", text)
