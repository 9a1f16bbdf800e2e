"""A citation's new wording when the style changes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from docxcite.model import StyledText
from docxcite.read.styles import ITALIC, SUPERSCRIPT
from docxcite.styles.bibliography import Bibliography, Citation, Cite
from docxcite.word.citations import CitedWork, Form
from docxcite.word.citations.vocabulary import et_al_takes_a_stop
from docxcite.word.editing.runs import look_at
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import ReplaceText
from docxcite.word.rewriting.renaming import Renamer, names_before

_AFTER_PREPOSITION = re.compile(r"(?i)\b(?:in|by|see|of|from|to)\s\Z")
_OPENS_SENTENCE = re.compile(r"(?:\A|\w{4}[.!?]\s)\s*\Z")
_WORD_FOR_ENTRY = re.compile(r"\b(?:[Rr]ef\.\s?|Reference\s)\Z")
_POSSESSIVE = re.compile(r"(?:['’]s|s['’])\s+\d{4}")
_LOOK_BACK = 12


class Follower:
    """Gives citations the form of a bibliography's style. `works` maps a reference's id to its index there."""

    def __init__(self, bibliography: Bibliography, works: Mapping[str, int], renamer: Renamer) -> None:
        self._bibliography, self._works, self._renamer = bibliography, works, renamer
        self._is_numeric = bibliography.style.is_numeric
        self._in_turn: dict[Cited, StyledText] = {}

    def take_in_turn(self, cited: Sequence[Cited]) -> None:
        """A style may cite a work more shortly the second time, so it is given all the citations at once."""
        known = [] if self._is_numeric else [each for each in cited if self._has_its_works(each)]
        for each in known:
            self._lead(each)  # which finds the names that the sentence gives
        texts = self._bibliography.cite_all([Citation(self._cites(each)) for each in known])
        self._in_turn = dict(zip(known, texts, strict=True))

    def _has_its_works(self, cited: Cited) -> bool:
        return all(item.reference and item.reference.id in self._works for item in cited.citation.items)

    def _cites(self, cited: Cited) -> list[Cite]:
        return list(dict.fromkeys(self._cite(cited, item) for item in cited.citation.items))

    def edits(self, cited: Cited) -> list[ReplaceText] | None:
        """In the order to make them in, with the citation's own last. None if the style has no form for it."""
        citation, text = cited.citation, cited.paragraph.text
        if not self._has_its_works(cited):
            return None
        lead = self._lead(cited)
        cites = self._cites(cited)
        new = self._numbers(cites) if self._is_numeric else self._in_turn.get(cited) or self._bibliography.cite(cites)
        if any(item.part for item in citation.items) and not (new := self._with_parts(cited, new)):
            return None
        if not cited.has_brackets and not self._is_numeric and new.text[:1] in "([" and not cited.is_by_number:
            new = new.slice(1, len(new) - 1)
        if lead and f"{lead} {new}" == text[citation.start : citation.end]:
            return []
        edits = [*self._names(cited, cites[0]), *self._surroundings(cited, new, lead)]
        was_raised = bool(look_at(cited.text, 0) & SUPERSCRIPT)
        if new.text == text[citation.start : citation.end] and was_raised == bool(new.superscript):
            return edits
        return [*edits, _edit(cited, citation.start, citation.end, new)]

    def _lead(self, cited: Cited) -> StyledText:
        """Names to put before the citation, where the sentence needs them: "as shown in [3]", "Lee's 2020 paper"."""
        citation, first = cited.citation, cited.citation.items[0]
        has_name = not cited.has_brackets and len(citation.items) == 1 and not citation.name
        if self._is_numeric:
            return StyledText(self._renamer.names(cited, 0) if has_name else "")
        if has_name and _POSSESSIVE.search(cited.text.text):
            cited.names_outside = True
            return StyledText(self._renamer.names(cited, 0))
        if not cited.is_by_number or not first.reference or len(citation.items) > 1 or first.prefix:
            return StyledText()
        surnames = [person.surname for person in first.reference.creators[:1]]
        if surnames and (
            names_before(cited.paragraph.text, citation.start, surnames[0]) or self._renamer.in_sentence(cited)
        ):
            cited.names_outside = True
        elif surnames and _stands_for_a_name(cited):
            cited.names_outside = True
            return self._bibliography.name_in_prose(self._works[first.reference.id])
        return StyledText()

    def _names(self, cited: Cited, first: Cite) -> list[ReplaceText]:
        """Those in the sentence change if they were corrected, or no longer tell the work from another."""
        name = cited.citation.name
        if name and not self._is_numeric and self._bibliography.needs_longer_name(first.work):
            longer = _edit(cited, *name, self._bibliography.name_in_prose(first.work))
            if not cited.obstacle_to([longer.place]):
                return [longer] if longer.text.text != cited.paragraph.text[slice(*name)] else []
        return self._renamer.in_sentence(cited)

    def _with_parts(self, cited: Cited, new: StyledText) -> StyledText:
        """The letters of [1a] go after the new number. Empty where there is none to put them after."""
        lettered = {item.reference.id: item.part for item in cited.citation.items if item.part and item.reference}
        if not self._is_numeric or len(lettered) < sum(bool(item.part) for item in cited.citation.items):
            return StyledText()
        for key, part in lettered.items():
            own = re.search(r"\d+", self._bibliography.cite([Cite(self._works[key])]).text)
            if not (found := own and re.search(rf"(?<![\d–-]){own[0]}(?![\d–-])", new.text)):
                return StyledText()
            letters = StyledText(part, superscript=((0, len(part)),) * bool(new.superscript))
            new = StyledText.join([new.slice(0, found.end()), letters, new.slice(found.end())])
        return new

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

    def _surroundings(self, cited: Cited, new: StyledText, lead: StyledText) -> Iterator[ReplaceText]:
        """A raised number follows its word or stop directly. A bracket has a space, and comes before the stop."""
        citation, text = cited.citation, cited.paragraph.text
        start, end = citation.start, citation.end
        editor = cited.draft.editor(citation.paragraph)
        was_raised = citation.form is Form.SUPERSCRIPT or bool(look_at(cited.text, 0) & SUPERSCRIPT)
        is_raised = bool(look_at(new, 0) & SUPERSCRIPT)
        previous = text[start - 1 : start]
        may_change = bool(previous) and not editor.obstacle(start - 1, start) and not editor.links(start - 1, start)
        if lead:
            opening = start if self._is_numeric else _with_word_for_entry(cited)
            yield _edit(cited, opening, start, StyledText.join([lead, StyledText("" if is_raised or not new else " ")]))
        elif previous.isspace() and may_change and (not new or (is_raised and not was_raised)):
            yield _edit(cited, start - 1, start, StyledText())
        elif was_raised and not is_raised and new and previous.strip() and previous not in "([":
            if previous in ".,;:" and may_change and not _ends_in_abbreviation(text, start):
                yield _edit(cited, end, end, StyledText(previous))
                yield _edit(cited, start - 1, start, StyledText(" "))
            else:
                yield _edit(cited, start, start, StyledText(" "))


