"""The user's corrections, written into entries that otherwise stay as they were typed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from rapidfuzz.distance import Indel

from docxcite.formats.styling.bibliography import Bibliography, Formatted
from docxcite.formats.styling.names import NAMED_STYLES
from docxcite.formats.styling.people import initials
from docxcite.formats.styling.style import Style, load_style
from docxcite.model import Candidate, Date, Person, Reference, Status, StyledText
from docxcite.model.text import STYLES, bare
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, NAME_FIELDS
from docxcite.parse.build import build_reference
from docxcite.read.styles import ITALIC, SUPERSCRIPT, UNDERLINE
from docxcite.word.rewriting import wording
from docxcite.word.rewriting.listed import Listed
from docxcite.word.rewriting.plan import Change, Kind, Plan

Patch = tuple[int, int, str]
"""New text for a stretch of the entry."""

_SAMPLE = 8
_ENDINGS = {"DOI": "https://doi.org/", "URL": "", "note": ""}
_DASH = "[-‐‑‒–—−]+"


class Corrector:
    def __init__(self, plan: Plan, entries: Sequence[Listed]) -> None:
        self._plan, self._entries = plan, entries
        self.written: dict[Listed, str] = {}

    def run(self) -> None:
        for listed in self._entries:
            if listed.reference.edited:
                self._correct(listed)

    def _correct(self, listed: Listed) -> None:
        if reason := listed.doubt() or (listed.obstacle and f"It is {listed.obstacle}."):
            cure = " Update the bibliography in Word to see the correction." if listed.manager == "word" else ""
            self._plan.left_alone.append(listed.left_alone(reason + cure))
            return
        reference, note, mask = listed.reference, "", 0
        as_typed = build_reference(listed.entry, Candidate(reference.type, reference.spans, "hand"))
        patches = self._patches(as_typed, reference)
        if patches == []:
            self._plan.left_alone.append(listed.left_alone("It says what the corrected reference says already."))
            return
        if patches is None:
            formatted = _formatted(self._style, reference)
            text, mask = wording.complete(listed, formatted.text), ITALIC | UNDERLINE
            note = f"Written anew in {self._style.label}, the style nearest to the list."
            if lost := wording.omissions(listed, formatted, text.text):
                note += f" It leaves out {'; '.join(lost)}."
        else:
            text = _patched(listed.entry.text, patches).slice(listed.entry.start)
        new = StyledText.join([StyledText(listed.typed_label), text])
        if lost := listed.passage.lost_links(new.text):
            self._plan.left_alone.append(
                listed.left_alone(f"The corrected text has no place for the link “{lost[0]}”.")
            )
            return
        listed.passage.rewrite(new, mask, ITALIC | UNDERLINE | SUPERSCRIPT)
        self.written[listed] = text.text
        if as_typed.issued.year_text != reference.issued.year_text or _cited_by(as_typed) != _cited_by(reference):
            note = f"{note} Its author or year changes: check its citations.".strip()
        self._plan.changes.append(Change(Kind.ENTRY, listed.where, listed.body, text, note, "leaves out" in note))

    @cached_property
    def _style(self) -> Style:
        sure = [each for each in self._entries if each.reference.status is Status.OK]
        sample = sorted(sure, key=lambda each: each.reference.edited)[:_SAMPLE]

        def likeness(style: Style) -> float:
            texts = ((each.body.text, _formatted(style, each.reference).text.text) for each in sample)
            return sum(Indel.normalized_similarity(typed, made) for typed, made in texts)

        return max(map(load_style, NAMED_STYLES), key=likeness)

    def _patches(self, old: Reference, new: Reference) -> list[Patch] | None:
        """None when a correction has no place in the typed text."""
        patches: list[Patch] = []
        for field in FIELD_LABELS:
            if old.text_of(field) != new.text_of(field):
                found = self._field_patches(old, new, field)
                if found is None:
                    return None
                patches += found
        return patches

    def _field_patches(self, old: Reference, new: Reference, field: str) -> list[Patch] | None:
        text, value = old.original, new.text_of(field)
        spans = [(start, end) for name, start, end in old.spans if name == field]
        if not spans and field in _ENDINGS:
            return [(len(text), len(text), f" {_ENDINGS[field]}{value}")]
        if not value and field == "note":  # words that the user took out of every field
            wanted = bare(" ".join(map(new.text_of, FIELD_LABELS)))
            return [_removal(text, start, end) for start, end in spans if bare(text[start:end]) not in wanted]
        if not (spans and value):
            return None
        start, end = spans[0][0], spans[-1][1]
        if field in NAME_FIELDS:
            return self._name_patches(old, new, field, start, end)
        if field in DATE_FIELDS:
            before, after = getattr(old, field), getattr(new, field)
            same_day = _within_year(before) == _within_year(after)
            return _substituted(text, start, end, before.year_text, after.year_text) if same_day else None
        return _substituted(text, start, end, old.text_of(field), value)

    def _name_patches(self, old: Reference, new: Reference, role: str, start: int, end: int) -> list[Patch] | None:
        text, before, after = old.original, old.names.get(role, ()), new.names[role]
        if _letters(before) == _letters(after) and old.et_al == new.et_al:
            return []  # the same names, split another way
        patches = _respelled(text, start, end, before, after) if old.et_al == new.et_al else None
        if patches is not None or role != "author":
            return patches
        authors = _formatted(self._style, new).authors
        if not all(person.surname in authors for person in after):
            return None
        # One stop may end both the last initial and the names.
        end = start + len(text[start:end].rstrip(" ,:;."))
        has_stop = text[end : end + 1] == "."
        return [(start, end, authors.removesuffix(".") if has_stop else authors)]


def _respelled(text: str, at: int, end: int, before: Sequence[Person], after: Sequence[Person]) -> list[Patch] | None:
    """Each changed part of a name, where it was typed."""
    if len(before) != len(after):
        return None
    patches = []
    for old, new in zip(before, after, strict=True):
        found = [_find(text, at, end, part) for part in (old.surname, old.given) if part]
        if not found or not found[0] or old.suffix != new.suffix or bool(old.given) != bool(new.given):
            return None
        if old.surname != new.surname:
            patches.append((*found[0].span(), new.surname.upper() if found[0][0].isupper() else new.surname))
        if old.given != new.given:
            if not found[1]:
                return None
            typed = found[1][0]
            mark = "" if "." not in typed else "." if re.search(r"\.\w\.", text[:end]) else ". "
            patches.append((*found[1].span(), initials(new.given, mark) if typed.isupper() else new.given))
        at = max(match.end() for match in found if match and match.start() < found[0].end() + 3)
    return patches


def _find(text: str, start: int, end: int, value: str) -> re.Match[str] | None:
    """A value as it may have been typed: in any case, with any dashes and spaces."""
    pattern = re.escape(value).replace(r"\ ", r"\s*").replace(r"\-", rf"\s?{_DASH}\s?").replace(r"\.", r"\.?")
    return re.compile(rf"(?<![^\W_]){pattern}(?![^\W_])", re.IGNORECASE).search(text, start, min(end + 1, len(text)))


def _substituted(text: str, start: int, end: int, old: str, new: str) -> list[Patch] | None:
    if not (old and (found := _find(text, start, end, old))):
        return None
    if re.fullmatch(r"\w+-\w+", new) and (dash := re.search(_DASH, found[0])):
        new = new.replace("-", dash[0])
    return [(*found.span(), new)]


def _removal(text: str, start: int, end: int) -> Patch:
    """The words go, and the punctuation after them stays, unless there is some before them."""
    words = re.compile(r"[(\[]?[^\W_].*[^\W_][)\]]?|[^\W_]").search(text, start, end)
    start, end = words.span() if words else (start, end)
    head = text[:start].rstrip()
    if head[-1:] in ".,;:":
        end += len(text[end:]) - len(text[end:].lstrip(".,;:"))
    return len(head), end, ""


def _patched(text: StyledText, patches: list[Patch]) -> StyledText:
    """New words take the look of those that they replace."""
    for start, end, new in sorted(patches, reverse=True):
        old = text.slice(start, end)
        looks = (((0, len(new)),) if 2 * sum(b - a for a, b in old.spans(style)) > len(old) else () for style in STYLES)
        text = StyledText.join([text.slice(0, start), StyledText(new, *looks), text.slice(end)])
    return text


def _formatted(style: Style, reference: Reference) -> Formatted:
    return Bibliography(style, [reference], fixed={0}).entry(0)


def _within_year(date: Date) -> Date:
    return replace(date, year=None, suffix="", literal="")


def _letters(people: Sequence[Person]) -> list[str]:
    return sorted(re.findall(r"\w+", " ".join(map(str, people))))


def _cited_by(reference: Reference) -> list[str]:
    return [bare(person.surname) for person in reference.creators[:2]]
