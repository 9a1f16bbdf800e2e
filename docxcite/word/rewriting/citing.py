"""In-text citations, and whether one may be touched."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from docxcite.model import Reference, StyledText
from docxcite.text.spelling import bare
from docxcite.word.citations import Citation, CitedWork, Form, Problem
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.plan import LeftAlone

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


@dataclass(slots=True, eq=False)
class Cited:
    """A citation that was found, and what becomes of it."""

    draft: WorkingCopy
    citation: Citation
    earlier_doubt: str = ""
    outdated: str = ""
    """Why it has to be changed by hand, now that its entry is corrected."""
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
        unsure = (_PROBLEMS[item.problem] for item in self.citation.items if not item.sure)
        return self.outdated or next(unsure, self.earlier_doubt)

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
        if any(item.part for item in citation.items):
            return "Its number has a letter."
        letters = list(self.paragraph.text[: citation.end])
        for item in citation.items:
            letters[item.start : item.end] = " " * len(letters[item.start : item.end])
        rest = "".join(letters[citation.start :])
        for words in (affix for item in citation.items for affix in (item.prefix, item.suffix)):
            rest = rest.replace(words.strip(), "", 1)
        return "It has words that belong to none of its works." if bare(re.sub(r"\band\b", "", rest)) else ""

    def left_alone(self, reason: str) -> LeftAlone:
        return LeftAlone(self.where, self.text.text, reason)

    def hides_author(self, item: CitedWork) -> bool:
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
