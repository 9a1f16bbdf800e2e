"""A citation's new wording when the style changes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from docxcite.model import StyledText
from docxcite.read.styles import ITALIC, SUPERSCRIPT
from docxcite.styles.bibliography import Bibliography, Cite
from docxcite.word.citations import CitedWork, Form
from docxcite.word.citations.vocabulary import ET_AL, PLAIN_AND_PATTERN, et_al_takes_a_stop
from docxcite.word.editing.paragraph import look_at
from docxcite.word.rewriting.citing import BY_NUMBER, Cited
from docxcite.word.rewriting.plan import Change, Kind

_AFTER_PREPOSITION = re.compile(r"(?i)\b(?:in|by|see|of|from|to)\s\Z")
_OPENS_SENTENCE = re.compile(r"(?:\A|\w{4}[.!?]\s)\s*\Z")
_WORD_FOR_ENTRY = re.compile(r"\b(?:[Rr]ef\.\s?|Reference\s)\Z")
# What may stand between a first author's surname and the citation: " u. a. ", " und Roy ", "'s ".
_OTHER_NAMES = re.compile(rf"(?i)(?:,?\s*{ET_AL}\.?|,?\s+{PLAIN_AND_PATTERN}\s+[\w'’-]+)?(?:['’]s)?,?\s*")
_NAMES_REACH = 200


@dataclass(frozen=True, slots=True)
class Edit:
    start: int
    end: int
    text: StyledText


class Follower:
    """Gives citations the form of a bibliography's style. `works` maps a reference's id to its index there."""

    def __init__(self, bibliography: Bibliography, works: Mapping[str, int]) -> None:
        self._bibliography, self._works = bibliography, works
        self._is_numeric = bibliography.style.is_numeric

    def edits(self, cited: Cited) -> list[Edit]:
        """In the order to make them in. The citation's own is the last."""
        citation, text = cited.citation, cited.paragraph.text
        lead = self._lead(cited)
        cites = [self._cite(cited, item) for item in citation.items if item.reference]
        new = self._numbers(cites) if self._is_numeric else self._bibliography.cite(cites)
        if not cited.has_brackets and not self._is_numeric and new.text[:1] in "([":
            new = new.slice(1, len(new) - 1)
        edits = list(self._surroundings(cited, new, lead, cites[0]))
        was_raised = bool(look_at(cited.paragraph, citation.start) & SUPERSCRIPT)
        if new.text == text[citation.start : citation.end] and was_raised == bool(new.superscript):
            return edits
        return [*edits, Edit(citation.start, citation.end, new)]

    def apply(self, cited: Cited, edits: list[Edit]) -> Change:
        editor = cited.draft.editor(cited.citation.paragraph)
        for edit in edits:
            editor.replace(edit.start, edit.end, edit.text, SUPERSCRIPT | (ITALIC if edit.text.italic else 0))
        cited.is_gone = not edits[-1].text and edits[-1].end == cited.citation.end
        cited.has_brackets |= self._is_numeric
        if (edits[-1].start, edits[-1].end) == (cited.citation.start, cited.citation.end):
            cited.shown = edits[-1].text
        start = min(cited.citation.start, *(edit.start for edit in edits))
        end = max(cited.citation.end, *(edit.end for edit in edits))
        return Change(Kind.CITATION, cited.where, cited.paragraph.slice(start, end), edited(cited, edits))

    def _lead(self, cited: Cited) -> StyledText:
        """Names to put before the citation, where the sentence needs them: "as shown in [3]", or "Lee 2020"."""
        citation = cited.citation
        first, before = citation.items[0], cited.paragraph.text[: citation.start]
        if self._is_numeric:
            return StyledText(first.author if not cited.has_brackets and len(citation.items) == 1 else "")
        if citation.form not in BY_NUMBER or not first.reference or len(citation.items) > 1 or first.prefix:
            return StyledText()
        surnames = [person.surname for person in first.reference.creators[:1]]
        if surnames and _ends_with_names(before, surnames[0]):
            cited.names_outside = True
        elif surnames and _stands_for_a_name(cited):
            cited.names_outside = True
            return self._bibliography.name_in_prose(self._works[first.reference.id])
        return StyledText()

    def _cite(self, cited: Cited, item: CitedWork) -> Cite:
        assert item.reference
        work, kind = self._works[item.reference.id], item.locator_kind or "page"
        return Cite(work, item.locator, kind, item.prefix.strip(), item.suffix.strip(), cited.hides_author(item))

    def _numbers(self, cites: list[Cite]) -> StyledText:
        """The author's own words keep their brackets: (see [3], for a review)."""
        if not any(cite.prefix or cite.suffix for cite in cites):
            return self._bibliography.cite(list(dict.fromkeys(cites)))
        groups: list[list[Cite]] = []
        for cite in cites:
            if not groups or cite.prefix or groups[-1][-1].suffix:
                groups.append([])
            groups[-1].append(cite)
        pieces = []
        for group in groups:
            prefix, suffix = group[0].prefix, group[-1].suffix
            numbers = self._bibliography.cite([replace(cite, prefix="", suffix="") for cite in group])
            before = f"{prefix} " if prefix and not numbers.superscript else prefix
            after = suffix if suffix[:1] in ",;:." else f" {suffix}"
            pieces.append(StyledText.join([StyledText(before), numbers, StyledText(after)]))
        return StyledText.join([StyledText("("), StyledText.join(pieces, "; "), StyledText(")")])

    def _surroundings(self, cited: Cited, new: StyledText, lead: StyledText, first: Cite) -> Iterator[Edit]:
        """A raised number follows its word or stop directly. A bracket has a space, and comes before the stop."""
        citation, text = cited.citation, cited.paragraph.text
        start, end = citation.start, citation.end
        editor = cited.draft.editor(citation.paragraph)
        was_raised = citation.form is Form.SUPERSCRIPT or bool(look_at(cited.paragraph, start) & SUPERSCRIPT)
        is_raised = bool(look_at(new, 0) & SUPERSCRIPT)
        previous = text[start - 1 : start]
        may_change = bool(previous) and not editor.obstacle(start - 1, start) and not editor.links(start - 1, start)
        if citation.name and not self._is_numeric and self._bibliography.needs_longer_name(first.work):
            name = self._bibliography.name_in_prose(first.work)
            if name.text != text[slice(*citation.name)] and not editor.obstacle(*citation.name):
                yield Edit(*citation.name, name)
        if lead:
            opening = start if self._is_numeric else _with_word_for_entry(cited)
            yield Edit(opening, start, StyledText.join([lead, StyledText("" if is_raised or not new else " ")]))
        elif previous.isspace() and may_change and (not new or (is_raised and not was_raised)):
            yield Edit(start - 1, start, StyledText())
        elif was_raised and not is_raised and new and previous.strip() and previous not in "([":
            if previous in ".,;:" and may_change and not _ends_in_abbreviation(text[:start]):
                yield Edit(end, end, StyledText(previous))
                yield Edit(start - 1, start, StyledText(" "))
            else:
                yield Edit(start, start, StyledText(" "))


