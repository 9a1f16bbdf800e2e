"""Word's Current List: the sources inside the document, which Insert Citation offers."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from docxcite.files.safe_xml import Element
from docxcite.formats import sources
from docxcite.formats.provenance import typed_text
from docxcite.formats.sources.tags import make_guid
from docxcite.matching import find_duplicates
from docxcite.model import Reference, Status, StyledText
from docxcite.model.types import FIELD_LABELS, type_of
from docxcite.text.spelling import bare
from docxcite.word.editing.archive import Parts
from docxcite.word.rewriting import word_styles
from docxcite.word.rewriting.edits import (
    AddSources,
    RemoveSource,
    SelectWordStyle,
    SetSourceValue,
    SourceEdit,
    UpdateSource,
)
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, examples, short_name
from docxcite.word.rewriting.plan import Action, Change, Kind
from docxcite.word.rewriting.source_store import SourceStore
from docxcite.word.rewriting.source_values import as_word_prints


class CurrentList:
    """Plans the edits of the sources, and makes them in a copy of its own to see what Word will have."""

    def __init__(self, parts: Parts, outline: Outline) -> None:
        self._outline, self._store = outline, SourceStore(parts)
        self.held = list(self._store.sources)
        self.style = word_styles.selected(self._store.root)
        self._positions: dict[str, int] = {}

    def __contains__(self, reference: Reference) -> bool:
        return reference.id in self._positions

    def source_of(self, reference: Reference) -> Element:
        return self._store.sources[self._positions[reference.id]]

    def include(
        self, entries: Sequence[tuple[Reference, str]], printed_by_word: set[str], *, numbered: bool, is_live: bool
    ) -> None:
        """Takes each reference with its text in the copy.

        `printed_by_word` has the ids of the entries that Word made from this very list. They are never added.
        """
        references = [reference for reference, _ in entries]
        stored = [as_word_prints(*entry, numbered=numbered, is_live=is_live) for entry in entries]
        present = self._matches(references)
        for index, position in present.items():
            reference = references[index]
            self._positions[reference.id] = position
            if reference.edited or reference.reviewed or stored[index].names != reference.names:
                self._update(position, stored[index], numbered)
        skipped = printed_by_word if self.held else set()
        new = [each for index, each in enumerate(stored) if index not in present and each.id not in skipped]
        if not new:
            return
        tags = sources.make_tags(new, map(sources.tag_of, self.held))  # unique across all the document's lists
        self.edit(AddSources(tuple(replace(each, key=tag) for each, tag in zip(new, tags, strict=True)), numbered))
        for position, reference in enumerate(new, len(self.held)):
            self._positions[reference.id] = position
            notes = {Status.REVIEW: "Its fields are in doubt.", Status.FAILED: "Its whole text is the title."}
            before = StyledText(typed_text(reference))
            self._report("New", self.source_of(reference), before, notes.get(reference.status, ""))
        if doubtful := [short_name(reference) for reference in new if reference.status is not Status.OK]:
            count = counted(len(doubtful), "source is", "sources are")
            self._outline.warnings.append(f"{count} still in doubt, and may have wrong fields: {examples(doubtful)}.")

    def edit(self, edit: SourceEdit) -> None:
        self._outline.edits.append(edit)
        self._store.apply(edit)

    def set_value(self, reference: Reference, name: str, text: str) -> None:
        if self.source_of(reference).findtext(f"{{*}}{name}", text) != text:
            self.edit(SetSourceValue(self._positions[reference.id], name, text))

    def select(self, style: word_styles.WordStyle) -> None:
        if style != self.style:
            self.edit(SelectWordStyle(style))

    def reletter(self, reference: Reference) -> None:
        """Word adds no letters to years, so a source has to follow when its 2020a turns into 2020b."""
        if reference not in self or (date := reference.issued).literal:
            return
        source = self.source_of(reference)
        if (year := source.findtext("{*}Year", "")) != date.year_text and re.fullmatch(rf"{date.year}[a-z]?", year):
            before = StyledText(describe(source))
            self.set_value(reference, "Year", date.year_text)
            self._report("Corrected", source, before, "")

    def drop(self, references: Sequence[Reference], in_use: Collection[str]) -> None:
        """The sources of entries that leave the list, which Word would otherwise print again on update.

        One stays if its tag is `in_use` in a field.
        """
        for index, position in self._matches(references, set(self._positions.values())).items():
            if sources.tag_of(self.held[position]) in in_use:
                continue
            self._positions[references[index].id] = position
            self._report("Removed", self._store.sources[position], StyledText(), "", Action.REMOVED)
            self.edit(RemoveSource(position))

    def guid_of(self, reference: Reference) -> str:
        return _guid(self.source_of(reference)) if reference in self else ""

    def _matches(self, references: Sequence[Reference], taken: Collection[int] = ()) -> dict[int, int]:
        """By GUID for the sources that we wrote, and by content for the others.

        No two entries share a source, or an update would list only one of them.
        """
        free = {n: source for n, source in enumerate(self.held) if n not in taken}
        by_guid = {_guid(source): n for n, source in free.items()}
        guids: Counter[str] = Counter()
        found = {}
        for index, reference in enumerate(references):
            if (n := by_guid.get(make_guid(reference, guids).upper(), -1)) in free:
                found[index] = n
                del free[n]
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
            if index not in found and (n := next(filter(free.__contains__, candidates), -1)) in free:
                found[index] = n
                del free[n]
        return found

    def _update(self, position: int, reference: Reference, numbered: bool) -> None:
        """A source that someone else wrote is changed only by an edit, and keeps the elements that we do not know."""
        source = self._store.sources[position]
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
        self.edit(UpdateSource(position, reference, numbered))
        self._report("Corrected", source, before, "")

    def _report(
        self, verb: str, source: Element, before: StyledText, note: str, action: Action = Action.CHANGED
    ) -> None:
        where = f"{verb} source {sources.tag_of(source)}"
        texts = (before, StyledText(describe(source)))[:: -1 if action is Action.REMOVED else 1]
        self._outline.changes.append(Change(Kind.SOURCE, where, texts[0], texts[1], note, action=action))

    def unlisted(self) -> list[str]:
        """The names of the sources that belong to no entry."""
        used = set(self._positions.values())
        return [short_name(sources.from_element(source)) for n, source in enumerate(self.held) if n not in used]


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