def _edit(cited: Cited, start: int, end: int, text: StyledText) -> ReplaceText:
    return cited.edit(start, end, text, SUPERSCRIPT | (ITALIC if text.italic else 0))


def _ends_in_abbreviation(text: str, end: int) -> bool:
    return text.endswith("etc.", 0, end) or (text[end - 1] == "." and et_al_takes_a_stop(text, end - 1))


def _stands_for_a_name(cited: Cited) -> bool:
    """As in "shown in [3]", "Ref. [3] shows" and "[3] found"."""
    text, start, end = cited.paragraph.text, cited.citation.start, cited.citation.end
    back = max(start - _LOOK_BACK, 0)
    is_subject = (
        _OPENS_SENTENCE.search(text, back, start) and text[end : end + 1] == " " and text[end : end + 2].islower()
    )
    is_noun = is_subject or _AFTER_PREPOSITION.search(text, back, start) or _with_word_for_entry(cited) < start
    return cited.citation.stands_for_name or (bool(is_noun) and not cited.text.superscript)


def _with_word_for_entry(cited: Cited) -> int:
    """Where the citation begins, with a "Ref." that the authors' names can replace."""
    editor, start = cited.draft.editor(cited.citation.paragraph), cited.citation.start
    word = _WORD_FOR_ENTRY.search(cited.paragraph.text, max(0, start - _LOOK_BACK), start)
    return word.start() if word and not editor.obstacle(*word.span()) and not editor.links(*word.span()) else start