def _ends_with_names(text: str, surname: str) -> bool:
    """As "shown by Abara u. a. " does, for Abara."""
    end = text[-_NAMES_REACH:]
    return any(_OTHER_NAMES.fullmatch(end, name.end()) for name in re.finditer(rf"(?i)\b{re.escape(surname)}", end))


def _ends_in_abbreviation(text: str) -> bool:
    return text.endswith("etc.") or (text.endswith(".") and et_al_takes_a_stop(text, len(text) - 1))


def _stands_for_a_name(cited: Cited) -> bool:
    """As in "shown in [3]", "Ref. [3] shows" and "[3] found"."""
    text, start, end = cited.paragraph.text, cited.citation.start, cited.citation.end
    is_subject = _OPENS_SENTENCE.search(text[:start]) and text[end : end + 1] == " " and text[end : end + 2].islower()
    is_noun = is_subject or _AFTER_PREPOSITION.search(text[:start][-10:]) or _with_word_for_entry(cited) < start
    return bool(is_noun) and not cited.text.superscript


def _with_word_for_entry(cited: Cited) -> int:
    """Where the citation begins, with a "Ref." that the authors' names can replace."""
    editor, start = cited.draft.editor(cited.citation.paragraph), cited.citation.start
    word = _WORD_FOR_ENTRY.search(cited.paragraph.text, max(0, start - 12), start)
    return word.start() if word and not editor.obstacle(*word.span()) and not editor.links(*word.span()) else start


def edited(cited: Cited, edits: list[Edit]) -> StyledText:
    """The citation as the edits leave it, with as much around it as they touch."""
    at = min(cited.citation.start, *(edit.start for edit in edits))
    pieces = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        pieces += [cited.paragraph.slice(at, edit.start), edit.text]
        at = edit.end
    return StyledText.join([*pieces, cited.paragraph.slice(at, cited.citation.end)])
