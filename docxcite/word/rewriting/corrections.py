"""A list that keeps its own style: corrections, new entries, year letters and numbers, and nothing else."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from rapidfuzz.distance import Indel

from docxcite.model import Date, Reference, Status, StyledText
from docxcite.model.types import PERIODICAL_TYPES, type_of
from docxcite.parse.repeats import resolve_repeats
from docxcite.read.styles import ITALIC, UNDERLINE
from docxcite.text.identifiers import DOI_HOME
from docxcite.word.editing.differences import PARAGRAPH_END
from docxcite.word.rewriting import wording
from docxcite.word.rewriting.entry_edits import EntryEditor, label_in_kind, with_author_spelled_out
from docxcite.word.rewriting.house_style import HouseStyle
from docxcite.word.rewriting.labels import Label
from docxcite.word.rewriting.listed import Item, Listed
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.patching import corrections
from docxcite.word.rewriting.typed import Patch, Typed, patched

if TYPE_CHECKING:
    from docxcite.styles.bibliography import Formatted
    from docxcite.styles.style import Style

_SAMPLE = 8
_FINDS_THE_WORK = {"author", "editor", "issued", "title", "container-title", "volume", "page", "number", "edition"}
"""A new entry that is modelled on one without such a field would lack it."""


class _Text(NamedTuple):
    text: StyledText
    mask: int = 0
    notes: tuple[str, ...] = ()


class Corrector:
    def __init__(self, outline: Outline, entries: Sequence[Listed], editor: EntryEditor) -> None:
        self._outline, self._editor = outline, editor
        self._sure = [listed for listed in entries if listed.reference.status is Status.OK and listed.reference.spans]

    def write(self, order: Sequence[Item]) -> None:
        for above, item in zip([None, *order], order, strict=False):
            if isinstance(item, Listed):
                new = self._kept(item, above)
            else:
                new, item.label = self._new(item), Label.of(item.reference)
                item.written = new.text.text if not item.doubt() else ""
            label = label_in_kind(item)
            item.label = replace(item.label, number=item.number_in(label))
            self._editor.write(item, label, new.text, new.mask, new.notes, needs_a_look=bool(new.notes))

    def _kept(self, listed: Listed, above: Item | None) -> _Text:
        corrected = self._corrected(listed) if listed.reference.edited else ""
        if isinstance(corrected, _Text):
            listed.written, listed.label = corrected.text.text, Label.of(listed.reference)
            new = corrected
        else:
            self._outline.left_alone += [listed.left_alone(corrected)] if corrected else []
            new = _Text(self._relettered(listed))
        if (
            listed.leans_on_above
            and listed.above
            and listed.above.written
            and listed.typed.creators == listed.above.typed.creators
        ):
            listed.label = replace(listed.label, names=listed.above.label.names)
        if listed.is_joined:
            new = new._replace(text=_on_one_line(new.text))
        return new._replace(text=with_author_spelled_out(listed, new.text, above))

    def _corrected(self, listed: Listed) -> _Text | str:
        """Its new text, or why there is none. That is "" if the text says it all already."""
        if reason := listed.doubt() or (listed.obstacle and f"It is {listed.obstacle}."):
            return reason + (" Update the bibliography in Word to see the correction." * (listed.manager == "word"))
        reference = listed.reference
        patches, unplaced = corrections(Typed(self._with_repeats(listed)), reference, self._house)
        new = _Text(patched(listed.entry.text, patches).slice(listed.entry.start))
        if unplaced:
            formatted = _formatted(self._style, reference)
            anew = wording.complete(listed, formatted.text)
            if shown := [field for field in unplaced if wording.shows(reference, field, formatted, anew.text)]:
                unplaced = [field for field in unplaced if field not in shown]
                lost = wording.omissions(listed, formatted, anew.text)
                notes = [f"Written anew in {self._style.label}, the style nearest to the list."]
                new = _Text(anew, ITALIC | UNDERLINE, (*notes, *[f"It leaves out {'; '.join(lost)}."] * bool(lost)))
        labels = ", ".join(map(type_of(reference.type).label_of, unplaced))
        homeless = f"The list's style has no place for: {labels}. Only the Current List gets that." if labels else ""
        whole = StyledText.join([StyledText(listed.typed_label), new.text])
        if links := listed.passage.lost_links(whole.text):
            return f"The corrected text has no place for the link “{links[0]}”."
        if not (patches or new.mask) or not listed.passage.differs(whole, new.mask):
            if {"issued", "author", "editor"}.isdisjoint(unplaced):
                listed.label = Label.of(reference)
            return homeless
        is_stale = any(link for link in listed.link_texts() if link not in whole.text and "/" in link)
        more = ("Its link still leads to the old address." * is_stale, homeless)
        return new._replace(notes=(*new.notes, *filter(None, more)))

    def _relettered(self, listed: Listed) -> StyledText:
        """A year's letter is safe to change even in an entry that is otherwise in doubt."""
        old, body = listed.typed.issued, listed.body
        new = replace(old, suffix=listed.reference.issued.suffix)
        if new == old or old.literal or listed.obstacle or listed.label.year == new.year_text:
            return body
        years = [found.span() for found in re.finditer(rf"(?<![\w/.-]){old.year_text}(?![\w/])", body.text)]
        starts = [span.start - listed.entry.start for span in listed.reference.spans if span.field == "issued"]
        if not years:
            return body
        listed.label = replace(listed.label, year=new.year_text)
        year = min(years, key=lambda span: abs(span[0] - (starts[0] if starts else 0)))
        return patched(body, [Patch(*year, new.year_text)])

    def _new(self, item: Item) -> _Text:
        reference = item.reference
        if item.doubt():
            return _Text(item.body, notes=("It is in doubt, so it goes in as you gave it.",))
        notes = ("It is in doubt, so check it.",) * (reference.status is not Status.OK)
        # Few lists give the month of a journal's issue, or the place of its publisher.
        dates = [reference.issued, Date(reference.issued.year, suffix=reference.issued.suffix)]
        needed = _FINDS_THE_WORK | (set() if reference.type in PERIODICAL_TYPES else {"publisher"})
        for date in dates[: 2 if reference.type == "article-journal" else 1]:
            text, fields = self._house.whole(replace(reference, issued=date)) or (StyledText(), ())
            if text and not any(reference.text_of(field) for field in needed - {*fields}):
                return _Text(wording.complete(item, _with_address(text, reference, fields)), notes=notes)
        text = wording.complete(item, _formatted(self._style, reference).text)
        return _Text(
            text, notes=(f"No entry is like it, so it is written in {self._style.label}, the nearest style.", *notes)
        )

    def _with_repeats(self, listed: Listed) -> Reference:
        """A dash for the author above, or an "ibid.", stays unless the user has put other names in its place."""
        old, reference = listed.as_typed, listed.reference
        above = listed.above.reference if listed.above else None
        resolved = resolve_repeats(old, above)
        if above and above.edited and resolved.names != old.names:
            return replace(resolved, names=reference.names, et_al=reference.et_al)
        return resolved

    @cached_property
    def _house(self) -> HouseStyle:
        return HouseStyle([Typed(listed.as_typed) for listed in self._sure])

    @cached_property
    def _style(self) -> "Style":
        # The CSL processor is slow to import, and most corrections do not need it.
        from docxcite.styles.named_styles import NAMED_STYLES
        from docxcite.styles.style import load_style

        sample = sorted(self._sure, key=lambda each: each.reference.edited)[:_SAMPLE]

        def likeness(style: "Style") -> float:
            texts = ((each.body.text, _formatted(style, each.reference).text.text) for each in sample)
            return sum(Indel.normalized_similarity(typed, made) for typed, made in texts)

        return max((load_style(name, self._outline.options.language) for name in NAMED_STYLES), key=likeness)


def _formatted(style: "Style", reference: Reference) -> "Formatted":
    from docxcite.styles.bibliography import Bibliography

    return Bibliography(style, [reference], fixed={0}).entry(0)


def _with_address(text: StyledText, reference: Reference, fields: Sequence[str]) -> StyledText:
    doi, url = reference.text_of("DOI"), reference.text_of("URL")
    address = "" if {"DOI", "URL"} & {*fields} else DOI_HOME + doi if doi else url
    return StyledText.join([text, StyledText(address)], " ") if address else text


def _on_one_line(text: StyledText) -> StyledText:
    breaks = re.finditer(rf"\s*{PARAGRAPH_END}\s*", text.text)
    return patched(text, [Patch(*found.span(), StyledText(" ")) for found in breaks])
