"""Word's Current List: the sources inside the document, which Insert Citation offers."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.formats import sources
from docxcite.formats.provenance import typed_text
from docxcite.formats.sources.layout import SCHEMA_ELEMENTS
from docxcite.formats.sources.tags import make_guid
from docxcite.matching import find_duplicates
from docxcite.model import Reference, Status, StyledText
from docxcite.model.types import FIELD_LABELS, type_of
from docxcite.text.spelling import bare
from docxcite.word.editing.archive import Parts
from docxcite.word.rewriting.listed import short_name
from docxcite.word.rewriting.plan import Change, Kind, Plan, counted, examples

_DATE_PARTS = ("Year", "Month", "Day", "YearAccessed", "MonthAccessed", "DayAccessed")
_CONTENT = {*SCHEMA_ELEMENTS, *_DATE_PARTS, "SourceType", "Author", "Comments"} - {"LCID"}


class CurrentList:
    def __init__(self, parts: Parts, plan: Plan) -> None:
        self._parts, self._plan = parts, plan
        roots = [parts.root(member) for member in parts.package.sources_parts()]
        self._is_new = not roots
        self.root = max(roots, key=len) if roots else sources.new_root()
        self.held = [source for root in roots for source in sources.source_elements(root)]
        self.source_of: dict[str, Element] = {}
        """By the id of a reference."""

    def include(self, references: Sequence[Reference], printed_by_word: set[str], *, numbered: bool) -> None:
        """`printed_by_word` has the ids of the entries that Word made from this very list. They are never added."""
        present = self._matches(references)
        for index, source in present.items():
            self.source_of[references[index].id] = source
            if references[index].edited or references[index].reviewed:
                self._update(source, references[index], numbered)
        skipped = printed_by_word if self.held else set()
        new = [each for index, each in enumerate(references) if index not in present and each.id not in skipped]
        if not new:
            return
        if self._is_new:
            self._parts.add_custom_xml(self.root)
        tags = sources.make_tags(new, map(sources.tag_of, self.held))  # unique across all the document's lists
        tagged = [replace(reference, key=tag) for reference, tag in zip(new, tags, strict=True)]
        sources.merge(self.root, tagged, numbered=numbered)
        for reference, source in zip(new, sources.source_elements(self.root)[-len(new) :], strict=True):
            self.source_of[reference.id] = source
            notes = {Status.REVIEW: "Its fields are in doubt.", Status.FAILED: "Its whole text is the title."}
            before = StyledText(typed_text(reference))
            self._report("New", source, before, notes.get(reference.status, ""))
        if doubtful := [short_name(reference) for reference in new if reference.status is not Status.OK]:
            count = counted(len(doubtful), "source is", "sources are")
            self._plan.warnings.append(f"{count} still in doubt, and may have wrong fields: {examples(doubtful)}.")

    def reletter(self, reference: Reference) -> None:
        """Word adds no letters to years, so a source has to follow when a style turns its 2020a into 2020b."""
        source, date = self.source_of.get(reference.id), reference.issued
        if source is None or (year := source.find("{*}Year")) is None:
            return
        if year.text != date.year_text and re.fullmatch(rf"{date.year}[a-z]?", year.text or "") and not date.literal:
            before, year.text = StyledText(describe(source)), date.year_text
            self._report("Corrected", source, before, "")

    def guid_of(self, reference: Reference) -> str:
        source = self.source_of.get(reference.id)
        return "" if source is None else _guid(source)

    def _matches(self, references: Sequence[Reference]) -> dict[int, Element]:
        """By GUID for the sources that we wrote, and by content for the others.

        No two entries share a source, or an update would list only one of them.
        """
        free = dict(enumerate(self.held))
        by_guid = {_guid(source): n for n, source in free.items()}
        guids: Counter[str] = Counter()
        found = {}
        for index, reference in enumerate(references):
            if (n := by_guid.get(make_guid(reference, guids).upper())) in free:
                found[index] = free.pop(n)
        open_indexes = [index for index in range(len(references)) if index not in found]
        if not (self.held and open_indexes):
            return found
        stored = [sources.from_element(sources.to_element(references[index], "", "")) for index in open_indexes]
        held = [sources.from_element(source) for source in self.held]
        same_words = [(n, _words(reference)) for n, reference in enumerate(held)]
        alike = {
            index: [n for n, words in same_words if words == own]
            for index, own in zip(open_indexes, map(_words, stored), strict=True)
        }
        likely: dict[int, list[int]] = {}
        for group in find_duplicates([*held, *stored]):
            candidates = [n for n in group if n < len(held)]
            likely |= {open_indexes[n - len(held)]: candidates for n in group if n >= len(held)}
        for index, candidates in (*alike.items(), *likely.items()):
            if index not in found and (n := next(filter(free.__contains__, candidates), None)) is not None:
                found[index] = free.pop(n)
        return found

    def _update(self, source: Element, reference: Reference, numbered: bool) -> None:
        """A source that someone else wrote is changed only by an edit, and keeps the elements that we do not know."""
        old = sources.from_element(source)
        is_ours = _guid(source) == make_guid(reference, Counter()).upper()
        if not (reference.edited or is_ours):
            return
        if not is_ours:
            reference = replace(reference, fields=_kept_fields(old, reference), extra={**old.extra, **reference.extra})
        fresh = sources.to_element(reference, "", "", numbered=numbered)
        if describe(fresh) == describe(source):
            return
        before = StyledText(describe(source))
        for child in list(source):
            if local_name(child) in _CONTENT:
                source.remove(child)
        source.extend(child for child in list(fresh) if local_name(child) in _CONTENT)
        self._report("Corrected", source, before, "")

    def _report(self, verb: str, source: Element, before: StyledText, note: str) -> None:
        where = f"{verb} source {sources.tag_of(source)}"
        self._plan.changes.append(Change(Kind.SOURCE, where, before, StyledText(describe(source)), note))

    def unlisted(self) -> list[str]:
        """The names of the sources that belong to no entry."""
        used = set(self.source_of.values())
        return [short_name(sources.from_element(source)) for source in self.held if source not in used]


def _kept_fields(old: Reference, new: Reference) -> dict[str, str]:
    """What the entry never showed cannot have been corrected away."""
    typed = bare(new.original)
    return {name: text for name, text in old.fields.items() if bare(text) not in typed} | dict(new.fields)


def describe(source: Element) -> str:
    reference = sources.from_element(source)
    kind = type_of(reference.type)
    values = (f"{kind.label_of(name)}: {text}" for name in FIELD_LABELS if (text := reference.text_of(name)))
    return " | ".join([kind.label, *values])


def _words(reference: Reference) -> tuple[str, ...]:
    return tuple(bare(reference.text_of(name)) for name in FIELD_LABELS)


def _guid(source: Element) -> str:
    return (source.findtext("{*}Guid") or "").strip().upper()
