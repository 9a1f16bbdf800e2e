"""The user's corrections, written into entries that otherwise stay as they were typed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from rapidfuzz.distance import Indel

from docxcite.model import Reference, Status, StyledText
from docxcite.model.types import type_of
from docxcite.parse.repeats import resolve_repeats
from docxcite.read.styles import ITALIC, SUPERSCRIPT, UNDERLINE
from docxcite.styles.bibliography import Bibliography, Formatted
from docxcite.styles.named_styles import NAMED_STYLES
from docxcite.styles.style import Style, load_style
from docxcite.word.rewriting import wording
from docxcite.word.rewriting.house_style import HouseStyle
from docxcite.word.rewriting.listed import Listed
from docxcite.word.rewriting.patching import corrections
from docxcite.word.rewriting.plan import Change, Kind, Plan
from docxcite.word.rewriting.typed import Typed, patched

_SAMPLE = 8


class Corrector:
    def __init__(self, plan: Plan, entries: Sequence[Listed]) -> None:
        self._plan, self._entries = plan, entries
        self._sure = [listed for listed in entries if listed.reference.status is Status.OK]
        self._house = HouseStyle([Typed(listed.as_typed()) for listed in self._sure])
        self.written: dict[Listed, str] = {}

    def run(self) -> None:
        for listed in self._entries:
            if listed.reference.edited and (reason := self._correct(listed)):
                self._plan.left_alone.append(listed.left_alone(reason))

    def _correct(self, listed: Listed) -> str:
        """Returns why it could not be done, if so."""
        if reason := listed.doubt() or (listed.obstacle and f"It is {listed.obstacle}."):
            return reason + (" Update the bibliography in Word to see the correction." * (listed.manager == "word"))
        reference, old = listed.reference, self._with_repeats(listed)
        patches, unplaced = corrections(Typed(old), reference, self._house)
        text, mask, lost = patched(listed.entry.text, patches).slice(listed.entry.start), 0, []
        notes = []
        if unplaced:
            formatted = _formatted(self._style, reference)
            anew = wording.complete(listed, formatted.text)
            if any(wording.shows(reference, field, formatted, anew.text) for field in unplaced):
                text, mask, lost = anew, ITALIC | UNDERLINE, wording.omissions(listed, formatted, anew.text)
                unplaced = [field for field in unplaced if not wording.shows(reference, field, formatted, anew.text)]
                notes.append(f"Written anew in {self._style.label}, the style nearest to the list.")
                notes += [f"It leaves out {'; '.join(lost)}."] if lost else []
        labels = ", ".join(map(type_of(reference.type).label_of, unplaced))
        homeless = f"The list's style has no place for: {labels}. Only the Current List gets that." if labels else ""
        new = StyledText.join([StyledText(listed.typed_label), text])
        if links := listed.passage.lost_links(new.text):
            return f"The corrected text has no place for the link “{links[0]}”."
        if not (patches or mask) or not listed.passage.rewrite(new, mask, ITALIC | UNDERLINE | SUPERSCRIPT):
            return homeless
        self.written[listed] = text.text
        if any(link for link in listed.passage.link_texts() if link not in new.text and "/" in link):
            notes.append("Its link still leads to the old address.")
        note = " ".join(filter(None, (*notes, homeless)))
        self._plan.changes.append(Change(Kind.ENTRY, listed.where, listed.body, text, note, bool(note)))
        return ""

    def _with_repeats(self, listed: Listed) -> Reference:
        """A dash for the author above, or an "ibid.", stays unless the user has put other names in its place."""
        old, reference = listed.as_typed(), listed.reference
        above = self._entries[listed.position - 1].reference if listed.position else None
        resolved = resolve_repeats(old, above)
        if above and above.edited and resolved.names != old.names:
            return replace(resolved, names=reference.names, et_al=reference.et_al)
        return resolved

    @cached_property
    def _style(self) -> Style:
        sample = sorted(self._sure, key=lambda each: each.reference.edited)[:_SAMPLE]

        def likeness(style: Style) -> float:
            texts = ((each.body.text, _formatted(style, each.reference).text.text) for each in sample)
            return sum(Indel.normalized_similarity(typed, made) for typed, made in texts)

        return max((load_style(name, self._plan.options.language) for name in NAMED_STYLES), key=likeness)


def _formatted(style: Style, reference: Reference) -> Formatted:
    return Bibliography(style, [reference], fixed={0}).entry(0)
