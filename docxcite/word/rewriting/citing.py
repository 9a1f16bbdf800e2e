"""A place that cites a work or may, with the works that it means and whether it may be touched."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from docxcite.library.intentions import Anchor
from docxcite.model import Place, Reference, StyledText
from docxcite.read import Paragraph
from docxcite.text.spelling import bare
from docxcite.word.citations import Citation, CitedWork, Form, Problem
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.edits import ReplaceText
from docxcite.word.rewriting.labels import Labels
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import examples, short_name
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone, Mention
from docxcite.word.rewriting.questions import Concern, Question, lookalike_doubt
from docxcite.word.rewriting.staleness import Link, goes_stale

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
_STORIES = {"header": "Header", "footer": "Footer", "comment": "Comment", "deleted": "Deleted text"}


@dataclass(eq=False)
class Cited:
    draft: WorkingCopy
    citation: Citation
    """Its items have the references of the copy's entries."""
    links: tuple[Link, ...]
    anchor: Anchor
    removed: tuple[Reference, ...] = ()
    """Those of its works that leave the document."""
    earlier_doubt: str = ""
    names_outside: bool = False
    """The sentence names the first work's authors."""
    is_gone: bool = False
    is_left_alone: bool = False
    is_followed: bool = False
    is_restyled: bool = False
    """The new style has had its say on it, even if that changes nothing."""
    new_form: str = ""
    """What it would become, if it is left alone."""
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
    def host(self) -> Paragraph:
        return self.draft.document.paragraph(self.citation.paragraph)

    @property
    def paragraph(self) -> StyledText:
        return self.host.text

    @property
    def place(self) -> Place:
        return Place(self.citation.paragraph, self.citation.start, self.citation.end)

    @cached_property
    def text(self) -> StyledText:
        return self.paragraph.slice(self.citation.start, self.citation.end)

    @property
    def references(self) -> list[Reference]:
        return [item.reference for item in self.citation.items if item.reference]

    @property
    def is_by_number(self) -> bool:
        return bool(self.citation.items[0].label)

    @property
    def is_lookalike(self) -> bool:
        return self.citation.lookalike is not None

    @property
    def counts(self) -> bool:
        """Whether it has a say in how the document cites, and in which order. A footer or a contents page has none."""
        is_aside = self.host.story in _STORIES or self.host.region == "contents" or self.citation.in_entry
        return not (self.is_lookalike or is_aside)

    @property
    def sets_order(self) -> bool:
        """One in an annotation does not: it moves with its entry."""
        return self.counts and not self.citation.in_annotation

    @cached_property
    def where(self) -> str:
        host, start = self.host, self.citation.start
        before = " ".join(self.paragraph.text[max(start - 4 * _CONTEXT, 0) : start].split())
        before = "…" + before[-_CONTEXT:].partition(" ")[2] if len(before) > _CONTEXT else before
        place = f"{host.story.title()} {host.label}".strip() if host.note else "Text"
        place = "Reference list" if self.citation.in_entry else _STORIES.get(host.story, place)
        return f"{place}, after “{before}”" if before.strip("…") else place

    def doubt(self) -> str:
        if self.citation.lookalike:
            return lookalike_doubt(self.citation.lookalike)
        if self.removed:
            names = examples(list(map(short_name, self.removed)))
            return f"You removed {names} from the list. Cite another work here, or take the citation out."
        unsure = (_PROBLEMS[item.problem] for item in self.citation.items if not item.sure)
        return next(unsure, self.earlier_doubt)

    def goes_stale(self, labels: Labels) -> bool:
        return any(goes_stale(*each, labels) for each in zip(self.citation.items, self.links, strict=True))

    def has_link(self) -> bool:
        return bool(self.draft.editor(self.citation.paragraph).links(self.citation.start, self.citation.end))

    def obstacle_to(self, places: Iterable[Place]) -> str:
        if self.citation.in_entry:  # the same plan may rewrite that text and move it
            return "It is in the text of another entry, so change it yourself."
        reasons = (self.draft.editor(place.paragraph).obstacle(place.start, place.end) for place in places)
        return f"It is {reason}." if (reason := next(filter(None, reasons), "")) else ""

    @cached_property
    def obstacle(self) -> str:
        """Why it cannot be written anew as a whole."""
        citation = self.citation
        if obstacle := self.obstacle_to([self.place]):
            return obstacle
        links = self.draft.editor(citation.paragraph).links(citation.start, citation.end).values()
        if len(links) > 1:
            return "It holds several links."
        if any(a < citation.start < b < citation.end or citation.start < a < citation.end < b for a, b in links):
            return "A link begins or ends inside it."
        letters = enumerate(self.text.text, citation.start)
        stretches = {(item.start, item.end) for item in citation.items}
        rest = "".join(" " if any(start <= at < end for start, end in stretches) else each for at, each in letters)
        for words in (affix for item in citation.items for affix in (item.prefix, item.suffix)):
            rest = rest.replace(words.strip(), "", 1)
        return "It has words that belong to none of its works." if bare(re.sub(r"\band\b", "", rest)) else ""

    def hides_author(self, item: CitedWork) -> bool:
        first = self.citation.items[0]
        same = bool(item.reference and first.reference and item.reference.creators == first.reference.creators)
        return self.names_outside and (item is first or (same and not bare(item.prefix)))

    def edit(self, start: int, end: int, text: StyledText | str, mask: int = 0) -> ReplaceText:
        new = StyledText(text) if isinstance(text, str) else text
        return ReplaceText(Place(self.citation.paragraph, start, end), new, mask)

    def edited(self, edits: Sequence[ReplaceText]) -> StyledText:
        """As the edits leave it, with as much around it as they touch."""
        at = min([self.citation.start, *(edit.place.start for edit in edits)])
        pieces = []
        for edit in sorted(edits, key=lambda edit: (edit.place.start, edit.place.end)):
            pieces += [self.paragraph.slice(at, edit.place.start), edit.text]
            at = edit.place.end
        return StyledText.join([*pieces, self.paragraph.slice(at, max(at, self.citation.end))])

    def follow(self, outline: Outline, edits: Sequence[ReplaceText], note: str = "") -> None:
        start = min(self.citation.start, *(edit.place.start for edit in edits))
        end = max(self.citation.end, *(edit.place.end for edit in edits))
        before = self.paragraph.slice(start, end)
        outline.edits += edits
        outline.changes.append(Change(Kind.CITATION, self.where, before, self.edited(edits), note, bool(note)))
        own = [edit for edit in edits if edit.place.overlaps(self.place)]
        self.shown, self.is_followed = self.edited(own), True
        self.is_gone = not self.shown

    def leave(self, outline: Outline, reason: str, new_form: str = "") -> None:
        """It stays as typed. If it is in doubt, the author is asked."""
        if not self.is_left_alone:
            hint = f" It would become {new_form}" if new_form else ""
            outline.left_alone.append(LeftAlone(self.where, self.text.text, reason + hint, place=self.place))
        self.is_left_alone, self.new_form = True, self.new_form or new_form
        if self.doubt():
            self.ask(outline, self.doubt(), new_form)

    def ask(self, outline: Outline, reason: str, new_form: str = "", concern: Concern = Concern.BY_HAND) -> None:
        if self.is_lookalike:
            concern = Concern.MAY_BE_NO_CITATION
        elif self.doubt():
            concern = Concern.WORK_REMOVED if self.removed else Concern.WORK_UNKNOWN
        items = self.citation.items
        works, others = tuple(item.reference for item in items), tuple(each for item in items for each in item.others)
        about = self.anchor, self.place, self.where, self.text.text
        question = Question(*about, concern, reason, works, others, new_form or self.new_form, self.citation.lookalike)
        outline.questions.setdefault(self.place, question)

    def mention(self) -> Mention:
        works = tuple(dict.fromkeys(reference.id for reference in self.references))
        return Mention(self.place, self.where, self.text.text, works, self.citation.sure)


def joined(cited: Sequence[Cited]) -> list[Cited]:
    """[3], [4] is one citation, which most styles write in one bracket."""
    whole: list[Cited] = []
    for each in cited:
        if whole and _are_neighbours(first := whole[-1].citation, each) and not (whole[-1].doubt() or each.doubt()):
            citation = replace(first, end=each.citation.end, items=first.items + each.citation.items)
            both = Cited(each.draft, citation, whole[-1].links + each.links, whole[-1].anchor)
            if not both.obstacle:
                whole[-1] = both
                continue
        whole.append(each)
    return whole


def _are_neighbours(first: Citation, second: Cited) -> bool:
    if first.paragraph != second.citation.paragraph or not first.form == second.citation.form in BY_NUMBER:
        return False
    if second.paragraph.text[first.end : second.citation.start].strip() not in ("", ",", ";"):
        return False
    return not any(first.end <= at <= second.citation.start for at, _, _ in second.host.note_marks)
