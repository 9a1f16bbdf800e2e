"""In-text citations: whether one may be touched, and its new wording when the style changes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from docxcite.formats.styling.bibliography import Bibliography, Cite
from docxcite.model import Reference, StyledText
from docxcite.model.text import bare
from docxcite.read.styles import ITALIC, SUPERSCRIPT
from docxcite.word.citations import Citation, Form, Item, Problem
from docxcite.word.editing.draft import Draft
from docxcite.word.editing.paragraph import look_at
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone

BY_NUMBER = (Form.NUMERIC, Form.SUPERSCRIPT, Form.LABEL)
_CONTEXT = 30
_PROBLEMS = {
    Problem.MISSING: "It names a work that has no entry.",
    Problem.YEAR: "Its year differs from the entry's.",
    Problem.SPELLING: "Its spelling differs from the entry's.",
    Problem.AUTHORS: "Its authors differ from the entry's.",
    Problem.AMBIGUOUS: "It fits several entries.",
    None: "It may not be a citation, or may mean another entry.",
}
_STANDS_FOR_A_NAME = re.compile(r"(?i)\b(?:in|by|see|of|from|to)\s\Z")
_OTHER_NAMES = r"(?:,?\s+(?:et\.? al\.?|and colleagues|(?:and|&)\s+[\w'’-]+))?(?:['’]s)?,?\s*\Z"


@dataclass(slots=True, eq=False)
class Cited:
    """A citation that was found, and what becomes of it."""

    draft: Draft
    citation: Citation
    earlier_doubt: str = ""
    names_outside: bool = False
    """The sentence names the first work's authors."""
    is_gone: bool = False
    has_brackets: bool = True
    has_year: bool = True
    shown: StyledText = field(init=False)
    """Its text in the copy."""

    def __post_init__(self) -> None:
        self.shown = self.text
        self.names_outside = self.citation.name is not None
        self.has_brackets = self.citation.form is not Form.BARE
        self.has_year = self.citation.form is not Form.AUTHOR_PAGE

    @property
    def paragraph(self) -> StyledText:
        return self.draft.document.paragraphs[self.citation.paragraph].text

    @property
    def text(self) -> StyledText:
        return self.paragraph.slice(self.citation.start, self.citation.end)

    @property
    def references(self) -> list[Reference]:
        return [item.reference for item in self.citation.items if item.reference]

    @property
    def where(self) -> str:
        paragraph = self.draft.document.paragraphs[self.citation.paragraph]
        before = " ".join(self.paragraph.text[: self.citation.start].split())
        before = "…" + before[-_CONTEXT:].partition(" ")[2] if len(before) > _CONTEXT else before
        place = f"{paragraph.story.title()} {paragraph.label}".strip() if paragraph.note else "Text"
        return f"{place}, after “{before}”" if before.strip("…") else place

    def doubt(self) -> str:
        unsure = (item for item in self.citation.items if not item.sure or self._may_be_prose(item))
        return next((_PROBLEMS[item.problem] for item in unsure), self.earlier_doubt)

    def _may_be_prose(self, item: Item) -> bool:
        """In "Microsoft Azure (Azure)" the bracket only happens to hold a word of an entry."""
        if self.citation.form is not Form.AUTHOR_PAGE or item.locator or not item.reference:
            return False
        text = self.paragraph.slice(item.start, item.end)
        is_title = text.emphasis or re.search('[“”"„«]', self.text.text)
        return not is_title and not any(
            bare(person.surname) in bare(text.text) for person in item.reference.creators[:1]
        )

    def has_link(self) -> bool:
        return bool(self.draft.editor(self.citation.paragraph).links(self.citation.start, self.citation.end))

    def obstacle(self) -> str:
        citation = self.citation
        editor = self.draft.editor(citation.paragraph)
        if obstacle := editor.obstacle(citation.start, citation.end):
            return f"It is {obstacle}."
        links = editor.links(citation.start, citation.end).values()
        if len(links) > 1:
            return "It holds several links."
        if any(a < citation.start < b < citation.end or citation.start < a < citation.end < b for a, b in links):
            return "A link begins or ends inside it."
        letters = list(self.paragraph.text[: citation.end])
        for item in citation.items:
            letters[item.start : item.end] = " " * len(letters[item.start : item.end])
        rest = "".join(letters[citation.start :])
        for words in (affix for item in citation.items for affix in (item.prefix, item.suffix)):
            rest = rest.replace(words.strip(), "", 1)
        return "It has words that belong to none of its works." if bare(re.sub(r"\band\b", "", rest)) else ""

    def left_alone(self, reason: str) -> LeftAlone:
        return LeftAlone(self.where, self.text.text, reason)

    def hides_author(self, item: Item) -> bool:
        first = self.citation.items[0]
        same = bool(item.reference and first.reference and item.reference.creators == first.reference.creators)
        return self.names_outside and (item is first or (same and not bare(item.prefix)))


def joined(cited: Sequence[Cited]) -> list[Cited]:
    """[3], [4] is one citation, which most styles write in one bracket."""
    whole: list[Cited] = []
    for each in cited:
        if whole and _are_neighbours(first := whole[-1].citation, each):
            both = Cited(each.draft, replace(first, end=each.citation.end, items=first.items + each.citation.items))
            if not (whole[-1].doubt() or each.doubt() or both.obstacle()):
                whole[-1] = both
                continue
        whole.append(each)
    return whole


def _are_neighbours(first: Citation, second: Cited) -> bool:
    if first.paragraph != second.citation.paragraph or not first.form == second.citation.form in BY_NUMBER:
        return False
    marks = second.draft.document.paragraphs[first.paragraph].note_marks
    is_parted = any(first.end <= at <= second.citation.start for at, _, _ in marks)
    return not is_parted and second.paragraph.text[first.end : second.citation.start].strip() in ("", ",", ";")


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
        surnames = [re.escape(person.surname) for person in first.reference.creators[:1]]
        if surnames and re.search(rf"(?i)\b{surnames[0]}{_OTHER_NAMES}", before[-200:]):
            cited.names_outside = True
        elif surnames and _STANDS_FOR_A_NAME.search(before[-10:]) and not cited.text.superscript:
            cited.names_outside = True
            return self._bibliography.name_in_prose(self._works[first.reference.id])
        return StyledText()

    def _cite(self, cited: Cited, item: Item) -> Cite:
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
            yield Edit(start, start, StyledText.join([lead, StyledText("" if is_raised or not new else " ")]))
        elif previous.isspace() and may_change and (not new or (is_raised and not was_raised)):
            yield Edit(start - 1, start, StyledText())
        elif was_raised and not is_raised and new and previous.strip() and previous not in "([":
            if previous in ".,;:" and may_change and not text[:start].endswith(("al.", "etc.")):
                yield Edit(end, end, StyledText(previous))
                yield Edit(start - 1, start, StyledText(" "))
            else:
                yield Edit(start, start, StyledText(" "))


def edited(cited: Cited, edits: list[Edit]) -> StyledText:
    """The citation as the edits leave it, with as much around it as they touch."""
    at = min(cited.citation.start, *(edit.start for edit in edits))
    pieces = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        pieces += [cited.paragraph.slice(at, edit.start), edit.text]
        at = edit.end
    return StyledText.join([*pieces, cited.paragraph.slice(at, cited.citation.end)])
